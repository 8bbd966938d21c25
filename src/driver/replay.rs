//! Plays a driver's tables once through, for the importer.

use ledwire_runtime::schema::{contents, header, scene};
use ledwire_runtime::tables::Record;

use super::{AnyRuntime, ReplayError};
use crate::document::DARK_MS;
use crate::limits::{self, DURATION_MS, MAX_ITEMS};

/// Each frame's bytes, with the samples filled in, and its duration.
pub fn replay(
    header: &[u8],
    body: &[u8],
    frame_bytes: usize,
) -> Result<Vec<(Vec<u8>, u32)>, ReplayError> {
    check(header, body)?;
    let mut runtime = AnyRuntime::new(header, body);
    runtime.show_samples();
    let mut frames = Vec::new();
    let playlist_ms = runtime.playlist_ms();
    let mut now_ms = 0;
    while now_ms < playlist_ms.max(1) {
        limits::check_frames(frames.len() + 1, frame_bytes)?;
        let mut frame = vec![0; frame_bytes];
        let ms = runtime.render(now_ms as u32, &mut frame).min(*DURATION_MS.end());
        frames.push((frame, if playlist_ms == 0 { DARK_MS } else { ms }));
        now_ms += u64::from(ms);
    }
    Ok(frames)
}

/// Refuses tables that are not ours, or that would take too long to draw.
pub fn check(header: &[u8], body: &[u8]) -> Result<(), ReplayError> {
    let tables = Record { bytes: header, body };
    ledwire_runtime::check(header, body)?;
    if tables.u32(header::CHECKSUM) != checksum(header, body) {
        return Err(ReplayError::Changed);
    }
    let [width, height] = [header::WIDTH, header::HEIGHT].map(|at| tables.u16(at).into());
    limits::check_canvas(width, height)?;
    let item_count = |index: u16| {
        let record =
            tables.link(header::SCENES).skip(usize::from(index) * tables.size_of(contents::SCENE));
        usize::from(record.u16(scene::ITEM_COUNT))
    };
    if (0..tables.u16(header::PLAYLIST_LENGTH).max(1)).any(|index| item_count(index) > MAX_ITEMS) {
        return Err(ReplayError::ManyItems);
    }
    Ok(())
}

pub(super) const CRC: crc::Crc<u32, crc::NoTable> =
    crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC);

pub(super) fn checksum(header: &[u8], body: &[u8]) -> u32 {
    CRC.checksum(&[&header[..header::CHECKSUM], body].concat())
}

//! Frames as exported sketches store them, each as its difference from the one before.
//! src/export/arduino/player.h describes the format, and plays it.

use super::{BitOrder, Bits, changed_runs};
use crate::limits;

const NEW_DURATION: u8 = 1;
const SCROLL_ONCE: u8 = 2;
const PATCH: u8 = 4;

pub const SCROLLS_IN: u16 = 0x7FFF;
pub const INVERTED: u16 = 0x8000;

/// `images` are frames with their durations. `table` may be empty.
pub fn pack(images: &[(Vec<u8>, u32)], table: &[u16]) -> Vec<u8> {
    let mut stream = Vec::new();
    let (mut last, mut last_ms) = (&[][..], 0);
    for (image, ms) in images {
        let (steps, body) = step(last, image, table);
        stream.push(steps | if *ms == last_ms { 0 } else { NEW_DURATION });
        stream.extend(ms.to_le_bytes().iter().take(if *ms == last_ms { 0 } else { 3 }));
        stream.extend(body);
        (last, last_ms) = (image, *ms);
    }
    stream
}

/// The shorter way from one frame to the next. Whatever scrolling gets wrong, the patch mends.
pub fn step(last: &[u8], next: &[u8], table: &[u16]) -> (u8, Vec<u8>) {
    let patch_flag = |patch: &[u8]| if patch.is_empty() { 0 } else { PATCH };
    let plain = patch(last, next);
    if !table.is_empty() && !last.is_empty() {
        let (mut scrolled, mut fresh) =
            (Bits::new(BitOrder::MsbFirst), Bits::new(BitOrder::MsbFirst));
        for (index, &entry) in table.iter().enumerate() {
            if entry == SCROLLS_IN {
                fresh.push(bit(next, index));
                scrolled.push(bit(next, index));
            } else {
                scrolled.push(bit(last, usize::from(entry & !INVERTED)) != (entry & INVERTED != 0));
            }
        }
        let rest = patch(scrolled.bytes(), next);
        if fresh.bytes().len() + rest.len() < plain.len() {
            return (SCROLL_ONCE | patch_flag(&rest), [fresh.bytes(), &rest].concat());
        }
    }
    (patch_flag(&plain), plain)
}

fn patch(last: &[u8], next: &[u8]) -> Vec<u8> {
    let (mut patch, mut at) = (Vec::new(), 0);
    for run in changed_runs(last, next, 2) {
        let mut skip = run.start - at;
        while skip > 255 {
            patch.extend([255, 0]);
            skip -= 255;
        }
        at = run.end;
        for bytes in next[run].chunks(255) {
            patch.extend([std::mem::take(&mut skip) as u8, bytes.len() as u8]);
            patch.extend(bytes);
        }
    }
    if !patch.is_empty() {
        patch.extend([0, 0]);
    }
    patch
}

pub fn bit(image: &[u8], index: usize) -> bool {
    image[index / 8] & 0x80 >> (index % 8) != 0
}

/// `None` if the stream is not frames of this size, or is past the limits.
pub fn unpack(stream: &[u8], table: &[u16], frame_bytes: usize) -> Option<Vec<(Vec<u8>, u32)>> {
    let (mut stream, mut images) = (stream.iter().copied(), Vec::new());
    let (mut image, mut ms) = (vec![0; frame_bytes], 0);
    while let Some(steps) = stream.next() {
        if steps & NEW_DURATION != 0 {
            ms = u32::from_le_bytes([stream.next()?, stream.next()?, stream.next()?, 0]);
        }
        if steps & SCROLL_ONCE != 0 {
            let (mut scrolled, mut fresh) = (Bits::new(BitOrder::MsbFirst), (0, 0));
            for &entry in table.get(..frame_bytes * 8)? {
                let from = usize::from(entry & !INVERTED);
                if entry == SCROLLS_IN {
                    fresh = if fresh.1 % 8 == 0 {
                        (stream.next()?, 1)
                    } else {
                        (fresh.0 << 1, fresh.1 + 1)
                    };
                }
                let moved = || {
                    (from < frame_bytes * 8).then(|| bit(&image, from) != (entry & INVERTED != 0))
                };
                scrolled.push(if entry == SCROLLS_IN { fresh.0 & 0x80 != 0 } else { moved()? });
            }
            image = scrolled.bytes().to_vec();
        }
        if steps & PATCH != 0 {
            apply_patch(&mut stream, &mut image)?;
        }
        limits::check_frames(images.len() + 1, frame_bytes).ok()?;
        images.push((image.clone(), ms));
    }
    Some(images)
}

fn apply_patch(stream: &mut impl Iterator<Item = u8>, image: &mut [u8]) -> Option<()> {
    let mut at = 0;
    loop {
        let [skip, count] = [stream.next()?, stream.next()?].map(usize::from);
        if skip + count == 0 {
            return Some(());
        }
        at += skip + count;
        for byte in image.get_mut(at - count..at)? {
            *byte = stream.next()?;
        }
    }
}

//! Arrays with a byte for each digit of a segment display.

use super::array::{Array, Parsed};
use super::reading::{Evidence, Read};
use super::tables::is_figures;
use crate::device::digits::{self, Digit, Font};
use crate::frame::{Frame, Picture};
use crate::import::Reading;

/// `None` unless its bytes make whole frames or part of one, or are surely segments.
pub fn read(array: &Array, parsed: &Parsed, font: &Font, told: Option<Reading>) -> Option<Read> {
    let length = array.group().unwrap_or(array.values.len());
    let may_end_short = told.is_some() || is_figures(array);
    let is_whole = (2..=font.digits).contains(&length)
        || array.group().is_none() && (may_end_short || length.is_multiple_of(font.digits));
    let usual =
        if parsed.uses(&["LedControl"]) { Reading::SegmentsFromG } else { Reading::Segments };
    let is_for_segments = parsed.uses(&["TM1637", "TM1638", "SEG_", "LedControl"]);
    let reading = match told {
        None if array.is_coded && array.layout.is_none() || is_for_segments => usual,
        Some(own @ (Reading::Segments | Reading::SegmentsFromG)) => own,
        _ => return None,
    };
    if !is_whole || array.highest() > 0xFF || array.is_art || array.is_painted {
        return None;
    }
    let frame = |bytes: &[u64]| {
        let mut picture = Picture::dark(digits::extent(font.digits));
        for (digit, &byte) in (0..).map(Digit).zip(bytes) {
            let byte = byte as u8;
            let pattern =
                if reading == Reading::Segments { byte } else { byte.reverse_bits() >> 1 };
            digit.draw(&mut picture, (pattern & 0x7F).into());
            // The eighth bit is a point or, on a clock's module, the colon.
            if let Some((.., led)) =
                font.marks().find(|&(mark, own, _)| own == digit && mark != '\'')
            {
                picture.set(led, 0, byte >= 0x80);
            }
        }
        Frame::from(&picture)
    };
    let frames = array.values.chunks(length.min(font.digits)).map(frame).collect();
    let evidence = if length <= font.digits { Evidence::Stated } else { Evidence::Divides };
    Some(Read {
        frames,
        evidence,
        reading: Some(reading),
        is_guessed: told.is_none() && !is_for_segments,
        is_in_a_line: false,
    })
}

//! How large things may get. Each limit is checked before the memory is allocated.

use std::ops::RangeInclusive;

use crate::wording::{either, in_seconds};

pub const MAX_WIDTH: usize = 512;
pub const MAX_HEIGHT: usize = 256;
pub const MAX_FRAMES: usize = 10_000;
pub const MAX_FRAME_MEGABYTES: usize = 256;
pub const MAX_FILE_MEGABYTES: usize = 32;
/// Of several files that are imported together.
pub const MAX_BATCH_MEGABYTES: usize = 256;
/// Of a capture that is held whole, and of one that the command line reads as it comes.
pub const MAX_CAPTURE_MEGABYTES: usize = 256;
pub const MAX_STREAMED_MEGABYTES: usize = 4000;
/// What a sigrok archive may unpack to.
pub const MAX_UNPACKED_MEGABYTES: u64 = 2000;
/// Of the frames in a VCD that we write.
pub const MAX_VCD_FRAME_MEGABYTES: usize = 2;
pub const MAX_CHANGES: usize = 10_000_000;
/// In a source file.
pub const MAX_BRACKET_PAIRS: usize = 500_000;
pub const MAX_BRACKET_DEPTH: usize = 64;
/// How many of a source file's pictures are offered to choose from.
pub const MAX_LISTED: usize = 200;
pub const MAX_MEGAPIXELS: u64 = 64;
/// Over all the frames of an animated image, which bounds the time that decoding takes.
pub const MAX_ANIMATION_MEGAPIXELS: u64 = 2000;
pub const MAX_SCENES: usize = 10_000;
/// In one scene.
pub const MAX_ITEMS: usize = 100;
pub const MAX_TRANSFERS: usize = 1_000_000;
pub const DURATION_MS: RangeInclusive<u32> = 1..=3_600_000;
pub const MAX_TEXT_CHARACTERS: usize = 10_000;
/// The width times the height of a text, all of it at once.
pub const MAX_TEXT_MEGAPIXELS: usize = 16;
/// The side of a glyph in a bitmap font.
pub const MAX_GLYPH_SIDE: usize = 64;
pub const MAX_GLYPHS: usize = 65_536;
/// A packed font that is larger stays outside the document.
pub const MAX_STORED_FONT_KILOBYTES: usize = 256;

/// In one document, and in one text.
pub const MAX_FIELDS: usize = 32;
/// What a text field holds. A controller keeps a byte for each.
pub const MAX_VALUE_CHARACTERS: usize = 120;
/// A byte must tell apart these and the words around them.
pub const MAX_FIELD_GLYPHS: usize = 200;
/// Scaled, and of either sign. Times a bar's length, it still fits 32 bits.
pub const MAX_RANGE_END: i32 = 999_999;
/// Of one value.
pub const MAX_ZONES: usize = 6;

pub const MAX_CONDITION_CHARACTERS: usize = 2000;
/// Of brackets and of `not`, one inside another.
pub const MAX_CONDITION_DEPTH: usize = 16;

pub const MEGABYTE: usize = 1 << 20;
const BY: &str = either("x", "×");

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LimitError {
    #[error("{0} {BY} {1} LEDs is past the limit of {MAX_WIDTH} {BY} {MAX_HEIGHT}")]
    Canvas(usize, usize),
    #[error("there would be more frames than the limit of {MAX_FRAMES}")]
    FrameCount,
    #[error("the frames would take more than the limit of {MAX_FRAME_MEGABYTES} MB")]
    FrameMemory,
    #[error("the file is larger than the limit of {0} MB")]
    FileSize(usize),
    #[error(
        "the capture has more than the limit of {MAX_CHANGES} changes; leave out the channels that are not the display's"
    )]
    Changes,
    #[error("the archive unpacks to more than the limit of {MAX_UNPACKED_MEGABYTES} MB")]
    Unpacked,
    #[error("a frame lasts from {} to {} ms, not {}", DURATION_MS.start(), DURATION_MS.end(), .0)]
    Duration(u32),
    #[error("{0} {BY} {1} pixels is past the limit of {MAX_MEGAPIXELS} megapixels")]
    Image(u32, u32),
    #[error(
        "the animation is past the limit of {MAX_ANIMATION_MEGAPIXELS} megapixels in all its frames"
    )]
    Animation,
    #[error("together the files are larger than the limit of {MAX_BATCH_MEGABYTES} MB")]
    Batch,
    #[error("{what} may be from {least} to {most}, not {found}")]
    Range { what: &'static str, least: String, most: String, found: String },
    #[error("the text is longer than the limit of {MAX_TEXT_CHARACTERS} characters")]
    TextLength,
    #[error(
        "the text is past the limit of {MAX_TEXT_MEGAPIXELS} megapixels; shorten it, or use a smaller font"
    )]
    TextArea,
    #[error("the font has more glyphs than the limit of {MAX_GLYPHS}")]
    GlyphCount,
    #[error(
        "the font's glyphs are past the limit of {MAX_GLYPH_SIDE} {BY} {MAX_GLYPH_SIDE} pixels"
    )]
    GlyphSize,
}

pub fn check_canvas(width: usize, height: usize) -> Result<(), LimitError> {
    if width > MAX_WIDTH || height > MAX_HEIGHT {
        return Err(LimitError::Canvas(width, height));
    }
    Ok(())
}

pub fn check_frames(count: usize, bytes_each: usize) -> Result<(), LimitError> {
    if count > MAX_FRAMES {
        return Err(LimitError::FrameCount);
    }
    if count.saturating_mul(bytes_each) > MAX_FRAME_MEGABYTES * MEGABYTE {
        return Err(LimitError::FrameMemory);
    }
    Ok(())
}

/// A file by itself has the limit of its kind.
pub fn check_batch(sizes: &[u64]) -> Result<(), LimitError> {
    let total = sizes.iter().fold(0_u64, |total, &size| total.saturating_add(size));
    if sizes.len() > 1 && total > (MAX_BATCH_MEGABYTES * MEGABYTE) as u64 {
        return Err(LimitError::Batch);
    }
    check_frames(sizes.len(), 0)
}

pub fn check_range<T: PartialOrd + ToString>(
    what: &'static str,
    found: T,
    range: RangeInclusive<T>,
) -> Result<(), LimitError> {
    if range.contains(&found) {
        return Ok(());
    }
    let [least, most, found] = [range.start(), range.end(), &found].map(T::to_string);
    Err(LimitError::Range { what, least, most, found })
}

/// For a time that the page takes in seconds.
pub fn check_time(
    what: &'static str,
    ms: u32,
    range: RangeInclusive<u32>,
) -> Result<(), LimitError> {
    if range.contains(&ms) {
        return Ok(());
    }
    let [least, most, found] = [*range.start(), *range.end(), ms].map(|ms| in_seconds(ms.into()));
    Err(LimitError::Range { what, least, most, found })
}

pub fn check_duration(ms: u32) -> Result<u32, LimitError> {
    DURATION_MS.contains(&ms).then_some(ms).ok_or(LimitError::Duration(ms))
}

pub fn check_text(text: &str) -> Result<(), LimitError> {
    text.chars().nth(MAX_TEXT_CHARACTERS).map_or(Ok(()), |_| Err(LimitError::TextLength))
}

pub fn check_text_area(width: usize, height: usize) -> Result<(), LimitError> {
    if width.saturating_mul(height) > MAX_TEXT_MEGAPIXELS * 1_000_000 {
        return Err(LimitError::TextArea);
    }
    Ok(())
}

pub fn check_pixels(width: u32, height: u32, frames: usize) -> Result<(), LimitError> {
    let pixels = u64::from(width) * u64::from(height);
    if pixels > MAX_MEGAPIXELS * 1_000_000 {
        return Err(LimitError::Image(width, height));
    }
    if pixels.saturating_mul(frames as u64) > MAX_ANIMATION_MEGAPIXELS * 1_000_000 {
        return Err(LimitError::Animation);
    }
    Ok(())
}

//! How large things may get. Each limit is checked before the memory is allocated.

use std::ops::RangeInclusive;

pub const MAX_WIDTH: usize = 512;
pub const MAX_HEIGHT: usize = 256;
pub const MAX_FRAMES: usize = 10_000;
pub const MAX_FRAME_MEGABYTES: usize = 256;
pub const MAX_FILE_MEGABYTES: usize = 32;
pub const MAX_MEGAPIXELS: u64 = 64;
/// Over all the frames of an animated image, which bounds the time that decoding takes.
pub const MAX_ANIMATION_MEGAPIXELS: u64 = 2000;
pub const MAX_TRANSFERS: usize = 1_000_000;
pub const DURATION_MS: RangeInclusive<u32> = 1..=3_600_000;

pub const MEGABYTE: usize = 1 << 20;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LimitError {
    #[error("{0} x {1} LEDs is past the limit of {MAX_WIDTH} x {MAX_HEIGHT}")]
    Canvas(usize, usize),
    #[error("there would be more frames than the limit of {MAX_FRAMES}")]
    FrameCount,
    #[error("the frames would take more than the limit of {MAX_FRAME_MEGABYTES} MB")]
    FrameMemory,
    #[error("the file is larger than the limit of {0} MB")]
    FileSize(usize),
    #[error("a frame lasts from {} to {} ms, not {}", DURATION_MS.start(), DURATION_MS.end(), .0)]
    Duration(u32),
    #[error("{0} x {1} pixels is past the limit of {MAX_MEGAPIXELS} megapixels")]
    Image(u32, u32),
    #[error(
        "the animation is past the limit of {MAX_ANIMATION_MEGAPIXELS} megapixels in all its frames"
    )]
    Animation,
    #[error("together the files are larger than the limit of {MAX_FRAME_MEGABYTES} MB")]
    Batch,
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

pub fn check_duration(ms: u32) -> Result<u32, LimitError> {
    DURATION_MS.contains(&ms).then_some(ms).ok_or(LimitError::Duration(ms))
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

//! PNG, BMP and GIF, refused from their headers if they are too large.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageReader, RgbaImage};

use super::Visit;
use crate::frame::DEFAULT_DURATION_MS;
use crate::import::{ImportError, Result, editors};
use crate::limits;

pub enum Decoded<'a> {
    Still(RgbaImage),
    Gif { bytes: &'a [u8], frames: usize },
}

fn damaged(error: impl std::fmt::Display) -> ImportError {
    ImportError::Unreadable(format!("the image cannot be decoded: {error}").replace('\n', " "))
}

pub fn open(bytes: &[u8]) -> Result<Decoded<'_>> {
    if bytes.starts_with(b"GIF") {
        Ok(Decoded::Gif { bytes, frames: count_gif_frames(bytes)? })
    } else {
        still(bytes).map(Decoded::Still)
    }
}

pub fn still(bytes: &[u8]) -> Result<RgbaImage> {
    let decoder = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .map_err(damaged)?
        .into_decoder()
        .map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    limits::check_pixels(width, height, 1)?;
    Ok(DynamicImage::from_decoder(decoder).map_err(damaged)?.into_rgba8())
}

/// Walks the file without decompressing it.
fn count_gif_frames(bytes: &[u8]) -> Result<usize> {
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let (mut width, mut height, mut count) = (decoder.width(), decoder.height(), 0);
    while let Some(frame) = decoder.read_next_frame().map_err(damaged)? {
        (width, height, count) = (width.max(frame.width), height.max(frame.height), count + 1);
        limits::check_frames(count, 0)?;
        limits::check_pixels(width.into(), height.into(), count)?;
    }
    Ok(count)
}

impl Decoded<'_> {
    pub fn each_frame(&self, visit: Visit) -> Result<()> {
        match *self {
            Self::Still(ref image) => visit(image, DEFAULT_DURATION_MS, 1.0),
            Self::Gif { bytes, frames } => {
                let decoded = GifDecoder::new(Cursor::new(bytes)).map_err(damaged)?.into_frames();
                for (number, frame) in (1..=frames).zip(decoded) {
                    let frame = frame.map_err(damaged)?;
                    let (ms, per) = frame.delay().numer_denom_ms();
                    visit(
                        frame.buffer(),
                        editors::duration(f64::from(ms) / f64::from(per)),
                        number as f64 / frames as f64,
                    );
                }
            }
        }
        Ok(())
    }
}

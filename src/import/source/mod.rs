//! Arrays in C, Arduino, Rust or Python source, XBM among them.

mod array;
mod choice;
mod error;
mod expression;
mod facts;
pub(super) mod lexer;
mod list;
mod order;
mod own;
mod parser;
mod pixels;
mod reading;
mod segments;
mod strings;
mod tables;
#[cfg(test)]
mod tests;
mod unwrap;

pub use error::ArrayError;

use super::{Fit, Found, ImportError, Options, Reading, Result, editors, font, foreign};
use crate::device::Setup;
use crate::document::mark::{self, Data};
use array::Parsed;
use facts::Facts;

pub fn read(text: &str, setup: &Setup, options: &Options) -> Result<Found> {
    let mut parsed = parser::parse(mark::data_of(text))?;
    let marked = mark::find(text);
    if marked.is_none()
        && options.arrays.is_empty()
        && options.reading.is_none()
        && font::is_header(text)
    {
        return Err(ImportError::Foreign {
            what: "a font, not a picture",
            advice: foreign::AS_FONT,
        });
    }
    let is_stream = match &marked {
        Some((Data::Driver, _)) => return own::driver(&parsed, setup),
        Some((data, _)) => *data != Data::Bitmap,
        None => own::has_our_arrays(&parsed),
    };
    // Ours have other arrays beside their frames.
    let durations = parsed.named("_durations_ms").map(|array| array.values.clone());
    let is_ours = (is_stream || durations.is_some()) && parsed.named("frames").is_some();
    let reading = options.reading.or(is_stream.then_some(Reading::Wire));
    if is_ours && reading != Some(Reading::Wire) {
        own::unpack_colors(&mut parsed);
        parsed.arrays.retain(|array| array.is_named("frames"));
    }
    // Our bitmaps are judged by their size only once they are turned back.
    let fit = options.fit.or(marked.is_some().then_some(Fit::Contain));
    let mut found =
        interpret(parsed, is_ours, setup, &Options { reading, fit, ..options.clone() })?;
    for (frame, ms) in found.frames.iter_mut().zip(durations.unwrap_or_default()) {
        frame.ms = editors::duration(ms as f64);
    }
    if let Some((Data::Bitmap, made_for)) = marked {
        for frame in &mut found.frames {
            frame.picture = made_for.mounting.seen_picture(&frame.picture).into();
        }
    }
    Ok(found)
}

pub fn read_bytes(bytes: &[u8], setup: &Setup, options: &Options) -> Result<Found> {
    let array = array::Array { first_line_length: 0, ..strings::of_bytes(bytes, 1) };
    let arrays = Vec::from_iter((!bytes.is_empty()).then_some(array));
    let reading = options.reading.or(Some(Reading::Wire));
    interpret(
        Parsed { arrays, ..Parsed::default() },
        false,
        setup,
        &Options { reading, ..options.clone() },
    )
}

/// As 0xRRGGBB, from the first LED. Unless they make a square, the rest of the display is dark.
pub fn read_colors(mut values: Vec<u64>, setup: &Setup, options: &Options) -> Result<Found> {
    let (width, height) =
        options.frame_size.unwrap_or((setup.extent().width, setup.extent().height));
    let is_square = values.len() >= 64 && values.len().isqrt().pow(2) == values.len();
    if !is_square || options.frame_size.is_some() {
        crate::limits::check_canvas(width, height)?;
        values.resize(values.len().max(width * height), 0);
    }
    let shape = vec![values.len()];
    let array = array::Array {
        values,
        shape,
        is_painted: true,
        written_bits: 24,
        ..strings::of_bytes(&[], 1)
    };
    let options = Options { reading: None, ..options.clone() };
    interpret(Parsed { arrays: vec![array], ..Parsed::default() }, false, setup, &options)
}

fn interpret(mut parsed: Parsed, is_ours: bool, setup: &Setup, options: &Options) -> Result<Found> {
    if options.reading == Some(Reading::Wire) {
        return own::streams(&parsed, is_ours, setup, options);
    }
    let facts = Facts::gather(&mut parsed);
    unwrap::unwrap(&mut parsed, &facts, setup.extent(), options);
    choice::pictures(&parsed, &facts, setup, options)
}

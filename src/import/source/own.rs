//! Arrays that hold a display's wire stream, as our own exports do.

use super::array::{Array, Parsed};
use super::choice::{labels, unknown_name};
use super::error::ArrayError;
use super::pixels::from_565;
use crate::device::Setup;
use crate::driver::replay;
use crate::import::{
    Found, ImportError, Kind, Options, Reading, Result, at_line, display_name, editors, stream,
};
use crate::limits;
use crate::wire::{DriverConfig, byte_count, joined, packed};

/// Tells a stream of the first release, or one that has lost its comments.
pub fn has_our_arrays(parsed: &Parsed) -> bool {
    let has = |ending: &str| parsed.named(ending).is_some();
    (has("_frame_bits") && has("_frames")) || (has("scroll") && has("start_up"))
}

/// Unless the user names them, the longest array is the stream, and so is any other of its length.
pub fn streams(parsed: &Parsed, is_ours: bool, setup: &Setup, options: &Options) -> Result<Found> {
    let labels = labels(&parsed.arrays);
    let longest = parsed.arrays.iter().map(|array| array.values.len()).max();
    let mut chosen = Vec::new();
    for name in &options.arrays {
        let Some(index) = labels.iter().position(|label| label == name) else {
            return unknown_name(name, &labels);
        };
        chosen.push(&parsed.arrays[index]);
    }
    if chosen.is_empty() {
        if let Some(damage) = parsed.damage.first() {
            return at_line(damage.line, ArrayError::Stranger(damage.stranger.clone()));
        }
        match parsed.named("frames").filter(|_| is_ours) {
            Some(frames) => chosen.push(frames),
            None => chosen
                .extend(parsed.arrays.iter().filter(|array| Some(array.values.len()) == longest)),
        }
    }
    if chosen.is_empty() {
        return Err(ArrayError::NoArray.into());
    }
    let mut found = Found::new(Vec::new(), Kind::Array(Reading::Wire));
    for array in &chosen {
        found.append(wire(array, parsed, setup)?);
        limits::check_frames(found.frames.len(), 0)?;
    }
    found.kind = Kind::Array(Reading::Wire);
    let is_passed_over =
        |array: &&Array| array.values.len() >= 8 && Some(array.values.len()) != longest;
    for array in parsed
        .arrays
        .iter()
        .filter(|_| !is_ours && options.arrays.is_empty())
        .filter(is_passed_over)
        .take(12)
    {
        found.warnings.push(format!(
            "line {}: {} has another length and was left out",
            array.line, array.name
        ));
    }
    Ok(found)
}

/// Turns the frames of one of our full-colour bitmaps into three numbers for each LED.
pub fn unpack_colors(parsed: &mut Parsed) {
    let words = parsed
        .comments
        .iter()
        .filter(|(_, comment)| !comment.contains('"'))
        .flat_map(|(_, comment)| comment.split(' '));
    let Some(pixel) = words.filter_map(|word| word.strip_prefix("pixel=")).next() else { return };
    // A frame's constant can end in the same way, and is then the longer.
    let constant = |ending: &str| {
        let all = parsed.constants.iter();
        let named = all.filter(|(name, _)| name.to_ascii_lowercase().ends_with(ending));
        let named = named.min_by_key(|(name, _)| name.len());
        named.map_or(1, |(_, number)| number.value.clamp(1, 512) as usize)
    };
    let width = constant("_leds_wide");
    let height = constant("_leds_high");
    let bits = constant("_index_bits").min(8);
    let palette = parsed.named("_palette").map(|array| array.values.clone()).unwrap_or_default();
    let Some(frames) = parsed.arrays.iter_mut().find(|array| array.is_named("frames")) else {
        return;
    };
    let of_888 = |word: u64| [word >> 16 & 255, word >> 8 & 255, word & 255];
    let of_565 = |word: u64| from_565(word).map(u64::from);
    let indices = |bytes: &[u64]| {
        let each = |&byte: &u64| {
            (1..=8 / bits).map(move |place| byte >> (8 - bits * place) & ((1 << bits) - 1))
        };
        bytes.iter().flat_map(each).take(width * height).collect::<Vec<_>>()
    };
    let values = &frames.values;
    frames.values = match pixel.trim() {
        "rgb888" => values.iter().copied().flat_map(of_888).collect(),
        "rgb565" => values.iter().copied().flat_map(of_565).collect(),
        "rgb565-bytes" => {
            values.as_chunks().0.iter().flat_map(|[high, low]| of_565(high << 8 | low)).collect()
        }
        "palette" => {
            let indices = values.chunks((width * height * bits).div_ceil(8)).flat_map(indices);
            indices
                .flat_map(|index| of_888(palette.get(index as usize).copied().unwrap_or(0)))
                .collect()
        }
        _ => values.clone(),
    };
    frames.shape = vec![frames.values.len() / (3 * width * height), height, width, 3];
    frames.is_colors = true;
}

/// A driver's tables come back as the frames that they play.
pub fn driver(parsed: &Parsed, setup: &Setup) -> Result<Found> {
    let is_body = |array: &&Array| array.is_named("_tables") || array.is_named("_body");
    let parts: Vec<_> = parsed.arrays.iter().filter(is_body).collect();
    let (Some(header), Some(first)) = (parsed.named("_header"), parts.first()) else {
        return Err(ArrayError::NoTables.into());
    };
    let frame_bytes = byte_count(&setup.frame_shape());
    let body = parts.iter().map(|part| bytes_of(part)).collect::<Result<Vec<_>>>()?.concat();
    let frames = replay(&bytes_of(header)?, &body, frame_bytes)
        .or_else(|why| at_line(first.line, ImportError::Tables(why)))?;
    with_durations(frames, setup)
}

fn with_durations(frames: Vec<(Vec<u8>, u32)>, setup: &Setup) -> Result<Found> {
    let mut bytes = joined(&setup.start_up());
    bytes.extend(frames.iter().flat_map(|(frame, _)| frame));
    let mut found = stream::from_bytes(&bytes, 0, setup)?;
    for (frame, (_, ms)) in found.frames.iter_mut().zip(frames) {
        frame.ms = editors::duration(ms.into());
    }
    Ok(found)
}

fn bytes_of(array: &Array) -> Result<Vec<u8>> {
    let bytes = array.values.iter().map(|&value| u8::try_from(value).ok()).collect::<Option<_>>();
    bytes.map_or_else(|| at_line(array.line, ArrayError::NotBytes), Ok)
}

fn wire(array: &Array, parsed: &Parsed, setup: &Setup) -> Result<Found> {
    let named = |ending: &str| parsed.named(ending).map(bytes_of).transpose();
    let shape = setup.frame_shape();
    let config = DriverConfig::new(&setup.display.bus(), &setup.pin_map(), &shape);
    let (Some(scroll), Some(config)) = (named("scroll")?, config) else {
        return stream::from_bytes(
            &[named("_startup")?.unwrap_or_default(), bytes_of(array)?].concat(),
            array.first_line_length,
            setup,
        );
    };
    let table: Vec<u16> =
        scroll.as_chunks().0.iter().map(|&entry| u16::from_le_bytes(entry)).collect();
    let Some(images) = packed::unpack(&bytes_of(array)?, &table, config.driver.image(&shape).len())
    else {
        return at_line(array.line, ArrayError::NotPacked { display: display_name(setup) });
    };
    let frames =
        images.into_iter().map(|(image, ms)| (config.driver.without_headers(&image, &shape), ms));
    with_durations(frames.collect(), setup)
}

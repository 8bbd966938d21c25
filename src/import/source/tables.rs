//! Arrays that are no pictures: pins, tunes, fonts and look-up tables.

use std::collections::BTreeSet;

use super::array::Array;

const TABLE_WORDS: [&str; 26] = [
    "pin", "gpio", "addr", "address", "ip", "delay", "duration", "interval", "tempo", "melody",
    "freq", "gamma", "sin", "sine", "cos", "lut", "lookup", "crc", "cmap", "palette", "reg",
    "register", "init", "cmd", "width", "remap",
];
/// A picture may be called one of these too.
const EVERYDAY_WORDS: [&str; 14] = [
    "key", "note", "mask", "day", "month", "color", "colour", "port", "mac", "order", "index",
    "command", "speed", "offset",
];
const PALETTE_WORDS: [&str; 8] =
    ["palette", "pal", "color", "colour", "col", "colormap", "clut", "ink"];
const FONT_WORDS: [&str; 5] = ["font", "charset", "ascii", "alphabet", "cp437"];
/// 0, 1 and 2 on seven segments, in the usual three wirings.
const FIGURES: [[u64; 3]; 3] = [[0x3F, 0x06, 0x5B], [0x7E, 0x30, 0x6D], [0xC0, 0xF9, 0xA4]];

/// The words of `rowPins` and of `ROW_PINS` alike, less a plural's s.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (letter, before) in name.chars().zip([' '].into_iter().chain(name.chars())) {
        if letter.is_uppercase() && before.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter.to_ascii_lowercase() } else { ' ' });
    }
    spaced
        .split_whitespace()
        .map(|word| word.strip_suffix('s').unwrap_or(word).to_owned())
        .collect()
}

fn has_word(array: &Array, known: &[&str]) -> bool {
    words(&array.name).iter().any(|word| known.contains(&word.as_str()))
}

pub fn is_palette_name(array: &Array) -> bool {
    has_word(array, &PALETTE_WORDS)
}

pub fn is_font(array: &Array) -> bool {
    let name = array.name.to_ascii_lowercase();
    FONT_WORDS.iter().any(|word| name.contains(word))
}

pub fn is_figures(array: &Array) -> bool {
    FIGURES.iter().any(|figures| array.values.starts_with(figures))
}

pub fn is_table(array: &Array) -> bool {
    let values = &array.values;
    let distinct = values.iter().take(256).collect::<BTreeSet<_>>().len();
    let is_icon = array.is_coded
        && array.has_groups_of(8)
        && array.highest() <= 0xFF
        && has_word(array, &EVERYDAY_WORDS[..4]);
    let is_picture = is_icon
        || array.size.is_some()
        || values.len() >= 25 && 2 * distinct < values.len().min(256);
    let is_named_so =
        has_word(array, &TABLE_WORDS) || has_word(array, &EVERYDAY_WORDS) && !is_picture;
    let is_pins = distinct == values.len() && distinct >= 4 && array.highest() < 70;
    let is_wiring = distinct == values.len().min(256) && array.highest() <= values.len() as u64;
    let is_curve = distinct >= 5 && (values.is_sorted() || values.iter().rev().is_sorted());
    let is_counts = !array.is_coded
        && (is_pins
            || is_wiring && distinct >= 16
            || is_curve
            || (256..0x1_0000).contains(&array.highest()) && array.typed_bits.is_none());
    let is_packed_font =
        is_font(array) && array.shape.len() == 1 && !values.len().is_multiple_of(8);
    let is_pairs = !array.is_coded && array.group() == Some(2) && array.highest() > 1;
    let is_other = is_pairs || is_named_so || is_counts || is_packed_font || is_figures(array);
    !array.name.is_empty() && is_other
}

//! From text and a typeface to a picture of it.

#![allow(dead_code, reason = "scenes and the page do not call all of this yet")]

mod fonts;
mod packed;
mod setter;
mod shaper;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use fonts::{FontId, Fonts, Piece, Wanted};
pub use packed::{BitmapFont, LARGEST_GLYPH};
pub use setter::set;
#[allow(unused_imports, reason = "the page does not call it yet")]
pub use shaper::{Shaper, shaper};

use crate::frame::Picture;
use crate::limits::LimitError;

pub const BUILT_IN_NAMES: &[&str] = &["4x6", "5x7", "5x8", "6x10", "7x14-bold", "9x15-bold"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Typeface {
    /// The tallest built-in face that fits, and Unifont for what that lacks.
    Auto,
    BuiltIn(String),
    /// The user's own bitmap font, packed as fonts/README.md describes.
    Own(Arc<[u8]>),
    /// A font whose bytes are in [`Fonts`]: a TTF or OTF, or a bitmap font too large to store.
    /// With no `pixels`, it is the largest sharp size that fits.
    Outline {
        name: String,
        id: FontId,
        pixels: Option<u8>,
    },
}

/// Left, centre and right on the panel, whichever way the text is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Align {
    Start,
    Centre,
    End,
}

#[derive(Debug, Clone, Copy)]
pub struct Request<'a> {
    pub text: &'a str,
    pub typeface: &'a Typeface,
    pub proportional: bool,
    /// Columns added to the usual gap between letters.
    pub letter_spacing: i8,
    pub align: Align,
    pub rows_a_line: usize,
    pub wrap_width: Option<usize>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Lettering {
    /// The aligned lines, cut down to their ink.
    pub banner: Picture,
    /// Each character that the font lacks, once. The banner has a dotted box in its place.
    pub missing: Vec<String>,
    pub is_right_to_left: bool,
    /// What [`Fonts`] lacked. Until it has these, the banner is provisional.
    pub wanted: Vec<Wanted>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LetteringError {
    #[error("the font is unknown or damaged; the built-in ones are {}", BUILT_IN_NAMES.join(", "))]
    UnknownFont,
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Names what is missing.
pub fn advice(missing: &[String], _typeface: &Typeface, _rows_a_line: usize) -> String {
    let quoted: Vec<String> = missing.iter().map(|letter| format!("“{letter}”")).collect();
    format!("this font has no {}", quoted.join(", "))
}

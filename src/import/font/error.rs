//! Why a font file cannot be read.

use crate::lettering::LetteringError;
use crate::limits::{LimitError, MAX_GLYPH_SIDE, MAX_GLYPHS};

const READABLE: &str =
    "TTF, OTF, BDF, a table of columns, or a header for Adafruit GFX, DMD or Parola";

#[derive(Debug, thiserror::Error)]
pub enum FontError {
    #[error("line {line}: {error}")]
    AtLine { line: usize, error: Box<Self> },
    #[error("the file is empty")]
    Empty,
    #[error("this is {kind}, which ledwire cannot read; {remedy}")]
    Foreign { kind: &'static str, remedy: &'static str },
    #[error("this is not a font that ledwire reads: {READABLE}")]
    Unknown,
    #[error(transparent)]
    Outline(#[from] LetteringError),
    #[error(transparent)]
    Limit(#[from] LimitError),

    // BDF.
    #[error("the font has no glyphs")]
    NoGlyphs,
    #[error("the font's charset, {charset}, is unknown; convert it to ISO10646-1")]
    UnknownCharset { charset: String },
    #[error("the font is cut short here{}; copy or download it again", with_glyphs(*found, *promised))]
    CutShort { found: usize, promised: Option<usize> },
    #[error("FONTBOUNDINGBOX must come before the glyphs")]
    NoBoundingBox,
    #[error("the font has more than {MAX_GLYPHS} glyphs")]
    TooManyGlyphs,
    #[error("the file ends in the middle of this glyph")]
    GlyphCutShort,
    #[error("expected {count} numbers of at most {MAX_GLYPH_SIDE}, the largest glyph")]
    BadNumbers { count: usize },
    #[error("expected a row of {width} pixels in hex")]
    BadRow { width: usize },

    // Any header.
    #[error("{array} has no closing brace; the file may be cut short")]
    Unclosed { array: String },
    #[error("{array} must hold plain numbers, and has {found}")]
    NotPlain { array: String, found: String },
    #[error("{array} has {number}, which is not a byte")]
    NotAByte { array: String, number: i32 },
    #[error("the font has no glyphs of a known charset; name it in a comment, such as // CP1251")]
    NoCharset,

    // Adafruit GFX.
    #[error("glyph {code:#04X} of {font} lies outside its bitmap")]
    OutsideBitmap { font: String, code: u32 },
    #[error("{font} is a second font; give each a file of its own")]
    SecondFont { font: String },
    #[error("the glyphs or the bitmap of {font} are not in this file")]
    MissingPart { font: String },
    #[error("{font} must end with three numbers: its first and last codes, and its height")]
    BadEnding { font: String },
    #[error("each glyph of {table} must be six numbers")]
    BadGlyph { table: String },
    #[error("{table} has {found} glyphs, and {font} needs {needed}")]
    TooFewGlyphs { table: String, found: usize, font: String, needed: usize },

    // DMD.
    #[error("{array} is not a DMD font: {why}; ledwire reads {READABLE}")]
    NotDmd { array: String, why: UnlikeDmd },
}

#[derive(Debug, thiserror::Error)]
pub enum UnlikeDmd {
    #[error("it does not begin with a size, a width, a height, a first code and a count")]
    Beginning,
    #[error("it has fewer than its {count} widths")]
    Widths { count: usize },
    #[error("its glyphs take {needed} bytes, and it has {found}")]
    Length { needed: usize, found: usize },
}

pub type Result<T> = std::result::Result<T, FontError>;

pub fn at_line<T>(line: usize, error: FontError) -> Result<T> {
    Err(FontError::AtLine { line, error: Box::new(error) })
}

fn with_glyphs(found: usize, promised: Option<usize>) -> String {
    promised.map(|promised| format!(", with {found} of its {promised} glyphs")).unwrap_or_default()
}

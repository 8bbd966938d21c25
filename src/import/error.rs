//! Why a file cannot be imported. Arrays and streams have their own reasons, in their folders.

use super::source::ArrayError;
use super::stream::StreamError;
use crate::device::{Refusal, Setup};
use crate::document::file::FileError;
use crate::frame::Extent;
use crate::limits::LimitError;
use crate::wording::{IS_PAGE, either, quoted, size};

/// From a library that decodes a format for us.
pub type DecoderError = Box<dyn std::error::Error>;

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error("{name}: {error}")]
    InFile { name: String, error: Box<Self> },
    #[error("line {line}: {error}")]
    AtLine { line: usize, error: Box<Self> },
    #[error("there is no picture to import")]
    NoPicture,
    #[error("the file is empty")]
    Empty,
    #[error("this is {what}; {advice}")]
    Foreign { what: &'static str, advice: &'static str },
    #[error("this is not text, nor a kind of image or capture that ledwire reads")]
    Unknown,
    #[error("this describes a sprite sheet; bring the sheet's image, and give its frames' size")]
    SheetDescription,
    #[error(
        "this is text, but no picture; to show its words, {}",
        either("give them with --text", "type them as a message")
    )]
    Prose,
    #[error("this ledmap is no layout that ledwire can have: {0}")]
    Ledmap(crate::device::SettingError),
    #[error("this ledmap has LED {0} at two places")]
    LedTwice(i32),
    #[error("a document opens by itself, not in a batch")]
    DocumentInBatch,
    #[error("{what} is cut short, at line {line}")]
    JsonCutShort { what: &'static str, line: usize },
    #[error("{what} is damaged: {error}")]
    JsonDamaged { what: &'static str, error: serde_json::Error },
    #[error(transparent)]
    Size(#[from] Refusal<WrongSize>),
    #[error(transparent)]
    Picture(#[from] PictureError),
    #[error(transparent)]
    Array(#[from] ArrayError),
    #[error(transparent)]
    Stream(#[from] StreamError),
    #[error(transparent)]
    Document(#[from] FileError),
    #[error(transparent)]
    Tables(crate::driver::ReplayError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    // Images.
    #[error("the image cannot be decoded: {}", .0.to_string().replace('\n', " "))]
    Undecodable(DecoderError),
    #[error("digits show text, not images")]
    OnDigits,
    #[error("only a still picture can scroll, and only on a matrix")]
    CannotScroll,
    #[error(
        "the image is {}, which frames of {} do not fill",
        size(image.0, image.1),
        size(frame.0, frame.1)
    )]
    UnevenSheet { image: (usize, usize), frame: (usize, usize) },
    #[error("this Aseprite file is damaged or cut short")]
    AsepriteDamaged,
    #[error("this Aseprite file has {feature}; export it as a GIF or PNG")]
    AsepriteUnsupported { feature: &'static str },
    #[error("a Piskel sheet is not base64")]
    PiskelEncoding,
    #[error("a Piskel sheet does not match its layout")]
    PiskelLayout,

    // Text pictures and sheets.
    #[error("this empty line ends a frame after {rows} of its {height} rows")]
    EarlyGap { rows: usize, height: usize },
    #[error(
        "{} is no row of LEDs; remove any title and headings above the picture, whose first LEDs are on line {first_row}",
        quoted(title)
    )]
    Title { title: String, first_row: usize },
    #[error("{} is not an LED; expected {expected}", quoted(cell))]
    NotAnLed { cell: String, expected: &'static str },
    #[error("this row has {found} LEDs, and the first has {first}")]
    OddRow { found: usize, first: usize },

    // The files of other LED editors.
    #[error("{} is not {expected}", quoted(text))]
    Unexpected { text: String, expected: &'static str },
    #[error("a frame's rows are empty or of different lengths")]
    UnevenRows,
    #[error("the file ends in the middle of a frame")]
    FrameCutShort,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "the picture is {}; expected {} for {display}",
    size(found.width, found.height),
    size(expected.width, expected.height)
)]
pub struct WrongSize {
    found: Extent,
    expected: Extent,
    display: String,
}

pub type Result<T> = std::result::Result<T, ImportError>;

impl ImportError {
    pub fn in_file(self, name: &str) -> Self {
        Self::InFile { name: name.to_owned(), error: Box::new(self) }
    }
}

pub fn at_line<T>(line: usize, error: impl Into<ImportError>) -> Result<T> {
    Err(ImportError::AtLine { line, error: Box::new(error.into()) })
}

pub fn wrong_size(found: Extent, setup: &Setup) -> Refusal<WrongSize> {
    let why = WrongSize { found, expected: setup.extent(), display: display_name(setup) };
    setup.explain(why, |other| Extent { channels: found.channels, ..other.extent() } == found)
}

/// The display, in a message.
pub fn display_name(setup: &Setup) -> String {
    if IS_PAGE { format!("the {}", setup.device.name) } else { format!("{setup:?}") }
}

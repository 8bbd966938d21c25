//! Files that users bring, told apart by their content.

mod editors;
mod encoding;
pub mod font;
mod image;
mod picture;
mod sniff;
mod source;
pub mod stream;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use image::Fit;
#[cfg(not(target_arch = "wasm32"))]
pub use sniff::is_ours;
pub use sniff::{HEAD_BYTES, check_size, is_known_image, is_text, named_setup};

use crate::device::Setup;
use crate::document::{Document, file};
use crate::frame::{Frame, Layout};
use crate::limits::{self, LimitError};
use sniff::Content;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ImportError {
    #[error("line {line}: {problem}")]
    AtLine { line: usize, problem: String },
    #[error("{0}")]
    Unreadable(String),
    #[error(transparent)]
    Document(#[from] file::FileError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

type Result<T> = std::result::Result<T, ImportError>;

fn unreadable<T>(problem: impl Into<String>) -> Result<T> {
    Err(ImportError::Unreadable(problem.into()))
}

fn at_line<T>(line: usize, problem: impl Into<String>) -> Result<T> {
    Err(ImportError::AtLine { line, problem: problem.into() })
}

/// How to read an array of numbers.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Reading {
    Bitmap(Layout),
    /// As the device's own stream.
    Wire,
}

impl Reading {
    pub fn all() -> impl Iterator<Item = Self> {
        Layout::ALL.into_iter().map(Self::Bitmap).chain([Self::Wire])
    }
}

/// `None` leaves a choice to the file's content.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Options {
    pub reading: Option<Reading>,
    pub threshold: Option<u8>,
    pub dither: bool,
    /// With none, an image is scaled to fit, and a picture of another size is an error.
    pub fit: Option<Fit>,
    pub invert: bool,
    /// A capture's channel for each signal that its name does not give away.
    pub channels: Vec<(String, String)>,
}

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// What was found, which decides the options that apply.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Document,
    Image,
    Picture,
    Array(Reading),
    Stream,
}

pub struct Imported {
    pub document: Document,
    pub kind: Kind,
    pub warnings: Vec<String>,
}

/// What one file holds.
struct Found {
    frames: Vec<Frame>,
    kind: Kind,
    warnings: Vec<String>,
}

impl Found {
    fn new(frames: Vec<Frame>, kind: Kind) -> Self {
        Self { frames, kind, warnings: Vec::new() }
    }
}

/// Reads files, in the natural order of their names, into one document. `progress` is told the
/// share that is done. An error names the file.
pub fn read(
    files: &[File],
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> std::result::Result<Imported, String> {
    let mut ordered: Vec<&File> = files.iter().collect();
    ordered.sort_by_cached_key(|file| natural_key(&file.name));
    let mut all = Found::new(Vec::new(), Kind::Picture);
    for (index, file) in ordered.into_iter().enumerate() {
        let named = |error: ImportError| format!("{}: {error}", file.name);
        let mut progress = |share: f64| progress((index as f64 + share) / files.len() as f64);
        let found = match sniff::content(file, options).map_err(named)? {
            Content::Document(text) if files.len() == 1 => {
                let document = file::read(&text).map_err(|error| named(error.into()))?;
                return Ok(Imported { document, kind: Kind::Document, warnings: Vec::new() });
            }
            content => read_content(content, setup, options, &mut progress).map_err(named)?,
        };
        let count = all.frames.len() + found.frames.len();
        limits::check_frames(count, setup.extent().byte_count())
            .map_err(|error| named(error.into()))?;
        all.frames.extend(found.frames);
        all.warnings.extend(found.warnings);
        all.kind = found.kind;
        progress(1.0);
    }
    if all.frames.is_empty() {
        Err("there is no picture to import".to_owned())
    } else {
        let document = Document::new(setup.clone(), all.frames);
        Ok(Imported { document, kind: all.kind, warnings: all.warnings })
    }
}

fn read_content(
    content: Content,
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Found> {
    let found = match content {
        Content::Image(bytes) => {
            return Ok(Found::new(image::read(bytes, setup, options, progress)?, Kind::Image));
        }
        Content::Piskel(text) => {
            return Ok(Found::new(image::piskel(&text, setup, options, progress)?, Kind::Image));
        }
        Content::Document(_) => return unreadable("a document opens by itself, not in a batch"),
        Content::Source(text) => source::read(&text, setup, options)?,
        Content::Bytes(bytes) => source::read_bytes(bytes, setup, options)?,
        Content::Stream(text) => stream::read(&text, setup, options)?,
        Content::EditorLink(words) => Found::new(editors::eight_by_eight(&words)?, Kind::Picture),
        Content::UnoR4(text) => Found::new(editors::uno_r4_project(&text)?, Kind::Picture),
        Content::MatrixStudio(text) => Found::new(editors::matrix_studio(&text)?, Kind::Picture),
        Content::Picture(text) => {
            Found::new(picture::read(&text, setup, options.fit.is_some())?, Kind::Picture)
        }
    };
    limits::check_frames(found.frames.len(), setup.extent().byte_count())?;
    let frames = found.frames.into_iter().map(|frame| image::resize(frame, setup, options));
    Ok(Found { frames: frames.collect::<Result<_>>()?, ..found })
}

/// Orders `frame2` before `frame10`.
fn natural_key(name: &str) -> Vec<(usize, String)> {
    let characters: Vec<char> = name.chars().flat_map(char::to_lowercase).collect();
    let key = |run: &[char]| {
        let text = String::from_iter(run);
        let digits = text.trim_start_matches('0');
        if run[0].is_ascii_digit() { (digits.len(), digits.to_owned()) } else { (usize::MAX, text) }
    };
    characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(key).collect()
}

//! Files that users bring, told apart by their content.

mod alternatives;
mod bytes;
mod editors;
mod encoding;
mod error;
pub mod font;
mod foreign;
mod image;
mod json;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod kind_tests;
mod matrix_studio;
mod picture;
mod readings;
mod sniff;
mod source;
pub mod stream;
mod table;
#[cfg(test)]
mod tests;
mod wled;

use serde::{Deserialize, Serialize};

pub use alternatives::{Alternative, alternatives};
pub use error::ImportError;
pub use image::Fit;
pub use readings::{Order, Reading};
#[cfg(target_arch = "wasm32")]
pub use sniff::is_animated_webp;
#[cfg(not(target_arch = "wasm32"))]
pub use sniff::is_document;
pub use sniff::{
    CAPTURE_HEAD_BYTES, HEAD_BYTES, check_size, is_capture, is_known_image, is_text, named_setup,
};

use crate::device::{Family, Setup};
use crate::document::{Document, file};
use crate::frame::Frame;
use crate::limits;
use crate::scene::Travel;
use error::{PictureError, Result, at_line, display_name, wrong_size};
use sniff::Content;

/// `None` leaves a choice to the file's content.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Options {
    pub reading: Option<Reading>,
    pub order: Option<Order>,
    pub threshold: Option<u8>,
    pub dither: bool,
    /// With none, an image is scaled to fit, and a picture of another size is an error.
    pub fit: Option<Fit>,
    /// With this, a still picture is fitted only across its way, and scrolls.
    pub travel: Option<Travel>,
    pub invert: Option<bool>,
    /// Of the frames in a sprite sheet or an array.
    pub frame_size: Option<(usize, usize)>,
    /// An image of several display widths is fitted whole, not cut into frames.
    pub keeps_strips: bool,
    /// Which of a source file's arrays to take.
    pub arrays: Vec<String>,
    /// A capture's channel for each signal that its name does not give away.
    pub channels: Vec<(String, String)>,
}

impl Options {
    fn takes_any_size(&self) -> bool {
        self.fit.is_some() || self.travel.is_some()
    }
}

pub struct File {
    pub name: String,
    /// With a `capture`, only the file's head.
    pub bytes: Vec<u8>,
    /// One that was read as it came, being too long to hold.
    pub capture: Option<stream::Capture>,
}

impl File {
    pub fn new(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self { name: name.into(), bytes, capture: None }
    }
}

/// One of the pictures in a source file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Listed {
    /// What [`Options::arrays`] calls it.
    pub label: String,
    pub size: (usize, usize),
    pub frames: usize,
    pub is_chosen: bool,
    /// Its first frame on the display, as text art.
    pub cover: Vec<String>,
}

/// What was found, which decides the options that apply.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Document,
    Image,
    Picture,
    /// WLED's ledmap.
    Layout,
    Array(Reading),
    Stream,
}

pub struct Imported {
    pub document: Document,
    pub kind: Kind,
    pub warnings: Vec<String>,
    pub listed: Vec<Listed>,
    /// What was decided, where the options left it open.
    pub is_inverted: bool,
    pub frame_size: Option<(usize, usize)>,
    pub order: Option<Order>,
}

/// What one file holds, or several.
struct Found {
    frames: Vec<Frame>,
    /// The brightness and blink from each of these frames on, where a stream gives them.
    levels: Vec<(usize, stream::Levels)>,
    kind: Kind,
    warnings: Vec<String>,
    listed: Vec<Listed>,
    is_inverted: bool,
    frame_size: Option<(usize, usize)>,
    order: Option<Order>,
}

impl Found {
    fn new(frames: Vec<Frame>, kind: Kind) -> Self {
        Self {
            frames,
            levels: Vec::new(),
            kind,
            warnings: Vec::new(),
            listed: Vec::new(),
            is_inverted: false,
            frame_size: None,
            order: None,
        }
    }

    fn append(&mut self, more: Self) {
        let before = self.frames.len();
        self.levels.extend(more.levels.into_iter().map(|(first, levels)| (before + first, levels)));
        self.frames.extend(more.frames);
        for warning in more.warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
        self.listed.extend(more.listed);
        self.kind = more.kind;
        self.is_inverted = more.is_inverted;
        self.frame_size = more.frame_size;
        self.order = more.order;
    }

    fn into_imported(self, setup: &Setup) -> Imported {
        let Self { frames, levels, kind, warnings, listed, is_inverted, frame_size, order } = self;
        let is_from_wire = matches!(kind, Kind::Stream | Kind::Array(Reading::Wire));
        let setup = &if is_from_wire { setup.unshaded() } else { setup.clone() };
        let document = stream::with_levels(setup, frames, &levels);
        Imported { document, kind, warnings, listed, is_inverted, frame_size, order }
    }
}

/// Reads files, in the natural order of their names, into one document. `progress` is told the
/// share that is done. An error names the file.
pub fn read(
    files: &[File],
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Imported> {
    let mut ordered: Vec<&File> = files.iter().collect();
    ordered.sort_by_cached_key(|file| natural_key(&file.name));
    if let Some(found) = stream::read_channel_files(&ordered, setup, options) {
        return found
            .map(|found| found.into_imported(setup))
            .map_err(|error| error.in_file(&ordered[0].name));
    }
    let mut all = Found::new(Vec::new(), Kind::Picture);
    for (index, file) in ordered.into_iter().enumerate() {
        let named = |error: ImportError| error.in_file(&file.name);
        let mut progress = |share: f64| progress((index as f64 + share) / files.len() as f64);
        let mut found = match sniff::content(file, options).map_err(named)? {
            Content::Document(text) if files.len() == 1 => {
                let document = file::read(&text).map_err(|error| named(error.into()))?;
                return Ok(Imported {
                    document,
                    ..Found::new(Vec::new(), Kind::Document).into_imported(setup)
                });
            }
            Content::Ledmap(text) if files.len() == 1 => {
                let setup = wled::with_ledmap(&text, setup).map_err(named)?;
                let mut found = Found::new(setup.display.example(), Kind::Layout);
                found
                    .warnings
                    .push("this is a layout and no picture, so it shows an example".to_owned());
                return Ok(found.into_imported(&setup));
            }
            content => read_content(content, setup, options, &mut progress).map_err(named)?,
        };
        if let Some(travel) = options.travel {
            found.frames = scrolled(&found, travel, setup).map_err(named)?;
        }
        let count = all.frames.len() + found.frames.len();
        limits::check_frames(count, setup.extent().byte_count())
            .map_err(|error| named(error.into()))?;
        if files.len() > 1 {
            let stem = std::path::Path::new(&file.name).file_stem().unwrap_or_default();
            name_still(&mut found.frames, &stem.to_string_lossy());
        }
        all.append(found);
        progress(1.0);
    }
    if all.frames.is_empty() { Err(ImportError::NoPicture) } else { Ok(all.into_imported(setup)) }
}

fn read_content(
    content: Content,
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Found> {
    let found = match content {
        Content::Image(bytes) => return image::read(bytes, setup, options, progress),
        Content::Piskel(text) => return image::piskel(&text, setup, options, progress),
        Content::Capture(file) => stream::read_capture(file, setup, options)?,
        Content::Document(_) | Content::Ledmap(_) => return Err(ImportError::DocumentInBatch),
        Content::Source(text) => source::read(&text, setup, options)?,
        Content::Bytes(bytes) => source::read_bytes(bytes, setup, options)?,
        Content::WledPixels(text) => source::read_colors(wled::pixels(&text)?, setup, options)?,
        Content::Stream(text) => stream::read_listing(&text, setup)?,
        Content::EditorLink(words) => Found::new(editors::eight_by_eight(&words)?, Kind::Picture),
        Content::UnoR4(text) => Found::new(editors::uno_r4_project(&text)?, Kind::Picture),
        Content::MatrixStudio(text) => {
            Found::new(matrix_studio::read(&text, setup.extent().is_rgb())?, Kind::Picture)
        }
        Content::Picture(text) => picture::read(&text, setup, options.takes_any_size())?,
    };
    limits::check_frames(found.frames.len(), setup.extent().byte_count())?;
    let frames = found.frames.into_iter().map(|frame| image::resize(frame, setup, options));
    Ok(Found { frames: frames.collect::<Result<_>>()?, ..found })
}

fn scrolled(found: &Found, travel: Travel, setup: &Setup) -> Result<Vec<Frame>> {
    match &found.frames[..] {
        [still] if setup.device.family == Family::Matrix => {
            Ok(travel.frames(&still.picture, setup.extent())?)
        }
        _ => Err(PictureError::CannotScroll.into()),
    }
}

/// One of several stills keeps its name, so that a driver can `show(HAPPY)`. A numbered one is only
/// a step of an animation.
fn name_still(frames: &mut [Frame], name: &str) {
    if let [still] = frames
        && name.ends_with(char::is_alphabetic)
    {
        still.name.get_or_insert_with(|| name.into());
    }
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

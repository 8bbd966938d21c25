//! What users take away. Exports know bus kinds, never devices.

mod api;
mod arduino;
mod bitmap;
mod c;
mod c_driver;
mod changes;
mod circuit;
mod clocking;
mod color_bitmap;
mod contents;
mod dump;
mod error;
mod esphome;
mod fit;
mod image;
mod ledmap;
mod listing;
mod micropython;
mod names;
mod picture;
mod rust;
mod rust_bus;
mod rust_code;
mod rust_crate;
mod rust_hal;
mod rust_run_time;
mod rust_sign;
mod script;
mod source_code;
mod tables;
mod template;
#[cfg(test)]
mod tests;
mod vcd;
mod wire_json;
mod zip;

pub use arduino::FORMAT as ARDUINO;
pub use bitmap::{Bitmap, PRESETS};
pub use changes::changed_spans;
pub use circuit::{PARTS, SCHEMATIC};
pub use error::ExportError;
pub use esphome::{FORMAT as ESPHOME, Secrets};
pub use fit::Fit;
pub use image::{Image, render};
pub use ledmap::FORMAT as LEDMAP;
pub use listing::Listing;
pub use script::Script;
pub use vcd::FORMAT as VCD;
pub use zip::zip;

use crate::device::Setup;
use crate::document::{self, Document, Reel};
use crate::parts::HOME_ASSISTANT;
use crate::scene::Scene;
use crate::wire::WireProgram;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Literals {
    Hex,
    Binary,
}

impl Literals {
    fn bytes_a_line(self) -> usize {
        if self == Self::Hex { 8 } else { 4 }
    }
}

/// What an export is made from.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub document: &'a Document,
    pub reel: &'a Reel,
    /// The reel's.
    pub program: &'a WireProgram,
    pub literals: Literals,
    /// A plain bitmap in place of the wire stream, for the formats that have them.
    pub bitmap: Option<Bitmap>,
    /// For the formats that hold only one.
    pub frame: usize,
}

impl<'a> Source<'a> {
    /// The wire stream in hex, or the first frame.
    pub fn new(document: &'a Document, reel: &'a Reel) -> Self {
        Self {
            document,
            reel,
            program: &reel.program,
            literals: Literals::Hex,
            bitmap: None,
            frame: 0,
        }
    }

    fn word_bits(self) -> usize {
        self.bitmap.map_or(8, Bitmap::word_bits)
    }
}

pub enum Output<'a> {
    Text(Listing<'a>),
    Binary(Vec<u8>),
    /// Too long to hold, so each piece is made when it is wanted.
    Pieces(Box<dyn Iterator<Item = Vec<u8>> + 'a>),
    /// Each file's path and text, still to be given to [`zip()`].
    Archive(Vec<(String, String)>),
    /// Still to be given to [`render`].
    Image(Image),
}

impl<'a> Output<'a> {
    /// The text or, for a binary file, a hex dump.
    pub fn into_preview(self) -> Listing<'a> {
        match self {
            Self::Text(listing) => listing,
            Self::Binary(bytes) => dump::hex_dump(bytes),
            Self::Archive(files) => {
                let mut listing = Listing::default();
                for (path, text) in files {
                    let marker =
                        if path.ends_with(".yaml") || path.ends_with(".py") { "#" } else { "//" };
                    listing.line(format!("{marker} ---- {path}"));
                    listing.lines(text.lines().chain([""]));
                }
                listing
            }
            Self::Image(_) | Self::Pieces(_) => Listing::default(),
        }
    }
}

type Review = fn(Source) -> Result<Option<Fit>, ExportError>;

type Suits = fn(&Setup) -> bool;

pub struct Format {
    /// Typed in scripts, so it never changes.
    pub id: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub extension: &'static str,
    pub is_text: bool,
    /// What starts a comment.
    pub comment: Option<&'static str>,
    pub has_literals: bool,
    pub has_bitmaps: bool,
    /// It is made from the scenes, and needs no frames in its reel.
    pub is_driver: bool,
    /// A program can set its fields.
    pub takes_values: bool,
    has_pins: bool,
    /// Whether a display has what it needs, and the words for that.
    only_for: Option<(Suits, &'static str)>,
    /// Whether it can be made and, for a program, what it needs.
    needs: Option<Review>,
    pub write: fn(Source) -> Output,
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Format {
    /// Text with no options; formats state how they differ from it.
    const PLAIN: Self = Self {
        id: "",
        title: "",
        summary: "",
        extension: "",
        is_text: true,
        comment: None,
        has_literals: false,
        has_bitmaps: false,
        is_driver: false,
        takes_values: false,
        has_pins: false,
        only_for: None,
        needs: None,
        write: |_| Output::Binary(Vec::new()),
    };

    /// Whether this display can have it at all.
    pub fn suits(&self, setup: &Setup) -> bool {
        let is_for_arduino = self.id.starts_with("arduino");
        (!self.has_pins || setup.has_pins() || is_for_arduino && setup.is_built_in())
            && self.only_for.is_none_or(|(suits, _)| suits(setup))
    }

    /// Whether it depends on the controller.
    pub fn is_for_a_board(&self) -> bool {
        self.reads_parts() || [&micropython::FORMAT, &micropython::DRIVER].contains(&self)
    }

    pub fn reads_parts(&self) -> bool {
        [&ARDUINO, &arduino::LIBRARY, &ESPHOME].contains(&self)
    }

    /// What the page shows of this export.
    pub fn preview<'a>(&self, source: Source<'a>) -> Listing<'a> {
        let mut listing = (self.write)(source).into_preview();
        if *self == dump::BINARY {
            dump::place_frames(source.program, &mut listing);
        }
        listing
    }

    /// Why this export cannot be made or, for a program, what it needs.
    pub fn review(&self, source: Source) -> Result<Option<Fit>, ExportError> {
        if let Some(bitmap) = source.bitmap {
            bitmap.check(source)?;
        }
        if !self.suits(&source.document.setup) {
            let lacking = self.only_for.map_or("digital pins to drive", |(_, words)| words);
            return Err(ExportError::Unsuited { lacking });
        }
        self.needs.map_or(Ok(None), |needs| needs(source))
    }

    /// What of the document this format cannot hold.
    pub fn leaves_out(&self, document: &Document) -> Option<&'static str> {
        let follows_entity =
            || document.owners().iter().any(|owner| owner.source.id() == HOME_ASSISTANT);
        if self.takes_values && *self != ESPHOME && follows_entity() {
            return Some(
                "only ESPHome follows a Home Assistant entity; here your program must set that value",
            );
        }
        if self.takes_values && !self.reads_parts() && document.has_sources() {
            return Some(
                "only a sketch, ESPHome or a saved playlist reads buttons and sensors, or keeps a value; here your program must",
            );
        }
        let is_timed = document.setup.display.bus().is_scanned() && document.has_scene_levels();
        let loss = match document.scenes.iter().any(Scene::plays) {
            false => "no scene plays with these samples, so there is only a dark frame",
            true if is_timed => {
                "on this display frames do not hold a scene's own brightness; a sketch or a driver plays it"
            }
            true => return None,
        };
        (!self.takes_values && *self != DOCUMENT).then_some(loss)
    }

    pub fn file_name(&self, document: &Document) -> String {
        format!("{}.{}", names::file_stem(&document.name), self.extension)
    }
}

pub static FORMATS: &[&Format] = &[
    &c::FORMAT,
    &rust::FORMAT,
    &arduino::FORMAT,
    &arduino::LIBRARY,
    &ESPHOME,
    &c_driver::FORMAT,
    &c_driver::LIBRARY,
    &rust_crate::FORMAT,
    &rust_hal::FORMAT,
    &micropython::FORMAT,
    &micropython::DRIVER,
    &dump::HEX,
    &dump::BITS,
    &dump::BINARY,
    &VCD,
    &picture::FORMAT,
    &wire_json::FORMAT,
    &image::PNG,
    &image::GIF,
    &LEDMAP,
    &SCHEMATIC,
    &PARTS,
    &DOCUMENT,
];

pub static DOCUMENT: Format = Format {
    id: "document",
    title: "Document",
    summary: "The ledwire document, with its device and settings",
    extension: document::file::EXTENSION,
    write: |source| {
        let mut listing = Listing::default();
        listing.lines(document::file::write(source.document).lines());
        Output::Text(listing)
    },
    ..Format::PLAIN
};

#[cfg(any(test, not(target_arch = "wasm32")))]
pub fn find(id: &str) -> Option<&'static Format> {
    FORMATS.iter().copied().find(|format| format.id == id)
}

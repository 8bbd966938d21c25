//! What users take away. Exports know bus kinds, never devices.

mod arduino;
mod c;
mod clocking;
mod dump;
mod fit;
mod listing;
mod micropython;
mod names;
mod picture;
mod rust;
mod rust_hal;
mod tables;
mod wire_json;

pub use fit::{Fit, UNO_FLASH, UNO_RAM};
pub use listing::Listing;

use crate::document::{self, Document};
use crate::wire::WireProgram;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Literals {
    Hex,
    Binary,
}

/// What an export is made from.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub document: &'a Document,
    pub program: &'a WireProgram,
    pub literals: Literals,
}

pub enum Output<'a> {
    Text(Listing<'a>),
    Binary(Vec<u8>),
}

impl<'a> Output<'a> {
    /// The text or, for a binary file, a hex dump.
    pub fn into_preview(self) -> Listing<'a> {
        match self {
            Self::Text(listing) => listing,
            Self::Binary(bytes) => dump::hex_dump(bytes),
        }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        match self {
            Self::Text(listing) => listing.text().into_bytes(),
            Self::Binary(bytes) => bytes,
        }
    }
}

type Review = fn(Source) -> Result<Fit, String>;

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
    /// For exports that are programs: whether one can be made, and what it needs.
    pub review: Option<Review>,
    pub write: fn(Source) -> Output,
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Format {
    pub fn file_name(&self, document: &Document) -> String {
        format!("{}.{}", names::file_stem(&document.name), self.extension)
    }
}

pub static FORMATS: &[&Format] = &[
    &c::FORMAT,
    &rust::FORMAT,
    &arduino::FORMAT,
    &rust_hal::FORMAT,
    &micropython::FORMAT,
    &dump::HEX,
    &dump::BITS,
    &dump::BINARY,
    &picture::FORMAT,
    &wire_json::FORMAT,
    &DOCUMENT,
];

pub static DOCUMENT: Format = Format {
    id: "document",
    title: "Document",
    summary: "The ledwire document, with its device and settings",
    extension: document::file::EXTENSION,
    is_text: true,
    comment: None,
    has_literals: false,
    review: None,
    write: |source| {
        let mut listing = Listing::default();
        listing.lines(document::file::write(source.document).lines());
        Output::Text(listing)
    },
};

pub fn find(id: &str) -> Option<&'static Format> {
    FORMATS.iter().copied().find(|format| format.id == id)
}

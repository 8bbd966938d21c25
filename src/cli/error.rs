//! What is wrong with a command, or with the files that it names.

use std::error::Error;
use std::io::ErrorKind;
use std::path::PathBuf;

use crate::device::{self, Setup};
use crate::frame::{Extent, Ink};
use crate::import::font::FontError;
use crate::wording::{quoted, size};

#[derive(Debug, thiserror::Error)]
pub enum UsageError {
    #[error("{flag} expects KEY=VALUE, not {}", quoted(given))]
    NotAPair { flag: &'static str, given: String },
    #[error("expected a width and a height, such as 16x8")]
    NotASize,
    #[error("--device is needed; expected one of {}", device::ids())]
    NoDevice,
    #[error("this display is part of {0}, so it takes no other --board")]
    BuiltIn(&'static str),
    #[error("{0}; or {advice}", advice = device::search::WHAT_TO_TRY)]
    NoHit(device::UnknownDevice),
    #[error(
        "the document is {} for {device}, and does not fit the {} of {setup:?}",
        size(extent.width, extent.height),
        size(setup.extent().width, setup.extent().height)
    )]
    DoesNotFit { extent: Extent, device: &'static str, setup: Box<Setup> },
    #[error("there is no scene {}; expected its name, or a number from 1 to {count}", quoted(name))]
    NoScene { name: String, count: usize },
    #[error(
        "a bar graph cannot show text, and nor can a level; give it a field such as {{fuel:0..100}}"
    )]
    TextOnBar,
    #[error("no icon answers to {}; `ledwire icons` lists them all", quoted(.0))]
    NoIcon(String),
    #[error("expected RRGGBB, or one of {}", Ink::NAMED.map(|(name, _)| name.to_lowercase()).join(", "))]
    NotAColor,
    #[error("expected fit, a number from 1 to 255, or a step such as 2x")]
    NotAFontSize,
    #[error("this display has one colour, so --color would change nothing")]
    OneColor,
    #[error("--blink-colon needs a time in the template, such as {{now:hh:mm}}")]
    NoTime,
    #[error("only a text or a picture file can scroll")]
    NothingToScroll,
    #[error("unknown format")]
    UnknownFormat,
    #[error("a plain bitmap is written as --format c, rust or micropython")]
    FormatLacksBitmaps,
}

#[derive(Debug, thiserror::Error)]
pub enum PathError {
    #[error("cannot read {path}: {error}")]
    Read { path: PathBuf, error: Box<dyn Error> },
    #[error("cannot write {path}: {kind}")]
    Write { path: PathBuf, kind: ErrorKind },
    #[error("{path}: {error}")]
    Font { path: PathBuf, error: FontError },
}

//! From text and a typeface to a picture of it. docs/text.md is the manual.
//!
//! A face turns each paragraph into clusters, which `layout` wraps, orders and draws. Only
//! `shaper/` uses the large crates, and only a [`Shaper`] leads there.

mod advice;
mod bitmap;
mod characters;
mod dots;
mod face;
mod fit;
mod fonts;
mod icons;
mod kit;
mod languages;
mod layout;
mod packed;
mod shaper;
mod sign;
mod terminal;
#[cfg(test)]
mod tests;
mod typeface;
mod unifont;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use advice::advice;
pub use characters::is_plain;
pub use dots::Dots;
pub use fit::{Bounds, Movement, Stretch, Widest};
pub use fonts::{FontId, Fonts, Wanted};
pub use icons::IconSource;
pub use kit::{Kit, Order, Strip, UNKNOWN};
pub use languages::{Alphabet, LANGUAGES, Language};
pub use packed::{Glyph, Spacing, pack};
pub use shaper::{Shaper, check_outline_font, shaper};
pub use terminal::TerminalFaces;
pub use typeface::{Size, Typeface, built_in_names};
pub use unifont::Piece;

use crate::frame::Picture;
use crate::lean;
use crate::limits::{self, LimitError};
use fit::Fitting;
use kit::set_kit;
use layout::Block;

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
    /// Only a [`Fitting`] knows the room for [`Size::Fit`]; elsewhere that is the tallest.
    pub size: Size,
    pub proportional: bool,
    /// Columns added to the usual gap between letters.
    pub letter_spacing: i8,
    pub align: Align,
    pub rows_a_line: usize,
    pub wrap_width: Option<usize>,
}

/// Where a word, or the part of it on one line, lies in a banner.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct WordBox {
    /// Counted from 0, in the order of reading.
    pub word: usize,
    pub columns: Range<isize>,
    pub rows: Range<isize>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Lettering {
    /// The aligned lines, cut down to their ink.
    pub banner: Picture,
    pub words: Vec<WordBox>,
    /// In place of the banner, for a text that is put together later.
    pub kit: Option<Kit>,
    /// Each character that the font lacks, once. The banner has a dotted box in its place.
    pub missing: Vec<String>,
    pub is_right_to_left: bool,
    /// What [`Fonts`] lacked. Until it has these, the banner is provisional.
    pub wanted: Vec<Wanted>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LetteringError {
    #[error("the font is unknown or damaged; the built-in ones are {}", Vec::from_iter(built_in_names()).join(", "))]
    UnknownFont,
    #[error("the font is damaged: {0}")]
    Damaged(&'static str),
    #[error("the font has only colour pictures; use one with outlines, such as Noto Emoji")]
    OnlyColour,
    #[error("a font's size is at least 1 pixel")]
    NoSize,
    #[error("a bitmap font has one size; it can be enlarged by whole steps, such as 2x")]
    OneSize,
    #[error("only a bitmap font is enlarged by steps; give this one a size, such as 12")]
    AnySize,
    #[error("this face has capitals of {} to {} rows", sign::ROWS.start(), sign::ROWS.end())]
    Rows,
    #[error("a bitmap font is enlarged {} to {} times", Size::TIMES.start(), Size::TIMES.end())]
    Times,
    #[error("{} is damaged; reload the page to fetch it again", .0.path())]
    DamagedPiece(Piece),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// All that setting a text takes.
pub struct Job<'a> {
    pub request: Request<'a>,
    /// For a text with fields.
    pub order: Option<&'a Order<'a>>,
    /// For a text that is fitted: its room, and what its fields may come to.
    pub fit: Option<(Bounds, &'a [Widest])>,
}

/// [`typeset`], which the page fetches when it first needs it.
pub type Typesetter = fn(&Job, &Fonts) -> Result<Lettering, LetteringError>;

pub fn typeset(
    &Job { request, order, fit }: &Job,
    fonts: &Fonts,
) -> Result<Lettering, LetteringError> {
    match (fit, order) {
        (Some((bounds, widths)), order) => {
            Fitting { request, bounds, kit: order.map(|order| (order, widths)), fonts }.set()
        }
        (None, Some(order)) => set_kit(order, &request, fonts),
        (None, None) => set(&request, fonts),
    }
}

pub fn set(request: &Request, fonts: &Fonts) -> Result<Lettering, LetteringError> {
    limits::check_text(request.text)?;
    let block = set_block(request, fonts)?;
    let lines = layout::lines(&block, request.wrap_width);
    Ok(block.drawn(&lines, block.pitch, request.align)?)
}

fn set_block(request: &Request, fonts: &Fonts) -> Result<Block, LetteringError> {
    let text = tidy(request);
    let mut block = match *request.typeface {
        Typeface::Outline { id, .. } => set_in_file(&text, request, id, fonts)?,
        _ => bitmap::set(&text, request, fonts)?,
    };
    icons::fill_gaps(&mut block, request, fonts);
    block.number_words();
    block.wanted = lean::distinct(block.wanted);
    Ok(block)
}

fn set_in_file(
    text: &str,
    request: &Request,
    id: FontId,
    fonts: &Fonts,
) -> Result<Block, LetteringError> {
    let file = fonts.file(id);
    match (file, fonts.shaper()) {
        (Some(file), _) if packed::is_packed(&file.bytes) => {
            let typeface = &Typeface::Own(file.bytes.clone());
            bitmap::set(text, &Request { typeface, ..*request }, fonts)
        }
        (Some(file), Some(shaper)) => {
            request.typeface.check_size(request.size, fonts)?;
            (shaper.set_outline)(text, request, file)
        }
        (_, shaper) => {
            let mut wanted = Vec::from_iter(shaper.is_none().then_some(Wanted::Shaper));
            wanted.extend(file.is_none().then_some(Wanted::Font(id)));
            bitmap::stand_in(text, request, wanted)
        }
    }
}

/// One kind of line end, and between the words of text that wraps, one space.
fn tidy(request: &Request) -> String {
    let text = request.text.replace('\r', "").replace(['\t', '\u{a0}'], " ");
    let text = text.replace(['\u{2028}', '\u{2029}'], "\n");
    if request.wrap_width.is_none() {
        return text;
    }
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}

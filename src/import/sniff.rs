//! What a file is, from its structure. Names and messages may say anything, so no word counts
//! unless it stands where they cannot: as a key, or at the start of a line.

use super::{
    File, ImportError, Options, Reading, Result, editors, encoding, foreign, image, json,
    matrix_studio, picture, stream, wled,
};
use crate::device::{self, Setup};
use crate::document::file;
use crate::document::mark::{self, Data};
use crate::limits::{self, LimitError};

/// How much of a file the functions that take a `head` want to see.
pub const HEAD_BYTES: usize = 128;
/// How much of a capture tells it from other text.
pub const CAPTURE_HEAD_BYTES: usize = 1 << 16;
/// In an export, the settings follow a name of any length.
const EXPORT_HEAD_BYTES: usize = limits::MEGABYTE;
/// How a document starts, less its spaces.
const OPENING: &str = r#"{"format":"ledwire""#;
const MOST_LINES_ABOVE_A_DOCUMENT: usize = 20;

pub enum Content<'a> {
    Image(&'a [u8]),
    Bytes(&'a [u8]),
    Document(String),
    Piskel(String),
    UnoR4(String),
    WledPixels(String),
    Ledmap(String),
    MatrixStudio(String),
    EditorLink(Vec<u64>),
    Source(String),
    Capture(&'a File),
    Stream(String),
    Picture(String),
}

fn text_of_head(bytes: &[u8], length: usize) -> String {
    encoding::decode(&bytes[..bytes.len().min(length)])
}

/// Whether it is meant for one, though it may be damaged.
#[cfg(not(target_arch = "wasm32"))]
pub fn is_document(bytes: &[u8]) -> bool {
    let is_text = is_text(&bytes[..bytes.len().min(HEAD_BYTES)]);
    is_text && document_line(&encoding::decode(bytes)).is_some()
}

/// How many lines stand above it, if the text holds a document.
fn document_line(text: &str) -> Option<usize> {
    let opens = |rest: &str| {
        let letters = rest.chars().filter(|letter| !letter.is_whitespace());
        String::from_iter(letters.take(OPENING.len()))
    };
    let first = opens(text);
    let is_cut_in_opening = !first.is_empty() && OPENING.starts_with(&first);
    if is_cut_in_opening || json::keys(text).any(|key| key == (1, "format")) {
        return Some(0);
    }
    let mut starts = text.match_indices('\n').take(MOST_LINES_ABOVE_A_DOCUMENT);
    starts.position(|(end, _)| opens(&text[end..]) == OPENING).map(|above| above + 1)
}

/// The `head` must be as long as [`CAPTURE_HEAD_BYTES`], if the file is.
pub fn is_capture(head: &[u8]) -> bool {
    json::keys(&text_of_head(head, HEAD_BYTES)).next().is_none() && stream::is_capture(head)
}

/// In the page, the browser decodes the other kinds.
pub fn is_known_image(head: &[u8]) -> bool {
    match head {
        [0x89, b'P', b'N', b'G', ..] | [b'G', b'I', b'F', b'8', ..] => true,
        [b'B', b'M', _, _, _, _, 0, 0, ..] => true,
        [b'P', b'1'..=b'7', b'\n' | b'\r' | b' ', ..] => true,
        [0xFF, 0xD8, 0xFF, ..]
        | [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => {
            cfg!(not(target_arch = "wasm32"))
        }
        _ => image::is_aseprite(head),
    }
}

/// Whether the browser would give only its first frame.
#[cfg(target_arch = "wasm32")]
pub fn is_animated_webp(head: &[u8]) -> bool {
    head.get(8..16) == Some(b"WEBPVP8X") && head.get(20).is_some_and(|flags| flags & 2 != 0)
}

pub fn is_text(head: &[u8]) -> bool {
    !encoding::decode(head)
        .contains(|character: char| character < ' ' && !character.is_whitespace())
}

/// Checks a file before it is read. Our own documents may be as large as their frames may, so that
/// whatever was saved opens again. A capture needs a longer `head` to be known by.
pub fn check_size(head: &[u8], size: u64) -> std::result::Result<(), LimitError> {
    let megabytes = if document_line(&text_of_head(head, CAPTURE_HEAD_BYTES)).is_some() {
        limits::MAX_FRAME_MEGABYTES * 3 / 2
    } else if size > (limits::MAX_FILE_MEGABYTES * limits::MEGABYTE) as u64 && is_capture(head) {
        limits::MAX_CAPTURE_MEGABYTES
    } else {
        limits::MAX_FILE_MEGABYTES
    };
    if size > (megabytes * limits::MEGABYTE) as u64 {
        return Err(LimitError::FileSize(megabytes));
    }
    Ok(())
}

/// The device and settings that one of our own exports names near its top.
pub fn named_setup(bytes: &[u8]) -> Option<Setup> {
    let text = text_of_head(bytes, EXPORT_HEAD_BYTES);
    if let Some((_, setup)) = mark::find(&text) {
        return Some(setup);
    }
    // A VCD, wire-json, or the first release's comments, where they run over several lines.
    let opens_settings = |line: &&str| {
        let line = line.replace([' ', '\t'], "");
        let is_json = line.starts_with(['{', '"']);
        ["$commentdevice=", "//device=", "#device="].iter().any(|start| line.starts_with(start))
            || is_json && line.contains(r#""setup":"device="#)
    };
    let lines = text.lines().skip_while(|line| !opens_settings(line));
    let words = lines
        .flat_map(|line| line.split([' ', '"']))
        .skip_while(|word| !word.starts_with("device="));
    device::parse_settings_line(words.filter(|word| !["", "//", "#"].contains(word)))
}

pub fn content<'a>(file: &'a File, options: &Options) -> Result<Content<'a>> {
    let bytes = &file.bytes[..];
    let head = &file.bytes[..file.bytes.len().min(HEAD_BYTES)];
    check_size(bytes, bytes.len() as u64)?;
    let is_raw = file.name.to_ascii_lowercase().ends_with(".bin");
    // Bare LEDs can spell an image's signature.
    if is_known_image(head) && (!is_raw || image::opens(bytes)) {
        return Ok(Content::Image(bytes));
    }
    if is_capture(bytes) {
        return Ok(Content::Capture(file));
    }
    if is_raw {
        return Ok(Content::Bytes(bytes));
    }
    if let Some(refusal) = foreign::by_signature(bytes) {
        return Err(refusal);
    }
    match is_text(head) {
        true => of_text(bytes, options),
        false if options.reading.is_some() => Ok(Content::Bytes(bytes)),
        false => Err(ImportError::Unknown),
    }
}

fn of_text(bytes: &[u8], options: &Options) -> Result<Content<'static>> {
    let text = encoding::decode(bytes);
    let damaged = |how: &str| Err(file::FileError::Damaged(how.to_owned()).into());
    match document_line(&text) {
        Some(0) if encoding::is_unicode(bytes) => return Ok(Content::Document(text)),
        Some(0) => return damaged("it is not in UTF-8; save it again as UTF-8"),
        Some(_) => return damaged("line 1 is no part of it; remove all that is above its first {"),
        None => {}
    }
    let has = |depth: usize, key: &str| json::keys(&text).any(|found| found == (depth, key));
    let is_code = text.contains(['{', '[', '('])
        || ["0x", "0X", "0b"].iter().any(|prefix| text.contains(prefix));
    // The comments of our own hex and bit strings have brackets too.
    let is_listing = match mark::find(&text) {
        Some((data, _)) => data == Data::Lines,
        None => stream::is_commented_listing(&text),
    };
    Ok(match text.trim_start().chars().next() {
        None => return Err(ImportError::Empty),
        _ if has(1, "piskel") => Content::Piskel(text),
        _ if has(3, "transfers") || has(1, "setup") && has(1, "init") => Content::Stream(text),
        Some('[') if has(2, "matrix") => Content::UnoR4(text),
        _ if has(1, "map") => Content::Ledmap(text),
        _ if wled::has_pixels(&text) => Content::WledPixels(text),
        _ if let Some(refusal) = wled::other_kind(&text) => return Err(refusal),
        _ if has(1, "meta") && has(1, "frames") => {
            return Err(ImportError::SheetDescription);
        }
        _ if has(1, "version") || has(1, "frames") => return Err(file::FileError::Foreign.into()),
        Some('{') if matrix_studio::is_leds(&text) => Content::MatrixStudio(text),
        _ if is_listing => Content::Stream(text),
        _ if let Some(refusal) = foreign::by_text(&text) => return Err(refusal),
        _ if let Some(words) = editors::link_words(&text) => Content::EditorLink(words),
        _ if options.reading.is_none()
            && let Err(title) = picture::check_for_title(&text) =>
        {
            return Err(title);
        }
        _ if is_code => Content::Source(text),
        _ if options.reading == Some(Reading::Wire) => Content::Stream(text),
        _ if picture::is_prose(&text) => return Err(ImportError::Prose),
        _ => Content::Picture(text),
    })
}

//! What a file is, from its content.

use super::{
    File, Options, Reading, Result, editors, encoding, foreign, image, matrix_studio, picture,
    stream, unreadable,
};
use crate::device::{self, Setup};
use crate::document::file;
use crate::document::mark::{self, Data};
use crate::limits::{self, LimitError};

/// How much of a file the functions that take a `head` want to see.
pub const HEAD_BYTES: usize = 128;
/// How much of a capture tells it from other text.
pub const CAPTURE_HEAD_BYTES: usize = 1 << 16;
/// Near its top, this tells a document that something has been written above.
const DOCUMENT_LINE: &str = r#""format": "ledwire","#;
const DOCUMENT_HEAD_LINES: usize = 20;

pub enum Content<'a> {
    Image(&'a [u8]),
    Bytes(&'a [u8]),
    Document(String),
    Piskel(String),
    UnoR4(String),
    MatrixStudio(String),
    EditorLink(Vec<u64>),
    Source(String),
    Capture(&'a File),
    Stream(String),
    Picture(String),
}

pub fn is_ours(head: &[u8]) -> bool {
    encoding::decode(head).replace(' ', "").contains(r#""format":"ledwire""#)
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
    let megabytes = if is_ours(&head[..head.len().min(HEAD_BYTES)]) {
        limits::MAX_FRAME_MEGABYTES * 3 / 2
    } else if size > (limits::MAX_FILE_MEGABYTES * limits::MEGABYTE) as u64
        && stream::is_capture(head)
    {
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
    let text = encoding::decode(&bytes[..bytes.len().min(4096)]);
    if let Some((_, setup)) = mark::find(&text) {
        return Some(setup);
    }
    // A VCD, wire-json, or the first release's comments. There the user's name stands in quotes,
    // and may hold anything.
    let lines = text.lines().filter(|line| !line.contains("\" for the "));
    let words = lines
        .flat_map(|line| line.split([' ', '"']))
        .skip_while(|word| !word.starts_with("device="));
    device::parse_settings_line(words.filter(|word| !["", "//", "#"].contains(word)))
}

pub fn content<'a>(file: &'a File, options: &Options) -> Result<Content<'a>> {
    let bytes = &file.bytes[..];
    let head = &file.bytes[..file.bytes.len().min(HEAD_BYTES)];
    check_size(bytes, bytes.len() as u64)?;
    if is_known_image(head) {
        return Ok(Content::Image(bytes));
    }
    let is_raw = file.name.to_ascii_lowercase().ends_with(".bin");
    if let Some(refusal) =
        foreign::by_signature(bytes).filter(|_| !is_raw && !stream::is_capture(bytes))
    {
        return unreadable(refusal);
    }
    if stream::is_capture(bytes) {
        return Ok(Content::Capture(file));
    }
    if is_raw || (options.reading.is_some() && !is_text(head)) {
        return Ok(Content::Bytes(bytes));
    }
    if !is_text(head) {
        return unreadable("this is not text, nor a kind of image or capture that ledwire reads");
    }
    let text = encoding::decode(bytes);
    if let Some(refusal) = foreign::by_text(&text) {
        return unreadable(refusal);
    }
    let first = text.trim_start().chars().next();
    let is_json_with =
        |key: &str| matches!(first, Some('{' | '[')) && text.contains(&format!("\"{key}\""));
    let is_code = text.contains(['{', '[', '('])
        || ["0x", "0X", "0b"].iter().any(|prefix| text.contains(prefix));
    // The comments of our own hex and bit strings have brackets too.
    let is_listing = match mark::find(&text) {
        Some((data, _)) => data == Data::Lines,
        None => text.contains(" bits") && text.contains("// frame 1, "),
    };
    Ok(match first {
        None => return unreadable("the file is empty"),
        _ if is_json_with("piskel") => Content::Piskel(text),
        _ if is_json_with("transfers") => Content::Stream(text),
        Some('[') if is_json_with("matrix") => Content::UnoR4(text),
        _ if is_json_with("meta") && is_json_with("frames") => {
            return unreadable(
                "this describes a sprite sheet; bring the sheet's image, and give its frames' size",
            );
        }
        _ if is_json_with("format") || is_json_with("version") || is_json_with("frames") => {
            if !encoding::is_unicode(bytes) {
                return Err(file::FileError::Damaged(
                    "it is not in UTF-8; save it again as UTF-8".to_owned(),
                )
                .into());
            }
            Content::Document(text)
        }
        Some('{') if matrix_studio::is_leds(&text) => Content::MatrixStudio(text),
        _ if text.lines().take(DOCUMENT_HEAD_LINES).any(|line| line.trim() == DOCUMENT_LINE) => {
            Content::Document(text)
        }
        _ if is_listing => Content::Stream(text),
        _ => match editors::link_words(&text) {
            Some(words) => Content::EditorLink(words),
            None if is_code => Content::Source(text),
            None if options.reading == Some(Reading::Wire) => Content::Stream(text),
            None if is_prose(&text) && !picture::is_in_color(&text) => {
                return unreadable(
                    "this is text, but no picture; to show its words, make it a message",
                );
            }
            None => Content::Picture(text),
        },
    })
}

/// Its first line has words, where a picture has single symbols.
fn is_prose(text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let is_word = |word: &str| {
        word.chars().filter(|letter| letter.is_lowercase() && *letter != 'x').count() >= 3
    };
    !first.starts_with("sep=") && first.split([' ', ',', ';', '\t']).any(is_word)
}

//! What a file is, from its content.

use super::{File, Options, Reading, Result, editors, encoding, unreadable};
use crate::device::{self, Setup};
use crate::document::file;
use crate::document::mark::{self, Data};
use crate::limits::{self, LimitError};

/// How much of a file the functions that take a `head` want to see.
pub const HEAD_BYTES: usize = 128;

pub enum Content<'a> {
    Image(&'a [u8]),
    Bytes(&'a [u8]),
    Document(String),
    Piskel(String),
    UnoR4(String),
    MatrixStudio(String),
    EditorLink(Vec<u64>),
    Source(String),
    Stream(String),
    Picture(String),
}

pub fn is_ours(head: &[u8]) -> bool {
    encoding::decode(head).replace(' ', "").contains(r#""format":"ledwire""#)
}

pub fn is_known_image(head: &[u8]) -> bool {
    matches!(
        head,
        [0x89, b'P', b'N', b'G', ..]
            | [b'G', b'I', b'F', b'8', ..]
            | [b'B', b'M', _, _, _, _, 0, 0, ..]
    )
}

pub fn is_text(head: &[u8]) -> bool {
    !encoding::decode(head)
        .contains(|character: char| character < ' ' && !character.is_whitespace())
}

/// Checks a file before it is read. Our own documents may be as large as their frames may, so that
/// whatever was saved opens again.
pub fn check_size(head: &[u8], size: u64) -> std::result::Result<(), LimitError> {
    let megabytes = if is_ours(head) {
        limits::MAX_FRAME_MEGABYTES * 3 / 2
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
    let (bytes, head) = (&file.bytes[..], &file.bytes[..file.bytes.len().min(HEAD_BYTES)]);
    check_size(head, bytes.len() as u64)?;
    if is_known_image(head) {
        return Ok(Content::Image(bytes));
    }
    let is_raw = file.name.to_ascii_lowercase().ends_with(".bin");
    if is_raw || (options.reading.is_some() && !is_text(head)) {
        return Ok(Content::Bytes(bytes));
    }
    if !is_text(head) {
        return unreadable("this is not text, nor a PNG, GIF or BMP image");
    }
    let text = encoding::decode(bytes);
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
    let is_capture = super::stream::is_capture(&text);
    Ok(match first {
        None => return unreadable("the file is empty"),
        _ if text.starts_with("STARTFONT") => {
            return unreadable("this is a font; choose it under Text, or with --font");
        }
        _ if is_json_with("piskel") => Content::Piskel(text),
        _ if is_json_with("transfers") => Content::Stream(text),
        Some('[') if is_json_with("matrix") => Content::UnoR4(text),
        _ if is_json_with("format") || is_json_with("version") || is_json_with("frames") => {
            if !encoding::is_unicode(bytes) {
                return Err(file::FileError::Damaged(
                    "it is not in UTF-8; save it again as UTF-8".to_owned(),
                )
                .into());
            }
            Content::Document(text)
        }
        Some('{') if text.contains("{anim") => Content::MatrixStudio(text),
        _ if is_capture || is_listing => Content::Stream(text),
        _ => match editors::link_words(&text) {
            Some(words) => Content::EditorLink(words),
            None if is_code => Content::Source(text),
            None if options.reading == Some(Reading::Wire) => Content::Stream(text),
            None => Content::Picture(text),
        },
    })
}

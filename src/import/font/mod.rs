//! Font files, told apart by their content.

mod bdf;
mod charset;
mod columns;
mod dmd;
mod error;
mod gfx;
mod glyph_names;
mod header;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use error::FontError;

use super::encoding;
use crate::lettering::{self, Fonts, Typeface};
use crate::limits::{LimitError, MAX_FILE_MEGABYTES, MAX_STORED_FONT_KILOBYTES, MEGABYTE};
use error::{Result, at_line};
use header::{Declaration, HeaderFont};

/// A font that a document cannot store is added to `fonts`, and known by the file's `name`.
pub fn read(name: &str, bytes: &[u8], fonts: &mut Fonts) -> Result<Typeface> {
    if bytes.len() > MAX_FILE_MEGABYTES * MEGABYTE {
        return Err(LimitError::FileSize(MAX_FILE_MEGABYTES).into());
    }
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    if let Some((kind, remedy)) = foreign_kind(bytes) {
        return Err(FontError::Foreign { kind, remedy });
    }
    let font: Arc<[u8]> = if is_outline_font(bytes) {
        let font = bytes.into();
        lettering::check_outline_font(&font)?;
        font
    } else {
        let packed = read_bitmap_font(name, &encoding::decode(bytes))?;
        if packed.len() <= MAX_STORED_FONT_KILOBYTES * 1024 {
            return Ok(Typeface::Own(packed.into()));
        }
        packed.into()
    };
    Ok(Typeface::Outline { name: name.to_owned(), id: fonts.add_font(font) })
}

/// Whether a source file is a font and nothing else.
pub(super) fn is_header(text: &str) -> bool {
    header::declarations(text).is_ok_and(|all| match all.len() {
        1 => dmd::read(&all[0]).is_ok() || all[0].head.contains(&"fontType_t"),
        3 => all.iter().any(gfx::is_font),
        _ => false,
    })
}

fn is_outline_font(bytes: &[u8]) -> bool {
    [b"\0\x01\0\0", b"OTTO", b"true", b"ttcf"].iter().any(|magic| bytes.starts_with(*magic))
}

/// What the file is and what to do about it, for fonts that users are likely to try.
fn foreign_kind(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    let original = "use the font's TTF or OTF";
    Some(match bytes {
        [b'w', b'O', b'F', b'F', ..] => ("a WOFF web font", original),
        [b'w', b'O', b'F', b'2', ..] => ("a WOFF2 web font", original),
        [0x80, 0x01, ..] | [b'%', b'!', ..] => ("a PostScript Type 1 font", original),
        [0x01, b'f', b'c', b'p', ..] => ("a PCF font", "convert it with pcf2bdf"),
        [0x36, 0x04, ..] | [0x72, 0xB5, 0x4A, 0x86, ..] => {
            ("a PSF console font", "convert it to BDF")
        }
        [b'M', b'Z', ..] => ("a Windows FON font or a program", "convert a font to BDF"),
        [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => ("a compressed archive", "unpack it first"),
        _ => return None,
    })
}

fn read_bitmap_font(name: &str, text: &str) -> Result<Vec<u8>> {
    if text.trim().is_empty() {
        return Err(FontError::Empty);
    }
    if bdf::is_bdf(text) {
        return bdf::read(text);
    }
    if text.contains("U8G2_FONT_SECTION") || text.contains("U8G_FONT_SECTION") {
        return Err(FontError::Foreign {
            kind: "a U8g2 font",
            remedy: "use the BDF that it was made from",
        });
    }
    let declarations = header::declarations(text)?;
    let font = if declarations.iter().any(gfx::is_font) {
        gfx::read(&declarations)?
    } else {
        read_only_font(&declarations)?
    };
    font.pack(charset::named_in(name).or_else(|| charset::named_in(text)))
}

/// A sketch may have other arrays beside its font.
fn read_only_font(declarations: &[Declaration]) -> Result<HeaderFont> {
    let read = |array| {
        dmd::read(array)
            .or_else(|error| columns::parola(array).or_else(|| columns::table(array)).ok_or(error))
    };
    let mut fonts = declarations.iter().filter_map(|array| Some((array, read(array).ok()?)));
    match (fonts.next(), fonts.next()) {
        (Some(_), Some((other, _))) => {
            at_line(other.line, FontError::SecondFont { font: other.name.into() })
        }
        (Some((_, only)), None) => Ok(only),
        (None, _) => read(
            declarations
                .iter()
                .max_by_key(|array| array.numbers.len())
                .ok_or(FontError::Unknown)?,
        ),
    }
}

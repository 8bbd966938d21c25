//! Adafruit GFX fonts: a `GFXfont` that names an array of `GFXglyph`s and one of bits.

use std::collections::BTreeMap;

use super::error::{FontError, Result, at_line};
use super::header::{Declaration, HeaderFont};
use crate::lettering::{Glyph, Spacing};
use crate::limits::{LimitError, MAX_GLYPH_SIDE, MAX_GLYPHS};

/// Glyphs may share their bits, so the size of the file does not bound their memory.
const MOST_PIXELS: usize = 8_000_000;

pub fn is_font(declaration: &Declaration) -> bool {
    declaration.head.contains(&"GFXfont")
}

/// A header may hold one font in parts, such as Latin and Cyrillic.
pub fn read(declarations: &[Declaration]) -> Result<HeaderFont> {
    let mut glyphs = BTreeMap::new();
    let mut named = BTreeMap::new();
    let mut pixels = 0;
    for font in declarations.iter().filter(|declaration| is_font(declaration)) {
        let (codes, table, bits) = parts(font, declarations)?;
        for ((code, entry), first) in codes.zip(table.numbers.as_chunks().0).zip((0..).step_by(6)) {
            let name =
                table.name_of(first..first + 6).filter(|own| code >= 0x7F && !own.is_ascii());
            named.extend(name.map(|own| (code, own)));
            let Some(glyph) = glyph(entry, &bits)? else {
                return at_line(
                    font.line,
                    FontError::OutsideBitmap { font: font.name.into(), code },
                );
            };
            pixels += glyph.dots.columns().len() * glyph.dots.rows().len();
            if pixels > MOST_PIXELS || glyphs.len() == MAX_GLYPHS {
                return Err(LimitError::GlyphCount.into());
            }
            if glyphs.insert(code, glyph).is_some() {
                return at_line(font.line, FontError::SecondFont { font: font.name.into() });
            }
        }
    }
    // The font's own line height is for paragraphs on a screen, and would waste a display's rows.
    let inked =
        || glyphs.values().filter(|glyph| !glyph.dots.is_empty()).map(|glyph| glyph.dots.rows());
    let top = inked().map(|rows| rows.start).min().unwrap_or(0);
    let bottom = inked().map(|rows| rows.end).max().unwrap_or(0);
    for glyph in glyphs.values_mut() {
        glyph.dots = glyph.dots.moved((0, -top)).collect();
    }
    Ok(HeaderFont { height: bottom.abs_diff(top), spacing: Spacing::Own, glyphs, named })
}

type Parts<'a> = (std::ops::RangeInclusive<u32>, &'a Declaration<'a>, Vec<u8>);

/// A font's codes, its table of glyphs and its bits.
fn parts<'a>(font: &Declaration, declarations: &'a [Declaration]) -> Result<Parts<'a>> {
    let named = |is_table: bool| {
        let mut arrays = declarations.iter().filter(|array| font.words.contains(&array.name));
        arrays.find(|array| array.head.contains(&"GFXglyph") == is_table)
    };
    let (Some(table), Some(bits)) = (named(true), named(false)) else {
        return at_line(font.line, FontError::MissingPart { font: font.name.into() });
    };
    let (&[first @ 0..=0xFFFF, last @ 0..=0xFFFF, _line_height], None) =
        (&font.numbers[..], &font.unsupported)
    else {
        return at_line(font.line, FontError::BadEnding { font: font.name.into() });
    };
    let codes = first.unsigned_abs()..=last.unsigned_abs();
    let (entries, []) = table.plain_numbers()?.as_chunks::<6>() else {
        return at_line(table.line, FontError::BadGlyph { table: table.name.into() });
    };
    let needed = codes.clone().count();
    // Many fonts give the code after their last.
    if entries.len() + 1 < needed {
        return at_line(
            table.line,
            FontError::TooFewGlyphs {
                table: table.name.into(),
                found: entries.len(),
                font: font.name.into(),
                needed,
            },
        );
    }
    Ok((codes, table, bits.bytes()?))
}

/// With its origin on the baseline. Its rows follow one another with no padding, high bit first.
fn glyph(
    &[offset, width, height, advance, left, top]: &[i32; 6],
    bits: &[u8],
) -> Result<Option<Glyph>> {
    let sizes = [width, height, advance, left, top];
    if sizes.iter().any(|size| size.unsigned_abs() as usize > MAX_GLYPH_SIDE) {
        return Err(LimitError::GlyphSize.into());
    }
    let [width, height, advance, left, top] = sizes.map(|size| size as isize);
    let count = width.max(0) * height.max(0);
    let from_offset = usize::try_from(offset).ok().and_then(|offset| bits.get(offset..));
    let Some(bytes) = from_offset.unwrap_or_default().get(..count.unsigned_abs().div_ceil(8))
    else {
        return Ok(None);
    };
    let lit = (0..count).filter(|index| bytes[index.unsigned_abs() / 8] << (index % 8) >= 0x80);
    let dots = lit.map(|index| (left + index % width, top + index / width)).collect();
    Ok(Some(Glyph { dots, advance }))
}

//! Bitmap fonts, in the packed forms that fonts/README.md describes.

use super::Dots;
use crate::limits::MAX_GLYPH_SIDE;

/// No height, and no first byte of a TTF or OTF.
const OWN_SPACING_MARK: u8 = 0xFF;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    /// Each glyph is in a cell, which proportional text trims to the ink.
    Cells,
    /// The font says how far apart its glyphs stand.
    Own,
}

/// Its origin is at the top of the line.
#[derive(Debug, Clone, PartialEq)]
pub struct Glyph {
    pub dots: Dots,
    pub advance: isize,
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    code: u32,
    left: i8,
    advance: u8,
    columns: &'a [u8],
}

pub struct BitmapFont<'a> {
    pub height: usize,
    pub spacing: Spacing,
    /// In the order of their codes.
    entries: Vec<Entry<'a>>,
}

pub fn is_packed(bytes: &[u8]) -> bool {
    let is_height = |byte: u8| (1..=MAX_GLYPH_SIDE).contains(&byte.into());
    matches!(*bytes, [OWN_SPACING_MARK, height, ..] | [height, ..] if is_height(height))
}

impl<'a> BitmapFont<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let (spacing, height, mut rest) = match bytes {
            _ if !is_packed(bytes) => return None,
            [OWN_SPACING_MARK, height, rest @ ..] => (Spacing::Own, usize::from(*height), rest),
            [height, rest @ ..] => (Spacing::Cells, usize::from(*height), rest),
            [] => return None,
        };
        let mut entries = Vec::new();
        while let &[low, middle, high, width, ref tail @ ..] = rest {
            let (&[left, advance], tail) = match spacing {
                Spacing::Cells => (&[0, width], tail),
                Spacing::Own => tail.split_first_chunk()?,
            };
            let columns;
            (columns, rest) = tail.split_at_checked(usize::from(width) * height.div_ceil(8))?;
            let code = u32::from_le_bytes([low, middle, high, 0]);
            entries.push(Entry { code, left: left.cast_signed(), advance, columns });
        }
        entries.sort_by_key(|entry| entry.code);
        Some(Self { height, spacing, entries })
    }

    pub fn first_code(&self) -> Option<u32> {
        self.entries.first().map(|entry| entry.code)
    }

    pub fn has(&self, character: char) -> bool {
        self.entry(character).is_some()
    }

    pub fn glyph(&self, character: char) -> Option<Glyph> {
        let entry = self.entry(character)?;
        let mut points = Vec::new();
        for (x, column) in (entry.left.into()..).zip(entry.columns.chunks(self.height.div_ceil(8)))
        {
            let lit = (0..self.height).filter(|y| column[y / 8] >> (y % 8) & 1 == 1);
            points.extend(lit.map(|y| (x, y as isize)));
        }
        Some(Glyph { dots: points.into_iter().collect(), advance: entry.advance.into() })
    }

    /// Of two glyphs for one character, the later counts.
    fn entry(&self, character: char) -> Option<&Entry<'a>> {
        let end = self.entries.partition_point(|entry| entry.code <= character.into());
        self.entries[..end].last().filter(|entry| entry.code == u32::from(character))
    }
}

/// A glyph's cell is as wide as its advance. Dots outside the cell or the line are left out.
pub fn pack(
    height: usize,
    spacing: Spacing,
    glyphs: impl IntoIterator<Item = (char, Glyph)>,
) -> Vec<u8> {
    let mut bytes = Vec::from_iter((spacing == Spacing::Own).then_some(OWN_SPACING_MARK));
    bytes.push(height as u8);
    for (character, Glyph { dots, advance }) in glyphs {
        let columns = if spacing == Spacing::Own { dots.columns() } else { 0..advance };
        bytes.extend(&u32::from(character).to_le_bytes()[..3]);
        bytes.push(columns.len() as u8);
        if spacing == Spacing::Own {
            bytes.extend([columns.start as u8, advance.max(0) as u8]);
        }
        let mut bits = vec![0_u64; columns.len()];
        for (x, y) in dots.points() {
            if columns.contains(&x) && (0..height as isize).contains(&y) {
                bits[x.abs_diff(columns.start)] |= 1 << y;
            }
        }
        for column in bits {
            bytes.extend(&column.to_le_bytes()[..height.div_ceil(8)]);
        }
    }
    bytes
}

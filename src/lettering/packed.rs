//! Bitmap fonts, in the packed form that fonts/README.md describes.

use std::collections::BTreeMap;

use super::Typeface;
use crate::frame::{Extent, Led, Picture};

/// From the shortest to the tallest.
const BUILT_IN: [(&str, &[u8]); 6] = [
    ("4x6", include_bytes!("../../fonts/4x6.bin")),
    ("5x7", include_bytes!("../../fonts/5x7.bin")),
    ("5x8", include_bytes!("../../fonts/5x8.bin")),
    ("6x10", include_bytes!("../../fonts/6x10.bin")),
    ("7x14-bold", include_bytes!("../../fonts/7x14-bold.bin")),
    ("9x15-bold", include_bytes!("../../fonts/9x15-bold.bin")),
];

pub const LARGEST_GLYPH: usize = 64;

pub struct BitmapFont<'a> {
    pub height: usize,
    /// Each glyph's columns.
    glyphs: BTreeMap<u32, &'a [u8]>,
}

impl<'a> BitmapFont<'a> {
    /// `rows` is how many a line of text may take.
    pub fn of(typeface: &'a Typeface, rows: usize) -> Option<Self> {
        Self::parse(match typeface {
            Typeface::Auto => {
                BUILT_IN
                    .iter()
                    .rfind(|(_, font)| usize::from(font[0]) <= rows)
                    .unwrap_or(&BUILT_IN[0])
                    .1
            }
            Typeface::BuiltIn(name) => BUILT_IN.iter().find(|(id, _)| id == name)?.1,
            Typeface::Own(bytes) => bytes,
            Typeface::Outline { .. } => return None,
        })
    }

    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let (&height, mut rest) = bytes.split_first()?;
        let (height, mut glyphs) = (usize::from(height), BTreeMap::new());
        while let [low, middle, high, width, tail @ ..] = rest {
            let columns;
            (columns, rest) = tail.split_at_checked(usize::from(*width) * height.div_ceil(8))?;
            glyphs.insert(u32::from_le_bytes([*low, *middle, *high, 0]), columns);
        }
        (1..=LARGEST_GLYPH).contains(&height).then_some(Self { height, glyphs })
    }

    pub fn pack(height: usize, glyphs: &[(char, Picture)]) -> Vec<u8> {
        let mut bytes = vec![height as u8];
        for (character, picture) in glyphs {
            bytes.extend(&u32::from(*character).to_le_bytes()[..3]);
            bytes.push(picture.extent().width as u8);
            for x in 0..picture.extent().width {
                let column = (0..height)
                    .fold(0, |bits, y| bits | u64::from(picture.is_lit(Led::at(x, y), 0)) << y);
                bytes.extend(&column.to_le_bytes()[..height.div_ceil(8)]);
            }
        }
        bytes
    }

    pub fn has(&self, character: char) -> bool {
        character == ' ' || self.glyphs.contains_key(&character.into())
    }

    /// A proportional glyph is its ink and one dark column.
    pub fn glyph(&self, character: char, proportional: bool) -> Picture {
        let blank = [0; LARGEST_GLYPH * 8];
        let column_bytes = self.height.div_ceil(8);
        let stored = self.glyphs.get(&character.into()).copied();
        let mut columns: Vec<_> = stored
            .unwrap_or(&blank[..self.height.div_ceil(2) * column_bytes])
            .chunks(column_bytes)
            .collect();
        let has_ink = |column: &&[u8]| column.iter().any(|&byte| byte != 0);
        match (columns.iter().position(has_ink), columns.iter().rposition(has_ink)) {
            _ if !proportional => {}
            (Some(first), Some(last)) => {
                columns = [&columns[first..=last], &[&blank[..column_bytes]]].concat()
            }
            _ => columns.truncate(columns.len().div_ceil(2)),
        }
        Picture::from_fn(Extent::mono(columns.len(), self.height), |Led { x, y }, _| {
            columns[x][y / 8] >> (y % 8) & 1 == 1
        })
    }
}

//! The fonts of the DMD and DMD2 libraries, which GLCD FontCreator writes: one array of a size, a
//! width, a height, a first code, a count, each glyph's width, and their columns.

use std::collections::BTreeMap;

use super::error::{FontError, Result, UnlikeDmd, at_line};
use super::header::{Declaration, HeaderFont};
use crate::lettering::{Dots, Glyph, Spacing};
use crate::limits::{LimitError, MAX_GLYPH_SIDE};

const SPACE: u32 = 0x20;

pub fn read(array: &Declaration) -> Result<HeaderFont> {
    let not_dmd = |why| at_line(array.line, FontError::NotDmd { array: array.name.into(), why });
    let bytes = array.bytes()?;
    let &[
        size_high,
        size_low,
        fixed_width,
        height @ 1..=0xFF,
        first,
        count @ 1..=0xFF,
        ref rest @ ..,
    ] = &bytes[..]
    else {
        return not_dmd(UnlikeDmd::Beginning);
    };
    let height = usize::from(height);
    let count = usize::from(count);
    // A size of zero marks a font of one width, which has no table of widths.
    let is_fixed = size_high == 0 && size_low == 0;
    let (widths, mut columns) = match rest.split_at_checked(count) {
        _ if is_fixed => (vec![fixed_width; count], rest),
        Some((widths, columns)) => (widths.to_vec(), columns),
        None => return not_dmd(UnlikeDmd::Widths { count }),
    };
    let sizes = widths.iter().map(|&width| usize::from(width) * height.div_ceil(8));
    let needed: usize = sizes.clone().sum();
    // A font of 224 glyphs may count one fewer, as the libraries' index would overflow.
    let spare = sizes.clone().max().filter(|_| usize::from(first) + count == 0xFF).unwrap_or(0);
    if !(needed..=needed + spare).contains(&columns.len()) {
        return not_dmd(UnlikeDmd::Length { needed, found: columns.len() });
    }
    if height > MAX_GLYPH_SIDE || widths.iter().any(|&width| usize::from(width) > MAX_GLYPH_SIDE) {
        return Err(LimitError::GlyphSize.into());
    }
    let mut glyphs = BTreeMap::new();
    for (code, size) in (u32::from(first)..).zip(sizes).filter(|&(_, size)| size > 0) {
        let own;
        (own, columns) = columns.split_at(size);
        glyphs.insert(code, glyph(own, height));
    }
    if !is_fixed {
        // As the DMD library has it, a space is as wide as an n.
        let advance =
            glyphs.get(&'n'.into()).map_or(isize::from(fixed_width) + 1, |n: &Glyph| n.advance);
        glyphs.entry(SPACE).or_insert(Glyph { dots: Dots::default(), advance });
    }
    let spacing = if is_fixed { Spacing::Cells } else { Spacing::Own };
    // The libraries leave a dark column after each glyph, and a dark row under each line.
    Ok(HeaderFont {
        height: (height + 1).min(MAX_GLYPH_SIDE),
        spacing,
        glyphs,
        named: BTreeMap::new(),
    })
}

/// Bands of eight rows, with the top row lowest. The last band ends at the glyph's bottom.
fn glyph(bytes: &[u8], height: usize) -> Glyph {
    let width = bytes.len() / height.div_ceil(8);
    let mut points = Vec::new();
    for (band, columns) in bytes.chunks(width).enumerate() {
        let top = (band * 8).min(height.saturating_sub(8));
        for (x, column) in (0..).zip(columns) {
            let lit = (band * 8..=height.min(top + 7)).filter(|y| column >> (y - top) & 1 == 1);
            points.extend(lit.map(|y| (x, y as isize)));
        }
    }
    Glyph { dots: points.into_iter().collect(), advance: width as isize + 1 }
}

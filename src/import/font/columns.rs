//! Fonts of eight rows with a byte for each column: MD_MAX72XX's, which Parola takes, and plain tables.

use std::collections::BTreeMap;

use super::header::{Declaration, HeaderFont};
use crate::frame::Offset;
use crate::lettering::{Dots, Glyph, Spacing};

const HEIGHT: usize = 8;
const SPACE: usize = 0x20;

/// Where a bit of a glyph's byte lies.
type Way = fn(isize, isize) -> Offset;

/// Columns with the low bit on top, or the high; and rows with the high bit on the left, or the low.
const WAYS: [Way; 4] = [
    |byte, bit| (byte, bit),
    |byte, bit| (byte, 7 - bit),
    |byte, bit| (7 - bit, byte),
    |byte, bit| (bit, byte),
];

fn dots(bytes: &[u8], way: Way) -> Dots {
    let lit = |(index, &byte): (isize, &u8)| {
        (0..8).filter(move |bit| byte >> bit & 1 == 1).map(move |bit| way(index, bit))
    };
    (0..).zip(bytes).flat_map(lit).collect()
}

/// Each glyph is its width and its columns. Without a header, there are 256.
pub fn parola(array: &Declaration) -> Option<HeaderFont> {
    let bytes = array.bytes().ok()?;
    let (codes, mut rest) = match bytes[..] {
        [b'F', 1, first, last, _, ref rest @ ..] => (u32::from(first)..=last.into(), rest),
        [b'F', 2, a, b, c, d, _, ref rest @ ..] => {
            (u16::from_be_bytes([a, b]).into()..=u16::from_be_bytes([c, d]).into(), rest)
        }
        _ => (0..=255, &bytes[..]),
    };
    let is_said = array.head.contains(&"fontType_t") || rest.len() < bytes.len();
    let (mut glyphs, mut named) = (BTreeMap::new(), BTreeMap::new());
    for code in codes {
        // The library reads no further than a text asks, so many fonts stop early.
        let Some((&width, after)) = rest.split_first() else {
            return is_said.then_some(font(glyphs, named, Spacing::Own));
        };
        let (start, columns);
        (start, (columns, rest)) =
            (bytes.len() - rest.len(), after.split_at_checked(width.into())?);
        if width > 0 {
            glyphs.insert(
                code,
                Glyph { dots: dots(columns, WAYS[0]), advance: isize::from(width) + 1 },
            );
            let name = array.name_of(start..start + 1 + columns.len());
            named.extend(name.filter(|own| !own.is_ascii()).map(|own| (code, own)));
        }
    }
    (rest.is_empty() || is_said).then(|| font(glyphs, named, Spacing::Own))
}

fn font(glyphs: BTreeMap<u32, Glyph>, named: BTreeMap<u32, char>, spacing: Spacing) -> HeaderFont {
    HeaderFont { height: HEIGHT, spacing, glyphs, named }
}

/// Every glyph has as many bytes, and nothing says which way they lie.
pub fn table(array: &Declaration) -> Option<HeaderFont> {
    let bytes = array.bytes().ok()?;
    // Some tables start by saying how many bytes each glyph takes.
    let told = bytes.split_first().map(|(&stride, rest)| (usize::from(stride), rest));
    let told = told.filter(|&(stride, rest)| stride >= 3 && has_widths(rest, stride, 0));
    let (strides, skipped) = match (told, array.group) {
        (Some((stride, _)), _) => (stride..=stride, 1),
        (None, group) => (group.map_or(3..=10, |group| group..=group), 0),
    };
    let bytes = &bytes[skipped..];
    let strides = strides.filter(|&stride| stride >= 3 && bytes.len().is_multiple_of(stride));
    let readings = strides.filter_map(|stride| {
        let cells = cells(bytes, stride)?;
        let starts = (skipped..).step_by(stride).take(cells.len());
        let names = starts.map(|start| array.name_of(start..start + stride)).collect();
        Some((characters(&cells, names)?, cells))
    });
    let fonts = readings.flat_map(|(codes, cells)| {
        let width = cells.iter().map(|cell| cell.rows.len()).max().unwrap_or(0);
        WAYS.into_iter().enumerate().take(if width >= 7 { 4 } else { 2 }).map(move |(at, way)| {
            let glyph = |cell: &Cell| Glyph {
                dots: dots(if at < 2 { cell.columns } else { cell.rows }, way),
                advance: if width == 8 { 8 } else { width as isize + 1 },
            };
            let glyphs = codes.iter().zip(&cells);
            BTreeMap::from_iter(glyphs.filter_map(|(code, cell)| Some(((*code)?, glyph(cell)))))
        })
    });
    let (likeness, mut glyphs) = Vec::from_iter(fonts.map(|glyphs| (likeness(&glyphs), glyphs)))
        .into_iter()
        .rev()
        .max_by_key(|&(likeness, _)| likeness)?;
    let top = glyphs
        .values()
        .filter(|glyph| !glyph.dots.is_empty())
        .map(|glyph| glyph.dots.rows().start)
        .min()?;
    glyphs.values_mut().for_each(|glyph| glyph.dots = glyph.dots.moved((0, -top)).collect());
    let named = glyphs
        .keys()
        .filter_map(|&code| Some((code, char::from_u32(code.checked_sub(NAMED)?)?)))
        .collect();
    (likeness > 0).then(|| font(glyphs, named, Spacing::Cells))
}

/// A glyph's own bytes, if they are rows and if they are columns.
struct Cell<'a> {
    rows: &'a [u8],
    columns: &'a [u8],
}

/// Whether that byte of every glyph is its width. No row or column of ink is both so small and so seldom empty.
fn has_widths(bytes: &[u8], stride: usize, at: usize) -> bool {
    let inked = || bytes.chunks_exact(stride).filter(|cell| cell.iter().any(|&byte| byte != 0));
    let widths = || inked().map(|cell| usize::from(cell[at]));
    bytes.len().is_multiple_of(stride)
        && widths().all(|width| width <= stride.max(9))
        && 2 * widths().filter(|&width| width >= 3).count() > inked().count()
}

/// A glyph may have its width in front or behind. In MaxMatrix's tables, its height follows that.
fn cells<'a>(bytes: &'a [u8], stride: usize) -> Option<Vec<Cell<'a>>> {
    let whole = |own| Cell { rows: own, columns: own };
    let after_size = |cell: &'a [u8]| {
        cell[2..].get(..cell[0].into()).filter(|_| (5..=8).contains(&cell[1])).map(whole)
    };
    let (is_in_front, is_behind) =
        (has_widths(bytes, stride, 0), has_widths(bytes, stride, stride - 1));
    let plain = |cell: &'a [u8]| match cell {
        [width, rows @ ..] if is_in_front => {
            Cell { rows, columns: rows.get(..(*width).into()).unwrap_or(rows) }
        }
        [own @ .., _] if is_behind => whole(own),
        _ => whole(cell),
    };
    let sized: Option<_> = bytes.chunks(stride).map(after_size).collect();
    let most = if is_in_front || is_behind { 9 } else { 8 };
    sized.or_else(|| (stride <= most).then(|| bytes.chunks(stride).map(plain).collect()))
}

/// Added to a character that a comment names, so that it meets no code of the table's own.
const NAMED: u32 = 1 << 24;

/// The code of each glyph: by the comments, or by where the space lies, or by how many there are.
fn characters(cells: &[Cell], names: Vec<Option<char>>) -> Option<Vec<Option<u32>>> {
    let count = cells.len();
    let is_blank = |index: usize| cells[index].rows.iter().all(|&byte| byte == 0);
    let first = match count {
        127.. if is_blank(SPACE) && !is_blank(SPACE + 1) => Some(0),
        59.. if is_blank(0) && !is_blank(1) => Some(SPACE),
        26 => Some(usize::from(b'A')),
        10 => Some(usize::from(b'0')),
        _ => None,
    };
    let is_all_named = 2 * names.iter().flatten().count() > count;
    let code = |(index, name): (usize, Option<char>)| match (name, first) {
        (Some(own), _) if !own.is_ascii() => Some(NAMED + u32::from(own)),
        (Some(own), _) if is_all_named && count < 59 => Some(own.into()),
        (_, Some(first)) => Some((first + index) as u32),
        (name, None) => name.map(u32::from),
    };
    (first.is_some() || is_all_named).then(|| names.into_iter().enumerate().map(code).collect())
}

/// How well the ink of a few lopsided characters lies where it should: on the left, and low or high.
fn likeness(glyphs: &BTreeMap<u32, Glyph>) -> isize {
    let leaning = |&(character, left, high): &(char, isize, isize)| {
        let dots = &glyphs.get(&character.into()).filter(|glyph| !glyph.dots.is_empty())?.dots;
        let (columns, rows) = (dots.columns(), dots.rows());
        let lean = |(x, y)| {
            left * (columns.start + columns.end - 1 - 2 * x)
                + high * (rows.start + rows.end - 1 - 2 * y)
        };
        Some(16 * dots.points().map(lean).sum::<isize>() / dots.points().count() as isize)
    };
    let sum = |characters: &[_]| characters.iter().filter_map(leaning).reduce(|sum, own| sum + own);
    sum(&[('L', 1, -1), ('F', 1, 1), ('P', 1, 1)])
        .or_else(|| sum(&[('7', 0, 1), ('9', -1, 1), ('6', 1, -1)]))
        .unwrap_or(0)
}

//! BDF fonts, whose encodings are taken as Unicode.

use crate::frame::{Extent, Led, Picture};
use crate::import::{Result, at_line, encoding, unreadable};
use crate::lettering::{BitmapFont, LARGEST_GLYPH, Typeface};

const MOST_GLYPHS: usize = 65_536;

/// A width, a height, and the offset of the bottom left corner from the origin.
type Bounds = [isize; 4];

pub fn read(bytes: &[u8]) -> Result<Typeface> {
    let text = encoding::decode(bytes);
    if !text.trim_start().starts_with("STARTFONT") {
        return unreadable("this is not a BDF font: it does not begin with STARTFONT");
    }
    let mut lines = (1..).zip(text.lines().map(str::trim));
    let (mut cell, mut bounds): (Option<Bounds>, Bounds) = (None, [0; 4]);
    let (mut code, mut advance, mut glyphs) = (None, 0, Vec::new());
    while let Some((line, text)) = lines.next() {
        let (keyword, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        match (keyword, cell) {
            ("FONTBOUNDINGBOX", None) => cell = Some(numbers(rest, line)?),
            ("ENCODING", _) => code = rest.trim().parse().ok().and_then(char::from_u32),
            ("DWIDTH", _) => [advance] = numbers(rest, line)?,
            ("BBX", _) => bounds = numbers(rest, line)?,
            ("BITMAP", Some(cell)) if glyphs.len() < MOST_GLYPHS => {
                let rows: Vec<_> = lines.by_ref().take(bounds[1].unsigned_abs()).collect();
                let glyph = glyph(&rows, bounds, cell, advance)?;
                glyphs.extend(code.take().map(|character| (character, glyph)));
            }
            ("BITMAP", Some(_)) => {
                return at_line(line, format!("the font has more than {MOST_GLYPHS} glyphs"));
            }
            ("BITMAP", None) => {
                return at_line(line, "FONTBOUNDINGBOX must come before the glyphs");
            }
            _ => {}
        }
    }
    match cell {
        Some([_, height @ (1..), ..]) if !glyphs.is_empty() => {
            Ok(Typeface::Own(BitmapFont::pack(height.unsigned_abs(), &glyphs).into()))
        }
        _ => unreadable("the font has no glyphs"),
    }
}

fn numbers<const COUNT: usize>(text: &str, line: usize) -> Result<[isize; COUNT]> {
    let in_range = |word: &str| {
        word.parse().ok().filter(|number: &isize| number.unsigned_abs() <= LARGEST_GLYPH)
    };
    let found: Option<Vec<isize>> = text.split_whitespace().take(COUNT).map(in_range).collect();
    let problem = || {
        at_line(
            line,
            format!("expected {COUNT} numbers of at most {LARGEST_GLYPH}, the largest glyph"),
        )
    };
    found.and_then(|found| found.try_into().ok()).map_or_else(problem, Ok)
}

fn glyph(
    rows: &[(usize, &str)],
    [width, height, left, bottom]: Bounds,
    cell: Bounds,
    advance: isize,
) -> Result<Picture> {
    let (left, top) = (left.max(0), cell[1] + cell[3] - height - bottom);
    let extent =
        Extent::mono(advance.max(left + width).max(0).unsigned_abs(), cell[1].unsigned_abs());
    let mut picture = Picture::dark(extent);
    for (y, &(line, row)) in rows.iter().enumerate() {
        for x in 0..width.unsigned_abs() {
            let Some(digit) =
                row.as_bytes().get(x / 4).and_then(|&digit| char::from(digit).to_digit(16))
            else {
                return at_line(line, format!("expected a row of {width} pixels in hex"));
            };
            let led = Led::at(x, y).moved((left, top));
            picture.set(led, 0, extent.contains(led) && digit >> (3 - x % 4) & 1 == 1);
        }
    }
    Ok(picture)
}

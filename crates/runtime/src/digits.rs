//! Text on segment digits. A digit is a column, and each of its LEDs a row.
#![cfg(feature = "digits")]

use super::canvas::Canvas;
use super::item::{Area, Item};
use super::schema::*;
use super::text::{Shape, Spelling};

#[derive(Default)]
pub struct Cells {
    count: i32,
    colons: u8,
    before_colon: i32,
    has_apostrophe: bool,
}

/// A bit for each row.
fn segments_of(item: &Item, token: u8) -> u32 {
    let (glyphs, token) = (item.content.link(text::GLYPHS), usize::from(token));
    #[cfg(feature = "wide-digits")]
    if item.size().1 > row::EIGHTH_SEGMENT {
        return u32::from(glyphs.u8(2 * token))
            | (u32::from(glyphs.u8(2 * token + 1)) << row::EIGHTH_SEGMENT);
    }
    glyphs.u8(token).into()
}

impl Cells {
    /// Gives `visit` each cell's number and rows. One that gains a point is given again.
    fn walk(item: &Item, spell: Spelling, visit: &mut dyn FnMut(i32, u32)) -> Self {
        let mut cells = Self::default();
        let mut lacks_point = None;
        spell(&mut |token| match token {
            token::APOSTROPHE => cells.has_apostrophe = true,
            token::COLON => {
                cells.colons = cells.colons.saturating_add(1);
                cells.before_colon = cells.count;
                lacks_point = None;
            }
            token::POINT => {
                cells.count += i32::from(lacks_point.is_none());
                visit(cells.count - 1, lacks_point.take().unwrap_or(0) | (1 << row::POINT));
            }
            _ => {
                let segments = segments_of(item, token);
                visit(cells.count, segments);
                cells.count += 1;
                lacks_point = Some(segments);
            }
        });
        cells
    }

    /// Where it starts while it stands still, if it fits. A colon overrules its alignment.
    fn first_digit(&self, item: &Item, aligned: i32) -> Option<i32> {
        let first = match self.colons {
            0 => aligned,
            1 => i32::from(item.content.u8(text::COLON)) - self.before_colon,
            _ => return None,
        };
        (first >= 0 && first + self.count <= item.size().0).then_some(first)
    }
}

impl Shape for Cells {
    fn measure(item: &Item, spell: Spelling) -> Self {
        Self::walk(item, spell, &mut |_, _| {})
    }

    fn size(&self) -> (i32, i32) {
        (self.count, row::POINT + 1)
    }

    fn fits(&self, item: &Item) -> bool {
        self.first_digit(item, 0).is_some()
    }

    fn draw(&self, area: &mut Area, spell: Spelling, first: i32, _: i32) {
        Self::walk(area.item, spell, &mut |number, lit| {
            if lit != 0 && (0..area.size().0).contains(&(first + number)) {
                let rows = (0..=row::POINT).chain(row::EIGHTH_SEGMENT..area.size().1);
                rows.for_each(|y| area.plot(first + number, y, (lit >> y & 1) as _));
            }
        });
    }

    fn draw_still(&self, area: &mut Area, spell: Spelling, x: i32, y: i32) {
        self.draw(area, spell, self.first_digit(area.item, x).unwrap_or(x.max(0)), y);
        #[cfg(feature = "marks")]
        // Their rows lie below the area's, so a text that covers leaves another's marks lit.
        for (is_lit, at, y) in [
            (self.colons > 0, text::COLON, row::COLON),
            (self.has_apostrophe, text::APOSTROPHE, row::APOSTROPHE),
        ] {
            if let (true, digits_before @ 1..) = (is_lit, area.item.content.u8(at)) {
                area.plot(i32::from(digits_before) - 1, y, 1);
            }
        }
    }
}

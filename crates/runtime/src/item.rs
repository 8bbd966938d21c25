//! An item's record, and its area of a frame.
#![cfg(not(feature = "readout"))]

use core::ops::Range;

use super::canvas::Canvas;
use super::frame::Frame;
use super::schema::*;
use super::tables::Record;

pub struct Item<'a> {
    pub tables: Record<'a>,
    pub record: Record<'a>,
    pub content: Record<'a>,
    pub columns: Range<i32>,
    pub rows: Range<i32>,
    /// How far its scene's pass has come.
    pub ms: u32,
}

impl<'a> Item<'a> {
    pub fn new(tables: Record<'a>, record: Record<'a>, ms: u32) -> Self {
        let side = |start, length, display| {
            let start = record.measure(start).max(0);
            start..tables.measure(display).min(start + record.measure(length))
        };
        let columns = side(item::X, item::WIDTH, header::WIDTH);
        let rows = side(item::Y, item::HEIGHT, header::HEIGHT);
        Self { tables, record, content: record.link(item::CONTENT), columns, rows, ms }
    }

    pub fn has(&self, flag: u8) -> bool {
        self.record.u8(item::FLAGS) & flag != 0
    }

    pub fn ink(&self) -> u32 {
        self.record.u8(item::INK).into()
    }

    /// In full colour, the one that its content has in this field.
    #[cfg(any(feature = "gauges", feature = "graphs"))]
    pub fn ink_or_color(&self, at: usize) -> u32 {
        let is_colored = self.tables.u8(header::CODING) == coding::COLORS;
        if is_colored { (self.content.u24(at) as u32).swap_bytes() >> 8 } else { self.ink() }
    }

    pub fn size(&self) -> (i32, i32) {
        (self.columns.len() as i32, self.rows.len() as i32)
    }
}

pub struct Area<'w, 'a, 'f> {
    pub item: &'w Item<'a>,
    pub frame: &'w mut Frame<'a, 'f>,
}

impl Canvas for Area<'_, '_, '_> {
    type Ink = u32;

    fn size(&self) -> (i32, i32) {
        self.item.size()
    }

    fn plot(&mut self, x: i32, y: i32, ink: u32) {
        let (x, y) = (self.item.columns.start + x, self.item.rows.start + y);
        #[cfg(feature = "colors")]
        let ink = match self.item.record.u8(item::KIND) {
            kind::TEXT if ink != 0 && self.frame.has_colors() => {
                super::colors::color_of(self.item.content, x, y)
            }
            _ => ink,
        };
        #[cfg(feature = "transitions")]
        let Some((x, y)) = self.frame.view.map_or(Some((x, y)), |view| view.place(x, y)) else {
            return;
        };
        self.frame.put(x, y, ink);
    }
}

/// Column after column, each in whole bytes, with the top LED in the low bit.
#[cfg(any(feature = "drawings", feature = "letters"))]
pub struct Bitmap<'a> {
    pub bytes: Record<'a>,
    pub width: i32,
    pub height: i32,
}

#[cfg(any(feature = "drawings", feature = "letters"))]
impl Bitmap<'_> {
    pub fn stamp<C: Canvas>(&self, canvas: &mut C, left: i32, top: i32, ink: C::Ink) {
        let (width, height) = canvas.size();
        let column_bytes = (self.height + 7) / 8;
        for x in left.max(0)..width.min(left + self.width) {
            for y in top.max(0)..height.min(top + self.height) {
                let byte = self.bytes.u8(((x - left) * column_bytes + (y - top) / 8) as usize);
                if (byte >> ((y - top) % 8)) & 1 == 1 {
                    canvas.plot(x, y, ink);
                }
            }
        }
    }
}

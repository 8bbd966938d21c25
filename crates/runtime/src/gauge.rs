//! A level that fills an area, in any direction.
#![cfg(feature = "gauges")]

use core::ops::Range;

use super::canvas::Canvas;
use super::item::Item;
use super::player::Runtime;
use super::scale::steps_to;
use super::schema::*;

pub struct Gauge {
    pub low: i32,
    pub span: u32,
    /// It grows to the right or, if it is vertical, upwards.
    pub flags: u8,
    /// The elements that it may light.
    pub zone: Range<i32>,
}

impl Gauge {
    /// An unknown value shows as dashes.
    pub fn draw<C: Canvas>(&self, canvas: &mut C, value: Option<i32>, ink: C::Ink) {
        let has = |flag| self.flags & flag != 0;
        let (width, height) = canvas.size();
        let (length, across) = if has(flag::VERTICAL) { (height, width) } else { (width, height) };
        let above = value.map(|value| value.max(self.low).abs_diff(self.low));
        let lit = match above.map(|above| steps_to(above, self.span, length)) {
            None => 0..length,
            Some(tip) if has(flag::DOT) => tip - 1..tip,
            Some(tip) if has(flag::CENTRED) => tip.min(length / 2)..tip.max(length - length / 2),
            Some(tip) => 0..tip,
        };
        let elements = lit.start.max(self.zone.start)..lit.end.min(self.zone.end);
        for element in elements.filter(|element| value.is_some() || element % 4 < 2) {
            let is_mirrored = has(flag::VERTICAL) != has(flag::BACKWARD);
            let along = if is_mirrored { length - 1 - element } else { element };
            for side in 0..across {
                let (x, y) = if has(flag::VERTICAL) { (side, along) } else { (along, side) };
                canvas.plot(x, y, ink);
            }
        }
    }
}

impl<const NUMBERS: usize, const TEXTS: usize> Runtime<'_, NUMBERS, TEXTS> {
    /// Returns how long it stays as it is.
    pub(super) fn draw_gauge(&self, item: &Item, canvas: &mut impl Canvas<Ink = u32>) -> u32 {
        let record = item.content;
        let (low, span) = (record.u32(gauge::LOW) as i32, record.u32(gauge::SPAN));
        let zone = record.u16(gauge::FROM).into()..record.u16(gauge::TO).into();
        let value = self.numbers.get(usize::from(record.u8(gauge::NUMBER))).copied().flatten();
        #[cfg(feature = "histories")]
        let value = match (record.u16(gauge::PEAK), value) {
            (0, _) => value,
            (_, None) => return u32::MAX,
            (peak, _) => {
                self.points.get(usize::from(peak)).map(|&own| super::history::value_at(own))
            }
        };
        let gauge = Gauge { low, span, flags: item.record.u8(item::FLAGS), zone };
        gauge.draw(canvas, value, item.ink_or_color(gauge::COLOR));
        u32::MAX
    }
}

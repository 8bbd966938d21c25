//! One row of a bar graph, lit from a number. Released bridges know no other level.
#![cfg(feature = "levels")]

use super::canvas::Canvas;
use super::item::Item;
use super::scale::steps_to;
use super::schema::*;

pub struct Level {
    /// The value at which all of it is dark.
    pub low: i32,
    /// From there to where all of it is lit.
    pub span: u32,
    /// Only the highest element lights.
    pub is_dot: bool,
}

impl Level {
    /// To the nearest element.
    pub fn draw<C: Canvas>(&self, canvas: &mut C, value: i32, ink: C::Ink) {
        let lit = steps_to(value.max(self.low).abs_diff(self.low), self.span, canvas.size().0);
        let first = if self.is_dot { (lit - 1).max(0) } else { 0 };
        (first..lit).for_each(|x| canvas.plot(x, 0, ink));
    }
}

/// Returns how long it stays as it is.
pub(super) fn draw(
    item: &Item,
    numbers: &[Option<i32>],
    canvas: &mut impl Canvas<Ink = u32>,
) -> u32 {
    let (low, span) = (item.content.u32(level::LOW) as i32, item.content.u32(level::SPAN));
    if let Some(&Some(value)) = numbers.get(usize::from(item.content.u8(level::NUMBER))) {
        Level { low, span, is_dot: item.has(flag::DOT) }.draw(canvas, value, item.ink());
    }
    u32::MAX
}

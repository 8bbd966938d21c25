//! What a number has been, with a column for each point and the latest on the right.
#![cfg(feature = "graphs")]

use super::canvas::Canvas;
use super::history::{UNKNOWN, point_for};
use super::item::Item;
use super::scale::steps_to;
use super::schema::*;

pub struct Graph {
    pub low: i32,
    /// With 0, it spans what shows.
    pub span: u32,
    /// Or else it is bars.
    pub is_line: bool,
}

impl Graph {
    /// `points` start with the latest. One that is unknown leaves a gap.
    pub fn draw<C: Canvas>(&self, canvas: &mut C, points: &[u32], ink: C::Ink) {
        let (width, height) = canvas.size();
        let points = points.get(..width as usize).unwrap_or(points);
        let known = points.iter().copied().filter(|&point| point != UNKNOWN);
        let (least, most) = (known.clone().min().unwrap_or(0), known.max().unwrap_or(0));
        let (low, span) = match self.span {
            0 => (least, most - least),
            span => (point_for(Some(self.low)), span),
        };
        let mut beside = None;
        for (x, &point) in (0..width).rev().zip(points).filter(|_| height > 0) {
            let top = match span {
                0 => (height - 1) / 2,
                _ => steps_to(point.saturating_sub(low), span, height - 1),
            };
            let next = beside.unwrap_or(top);
            let rows = if self.is_line { top.min(next + 1)..=top.max(next - 1) } else { 0..=top };
            beside = (point != UNKNOWN).then_some(top);
            rows.filter(|_| point != UNKNOWN).for_each(|row| canvas.plot(x, height - 1 - row, ink));
        }
    }
}

/// Returns how long it stays as it is.
pub(super) fn draw(item: &Item, points: &[u32], canvas: &mut impl Canvas<Ink = u32>) -> u32 {
    let (low, span) = (item.content.u32(graph::LOW) as i32, item.content.u32(graph::SPAN));
    let own = points.get(item.content.u16(graph::LATEST).into()..).unwrap_or_default();
    let graph = Graph { low, span, is_line: item.has(flag::LINE) };
    graph.draw(canvas, own, item.ink_or_color(graph::COLOR));
    u32::MAX
}

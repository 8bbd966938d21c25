//! What numbers have been: the past that a graph shows, and the peak that a level holds.
#![cfg(feature = "histories")]

use core::ops::Range;

use super::player::Runtime;
use super::schema::*;
use super::tables::Record;

/// Memory that starts as zeros holds no past.
pub const UNKNOWN: u32 = 0;

/// A point is a number plus 2³¹, so points keep the numbers' order.
pub fn point_for(value: Option<i32>) -> u32 {
    value.map_or(UNKNOWN, |value| (value ^ i32::MIN) as u32)
}

#[cfg(feature = "gauges")]
pub fn value_at(point: u32) -> i32 {
    point as i32 ^ i32::MIN
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct History {
    pub is_peak: bool,
    /// From one point to the next, or how long the peak is held. At least 1.
    pub every_ms: u32,
}

impl History {
    /// `points` start with the latest, and last moved on `ms` ago. Returns how long ago that is now.
    pub fn go_on(self, points: &mut [u32], ms: u32, point: u32) -> u32 {
        let ms = match points {
            [latest, peak] if self.is_peak => {
                // The hold starts as the number leaves its peak.
                let ms = if latest == peak { 0 } else { ms };
                let gives_way = point >= *peak || point == UNKNOWN || ms >= self.every_ms;
                *peak = if gives_way { point } else { *peak };
                if gives_way { 0 } else { ms }
            }
            _ => {
                for age in (1..points.len()).rev() {
                    points[age] = points[age.saturating_sub((ms / self.every_ms) as usize)];
                }
                ms % self.every_ms
            }
        };
        points.iter_mut().take(1).for_each(|latest| *latest = point);
        ms
    }
}

impl<'a, const NUMBERS: usize, const TEXTS: usize> Runtime<'a, NUMBERS, TEXTS> {
    /// Each one's record, where its points lie, and the point for its number as it is now.
    fn history(&self, index: usize) -> Option<(Record<'a>, Range<usize>, u32)> {
        let record = self.tables.part(contents::HISTORIES)?.skip(index * history::SIZE);
        let value = self.numbers.get(usize::from(record.u8(history::NUMBER)))?;
        let first = usize::from(record.u16(history::FIRST));
        let end = first + 1 + usize::from(record.u16(history::LENGTH));
        (end <= limit::POINTS).then_some((record, first..end, point_for(*value)))
    }

    /// Returns the milliseconds until one next moves on.
    pub(super) fn remember(&mut self, now_ms: u32) -> u32 {
        let mut wait_ms = u32::MAX;
        for index in 0..limit::POINTS {
            let Some((record, own, point)) = self.history(index) else { break };
            let every_ms = record.u32(history::EVERY_MS).max(1);
            let history = History { is_peak: record.u8(history::IS_PEAK) != 0, every_ms };
            let ms = if self.has_past { now_ms.wrapping_sub(self.points[own.start]) } else { 0 };
            let ms = history.go_on(&mut self.points[own.start + 1..own.end], ms, point);
            self.points[own.start] = now_ms.wrapping_sub(ms);
            wait_ms = wait_ms.min(every_ms - ms);
        }
        self.has_past = true;
        wait_ms
    }

    /// As if each number had always been what it is.
    #[cfg(feature = "any-tables")]
    pub(super) fn fill_histories(&mut self) {
        for index in 0..limit::POINTS {
            let Some((_, own, point)) = self.history(index) else { break };
            self.points[own].fill(point);
        }
    }
}

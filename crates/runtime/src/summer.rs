//! When clocks go forward, and back.
#![cfg(feature = "summer-time")]

use super::calendar::{date_of, day_of};
use super::schema::*;
use super::tables::Record;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Summer {
    /// In seconds.
    pub shift: i32,
    /// Whether the year begins in summer.
    pub is_southern: bool,
    /// In the order of the year.
    pub changes: [Change; 2],
}

/// It falls on the first such weekday that is at least so many days into a month.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Change {
    pub month: u8,
    pub days: i8,
    /// From 0 for Monday.
    pub weekday: u8,
    /// From that day's midnight, in winter time.
    pub seconds: i32,
}

impl Summer {
    pub(super) fn read(record: Record) -> Self {
        let changes = [0, change::SIZE].map(|at| record.skip(summer::CHANGES + at));
        let changes = changes.map(|record| Change {
            month: record.u8(change::MONTH),
            days: record.u8(change::DAYS) as i8,
            weekday: record.u8(change::WEEKDAY),
            seconds: record.u32(change::SECONDS) as i32,
        });
        let is_southern = record.u8(summer::IS_SOUTHERN) != 0;
        Self { shift: record.u16(summer::SHIFT).into(), is_southern, changes }
    }

    /// At so many seconds from a day's midnight, in winter time.
    pub fn is_on(&self, day: i32, seconds: i32) -> bool {
        let year = date_of(day) / 10_000;
        let [first, second] = self.changes.map(|change| {
            let earliest = day_of(year, change.month.into(), 1) + i32::from(change.days);
            let due = earliest + (i32::from(change.weekday) - earliest).rem_euclid(7);
            (day - due).saturating_mul(86_400).saturating_add(seconds) >= change.seconds
        });
        (first != second) != self.is_southern
    }
}

//! Numbers that count the seconds: clocks and countdowns.
#![cfg(feature = "clocks")]

use super::player::Runtime;
use super::schema::*;

pub const SECONDS_A_DAY: i32 = 86_400;

#[derive(Clone, Copy)]
pub enum Clock {
    Stopped,
    /// By a button, so many milliseconds into a second.
    #[cfg(feature = "any-tables")]
    Paused(u32),
    JustSet,
    /// With the time of its last whole second.
    Running(u32),
}

impl<const NUMBERS: usize, const TEXTS: usize> Runtime<'_, NUMBERS, TEXTS> {
    /// Starts a number if it is a clock or a countdown, and returns its value within its range.
    pub(super) fn start(&mut self, index: usize, value: Option<i32>) -> Option<i32> {
        let value = match self.kind_of(index) {
            number_kind::COUNTDOWN => value.map(|seconds| seconds.max(0)),
            number_kind::CLOCK..=number_kind::DATED_CLOCK => {
                value.map(|seconds| seconds.rem_euclid(SECONDS_A_DAY))
            }
            #[cfg(feature = "dates")]
            number_kind::DAY => return self.follow_day(index, value),
            _ => return value,
        };
        self.has_changed |= !matches!(self.clocks[index], Clock::JustSet | Clock::Running(_));
        self.clocks[index] = Clock::JustSet;
        value
    }

    /// Runs the clocks, and returns the milliseconds until one of them next changes.
    pub fn tick(&mut self, now_ms: u32) -> u32 {
        let mut wait_ms = u32::MAX;
        for index in 0..NUMBERS {
            let ticked_ms = match self.clocks[index] {
                Clock::Stopped => continue,
                #[cfg(feature = "any-tables")]
                Clock::Paused(_) => continue,
                Clock::JustSet => now_ms,
                Clock::Running(ticked_ms) => ticked_ms,
            };
            let passed_ms = (now_ms.wrapping_sub(ticked_ms) as i32).max(0);
            let seconds = passed_ms / 1000;
            self.clocks[index] = Clock::Running(ticked_ms.wrapping_add(1000 * seconds as u32));
            self.numbers[index] = self.numbers[index].map(|value| match self.kind_of(index) {
                number_kind::COUNTDOWN => (value - seconds).max(0),
                #[cfg(feature = "dates")]
                number_kind::DATED_CLOCK => self.run_on(index, value, seconds),
                _ => (value + seconds) % SECONDS_A_DAY,
            });
            wait_ms = wait_ms.min(1000 - passed_ms as u32 % 1000);
        }
        wait_ms
    }

    pub(super) fn number(&self, index: usize) -> super::tables::Record<'_> {
        self.tables.link(header::NUMBERS).skip(index * self.tables.size_of(contents::NUMBER))
    }

    pub(super) fn kind_of(&self, index: usize) -> u8 {
        self.number(index).u8(number::KIND)
    }

    /// In place of dashes, clocks show their samples; and nothing cuts in for what those make true.
    #[cfg(feature = "any-tables")]
    pub fn show_samples(&mut self) {
        for index in 0..NUMBERS {
            let sample = Some(self.number(index).u32(number::SAMPLE) as i32);
            self.numbers[index] = match self.kind_of(index) {
                number_kind::UNSET_CLOCK | number_kind::DATED_CLOCK => sample,
                number_kind::DAY => self.follow_day(index, sample),
                _ => continue,
            };
        }
        self.fill_histories();
        for _ in 0..NUMBERS {
            self.watch();
            self.playhead = super::playback::Playhead::AT_0;
        }
    }
}

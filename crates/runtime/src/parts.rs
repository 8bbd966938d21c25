//! What buttons, sensors and a clock chip do to the values. Reading them is a bridge's job.
#![cfg(feature = "any-tables")]

use crate::calendar::{checked_day, date_of};
use crate::clocks::{Clock, SECONDS_A_DAY};
use crate::player::Runtime;
use crate::schema::*;
use crate::summer::Summer;
use crate::tables::Record;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Button {
    /// One of [`action`].
    pub action: u8,
    pub repeats: bool,
    pub wraps: bool,
    pub step: i32,
    pub low: i32,
    pub high: i32,
}

impl Button {
    pub fn read(record: Record) -> Self {
        let [step, low, high] =
            [button::STEP, button::LOW, button::HIGH].map(|at| record.u32(at) as i32);
        let [repeats, wraps] = [button::REPEATS, button::WRAPS].map(|at| record.u8(at) != 0);
        Self { action: record.u8(button::ACTION), repeats, wraps, step, low, high }
    }

    /// What its number becomes. One that is unknown starts from its sample.
    pub fn pressed(self, value: Option<i32>, sample: i32) -> i32 {
        let value = value.unwrap_or(sample);
        match self.action {
            action::RESET => sample,
            action::NEXT_HOUR => (value % SECONDS_A_DAY + 3600) % SECONDS_A_DAY,
            action::NEXT_MINUTE => value - value % 3600 + (value / 60 + 1) % 60 * 60,
            action::ADD | action::ADD_DAYS => match value.saturating_add(self.step) {
                sum if sum > self.high => [self.high, self.low][usize::from(self.wraps)],
                sum if sum < self.low => [self.low, self.high][usize::from(self.wraps)],
                sum => sum,
            },
            _ => value,
        }
    }
}

/// [`scale`] says what these are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Scale {
    pub at_zero: i32,
    pub span: i32,
    pub low: i32,
    pub high: i32,
    pub least: u16,
    pub most: u16,
    pub smoothing: u8,
}

impl Scale {
    pub fn read(record: Record) -> Self {
        let fields = [scale::AT_ZERO, scale::SPAN, scale::LOW, scale::HIGH];
        let [at_zero, span, low, high] = fields.map(|at| record.u32(at) as i32);
        let [least, most] = [scale::LEAST, scale::MOST].map(|at| record.u16(at));
        Self { at_zero, span, low, high, least, most, smoothing: record.u8(scale::SMOOTHING) }
    }

    /// The smoothed reading, in 256ths, after one more. A fault leaves nothing of those before it.
    pub fn smoothed(self, before: Option<i32>, reading: Option<u16>) -> Option<i32> {
        let reading = i32::from(reading.filter(|own| (self.least..=self.most).contains(own))?) << 8;
        Some(
            before
                .map_or(reading, |before| before + ((reading - before) >> self.smoothing.min(16))),
        )
    }

    /// In 256ths.
    pub fn exactly(self, smoothed: i32) -> i32 {
        self.at_zero.wrapping_add(((i64::from(self.span) * i64::from(smoothed >> 8)) >> 16) as i32)
    }

    pub fn rounded(self, exact: i32) -> i32 {
        (exact.saturating_add(128) >> 8).max(self.low).min(self.high)
    }
}

/// What is known of a part from before.
#[derive(Debug, Clone, Copy, Default)]
pub struct Memory {
    presses: Option<u8>,
    /// While a button is held.
    repeat_at_ms: Option<u32>,
    pub smoothed: Option<i32>,
}

impl Memory {
    /// The new presses or, while it `goes_on`, a repeat in its time.
    pub fn take_presses(&mut self, presses: u8, goes_on: bool, now_ms: u32) -> u8 {
        let new = presses.wrapping_sub(self.presses.replace(presses).unwrap_or(presses));
        let is_repeat =
            goes_on && self.repeat_at_ms.is_some_and(|at| now_ms.wrapping_sub(at) as i32 >= 0);
        self.repeat_at_ms = match (new, is_repeat) {
            _ if !goes_on => None,
            (1.., _) => Some(now_ms.wrapping_add(pace::FIRST_REPEAT)),
            (0, true) => Some(now_ms.wrapping_add(pace::REPEAT)),
            (0, false) => self.repeat_at_ms,
        };
        new.max(is_repeat.into())
    }
}

/// What a clock chip holds: winter time, and a date such as 20271225 if it has one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ChipTime {
    pub date: Option<i32>,
    pub seconds: i32,
}

impl<'a, const NUMBERS: usize, const TEXTS: usize> Runtime<'a, NUMBERS, TEXTS> {
    pub fn parts(&self) -> impl Iterator<Item = Record<'a>> + use<'a, NUMBERS, TEXTS> {
        let first = self.tables.part(contents::PARTS);
        let records =
            (0..limit::PARTS).filter_map(move |index| Some(first?.skip(index * part::SIZE)));
        records.take_while(|record| usize::from(record.u8(part::KIND)) != index::NONE)
    }

    pub fn press(&mut self, button: Button, index: usize, now_ms: u32) {
        let index = index + if button.action == action::ADD_DAYS { dated::DAY } else { 0 };
        if button.action == action::NEXT_SCENE {
            return self.next_scene();
        }
        self.tick(now_ms);
        let Some(&value) = self.numbers.get(index) else { return };
        let value = Some(button.pressed(value, self.number(index).u32(number::SAMPLE) as i32));
        if button.action >= action::NEXT_HOUR {
            return self.set_number(index, value);
        }
        self.clocks[index] = match (button.action, self.clocks[index]) {
            (action::RESET, _) => Clock::Stopped,
            (action::START_OR_STOP, Clock::Stopped) => Clock::Running(now_ms),
            (action::START_OR_STOP, Clock::Paused(ms)) => Clock::Running(now_ms.wrapping_sub(ms)),
            (action::START_OR_STOP, Clock::Running(at)) => Clock::Paused(now_ms.wrapping_sub(at)),
            (_, clock) => clock,
        };
        (self.numbers[index], self.has_changed) = (value, true);
    }

    pub fn has_date(&self, clock: usize) -> bool {
        self.kind_of(clock) == number_kind::DATED_CLOCK && clock + dated::DAY < NUMBERS
    }

    fn summer_shift(&self, day: i32, winter_seconds: i32) -> i32 {
        let summer = self.tables.part(contents::SUMMER).map(Summer::read);
        summer.filter(|summer| summer.is_on(day, winter_seconds)).map_or(0, |summer| summer.shift)
    }

    /// The clock then stands until the chip's next second. With no time, it shows dashes.
    pub fn follow_chip(&mut self, clock: usize, time: Option<ChipTime>) {
        // A date that was given first is waiting for its time.
        if self.numbers.get(clock).is_none_or(|own| own.is_none() && time.is_none()) {
            return;
        }
        let mut seconds = time.map(|time| time.seconds);
        if self.has_date(clock) {
            let date = time.and_then(|time| time.date);
            let mut day =
                date.and_then(|date| checked_day(date / 10_000, date / 100 % 100, date % 100));
            if let (Some(day), Some(seconds)) = (&mut day, &mut seconds) {
                let shift = self.summer_shift(*day, *seconds);
                self.numbers[clock + dated::SEASON] = Some((shift != 0).into());
                *seconds += shift;
                *day += seconds.div_euclid(SECONDS_A_DAY);
            }
            self.set_number(clock + dated::DAY, day);
        }
        self.set_number(clock, seconds);
        self.clocks[clock] = Clock::Stopped;
    }

    /// What to set a chip to, once its clock has been set.
    pub fn time_for_chip(&mut self, clock: usize, now_ms: u32) -> Option<ChipTime> {
        self.set_number(clock, Some((*self.numbers.get(clock)?)?));
        // That finds the season.
        self.tick(now_ms);
        let seconds = self.numbers[clock]?;
        let Some(&Some(day)) =
            self.numbers.get(clock + dated::DAY).filter(|_| self.has_date(clock))
        else {
            return Some(ChipTime { date: None, seconds });
        };
        let summer = self.tables.part(contents::SUMMER).map(Summer::read);
        let shift = summer.filter(|_| self.numbers[clock + dated::SEASON] == Some(1));
        let seconds = seconds - shift.map_or(0, |summer| summer.shift);
        let date = Some(date_of(day + seconds.div_euclid(SECONDS_A_DAY)));
        Some(ChipTime { date, seconds: seconds.rem_euclid(SECONDS_A_DAY) })
    }

    /// `None` if it keeps nothing.
    pub fn kept_identity(&self) -> Option<u32> {
        Some(self.tables.part(contents::KEPT)?.u32(kept::IDENTITY))
    }

    fn kept_indices(&self) -> impl Iterator<Item = usize> + use<'a, NUMBERS, TEXTS> {
        let list = self.tables.part(contents::KEPT).map(|record| record.skip(kept::VALUES).bytes);
        let indices = list.unwrap_or_default().iter().map(|&index| usize::from(index));
        indices.take_while(|&index| index != index::NONE)
    }

    /// Each number's four bytes, and each text's tokens with their `END`.
    pub fn give_kept(&self, put: &mut dyn FnMut(u8)) {
        for index in self.kept_indices() {
            if let Some(text) = index.checked_sub(index::TEXT) {
                let tokens = self.texts.get(text).into_iter().flatten().copied();
                tokens.take_while(|&own| own != token::END).chain([token::END]).for_each(&mut *put);
            } else {
                let number = self.numbers.get(index).copied().flatten();
                number.unwrap_or(0).to_le_bytes().into_iter().for_each(&mut *put);
            }
        }
    }

    /// From what [`Self::give_kept`] gave.
    pub fn take_kept(&mut self, bytes: &[u8]) {
        let mut bytes = bytes.iter().copied();
        for index in self.kept_indices() {
            if let Some(text) =
                index.checked_sub(index::TEXT).and_then(|own| self.texts.get_mut(own))
            {
                let mut tokens = bytes.by_ref().take_while(|&own| own != token::END).fuse();
                text.fill_with(|| tokens.next().unwrap_or(token::END));
                // A text of the greatest length has yet to reach its end.
                tokens.for_each(drop);
            } else if let Some(number) = self.numbers.get_mut(index) {
                *number = Some(i32::from_le_bytes([0; 4].map(|_| bytes.next().unwrap_or(0))));
            }
        }
    }
}

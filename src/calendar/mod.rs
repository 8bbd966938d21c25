//! Dates and times as people write them, their names, and time zones. The run time has the arithmetic.

mod names;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod zone;

use std::fmt;

pub use ledwire_runtime::calendar::{checked_day, date_of, day_of, days_left};
pub use names::{DateLanguage, ENGLISH, Names};
pub use zone::{Zone, ZoneError};

pub const SECONDS_A_DAY: i32 = 86_400;

/// As a clock on the wall has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Time {
    /// Counted from Monday, 1 January 1900.
    pub day: i32,
    /// Since midnight.
    pub seconds: i32,
}

impl Time {
    /// As `2027-03-05T17:59`. The seconds may follow, and a space may stand for the `T`.
    pub fn parse(text: &str) -> Option<Self> {
        let (date, time) = text.trim().split_once(['T', 't', ' '])?;
        let seconds = match numbers(time.trim(), ':')?[..] {
            [hours @ ..24, minutes @ ..60] => 3600 * hours + 60 * minutes,
            [hours @ ..24, minutes @ ..60, seconds @ ..60] => 3600 * hours + 60 * minutes + seconds,
            _ => return None,
        };
        Some(Self { day: parse_day(date)?, seconds })
    }

    /// From the seconds since 1970 began, on the same clock.
    pub fn since_1970(seconds: i64) -> Self {
        Self { day: 25_567, seconds: 0 }.later(seconds)
    }

    pub fn later(self, seconds: i64) -> Self {
        let (total, a_day) = (i64::from(self.seconds) + seconds, SECONDS_A_DAY.into());
        let day = self.day + total.div_euclid(a_day) as i32;
        Self { day, seconds: total.rem_euclid(a_day) as i32 }
    }

    /// Its year, month and day.
    pub fn date(self) -> [i32; 3] {
        let date = date_of(self.day);
        [date / 10_000, date / 100 % 100, date % 100]
    }
}

impl fmt::Display for Time {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ([year, month, day], seconds) = (self.date(), self.seconds);
        write!(out, "{year}-{month:02}-{day:02}T{}:{:02}", hours_and_minutes(seconds), seconds % 60)
    }
}

/// As `08:30`.
pub fn hours_and_minutes(seconds: i32) -> String {
    format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60)
}

/// As `2027-03-05`.
pub fn parse_day(text: &str) -> Option<i32> {
    let [year, month, day] = numbers(text, '-')?[..] else { return None };
    checked_day(year, month, day)
}

/// Whether some year has it.
pub fn is_yearly_date(month: i32, day: i32) -> bool {
    checked_day(2000, month, day).is_some()
}

fn numbers(text: &str, separator: char) -> Option<Vec<i32>> {
    let is_figures = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.split(separator).map(|part| Some(part).filter(is_figures)?.parse().ok()).collect()
}

//! Opening hours: a subset of OpenStreetMap's `opening_hours`, with its meaning.

mod parser;

use super::{Logic, Test};
use crate::calendar::SECONDS_A_DAY;
use crate::field::Reading;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hours {
    pub written: String,
    pub rules: Vec<Rule>,
}

/// It is for the days that are among both its dates and its weekdays. An empty list stands for all.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Rule {
    pub written: String,
    /// Each first and last: as 20271225 or, for every year, as 1225. Those may reach past New Year.
    pub dates: Vec<(i32, i32)>,
    pub weekdays: Vec<Weekdays>,
    /// In seconds from the day's midnight. An end may lie in the next day.
    pub times: Vec<(i32, i32)>,
    pub is_off: bool,
    /// After a comma it adds to the rules before. After a semicolon it replaces them, on its days.
    pub is_added: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Weekdays {
    /// From 0 for Monday. They may reach past Sunday.
    pub first: i32,
    pub last: i32,
    /// Only the first such of its month, the second, or with -1 the last.
    pub nth: Option<i32>,
}

impl Hours {
    /// For the clock of that name.
    pub fn logic(&self, clock: &str) -> Logic {
        let mut is_open = Logic::never();
        for rule in &self.rules {
            if !rule.is_off && !rule.is_added {
                is_open = Logic::all(vec![rule.days(clock, 0).not(), is_open]);
            }
            let applies = Logic::any([0, -1].map(|later| rule.begun(clock, later)).into());
            is_open = match rule.is_off {
                true => Logic::all(vec![applies.not(), is_open]),
                false => Logic::any(vec![applies, is_open]),
            };
        }
        // Even hours that are always or never open wait for the clock to be set.
        match is_open.tests().is_empty() {
            true if is_open == Logic::always() => {
                Test::new(clock, Reading::Own, 0, 0, i32::MAX).into()
            }
            true => Test::new(clock, Reading::Own, 0, 1, 0).into(),
            false => is_open,
        }
    }
}

impl Rule {
    /// Whether now lies in one of its times, begun on the day that is so many later than today.
    fn begun(&self, clock: &str, later: i8) -> Logic {
        let times = if self.times.is_empty() { &[(0, SECONDS_A_DAY)][..] } else { &self.times };
        let today = |&(start, end): &(i32, i32)| {
            let [start, end] = [start, end].map(|time| time + i32::from(later) * SECONDS_A_DAY);
            match (start, end) {
                (_, ..=0) => Logic::never(),
                (..=0, SECONDS_A_DAY..) => Logic::always(),
                _ => Test::new(clock, Reading::Own, 0, start, end - 1).into(),
            }
        };
        Logic::all(vec![Logic::any(times.iter().map(today).collect()), self.days(clock, later)])
    }

    /// Whether it is for the day that is so many later than today.
    fn days(&self, clock: &str, later: i8) -> Logic {
        let round = |reading, modulus, first: i32, last: i32| match first <= last {
            true => Logic::from(Test::new(clock, reading, modulus, first, last)),
            false => Logic::from(Test::new(clock, reading, modulus, last + 1, first - 1)).not(),
        };
        let dates = self.dates.iter().map(|&(first, last)| {
            round(Reading::Date(later), if first < 10_000 { 10_000 } else { 0 }, first, last)
        });
        let weekdays = self.weekdays.iter().map(|&Weekdays { first, last, nth }| {
            let [first, last] = [first, last].map(|day| (day - i32::from(later)) % 7);
            let in_month = match nth {
                None => Logic::always(),
                // A week after the last, the next month has begun.
                Some(-1) => round(Reading::Date(later + 7), 100, 1, 7),
                Some(nth) => round(Reading::Date(later), 100, 7 * nth - 6, 7 * nth),
            };
            Logic::all(vec![round(Reading::Day, 7, first, last), in_month])
        });
        let among =
            |all: Vec<Logic>| if all.is_empty() { Logic::always() } else { Logic::any(all) };
        Logic::all(vec![among(weekdays.collect()), among(dates.collect())])
    }
}

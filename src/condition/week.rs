//! Opening hours as a week's grid. It holds the rules that come round every week, and leaves the others be.

use std::ops::Range;

use super::Hours;
use super::hours::Rule;
use crate::calendar::{Names, Time, hours_and_minutes};
use crate::field::{Field, Kind, Value};

pub const MINUTES_A_DAY: usize = 1440;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Week {
    /// From Monday, whether each minute is open.
    pub days: [Vec<bool>; 7],
    /// The rules for dates, as they were written.
    exceptions: Vec<String>,
}

impl Week {
    pub fn of(hours: &Hours) -> Self {
        let is_weekly = |rule: &Rule| {
            rule.dates.is_empty() && rule.weekdays.iter().all(|days| days.nth.is_none())
        };
        let (rules, others): (Vec<_>, Vec<_>) = hours.rules.iter().cloned().partition(is_weekly);
        let logic = Hours { written: String::new(), rules }.logic("");
        let mut values = [(Field::of_kind("", Kind::Clock), Value::Unknown)];
        let days = [0, 1, 2, 3, 4, 5, 6].map(|day| {
            let is_open = |minute| {
                values[0].1 = Value::Time(Time { day, seconds: 60 * minute as i32 });
                logic.holds(&values)
            };
            (0..MINUTES_A_DAY).map(is_open).collect()
        });
        let written =
            |rule: Rule| format!("{} {}", if rule.is_added { "," } else { ";" }, rule.written);
        Self { days, exceptions: others.into_iter().map(written).collect() }
    }

    /// The stretches of a day that are open, in minutes.
    pub fn stretches(&self, day: usize) -> Vec<Range<usize>> {
        let mut end = 0;
        let runs = self.days[day].chunk_by(|one, next| one == next).map(|run| {
            end += run.len();
            (run[0], end - run.len()..end)
        });
        runs.filter_map(|(is_open, minutes)| is_open.then_some(minutes)).collect()
    }

    /// Days that are alike share a rule. No time reaches past midnight, so no rule cuts another short.
    pub fn written(&self) -> String {
        let name = |day: usize| &Names::Days.in_english(day as i32)[..2];
        let time = |minute: usize| hours_and_minutes(60 * minute as i32);
        let mut rules = Vec::new();
        for day in (0..7).filter(|&day| {
            self.days[day].contains(&true) && !self.days[..day].contains(&self.days[day])
        }) {
            let alike =
                Vec::from_iter((day..7).filter(|&other| self.days[other] == self.days[day]));
            let days = alike.chunk_by(|one, next| one + 1 == *next).map(|run| match *run {
                [first, .., last] => format!("{}-{}", name(first), name(last)),
                _ => name(run[0]).to_owned(),
            });
            let times = self
                .stretches(day)
                .into_iter()
                .map(|open| format!("{}-{}", time(open.start), time(open.end)));
            rules.push(format!(
                "{} {}",
                Vec::from_iter(days).join(","),
                Vec::from_iter(times).join(",")
            ));
        }
        let weekly = if rules.is_empty() { "Mo-Su off".to_owned() } else { rules.join("; ") };
        weekly + &self.exceptions.concat()
    }
}

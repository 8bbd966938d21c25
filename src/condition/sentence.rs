//! A condition read back in words, and written out again.

use super::hours::{Rule, Weekdays};
use super::{Clause, Hours, Operand, Sign};
use crate::calendar::{Names, SECONDS_A_DAY, hours_and_minutes};

impl Sign {
    pub const ALL: [Self; 6] =
        [Self::Is, Self::IsNot, Self::Above, Self::AtLeast, Self::Below, Self::AtMost];

    pub fn mark(self) -> &'static str {
        ["=", "!=", ">", ">=", "<", "<="][self as usize]
    }

    pub fn words(self, is_time: bool) -> &'static str {
        let of_times = ["is", "is not", "is after", "is from", "is before", "is up to"];
        let of_numbers = ["is", "is not", "is above", "is at least", "is below", "is at most"];
        (if is_time { of_times } else { of_numbers })[self as usize]
    }
}

impl Operand {
    /// As a condition has it.
    pub fn written(&self) -> String {
        match self {
            Self::Name(text) | Self::Time(text) => text.clone(),
            Self::Number { units, decimals } => {
                let figures = format!("{:01$}", units.unsigned_abs(), usize::from(*decimals) + 1);
                let (whole, fraction) = figures.split_at(figures.len() - usize::from(*decimals));
                let [sign, point] = [("-", *units < 0), (".", *decimals > 0)]
                    .map(|(mark, is_there)| if is_there { mark } else { "" });
                format!("{sign}{whole}{point}{fraction}")
            }
            Self::Date(date) => {
                format!("{}-{:02}-{:02}", date / 10_000, date / 100 % 100, date % 100)
            }
            Self::Text(text) => {
                let escaped = text.chars().flat_map(|one| {
                    "\\\"“”".contains(one).then_some('\\').into_iter().chain([one])
                });
                format!("\"{}\"", String::from_iter(escaped))
            }
        }
    }
}

impl Clause {
    /// To follow "while".
    pub fn in_words(&self) -> String {
        let each =
            |parts: &[Self], word: &str| Vec::from_iter(parts.iter().map(Self::as_part)).join(word);
        match self {
            Self::All(parts) => each(parts, " and "),
            Self::Any(parts) => each(parts, " or "),
            Self::Not(inner) => format!("it is not so that {}", inner.as_part()),
            Self::During { name, hours, .. } if name == "now" => {
                format!("it is {}", hours.in_words())
            }
            Self::During { name, hours, .. } => format!("{name} is {}", hours.in_words()),
            Self::Compare { name, sign, with, .. } => {
                let words = sign.words(matches!(with, Operand::Time(_) | Operand::Date(_)));
                match with {
                    Operand::Text(text) if text.is_empty() => format!("{name} {words} empty"),
                    Operand::Text(text) => format!("{name} {words} “{text}”"),
                    Operand::Date(date) => format!("{name} {words} {}", date_in_words(*date)),
                    _ => format!("{name} {words} {}", with.written()),
                }
            }
        }
    }

    fn as_part(&self) -> String {
        match self {
            Self::All(_) | Self::Any(_) => format!("({})", self.in_words()),
            _ => self.in_words(),
        }
    }
}

impl Hours {
    fn in_words(&self) -> String {
        let rule = |(index, rule): (usize, &Rule)| match (index, rule.is_off) {
            (0, false) => rule.in_words(),
            (_, false) if !rule.is_added && !rule.dates.is_empty() => {
                format!(", but {}", rule.in_words())
            }
            (_, false) => format!(", or {}", rule.in_words()),
            (0, true) => format!("never {}", rule.in_words()),
            (_, true) => format!(", but not {}", rule.in_words()),
        };
        self.rules.iter().enumerate().map(rule).collect()
    }
}

impl Rule {
    fn in_words(&self) -> String {
        let range = |first: String, last: String| {
            if first == last { first } else { format!("{first} to {last}") }
        };
        let dates = self.dates.iter().map(|&(first, last)| match (first % 100, last % 100) {
            (1, 31) => range(date_in_words(first - 1), date_in_words(last - 31)),
            _ => range(date_in_words(first), date_in_words(last)),
        });
        let weekdays = self.weekdays.iter().map(|&Weekdays { first, last, nth }| {
            let days =
                range(Names::Days.in_english(first).into(), Names::Days.in_english(last).into());
            let ordinals = ["last", "first", "second", "third", "fourth", "fifth"];
            nth.map_or(days.clone(), |nth| {
                format!("the {} {days} of a month", ordinals[nth.max(0) as usize])
            })
        });
        let times = self.times.iter().map(|&(start, end)| {
            let end = if end > SECONDS_A_DAY { end - SECONDS_A_DAY } else { end };
            format!("{}–{}", hours_and_minutes(start), hours_and_minutes(end))
        });
        let lists: [Vec<String>; 3] = [weekdays.collect(), dates.collect(), times.collect()];
        let [weekdays, dates, times] = lists.map(|list| list.join(" and "));
        let link = if weekdays.is_empty() || dates.is_empty() { "" } else { " in " };
        let words = format!("{weekdays}{link}{dates} {times}").trim().to_owned();
        if words.is_empty() { "any time".to_owned() } else { words }
    }
}

/// From such as 20271225. The year, or the day, may be 0.
pub fn date_in_words(date: i32) -> String {
    let number = |number: i32| if number > 0 { number.to_string() } else { String::new() };
    let month = Names::Months.in_english(date / 100 % 100 - 1);
    format!("{} {month} {}", number(date % 100), number(date / 10_000)).trim().to_owned()
}

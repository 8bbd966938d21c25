//! The stretches of a field, such as the hours, the colon and the minutes of a clock.

use ledwire_runtime::alphabet::fingerprint;
pub use ledwire_runtime::figures::Figures;

use super::{DASHES, Value};
use crate::calendar::{DateLanguage, Names, date_of, days_left};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Figures(Figures),
    /// Figures that come from a clock's date.
    Date(Reading, Figures),
    Name(Name),
    Separator(char),
    Text,
}

/// A number that follows from a value. A run time keeps each that its sign uses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reading {
    /// A number itself, a time's seconds, or a text's fingerprint.
    Own,
    /// Counted from Monday, 1 January 1900.
    Day,
    /// As 20271225, of the day that is so many later.
    Date(i8),
    /// To such a date. With no year, it comes round again.
    DaysLeft(i32),
}

/// That of a day, a month or half a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Name {
    pub names: Names,
    pub language: DateLanguage,
}

impl Reading {
    pub fn of(self, value: &Value) -> Option<i32> {
        Some(match (self, value) {
            (Self::Own, Value::Number(number)) => *number,
            (Self::Own, Value::Text(text)) => fingerprint(text),
            (Self::Own, Value::Time(time)) => time.seconds,
            (Self::Day, Value::Time(time)) => time.day,
            (Self::Date(later), Value::Time(time)) => date_of(time.day + i32::from(later)),
            (Self::DaysLeft(date), Value::Time(time)) => days_left(time.day, date),
            _ => return None,
        })
    }
}

impl Name {
    pub fn all(self) -> impl Iterator<Item = &'static str> {
        self.names.in_language(self.language)
    }

    /// The number that the first has.
    pub fn first(self) -> usize {
        usize::from(self.figures().0 == Reading::Date(0))
    }

    /// Where the one for a value lies among them all.
    pub fn index(self, value: Option<&Value>) -> Option<usize> {
        let (reading, figures) = self.figures();
        Some(figures.name_for(reading.of(value?)?) - self.first())
    }

    fn figures(self) -> (Reading, Figures) {
        let (reading, divisor, modulus) = match self.names {
            Names::Halves => (Reading::Own, 43_200, 2),
            Names::ShortDays | Names::Days => (Reading::Day, 1, 7),
            Names::ShortMonths | Names::Months | Names::MonthsAlone => (Reading::Date(0), 100, 100),
        };
        (reading, Figures { divisor, modulus, decimals: 0, least_digits: 0 })
    }
}

impl Slot {
    /// Those of a name have no digits.
    pub fn figures(self) -> Option<(Reading, Figures)> {
        match self {
            Self::Figures(figures) => Some((Reading::Own, figures)),
            Self::Date(reading, figures) => Some((reading, figures)),
            Self::Name(name) => Some(name.figures()),
            Self::Separator(_) | Self::Text => None,
        }
    }

    pub(super) fn show(self, value: Option<&Value>) -> String {
        let shown = match (self, value) {
            (Self::Separator(character), _) => Some(character.to_string()),
            (Self::Text, Some(Value::Text(text))) => Some(text.clone()),
            (Self::Name(name), _) => {
                name.index(value).and_then(|index| name.all().nth(index)).map(str::to_owned)
            }
            (_, None | Some(Value::Text(_))) => None,
            (_, Some(value)) => self
                .figures()
                .and_then(|(reading, figures)| Some(show(figures, reading.of(value)?))),
        };
        shown.unwrap_or_else(|| DASHES.to_owned())
    }
}

pub(super) fn plain(decimals: u8) -> Figures {
    Figures { divisor: 1, modulus: 0, decimals, least_digits: decimals + 1 }
}

pub(super) fn show(figures: Figures, number: i32) -> String {
    let mut text = String::new();
    figures.spell(Some(number), &mut |token| text.extend("0123456789-.".chars().nth(token.into())));
    text
}

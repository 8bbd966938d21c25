//! Values as people type them.

use super::{DASHES, Field, Kind, Slot, slot};
use crate::calendar::{SECONDS_A_DAY, Time, parse_day};
use crate::limits::MAX_VALUE_CHARACTERS;
use crate::wording::quoted;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    Number(i32),
    Text(String),
    /// A clock's, with its date. With none, it is a number.
    Time(Time),
    /// A clock's until it is set, and a sensor's while it gives no reading.
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{name} cannot be {}; expected {}", quoted(given), kind.expected())]
pub struct ValueError {
    name: String,
    kind: Kind,
    given: String,
}

impl Field {
    /// As a person types it. To them 1230 is half past twelve, where to a program it is seconds.
    pub fn read_sample(&self, text: &str) -> Result<Value, ValueError> {
        let is_plainly_seconds = |number| number == 0 || (2401..SECONDS_A_DAY).contains(&number);
        match text.trim().parse() {
            _ if let (Kind::Clock, Some(day)) = (self.kind, parse_day(text.trim())) => {
                Ok(Value::Time(Time { day, seconds: 0 }))
            }
            Ok(number) if self.kind == Kind::Clock && !is_plainly_seconds(number) => {
                Err(self.refusal(text))
            }
            _ => self.read(text),
        }
    }

    /// As a program sends it.
    pub fn read(&self, text: &str) -> Result<Value, ValueError> {
        let is_past_the_dial = self.kind == Kind::Clock
            && text.contains(':')
            && self.read_time(text).is_some_and(|seconds| {
                let is_minutes = !self.shows_hours() && text.matches(':').count() == 1;
                seconds >= if is_minutes { 3600 } else { SECONDS_A_DAY }
            });
        self.read_stored(text).filter(|_| !is_past_the_dial).ok_or_else(|| self.refusal(text))
    }

    /// A clock goes round, since its sample may have been a number's or a countdown's.
    pub(super) fn read_stored(&self, text: &str) -> Option<Value> {
        match self.kind {
            Kind::Number { decimals } => read_scaled(text, decimals).map(Value::Number),
            Kind::Clock if text.trim() == DASHES => Some(Value::Unknown),
            Kind::Clock => {
                (self.read_time(text).map(|seconds| Value::Number(seconds % SECONDS_A_DAY)))
                    .or_else(|| Time::parse(text).map(Value::Time))
            }
            Kind::Countdown => self.read_time(text).map(Value::Number),
            Kind::Text => {
                let is_short = text.chars().nth(MAX_VALUE_CHARACTERS).is_none();
                (is_short && !text.contains(char::is_control)).then(|| Value::Text(text.to_owned()))
            }
        }
    }

    fn refusal(&self, text: &str) -> ValueError {
        ValueError { name: self.name.clone(), kind: self.kind, given: text.to_owned() }
    }

    pub fn shows_hours(&self) -> bool {
        !matches!(self.slots.first(), Some(Slot::Figures(first)) if first.divisor < 3600)
    }

    /// Seconds, or figures parted by colons. Two are read in the units that the field shows.
    pub fn read_time(&self, text: &str) -> Option<i32> {
        let figures = text.trim().split(':').map(|part| part.parse::<u32>().ok().map(i64::from));
        let seconds = match figures.collect::<Option<Vec<_>>>()?[..] {
            [seconds] => seconds,
            [hours, minutes @ ..60] if self.shows_hours() => 3600 * hours + 60 * minutes,
            [minutes, seconds @ ..60] => 60 * minutes + seconds,
            [hours, minutes @ ..60, seconds @ ..60] => 3600 * hours + 60 * minutes + seconds,
            _ => return None,
        };
        seconds.try_into().ok()
    }
}

impl Kind {
    /// Every field of this kind reads it back the same.
    pub fn spell(self, value: &Value) -> String {
        match (self, value) {
            (_, Value::Text(text)) => text.clone(),
            (_, Value::Time(time)) => time.to_string(),
            (_, Value::Unknown) => DASHES.to_owned(),
            (Self::Number { decimals }, &Value::Number(number)) => {
                slot::show(slot::plain(decimals), number)
            }
            (_, Value::Number(seconds)) => {
                format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
        }
    }

    fn expected(self) -> String {
        match self {
            Self::Number { .. } => {
                let [least, most] = [i32::MIN, i32::MAX].map(|end| self.spell(&Value::Number(end)));
                format!("a number from {least} to {most}")
            }
            Self::Clock => {
                "a time such as 12:30, up to 23:59:59, or such as 2027-03-05T12:30".to_owned()
            }
            Self::Countdown => "a time such as 12:34:56, or seconds".to_owned(),
            Self::Text => format!("one line of up to {MAX_VALUE_CHARACTERS} characters"),
        }
    }
}

/// Rounds half away from zero. A comma is a decimal point, unless it could part thousands.
pub fn read_scaled(text: &str, decimals: u8) -> Option<i32> {
    let text = text.trim();
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
    let is_ambiguous = unsigned.contains(',') && fraction.len() == 3 && decimals != 3;
    let is_figures = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    if !is_figures || is_ambiguous || whole.len() + fraction.len() == 0 {
        return None;
    }
    // With one figure more than is kept, to round by.
    let padded = fraction.bytes().chain(std::iter::repeat(b'0')).take(usize::from(decimals) + 1);
    let tenfold = whole.bytes().chain(padded).try_fold(0_i64, |number, figure| {
        number.checked_mul(10)?.checked_add(i64::from(figure - b'0'))
    })?;
    let size = tenfold.checked_add(5)? / 10;
    (if text.starts_with(['-', '−']) { -size } else { size }).try_into().ok()
}

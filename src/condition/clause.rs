//! A condition as it is written, and the tests that it comes to.

use super::error::{ConditionError, Mistake};
use super::{Hours, Logic, Test};
use crate::calendar::SECONDS_A_DAY;
use crate::field::{Field, Kind, Reading, Value};

/// `at` is where a mistake in it is marked, in bytes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Clause {
    All(Vec<Clause>),
    Any(Vec<Clause>),
    Not(Box<Clause>),
    Compare { name: String, sign: Sign, with: Operand, at: usize },
    During { name: String, hours: Hours, logic: Logic, at: usize },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Is,
    IsNot,
    Above,
    AtLeast,
    Below,
    AtMost,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Operand {
    Name(String),
    /// 305 with one decimal is 30.5.
    Number {
        units: i64,
        decimals: u8,
    },
    /// With colons. Its units are those that the value shows.
    Time(String),
    /// As 20271225.
    Date(i32),
    Text(String),
}

impl Clause {
    /// Each value that it names, and the kind that it takes that for, if it says.
    pub fn uses(&self) -> Vec<(&str, Option<Kind>)> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::uses).collect(),
            Self::Not(inner) => inner.uses(),
            Self::During { name, .. } => vec![(name, Some(Kind::Clock))],
            Self::Compare { name, with, .. } => match *with {
                Operand::Name(ref other) => vec![(name, None), (other, None)],
                Operand::Number { decimals, .. } => vec![(name, Some(Kind::Number { decimals }))],
                Operand::Time(_) | Operand::Date(_) => vec![(name, Some(Kind::Clock))],
                Operand::Text(_) => vec![(name, Some(Kind::Text))],
            },
        }
    }

    pub(super) fn logic(
        &self,
        written: &str,
        values: &[(Field, Value)],
    ) -> Result<Logic, ConditionError> {
        let each = |parts: &[Self]| {
            parts.iter().map(|part| part.logic(written, values)).collect::<Result<_, _>>()
        };
        let field = |name: &str| {
            let found = values.iter().find(|(field, _)| field.name == name);
            found.map_or_else(
                || Field::of_kind(name, Kind::Number { decimals: 0 }),
                |(field, _)| field.clone(),
            )
        };
        let (field, logic, at) = match self {
            Self::All(parts) => return each(parts).map(Logic::all),
            Self::Any(parts) => return each(parts).map(Logic::any),
            Self::Not(inner) => return inner.logic(written, values).map(Logic::not),
            Self::During { name, logic, at, .. } => {
                (field(name), Some(logic.clone()).filter(|_| field(name).kind == Kind::Clock), at)
            }
            Self::Compare { name, sign, with, at } => {
                (field(name), compare(&field(name), *sign, with, &field), at)
            }
        };
        logic.ok_or_else(|| {
            let (kind, expected) = match field.kind {
                Kind::Number { .. } => ("a number", "a number, or a value with as many decimals"),
                Kind::Clock => {
                    ("a clock", "hours, a time such as 18:00 or a date such as 2027-03-05")
                }
                Kind::Countdown => {
                    ("a countdown", "a time such as 1:30, a number or another countdown")
                }
                Kind::Text => ("a text", "= or !=, and a text in quotes or another text"),
            };
            let why = Mistake::Kind { name: field.name, kind, expected };
            ConditionError { why, written: written.to_owned(), at: *at }
        })
    }
}

/// `None` if they are not of a kind.
fn compare(
    field: &Field,
    sign: Sign,
    with: &Operand,
    field_of: &dyn Fn(&str) -> Field,
) -> Option<Logic> {
    let mut test = Test::new(&field.name, Reading::Own, 0, 0, 0);
    // The least and the most that count as equal.
    let (first, last) = match (field.kind, with) {
        (Kind::Text, _) if ![Sign::Is, Sign::IsNot].contains(&sign) => return None,
        (kind, Operand::Name(other)) if kind == field_of(other).kind && kind != Kind::Clock => {
            test.other = Some(other.clone());
            (0, 0)
        }
        (Kind::Text, Operand::Text(text)) => {
            let fingerprint = Reading::Own.of(&Value::Text(text.clone()))?.into();
            (fingerprint, fingerprint)
        }
        (Kind::Number { decimals: own }, &Operand::Number { units, decimals }) => {
            let scaled = units.saturating_mul(10_i64.pow(own.saturating_sub(decimals).into()));
            let spare = 10_i64.pow(decimals.saturating_sub(own).into());
            (scaled.saturating_add(spare - 1).div_euclid(spare), scaled.div_euclid(spare))
        }
        (Kind::Countdown, &Operand::Number { units, decimals: 0 }) => {
            let unit = i64::from(field.slots.last()?.figures()?.1.divisor);
            (units * unit, units * unit + unit - 1)
        }
        (Kind::Clock | Kind::Countdown, Operand::Time(time)) => {
            let is_clock = field.kind == Kind::Clock;
            let field = if is_clock { &Field::of_kind("", Kind::Clock) } else { field };
            let seconds =
                field.read_time(time).filter(|&time| !is_clock || time <= SECONDS_A_DAY)?;
            let is_in_minutes = field.shows_hours() && time.matches(':').count() == 1;
            (seconds.into(), i64::from(seconds) + if is_in_minutes { 59 } else { 0 })
        }
        (Kind::Clock, &Operand::Date(date)) => {
            test.reading = Reading::Date(0);
            (date.into(), date.into())
        }
        _ => return None,
    };
    let (low, high) = match sign {
        Sign::Is | Sign::IsNot => (first, last),
        Sign::Above => (last.saturating_add(1), i64::MAX),
        Sign::AtLeast => (first, i64::MAX),
        Sign::Below => (i64::MIN, first.saturating_sub(1)),
        Sign::AtMost => (i64::MIN, last),
    };
    let within =
        (i32::try_from(low.max(i32::MIN.into())), i32::try_from(high.min(i32::MAX.into())));
    (test.low, test.high) = if let (Ok(low), Ok(high)) = within { (low, high) } else { (1, 0) };
    Some(Logic::Test(test.into(), sign == Sign::IsNot))
}

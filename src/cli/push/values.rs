//! The values that arrive on standard input.

use std::io::{BufRead, Read};
use std::time::Instant;

use super::error::LineError;
use crate::calendar::Time;
use crate::document::Document;
use crate::field::{Field, Kind, Value};

/// Far more than any field takes.
const LONGEST_LINE: u64 = 4096;

struct Given {
    field: Field,
    /// `None` shows as dashes.
    value: Option<Value>,
    /// With none, it is a clock that takes the computer's time.
    at: Option<Instant>,
    /// Whether it is still to be passed on.
    is_new: bool,
}

pub struct Values {
    document: Document,
    fields: Vec<Field>,
    /// The newest for each field that has had one.
    given: Vec<Given>,
}

impl Values {
    /// A clock that would show dashes takes the computer's time, until it is given another. With
    /// `sets_all_clocks`, so does one that would show its sample.
    pub fn new(document: &Document, sets_all_clocks: bool) -> Self {
        let fields: Vec<_> = document.fields().into_iter().map(|(field, _)| field).collect();
        let is_set = |field: &&Field| {
            field.kind == Kind::Clock && (sets_all_clocks || document.starts_unset(field))
        };
        let given =
            |field: &Field| Given { field: field.clone(), value: None, at: None, is_new: true };
        Self {
            document: document.clone(),
            given: fields.iter().filter(is_set).map(given).collect(),
            fields,
        }
    }

    /// What has not yet been passed on, or `all`, as it is now.
    pub fn take_due(&mut self, all: bool) -> Vec<(Field, Option<Value>)> {
        let due = self.given.iter_mut().filter(|given| given.is_new || all).map(|given| {
            given.is_new = false;
            (given.field.clone(), given.value_now(&self.document))
        });
        due.collect()
    }

    /// A line that cannot be read gets a warning. If it was meant for a field, that shows dashes,
    /// since its old value would pass for the present one.
    pub fn take(&mut self, line: &str) {
        if line.trim().is_empty() {
            return;
        }
        let (field, text) = match self.find(line) {
            Ok((field, text)) => (field.clone(), text),
            Err(why) => return eprintln!("warning: {why}"),
        };
        let value = field.read(text).inspect_err(|why| eprintln!("warning: {why}")).ok();
        let dashes = (field.kind == Kind::Text).then(|| Value::Text(crate::field::DASHES.into()));
        // A time by itself leaves the date as it is.
        let before = self.given.extract_if(.., |given| given.field.name == field.name).last();
        let value = match (value, before.and_then(|before| before.value_now(&self.document))) {
            (Some(Value::Number(seconds)), Some(Value::Time(time))) => {
                Some(Value::Time(Time { seconds, ..time }))
            }
            (value, _) => value,
        };
        let at = Some(Instant::now());
        self.given.push(Given { field, value: value.or(dashes), is_new: true, at });
    }

    fn find<'a>(&self, line: &'a str) -> Result<(&Field, &'a str), LineError> {
        let named = line.split_once('=').map(|(name, text)| (name.trim(), text));
        match (named, &self.fields[..]) {
            (_, []) => Err(LineError::NoFields { line: line.into() }),
            (None, [only]) => Ok((only, line)),
            (None, _) => Err(LineError::Unnamed { line: line.into() }),
            (Some((name, text)), fields) => {
                let field = fields.iter().find(|field| field.name == name).ok_or_else(|| {
                    let known = fields.iter().map(|field| field.name.to_string()).collect();
                    LineError::UnknownName { name: name.into(), known }
                })?;
                Ok((field, text))
            }
        }
    }
}

impl Given {
    /// A clock or a countdown has run on since it was given.
    fn value_now(&self, document: &Document) -> Option<Value> {
        let Field { name, kind, .. } = &self.field;
        let Some(at) = self.at else {
            return Some(document.for_clock(name, computers_time(document)));
        };
        let passed = i32::try_from(at.elapsed().as_secs()).unwrap_or(i32::MAX);
        let Some(value) = self.value.clone().filter(|value| *value != Value::Unknown) else {
            return document.has_date(name).then_some(Value::Unknown);
        };
        Some(match (kind, value) {
            (_, Value::Time(time)) => document.for_clock(name, time.later(passed.into())),
            (Kind::Clock, Value::Number(seconds)) => Value::Number(seconds.saturating_add(passed)),
            (Kind::Countdown, Value::Number(seconds)) => Value::Number(seconds - passed),
            (_, value) => value,
        })
    }
}

fn computers_time(document: &Document) -> Time {
    let now = jiff::ZonedDateTime::now();
    let seconds = now.timestamp().as_second();
    document.time_at(seconds, Time::since_1970(seconds + i64::from(now.offset().seconds())))
}

/// What is not UTF-8 becomes U+FFFD. The rest of an over-long line is passed over.
pub fn lines(mut input: impl BufRead) -> impl Iterator<Item = String> {
    std::iter::from_fn(move || {
        let mut line = Vec::new();
        let count = input.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).ok()?;
        if count as u64 == LONGEST_LINE && !line.ends_with(b"\n") {
            input.skip_until(b'\n').ok()?;
            line.extend("…".bytes());
        }
        let text = String::from_utf8_lossy(&line);
        (count > 0)
            .then(|| text.trim_start_matches('\u{feff}').trim_end_matches(['\n', '\r']).to_owned())
    })
}

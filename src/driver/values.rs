//! A document's values as the run time's numbers and texts. A date, and a condition on a text, take
//! more numbers, which the run time keeps up by itself.

use ledwire_runtime::schema::{change, contents, header, limit, number, number_kind, summer};

use super::record::{self, Record};
use super::{Builder, Feature, TablesError};
use crate::document::Document;
use crate::field::{Field, Kind, Reading, Value};
use crate::lean;
use crate::scene::{Item, Scene};

/// A value, as a program sets it.
#[derive(Clone)]
pub struct Settable {
    pub field: Field,
    pub sample: Value,
    /// Among the run time's numbers, or its texts.
    pub index: usize,
    /// A clock's, which has a setter of its own.
    pub has_date: bool,
    /// Whether it shows dashes until it is set, in place of its sample.
    pub starts_unset: bool,
}

pub struct Number {
    /// One of [`number_kind`].
    pub kind: u8,
    pub sample: i32,
    /// The value that it is read from, and how. The run time's own have none.
    pub of: Option<(String, Reading)>,
}

impl Number {
    pub fn starts_unset(&self) -> bool {
        self.kind >= number_kind::UNSET_CLOCK
    }
}

impl Builder<'_> {
    pub(super) fn add_values(&mut self, document: &Document) -> Result<(), TablesError> {
        let readings = readings(document);
        let (numbers, texts): (Vec<_>, Vec<_>) =
            document.fields().into_iter().partition(|(field, _)| field.kind != Kind::Text);
        for (field, sample) in numbers {
            let (has_date, starts_unset) =
                (document.has_date(&field.name), document.starts_unset(&field));
            let counts_up = document.counts_up(&field.name);
            let kind = match field.kind {
                Kind::Clock if has_date => number_kind::DATED_CLOCK,
                Kind::Clock if starts_unset => number_kind::UNSET_CLOCK,
                Kind::Clock => number_kind::CLOCK,
                Kind::Countdown if counts_up => number_kind::CLOCK,
                Kind::Countdown => number_kind::COUNTDOWN,
                Kind::Number { .. } | Kind::Text => number_kind::PLAIN,
            };
            self.need(Feature::Clocks, field.kind.is_time());
            self.need(Feature::UnsetClocks, starts_unset);
            let own = Reading::Own.of(&sample).unwrap_or(0);
            let index = self.add_number(kind, own, Some((&field.name, Reading::Own)));
            if has_date && document.values.get(&format!("{}_date", field.name)).is_some() {
                return Err(TablesError::DateNameTaken(field.name));
            } else if has_date {
                self.add_calendar(&field.name, &sample, &readings);
            }
            self.tables.values.push(Settable { field, sample, index, has_date, starts_unset });
        }
        let has_tested_text =
            texts.iter().any(|(field, _)| readings.contains(&(field.name.clone(), Reading::Own)));
        if has_tested_text {
            self.need(Feature::Fingerprints, true);
            self.contents.set(contents::FINGERPRINTS, self.tables.numbers.len() + 1);
        }
        for (index, (field, sample)) in texts.into_iter().enumerate() {
            if let Some(fingerprint) = Reading::Own.of(&sample).filter(|_| has_tested_text) {
                self.add_number(number_kind::PLAIN, fingerprint, Some((&field.name, Reading::Own)));
            }
            self.need(Feature::TextFields, true);
            self.tables.spelt_texts.push(self.alphabet.spell(&field.kind.spell(&sample)));
            self.tables.values.push(Settable {
                field,
                sample,
                index,
                has_date: false,
                starts_unset: false,
            });
        }
        self.add_summer(document);
        self.add_triggers(document);
        self.store_values()
    }

    pub(super) fn add_number(
        &mut self,
        kind: u8,
        sample: i32,
        of: Option<(&str, Reading)>,
    ) -> usize {
        self.need(Feature::Numbers, true);
        self.tables.numbers.push(Number {
            kind,
            sample,
            of: of.map(|(name, reading)| (name.to_owned(), reading)),
        });
        self.tables.numbers.len() - 1
    }

    /// In the order of [`ledwire_runtime::schema::dated`].
    fn add_calendar(&mut self, clock: &str, sample: &Value, readings: &[(String, Reading)]) {
        self.need(Feature::Dates, true);
        self.add_number(number_kind::PLAIN, 0, None);
        let always = [Reading::Day, Reading::Date(0)];
        let own = readings.iter().filter(|(name, _)| name == clock).map(|&(_, reading)| reading);
        for reading in always.into_iter().chain(own.filter(|reading| !always.contains(reading))) {
            let (kind, given) = match reading {
                Reading::Own => continue,
                Reading::Day => (number_kind::DAY, reading.of(sample).unwrap_or(-1)),
                Reading::Date(later) => (number_kind::DATE, later.into()),
                Reading::DaysLeft(date) => (number_kind::DAYS_LEFT, date),
            };
            self.need(Feature::DaysLeft, kind == number_kind::DAYS_LEFT);
            self.add_number(kind, given, Some((clock, reading)));
        }
    }

    fn add_summer(&mut self, document: &Document) {
        let rule = document.zone.as_ref().and_then(|zone| zone.summer);
        let Some(rule) = rule.filter(|_| self.tables.has(Feature::Dates)) else { return };
        let record = Record::of(summer::GROUP).with(summer::SHIFT, rule.shift);
        let mut bytes = record.with(summer::IS_SOUTHERN, rule.is_southern).bytes;
        for own in rule.changes {
            let record = Record::of(change::GROUP)
                .with(change::MONTH, own.month)
                .with(change::DAYS, own.days);
            bytes.extend(
                record.with(change::WEEKDAY, own.weekday).with(change::SECONDS, own.seconds).bytes,
            );
        }
        self.need(Feature::SummerTime, true);
        self.contents.set(contents::SUMMER, self.body.add("Summer time", &bytes));
    }

    fn store_values(&mut self) -> Result<(), TablesError> {
        const SAMPLES: &str = "The fields' samples";
        let Self { header, body, alphabet, tables, .. } = self;
        if tables.numbers.len() > limit::NUMBERS {
            return Err(TablesError::ManyNumbers);
        }
        let texts = Vec::from_iter(tables.spelt_texts.iter().map(|spelt| body.add(SAMPLES, spelt)));
        let numbers = tables.numbers.iter().flat_map(|own| {
            Record::of(number::GROUP)
                .with(number::KIND, own.kind)
                .with(number::SAMPLE, own.sample)
                .bytes
        });
        header.set(header::NUMBERS, body.add(SAMPLES, &Vec::from_iter(numbers)));
        header.set(header::TEXTS, body.add(SAMPLES, &record::list(texts)));
        header.set(header::ALPHABET, body.add("The characters of text fields", &alphabet.table()));
        header.set(header::ALPHABET_LENGTH, alphabet.len());
        Ok(())
    }

    /// Among the numbers.
    pub(super) fn index_of(&self, name: &str, reading: Reading) -> usize {
        let of = Some((name.to_owned(), reading));
        self.tables.numbers.iter().position(|number| number.of == of).unwrap_or(0)
    }
}

/// Each number that a field, a condition or a scene that cuts in takes from a value.
fn readings(document: &Document) -> Vec<(String, Reading)> {
    let fields = document.scenes.iter().flat_map(Scene::visible).flat_map(Item::fields);
    let shown =
        fields.flat_map(|field| field.readings().map(|reading| (field.name.clone(), reading)));
    let tests = document.logics().flat_map(|logic| logic.tests());
    let watched =
        document.scenes.iter().flat_map(Scene::watched).map(|name| (name.to_owned(), Reading::Own));
    lean::distinct(shown.chain(tests.map(|test| (test.name.clone(), test.reading))).chain(watched))
}

#[cfg(not(target_arch = "wasm32"))]
impl Settable {
    /// `None` shows as dashes, and `Unknown` takes the date too. A clock that has no date takes only the time.
    pub fn give(&self, runtime: &mut super::AnyRuntime, value: Option<&Value>) {
        match value {
            Some(Value::Text(text)) => runtime.set_text(self.index, text),
            _ => runtime.set_number(self.index, value.and_then(|value| Reading::Own.of(value))),
        }
        if let Some(whole @ (Value::Time(_) | Value::Unknown)) = value.filter(|_| self.has_date) {
            runtime.set_number(
                self.index + ledwire_runtime::schema::dated::DAY,
                Reading::Day.of(whole),
            );
        }
    }
}

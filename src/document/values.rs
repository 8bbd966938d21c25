//! A document's values. Items refer to them by name, and are filled in from here.

use super::{Document, conditions};
use crate::calendar::Time;
use crate::condition::{Clause, When};
use crate::field::{Declared, Field, Kind, Reading, Value, ValueError, Values};
use crate::limits::MAX_FIELDS;
use crate::scene::{Item, Scene, Text};
use crate::wording::quoted;

/// Why the values that show could not each have one setter.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum FieldsError {
    #[error("there are more fields than the limit of {MAX_FIELDS}")]
    TooMany,
    #[error("two fields are called {name}, but differ in kind or in decimals; rename one")]
    KindsDiffer { name: String },
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum SampleError {
    #[error("there is no field {}", quoted(name))]
    NoFields { name: String },
    #[error("there is no field {}; expected one of {}", quoted(name), known.join(", "))]
    UnknownName { name: String, known: Vec<String> },
    #[error(transparent)]
    Value(#[from] ValueError),
}

/// Makes `values` those that `scenes` and `night` refer to, and has those show and follow them.
pub(super) fn declare(scenes: &mut [Scene], night: &mut When, values: &mut Values) {
    let items = || scenes.iter().flat_map(|scene| &scene.items);
    let mut in_use = Values::default();
    let mut fields = Vec::new();
    // The first field that shows gives the kind, or else the first that is hidden.
    for field in scenes.iter().flat_map(Scene::visible).chain(items()).flat_map(Item::fields) {
        if in_use.get(&field.name).is_none() {
            let declared = values.get(&field.name).cloned().unwrap_or(Declared::new(field.kind));
            in_use.declare(&field.name, Declared { kind: field.kind, has_date: false, ..declared });
            fields.push(field.clone());
        }
        if field.has_date() {
            in_use.give_date(&field.name);
        }
    }
    let clauses = conditions::all(scenes, night).filter_map(When::clause);
    let uses = Vec::from_iter(clauses.flat_map(Clause::uses));
    for &(name, _) in &uses {
        if in_use.get(name).is_none() {
            let known = values.get(name).cloned();
            let taken_for =
                uses.iter().filter(|(used, _)| *used == name).filter_map(|(_, kind)| *kind);
            let kind = kind_for(known.as_ref().map(|known| known.kind), taken_for);
            in_use.declare(name, Declared { kind, ..known.unwrap_or(Declared::new(kind)) });
            fields.push(Field::of_kind(name, kind));
        }
        in_use.give_date(name);
    }
    let has_conditions = conditions::all(scenes, night).any(|when| !when.is_always());
    for name in items().filter_map(Item::text).flat_map(Text::held_names) {
        if let Some(declared) = values.get(name) {
            in_use.declare(name, declared.clone());
        }
    }
    *values = in_use;
    scenes.iter_mut().flat_map(|scene| &mut scene.items).for_each(|item| item.show(values));
    if has_conditions {
        let sampled = |field: Field| (field.clone(), values.sample(&field));
        conditions::settle(scenes, night, &Vec::from_iter(fields.into_iter().map(sampled)));
    }
}

/// Of a value that only conditions use. It stays what it `was` while they can take it for that.
fn kind_for(was: Option<Kind>, taken_for: impl Iterator<Item = Kind>) -> Kind {
    let joined = |so_far, next| match (so_far, next) {
        (Kind::Number { decimals: some }, Kind::Number { decimals }) => {
            Some(Kind::Number { decimals: decimals.max(some) })
        }
        (Kind::Countdown, Kind::Clock | Kind::Number { .. }) => Some(so_far),
        _ => None,
    };
    let mut taken_for = taken_for.peekable();
    let first = taken_for.peek().copied();
    let start = was.filter(|&was| first.is_none_or(|first| joined(was, first).is_some())).or(first);
    let start = start.unwrap_or(Kind::Number { decimals: 0 });
    taken_for.fold(start, |so_far, next| joined(so_far, next).unwrap_or(so_far))
}

impl Document {
    /// Declares each name that is used and not declared, forgets each value that nothing refers to,
    /// fills in the items and works out the conditions. Texts may then need lettering.
    pub fn declare_values(&mut self) {
        declare(&mut self.scenes, &mut self.night.when, &mut self.values);
        if self.clocks_start_as_samples {
            let all =
                [&self.values].into_iter().chain(self.set_aside.iter().map(|kept| &kept.values));
            self.clocks_start_as_samples =
                all.flat_map(Values::iter).any(|(_, declared)| declared.kind == Kind::Clock);
        }
    }

    /// Whether a value is a clock with a calendar. Summer time takes one, too.
    pub fn has_date(&self, name: &str) -> bool {
        let has_summer = self.zone.as_ref().is_some_and(|zone| zone.summer.is_some());
        self.values
            .get(name)
            .is_some_and(|own| own.has_date || (own.kind == Kind::Clock && has_summer))
    }

    /// Whether a value shows dashes on a board until it is set, in place of its sample.
    pub fn starts_unset(&self, field: &Field) -> bool {
        let is_new = !self.clocks_start_as_samples || self.values.sample(field) == Value::Unknown;
        let has_part = self.values.get(&field.name).is_some_and(|own| !own.source.is_program());
        field.kind == Kind::Clock && (is_new || has_part || self.has_date(&field.name))
    }

    /// Those whose date shows or is tested, while their sample is only a time of day.
    pub fn clocks_that_lack_dates(&self) -> Vec<String> {
        let shown = self.shown_items().flat_map(Item::fields).filter(|field| field.has_date());
        let tests = self.logics().flat_map(|logic| logic.tests());
        let tested =
            tests.filter(|test| test.reading != Reading::Own).map(|test| test.name.clone());
        let lacks_date = |name: &String| {
            matches!(self.values.sample(&Field::of_kind(name, Kind::Clock)), Value::Number(_))
        };
        crate::lean::distinct(
            shown.map(|field| field.name.clone()).chain(tested).filter(lacks_date),
        )
    }

    /// A time as one of its clocks takes it: with no date, if that has none.
    pub fn for_clock(&self, name: &str, time: Time) -> Value {
        if self.has_date(name) { Value::Time(time) } else { Value::Number(time.seconds) }
    }

    /// The time in its zone or, if it names none, the one that is `local`.
    pub fn time_at(&self, seconds_since_1970: i64, local: Time) -> Time {
        self.zone.as_ref().map_or(local, |zone| zone.time_at(seconds_since_1970))
    }

    fn shown_items(&self) -> impl Iterator<Item = &Item> {
        self.scenes.iter().flat_map(Scene::visible)
    }

    /// Whether any value shows, or decides what does.
    pub fn has_fields(&self) -> bool {
        self.shown_items().any(|item| item.fields().next().is_some()) || self.decides()
    }

    /// For each such value, its first field and its sample.
    pub fn fields(&self) -> Vec<(Field, Value)> {
        let mut fields: Vec<(Field, Value)> = Vec::new();
        for field in self.shown_items().flat_map(Item::fields) {
            if fields.iter().all(|(known, _)| known.name != field.name) {
                fields.push((field.clone(), self.values.sample(field)));
            }
        }
        let names = self.logics().flat_map(|logic| logic.names());
        for name in names {
            if let Some(declared) = self.values.get(&name)
                && fields.iter().all(|(known, _)| known.name != name)
            {
                let field = Field::of_kind(&name, declared.kind);
                fields.push((field.clone(), self.values.sample(&field)));
            }
        }
        fields
    }

    /// The widest span of a number, by whole figures, that shows everywhere with no dashes. `None`
    /// if any would, or not even one figure.
    pub fn range_that_fits(&self, field: &Field) -> Option<(i32, i32)> {
        let has_it =
            |item: &&Item| item.text().is_some() && item.fields().any(|own| own.name == field.name);
        let mut items: Vec<Item> = self.shown_items().filter(has_it).cloned().collect();
        let mut values = self.values.clone();
        let mut fits = |number: i32| {
            values.set_sample(&field.name, &Value::Number(number));
            items.iter_mut().for_each(|item| item.show(&values));
            !items.iter().any(|item| item.overflows(&self.setup))
        };
        // Some figure is the widest, so a row of each is enough to try.
        let mut most = |sign: i32| {
            let ones = (1..=9).map(|figures| (10_i32.pow(figures) - 1) / 9);
            let fitting = ones.take_while(|ones| (1..=9).all(|figure| fits(sign * figure * ones)));
            sign * 9 * fitting.last().unwrap_or(0)
        };
        Some((most(-1), most(1))).filter(|&(least, most)| most > 0 && least > -999_999_999)
    }

    pub fn check_fields(&self) -> Result<(), FieldsError> {
        if self.values.iter().count() > MAX_FIELDS && self.fields().len() > MAX_FIELDS {
            return Err(FieldsError::TooMany);
        }
        for Field { name, kind, .. } in self.shown_items().flat_map(Item::fields) {
            if self.values.get(name).is_some_and(|declared| declared.kind != *kind) {
                return Err(FieldsError::KindsDiffer { name: name.clone() });
            }
        }
        Ok(())
    }

    /// With its sample.
    pub fn field_named(&self, name: &str) -> Result<(Field, Value), SampleError> {
        let fields = self.fields();
        fields.iter().find(|(field, _)| field.name == name).cloned().ok_or_else(|| {
            let name = name.to_owned();
            let known: Vec<_> = fields.iter().map(|(field, _)| field.name.clone()).collect();
            match known.is_empty() {
                true => SampleError::NoFields { name },
                false => SampleError::UnknownName { name, known },
            }
        })
    }

    /// `text` is as `--value` takes it. Texts may then need lettering.
    pub fn set_sample(&mut self, name: &str, text: &str) -> Result<(), SampleError> {
        // The name may have come into use just now.
        self.declare_values();
        let (field, before) = self.field_named(name)?;
        let sample = match (field.read_sample(text)?, before) {
            // A time by itself leaves the date as it is.
            (Value::Number(seconds), Value::Time(time)) => Value::Time(Time { seconds, ..time }),
            (sample, _) => sample,
        };
        self.set_samples(&[(name.to_owned(), sample)]);
        Ok(())
    }

    /// Each is of its value's kind. Texts may then need lettering.
    pub fn set_samples(&mut self, samples: &[(String, Value)]) {
        samples.iter().for_each(|(name, sample)| self.values.set_sample(name, sample));
        self.declare_values();
    }
}

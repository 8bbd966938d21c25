//! The values that fields show, each declared once under its name.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Field, Kind, Value, read_scaled};
use crate::frame::Ink;

/// What sets a value once the sign runs, as it is written: `ds18b20 pin=D2`. `parts/` reads it.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Source(pub String);

/// The user's program, through a setter or `ledwire push`.
const PROGRAM: &str = "program";

impl Default for Source {
    fn default() -> Self {
        Self(PROGRAM.to_owned())
    }
}

impl Source {
    /// Its first word.
    pub fn id(&self) -> &str {
        self.0.split_ascii_whitespace().next().unwrap_or(PROGRAM)
    }

    pub fn is_program(&self) -> bool {
        self.id() == PROGRAM
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Declared {
    pub kind: Kind,
    /// As `--value` spells it, so that it loses nothing while the kind is being retyped.
    pub sample: Option<String>,
    pub source: Source,
    /// Of a number, from the lowest.
    pub zones: Vec<Zone>,
    /// While the page follows a sensor that gives no reading. It is never stored.
    pub is_missing: bool,
    /// Whether a field shows its date or a condition asks for its time. It follows from those.
    pub has_date: bool,
}

/// From some number up, levels have another colour, and so do the texts that ask for it.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Zone {
    /// Spelt as a sample is.
    pub from: String,
    pub color: Ink,
}

impl Declared {
    /// As a first use declares it.
    pub fn new(kind: Kind) -> Self {
        let (source, zones) = (Source::default(), Vec::new());
        Self { kind, sample: None, source, zones, is_missing: false, has_date: false }
    }

    /// Where each starts, scaled. One that does not lie above the one before is left out.
    pub fn scaled_zones(&self) -> Vec<(i32, Ink)> {
        let mut scaled: Vec<(i32, Ink)> = Vec::new();
        for Zone { from, color } in &self.zones {
            if let Kind::Number { decimals } = self.kind
                && let Some(from) = read_scaled(from, decimals)
                && scaled.last().is_none_or(|&(before, _)| before < from)
            {
                scaled.push((from, *color));
            }
        }
        scaled
    }
}

/// Shared until changed, since a document is copied and compared at every move of the pointer.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Values(Arc<BTreeMap<String, Declared>>);

impl Values {
    pub fn get(&self, name: &str) -> Option<&Declared> {
        self.0.get(name)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Declared)> {
        self.0.iter().map(|(name, declared)| (&**name, declared))
    }

    /// A name that is declared already stays as it is.
    pub fn declare(&mut self, name: &str, declared: Declared) {
        if self.get(name).is_none() {
            Arc::make_mut(&mut self.0).insert(name.to_owned(), declared);
        }
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut Declared> {
        Arc::make_mut(&mut self.0).get_mut(name)
    }

    pub fn give_date(&mut self, name: &str) {
        if let Some(declared) = self.get_mut(name) {
            declared.has_date = declared.kind == Kind::Clock;
        }
    }

    pub fn only(&self, names: &[String]) -> Self {
        let mut only = Self::default();
        for name in names {
            if let Some(declared) = self.get(name) {
                only.declare(name, Declared { has_date: false, ..declared.clone() });
            }
        }
        only
    }

    /// With none that the field can take, zero or its own name.
    pub fn sample(&self, field: &Field) -> Value {
        let declared = self.get(&field.name);
        if declared.is_some_and(|declared| declared.is_missing) {
            return Value::Unknown;
        }
        let given = declared.and_then(|declared| declared.sample.as_deref());
        given.and_then(|text| field.read_stored(text)).unwrap_or_else(|| match field.kind {
            Kind::Text => Value::Text(field.name.replace('_', " ")),
            Kind::Number { .. } | Kind::Clock | Kind::Countdown => Value::Number(0),
        })
    }

    /// `sample` is of the declared kind. A name that is not declared is passed over.
    pub fn set_sample(&mut self, name: &str, sample: &Value) {
        if let Some(declared) = self.get_mut(name) {
            declared.sample = Some(declared.kind.spell(sample));
            declared.is_missing = *sample == Value::Unknown && declared.kind != Kind::Clock;
        }
    }

    /// For an item that used the names `before`, and uses those `after`. Each new name starts as a
    /// copy of one that went, which other items may still use.
    pub fn follow_renames(&mut self, before: &[String], after: &[String]) {
        let mut gone = before.iter().filter(|name| !after.contains(name));
        for name in after {
            if self.get(name).is_none()
                && let Some(declared) = gone.find_map(|old| self.get(old).cloned())
            {
                self.declare(name, declared);
            }
        }
    }
}

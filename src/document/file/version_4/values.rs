//! The values in the file, by name.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::document::file::parts::{FileError, damaged};
use crate::field::{Declared, Kind, MAX_DECIMALS, Source, Values, Zone, read_scaled};
use crate::parts::{Choice, PartError};
use crate::wording::quoted;
use crate::{lean, limits};

pub type StoredValues = BTreeMap<String, StoredValue>;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredValue {
    kind: StoredKind,
    #[serde(skip_serializing_if = "is_default")]
    decimals: u8,
    #[serde(skip_serializing_if = "is_default")]
    sample: Option<String>,
    source: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    zones: Vec<Zone>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredKind {
    #[default]
    Number,
    Clock,
    Countdown,
    Text,
}

impl StoredValue {
    /// Its fields will give it its kind.
    pub fn of_sample(sample: String) -> Self {
        Self { sample: Some(sample), ..Self::default() }
    }
}

pub fn store(values: &Values) -> StoredValues {
    lean::gather(values.iter().map(|(name, declared)| {
        let Declared { kind, sample, source, zones, .. } = declared.clone();
        let (kind, decimals) = match kind {
            Kind::Number { decimals } => (StoredKind::Number, decimals),
            Kind::Clock => (StoredKind::Clock, 0),
            Kind::Countdown => (StoredKind::Countdown, 0),
            Kind::Text => (StoredKind::Text, 0),
        };
        (name.to_owned(), StoredValue { kind, decimals, sample, source: Some(source.0), zones })
    }))
}

pub fn load(stored: StoredValues) -> Result<Values, FileError> {
    let mut values = Values::default();
    for (name, StoredValue { kind, decimals, sample, source, zones }) in stored {
        limits::check_range("a value's decimals", u32::from(decimals), 0..=MAX_DECIMALS.into())?;
        let kind = match kind {
            StoredKind::Number => Kind::Number { decimals },
            StoredKind::Clock => Kind::Clock,
            StoredKind::Countdown => Kind::Countdown,
            StoredKind::Text => Kind::Text,
        };
        let source = source.map_or(Ok(Source::default()), |own| load_source(own, &name))?;
        check_zones(&name, &zones)?;
        values.declare(&name, Declared { sample, source, zones, ..Declared::new(kind) });
    }
    Ok(values)
}

pub fn load_controls(written: Vec<String>) -> Result<Vec<Source>, FileError> {
    limits::check_range("a sign's controls", written.len(), 0..=2)?;
    written.into_iter().map(|own| load_source(own, "a control")).collect()
}

/// Its pins are checked only where they are used, so a document that is wired wrongly still opens.
fn load_source(written: String, owner: &str) -> Result<Source, FileError> {
    let source = Source(written);
    Choice::read(&source).map_err(|why| PartError::Of { owner: quoted(owner), why })?;
    Ok(source)
}

fn check_zones(name: &str, zones: &[Zone]) -> Result<(), FileError> {
    limits::check_range("a value's zones", zones.len(), 0..=limits::MAX_ZONES)?;
    let starts = zones.iter().map(|zone| read_scaled(&zone.from, 0));
    match starts.collect::<Option<Vec<_>>>() {
        Some(starts) if starts.is_sorted() => Ok(()),
        _ => {
            damaged(format!("the zones of {} must start at numbers, from the lowest", quoted(name)))
        }
    }
}

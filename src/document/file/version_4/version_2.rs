//! Version 2 differs from 3 only in that it has no `values`: each item holds the samples of its own fields.

use std::mem;

use super::values::{StoredValue, StoredValues};
use super::{Stored, StoredItem, StoredScene};
use crate::field::{Field, Template, Value};

impl Stored {
    /// From version 2 to version 3.
    pub fn gather_samples(mut self) -> Self {
        self.values = gather(&mut self.scenes);
        for kept in &mut self.set_aside {
            kept.values = gather(&mut kept.scenes);
        }
        self
    }
}

/// Where the samples of one name differ, version 2 showed the first, even if its item was hidden.
fn gather(scenes: &mut [StoredScene]) -> StoredValues {
    let mut values = StoredValues::new();
    let items = scenes.iter_mut().flat_map(|scene| &mut scene.items);
    for (name, sample) in items.filter_map(take_samples).flatten() {
        values.entry(name).or_insert(StoredValue::of_sample(sample));
    }
    values
}

fn take_samples(item: &mut StoredItem) -> Option<Vec<(String, String)>> {
    if let Some(level) = &item.level {
        let Field { name, kind, .. } = Field::parse(&level.field).ok()?;
        return Some(vec![(name, kind.spell(&Value::Number(level.sample)))]);
    }
    let text = item.text.as_mut()?;
    let fields = text.fields.as_mut()?;
    let mut samples: Vec<_> = mem::take(&mut fields.samples).into_iter().collect();
    match Template::parse(&text.words) {
        Ok(template) => samples.retain(|(name, _)| template.fields().any(|own| own.name == *name)),
        Err(_) => fields.held = samples.iter().map(|(name, _)| name.clone()).collect(),
    }
    Some(samples)
}

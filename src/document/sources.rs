//! Where a document's values come from, and its buttons and sensors.

use super::Document;
use crate::field::Source;
use crate::parts::{Owner, PartError, Wiring};

impl Document {
    /// The sources of the values that show or decide, and then its controls.
    pub fn owners(&self) -> Vec<Owner> {
        let of_values = self.fields().into_iter().filter_map(|(field, _)| {
            let source = self.values.get(&field.name)?.source.clone();
            Some(Owner {
                has_date: self.has_date(&field.name),
                value: Some((field.name, field.kind)),
                source,
            })
        });
        let of_sign =
            |source: &Source| Owner { value: None, has_date: false, source: source.clone() };
        of_values.chain(self.controls.iter().map(of_sign)).collect()
    }

    pub fn wiring(&self) -> Result<Wiring, PartError> {
        Wiring::new(&self.setup, &self.owners())
    }

    /// Whether anything is wired to it besides the display, or kept.
    pub fn has_sources(&self) -> bool {
        self.owners().iter().any(|owner| owner.source != Source::default())
    }

    /// Whether a timer is a stopwatch.
    pub fn counts_up(&self, name: &str) -> bool {
        self.values.get(name).is_some_and(|declared| declared.source.id() == "stopwatch")
    }

    /// With no name, it is a control, and takes the place of any of its kind.
    pub fn set_source(&mut self, name: Option<&str>, source: Source) {
        let control = self.controls.iter().position(|own| own.id() == source.id());
        match (name, control) {
            (Some(name), _) => {
                if let Some(declared) = self.values.get_mut(name) {
                    declared.source = source;
                }
            }
            (None, Some(index)) => self.controls[index] = source,
            (None, None) => self.controls.push(source),
        }
    }

    /// As `--source` gives it: a value's name comes before the first space, where a control has only its kind.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn take_source(&mut self, given: &str) -> Result<(), super::values::SampleError> {
        let named = given.split_once('=').filter(|(name, _)| !name.trim().contains(' '));
        let (name, written) = named.map_or((None, given), |(name, rest)| (Some(name.trim()), rest));
        name.map(|name| self.field_named(name)).transpose()?;
        self.set_source(name, Source(written.trim().to_owned()));
        self.declare_values();
        Ok(())
    }

    /// Names the pins that were automatic, if all can be wired.
    pub fn settle_pins(&mut self) {
        let settled = self.wiring().map(|wiring| wiring.settled).unwrap_or_default();
        for (Owner { value, .. }, source) in self.owners().into_iter().zip(settled) {
            self.set_source(value.as_ref().map(|(name, _)| &**name), source);
        }
        self.declare_values();
    }
}

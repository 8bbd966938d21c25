//! Buttons and sensors: which there are, how they are wired, and what a connected board reads.

mod form;
mod list;
mod wires;

use leptos::prelude::*;

pub use form::SourceDialog;
pub use list::PartList;

use super::workbench::Workbench;
use crate::document::Document;
use crate::parts::{Owner, Part, PartError, Report, Wiring};

/// What has a source.
#[derive(Debug, Clone, PartialEq)]
pub enum Subject {
    Value(String),
    /// By its kind.
    Control(String),
}

impl Subject {
    pub fn of(owner: &Owner) -> Self {
        let name = owner.name().to_owned();
        if owner.value.is_some() { Self::Value(name) } else { Self::Control(name) }
    }

    pub fn has(&self, part: &Part) -> bool {
        match self {
            Self::Value(name) => part.value.is_some() && part.name() == name,
            Self::Control(id) => part.value.is_none() && part.name() == id,
        }
    }

    fn owner(&self, document: &Document) -> Option<Owner> {
        document.owners().into_iter().find(|owner| Self::of(owner) == *self)
    }
}

#[derive(Clone, Copy)]
pub struct Parts {
    pub wiring: Memo<Result<Wiring, PartError>>,
    /// Empty unless a connected board reads them all.
    pub reports: Memo<Vec<(Part, Report)>>,
}

impl Parts {
    pub fn watch(bench: Workbench) -> Self {
        let wiring = bench.watch_between_strokes(|editor| editor.document().wiring());
        let reports = Memo::new(move |_| {
            let (readings, Ok(wiring)) = (bench.readings.read(), &*wiring.read()) else {
                return Vec::new();
            };
            if !wiring.parts.iter().map(Part::sensed).eq(readings.iter().map(|&(part, _)| part)) {
                return Vec::new();
            }
            let report = |(part, &(_, reading)): (&Part, _)| (part.clone(), part.report(reading));
            wiring.parts.iter().zip(&*readings).map(report).collect()
        });
        Self { wiring, reports }
    }

    /// None while they cannot be wired.
    pub fn all(self) -> Vec<Part> {
        self.wiring.read().as_ref().map(|wiring| wiring.parts.clone()).unwrap_or_default()
    }

    pub fn of(self, subject: &Subject) -> Vec<Part> {
        self.all().into_iter().filter(|part| subject.has(part)).collect()
    }
}

//! Conditions: when a scene plays, an item shows or it is night. docs/conditions.md is the manual.
//!
//! What is written is read into a [`Clause`]. With the kinds of its values that becomes a [`Logic`] of
//! tests on numbers, which the page works out and which the tables hold.

pub mod cases;
mod clause;
mod error;
mod hours;
mod logic;
mod parser;
mod reader;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
mod sentence;
#[cfg(test)]
mod tests;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
pub mod week;

use std::sync::Arc;

pub use clause::{Clause, Operand, Sign};
pub use error::ConditionError;
pub use hours::Hours;
pub use logic::{Logic, Test};

use crate::field::{Field, Value};

const OTHERWISE: &str = "otherwise";

#[derive(Debug, PartialEq, Eq)]
struct Condition {
    written: String,
    /// `None` is "otherwise".
    clause: Option<Clause>,
}

/// A condition, if there is one, and what the document last made of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct When {
    condition: Option<Arc<Condition>>,
    /// With "otherwise" resolved. A condition that does not suit its values never holds.
    logic: Option<Result<Logic, Arc<ConditionError>>>,
    is_met: bool,
}

impl When {
    pub const ALWAYS: Self = Self { condition: None, logic: None, is_met: true };

    pub fn otherwise() -> Self {
        Self::of(OTHERWISE, None)
    }

    fn of(written: &str, clause: Option<Clause>) -> Self {
        Self {
            condition: Some(Arc::new(Condition { written: written.to_owned(), clause })),
            ..Self::ALWAYS
        }
    }

    /// Nothing but spaces is no condition.
    pub fn parse(written: &str) -> Result<Self, ConditionError> {
        Ok(match written.trim() {
            "" => Self::ALWAYS,
            word if word.eq_ignore_ascii_case(OTHERWISE) => Self::otherwise(),
            _ => Self::of(written, Some(parser::parse(written)?)),
        })
    }

    pub fn is_always(&self) -> bool {
        self.condition.is_none()
    }

    pub fn written(&self) -> &str {
        self.condition.as_ref().map_or("", |condition| &condition.written)
    }

    pub fn clause(&self) -> Option<&Clause> {
        self.condition.as_ref()?.clause.as_ref()
    }

    /// `None` if it always holds.
    pub fn logic(&self) -> Option<Logic> {
        Some(self.logic.clone()?.unwrap_or_else(|_| Logic::never()))
    }

    /// Why it does not suit its values.
    pub fn problem(&self) -> Option<&ConditionError> {
        Some(self.logic.as_ref()?.as_ref().err()?)
    }

    /// With the samples.
    pub fn is_met(&self) -> bool {
        self.is_met
    }

    /// Works out conditions that stand in a row, where "otherwise" means not the one before.
    pub fn settle<'a>(row: impl Iterator<Item = &'a mut Self>, values: &[(Field, Value)]) {
        let mut before = None;
        for when in row {
            when.logic = when.condition.as_ref().map(|condition| match &condition.clause {
                Some(clause) => clause.logic(&condition.written, values).map_err(Arc::new),
                None => before.take().unwrap_or_else(|| Ok(Logic::always())).map(Logic::not),
            });
            when.is_met = when.logic().is_none_or(|logic| logic.holds(values));
            before = when.logic.clone();
        }
    }
}

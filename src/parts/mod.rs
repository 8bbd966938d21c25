//! Buttons, sensors and clock chips. docs/instruments.md is the manual.
//!
//! A [`Source`](crate::field::Source) is read into a [`Choice`] of one of the [`KINDS`]. With the
//! display and its controller, all choices become a [`Wiring`]: parts on pins that have been checked.

mod choice;
mod circuit;
mod error;
mod kinds;
mod pins;
mod report;
mod scales;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod wiring;

pub use choice::Choice;
pub use circuit::{Circuit, Wire};
pub use error::{PartError, SourceError};
pub use kinds::{Form, HOME_ASSISTANT, KINDS, NONE, PartKind, Setting};
pub use pins::Use;
pub use report::Report;
pub use wiring::{Does, Owner, Part, Wiring};

//! Why a document cannot become tables, or tables cannot be played back.

use ledwire_runtime::schema::limit::{LINES, NO_LED, NUMBERS, POINTS};
use thiserror::Error;

use super::scenes::LONGEST_PASS_MS;
use super::text::LONGEST_TEXT;
use crate::device::Refusal;
use crate::document::ItemsError;
use crate::limits::{LimitError, MAX_FIELD_GLYPHS, MAX_ITEMS, MEGABYTE};
use crate::parts::PartError;
use crate::wording::seconds;

#[derive(Debug, Clone, PartialEq, Error)]
pub enum TablesError {
    #[error(transparent)]
    Items(#[from] ItemsError),
    #[error(transparent)]
    Parts(#[from] PartError),
    #[error("this display has no digital input to drive; choose another format")]
    Analog,
    #[error("a driver cannot be made for this display")]
    Unmapped,
    #[error(
        "a frame of {bytes} bytes is too large for a driver; use fewer LEDs, or export a bitmap for another library"
    )]
    LargeFrame { bytes: usize },
    #[error("a driver's tables would be past the limit of {} MB", NO_LED.div_ceil(MEGABYTE))]
    TooLarge,
    #[error("together the text fields have more characters than the limit of {MAX_FIELD_GLYPHS}")]
    ManyCharacters,
    #[error(
        "with its dates and the scenes that cut in, this has more numbers than the limit of {NUMBERS}"
    )]
    ManyNumbers,
    #[error("together the graphs have more columns than the limit of {POINTS}")]
    ManyPoints,
    #[error("the date of the clock {0} is set under the name of the value {0}_date; rename that")]
    DateNameTaken(String),
    #[error("{scene}: {why}")]
    InScene { scene: String, why: SceneError },
}

#[derive(Debug, Clone, PartialEq, Error)]
pub enum SceneError {
    #[error("a driver plays a scene of up to {}", seconds(LONGEST_PASS_MS))]
    TooLong,
    #[error("frame {number}: {why}")]
    Frame { number: usize, why: Refusal },
    #[error(
        "a text can take {steps} steps, and a driver moves one of up to {LONGEST_TEXT}; share it between scenes"
    )]
    LongText { steps: usize },
    #[error("a driver sets fields in a text of up to {LINES} lines")]
    ManyLines,
    #[error("a text has more glyphs and stretches of words than a driver can tell apart")]
    ManyGlyphs,
}

#[derive(Debug, Error)]
pub enum ReplayError {
    #[error(transparent)]
    Refused(#[from] ledwire_runtime::Refusal),
    #[error("these tables were changed after they were exported")]
    Changed,
    #[error("these tables have a scene of more than {MAX_ITEMS} items")]
    ManyItems,
    #[error(transparent)]
    Limit(#[from] LimitError),
}

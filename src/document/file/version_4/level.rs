//! A level or a graph in the file.

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::document::file::parts::{FileError, damaged};
use crate::frame::Ink;
use crate::scene::{Direction, Level, LevelStyle, Look};

#[derive(Serialize, Deserialize)]
pub struct StoredLevel {
    pub field: String,
    /// Only in version 2.
    #[serde(default, skip_serializing)]
    pub sample: i32,
    /// Whether each channel is lit.
    ink: [bool; 2],
    /// Where `ink` cannot say it.
    #[serde(default, skip_serializing_if = "is_default")]
    color: Option<Ink>,
    #[serde(default)]
    dot: bool,
    /// Any other than filled or a dot.
    #[serde(default, skip_serializing_if = "is_default")]
    look: Look,
    #[serde(default, skip_serializing_if = "is_default")]
    direction: Direction,
    #[serde(default, skip_serializing_if = "is_default")]
    outline: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    ticks: u8,
    #[serde(default, skip_serializing_if = "is_default")]
    peak_ms: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    every_ms: Option<u32>,
}

impl StoredLevel {
    pub fn new(level: &Level) -> Self {
        let LevelStyle { ink, look, direction, has_outline, ticks, peak_ms, every_ms } =
            level.style;
        Self {
            field: level.written().to_owned(),
            sample: 0,
            ink: ink.nearest(2).channels(),
            color: Some(ink).filter(|&ink| ink.nearest(2) != ink),
            dot: look == Look::Dot,
            look: if look == Look::Dot { Look::Filled } else { look },
            direction,
            outline: has_outline,
            ticks,
            peak_ms,
            every_ms: Some(every_ms).filter(|&ms| ms != LevelStyle::USUAL_STEP_MS),
        }
    }

    pub fn load(self) -> Result<Level, FileError> {
        let style = LevelStyle {
            ink: self.color.unwrap_or(Ink::of_channels(self.ink)),
            look: if self.dot { Look::Dot } else { self.look },
            direction: self.direction,
            has_outline: self.outline,
            ticks: self.ticks,
            peak_ms: self.peak_ms,
            every_ms: self.every_ms.unwrap_or(LevelStyle::USUAL_STEP_MS),
        };
        Level::new(&self.field, style).or_else(|why| damaged(why.to_string()))
    }
}

//! How a text looks and moves.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::device::Family;
use crate::frame::{Extent, Ink, Led, RGB};
use crate::lettering::{Align, Size, Typeface};
use crate::limits::{self, LimitError};
use crate::scene::{SEEN_MS, STILL_MS};

pub const SPEEDS: RangeInclusive<u32> = 1..=100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Scroll {
    /// Still if the text fits. If not, the way that lets it be read.
    Auto,
    None,
    Left,
    Right,
    Up,
    Down,
}

impl Scroll {
    pub const ALL: [Self; 6] =
        [Self::Auto, Self::None, Self::Left, Self::Right, Self::Up, Self::Down];

    pub fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }
}

/// How a text's colour changes over its area, on a full-colour display.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gradient {
    None,
    /// To this colour.
    Across(Ink),
    Down(Ink),
    Rainbow,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Style {
    pub typeface: Typeface,
    pub size: Size,
    pub proportional: bool,
    /// Columns added between letters.
    pub letter_spacing: i8,
    pub align: Align,
    pub ink: Ink,
    /// With these, its [pieces](super::Text::pieces) take `ink` and then each in turn.
    pub more_inks: Vec<Ink>,
    pub gradient: Gradient,
    /// Its number, and all that has the number's colour, takes the colour of the zone that it is in.
    pub takes_zones: bool,
    /// Dark letters on a lit area.
    pub inverted: bool,
    /// Its dark LEDs hide what lies beneath.
    pub covers: bool,
    /// That of a clock or a countdown.
    pub blinks_colon: bool,
    pub scroll: Scroll,
    /// Steps a second: LEDs on a matrix, and characters on digits.
    pub speed: u32,
    /// It starts out of sight, and not with its beginning in view.
    pub enters: bool,
    /// How long it waits once it is in view.
    pub hold_ms: u32,
    /// How long it lasts if it neither moves nor holds.
    pub still_ms: u32,
    /// With so many steps between, its beginning follows its end.
    pub ribbon_gap: Option<u16>,
}

impl Style {
    pub const SPACINGS: RangeInclusive<i8> = -2..=16;
    pub const HOLDS_MS: RangeInclusive<u32> = 0..=600_000;
    pub const MOST_INKS: usize = 12;
    pub const GAPS: RangeInclusive<u16> = 0..=512;

    /// What the command line starts from.
    pub fn usual(family: Family) -> Self {
        let is_digits = family == Family::Digits;
        Self {
            typeface: Typeface::Auto,
            size: Size::Tallest,
            proportional: true,
            letter_spacing: 0,
            align: if is_digits { Align::End } else { Align::Centre },
            ink: Ink::FIRST,
            more_inks: Vec::new(),
            gradient: Gradient::None,
            takes_zones: false,
            inverted: false,
            covers: false,
            blinks_colon: false,
            scroll: Scroll::Auto,
            speed: if is_digits { 3 } else { 25 },
            enters: false,
            hold_ms: 0,
            still_ms: STILL_MS as u32,
            ribbon_gap: None,
        }
    }

    /// What the page gives a new text.
    pub fn fitted(family: Family) -> Self {
        let usual = Self { still_ms: SEEN_MS, ..Self::usual(family) };
        match family {
            Family::Matrix => Self { typeface: Typeface::Fit, size: Size::Fit, ..usual },
            Family::Digits | Family::Bar => usual,
        }
    }

    pub fn ink_of(&self, piece: usize) -> Ink {
        let turn = piece % (1 + self.more_inks.len());
        turn.checked_sub(1).map_or(self.ink, |index| self.more_inks[index])
    }

    /// At a place in an area, which has the display's channels.
    pub fn ink_at(&self, Led { x, y }: Led, area: Extent) -> Ink {
        match (area.channels, self.gradient) {
            (1, _) => Ink::FIRST,
            (RGB, Gradient::Across(end)) => self.ink.towards(end, x, area.width - 1),
            (RGB, Gradient::Down(end)) => self.ink.towards(end, y, area.height - 1),
            (RGB, Gradient::Rainbow) => Ink::of_hue(1536 * x / area.width),
            (channels, _) => self.ink.nearest(channels),
        }
    }

    pub fn step_ms(&self) -> u32 {
        1000 / self.speed
    }

    pub(super) fn check_limits(&self) -> Result<(), LimitError> {
        limits::check_range("a text's speed", self.speed, SPEEDS)?;
        limits::check_range("letter spacing", self.letter_spacing, Self::SPACINGS)?;
        limits::check_range("a text's colours", 1 + self.more_inks.len(), 1..=Self::MOST_INKS)?;
        limits::check_time("a still text", self.still_ms, 1..=*Self::HOLDS_MS.end())?;
        limits::check_time("a hold", self.hold_ms, Self::HOLDS_MS)?;
        limits::check_range("a ribbon's gap", self.ribbon_gap.unwrap_or(0), Self::GAPS)
    }
}

//! Text that frames were made from, kept so that it can be edited again.

use serde::{Deserialize, Serialize};

use crate::lettering::Typeface;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Scroll {
    /// Still if the text fits, and leftwards if not.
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
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Message {
    pub text: String,
    pub typeface: Typeface,
    pub proportional: bool,
    pub scroll: Scroll,
    /// Steps a second: LEDs on a matrix, and characters on digits.
    pub speed: u32,
}

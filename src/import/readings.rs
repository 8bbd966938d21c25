//! The ways in which an array can be read.

use serde::{Deserialize, Serialize};

use crate::frame::{Layout, Led, Picture};

/// How an array's numbers make LEDs.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Reading {
    Bitmap(Layout),
    /// As the device's own stream.
    Wire,
    Rgb888,
    Rgb565,
    Rgb565LowFirst,
    /// A byte for each digit, with segment a in its low bit.
    Segments,
    /// With g in its low bit, as a MAX7219 takes it.
    SegmentsFromG,
}

impl Reading {
    pub fn all() -> impl Iterator<Item = Self> {
        use Reading::{Rgb565, Rgb565LowFirst, Rgb888, Segments, SegmentsFromG, Wire};
        let others = [Wire, Rgb888, Rgb565, Rgb565LowFirst, Segments, SegmentsFromG];
        Layout::ALL.into_iter().map(Self::Bitmap).chain(others)
    }

    /// For the command line, and for the page.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Bitmap(layout) => (layout.id(), layout.title()),
            Self::Wire => ("wire", "The display's stream"),
            Self::Rgb888 => ("rgb888", "Red, green and blue"),
            Self::Rgb565 => ("rgb565", "RGB565, high byte first"),
            Self::Rgb565LowFirst => ("rgb565-le", "RGB565, low byte first"),
            Self::Segments => ("segments", "Segments, from a"),
            Self::SegmentsFromG => ("segments-msb", "Segments, from g"),
        }
    }
}

/// Which LED follows which, in an array that has a number for each.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Order {
    Rows,
    Chain,
    Zigzag,
    ZigzagFromRight,
    Columns,
    ZigzagColumns,
}

impl Order {
    pub const ALL: [Self; 6] = [
        Self::Rows,
        Self::Chain,
        Self::Zigzag,
        Self::ZigzagFromRight,
        Self::Columns,
        Self::ZigzagColumns,
    ];

    /// For the command line, and for the page.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Rows => ("rows", "Row by row"),
            Self::Chain => ("chain", "Along this display's chain"),
            Self::Zigzag => ("zigzag", "Zigzag rows"),
            Self::ZigzagFromRight => ("zigzag-right", "Zigzag rows, from the right"),
            Self::Columns => ("columns", "Column by column"),
            Self::ZigzagColumns => ("zigzag-columns", "Zigzag columns"),
        }
    }
}

/// How many neighbours differ: those beside each other, and those above each other. A wrong reading
/// shreds a picture, so the right one has few.
pub(super) fn edges(picture: &Picture) -> [usize; 2] {
    let extent = picture.extent();
    let differs =
        |led: Led, other: Led| extent.contains(other) && picture.ink(led) != picture.ink(other);
    [(1, 0), (0, 1)].map(|step| extent.leds().filter(|&led| differs(led, led.moved(step))).count())
}

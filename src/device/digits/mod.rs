//! Seven-segment digits in a picture. Each takes 4 x 5 positions, so that it reads as text art:
//!
//! ```text
//! .a.'      ' apostrophe, or a single LED above the digit
//! f.b:      : colon
//! .g..      p decimal point
//! e.c.
//! .d.p
//! ```
//!
//! Fourteen segments fill the gaps. There g is the left half of the middle bar, and h its right:
//!
//! ```text
//! iak.
//! fjb.
//! .gh.
//! emc.
//! ldnp
//! ```

mod alphabet;
mod font;
mod shapes;

use alphabet::ALPHABET;
pub use alphabet::FOURTEEN;
pub use font::{Cell, Font, Glyph, TextError, spelt};
pub use shapes::{digit_shapes, face};

use std::sync::Arc;

use crate::frame::{Detail, Extent, Frame, Led, Picture};

const CELL_WIDTH: usize = 4;
/// Segments a to g, and h to n.
#[rustfmt::skip]
const SEGMENTS: [(usize, usize); 14] = [
    (1, 0), (2, 1), (2, 3), (1, 4), (0, 3), (0, 1), (1, 2),
    (2, 2), (0, 0), (1, 1), (2, 0), (0, 4), (1, 3), (2, 4),
];

pub const fn extent(digits: usize) -> Extent {
    Extent::mono(digits * CELL_WIDTH, 5)
}

pub fn name_led(font: &Font, led: Led) -> String {
    let digit = Digit::of(led);
    let part = match digit.all_segments().iter().position(|&own| own == led) {
        Some(index) => format!("segment {}", char::from(b'a' + index as u8)),
        None if led == digit.colon() => return "colon".to_owned(),
        None if led == digit.lamp() && font.has_lamps => "single LED".to_owned(),
        None if led == digit.apostrophe() => return "apostrophe".to_owned(),
        None => "point".to_owned(),
    };
    format!("digit {} from the left, {part}", digit.0 + 1)
}

/// Where an LED is seen once the display hangs upside down. A mark stays between the same two
/// digits, though a point is then at the top; the last point is before the first digit.
pub fn turned_over(font: &Font, led: Led) -> Led {
    let last_column = font.digits * CELL_WIDTH - 1;
    match led.x % CELL_WIDTH {
        ..3 => Led::at(last_column - 1 - led.x, 4 - led.y),
        _ if font.has_lamps && led == Digit::of(led).lamp() => Led::at(last_column + 3 - led.x, 0),
        _ if led.x == last_column => led,
        _ => Led::at(last_column - 1 - led.x, led.y),
    }
}

/// Lit segments, with a in bit 0 up to g in bit 6, and n in bit 13.
pub type Pattern = u16;

/// The pattern of segments named as in `"abc"`.
pub const fn pattern(names: &str) -> Pattern {
    let mut lit = 0;
    let mut index = 0;
    while index < names.len() {
        lit |= 1 << (names.as_bytes()[index] - b'a');
        index += 1;
    }
    lit
}

/// A digit, counted from 0 on the left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Digit(pub usize);

impl Digit {
    pub fn of(led: Led) -> Self {
        Self(led.x / CELL_WIDTH)
    }

    /// The digit that `led` belongs to, and the LED's bit in a pattern, if it is one of the seven segments.
    pub fn of_segment(led: Led) -> Option<(Self, Pattern)> {
        let index = SEGMENTS[..7].iter().position(|&place| place == (led.x % CELL_WIDTH, led.y))?;
        Some((Self::of(led), 1 << index))
    }

    pub fn segments(self) -> [Led; 7] {
        std::array::from_fn(|index| self.led(SEGMENTS[index].0, SEGMENTS[index].1))
    }

    pub fn all_segments(self) -> [Led; 14] {
        SEGMENTS.map(|(x, y)| self.led(x, y))
    }

    pub fn point(self) -> Led {
        self.led(3, 4)
    }

    pub fn colon(self) -> Led {
        self.led(3, 1)
    }

    pub fn apostrophe(self) -> Led {
        self.led(3, 0)
    }

    /// No display has both this and an apostrophe.
    pub fn lamp(self) -> Led {
        self.apostrophe()
    }

    pub fn pattern(self, picture: &Picture) -> Pattern {
        let segments = self.all_segments().into_iter().rev();
        segments.fold(0, |lit, led| lit << 1 | Pattern::from(picture.is_lit(led, 0)))
    }

    pub fn draw(self, picture: &mut Picture, pattern: Pattern) {
        for (index, led) in self.all_segments().into_iter().enumerate() {
            picture.set(led, 0, pattern >> index & 1 == 1);
        }
    }

    /// Draws a glyph, and remembers whether a letter was meant.
    pub fn spell(self, frame: &mut Frame, glyph: &Glyph) {
        self.draw(Arc::make_mut(&mut frame.picture), glyph.pattern);
        self.mark_as_letter(frame, glyph.twin_of_digit);
    }

    pub fn mark_as_letter(self, frame: &mut Frame, is_letter: bool) {
        let others = letters(frame) & !(1 << self.0);
        frame.detail = match others | u32::from(is_letter) << self.0 {
            0 => Detail::None,
            letters => Detail::Letters(letters),
        };
    }

    pub fn shows_letter(self, frame: &Frame) -> bool {
        letters(frame) >> self.0 & 1 == 1
    }

    fn led(self, x: usize, y: usize) -> Led {
        Led::at(self.0 * CELL_WIDTH + x, y)
    }
}

fn letters(frame: &Frame) -> u32 {
    if let Detail::Letters(letters) = frame.detail { letters } else { 0 }
}

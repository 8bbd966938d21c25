//! A text item: words, their style, and the letters as they were last set.

mod digits;
mod matrix;
mod motion;
mod style;

use std::sync::Arc;

pub use matrix::{Lettered, Room};
pub use style::{SPEEDS, Scroll, Style};

use super::{STILL_MS, Step};
use crate::device::{Family, Setup};
use crate::frame::{Area, Frame};
use crate::lettering::Align;
use crate::limits::{self, LimitError};
use motion::Motion;

#[derive(Debug, Clone, PartialEq)]
pub struct Text {
    words: Arc<str>,
    style: Style,
    /// Documents keep it, so showing a text takes no font. Digits have no use for it.
    pub lettered: Arc<Lettered>,
}

impl Text {
    pub fn new(words: &str, style: Style) -> Self {
        Self { words: words.into(), style, lettered: Arc::default() }
    }

    pub fn words(&self) -> &str {
        &self.words
    }

    pub fn style(&self) -> &Style {
        &self.style
    }

    pub fn set_words(&mut self, words: &str) {
        if *self.words != *words {
            self.words = words.into();
            self.lettered = Arc::default();
        }
    }

    /// The letters are kept unless their shapes would change, because the font may not be at hand.
    pub fn set_style(&mut self, style: Style) {
        let has_lines = self.words.contains('\n') || style.scroll.is_vertical();
        let keeps_letters = style.typeface == self.style.typeface
            && style.proportional == self.style.proportional
            && style.letter_spacing == self.style.letter_spacing
            && (style.align == self.style.align || !has_lines);
        if !keeps_letters {
            self.lettered = Arc::default();
        }
        self.style = style;
    }

    /// `None` if it stands still.
    fn motion(&self, setup: &Setup, area: Area) -> Option<Motion> {
        match setup.display.font() {
            Some(font) => self.motion_on_digits(font, area),
            None => self.motion_on_matrix(area),
        }
    }

    pub(super) fn pass_ms(&self, setup: &Setup, area: Area) -> u64 {
        match self.motion(setup, area) {
            Some(motion) => motion.pass_ms(),
            None if self.style.hold_ms > 0 => self.style.hold_ms.into(),
            None => STILL_MS,
        }
    }

    pub fn end_in_view_ms(&self, setup: &Setup, area: Area) -> u64 {
        self.motion(setup, area).map_or(0, Motion::end_in_view_ms)
    }

    pub(super) fn step_at(&self, setup: &Setup, area: Area, ms: u64) -> Step {
        self.motion(setup, area).map_or(Step::STILL, |motion| motion.step_at(ms))
    }

    pub(super) fn resting_step(&self, setup: &Setup, area: Area) -> usize {
        self.motion(setup, area).map_or(0, Motion::resting_step)
    }

    pub(super) fn paint(&self, setup: &Setup, area: Area, step: usize, frame: &mut Frame) {
        match setup.display.font() {
            Some(font) => self.paint_digits(font, area, step, frame),
            None => self.paint_matrix(area, step, Arc::make_mut(&mut frame.picture)),
        }
    }

    /// Why the display does not show all of it as it is written.
    pub(super) fn problem(&self, setup: &Setup, area: Area) -> Option<String> {
        match setup.display.font() {
            _ if self.words.trim().is_empty() && setup.device.family != Family::Bar => None,
            _ if area.width == 0 || area.height == 0 => Some(
                "the text lies outside the display; it is kept, and comes back on a larger one"
                    .to_owned(),
            ),
            Some(font) => self.problem_on_digits(font, area),
            None if setup.device.family == Family::Bar => {
                Some("a bar graph cannot show text".to_owned())
            }
            None => self.problem_on_matrix(area),
        }
    }

    pub(super) fn check_limits(&self) -> Result<(), LimitError> {
        limits::check_text(&self.words)?;
        self.style.check_limits()
    }
}

/// The unit of a text that lies in the first of its area's.
fn aligned_origin(align: Align, length: usize, room: usize) -> isize {
    let spare = room as isize - length as isize;
    match align {
        Align::Start => 0,
        Align::Centre => -spare / 2,
        Align::End => -spare,
    }
}

//! Text on 7-segment digits, which moves a whole digit at a time.

use super::motion::{Motion, Span};
use super::{Scroll, Text, aligned_origin};
use crate::device::Family;
use crate::device::digits::{Cell, Digit, Font};
use crate::frame::{Area, Frame};
use crate::lettering::Align;

/// The first of an area's digits, and the font of those digits alone.
fn part_of(font: &Font, area: Area) -> (usize, Font) {
    let first = area.origin.0.unsigned_abs() / Family::Digits.stride();
    (first, font.part(first, area.width / Family::Digits.stride()))
}

impl Text {
    fn span_on(&self, font: &Font, cells: &[Cell]) -> Span {
        let length = cells.len();
        let room = font.digits;
        let align = if length > room { Align::Start } else { self.style.align };
        Span { length, room, resting_origin: aligned_origin(align, length, room) }
    }

    pub(super) fn fits_on_digits(&self, font: &Font, area: Area) -> bool {
        let (_, font) = part_of(font, area);
        let (cells, colons) = font.cells(&self.words);
        font.first_digit(cells.len(), &colons).is_ok()
    }

    pub(super) fn motion_on_digits(&self, font: &Font, area: Area) -> Option<Motion> {
        let (_, font) = part_of(font, area);
        let span = self.span_on(&font, &font.cells(&self.words).0);
        match self.style.scroll {
            Scroll::Auto if span.length > span.room => {
                Some(Motion::new(&self.style, span, false, span.room))
            }
            Scroll::Left => Some(Motion::new(&self.style, span, false, span.room)),
            // It starts one digit in from the left, with its beginning in view.
            Scroll::Right => Some(Motion::new(&self.style, span, true, span.length + 1)),
            Scroll::Auto | Scroll::None | Scroll::Up | Scroll::Down => None,
        }
    }

    pub(super) fn paint_digits(&self, whole: &Font, area: Area, step: usize, frame: &mut Frame) {
        let (first, font) = part_of(whole, area);
        let (cells, colons) = font.cells(&self.words);
        let motion = self.motion_on_digits(whole, area);
        let mut span = self.span_on(&font, &cells);
        // A colon fixes the text's place, whatever its alignment.
        if let (false, Ok(digit)) = (colons.is_empty(), font.first_digit(cells.len(), &colons)) {
            span.resting_origin = -(digit as isize);
        }
        for index in 0..font.digits {
            let unit =
                motion.map_or(span.unit_at_rest(index), |motion| motion.unit_at(step, index));
            let cell = unit.map_or(Cell::EMPTY, |unit| cells[unit]);
            if !cell.is_empty() || self.style.covers {
                cell.draw(Digit(first + index), frame);
            }
        }
        if motion.is_none() {
            font.draw_marks(&self.words, first, frame);
        }
    }

    pub(super) fn problem_on_digits(&self, whole: &Font, area: Area) -> Option<String> {
        let (_, font) = part_of(whole, area);
        let outcome = match self.motion_on_digits(whole, area) {
            _ if self.style.scroll.is_vertical() => {
                return Some("text on digits scrolls left or right".to_owned());
            }
            Some(_) => font.check_scrolling(&self.words),
            None => font.render(&self.words).map(drop),
        };
        outcome.err().map(|error| error.to_string())
    }
}

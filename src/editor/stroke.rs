//! The pen and the eraser, and edits to a whole picture.

use super::{EditError, Editor, Tool};
use crate::device::face::{Face, Point};
use crate::frame::{Ink, Led, Picture};

pub struct Stroke {
    face: Face,
    ink: Ink,
    last: Point,
}

impl Editor {
    pub(super) fn press(&mut self, at: Point, erase: bool) {
        self.history.finish_gesture();
        let ink = if erase || self.tool == Tool::Eraser { Ink::DARK } else { self.ink() };
        self.stroke = Some(Stroke { face: self.document().setup.board.face(), ink, last: at });
        self.drag(at);
    }

    pub(super) fn drag(&mut self, to: Point) {
        let Some(stroke) = &mut self.stroke else { return };
        let (leds, ink) = (stroke.face.leds_between(stroke.last, to), stroke.ink);
        stroke.last = to;
        let board = self.document().setup.board.clone();
        for led in leds {
            board.paint(self.picture_mut(), led, ink);
        }
    }

    pub(super) fn invert(&mut self) -> Result<(), EditError> {
        self.redraw(|picture, led, channel| !picture.is_lit(led, channel))
    }

    /// Gives every LED on the display a new state; whatever lies outside it stays.
    pub(super) fn redraw(
        &mut self,
        lit: fn(&Picture, Led, usize) -> bool,
    ) -> Result<(), EditError> {
        let (before, setup) = (self.picture().clone(), self.document().setup.clone());
        let picture = self.picture_mut();
        for led in setup.board.face().each_led() {
            (0..setup.extent().channels)
                .for_each(|channel| picture.set(led, channel, lit(&before, led, channel)));
        }
        setup.board.check(picture).map_err(EditError::Unshowable)
    }
}

//! What the pointer does. A tool is a small state machine from press to release.

use super::{EditError, Editor, Outcome, shapes};
use crate::device::Family;
use crate::device::face::{Face, Leds, Point};
use crate::frame::{Area, Extent, Frame, Ink, Led, Offset};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    Pen,
    Eraser,
    Line,
    Rectangle,
    Ellipse,
    Fill,
    /// Takes the pen's colour from an LED.
    Eyedropper,
    Select,
    /// Moves and resizes whole items.
    Arrange,
    /// Moves the view, which is the page's business.
    Pan,
}

impl Tool {
    pub fn works_on(self, family: Family) -> bool {
        family == Family::Matrix || matches!(self, Self::Pen | Self::Eraser | Self::Pan)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Toggle {
    MirrorAcross,
    MirrorDown,
    Filled,
    Wrap,
}

pub struct Stroke {
    face: Face,
    ink: Ink,
    start: Point,
    last: Point,
    /// The chosen frames as they were, for shapes to be drawn anew at every move.
    before: Vec<Frame>,
    outline_before: Option<Area>,
    carries_selection: bool,
}

/// Shapes may reach this many displays past the edge; the bound keeps their work small.
const REACH: isize = 2;

impl Stroke {
    fn cell(&self, at: Point) -> Offset {
        let Leds::Grid(grid) = &self.face.leds else { return (0, 0) };
        let index = |mm: f64, count: usize| {
            ((mm / grid.pitch).floor() as isize).clamp(-(count as isize), REACH * count as isize)
        };
        (index(at.x, grid.extent.width), index(at.y, grid.extent.height))
    }
}

impl Editor {
    /// What a frame showed before the stroke that is now changing it.
    pub fn before_stroke(&self, frame: usize) -> Option<&Frame> {
        self.stroke.as_ref()?.before.get(frame.checked_sub(self.chosen().start)?)
    }

    pub(super) fn press(&mut self, at: Point, erase: bool) -> Outcome {
        self.history.finish_gesture();
        if self.tool() == Tool::Eyedropper {
            let led = self.document().setup.display.face().led_at(at);
            self.ink = led
                .map(|led| self.at_rest().picture.ink(led))
                .filter(|ink| ink.is_lit())
                .unwrap_or(self.ink);
            self.tool = Tool::Pen;
            return Ok(());
        }
        let only_takes_away = erase || matches!(self.tool(), Tool::Eraser | Tool::Select);
        if only_takes_away && self.open_drawing().is_none() {
            return Err(EditError::ToolOnText.into());
        }
        self.take_drawing()?;
        let mut stroke = Stroke {
            face: self.document().setup.display.face(),
            ink: if erase || self.tool() == Tool::Eraser { Ink::DARK } else { self.ink() },
            start: at,
            last: at,
            before: self.chosen_frames(),
            outline_before: self.outline_among_texts(),
            carries_selection: false,
        };
        stroke.carries_selection = self.tool() == Tool::Select
            && self.selection().is_some_and(|area| area.contains(stroke.cell(at)));
        if !stroke.carries_selection {
            self.state.selection = None;
        }
        if self.tool() == Tool::Fill {
            let extent = self.extent();
            let seeds = self.mirrored(stroke.face.led_at(at).into_iter().collect());
            self.edit_chosen(&|_, picture| {
                seeds.iter().for_each(|&seed| shapes::flood(picture, seed, stroke.ink, extent))
            });
        }
        self.stroke = Some(stroke);
        self.drag(at);
        Ok(())
    }

    pub(super) fn drag(&mut self, to: Point) {
        let Some(mut stroke) = self.stroke.take() else { return };
        let start = stroke.cell(stroke.start);
        let last = stroke.cell(stroke.last);
        let end = stroke.cell(to);
        let extent = self.extent();
        let filled = self.is_on(Toggle::Filled);
        match self.tool() {
            Tool::Pen | Tool::Eraser => {
                self.paint(stroke.face.leds_between(stroke.last, to), &stroke, false)
            }
            Tool::Line => self.paint(stroke.face.leds_between(stroke.start, to), &stroke, true),
            Tool::Rectangle => self.paint(
                shapes::rectangle(Area::between(start, end), filled, extent),
                &stroke,
                true,
            ),
            Tool::Ellipse => self.paint(
                shapes::ellipse(Area::between(start, end), filled, extent),
                &stroke,
                true,
            ),
            Tool::Select if stroke.carries_selection => {
                self.move_selection((end.0 - last.0, end.1 - last.1))
            }
            Tool::Select if stroke.start != to => {
                self.select(Area::between(clamped(start, extent), clamped(end, extent)))
            }
            Tool::Select | Tool::Fill | Tool::Eyedropper | Tool::Arrange | Tool::Pan => {}
        }
        stroke.last = to;
        self.stroke = Some(stroke);
    }

    /// Texts make room only now, so that none moves about under the pen.
    pub(super) fn finish(&mut self) {
        self.grab = None;
        if let Some(stroke) = self.stroke.take() {
            self.make_room_for_drawn(stroke.outline_before);
        }
        self.history.finish_gesture();
    }

    fn paint(&mut self, leds: Vec<Led>, stroke: &Stroke, afresh: bool) {
        let display = self.document().setup.display.clone();
        let leds = self.mirrored(leds);
        self.edit_chosen(&|index, picture| {
            if afresh {
                picture.clone_from(&stroke.before[index].picture);
            }
            leds.iter().for_each(|&led| display.paint(picture, led, stroke.ink));
        });
    }

    fn mirrored(&self, mut leds: Vec<Led>) -> Vec<Led> {
        let Extent { width, height, .. } = self.extent();
        let is_matrix = self.document().setup.device.family == Family::Matrix;
        if is_matrix && self.is_on(Toggle::MirrorAcross) {
            leds.extend(leds.clone().iter().map(|led| Led::at(width - 1 - led.x, led.y)));
        }
        if is_matrix && self.is_on(Toggle::MirrorDown) {
            leds.extend(leds.clone().iter().map(|led| Led::at(led.x, height - 1 - led.y)));
        }
        leds
    }
}

fn clamped((x, y): Offset, extent: Extent) -> Offset {
    (x.clamp(0, extent.width as isize - 1), y.clamp(0, extent.height as isize - 1))
}

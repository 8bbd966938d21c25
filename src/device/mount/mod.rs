//! A display that hangs turned or mirrored. The drawing is what the viewer sees; this turns it
//! before the encoder and turns the chip model's LEDs back.

use std::sync::Arc;

use super::analog::Design;
use super::digits::{self, Font};
use super::face::{Face, Leds, Point, Rect};
use super::{
    Chip, Colors, Command, Current, Display, Flaw, Glow, Pin, Setting, Settings, ShowError, Typed,
    Warning, choices,
};
use crate::frame::{Extent, Frame, Ink, Led, Picture};
use crate::lean;
use crate::wire::{Bus, Meaning, Refresh, Transfer, Writer};

choices! {
    /// In quarter turns clockwise.
    pub enum Rotation {
        Upright = ("0", "Upright"),
        Clockwise = ("90", "Turned clockwise"),
        UpsideDown = ("180", "Upside down"),
        Anticlockwise = ("270", "Turned anticlockwise"),
    }
}

pub const ROTATION: Typed<Rotation> = Typed::choice("rotation", "Mounted").wiring();

choices! {
    pub enum HalfTurn {
        Upright = ("0", "Upright"),
        UpsideDown = ("180", "Upside down"),
    }
}

/// [`ROTATION`], for digits.
pub const HALF_TURN: Typed<HalfTurn> = Typed::choice("rotation", "Mounted")
    .help("Upside down, any decimal points are at the top.")
    .wiring();

choices! {
    pub enum Mirror {
        No = ("off", "No"),
        Yes = ("on", "Yes"),
    }
}

pub const MIRROR: Typed<Mirror> = Typed::choice("mirror", "Mirrored").wiring();

pub fn is_mounting(setting: &Setting) -> bool {
    [ROTATION.setting.key, MIRROR.setting.key].contains(&setting.key)
}

#[derive(Clone, Copy)]
pub struct Mounting {
    quarter_turns: usize,
    mirrored: bool,
    font: Option<&'static Font>,
    /// As the part itself has it.
    pub native: Extent,
}

/// Leaves a display that hangs as it was made alone.
pub fn mounted(display: Box<dyn Display>, mounting: Mounting) -> Box<dyn Display> {
    if mounting.quarter_turns == 0 && !mounting.mirrored {
        display
    } else {
        Box::new(Mounted { inner: display, mounting })
    }
}

impl Mounting {
    pub fn new(part: &dyn Display, settings: &Settings) -> Self {
        let quarter_turns = settings.get(ROTATION) as usize;
        let mirrored = settings.get(MIRROR) == Mirror::Yes;
        Self { quarter_turns, mirrored, font: part.font(), native: part.extent() }
    }

    fn extent(self) -> Extent {
        let Extent { width, height, channels } = self.native;
        if self.quarter_turns % 2 == 1 {
            Extent { width: height, height: width, channels }
        } else {
            self.native
        }
    }

    /// Turns a place within a box that reaches from 0 to `far`.
    fn turn<T: Copy + std::ops::Sub<Output = T>>(
        self,
        mut place: (T, T),
        mut far: (T, T),
    ) -> (T, T) {
        for _ in 0..self.quarter_turns {
            place = (far.1 - place.1, place.0);
            far = (far.1, far.0);
        }
        if self.mirrored { (far.0 - place.0, place.1) } else { place }
    }

    /// Where the viewer sees one of the part's LEDs.
    fn seen(self, led: Led) -> Led {
        if let Some(font) = self.font.filter(|_| self.quarter_turns == 2) {
            return digits::turned_over(font, led);
        }
        let (x, y) = self.turn((led.x, led.y), (self.native.width - 1, self.native.height - 1));
        Led::at(x, y)
    }

    /// What the part must hold for the viewer to see a picture.
    pub fn native_picture(self, seen: &Picture) -> Picture {
        seen.rearranged(self.native, |led| self.seen(led))
    }

    pub fn seen_picture(self, native: &Picture) -> Picture {
        let mut seen = Picture::dark(self.extent());
        self.draw_as_seen(native, &mut seen);
        seen
    }

    fn native_frame(self, seen: &Frame) -> Frame {
        Frame { picture: Arc::new(self.native_picture(&seen.picture)), ..seen.clone() }
    }

    /// Draws all of a picture of the part's over `seen`, which keeps what lies outside the display.
    fn draw_as_seen(self, native: &Picture, seen: &mut Picture) {
        for led in self.native.leds() {
            seen.paint(self.seen(led), native.ink(led), self.native.channels);
        }
    }

    /// The part's LED that the viewer sees at a place.
    fn native_led(self, seen: Led) -> Led {
        let Extent { width, height, .. } = self.extent();
        let x = if self.mirrored { width - 1 - seen.x } else { seen.x };
        let back = Self { quarter_turns: (4 - self.quarter_turns) % 4, mirrored: false, ..self };
        let (x, y) = back.turn((x, seen.y), (width - 1, height - 1));
        Led::at(x, y)
    }
}

struct Mounted<T: ?Sized> {
    inner: Box<T>,
    mounting: Mounting,
}

impl Mounted<dyn Display> {
    fn with_seen_leds(&self, out: &mut Writer, write: impl FnOnce(&mut Writer)) {
        let before = out.notes.as_ref().map_or(0, Vec::len);
        write(out);
        for note in out.notes.iter_mut().flatten().skip(before) {
            if let Meaning::Led(led) = &mut note.meaning {
                *led = self.mounting.seen(*led);
            }
        }
    }
}

// A method that fell back on its default would answer for a plain matrix, not for the part.
#[deny(clippy::missing_trait_methods)]
impl Display for Mounted<dyn Display> {
    fn extent(&self) -> Extent {
        self.mounting.extent()
    }

    fn bus(&self) -> Bus {
        self.inner.bus()
    }

    fn encode_start_up(&self, out: &mut Writer) {
        self.with_seen_leds(out, |out| self.inner.encode_start_up(out));
    }

    fn encode_recovery(&self, out: &mut Writer) {
        self.with_seen_leds(out, |out| self.inner.encode_recovery(out));
    }

    fn encode_levels(&self, frame: &Frame, out: &mut Writer) {
        let native = self.mounting.native_frame(frame);
        self.with_seen_leds(out, |out| self.inner.encode_levels(&native, out));
    }

    fn refresh(&self) -> Refresh {
        self.inner.refresh()
    }

    fn encode_frame(&self, frame: &Frame, out: &mut Writer) {
        let native = self.mounting.native_frame(frame);
        self.with_seen_leds(out, |out| self.inner.encode_frame(&native, out));
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(Mounted { inner: self.inner.power_on(), mounting: self.mounting })
    }

    fn face(&self) -> Face {
        let mut face = self.inner.face();
        let mounting = self.mounting;
        let area = face.led_area();
        let turn = |point: &mut Point| {
            (point.x, point.y) = mounting
                .turn((point.x, point.y), (2.0 * area.x + area.width, 2.0 * area.y + area.height))
        };
        for part in &mut face.parts {
            let mut corners = part.rect.corners();
            corners.iter_mut().for_each(turn);
            part.rect = Rect::around(corners.into_iter());
        }
        face.labels.iter_mut().map(|label| &mut label.at).chain(&mut face.cable).for_each(turn);
        match &mut face.leds {
            Leds::Grid(grid) if mounting.quarter_turns % 2 == 1 => {
                grid.extent = mounting.extent();
                grid.module = (grid.module.1, grid.module.0);
            }
            Leds::Grid(_) => {}
            Leds::Shapes(shapes) => {
                for shape in shapes.iter_mut() {
                    shape.led = mounting.seen(shape.led);
                    shape.outline.iter_mut().for_each(turn);
                }
                let places = shapes.iter().enumerate();
                let order =
                    lean::distinct(places.map(|(at, shape)| (shape.led.y, shape.led.x, at)));
                *shapes = order.iter().map(|&(.., at)| shapes[at].clone()).collect();
            }
        }
        face
    }

    fn pins(&self) -> Vec<Pin> {
        self.inner.pins()
    }

    fn socket(&self) -> Option<super::Socket> {
        self.inner.socket()
    }

    /// The part's own is made for its shape, which a quarter turn changes.
    fn example(&self) -> Vec<Frame> {
        if self.extent() == self.mounting.native {
            self.inner.example()
        } else if self.extent().is_rgb() {
            super::rgb::example(self.extent())
        } else {
            super::examples::diamonds(self.extent())
        }
    }

    fn current(&self, glow: &Glow) -> Option<Current> {
        self.inner.current(glow)
    }

    fn commands(&self) -> Vec<Command> {
        self.inner.commands()
    }

    fn channel_names(&self) -> [&'static str; 2] {
        self.inner.channel_names()
    }

    fn font(&self) -> Option<&'static Font> {
        self.inner.font()
    }

    fn colors(&self) -> Option<&dyn Colors> {
        self.inner.colors()
    }

    fn warnings(&self, frames: &mut dyn Iterator<Item = Frame>) -> Vec<Warning> {
        self.inner.warnings(&mut frames.map(|frame| self.mounting.native_frame(&frame)))
    }

    fn design(&self) -> Option<&Design> {
        self.inner.design()
    }

    fn at_input(&self, millivolts: u16) -> Frame {
        let native = self.inner.at_input(millivolts);
        Frame { picture: Arc::new(self.mounting.seen_picture(&native.picture)), ..native }
    }

    fn check(&self, frame: &Frame) -> Result<(), ShowError> {
        match self.font() {
            Some(font) => font.check_places(&frame.picture),
            None => self.inner.check(&self.mounting.native_frame(frame)),
        }
    }

    fn lights_leds_singly(&self) -> bool {
        self.inner.lights_leds_singly()
    }

    fn paint(&self, picture: &mut Picture, led: Led, ink: Ink) {
        // Turning a whole wall of panels for each LED of a stroke would be slow.
        if self.lights_leds_singly() || !self.extent().contains(led) {
            return picture.paint(led, ink, self.extent().channels);
        }
        let mut native = self.mounting.native_picture(picture);
        self.inner.paint(&mut native, self.mounting.native_led(led), ink);
        self.mounting.draw_as_seen(&native, picture);
    }
}

#[deny(clippy::missing_trait_methods)]
impl Chip for Mounted<dyn Chip> {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        self.inner.receive(transfer, flaws);
    }

    fn glow(&self) -> Glow {
        self.inner.glow().rearranged(self.mounting.extent(), |led| self.mounting.seen(led))
    }

    fn faults(&self) -> Vec<String> {
        self.inner.faults()
    }
}

#[cfg(test)]
mod tests;

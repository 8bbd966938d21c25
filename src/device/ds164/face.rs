//! The modules, one under another.

use super::{Modules, SEGMENTS, SELECTS};
use crate::device::Display;
use crate::device::face::{Color, Face, Label, Leds, Part, Point, Rect, Shape};
use crate::frame::Led;

const PITCH: f64 = 1.59;
const SEGMENT_WIDTH: f64 = 1.25;
const BAR_WIDTH: f64 = 4.5;
const BEZEL: f64 = 2.0;
const MODULE_SPACING: f64 = 10.0;

pub fn face(modules: &Modules) -> Face {
    let length = SEGMENTS as f64 * PITCH;
    let segment = |led: Led| {
        let left = led.x as f64 * PITCH + (PITCH - SEGMENT_WIDTH) / 2.0;
        Rect::new(left, led.y as f64 * MODULE_SPACING, SEGMENT_WIDTH, BAR_WIDTH)
    };
    let tops = (0..modules.count).map(|module| module as f64 * MODULE_SPACING);
    let housing = |top| Part {
        rect: Rect::new(0.0, top, length, BAR_WIDTH).grown(BEZEL),
        color: Color::BLACK_PLASTIC,
    };
    let scale = [1, 16, 32, 48, 64].map(|number| Label {
        at: Point::new(segment(Led::at(number - 1, 0)).centre().x, -2.0 * BEZEL),
        text: number.to_string(),
    });
    let selects = tops.clone().zip(SELECTS).filter(|_| modules.count > 1).map(|(top, name)| {
        Label { at: Point::new(-2.5 * BEZEL, top + BAR_WIDTH / 2.0), text: name.to_owned() }
    });
    let shape = |led| Shape { led, outline: segment(led).corners().into() };
    Face {
        parts: tops.map(housing).collect(),
        leds: Leds::Shapes(modules.extent().leds().map(shape).collect()),
        palette: modules.palette,
        labels: scale.into_iter().chain(selects).collect(),
        cable: Vec::new(),
    }
}

//! Rings. A picture is one row, which runs clockwise from the top, so a level goes round.

use std::f64::consts::TAU;

use super::layout::Layout;
use super::shading::{BRIGHTNESS, LIMIT};
use super::{APA102, CLOCKED_ORDER, Chain, END, Kind, ONE_WIRE_ORDER, PITCH, WS2812};
use crate::device::face::{Color, Face, Label, Leds, Palette, Part, Point, Rect, Shape};
use crate::device::{Device, Display, Settings, Typed, choices, rgb};
use crate::frame::Led;

pub static WS2812_RING: Device = Device {
    id: "ws2812-ring",
    name: "WS2812 ring",
    summary: "NeoPixel rings in full colour, for a level that goes round",
    settings: &[
        COUNT.setting,
        BRIGHTNESS.setting,
        LIMIT.setting,
        FIRST.setting,
        ONE_WIRE_ORDER,
        TURN.setting,
        rgb::GAMMA.setting,
    ],
    build: |settings| build(Kind::OneWire, settings),
    ..WS2812
};

pub static APA102_RING: Device = Device {
    id: "apa102-ring",
    name: "APA102 ring",
    summary: "DotStar rings in full colour, for a level that goes round",
    settings: &[
        COUNT.setting,
        BRIGHTNESS.setting,
        LIMIT.setting,
        FIRST.setting,
        CLOCKED_ORDER,
        TURN.setting,
        rgb::GAMMA.setting,
        END.setting,
    ],
    build: |settings| build(Kind::Clocked(settings.get(END)), settings),
    ..APA102
};

choices! {
    enum Turn {
        Clockwise = ("clockwise", "Clockwise"),
        Anticlockwise = ("anticlockwise", "Anticlockwise"),
    }
}

const COUNT: Typed<u32> = Typed::number("leds", "LEDs", 3..=256, 24, "");
const FIRST: Typed<u32> = Typed::number("offset", "The first LED is", 0..=255, 0, "places")
    .help("Clockwise from the top.");
const TURN: Typed<Turn> = Typed::choice("direction", "LEDs run").wiring();

fn build(kind: Kind, settings: &Settings) -> Box<dyn Display> {
    let layout = Layout::ring(
        settings.get(COUNT) as usize,
        settings.get(FIRST) as usize,
        settings.get(TURN) == Turn::Clockwise,
    );
    Box::new(Chain { is_ring: true, ..Chain::new(kind, layout, settings) })
}

/// `first` is the place of the LED that the controller feeds.
pub fn face(count: usize, first: usize) -> Face {
    let radius = (0.8 * PITCH * count as f64 / TAU).max(0.6 * PITCH);
    let at = |place: usize, radius: f64| {
        let (sine, cosine) = (TAU * place as f64 / count as f64).sin_cos();
        Point::new(radius * sine, -radius * cosine)
    };
    let board = Rect::new(0.0, 0.0, 0.0, 0.0).grown(radius + 0.6 * PITCH);
    Face {
        parts: vec![Part { rect: board, color: Color::BLACK_PLASTIC }],
        leds: Leds::Shapes(
            (0..count)
                .map(|place| Shape::disc(Led::at(place, 0), at(place, radius), 0.3 * PITCH))
                .collect(),
        ),
        palette: Palette::rgb(),
        labels: vec![Label { at: at(first, 0.65 * radius), text: "In".to_owned() }],
        cable: Vec::new(),
    }
}

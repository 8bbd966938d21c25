//! Chains of LEDs with a chip in each: the WS2812 on one wire, and the APA102 on two.

mod digits;
mod layout;
mod map;
mod model;
mod ring;
mod shading;
#[cfg(test)]
mod tests;

pub use digits::DIGITS;
pub use map::map_settings;
pub use ring::{APA102_RING, WS2812_RING};

use super::color_order::ColorOrder::{self, Bgr, Brg, Gbr, Grb, Grbw, Rbg, Rgb, Rgbw};
use super::color_order::ORDER;
use super::face::{Face, Label, Leds, Point, Shape};
use super::{
    Chip, Colors, Current, Device, Display, Family, Glow, Limiting, Pin, Setting, Settings, Typed,
    Warning, choices, rgb,
};
use crate::frame::{Extent, Frame, Ink, Led, Picture};
use crate::wire::{BitOrder, Bus, Clocked, Edge, Pulsed, Writer};
use layout::{
    HEIGHT, Layout, MAP, RUN, START, TILE_RUN, TILE_START, TILE_ZIGZAG, TILES, WIDTH, ZIGZAG,
};
use shading::{BRIGHTNESS, LIMIT, Shading};

const CURRENT: &str = "An LED takes 1 mA when dark and 55 mA more when white, as WLED reckons.";

pub static WS2812: Device = Device {
    id: "ws2812",
    name: "WS2812 and SK6812",
    summary: "NeoPixel strips, matrices and tiles in full colour, RGB or RGBW",
    family: Family::Matrix,
    settings: &[
        WIDTH.setting,
        HEIGHT.setting,
        TILES.setting,
        MAP.setting,
        BRIGHTNESS.setting,
        LIMIT.setting,
        ONE_WIRE_ORDER,
        START.setting,
        RUN.setting,
        ZIGZAG.setting,
        TILE_START.setting,
        TILE_RUN.setting,
        TILE_ZIGZAG.setting,
        rgb::GAMMA.setting,
    ],
    assumptions: &[CURRENT],
    build: |settings| Box::new(Chain::new(Kind::OneWire, Layout::new(settings), settings)),
};

pub static APA102: Device = Device {
    id: "apa102",
    name: "APA102 and SK9822",
    summary: "DotStar strips, matrices and tiles in full colour",
    family: Family::Matrix,
    settings: &[
        WIDTH.setting,
        HEIGHT.setting,
        TILES.setting,
        MAP.setting,
        BRIGHTNESS.setting,
        LIMIT.setting,
        CLOCKED_ORDER,
        START.setting,
        RUN.setting,
        ZIGZAG.setting,
        TILE_START.setting,
        TILE_RUN.setting,
        TILE_ZIGZAG.setting,
        rgb::GAMMA.setting,
        END.setting,
    ],
    assumptions: &[CURRENT],
    build: |settings| {
        Box::new(Chain::new(Kind::Clocked(settings.get(END)), Layout::new(settings), settings))
    },
};

const ONE_WIRE_ORDER: Setting = ORDER.among(&[
    Grb.choice(),
    Rgb.choice(),
    Rbg.choice(),
    Gbr.choice(),
    Brg.choice(),
    Bgr.choice(),
    Grbw.choice(),
    Rgbw.choice(),
]);
const CLOCKED_ORDER: Setting = ORDER.among(&[
    Bgr.choice(),
    Rgb.choice(),
    Rbg.choice(),
    Grb.choice(),
    Gbr.choice(),
    Brg.choice(),
]);

choices! {
    enum End {
        Zeros = ("zeros", "Zeros"),
        Ones = ("ones", "Ones"),
    }
}

const END: Typed<End> = Typed::choice("end", "End frame")
    .assumed("Zeros should suit both chips. Ones are what Adafruit's library sends, after which an SK9822 is a frame late.");

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    OneWire,
    Clocked(End),
}

const PITCH: f64 = 10.0;
const MOST_SHAPES: usize = 600;
/// Three ones, and the highest of an APA102's own levels. Lower ones flicker.
const FULL_LEVEL: u8 = 0xFF;

struct Chain {
    kind: Kind,
    layout: Layout,
    /// From the first.
    leds: Vec<Option<Led>>,
    is_ring: bool,
    shading: Shading,
}

impl Chain {
    fn new(kind: Kind, layout: Layout, settings: &Settings) -> Self {
        let shading = Shading::new(settings, layout.count());
        Self { kind, leds: layout.each_led(), layout, is_ring: false, shading }
    }

    /// At full brightness.
    fn levels(&self, picture: &Picture) -> Vec<u8> {
        self.leds
            .iter()
            .flat_map(|led| self.shading.levels(led.map_or(Ink::DARK, |led| picture.ink(led))))
            .collect()
    }
}

impl Display for Chain {
    fn extent(&self) -> Extent {
        self.layout.extent()
    }

    fn bus(&self) -> Bus {
        match self.kind {
            Kind::OneWire => Bus::Pulsed(Pulsed::WS2812),
            Kind::Clocked(_) => Bus::Clocked(Clocked {
                data: "DI",
                clock: "CI",
                selects: &[],
                select_register: None,
                has_load_pulse: false,
                edge: Edge::Rising,
                order: BitOrder::MsbFirst,
                max_hz: 6_000_000,
                byte_gap_us: 0,
            }),
        }
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        let mut levels = self.levels(picture);
        self.shading.dim(&mut levels);
        let is_clocked = self.kind != Kind::OneWire;
        out.begin(None);
        if is_clocked {
            out.bytes(&[0; 4]).names(32, "start frame");
        }
        for (led, levels) in self.leds.iter().zip(levels.chunks(self.shading.order.count())) {
            if is_clocked {
                out.bytes(&[FULL_LEVEL]).names(8, "level 31");
            }
            match *led {
                Some(led) => out.bytes(levels).controls(led, 8 * levels.len()),
                None => out.bytes(levels).names(8 * levels.len(), "an LED that the map leaves out"),
            };
        }
        // Each LED delays the data by half a clock.
        let delay = self.layout.count().div_ceil(16);
        let end = match self.kind {
            Kind::OneWire => return,
            Kind::Clocked(End::Zeros) => vec![0; 4 + delay],
            Kind::Clocked(End::Ones) => vec![0xFF; delay],
        };
        out.bytes(&end).names(8 * end.len(), "end frame");
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Leds::new(
            self.layout.clone(),
            self.shading.order,
            self.kind != Kind::OneWire,
        ))
    }

    fn face(&self) -> Face {
        if self.is_ring {
            return ring::face(self.leds.len(), self.leds[0].map_or(0, |led| led.x));
        }
        let size = self.layout.leds.size;
        let mut face = rgb::face(self.extent(), PITCH, (size.wide, size.high));
        // A grid is far quicker to paint, so a large map's holes are only dark.
        if self.leds.len() < size.wide * size.high && self.leds.len() <= MOST_SHAPES {
            let centre = |led| Shape::disc(led, face.centre(led), 0.36 * PITCH);
            face.leds = Leds::Shapes(self.leds.iter().flatten().copied().map(centre).collect());
        } else if let Some(&first) = self.leds.iter().flatten().next() {
            let is_low = 2 * first.y + 1 >= self.extent().height;
            let y = if is_low { face.led_area().height + 0.7 * PITCH } else { -0.7 * PITCH };
            face.labels
                .push(Label { at: Point::new(face.centre(first).x, y), text: "In".to_owned() });
        }
        face
    }

    fn pins(&self) -> Vec<Pin> {
        let mut pins = match self.kind {
            Kind::OneWire => {
                vec![Pin::new("", "DIN", "Data: a long pulse is a 1, and a short one a 0")]
            }
            Kind::Clocked(_) => vec![
                Pin::new("", "DI", "Data, high bit first"),
                Pin::new("", "CI", "Clock; a bit is taken as it rises"),
            ],
        };
        pins.push(Pin::new("", "5V, GND", "Supply"));
        pins
    }

    fn example(&self) -> Vec<Frame> {
        rgb::example(self.extent())
    }

    fn current(&self, glow: &Glow) -> Option<Current> {
        let milliamps = shading::milliamps(self.layout.count(), glow.load());
        Some(Current { milliamps, basis: "For this frame, after the limit, by WLED's reckoning." })
    }

    fn warnings(&self, frames: &mut dyn Iterator<Item = Frame>) -> Vec<Warning> {
        self.shading.warnings(frames.map(|frame| self.limiting(&frame.picture)))
    }

    fn colors(&self) -> Option<&dyn Colors> {
        Some(self)
    }
}

impl Colors for Chain {
    fn curve(&self) -> [u8; 256] {
        *self.shading.curve
    }

    fn order(&self) -> ColorOrder {
        self.shading.order
    }

    fn dimming(&self) -> Option<(u8, u32)> {
        Some((self.shading.percent, self.shading.most_in_all))
    }

    fn limiting(&self, picture: &Picture) -> Limiting {
        self.shading.dim(&mut self.levels(picture))
    }

    fn for_other_libraries(&self) -> (&'static str, String) {
        let order = self.shading.order.name();
        match self.kind {
            _ if self.layout.map.is_some() => {
                ("FastLED", format!("{} LEDs, in the order {order}", self.leds.len()))
            }
            Kind::OneWire => (
                "Adafruit NeoMatrix",
                format!("{}, NEO_{order} + NEO_KHZ800", self.layout.flags("NEO")),
            ),
            Kind::Clocked(_) => {
                ("Adafruit DotStarMatrix", format!("{}, DOTSTAR_{order}", self.layout.flags("DS")))
            }
        }
    }
}

//! Barmeter's DS164P1-1005M: a 100 mm bar of 64 segments that shows two images at once.

mod face;
mod model;
#[cfg(test)]
mod tests;

use super::face::{Color, Face, Palette};
use super::mount::MIRROR;
use super::{Chip, Choice, Current, Device, Display, Family, Glow, Kind, Pin, Setting, Settings};
use crate::frame::{Extent, Frame, Led, Picture};
use crate::wire::{BitOrder, Bus, Clocked, Edge, Writer};

pub static DS164: Device = Device {
    id: "ds164",
    name: "Barmeter DS164P1",
    summary: "64-segment bar modules with two images, in one colour or red and green",
    family: Family::Bar,
    settings: &[MODULES, COLOR, CODE, BRIGHTNESS[0], BRIGHTNESS[1], DIRECTION],
    assumptions: &[
        "A packet's image bit picks the image whose brightness it sets; the data sheet only implies it.",
        "Data is taken on the falling clock edge, as the sample code suggests.",
        "Automatic dimming follows the room's light; the preview shows it as level 5.",
    ],
    build: |settings| Box::new(Modules::new(settings)),
};

const SEGMENTS: usize = 64;
const SELECTS: [&str; 8] = ["CS1", "CS2", "CS3", "CS4", "CS5", "CS6", "CS7", "CS8"];
const AUTOMATIC: u8 = 0b111;

const MODULES: Setting = Setting::number("modules", "Modules", [1, 1, SELECTS.len() as u32], "")
    .help("They share SCK and SDI; each has its own CS line.");
const COLOR: Setting = Setting::new(
    "color",
    "Colour",
    Kind::Choice(&[Choice::new("single", "Single"), Choice::new("double", "Red and green")]),
);
const CODE: Setting = Setting::new(
    "code",
    "Order code",
    Kind::Choice(&[
        Choice::new("7011", "7011, red").needs("color", "single"),
        Choice::new("7012", "7012, yellow").needs("color", "single"),
        Choice::new("7013", "7013, grass green").needs("color", "single"),
        Choice::new("7014", "7014, emerald green").needs("color", "single"),
        Choice::new("7015", "7015, red and grass green").needs("color", "double"),
        Choice::new("7016", "7016, red and emerald green").needs("color", "double"),
    ]),
);
const LEVELS: Kind = Kind::Choice(&[
    Choice::new("7", "Level 7, brightest"),
    Choice::new("6", "Level 6"),
    Choice::new("5", "Level 5"),
    Choice::new("4", "Level 4"),
    Choice::new("3", "Level 3"),
    Choice::new("2", "Level 2"),
    Choice::new("1", "Level 1, dimmest"),
    Choice::new("auto", "Automatic"),
]);
const BRIGHTNESS: [Setting; 2] = [
    Setting::new("brightness", "Image 1 brightness", LEVELS),
    Setting::new("brightness2", "Image 2 brightness", LEVELS),
];
const DIRECTION: Setting = MIRROR.assumed(
    "The data sheet does not say which end is segment 1. Mirror it if yours fills from the right.",
);

struct Modules {
    count: usize,
    two_colors: bool,
    palette: Palette,
    /// The attribute's low three bits, for each image.
    brightness: [u8; 2],
}

impl Modules {
    fn new(settings: &Settings) -> Self {
        let single = |color: Color| {
            let alone = color.mixed(Color::BLACK_PLASTIC, 0.25);
            Palette::dual(alone, alone, color.mixed(Color::WHITE, 0.55))
        };
        Self {
            count: settings.number(&MODULES) as usize,
            two_colors: settings.choice(&COLOR) == "double",
            palette: match settings.choice(&CODE) {
                "7012" => single(Color::YELLOW),
                "7013" => single(Color::GRASS_GREEN),
                "7014" => single(Color::GREEN),
                "7015" => Palette::red_and_green(),
                "7016" => Palette::dual(Color::RED, Color::GREEN, Color::YELLOW),
                _ => single(Color::RED),
            },
            brightness: BRIGHTNESS.map(|setting| {
                settings.choice(&setting).parse().map_or(AUTOMATIC, |level: u8| level - 1)
            }),
        }
    }

    /// The attribute word, which has room for one image's brightness, then DATA0 to DATA15.
    fn packet(&self, module: usize, image: usize, picture: &Picture, out: &mut Writer) {
        out.begin(Some(module as u8 + 1)).unused(false, 4).field(
            image as u8,
            1,
            format_args!("image {}", image + 1),
        );
        match self.brightness[image] {
            AUTOMATIC => out.field(AUTOMATIC, 3, "automatic"),
            code => out.field(code, 3, format_args!("level {}", code + 1)),
        };
        for first in (0..SEGMENTS).step_by(4) {
            for led in (first..first + 4).rev().map(|x| Led::at(x, module)) {
                out.led(led, picture.is_lit(led, 1)).led(led, picture.is_lit(led, 0));
            }
        }
    }
}

impl Display for Modules {
    fn extent(&self) -> Extent {
        Extent { width: SEGMENTS, height: self.count, channels: 2 }
    }

    fn bus(&self) -> Bus {
        Bus::Clocked(Clocked {
            data: "SDI",
            clock: "SCK",
            selects: if self.count == 1 { &["CS"] } else { &SELECTS[..self.count] },
            select_register: None,
            edge: Edge::Falling,
            order: BitOrder::MsbFirst,
            max_hz: 300_000,
            byte_gap_us: 500,
        })
    }

    /// Frames carry the brightness of image 1, so a dark packet sets that of image 2.
    fn encode_start_up(&self, out: &mut Writer) {
        let dark = Picture::dark(self.extent());
        (0..self.count).for_each(|module| self.packet(module, 1, &dark, out));
    }

    fn encode_frame(&self, picture: &Picture, out: &mut Writer) {
        (0..self.count).for_each(|module| self.packet(module, 0, picture, out));
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Meters::new(self.count))
    }

    fn face(&self) -> Face {
        face::face(self)
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("1", "PS-", "Supply negative (black)"),
            Pin::new("2", "SDI", "Data (blue)"),
            Pin::new("3", "SCK", "Clock, 0.3 MHz at most (yellow)"),
            Pin::new("4", "PS+", "5 V, or 12 or 24 V if so ordered (red)"),
            Pin::new("5", "CS", "Select, active low; one for each module (white)"),
        ]
    }

    /// A level in image 2 with a cursor in image 1, as in the data sheet's sample.
    fn example(&self) -> Vec<Frame> {
        let frame = |step: usize| {
            let picture = Picture::from_fn(self.extent(), |led, image| match image {
                0 => led.x == 39,
                _ => led.x < [51, 45, 33, 24, 30, 43][(step + led.y) % 6],
            });
            Frame::new(picture, 200)
        };
        (0..6).map(frame).collect()
    }

    fn current(&self, _glow: &Glow) -> Option<Current> {
        let milliwatts = if self.two_colors { 700.0 } else { 400.0 };
        Some(Current {
            milliamps: self.count as f32 * milliwatts / 5.0,
            basis: "The most for any picture, from the data sheet's power limit at 5 V.",
        })
    }

    fn channel_names(&self) -> [&'static str; 2] {
        if self.two_colors { ["Red", "Green"] } else { ["Image 1", "Image 2"] }
    }
}

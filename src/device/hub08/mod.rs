//! HUB08 panels: a shift register for each colour and each 16 rows, scanned one row at a time.

mod model;

use super::examples::diamonds;
use super::face::{Color, Face, Grid, Palette};
use super::led_color::{COLOR, led_color};
use super::mount::{MIRROR, ROTATION};
use super::p10::{BRIGHTNESS, DATA, LitBy};
use super::{Chip, Device, Display, Family, Pin, Settings, Socket, Supply, Typed, choices};
use crate::frame::{Extent, Frame, Led};
use crate::wire::{Bus, Hub12, Writer};

pub static HUB08: Device = Device {
    id: "hub08",
    name: "HUB08 panel",
    summary: "64 × 16 and 64 × 32 panels at 1/16 scan, in one colour or in red and green",
    family: Family::Matrix,
    settings: &[
        PANEL.setting,
        MODULES.setting,
        COLORS.setting,
        COLOR.applies_when(|settings| settings.get(COLORS) == Colors::One).setting,
        BRIGHTNESS.setting,
        DATA.setting,
        ENABLE.setting,
        ROTATION.setting,
        MIRROR.setting,
    ],
    assumptions: &[
        "The clock may run at 4 MHz.",
        "R2 and G2 feed the lower 16 rows, and each line passes its LEDs as R1 does. The recording has only R1.",
    ],
    build: |settings| Box::new(Panels::new(settings)),
};

choices! {
    enum Size {
        Low = ("64x16", "64 × 16"),
        High = ("64x32", "64 × 32"),
    }
}

choices! {
    enum Colors {
        One = ("1", "One colour"),
        Two = ("2", "Red and green"),
    }
}

choices! {
    enum EnabledBy {
        Low = ("active-low", "Low enables"),
        High = ("active-high", "High enables"),
    }
}

const PANEL: Typed<Size> = Typed::choice("panel", "Panel");
const MODULES: Typed<u32> =
    Typed::number("modules", "Panels", 1..=8, 1, "").help("Side by side, in one chain.");
const COLORS: Typed<Colors> = Typed::choice("colors", "Colours");
const ENABLE: Typed<EnabledBy> = Typed::choice("oe", "OE polarity")
    .help("Change this if your panel stays dark at full brightness.")
    .wiring();

const PANEL_WIDTH: usize = 64;
const ADDRESSES: usize = 16;

#[rustfmt::skip]
const SOCKET: [&str; 16] = [
    "GND", "A",
    "GND", "B",
    "GND", "C",
    "OE",  "D",
    "R1",  "G1",
    "R2",  "G2",
    "GND", "LAT",
    "GND", "CLK",
];

#[derive(Clone, Copy)]
struct Panels {
    extent: Extent,
    /// The data level that lights an LED.
    lit_level: bool,
    enable_active_high: bool,
    brightness_percent: u8,
    color: Color,
}

impl Panels {
    fn new(settings: &Settings) -> Self {
        Self {
            extent: Extent {
                width: PANEL_WIDTH * settings.get(MODULES) as usize,
                height: ADDRESSES * (settings.get(PANEL) as usize + 1),
                channels: settings.get(COLORS) as usize + 1,
            },
            lit_level: settings.get(DATA) == LitBy::One,
            enable_active_high: settings.get(ENABLE) == EnabledBy::High,
            brightness_percent: settings.get(BRIGHTNESS) as u8,
            color: led_color(settings),
        }
    }
}

impl Display for Panels {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn bus(&self) -> Bus {
        const ALL: [&str; 11] = ["R1", "CLK", "LAT", "A", "B", "OE", "C", "D", "G1", "R2", "G2"];
        let signals: &[&str] = match (self.extent.height / ADDRESSES, self.extent.channels) {
            (2, 1) => &["R1", "CLK", "LAT", "A", "B", "OE", "C", "D", "R2"],
            (halves, colors) => &ALL[..7 + halves * colors],
        };
        let Self { enable_active_high, brightness_percent, .. } = *self;
        Bus::Hub12(Hub12 {
            signals,
            phases: ADDRESSES,
            enable_active_high,
            brightness_percent,
            clock_hz: 4_000_000,
        })
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        let Extent { width, height, channels } = self.extent;
        for address in 0..ADDRESSES {
            out.begin(Some(address as u8));
            for x in 0..width {
                for led in (address..height).step_by(ADDRESSES).rev().map(|y| Led::at(x, y)) {
                    (0..channels).rev().for_each(|channel| {
                        _ = out.led(led, picture.is_lit(led, channel) == self.lit_level)
                    });
                }
            }
        }
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Chain::new(*self))
    }

    fn face(&self) -> Face {
        let palette = if self.extent.channels == 2 {
            Palette::red_and_green()
        } else {
            Palette::single(self.color)
        };
        let module = (PANEL_WIDTH, self.extent.height);
        Face::matrix(
            Grid {
                extent: self.extent,
                pitch: 4.75,
                diameter: 3.75,
                module,
                mask: Color::BLACK_PLASTIC,
            },
            1.0,
            palette,
        )
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("9, 10", "R1, G1", "The upper 16 rows' red and green"),
            Pin::new("11, 12", "R2, G2", "The lower 16 rows'"),
            Pin::new("2, 4, 6, 8", "A to D", "The row address, from its low bit"),
            Pin::new("16", "CLK", "Shift clock; the data is taken as it rises"),
            Pin::new("14", "LAT", "A high pulse latches it; also printed STB"),
            Pin::new("7", "OE", "Output enable; also printed EN"),
            Pin::new("1, 3, 5, 13, 15", "GND", "Ground, shared with the panel's own 5 V supply"),
        ]
    }

    fn socket(&self) -> Option<Socket> {
        let Extent { width, height, channels } = self.extent;
        Some(Socket {
            pins: SOCKET,
            wired_grounds: &[1],
            marks: ["IN", "OUT"],
            advice: "The controller goes to the socket marked IN. Some panels print EN for OE, and STB for LAT.",
            supply: Supply {
                milliamps: (20 * width * height * channels / ADDRESSES) as u32,
                is_assumed: true,
                basis: "it is 20 mA for each LED of the rows that are lit at once",
            },
        })
    }

    fn example(&self) -> Vec<Frame> {
        diamonds(self.extent)
    }
}

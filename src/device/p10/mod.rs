//! P10 panels: 32 x 16 LEDs behind sixteen 74HC595s, scanned a quarter at a time over HUB12.

mod encoder;
mod example;
mod face;
mod model;
#[cfg(test)]
mod tests;

use super::chain::{self, Cabling};
use super::face::{Color, Face};
use super::led_color::{COLOR, led_color};
use super::mount::{MIRROR, ROTATION};
use super::{
    Chip, Device, Display, Family, GridSize, Pin, Settings, Socket, Supply, Typed, choices,
};
use crate::frame::{Extent, Frame};
use crate::limits::{MAX_HEIGHT, MAX_WIDTH};
use crate::wire::{Bus, Hub12, Writer};

pub static P10: Device = Device {
    id: "p10",
    name: "P10 panel (HUB12)",
    summary: "32 × 16 single-colour panels, chained into any grid",
    family: Family::Matrix,
    settings: &[
        PANELS.setting,
        CABLING.setting,
        COLOR.setting,
        BRIGHTNESS.setting,
        DATA.setting,
        ENABLE.setting,
        ROTATION.setting,
        MIRROR.setting,
    ],
    assumptions: &[CLOCK],
    build: |settings| Box::new(Panels::new(settings)),
};

pub static BICOLOR: Device = Device {
    id: "p10-bicolor",
    name: "P10 panel, red and green",
    summary: "32 × 16 two-colour panels on HUB12, chained into any grid",
    settings: &[
        PANELS.setting,
        CABLING.setting,
        BRIGHTNESS.setting,
        DATA.setting,
        ENABLE.setting,
        ROTATION.setting,
        MIRROR.setting,
    ],
    assumptions: &[CLOCK, "Each colour's line passes the LEDs as a one-colour P10's does."],
    build: |settings| Box::new(Panels { channels: 2, ..Panels::new(settings) }),
    ..P10
};

const CLOCK: &str = "The highest clock rate is unknown; 4 MHz is what the DMD drivers use.";
const PANEL_WIDTH: usize = 32;
const PANEL_HEIGHT: usize = 16;
const FULL_LOAD_MILLIAMPS: u32 = 4200;

#[rustfmt::skip]
const SOCKET: [&str; 16] = [
    "OE",  "A",
    "GND", "B",
    "GND", "C",
    "GND", "CLK",
    "GND", "SCLK",
    "GND", "R",
    "GND", "G",
    "GND", "D",
];

const MOST_PANELS: GridSize =
    GridSize { wide: MAX_WIDTH / PANEL_WIDTH, high: MAX_HEIGHT / PANEL_HEIGHT };
const PANELS: Typed<GridSize> = Typed::grid("panels", "Panels", MOST_PANELS);
const CABLING: Typed<Cabling> = chain::CABLING
    .help("Serpentine turns every second row of panels upside down, so that all cables are short.");
pub const BRIGHTNESS: Typed<u32> =
    Typed::number("brightness", "Brightness", 1..=100, 100, "%").level_as("percent");

choices! {
    pub enum LitBy {
        Zero = ("active-low", "0 lights"),
        One = ("active-high", "1 lights"),
    }
}

pub const DATA: Typed<LitBy> = Typed::choice("data", "Data polarity")
    .help("Change this if your panel shows the negative of the picture.")
    .wiring();

choices! {
    enum EnabledBy {
        High = ("active-high", "High enables"),
        Low = ("active-low", "Low enables"),
    }
}

const ENABLE: Typed<EnabledBy> = Typed::choice("oe", "OE polarity")
    .help("Change this if your panel stays dark at full brightness.")
    .wiring();

#[derive(Clone, Copy)]
struct Panels {
    wide: usize,
    high: usize,
    channels: usize,
    serpentine: bool,
    /// The data level that lights an LED.
    lit_level: bool,
    enable_active_high: bool,
    brightness_percent: u8,
    color: Color,
}

impl Panels {
    fn new(settings: &Settings) -> Self {
        let GridSize { wide, high } = settings.get(PANELS);
        Self {
            wide,
            high,
            channels: 1,
            serpentine: settings.get(CABLING) == Cabling::Serpentine,
            lit_level: settings.get(DATA) == LitBy::One,
            enable_active_high: settings.get(ENABLE) == EnabledBy::High,
            brightness_percent: settings.get(BRIGHTNESS) as u8,
            color: led_color(settings),
        }
    }
}

impl Display for Panels {
    fn extent(&self) -> Extent {
        Extent {
            width: self.wide * PANEL_WIDTH,
            height: self.high * PANEL_HEIGHT,
            channels: self.channels,
        }
    }

    fn bus(&self) -> Bus {
        Bus::Hub12(Hub12 {
            signals: &["R", "CLK", "SCLK", "A", "B", "OE", "G"][..5 + self.channels],
            phases: 4,
            enable_active_high: self.enable_active_high,
            brightness_percent: self.brightness_percent,
            clock_hz: 4_000_000,
        })
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        encoder::encode(self, picture, out);
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Chain::new(*self))
    }

    fn face(&self) -> Face {
        face::face(self)
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("", ["R", "R, G"][self.channels - 1], "Data, most significant bit first"),
            Pin::new("", "CLK", "Shift clock; a bit is taken as it rises"),
            Pin::new("", "SCLK", "Latch; the shifted bits appear as it rises"),
            Pin::new("", "A", "Row address, low bit"),
            Pin::new("", "B", "Row address, high bit"),
            Pin::new("", "OE", "Output enable; its duty sets the brightness"),
            Pin::new("", "GND", "Ground, shared with the panel's own 5 V supply"),
        ]
    }

    fn socket(&self) -> Option<Socket> {
        Some(Socket {
            pins: SOCKET,
            wired_grounds: &[3],
            marks: ["IN", "OUT"],
            advice: "The controller goes to the socket marked IN, or that the arrows lead away from. Some panels print N for GND, S for CLK and L for SCLK.",
            supply: Supply {
                milliamps: FULL_LOAD_MILLIAMPS * (self.wide * self.high * self.channels) as u32,
                is_assumed: true,
                basis: "one maker gives 4.2 A a panel, and others take about half",
            },
        })
    }

    fn example(&self) -> Vec<Frame> {
        example::frames(self.extent())
    }
}

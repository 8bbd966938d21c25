//! P10 panels: 32 x 16 LEDs behind sixteen 74HC595s, scanned a quarter at a time over HUB12.

mod encoder;
mod example;
mod face;
mod model;
#[cfg(test)]
mod tests;

use super::face::{Color, Face};
use super::led_color::{COLOR, led_color};
use super::mount::{MIRROR, ROTATION};
use super::{Chip, Choice, Device, Display, Family, Kind, Pin, Setting, Settings};
use crate::frame::{Extent, Frame, Picture};
use crate::limits::{MAX_HEIGHT, MAX_WIDTH};
use crate::wire::{Bus, Hub12, Writer};

pub static P10: Device = Device {
    id: "p10",
    name: "P10 panel (HUB12)",
    summary: "32 × 16 single-colour panels, chained into any grid",
    family: Family::Matrix,
    settings: &[PANELS, CABLING, COLOR, BRIGHTNESS, DATA, ENABLE, ROTATION, MIRROR],
    assumptions: &["The highest clock rate is unknown; 4 MHz is what the DMD drivers use."],
    build: |settings| Box::new(Panels::new(settings)),
};

const PANEL_WIDTH: usize = 32;
const PANEL_HEIGHT: usize = 16;

const PANELS: Setting = Setting::new(
    "panels",
    "Panels",
    Kind::Grid {
        max_wide: (MAX_WIDTH / PANEL_WIDTH) as u32,
        max_high: (MAX_HEIGHT / PANEL_HEIGHT) as u32,
    },
);
const CABLING: Setting = Setting::new(
    "cabling",
    "Cabling",
    Kind::Choice(&[Choice::new("straight", "Straight"), Choice::new("serpentine", "Serpentine")]),
)
.help("Serpentine turns every second row of panels upside down, so that all cables are short.")
.wiring();
const BRIGHTNESS: Setting = Setting::number("brightness", "Brightness", [1, 100, 100], "%");
const DATA: Setting = Setting::new(
    "data",
    "Data polarity",
    Kind::Choice(&[Choice::new("active-low", "0 lights"), Choice::new("active-high", "1 lights")]),
)
.help("Change this if your panel shows the negative of the picture.")
.wiring();
const ENABLE: Setting = Setting::new(
    "oe",
    "OE polarity",
    Kind::Choice(&[
        Choice::new("active-high", "High enables"),
        Choice::new("active-low", "Low enables"),
    ]),
)
.help("Change this if your panel stays dark at full brightness.")
.wiring();

#[derive(Clone, Copy)]
struct Panels {
    wide: usize,
    high: usize,
    serpentine: bool,
    /// The data level that lights an LED.
    lit_level: bool,
    enable_active_high: bool,
    brightness_percent: u8,
    color: Color,
}

impl Panels {
    fn new(settings: &Settings) -> Self {
        let (wide, high) = settings.grid(&PANELS);
        Self {
            wide,
            high,
            serpentine: settings.choice(&CABLING) == "serpentine",
            lit_level: settings.choice(&DATA) == "active-high",
            enable_active_high: settings.choice(&ENABLE) == "active-high",
            brightness_percent: settings.number(&BRIGHTNESS) as u8,
            color: led_color(settings),
        }
    }
}

impl Display for Panels {
    fn extent(&self) -> Extent {
        Extent::mono(self.wide * PANEL_WIDTH, self.high * PANEL_HEIGHT)
    }

    fn bus(&self) -> Bus {
        Bus::Hub12(Hub12 {
            enable_active_high: self.enable_active_high,
            brightness_percent: self.brightness_percent,
            clock_hz: 4_000_000,
        })
    }

    fn encode_frame(&self, picture: &Picture, out: &mut Writer) {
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
            Pin::new("", "R", "Data, most significant bit first"),
            Pin::new("", "CLK", "Shift clock; a bit is taken as it rises"),
            Pin::new("", "SCLK", "Latch; the shifted bits appear as it rises"),
            Pin::new("", "A", "Row address, low bit"),
            Pin::new("", "B", "Row address, high bit"),
            Pin::new("", "OE", "Output enable; its duty sets the brightness"),
            Pin::new("", "GND", "Ground, shared with the panel's own 5 V supply"),
        ]
    }

    fn example(&self) -> Vec<Frame> {
        example::frames(self.extent())
    }
}

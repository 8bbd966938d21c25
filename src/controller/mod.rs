//! The microcontroller boards that drive displays, as data.

mod catalog;
mod libraries;
mod pins;
#[cfg(test)]
mod tests;

pub use catalog::{CATALOG, MEGA, UNO, UNO_R4};
pub use libraries::Library;
pub use pins::PinError;

use crate::wording::quoted;
use pins::{Defaults, Labels, Note};

#[derive(Debug)]
pub struct Controller {
    /// Typed in scripts and stored in documents, so it never changes.
    pub id: &'static str,
    pub name: &'static str,
    /// As a sentence has it: "an Uno".
    pub a_name: &'static str,
    /// What its bridge calls it. Boards that run one image share a number.
    pub number: u8,
    pub is_3v3: bool,
    /// What a sketch may take.
    pub flash_bytes: usize,
    pub ram_bytes: usize,
    /// Whether it has the 8-bit processor that the size estimates are for.
    pub is_avr: bool,
    /// The flash and the RAM that an AVR's core takes beyond an Uno's: more vectors and pins, or USB.
    pub beyond_an_uno: (usize, usize),
    /// Whether ledwire itself times a WS2812's pulses on it.
    sends_pulses: bool,
    pub scan: Scan,
    pub analog_pins: &'static [u8],
    /// Where they measure volts, and not shares of the supply: the least and the most.
    pub analog_volts: Option<[f64; 2]>,
    pub lack_pull_ups: &'static [u8],
    pub micropython: Option<MicroPython>,
    /// Espressif's chip, as ESPHome names it.
    pub esp_chip: Option<&'static str>,
    /// Vendor and product. A board with a common serial chip has none of its own.
    pub usb_ids: &'static [(u16, u16)],
    pub install: Install,
    /// What the Arduino IDE needs to build the bridge, where it does not come with that.
    pub package: Option<Package>,
    pub evidence: Evidence,
    pin_count: u8,
    labels: Labels,
    forbidden: &'static [Note],
    cautions: &'static [Note],
    defaults: Defaults,
}

/// Whose code scans a P10 in a sketch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scan {
    /// Where the default pins are the SPI's: the pin that must then be an output, and the one that must be an input.
    Avr(Option<[u8; 2]>),
    Esp32,
    Esp8266,
    R4,
    Pico,
}

#[derive(Debug, Clone, Copy)]
pub struct MicroPython {
    pub heap_bytes: usize,
    pub uart: UartPins,
}

/// Where a UART other than the console's can send.
#[derive(Debug, Clone, Copy)]
pub enum UartPins {
    Any,
    Only(u8),
    /// The two UARTs take turns, two such pins each, from the second.
    EveryFourth,
}

/// An entry of the Arduino IDE's Boards Manager.
#[derive(Debug, Clone, Copy)]
pub struct Package {
    pub name: &'static str,
    pub maker: Option<&'static str>,
    /// For the IDE's preferences, without which it is not listed.
    pub index_url: Option<&'static str>,
}

/// How the bridge gets onto it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Install {
    Bootloader,
    Uf2,
    ArduinoIde,
}

/// How far the bridge and the sketches have been checked on it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Evidence {
    Emulated,
    BridgeEmulated,
    Compiled,
    Mocked,
}

impl Evidence {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Emulated => "The bridge and sketches are tested in an emulator of its chip.",
            Self::BridgeEmulated => {
                "The bridge is tested in an emulator of its chip, and sketches only against a mock of its core."
            }
            Self::Compiled => {
                "The bridge and sketches compile for it, but have run only on related chips, emulated."
            }
            Self::Mocked => "The bridge and sketches have run only against a mock of its core.",
        }
    }
}

impl Controller {
    pub fn volts(&self) -> f64 {
        if self.is_3v3 { 3.3 } else { 5.0 }
    }

    pub fn is_esp32(&self) -> bool {
        self.scan == Scan::Esp32
    }

    pub fn short_name(&self) -> &'static str {
        self.a_name.split_once(' ').map_or(self.name, |(_, name)| name)
    }
}

impl PartialEq for Controller {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("there is no board {}; expected one of {}", quoted(.0), CATALOG.map(|known| known.id).join(", "))]
pub struct UnknownController(String);

pub fn find(id: &str) -> Result<&'static Controller, UnknownController> {
    CATALOG.into_iter().find(|known| known.id == id).ok_or_else(|| UnknownController(id.into()))
}

pub fn by_number(number: u8) -> Option<&'static Controller> {
    CATALOG.into_iter().find(|known| known.number == number)
}

/// `None` if no board has this ID, or several do.
pub fn by_usb_id(id: (u16, u16)) -> Option<&'static Controller> {
    let mut matching = CATALOG.into_iter().filter(|known| known.usb_ids.contains(&id));
    matching.next().filter(|_| matching.next().is_none())
}

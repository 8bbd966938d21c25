//! The Arduino libraries that drive a bus, on the boards where ledwire's own code does not.

use super::Controller;
use crate::wire::Bus;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Library {
    /// As the Library Manager lists it, with any that it needs.
    pub names: &'static [&'static str],
    header: &'static str,
    /// It tells the bus's code to use the library.
    switch: &'static str,
}

const NEOPIXEL: Library = Library {
    names: &["Adafruit NeoPixel"],
    header: "Adafruit_NeoPixel.h",
    switch: "LEDWIRE_USES_NEOPIXEL",
};
const HUB75: Library = Library {
    names: &["ESP32 HUB75 LED MATRIX PANEL DMA Display", "Adafruit GFX Library"],
    header: "ESP32-HUB75-MatrixPanel-I2S-DMA.h",
    switch: "LEDWIRE_USES_HUB75_DMA",
};

impl Controller {
    pub fn library_for(&self, bus: &Bus) -> Option<Library> {
        match bus {
            Bus::Pulsed(_) if !self.sends_pulses => Some(NEOPIXEL),
            Bus::Hub75(_) if self.is_esp32() => Some(HUB75),
            _ => None,
        }
    }
}

impl Library {
    /// A sentence.
    pub fn advice(self) -> String {
        let names = Vec::from_iter(self.names.iter().map(|name| format!("\"{name}\"")));
        format!("Install {} in the Arduino IDE's Library Manager.", names.join(" and "))
    }

    /// What a sketch opens with.
    pub fn opening(self) -> String {
        format!("// {}\n#include <{}>\n#define {}\n", self.advice(), self.header, self.switch)
    }
}

//! Adafruit's backpacks with Holtek's HT16K33: eight 16-bit words of RAM on I2C.

mod backpacks;
mod command;
mod model;
#[cfg(test)]
mod tests;

pub use backpacks::{
    BAR_24, BICOLOR_8X8, DIGITS, LETTERS, MATRIX_8X8, MATRIX_16X8, MINI_16X8, bar_face,
};

use std::ops::Range;

use super::digits::Font;
use super::examples::{eyes, heart};
use super::face::{Color, Face};
use super::led_color::led_color;
use super::{Chip, Display, Pin, Settings, Typed, choices};
use crate::frame::{Extent, Frame, Led, Picture};
use crate::wire::{Bus, I2c, Refresh, Writer};
use command::{Blink, Command};
use model::Place;

choices! {
    /// What the three solder jumpers add to the first address.
    enum Address {
        A0 = ("0x70", "0x70"),
        A1 = ("0x71", "0x71"),
        A2 = ("0x72", "0x72"),
        A3 = ("0x73", "0x73"),
        A4 = ("0x74", "0x74"),
        A5 = ("0x75", "0x75"),
        A6 = ("0x76", "0x76"),
        A7 = ("0x77", "0x77"),
    }
}

const ADDRESS: Typed<Address> = Typed::choice("address", "I2C address");
const COUNT: Typed<u32> = Typed::number("modules", "Modules", 1..=8, 1, "");
const MODULES: Typed<u32> =
    COUNT.help("Side by side, each at the address after that of the one on its left.").requires(
        |settings| settings.get(ADDRESS) as u32 + settings.get(COUNT) <= 8,
        "a lower I2C address, as the last is 0x77",
    );
const BRIGHTNESS: Typed<u32> = Typed::number("brightness", "Brightness", 0..=15, 15, "").level();

const BLINK: Typed<Blink> = Typed::choice("blink", "Blink").level();

const FIRST_ADDRESS: u8 = 0x70;

/// How one backpack's LEDs are wired, said twice: for the encoder and for the model.
struct LedMap {
    extent: Extent,
    /// The word and the bit for an LED's channel, if there is such an LED.
    stored_at: fn(Led, usize) -> Option<(usize, usize)>,
    /// What lies between a COM and a ROW pin.
    between: fn(usize, usize) -> Option<Place>,
    face: fn(Extent, Option<&Font>, Color) -> Face,
    /// For each number of modules.
    fonts: Option<&'static [Font; 8]>,
}

struct Backpack {
    map: &'static LedMap,
    /// From the left.
    addresses: Range<u8>,
    brightness: u8,
    blink: Blink,
    color: Color,
}

fn build(map: &'static LedMap, settings: &Settings) -> Box<dyn Display> {
    let first = FIRST_ADDRESS + settings.get(ADDRESS) as u8;
    Box::new(Backpack {
        map,
        addresses: first..first + settings.get(COUNT) as u8,
        brightness: settings.get(BRIGHTNESS) as u8,
        blink: settings.get(BLINK),
        color: led_color(settings),
    })
}

impl Backpack {
    fn send_to_all(&self, command: Command, out: &mut Writer) {
        self.addresses.clone().for_each(|address| command.send(address, out));
    }
}

impl Display for Backpack {
    fn extent(&self) -> Extent {
        Extent { width: self.map.extent.width * self.addresses.len(), ..self.map.extent }
    }

    fn bus(&self) -> Bus {
        Bus::I2c(I2c { data: "SDA", clock: "SCL", hz: 100_000, is_addressed: true })
    }

    fn encode_start_up(&self, out: &mut Writer) {
        self.send_to_all(Command::OscillatorOn, out);
        self.encode_frame(&Frame::from(&Picture::dark(self.extent())), out);
        self.send_to_all(Command::DisplayOn(self.blink), out);
        self.send_to_all(Command::Dimming(self.brightness), out);
    }

    fn refresh(&self) -> Refresh {
        let order = self.bus().order();
        let before = Writer::collect(order, |out| {
            self.send_to_all(Command::OscillatorOn, out);
            self.send_to_all(Command::Dimming(self.brightness), out);
        });
        let after =
            Writer::collect(order, |out| self.send_to_all(Command::DisplayOn(self.blink), out));
        Refresh { before, after, ..Refresh::default() }
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        let own = self.map.extent;
        for (module, address) in self.addresses.clone().enumerate() {
            let mut places = [None; 128];
            for (led, channel) in
                own.leds().flat_map(|led| (0..own.channels).map(move |channel| (led, channel)))
            {
                // A word's low byte goes first, and each byte's high bit.
                let seen = Led::at(module * own.width + led.x, led.y);
                let is_there = self.font().is_none_or(|font| font.has_led(seen));
                if let Some((word, bit)) = (self.map.stored_at)(led, channel).filter(|_| is_there) {
                    places[16 * word + (bit ^ 7)] = Some((seen, channel));
                }
            }
            Command::WriteRam { address: 0 }.send(address, out);
            out.leds(picture, places);
        }
    }

    fn encode_levels(&self, _frame: &Frame, out: &mut Writer) {
        self.send_to_all(Command::Dimming(self.brightness), out);
        self.send_to_all(Command::DisplayOn(self.blink), out);
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Row::new(self.addresses.clone(), self.map.extent, self.map.between))
    }

    fn face(&self) -> Face {
        (self.map.face)(self.extent(), self.font(), self.color)
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("", "SDA", "I2C data"),
            Pin::new("", "SCL", "I2C clock"),
            Pin::new("", "VCC, GND", "Supply"),
        ]
    }

    fn example(&self) -> Vec<Frame> {
        // Green, then yellow, then red, as on a level meter.
        let meter = |level: usize| {
            Picture::from_fn(self.extent(), |led, channel| {
                led.x < level && if channel == 0 { led.x >= 14 } else { led.x < 20 }
            })
        };
        match self.font() {
            Some(font) if font.segments > 7 => font.frames(&["OPEN", "WAIT", "-3.14"]),
            Some(font) => font.frames(&["12:30", "-3.14", "COOL"]),
            None if self.extent().height == 1 => {
                [22, 24, 18, 12, 7, 15].map(|level| Frame::new(meter(level), 150)).into()
            }
            None if self.extent().width >= 16 => eyes(self.extent()),
            None => heart(self.extent()),
        }
    }

    fn font(&self) -> Option<&'static Font> {
        self.map.fonts.map(|fonts| &fonts[self.addresses.len() - 1])
    }
}

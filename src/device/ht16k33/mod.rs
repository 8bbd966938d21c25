//! Adafruit's backpacks with Holtek's HT16K33: eight 16-bit words of RAM on I2C.

mod backpacks;
mod command;
mod model;
#[cfg(test)]
mod tests;

pub use backpacks::{BAR_24, BICOLOR_8X8, DIGITS, MATRIX_8X8, MATRIX_16X8, MINI_16X8};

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
    face: fn(Extent, Color) -> Face,
    font: Option<&'static Font>,
}

struct Backpack {
    map: &'static LedMap,
    address: u8,
    brightness: u8,
    blink: Blink,
    color: Color,
}

fn build(map: &'static LedMap, settings: &Settings) -> Box<dyn Display> {
    Box::new(Backpack {
        map,
        address: FIRST_ADDRESS + settings.get(ADDRESS) as u8,
        brightness: settings.get(BRIGHTNESS) as u8,
        blink: settings.get(BLINK),
        color: led_color(settings),
    })
}

impl Display for Backpack {
    fn extent(&self) -> Extent {
        self.map.extent
    }

    fn bus(&self) -> Bus {
        Bus::I2c(I2c { data: "SDA", clock: "SCL", hz: 100_000, is_addressed: true })
    }

    fn encode_start_up(&self, out: &mut Writer) {
        Command::OscillatorOn.send(self.address, out);
        self.encode_frame(&Frame::from(&Picture::dark(self.extent())), out);
        Command::DisplayOn(self.blink).send(self.address, out);
        Command::Dimming(self.brightness).send(self.address, out);
    }

    fn refresh(&self) -> Refresh {
        let order = self.bus().order();
        let before = Writer::collect(order, |out| {
            Command::OscillatorOn.send(self.address, out);
            Command::Dimming(self.brightness).send(self.address, out);
        });
        let after =
            Writer::collect(order, |out| Command::DisplayOn(self.blink).send(self.address, out));
        Refresh { before, after, ..Refresh::default() }
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        let mut places = [None; 128];
        for place @ (led, channel) in self
            .extent()
            .leds()
            .flat_map(|led| (0..self.extent().channels).map(move |channel| (led, channel)))
        {
            // A word's low byte goes first, and each byte's high bit.
            if let Some((word, bit)) = (self.map.stored_at)(led, channel) {
                places[16 * word + (bit ^ 7)] = Some(place);
            }
        }
        Command::WriteRam { address: 0 }.send(self.address, out);
        out.leds(picture, places);
    }

    fn encode_levels(&self, _frame: &Frame, out: &mut Writer) {
        Command::Dimming(self.brightness).send(self.address, out);
        Command::DisplayOn(self.blink).send(self.address, out);
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Ht16k33::new(self.address, self.extent(), self.map.between))
    }

    fn face(&self) -> Face {
        (self.map.face)(self.extent(), self.color)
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
        match self.map.font {
            Some(font) => font.frames(&["12:30", "-3.14", "COOL"]),
            None if self.extent().height == 1 => {
                [22, 24, 18, 12, 7, 15].map(|level| Frame::new(meter(level), 150)).into()
            }
            None if self.extent().width == 16 => eyes(self.extent()),
            None => heart(self.extent()),
        }
    }

    fn font(&self) -> Option<&'static Font> {
        self.map.font
    }
}

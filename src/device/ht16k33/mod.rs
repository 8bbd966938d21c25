//! Adafruit's backpacks with Holtek's HT16K33: eight 16-bit words of RAM on I2C.

mod backpacks;
mod model;
#[cfg(test)]
mod tests;

pub use backpacks::{BAR_24, BICOLOR_8X8, DIGITS, MATRIX_8X8, MATRIX_16X8, MINI_16X8};

use super::digits::Font;
use super::examples::{eyes, heart};
use super::face::{Color, Face};
use super::led_color::led_color;
use super::{Chip, Choice, Display, Kind, Pin, Setting, Settings};
use crate::frame::{Extent, Frame, Led, Picture};
use crate::wire::{Bus, I2c, Writer};

const ADDRESS: Setting = Setting::new(
    "address",
    "I2C address",
    Kind::Choice(&[
        Choice::new("0x70", "0x70"),
        Choice::new("0x71", "0x71"),
        Choice::new("0x72", "0x72"),
        Choice::new("0x73", "0x73"),
        Choice::new("0x74", "0x74"),
        Choice::new("0x75", "0x75"),
        Choice::new("0x76", "0x76"),
        Choice::new("0x77", "0x77"),
    ]),
);
const BRIGHTNESS: Setting = Setting::number("brightness", "Brightness", [0, 15, 15], "");
const BLINK_RATES: [Choice; 4] = [
    Choice::new("off", "Off"),
    Choice::new("2hz", "Twice a second"),
    Choice::new("1hz", "Once a second"),
    Choice::new("0.5hz", "Every two seconds"),
];
const BLINK: Setting = Setting::new("blink", "Blink", Kind::Choice(&BLINK_RATES));

/// An LED and one of its channels.
type Place = (Led, usize);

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
    blink: u8,
    color: Color,
}

fn build(map: &'static LedMap, settings: &Settings) -> Box<dyn Display> {
    Box::new(Backpack {
        map,
        address: u8::from_str_radix(settings.choice(&ADDRESS).trim_start_matches("0x"), 16)
            .unwrap_or(0x70),
        brightness: settings.number(&BRIGHTNESS) as u8,
        blink: BLINK_RATES
            .iter()
            .position(|rate| rate.value == settings.choice(&BLINK))
            .unwrap_or(0) as u8,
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
        out.begin(Some(self.address)).field(0x21, 8, "oscillator on");
        self.encode_frame(&Picture::dark(self.extent()), out);
        let blink = BLINK_RATES[usize::from(self.blink)].value;
        out.begin(Some(self.address)).field(
            0x81 | self.blink << 1,
            8,
            format_args!("display on, blink {blink}"),
        );
        out.begin(Some(self.address)).field(
            0xE0 | self.brightness,
            8,
            format_args!("brightness {}", self.brightness),
        );
    }

    fn encode_frame(&self, picture: &Picture, out: &mut Writer) {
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
        out.begin(Some(self.address)).field(0x00, 8, "RAM address 0").leds(picture, places);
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

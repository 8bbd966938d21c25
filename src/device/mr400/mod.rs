//! Microbot's MR400-012.1: four digits with a built-in font, one byte for each change.

mod font;
mod model;
#[cfg(test)]
mod tests;

use super::digits::{self, Digit, Font};
use super::face::{Color, Face};
use super::{
    Chip, Current, Device, Display, Family, Glow, Pin, Settings, ShowError, Typed, choices,
};
use crate::frame::{Extent, Frame, Ink, Led, Picture};
use crate::wire::{Bus, I2c, Uart, Writer};
use font::FONT;

pub static MR400: Device = Device {
    id: "mr400",
    name: "Microbot MR400",
    summary: "Four 7-segment digits with points, colon and apostrophe, on UART or I2C",
    family: Family::Digits,
    settings: &[BUS.setting, BAUD.setting, ADDRESS.setting, BLANK.setting],
    assumptions: &[
        "The shapes of the characters, the red of the LEDs and the places of the colon and apostrophe are the usual ones for such a display.",
        "A single-segment character replaces what the digit showed.",
    ],
    build: |settings| Box::new(Mr400::new(settings)),
};

choices! {
    enum Interface {
        Uart = ("uart", "UART"),
        I2c = ("i2c", "I2C"),
    }
}

const BUS: Typed<Interface> = Typed::choice("bus", "Bus");

choices! {
    enum Baud {
        B9600 = ("9600", "9600"),
        B2400 = ("2400", "2400"),
        B4800 = ("4800", "4800"),
        B19200 = ("19200", "19200"),
        B38400 = ("38400", "38400"),
        B57600 = ("57600", "57600"),
        B115200 = ("115200", "115200"),
    }
}

const BAUD: Typed<Baud> = Typed::choice("baud", "Baud rate")
    .assumed("The data sheet gives no baud rate or frame format; 9600 8N1 is the commonest.")
    .applies_when(|settings| settings.get(BUS) == Interface::Uart);

choices! {
    enum Address {
        AsPrinted = ("0x0C", "0x0C"),
        WithoutWriteBit = ("0x06", "0x06"),
    }
}

const ADDRESS: Typed<Address> = Typed::choice("address", "7-bit address")
.assumed(
    "The data sheet says 0x0C, which is 0x06 if it counts the write bit. 100 kHz is assumed too.",
)
.applies_when(|settings| settings.get(BUS) == Interface::I2c);

choices! {
    enum Blank {
        Special8 = ("special-8", "Special character 8"),
        Underscore = ("underscore", "An underscore"),
        Zero = ("zero", "A zero"),
    }
}

const BLANK: Typed<Blank> = Typed::choice("blank", "Empty digit").assumed(
    "No character is documented as blank; special character 8 is the only one without a glyph.",
);

const PUNCTUATION_SET: u8 = 0b10;

struct Mr400 {
    bus: Bus,
    address: Option<u8>,
    /// The code for a digit with nothing lit.
    blank: u8,
}

impl Mr400 {
    fn new(settings: &Settings) -> Self {
        let blank = match settings.get(BLANK) {
            Blank::Special8 => 0x48,
            Blank::Underscore => 0x4A,
            Blank::Zero => 0x00,
        };
        match settings.get(BUS) {
            Interface::Uart => {
                let bus = Bus::Uart(Uart { line: "RX", baud: settings.get(BAUD).rate() });
                Self { bus, address: None, blank }
            }
            Interface::I2c => {
                let address = match settings.get(ADDRESS) {
                    Address::AsPrinted => 0x0C,
                    Address::WithoutWriteBit => 0x06,
                };
                let bus = I2c { data: "SDI", clock: "SCK", hz: 100_000, is_addressed: true };
                Self { bus: Bus::I2c(bus), address: Some(address), blank }
            }
        }
    }
}

impl Baud {
    fn rate(self) -> u32 {
        match self {
            Self::B2400 => 2400,
            Self::B4800 => 4800,
            Self::B9600 => 9600,
            Self::B19200 => 19_200,
            Self::B38400 => 38_400,
            Self::B57600 => 57_600,
            Self::B115200 => 115_200,
        }
    }
}

impl Display for Mr400 {
    fn extent(&self) -> Extent {
        digits::extent(FONT.digits)
    }

    fn bus(&self) -> Bus {
        self.bus.clone()
    }

    fn encode_frame(&self, frame: &Frame, out: &mut Writer) {
        for (digit, position) in FONT.each_digit().zip([3, 2, 1, 0]) {
            let glyph = FONT.glyph_at(frame, digit).filter(|glyph| glyph.pattern != 0);
            let (code, character) =
                glyph.map_or((self.blank, ' '), |glyph| (glyph.code, glyph.character));
            let name = format_args!("digit {position} shows '{character}'");
            out.begin(self.address).field(code | position << 4, 8, name);
            for led in digit.segments() {
                out.controls(led, 8);
            }
        }
        let mut byte = PUNCTUATION_SET << 6;
        for (mark, digit, _) in FONT.marks().filter(|&(.., led)| frame.picture.is_lit(led, 0)) {
            byte |= match mark {
                '\'' => 0x20,
                ':' => 0x10,
                _ => 1 << digit.0,
            };
        }
        out.begin(self.address).field(byte, 8, "points, colon and apostrophe");
        for (.., led) in FONT.marks() {
            out.controls(led, 8);
        }
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::CharacterGenerator::new(self.address))
    }

    fn face(&self) -> Face {
        digits::face(&FONT, 22.9, Color::RED)
    }

    fn pins(&self) -> Vec<Pin> {
        let mut pins = match self.bus {
            Bus::I2c(_) => vec![Pin::new("", "SDI", "I2C data"), Pin::new("", "SCK", "I2C clock")],
            _ => vec![Pin::new("", "RX", "TTL serial input")],
        };
        pins.extend([Pin::new("", "+5V", "Supply"), Pin::new("", "GND", "Ground")]);
        pins
    }

    fn example(&self) -> Vec<Frame> {
        FONT.frames(&["-3.14", "12:30", "HELP", "36.5'C"])
    }

    fn current(&self, glow: &Glow) -> Option<Current> {
        let leds = FONT.digits * 7 + FONT.marks().count();
        Some(Current {
            milliamps: 1.2 + (80.0 - 1.2) * glow.load() / leds as f32,
            basis: "Between the data sheet's 1.2 mA with every LED off and 80 mA with all on.",
        })
    }

    fn font(&self) -> Option<&'static Font> {
        Some(&FONT)
    }

    fn check(&self, frame: &Frame) -> Result<(), ShowError> {
        FONT.check_places(&frame.picture)?;
        match FONT.each_digit().find(|&digit| FONT.glyph_at(frame, digit).is_none()) {
            Some(Digit(index)) => Err(ShowError::NoCharacter { chip: "MR400", digit: index + 1 }),
            None => Ok(()),
        }
    }

    fn lights_leds_singly(&self) -> bool {
        false
    }

    /// A segment changes its digit to the nearest character that has it lit, or dark.
    fn paint(&self, picture: &mut Picture, led: Led, ink: Ink) {
        let lit = ink != Ink::DARK;
        let Some((digit, segment)) = Digit::of_segment(led) else {
            return picture.set(led, 0, lit);
        };
        let shown = digit.pattern(picture);
        let wanted = if lit { shown | segment } else { shown & !segment };
        let fits = |pattern: u16| if lit { wanted & !pattern == 0 } else { pattern & !wanted == 0 };
        let glyphs = FONT.glyphs.iter().filter(|glyph| fits(glyph.pattern));
        let nearest = glyphs.min_by_key(|glyph| (glyph.pattern ^ wanted).count_ones());
        if let Some(glyph) = nearest.filter(|glyph| glyph.pattern != shown) {
            digit.draw(picture, glyph.pattern);
        }
    }
}

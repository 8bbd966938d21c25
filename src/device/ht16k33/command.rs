//! The first byte of a write to the HT16K33.

use std::fmt;

use crate::device::choices;
use crate::device::settings::Choices;
use crate::wire::Writer;

choices! {
    /// In the order of the chip's codes.
    pub enum Blink {
        Off = ("off", "Off"),
        TwoHertz = ("2hz", "Twice a second"),
        OneHertz = ("1hz", "Once a second"),
        HalfHertz = ("0.5hz", "Every two seconds"),
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Command {
    /// The bytes that follow fill the RAM from this address.
    WriteRam {
        address: u8,
    },
    OscillatorOn,
    DisplayOn(Blink),
    /// From 0, which is 1/16 duty, to 15.
    Dimming(u8),
}

impl Command {
    pub fn send(self, chip_address: u8, out: &mut Writer) {
        out.begin(Some(chip_address)).field(self.code(), 8, self);
    }

    fn code(self) -> u8 {
        match self {
            Self::WriteRam { address } => address,
            Self::OscillatorOn => 0x21,
            Self::DisplayOn(blink) => 0x81 | (blink as u8) << 1,
            Self::Dimming(level) => 0xE0 | level,
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::WriteRam { address } => write!(formatter, "RAM address {address}"),
            Self::OscillatorOn => formatter.write_str("oscillator on"),
            Self::DisplayOn(blink) => {
                write!(formatter, "display on, blink {}", Blink::CHOICES[blink as usize].value)
            }
            Self::Dimming(level) => write!(formatter, "brightness {level}"),
        }
    }
}

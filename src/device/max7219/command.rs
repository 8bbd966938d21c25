//! The MAX7219's registers. A command is 16 bits: the register, then its value.

use std::fmt;

use crate::wire::Writer;

#[derive(Debug, Clone, Copy)]
pub enum Command {
    /// Darkens a digit, from 1 to 8.
    ClearDigit(u8),
    NoDecode,
    /// From 0 to 15.
    Intensity(u8),
    /// How many digits are scanned, from 1 to 8.
    ScanLimit(u8),
    /// Leaves shutdown.
    Run,
    DisplayTestOff,
}

impl Command {
    /// One transfer that gives the command to every chip of a chain.
    pub fn send(self, chips: usize, out: &mut Writer) {
        let [register, value] = self.word();
        out.begin(Some(1));
        for _ in 0..chips {
            out.field(register, 8, self).field(value, 8, self);
        }
    }

    fn word(self) -> [u8; 2] {
        match self {
            Self::ClearDigit(digit) => [digit, 0],
            Self::NoDecode => [0x09, 0],
            Self::Intensity(level) => [0x0A, level],
            Self::ScanLimit(digits) => [0x0B, digits - 1],
            Self::Run => [0x0C, 1],
            Self::DisplayTestOff => [0x0F, 0],
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::ClearDigit(_) => formatter.write_str("clear"),
            Self::NoDecode => formatter.write_str("no decode"),
            Self::Intensity(_) => formatter.write_str("intensity"),
            Self::ScanLimit(digits) => write!(formatter, "scan {digits} digits"),
            Self::Run => formatter.write_str("run"),
            Self::DisplayTestOff => formatter.write_str("display test off"),
        }
    }
}

/// Starts a write to a digit, from 1 to 8; its eight segments follow.
pub fn begin_digit(digit: u8, out: &mut Writer) {
    out.field(digit, 8, format_args!("register {digit}"));
}

//! Maxim's MAX7219: a 16-bit shift register, chained, that writes one register of every chip as CS rises.

mod digits;
mod matrix;
mod model;
#[cfg(test)]
mod tests;

pub use digits::MAX7219_DIGITS;
pub use matrix::MAX7219;

use super::{Pin, Setting};
use crate::wire::{BitOrder, Bus, Clocked, Edge, Writer};

const BRIGHTNESS: Setting = Setting::number("brightness", "Brightness", [0, 7, 15], "");

const BUS: Bus = Bus::Clocked(Clocked {
    data: "DIN",
    clock: "CLK",
    selects: &["CS"],
    select_register: None,
    edge: Edge::Rising,
    order: BitOrder::MsbFirst,
    max_hz: 10_000_000,
    byte_gap_us: 0,
});

/// In the order of the MD_MAX72XX driver.
fn start_up(chips: usize, intensity: u8, out: &mut Writer) {
    let settings = [
        (0x0F, 0, "display test off"),
        (0x0B, 7, "scan 8 digits"),
        (0x0A, intensity, "intensity"),
        (0x09, 0, "no decode"),
    ];
    for (register, value, name) in settings
        .into_iter()
        .chain((1..=8).map(|digit| (digit, 0, "clear")))
        .chain([(0x0C, 1, "run")])
    {
        out.begin(Some(1));
        for _ in 0..chips {
            out.field(register, 8, name).field(value, 8, name);
        }
    }
}

fn begin_digit(register: u8, out: &mut Writer) {
    out.field(register, 8, format_args!("register {register}"));
}

fn pins() -> Vec<Pin> {
    vec![
        Pin::new("", "DIN", "Data: a register, then its value, high bit first"),
        Pin::new("", "CLK", "Clock, 10 MHz at most; a bit is taken as it rises"),
        Pin::new("", "CS", "Low while shifting; every chip loads as it rises"),
        Pin::new("", "DOUT", "To the next module's DIN"),
        Pin::new("", "VCC, GND", "5 V supply"),
    ]
}

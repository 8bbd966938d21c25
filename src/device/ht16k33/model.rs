//! The chip's RAM, and its set-up commands.

use std::ops::Range;

use crate::device::chip::faults_among;
use crate::device::{At, Chip, Flaw, Glow};
use crate::frame::{Extent, Led};
use crate::wire::Transfer;

const WHAT_A_WRITE_IS: &str =
    "a write is a RAM address and data, or one of the commands 0x2_, 0x8_ and 0xE_";

/// An LED and one of its channels.
pub type Place = (Led, usize);

/// Backpacks side by side, on one bus.
pub struct Row {
    addresses: Range<u8>,
    /// Of each.
    extent: Extent,
    between: fn(usize, usize) -> Option<Place>,
    chips: Vec<Ht16k33>,
}

#[derive(Clone)]
struct Ht16k33 {
    ram: [u8; 16],
    oscillator: bool,
    /// The display set-up register: on in bit 0, and the blink rate above it.
    display: u8,
    dimming: u8,
}

impl Row {
    pub fn new(
        addresses: Range<u8>,
        extent: Extent,
        between: fn(usize, usize) -> Option<Place>,
    ) -> Self {
        let chips = vec![
            Ht16k33 { ram: [0; 16], oscillator: false, display: 0, dimming: 15 };
            addresses.len()
        ];
        Self { addresses, extent, between, chips }
    }
}

impl Ht16k33 {
    fn take(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        match *transfer.bits.bytes() {
            [start @ 0x00..=0x0F, ref data @ ..] => (usize::from(start)..)
                .zip(data)
                .for_each(|(address, &byte)| self.ram[address % 16] = byte),
            [command @ 0x20..=0x2F] => self.oscillator = command & 1 == 1,
            [command @ 0x80..=0x8F] => self.display = command & 7,
            [command @ 0xE0..=0xEF] => self.dimming = command & 15,
            // Where to read keys from, and how to signal them.
            [0x40..=0x45 | 0x60 | 0xA0..=0xAF] => {}
            ref other => {
                let at = match other {
                    [
                        0x20..=0x2F | 0x40..=0x45 | 0x60 | 0x80..=0x8F | 0xA0..=0xAF | 0xE0..=0xEF,
                        ..,
                    ] => At::beyond(8, &transfer.bits),
                    _ => At::in_byte(0, 0xFF, &transfer.bits),
                };
                flaws.push(at.flaw(WHAT_A_WRITE_IS));
            }
        }
    }
}

impl Chip for Row {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        let (first, last) = (self.addresses.start, self.addresses.end - 1);
        match transfer.select.unwrap_or(first) {
            sent if self.addresses.contains(&sent) => {
                self.chips[usize::from(sent - first)].take(transfer, flaws)
            }
            sent => {
                let more = if last > first { format!(" to 0x{last:02X}") } else { String::new() };
                flaws.push(At::Select.flaw(format!(
                    "address 0x{sent:02X} is not the backpack's 0x{first:02X}{more}"
                )));
            }
        }
    }

    fn glow(&self) -> Glow {
        let width = self.extent.width;
        let mut glow = Glow::dark(Extent { width: width * self.chips.len(), ..self.extent });
        for (module, chip) in self
            .chips
            .iter()
            .enumerate()
            .filter(|(_, chip)| chip.oscillator && chip.display & 1 == 1)
        {
            let lit = (0..128).filter(|bit| u128::from_le_bytes(chip.ram) >> bit & 1 == 1);
            for (Led { x, y }, channel) in lit.filter_map(|bit| (self.between)(bit / 16, bit % 16))
            {
                glow.light(
                    Led::at(module * width + x, y),
                    channel,
                    f32::from(chip.dimming + 1) / 16.0,
                );
            }
        }
        glow.blink_ms =
            [None, Some(250), Some(500), Some(1000)][usize::from(self.chips[0].display >> 1)];
        glow
    }

    fn faults(&self) -> Vec<String> {
        faults_among([
            (self.chips.iter().any(|chip| !chip.oscillator), "the oscillator is off: send 0x21"),
            (self.chips.iter().any(|chip| chip.display & 1 == 0), "the display is off: send 0x81"),
        ])
    }
}

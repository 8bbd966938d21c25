//! The Pico's pins as its parts need them.

use ledwire_bridge::Inputs;
use ledwire_runtime::schema::part_kind;

use crate::board::Pico;
use crate::buses::i2c;
use crate::pins;

const FIRST_ANALOG: u8 = 26;

impl Inputs for Pico {
    fn can_sense(kind: u8, [pin, second]: [u8; 2]) -> bool {
        pins::is_usable(pin)
            && match kind {
                part_kind::ANALOG => pin >= FIRST_ANALOG,
                part_kind::DS3231 | part_kind::DS1307 => pins::is_usable(second),
                _ => true,
            }
    }

    fn begin_part(&mut self, kind: u8, [pin, second]: [u8; 2]) {
        match kind {
            part_kind::ANALOG => {
                self.pins.claim_analog(pin);
                self.adc.cs().modify(|_, w| w.en().set_bit());
            }
            part_kind::DS3231 | part_kind::DS1307 => {
                [pin, second].into_iter().for_each(|pin| self.pins.claim_open_drain(pin))
            }
            _ => self.pins.claim_open_drain(pin),
        }
        if kind == part_kind::BUTTON {
            self.buttons.watch(pin);
        }
    }

    fn button(&self, pin: u8) -> (u8, bool) {
        self.buttons.read(pin)
    }

    /// The mean of several, since the converter is noisy. The first keeps a trace of the pin before.
    fn analog(&mut self, pin: u8) -> u16 {
        let convert = |_| {
            while self.adc.cs().read().ready().bit_is_clear() {}
            self.adc.cs().modify(|_, w| {
                // SAFETY: the pin is one of the converter's.
                unsafe { w.ainsel().bits(pin - FIRST_ANALOG) }.start_once().set_bit()
            });
            while self.adc.cs().read().ready().bit_is_clear() {}
            self.adc.result().read().result().bits()
        };
        (0..=4)
            .map(convert)
            .enumerate()
            .map(|(turn, code)| if turn == 0 { 0 } else { 4 * code })
            .sum()
    }

    fn reset_line(&mut self, pin: u8) {
        for is_driven in [true, false] {
            self.pins.set_driven(pin, is_driven);
            self.clock.wait_us(490);
        }
    }

    fn exchange_bit(&mut self, pin: u8, bit: bool) -> bool {
        let is_high = critical_section::with(|_| {
            let start = self.clock.micros();
            let spin_until = |us| while self.clock.micros() < start + us {};
            self.pins.set_driven(pin, true);
            spin_until(if bit { 3 } else { 63 });
            self.pins.set_driven(pin, false);
            // As late as its answer holds, since a long cable is slow to rise.
            spin_until(13);
            self.pins.is_high(pin)
        });
        self.clock.wait_us(if bit { 55 } else { 21 });
        is_high
    }

    fn i2c(&mut self, pins: [u8; 2], address: u8, written: &[u8], read: &mut [u8]) -> bool {
        i2c::ask(&self.pins, &mut self.clock, pins, address, written, read)
    }
}

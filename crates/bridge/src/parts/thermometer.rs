//! A DS18B20 or a DS1820, alone on its pin. It is read and then told to measure again, a byte at a time.

use crc::{CRC_8_MAXIM_DOW, Crc, NoTable};
use ledwire_runtime::schema::pace;

use super::Reading;
use crate::board::Inputs;

const SKIP_ROM: u8 = 0xCC;
const READ_SCRATCHPAD: u8 = 0xBE;
const CONVERT: u8 = 0x44;
const STEP_OF_MEASURING: usize = 12;

pub struct Thermometer {
    step: usize,
    scratchpad: [u8; 9],
    /// After a fault, its next answer may be from long ago.
    is_doubted: bool,
}

impl Thermometer {
    pub const NEW: Self = Self { step: STEP_OF_MEASURING, scratchpad: [0; 9], is_doubted: false };

    pub fn step(&mut self, board: &mut impl Inputs, pin: u8) -> (Option<Reading>, u32) {
        let step = self.step;
        self.step += 1;
        match step {
            0 | STEP_OF_MEASURING => board.reset_line(pin),
            1 | 13 => _ = exchange(board, pin, SKIP_ROM),
            2 => _ = exchange(board, pin, READ_SCRATCHPAD),
            3..STEP_OF_MEASURING => self.scratchpad[step - 3] = exchange(board, pin, 0xFF),
            _ => {
                exchange(board, pin, CONVERT);
                self.step = 0;
                return (None, pace::THERMOMETER);
            }
        }
        let reading = (self.step == STEP_OF_MEASURING).then(|| {
            let reading = temperature(self.scratchpad);
            let was_doubted = core::mem::replace(&mut self.is_doubted, reading.is_none());
            Reading::Sensor(reading.filter(|_| !was_doubted))
        });
        (reading, 0)
    }
}

/// Returns what was on the line. To listen is to send ones.
fn exchange(board: &mut impl Inputs, pin: u8, byte: u8) -> u8 {
    (0..8).map(|place| u8::from(board.exchange_bit(pin, byte >> place & 1 == 1)) << place).sum()
}

/// In 256ths of a degree above -55 °C.
fn temperature(scratchpad: [u8; 9]) -> Option<u16> {
    const CRC: Crc<u8, NoTable> = Crc::<u8, NoTable>::new(&CRC_8_MAXIM_DOW);
    let [low, high, _, _, setting, _, remaining, per_degree, _] = scratchpad;
    // A line that is held low gives zeros, whose CRC is right.
    if CRC.checksum(&scratchpad) != 0 || setting & 0x1F != 0x1F {
        return None;
    }
    let [raw, remaining, per_degree] =
        [i16::from_le_bytes([low, high]).into(), i32::from(remaining), per_degree.into()];
    let sixteenths = match setting {
        // A DS1820 has no setting. It counts half degrees, and says how far into the degree it was.
        0xFF => (raw & !1) * 8 + 12 - (16 * remaining + per_degree / 2).checked_div(per_degree)?,
        // At a lower resolution the last bits mean nothing.
        _ => raw & !(7 >> (setting >> 5)),
    };
    // It holds 85 °C until it has measured. Only a real 85 leaves 16 remaining.
    let is_real = sixteenths != 85 * 16 || remaining == 16;
    (is_real && (-55 * 16..=125 * 16).contains(&sixteenths))
        .then(|| 16 * (sixteenths + 55 * 16) as u16)
}

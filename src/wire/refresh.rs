//! What brings back a display that may have lost its supply.

use super::{Bits, Transfer};

/// Twice within the two seconds that a display may stay dark, since one may come just too early.
pub const REFRESH_EVERY_MS: u32 = 1000;

/// Sent around a frame, this shows it on a chip in any state. Unlike a start-up it clears nothing,
/// so on a chip that already shows the frame it changes only the settings that differ.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Refresh {
    pub before: Vec<Transfer>,
    /// For chips that take a setting only along with a whole picture: the frame is first sent with
    /// this in place of each transfer's first byte.
    pub other_first_byte: Option<u8>,
    /// What switches the LEDs on comes last, as a chip's memory is undefined at power-on.
    pub after: Vec<Transfer>,
}

impl Refresh {
    /// Everything that goes ahead of the frame itself.
    pub fn ahead_of(&self, frame: &[Transfer]) -> Vec<Transfer> {
        let mut transfers = self.before.clone();
        if let Some(first) = self.other_first_byte {
            for Transfer { select, bits } in frame {
                let bytes = [&[first], &bits.bytes()[1..]].concat();
                let bits = Bits::from_bytes(bits.order(), &bytes, bits.len());
                transfers.push(Transfer { select: *select, bits });
            }
        }
        transfers
    }

    pub fn around(&self, frame: &[Transfer]) -> Vec<Transfer> {
        [&self.ahead_of(frame), frame, &self.after].concat()
    }
}

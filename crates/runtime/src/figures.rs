//! How a number, or one part of a clock, is spelt.
#![cfg(feature = "figures")]

use super::schema::*;
use super::tables::Record;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Figures {
    pub divisor: u16,
    /// 0 for none. With 12, a remainder of 0 shows as 12.
    pub modulus: u8,
    pub decimals: u8,
    /// With the decimals; zeros fill it from the left.
    pub least_digits: u8,
}

impl Figures {
    pub(super) fn read(record: Record) -> Self {
        let fields = [figures::MODULUS, figures::DECIMALS, figures::LEAST_DIGITS];
        let [modulus, decimals, least_digits] = fields.map(|at| record.u8(at));
        Self { divisor: record.u16(figures::DIVISOR), modulus, decimals, least_digits }
    }

    /// With no digits: which name shows in their place.
    #[cfg(feature = "names")]
    pub fn name_for(self, value: i32) -> usize {
        (value.unsigned_abs() / u32::from(self.divisor.max(1)) % u32::from(self.modulus.max(1)))
            as usize
    }

    /// Gives `put` each token, which for `None` are two dashes.
    pub fn spell(self, value: Option<i32>, put: &mut dyn FnMut(u8)) {
        let Some(value) = value else { return (0..2).for_each(|_| put(token::MINUS)) };
        let whole = value.unsigned_abs() / u32::from(self.divisor).max(1);
        let shown = match whole.checked_rem(self.modulus.into()) {
            Some(0) if self.modulus == 12 => 12,
            remainder => remainder.unwrap_or(whole),
        };
        if value < 0 {
            put(token::MINUS);
        }
        for place in (0..10).rev() {
            let from_here = shown / 10_u32.pow(place.into());
            if from_here > 0 || place < self.least_digits {
                put((from_here % 10) as u8);
            }
            if place == self.decimals && place > 0 {
                put(token::POINT);
            }
        }
    }
}

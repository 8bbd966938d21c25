//! The values of text fields, as tokens.
#![cfg(feature = "text-fields")]

use super::player::Runtime;
use super::schema::*;
use super::tables::Record;

pub type Tokens = [u8; limit::TEXT_LENGTH];

pub fn sample(tables: Record, index: usize) -> Tokens {
    core::array::from_fn(|at| tables.link(header::TEXTS).link(index * 3).u8(at))
}

/// The 32-bit FNV-1a hash of its characters, by which conditions tell one text from another.
#[cfg(feature = "fingerprints")]
pub fn fingerprint(text: &str) -> i32 {
    let mix = |hash: u32, character| (hash ^ u32::from(character)).wrapping_mul(0x0100_0193);
    text.chars().take(limit::TEXT_LENGTH).fold(0x811C_9DC5, mix) as i32
}

impl<const NUMBERS: usize, const TEXTS: usize> Runtime<'_, NUMBERS, TEXTS> {
    pub fn set_text(&mut self, index: usize, text: &str) {
        let first = self.tables.link(header::ALPHABET);
        let count = usize::from(self.tables.u8(header::ALPHABET_LENGTH));
        let entries = (0..count).map(|at| first.skip(at * letter::SIZE));
        let mut tokens = [token::END; limit::TEXT_LENGTH];
        for (token, character) in tokens.iter_mut().zip(text.chars()) {
            let is_it = |entry: &Record| entry.u24(letter::CHARACTER) == character as usize;
            let entry = entries.clone().find(is_it);
            *token = entry.map_or(token::UNKNOWN, |entry| entry.u8(letter::TOKEN));
        }
        self.has_changed |= core::mem::replace(&mut self.texts[index], tokens) != tokens;
        #[cfg(feature = "fingerprints")]
        if (1..=NUMBERS.saturating_sub(index)).contains(&self.tables.extra(contents::FINGERPRINTS))
        {
            let own = self.tables.extra(contents::FINGERPRINTS) - 1 + index;
            self.set_number(own, Some(fingerprint(text)));
        }
    }
}

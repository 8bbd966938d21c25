//! Spells a text's tokens with the values of its fields.
#![cfg(any(feature = "letters", feature = "digits"))]

use super::item::Item;
use super::player::Runtime;
use super::schema::*;
use super::tables::Record;
use super::text::{Text, lay_out};

impl<const NUMBERS: usize, const TEXTS: usize> Runtime<'_, NUMBERS, TEXTS> {
    pub(super) fn with_text(&self, item: &Item, take: &mut dyn FnMut(Text) -> u32) -> u32 {
        let speller = |is_dashed, put: &mut dyn FnMut(u8)| {
            let mut next = item.content.link(text::TOKENS);
            while next.u8(0) != token::END {
                next = next.skip(self.spell(next, is_dashed, put));
            }
        };
        match self.tables.u8(header::IS_DIGITS) {
            #[cfg(feature = "letters")]
            0 => lay_out::<super::letters::Letters>(item, &speller, take),
            #[cfg(feature = "digits")]
            1 => lay_out::<super::digits::Cells>(item, &speller, take),
            _ => u32::MAX,
        }
    }

    /// Spells the field or the token that comes next, and returns how many bytes it has.
    fn spell(&self, next: Record, is_dashed: bool, put: &mut dyn FnMut(u8)) -> usize {
        #[cfg(feature = "text-fields")]
        if next.u8(0) == token::TEXT {
            let value = self.texts.get(usize::from(next.u8(text_field::TEXT)));
            let tokens = value.filter(|_| !is_dashed).map_or(&[token::MINUS; 2][..], |all| all);
            tokens.iter().copied().take_while(|&token| token != token::END).for_each(put);
            return text_field::SIZE;
        }
        #[cfg(feature = "figures")]
        if next.u8(0) == token::NUMBER {
            let value = self.numbers.get(usize::from(next.u8(figures::NUMBER)));
            let value = value.copied().flatten().filter(|_| !is_dashed);
            let figures = super::figures::Figures::read(next);
            #[cfg(feature = "names")]
            if figures.least_digits == 0 {
                let all = next.skip(figures::SIZE).link(names::TOKENS).bytes;
                let mut names = all.split(|&token| token == token::END);
                let name = value.and_then(|value| names.nth(figures.name_for(value)));
                name.unwrap_or(&[token::MINUS; 2]).iter().copied().for_each(put);
                return figures::SIZE + names::SIZE;
            }
            figures.spell(value, put);
            return figures::SIZE;
        }
        #[cfg(not(any(feature = "text-fields", feature = "figures")))]
        let _ = is_dashed;
        put(next.u8(0));
        1
    }
}

//! The letters that a document's text fields take without their being listed, and the language of its dates.

use std::collections::BTreeSet;

use super::Document;
use crate::calendar::ENGLISH;
use crate::lean;
use crate::lettering::{Alphabet, Size};
use crate::limits::MAX_FIELD_GLYPHS;
use crate::scene::{Item, Style, Text};

impl Document {
    /// Gives each text field the letters of the languages that are named or, with none, of those
    /// that the words and samples suggest. Texts may then need lettering.
    pub(super) fn share_languages(&mut self) {
        let is_named = !self.languages.is_empty();
        let named = self.languages.iter().map(|language| language.alphabet);
        let alphabets = if is_named { named.collect() } else { self.suggested_alphabets() };
        let letters = lean::distinct(alphabets.into_iter().flat_map(Alphabet::letters));
        let letters = String::from_iter(letters);
        let of_dates = self.languages.first().map_or(ENGLISH, |language| language.of_dates);
        let items = self.scenes.iter_mut().flat_map(|scene| &mut scene.items);
        for text in items.filter_map(Item::text_mut) {
            let takes_them = is_named || takes_suggestions(text.style());
            text.set_language(of_dates);
            text.set_language_letters(if takes_them { &letters } else { "" });
        }
    }

    /// As many as the limit on characters leaves room for.
    fn suggested_alphabets(&self) -> Vec<Alphabet> {
        let texts = || self.items().filter_map(Item::text);
        let mut taken: BTreeSet<char> = lean::gather(texts().flat_map(Text::own_characters));
        let samples = self.values.iter().filter_map(|(_, declared)| declared.sample.as_deref());
        let written = texts().map(Text::words).chain(samples).flat_map(str::chars);
        let letters = written.filter(|letter| !letter.is_ascii() && letter.is_alphabetic());
        let mut suggested = Alphabet::suggested_by(lean::distinct(letters));
        suggested.retain(|alphabet| {
            let more = lean::distinct(alphabet.letters().filter(|letter| !taken.contains(letter)));
            let has_room = taken.len() + more.len() <= MAX_FIELD_GLYPHS;
            taken.extend(more.into_iter().filter(|_| has_room));
            has_room
        });
        suggested
    }
}

/// The other styles were released without them, and their drivers keep their bytes.
fn takes_suggestions(style: &Style) -> bool {
    style.typeface.is_for_signs() || matches!(style.size, Size::Fit | Size::Times(_))
}

//! Arabic letters joined by their presentation forms, which is how a bitmap font holds them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use unicode_joining_type::{JoiningType, get_joining_type};
use unicode_normalization::UnicodeNormalization;

const LAM: char = 'ل';

/// The forms of each letter or ligature, which Unicode lists as isolated, final, initial, medial.
static FORMS: LazyLock<BTreeMap<String, Vec<char>>> = LazyLock::new(|| {
    let mut forms: BTreeMap<String, Vec<char>> = BTreeMap::new();
    for form in ('\u{fe80}'..='\u{fefc}').chain('\u{fb50}'..='\u{fbff}') {
        forms.entry([form].into_iter().nfkc().collect()).or_default().push(form);
    }
    forms
});

/// Which neighbours a letter touches, in the order of reading.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Joins {
    pub before: bool,
    pub after: bool,
}

/// One for each byte of the paragraph.
pub fn joins(paragraph: &str) -> Vec<Joins> {
    use JoiningType::{DualJoining, JoinCausing, LeftJoining, RightJoining, Transparent};
    let mut joins = vec![Joins::default(); paragraph.len()];
    let mut reaching: Option<usize> = None;
    for (at, character) in paragraph.char_indices() {
        let kind = get_joining_type(character);
        if kind == Transparent {
            continue;
        }
        if let (Some(before), DualJoining | JoinCausing | RightJoining) = (reaching, kind) {
            joins[before].after = true;
            joins[at].before = true;
        }
        reaching = matches!(kind, DualJoining | JoinCausing | LeftJoining).then_some(at);
    }
    joins
}

/// The character whose glyph shows `letter` so joined, if Unicode has one.
pub fn form(letter: char, joins: Joins) -> Option<char> {
    if joins == Joins::default() || get_joining_type(letter) == JoiningType::JoinCausing {
        return Some(letter);
    }
    presentation_form(&[letter], joins)
}

/// Some fonts have only the presentation forms.
pub fn isolated_form(letter: char) -> Option<char> {
    presentation_form(&[letter], Joins::default())
}

/// The one glyph that lam and a following alef must become.
pub fn ligature(first: char, second: char, joins: Joins) -> Option<char> {
    (first == LAM).then(|| presentation_form(&[first, second], Joins { after: false, ..joins }))?
}

fn presentation_form(letters: &[char], joins: Joins) -> Option<char> {
    let index = usize::from(joins.before) + 2 * usize::from(joins.after);
    FORMS.get(&String::from_iter(letters))?.get(index).copied()
}

//! Chooses a bitmap font's glyphs for a paragraph: composed, mirrored and joined.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_segmentation::UnicodeSegmentation;

use super::joining::{self, Joins};
use super::{Has, flow};
use crate::lettering::bitmap::{Letter, Spelling};
use crate::lettering::characters::{complex_script, is_invisible};

/// A character, and the marks on it.
type Stack = (char, Vec<char>);

pub fn spell(paragraph: &str, has: Has) -> Vec<Letter> {
    let text = compose(paragraph, has);
    let flows = flow::flows(&text);
    let joins = joining::joins(&text);
    let mut graphemes = text.grapheme_indices(true).peekable();
    let mut letters = Vec::new();
    while let Some((at, mut grapheme)) = graphemes.next() {
        let flow = flows[at];
        let joins = joins[at];
        let ligature = graphemes.peek().and_then(|(_, next)| lam_alef(grapheme, next, joins));
        let stacks = if let Some(stack) = ligature {
            let length = grapheme.len() + graphemes.next().map_or(0, |(_, next)| next.len());
            grapheme = &text[at..at + length];
            is_in_font(&stack, has).then(|| vec![stack])
        } else {
            let is_mirrored = flow.level % 2 == 1;
            let in_font = |spelt: &str| glyphs(spelt, joins, is_mirrored, has);
            in_font(grapheme).or_else(|| in_font(&grapheme.nfd().collect::<String>()))
        };
        let spellings = match stacks {
            Some(stacks) => {
                stacks.into_iter().map(|(base, marks)| Spelling::Glyphs(base, marks)).collect()
            }
            None => vec![Spelling::Missing(grapheme.to_owned())],
        };
        letters.extend(spellings.into_iter().map(|spelling| Letter {
            spelling,
            flow,
            is_joined: joins.before,
        }));
    }
    letters
}

/// Normal form C, but for single characters that the font has as they are.
fn compose(paragraph: &str, has: Has) -> String {
    let mut text = String::new();
    for grapheme in paragraph.graphemes(true) {
        match grapheme.parse() {
            Ok(single) if has(single) => text.push(single),
            _ => text.extend(grapheme.nfc()),
        }
    }
    text
}

/// Most graphemes are one stack. Emoji that are joined into one are shown side by side.
fn stacks(grapheme: &str) -> Vec<Stack> {
    let mut stacks: Vec<Stack> = Vec::new();
    for character in grapheme.chars().filter(|&character| !is_invisible(character)) {
        match stacks.last_mut() {
            Some((_, marks)) if is_combining_mark(character) => marks.push(character),
            _ => stacks.push((character, Vec::new())),
        }
    }
    stacks
}

fn lam_alef(first: &str, second: &str, joins: Joins) -> Option<Stack> {
    // A joiner between them asks for the two letters.
    if !joins.after || first.contains('\u{200d}') {
        return None;
    }
    let (lam, marks) = stacks(first).pop()?;
    let (alef, more_marks) = stacks(second).pop()?;
    Some((joining::ligature(lam, alef, joins)?, [marks, more_marks].concat()))
}

fn glyphs(grapheme: &str, joins: Joins, is_mirrored: bool, has: Has) -> Option<Vec<Stack>> {
    // Thai and Lao marks only stack, which bitmap fonts made for them allow for.
    let is_reshaped = |character| {
        complex_script(character).is_some_and(|script| !["Thai", "Lao"].contains(&script))
    };
    if grapheme.chars().count() > 1 && grapheme.chars().any(is_reshaped) {
        return None;
    }
    let glyph = |(base, marks): Stack| {
        let mirrored = unicode_bidi_mirroring::get_mirrored(base).filter(|_| is_mirrored);
        let form = joining::form(mirrored.unwrap_or(base), joins)?;
        let form = if has(form) { form } else { joining::isolated_form(form)? };
        Some((form, marks)).filter(|stack| is_in_font(stack, has))
    };
    stacks(grapheme).into_iter().map(glyph).collect()
}

fn is_in_font((base, marks): &Stack, has: Has) -> bool {
    has(*base) && marks.iter().copied().all(has)
}

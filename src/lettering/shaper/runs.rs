//! Cuts a paragraph into runs of one script and direction, and has HarfRust shape each.

use std::ops::Range;

use harfrust::{
    Buffer, BufferFlags, Direction, Feature, Font, GlyphId, Script, ShapeOptions, ShapePlan,
    ShaperFont, Tag,
};

use super::{flow, joining};
use crate::lettering::LetteringError;
use crate::lettering::layout::Flow;

/// In font units, with y upwards.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shaped {
    pub glyph: GlyphId,
    pub advance: i32,
    pub offset: (i32, i32),
}

/// The glyphs of one cluster, from left to right.
pub struct Syllable<'a> {
    pub text: &'a str,
    pub glyphs: Vec<Shaped>,
    pub flow: Flow,
    pub joins: joining::Joins,
}

struct Run {
    bytes: Range<usize>,
    level: u8,
    script: Option<Script>,
}

/// Each paragraph's syllables, in the order of reading.
pub fn shape<'a>(
    text: &'a str,
    font: &Font,
    has_ligatures: bool,
) -> Result<Vec<Vec<Syllable<'a>>>, LetteringError> {
    let optional = [b"liga", b"clig"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
    let features = if has_ligatures { &[][..] } else { &optional };
    let mut shaper = RunShaper { font, features, plans: Vec::new() };
    text.lines().map(|paragraph| shaper.paragraph(paragraph)).collect()
}

struct RunShaper<'a> {
    font: &'a Font,
    features: &'a [Feature],
    /// Making a plan takes longer than shaping a word.
    plans: Vec<ShapePlan>,
}

impl RunShaper<'_> {
    fn paragraph<'a>(&mut self, text: &'a str) -> Result<Vec<Syllable<'a>>, LetteringError> {
        let flows = flow::flows(text);
        let joins = joining::joins(text);
        let mut syllables = Vec::new();
        for run in runs(text, &flows) {
            let mut clusters = self.clusters(text, &run)?.into_iter().peekable();
            while let Some((at, glyphs)) = clusters.next() {
                let end = clusters.peek().map_or(run.bytes.end, |(next, _)| *next);
                let text = text.get(at..end).unwrap_or_default();
                syllables.push(Syllable { text, glyphs, flow: flows[at], joins: joins[at] });
            }
        }
        Ok(syllables)
    }

    /// The glyphs of each cluster with the byte that it starts at, in the order of reading.
    fn clusters(
        &mut self,
        text: &str,
        run: &Run,
    ) -> Result<Vec<(usize, Vec<Shaped>)>, LetteringError> {
        let direction =
            if run.level % 2 == 1 { Direction::RightToLeft } else { Direction::LeftToRight };
        let mut buffer = Buffer::new();
        for (at, character) in text[run.bytes.clone()].char_indices() {
            buffer.push(character.into(), (run.bytes.start + at) as u32);
        }
        buffer.set_pre_context(&text[..run.bytes.start]);
        buffer.set_post_context(&text[run.bytes.end..]);
        buffer.set_direction(direction);
        buffer.set_script(run.script);
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        let suits =
            |plan: &&ShapePlan| plan.direction() == direction && plan.script() == run.script;
        if !self.plans.iter().any(|plan| suits(&plan)) {
            self.plans.push(ShapePlan::new(self.font, direction, run.script, None, self.features));
        }
        let options =
            ShapeOptions::new().plan(self.plans.iter().find(suits)).features(self.features);
        let outcome = harfrust::shape(&ShaperFont::new(self.font), &mut buffer, options);
        if outcome.is_err() || !buffer.allocation_successful() {
            return Err(LetteringError::Damaged("its rules for shaping do not work"));
        }
        let mut clusters: Vec<(usize, Vec<Shaped>)> = Vec::new();
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let offset = (position.x_offset, position.y_offset);
            let shaped =
                Shaped { glyph: info.glyph_id.into(), advance: position.x_advance, offset };
            match clusters.last_mut() {
                Some((at, glyphs)) if *at == info.cluster as usize => glyphs.push(shaped),
                _ => clusters.push((info.cluster as usize, vec![shaped])),
            }
        }
        clusters.sort_by_key(|(at, _)| *at);
        Ok(clusters)
    }
}

/// Spaces, digits, punctuation and marks go with the script before them, or failing that, after.
fn runs(paragraph: &str, flows: &[Flow]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (at, character) in paragraph.char_indices() {
        let script = Some(harfrust::unicode::script(character.into())).filter(|script| {
            ![Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(script)
        });
        let level = flows[at].level;
        let end = at + character.len_utf8();
        match runs.last_mut() {
            Some(run)
                if run.level == level && script.zip(run.script).is_none_or(|(a, b)| a == b) =>
            {
                run.bytes.end = end;
                run.script = run.script.or(script);
            }
            _ => runs.push(Run { bytes: at..end, level, script }),
        }
    }
    runs
}

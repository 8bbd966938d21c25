//! The run time in Python, cut down to what a sign uses.

use ledwire_runtime::schema::{GROUPS, contents, header, number_kind};

use super::escaped;
use crate::document::Document;
use crate::driver::{Number, Tables};
use crate::export::api::{Api, describe_pixels};
use crate::export::script::Script;
use crate::export::template::{fill, inlined, specialised};
use crate::field::Kind;
use crate::scene::{Item, Scene};

/// Each file keeps its own parts or leaves them out. What one runs on import needs those before it.
const SOURCES: [&str; 16] = [
    include_str!("run_time/tables.py"),
    include_str!("run_time/canvas.py"),
    include_str!("run_time/colors.py"),
    include_str!("run_time/dates.py"),
    include_str!("run_time/values.py"),
    include_str!("run_time/conditions.py"),
    include_str!("run_time/readout.py"),
    include_str!("run_time/digits.py"),
    include_str!("run_time/letters.py"),
    include_str!("run_time/text.py"),
    include_str!("run_time/motion.py"),
    include_str!("run_time/gauges.py"),
    include_str!("run_time/items.py"),
    include_str!("run_time/playlist.py"),
    include_str!("run_time/player.py"),
    include_str!("run_time/sent.py"),
];

pub struct RunTime<'a> {
    pub document: &'a Document,
    pub tables: &'a Tables,
    pub api: &'a Api,
    /// `None` for a display that is scanned.
    pub script: Option<&'a Script>,
}

impl RunTime<'_> {
    pub fn code(&self) -> String {
        let needed = specialised(&SOURCES.join("\n\n"), &|name| self.has(name));
        let pixels = describe_pixels(self.document, self.tables);
        fill(&inlined(&needed, &|name| self.value_of(name)), &[("PIXELS", pixels)])
    }

    fn has(&self, name: &str) -> Option<bool> {
        let Self { document, tables, script, .. } = *self;
        let mut texts = document.scenes.iter().flat_map(Scene::visible).filter_map(Item::text);
        Some(match name {
            "BACKDROPS" => texts.any(|text| text.style().inverted || text.style().covers),
            "COUNTDOWNS" => tables.values.iter().any(|value| value.field.kind == Kind::Countdown),
            "LAYERS" => tables.header[header::PLANES] > 1,
            // The files are modules only to the linters.
            "MODULES" => false,
            "PIXELS" => tables.has_pixels(),
            "SCRIPT" => script.is_some(),
            "SET_NUMBERS" => tables.values.iter().any(|value| value.field.kind != Kind::Text),
            "SETTINGS" => script.is_some_and(Script::has_own_bytes),
            "START_UP" => script.is_some_and(|script| !script.start_up.is_empty()),
            _ => tables.needs(name)?,
        })
    }

    /// `const.pyi` lists these for the linters.
    fn value_of(&self, name: &str) -> Option<String> {
        let Self { tables, api, script, .. } = *self;
        let numbers = tables.numbers.iter();
        Some(match name {
            "CHECKSUM" => escaped(&tables.header[header::CHECKSUM..]),
            "CONTENTS" => escaped(tables.contents()),
            "FULL_BYTES" => tables.full_bytes.to_string(),
            "NUMBER_SAMPLES" => list(numbers.map(sample)),
            "NUMBER_STEPS" => list(numbers.map(|number| step(number.kind).to_string())),
            "POINT_COUNT" => tables.points.to_string(),
            "ITEM_SIZE" => tables.body[contents::ITEM].to_string(),
            "SCENE_SIZE" => tables.body[contents::SCENE].to_string(),
            "START_UP_FROM" => script?.start_up.start.to_string(),
            "START_UP_TO" => script?.start_up.end.to_string(),
            "FRAME_FROM" => script?.frame.start.to_string(),
            "FRAME_TO" => script?.frame.end.to_string(),
            "REFRESH_FROM" => script?.refresh.start.to_string(),
            "REFRESH_TO" => script?.refresh.end.to_string(),
            "TEXT_SAMPLES" => {
                // Less the token that ends each.
                list(tables.spelt_texts.iter().map(|tokens| escaped(&tokens[..tokens.len() - 1])))
            }
            "USUAL_INK" => api.usual_ink().to_owned(),
            _ => literal(in_header(&tables.header, name).or_else(|| in_schema(name))?),
        })
    }
}

fn sample(number: &Number) -> String {
    if number.starts_unset() { "None".to_owned() } else { number.sample.to_string() }
}

fn step(kind: u8) -> i8 {
    match kind {
        number_kind::COUNTDOWN => -1,
        number_kind::CLOCK..=number_kind::DATED_CLOCK => 1,
        _ => 0,
    }
}

fn list(values: impl Iterator<Item = String>) -> String {
    format!("[{}]", values.collect::<Vec<_>>().join(", "))
}

fn literal(number: usize) -> String {
    if number > u16::MAX.into() { format!("0x{number:X}") } else { number.to_string() }
}

/// What the header has in a field, which reaches to the next.
fn in_header(bytes: &[u8], name: &str) -> Option<usize> {
    let fields = header::GROUP.constants.windows(2).find(|fields| fields[0].0 == name)?;
    let field = &bytes[fields[0].1..fields[1].1];
    Some(field.iter().rfold(0, |value, &byte| value << 8 | usize::from(byte)))
}

/// `ITEM_X` is `item::X`.
fn in_schema(name: &str) -> Option<usize> {
    GROUPS.iter().find_map(|group| {
        let own = name.strip_prefix(&group.name.to_ascii_uppercase())?.strip_prefix('_')?;
        Some(group.constants.iter().find(|(known, _)| *known == own)?.1)
    })
}

//! What a driver offers its user, under the same names in every language.

use std::collections::BTreeSet;

use super::names;
use crate::document::Document;
use crate::driver::{Settable, Tables};
use crate::field::{Kind, Reading, Value};
use crate::parts::Does;

pub struct Setter {
    /// The field's: small letters, digits and underscores.
    pub name: String,
    pub kind: Kind,
    /// Among the run time's numbers, or its texts.
    pub index: usize,
    pub sample: Value,
    /// A clock's, which has a second setter.
    pub has_date: bool,
    pub starts_unset: bool,
    /// A stopwatch's.
    pub counts_up: bool,
    /// Whether a part sets it, or it is kept, so that an example must leave it alone.
    pub is_wired: bool,
    pub has_chip: bool,
}

pub struct Api {
    /// An identifier in lower case.
    pub prefix: String,
    pub setters: Vec<Setter>,
    /// The scenes and named frames, in capitals, each with its scene in the tables.
    pub views: Vec<(String, usize)>,
    /// The name of the brightness's setter, which gives way to a field's.
    pub brightness: String,
    pub is_rgb: bool,
}

impl Api {
    pub fn new(document: &Document, tables: &Tables) -> Self {
        let setter = |Settable { field, sample, index, has_date, starts_unset }| {
            let is_known = sample != Value::Unknown;
            let sample = if is_known { sample } else { Value::Number(0) };
            let (counts_up, kind) = (document.counts_up(&field.name), field.kind);
            let parts = || {
                tables
                    .wiring
                    .parts
                    .iter()
                    .filter(|part| part.value.is_some() && part.name() == field.name)
            };
            let is_wired = parts().count() > 0
                || tables.wiring.kept.iter().any(|(kept, _)| *kept == field.name);
            let has_chip = parts().any(|part| matches!(part.does, Does::KeepTime(_)));
            Setter {
                name: field.name,
                kind,
                index,
                sample,
                has_date,
                starts_unset,
                counts_up,
                is_wired,
                has_chip,
            }
        };
        let setters: Vec<_> = tables.values.iter().cloned().map(setter).collect();
        let mut brightness = "brightness".to_owned();
        while setters.iter().any(|setter| setter.name == brightness) {
            brightness.insert_str(0, "display_");
        }
        let mut taken = BTreeSet::new();
        let views = tables.views.iter().map(|view| {
            let kind = if view.scene < document.scenes.len() { "scene" } else { "frame" };
            (names::constant(kind, &view.name, view.scene + 1, &mut taken), view.scene)
        });
        Self {
            prefix: names::identifier(&document.name),
            setters,
            views: views.collect(),
            brightness,
            is_rgb: document.setup.extent().is_rgb(),
        }
    }

    /// Of the number that `draw_pixel` takes for its ink.
    pub fn ink_bits(&self) -> u8 {
        if self.is_rgb { 32 } else { 8 }
    }

    /// What it draws with if it is given none.
    pub fn usual_ink(&self) -> &'static str {
        if self.is_rgb { "0xFFFFFF" } else { "1" }
    }

    /// In lower case. It is never a bare word of the user's, which could be `clock` or `int`.
    pub fn object(&self) -> String {
        match self.prefix.rsplit('_').next() {
            Some("sign") => self.prefix.clone(),
            _ => format!("{}_display", self.prefix.trim_end_matches("_display")),
        }
    }
}

/// What the arguments of `draw_pixel` mean, for a comment.
pub fn describe_pixels(document: &Document, tables: &Tables) -> String {
    let display = &document.setup.display;
    let (width, height) = tables.size();
    let places = match display.font() {
        Some(font) if font.segments > 7 => {
            "x is a digit; y is segment a to g, then its point, and from 10 segment h to n"
                .to_owned()
        }
        Some(_) => {
            "x is a digit; y is segment a to g, then its point, colon and apostrophe".to_owned()
        }
        None => format!("x is below {width} and y below {height}"),
    };
    let [first, second] = display.channel_names().map(str::to_lowercase);
    match display.extent().channels {
        1 => format!("{places}; ink 0 is dark and 1 lit"),
        2 => format!("{places}; ink 0 is dark, 1 {first}, 2 {second} and 3 both"),
        _ => format!("{places}; ink is 0xRRGGBB"),
    }
}

pub const DATE_MEANING: &str = "such as 2027, 12, 25; it moves on at midnight";

impl Setter {
    /// What its argument means, for a comment.
    pub fn meaning(&self) -> &'static str {
        match self.kind {
            Kind::Number { decimals: 0 } => "a whole number",
            Kind::Number { .. } => "NaN shows as dashes",
            Kind::Clock => "seconds since midnight; it then runs",
            Kind::Countdown if self.counts_up => "seconds so far; it then counts up",
            Kind::Countdown => "seconds left; it then counts down",
            Kind::Text => "UTF-8, which is copied",
        }
    }

    /// By how much its number is scaled, if it has decimals.
    pub fn scale(&self) -> Option<u32> {
        match self.kind {
            Kind::Number { decimals: decimals @ 1.. } => Some(10_u32.pow(decimals.into())),
            _ => None,
        }
    }

    /// Its sample, scaled; of a clock, the seconds.
    pub fn number(&self) -> i32 {
        Reading::Own.of(&self.sample).unwrap_or(0)
    }

    /// The arguments for its date's setter, if it has one.
    pub fn date_example(&self) -> Option<String> {
        let [year, month, day] =
            if let Value::Time(time) = self.sample { time.date() } else { [2027, 3, 5] };
        self.has_date.then(|| format!("{year}, {month}, {day}"))
    }

    /// The sample as a literal that Rust and Python take.
    pub fn example(&self) -> String {
        match (&self.sample, self.kind) {
            (Value::Text(text), _) => string_literal(text),
            (_, Kind::Clock) => {
                let seconds = self.number();
                format!("{} * 3600 + {} * 60 + {}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
            (Value::Number(seconds), Kind::Countdown) => seconds.to_string(),
            (number, kind) => kind.spell(number),
        }
    }

    /// In C, two question marks and one of these characters are a trigraph.
    pub fn example_in_c(&self) -> String {
        "=/'()!<>-".chars().fold(self.example(), |example, last| {
            example.replace(&format!("??{last}"), &format!("?\\?{last}"))
        })
    }

    /// A clock is set once, and a value whenever it changes.
    pub fn is_timer(&self) -> bool {
        self.kind.is_time()
    }
}

/// A sample has no control characters.
fn string_literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

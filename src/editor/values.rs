//! Fields, levels and their samples.

use super::{Editor, Outcome};
use crate::calendar::{ENGLISH, Time, Zone};
use crate::device::Setup;
use crate::field::{Field, Kind, Reading, Template, Value};
use crate::lettering::Language;
use crate::scene::{Item, Level, LevelStyle, Look, Text};

/// What the user's computer says. A document takes the zone and the language only if it names none.
#[derive(Debug, Clone)]
pub struct Today {
    pub now: Time,
    pub zone: Option<Zone>,
    pub language: Option<&'static Language>,
}

/// What a button can put into a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NewField {
    Number,
    Decimal,
    Text,
    Clock,
    Date,
    Countdown,
    DaysLeft,
}

impl NewField {
    pub const ALL: [Self; 7] = [
        Self::Number,
        Self::Decimal,
        Self::Text,
        Self::Clock,
        Self::Date,
        Self::Countdown,
        Self::DaysLeft,
    ];

    /// Its usual name, what follows that in its braces, and a sample.
    fn parts(self, setup: &Setup) -> (&'static str, String, &'static str) {
        let colon = setup.time_separator();
        match self {
            Self::Number => ("count", String::new(), "42"),
            Self::Decimal => ("temp", ":.1".to_owned(), "23.5"),
            Self::Text => ("line", ":text".to_owned(), "HELP"),
            Self::Clock => ("now", format!(":hh{colon}mm"), "12:30"),
            Self::Date if setup.display.font().is_some() => {
                ("now", format!(":dd{colon}MM"), "12:30")
            }
            Self::Date => ("now", ":EEE d MMM".to_owned(), "12:30"),
            Self::DaysLeft => ("now", ":days to Dec 25".to_owned(), "12:30"),
            Self::Countdown => ("left", format!(":-mm{colon}ss"), "5:00"),
        }
    }
}

impl Editor {
    pub fn clock_name(&self) -> Option<String> {
        let clock = self.document().values.iter().find(|(_, own)| own.kind == Kind::Clock);
        clock.map(|(name, _)| name.to_owned())
    }

    /// `name`, or that with a number.
    pub fn unused_field_name(&self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name}_{number}"));
        let mut names = [name.to_owned()].into_iter().chain(numbered);
        names.find(|name| self.document().values.get(name).is_none()).unwrap_or_default()
    }

    /// After so many characters of the text that typing goes to.
    pub(super) fn insert_field(&mut self, field: NewField, after: usize) -> Outcome {
        let (name, form, sample) = field.parts(&self.document().setup);
        // There is only one time, so a sign has one clock.
        let is_clock = matches!(field, NewField::Clock | NewField::Date | NewField::DaysLeft);
        let clock = self.clock_name().filter(|_| is_clock);
        let name = clock.clone().unwrap_or_else(|| self.unused_field_name(name));
        let text = self.take_text()?;
        let at = text.words().char_indices().nth(after).map_or(text.words().len(), |(at, _)| at);
        let (before, rest) = text.words().split_at(at);
        let words = match text.fields() {
            Some(_) => {
                // Inside another field, it goes after that.
                let is_inside = Template::parse(before).is_err();
                let end = rest.find('}').filter(|_| is_inside).map_or(0, |brace| brace + 1);
                format!("{before}{}{{{name}{form}}}{}", &rest[..end], &rest[end..])
            }
            None => {
                format!("{}{{{name}{form}}}{}", Template::escape(before), Template::escape(rest))
            }
        };
        text.set_words(&words);
        read_fields(text, true);
        if clock.is_none() {
            self.state.document.set_sample(&name, sample)?;
        }
        self.letter()
    }

    pub(super) fn read_braces_as_fields(&mut self, are_fields: bool) -> Outcome {
        read_fields(self.take_text()?, are_fields);
        self.letter()
    }

    pub(super) fn set_characters(&mut self, characters: &str) -> Outcome {
        let text = self.take_text()?;
        if text.fields().is_some() {
            text.read_fields(characters);
        }
        self.letter()
    }

    pub(super) fn set_sample(&mut self, name: &str, sample: &str) -> Outcome {
        let played = self.scene().plays();
        self.state.document.set_sample(name, sample)?;
        if played && !self.scene().plays() {
            self.leave_scene();
        }
        self.letter()
    }

    /// A clock that has no sample at all takes the time too.
    pub(super) fn give_dates(&mut self, Today { now, zone, language }: Today) -> Outcome {
        let document = &mut self.state.document;
        let dated = document.clocks_that_lack_dates().into_iter().map(|name| {
            let has_sample = document.values.get(&name).is_some_and(|own| own.sample.is_some());
            let own = Reading::Own.of(&document.values.sample(&Field::of_kind(&name, Kind::Clock)));
            (
                name,
                Value::Time(Time {
                    seconds: own.filter(|_| has_sample).unwrap_or(now.seconds),
                    ..now
                }),
            )
        });
        let dated = Vec::from_iter(dated);
        if !dated.is_empty() {
            document.zone = document.zone.take().or(zone);
            let is_wanted = document.languages.is_empty();
            document
                .languages
                .extend(language.filter(|language| is_wanted && language.of_dates != ENGLISH));
            document.set_samples(&dated);
        }
        self.letter()
    }

    /// On a matrix it is given room; on bar graphs it takes the first that has none.
    pub(super) fn add_level(&mut self, look: Look) -> Outcome {
        let (extent, name) = (self.extent(), self.unused_field_name("level"));
        let style = LevelStyle { look, ..LevelStyle::plain(Level::usual_ink(extent)) };
        let level = Level::new(&format!("{name}:0..100"), style)?;
        let has_level = |bar: usize| {
            self.scene().visible().any(|item| item.level().is_some() && item.place.y == bar)
        };
        let bar = (0..extent.height).find(|&bar| !has_level(bar)).unwrap_or(0);
        self.add_other_item(Item::of_level(level, &self.document().setup, bar))?;
        self.set_sample(&name, "60")
    }

    /// A field of the selected item that gets a new name keeps its sample, unless that name has a
    /// value already.
    pub(super) fn edit_fields(&mut self, edit: &dyn Fn(&mut Item)) -> Outcome {
        let item = self.item_mut()?;
        let before = item.value_names();
        edit(item);
        let after = item.value_names();
        self.state.document.values.follow_renames(&before, &after);
        self.letter()
    }
}

fn read_fields(text: &mut Text, are_fields: bool) {
    match text.fields() {
        None if are_fields => text.read_fields(""),
        Some(_) if !are_fields => text.drop_fields(),
        _ => {}
    }
}

/// Typing a field's last brace makes it one.
pub(super) fn rewrite(text: &mut Text, words: &str) {
    // One that is wrongly written counts too, so that the text says what is wrong with it.
    let is_new = |holds: fn(&str) -> bool| holds(words) && !holds(text.words());
    let has_first_field = is_new(Template::is_in) || is_new(Template::is_meant);
    let keeps_fields = text.fields().is_some() && words.contains(['{', '}']);
    text.set_words(words);
    read_fields(text, has_first_field || keeps_fields);
}

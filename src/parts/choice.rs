//! A source as it is written: a kind, and then settings such as `pin=D2`.

use super::SourceError;
use super::kinds::{AUTOMATIC, Form, KINDS, NONE, PartKind, Setting};
use super::pins::Use;
use crate::controller::CATALOG;
use crate::field::{Source, read_scaled};
use crate::wording::either;

#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    pub kind: &'static PartKind,
    /// One for each of its settings.
    texts: Vec<String>,
}

impl Setting {
    pub(super) fn name(&self) -> &'static str {
        either(self.key, self.label)
    }

    /// As it is stored.
    fn read(&self, text: &str) -> Result<String, SourceError> {
        let text = text.trim();
        let (is_valid, expected) = match self.form {
            Form::Words(words) => {
                if let Some(word) = words.iter().find(|word| word.eq_ignore_ascii_case(text)) {
                    return Ok(word.to_string());
                }
                (false, words.join(" or "))
            }
            Form::Pin(usage) => {
                let is_pin = CATALOG.iter().any(|board| board.parse_pin(text).is_ok());
                let may_lack = text == NONE && usage == Use::Button;
                (is_pin || may_lack || text == AUTOMATIC, "a pin, such as D2, A0 or GP2".to_owned())
            }
            Form::Entity => {
                let is_word = |word: &str| {
                    !word.is_empty()
                        && word.bytes().all(|own| matches!(own, b'a'..=b'z' | b'0'..=b'9' | b'_'))
                };
                let is_entity = text
                    .split_once('.')
                    .is_some_and(|(domain, name)| is_word(domain) && is_word(name));
                (is_entity, "an entity's id, such as sensor.garden_temperature".to_owned())
            }
            Form::Amount => (read_scaled(text, 0).is_some(), "a number".to_owned()),
            Form::Measure(most) => {
                let is_within = |own: i32| (0..=1000 * most as i32).contains(&own);
                (read_scaled(text, 3).is_some_and(is_within), format!("a number from 0 to {most}"))
            }
        };
        // It could be thousands, or three decimals.
        let is_unclear = text.split_once(',').is_some_and(|(_, fraction)| fraction.len() == 3);
        match is_valid && !is_unclear {
            true => Ok(text.to_owned()),
            false => {
                Err(SourceError::Value { name: self.name(), given: text.to_owned(), expected })
            }
        }
    }
}

impl Choice {
    pub fn new(kind: &'static PartKind) -> Self {
        Self { kind, texts: kind.settings.iter().map(|setting| setting.usual.to_owned()).collect() }
    }

    pub fn read(source: &Source) -> Result<Self, SourceError> {
        let kind = KINDS.iter().find(|kind| kind.id == source.id()).ok_or_else(|| {
            let known = Vec::from_iter(KINDS.iter().map(|kind| kind.id)).join(", ");
            SourceError::UnknownKind { id: source.id().to_owned(), known }
        })?;
        let (mut choice, mut given) = (Self::new(kind), Vec::new());
        for word in source.0.split_ascii_whitespace().skip(1) {
            let found =
                word.split_once('=').and_then(|(key, text)| Some((choice.setting(key)?, text)));
            let (setting, text) = found.ok_or_else(|| {
                let known = Vec::from_iter(kind.settings.iter().map(|own| own.key)).join(", ");
                SourceError::UnknownSetting { id: kind.id, word: word.to_owned(), known }
            })?;
            if given.contains(&setting.key) {
                return Err(SourceError::Repeated(setting.key));
            }
            given.push(setting.key);
            choice.set(setting.key, text)?;
        }
        Ok(choice)
    }

    /// With only the settings that are not as usual.
    pub fn source(&self) -> Source {
        let changed = self.settings().filter(|(setting, text)| *text != setting.usual);
        let words = changed.map(|(setting, text)| format!(" {}={text}", setting.key));
        Source(self.kind.id.to_owned() + &String::from_iter(words))
    }

    pub fn settings(&self) -> impl Iterator<Item = (&'static Setting, &str)> {
        self.kind.settings.iter().zip(self.texts.iter().map(String::as_str))
    }

    fn setting(&self, key: &str) -> Option<&'static Setting> {
        self.kind.settings.iter().find(|setting| setting.key == key)
    }

    /// A key that its kind lacks is passed over.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), SourceError> {
        for (setting, own) in self.kind.settings.iter().zip(&mut self.texts) {
            if setting.key == key {
                *own = setting.read(text)?;
            }
        }
        Ok(())
    }

    /// Empty for a key that its kind lacks.
    pub fn text(&self, key: &str) -> &str {
        self.settings().find(|(setting, _)| setting.key == key).map_or("", |(_, text)| text)
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.text(key) == "on"
    }

    pub fn measure(&self, key: &str) -> f64 {
        f64::from(read_scaled(self.text(key), 3).unwrap_or(0)) / 1000.0
    }

    /// Scaled as its value is.
    pub(super) fn amount(&self, key: &str, decimals: u8) -> Result<i32, SourceError> {
        // Half of what 32 bits hold, so that a step from either end still fits.
        let amount =
            read_scaled(self.text(key), decimals).filter(|own| own.unsigned_abs() < 1 << 30);
        amount.ok_or(SourceError::Steep)
    }
}

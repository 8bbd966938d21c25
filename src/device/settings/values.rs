//! The values of a device's settings: parsed, checked and kept in step with each other.

use std::fmt;
use std::sync::Arc;

use super::volts::{MILLIVOLTS, millivolts};
use super::{Choice, Kind, Setting, Typed};
use crate::wording::{IS_PAGE, quoted};

impl Setting {
    fn default(&self) -> Value {
        match self.kind {
            Kind::Choice(choices) => Value::Choice(&choices[0]),
            Kind::Number { default, .. } => Value::Number(default),
            Kind::Grid { .. } => Value::Grid(1, 1),
            Kind::Word(word) => Value::Word(word.usual[0].value.into()),
        }
    }

    pub fn takes(&self, text: &str) -> bool {
        self.parse(text).is_some()
    }

    fn objection_to(&self, text: &str) -> String {
        match IS_PAGE {
            true => self.refusal(text),
            false => {
                format!("{} cannot be {}; expected {}", self.key, quoted(text), self.expected())
            }
        }
    }

    fn parse(&self, text: &str) -> Option<Value> {
        let number = |text: &str, min: u32, max: u32| {
            text.trim().parse().ok().filter(|number| (min..=max).contains(number))
        };
        match self.kind {
            Kind::Choice(choices) => choices
                .iter()
                .find(|choice| choice.value.eq_ignore_ascii_case(text.trim()))
                .map(Value::Choice),
            Kind::Number { min, max, unit: MILLIVOLTS, .. } => {
                millivolts(text, min, max).map(Value::Number)
            }
            Kind::Number { min, max, .. } => number(text, min, max).map(Value::Number),
            Kind::Word(word) => {
                (word.is_valid)(text.trim()).then(|| Value::Word(text.trim().into()))
            }
            Kind::Grid { max_wide, max_high } => {
                let (wide, high) = text.split_once(['x', 'X', '×'])?;
                Some(Value::Grid(number(wide, 1, max_wide)?, number(high, 1, max_high)?))
            }
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Value {
    Choice(&'static Choice),
    Number(u32),
    Grid(u32, u32),
    Word(Arc<str>),
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Choice(choice) => formatter.write_str(choice.value),
            Self::Word(word) => formatter.write_str(word),
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Grid(wide, high) => write!(formatter, "{wide}x{high}"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum SettingError {
    #[error("there is no setting {} on this device; expected one of {known}", quoted(key))]
    Unknown { key: String, known: String },
    #[error("{}", setting.objection_to(text))]
    Invalid { setting: &'static Setting, text: String },
    #[error("{given} needs {needed}")]
    Conflict { given: String, needed: String },
    #[error(transparent)]
    Limit(#[from] crate::limits::LimitError),
}

/// A valid value for each of a device's settings.
#[derive(Debug, Clone, PartialEq)]
pub struct Settings(Vec<(&'static Setting, Value)>);

impl Settings {
    pub(in crate::device) fn defaults(declared: &'static [Setting]) -> Self {
        Self(declared.iter().map(|setting| (setting, setting.default())).collect())
    }

    pub(in crate::device) fn with(&self, changes: &[(&str, &str)]) -> Result<Self, SettingError> {
        let mut settings = self.clone();
        for (key, text) in changes {
            settings.set(key, text)?;
        }
        let is_given = |key: &str| changes.iter().any(|(given, _)| *given == key);
        for &(setting, _) in &self.0 {
            let Some((other, agree)) = setting.goes_with else { continue };
            if agree(&settings) {
                continue;
            }
            let follower = if is_given(setting.key) { other } else { setting.key };
            let agreeing = settings.alternatives(follower).find(agree).unwrap_or(settings.clone());
            if is_given(follower) {
                return Err(SettingError::Conflict {
                    given: settings.pair(setting.key),
                    needed: agreeing.pair(follower),
                });
            }
            settings = agreeing;
        }
        for (setting, _) in &self.0 {
            if let Some((_, needed)) = setting.requires.filter(|(holds, _)| !holds(&settings)) {
                let given = settings.pair(setting.key);
                return Err(SettingError::Conflict { given, needed: needed.to_owned() });
            }
        }
        Ok(settings)
    }

    pub(in crate::device) fn with_defaults(&self, which: impl Fn(&Setting) -> bool) -> Self {
        let mut settings = self.clone();
        for (setting, value) in &mut settings.0 {
            if which(setting) {
                *value = setting.default();
            }
        }
        settings
    }

    /// These settings with each choice of one of them in turn.
    fn alternatives(&self, key: &str) -> impl Iterator<Item = Self> {
        let index = self.0.iter().position(|(setting, _)| setting.key == key);
        index.into_iter().flat_map(move |index| {
            self.0[index].0.choices().iter().map(move |choice| {
                let mut settings = self.clone();
                settings.0[index].1 = Value::Choice(choice);
                settings
            })
        })
    }

    fn set(&mut self, key: &str, text: &str) -> Result<(), SettingError> {
        let Some((setting, value)) = self.0.iter_mut().find(|(setting, _)| setting.key == key)
        else {
            let known: Vec<_> = self.0.iter().map(|(setting, _)| setting.key).collect();
            return Err(SettingError::Unknown { key: key.to_owned(), known: known.join(", ") });
        };
        *value = setting
            .parse(text)
            .ok_or_else(|| SettingError::Invalid { setting, text: text.to_owned() })?;
        Ok(())
    }

    /// Whether a setting has any effect, given the others.
    pub fn applies(&self, setting: &Setting) -> bool {
        setting.applies_when.is_none_or(|condition| condition(self))
    }

    /// The settings that have an effect, and once had another value than their default.
    pub(in crate::device) fn former_values(&self) -> Vec<(&'static str, &'static str)> {
        let applying = self.0.iter().filter(|(setting, _)| self.applies(setting));
        applying.filter_map(|(setting, _)| Some((setting.key, setting.formerly?))).collect()
    }

    /// Every setting, with its value as `--set` takes it.
    pub fn texts(&self) -> impl Iterator<Item = (&'static Setting, String)> {
        self.0.iter().map(|(setting, value)| (*setting, value.to_string()))
    }

    /// A device that does not offer the setting has its default.
    pub(in crate::device) fn get<T: Copy>(&self, typed: Typed<T>) -> T {
        self.value(typed.setting.key).and_then(typed.read).unwrap_or(typed.default)
    }

    fn value(&self, key: &str) -> Option<Value> {
        self.0.iter().find(|(setting, _)| setting.key == key).map(|(_, value)| value.clone())
    }

    /// Empty on a device that does not offer the setting.
    pub(in crate::device) fn word(&self, typed: Typed<()>) -> Arc<str> {
        if let Some(Value::Word(word)) = self.value(typed.setting.key) { word } else { "".into() }
    }

    /// A setting with its value, for a message.
    fn pair(&self, key: &str) -> String {
        let found = self.texts().find(|(setting, _)| setting.key == key);
        let words = |(setting, value): (&Setting, String)| match IS_PAGE {
            true => setting.set_to(&value),
            false => format!("{key}={value}"),
        };
        found.map(words).unwrap_or_default()
    }
}

/// The settings that apply, as `key=value` words.
impl fmt::Display for Settings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let applying = self.texts().filter(|(setting, _)| self.applies(setting));
        let words: Vec<_> =
            applying.map(|(setting, text)| format!("{}={text}", setting.key)).collect();
        formatter.write_str(&words.join(" "))
    }
}

#[cfg(test)]
mod tests {
    use crate::device::testing::setup;

    fn error(id: &str, changes: &[(&str, &str)]) -> String {
        setup(id, "").with(changes).unwrap_err().to_string()
    }

    #[test]
    fn errors_say_what_was_expected() {
        assert_eq!(
            error("p10", &[("panels", "17x1")]),
            r#"panels cannot be "17x1"; expected WIDExHIGH, from 1x1 to 16x16"#
        );
        assert_eq!(
            error("sure3208", &[("boards", "0")]),
            r#"boards cannot be "0"; expected a whole number from 1 to 4"#
        );
        assert_eq!(
            error("bcd7442", &[("mode", "line")]),
            r#"mode cannot be "line"; expected one of dot, bar"#
        );
        assert_eq!(
            error("bcd7442", &[("speed", "1")]),
            r#"there is no setting "speed" on this device; expected one of mode, array"#
        );
    }

    #[test]
    fn linked_settings_follow_each_other_and_conflicts_are_refused() {
        for given in ["color=double", "code=7015"] {
            assert!(setup("ds164", given).settings.to_string().contains("color=double code=7015"));
        }
        assert_eq!(
            error("ds164", &[("color", "single"), ("code", "7016")]),
            "code=7016 needs color=double"
        );
    }
}

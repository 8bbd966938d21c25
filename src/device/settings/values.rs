//! The values of a device's settings: parsed, checked and kept in step with each other.

use std::fmt;

use super::{Choice, Condition, Kind, Setting};

impl Setting {
    fn default(&self) -> Value {
        match self.kind {
            Kind::Choice(choices) => Value::Choice(&choices[0]),
            Kind::Number { default, .. } => Value::Number(default),
            Kind::Grid { .. } => Value::Grid(1, 1),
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
            Kind::Number { min, max, .. } => number(text, min, max).map(Value::Number),
            Kind::Grid { max_wide, max_high } => {
                let (wide, high) = text.split_once(['x', 'X', '×'])?;
                Some(Value::Grid(number(wide, 1, max_wide)?, number(high, 1, max_high)?))
            }
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Value {
    Choice(&'static Choice),
    Number(u32),
    Grid(u32, u32),
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Choice(choice) => formatter.write_str(choice.value),
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Grid(wide, high) => write!(formatter, "{wide}x{high}"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum SettingError {
    #[error("there is no setting {key:?} on this device; expected one of {known}")]
    Unknown { key: String, known: String },
    #[error("{key} cannot be {text:?}; expected {expected}")]
    Invalid { key: &'static str, text: String, expected: String },
    #[error("{key}={value} needs {}={}", needs.0, needs.1)]
    Conflict { key: &'static str, value: &'static str, needs: Condition },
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
        // Where two settings disagree, the one that was not given follows the one that was.
        for index in 0..settings.0.len() {
            let (setting, Value::Choice(choice)) = settings.0[index] else { continue };
            let Some(needs) = choice.needs.filter(|_| !settings.holds(choice.needs)) else {
                continue;
            };
            if !is_given(setting.key) {
                let fitting = settings.choices(setting).next().unwrap_or(choice);
                settings.0[index].1 = Value::Choice(fitting);
            } else if !is_given(needs.0) {
                settings.set(needs.0, needs.1)?;
            } else {
                return Err(SettingError::Conflict {
                    key: setting.key,
                    value: choice.value,
                    needs,
                });
            }
        }
        Ok(settings)
    }

    pub(in crate::device) fn with_defaults(&self, which: impl Fn(&Setting) -> bool) -> Self {
        Self(
            self.0
                .iter()
                .map(|&(setting, value)| {
                    (setting, if which(setting) { setting.default() } else { value })
                })
                .collect(),
        )
    }

    fn set(&mut self, key: &str, text: &str) -> Result<(), SettingError> {
        let Some((setting, value)) = self.0.iter_mut().find(|(setting, _)| setting.key == key)
        else {
            let known: Vec<_> = self.0.iter().map(|(setting, _)| setting.key).collect();
            return Err(SettingError::Unknown { key: key.to_owned(), known: known.join(", ") });
        };
        *value = setting.parse(text).ok_or_else(|| SettingError::Invalid {
            key: setting.key,
            text: text.to_owned(),
            expected: setting.expected(),
        })?;
        Ok(())
    }

    pub fn holds(&self, condition: Option<Condition>) -> bool {
        condition.is_none_or(|(key, wanted)| {
            self.texts().any(|(setting, text)| {
                setting.key == key
                    && wanted.strip_prefix('!').map_or(text == wanted, |unwanted| text != unwanted)
            })
        })
    }

    /// The choices that go with the other settings as they are.
    pub fn choices(&self, setting: &Setting) -> impl Iterator<Item = &'static Choice> {
        let choices = if let Kind::Choice(choices) = setting.kind { choices } else { &[] };
        choices.iter().filter(|choice| self.holds(choice.needs))
    }

    /// Every setting, with its value as `--set` takes it.
    pub fn texts(&self) -> impl Iterator<Item = (&'static Setting, String)> {
        self.0.iter().map(|(setting, value)| (*setting, value.to_string()))
    }

    pub fn choice(&self, setting: &Setting) -> &'static str {
        if let Value::Choice(choice) = self.value(setting) { choice.value } else { "" }
    }

    pub fn number(&self, setting: &Setting) -> u32 {
        if let Value::Number(number) = self.value(setting) { number } else { 0 }
    }

    pub fn grid(&self, setting: &Setting) -> (usize, usize) {
        match self.value(setting) {
            Value::Grid(wide, high) => (wide as usize, high as usize),
            _ => (1, 1),
        }
    }

    fn value(&self, wanted: &Setting) -> Value {
        let found = self.0.iter().find(|(setting, _)| setting.key == wanted.key);
        found.map_or_else(|| wanted.default(), |(_, value)| *value)
    }
}

/// The settings that apply, as `key=value` words.
impl fmt::Display for Settings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let applying = self.texts().filter(|(setting, _)| self.holds(setting.applies_when));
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

//! Settings are declared as data; the form, `--set` and the validation all derive from it.

mod values;

pub use values::{SettingError, Settings};

/// Another setting's key, and the value that it must have or, after a `!`, must not.
type Condition = (&'static str, &'static str);

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Setting {
    pub key: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    /// No source settles the right value; `help` says why.
    pub assumed: bool,
    /// It describes how the hardware happens to be wired, which the wiring finder can find out.
    pub is_wiring: bool,
    pub applies_when: Option<Condition>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// The first is the default.
    Choice(&'static [Choice]),
    Number {
        min: u32,
        max: u32,
        default: u32,
        unit: &'static str,
    },
    /// Modules wide and high, written `2x1`; the default is `1x1`.
    Grid {
        max_wide: u32,
        max_high: u32,
    },
}

#[derive(Debug, PartialEq)]
pub struct Choice {
    pub value: &'static str,
    pub label: &'static str,
    pub needs: Option<Condition>,
}

impl Choice {
    pub const fn new(value: &'static str, label: &'static str) -> Self {
        Self { value, label, needs: None }
    }

    pub const fn needs(self, key: &'static str, value: &'static str) -> Self {
        Self { needs: Some((key, value)), ..self }
    }
}

impl Setting {
    pub const fn new(key: &'static str, label: &'static str, kind: Kind) -> Self {
        Self { key, label, kind, help: "", assumed: false, is_wiring: false, applies_when: None }
    }

    /// `[min, default, max]`.
    pub const fn number(
        key: &'static str,
        label: &'static str,
        [min, default, max]: [u32; 3],
        unit: &'static str,
    ) -> Self {
        Self::new(key, label, Kind::Number { min, max, default, unit })
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn assumed(self, why: &'static str) -> Self {
        Self { help: why, assumed: true, ..self }
    }

    pub const fn wiring(self) -> Self {
        Self { is_wiring: true, ..self }
    }

    pub const fn applies_when(self, key: &'static str, value: &'static str) -> Self {
        Self { applies_when: Some((key, value)), ..self }
    }

    /// The values that it takes, in words.
    pub fn expected(&self) -> String {
        match self.kind {
            Kind::Choice(choices) => {
                let values: Vec<_> = choices.iter().map(|choice| choice.value).collect();
                format!("one of {}", values.join(", "))
            }
            Kind::Number { min, max, unit: "", .. } => {
                format!("a whole number from {min} to {max}")
            }
            Kind::Number { min, max, unit, .. } => {
                format!("a whole number from {min} to {max} ({unit})")
            }
            Kind::Grid { max_wide, max_high } => {
                format!("WIDExHIGH, from 1x1 to {max_wide}x{max_high}")
            }
        }
    }
}

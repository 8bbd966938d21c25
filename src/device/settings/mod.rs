//! Settings are declared as data; the form, `--set` and the validation all derive from it.

mod page;
mod typed;
mod values;
mod volts;

pub(super) use typed::{Choices, GridSize, Switch, Typed, choices};
pub use values::{SettingError, Settings};
use volts::MILLIVOLTS;

/// The unit of a setting that the page shows in decibels.
pub const HUNDREDTHS_OF_DB: &str = "0.01 dB";

/// A question about the settings as they are.
type Condition = fn(&Settings) -> bool;

#[derive(Debug, Clone, Copy)]
pub struct Setting {
    pub key: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    /// No source settles the right value; `help` says why.
    pub assumed: bool,
    /// It describes how the hardware happens to be wired, which the wiring finder can find out.
    pub is_wiring: bool,
    /// For a brightness or a blink that each scene may have its own of: the key that it keeps that under.
    pub level: Option<&'static str>,
    /// Few users change it, so the form folds it away.
    pub is_rare: bool,
    /// What was so before there was this setting, where that is not its default.
    formerly: Option<&'static str>,
    applies_when: Option<Condition>,
    /// What must hold of the settings together, and the words for that.
    requires: Option<(Condition, &'static str)>,
    /// Another setting's key, and whether the two agree.
    goes_with: Option<(&'static str, Condition)>,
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
    /// Text with no spaces.
    Word(&'static Word),
}

#[derive(Debug)]
pub struct Word {
    /// The default, and others that the wiring finder tries.
    pub usual: &'static [Choice],
    pub is_valid: fn(&str) -> bool,
    pub expected: &'static str,
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.usual == other.usual
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Choice {
    /// Stored in documents and typed in scripts, so it never changes.
    pub value: &'static str,
    pub label: &'static str,
}

impl Setting {
    /// Empty for a number or a grid.
    pub const fn choices(&self) -> &'static [Choice] {
        match self.kind {
            Kind::Choice(choices) | Kind::Word(&Word { usual: choices, .. }) => choices,
            Kind::Number { .. } | Kind::Grid { .. } => &[],
        }
    }

    /// Each value, as `--set` takes it and as the page shows it, the smallest display first.
    pub fn values(&self) -> Vec<(String, String)> {
        let unlabelled = |value: String| (value.clone(), value);
        match self.kind {
            Kind::Choice(_) | Kind::Word(_) => self
                .choices()
                .iter()
                .map(|choice| (choice.value.to_owned(), choice.label.to_owned()))
                .collect(),
            Kind::Number { min, max, .. } => {
                (min..=max).map(|number| unlabelled(number.to_string())).collect()
            }
            Kind::Grid { max_wide, max_high } => {
                let mut sizes: Vec<_> = (1..=max_high)
                    .flat_map(|high| (1..=max_wide).map(move |wide| (wide, high)))
                    .collect();
                sizes.sort_by_key(|(wide, high)| wide * high);
                sizes.into_iter().map(|(wide, high)| unlabelled(format!("{wide}x{high}"))).collect()
            }
        }
    }

    /// The values that it takes, in words.
    pub fn expected(&self) -> String {
        match self.kind {
            Kind::Choice(choices) => {
                let values: Vec<_> = choices.iter().map(|choice| choice.value).collect();
                format!("one of {}", values.join(", "))
            }
            Kind::Word(word) => word.expected.to_owned(),
            Kind::Number { min, max, unit: "", .. } => {
                format!("a whole number from {min} to {max}")
            }
            Kind::Number { min, max, unit: MILLIVOLTS, .. } => {
                format!("a whole number from {min} to {max} (mV), or volts such as 10.5")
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

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key && self.kind == other.kind
    }
}

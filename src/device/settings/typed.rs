//! Settings as a device declares and reads them, each with the type of its value.

use super::values::Value;
use super::{Choice, Condition, Kind, Setting, Word};

/// An enum that a setting chooses from. [`choices!`] implements it.
pub trait Choices: Copy + 'static {
    /// The first is the default.
    const VARIANTS: &'static [Self];
    /// In the same order.
    const CHOICES: &'static [Choice];
}

/// Declares an enum with each variant's stored value and its label.
macro_rules! choices {
    ($(#[$doc:meta])* $visibility:vis enum $name:ident {
        $($variant:ident = ($value:literal, $label:literal),)+
    }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        $visibility enum $name {
            $($variant,)+
        }

        impl $crate::device::settings::Choices for $name {
            const VARIANTS: &'static [Self] = &[$(Self::$variant,)+];
            const CHOICES: &'static [$crate::device::Choice] =
                &[$($crate::device::Choice { value: $value, label: $label },)+];
        }
    };
}

pub(in crate::device) use choices;

choices! {
    pub enum Switch {
        Off = ("off", "Off"),
        On = ("on", "On"),
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct GridSize {
    pub wide: usize,
    pub high: usize,
}

/// A setting whose value is a `T`. [`super::Settings::get`] reads it.
#[derive(Clone, Copy)]
pub struct Typed<T> {
    /// What goes in the device's list.
    pub setting: Setting,
    pub(super) default: T,
    pub(super) read: fn(Value) -> Option<T>,
}

impl<T: Choices> Typed<T> {
    pub const fn choice(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::Choice(T::CHOICES), T::VARIANTS[0], |value| {
            let Value::Choice(chosen) = value else { return None };
            let index = T::CHOICES.iter().position(|choice| choice.value == chosen.value)?;
            Some(T::VARIANTS[index])
        })
    }

    /// For a device that has only some of the choices, or another default: the first of these.
    pub const fn among(self, choices: &'static [Choice]) -> Setting {
        Setting { kind: Kind::Choice(choices), ..self.setting }
    }
}

impl Typed<u32> {
    pub const fn number(
        key: &'static str,
        label: &'static str,
        range: std::ops::RangeInclusive<u32>,
        default: u32,
        unit: &'static str,
    ) -> Self {
        let kind = Kind::Number { min: *range.start(), max: *range.end(), default, unit };
        Self::new(key, label, kind, default, |value| match value {
            Value::Number(number) => Some(number),
            _ => None,
        })
    }
}

impl Typed<GridSize> {
    pub const fn grid(key: &'static str, label: &'static str, largest: GridSize) -> Self {
        let kind = Kind::Grid { max_wide: largest.wide as u32, max_high: largest.high as u32 };
        Self::new(key, label, kind, GridSize { wide: 1, high: 1 }, |value| match value {
            Value::Grid(wide, high) => Some(GridSize { wide: wide as usize, high: high as usize }),
            _ => None,
        })
    }
}

impl Typed<()> {
    /// [`super::Settings::word`] reads it.
    pub const fn word(key: &'static str, label: &'static str, word: &'static Word) -> Self {
        Self::new(key, label, Kind::Word(word), (), |_| None)
    }
}

impl<T: Copy> Typed<T> {
    const fn new(
        key: &'static str,
        label: &'static str,
        kind: Kind,
        default: T,
        read: fn(Value) -> Option<T>,
    ) -> Self {
        let setting = Setting {
            key,
            label,
            kind,
            help: "",
            assumed: false,
            is_wiring: false,
            level: None,
            is_rare: false,
            formerly: None,
            applies_when: None,
            requires: None,
            goes_with: None,
        };
        Self { setting, default, read }
    }

    pub const fn help(mut self, help: &'static str) -> Self {
        self.setting.help = help;
        self
    }

    pub const fn assumed(mut self, why: &'static str) -> Self {
        self.setting.assumed = true;
        self.rare().help(why)
    }

    pub const fn wiring(mut self) -> Self {
        self.setting.is_wiring = true;
        self.rare()
    }

    /// The user knows it, so the wiring finder leaves it alone.
    pub const fn rare_and_known(mut self) -> Self {
        self.setting.is_wiring = false;
        self.rare()
    }

    pub const fn rare(mut self) -> Self {
        self.setting.is_rare = true;
        self
    }

    pub const fn level(self) -> Self {
        let key = self.setting.key;
        self.level_as(key)
    }

    /// For one whose scale is not that of other displays' settings with its key.
    pub const fn level_as(mut self, key: &'static str) -> Self {
        self.setting.level = Some(key);
        self
    }

    pub const fn formerly(mut self, value: &'static str) -> Self {
        self.setting.formerly = Some(value);
        self
    }

    pub const fn applies_when(mut self, condition: Condition) -> Self {
        self.setting.applies_when = Some(condition);
        self
    }

    pub const fn requires(mut self, condition: Condition, words: &'static str) -> Self {
        self.setting.requires = Some((condition, words));
        self
    }

    /// Where the two would disagree, the one that was not changed follows the one that was.
    pub const fn goes_with<U: Choices>(mut self, other: Typed<U>, agree: Condition) -> Self {
        self.setting.goes_with = Some((other.setting.key, agree));
        self
    }
}

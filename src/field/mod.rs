//! Values, and fields: the places in a text, or the level of a bar, that show one.
//! docs/values.md is the manual.

mod date;
mod declared;
mod slot;
mod template;
#[cfg(test)]
mod tests;
mod value;

pub use declared::{Declared, Source, Values, Zone};
pub use slot::{Figures, Name, Reading, Slot};
pub use template::{Part, Template, TemplateError, is_name};
pub use value::{Value, ValueError, read_scaled};

use crate::calendar::Time;

/// What every field of a text shows when they do not fit together, or when its value is unknown.
pub const DASHES: &str = "--";

/// With a figure before the point, they are all the ten that 32 bits have.
pub const MAX_DECIMALS: u8 = 9;

/// What a setter takes. A field must be of its value's kind.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Scaled: with one decimal, -125 is -12.5.
    Number {
        decimals: u8,
    },
    /// Seconds since midnight, and perhaps a date.
    Clock,
    /// Seconds left.
    Countdown,
    Text,
}

impl Kind {
    /// Whether it runs by itself.
    pub fn is_time(self) -> bool {
        matches!(self, Self::Clock | Self::Countdown)
    }
}

/// One pair of braces, or a part of those of a date.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Field {
    /// That of the value which it shows.
    pub name: String,
    pub kind: Kind,
    /// The scaled values at which a bar is empty and full.
    pub range: Option<(i32, i32)>,
    /// From left to right.
    pub slots: Vec<Slot>,
}

impl Field {
    /// The plainest of a kind, for a value that only conditions use.
    pub fn of_kind(name: &str, kind: Kind) -> Self {
        let slots = match kind {
            Kind::Number { decimals } => vec![Slot::Figures(slot::plain(decimals))],
            Kind::Clock => template::time("h:mm", kind).unwrap_or_default(),
            Kind::Countdown => template::time("m:ss", kind).unwrap_or_default(),
            Kind::Text => vec![Slot::Text],
        };
        Self { name: name.to_owned(), kind, range: None, slots }
    }

    /// What takes the least room.
    pub fn shortest(&self) -> Value {
        match self.kind {
            Kind::Text => Value::Text(String::new()),
            // 1 May 9999, when no days are left.
            _ if self.has_date() => Value::Time(Time { day: 2_958_219, seconds: 0 }),
            _ => Value::Number(0),
        }
    }

    /// What its slots take from its value.
    pub fn readings(&self) -> impl Iterator<Item = Reading> {
        self.slots.iter().filter_map(|slot| Some(slot.figures()?.0))
    }

    pub fn has_date(&self) -> bool {
        self.readings().any(|reading| reading != Reading::Own)
    }

    /// A name is always a field by itself.
    pub fn as_name(&self) -> Option<Name> {
        if let [Slot::Name(name)] = self.slots[..] { Some(name) } else { None }
    }

    /// How the display spells a value, or `None`.
    pub fn show(&self, value: Option<&Value>) -> String {
        self.slots.iter().map(|slot| slot.show(value)).collect()
    }
}

//! The catalog of displays. Each has a folder with its settings, encoder and chip model; the rest
//! of the program sees them only through [`Device`], [`Display`] and [`Chip`].

pub mod analog;
mod bcd7442;
mod bitmap;
mod ds164;
mod hc595;
mod ht1632c;
mod ht16k33;
mod hub08;
mod hub75;
mod icm7218a;
mod max7219;
mod mm5450;
mod mm74c911;
mod mr400;
mod p10;
mod pins;
mod signetics8243;
mod strip;
mod titan;
mod uno_r4;

mod chain;
mod chip;
mod color_order;
pub mod digits;
mod display;
mod examples;
pub mod face;
mod flaw;
mod hp_array;
mod led_color;
mod level;
mod meter;
mod mount;
mod remedy;
mod rgb;
mod scene_levels;
pub mod search;
mod settings;
mod setup;
mod socket;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub use chip::{Chip, Glow};
pub use color_order::ColorOrder;
use color_order::Primary;
pub use display::{Colors, Command, Current, Display, Limiting, Pin, Warning};
use flaw::{At, Flaw};
pub use ht16k33::bar_face;
pub use meter::Meter;
pub use remedy::{Refusal, ShowError};
pub use strip::{WS2812, map_settings};

pub use p10::P10 as DEFAULT;
pub use settings::{Choice, Kind, Setting, SettingError, Settings};
use settings::{GridSize, Switch, Typed, Word, choices};
pub use setup::{Setup, Simulation};
pub use socket::{Contact, GROUND, Socket, Supply};

use crate::wording::quoted;

pub static CATALOG: &[&Device] = &[
    &DEFAULT,
    &p10::BICOLOR,
    &hub08::HUB08,
    &max7219::MAX7219,
    &ht1632c::SURE_3208,
    &ht1632c::SURE_2416,
    &ht1632c::SURE_3216,
    &ht1632c::ADAFRUIT_2416,
    &ht16k33::MATRIX_8X8,
    &ht16k33::BICOLOR_8X8,
    &ht16k33::MATRIX_16X8,
    &ht16k33::MINI_16X8,
    &strip::WS2812,
    &strip::WS2812_RING,
    &strip::APA102,
    &strip::APA102_RING,
    &hub75::HUB75,
    &uno_r4::MATRIX,
    &bitmap::BITMAP,
    &ds164::DS164,
    &ht16k33::BAR_24,
    &mm5450::MM5450,
    &mm5450::MM5451,
    &icm7218a::ICM7218A,
    &mm74c911::MM74C911,
    &bcd7442::BCD7442,
    &signetics8243::SIGNETICS_8243,
    &analog::LM3914,
    &analog::LM3915,
    &analog::LM3916,
    &analog::TL480,
    &analog::CUSTOM,
    &titan::TM1637,
    &titan::TM1638,
    &max7219::MAX7219_DIGITS,
    &ht16k33::DIGITS,
    &ht16k33::LETTERS,
    &hc595::LATCHED,
    &hc595::MULTIPLEXED,
    &strip::DIGITS,
    &mr400::MR400,
];

/// Drawings carry over between devices of one family.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Family {
    Matrix,
    /// A row for each bar, element 1 first.
    Bar,
    /// Laid out as [`digits`] says.
    Digits,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Matrix, Self::Bar, Self::Digits];

    /// How many columns a picture moves at a time: on digits, a whole one.
    pub fn stride(self) -> usize {
        if self == Self::Digits { digits::extent(1).width } else { 1 }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Matrix => "Matrices",
            Self::Bar => "Bar graphs",
            Self::Digits => "Digits",
        }
    }
}

#[derive(Debug)]
pub struct Device {
    /// Stored in documents and typed in scripts, so it never changes.
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub family: Family,
    pub settings: &'static [Setting],
    /// What no source settles and no setting covers.
    pub assumptions: &'static [&'static str],
    build: fn(&Settings) -> Box<dyn Display>,
}

impl PartialEq for Device {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("there is no device {}; expected one of {ids}", quoted(.0), ids = ids())]
pub struct UnknownDevice(String);

pub fn find(id: &str) -> Result<&'static Device, UnknownDevice> {
    let found = CATALOG.iter().find(|device| device.id.eq_ignore_ascii_case(id));
    found.copied().ok_or_else(|| UnknownDevice(id.to_owned()))
}

pub fn ids() -> String {
    CATALOG.iter().map(|device| device.id).collect::<Vec<_>>().join(", ")
}

/// The inverse of [`Setup::settings_line`]. It stops at the first word that is not a setting.
pub fn parse_settings_line<'a>(words: impl Iterator<Item = &'a str>) -> Option<Setup> {
    let pairs: Vec<_> = words.map_while(|word| word.split_once('=')).collect();
    let ((_, id), settings) = pairs.split_first()?;
    Setup::stored(find(id).ok()?, settings).ok()
}

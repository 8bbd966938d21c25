//! The colour setting of parts that are sold in many. It changes only the preview.

use super::face::Color;
use super::{Settings, Typed, choices};

choices! {
    pub enum LedColor {
        Red = ("red", "Red"),
        Amber = ("amber", "Amber"),
        Green = ("green", "Green"),
        Blue = ("blue", "Blue"),
        White = ("white", "White"),
    }
}

pub const COLOR: Typed<LedColor> = Typed::choice("color", "LED colour");

pub fn led_color(settings: &Settings) -> Color {
    match settings.get(COLOR) {
        LedColor::Red => Color::RED,
        LedColor::Amber => Color::AMBER,
        LedColor::Green => Color::GREEN,
        LedColor::Blue => Color::BLUE,
        LedColor::White => Color::WHITE,
    }
}

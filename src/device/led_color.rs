//! The colour setting of parts that are sold in many. It changes only the preview.

use super::face::Color;
use super::{Choice, Kind, Setting, Settings};

pub const COLOR: Setting = Setting::new(
    "color",
    "LED colour",
    Kind::Choice(&[
        Choice::new("red", "Red"),
        Choice::new("amber", "Amber"),
        Choice::new("green", "Green"),
        Choice::new("blue", "Blue"),
        Choice::new("white", "White"),
    ]),
);

pub fn led_color(settings: &Settings) -> Color {
    match settings.choice(&COLOR) {
        "amber" => Color::AMBER,
        "green" => Color::GREEN,
        "blue" => Color::BLUE,
        "white" => Color::WHITE,
        _ => Color::RED,
    }
}

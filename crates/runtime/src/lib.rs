//! Plays the tables: from the time and the values to a frame. It needs no `std` and no heap.
//!
//! The command line and the Pico's bridge play whole tables with a [`Runtime`]. The page has no tables:
//! it uses the [`sequencer`] and the parts that draw on any [`canvas`].
//!
//! An exported driver holds the [`SOURCES`], less what a `cfg` marks as of no use to its sign. There the
//! modules lie inside another, so they name each other by `super`, never by `crate`.

#![no_std]

pub mod alphabet;
pub mod calendar;
pub mod canvas;
mod check;
mod clocks;
mod colors;
mod conditions;
mod dates;
mod digits;
mod drawing;
pub mod figures;
mod frame;
pub mod gauge;
pub mod graph;
pub mod history;
mod item;
mod letters;
pub mod level;
pub mod motion;
pub mod parts;
mod playback;
mod player;
pub mod readout;
pub mod scale;
mod scene;
pub mod schema;
pub mod sequencer;
pub mod summer;
pub mod tables;
mod text;
pub mod transition;
mod values;

pub use check::{Refusal, check};
pub use player::Runtime;

macro_rules! sources {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!($name, ".rs"))),)*] };
}

/// The name and text of each module that a driver may need, but for the schema.
pub const SOURCES: &[(&str, &str)] = sources!(
    "alphabet" "calendar" "canvas" "clocks" "colors" "conditions" "dates" "digits" "drawing" "figures"
    "frame" "gauge" "graph" "history" "item" "letters" "level" "motion" "playback" "player" "readout"
    "scale" "scene" "sequencer" "summer" "tables" "text" "transition" "values"
);

//! Why an export, or a playlist to save, cannot be made.

use crate::controller::PinError;
use crate::document::{ItemsError, TooManyFrames};
use crate::driver::TablesError;
use crate::limits::{MAX_VCD_FRAME_MEGABYTES, MEGABYTE};
use crate::wording::either;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ExportError {
    #[error("this display has no {lacking}; choose another format")]
    Unsuited { lacking: &'static str },
    #[error("this display has no digital pins to drive")]
    NoPins,
    #[error(
        "this display is {}in full colour; expected one of {}",
        if *is_rgb { "" } else { "not " },
        presets.join(", ")
    )]
    OtherColors { is_rgb: bool, presets: Vec<&'static str> },
    #[error("a palette has {most} colours at most, and these frames have more")]
    TooManyColors { most: usize },
    #[error("the UNO R4's matrix is 12x8 in one colour, and this display is {width}x{height}")]
    UnlikeUnoR4 { width: usize, height: usize },
    #[error("a ledmap is at most {longest_side} LEDs wide and high")]
    LargeLedmap { longest_side: usize },
    #[error(
        "a VCD holds up to {MAX_VCD_FRAME_MEGABYTES} MB of frames, and these take {:.1} MB; export fewer frames",
        (10.0 * *bytes as f64 / MEGABYTE as f64).ceil() / 10.0
    )]
    LongVcd { bytes: usize },
    #[error(
        "MicroPython is too slow to scan {0}; export for Arduino or Rust, or save it to a Pico"
    )]
    TooFastForMicroPython(&'static str),
    #[error("ESPHome runs on an ESP32 or an ESP8266, not on {0}; {remedy}", remedy = either("add such as --board esp32", "choose one as the controller"))]
    NotForEsphome(&'static str),
    #[error("this display is too large to be saved to a board")]
    TooLargeToSave,
    #[error("there is no such frame")]
    NoSuchFrame,
    #[error(transparent)]
    Pins(#[from] PinError),
    #[error(transparent)]
    Items(#[from] ItemsError),
    #[error(transparent)]
    Frames(#[from] TooManyFrames),
    #[error(transparent)]
    Tables(#[from] TablesError),
}

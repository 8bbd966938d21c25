//! Why a source cannot be read, or wired.

use ledwire_runtime::schema::limit::{KEPT_BYTES, PARTS};

use crate::controller::PinError;
use crate::wording::{either, quoted};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PartError {
    #[error("{owner}: {why}")]
    Of { owner: String, why: SourceError },
    #[error("there are more buttons and sensors than the limit of {PARTS}")]
    TooMany,
    #[error("a sign has one clock chip, and one light sensor, at most")]
    Twice,
    #[error(
        "what is kept could take more than {KEPT_BYTES} bytes, at 121 for a text; keep fewer texts"
    )]
    KeepsTooMuch,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum SourceError {
    #[error("there is no source {}; expected one of {known}", quoted(id))]
    UnknownKind { id: String, known: String },
    #[error(
        "{id} has no setting {}; expected such as KEY=VALUE, with one of {known}",
        quoted(word)
    )]
    UnknownSetting { id: &'static str, word: String, known: String },
    #[error("{0} is given twice")]
    Repeated(&'static str),
    #[error("{name} cannot be {}; expected {expected}", quoted(given))]
    Value { name: &'static str, given: String, expected: String },
    #[error("{0} cannot give this kind of value; choose another source")]
    Unsuited(&'static str),
    #[error(transparent)]
    Pin(#[from] PinError),
    #[error("{label} cannot be on {pin}, which {holder} has")]
    Taken { label: &'static str, pin: String, holder: String },
    #[error("{pin} is no analog input; {controller} has {known}")]
    NotAnalog { pin: String, controller: &'static str, known: String },
    #[error("ledwire reads analog sensors on Arduino boards, the ESP32 and the Pico, not on {0}")]
    NoAnalog(&'static str),
    #[error("{0} has no pull-up resistor, so it cannot read a button")]
    NoPullUp(String),
    #[error("{controller} has no free pin left for {label}")]
    NoFreePin { label: &'static str, controller: &'static str },
    #[error(
        "a clock chip shares both of its pins with an I2C display at another address, or neither"
    )]
    HalfShared,
    #[error("{volts} V would reach the pin and harm {controller}, which takes {most} V; {remedy}")]
    Harmful { volts: String, controller: &'static str, most: String, remedy: String },
    #[error("{0}")]
    Senseless(&'static str),
    #[error(
        "its scale runs past what can be counted; give the value fewer decimals, or move the points apart"
    )]
    Steep,
    #[error(
        "a sketch keeps a value only on an AVR board, not on {0}; {remedy}",
        remedy = either("give its source keep=off", "untick “Keep it through a power cut”")
    )]
    CannotKeep(&'static str),
}

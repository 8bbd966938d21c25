//! What every version of the file has: its errors, a set-up, and LEDs in base64.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::de::DeserializeOwned;

use crate::calendar::ZoneError;
use crate::condition::ConditionError;
use crate::controller::{self, UnknownController};
use crate::device::{self, SettingError, Setup, UnknownDevice};
use crate::frame::{Extent, Picture, RGB};
use crate::limits::LimitError;
use crate::parts::PartError;
use crate::wording::either;

pub const FORMAT: &str = "ledwire";
pub const VERSION: u32 = 4;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum FileError {
    #[error("this is not a ledwire document")]
    Foreign,
    #[error(
        "the document is in format version {0}, and this ledwire reads up to version {VERSION}: {remedy}",
        remedy = either("update ledwire", "reload the page to get the newest")
    )]
    Newer(u32),
    #[error("the document is damaged: {0}")]
    Damaged(String),
    #[error(transparent)]
    Device(#[from] UnknownDevice),
    #[error(transparent)]
    Controller(#[from] UnknownController),
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error("the condition of {whose}: {error}")]
    Condition { whose: String, error: ConditionError },
    #[error(transparent)]
    Zone(#[from] ZoneError),
    #[error("the source of {0}")]
    Source(#[from] PartError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

pub fn damaged<T>(how: impl Into<String>) -> Result<T, FileError> {
    Err(FileError::Damaged(how.into()))
}

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, FileError> {
    // A disk that lost power leaves zeros where the rest would be.
    serde_json::from_str(text.trim_end_matches(['\0', '\n'])).or_else(|error| {
        match error.is_eof() {
            true => {
                damaged(format!("it is cut short at line {}; copy or save it again", error.line()))
            }
            false => damaged(error.to_string()),
        }
    })
}

pub fn load_setup(
    id: &str,
    settings: &BTreeMap<String, String>,
    controller: Option<&str>,
    pins: Vec<(String, u8)>,
) -> Result<Setup, FileError> {
    let settings: Vec<_> = settings.iter().map(|(key, text)| (&**key, &**text)).collect();
    let setup = Setup::stored(device::find(id)?, &settings)?;
    Ok(match controller {
        Some(id) => Setup { controller: controller::find(id)?, moved_pins: pins, ..setup },
        None => setup.with_uno_or_mega_pins(&pins),
    })
}

pub fn encode(bytes: &[u8]) -> String {
    BASE64.encode(bytes)
}

pub fn load_font(text: &str) -> Result<std::sync::Arc<[u8]>, FileError> {
    BASE64.decode(text).map(Into::into).or_else(|_| damaged("a font is not base64"))
}

/// `whose` is for the error.
pub fn load_picture(
    leds: &str,
    extent: Extent,
    whose: impl std::fmt::Display,
) -> Result<Picture, FileError> {
    // A size that is wildly wrong must not overflow.
    let is_sane =
        extent.width.max(extent.height) < 1 << 24 && extent.width.min(extent.height) < 1 << 10;
    let bytes =
        BASE64.decode(leds).ok().filter(|_| is_sane && (1..=RGB).contains(&extent.channels));
    match bytes.and_then(|bytes| Picture::from_bytes(extent, bytes)) {
        Some(picture) => Ok(picture),
        None => damaged(format!("the LEDs of {whose} do not match its size and channels")),
    }
}

//! The document file: versioned JSON. docs/formats.md describes it.

use std::collections::BTreeMap;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use super::Document;
use crate::device::digits::Digit;
use crate::device::{self, Family, SettingError, Setup, UnknownDevice};
use crate::frame::{Detail, Extent, Frame, Message, Picture, Scroll};
use crate::lettering::Typeface;
use crate::limits::{self, LimitError};

pub const EXTENSION: &str = "ledwire.json";
const FORMAT: &str = "ledwire";
const VERSION: u32 = 1;
const MOST_DIGITS: usize = u32::BITS as usize;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum FileError {
    #[error("this is not a ledwire document")]
    Foreign,
    #[error(
        "the document is in format version {0}, and this ledwire reads up to version {VERSION}: update ledwire"
    )]
    Newer(u32),
    #[error("the document is damaged: {0}")]
    Damaged(String),
    #[error(transparent)]
    Device(#[from] UnknownDevice),
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// All that a reader may rely on in every version.
#[derive(Deserialize)]
struct Header {
    #[serde(default)]
    format: String,
    #[serde(default)]
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u32,
    name: String,
    device: String,
    settings: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pins: Vec<(String, u8)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    messages: Vec<StoredMessage>,
    frames: Vec<StoredFrame>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    set_aside: Vec<StoredDrawing>,
}

#[derive(Serialize, Deserialize)]
struct StoredDrawing {
    family: Family,
    frames: Vec<StoredFrame>,
}

#[derive(Serialize, Deserialize)]
struct StoredFrame {
    ms: u32,
    width: usize,
    height: usize,
    channels: usize,
    leds: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    message: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    millivolts: Option<u16>,
}

#[derive(Serialize, Deserialize)]
struct StoredMessage {
    text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    font: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    own_font: Option<String>,
    proportional: bool,
    scroll: Scroll,
    speed: u32,
}

impl StoredMessage {
    fn new(message: &Message) -> Self {
        let Message { text, typeface, proportional, scroll, speed } = message.clone();
        let (font, own_font) = match typeface {
            Typeface::Auto => (None, None),
            Typeface::BuiltIn(name) | Typeface::Outline { name, .. } => (Some(name), None),
            Typeface::Own(bytes) => (None, Some(BASE64.encode(bytes))),
        };
        Self { text, font, own_font, proportional, scroll, speed }
    }

    fn load(self) -> Result<Arc<Message>, FileError> {
        let Self { text, font, own_font, proportional, scroll, speed } = self;
        let own = own_font.map(|font| BASE64.decode(font)).transpose();
        let own = own.map_err(|_| FileError::Damaged("a font is not base64".to_owned()))?;
        let typeface = own.map(|bytes| Typeface::Own(bytes.into())).or(font.map(Typeface::BuiltIn));
        Ok(Arc::new(Message {
            text,
            typeface: typeface.unwrap_or(Typeface::Auto),
            proportional,
            scroll,
            speed,
        }))
    }
}

pub fn write(document: &Document) -> String {
    let settings = document.setup.settings.texts();
    let mut messages = Vec::new();
    let frames = store_frames(&document.frames, &mut messages);
    let store = |(family, frames): &(Family, Vec<Frame>)| StoredDrawing {
        family: *family,
        frames: store_frames(frames, &mut messages),
    };
    let set_aside = document.set_aside.iter().map(store).collect();
    let stored = Stored {
        format: FORMAT.to_owned(),
        version: VERSION,
        name: document.name.clone(),
        device: document.setup.device.id.to_owned(),
        settings: settings.map(|(setting, text)| (setting.key.to_owned(), text)).collect(),
        pins: document.setup.moved_pins.clone(),
        messages: messages.iter().map(|message| StoredMessage::new(message)).collect(),
        frames,
        set_aside,
    };
    // Strings and numbers always serialise.
    serde_json::to_string_pretty(&stored).unwrap_or_default() + "\n"
}

pub fn read(text: &str) -> Result<Document, FileError> {
    let damaged = |error: serde_json::Error| FileError::Damaged(error.to_string());
    let header: Header = serde_json::from_str(text).map_err(damaged)?;
    match (header.format.as_str(), header.version) {
        (FORMAT, VERSION) => {}
        (FORMAT, 0) => return Err(FileError::Damaged("it has no version".to_owned())),
        (FORMAT, newer) => return Err(FileError::Newer(newer)),
        _ => return Err(FileError::Foreign),
    }
    let stored: Stored = serde_json::from_str(text).map_err(damaged)?;
    let messages =
        stored.messages.into_iter().map(StoredMessage::load).collect::<Result<Vec<_>, _>>()?;
    let settings: Vec<_> = stored.settings.iter().map(|(key, text)| (&**key, &**text)).collect();
    let set_aside = stored
        .set_aside
        .iter()
        .map(|kept| Ok((kept.family, load_frames(&kept.frames, kept.family, &messages)?)));
    let document = Document {
        setup: Setup {
            moved_pins: stored.pins,
            ..Setup::new(device::find(&stored.device)?).with(&settings)?
        },
        frames: load_frames(&stored.frames, device::find(&stored.device)?.family, &messages)?,
        set_aside: set_aside.collect::<Result<_, FileError>>()?,
        name: stored.name,
    };
    document.check_room_for(0)?;
    Ok(document)
}

fn store_frames(frames: &[Frame], messages: &mut Vec<Arc<Message>>) -> Vec<StoredFrame> {
    let store = |frame: &Frame| {
        let picture = with_letter_marks(frame);
        let Extent { width, height, channels } = picture.extent();
        StoredFrame {
            ms: frame.ms,
            width,
            height,
            channels,
            leds: BASE64.encode(picture.bytes()),
            millivolts: if let Detail::Millivolts(input) = frame.detail {
                Some(input)
            } else {
                None
            },
            message: frame.message.as_ref().map(|message| {
                messages.iter().rposition(|known| Arc::ptr_eq(known, message)).unwrap_or_else(
                    || {
                        messages.push(message.clone());
                        messages.len() - 1
                    },
                )
            }),
        }
    };
    frames.iter().map(store).collect()
}

fn load_frames(
    stored: &[StoredFrame],
    family: Family,
    messages: &[Arc<Message>],
) -> Result<Vec<Frame>, FileError> {
    if stored.is_empty() {
        return Err(FileError::Damaged("it has no frames".to_owned()));
    }
    let longest = stored.iter().map(|frame| frame.leds.len()).max().unwrap_or(0);
    limits::check_frames(stored.len(), longest / 4 * 3)?;
    let frames = stored.iter().zip(1..).map(|(frame, number)| load_frame(frame, number, messages));
    frames
        .map(|frame| if family == Family::Digits { frame.map(take_letter_marks) } else { frame })
        .collect()
}

/// The file marks a digit that shows a letter in the second channel of its top segment.
fn with_letter_marks(frame: &Frame) -> Arc<Picture> {
    let mut picture = frame.picture.clone();
    for digit in (0..MOST_DIGITS).map(Digit).filter(|digit| digit.shows_letter(frame)) {
        Arc::make_mut(&mut picture).set(digit.segments()[0], 1, true);
    }
    picture
}

fn take_letter_marks(frame: Frame) -> Frame {
    let marked =
        (0..MOST_DIGITS).filter(|&digit| frame.picture.is_lit(Digit(digit).segments()[0], 1));
    let letters: u32 = marked.map(|digit| 1 << digit).sum();
    let picture = frame.picture.cropped(Extent { channels: 1, ..frame.picture.extent() });
    let detail = if letters == 0 { Detail::None } else { Detail::Letters(letters) };
    Frame { picture: Arc::new(picture), detail, ..frame }
}

fn load_frame(
    stored: &StoredFrame,
    number: usize,
    messages: &[Arc<Message>],
) -> Result<Frame, FileError> {
    let &StoredFrame { ms, width, height, channels, ref leds, message, millivolts } = stored;
    limits::check_canvas(width, height)?;
    let bytes = BASE64.decode(leds).ok().filter(|_| (1..=2).contains(&channels));
    let picture =
        bytes.and_then(|bytes| Picture::from_bytes(Extent { width, height, channels }, bytes));
    let picture = picture.ok_or_else(|| {
        FileError::Damaged(format!("the LEDs of frame {number} do not match its size and channels"))
    })?;
    let message = message.and_then(|index| messages.get(index).cloned());
    Ok(Frame {
        message,
        detail: millivolts.map_or(Detail::None, Detail::Millivolts),
        ..Frame::new(picture, limits::check_duration(ms)?)
    })
}

#[cfg(test)]
mod tests;

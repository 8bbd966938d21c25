//! The document file: versioned JSON. docs/formats.md describes it.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use super::Document;
use crate::device::{self, Family, SettingError, Setup, UnknownDevice};
use crate::frame::{Extent, Frame, Picture};
use crate::limits::{self, LimitError};

pub const EXTENSION: &str = "ledwire.json";
const FORMAT: &str = "ledwire";
const VERSION: u32 = 1;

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
}

pub fn write(document: &Document) -> String {
    let settings = document.setup.settings.texts();
    let set_aside = document.set_aside.iter();
    let stored = Stored {
        format: FORMAT.to_owned(),
        version: VERSION,
        name: document.name.clone(),
        device: document.setup.device.id.to_owned(),
        settings: settings.map(|(setting, text)| (setting.key.to_owned(), text)).collect(),
        pins: document.setup.moved_pins.clone(),
        frames: store_frames(&document.frames),
        set_aside: set_aside
            .map(|(family, frames)| StoredDrawing { family: *family, frames: store_frames(frames) })
            .collect(),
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
    let settings: Vec<_> = stored.settings.iter().map(|(key, text)| (&**key, &**text)).collect();
    let set_aside =
        stored.set_aside.iter().map(|kept| Ok((kept.family, load_frames(&kept.frames)?)));
    let document = Document {
        setup: Setup {
            moved_pins: stored.pins,
            ..Setup::new(device::find(&stored.device)?).with(&settings)?
        },
        frames: load_frames(&stored.frames)?,
        set_aside: set_aside.collect::<Result<_, FileError>>()?,
        name: stored.name,
    };
    document.check_room_for(0)?;
    Ok(document)
}

fn store_frames(frames: &[Frame]) -> Vec<StoredFrame> {
    let store = |frame: &Frame| {
        let Extent { width, height, channels } = frame.picture.extent();
        StoredFrame {
            ms: frame.ms,
            width,
            height,
            channels,
            leds: BASE64.encode(frame.picture.bytes()),
        }
    };
    frames.iter().map(store).collect()
}

fn load_frames(stored: &[StoredFrame]) -> Result<Vec<Frame>, FileError> {
    if stored.is_empty() {
        return Err(FileError::Damaged("it has no frames".to_owned()));
    }
    let longest = stored.iter().map(|frame| frame.leds.len()).max().unwrap_or(0);
    limits::check_frames(stored.len(), longest / 4 * 3)?;
    stored.iter().zip(1..).map(|(frame, number)| load_frame(frame, number)).collect()
}

fn load_frame(stored: &StoredFrame, number: usize) -> Result<Frame, FileError> {
    let &StoredFrame { ms, width, height, channels, ref leds } = stored;
    limits::check_canvas(width, height)?;
    let bytes = BASE64.decode(leds).ok().filter(|_| (1..=2).contains(&channels));
    let picture =
        bytes.and_then(|bytes| Picture::from_bytes(Extent { width, height, channels }, bytes));
    let picture = picture.ok_or_else(|| {
        FileError::Damaged(format!("the LEDs of frame {number} do not match its size and channels"))
    })?;
    Ok(Frame::new(picture, limits::check_duration(ms)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::testing::{many_setups, random_picture};

    const VERSION_1: &str = include_str!("../../tests/fixtures/documents/version-1.ledwire.json");

    #[test]
    fn version_1_opens_whole() {
        let document = read(VERSION_1).unwrap();
        assert_eq!(document.name, "Füllstand");
        assert_eq!(
            format!("{:?}", document.setup),
            "ds164 modules=2 color=double code=7016 brightness=auto brightness2=3 start=right"
        );
        assert_eq!(document.setup.wiring().0, [("SDI", 11), ("SCK", 13), ("CS1", 10), ("CS2", 14)]);
        assert_eq!(document.frames[0].picture.to_art(), ["RRYG....", ".......R"]);
        assert_eq!([document.frames[0].ms, document.frames[1].ms], [250, 40]);
        let [(Family::Matrix, kept)] = &document.set_aside[..] else { panic!() };
        assert_eq!(kept[0].picture.to_art(), ["#.#", ".#."]);
    }

    #[test]
    fn any_document_comes_back_as_it_was_saved() {
        let mut random = fastrand::Rng::with_seed(6);
        let setups = many_setups(&mut random, 4);
        let mut document = Document::example(setups[0].clone());
        for setup in setups {
            document.change_setup(setup.clone()).unwrap();
            document
                .frames
                .push(Frame::new(random_picture(&setup, &mut random), random.u32(1..9999)));
            document.name = (0..5).map(|_| random.char(..)).collect();
            assert_eq!(read(&write(&document)).as_ref(), Ok(&document));
        }
    }

    #[test]
    fn what_cannot_be_read_is_explained() {
        let cases = [
            ("\"version\": 1", "\"version\": 2", "format version 2"),
            ("\"ledwire\"", "\"other\"", "not a ledwire document"),
            ("\"ds164\"", "\"ds165\"", "there is no device \"ds165\""),
            ("\"7016\"", "\"7017\"", "code cannot be \"7017\""),
            ("\"ms\": 40", "\"ms\": 0", "from 1 to 3600000 ms, not 0"),
            ("\"ms\": 40", "\"ms\": -1", "at line"),
            ("\"width\": 3", "\"width\": 30", "frame 1 do not match"),
            ("\"width\": 3", "\"width\": 4000000000", "past the limit of 512 x 256"),
        ];
        for (from, to, message) in cases {
            let error = read(&VERSION_1.replace(from, to)).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn a_file_cut_off_anywhere_is_refused() {
        let whole = VERSION_1.trim_end();
        for (end, _) in whole.char_indices() {
            assert!(matches!(read(&whole[..end]), Err(FileError::Damaged(_))));
        }
    }
}

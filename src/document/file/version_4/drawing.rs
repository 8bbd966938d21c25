//! Frames and pictures in the file.

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::document::file::parts::{FileError, damaged, encode, load_picture};
use crate::frame::{Detail, Extent, Frame, Picture, RGB};
use crate::limits;

/// How `leds` is packed.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Pixels {
    OneBit,
    TwoChannels,
    Rgb,
}

#[derive(Serialize, Deserialize)]
pub struct StoredPicture {
    width: usize,
    height: usize,
    pixels: Pixels,
    leds: String,
}

impl StoredPicture {
    pub fn new(picture: &Picture) -> Self {
        let Extent { width, height, channels } = picture.extent();
        let pixels = match channels {
            1 => Pixels::OneBit,
            2 => Pixels::TwoChannels,
            _ => Pixels::Rgb,
        };
        Self { width, height, pixels, leds: encode(picture.bytes()) }
    }

    pub fn load(&self, whose: impl std::fmt::Display) -> Result<Picture, FileError> {
        let channels = match self.pixels {
            Pixels::OneBit => 1,
            Pixels::TwoChannels => 2,
            Pixels::Rgb => RGB,
        };
        load_picture(&self.leds, Extent { width: self.width, height: self.height, channels }, whose)
    }
}

#[derive(Serialize, Deserialize)]
pub struct StoredFrame {
    #[serde(default, skip_serializing_if = "is_default")]
    name: Option<String>,
    ms: u32,
    picture: StoredPicture,
    #[serde(default, skip_serializing_if = "is_default")]
    millivolts: Option<u16>,
    #[serde(default, skip_serializing_if = "is_default")]
    letters: u32,
}

impl StoredFrame {
    pub fn new(frame: &Frame) -> Self {
        Self {
            name: frame.name.as_deref().map(str::to_owned),
            ms: frame.ms,
            picture: StoredPicture::new(&frame.picture),
            millivolts: if let Detail::Millivolts(input) = frame.detail {
                Some(input)
            } else {
                None
            },
            letters: if let Detail::Letters(letters) = frame.detail { letters } else { 0 },
        }
    }

    fn load(&self, number: usize) -> Result<Frame, FileError> {
        limits::check_canvas(self.picture.width, self.picture.height)?;
        let detail = match (self.millivolts, self.letters) {
            (Some(input), _) => Detail::Millivolts(input),
            (None, 0) => Detail::None,
            (None, letters) => Detail::Letters(letters),
        };
        Ok(Frame {
            picture: self.picture.load(format_args!("frame {number}"))?.into(),
            detail,
            ms: limits::check_duration(self.ms)?,
            name: self.name.as_deref().map(Into::into),
        })
    }
}

pub fn load(stored: &[StoredFrame]) -> Result<Vec<Frame>, FileError> {
    if stored.is_empty() {
        return damaged("a drawing has no frames");
    }
    let longest = stored.iter().map(|frame| frame.picture.leds.len()).max().unwrap_or(0);
    limits::check_frames(stored.len(), longest / 4 * 3)?;
    stored.iter().zip(1..).map(|(frame, number)| frame.load(number)).collect()
}

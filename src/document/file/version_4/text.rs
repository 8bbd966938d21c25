//! A text in the file: its words and style, and its letters as they were set.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::drawing::StoredPicture;
use super::fields::{StoredFields, StoredKit};
use super::{OwnFonts, is_default};
use crate::device::Family;
use crate::document::file::parts::{FileError, damaged};
use crate::field::Values;
use crate::frame::Ink;
use crate::lettering::{Align, FontId, Size, Typeface, WordBox};
use crate::scene::{Gradient, Lettered, Room, Scroll, Style, Text};

#[derive(Serialize, Deserialize)]
pub struct StoredText {
    pub words: String,
    font: StoredFont,
    #[serde(default, skip_serializing_if = "is_default")]
    size: Size,
    proportional: bool,
    letter_spacing: i8,
    align: Align,
    /// Whether each channel is lit.
    ink: [bool; 2],
    /// Where `ink` cannot say it: red, green and blue.
    #[serde(default, skip_serializing_if = "is_default")]
    color: Option<[u8; 3]>,
    #[serde(default, skip_serializing_if = "is_default")]
    more_colors: Vec<Ink>,
    #[serde(default, skip_serializing_if = "is_default")]
    gradient: Option<StoredGradient>,
    #[serde(default, skip_serializing_if = "is_default")]
    takes_zones: bool,
    inverted: bool,
    covers: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    blinks_colon: bool,
    scroll: Scroll,
    speed: u32,
    enters: bool,
    hold_ms: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    still_ms: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    ribbon_gap: Option<u16>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fields: Option<StoredFields>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    letters: Option<Letters>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredFont {
    Auto,
    BuiltIn(String),
    /// An index into the document's `fonts`.
    Own(usize),
    /// The id is in hex, since JavaScript's numbers could not hold it.
    File {
        name: String,
        id: String,
        pixels: Option<u8>,
    },
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredGradient {
    Across([u8; 3]),
    Down([u8; 3]),
    Rainbow,
}

#[derive(Serialize, Deserialize)]
struct Letters {
    picture: StoredPicture,
    #[serde(default, skip_serializing_if = "is_default")]
    words: Vec<WordBox>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    kit: Option<StoredKit>,
    #[serde(default, skip_serializing_if = "is_default")]
    missing: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    right_to_left: bool,
    set_for: Option<Room>,
}

fn usual_still_ms() -> u32 {
    Style::usual(Family::Matrix).still_ms
}

impl StoredText {
    pub fn new(text: &Text, fonts: &mut OwnFonts) -> Self {
        let style = text.style();
        let lettered = text.lettered();
        let letters = (*lettered != Lettered::default()).then(|| Letters {
            picture: StoredPicture::new(&lettered.banner),
            words: lettered.words.clone(),
            kit: lettered.kit.as_ref().map(StoredKit::new),
            missing: lettered.missing.clone(),
            right_to_left: lettered.is_right_to_left,
            set_for: lettered.room.clone(),
        });
        let mut font = StoredFont::new(&style.typeface, fonts);
        let mut size = style.size;
        // Version 2 had no other size.
        if let (StoredFont::File { pixels, .. }, Size::Pixels(fixed)) = (&mut font, size) {
            (*pixels, size) = (Some(fixed), Size::default());
        }
        Self {
            words: text.words().to_owned(),
            font,
            size,
            proportional: style.proportional,
            letter_spacing: style.letter_spacing,
            align: style.align,
            ink: style.ink.nearest(2).channels(),
            color: (style.ink.nearest(2) != style.ink).then_some(style.ink.0),
            more_colors: style.more_inks.clone(),
            gradient: match style.gradient {
                Gradient::None => None,
                Gradient::Across(Ink(end)) => Some(StoredGradient::Across(end)),
                Gradient::Down(Ink(end)) => Some(StoredGradient::Down(end)),
                Gradient::Rainbow => Some(StoredGradient::Rainbow),
            },
            takes_zones: style.takes_zones,
            inverted: style.inverted,
            covers: style.covers,
            blinks_colon: style.blinks_colon,
            still_ms: Some(style.still_ms).filter(|&ms| ms != usual_still_ms()),
            scroll: style.scroll,
            speed: style.speed,
            enters: style.enters,
            hold_ms: style.hold_ms,
            ribbon_gap: style.ribbon_gap,
            fields: StoredFields::of(text),
            letters,
        }
    }

    pub fn load(self, values: &Values, fonts: &OwnFonts) -> Result<Text, FileError> {
        let size = match self.font {
            StoredFont::File { pixels: Some(pixels), .. } => Size::Pixels(pixels),
            _ => self.size,
        };
        let style = Style {
            typeface: self.font.load(fonts)?,
            size,
            proportional: self.proportional,
            letter_spacing: self.letter_spacing,
            align: self.align,
            ink: self.color.map_or(Ink::of_channels(self.ink), Ink),
            more_inks: self.more_colors,
            gradient: match self.gradient {
                None => Gradient::None,
                Some(StoredGradient::Across(end)) => Gradient::Across(Ink(end)),
                Some(StoredGradient::Down(end)) => Gradient::Down(Ink(end)),
                Some(StoredGradient::Rainbow) => Gradient::Rainbow,
            },
            takes_zones: self.takes_zones,
            inverted: self.inverted,
            covers: self.covers,
            blinks_colon: self.blinks_colon,
            still_ms: self.still_ms.unwrap_or(usual_still_ms()),
            scroll: self.scroll,
            speed: self.speed,
            enters: self.enters,
            hold_ms: self.hold_ms,
            ribbon_gap: self.ribbon_gap,
        };
        let mut text = Text::new(&self.words, style);
        // Before any work is done for each of its colours.
        text.check_limits()?;
        if let Some(fields) = self.fields {
            fields.load(&mut text, values);
        }
        if let Some(Letters { picture, words, kit, missing, right_to_left, set_for }) = self.letters
        {
            text.set_letters(Arc::new(Lettered {
                banner: picture.load("a text")?,
                words,
                kit: kit.map(StoredKit::load).transpose()?,
                missing,
                is_right_to_left: right_to_left,
                room: set_for,
            }));
            if !text.has_its_kit() {
                text.set_letters(Arc::default());
            }
        }
        Ok(text)
    }
}

impl StoredFont {
    fn new(typeface: &Typeface, fonts: &mut OwnFonts) -> Self {
        match typeface {
            Typeface::Auto => Self::Auto,
            Typeface::Fit | Typeface::Sign(_) | Typeface::BuiltIn(_) => {
                Self::BuiltIn(typeface.name().unwrap_or_default().to_owned())
            }
            Typeface::Own(font) => {
                Self::Own(fonts.iter().position(|known| known == font).unwrap_or_else(|| {
                    fonts.push(font.clone());
                    fonts.len() - 1
                }))
            }
            Typeface::Outline { name, id } => {
                Self::File { name: name.clone(), id: format!("{:016x}", id.0), pixels: None }
            }
        }
    }

    fn load(self, fonts: &OwnFonts) -> Result<Typeface, FileError> {
        match self {
            Self::Auto => Ok(Typeface::Auto),
            Self::BuiltIn(name) => Ok(Typeface::named(&name)),
            Self::Own(index) => match fonts.get(index) {
                Some(font) => Ok(Typeface::Own(font.clone())),
                None => damaged(format!("it has no font {index}")),
            },
            Self::File { name, id, .. } => match u64::from_str_radix(&id, 16) {
                Ok(id) => Ok(Typeface::Outline { name, id: FontId(id) }),
                Err(_) => damaged("a font's id is not hex"),
            },
        }
    }
}

//! What fields add to the file: their characters, and the kit that they are set from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::drawing::StoredPicture;
use super::is_default;
use crate::calendar::ENGLISH;
use crate::document::file::parts::{FileError, damaged};
use crate::field::Values;
use crate::lettering::{Kit, Language, Strip};
use crate::limits::MAX_FIELDS;
use crate::scene::Text;

/// No measure of words, or of a glyph, is larger. So a line of them cannot overflow.
const FURTHEST_IN_WORDS: u32 = 1 << 24;
const FURTHEST_IN_GLYPH: u32 = 1 << 15;

#[derive(Serialize, Deserialize)]
pub struct StoredFields {
    #[serde(default, skip_serializing_if = "is_default")]
    characters: String,
    #[serde(default, skip_serializing_if = "is_default")]
    language_letters: String,
    /// Of its days and months, unless that is English.
    #[serde(default, skip_serializing_if = "is_default")]
    language: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub held: Vec<String>,
    /// Only in version 2.
    #[serde(default, skip_serializing)]
    pub samples: BTreeMap<String, String>,
}

impl StoredFields {
    pub fn of(text: &Text) -> Option<Self> {
        Some(Self {
            characters: text.fields()?.characters.clone(),
            language_letters: text.fields()?.language_letters.clone(),
            language: Some(text.fields()?.language)
                .filter(|&language| language != ENGLISH)
                .map(|language| language.code().to_owned()),
            held: text.held_names().map(str::to_owned).collect(),
            samples: BTreeMap::new(),
        })
    }

    /// Before the text has its letters, since its samples decide whether those will do.
    pub fn load(self, text: &mut Text, values: &Values) {
        text.read_fields(&self.characters);
        text.set_language_letters(&self.language_letters);
        let language = self.language.and_then(|code| Language::with_code(&code).ok());
        text.set_language(language.map_or(ENGLISH, |language| language.of_dates));
        let names = match text.template() {
            Some(template) => template.fields().map(|field| field.name.clone()).collect(),
            None => self.held.into_iter().take(MAX_FIELDS).collect::<Vec<_>>(),
        };
        text.show(values.only(&names));
    }
}

#[derive(Serialize, Deserialize)]
pub struct StoredKit {
    pitch: u16,
    words: Vec<StoredStrip>,
    /// One for each of `glyphs`.
    characters: String,
    glyphs: Vec<StoredStrip>,
}

#[derive(Serialize, Deserialize)]
struct StoredStrip {
    picture: StoredPicture,
    x: i32,
    y: i32,
    advance: i32,
    start: i32,
    end: i32,
}

impl StoredKit {
    pub fn new(kit: &Kit) -> Self {
        Self {
            pitch: kit.pitch as u16,
            words: kit.words.iter().map(StoredStrip::new).collect(),
            characters: kit.glyphs.keys().collect(),
            glyphs: kit.glyphs.values().map(StoredStrip::new).collect(),
        }
    }

    pub fn load(self) -> Result<Kit, FileError> {
        let load = |strips: &[StoredStrip], furthest| {
            strips.iter().map(|strip| strip.load(furthest)).collect::<Result<Vec<_>, _>>()
        };
        Ok(Kit {
            words: load(&self.words, FURTHEST_IN_WORDS)?,
            glyphs: self.characters.chars().zip(load(&self.glyphs, FURTHEST_IN_GLYPH)?).collect(),
            pitch: self.pitch.into(),
        })
    }
}

impl StoredStrip {
    fn new(Strip { picture, origin: (x, y), advance, footprint }: &Strip) -> Self {
        let measures = [*x, *y, *advance, footprint.start, footprint.end];
        let [x, y, advance, start, end] = measures.map(|measure| measure as i32);
        Self { picture: StoredPicture::new(picture), x, y, advance, start, end }
    }

    fn load(&self, furthest: u32) -> Result<Strip, FileError> {
        let measures = [self.x, self.y, self.advance, self.start, self.end];
        if measures.iter().any(|measure| measure.unsigned_abs() > furthest) {
            return damaged("a field's glyph lies far outside its line");
        }
        let [x, y, advance, start, end] = measures.map(|measure| measure as isize);
        let picture = self.picture.load("a field's glyph")?;
        Ok(Strip { picture, origin: (x, y), advance, footprint: start..end })
    }
}

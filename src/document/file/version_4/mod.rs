//! Version 4: scenes of items, the values that they refer to, and conditions on those. Version 3 is
//! the same without dates and conditions, and its clocks start as their samples.

mod drawing;
mod fields;
mod level;
mod text;
mod values;
mod version_2;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::parts::{FORMAT, FileError, VERSION, damaged, encode, load_font, load_setup};
use crate::calendar::Zone;
use crate::condition::When;
use crate::controller::UNO;
use crate::device::{Family, Setup};
use crate::document::values::declare;
use crate::document::{Document, Night, SetAside};
use crate::field::Values;
use crate::lean;
use crate::lettering::Language;
use crate::limits;
use crate::scene::{Border, Content, Cue, Item, Place, Scene, Transition};
use drawing::StoredFrame;
use level::StoredLevel;
use text::StoredText;
use values::StoredValues;

/// The users' own bitmap fonts, each once however many texts are set in it.
type OwnFonts = Vec<Arc<[u8]>>;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Serialize, Deserialize)]
pub struct Stored {
    format: String,
    version: u32,
    name: String,
    display: StoredSetup,
    #[serde(default, skip_serializing_if = "StoredValues::is_empty")]
    values: StoredValues,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    languages: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    time_zone: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    clocks_start_as_samples: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    night: Option<StoredNight>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    controls: Vec<String>,
    scenes: Vec<StoredScene>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    fonts: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    set_aside: Vec<StoredSetAside>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    earlier_displays: Vec<StoredSetup>,
}

#[derive(Serialize, Deserialize)]
struct StoredNight {
    when: String,
    percent: u8,
}

#[derive(Serialize, Deserialize)]
struct StoredSetup {
    device: String,
    settings: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "is_default")]
    controller: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pins: Vec<(String, u8)>,
}

#[derive(Serialize, Deserialize)]
struct StoredSetAside {
    family: Family,
    #[serde(default, skip_serializing_if = "StoredValues::is_empty")]
    values: StoredValues,
    scenes: Vec<StoredScene>,
}

#[derive(Serialize, Deserialize)]
struct StoredScene {
    #[serde(default, skip_serializing_if = "is_default")]
    name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    when: String,
    #[serde(default, skip_serializing_if = "is_default")]
    cuts_in: Option<Cue>,
    #[serde(default, skip_serializing_if = "is_default")]
    ms: Option<u32>,
    repeats: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    transition: Option<Transition>,
    #[serde(default, skip_serializing_if = "is_default")]
    levels: Vec<(String, String)>,
    items: Vec<StoredItem>,
}

#[derive(Serialize, Deserialize)]
struct StoredItem {
    #[serde(default, skip_serializing_if = "is_default")]
    when: String,
    #[serde(default, skip_serializing_if = "is_default")]
    place: Option<Place>,
    #[serde(default, skip_serializing_if = "is_default")]
    hidden: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    locked: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    blink_ms: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    frames: Option<Vec<StoredFrame>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text: Option<StoredText>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    level: Option<StoredLevel>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    border: Option<Border>,
}

impl Stored {
    pub fn new(document: &Document) -> Self {
        let mut fonts = OwnFonts::new();
        let mut store = |scenes: &[Scene]| {
            scenes.iter().map(|scene| StoredScene::new(scene, &mut fonts)).collect()
        };
        let scenes = store(&document.scenes);
        let set_aside = document.set_aside.iter();
        let set_aside = set_aside
            .map(|kept| StoredSetAside {
                family: kept.family,
                values: values::store(&kept.values),
                scenes: store(&kept.scenes),
            })
            .collect();
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            name: document.name.clone(),
            display: StoredSetup::new(&document.setup),
            values: values::store(&document.values),
            languages: document.languages.iter().map(|language| language.code.to_owned()).collect(),
            time_zone: document.zone.as_ref().map(|zone| zone.name.clone()),
            clocks_start_as_samples: document.clocks_start_as_samples,
            night: (document.night != Night::NONE).then(|| StoredNight {
                when: document.night.when.written().to_owned(),
                percent: document.night.percent,
            }),
            controls: document.controls.iter().map(|source| source.0.clone()).collect(),
            scenes,
            fonts: fonts.iter().map(|font| encode(font)).collect(),
            set_aside,
            earlier_displays: document.earlier_setups.iter().map(StoredSetup::new).collect(),
        }
    }

    pub fn load(self) -> Result<Document, FileError> {
        let fonts: OwnFonts =
            self.fonts.iter().map(|font| load_font(font)).collect::<Result<_, _>>()?;
        let mut set_aside = Vec::new();
        for StoredSetAside { family, values, scenes } in self.set_aside {
            let (scenes, values) = load_scenes(scenes, &mut When::ALWAYS.clone(), values, &fonts)?;
            set_aside.push(SetAside { family, scenes, values });
        }
        let setup = self.display.load()?;
        let mut night = Night::NONE;
        if let Some(StoredNight { when, percent }) = self.night {
            night = Night { when: load_when(&when, || "the night".to_owned())?, percent };
        }
        let (scenes, values) = load_scenes(self.scenes, &mut night.when, self.values, &fonts)?;
        let languages = self
            .languages
            .iter()
            .map(|code| Language::with_code(code).or_else(|error| damaged(error.to_string())));
        Ok(Document {
            name: self.name,
            setup,
            scenes,
            values,
            languages: languages.collect::<Result<_, _>>()?,
            zone: self.time_zone.as_deref().map(Zone::named).transpose()?,
            night,
            controls: values::load_controls(self.controls)?,
            clocks_start_as_samples: self.clocks_start_as_samples,
            set_aside,
            earlier_setups: self
                .earlier_displays
                .into_iter()
                .map(StoredSetup::load)
                .collect::<Result<_, _>>()?,
        })
    }
}

impl StoredSetup {
    fn new(setup: &Setup) -> Self {
        let settings = setup.settings.texts().map(|(setting, text)| (setting.key.to_owned(), text));
        Self {
            device: setup.device.id.to_owned(),
            settings: lean::gather(settings),
            controller: (*setup.controller != UNO).then(|| setup.controller.id.to_owned()),
            pins: setup.moved_pins.clone(),
        }
    }

    fn load(self) -> Result<Setup, FileError> {
        load_setup(&self.device, &self.settings, self.controller.as_deref(), self.pins)
    }
}

fn load_when(written: &str, whose: impl Fn() -> String) -> Result<When, FileError> {
    When::parse(written).map_err(|error| FileError::Condition { whose: whose(), error })
}

fn load_scenes(
    stored: Vec<StoredScene>,
    night: &mut When,
    values: StoredValues,
    fonts: &OwnFonts,
) -> Result<(Vec<Scene>, Values), FileError> {
    limits::check_range("a playlist's scenes", stored.len(), 1..=limits::MAX_SCENES)?;
    let mut values = values::load(values)?;
    let scenes =
        stored.into_iter().zip(1..).map(|(scene, number)| scene.load(number, &values, fonts));
    let mut scenes = scenes.collect::<Result<Vec<_>, _>>()?;
    declare(&mut scenes, night, &mut values);
    Ok((scenes, values))
}

impl StoredScene {
    fn new(scene: &Scene, fonts: &mut OwnFonts) -> Self {
        Self {
            name: scene.name.clone(),
            when: scene.when.written().to_owned(),
            cuts_in: scene.cuts_in,
            ms: scene.length_ms,
            repeats: scene.repeats,
            transition: Some(scene.transition).filter(|&transition| transition != Transition::CUT),
            levels: scene.levels.clone(),
            items: scene.items.iter().map(|item| StoredItem::new(item, fonts)).collect(),
        }
    }

    fn load(self, number: usize, values: &Values, fonts: &OwnFonts) -> Result<Scene, FileError> {
        let scene = Scene {
            name: self.name,
            items: self
                .items
                .into_iter()
                .map(|item| item.load(number, values, fonts))
                .collect::<Result<_, _>>()?,
            length_ms: self.ms,
            repeats: self.repeats,
            transition: self.transition.unwrap_or(Transition::CUT),
            levels: self.levels,
            when: load_when(&self.when, || format!("scene {number}"))?,
            cuts_in: self.cuts_in,
        };
        scene.check_limits()?;
        Ok(scene)
    }
}

impl StoredItem {
    fn new(item: &Item, fonts: &mut OwnFonts) -> Self {
        Self {
            when: item.when.written().to_owned(),
            place: Some(item.place).filter(|&place| place != Place::WHOLE),
            hidden: item.hidden,
            locked: item.locked,
            blink_ms: item.blink_ms,
            frames: item.frames().map(|frames| frames.iter().map(StoredFrame::new).collect()),
            text: item.text().map(|text| StoredText::new(text, fonts)),
            level: item.level().map(StoredLevel::new),
            border: item.border(),
        }
    }

    fn load(self, scene: usize, values: &Values, fonts: &OwnFonts) -> Result<Item, FileError> {
        let kinds = [
            self.frames.map(|frames| drawing::load(&frames).map(Content::Drawing)),
            self.text.map(|text| text.load(values, fonts).map(Content::Text)),
            self.level.map(|level| level.load().map(Content::Level)),
            self.border.map(|border| Ok(Content::Border(border))),
        ];
        let mut kinds = kinds.into_iter().flatten();
        let (Some(content), None) = (kinds.next().transpose()?, kinds.next()) else {
            return damaged("an item must have either frames, a text, a level or a border");
        };
        let Self { hidden, locked, blink_ms, .. } = self;
        let when = load_when(&self.when, || format!("an item in scene {scene}"))?;
        Ok(Item {
            content,
            place: self.place.unwrap_or(Place::WHOLE),
            hidden,
            locked,
            blink_ms,
            when,
        })
    }
}

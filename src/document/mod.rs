//! A document is a display, its controller, a playlist of scenes, and the values that those show.

mod compiler;
mod conditions;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
pub mod deciding;
pub mod file;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
pub mod generate;
mod languages;
pub mod mark;
mod reel;
mod sources;
pub mod starters;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
pub mod testing;
#[cfg(test)]
mod tests;
pub mod trial;
mod values;
mod warnings;

use std::mem;

pub use compiler::{Compiler, DARK_MS};
pub use conditions::Night;
pub use reel::{Reel, TooManyFrames};
pub use values::FieldsError;

use crate::calendar::Zone;
use crate::condition::{Logic, When};
use crate::device::{Device, Family, Setup};
use crate::field::{Source, Values};
use crate::frame::{DEFAULT_DURATION_MS, Frame, Picture};
use crate::lean;
use crate::lettering::{Fonts, Language, LetteringError, Wanted};
use crate::limits::{self, LimitError};
use crate::scene::playlist::Playlist;
use crate::scene::{Content, Item, Scene, Text};

pub const DEFAULT_NAME: &str = "sign";

#[derive(Debug, Clone, PartialEq)]
pub struct Document {
    pub name: String,
    pub setup: Setup,
    /// Never empty.
    pub scenes: Vec<Scene>,
    /// After a change to these, or to the scenes' fields, call [`Self::declare_values`].
    pub values: Values,
    /// Whose letters its text fields take. With none, those that its words suggest. The first names
    /// days and months.
    pub languages: Vec<&'static Language>,
    /// With none, its clocks never shift.
    pub zone: Option<Zone>,
    pub night: Night,
    /// The parts that work on the whole sign: a button for the next scene, and a light sensor.
    pub controls: Vec<Source>,
    /// As in documents from before a clock that is not set showed dashes. One with a date always does.
    pub clocks_start_as_samples: bool,
    pub set_aside: Vec<SetAside>,
    /// How other devices were last set up, for when they are chosen again.
    pub earlier_setups: Vec<Setup>,
}

/// A sign made for another family of display, kept until one of those is chosen again.
#[derive(Debug, Clone, PartialEq)]
pub struct SetAside {
    pub family: Family,
    pub scenes: Vec<Scene>,
    /// Its own, since a name may mean something else in the sign that took its place.
    pub values: Values,
}

/// Why a text or a level does not show as it is written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ItemsError {
    #[error("{problem}")]
    InOnlyScene { problem: String },
    #[error("scene {number}: {problem}")]
    InScene { number: usize, problem: String },
    #[error("the night: {problem}")]
    InNight { problem: String },
    #[error(transparent)]
    Fields(#[from] FieldsError),
}

impl Document {
    /// Its values have no samples yet.
    pub fn of_scenes(setup: Setup, scenes: Vec<Scene>) -> Self {
        Self::with_values(setup, scenes, Values::default())
    }

    pub fn with_values(setup: Setup, scenes: Vec<Scene>, values: Values) -> Self {
        let mut document = Self { values, ..Self::undeclared(setup, scenes) };
        document.declare_values();
        document
    }

    fn undeclared(setup: Setup, scenes: Vec<Scene>) -> Self {
        Self {
            name: DEFAULT_NAME.to_owned(),
            setup,
            scenes,
            values: Values::default(),
            languages: Vec::new(),
            zone: None,
            night: Night::NONE,
            controls: Vec::new(),
            clocks_start_as_samples: false,
            set_aside: Vec::new(),
            earlier_setups: Vec::new(),
        }
    }

    /// One scene with one drawing.
    pub fn new(setup: Setup, frames: Vec<Frame>) -> Self {
        Self::undeclared(setup, vec![Scene::of_frames(frames)])
    }

    /// One scene with one text, which is still to be lettered.
    pub fn of_text(setup: Setup, text: Text) -> Self {
        Self::of_scenes(setup, vec![Scene::new(vec![Item::new(Content::Text(text))])])
    }

    pub fn example(setup: Setup) -> Self {
        let frames = setup.display.example();
        Self::new(setup, frames)
    }

    pub fn blank(setup: Setup) -> Self {
        let dark = Frame::new(Picture::dark(setup.extent()), DEFAULT_DURATION_MS);
        Self::new(setup, vec![dark])
    }

    pub fn playlist(&self) -> Playlist<'_> {
        Playlist {
            setup: &self.setup,
            scenes: &self.scenes,
            night_percent: self.night.percent_now(),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.scenes.iter().flat_map(|scene| &scene.items)
    }

    /// The frames of a document that is one drawing and no more.
    pub fn lone_drawing(&self) -> Option<&[Frame]> {
        let [scene] = &self.scenes[..] else { return None };
        let is_bare =
            scene.items.len() == 1 && scene.has_usual_settings() && self.night.when.is_always();
        scene.plain_frames().filter(|_| is_bare)
    }

    /// What stands for it in a list.
    pub fn cover(&self) -> (Setup, Frame) {
        let mut resting = self.scenes.iter().map(|scene| scene.at_rest(&self.setup, 0, 0));
        let first = || self.scenes[0].at_rest(&self.setup, 0, 0);
        (self.setup.clone(), resting.find(|frame| !frame.picture.is_dark()).unwrap_or_else(first))
    }

    pub fn is_example(&self) -> bool {
        self.lone_drawing().is_some_and(|frames| frames == self.setup.display.example())
            && !self.scenes[0].items[0].locked
    }

    /// Whether it is only the example, or one dark picture.
    pub fn is_disposable(&self) -> bool {
        (self.lone_drawing().is_some() && self.scenes[0].is_blank()) || self.is_example()
    }

    /// As it was last set up, or else with its defaults, on this document's controller.
    pub fn setup_for(&self, device: &'static Device) -> Setup {
        let mut known = [&self.setup].into_iter().chain(&self.earlier_setups);
        let setup = known.find(|setup| setup.device == device).cloned();
        setup.unwrap_or_else(|| Setup::new(device)).on(self.setup.controller)
    }

    /// Moves to another device or other settings, and loses nothing. Texts then need lettering.
    pub fn change_setup(&mut self, setup: Setup) {
        let old_family = self.setup.device.family;
        let family = setup.device.family;
        let is_example = self.is_example();
        if family != old_family || is_example {
            let kept = self.set_aside.iter().position(|kept| kept.family == family);
            let (scenes, values) = match kept.map(|index| self.set_aside.remove(index)) {
                Some(SetAside { scenes, values, .. }) => (scenes, values),
                None => (vec![Scene::of_frames(setup.display.example())], Values::default()),
            };
            let mut left = SetAside {
                family: old_family,
                scenes: mem::replace(&mut self.scenes, scenes),
                values: mem::replace(&mut self.values, values),
            };
            // The night stays, and so do its values.
            for name in self.night.when.logic().iter().flat_map(Logic::names) {
                left.values.get(&name).inspect(|&own| self.values.declare(&name, own.clone()));
            }
            values::declare(&mut left.scenes, &mut When::ALWAYS.clone(), &mut left.values);
            if !is_example {
                self.set_aside.push(left);
            }
        }
        self.replace_setup(setup);
        self.declare_values();
    }

    /// As [`Self::change_setup`], but the scenes stay whatever they are.
    pub fn replace_setup(&mut self, setup: Setup) {
        let height = self.setup.extent().height;
        let left = mem::replace(&mut self.setup, setup);
        self.earlier_setups.retain(|earlier| earlier.device != self.setup.device);
        if left.device != self.setup.device && left != Setup::new(left.device).on(left.controller) {
            self.earlier_setups.push(left);
        }
        if self.setup.extent().height != height {
            self.scenes.iter_mut().for_each(|scene| scene.mind_border(&self.setup));
        }
        self.send_levels_as_needed();
    }

    /// Whether any scene has a brightness or a blink of its own, on this display.
    pub fn has_scene_levels(&self) -> bool {
        self.scenes.iter().any(|scene| scene.levels_for(&self.setup).next().is_some())
    }

    /// Whether its brightness or its blink changes as it plays, on this display.
    pub fn varies_levels(&self) -> bool {
        self.has_scene_levels() || (self.night.dims() && self.setup.levels().next().is_some())
    }

    /// Frames all have one shape, so if one must carry its levels, all must.
    pub fn send_levels_as_needed(&mut self) {
        if self.varies_levels() {
            let at_night =
                self.night.dims().then(|| self.setup.dimmer_settings(self.night.percent));
            let at_night = at_night.iter().flatten().map(|(key, value)| (*key, &**value));
            let levels = self.scenes.iter().flat_map(|scene| &scene.levels);
            let levels =
                lean::distinct(levels.map(|(key, value)| (&**key, &**value)).chain(at_night));
            self.setup = levels
                .into_iter()
                .fold(self.setup.clone(), |setup, level| setup.ready_for(&[level]));
        }
    }

    /// The texts whose letters were not set for the area that they now have.
    pub fn unlettered(&self) -> impl Iterator<Item = &Item> {
        self.items().filter(|item| needs_lettering(item, &self.setup))
    }

    /// Sets those texts, and returns what `fonts` lacks to finish them.
    pub fn letter(&mut self, fonts: &Fonts) -> Result<Vec<Wanted>, LetteringError> {
        // A text's sample decides which glyphs it needs.
        self.declare_values();
        self.share_languages();
        let mut wanted = Vec::new();
        for item in self.scenes.iter_mut().flat_map(|scene| &mut scene.items) {
            let area = item.area(&self.setup);
            if needs_lettering(item, &self.setup)
                && let Some(text) = item.text_mut()
            {
                wanted.extend(text.letter(area, fonts)?);
            }
        }
        Ok(lean::distinct(wanted))
    }

    pub fn check_limits(&self) -> Result<(), LimitError> {
        limits::check_range("a playlist's scenes", self.scenes.len(), 1..=limits::MAX_SCENES)?;
        self.scenes.iter().try_for_each(Scene::check_limits)?;
        limits::check_range("the night's brightness", self.night.percent, 0..=100)?;
        self.check_room_for(0)
    }

    /// Drawings count together, and as large as the display, which they become when drawn on.
    pub fn check_room_for(&self, more_frames: usize) -> Result<(), LimitError> {
        let mut count = more_frames;
        let mut largest = self.setup.extent();
        for frame in self.items().filter_map(Item::frames).flatten() {
            count += 1;
            largest = largest.union(frame.picture.extent());
        }
        limits::check_frames(count, largest.byte_count())
    }

    pub fn check_texts(&self) -> Result<(), ItemsError> {
        for (scene, number) in self.scenes.iter().zip(1..) {
            let mut whens = [&scene.when].into_iter().chain(scene.visible().map(|item| &item.when));
            let of_conditions = whens.find_map(|when| Some(when.problem()?.to_string()));
            if let Some(problem) =
                of_conditions.or_else(|| scene.visible().find_map(|item| item.problem(&self.setup)))
            {
                return Err(if self.scenes.len() == 1 {
                    ItemsError::InOnlyScene { problem }
                } else {
                    ItemsError::InScene { number, problem }
                });
            }
        }
        if let Some(problem) = self.night.when.problem() {
            return Err(ItemsError::InNight { problem: problem.to_string() });
        }
        Ok(self.check_fields()?)
    }
}

fn needs_lettering(item: &Item, setup: &Setup) -> bool {
    setup.device.family == Family::Matrix
        && !item.hidden
        && item.text().is_some_and(|text| text.needs_lettering(item.area(setup)))
}

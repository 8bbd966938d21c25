//! Scenes: stacks of items that stay editable, and what they show at any time.

mod border;
mod canvas;
mod effect;
mod item;
mod layout;
mod level;
mod place;
pub mod playlist;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod text;
mod transition;
mod typing;

use std::ops::RangeInclusive;

use ledwire_runtime::sequencer::Timing;

pub use border::{Border, BorderLook};
pub use effect::{Effect, Pattern};
pub use item::{Content, Item};
pub use level::{Direction, History, Level, LevelStyle, Look};
pub use place::Place;
pub use text::{COLON_MS, Gradient, Lettered, Room, SPEEDS, Scroll, Style, Text, Travel};
pub use transition::Transition;

use crate::condition::When;
use crate::device::Setup;
use crate::frame::{Frame, Picture};
use crate::limits::{self, LimitError};

pub const REPEATS: RangeInclusive<u32> = 1..=1000;
/// How long a scene lasts if nothing in it says.
const STILL_MS: u64 = 1000;
/// How long the page lets something new stand, so that it can be taken in.
pub const SEEN_MS: u32 = 3000;
/// The time until something changes that never does.
const NEVER: u64 = u64::MAX;

#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    /// May be empty.
    pub name: String,
    /// From the bottom to the top. Never empty.
    pub items: Vec<Item>,
    /// With none, one pass of the longest item.
    pub length_ms: Option<u32>,
    pub repeats: u32,
    /// How it takes over from the scene before. That time comes before its own.
    pub transition: Transition,
    /// The display's brightness and blink settings where they differ in this scene, by key.
    pub levels: Vec<(String, String)>,
    pub when: When,
    /// With one, it takes no turn in the playlist.
    pub cuts_in: Option<Cue>,
}

/// What makes a scene cut in, play its repeats and hand back.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cue {
    /// Its condition comes true.
    WhenTrue,
    /// One of its numbers or texts changes, while its condition holds.
    OnChange,
}

impl Scene {
    pub fn new(items: Vec<Item>) -> Self {
        Self {
            name: String::new(),
            items,
            length_ms: None,
            repeats: 1,
            transition: Transition::CUT,
            levels: Vec::new(),
            when: When::ALWAYS,
            cuts_in: None,
        }
    }

    pub fn of_frames(frames: Vec<Frame>) -> Self {
        Self::new(vec![Item::drawing(frames)])
    }

    /// Its name or, with none, what it says.
    pub fn title(&self) -> &str {
        let mut words = self.visible().filter_map(|item| Some(item.text()?.words().trim()));
        if self.name.is_empty() {
            words.find(|words| !words.is_empty()).unwrap_or("")
        } else {
            &self.name
        }
    }

    /// The frames of a scene that is nothing but one plain drawing.
    pub fn plain_frames(&self) -> Option<&[Frame]> {
        let mut visible = self.visible();
        let only = visible.next().filter(|_| visible.next().is_none())?;
        let is_plain =
            only.place == Place::WHOLE && only.blink_ms.is_none() && only.when.is_always();
        only.frames().filter(|_| is_plain)
    }

    /// Whether it holds one dark picture, which nobody would miss.
    pub fn is_blank(&self) -> bool {
        let is_dark = matches!(self.plain_frames(), Some([only]) if only.picture.is_dark());
        is_dark && matches!(&self.items[..], [only] if !only.locked)
    }

    /// Whether it is as [`Self::new`] makes it, but for its items.
    pub fn has_usual_settings(&self) -> bool {
        let is_timed = self.length_ms.is_some() || self.repeats > 1 || self.has_transition();
        !is_timed && self.name.is_empty() && self.levels.is_empty() && self.always_plays()
    }

    pub fn always_plays(&self) -> bool {
        self.when.is_always() && self.cuts_in.is_none()
    }

    /// Whether it takes its turn, with the samples.
    pub fn plays(&self) -> bool {
        self.when.is_met() && self.cuts_in.is_none()
    }

    /// The names of the values whose change makes it cut in. A time changes by itself, so it is none of them.
    pub fn watched(&self) -> Vec<&str> {
        let fields = self.visible().flat_map(Item::fields).filter(|field| !field.kind.is_time());
        let names =
            fields.map(|field| &*field.name).filter(|_| self.cuts_in == Some(Cue::OnChange));
        crate::lean::distinct(names)
    }

    pub fn has_transition(&self) -> bool {
        self.transition.effect != Effect::Cut
    }

    /// The length of one repeat.
    pub fn pass_ms(&self, setup: &Setup) -> u64 {
        let longest = || self.visible().map(|item| item.pass_ms(setup)).max();
        self.length_ms.map(u64::from).or_else(longest).unwrap_or(STILL_MS)
    }

    /// With its transition and all its repeats.
    pub fn duration_ms(&self, setup: &Setup) -> u64 {
        self.timing(setup).duration_ms()
    }

    fn timing(&self, setup: &Setup) -> Timing {
        Timing {
            transition_ms: self.transition.duration_ms(setup),
            pass_ms: self.pass_ms(setup),
            repeats: self.repeats.into(),
        }
    }

    /// What shows `ms` into a pass. Items that are shorter than the scene go round again.
    pub fn compose(&self, setup: &Setup, ms: u64) -> Frame {
        let shown = self.shown().filter(|item| !item.is_blinked_off(ms));
        self.stack(setup, ms, shown.map(|item| (item, item.step_at(setup, ms).index)))
    }

    /// How long from `ms` into a pass until one of its items changes.
    fn unchanged_for_ms(&self, setup: &Setup, ms: u64) -> u64 {
        self.shown().map(|item| item.unchanged_for_ms(setup, ms)).min().unwrap_or(NEVER)
    }

    /// Every item where it is best seen. One shows whatever its condition, and if it is a drawing, the given frame.
    pub fn at_rest(&self, setup: &Setup, chosen: usize, frame: usize) -> Frame {
        let visible = self.items.iter().enumerate().filter(|(_, item)| !item.hidden);
        let visible = visible.filter(|&(index, item)| item.when.is_met() || index == chosen);
        let steps = visible.map(|(index, item)| match item.frames() {
            Some(_) if index == chosen => (item, frame),
            _ => (item, item.resting_step(setup)),
        });
        self.stack(setup, 0, steps)
    }

    fn stack<'a>(
        &self,
        setup: &Setup,
        ms: u64,
        steps: impl Iterator<Item = (&'a Item, usize)>,
    ) -> Frame {
        let steps: Vec<_> = steps.collect();
        // Sharing the picture keeps a stroke on a large display quick.
        if let ([(_, step)], Some(frames)) = (&steps[..], self.plain_frames())
            && (!frames[*step].picture.extent().is_rgb() || setup.extent().is_rgb())
        {
            return frames[*step].clone();
        }
        let mut frame = Frame::from(&Picture::dark(setup.extent()));
        for (item, step) in steps {
            item.paint(setup, step, ms, &mut frame);
        }
        frame
    }

    pub fn visible(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| !item.hidden)
    }

    /// With the samples.
    fn shown(&self) -> impl Iterator<Item = &Item> {
        self.visible().filter(|item| item.when.is_met())
    }

    /// Its levels by their settings' keys, less any that belong to another display.
    pub fn levels_for(&self, setup: &Setup) -> impl Iterator<Item = (&str, &str)> {
        self.levels.iter().filter_map(|(key, value)| {
            let setting = setup.levels().find(|setting| setting.level == Some(key))?;
            setting.takes(value).then_some((setting.key, &**value))
        })
    }

    /// `setup` with this scene's levels.
    pub fn setup(&self, setup: &Setup) -> Setup {
        let levels: Vec<_> = self.levels_for(setup).collect();
        if levels.is_empty() {
            return setup.clone();
        }
        setup.with(&levels).unwrap_or_else(|_| setup.clone())
    }

    pub fn check_limits(&self) -> Result<(), LimitError> {
        limits::check_range("a scene's items", self.items.len(), 1..=limits::MAX_ITEMS)?;
        limits::check_range("a scene's repeats", self.repeats, REPEATS)?;
        limits::check_time("a transition", self.transition.ms, Transition::LENGTHS_MS)?;
        if let Some(ms) = self.length_ms {
            limits::check_time("a scene's length", ms, limits::DURATION_MS)?;
        }
        self.items.iter().try_for_each(Item::check_limits)
    }
}

/// Which of an item's frames or positions shows, and for how much longer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Step {
    pub index: usize,
    pub left_ms: u64,
}

impl Step {
    const STILL: Self = Self { index: 0, left_ms: NEVER };
}

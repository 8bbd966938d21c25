//! A document's conditions: its scenes', its items' and its night's.

use ledwire_runtime::sequencer::Sequencer;

use super::Document;
use crate::condition::{Logic, When, cases};
use crate::field::{Field, Reading, Value};
use crate::scene::{Cue, Scene};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Night {
    /// With no condition, it is never night.
    pub when: When,
    /// Of the day's brightness. At 0 the display is dark.
    pub percent: u8,
}

impl Night {
    pub const NONE: Self = Self { when: When::ALWAYS, percent: 25 };

    /// `None` by day.
    pub fn percent_now(&self) -> Option<u8> {
        (!self.when.is_always() && self.when.is_met()).then_some(self.percent)
    }

    pub fn dims(&self) -> bool {
        !self.when.is_always() && self.percent > 0
    }
}

/// What may not be meant. None of it stops an export.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Doubt {
    #[error("scene {0} can never play, as its condition is never met")]
    NeverMet(usize),
    #[error("scene {0} can never play: to cut in, it needs a condition that can come true")]
    NoCondition(usize),
    #[error("scene {0} can never play: to cut in, it needs a number or a text that can change")]
    NothingWatched(usize),
    #[error("at times nothing plays, and the display is dark: first {0}")]
    Gap(String),
    #[error("this display has no brightness, so at night it can only be off")]
    NoDimmer,
}

/// Every condition, even that of an item that is hidden.
pub(super) fn all<'a>(scenes: &'a [Scene], night: &'a When) -> impl Iterator<Item = &'a When> {
    let of_items = scenes.iter().flat_map(|scene| &scene.items).map(|item| &item.when);
    scenes.iter().map(|scene| &scene.when).chain(of_items).chain([night])
}

pub(super) fn settle(scenes: &mut [Scene], night: &mut When, values: &[(Field, Value)]) {
    When::settle(scenes.iter_mut().map(|scene| &mut scene.when), values);
    When::settle([night].into_iter(), values);
    for scene in scenes {
        When::settle(scene.items.iter_mut().map(|item| &mut item.when), values);
    }
}

impl Document {
    /// Those that a run time works out.
    pub fn logics(&self) -> impl Iterator<Item = Logic> {
        let of_items = self.scenes.iter().flat_map(Scene::visible).map(|item| &item.when);
        let of_scenes = self.scenes.iter().map(|scene| &scene.when);
        of_scenes.chain(of_items).chain([&self.night.when]).filter_map(When::logic)
    }

    /// Whether anything shows only at times.
    pub fn decides(&self) -> bool {
        self.logics().next().is_some() || self.scenes.iter().any(|scene| scene.cuts_in.is_some())
    }

    /// For each scene, the numbers whose change makes it cut in. A condition starts as not met.
    pub fn cues(&self) -> Vec<Vec<i32>> {
        self.scenes.iter().map(|scene| self.watched_by(scene).chain([0]).collect()).collect()
    }

    fn watched_by(&self, scene: &Scene) -> impl Iterator<Item = i32> {
        scene.watched().into_iter().filter_map(|name| {
            Reading::Own.of(&self.values.sample(&Field::of_kind(name, self.values.get(name)?.kind)))
        })
    }

    /// As a run time does before each render. `cues` are what [`Self::cues`] gave, and are kept up.
    pub fn let_cut_in(&self, sequencer: &mut Sequencer, cues: &mut [Vec<i32>]) {
        for (index, (scene, last)) in self.scenes.iter().zip(cues).enumerate() {
            let Some(cue) = scene.cuts_in.filter(|_| !sequencer.makes_wait(index)) else {
                continue;
            };
            let has_come_true =
                cue == Cue::WhenTrue && !scene.when.is_always() && scene.when.is_met();
            let now = Vec::from_iter(self.watched_by(scene).chain([has_come_true.into()]));
            if std::mem::replace(last, now) != *last && scene.when.is_met() {
                sequencer.cut_in(index);
            }
        }
    }

    /// It tries many times and values, so it is slow.
    pub fn doubts(&self) -> Vec<Doubt> {
        let samples = self.fields();
        let never = |(scene, number): (&Scene, usize)| match (scene.cuts_in, scene.when.logic()) {
            _ if scene.when.problem().is_some() => None,
            (Some(Cue::WhenTrue), None) => Some(Doubt::NoCondition(number)),
            (Some(Cue::OnChange), _) if scene.watched().is_empty() => {
                Some(Doubt::NothingWatched(number))
            }
            (_, logic) => cases::never_holds(&logic?, &samples).then_some(Doubt::NeverMet(number)),
        };
        let mut doubts = Vec::from_iter(self.scenes.iter().zip(1..).filter_map(never));
        let in_turn = self.scenes.iter().filter(|scene| scene.cuts_in.is_none());
        let logics = in_turn.map(|scene| scene.when.logic().unwrap_or_else(Logic::always));
        let is_meant = self.night.when.logic().filter(|_| self.night.percent == 0);
        doubts.extend(cases::first_gap(logics.chain(is_meant).collect(), &samples).map(Doubt::Gap));
        if self.night.dims() && self.setup.dimmer_settings(0).is_empty() {
            doubts.push(Doubt::NoDimmer);
        }
        doubts
    }
}

//! Keeps the sequencer to a controller's clock, which wraps.
#![cfg(feature = "time")]

use super::frame::Frame;
use super::player::Runtime;
use super::schema::*;
use super::sequencer::{Scenes, Sequencer, Timing};

pub struct Playhead {
    pub sequencer: Sequencer,
    /// When its pass began; `None` for the next render's time.
    started_ms: Option<u32>,
}

impl Playhead {
    pub const AT_0: Self = Self { sequencer: Sequencer::START, started_ms: Some(0) };

    pub fn restart(&mut self) {
        self.sequencer.rewind();
        self.started_ms = None;
    }

    #[cfg(feature = "scenes")]
    pub fn cut_in(&mut self, scene: usize) {
        self.sequencer.cut_in(scene);
        self.started_ms = None;
    }
}

impl<const NUMBERS: usize, const TEXTS: usize> Scenes for Runtime<'_, NUMBERS, TEXTS> {
    fn count(&self) -> usize {
        self.tables.u16(header::PLAYLIST_LENGTH).max(1).into()
    }

    #[cfg(feature = "scene-conditions")]
    fn plays(&self, scene: usize) -> bool {
        self.tables.size_of(contents::SCENE) <= scene::WHEN
            || self.holds(self.scene(scene), scene::WHEN)
    }

    fn timing(&self, scene: usize) -> Timing {
        let record = self.scene(scene);
        let pass_ms = record.u32(scene::PASS_MS).max(1);
        #[cfg(feature = "growth")]
        let pass_ms = match record.u8(scene::GROWS) {
            0 => pass_ms,
            _ => pass_ms.max(self.longest_text_ms(scene)),
        };
        Timing {
            transition_ms: record.u16(scene::TRANSITION_MS).into(),
            pass_ms: pass_ms.into(),
            repeats: record.u16(scene::REPEATS).max(1).into(),
        }
    }
}

impl<'a, const NUMBERS: usize, const TEXTS: usize> Runtime<'a, NUMBERS, TEXTS> {
    /// Of the scene that was last rendered, from 0; `None` while no scene plays.
    pub fn scene_number(&self) -> Option<usize> {
        (!self.playhead.sequencer.is_idle).then_some(self.playhead.sequencer.scene)
    }

    /// Whether a pass has ended since this was last asked.
    pub fn take_end_of_pass(&mut self) -> bool {
        core::mem::take(&mut self.playhead.sequencer.has_ended_pass)
    }

    /// The scene plays with its repeats, and then hands back.
    #[cfg(feature = "scenes")]
    pub fn show_once(&mut self, scene: u16) {
        let Sequencer { scene: now, resumes, .. } = self.playhead.sequencer;
        if resumes.is_none() || now != usize::from(scene) {
            self.playhead.cut_in(scene.into());
            self.has_changed = true;
        }
    }

    /// Ends the scene that plays, and any hold on it.
    #[cfg(feature = "scenes")]
    pub fn next_scene(&mut self) {
        let mut sequencer = self.playhead.sequencer;
        sequencer.skip(self);
        self.playhead = Playhead { sequencer, started_ms: None };
        self.has_changed = true;
    }

    #[cfg(feature = "any-tables")]
    pub fn is_night(&self) -> bool {
        self.night.is_some()
    }

    /// The brightness of the scene that was last rendered, if scenes have their own and the display is scanned.
    #[cfg(feature = "scan-levels")]
    pub fn scan_percent(&self) -> Option<u8> {
        let percent = self.scene(self.playhead.sequencer.scene).u8(scene::SCAN_PERCENT);
        (self.tables.size_of(contents::SCENE) > scene::SCAN_PERCENT && percent > 0)
            .then_some(percent)
    }

    /// Repeats one scene or, with `None`, plays them all. What already shows goes on as it was.
    pub fn hold(&mut self, scene: Option<u16>) {
        let (scene, sequencer) = (scene.map(usize::from), &mut self.playhead.sequencer);
        if scene != sequencer.is_held.then_some(sequencer.resumes.unwrap_or(sequencer.scene)) {
            (sequencer.is_held, sequencer.resumes) = (scene.is_some(), scene);
            self.restart();
        }
    }

    /// How long the playlist takes with the values as they are.
    #[cfg(feature = "any-tables")]
    pub fn playlist_ms(&self) -> u64 {
        self.start_ms(self.count())
    }

    /// Moves on to the pass that `now_ms` lies in, and returns how long that has left.
    pub(super) fn advance(&mut self, now_ms: u32) -> u32 {
        let Playhead { mut sequencer, started_ms } = self.playhead;
        let mut ms = now_ms.wrapping_sub(started_ms.unwrap_or(now_ms));
        if (ms as i32) < 0 {
            // Time has gone back.
            sequencer.rewind();
            ms = now_ms;
        }
        let left_ms = sequencer.seek(self, ms.into());
        let started_ms = (!sequencer.is_idle).then_some(now_ms.wrapping_sub(sequencer.ms as u32));
        self.playhead = Playhead { sequencer, started_ms };
        left_ms as u32
    }

    pub(super) fn draw_playing(&self, frame: &mut Frame<'a, '_>) -> u32 {
        let (scene, ms) = (self.playhead.sequencer.scene, self.playhead.sequencer.ms as u32);
        #[cfg(feature = "scene-conditions")]
        if self.playhead.sequencer.is_idle {
            return u32::MAX;
        }
        #[cfg(feature = "night")]
        if self.night.is_some_and(|night| night.u8(night::IS_DARK) != 0) {
            return u32::MAX;
        }
        #[cfg(feature = "transitions")]
        if self.playhead.sequencer.pass == 0 {
            let (views, left_ms) = super::transition::View::at(self.scene(scene), ms);
            let before = self.before(scene);
            let pictures = [(before, self.timing(before).pass_ms as u32 - 1), (scene, 0)];
            for (view, (scene, ms)) in views.into_iter().zip(pictures) {
                frame.view = view;
                if view.is_some() {
                    self.draw_scene(frame, scene, ms);
                }
            }
            return left_ms;
        }
        self.draw_scene(frame, scene, ms)
    }

    #[cfg(feature = "growth")]
    fn longest_text_ms(&self, scene: usize) -> u32 {
        let texts = self.items(scene, 0).filter(|item| item.record.u8(item::KIND) == kind::TEXT);
        texts.map(|item| self.with_text(&item, &mut |text| text.pass_ms())).max().unwrap_or(0)
    }
}

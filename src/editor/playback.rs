//! The playhead. Playback keeps to the clock: a late tick skips ahead instead of slowing it.

use std::fmt;
use std::sync::Arc;

use ledwire_runtime::sequencer::Sequencer;

use super::Editor;
use crate::device::Setup;
use crate::document::Document;
use crate::frame::{Frame, Picture};
use crate::scene::playlist::{Moment, Playlist};

/// So that the running time moves while a still scene shows.
const LONGEST_TICK_MS: u32 = 250;

/// Changes a copy of the document, which shows in its place: with other values than the samples, say.
#[derive(Clone)]
pub struct Followed(Arc<dyn Fn(&mut Document) + Send + Sync>);

impl Followed {
    pub fn new(change: impl Fn(&mut Document) + Send + Sync + 'static) -> Self {
        Self(Arc::new(change))
    }
}

impl fmt::Debug for Followed {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Followed")
    }
}

pub struct Playback {
    /// When the playhead was where it is.
    clock_ms: f64,
    /// It goes round the current scene alone, as it does while a text is typed.
    is_rehearsal: bool,
    /// The playhead follows it, but for a rehearsal.
    sequencer: Sequencer,
    /// For each scene, what its cue last was.
    cues: Vec<Vec<i32>>,
}

impl Playback {
    fn new(clock_ms: f64, is_rehearsal: bool) -> Self {
        Self { clock_ms, is_rehearsal, sequencer: Sequencer::START, cues: Vec::new() }
    }
}

/// Frames that look alike must be equal, or the page would paint them again.
pub fn look_of(frame: Frame) -> Frame {
    Frame { name: None, ..frame.lasting(1) }
}

impl Editor {
    /// The document with the values that are followed.
    pub fn playing(&self) -> &Document {
        self.with_followed.as_ref().unwrap_or(self.document())
    }

    pub(super) fn take_followed(&mut self) {
        self.with_followed = self.followed.as_ref().map(|Followed(change)| {
            let mut document = self.document().clone();
            change(&mut document);
            document
        });
    }

    /// The display with the brightness that it has now.
    pub fn shown_setup(&self) -> Setup {
        self.playing().playlist().setup_of(self.state.scene)
    }

    /// What the display shows: the playhead's frame or, while editing, every item at rest. Only while
    /// the playlist plays is it ever dark for the night, or for want of a scene.
    pub fn shown(&self) -> Frame {
        let document = self.playing();
        let frame = match (self.playhead_ms, self.playback.as_ref().filter(|own| !own.is_rehearsal))
        {
            (Some(_), Some(playback)) if playback.sequencer.is_idle => {
                Frame::from(&Picture::dark(self.extent()))
            }
            (Some(_), Some(_)) => document.playlist().compose(self.moment()),
            (Some(_), None) => {
                Playlist { night_percent: None, ..document.playlist() }.compose(self.moment())
            }
            (None, _) => self.at_rest(),
        };
        look_of(frame)
    }

    pub(super) fn at_rest(&self) -> Frame {
        let document = self.playing();
        document.scenes[self.state.scene].at_rest(&document.setup, self.state.item, self.current())
    }

    /// The playhead or, while editing, the start of the current frame.
    pub fn moment(&self) -> Moment {
        let setup = &self.document().setup;
        let scene = &self.playing().scenes[self.state.scene];
        let ms = match self.playhead_ms {
            // An edit may have made the scene shorter.
            Some(ms) => ms % scene.duration_ms(setup),
            None => {
                let earlier = self.frames().iter().take(self.current());
                let frame_ms: u64 = earlier.map(|frame| u64::from(frame.ms)).sum();
                scene.transition.duration_ms(setup) + frame_ms.min(scene.pass_ms(setup) - 1)
            }
        };
        Moment { scene: self.state.scene, ms }
    }

    /// From the start of the playlist.
    pub fn elapsed_ms(&self) -> u64 {
        let Moment { scene, ms } = self.moment();
        self.playing().playlist().start_ms(scene)
            + if self.playing().scenes[scene].plays() { ms } else { 0 }
    }

    /// When the next tick is due, if anything is playing.
    pub fn next_tick_ms(&self) -> Option<f64> {
        let clock_ms = self.playback.as_ref()?.clock_ms;
        let unchanged_ms = self.playing().playlist().unchanged_for_ms(self.moment());
        Some(clock_ms + f64::from(unchanged_ms.min(LONGEST_TICK_MS)))
    }

    pub fn is_moving(&self) -> bool {
        self.playback.is_some()
    }

    pub(super) fn play(&mut self, now_ms: f64) {
        self.state.span = None;
        self.playhead_ms = Some(self.moment().ms);
        let mut playback = Playback { cues: self.playing().cues(), ..Playback::new(now_ms, false) };
        // So a scene that cuts in can be tried.
        let resumes = self.scene().cuts_in.map(|_| 0);
        let (place, _) = self.playing().playlist().place(self.moment());
        // If its scene is passed over, the next one starts with its transition.
        let pass = if self.moment().ms == 0 { 0 } else { place.pass };
        playback.sequencer = Sequencer { is_held: false, resumes, pass, ..place };
        self.playback = Some(playback);
        self.tick(now_ms);
    }

    /// A scene in which nothing moves needs no clock.
    pub(super) fn rehearse(&mut self, now_ms: f64) {
        let setup = &self.document().setup;
        // A text that waits for its letters may turn out to move.
        if !self.wanted.is_empty() || self.scene().visible().any(|item| item.changes(setup)) {
            self.playhead_ms = Some(self.moment().ms);
            self.playback = Some(Playback::new(now_ms, true));
        } else {
            self.playhead_ms = None;
            self.playback = None;
        }
    }

    pub(super) fn stay(&mut self, now_ms: f64) {
        if self.frames().len() > 1 {
            self.playback = None;
        } else if self.is_moving() {
            self.rehearse(now_ms);
        }
    }

    /// Once letters have arrived, a rehearsal ends if nothing moves after all.
    pub(super) fn review_rehearsal(&mut self) {
        if let Some(Playback { clock_ms, is_rehearsal: true, .. }) = self.playback {
            self.rehearse(clock_ms);
        }
    }

    pub(super) fn tick(&mut self, now_ms: f64) {
        let Some(mut playback) = self.playback.take() else { return };
        let passed_ms = (now_ms - playback.clock_ms).max(0.0).floor();
        playback.clock_ms += passed_ms;
        let playlist = self.playing().playlist();
        if playback.is_rehearsal {
            let Moment { scene, ms } = self.moment();
            let into_pass_ms = playlist.ms_into_pass(Moment { scene, ms: ms + passed_ms as u64 });
            self.go_to_pass(into_pass_ms.unwrap_or(0));
        } else {
            let place = &mut playback.sequencer;
            if place.scene.max(place.resumes.unwrap_or(0)) >= playlist.scenes.len() {
                place.rewind();
            }
            // What comes after a dark time starts now.
            place.seek(&playlist, if place.is_idle { 0 } else { place.ms + passed_ms as u64 });
            self.playing().let_cut_in(place, &mut playback.cues);
            place.seek(&playlist, place.ms);
            self.go_to(playlist.moment_of(*place));
        }
        self.playback = Some(playback);
    }

    /// For the next scene that plays, as the sign would. Playback sees to that itself.
    pub(super) fn leave_scene(&mut self) {
        let mut place = Sequencer { scene: self.state.scene, ..Sequencer::START };
        place.seek(&self.document().playlist(), 0);
        if !place.is_idle && self.playback.as_ref().is_none_or(|own| own.is_rehearsal) {
            self.select_scene(place.scene);
            self.playhead_ms = None;
            self.review_rehearsal();
        }
    }

    /// To a time in the current scene's first pass.
    pub(super) fn go_to_pass(&mut self, ms: u64) {
        let transition_ms = self.scene().transition.duration_ms(&self.document().setup);
        self.go_to(Moment { scene: self.state.scene, ms: transition_ms + ms });
    }

    pub(super) fn go_to(&mut self, moment: Moment) {
        let moment = Moment { scene: moment.scene.min(self.document().scenes.len() - 1), ..moment };
        if moment.scene != self.state.scene {
            self.select_scene(moment.scene);
        }
        self.playhead_ms = Some(moment.ms);
        if self.item().frames().is_some() {
            let ms = self.document().playlist().ms_into_pass(moment).unwrap_or(0);
            self.select_frame(self.item().step_at(&self.document().setup, ms).index);
        }
    }
}

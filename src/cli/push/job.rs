//! What `push` does with a link: play a document over it, or feed a board that plays its own.

use super::error::PushError;
use super::link::Link;
use super::values::Values;
use crate::cli;
use crate::device::Setup;
use crate::document::Document;
use crate::driver::{AnyRuntime, Feature, Tables};
use crate::link::{Errand, Progress, Session, State};
use crate::wire::{Transfer, split_like};

pub trait Job<L> {
    /// Returns whether it is done, which it can be only once the input `is_ending`.
    fn go_on(
        &mut self,
        link: &mut L,
        values: &mut Values,
        now_ms: f64,
        is_ending: bool,
    ) -> Result<bool, PushError>;
}

/// Plays with the drivers' run time, which keeps its place in a scene as the values change.
pub struct Show {
    tables: &'static Tables,
    runtime: Box<AnyRuntime<'static>>,
    /// For each scene, by day and at night.
    setups: Vec<[Setup; 2]>,
    shape: Vec<Transfer>,
    due_ms: f64,
    has_begun: bool,
    end_ms: Option<f64>,
}

impl Show {
    pub fn new(document: &Document) -> cli::Result<Self> {
        // They are needed until the program ends.
        let tables: &Tables = Box::leak(Box::new(Tables::new(document)?));
        let by_day = document.scenes.iter().map(|scene| scene.setup(&document.setup));
        Ok(Self {
            tables,
            runtime: Box::new(AnyRuntime::new(&tables.header, &tables.body)),
            setups: by_day
                .map(|setup| [setup.clone(), setup.dimmed(document.night.percent)])
                .collect(),
            shape: document.setup.frame_shape(),
            due_ms: 0.0,
            has_begun: false,
            end_ms: None,
        })
    }
}

impl<L: Link> Job<L> for Show {
    fn go_on(
        &mut self,
        link: &mut L,
        values: &mut Values,
        now_ms: f64,
        is_ending: bool,
    ) -> Result<bool, PushError> {
        for (field, value) in values.take_due(false) {
            let own = self.tables.values.iter().filter(|own| own.field.name == field.name);
            own.for_each(|own| own.give(&mut self.runtime, value.as_ref()));
        }
        // A controller takes a while to start, and the playlist's beginning should be seen.
        if !self.has_begun {
            self.runtime.restart();
            self.has_begun = link.has_answered();
        }
        if is_ending && self.has_begun && self.end_ms.is_none() {
            let is_moving = self.tables.has(Feature::Time);
            let length_ms = if is_moving { self.runtime.playlist_ms() } else { 0 };
            self.end_ms = Some(now_ms + length_ms as f64);
        }
        let is_over = self.end_ms.is_some_and(|end_ms| now_ms >= end_ms);
        if self.runtime.has_changed || (now_ms >= self.due_ms && !is_over) {
            let mut frame = vec![0; self.tables.frame_bytes];
            // The run time's clock wraps, as a controller's does.
            let wait_ms = self.runtime.render(now_ms as u64 as u32, &mut frame);
            self.due_ms = now_ms.floor() + f64::from(wait_ms);
            let setups = &self.setups[self.runtime.scene_number().unwrap_or(0)];
            link.show(
                &setups[usize::from(self.runtime.is_night())],
                &split_like(&self.shape, &frame),
            );
        }
        if is_over {
            link.keep_last_frame();
        }
        let is_done = is_over && link.has_shown();
        if is_done && link.state(now_ms) == (State::Live { display_silent: true }) {
            return Err(PushError::LastFrameLost);
        }
        Ok(is_done)
    }
}

#[derive(Default)]
pub struct SendValues {
    /// The one in which the board last had every value.
    greeting: Option<u8>,
}

impl Job<Session> for SendValues {
    fn go_on(
        &mut self,
        session: &mut Session,
        values: &mut Values,
        _now_ms: f64,
        is_ending: bool,
    ) -> Result<bool, PushError> {
        match session.take_progress() {
            Some(Progress::Under { .. }) => return Ok(false),
            Some(Progress::Refused) => return Err(PushError::OtherPlaylist),
            Some(Progress::Done) | None => {}
        }
        let Some(bridge) = session.bridge() else { return Ok(false) };
        if bridge.saved_crc().is_none() {
            return Err(PushError::NothingSaved);
        }
        let has_restarted = self.greeting.replace(session.greeting()) != Some(session.greeting());
        let due = values.take_due(has_restarted);
        if due.is_empty() && !has_restarted {
            return Ok(is_ending);
        }
        let (errand, too_long) = Errand::play(&due, bridge);
        for name in too_long {
            eprintln!("warning: that {name} is too long for this bridge, so it shows dashes");
        }
        session.run_errand(errand);
        Ok(false)
    }
}

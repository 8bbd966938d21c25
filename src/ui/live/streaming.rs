//! What happens at each turn while a bridge is connected.

use ledwire_runtime::schema::part_kind;
use leptos::prelude::*;

use super::conversation::{Next, Outcome, Wishes, show};
use super::saving::Write;
use super::{Figures, Live, Status};
use crate::field::Kind;
use crate::link::{Capabilities, Counters, Errand, Progress, Sensed, Session};
use crate::ui::browser::{clock, now_ms};

/// How long leaving may wait for the board to start its own playlist.
const HAND_BACK_MS: f64 = 1500.0;

pub struct Streaming {
    live: Live,
    meter: Meter,
    has_checked_write: bool,
    leave_by_ms: Option<f64>,
}

impl Streaming {
    pub fn new(live: Live) -> Self {
        Self { live, meter: Meter::new(live), has_checked_write: false, leave_by_ms: None }
    }

    pub fn update(&mut self, session: &mut Session, wishes: &mut Wishes) -> Option<Outcome> {
        let live = self.live;
        if wishes.is_leaving {
            return self.hand_back(session).then_some(Ok(Next::Stop));
        }
        if live.bridge.get_untracked() != session.bridge() {
            live.bridge.set(session.bridge());
        }
        if let Some(bridge) = session.bridge()
            && let Some(playlist) = wishes.to_save.take()
        {
            let is_written_by_bootloader = bridge.store?.is_written_by_bootloader;
            live.unfinished
                .set(Some(Write { crc: playlist.as_ref().map(|playlist| playlist.crc) }));
            live.bench.problem.set(None);
            self.has_checked_write = false;
            let bytes = playlist.map(|playlist| playlist.bytes).unwrap_or_default();
            if is_written_by_bootloader {
                show(live, Status::Saving { percent: 0 });
                return Some(Ok(Next::Save(bytes)));
            }
            session.run_errand(Errand::store(&bytes, bridge));
        }
        session.set_target(wishes.now.target.clone());
        session.set_parts(wishes.now.parts.clone());
        let readings = session.readings().unwrap_or_default().iter().copied();
        self.show_readings(wishes.now.parts.iter().copied().zip(readings).collect());
        match (session.take_progress(), session.bridge()) {
            (Some(Progress::Under { percent }), Some(_)) => show(live, Status::Saving { percent }),
            (_, bridge) => {
                if let Some(bridge) = bridge.filter(|_| !self.has_checked_write) {
                    self.has_checked_write = true;
                    let is_saved = live.check_write(bridge);
                    if is_saved
                        && wishes.now.parts.iter().any(|&[kind, ..]| kind >= part_kind::DS3231)
                    {
                        session.run_errand(self.setting_clocks(bridge));
                    }
                }
                show(live, Status::Connected(session.state(now_ms())));
            }
        }
        self.meter.record(session.counters);
        None
    }

    /// A board with a playlist of its own goes back to it, with its clocks set. Returns whether that
    /// is over.
    fn hand_back(&mut self, session: &mut Session) -> bool {
        if let Some(leave_by_ms) = self.leave_by_ms {
            let is_under_way = matches!(session.take_progress(), Some(Progress::Under { .. }));
            return !is_under_way || now_ms() > leave_by_ms;
        }
        let has_playlist = |bridge: &Capabilities| bridge.saved_crc().is_some();
        let Some(bridge) = session.bridge().filter(has_playlist) else { return true };
        session.set_target(None);
        session.run_errand(self.setting_clocks(bridge));
        self.leave_by_ms = Some(now_ms() + HAND_BACK_MS);
        false
    }

    /// The board passes the time on to its clock chip.
    fn setting_clocks(&self, bridge: Capabilities) -> Errand {
        let document = self.live.bench.document.get_untracked();
        let clocks = document.fields().into_iter().filter(|(field, _)| field.kind == Kind::Clock);
        let now = |name: &str| Some(document.for_clock(name, clock::now_for(&document)));
        let values: Vec<_> = clocks.map(|(field, _)| (field.clone(), now(&field.name))).collect();
        Errand::play(&values, bridge).0
    }

    fn show_readings(&self, readings: Vec<(Sensed, i32)>) {
        if *self.live.bench.readings.read_untracked() != readings {
            self.live.bench.readings.set(readings);
        }
    }
}

impl Drop for Streaming {
    fn drop(&mut self) {
        self.show_readings(Vec::new());
    }
}

/// Turns counters into figures, twice a second.
pub struct Meter {
    live: Live,
    since_ms: f64,
    frames: u32,
}

impl Meter {
    pub fn new(live: Live) -> Self {
        Self { live, since_ms: now_ms(), frames: 0 }
    }

    pub fn record(&mut self, Counters { frames, bytes, retries }: Counters) {
        let elapsed_ms = now_ms() - self.since_ms;
        if elapsed_ms >= 500.0 {
            let frames_per_second =
                (f64::from(frames - self.frames) * 1000.0 / elapsed_ms).round() as u32;
            self.live.figures.set(Figures { frames_per_second, bytes, retries });
            self.since_ms = now_ms();
            self.frames = frames;
        }
    }
}

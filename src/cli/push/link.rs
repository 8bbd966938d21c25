//! What `push` needs of the other end: a bridge, or WLED.

use crate::device::Setup;
use crate::link::{Ddp, Machine, Session, Sight, State, Target, Wled};
use crate::wire::Transfer;

pub trait Link: Machine {
    /// For messages.
    const NAME: &'static str;

    fn state(&self, now_ms: f64) -> State;
    fn has_answered(&self) -> bool;
    fn start_over(&mut self);
    fn show(&mut self, setup: &Setup, frame: &[Transfer]);
    fn has_shown(&self) -> bool;
    /// Where the other end can.
    fn keep_last_frame(&mut self) {}
}

impl Link for Session {
    const NAME: &'static str = "the bridge";

    fn state(&self, now_ms: f64) -> State {
        self.state(now_ms)
    }

    fn has_answered(&self) -> bool {
        self.bridge().is_some()
    }

    fn start_over(&mut self) {
        self.start_over();
    }

    fn show(&mut self, setup: &Setup, frame: &[Transfer]) {
        self.set_target(Target::new(setup, frame));
    }

    fn has_shown(&self) -> bool {
        self.has_shown_target()
    }

    fn keep_last_frame(&mut self) {
        self.keep_last_frame();
    }
}

impl Link for Wled {
    const NAME: &'static str = "WLED";

    fn state(&self, now_ms: f64) -> State {
        self.state(now_ms)
    }

    fn has_answered(&self) -> bool {
        self.has_answered()
    }

    fn start_over(&mut self) {
        self.start_over();
    }

    fn show(&mut self, setup: &Setup, frame: &[Transfer]) {
        self.set_sight(Some(Sight::new(setup, frame)));
    }

    fn has_shown(&self) -> bool {
        self.has_shown_sight()
    }
}

/// Nothing answers, so it counts as there.
impl Link for Ddp {
    const NAME: &'static str = "WLED";

    fn state(&self, _now_ms: f64) -> State {
        self.state()
    }

    fn has_answered(&self) -> bool {
        true
    }

    fn start_over(&mut self) {}

    fn show(&mut self, setup: &Setup, frame: &[Transfer]) {
        self.set_sight(Sight::new(setup, frame));
    }

    fn has_shown(&self) -> bool {
        self.has_sent_sight()
    }
}

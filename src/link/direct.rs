//! A UART display on a USB-serial adapter, with no bridge between.

use super::{Counters, Machine, State, Target, line_ms};
use crate::wire::{REFRESH_EVERY_MS, joined};

pub struct Direct {
    baud: u32,
    target: Option<Target>,
    line_free_ms: f64,
    due_ms: f64,
    pub counters: Counters,
}

impl Direct {
    pub fn new(baud: u32) -> Self {
        Self { baud, target: None, line_free_ms: 0.0, due_ms: 0.0, counters: Counters::default() }
    }

    pub fn set_target(&mut self, target: Option<Target>) {
        if self.target != target {
            self.target = target;
            self.due_ms = 0.0;
        }
    }

    pub fn state(&self) -> State {
        if self.target.is_some() { State::Live { display_silent: false } } else { State::Paused }
    }
}

impl Machine for Direct {
    fn receive(&mut self, _bytes: &[u8], _now_ms: f64) {}

    fn poll(&mut self, now_ms: f64) -> Vec<u8> {
        let Some(target) =
            self.target.as_ref().filter(|_| now_ms >= self.due_ms.max(self.line_free_ms))
        else {
            return Vec::new();
        };
        let bytes = joined(&target.frame);
        self.line_free_ms = now_ms + line_ms(bytes.len(), self.baud);
        // Nothing comes back to say that a byte was lost or the display lost power.
        self.due_ms = now_ms + f64::from(REFRESH_EVERY_MS);
        self.counters.frames += 1;
        self.counters.bytes += bytes.len();
        bytes
    }
}

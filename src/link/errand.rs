//! Requests that are carried out once and in order, in place of frames: storing, playing, values.

use super::packet::{Capabilities, Request};
use super::saved::{setting, storing};
use super::target::Step;
use super::window::Window;
use crate::field::{DASHES, Field, Value};

/// A flash chip may take 400 ms to erase a sector, and a bridge checks all that it has stored.
const FLASH_MS: f64 = 1000.0;
const AT_ONCE: usize = 16;

pub struct Errand {
    requests: Vec<Request>,
    sent: usize,
    done: usize,
    is_refused: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Progress {
    Under { percent: usize },
    Done,
    Refused,
}

impl Errand {
    fn new(requests: Vec<Request>) -> Self {
        Self { requests, sent: 0, done: 0, is_refused: false }
    }

    /// With no bytes, it removes what is stored.
    pub fn store(bytes: &[u8], bridge: Capabilities) -> Self {
        Self::new(storing(bytes, bridge))
    }

    /// Plays what is stored, if it is not playing already, and gives its fields these values.
    /// Also returns the names of the texts that no packet can hold, which get dashes.
    pub fn play(values: &[(Field, Option<Value>)], bridge: Capabilities) -> (Self, Vec<&str>) {
        let mut requests = vec![Request::Play];
        let mut too_long = Vec::new();
        for (field, value) in values {
            let mut payloads = setting(field, value.as_ref());
            if payloads.iter().any(|payload| payload.len() > bridge.max_payload) {
                too_long.push(field.name.as_str());
                payloads = setting(field, Some(&Value::Text(DASHES.to_owned())));
            }
            requests.extend(payloads.into_iter().map(Request::Value));
        }
        (Self::new(requests), too_long)
    }

    pub(super) fn progress(&self) -> Progress {
        if self.is_refused {
            Progress::Refused
        } else if self.done == self.requests.len() {
            Progress::Done
        } else {
            Progress::Under { percent: 100 * self.done / self.requests.len() }
        }
    }

    pub(super) fn is_under_way(&self) -> bool {
        matches!(self.progress(), Progress::Under { .. })
    }

    pub(super) fn changes_the_store(&self) -> bool {
        matches!(self.requests.first(), Some(Request::Store { .. }))
    }

    /// The bridge has refused a request, or has to be greeted again.
    pub(super) fn interrupt(&mut self, is_refused: bool) {
        self.is_refused = is_refused && self.sent > 0;
        self.sent = 0;
        self.done = 0;
    }

    /// An empty window means that all before has been carried out.
    pub(super) fn refill(&mut self, window: &mut Window) {
        if !window.is_empty() {
            return;
        }
        self.done = self.sent;
        for request in self.requests[self.done..].iter().take(AT_ONCE).cloned() {
            window.push(match request {
                Request::Store { .. } => Step { request, busy_ms: FLASH_MS, backlog: None },
                // A bridge that plays is often busy, and then takes in little.
                _ => Step { request, busy_ms: 0.0, backlog: Some(0) },
            });
            self.sent += 1;
        }
    }
}

//! Asks a bridge what its buttons and sensors read.

use super::packet::{Capabilities, Request};
use super::target::Step;
use super::window::Window;

const ASK_EVERY_MS: f64 = 50.0;

/// A kind of part and its two pins, as SENSE takes them.
pub type Sensed = [u8; 3];

#[derive(Default)]
pub struct Sensing {
    /// Those that the bridge has been told of.
    listed: Vec<Sensed>,
    due_ms: f64,
    /// One for each of them, once the bridge has answered.
    pub readings: Option<Vec<i32>>,
}

/// One question is out at a time, so an answer cannot be taken for another list's.
fn is_asking(window: &Window) -> bool {
    window.requests().any(|request| matches!(request, Request::Sense(_)))
}

impl Sensing {
    pub fn is_of(&self, parts: &[Sensed]) -> bool {
        self.listed == parts
    }

    pub fn ask(
        &mut self,
        parts: &[Sensed],
        bridge: Capabilities,
        window: &mut Window,
        now_ms: f64,
    ) {
        let is_wanted = !parts.is_empty() && bridge.senses(parts);
        if !is_wanted || now_ms < self.due_ms || is_asking(window) {
            return;
        }
        let mut news = Vec::new();
        if !self.is_of(parts) {
            news = parts.concat();
            *self = Self { listed: parts.to_vec(), ..Self::default() };
        }
        self.due_ms = now_ms + ASK_EVERY_MS;
        window.push(Step::instant(Request::Sense(news)));
    }

    /// `tail` is what followed an acknowledgement that `window` has taken.
    pub fn hear(&mut self, tail: &[u8], window: &Window) {
        let (words, _) = tail.as_chunks();
        if !words.is_empty() && words.len() == self.listed.len() && !is_asking(window) {
            self.readings = Some(words.iter().map(|&word| i32::from_le_bytes(word)).collect());
        }
    }
}

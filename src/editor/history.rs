//! Undo and redo, by whole states. States share whatever they did not change.

use std::mem;

/// Changes in a row that are part of the same one make one step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Stroke,
    Meter,
    Typing,
    Style,
    Color,
    Characters,
    Sample,
    Name,
    SceneName,
    Condition,
    Night,
    FrameName,
    /// One of the display's settings, by its key.
    Setting(&'static str),
    /// The same, for the current scene alone.
    SceneLevel(&'static str),
}

pub struct History<T> {
    past: Vec<T>,
    future: Vec<T>,
    /// The gesture under way, and the redo steps that aborting it gives back.
    open: Option<(Gesture, Vec<T>)>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: Vec::new(), future: Vec::new(), open: None }
    }
}

impl<T> History<T> {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn record(&mut self, before: T, gesture: Option<Gesture>) {
        if gesture.is_none() || gesture != self.open.as_ref().map(|(open, _)| *open) {
            self.past.push(before);
            let future = mem::take(&mut self.future);
            self.open = gesture.map(|gesture| (gesture, future));
        }
    }

    pub fn finish_gesture(&mut self) {
        self.open = None;
    }

    pub fn abort_gesture(&mut self, state: &mut T) {
        if let Some((_, future)) = self.open.take()
            && let Some(before) = self.past.pop()
        {
            (*state, self.future) = (before, future);
        }
    }

    pub fn undo(&mut self, state: &mut T) {
        self.finish_gesture();
        self.future.extend(self.past.pop().map(|earlier| mem::replace(state, earlier)));
    }

    pub fn redo(&mut self, state: &mut T) {
        self.finish_gesture();
        self.past.extend(self.future.pop().map(|later| mem::replace(state, later)));
    }
}

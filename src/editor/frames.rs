//! The list of frames. Edits go to the chosen ones, a run that includes the current frame.

use std::ops::Range;
use std::sync::Arc;

use super::Editor;
use crate::frame::{Detail, Frame, Message, Picture};
use crate::limits::{self, LimitError};

impl Editor {
    pub fn chosen(&self) -> Range<usize> {
        self.state.span.clone().unwrap_or(self.current()..self.current() + 1)
    }

    /// The message that the current frame was made from.
    pub fn message(&self) -> Option<&Arc<Message>> {
        self.document().frames[self.current()].message.as_ref()
    }

    pub(super) fn select_frame(&mut self, index: usize) {
        (self.state.current, self.state.span) = (index.min(self.document().frames.len() - 1), None);
    }

    /// Chooses the frames from the current one to `index`.
    pub(super) fn extend_choice(&mut self, index: usize) {
        let (current, index) = (self.current(), index.min(self.document().frames.len() - 1));
        self.state.span = Some(current.min(index)..current.max(index) + 1);
    }

    pub(super) fn toggle_all_frames(&mut self) {
        let all = Some(0..self.document().frames.len());
        self.state.span = if self.state.span == all { None } else { all };
    }

    /// `edit` is given each chosen frame's place among them. A frame that is changed by hand no
    /// longer follows its message.
    pub(super) fn edit_chosen_frames(&mut self, mut edit: impl FnMut(usize, &mut Frame)) {
        let chosen = self.chosen();
        for (index, frame) in self.state.document.frames[chosen].iter_mut().enumerate() {
            let mut edited = frame.clone();
            edit(index, &mut edited);
            if !edited.looks_like(frame) {
                *frame = Frame { ms: frame.ms, message: None, ..edited };
            }
        }
    }

    /// Drawing replaces an input voltage, and starts from the LEDs that the voltage lights.
    pub(super) fn edit_chosen(&mut self, mut edit: impl FnMut(usize, &mut Picture)) {
        let (extent, display) = (self.extent(), self.document().setup.display.clone());
        self.edit_chosen_frames(|index, frame| {
            let mut before = match frame.detail {
                Detail::Millivolts(input) if display.design().is_some() => {
                    Picture::clone(&display.at_input(input).picture)
                }
                _ => Picture::clone(&frame.picture),
            };
            before.cover(extent);
            let mut picture = before.clone();
            edit(index, &mut picture);
            if picture != before {
                frame.picture = Arc::new(picture);
                if matches!(frame.detail, Detail::Millivolts(_)) {
                    frame.detail = Detail::None;
                }
            }
        });
    }

    pub(super) fn add_frame(&mut self) -> Result<(), LimitError> {
        self.insert(vec![self.dark_frame()])
    }

    pub(super) fn duplicate_frames(&mut self) -> Result<(), LimitError> {
        let copies = self.document().frames[self.chosen()]
            .iter()
            .map(|frame| Frame { message: None, ..frame.clone() });
        self.insert(copies.collect())
    }

    /// Deleting every frame leaves a dark one.
    pub(super) fn delete_frames(&mut self) {
        let (dark, chosen) = (self.dark_frame(), self.chosen());
        let frames = &mut self.state.document.frames;
        frames.drain(chosen.clone());
        if frames.is_empty() {
            frames.push(dark);
        }
        self.select_frame(chosen.start);
    }

    pub(super) fn move_frame(&mut self, from: usize, to: usize) {
        let frames = &mut self.state.document.frames;
        if from.max(to) < frames.len() {
            let frame = frames.remove(from);
            frames.insert(to, frame);
            self.select_frame(to);
        }
    }

    /// A chosen frame passes its duration on to all that are chosen.
    pub(super) fn set_duration(&mut self, index: usize, ms: u32) -> Result<(), LimitError> {
        let ms = limits::check_duration(ms)?;
        let targets = if self.chosen().contains(&index) { self.chosen() } else { index..index + 1 };
        self.state
            .document
            .frames
            .get_mut(targets)
            .into_iter()
            .flatten()
            .for_each(|frame| frame.ms = ms);
        Ok(())
    }

    /// After the chosen frames, or in place of an example or a blank.
    pub(super) fn add_animation(&mut self, frames: Vec<Frame>) -> Result<(), LimitError> {
        if self.document().is_disposable() {
            self.replace_frames(frames)
        } else {
            self.insert(frames)
        }
    }

    pub(super) fn replace_frames(&mut self, frames: Vec<Frame>) -> Result<(), LimitError> {
        if !frames.is_empty() {
            self.state.document.frames = frames;
            self.select_frame(0);
        }
        self.document().check_room_for(0)
    }

    fn dark_frame(&self) -> Frame {
        Frame::new(Picture::dark(self.extent()), self.document().frames[self.current()].ms)
    }

    pub(super) fn insert(&mut self, frames: Vec<Frame>) -> Result<(), LimitError> {
        self.document().check_room_for(frames.len())?;
        let at = self.chosen().end;
        self.state.document.frames.splice(at..at, frames);
        self.select_frame(at);
        Ok(())
    }
}

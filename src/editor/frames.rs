//! The list of frames.

use super::{Editor, State};
use crate::frame::{Frame, Picture};
use crate::limits::{self, LimitError};

impl Editor {
    pub(super) fn select_frame(&mut self, index: usize) {
        self.state.current = index.min(self.document().frames.len() - 1);
    }

    pub(super) fn add_frame(&mut self) -> Result<(), LimitError> {
        self.insert_frame(self.dark_frame())
    }

    pub(super) fn duplicate_frame(&mut self) -> Result<(), LimitError> {
        self.insert_frame(self.document().frames[self.current()].clone())
    }

    /// Deleting the only frame leaves a dark one.
    pub(super) fn delete_frame(&mut self) {
        let dark = self.dark_frame();
        let State { document, current } = &mut self.state;
        document.frames.remove(*current);
        if document.frames.is_empty() {
            document.frames.push(dark);
        }
        self.select_frame(self.current());
    }

    pub(super) fn move_frame(&mut self, from: usize, to: usize) {
        let frames = &mut self.state.document.frames;
        if from.max(to) < frames.len() {
            let frame = frames.remove(from);
            frames.insert(to, frame);
            self.select_frame(to);
        }
    }

    pub(super) fn set_duration(&mut self, index: usize, ms: u32) -> Result<(), LimitError> {
        if let Some(frame) = self.state.document.frames.get_mut(index) {
            frame.ms = limits::check_duration(ms)?;
        }
        Ok(())
    }

    fn dark_frame(&self) -> Frame {
        let document = self.document();
        Frame::new(Picture::dark(document.setup.extent()), document.frames[self.current()].ms)
    }

    fn insert_frame(&mut self, frame: Frame) -> Result<(), LimitError> {
        self.document().check_room_for(1)?;
        self.state.current += 1;
        self.state.document.frames.insert(self.state.current, frame);
        Ok(())
    }
}

//! A document is a device, its settings, and frames with durations.

mod compiler;
pub mod file;
pub mod generate;
pub mod mark;
pub mod text;

use std::mem;
use std::sync::Arc;

pub use compiler::Compiler;

use crate::device::{Family, Setup};
use crate::frame::{Frame, Message};
use crate::limits::{self, LimitError};

pub const DEFAULT_NAME: &str = "sign";

#[derive(Debug, Clone, PartialEq)]
pub struct Document {
    pub name: String,
    pub setup: Setup,
    /// Never empty.
    pub frames: Vec<Frame>,
    /// Drawings made for other families of device, kept until one of those is chosen again.
    pub set_aside: Vec<(Family, Vec<Frame>)>,
}

impl Document {
    pub fn new(setup: Setup, frames: Vec<Frame>) -> Self {
        Self { name: DEFAULT_NAME.to_owned(), setup, frames, set_aside: Vec::new() }
    }

    pub fn example(setup: Setup) -> Self {
        let frames = setup.display.example();
        Self::new(setup, frames)
    }

    /// Moves to another device or other settings, and loses nothing that was drawn.
    pub fn change_setup(&mut self, setup: Setup) -> Result<(), LimitError> {
        let (old_family, family) = (self.setup.device.family, setup.device.family);
        let untouched = self.frames == self.setup.display.example();
        let kept = self.set_aside.iter().position(|(kept, _)| *kept == family);
        if family == old_family && !untouched {
            check_size(&self.frames, 0, &setup)?;
        } else {
            if let Some(index) = kept {
                check_size(&self.set_aside[index].1, 0, &setup)?;
            }
            let frames = kept.map(|index| self.set_aside.remove(index).1);
            let left =
                mem::replace(&mut self.frames, frames.unwrap_or_else(|| setup.display.example()));
            if !untouched {
                self.set_aside.push((old_family, left));
            }
        }
        let was = mem::replace(&mut self.setup, setup);
        if was.extent() != self.setup.extent() {
            self.reflow_messages();
        }
        Ok(())
    }

    /// A message that the new display cannot show keeps the frames that it has.
    fn reflow_messages(&mut self) {
        let mut messages: Vec<_> =
            self.frames.iter().filter_map(|frame| frame.message.clone()).collect();
        messages.dedup_by(|a, b| Arc::ptr_eq(a, b));
        for message in messages {
            if let Ok(frames) = text::render((*message).clone(), &self.setup) {
                self.replace_message(&message, frames).ok();
            }
        }
    }

    /// Returns where the new frames start.
    pub fn replace_message(
        &mut self,
        old: &Arc<Message>,
        new: Vec<Frame>,
    ) -> Result<usize, LimitError> {
        let is_old =
            |frame: &Frame| frame.message.as_ref().is_some_and(|message| Arc::ptr_eq(message, old));
        let Some(first) = self.frames.iter().position(is_old) else { return Ok(0) };
        let mut frames: Vec<Frame> =
            self.frames.iter().filter(|frame| !is_old(frame)).cloned().collect();
        frames.splice(first..first, new);
        check_size(&frames, 0, &self.setup)?;
        self.frames = frames;
        Ok(first)
    }

    /// Whether the frames are only the example, or one dark picture.
    pub fn is_disposable(&self) -> bool {
        let is_blank = matches!(&self.frames[..], [only] if only.picture.is_dark());
        is_blank || self.frames == self.setup.display.example()
    }

    pub fn check_room_for(&self, more_frames: usize) -> Result<(), LimitError> {
        check_size(&self.frames, more_frames, &self.setup)
    }

    /// Names the first frame that the hardware cannot show as it is drawn.
    pub fn check(&self) -> Result<(), String> {
        self.frames.iter().zip(1..).try_for_each(|(frame, number)| {
            self.setup.check(frame).map_err(|why| format!("frame {number}: {why}"))
        })
    }
}

fn check_size(frames: &[Frame], more: usize, setup: &Setup) -> Result<(), LimitError> {
    let largest =
        frames.iter().fold(setup.extent(), |all, frame| all.union(frame.picture.extent()));
    limits::check_frames(frames.len() + more, largest.byte_count())
}

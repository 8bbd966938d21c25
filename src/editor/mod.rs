//! Editing without a browser. Every change is an [`Action`] given to [`Editor::apply`].

mod action;
mod frames;
mod history;
mod meter;
mod playback;
mod stroke;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use action::{Action, Tool};
pub use meter::Meter;

use crate::device::digits::TextError;
use crate::device::{Device, SettingError, Setup};
use crate::document::Document;
use crate::frame::{Ink, Picture};
use crate::limits::LimitError;
use crate::wire::PinError;
use history::History;
use playback::Playback;
use stroke::Stroke;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum EditError {
    #[error("{0}")]
    Unshowable(String),
    #[error(transparent)]
    Limit(#[from] LimitError),
    #[error(transparent)]
    Pin(#[from] PinError),
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error(transparent)]
    Text(#[from] TextError),
}

/// What undo brings back.
#[derive(Debug, Clone, PartialEq)]
struct State {
    document: Document,
    current: usize,
}

pub struct Editor {
    state: State,
    history: History<State>,
    tool: Tool,
    ink: Ink,
    stroke: Option<Stroke>,
    playback: Option<Playback>,
    /// How each device was last set up, for when it is chosen again.
    earlier_setups: Vec<Setup>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self {
            state: State { document, current: 0 },
            history: History::default(),
            tool: Tool::Pen,
            ink: Ink::FIRST,
            stroke: None,
            playback: None,
            earlier_setups: Vec::new(),
        }
    }

    pub fn document(&self) -> &Document {
        &self.state.document
    }

    pub fn current(&self) -> usize {
        self.state.current
    }

    pub fn picture(&self) -> &Arc<Picture> {
        &self.document().frames[self.current()].picture
    }

    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// The pen's colour, which on a one-channel device is always the first.
    pub fn ink(&self) -> Ink {
        if self.document().setup.extent().channels == 1 { Ink::FIRST } else { self.ink }
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// An action that fails changes nothing.
    pub fn apply(&mut self, action: Action) -> Result<(), EditError> {
        if action.stops_playback() {
            self.playback = None;
        }
        if !action.continues_stroke() {
            self.stroke = None;
        }
        let gesture = action.gesture();
        let before = action.is_undoable().then(|| self.state.clone());
        let outcome = self.perform(action);
        match before {
            Some(before) if outcome.is_err() => self.state = before,
            Some(before) if before.document != self.state.document => {
                self.history.record(before, gesture)
            }
            _ => {}
        }
        outcome
    }

    fn perform(&mut self, action: Action) -> Result<(), EditError> {
        match action {
            Action::ChooseTool(tool) => self.tool = tool,
            Action::ChooseInk(ink) => (self.tool, self.ink) = (Tool::Pen, ink),
            Action::Press { at, erase } => self.press(at, erase),
            Action::Drag(to) => self.drag(to),
            Action::Finish => self.history.finish_gesture(),
            Action::Abort => self.history.abort_gesture(&mut self.state),
            Action::Clear => self.redraw(|_, _, _| false)?,
            Action::Invert => self.invert()?,
            Action::SetMeter { row, meter, value } => self.set_meter(row, meter, value),
            Action::Type(text) => {
                if let Some(font) = self.document().setup.board.font() {
                    *self.picture_mut() = font.render(&text)?;
                }
            }
            Action::SetGlyph(digit, glyph) => digit.draw(self.picture_mut(), glyph),
            Action::SelectFrame(index) => self.select_frame(index),
            Action::AddFrame => self.add_frame()?,
            Action::DuplicateFrame => self.duplicate_frame()?,
            Action::DeleteFrame => self.delete_frame(),
            Action::MoveFrame { from, to } => self.move_frame(from, to),
            Action::SetDuration { frame, ms } => self.set_duration(frame, ms)?,
            Action::Play { now_ms } => self.play(now_ms),
            Action::Tick { now_ms } => self.tick(now_ms),
            Action::Pause => {}
            Action::Rename(name) => self.state.document.name = name,
            Action::ChooseDevice(device) => self.choose_device(device)?,
            Action::Set { key, text } => {
                self.change_setup(self.document().setup.with(&[(key, &text)])?)?
            }
            Action::MovePin { signal, pin } => self.state.document.setup.move_pin(signal, pin)?,
            Action::Open(document) => self.state = State { document, current: 0 },
            Action::Undo => self.history.undo(&mut self.state),
            Action::Redo => self.history.redo(&mut self.state),
        }
        Ok(())
    }

    fn picture_mut(&mut self) -> &mut Picture {
        let State { document, current } = &mut self.state;
        let picture = Arc::make_mut(&mut document.frames[*current].picture);
        picture.cover(document.setup.extent());
        picture
    }

    fn choose_device(&mut self, device: &'static Device) -> Result<(), LimitError> {
        let leaving = self.document().setup.clone();
        self.earlier_setups.retain(|setup| setup.device != leaving.device);
        self.earlier_setups.push(leaving);
        let earlier = self.earlier_setups.iter().find(|setup| setup.device == device);
        self.change_setup(earlier.cloned().unwrap_or_else(|| Setup::new(device)))
    }

    fn change_setup(&mut self, setup: Setup) -> Result<(), LimitError> {
        let same_device = setup.device == self.document().setup.device;
        self.state.document.change_setup(setup)?;
        self.select_frame(if same_device { self.current() } else { 0 });
        Ok(())
    }
}

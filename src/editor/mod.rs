//! Editing without a browser. Every change is an [`Action`] given to [`Editor::apply`].

mod action;
mod change;
mod frames;
mod history;
mod playback;
mod selection;
mod shapes;
#[cfg(test)]
mod tests;
mod tools;

use std::ops::Range;

pub use action::Action;
pub use change::Change;
pub use selection::Transform;
pub use tools::{Toggle, Tool};

use crate::device::Setup;
use crate::document::Document;
use crate::frame::{Area, Extent, Frame, Ink, Offset, Picture};
use history::History;
use playback::Playback;
use selection::Selection;
use tools::Stroke;

/// An error is only ever shown to the user.
type Outcome = Result<(), Box<dyn std::error::Error>>;

/// What undo brings back.
#[derive(Debug, Clone, PartialEq)]
struct State {
    document: Document,
    key: String,
    current: usize,
    /// The chosen frames, when they are more than the current one.
    span: Option<Range<usize>>,
    selection: Option<Selection>,
}

impl State {
    fn new(document: Document, key: String) -> Self {
        Self { document, key, current: 0, span: None, selection: None }
    }
}

pub struct Editor {
    state: State,
    history: History<State>,
    tool: Tool,
    ink: Ink,
    toggles: [bool; 4],
    clipboard: Option<(Offset, Picture)>,
    stroke: Option<Stroke>,
    playback: Option<Playback>,
    /// How each device was last set up, for when it is chosen again.
    earlier_setups: Vec<Setup>,
}

impl Editor {
    pub fn new(document: Document, key: String) -> Self {
        Self {
            state: State::new(document, key),
            history: History::default(),
            tool: Tool::Pen,
            ink: Ink::FIRST,
            toggles: [false; 4],
            clipboard: None,
            stroke: None,
            playback: None,
            earlier_setups: Vec::new(),
        }
    }

    pub fn document(&self) -> &Document {
        &self.state.document
    }

    pub fn key(&self) -> &str {
        &self.state.key
    }

    pub fn current(&self) -> usize {
        self.state.current
    }

    pub fn frame(&self) -> &Frame {
        &self.document().frames[self.current()]
    }

    pub fn extent(&self) -> Extent {
        self.document().setup.extent()
    }

    /// The pen stands in for a tool that this device has no use for.
    pub fn tool(&self) -> Tool {
        if self.tool.works_on(self.document().setup.device.family) { self.tool } else { Tool::Pen }
    }

    /// The pen's colour, which on a one-channel device is always the first.
    pub fn ink(&self) -> Ink {
        if self.extent().channels == 1 { Ink::FIRST } else { self.ink }
    }

    pub fn is_on(&self, toggle: Toggle) -> bool {
        self.toggles[toggle as usize]
    }

    pub fn is_mid_stroke(&self) -> bool {
        self.stroke.is_some()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// An action that fails changes nothing.
    pub fn apply(&mut self, action: Action) -> Outcome {
        if action.stops_playback() {
            self.playback = None;
        }
        if !action.continues_stroke() {
            self.stroke = None;
        }
        if let Some(selection) =
            self.state.selection.as_mut().filter(|_| !action.keeps_selection_afloat())
        {
            selection.anchor();
        }
        let (gesture, needs_checking) = (action.gesture(), action.needs_checking());
        let before = action.is_undoable().then(|| self.state.clone());
        let outcome = self
            .perform(action)
            .and_then(|()| if needs_checking { self.check_chosen() } else { Ok(()) });
        match before {
            Some(before) if outcome.is_err() => self.state = before,
            Some(before) if before.document != self.state.document => {
                self.history.record(before, gesture)
            }
            _ => {}
        }
        outcome
    }

    fn perform(&mut self, action: Action) -> Outcome {
        match action {
            Action::ChooseTool(tool) => self.tool = tool,
            Action::ChooseInk(ink) => {
                self.ink = ink;
                if self.tool == Tool::Eraser {
                    self.tool = Tool::Pen;
                }
            }
            Action::Toggle(toggle) => self.toggles[toggle as usize] ^= true,
            Action::Press { at, erase } => self.press(at, erase),
            Action::Drag(to) => self.drag(to),
            Action::Finish => self.history.finish_gesture(),
            Action::Abort if self.stroke.take().is_some() => {
                self.history.abort_gesture(&mut self.state)
            }
            Action::Abort => self.state.selection = None,
            Action::SelectAll => self.select(Area::whole(self.extent())),
            Action::Copy => self.copy(),
            Action::Cut => {
                self.copy();
                self.clear();
            }
            Action::Paste => self.paste(),
            Action::Clear => self.clear(),
            Action::Invert => self.invert(),
            Action::Transform(transform) => self.transform(transform),
            Action::Change(change, make) => make(self, change)?,
            Action::Import { frames, replace: true } => self.replace_frames(frames)?,
            Action::Import { frames, replace: false } => self.add_animation(frames)?,
            Action::SelectFrame(index) => self.select_frame(index),
            Action::ExtendChoice(index) => self.extend_choice(index),
            Action::ToggleAllFrames => self.toggle_all_frames(),
            Action::AddFrame => self.add_frame()?,
            Action::DuplicateFrames => self.duplicate_frames()?,
            Action::DeleteFrames => self.delete_frames(),
            Action::MoveFrame { from, to } => self.move_frame(from, to),
            Action::SetDuration { frame, ms } => self.set_duration(frame, ms)?,
            Action::Play { now_ms } => self.play(now_ms),
            Action::Tick { now_ms } => self.tick(now_ms),
            Action::Pause => {}
            Action::Rename(name) => self.state.document.name = name,
            Action::Open { document, key } => self.state = State::new(document, key),
            Action::Undo => self.history.undo(&mut self.state),
            Action::Redo => self.history.redo(&mut self.state),
        }
        Ok(())
    }

    fn check_chosen(&self) -> Outcome {
        let Document { setup, frames, .. } = self.document();
        let mut chosen = frames[self.chosen()].iter();
        Ok(chosen.try_for_each(|frame| setup.check(frame))?)
    }
}

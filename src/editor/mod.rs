//! Editing without a browser. Every change is an [`Action`] given to [`Editor::apply`].

mod action;
mod arrange;
mod boxed;
mod change;
mod conduct;
mod error;
mod frames;
mod history;
mod icons;
mod items;
mod playback;
mod scenes;
mod selection;
mod shapes;
mod skills;
#[cfg(test)]
mod tests;
mod tools;
mod values;
mod writing;

use std::ops::Range;

pub use action::{Action, Destination};
pub use change::Change;
pub use error::EditError;
pub use items::ItemEdit;
pub use playback::Followed;
pub use scenes::SceneEdit;
pub use selection::Transform;
pub use skills::Skills;
pub use tools::{Toggle, Tool};
pub use values::{NewField, Today};

use crate::document::Document;
use crate::frame::{Area, Extent, Ink, Offset, Picture};
use crate::lettering::{Fonts, Wanted};
use arrange::Grab;
use history::{Gesture, History};
use playback::Playback;
use selection::Selection;
use tools::Stroke;

/// An [`EditError`], or the error of whatever the edit called on. It is only ever shown to the user.
type Outcome = Result<(), Box<dyn std::error::Error>>;

/// What undo brings back.
#[derive(Debug, Clone, PartialEq)]
struct State {
    document: Document,
    scene: usize,
    item: usize,
    /// The frame of the selected item, if that is a drawing.
    current: usize,
    /// The chosen frames, when they are more than the current one.
    span: Option<Range<usize>>,
    selection: Option<Selection>,
}

impl State {
    fn new(document: Document) -> Self {
        let item = document.scenes[0].items.iter().rposition(|item| !item.hidden).unwrap_or(0);
        Self { document, scene: 0, item, current: 0, span: None, selection: None }
    }
}

pub struct Editor {
    /// Names the document wherever it is stored.
    key: String,
    state: State,
    history: History<State>,
    tool: Tool,
    ink: Ink,
    toggles: [bool; 4],
    clipboard: Option<(Offset, Picture)>,
    stroke: Option<Stroke>,
    grab: Option<Grab>,
    /// From the start of the current scene; `None` while editing.
    playhead_ms: Option<u64>,
    playback: Option<Playback>,
    fonts: Fonts,
    /// What `fonts` lacked when texts were last set.
    wanted: Vec<Wanted>,
    followed: Option<Followed>,
    /// The document as that changes it.
    with_followed: Option<Document>,
}

impl Editor {
    pub fn new(document: Document, key: String) -> Self {
        Self {
            key,
            state: State::new(document),
            history: History::default(),
            tool: Tool::Pen,
            ink: Ink::FIRST,
            toggles: [false; 4],
            clipboard: None,
            stroke: None,
            playback: None,
            grab: None,
            playhead_ms: None,
            fonts: Fonts::default(),
            wanted: Vec::new(),
            followed: None,
            with_followed: None,
        }
    }

    pub fn document(&self) -> &Document {
        &self.state.document
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn current(&self) -> usize {
        self.state.current
    }

    pub fn wanted(&self) -> &[Wanted] {
        &self.wanted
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
        if self.extent().channels == 1 {
            Ink::FIRST
        } else {
            self.ink.nearest(self.extent().channels)
        }
    }

    pub fn is_on(&self, toggle: Toggle) -> bool {
        self.toggles[toggle as usize]
    }

    pub fn is_mid_stroke(&self) -> bool {
        self.stroke.is_some() || self.grab.is_some()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// An action that fails changes nothing.
    pub fn apply(&mut self, action: Action) -> Outcome {
        self.carry_out::<true>(action)
    }

    fn carry_out<const HAS_EVERY_EDIT: bool>(&mut self, action: Action) -> Outcome {
        let conduct = action.conduct();
        if conduct.stops_playback {
            self.playback = None;
            self.playhead_ms = None;
        }
        if conduct.ends_stroke {
            self.stroke = None;
            self.grab = None;
        }
        if let Some(selection) = self.state.selection.as_mut().filter(|_| conduct.anchors_selection)
        {
            selection.anchor();
        }
        let is_tick = matches!(action, Action::Tick { .. });
        let before = conduct.is_undoable.then(|| self.state.clone());
        let needs_checking = HAS_EVERY_EDIT && conduct.needs_checking;
        let outcome = self
            .perform::<HAS_EVERY_EDIT>(action)
            .and_then(|()| if needs_checking { self.check_chosen() } else { Ok(()) });
        match before {
            Some(before) if outcome.is_err() => self.state = before,
            Some(before) if before.document != self.state.document => {
                // Any edit but a stroke may have deleted or hidden the last use of a value.
                if HAS_EVERY_EDIT && conduct.gesture != Some(Gesture::Stroke) {
                    self.state.document.declare_values();
                }
                self.history.record(before, conduct.gesture)
            }
            _ => {}
        }
        if HAS_EVERY_EDIT && !is_tick {
            self.take_followed();
        }
        outcome
    }

    fn perform<const HAS_EVERY_EDIT: bool>(&mut self, action: Action) -> Outcome {
        match action {
            Action::ChooseTool(tool) => self.tool = tool,
            Action::Toggle(toggle) => self.toggles[toggle as usize] ^= true,
            Action::Press { at, erase } => self.press(at, erase)?,
            Action::Drag(to) if self.grab.is_none() => self.drag(to),
            Action::Finish => self.finish(),
            Action::Abort if self.is_mid_stroke() => {
                self.stroke = None;
                self.grab = None;
                self.history.abort_gesture(&mut self.state);
            }
            Action::Abort => self.state.selection = None,
            Action::Clear if self.clear_deletes_item() => self.delete_item()?,
            Action::Transform(Transform::Shift(by))
                if HAS_EVERY_EDIT && self.tool() == Tool::Arrange =>
            {
                self.edit_item(ItemEdit::Resize(by))?
            }
            Action::SelectAll
            | Action::Copy
            | Action::Cut
            | Action::Paste
            | Action::Clear
            | Action::Invert
            | Action::Transform(_) => self.edit_leds(action)?,
            Action::SelectFrame(index) => self.select_frame(index),
            Action::Rename(name) => self.state.document.name = name,
            Action::Undo => self.history.undo(&mut self.state),
            Action::Redo => self.history.redo(&mut self.state),
            _ if !HAS_EVERY_EDIT => {}
            Action::ChooseInk(ink) => {
                self.ink = ink;
                if let Ok(item) = self.item_mut() {
                    item.recolor(ink);
                }
                if self.tool == Tool::Eraser {
                    self.tool = Tool::Pen;
                }
            }
            Action::Grab { at, reach } => self.grab(at, reach),
            Action::Drag(to) => self.drag_item(to)?,
            Action::Change(change) => self.change(change)?,
            Action::Import { frames, destination } => self.import(frames, destination)?,
            Action::SelectScene(index) => self.select_scene(index),
            Action::Scene(edit) => self.edit_scene(edit)?,
            Action::SelectItem(index) => self.select_item(index),
            Action::Item(edit) => self.edit_item(edit)?,
            Action::ExtendChoice(index) => self.extend_choice(index),
            Action::ToggleAllFrames => self.toggle_all_frames(),
            Action::AddFrame => self.add_frame()?,
            Action::InsertFrames(frames) => self.insert_frames(frames)?,
            Action::DuplicateFrames => self.duplicate_frames()?,
            Action::DeleteFrames => self.delete_frames()?,
            Action::MoveFrame { from, to } => self.move_frame(from, to)?,
            Action::SetDuration { frame, ms } => self.set_duration(frame, ms)?,
            Action::NameFrame(name) => self.name_frame(&name)?,
            Action::Play { now_ms } => self.play(now_ms),
            Action::Rehearse { now_ms } => self.rehearse(now_ms),
            Action::Stay { now_ms } => self.stay(now_ms),
            Action::Scrub(moment) => self.go_to(moment),
            Action::Tick { now_ms } => self.tick(now_ms),
            Action::Pause => self.playback = None,
            Action::Open { document, key } => {
                self.key = key;
                self.state = State::new(document);
                self.history = History::default();
            }
        }
        Ok(())
    }

    /// A drawing of several frames loses only the chosen ones' LEDs, whatever the tool.
    fn clear_deletes_item(&self) -> bool {
        self.frames().is_empty() || (self.tool() == Tool::Arrange && self.frames().len() == 1)
    }

    /// The actions on the LEDs of a drawing.
    fn edit_leds(&mut self, action: Action) -> Outcome {
        if self.item().frames().is_none() && !matches!(action, Action::Paste | Action::SelectAll) {
            return Err(EditError::NeedsDrawing.into());
        }
        if !matches!(action, Action::Copy) {
            self.take_drawing()?;
        }
        let outline_before = self.outline_among_texts();
        match action {
            Action::SelectAll => self.select(Area::whole(self.extent())),
            Action::Copy => self.copy(),
            Action::Cut => {
                self.copy();
                self.clear();
            }
            Action::Paste => self.paste(),
            Action::Clear => self.clear(),
            Action::Invert => self.invert()?,
            Action::Transform(transform) => self.transform(transform)?,
            _ => {}
        }
        self.make_room_for_drawn(outline_before);
        Ok(())
    }

    fn check_chosen(&self) -> Outcome {
        Ok(self.chosen_frames().iter().try_for_each(|frame| self.document().setup.check(frame))?)
    }
}

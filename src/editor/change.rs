//! Edits that are made in a form, and call on fonts, generators or other devices.

use super::history::Gesture;
use super::{Action, Editor, Outcome};
use crate::device::digits::{Digit, Glyph};
use crate::device::{Device, Meter, Setup};
use crate::document::generate::Recipe;
use crate::document::text;
use crate::frame::Message;

#[derive(Debug, Clone)]
pub enum Change {
    SetMeter { row: usize, meter: Meter, value: usize },
    SetInput { millivolts: u16 },
    Type(String),
    SetGlyph(Digit, &'static Glyph),
    WriteMessage(Message),
    Generate { recipe: Recipe, ms: u32 },
    ChooseDevice(&'static Device),
    Set { key: &'static str, text: String },
    UseSetup(Setup),
    MovePin { signal: &'static str, pin: u8 },
}

/// A change brings its own code along, so that the page fetches that only with the form.
impl From<Change> for Action {
    fn from(change: Change) -> Self {
        Self::Change(change, Editor::change)
    }
}

impl Change {
    pub(super) fn gesture(&self) -> Option<Gesture> {
        match self {
            Self::SetMeter { .. } | Self::SetInput { .. } => Some("meter"),
            Self::Type(_) | Self::WriteMessage(_) => Some("typing"),
            Self::Set { key, .. } => Some(key),
            _ => None,
        }
    }

    pub(super) fn stops_playback(&self) -> bool {
        !matches!(self, Self::Set { .. } | Self::MovePin { .. } | Self::WriteMessage(_))
    }
}

impl Editor {
    fn change(&mut self, change: Change) -> Outcome {
        let display = self.document().setup.display.clone();
        match change {
            Change::SetMeter { row, meter, value } => {
                self.edit_chosen(|_, picture| meter.set(&*display, picture, row, value))
            }
            Change::SetInput { millivolts } => {
                self.edit_chosen_frames(|_, frame| *frame = display.at_input(millivolts))
            }
            Change::Type(text) => {
                let typed = self.document().setup.spell(&text)?;
                self.edit_chosen_frames(|_, frame| frame.clone_from(&typed));
            }
            Change::SetGlyph(digit, glyph) => {
                self.edit_chosen_frames(|_, frame| digit.spell(frame, glyph))
            }
            Change::WriteMessage(message) => self.write_message(message)?,
            Change::Generate { recipe, ms } => self.generate(&recipe, ms)?,
            Change::ChooseDevice(device) => self.choose_device(device)?,
            Change::Set { key, text } => {
                self.use_setup(self.document().setup.with(&[(key, &text)])?)?
            }
            Change::UseSetup(setup) => self.use_setup(setup)?,
            Change::MovePin { signal, pin } => self.state.document.setup.move_pin(signal, pin)?,
        }
        Ok(())
    }

    /// Remakes the frames of the current frame's message or, if it has none, adds a new one.
    fn write_message(&mut self, message: Message) -> Outcome {
        let frames = text::render(message, &self.document().setup)?;
        match self.message().cloned() {
            Some(old) => {
                let first = self.state.document.replace_message(&old, frames)?;
                self.select_frame(first);
            }
            None => self.add_animation(frames)?,
        }
        Ok(())
    }

    fn generate(&mut self, recipe: &Recipe, ms: u32) -> Outcome {
        let (document, next) = (self.document(), self.chosen().end);
        let around = [next - 1, next % document.frames.len()].map(|index| &document.frames[index]);
        let frames = recipe.frames(&document.setup, around, ms)?;
        Ok(if recipe.is_transition() { self.insert(frames) } else { self.add_animation(frames) }?)
    }

    fn choose_device(&mut self, device: &'static Device) -> Outcome {
        let leaving = self.document().setup.clone();
        self.earlier_setups.retain(|setup| setup.device != leaving.device);
        self.earlier_setups.push(leaving);
        let earlier = self.earlier_setups.iter().find(|setup| setup.device == device);
        self.use_setup(earlier.cloned().unwrap_or_else(|| Setup::new(device)))
    }

    fn use_setup(&mut self, setup: Setup) -> Outcome {
        let same_device = setup.device == self.document().setup.device;
        self.state.document.change_setup(setup)?;
        self.state.selection = None;
        self.select_frame(if same_device { self.current() } else { 0 });
        Ok(())
    }
}

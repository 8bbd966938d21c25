//! Everything that a user can do to a document.

use super::Meter;
use super::history::Gesture;
use crate::device::Device;
use crate::device::digits::{Digit, Glyph};
use crate::device::face::Point;
use crate::document::Document;
use crate::frame::Ink;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    Pen,
    Eraser,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Action {
    ChooseTool(Tool),
    ChooseInk(Ink),
    /// The pointer goes down, at a place on the face; `erase` is the right button or a pen's back.
    Press {
        at: Point,
        erase: bool,
    },
    Drag(Point),
    /// Ends a gesture: a stroke, a slide or a run of typing. One gesture is one undo step.
    Finish,
    /// Takes back the gesture under way.
    Abort,
    Clear,
    Invert,
    SetMeter {
        row: usize,
        meter: Meter,
        value: usize,
    },
    Type(String),
    SetGlyph(Digit, &'static Glyph),
    SelectFrame(usize),
    AddFrame,
    DuplicateFrame,
    DeleteFrame,
    MoveFrame {
        from: usize,
        to: usize,
    },
    SetDuration {
        frame: usize,
        ms: u32,
    },
    Play {
        now_ms: f64,
    },
    Tick {
        now_ms: f64,
    },
    Pause,
    Rename(String),
    ChooseDevice(&'static Device),
    Set {
        key: &'static str,
        text: String,
    },
    MovePin {
        signal: &'static str,
        pin: u8,
    },
    Open(Document),
    Undo,
    Redo,
}

impl Action {
    pub(super) fn gesture(&self) -> Option<Gesture> {
        match self {
            Self::Press { .. } | Self::Drag(_) => Some("stroke"),
            Self::SetMeter { .. } => Some("meter"),
            Self::Type(_) => Some("typing"),
            Self::Rename(_) => Some("name"),
            Self::Set { key, .. } => Some(key),
            _ => None,
        }
    }

    pub(super) fn is_undoable(&self) -> bool {
        !matches!(self, Self::Undo | Self::Redo | Self::Abort | Self::Finish | Self::Tick { .. })
    }

    pub(super) fn continues_stroke(&self) -> bool {
        matches!(self, Self::Drag(_))
    }

    /// Anything aimed at the current frame needs it to hold still.
    pub(super) fn stops_playback(&self) -> bool {
        !matches!(
            self,
            Self::Tick { .. }
                | Self::ChooseTool(_)
                | Self::ChooseInk(_)
                | Self::Finish
                | Self::SetDuration { .. }
                | Self::Rename(_)
                | Self::Set { .. }
                | Self::MovePin { .. }
        )
    }
}

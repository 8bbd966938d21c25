//! Everything that a user can do to a document.

use super::history::Gesture;
use super::{Change, Editor, Outcome, Toggle, Tool, Transform};
use crate::device::face::Point;
use crate::document::Document;
use crate::frame::{Frame, Ink};

#[derive(Debug, Clone)]
pub enum Action {
    ChooseTool(Tool),
    ChooseInk(Ink),
    Toggle(Toggle),
    /// The pointer goes down, at a place on the face; `erase` is the right button or a pen's back.
    Press {
        at: Point,
        erase: bool,
    },
    Drag(Point),
    /// Ends a gesture: a stroke, a slide or a run of typing. One gesture is one undo step.
    Finish,
    /// Takes back the stroke under way or, with none, drops the selection.
    Abort,
    SelectAll,
    Copy,
    Cut,
    Paste,
    Clear,
    Invert,
    Transform(Transform),
    /// Made with `into`.
    Change(Change, fn(&mut Editor, Change) -> Outcome),
    Import {
        frames: Vec<Frame>,
        replace: bool,
    },
    SelectFrame(usize),
    ExtendChoice(usize),
    ToggleAllFrames,
    AddFrame,
    DuplicateFrames,
    DeleteFrames,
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
    /// `key` names the document wherever it is stored.
    Open {
        document: Document,
        key: String,
    },
    Undo,
    Redo,
}

impl Action {
    pub(super) fn gesture(&self) -> Option<Gesture> {
        match self {
            Self::Press { .. } | Self::Drag(_) => Some("stroke"),
            Self::Rename(_) => Some("name"),
            Self::Change(change, _) => change.gesture(),
            _ => None,
        }
    }

    pub(super) fn is_undoable(&self) -> bool {
        !matches!(self, Self::Undo | Self::Redo | Self::Abort | Self::Finish | Self::Tick { .. })
    }

    pub(super) fn continues_stroke(&self) -> bool {
        matches!(self, Self::Drag(_) | Self::Abort)
    }

    /// Edits that move LEDs about, and may end in a picture that the hardware cannot show.
    pub(super) fn needs_checking(&self) -> bool {
        matches!(self, Self::Paste | Self::Invert | Self::Transform(_))
    }

    /// After anything else, what floats becomes part of the picture.
    pub(super) fn keeps_selection_afloat(&self) -> bool {
        use Action::*;
        let on_selection = matches!(self, Copy | Cut | Clear | Invert | Transform(_) | Toggle(_));
        on_selection
            || matches!(self, Press { .. } | Drag(_) | Finish | ChooseTool(_) | Undo | Redo)
    }

    /// Anything aimed at the current frame needs it to hold still.
    pub(super) fn stops_playback(&self) -> bool {
        match self {
            Self::Change(change, _) => change.stops_playback(),
            Self::ChooseTool(_) | Self::ChooseInk(_) | Self::Toggle(_) | Self::Rename(_) => false,
            Self::Finish | Self::Tick { .. } | Self::SetDuration { .. } => false,
            _ => true,
        }
    }
}

//! Everything that a user can do to a document.

use super::{Change, ItemEdit, SceneEdit, Toggle, Tool, Transform};
use crate::device::face::Point;
use crate::document::Document;
use crate::frame::{Frame, Ink};
use crate::scene::playlist::Moment;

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
    /// As `Press`, for the tool that arranges items. An edge within `reach` millimetres is taken.
    Grab {
        at: Point,
        reach: f64,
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
    Change(Change),
    Import {
        frames: Vec<Frame>,
        destination: Destination,
    },
    SelectScene(usize),
    Scene(SceneEdit),
    SelectItem(usize),
    Item(ItemEdit),
    SelectFrame(usize),
    ExtendChoice(usize),
    ToggleAllFrames,
    AddFrame,
    /// After the chosen ones.
    InsertFrames(Vec<Frame>),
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
    NameFrame(String),
    Play {
        now_ms: f64,
    },
    /// Plays the current scene alone, if anything in it moves.
    Rehearse {
        now_ms: f64,
    },
    /// Keeps playback from moving on to another scene or frame, while a form for this one is in use.
    Stay {
        now_ms: f64,
    },
    Scrub(Moment),
    Tick {
        now_ms: f64,
    },
    Pause,
    Rename(String),
    /// Starts a new history: undo never leads from one document into another.
    Open {
        document: Document,
        key: String,
    },
    Undo,
    Redo,
}

/// Where imported frames go. Any of them takes the place of an example or a blank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    /// A new item in the current scene.
    Beside,
    NewScene,
    AfterFrame,
    InPlaceOfFrames,
}

impl From<SceneEdit> for Action {
    fn from(edit: SceneEdit) -> Self {
        Self::Scene(edit)
    }
}

impl From<ItemEdit> for Action {
    fn from(edit: ItemEdit) -> Self {
        Self::Item(edit)
    }
}

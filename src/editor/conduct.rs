//! How each action bears on history, playback and what the user is in the middle of.
//!
//! Every match here is in full, so that a new action does not compile until it has a line.

use super::history::Gesture;
use super::{Action, Change, ItemEdit, SceneEdit};

#[derive(Clone, Copy)]
pub struct Conduct {
    /// What it changes in the document is a step in the history, and is taken back if it fails.
    pub is_undoable: bool,
    pub gesture: Option<Gesture>,
    /// It happens by itself.
    pub is_background: bool,
    /// Anything aimed at the current frame needs it to hold still.
    pub stops_playback: bool,
    pub ends_stroke: bool,
    /// What floats becomes part of the picture.
    pub anchors_selection: bool,
    /// It moves LEDs about, and may end in a picture that the hardware cannot show.
    pub needs_checking: bool,
}

const USUAL: Conduct = Conduct {
    is_undoable: true,
    gesture: None,
    is_background: false,
    stops_playback: true,
    ends_stroke: true,
    anchors_selection: true,
    needs_checking: false,
};
const WHILE_PLAYING: Conduct = Conduct { stops_playback: false, ..USUAL };
const AFLOAT: Conduct = Conduct { anchors_selection: false, ..USUAL };
/// It disturbs nothing that the user is doing.
const UNSEEN: Conduct =
    Conduct { is_undoable: false, stops_playback: false, ends_stroke: false, ..AFLOAT };
const BACKGROUND: Conduct = Conduct { is_background: true, ..UNSEEN };

impl Conduct {
    fn part_of(self, gesture: Gesture) -> Self {
        Self { gesture: Some(gesture), ..self }
    }
}

impl Action {
    pub fn is_background(&self) -> bool {
        self.conduct().is_background
    }

    pub(super) fn conduct(&self) -> Conduct {
        match self {
            Self::Press { .. } => AFLOAT.part_of(Gesture::Stroke),
            Self::Grab { .. } => USUAL.part_of(Gesture::Stroke),
            Self::Drag(_) => Conduct { ends_stroke: false, ..AFLOAT }.part_of(Gesture::Stroke),
            Self::Finish => UNSEEN,
            Self::Abort => Conduct { is_undoable: false, ends_stroke: false, ..USUAL },
            Self::Tick { .. } => BACKGROUND,
            Self::Undo | Self::Redo => Conduct { is_undoable: false, ..AFLOAT },
            Self::Open { .. } => Conduct { is_undoable: false, ..USUAL },
            Self::ChooseTool(_) | Self::Toggle(_) => Conduct { stops_playback: false, ..AFLOAT },
            Self::Copy | Self::Cut | Self::Clear => AFLOAT,
            Self::Invert | Self::Transform(_) => Conduct { needs_checking: true, ..AFLOAT },
            Self::Paste => Conduct { needs_checking: true, ..USUAL },
            Self::Rename(_) => WHILE_PLAYING.part_of(Gesture::Name),
            Self::NameFrame(_) => USUAL.part_of(Gesture::FrameName),
            Self::ChooseInk(_) => WHILE_PLAYING.part_of(Gesture::Color),
            Self::SetDuration { .. } => WHILE_PLAYING,
            // These see to the playhead themselves.
            Self::Play { .. } | Self::Rehearse { .. } | Self::Stay { .. } | Self::Pause => {
                WHILE_PLAYING
            }
            Self::Change(change) => change.conduct(),
            Self::Scene(edit) => edit.conduct(),
            Self::Item(ItemEdit::When(_)) => USUAL.part_of(Gesture::Condition),
            Self::SelectAll
            | Self::Import { .. }
            | Self::SelectScene(_)
            | Self::SelectItem(_)
            | Self::Item(_)
            | Self::SelectFrame(_)
            | Self::ExtendChoice(_)
            | Self::ToggleAllFrames
            | Self::AddFrame
            | Self::InsertFrames(_)
            | Self::DuplicateFrames
            | Self::DeleteFrames
            | Self::MoveFrame { .. }
            | Self::Scrub(_) => USUAL,
        }
    }
}

impl Change {
    fn conduct(&self) -> Conduct {
        match self {
            Self::SetMeter { .. } | Self::SetInput { .. } => USUAL.part_of(Gesture::Meter),
            Self::Type(_) | Self::Write(_) => USUAL.part_of(Gesture::Typing),
            Self::Restyle(_) | Self::SetItem(_) => USUAL.part_of(Gesture::Style),
            Self::SetLanguages(_) => USUAL,
            Self::SetNight(_) => WHILE_PLAYING.part_of(Gesture::Night),
            Self::SetZone(_) | Self::StartClocksAsSamples(_) => WHILE_PLAYING,
            Self::SetCharacters(_) => USUAL.part_of(Gesture::Characters),
            Self::SetSample { .. } | Self::SetZones { .. } => {
                WHILE_PLAYING.part_of(Gesture::Sample)
            }
            Self::Set { key, .. } => WHILE_PLAYING.part_of(Gesture::Setting(key)),
            Self::ChooseController(_) | Self::MovePin { .. } | Self::SetSources { .. } => {
                WHILE_PLAYING
            }
            Self::Follow(_) | Self::Letter(_) | Self::Today(_) => BACKGROUND,
            Self::SetGlyph(..)
            | Self::InsertField { .. }
            | Self::ReadBracesAsFields(_)
            | Self::AddLevel(_)
            | Self::AddItem(_)
            | Self::ChooseDevice(_)
            | Self::UseSetup(_) => USUAL,
        }
    }
}

impl SceneEdit {
    fn conduct(&self) -> Conduct {
        match self {
            Self::Rename(_) => USUAL.part_of(Gesture::SceneName),
            Self::SetLevel { key, .. } => USUAL.part_of(Gesture::SceneLevel(key)),
            Self::SetWhen(_) | Self::SetCue(_) => USUAL.part_of(Gesture::Condition),
            Self::AddDrawing
            | Self::AddMessage
            | Self::Duplicate
            | Self::Delete
            | Self::Move { .. }
            | Self::SetLength(_)
            | Self::SetRepeats(_)
            | Self::SetTransition(_) => USUAL,
        }
    }
}

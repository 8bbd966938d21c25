//! The editor's larger functions as a table, so that the page can start with small stand-ins for them.

use super::playback::look_of;
use super::{Action, Editor, Outcome};
use crate::device::Setup;
use crate::frame::Frame;

pub struct Skills {
    pub can_apply: fn(&Action) -> bool,
    pub apply: fn(&mut Editor, Action) -> Outcome,
    pub shown: fn(&Editor) -> Frame,
    pub shown_setup: fn(&Editor) -> Setup,
    pub next_tick_ms: fn(&Editor) -> Option<f64>,
}

impl Skills {
    pub const ALL: Self = Self {
        can_apply: |_| true,
        apply: Editor::apply,
        shown: Editor::shown,
        shown_setup: Editor::shown_setup,
        next_tick_ms: Editor::next_tick_ms,
    };

    /// Enough for the first screen's document: one drawing, at rest, on a display that shows any picture.
    pub const DRAWING: Self = Self {
        can_apply: only_draws,
        apply: Editor::carry_out::<false>,
        shown: |editor| look_of(editor.at_rest()),
        shown_setup: |editor| editor.document().setup.clone(),
        next_tick_ms: |_| None,
    };
}

fn only_draws(action: &Action) -> bool {
    matches!(
        action,
        Action::ChooseTool(_)
            | Action::Toggle(_)
            | Action::Press { .. }
            | Action::Drag(_)
            | Action::Finish
            | Action::Abort
            | Action::SelectAll
            | Action::Copy
            | Action::Cut
            | Action::Paste
            | Action::Clear
            | Action::Invert
            | Action::SelectFrame(_)
            | Action::Rename(_)
            | Action::Undo
            | Action::Redo
    )
}

//! Every command with its icon and its keys.

use leptos::prelude::RwSignal;

use crate::device::Family;
use crate::editor::{Action, Editor, ItemEdit, SceneEdit, Toggle, Tool, Transform};
use crate::ui::widgets::icon;
use crate::ui::workbench::{Drawer, Overlay, Workbench};

#[derive(Clone, Copy)]
pub struct Command {
    pub(super) label: &'static str,
    pub(super) icon: &'static str,
    pub(super) keys: &'static str,
    pub(super) does: Does,
    pub(super) families: &'static [Family],
}

#[derive(Clone, Copy)]
pub(super) enum Does {
    Tool(Tool),
    Toggle(Toggle),
    Transform(Transform),
    /// An action, and when it can be done.
    Edit(fn(&Editor) -> Action, fn(&Editor) -> bool),
    /// An action that leaves an empty text, for the user to type.
    NewText(fn() -> Action),
    AllFrames,
    Drawer(Drawer),
    Overlay(Overlay),
    Switch(fn(Workbench) -> RwSignal<bool>),
    /// By this factor; 0 fits the whole display.
    Zoom(f64),
    Play,
    Open,
    Save,
}

const MATRIX: &[Family] = &[Family::Matrix];
const LETTERED: &[Family] = &[Family::Matrix, Family::Digits];
const GRIDS: &[Family] = &[Family::Matrix, Family::Bar];

const fn command(
    label: &'static str,
    icon: &'static str,
    keys: &'static str,
    does: Does,
) -> Command {
    Command { label, icon, keys, does, families: &Family::ALL }
}

const fn edit(
    label: &'static str,
    icon: &'static str,
    keys: &'static str,
    action: fn(&Editor) -> Action,
) -> Command {
    command(label, icon, keys, Does::Edit(action, |_| true))
}

impl Command {
    const fn on(self, families: &'static [Family]) -> Self {
        Self { families, ..self }
    }
}

pub const TOOLS: &[Command] = &[
    command("Arrange", icon::ARRANGE, "V", Does::Tool(Tool::Arrange)).on(MATRIX),
    command("Pen", icon::PEN, "P", Does::Tool(Tool::Pen)),
    command("Eraser", icon::ERASER, "E", Does::Tool(Tool::Eraser)),
    command("Line", icon::LINE, "L", Does::Tool(Tool::Line)).on(MATRIX),
    command("Rectangle", icon::RECTANGLE, "R", Does::Tool(Tool::Rectangle)).on(MATRIX),
    command("Ellipse", icon::ELLIPSE, "C", Does::Tool(Tool::Ellipse)).on(MATRIX),
    command("Fill", icon::FILL, "F", Does::Tool(Tool::Fill)).on(MATRIX),
    command("Select", icon::SELECT, "S", Does::Tool(Tool::Select)).on(MATRIX),
    command("Pan", icon::PAN, "H", Does::Tool(Tool::Pan)),
];

pub const CREATE: &[Command] = &[
    command("Write", icon::TEXT, "T", Does::Drawer(Drawer::Text)).on(LETTERED),
    command("Import", icon::PICTURE, "Shift+I", Does::Open),
    command("Animate", icon::ANIMATE, "A", Does::Drawer(Drawer::Animate)),
];

pub const WHOLE: &[Command] = &[
    edit("Invert", icon::INVERT, "I", |_| Action::Invert),
    edit("Clear", icon::CLEAR, "Delete", |_| Action::Clear),
];

pub const MODES: &[Command] = &[
    command("Mirror left and right", icon::MIRROR_ACROSS, "M", Does::Toggle(Toggle::MirrorAcross))
        .on(MATRIX),
    command(
        "Mirror top and bottom",
        icon::MIRROR_DOWN,
        "Shift+M",
        Does::Toggle(Toggle::MirrorDown),
    )
    .on(MATRIX),
    command("Filled shapes", icon::FILLED, "Shift+F", Does::Toggle(Toggle::Filled)).on(MATRIX),
    command("Onion skin", icon::ONION, "O", Does::Switch(|bench| bench.onion_skin)),
];

pub const TRANSFORMS: &[Command] = &[
    command("Flip left and right", icon::FLIP_ACROSS, "X", Does::Transform(Transform::FlipAcross))
        .on(GRIDS),
    command("Flip top and bottom", icon::FLIP_DOWN, "Y", Does::Transform(Transform::FlipDown))
        .on(MATRIX),
    command("Rotate", icon::ROTATE, "Shift+R", Does::Transform(Transform::Rotate)).on(MATRIX),
    command("Shift left", icon::LEFT, "Shift+Left", Does::Transform(Transform::Shift((-1, 0))))
        .on(GRIDS),
    command("Shift right", icon::RIGHT, "Shift+Right", Does::Transform(Transform::Shift((1, 0))))
        .on(GRIDS),
    command("Shift up", icon::UP, "Shift+Up", Does::Transform(Transform::Shift((0, -1))))
        .on(MATRIX),
    command("Shift down", icon::DOWN, "Shift+Down", Does::Transform(Transform::Shift((0, 1))))
        .on(MATRIX),
    command("Wrap around when shifting", icon::WRAP, "W", Does::Toggle(Toggle::Wrap)).on(GRIDS),
];

/// The browser turns these keys into clipboard events, which the importer takes.
pub const CLIPBOARD: &[Command] = &[
    edit("Cut LEDs", icon::CUT, "Ctrl+X", |_| Action::Cut),
    edit("Copy LEDs", icon::COPY, "Ctrl+C", |_| Action::Copy),
    command(
        "Paste LEDs",
        icon::PASTE,
        "Ctrl+V",
        Does::Edit(|_| Action::Paste, |editor| editor.clipboard().is_some()),
    ),
];

pub const CABLE: &[Command] =
    &[command("Cabling", icon::CABLE, "", Does::Switch(|bench| bench.show_cable))];

pub const VIEW: &[Command] = &[
    command("Zoom out", icon::ZOOM_OUT, "-", Does::Zoom(1.0 / 1.5)),
    command("Zoom to fit", icon::FIT, "0", Does::Zoom(0.0)),
    command("Zoom in", icon::ZOOM_IN, "+", Does::Zoom(1.5)),
];

pub const NEW_SCENES: &[Command] = &[
    command("Add message", icon::ADD, "Shift+T", Does::NewText(|| SceneEdit::AddMessage.into()))
        .on(LETTERED),
    edit("Add scene", icon::ADD, "Shift+N", |_| SceneEdit::AddDrawing.into()),
];

pub const SCENES: &[Command] = &[
    edit("Duplicate scene", icon::COPY, "", |_| SceneEdit::Duplicate.into()),
    edit("Delete scene", icon::DELETE, "", |_| SceneEdit::Delete.into()),
    command(
        "Move scene earlier",
        icon::EARLIER,
        "{",
        Does::Edit(|editor| move_scene(editor, -1), |editor| editor.scene_index() > 0),
    ),
    command(
        "Move scene later",
        icon::LATER,
        "}",
        Does::Edit(
            |editor| move_scene(editor, 1),
            |editor| editor.scene_index() + 1 < editor.document().scenes.len(),
        ),
    ),
];

pub const NEW_ITEMS: &[Command] = &[
    command("Add text", icon::ADD, "", Does::NewText(|| ItemEdit::AddText.into())).on(LETTERED),
    edit("Add drawing", icon::ADD, "", |_| ItemEdit::AddDrawing.into()),
];

pub const ITEMS: &[Command] = &[
    command(
        "Bring forward",
        icon::FORWARD,
        "Ctrl+]",
        Does::Edit(
            |_| ItemEdit::Raise(1).into(),
            |editor| editor.item_index() + 1 < editor.scene().items.len(),
        ),
    ),
    command(
        "Send backward",
        icon::BACKWARD,
        "Ctrl+[",
        Does::Edit(|_| ItemEdit::Raise(-1).into(), |editor| editor.item_index() > 0),
    ),
    edit("Delete item", icon::DELETE, "", |_| ItemEdit::Delete.into()),
];

pub const NEW_FRAME: &[Command] = &[edit("Add frame", icon::ADD, "N", |_| Action::AddFrame)];

pub const FRAMES: &[Command] = &[
    edit("Duplicate frame", icon::COPY, "D", |_| Action::DuplicateFrames),
    edit("Delete frame", icon::DELETE, "Shift+Delete", |_| Action::DeleteFrames),
    command(
        "Move frame earlier",
        icon::EARLIER,
        "[",
        Does::Edit(|editor| move_frame(editor, -1), |editor| editor.current() > 0),
    ),
    command(
        "Move frame later",
        icon::LATER,
        "]",
        Does::Edit(
            |editor| move_frame(editor, 1),
            |editor| editor.current() + 1 < editor.frames().len(),
        ),
    ),
    command("Edit all frames at once", icon::ALL_FRAMES, "Shift+A", Does::AllFrames),
];

pub const HISTORY: &[Command] = &[
    command("Undo", icon::UNDO, "Ctrl+Z", Does::Edit(|_| Action::Undo, Editor::can_undo)),
    command("Redo", icon::REDO, "Ctrl+Shift+Z", Does::Edit(|_| Action::Redo, Editor::can_redo)),
];

pub const FILES: &[Command] = &[
    command("Documents", icon::DOCUMENTS, "Shift+D", Does::Overlay(Overlay::Documents)),
    command("Open", icon::OPEN, "Ctrl+O", Does::Open),
    command("Save", icon::DOWNLOAD, "Ctrl+S", Does::Save),
    command("Share", icon::SHARE, "", Does::Overlay(Overlay::Share)),
];

pub const HELP: &[Command] = &[command("Shortcuts", icon::HELP, "?", Does::Overlay(Overlay::Help))];

const KEYS_ONLY: &[Command] = &[
    command("Play or pause", "", "K", Does::Play),
    edit("Previous frame", "", ",", |editor| {
        Action::SelectFrame(editor.current().saturating_sub(1))
    }),
    edit("Next frame", "", ".", |editor| Action::SelectFrame(editor.current() + 1)),
    edit("Also edit the next frame", "", ">", |editor| Action::ExtendChoice(editor.chosen().end)),
    edit("Select everything", "", "Ctrl+A", |_| Action::SelectAll).on(MATRIX),
    edit("Take back a stroke, or deselect", "", "Escape", |_| Action::Abort),
];

const SCENE_KEYS: &[Command] = &[
    edit("Previous scene", "", "PageUp", |editor| {
        Action::SelectScene(editor.scene_index().saturating_sub(1))
    }),
    edit("Next scene", "", "PageDown", |editor| Action::SelectScene(editor.scene_index() + 1)),
    edit("Hide or show the item", "", "Shift+H", |editor| {
        ItemEdit::Hide(editor.item_index(), !editor.item().hidden).into()
    }),
    edit("Lock or unlock the item", "", "Shift+L", |editor| {
        ItemEdit::Lock(editor.item_index(), !editor.item().locked).into()
    }),
];

pub(super) const SECTIONS: [(&str, &[&[Command]]); 5] = [
    ("Tools", &[TOOLS, CREATE, MODES]),
    ("Edit", &[HISTORY, WHOLE, TRANSFORMS]),
    ("Frames", &[NEW_FRAME, FRAMES, KEYS_ONLY]),
    ("Scenes and items", &[NEW_SCENES, SCENES, ITEMS, SCENE_KEYS]),
    ("Page", &[FILES, VIEW, HELP]),
];

fn move_frame(editor: &Editor, by: isize) -> Action {
    Action::MoveFrame { from: editor.current(), to: editor.current().saturating_add_signed(by) }
}

fn move_scene(editor: &Editor, by: isize) -> Action {
    let from = editor.scene_index();
    SceneEdit::Move { from, to: from.saturating_add_signed(by) }.into()
}

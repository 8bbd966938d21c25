//! Every command with its icon and its keys, in one table. Buttons, shortcuts and the help sheet
//! all come from it.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::importer::{self, Importer};
use super::library::Library;
use super::widgets::{Button, icon};
use super::workbench::{Drawer, Overlay, Workbench};
use crate::device::Family;
use crate::editor::{Action, Editor, Toggle, Tool, Transform};

#[derive(Clone, Copy)]
pub struct Command {
    label: &'static str,
    icon: &'static str,
    keys: &'static str,
    does: Does,
    families: &'static [Family],
}

#[derive(Clone, Copy)]
enum Does {
    Tool(Tool),
    Toggle(Toggle),
    Transform(Transform),
    /// An action, and when it can be done.
    Edit(fn(&Editor) -> Action, fn(&Editor) -> bool),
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
    command("Pen", icon::PEN, "P", Does::Tool(Tool::Pen)),
    command("Eraser", icon::ERASER, "E", Does::Tool(Tool::Eraser)),
    command("Line", icon::LINE, "L", Does::Tool(Tool::Line)).on(MATRIX),
    command("Rectangle", icon::RECTANGLE, "R", Does::Tool(Tool::Rectangle)).on(MATRIX),
    command("Ellipse", icon::ELLIPSE, "C", Does::Tool(Tool::Ellipse)).on(MATRIX),
    command("Fill", icon::FILL, "F", Does::Tool(Tool::Fill)).on(MATRIX),
    command("Select and move", icon::SELECT, "S", Does::Tool(Tool::Select)).on(MATRIX),
    command("Pan", icon::PAN, "H", Does::Tool(Tool::Pan)),
];

pub const CREATE: &[Command] = &[
    command("Write text", icon::TEXT, "T", Does::Drawer(Drawer::Text))
        .on(&[Family::Matrix, Family::Digits]),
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

pub const VIEW: &[Command] = &[
    command("Cabling", icon::CABLE, "", Does::Switch(|bench| bench.show_cable)).on(MATRIX),
    command("Zoom out", icon::ZOOM_OUT, "-", Does::Zoom(1.0 / 1.5)),
    command("Zoom to fit", icon::FIT, "0", Does::Zoom(0.0)),
    command("Zoom in", icon::ZOOM_IN, "+", Does::Zoom(1.5)),
];

pub const FRAMES: &[Command] = &[
    edit("Add frame", icon::ADD, "N", |_| Action::AddFrame),
    edit("Duplicate frame", icon::COPY, "D", |_| Action::DuplicateFrames),
    edit("Delete frame", icon::DELETE, "Shift+Delete", |_| Action::DeleteFrames),
    command(
        "Move frame earlier",
        icon::EARLIER,
        "[",
        Does::Edit(|editor| move_by(editor, -1), |editor| editor.current() > 0),
    ),
    command(
        "Move frame later",
        icon::LATER,
        "]",
        Does::Edit(
            |editor| move_by(editor, 1),
            |editor| editor.current() + 1 < editor.document().frames.len(),
        ),
    ),
    edit("Edit all frames at once", icon::ALL_FRAMES, "Shift+A", |_| Action::ToggleAllFrames),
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

const SECTIONS: [(&str, &[&[Command]]); 4] = [
    ("Tools", &[TOOLS, CREATE, MODES]),
    ("Edit", &[HISTORY, WHOLE, TRANSFORMS]),
    ("Frames", &[FRAMES, KEYS_ONLY]),
    ("Page", &[FILES, VIEW, HELP]),
];

fn move_by(editor: &Editor, by: isize) -> Action {
    Action::MoveFrame { from: editor.current(), to: editor.current().saturating_add_signed(by) }
}

impl Command {
    fn run(&self, bench: Workbench, library: Library, importer: Importer) {
        match self.does {
            Does::Tool(tool) => bench.apply(Action::ChooseTool(tool)),
            Does::Toggle(toggle) => bench.apply(Action::Toggle(toggle)),
            Does::Transform(transform) => bench.apply(Action::Transform(transform)),
            Does::Edit(action, _) => bench.apply(bench.peek(action)),
            Does::Drawer(drawer) => bench
                .drawer
                .update(|open| *open = Some(drawer).filter(|&drawer| *open != Some(drawer))),
            Does::Overlay(overlay) => bench.overlay.set(Some(overlay)),
            Does::Switch(switch) => switch(bench).update(|on| *on = !*on),
            Does::Zoom(factor) => bench.camera.update(|camera| *camera = camera.zoomed(factor)),
            Does::Play => bench.toggle_playback(),
            Does::Open => importer::choose_files(importer),
            Does::Save => library.download(),
        }
    }

    /// Whether it is usable and, for those that stay on, whether it is on.
    fn state(&self, bench: Workbench) -> (bool, Option<bool>) {
        bench.read(|editor| match self.does {
            Does::Tool(tool) => (true, Some(editor.tool() == tool)),
            Does::Toggle(toggle) => (true, Some(editor.is_on(toggle))),
            Does::Edit(..) if self.icon == icon::ALL_FRAMES => {
                (true, Some(editor.chosen().len() > 1))
            }
            Does::Edit(_, is_possible) => (is_possible(editor), None),
            Does::Drawer(drawer) => (true, Some(bench.drawer.get() == Some(drawer))),
            Does::Switch(switch) => (true, Some(switch(bench).get())),
            _ => (true, None),
        })
    }
}

/// A group of buttons, of those commands that suit the device.
#[component]
pub fn Commands(of: &'static [Command], #[prop(optional)] show_labels: bool) -> impl IntoView {
    let (bench, library, importer) = (Workbench::get(), Library::get(), Importer::get());
    let button = move |command: &'static Command| {
        let state = Memo::new(move |_| command.state(bench));
        view! {
            <Button
                icon=command.icon
                label=command.label
                shortcut=command.keys
                show_label=show_labels
                disabled=Signal::derive(move || !state.get().0)
                pressed=Signal::derive(move || state.get().1)
                on_press=move || command.run(bench, library, importer)
            />
        }
    };
    let suited =
        move || of.iter().filter(move |command| command.families.contains(&bench.family.get()));
    view! { <div class="commands">{move || suited().map(button).collect_view()}</div> }
}

pub fn listen() {
    let (bench, library, importer) = (Workbench::get(), Library::get(), Importer::get());
    let keys = window_event_listener(ev::keydown, move |event| {
        let pressed = chord(&event);
        let mut all = SECTIONS.iter().flat_map(|(_, groups)| groups.iter().copied().flatten());
        let found = all.find(|command| {
            command.keys.eq_ignore_ascii_case(&pressed)
                && command.families.contains(&bench.family.get_untracked())
        });
        let is_elsewhere = is_typing(&event, pressed.starts_with("Ctrl+"))
            || document().query_selector("dialog[open]").is_ok_and(|open| open.is_some());
        if let Some(command) =
            found.filter(|command| matches!(command.does, Does::Save) || !is_elsewhere)
        {
            event.prevent_default();
            command.run(bench, library, importer);
        }
    });
    // Every field ends its gesture the same way, when its value is committed.
    let commits = window_event_listener(ev::change, move |_| bench.apply(Action::Finish));
    on_cleanup(|| [keys, commits].into_iter().for_each(WindowListenerHandle::remove));
}

/// Command counts as Ctrl. A symbol is the same whichever keys made it.
fn chord(event: &KeyboardEvent) -> String {
    let key = event.key().replace("Arrow", "").replace("Backspace", "Delete").replace('=', "+");
    let is_symbol = key.len() == 1 && !key.starts_with(char::is_alphabetic);
    let held = [
        (event.meta_key() || (event.ctrl_key() && !event.alt_key()), "Ctrl+"),
        (event.alt_key() && !is_symbol, "Alt+"),
        (event.shift_key() && !is_symbol, "Shift+"),
    ];
    let chord =
        held.into_iter().filter_map(|(down, name)| down.then_some(name)).collect::<String>() + &key;
    if chord.eq_ignore_ascii_case("Ctrl+Y") { "Ctrl+Shift+Z".to_owned() } else { chord }
}

/// A text field keeps all keys, its own undo included; other controls keep those without Ctrl.
pub fn is_typing(event: &Event, with_ctrl: bool) -> bool {
    let fields = if with_ctrl {
        "input[type=text], input[type=number], textarea"
    } else {
        "input, textarea, select, [role=tab]"
    };
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.matches(fields) == Ok(true))
}

#[component]
pub fn HelpSheet() -> impl IntoView {
    const ON_THE_DISPLAY: [(&str, &str); 7] = [
        ("Move the cursor", "Arrows"),
        ("Use the tool there", "Space"),
        ("Start, then end, a stroke", "Enter"),
        ("Erase", "Right button"),
        ("Zoom", "Wheel, pinch"),
        ("Pan", "Middle button"),
        ("Edit a run of frames", "Shift+click"),
    ];
    let section = |title: &'static str, rows: Vec<(&'static str, &'static str)>| {
        let rows = rows.into_iter().filter(|(_, keys)| !keys.is_empty());
        view! {
            <section>
                <h3>{title}</h3>
                <dl>{rows.map(|(label, keys)| view! { <dt>{label}</dt><dd><kbd>{keys}</kbd></dd> }).collect_view()}</dl>
            </section>
        }
    };
    let rows = |groups: &[&[Command]]| {
        groups.iter().copied().flatten().map(|command| (command.label, command.keys)).collect()
    };
    view! {
        <div class="shortcuts" tabindex="0">
            {section("On the display", ON_THE_DISPLAY.into())}
            {SECTIONS.map(|(title, groups)| section(title, rows(groups)))}
            {section("Clipboard", rows(&[CLIPBOARD]))}
        </div>
    }
}

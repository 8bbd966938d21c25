//! Every keyboard shortcut, in one table.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::files;
use super::workbench::Workbench;
use crate::editor::{Action, Tool};

type Shortcut = (&'static str, fn(Workbench));

const SHORTCUTS: &[Shortcut] = &[
    ("Ctrl+Z", |bench| bench.apply(Action::Undo)),
    ("Ctrl+Shift+Z", |bench| bench.apply(Action::Redo)),
    ("Ctrl+Y", |bench| bench.apply(Action::Redo)),
    ("Ctrl+S", files::save),
    ("P", |bench| bench.apply(Action::ChooseTool(Tool::Pen))),
    ("E", |bench| bench.apply(Action::ChooseTool(Tool::Eraser))),
    ("K", Workbench::toggle_playback),
    ("ESCAPE", |bench| bench.apply(Action::Abort)),
];

pub fn listen() {
    let bench = Workbench::get();
    let listener = window_event_listener(ev::keydown, move |event| {
        let pressed = chord(&event);
        let found = SHORTCUTS.iter().find(|(chord, _)| *chord == pressed);
        if let Some((_, run)) = found.filter(|_| pressed == "Ctrl+S" || !is_typing(&event)) {
            event.prevent_default();
            run(bench);
        }
    });
    on_cleanup(|| listener.remove());
}

/// Command counts as Ctrl.
fn chord(event: &KeyboardEvent) -> String {
    let held = [
        (event.ctrl_key() || event.meta_key(), "Ctrl+"),
        (event.alt_key(), "Alt+"),
        (event.shift_key(), "Shift+"),
    ];
    let held: String = held.into_iter().filter_map(|(down, name)| down.then_some(name)).collect();
    held + &event.key().to_ascii_uppercase()
}

/// A text field keeps all keys, its own undo included; a list keeps the letters.
fn is_typing(event: &KeyboardEvent) -> bool {
    let command = event.ctrl_key() || event.meta_key();
    let fields = if command {
        "input[type=text], textarea"
    } else {
        "input:not([type=range]), textarea, select"
    };
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.matches(fields) == Ok(true))
}

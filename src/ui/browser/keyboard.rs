//! Whether a key press belongs to the control that has the focus.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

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

//! If the program ever panics, the user is told, and can take their work away.

use std::cell::RefCell;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::workbench::Workbench;
use crate::document::{Document, file};

thread_local! {
    /// Apart from the editor, whose state a panic may leave half changed.
    static LAST_GOOD: RefCell<Option<Document>> = const { RefCell::new(None) };
}

#[wasm_bindgen(module = "/web/crash.js")]
extern "C" {
    #[wasm_bindgen(js_name = showCrash)]
    fn show_crash(cause: &str, work: Option<String>);
}

pub fn prepare() {
    std::panic::set_hook(Box::new(|panic| {
        let work = LAST_GOOD.with(|kept| kept.try_borrow().ok()?.as_ref().map(file::write));
        show_crash(&panic.to_string(), work);
    }));
}

pub fn keep_work_at_hand() {
    let document = Workbench::get().document;
    Effect::new(move |_| LAST_GOOD.set(Some(document.get())));
}

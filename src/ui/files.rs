//! Opening and saving.

use gloo::file::File;
use leptos::ev;
use leptos::prelude::*;

use super::browser;
use super::workbench::Workbench;
use crate::document::{Document, file};
use crate::editor::Action;
use crate::{export, import};

pub fn save(bench: Workbench) {
    let document = bench.document.get_untracked();
    browser::download(&export::DOCUMENT.file_name(&document), file::write(&document).as_bytes());
    bench.saved.set(Some(document));
}

/// Opening is an undo step, so the drawing that it replaces is not lost.
pub async fn open(bench: Workbench, file: File) {
    let outcome = browser::read(&file).await.and_then(|bytes| {
        let opened = import::document(&bytes).unwrap_or_else(|| {
            let document = bench.document.get_untracked();
            Ok(Document { frames: import::frames(&bytes, &document.setup)?, ..document })
        });
        opened.map_err(|error| error.to_string())
    });
    match outcome {
        Ok(document) => {
            bench.saved.set(Some(document.clone()));
            bench.apply(Action::Open(document));
        }
        Err(error) => bench.report(format!("cannot open {}: {error}", file.name())),
    }
}

pub fn warn_before_losing_work() {
    let bench = Workbench::get();
    let listener = window_event_listener(ev::beforeunload, move |event| {
        if bench.has_unsaved_work() {
            event.prevent_default();
        }
    });
    on_cleanup(|| listener.remove());
}

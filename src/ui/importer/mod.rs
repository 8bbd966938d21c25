//! Bringing files in, by button, drop or paste, with a preview before anything changes.

mod dialog;
mod intake;
mod options;
mod work;

use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;

pub use dialog::ImportDialog;
pub use intake::{choose_files, listen};

use super::library::Library;
use super::on_demand::fetch;
use super::workbench::Workbench;
use super::worker::Worker;
use super::worker::job::Findings;
use crate::document::Document;
use crate::editor::{Action, Destination, Editor};
use crate::frame::Frame;
use crate::import::{File, Fit, Kind, Options, Reading};
use crate::scene::Item;

#[derive(Clone, Copy)]
pub struct Importer {
    bench: Workbench,
    library: Library,
    is_open: RwSignal<bool>,
    /// Opened to take a pasted stream, rather than for files.
    is_decoder: RwSignal<bool>,
    files: RwSignal<Option<Files>, LocalStorage>,
    options: RwSignal<Options>,
    destination: RwSignal<Destination>,
    /// In percent, while the worker is busy.
    progress: RwSignal<Option<f64>>,
    /// A frame size is being typed, and has not been read yet.
    is_typing: RwSignal<bool>,
    /// Import was pressed while the worker was busy.
    is_accepted: RwSignal<bool>,
    findings: RwSignal<Option<Findings>>,
    result: RwSignal<Option<Document>>,
    idle_worker: StoredValue<Option<Worker>, LocalStorage>,
}

#[derive(Clone)]
enum Files {
    Unread(Rc<[gloo::file::File]>),
    Read(Rc<[File]>),
}

impl Files {
    fn pasted(text: String) -> Self {
        Self::Read([File::new("The pasted text".to_owned(), text.into_bytes())].into())
    }
}

impl Importer {
    pub fn provide() {
        provide_context(Self {
            bench: Workbench::get(),
            library: Library::get(),
            is_open: RwSignal::new(false),
            is_decoder: RwSignal::new(false),
            files: RwSignal::new_local(None),
            options: RwSignal::default(),
            destination: RwSignal::new(Destination::Beside),
            progress: RwSignal::new(None),
            is_typing: RwSignal::new(false),
            is_accepted: RwSignal::new(false),
            findings: RwSignal::new(None),
            result: RwSignal::new(None),
            idle_worker: StoredValue::new_local(None),
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn open_decoder(self) {
        self.begin(None, true);
    }

    /// Called as soon as an import is likely, so that the worker and the dialog come meanwhile.
    fn warm_up(self) {
        if self.idle_worker.read_value().is_none() {
            self.idle_worker.set_value(Worker::start().ok());
            // If it fails, the dialog tries again and says so.
            spawn_local(async { _ = fetch!(dialogs, (), ()).await });
        }
    }

    fn begin(self, files: Option<Files>, is_decoder: bool) {
        self.bench.stay();
        let reading = is_decoder.then_some(Reading::Wire);
        self.options.set(Options { fit: Some(Fit::Contain), reading, ..Options::default() });
        self.destination.set(self.bench.peek(Editor::usual_destination));
        self.is_typing.set(false);
        self.is_accepted.set(false);
        self.findings.set(None);
        self.result.set(None);
        self.progress.set(files.as_ref().map(|_| 0.0));
        self.files.set(files);
        self.is_decoder.set(is_decoder);
        if !self.is_open.get_untracked() {
            self.is_open.set(true);
        }
    }

    /// A document, or a stream with settings of its own, opens beside the user's work.
    fn stands_alone(self) -> bool {
        let is_document = self
            .findings
            .read()
            .as_ref()
            .is_some_and(|findings| findings.kind == Ok(Kind::Document));
        is_document
            || self.result.read().as_ref().is_some_and(|result| {
                result.scenes.len() > 1
                    || result.setup.settings_line() != self.bench.setup.read().settings_line()
            })
    }

    fn with_frames<T>(self, take: impl FnOnce(&[Frame]) -> T) -> T {
        match self.result.read().as_ref() {
            Some(result) if result.scenes.len() > 1 => take(
                &result.items().filter_map(Item::frames).flatten().cloned().collect::<Vec<_>>(),
            ),
            result => take(result.and_then(Document::lone_drawing).unwrap_or_default()),
        }
    }

    /// Applies the result of the options as they are now, once there is one.
    fn accept(self) {
        if self.progress.read_untracked().is_some() {
            self.is_accepted.set(true)
        } else {
            self.apply()
        }
    }

    fn apply(self) {
        let Some(document) = self.result.get_untracked() else { return };
        if untrack(|| self.stands_alone()) {
            self.library.open_new(document);
        } else {
            let frames = untrack(|| self.with_frames(<[Frame]>::to_vec));
            self.bench
                .apply(Action::Import { frames, destination: self.destination.get_untracked() });
        }
        self.is_open.set(false);
        self.files.set(None);
    }
}

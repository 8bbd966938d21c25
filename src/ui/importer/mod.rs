//! Bringing files in, by button, drop or paste, with a preview before anything changes.

mod dialog;
mod intake;
mod options;

use std::rc::Rc;

use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;

pub use dialog::ImportDialog;
pub use intake::{choose_files, listen};

use super::library::Library;
use super::workbench::Workbench;
use super::worker::Worker;
use super::worker::job::{Findings, Job, Reply};
use crate::document::{Document, file};
use crate::editor::Action;
use crate::frame::Frame;
use crate::import::{File, Fit, Kind, Options, Reading};

#[derive(Clone, Copy)]
pub struct Importer {
    bench: Workbench,
    library: Library,
    is_open: RwSignal<bool>,
    /// Opened to take a pasted stream, rather than for files.
    is_decoder: RwSignal<bool>,
    files: RwSignal<Option<Rc<[File]>>, LocalStorage>,
    options: RwSignal<Options>,
    /// In percent, while the worker is busy.
    progress: RwSignal<Option<f64>>,
    findings: RwSignal<Option<Findings>>,
    result: RwSignal<Option<Document>>,
    idle_worker: StoredValue<Option<Worker>, LocalStorage>,
}

/// Stops a task when it is dropped.
struct Running(AbortHandle);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.abort();
    }
}

impl Importer {
    pub fn provide() {
        let importer = Self {
            bench: Workbench::get(),
            library: Library::get(),
            is_open: RwSignal::new(false),
            is_decoder: RwSignal::new(false),
            files: RwSignal::new_local(None),
            options: RwSignal::default(),
            progress: RwSignal::new(None),
            findings: RwSignal::new(None),
            result: RwSignal::new(None),
            idle_worker: StoredValue::new_local(None),
        };
        // Each run of the effect drops the last one's task, and with it the worker that is busy.
        Effect::new(move |_| {
            let files = importer.files.get().filter(|_| importer.is_open.get())?;
            let (task, handle) = abortable(importer.examine(files, importer.options.get()));
            spawn_local(async move { task.await.unwrap_or(()) });
            Some(Running(handle))
        });
        provide_context(importer);
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn open_decoder(self) {
        self.begin(None, true);
    }

    fn begin(self, files: Option<Vec<File>>, is_decoder: bool) {
        let reading = is_decoder.then_some(Reading::Wire);
        self.options.set(Options { fit: Some(Fit::Contain), reading, ..Options::default() });
        self.findings.set(None);
        self.result.set(None);
        self.progress.set(files.as_ref().map(|_| 0.0));
        self.files.set(files.map(Rc::from));
        self.is_decoder.set(is_decoder);
        self.is_open.set(true);
    }

    async fn examine(self, files: Rc<[File]>, options: Options) {
        self.progress.set(Some(0.0));
        let setup = self.bench.setup.get_untracked();
        let blank = Frame::new(crate::frame::Picture::dark(setup.extent()), 1);
        let into = file::write(&Document::new(setup, vec![blank]));
        let job =
            Job::Import { names: files.iter().map(|file| file.name.clone()).collect(), options };
        let attachments: Vec<&[u8]> =
            [into.as_bytes()].into_iter().chain(files.iter().map(|file| &file.bytes[..])).collect();
        let outcome = async {
            let idle = self.idle_worker.write_value().take();
            let mut worker = idle.map_or_else(Worker::start, Ok)?;
            let reply =
                worker.run(&job, &attachments, |percent| self.progress.set(Some(percent))).await?;
            self.idle_worker.set_value(Some(worker));
            Ok(reply)
        };
        let (findings, bytes) = match outcome.await {
            Ok((Reply::Imported(findings), bytes)) => (findings, bytes),
            other => (
                Findings {
                    kind: Err(other.err().unwrap_or_default()),
                    warnings: Vec::new(),
                    readings: Vec::new(),
                    channels: Vec::new(),
                },
                Vec::new(),
            ),
        };
        let is_document = findings.kind == Ok(Kind::Document);
        self.result.set(file::read(&String::from_utf8_lossy(&bytes)).ok());
        self.findings.set(Some(findings));
        self.progress.set(None);
        if is_document {
            self.apply(true);
        }
    }

    /// A document, or an export made for another device, opens beside the user's work.
    fn stands_alone(self) -> bool {
        let is_document = self
            .findings
            .read()
            .as_ref()
            .is_some_and(|findings| findings.kind == Ok(Kind::Document));
        is_document
            || self
                .result
                .read()
                .as_ref()
                .is_some_and(|result| result.setup.words() != self.bench.setup.read().words())
    }

    fn apply(self, replace: bool) {
        let Some(document) = self.result.get_untracked() else { return };
        if untrack(|| self.stands_alone()) {
            self.library.open_new(document);
        } else {
            self.bench.apply(Action::Import { frames: document.frames, replace });
        }
        self.is_open.set(false);
        self.files.set(None);
    }
}

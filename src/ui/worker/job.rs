//! The worker's side.

use gloo::events::EventListener;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::document::{Document, file};
use crate::export::{self, Image};
use crate::import::{self, Alternative, File, Imported, Kind, Listed, Options};

/// The first attachment is a document; an import's files follow it.
#[derive(Serialize, Deserialize)]
pub enum Job {
    Import { names: Vec<String>, options: Options },
    Render(Image),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Ready,
    Progress(u8),
    Failed(WorkerError),
    /// With the document attached.
    Imported(Findings),
    /// With the image attached.
    Rendered,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum WorkerError {
    #[error(
        "the page's worker stopped; the file may be too large for this browser, or the connection is down"
    )]
    Stopped,
    /// An importer's or an encoder's error crosses in words, so that the page need not hold its type.
    #[error("{message}")]
    Refused { message: String },
}

fn refused(error: impl ToString) -> WorkerError {
    WorkerError::Refused { message: error.to_string() }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// If it is an error, the rest may help to mend it.
    pub kind: Result<Kind, WorkerError>,
    pub warnings: Vec<String>,
    pub readings: Vec<Alternative>,
    pub channels: Vec<String>,
    pub listed: Vec<Listed>,
    pub is_inverted: bool,
    pub frame_size: Option<(usize, usize)>,
}

impl Findings {
    pub fn failed(error: WorkerError) -> Self {
        Self {
            kind: Err(error),
            warnings: Vec::new(),
            readings: Vec::new(),
            channels: Vec::new(),
            listed: Vec::new(),
            is_inverted: false,
            frame_size: None,
        }
    }
}

const PROGRESS_EVERY_MS: f64 = 100.0;
/// Trying every reading is for arrays of an ordinary size.
const MOST_BYTES_TO_COMPARE: usize = 1 << 20;

pub fn serve() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let reply = {
        let scope = scope.clone();
        move |reply: &Reply, bytes: &[u8]| _ = scope.post_message(&super::message(reply, &[bytes]))
    };
    reply(&Reply::Ready, &[]);
    let listener = EventListener::new(&scope, "message", move |event| {
        let message = super::open(&event.unchecked_ref::<MessageEvent>().data().unchecked_into());
        let mut told_ms = js_sys::Date::now();
        let mut progress = |share: f64| {
            if js_sys::Date::now() - told_ms > PROGRESS_EVERY_MS {
                told_ms = js_sys::Date::now();
                reply(&Reply::Progress((share * 100.0) as u8), &[]);
            }
        };
        match message
            .ok_or(WorkerError::Stopped)
            .and_then(|(job, attachments)| work(job, attachments, &mut progress))
        {
            Ok((done, bytes)) => reply(&done, &bytes),
            Err(error) => reply(&Reply::Failed(error), &[]),
        }
    });
    listener.forget();
}

fn work(
    job: Job,
    attachments: Vec<Vec<u8>>,
    progress: &mut dyn FnMut(f64),
) -> Result<(Reply, Vec<u8>), WorkerError> {
    let mut attachments = attachments.into_iter();
    let document = file::read(&String::from_utf8_lossy(&attachments.next().unwrap_or_default()))
        .map_err(refused)?;
    match job {
        Job::Render(image) => {
            Ok((Reply::Rendered, export::render(image, &document).map_err(refused)?))
        }
        Job::Import { names, options } => {
            let files: Vec<File> = names
                .into_iter()
                .zip(attachments)
                .map(|(name, bytes)| File::new(name, bytes))
                .collect();
            let (findings, imported) = examine(&files, &document, &options, progress);
            Ok((
                Reply::Imported(findings),
                imported.map(|imported| file::write(&imported).into_bytes()).unwrap_or_default(),
            ))
        }
    }
}

fn examine(
    files: &[File],
    into: &Document,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> (Findings, Option<Document>) {
    // The browser compiles each function when it first runs, so images keep clear of the readers of text.
    let first =
        files.first().map(|file| &file.bytes[..]).filter(|&bytes| !import::is_known_image(bytes));
    let named = first.and_then(import::named_setup).map(|named| named.on(into.setup.controller));
    let setup = named.unwrap_or_else(|| into.setup.clone());
    let outcome = import::read(files, &setup, options, progress).map_err(refused);
    let kind = outcome.as_ref().map(|imported| imported.kind).map_err(Clone::clone);
    let has_order = outcome.as_ref().is_ok_and(|imported| imported.order.is_some());
    let channels = first.map(|_| import::stream::channel_names(files)).unwrap_or_default();
    let is_worth_comparing = (has_order || matches!(kind, Ok(Kind::Array(_)) | Err(_)))
        && files.len() == 1
        && first.is_some_and(|bytes| bytes.len() < MOST_BYTES_TO_COMPARE)
        && channels.is_empty();
    let readings =
        if is_worth_comparing { import::alternatives(files, &setup, options) } else { Vec::new() };
    match outcome {
        Ok(Imported { document, warnings, listed, is_inverted, frame_size, .. }) => (
            Findings { kind, warnings, readings, channels, listed, is_inverted, frame_size },
            Some(document),
        ),
        Err(error) => (Findings { readings, channels, ..Findings::failed(error) }, None),
    }
}

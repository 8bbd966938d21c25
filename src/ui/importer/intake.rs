//! The ways in: the file chooser, dropping, and the clipboard.

use futures::future::join_all;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{ClipboardEvent, FileList};

use super::Importer;
use crate::editor::Action;
use crate::import::{self, File};
use crate::limits::{self, LimitError};
use crate::ui::browser;
use crate::ui::commands::is_typing;

pub fn choose_files(importer: Importer) {
    browser::choose_files(true, move |files| take_files(importer, &files));
}

fn take_files(importer: Importer, files: &FileList) {
    let files = gloo::file::FileList::from(files.clone());
    // Loading it now hides the worker's start behind the reading.
    if importer.idle_worker.read_value().is_none() {
        importer.idle_worker.set_value(super::Worker::start().ok());
    }
    let is_decoder = importer.is_open.get_untracked() && importer.is_decoder.get_untracked();
    spawn_local(async move {
        match read_all(&files).await {
            Ok(files) => importer.begin(Some(files), is_decoder),
            Err(error) => {
                importer.is_open.set(false);
                importer.bench.report(error);
            }
        }
    });
}

async fn read_all(files: &[gloo::file::File]) -> Result<Vec<File>, String> {
    limits::check_frames(files.len(), 0).map_err(|error| error.to_string())?;
    if files.len() > 1
        && files.iter().map(|file| file.size()).sum::<u64>()
            > (limits::MAX_FRAME_MEGABYTES * limits::MEGABYTE) as u64
    {
        return Err(LimitError::Batch.to_string());
    }
    let read = async |file: &gloo::file::File| {
        let named = |error| format!("cannot open {}: {error}", file.name());
        let mut bytes = browser::read(file).await.map_err(named)?;
        let head = &bytes[..bytes.len().min(import::HEAD_BYTES)];
        if !import::is_known_image(head)
            && (!import::is_text(head) || file.raw_mime_type().starts_with("image/svg"))
        {
            bytes = browser::as_png(file).await.map_err(named)?.unwrap_or(bytes);
        }
        Ok(File { name: file.name(), bytes })
    };
    join_all(files.iter().map(read)).await.into_iter().collect()
}

pub fn listen() {
    let importer = Importer::get();
    let bench = importer.bench;
    // Other programs get the selection as a text picture, which is also how we know our own.
    let copied =
        move || bench.peek(|editor| editor.clipboard().map(|piece| piece.to_art().join("\n")));
    let give = move |event: ClipboardEvent, action| {
        let has_selected_text = window()
            .get_selection()
            .ok()
            .flatten()
            .is_some_and(|selection| !selection.is_collapsed());
        if !is_typing(&event, true) && !has_selected_text {
            bench.apply(action);
            event.prevent_default();
            event
                .clipboard_data()
                .zip(copied())
                .and_then(|(data, art)| data.set_data("text/plain", &art).ok());
        }
    };
    let paste = move |event: ClipboardEvent| {
        let data = event.clipboard_data().filter(|_| !is_typing(&event, true))?;
        let text = data.get_data("text/plain").unwrap_or_default().replace('\r', "");
        // A spreadsheet offers a picture of its cells beside their text.
        match data.files().filter(|files| files.length() > 0 && !text.contains('\t')) {
            Some(files) => take_files(importer, &files),
            None if text.is_empty() || Some(&text) == copied().as_ref() => {
                bench.apply(Action::Paste)
            }
            None => importer.begin(
                Some(vec![File { name: "the pasted text".to_owned(), bytes: text.into_bytes() }]),
                false,
            ),
        }
        Some(())
    };
    let listeners = [
        window_event_listener(ev::copy, move |event| give(event, Action::Copy)),
        window_event_listener(ev::cut, move |event| give(event, Action::Cut)),
        window_event_listener(ev::paste, move |event| _ = paste(event)),
        window_event_listener(ev::dragover, |event| event.prevent_default()),
        window_event_listener(ev::drop, move |event| {
            if let Some(files) = event
                .data_transfer()
                .and_then(|data| data.files())
                .filter(|files| files.length() > 0)
            {
                event.prevent_default();
                take_files(importer, &files);
            }
        }),
    ];
    on_cleanup(|| listeners.into_iter().for_each(WindowListenerHandle::remove));
}

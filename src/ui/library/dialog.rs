//! The list of saved documents.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::notices::download_unreadable;
use super::store::{self, Summary};
use super::{Library, Saving, start};
use crate::document::{Document, file};
use crate::editor::Action;
use crate::export;
use crate::frame::{DEFAULT_DURATION_MS, Frame, Picture};
use crate::ui::browser;
use crate::ui::widgets::{Button, icon};

#[component]
pub fn DocumentsDialog() -> impl IntoView {
    let library = Library::get();
    let (bench, summaries, changes) = (library.bench, RwSignal::new(Vec::new()), Trigger::new());
    Effect::new(move |_| {
        changes.track();
        library.saving.track();
        spawn_local(async move {
            let listed = store::list(&bench.peek(|editor| editor.key().to_owned())).await;
            summaries.try_set(
                listed
                    .ok()
                    .and_then(|list| serde_wasm_bindgen::from_value(list).ok())
                    .unwrap_or_default(),
            );
        });
    });
    let start_new = move || {
        let setup = bench.setup.get();
        let blank = Frame::new(Picture::dark(setup.extent()), DEFAULT_DURATION_MS);
        library.open_new(Document::new(setup, vec![blank]));
        bench.overlay.set(None);
    };
    view! {
        <p class="help">"Every change is saved in this browser. Clearing its site data deletes them, so download what matters."</p>
        <ul class="documents">
            {move || summaries.get().into_iter().map(|summary| view! { <Row summary changes /> }).collect_view()}
        </ul>
        <div class="dialog-actions">
            <Button icon=icon::ADD label="New document" show_label=true class="primary" on_press=start_new />
        </div>
    }
}

#[component]
fn Row(summary: Summary, changes: Trigger) -> impl IntoView {
    let library = Library::get();
    let Summary { id, name, device, when, is_open } = summary;
    let id = StoredValue::new(id);
    let with_text = move |take: fn(Library, String, String)| {
        let id = id.get_value();
        spawn_local(async move {
            match store::open(&id).await.map(store::opened) {
                Ok(found) => found.into_iter().for_each(|(key, text)| take(library, key, text)),
                Err(error) => library.saving.set(Saving::Failing(store::explain(&error))),
            }
        });
    };
    let is_doomed = RwSignal::new(false);
    let delete = move || {
        let id = id.get_value();
        if std::mem::replace(&mut *is_doomed.write(), true) {
            spawn_local(async move {
                store::remove(&id).await.ok();
                changes.notify();
            });
        }
    };
    view! {
        <li>
            <button type="button" class="document" aria-current=is_open.to_string() on:click=move |_| with_text(open)>
                <strong>{if name.is_empty() { "Unnamed".to_owned() } else { name }}</strong>
                <span class="help">{format!("{device} · {when}")}</span>
            </button>
            <Button icon=icon::DOWNLOAD label="Download document" on_press=move || with_text(download) />
            <span class:doomed=is_doomed>
                <Button
                    icon=icon::DELETE
                    label=Signal::derive(move || if is_doomed.get() { "Delete for good" } else { "Delete document" })
                    show_label=true
                    disabled=is_open
                    on_press=delete
                />
            </span>
        </li>
    }
}

fn open(library: Library, key: String, text: String) {
    match start::read(text) {
        Ok(document) => {
            library.stored.set_value(Some((key.clone(), document.clone())));
            library.bench.apply(Action::Open { document, key });
        }
        Err(notice) => library.notice.set(Some(notice)),
    }
    library.bench.overlay.set(None);
}

fn download(_: Library, _: String, text: String) {
    match file::read(&text) {
        Ok(document) => browser::download(&export::DOCUMENT.file_name(&document), text.as_bytes()),
        Err(_) => download_unreadable(&text),
    }
}

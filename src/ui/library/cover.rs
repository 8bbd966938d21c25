//! A saved document's picture, for its row in the list.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::store;
use crate::document::file;
use crate::ui::browser::Size;
use crate::ui::paint::Thumbnail;

/// It stays empty for a document that cannot be read.
#[component]
pub fn Cover(id: String) -> impl IntoView {
    let shown = RwSignal::new(None);
    spawn_local(async move {
        let text = store::text_of(&id).await.ok().and_then(|text| text.as_string());
        let document = text.and_then(|text| file::read(&text).ok());
        shown.try_set(document.map(|document| document.cover()));
    });
    view! {
        <span class="cover">
            <Thumbnail shown=shown.into() size=Size { width: 80.0, height: 40.0 } />
        </span>
    }
}

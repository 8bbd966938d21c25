//! The strips under the display: the selected drawing's frames, and the playlist.

mod frames;
mod playlist;

use leptos::prelude::*;

use super::workbench::Workbench;
use crate::document::Document;
use crate::scene::Item;

#[component]
pub fn Timeline() -> impl IntoView {
    let bench = Workbench::get();
    let shows_frames = bench.watch(|editor| works_in_frames(editor.document()));
    view! {
        <div class="timeline" class:with-frames=shows_frames>{bench.after_the_display(|| Strips().into_any())}</div>
    }
}

#[component]
fn Strips() -> impl IntoView {
    let shows_frames = Workbench::get().watch(|editor| works_in_frames(editor.document()));
    view! {
        {move || shows_frames.get().then(frames::Frames)}
        <playlist::Playlist />
    }
}

/// It asks about the whole document, so that selecting an item never moves the display.
fn works_in_frames(document: &Document) -> bool {
    let mut drawings = document.items().filter_map(Item::frames);
    document.lone_drawing().is_some() || drawings.any(|frames| frames.len() > 1)
}

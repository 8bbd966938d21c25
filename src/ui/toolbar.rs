//! The drawing tools.

use leptos::prelude::*;

use super::commands::{self, Commands};
use super::workbench::Workbench;
use crate::editor::{Action, Editor};
use crate::frame::Ink;

#[component]
pub fn Toolbar() -> impl IntoView {
    let has_two_channels = Workbench::get().watch(|editor| editor.extent().channels == 2);
    view! {
        <section class="toolbar" aria-label="Tools">
            <Commands of=commands::CREATE show_labels=true />
            <Commands of=commands::TOOLS show_labels=true />
            {move || has_two_channels.get().then(Inks)}
            <Commands of=commands::WHOLE show_labels=true />
            <Commands of=commands::HELP show_labels=true />
        </section>
    }
}

#[component]
fn Inks() -> impl IntoView {
    let bench = Workbench::get();
    let chosen = bench.watch(Editor::ink);
    let swatch = move |(index, ink): (usize, Ink)| {
        let name = move || {
            bench.setup.read().display.channel_names().get(index).copied().unwrap_or("Both")
        };
        view! {
            <button
                type="button"
                class="button swatch"
                aria-label=name
                title=name
                aria-pressed=move || (chosen.get() == ink).to_string()
                on:click=move |_| bench.apply(Action::ChooseInk(ink))
            >
                <span style:background=move || bench.face.read().palette.lit[index].to_string() />
            </button>
        }
    };
    view! {
        <div class="commands">
            {[Ink::FIRST, Ink::SECOND, Ink::BOTH].into_iter().enumerate().map(swatch).collect_view()}
        </div>
    }
}

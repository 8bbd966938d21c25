//! The drawing tools.

use leptos::prelude::*;

use super::widgets::{Button, icon};
use super::workbench::Workbench;
use crate::editor::{Action, Editor, Tool};
use crate::frame::Ink;

const TOOLS: [(Tool, &str, &str, &str); 2] =
    [(Tool::Pen, icon::PEN, "Pen", "P"), (Tool::Eraser, icon::ERASER, "Eraser", "E")];

#[component]
pub fn Toolbar() -> impl IntoView {
    let bench = Workbench::get();
    let chosen = bench.watch(Editor::tool);
    let tool =
        move |(tool, icon, label, shortcut): (Tool, &'static str, &'static str, &'static str)| {
            view! {
                <Button
                    icon
                    label
                    shortcut
                    pressed=Signal::derive(move || chosen.get() == tool)
                    on_press=move || bench.apply(Action::ChooseTool(tool))
                />
            }
        };
    view! {
        <section class="toolbar" aria-label="Tools">
            {TOOLS.map(tool)}
            {move || (bench.setup.read().extent().channels == 2).then(Inks)}
            <span class="divider" />
            <Button icon=icon::INVERT label="Invert" on_press=move || bench.apply(Action::Invert) />
            <Button icon=icon::CLEAR label="Clear" on_press=move || bench.apply(Action::Clear) />
        </section>
    }
}

#[component]
fn Inks() -> impl IntoView {
    let bench = Workbench::get();
    let chosen = bench.watch(Editor::ink);
    let swatch = move |(index, ink): (usize, Ink)| {
        let name =
            move || bench.setup.read().board.channel_names().get(index).copied().unwrap_or("Both");
        view! {
            <button
                type="button"
                class="button swatch"
                aria-label=name
                title=name
                aria-pressed=move || (chosen.get() == ink).to_string()
                on:click=move |_| bench.apply(Action::ChooseInk(ink))
            >
                <span style:background=move || bench.face.read().palette.lit[index].to_string()>
                    {["1", "2", "+"][index]}
                </span>
            </button>
        }
    };
    view! {
        <span class="divider" />
        {[Ink::FIRST, Ink::SECOND, Ink::BOTH].into_iter().enumerate().map(swatch).collect_view()}
    }
}

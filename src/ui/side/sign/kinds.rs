//! What the Sign tab has for each kind of item: an icon, a form, and a button that adds one.

use leptos::prelude::*;

use super::{border_form, drawing_form, level_form, text_form};
use crate::device::Family;
use crate::editor::{Change, Editor};
use crate::scene::{Content, Item, Look};
use crate::ui::commands::{self, Commands};
use crate::ui::widgets::{Button, icon};
use crate::ui::workbench::Workbench;

pub fn icon_of(item: &Item) -> &'static str {
    match item.content {
        Content::Drawing(_) => icon::PICTURE,
        Content::Text(_) => icon::TEXT,
        Content::Level(_) => icon::LEVEL,
        Content::Border(_) => icon::RECTANGLE,
    }
}

/// That of the selected item.
#[component]
pub fn ItemForm() -> impl IntoView {
    let bench = Workbench::get();
    let kind = bench.watch(|editor| std::mem::discriminant(&editor.item().content));
    move || {
        kind.track();
        let form: fn() -> AnyView = bench.peek(|editor| match editor.item().content {
            Content::Drawing(_) => || drawing_form::DrawingForm().into_any(),
            Content::Text(_) => || text_form::TextForm().into_any(),
            Content::Level(_) => || level_form::LevelForm().into_any(),
            Content::Border(_) => || border_form::BorderForm().into_any(),
        });
        form()
    }
}

fn family(editor: &Editor) -> Family {
    editor.document().setup.device.family
}

#[component]
pub fn AddButtons() -> impl IntoView {
    let bench = Workbench::get();
    let button = move |label: &'static str,
                       suits: fn(&Editor) -> bool,
                       change: fn(&Editor) -> Change| {
        let is_hidden = bench.watch(move |editor| !suits(editor));
        view! {
            <span hidden=is_hidden>
                <Button icon=icon::ADD label show_label=true on_press=move || bench.apply_and_rehearse(bench.peek(change)) />
            </span>
        }
    };
    view! {
        {button("Add level", |editor| family(editor) == Family::Bar, |_| Change::AddLevel(Look::Filled))}
        <Commands of=commands::NEW_ITEMS show_labels=true />
        {button("Add border", |editor| family(editor) == Family::Matrix, border_form::add)}
        {button("Add gauge", |editor| family(editor) == Family::Matrix, level_form::add)}
    }
}

//! The box in which a text is typed.

use leptos::html::Textarea;
use leptos::prelude::*;

use super::icons::{IconPicker, Opener};
use crate::device::Family;
use crate::editor::{Change, NewField};
use crate::ui::fonts::FontSupply;
use crate::ui::on_demand::on_demand;
use crate::ui::widgets::{Button, Dialog, icon};
use crate::ui::wording::{item_title, sentence};
use crate::ui::workbench::{Drawer, Workbench};

#[component]
pub fn MessageBox() -> impl IntoView {
    let bench = Workbench::get();
    let words = bench.watch(|editor| editor.text().map(|text| text.words().to_owned()));
    let supply = FontSupply::get();
    let field = NodeRef::<Textarea>::new();
    // Setting a value, even the same one, would end an input method's composition.
    let show_words = move || {
        let field = field.get()?;
        let words = words.get().unwrap_or_default();
        (field.value() != words).then(|| field.set_value(&words))
    };
    Effect::new(move |_| show_words());
    Effect::new(move |_| {
        field.get().filter(|_| bench.drawer.get() == Some(Drawer::Text))?.focus().ok()
    });
    // Or it would take the focus again whenever it comes back.
    let leave = move |_| {
        if bench.drawer.get() == Some(Drawer::Text) && words.read().is_some() {
            bench.drawer.set(None);
        }
    };
    let write = move || {
        let Some(field) = field.try_get_untracked().flatten() else { return };
        bench.apply_and_rehearse(Change::Write(field.value()));
        // What was refused does not stay in the box.
        untrack(show_words);
    };
    let is_choosing = RwSignal::new(false);
    let insert = move |kind: NewField| {
        // The browser counts in UTF-16.
        let units = field.get().and_then(|field| field.selection_end().ok()?).unwrap_or(u32::MAX);
        let typed = field.get().map(|field| field.value()).unwrap_or_default();
        let before: Vec<u16> = typed.encode_utf16().take(units as usize).collect();
        is_choosing.set(false);
        bench.apply_and_rehearse(Change::InsertField {
            field: kind,
            after: char::decode_utf16(before).count(),
        });
        field.get().map(|field| field.focus());
    };
    let kinds = move || {
        let button = |kind| view! { <Button icon=icon::ADD label=title(kind) show_label=true class="outlined" on_press=move || insert(kind) /> };
        view! { <div class="field-kinds" role="group" aria-label="Kinds of value">{NewField::ALL.map(button)}</div> }
    };
    let has_text = bench.watch(|editor| editor.scene().visible().any(|item| item.text().is_some()));
    let is_open = RwSignal::new(false);
    provide_context(Opener { field, is_open });
    let icons_button = move || view! { <Button icon=icon::SMILE label="Icons" class="quiet" on_press=move || is_open.set(true) /> };
    view! {
        <div class="stage-controls message-box">
            <div class="message-row">
                <label>
                    <span>"Message"</span>
                    <textarea
                        aria-label="Message"
                        placeholder="Type in any language"
                        rows="1"
                        dir="auto"
                        node_ref=field
                        on:focus=move |_| supply.prepare()
                        on:input=move |_| bench.once_editable(Box::new(write))
                        on:blur=leave
                    />
                </label>
                {move || (bench.family.get() == Family::Matrix).then(icons_button)}
                <Button
                    icon=icon::FIELD
                    label="Insert a value"
                    show_label=true
                    class="quiet"
                    pressed=Signal::derive(move || Some(is_choosing.get()))
                    on_press=move || is_choosing.update(|is_choosing| *is_choosing ^= true)
                />
            </div>
            {move || is_choosing.get().then(kinds)}
            <div role="status" aria-label="About the message">
                {move || has_text.get().then(|| on_demand!(forms, Remark()))}
            </div>
            <Dialog title="Icons" open=is_open wide=true>{on_demand!(icons, IconPicker())}</Dialog>
        </div>
    }
}

fn title(kind: NewField) -> &'static str {
    match kind {
        NewField::Number => "Number",
        NewField::Decimal => "Decimal",
        NewField::Text => "Text",
        NewField::Clock => "Time of day",
        NewField::Date => "Date",
        NewField::Countdown => "Countdown",
        NewField::DaysLeft => "Days to a date",
    }
}

/// Why a text in the scene does not show as it is written.
#[component]
fn Remark() -> impl IntoView {
    let bench = Workbench::get();
    let is_fetching = FontSupply::get().is_busy;
    let texts = bench.watch(|editor| {
        editor.scene().visible().filter(|item| item.text().is_some()).cloned().collect::<Vec<_>>()
    });
    let problem = Memo::new(move |last: Option<&Option<String>>| {
        if is_fetching.get() {
            return last.cloned().flatten();
        }
        let texts = texts.read();
        texts.iter().find_map(|text| {
            let problem = text.problem(&bench.setup.read())?;
            Some(match texts.len() {
                1 => problem,
                _ => format!("in “{}”, {problem}", item_title(text)),
            })
        })
    });
    move || problem.get().map(|why| view! { <p class="message">{sentence(&why)}</p> })
}

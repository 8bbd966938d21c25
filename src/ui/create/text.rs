//! Writes a message, or edits the one that the current frame was made from.

use leptos::html::Textarea;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::device::Family;
use crate::document::text::{SPEEDS, default_message};
use crate::editor::Change;
use crate::frame::{Message, Scroll};
use crate::import::font;
use crate::lettering::{BUILT_IN_NAMES, Fonts, Typeface};
use crate::ui::browser;
use crate::ui::widgets::{Button, Check, Choose, Slider, icon};
use crate::ui::workbench::Workbench;

#[component]
pub fn TextDrawer() -> impl IntoView {
    let bench = Workbench::get();
    let written = bench.watch(|editor| editor.message().cloned());
    // What the user has typed stays here while it cannot be shown.
    let draft = RwSignal::new(default_message("", &bench.setup.read_untracked()));
    Effect::new(move |_| {
        let fresh = || Message { text: String::new(), ..draft.get_untracked() };
        draft.set(written.get().map_or_else(fresh, |message| (*message).clone()));
    });
    let change = move |edit: &dyn Fn(&mut Message)| {
        edit(&mut draft.write());
        let message = draft.get_untracked();
        if !message.text.is_empty() || written.read_untracked().is_some() {
            bench.apply(Change::WriteMessage(message));
        }
    };
    let field = NodeRef::<Textarea>::new();
    Effect::new(move |_| field.get()?.focus().ok());
    let load_font = move || {
        browser::choose_files(false, move |files| {
            let Some(file) = files.get(0).map(gloo::file::File::from) else { return };
            spawn_local(async move {
                match browser::read(&file).await.and_then(|bytes| {
                    font::read(&file.name(), &bytes, &mut Fonts::default())
                        .map_err(|error| error.to_string())
                }) {
                    Ok(typeface) if !draft.is_disposed() => {
                        change(&|message| message.typeface = typeface.clone())
                    }
                    Ok(_) => {}
                    Err(error) => bench.report(format!("cannot use {}: {error}", file.name())),
                }
            });
        });
    };
    let fonts = [&["Tallest that fits"][..], BUILT_IN_NAMES, &["Your own"]].concat();
    let chosen_font = move || match &draft.read().typeface {
        Typeface::Auto => 0,
        Typeface::BuiltIn(name) => {
            BUILT_IN_NAMES.iter().position(|font| font == name).map_or(0, |index| index + 1)
        }
        Typeface::Own(_) | Typeface::Outline { .. } => BUILT_IN_NAMES.len() + 1,
    };
    let choose_font =
        move |index: usize| match index.checked_sub(1).map(|index| BUILT_IN_NAMES.get(index)) {
            None => change(&|message| message.typeface = Typeface::Auto),
            Some(Some(font)) => {
                change(&|message| message.typeface = Typeface::BuiltIn((*font).to_owned()))
            }
            Some(None) => load_font(),
        };
    view! {
        <div class="stage-controls stack">
            <textarea
                aria-label="Message"
                placeholder="Type a message"
                rows="2"
                node_ref=field
                prop:value=move || draft.read().text.clone()
                on:input=move |event| change(&|message| message.text = event_target_value(&event))
            />
            <div class="fields">
                <Choose
                    label="Scroll"
                    options=["If it is too long", "No", "Left", "Right", "Up", "Down"].map(String::from).to_vec()
                    chosen=Signal::derive(move || draft.read().scroll as usize)
                    on_choose=move |index: usize| change(&|message| message.scroll = Scroll::ALL[index])
                />
                <Slider
                    label="Speed"
                    unit="/s"
                    min=*SPEEDS.start()
                    max=*SPEEDS.end()
                    value=Signal::derive(move || draft.read().speed)
                    on_input=move |speed: u32| change(&|message| message.speed = speed)
                />
            </div>
            <div class="fields" hidden=move || bench.family.get() != Family::Matrix>
                <Choose
                    label="Font"
                    options=fonts.into_iter().map(String::from).collect()
                    chosen=Signal::derive(chosen_font)
                    on_choose=choose_font
                />
                <Button icon=icon::OPEN label="Load a BDF font" show_label=true on_press=load_font />
                <Check
                    label="Proportional"
                    checked=Signal::derive(move || draft.read().proportional)
                    on_change=move |on: bool| change(&|message| message.proportional = on)
                />
            </div>
        </div>
    }
}

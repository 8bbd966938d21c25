//! Choosing a device: by its picture, in groups, or by what is on its box.

use leptos::html::Input;
use leptos::prelude::*;

use super::browser::Size;
use super::paint::Thumbnail;
use super::wording::sentence;
use super::workbench::Workbench;
use crate::device::Family;
use crate::device::search::{Hit, VARIANTS, WHAT_TO_TRY, search};
use crate::editor::Change;

#[component]
pub fn PickerDialog() -> impl IntoView {
    let bench = Workbench::get();
    let words = RwSignal::new(String::new());
    let field = NodeRef::<Input>::new();
    let is_searching = Memo::new(move |_| !words.read().trim().is_empty());
    let found = Memo::new(move |_| search(&words.read()));
    let remark = move || {
        let found = found.read();
        match found.hits.is_empty() {
            true => Some(format!(
                "No display matches. {} A plain bitmap of any size works with your own driver.",
                sentence(WHAT_TO_TRY)
            )),
            false => found.caveat.as_deref().map(sentence),
        }
    };
    let hits = move || {
        view! {
            <div class="tiles wide">
                <For
                    each=move || found.get().hits
                    key=|hit| (hit.device.id, hit.details.clone())
                    children=move |hit| tile(bench, hit)
                />
            </div>
        }
    };
    let take_first = move |event: web_sys::KeyboardEvent| {
        // An input method takes Enter to finish a word.
        let is_enter = event.key() == "Enter" && !event.is_composing();
        if let Some(hit) = found.get_untracked().hits.first().filter(|_| is_enter) {
            event.prevent_default();
            choose(bench, hit);
        }
    };
    // On a phone, the keyboard would cover the pictures.
    Effect::new(move |_| {
        field.get().filter(|_| window().navigator().max_touch_points() == 0)?.focus().ok()
    });
    view! {
        <input
            type="text"
            aria-label="Search displays"
            placeholder="What is on the box? 32x8, NeoPixel, 4 in 1…"
            node_ref=field
            on:input=move |event| words.set(event_target_value(&event))
            on:keydown=take_first
        />
        <div class="remark" role="status">{move || remark().map(|text| view! { <p class="help">{text}</p> })}</div>
        {move || if is_searching.get() { hits().into_any() } else { groups(bench).into_any() }}
    }
}

/// The popular, and then the rest by family. Variants stand under one tile.
fn groups(bench: Workbench) -> impl IntoView {
    let all = search("").hits;
    let variants_of = |hit: &Hit| {
        VARIANTS.iter().find(|(id, _)| *id == hit.device.id).map_or(&[][..], |(_, all)| all)
    };
    let variant = |&(id, word): &(&str, &'static str)| {
        let hit = all.iter().find(|hit| hit.device.id == id)?.clone();
        let device = hit.device;
        let is_chosen = move || (bench.setup.read().device == device).to_string();
        Some(view! {
            <button type="button" data-device=device.id title=device.summary aria-pressed=is_chosen on:click=move |_| choose(bench, &hit)>{word}</button>
        })
    };
    let entry = |hit: &Hit| {
        let others = variants_of(hit).iter().map(variant).collect_view();
        view! { <div class="entry">{tile(bench, hit.clone())} <div class="variants">{others}</div></div> }
    };
    let group = |family: Option<Family>| {
        let is_first = |hit: &&Hit| {
            VARIANTS.iter().flat_map(|(_, all)| *all).all(|(id, _)| *id != hit.device.id)
        };
        let is_member = |hit: &&Hit| family == (!hit.is_popular()).then_some(hit.device.family);
        view! {
            <section class="stack">
                <h3>{family.map_or("Popular", Family::title)}</h3>
                <div class="tiles wide">{all.iter().filter(is_member).filter(is_first).map(entry).collect_view()}</div>
            </section>
        }
    };
    [None].into_iter().chain(Family::ALL.map(Some)).map(group).collect_view()
}

fn tile(bench: Workbench, hit: Hit) -> impl IntoView {
    let (device, setup, details) = (hit.device, hit.setup(), hit.details.clone());
    let shown =
        Signal::stored(setup.display.example().into_iter().next().map(|frame| (setup, frame)));
    view! {
        <button
            type="button"
            class="tile"
            data-device=device.id
            aria-pressed=move || (bench.setup.read().device == device).to_string()
            on:click=move |_| choose(bench, &hit)
        >
            <Thumbnail shown size=Size { width: 176.0, height: 72.0 } />
            <strong>{device.name}</strong>
            {(!details.is_empty()).then(|| view! { <span class="details">{details}</span> })}
            <span class="help">{device.summary}</span>
        </button>
    }
}

fn choose(bench: Workbench, hit: &Hit) {
    let earlier = || bench.peek(|editor| editor.document().setup_for(hit.device));
    bench.apply(match hit.settings.is_empty() {
        true => Change::ChooseDevice(hit.device),
        false => Change::UseSetup(hit.setup_from(&earlier())),
    });
    bench.overlay.set(None);
}

//! The three steps to a sign: its display, what it shows, and the way to the hardware.

mod border_form;
mod drawing_form;
mod effect_list;
mod font_field;
mod font_list;
mod ink_field;
mod item_list;
mod kinds;
mod languages;
mod level_form;
mod place_form;
mod scene_form;
mod text_form;
mod zones;

use leptos::prelude::*;

use super::settings_form::SizeForm;
use crate::device::Family;
use crate::ui::library::Starters;
use crate::ui::on_demand::on_demand;
use crate::ui::side::code_options::Choice;
use crate::ui::widgets::{Button, icon};
use crate::ui::workbench::{Overlay, Tab, Workbench};

/// In pixels.
const ROOM_ABOVE_HOURS: f64 = 12.0;

#[component]
pub fn SignTab() -> impl IntoView {
    let bench = Workbench::get();
    let is_fresh = bench.watch_between_strokes(|editor| editor.document().is_disposable());
    let hint = move || match bench.family.get() {
        Family::Matrix => "Type under the display, draw on it, or import a picture.",
        Family::Digits => "Type under the display, or draw on it.",
        Family::Bar => "Move the slider under the display, or draw on it.",
    };
    let starting_points = move || {
        view! {
            <p class="help">{hint} " Or start from one of these:"</p>
            <Starters />
        }
    };
    view! {
        <div class="scrolling sign">
            <DisplayStep />
            <section class="stack">
                <h2><span class="step">"2"</span> "What it shows"</h2>
                {move || if is_fresh.get() { starting_points().into_any() } else { on_demand!(forms, Forms()) }}
            </section>
        </div>
        <LastStep />
    }
}

#[component]
fn Forms() -> impl IntoView {
    let bench = Workbench::get();
    Effect::new(|| _ = scroll_to_start());
    let is_locked = bench.watch(|editor| editor.item().locked);
    let has_condition = bench.watch(|editor| !editor.item().when.is_always());
    view! {
        <div class="stack forms">
            <item_list::ItemList />
            <fieldset class="stack" disabled=is_locked>
                {move || has_condition.get().then(super::when::ItemWhen)}
                <kinds::ItemForm />
                <place_form::PlaceForm />
            </fieldset>
            <scene_form::SceneForm />
        </div>
    }
}

/// The forms take the place of the starting points, which may have been scrolled through.
/// A sign with opening hours starts at those, as they are the first thing to change.
fn scroll_to_start() -> Option<()> {
    let tab = document().query_selector(".scrolling.sign").ok()??;
    tab.set_scroll_top(0.0);
    let hours = tab.query_selector(".forms .when:has(.week)").ok()??;
    let top = |element: &web_sys::Element| element.get_bounding_client_rect().top();
    tab.set_scroll_top(top(&hours) - top(&tab) - ROOM_ABOVE_HOURS);
    Some(())
}

#[component]
fn DisplayStep() -> impl IntoView {
    let bench = Workbench::get();
    let name = bench.watch(|editor| editor.document().setup.device.name);
    view! {
        <section>
            <div class="section-bar">
                <h2><span class="step">"1"</span> {name}</h2>
                <Button
                    icon=icon::CHIP
                    label="Change display"
                    show_label=true
                    class="outlined"
                    on_press=move || bench.overlay.set(Some(Overlay::Picker))
                />
            </div>
            <SizeForm />
        </section>
    }
}

#[component]
fn LastStep() -> impl IntoView {
    let bench = Workbench::get();
    let choice = expect_context::<Choice>();
    let get_the_code = move || {
        choice.wants_sketch.set(true);
        bench.show_tab(Tab::Code);
    };
    view! {
        <section class="last-step">
            <h2><span class="step">"3"</span> "Use it"</h2>
            <Button icon=icon::CODE label="Get the code" show_label=true class="outlined" on_press=get_the_code />
            <span hidden=move || !bench.setup.read().can_be_driven()>
                <Button icon=icon::PLUG label="Show on LEDs" show_label=true class="outlined" on_press=move || bench.show_tab(Tab::Live) />
            </span>
        </section>
    }
}

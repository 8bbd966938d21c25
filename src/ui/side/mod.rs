//! The side panel, which on a phone is a sheet.

pub mod code_tab;
pub mod device_tab;
mod settings_form;
mod wire_tab;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::widgets::{Button, icon};

const TABS: [&str; 3] = ["Device", "Code", "Wire"];

#[component]
pub fn Side() -> impl IntoView {
    let (chosen, raised) = (RwSignal::new(0), RwSignal::new(false));
    let choice = code_tab::Choice::default();
    let choose = move |index| {
        chosen.set(index);
        raised.set(true);
    };
    let tab = move |(index, name): (usize, &'static str)| {
        view! {
            <button
                type="button"
                role="tab"
                id=format!("tab-{index}")
                aria-selected=move || (chosen.get() == index).to_string()
                tabindex=move || if chosen.get() == index { "0" } else { "-1" }
                on:click=move |_| choose(index)
            >
                {name}
            </button>
        }
    };
    let step = move |event: KeyboardEvent| {
        let by = match event.key().as_str() {
            "ArrowRight" => 1,
            "ArrowLeft" => TABS.len() - 1,
            _ => return None,
        };
        choose((chosen.get() + by) % TABS.len());
        let tab = document().get_element_by_id(&format!("tab-{}", chosen.get()))?;
        tab.unchecked_into::<HtmlElement>().focus().ok()
    };
    view! {
        <aside class="side" class:raised=raised>
            <div class="tabs">
                <div role="tablist" on:keydown=move |event| _ = step(event)>
                    {TABS.into_iter().enumerate().map(tab).collect_view()}
                </div>
                <Button
                    icon=icon::SHEET
                    label="Show the sheet"
                    class="sheet-handle quiet"
                    pressed=raised
                    on_press=move || raised.update(|raised| *raised = !*raised)
                />
            </div>
            <div class="tab-panel" role="tabpanel" aria-labelledby=move || format!("tab-{}", chosen.get())>
                {move || match chosen.get() {
                    0 => device_tab::DeviceTab().into_any(),
                    1 => view! { <code_tab::CodeTab choice /> }.into_any(),
                    _ => wire_tab::WireTab().into_any(),
                }}
            </div>
        </aside>
    }
}

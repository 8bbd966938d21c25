//! The side panel, which on a phone is a sheet.

mod code_options;
pub mod code_tab;
mod code_view;
mod design;
pub mod display_tab;
pub mod libraries;
mod secrets;
mod settings_form;
pub mod sign;
mod when;
mod wire;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::live::{Live, LiveTab};
use super::on_demand::on_demand;
use super::widgets::{Button, icon};
use super::workbench::{Tab, Workbench};

const TABS: [(Tab, &str); 5] = [
    (Tab::Sign, "Sign"),
    (Tab::Display, "Display"),
    (Tab::Code, "Code"),
    (Tab::Wire, "Wire"),
    (Tab::Live, "Live"),
];

#[component]
pub fn Side() -> impl IntoView {
    let bench = Workbench::get();
    let chosen = Memo::new(move |_| bench.tab.get() as usize);
    let raised = bench.sheet_raised;
    provide_context(code_options::Choice::default());
    let choose = move |index: usize| bench.show_tab(TABS[index].0);
    let live = Live::get();
    // Live is the last tab, so leaving it out moves no other.
    let offered = Memo::new(move |_| if live.is_offered() { TABS.len() } else { TABS.len() - 1 });
    Effect::new(move |_| {
        if chosen.get() >= offered.get() {
            bench.tab.set(Tab::Sign);
        }
    });
    let tab = move |(index, (_, name)): (usize, (Tab, &'static str))| {
        view! {
            <button
                type="button"
                role="tab"
                id=format!("tab-{index}")
                aria-selected=move || (chosen.get() == index).to_string()
                hidden=move || { index >= offered.get() }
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
            "ArrowLeft" => offered.get() - 1,
            _ => return None,
        };
        choose((chosen.get() + by) % offered.get());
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
                    pressed=Signal::derive(move || Some(raised.get()))
                    on_press=move || raised.update(|raised| *raised = !*raised)
                />
            </div>
            <div class="tab-panel" role="tabpanel" aria-labelledby=move || format!("tab-{}", chosen.get())>
                {move || match TABS[chosen.get()].0 {
                    Tab::Sign => bench.after_the_display(|| sign::SignTab().into_any()),
                    Tab::Display => on_demand!(tabs, display_tab::DisplayTab()),
                    Tab::Code => on_demand!(tabs, view! { <code_tab::CodeTab choice=expect_context() /> }),
                    Tab::Wire => on_demand!(tabs, wire::WireTab()),
                    Tab::Live => on_demand!(tabs, LiveTab()),
                }}
            </div>
        </aside>
    }
}

//! The top bar: device, name, history and files.

use leptos::prelude::*;

use super::browser::use_light_theme;
use super::commands::{self, Commands};
use super::live::ConnectButton;
use super::widgets::{Button, icon};
use super::workbench::Workbench;
use crate::device::{self, CATALOG, Family};
use crate::editor::Action;

#[component]
pub fn Header() -> impl IntoView {
    let light = use_light_theme();
    view! {
        <header class="header">
            <h1 class="brand">
                <img src="icon.svg" alt="" width="24" height="24" />
                <span>"ledwire"</span>
            </h1>
            <DevicePicker />
            <NameField label="Document name" />
            <div class="header-actions">
                <Commands of=commands::HISTORY />
                <Commands of=commands::FILES show_labels=true />
                <Button
                    icon=icon::THEME
                    label="Dark theme"
                    pressed=Signal::derive(move || Some(!light.get()))
                    class="quiet"
                    on_press=move || light.update(|light| *light = !*light)
                />
                <ConnectButton />
            </div>
        </header>
    }
}

#[component]
fn DevicePicker() -> impl IntoView {
    let bench = Workbench::get();
    let group = move |family: Family| {
        let members = CATALOG.iter().filter(|device| device.family == family);
        let options = members.map(|device| {
            let chosen = move || bench.setup.read().device == *device;
            view! { <option value=device.id prop:selected=chosen>{device.name}</option> }
        });
        view! { <optgroup label=family.title()>{options.collect_view()}</optgroup> }
    };
    let choose = move |event| match device::find(&event_target_value(&event)) {
        Ok(device) => bench.apply(Action::ChooseDevice(device)),
        Err(error) => bench.report(error),
    };
    view! {
        <select class="device-picker" aria-label="Device" on:change=choose>
            {Family::ALL.map(group)}
        </select>
    }
}

#[component]
pub fn NameField(label: &'static str) -> impl IntoView {
    let bench = Workbench::get();
    view! {
        <input
            type="text"
            class="name"
            aria-label=label
            placeholder="Name"
            spellcheck="false"
            prop:value=bench.watch(|editor| editor.document().name.clone())
            on:input=move |event| bench.apply(Action::Rename(event_target_value(&event)))
        />
    }
}

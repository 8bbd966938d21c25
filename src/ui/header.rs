//! The top bar: device, name, history and files.

use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::use_light_theme;
use super::files;
use super::live::ConnectButton;
use super::widgets::{Button, icon};
use super::workbench::Workbench;
use crate::device::{self, CATALOG, Family};
use crate::editor::Action;

#[component]
pub fn Header() -> impl IntoView {
    let bench = Workbench::get();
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
                <Button
                    icon=icon::UNDO
                    label="Undo"
                    shortcut="Ctrl+Z"
                    disabled=bench.watch(|editor| !editor.can_undo())
                    on_press=move || bench.apply(Action::Undo)
                />
                <Button
                    icon=icon::REDO
                    label="Redo"
                    shortcut="Ctrl+Shift+Z"
                    disabled=bench.watch(|editor| !editor.can_redo())
                    on_press=move || bench.apply(Action::Redo)
                />
                <span class="divider" />
                <OpenButton />
                <Button
                    icon=icon::DOWNLOAD
                    label="Save"
                    shortcut="Ctrl+S"
                    show_label=true
                    on_press=move || files::save(bench)
                />
                <span class="divider" />
                <Button
                    icon=icon::THEME
                    label="Dark theme"
                    pressed=Signal::derive(move || !light.get())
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
            on:change=move |_| bench.apply(Action::Finish)
        />
    }
}

#[component]
fn OpenButton() -> impl IntoView {
    let bench = Workbench::get();
    let input = NodeRef::<Input>::new();
    let open = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            spawn_local(files::open(bench, file.into()));
        }
        // Otherwise choosing the same file again is no change.
        input.set_value("");
    };
    view! {
        <Button
            icon=icon::OPEN
            label="Open"
            show_label=true
            on_press=move || input.get().iter().for_each(|input| input.click())
        />
        <input type="file" hidden node_ref=input on:change=open />
    }
}

//! The top bar: device, name, history and files.

use leptos::prelude::*;

use super::browser::{Theme, use_theme};
use super::commands::{self, Commands};
use super::live::ConnectButton;
use super::widgets::{Button, Icon, icon};
use super::workbench::{Overlay, Workbench};
use crate::editor::Action;

#[component]
pub fn Header() -> impl IntoView {
    let theme = use_theme();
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
                    pressed=Signal::derive(move || Some(theme.current() == Theme::Dark))
                    class="quiet"
                    on_press=move || theme.flip()
                />
                <ConnectButton />
            </div>
        </header>
    }
}

#[component]
fn DevicePicker() -> impl IntoView {
    let bench = Workbench::get();
    let name = bench.watch(|editor| editor.document().setup.device.name);
    view! {
        <button type="button" class="button outlined device-picker" aria-haspopup="dialog" on:click=move |_| bench.overlay.set(Some(Overlay::Picker))>
            <span>{name}</span>
            <Icon path=icon::DOWN />
        </button>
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

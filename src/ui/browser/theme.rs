//! Light or dark: as the system is, unless the user has chosen the other.

use gloo::events::EventListener;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{EventTarget, Storage};

const PREFERS_DARK: &str = "(prefers-color-scheme: dark)";
const KEY: &str = "ledwire-chosen-theme";
/// The first release wrote "dark" here unasked, so only "light" was a choice.
const FIRST_RELEASE_KEY: &str = "ledwire-theme";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = EventTarget)]
    type MediaQueryList;
    #[wasm_bindgen(js_name = matchMedia)]
    fn match_media(query: &str) -> MediaQueryList;
    #[wasm_bindgen(method, getter)]
    fn matches(this: &MediaQueryList) -> bool;
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    fn id(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }
}

#[derive(Clone, Copy)]
pub struct ThemeSwitch {
    system: RwSignal<Theme>,
    chosen: RwSignal<Option<Theme>>,
}

impl ThemeSwitch {
    pub fn current(self) -> Theme {
        self.chosen.get().unwrap_or(self.system.get())
    }

    /// Going back to the system's theme means following the system again.
    pub fn flip(self) {
        let other = if self.current() == Theme::Dark { Theme::Light } else { Theme::Dark };
        let chosen = Some(other).filter(|&other| other != self.system.get());
        self.chosen.set(chosen);
        remember(chosen);
    }
}

pub fn use_theme() -> ThemeSwitch {
    let system_theme =
        || if match_media(PREFERS_DARK).matches() { Theme::Dark } else { Theme::Light };
    let system = RwSignal::new(system_theme());
    let query = match_media(PREFERS_DARK);
    StoredValue::new_local(EventListener::new(&query, "change", move |_| {
        system.set(system_theme())
    }));
    let chosen = RwSignal::new(remembered());
    Effect::new(move |_| {
        let id = chosen.get().map_or("system", Theme::id);
        document().document_element()?.set_attribute("data-theme", id).ok()
    });
    ThemeSwitch { system, chosen }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

fn remembered() -> Option<Theme> {
    let storage = storage()?;
    let holds =
        |key, theme: Theme| storage.get_item(key).ok().flatten().as_deref() == Some(theme.id());
    if holds(KEY, Theme::Dark) {
        return Some(Theme::Dark);
    }
    (holds(KEY, Theme::Light) || holds(FIRST_RELEASE_KEY, Theme::Light)).then_some(Theme::Light)
}

/// Where storage is blocked or full, the choice lasts until the page closes.
fn remember(chosen: Option<Theme>) {
    let Some(storage) = storage() else { return };
    _ = storage.remove_item(FIRST_RELEASE_KEY);
    _ = match chosen {
        Some(theme) => storage.set_item(KEY, theme.id()),
        None => storage.remove_item(KEY),
    };
}

/// Whether the user has asked their system for less motion.
pub fn prefers_stillness() -> bool {
    match_media("(prefers-reduced-motion: reduce)").matches()
}

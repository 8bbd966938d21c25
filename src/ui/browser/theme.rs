//! The choice of theme, remembered where storage allows.

use leptos::prelude::*;

const KEY: &str = "ledwire-theme";

pub fn use_light_theme() -> RwSignal<bool> {
    let storage = || window().local_storage().ok().flatten();
    let stored = storage().and_then(|storage| storage.get_item(KEY).ok().flatten());
    let light = RwSignal::new(stored.as_deref() == Some("light"));
    Effect::new(move |_| {
        let theme = if light.get() { "light" } else { "dark" };
        document().document_element()?.set_attribute("data-theme", theme).ok()?;
        storage()?.set_item(KEY, theme).ok()
    });
    light
}

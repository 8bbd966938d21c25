use leptos::prelude::*;

use super::Icon;

/// An icon with a label, which is a tooltip unless `show_label` is set.
#[component]
pub fn Button(
    #[prop(into)] icon: Signal<&'static str>,
    #[prop(into)] label: Signal<&'static str>,
    #[prop(into)] on_press: Callback<()>,
    #[prop(optional)] show_label: bool,
    #[prop(optional)] class: &'static str,
    #[prop(optional)] shortcut: Option<&'static str>,
    #[prop(optional, into)] disabled: Option<Signal<bool>>,
    #[prop(optional, into)] pressed: Option<Signal<bool>>,
) -> impl IntoView {
    let tooltip = move || match shortcut {
        Some(keys) => format!("{} ({keys})", label.get()),
        None => label.get().to_owned(),
    };
    view! {
        <button
            type="button"
            class=format!("button {class}")
            aria-label=label
            aria-pressed=move || pressed.map(|pressed| pressed.get().to_string())
            title=tooltip
            disabled=move || disabled.is_some_and(|disabled| disabled.get())
            on:click=move |_| on_press.run(())
        >
            <Icon path=icon />
            {show_label.then(|| view! { <span class="button-label">{label}</span> })}
        </button>
    }
}

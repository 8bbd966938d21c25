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
    #[prop(optional)] shortcut: &'static str,
    #[prop(optional, into)] disabled: Signal<bool>,
    #[prop(optional, into)] pressed: Signal<Option<bool>>,
) -> impl IntoView {
    let tooltip = move || match shortcut {
        "" => label.get().to_owned(),
        keys => format!("{} ({keys})", label.get()),
    };
    view! {
        <button
            type="button"
            class=format!("button {class}")
            aria-label=label
            aria-pressed=move || pressed.get().map(|pressed| pressed.to_string())
            title=tooltip
            disabled=disabled
            on:click=move |_| on_press.run(())
        >
            <Icon path=icon />
            {show_label.then(|| view! { <span class="button-label">{label}</span> })}
        </button>
    }
}

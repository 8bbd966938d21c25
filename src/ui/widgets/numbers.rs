//! Fields for numbers. An empty one is `None`, and a refused value gives way to the last good one.

use leptos::html::Input;
use leptos::prelude::*;

#[component]
pub fn Number(
    label: &'static str,
    #[prop(into)] value: Signal<Option<i32>>,
    #[prop(into)] on_change: Callback<(Option<i32>,)>,
    #[prop(optional)] placeholder: &'static str,
) -> impl IntoView {
    let shown = Signal::derive(move || value.get().map(f64::from));
    let take = move |typed: Option<f64>| on_change.run((typed.map(|typed| typed.round() as i32),));
    field(label, placeholder, "1", shown, Box::new(take))
}

/// Shows seconds, and works in milliseconds.
#[component]
pub fn Seconds(
    label: &'static str,
    #[prop(into)] ms: Signal<Option<u32>>,
    #[prop(into)] on_change: Callback<(Option<u32>,)>,
    #[prop(optional)] placeholder: &'static str,
) -> impl IntoView {
    let shown = Signal::derive(move || ms.get().map(|ms| f64::from(ms) / 1000.0));
    let take = move |typed: Option<f64>| {
        on_change.run((typed.map(|seconds| (seconds * 1000.0).round() as u32),))
    };
    field(label, placeholder, "any", shown, Box::new(take))
}

fn field(
    label: &'static str,
    placeholder: &'static str,
    step: &'static str,
    shown: Signal<Option<f64>>,
    take: Box<dyn Fn(Option<f64>)>,
) -> AnyView {
    let node = NodeRef::<Input>::new();
    let show = move || {
        if let Some(input) = node.try_get().flatten() {
            input.set_value_as_number(shown.get().unwrap_or(f64::NAN));
        }
    };
    Effect::new(show);
    let change = move |event| {
        let typed = event_target::<web_sys::HtmlInputElement>(&event).value_as_number();
        take(Some(typed).filter(|typed| typed.is_finite()));
        untrack(show);
    };
    view! {
        <label class="field number">
            <span>{label}</span>
            <input type="number" aria-label=label step=step placeholder=placeholder node_ref=node on:change=change />
        </label>
    }
    .into_any()
}

use leptos::html;
use leptos::prelude::*;

use super::{Button, icon};

/// A modal dialog. Its content exists only while it is open.
#[component]
pub fn Dialog(
    title: &'static str,
    open: RwSignal<bool>,
    #[prop(optional)] wide: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let node = NodeRef::<html::Dialog>::new();
    Effect::new(move |_| {
        let dialog = node.get()?;
        if open.get() {
            return dialog.show_modal().ok();
        }
        dialog.close();
        None
    });
    view! {
        <dialog class:wide=wide aria-label=title node_ref=node on:close=move |_| open.set(false)>
            <div class="dialog-title">
                <h2>{title}</h2>
                <Button icon=icon::CLOSE label="Close" on_press=move || open.set(false) />
            </div>
            <div class="dialog-body">{move || open.get().then(|| children())}</div>
        </dialog>
    }
}

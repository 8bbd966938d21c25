//! The selected drawing's settings.

use leptos::prelude::*;

use super::place_form::BlinkFields;
use crate::editor::Action;
use crate::ui::widgets::{Button, Words, icon};
use crate::ui::workbench::Workbench;

#[component]
pub fn DrawingForm() -> impl IntoView {
    let bench = Workbench::get();
    let name = bench.watch(|editor| {
        let frame = editor.frames().get(editor.current());
        frame.and_then(|frame| frame.name.as_deref()).unwrap_or_default().to_owned()
    });
    let is_still = bench
        .watch(|editor| editor.frames().len() == 1 && editor.document().lone_drawing().is_none());
    view! {
        <div class="fields">
            <Words
                label="Frame name"
                placeholder="For the code, such as smile"
                text=name
                on_input=move |name| bench.apply(Action::NameFrame(name))
            />
            <span hidden=move || !is_still.get()>
                <Button icon=icon::ADD label="Add a second frame" show_label=true class="outlined" on_press=move || bench.apply(Action::DuplicateFrames) />
            </span>
        </div>
        <div class="fields"><BlinkFields /></div>
    }
}

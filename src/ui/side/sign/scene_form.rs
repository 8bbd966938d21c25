//! The current scene's name, timing, transition and levels.

use leptos::prelude::*;

use super::effect_list::TransitionFields;
use crate::device::Setting;
use crate::editor::SceneEdit;
use crate::ui::side::when::SceneWhen;
use crate::ui::widgets::{Choose, Number, Seconds, Words};
use crate::ui::workbench::Workbench;

#[component]
pub fn SceneForm() -> impl IntoView {
    let bench = Workbench::get();
    let heading = bench.watch(|editor| {
        format!("Scene {} of {}", editor.scene_index() + 1, editor.document().scenes.len())
    });
    let levels = bench.watch(|editor| editor.document().setup.levels().collect::<Vec<_>>());
    let cuts_in = bench.watch(|editor| editor.scene().cuts_in.is_some());
    let set_repeats = move |repeats: Option<i32>| {
        bench.apply(SceneEdit::SetRepeats(repeats.unwrap_or(1).max(0) as u32))
    };
    view! {
        <h3>{heading}</h3>
        <div class="fields">
            <Words
                label="Scene name"
                placeholder="Optional"
                text=bench.watch(|editor| editor.scene().name.clone())
                on_input=move |name| bench.apply(SceneEdit::Rename(name))
            />
            <Seconds
                label="Length, s"
                placeholder="One pass"
                ms=bench.watch(|editor| editor.scene().length_ms)
                on_change=move |ms| bench.apply(SceneEdit::SetLength(ms))
            />
            <Number
                label="Repeats"
                value=bench.watch(|editor| Some(editor.scene().repeats as i32))
                on_change=set_repeats
            />
        </div>
        <SceneWhen />
        {move || (!cuts_in.get()).then(TransitionFields)}
        <div class="fields" hidden=move || levels.read().is_empty()>
            {move || levels.get().into_iter().map(|setting| view! { <Level setting /> }).collect_view()}
        </div>
    }
}

#[component]
fn Level(setting: &'static Setting) -> impl IntoView {
    let bench = Workbench::get();
    let (values, titles): (Vec<String>, Vec<String>) = setting.values().into_iter().unzip();
    let values = StoredValue::new(values);
    let chosen = bench.watch(move |editor| {
        let mut levels = editor.scene().levels_for(&editor.document().setup);
        let (_, level) = levels.find(|&(key, _)| key == setting.key)?;
        values.read_value().iter().position(|value| value == level)
    });
    let choose = move |index: usize| {
        let value = index.checked_sub(1).map(|index| values.read_value()[index].clone());
        bench.apply(SceneEdit::SetLevel { key: setting.key, value });
    };
    view! {
        <Choose
            label=format!("{} in this scene", setting.label)
            options=[vec!["As the display".to_owned()], titles].concat()
            chosen=Signal::derive(move || chosen.get().map_or(0, |index| index + 1))
            on_choose=choose
        />
    }
}

//! A control for each field's sample, under the display.

mod clock;
mod following;
mod remarks;

use leptos::html::Input;
use leptos::prelude::*;

use super::widgets::{Button, icon};
use super::workbench::Workbench;
use crate::editor::{Change, Editor};
use crate::field::{Kind, Value};
use crate::scene::Item;
use following::Following;

/// All that decides which control a field gets.
#[derive(Clone, PartialEq)]
struct Control {
    name: String,
    kind: Kind,
    range: Option<(i32, i32)>,
    has_date: bool,
}

fn controls(editor: &Editor) -> Vec<Control> {
    let document = editor.document();
    let mut controls = Vec::new();
    for (field, _) in document.fields() {
        let of_level = |item: &Item| {
            let level = item.level().filter(|level| level.field().name == field.name)?;
            let is_automatic = level.style.look.is_graph() && level.field().range.is_none();
            let inside = level.inside(&document.setup, item.area(&document.setup));
            (!is_automatic).then(|| level.range(inside))
        };
        let range = document.items().find_map(of_level).or(field.range);
        let has_date = document.has_date(&field.name);
        controls.push(Control { name: field.name, kind: field.kind, range, has_date });
    }
    controls
}

#[component]
pub fn Values() -> impl IntoView {
    let bench = Workbench::get();
    let controls = bench.watch_edits(controls);
    let following = Following::start(controls);
    clock::give_dates_as_needed(bench);
    view! {
        <section class="stage-controls values" aria-label="Values">
            {move || controls.get().into_iter().map(|control| view! { <Row control following /> }).collect_view()}
            <remarks::Remarks />
        </section>
    }
}

#[component]
fn Row(control: Control, following: Following) -> impl IntoView {
    let bench = Workbench::get();
    let Control { name, kind, range, has_date } = control;
    let name = StoredValue::new(name);
    let sample = bench.watch_edits(move |editor| {
        let name = name.try_read_value()?;
        editor
            .document()
            .fields()
            .into_iter()
            .find(|(field, _)| field.name == *name)
            .map(|(_, sample)| sample)
    });
    let followed = Memo::new(move |_| following.value(&name.read_value()));
    let is_followed = Signal::derive(move || followed.read().is_some());
    let value = Signal::derive(move || followed.get().or_else(|| sample.get()));
    let set = move |text: String| bench.apply(Change::SetSample { name: name.get_value(), text });
    let slider = range.map(|(min, max)| {
        let scaled = move || if let Some(Value::Number(number)) = value.get() { number } else { min };
        let slide = move |event| set(kind.spell(&Value::Number(event_target_value(&event).parse().unwrap_or(min))));
        view! {
            <input type="range" aria-label=format!("Slide {}", name.read_value()) min=min max=max prop:value=scaled disabled=is_followed on:input=slide />
        }
    });
    let fitting = bench.watch_between_strokes(move |editor| {
        let name = name.try_read_value().filter(|_| matches!(kind, Kind::Number { .. }))?;
        let (field, _) =
            editor.document().fields().into_iter().find(|(field, _)| field.name == *name)?;
        editor.document().range_that_fits(&field)
    });
    let room = move || {
        let [least, most] =
            <[i32; 2]>::from(fitting.get()?).map(|end| kind.spell(&Value::Number(end)));
        Some(view! { <span class="help">{format!("{least} to {most} fit")}</span> })
    };
    let source = match kind {
        Kind::Clock => Some((icon::CLOCK, "Follow the clock")),
        Kind::Number { .. } => Some((icon::MICROPHONE, "Follow the microphone")),
        Kind::Countdown | Kind::Text => None,
    };
    let follow = source.map(|(icon, label)| {
        let toggle = move || following.toggle(name.get_value());
        view! { <Button icon label show_label=range.is_none() && !has_date class="quiet" pressed=Signal::derive(move || Some(is_followed.get())) on_press=toggle /> }
    });
    let label = format!("Sample of {}", name.read_value());
    let sample = match has_date {
        true => view! { <clock::DateAndTime label value is_followed on_input=set /> }.into_any(),
        false => view! { <Typed label kind value is_followed on_input=set /> }.into_any(),
    };
    view! {
        <div class="value" class:clock=kind == Kind::Clock>
            <code>{name.get_value()}</code>
            {slider}
            {sample}
            {range.is_none().then_some(room)}
            {(kind == Kind::Clock).then(clock::Settings)}
            {follow}
        </div>
    }
}

/// What is half typed stays until the box is left.
#[component]
fn Typed(
    label: String,
    kind: Kind,
    value: Signal<Option<Value>>,
    is_followed: Signal<bool>,
    #[prop(into)] on_input: Callback<(String,)>,
) -> impl IntoView {
    let node = NodeRef::<Input>::new();
    let is_typed_in = RwSignal::new(false);
    Effect::new(move |_| {
        let input = node.get()?;
        let value = value.get()?;
        (!is_typed_in.get()).then(|| input.set_value(&kind.spell(&value)))
    });
    let step = matches!(kind, Kind::Number { .. }).then(|| kind.spell(&Value::Number(1)));
    let input_type = if step.is_some() { "number" } else { "text" };
    let is_half_typed =
        move |text: &str| text.ends_with(':') || kind == Kind::Clock && !text.contains(':');
    let take = move |event| {
        is_typed_in.set(true);
        let text = event_target_value(&event);
        if kind == Kind::Text || !(text.is_empty() || is_half_typed(&text)) {
            on_input.run((text,));
        }
    };
    let finish = move |event| {
        let text = event_target_value(&event);
        if kind != Kind::Text && !text.is_empty() && is_half_typed(&text) {
            on_input.run((text,));
        }
    };
    view! {
        <input
            type=input_type
            step=step
            aria-label=label
            class:wide=kind == Kind::Text
            disabled=is_followed
            node_ref=node
            on:input=take
            on:change=finish
            on:blur=move |_| _ = is_typed_in.try_set(false)
        />
    }
}

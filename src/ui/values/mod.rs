//! A control for each field's sample, under the display.

mod buttons;
mod clock;
mod following;
mod remarks;

use leptos::html::Input;
use leptos::prelude::*;

use super::parts::{Parts, SourceDialog, Subject};
use super::widgets::{Button, Icon, icon};
use super::workbench::Workbench;
use crate::editor::{Change, Editor};
use crate::field::{Kind, Value};
use crate::parts::{Choice, PartKind};
use crate::scene::Item;
use buttons::Buttons;
use following::Following;

/// All that decides which control a field gets.
#[derive(Clone, PartialEq)]
struct Control {
    name: String,
    kind: Kind,
    range: Option<(i32, i32)>,
    has_date: bool,
    /// `None` for the program.
    part: Option<&'static PartKind>,
}

impl Control {
    /// The clock or the microphone.
    fn can_follow(&self) -> bool {
        self.kind == Kind::Clock
            || (matches!(self.kind, Kind::Number { .. }) && self.part.is_none())
    }
}

fn controls(editor: &Editor) -> Vec<Control> {
    let document = editor.document();
    let parts = document.wiring().unwrap_or_default().parts;
    let mut controls = Vec::new();
    for (field, _) in document.fields() {
        let of_level = |item: &Item| {
            let level = item.level().filter(|level| level.field().name == field.name)?;
            let is_automatic = level.style.look.is_graph() && level.field().range.is_none();
            let inside = level.inside(&document.setup, item.area(&document.setup));
            (!is_automatic).then(|| level.range(inside))
        };
        let range = document.items().find_map(of_level).or(field.range);
        let own = parts.iter().find(|part| part.name() == field.name);
        // A slider would move where a count starts, and be taken for the count.
        let range = own.map_or(range, |part| part.span().map(|span| range.unwrap_or(span)));
        let source = document.values.get(&field.name).map(|declared| &declared.source);
        let part = source
            .filter(|own| !own.is_program())
            .and_then(|own| Some(Choice::read(own).ok()?.kind));
        let has_date = document.has_date(&field.name);
        controls.push(Control { name: field.name, kind: field.kind, range, has_date, part });
    }
    controls
}

#[component]
pub fn Values() -> impl IntoView {
    let bench = Workbench::get();
    let controls = bench.watch_between_strokes(controls);
    let following = Following::start(controls, Parts::watch(bench));
    let editing = RwSignal::new(None);
    buttons::listen_to_keys(following);
    clock::give_dates_as_needed(bench);
    view! {
        <section class="stage-controls values" aria-label="Values">
            {move || controls.get().into_iter().map(|control| view! { <Row control following editing /> }).collect_view()}
            <div class="value of-sign" hidden=move || bench.document.read().controls.is_empty()>
                <buttons::Light following />
                <Buttons subject=Subject::Control("next-scene".to_owned()) following />
            </div>
            <remarks::Remarks parts=following.parts />
            <SourceDialog parts=following.parts editing />
        </section>
    }
}

#[component]
fn Row(
    control: Control,
    following: Following,
    editing: RwSignal<Option<Subject>>,
) -> impl IntoView {
    let bench = Workbench::get();
    let can_follow = control.can_follow();
    let Control { name, kind, range, has_date, part } = control;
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
    let followed =
        Memo::new(move |_| following.tried.read().values.get(&*name.read_value()).cloned());
    let is_followed: Signal<bool> =
        Memo::new(move |_| following.is_followed(&name.read_value())).into();
    let value = Signal::derive(move || followed.get().or_else(|| sample.get()));
    let set = move |text: String| {
        bench.apply(Change::SetSample { name: name.get_value(), text });
        following.change(|trial, _| trial.forget(&name.read_value()));
    };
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
    let follow = can_follow.then(|| {
        let (icon, label) = match kind {
            Kind::Clock => (icon::CLOCK, "Follow the clock"),
            _ => (icon::MICROPHONE, "Follow the microphone"),
        };
        let toggle = move || following.toggle(name.get_value());
        view! { <Button icon label class="quiet" pressed=Signal::derive(move || Some(is_followed.get())) on_press=toggle /> }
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
            <Buttons subject=Subject::Value(name.get_value()) following />
            {(range.is_none() && part.is_none()).then_some(room)}
            <span class="value-options">
                {(kind == Kind::Clock).then(clock::Settings)}
                {follow}
                <button
                    type="button"
                    class="button quiet"
                    aria-label=format!("Source of {}", name.read_value())
                    title=part.map_or("Take it from a button, a sensor or a clock chip", |part| part.title)
                    hidden=move || !bench.setup.read().can_be_driven()
                    on:click=move |_| editing.set(Some(Subject::Value(name.get_value())))
                >
                    <Icon path=icon::CHIP />
                    <span class="button-label" hidden=has_date>{part.map_or("Source", PartKind::short_title)}</span>
                </button>
            </span>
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

//! The form for one source. Its fields follow from the table of kinds.

use leptos::prelude::*;

use super::wires::{Trouble, Wires};
use super::{Parts, Subject};
use crate::editor::Change;
use crate::field::Kind;
use crate::parts::{Choice, Form, KINDS, NONE, PartKind, Setting, Use};
use crate::ui::widgets::{Button, Check, Choose, Dialog, icon};
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;

/// Those that a sensor is held at while its scale is set.
const POINTS: [&str; 4] = ["volts1", "volts2", "dark", "bright"];

/// With no kind of value, those that work on the whole sign.
pub(super) fn kinds_for(value: Option<Kind>) -> impl Iterator<Item = &'static PartKind> {
    KINDS.iter().filter(move |kind| kind.gives.suits(value))
}

/// With no choice, a control is removed. Every pin is then named, so that none moves under its wire.
pub(super) fn choose(bench: Workbench, subject: &Subject, choice: Option<Choice>) {
    let mut document = bench.document.get_untracked();
    document.settle_pins();
    match (subject, choice) {
        (Subject::Value(name), Some(choice)) => document.set_source(Some(name), choice.source()),
        (Subject::Control(_), Some(choice)) => document.set_source(None, choice.source()),
        (Subject::Value(id) | Subject::Control(id), None) => {
            document.controls.retain(|own| own.id() != id)
        }
    }
    document.settle_pins();
    bench.apply(Change::SetSources { values: document.values, controls: document.controls });
}

/// It is open while there is something to edit.
#[component]
pub fn SourceDialog(parts: Parts, editing: RwSignal<Option<Subject>>) -> impl IntoView {
    let open = RwSignal::new(false);
    Effect::new(move |_| open.set(editing.read().is_some()));
    view! {
        <Dialog title="Source" open>
            {move || editing.get().map(|subject| view! { <SourceForm parts subject open /> })}
        </Dialog>
    }
}

#[component]
fn SourceForm(parts: Parts, subject: Subject, open: RwSignal<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let own = subject.clone();
    let owner = bench.watch_edits(move |editor| own.owner(editor.document()));
    let subject = StoredValue::new(subject);
    // With the pins that it has in fact.
    let choice = Memo::new(move |_| {
        let wired = parts.of(&subject.read_value()).into_iter().next().map(|part| part.choice);
        wired.or_else(|| Choice::read(&owner.get()?.source).ok())
    });
    let value = owner.get_untracked().and_then(|owner| owner.value);
    let kinds = StoredValue::new(Vec::from_iter(kinds_for(value.as_ref().map(|&(_, kind)| kind))));
    let kind = Memo::new(move |_| Some(choice.read().as_ref()?.kind));
    let refusal = RwSignal::new(None::<String>);
    let take = move |choice| {
        refusal.set(None);
        choose(bench, &subject.get_value(), choice);
    };
    let set = Callback::new(move |(key, text): (&'static str, String)| {
        let Some(mut choice) = choice.get_untracked() else { return };
        match choice.set(key, &text) {
            Ok(()) => take(Some(choice)),
            Err(why) => refusal.set(Some(sentence(&why.to_string()))),
        }
    });
    let is_time = value.as_ref().is_some_and(|(_, kind)| kind.is_time());
    let heading = match value {
        Some((name, _)) => view! {
            <Choose
                label=format!("{name} comes from")
                options=kinds.read_value().iter().map(|kind| kind.title.to_owned()).collect()
                chosen=Signal::derive(move || kinds.read_value().iter().position(|&own| Some(own) == kind.get()).unwrap_or(0))
                on_choose=move |index: usize| take(Some(Choice::new(kinds.read_value()[index])))
            />
        }
        .into_any(),
        None => view! {
            <div class="section-bar">
                <h3>{move || kind.get().map(|kind| kind.title)}</h3>
                <Button icon=icon::DELETE label="Remove" show_label=true on_press=move || { open.set(false); take(None) } />
            </div>
        }
        .into_any(),
    };
    let volts = Memo::new(move |_| {
        let (part, report) =
            parts.reports.get().into_iter().find(|(part, _)| subject.read_value().has(part))?;
        part.volts(report, bench.setup.read().controller)
    });
    let fields = move || {
        let settings = kind.get().into_iter().flat_map(|kind| kind.settings);
        let field = |setting: &'static Setting| {
            let text = Memo::new(move |_| {
                choice.get().map(|own| own.text(setting.key).to_owned()).unwrap_or_default()
            });
            view! { <SettingField setting text volts set /> }
        };
        settings.filter(|setting| !is_time || setting.key != "keep").map(field).collect_view()
    };
    view! {
        <div class="stack source">
            {heading}
            <p class="help">{move || kind.get().map(|kind| kind.advice())}</p>
            <div class="source-fields">{fields}</div>
            {move || refusal.get().map(|why| view! { <p class="message problem" role="alert">{why}</p> })}
            <Trouble parts />
            <Wires parts subject=subject.get_value() />
        </div>
    }
}

#[component]
fn SettingField(
    setting: &'static Setting,
    text: Memo<String>,
    volts: Memo<Option<String>>,
    set: Callback<(&'static str, String)>,
) -> impl IntoView {
    let controller = Workbench::get().setup.read_untracked().controller;
    let (label, set) = (setting.label, move |text: String| set.run((setting.key, text)));
    let among = move |texts: Vec<String>| {
        let option = move |own: String| {
            let value = own.clone();
            view! { <option prop:selected=move || *text.read() == own>{value}</option> }
        };
        let known = texts.clone();
        view! {
            <label class="field">
                <span>{label}</span>
                <select aria-label=label on:change=move |event| set(event_target_value(&event))>
                    {texts.into_iter().map(option).collect_view()}
                    {move || (!known.contains(&text.read())).then(|| view! { <option selected disabled>{text.get()}</option> })}
                </select>
            </label>
        }
        .into_any()
    };
    match setting.form {
        Form::Words(words) if words.contains(&"on") => {
            let checked = Signal::derive(move || *text.read() == "on");
            view! { <Check label checked on_change=move |is_on| set(if is_on { "on" } else { "off" }.to_owned()) /> }.into_any()
        }
        Form::Words(words) => among(words.map(str::to_owned).into()),
        Form::Pin(usage) => {
            let pins = usage.pins_of(controller).into_iter().map(|pin| controller.label(pin));
            among((usage == Use::Button).then(|| NONE.to_owned()).into_iter().chain(pins).collect())
        }
        Form::Amount | Form::Measure(_) | Form::Entity => {
            let input_type = if setting.form == Form::Entity { "text" } else { "number" };
            let can_take =
                Memo::new(move |_| POINTS.contains(&setting.key) && volts.read().is_some());
            // With this, the board's own is taken.
            let is_unset = move || setting.key == "supply" && *text.read() == setting.usual;
            let typed = move |event| {
                set(Some(event_target_value(&event))
                    .filter(|own| !own.is_empty())
                    .unwrap_or(setting.usual.to_owned()))
            };
            view! {
                <div class="measured" class:wide=setting.form == Form::Entity>
                    <label class="field">
                        <span>{label}</span>
                        <input type=input_type step="any" aria-label=label placeholder=move || is_unset().then(|| controller.volts()) prop:value=move || if is_unset() { String::new() } else { text.get() } on:change=typed />
                    </label>
                    <span hidden=move || !can_take.get()>
                        <Button icon=icon::EYEDROPPER label="Take the board's reading" on_press=move || _ = volts.get_untracked().map(set) />
                    </span>
                </div>
            }
            .into_any()
        }
    }
}

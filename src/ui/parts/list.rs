//! The Live tab's list of sources.

use leptos::prelude::*;

use super::form::{choose, kinds_for};
use super::wires::{Trouble, Wires};
use super::{Parts, SourceDialog, Subject};
use crate::parts::{Choice, Owner, PartKind};
use crate::ui::widgets::{Button, icon};
use crate::ui::workbench::Workbench;

#[component]
pub fn PartList() -> impl IntoView {
    let bench = Workbench::get();
    let parts = Parts::watch(bench);
    let editing = RwSignal::new(None);
    let owners = bench.watch_between_strokes(|editor| {
        let titled =
            |owner: Owner| Some((Subject::of(&owner), Choice::read(&owner.source).ok()?.kind));
        Vec::from_iter(editor.document().owners().into_iter().filter_map(titled))
    });
    let entry = move |(subject, kind): (Subject, &'static PartKind)| {
        let name = if let Subject::Value(name) = &subject { Some(name.clone()) } else { None };
        let (label, chosen) = (name.clone().unwrap_or(kind.title.to_owned()), subject.clone());
        view! {
            <div class="stack" role="group" aria-label=label>
                <div class="section-bar">
                    <h3>{name.map(|name| view! { <code>{name}</code> })} {kind.title}</h3>
                    <Button icon=icon::PEN label="Change" show_label=true on_press=move || editing.set(Some(chosen.clone())) />
                </div>
                <Wires parts subject />
            </div>
        }
    };
    let offer = move |kind: &'static PartKind| {
        let subject = move || Subject::Control(kind.id.to_owned());
        let add = move || {
            choose(bench, &subject(), Some(Choice::new(kind)));
            editing.set(Some(subject()));
        };
        view! {
            <span hidden=move || owners.read().iter().any(|(own, _)| *own == subject())>
                <Button icon=icon::ADD label=kind.title show_label=true on_press=add />
            </span>
        }
    };
    view! {
        <section class="stack parts">
            <h2>"Buttons and sensors"</h2>
            <p class="help" hidden=move || owners.read().iter().any(|(own, _)| matches!(own, Subject::Value(_)))>
                "To show a count, a temperature or the time, type a field such as {temp} in a text."
            </p>
            <p class="help" hidden=move || parts.all().is_empty() || !parts.reports.read().is_empty()>
                "Their readings show here while a board with this sign's bridge is connected."
            </p>
            <Trouble parts />
            {move || owners.get().into_iter().map(entry).collect_view()}
            <div class="button-row">{kinds_for(None).map(offer).collect_view()}</div>
            <SourceDialog parts editing />
        </section>
    }
}

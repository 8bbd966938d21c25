//! How one source is wired, and what the board reads of it.

use leptos::prelude::*;

use super::{Parts, Subject};
use crate::parts::{Circuit, Does, Part, Report};
use crate::ui::widgets::diagram::diagram;
use crate::ui::workbench::Workbench;

#[component]
pub fn Wires(parts: Parts, subject: Subject) -> impl IntoView {
    let bench = Workbench::get();
    let controller = Memo::new(move |_| bench.setup.read().controller);
    let subject = StoredValue::new(subject);
    let circuits =
        Memo::new(move |_| Circuit::all(&parts.of(&subject.read_value()), controller.get()));
    let drawing = move |circuit: Circuit| {
        let (label, note) = (circuit.spoken(), circuit.note);
        view! {
            {diagram(controller.get().short_name(), circuit, label)}
            <p class="help" hidden=note.is_empty()>{note}</p>
        }
    };
    let reading = move |(part, report): (Part, Report)| {
        let label = if matches!(part.does, Does::Press(_)) {
            part.setting.label
        } else {
            "The board reads"
        };
        view! { <div><dt>{label}</dt><dd>{part.in_words(report, controller.get())}</dd></div> }
    };
    let readings = move || {
        let own =
            parts.reports.get().into_iter().filter(|(part, _)| subject.read_value().has(part));
        let own = Vec::from_iter(own.map(reading));
        (!own.is_empty()).then(|| view! { <dl class="figures readings">{own}</dl> })
    };
    view! {
        {readings}
        {move || circuits.get().into_iter().map(drawing).collect_view()}
    }
}

/// Why the parts cannot be wired, or else what to mind.
#[component]
pub fn Trouble(parts: Parts) -> impl IntoView {
    let messages = move || match parts.wiring.get() {
        Err(why) => vec![("message problem", format!("{why}."))],
        Ok(wiring) => wiring.cautions.into_iter().map(|caution| ("message", caution)).collect(),
    };
    let message = |(class, text)| view! { <p class=class>{text}</p> };
    view! { <div class="stack trouble" role="alert">{move || messages().into_iter().map(message).collect_view()}</div> }
}

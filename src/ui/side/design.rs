//! An analog driver's circuit: its figures, schematic and thresholds, and the table of other parts.

use leptos::prelude::*;

use crate::device::analog::{Design, PARTS, Part};
use crate::editor::Change;
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;

#[component]
pub fn Designer() -> impl IntoView {
    let bench = Workbench::get();
    let design = Memo::new(move |_| bench.setup.read().display.design().cloned());
    view! {
        {move || design.get().map(circuit)}
        <Parts />
    }
}

fn circuit(Design { thresholds, figures, warnings, schematic }: Design) -> impl IntoView {
    let labels = schematic.labels.into_iter().map(
        |label| view! { <text x=label.x y=label.y text-anchor=label.anchor>{label.text}</text> },
    );
    let thresholds = thresholds.iter().map(u32::to_string).collect::<Vec<_>>().join(", ") + " mV";
    let rows = figures.into_iter().chain([("Thresholds".to_owned(), thresholds)]);
    view! {
        <section class="stack">
            <h2>"Circuit"</h2>
            {warnings.iter().map(|warning| view! { <p class="message">{sentence(warning)}</p> }).collect_view()}
            <table aria-label="Circuit">
                <tbody>{rows.map(|(label, text)| view! { <tr><th scope="row">{label}</th><td>{text}</td></tr> }).collect_view()}</tbody>
            </table>
            <svg class="schematic" role="img" aria-label="Schematic" viewBox=format!("0 0 360 {}", schematic.height)>
                <path d=schematic.path />
                {labels.collect_view()}
            </svg>
        </section>
    }
}

#[component]
fn Parts() -> impl IntoView {
    let bench = Workbench::get();
    let row = move |part: &'static Part| {
        let what_it_does = if part.unknown.is_empty() {
            "Can be simulated.".to_owned()
        } else {
            format!("Starts the custom driver. Unknown: {}.", part.unknown)
        };
        let simulate = move |_| {
            if let Some(setup) = part.setup() {
                bench.apply(Change::UseSetup(setup));
            }
        };
        view! {
            <button type="button" class="document" on:click=simulate>
                <span><strong>{part.number}</strong> {format!(" · {} · {}", part.vendor, part.scale)}</span>
                <span class="help">{format!("{} {what_it_does}", sentence(part.drive))}</span>
            </button>
        }
    };
    view! {
        <section>
            <details>
                <summary>"Analog drivers in HP's note"</summary>
                <div class="documents">{PARTS.iter().map(row).collect_view()}</div>
            </details>
        </section>
    }
}

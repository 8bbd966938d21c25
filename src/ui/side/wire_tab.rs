//! The start-up and the current frame, transfer by transfer.

use leptos::prelude::*;

use crate::ui::workbench::Workbench;
use crate::wire::{Bus, Writer};

#[component]
pub fn WireTab() -> impl IntoView {
    let bench = Workbench::get();
    let start_up = move || {
        let setup = bench.setup.read();
        let out = setup.annotate(None);
        (!out.transfers.is_empty())
            .then(|| transfers("Start-up".to_owned(), &out, &setup.board.bus()))
    };
    let frame = move || {
        let title = format!("Frame {}", bench.current.get() + 1);
        transfers(title, &bench.annotated.read(), &bench.setup.read().board.bus())
    };
    view! { <div class="scrolling" tabindex="0">{start_up} {frame}</div> }
}

fn transfers(title: String, out: &Writer, bus: &Bus) -> impl IntoView + use<> {
    let rows = out.transfers.iter().enumerate().map(|(index, transfer)| {
        let select = transfer.select.map(|select| bus.describe_select(select));
        let facts = [
            select.unwrap_or_default(),
            format!("{} bits", transfer.bits.len()),
            out.field_names(index),
        ];
        let facts: Vec<_> = facts.into_iter().filter(|fact| !fact.is_empty()).collect();
        let bits = &transfer.bits;
        view! {
            <li>
                <p class="help">{facts.join(" · ")}</p>
                <code>{if bits.is_whole_bytes() { bits.hex() } else { bits.to_string() }}</code>
            </li>
        }
    });
    view! {
        <section>
            <h2>{title}</h2>
            <ol class="transfers">{rows.collect_view()}</ol>
        </section>
    }
}

//! A number's zones of colour, which its levels and its texts share.

use leptos::prelude::*;

use super::ink_field::InkField;
use crate::editor::{Change, Editor};
use crate::field::{Field, Kind, Value, Zone, read_scaled};
use crate::frame::Ink;
use crate::limits::MAX_ZONES;
use crate::ui::widgets::{Button, icon};
use crate::ui::workbench::Workbench;

/// The first number that the selected item shows.
pub fn number(editor: &Editor) -> Option<Field> {
    editor.item().fields().find(|field| matches!(field.kind, Kind::Number { .. })).cloned()
}

/// Each new one starts halfway from the last to the end of the range.
fn next(field: &Field, zones: &[Zone], decimals: u8) -> Zone {
    let (low, high) = field.range.unwrap_or((0, 10_i32.saturating_pow(u32::from(decimals) + 2)));
    let last = zones.last().and_then(|zone| read_scaled(&zone.from, decimals)).unwrap_or(low);
    let from = last.midpoint(high).max(last.saturating_add(1));
    let color = [Ink::BOTH, Ink::FIRST, Ink::SECOND][zones.len() % 3];
    Zone { from: field.kind.spell(&Value::Number(from)), color }
}

#[component]
pub fn Zones() -> impl IntoView {
    let bench = Workbench::get();
    let zones = bench.watch(|editor| {
        let declared = number(editor).and_then(|field| editor.document().values.get(&field.name));
        declared.map(|declared| declared.zones.clone()).unwrap_or_default()
    });
    let change = move |edit: &dyn Fn(&mut Vec<Zone>, &Field, u8)| {
        if let Some(field @ Field { kind: Kind::Number { decimals }, .. }) = bench.peek(number) {
            let mut zones = zones.get_untracked();
            edit(&mut zones, &field, decimals);
            zones.sort_by_key(|zone| read_scaled(&zone.from, decimals));
            bench.apply(Change::SetZones { name: field.name, zones });
        }
    };
    let row = move |index: usize| {
        let zone = move || zones.read().get(index).cloned();
        let move_to = move |event| {
            change(&|zones, field, decimals| match read_scaled(
                &event_target_value(&event),
                decimals,
            ) {
                Some(from) => zones[index].from = field.kind.spell(&Value::Number(from)),
                None => _ = zones.remove(index),
            })
        };
        view! {
            <div class="fields zone">
                <label class="field number">
                    <span>"From"</span>
                    <input type="number" step="any" aria-label=format!("Zone {} starts at", index + 1) prop:value=move || zone().map(|zone| zone.from) on:change=move_to />
                </label>
                <InkField
                    label=format!("Colour of zone {}", index + 1)
                    ink=Signal::derive(move || zone().map_or(Ink::FIRST, |zone| zone.color))
                    on_choose=move |ink| change(&|zones, _, _| zones[index].color = ink)
                />
                <Button icon=icon::DELETE label="Remove zone" on_press=move || change(&|zones, _, _| _ = zones.remove(index)) />
            </div>
        }
    };
    let count = Memo::new(move |_| zones.read().len());
    let add = move || change(&|zones, field, decimals| zones.push(next(field, zones, decimals)));
    view! {
        <div class="stack" hidden=move || bench.setup.read().extent().channels == 1>
            {move || (0..count.get()).map(row).collect_view()}
            <div class="button-row" hidden=move || count.get() == MAX_ZONES>
                <Button icon=icon::ADD label="Add a zone of colour" show_label=true on_press=add />
            </div>
        </div>
    }
}

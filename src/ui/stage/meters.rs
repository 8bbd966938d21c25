//! Level and cursor sliders for bars.

use leptos::prelude::*;

use crate::editor::{Action, Meter};
use crate::frame::Extent;
use crate::ui::workbench::Workbench;

#[component]
pub fn Meters() -> impl IntoView {
    let extent = Workbench::get().watch(|editor| editor.document().setup.extent());
    let sliders = move || {
        let extent = extent.get();
        let meters = Meter::available(extent);
        let rows = (0..extent.height).flat_map(|row| meters.iter().map(move |&meter| (row, meter)));
        rows.map(|(row, meter)| view! { <Slider extent row meter /> }).collect_view()
    };
    view! { <div class="stage-controls meters">{sliders}</div> }
}

#[component]
fn Slider(extent: Extent, row: usize, meter: Meter) -> impl IntoView {
    let bench = Workbench::get();
    let value = Memo::new(move |_| meter.read(&bench.picture.read(), extent, row));
    let name = if meter == Meter::Level { "Level" } else { "Cursor" };
    let label = if extent.height > 1 { format!("{name} {}", row + 1) } else { name.to_owned() };
    let slide = move |event| {
        let value = event_target_value(&event).parse().unwrap_or(0);
        bench.apply(Action::SetMeter { row, meter, value });
    };
    view! {
        <label class="slider">
            <span>{label.clone()}</span>
            <input
                type="range"
                aria-label=label
                min="0"
                max=extent.width
                prop:value=value
                on:input=slide
                on:change=move |_| bench.apply(Action::Finish)
            />
            <span class="readout">{value}</span>
        </label>
    }
}

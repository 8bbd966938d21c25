//! Level and cursor sliders for bars.

use leptos::prelude::*;

use crate::device::Meter;
use crate::editor::Action;
use crate::frame::Extent;
use crate::ui::widgets::Slider;
use crate::ui::workbench::Workbench;

#[component]
pub fn Meters() -> impl IntoView {
    let extent = Workbench::get().watch(|editor| editor.document().setup.extent());
    let sliders = move || {
        let extent = extent.get();
        let meters = Meter::available(extent);
        let rows = (0..extent.height).flat_map(|row| meters.iter().map(move |&meter| (row, meter)));
        rows.map(|(row, meter)| view! { <MeterSlider extent row meter /> }).collect_view()
    };
    view! { <div class="stage-controls meters">{sliders}</div> }
}

#[component]
fn MeterSlider(extent: Extent, row: usize, meter: Meter) -> impl IntoView {
    let bench = Workbench::get();
    let name = if meter == Meter::Level { "Level" } else { "Cursor" };
    let label = if extent.height > 1 { format!("{name} {}", row + 1) } else { name.to_owned() };
    view! {
        <Slider
            label
            min=0
            max=extent.width as u32
            value=Signal::derive(move || meter.read(&bench.picture.read(), extent, row) as u32)
            on_input=move |value: u32| bench.apply(Action::SetMeter { row, meter, value: value as usize })
        />
    }
}

//! Level and cursor sliders for bars.

use leptos::prelude::*;

use crate::device::Meter;
use crate::device::analog::Design;
use crate::editor::Change;
use crate::frame::Extent;
use crate::scene::Look;
use crate::ui::widgets::{Button, Slider, icon};
use crate::ui::workbench::Workbench;
use crate::wording::decimal;

#[component]
pub fn Meters() -> impl IntoView {
    let bench = Workbench::get();
    let extent = bench.watch(|editor| editor.document().setup.extent());
    let sliders = move || {
        let extent = extent.get();
        let meters = Meter::available(extent);
        let rows = (0..extent.height).flat_map(|row| meters.iter().map(move |&meter| (row, meter)));
        rows.map(|(row, meter)| view! { <MeterSlider extent row meter /> }).collect_view()
    };
    let highest =
        bench.watch(|editor| editor.document().setup.display.design().map(Design::highest_input));
    let controls = move || {
        highest
            .get()
            .map_or_else(|| sliders.into_any(), |max| view! { <InputSlider max /> }.into_any())
    };
    let is_level = bench.watch(|editor| editor.item().level().is_some());
    view! {
        <div class="stage-controls meters" hidden=is_level>
            {controls}
            <span hidden=move || !bench.setup.read().has_pins()>
                <Button icon=icon::FIELD label="Light it from a value" show_label=true class="quiet" on_press=move || bench.apply(Change::AddLevel(Look::Filled)) />
            </span>
        </div>
    }
}

#[component]
fn InputSlider(max: u32) -> impl IntoView {
    let bench = Workbench::get();
    // What goes to the comparators, whether it was set or drawn.
    let value = Signal::derive(move || {
        bench.setup.read().encode(bench.frame.get())[0]
            .bits
            .bytes()
            .iter()
            .fold(0, |value, &byte| value << 8 | u32::from(byte))
    });
    let set =
        move |millivolts: u32| bench.apply(Change::SetInput { millivolts: millivolts as u16 });
    let volts = |millivolts: u32| decimal(millivolts.into());
    view! { <Slider label="Input" unit="V" spell=volts min=0 max value on_input=set /> }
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
            value=Signal::derive(move || meter.read(&bench.frame.read().picture, extent, row) as u32)
            on_input=move |value: u32| bench.apply(Change::SetMeter { row, meter, value: value as usize })
        />
    }
}

//! Settings, current draw, pins, commands and assumptions.

use leptos::prelude::*;

use super::design::Designer;
use super::libraries::for_other_libraries;
use super::settings_form::SettingsForm;
use super::when::NightForm;
use crate::device::{Command, Current, Family, Pin};
use crate::frame::Extent;
use crate::ui::on_demand::on_demand;
use crate::ui::widgets::{Button, icon};
use crate::ui::workbench::{Overlay, Workbench};

#[component]
pub fn DisplayTab() -> impl IntoView {
    let bench = Workbench::get();
    let device = bench.watch(|editor| editor.document().setup.device);
    let pins = bench.watch(|editor| editor.document().setup.display.pins());
    let is_analog = bench.watch(|editor| editor.document().setup.display.design().is_some());
    let warnings = bench.watch_between_strokes(|editor| editor.document().warnings());
    let commands = Memo::new(move |_| bench.setup.read().display.commands());
    let current =
        Memo::new(move |_| bench.scene_setup.read().display.current(&bench.simulation.read().glow));
    let assumptions = move || {
        device.get().assumptions.iter().map(|&text| view! { <li>{text}</li> }).collect_view()
    };
    let size = move || {
        let Extent { width, height, .. } = bench.setup.read().extent();
        (bench.family.get() == Family::Matrix)
            .then(|| format!(". Now {width} × {height} LEDs, seen from the front."))
    };
    view! {
        <div class="scrolling">
            <section>
                <h2 class="device-name">{move || device.get().name}</h2>
                <p class="help">{move || device.get().summary} {size}</p>
                <SettingsForm is_rare=false warnings />
                <details hidden=move || !device.get().settings.iter().any(|setting| setting.is_rare)>
                    <summary>"Wiring and rare settings"</summary>
                    <SettingsForm is_rare=true warnings />
                </details>
                <div class="button-row" hidden=move || !device.get().settings.iter().any(|setting| setting.is_wiring)>
                    <Button
                        icon=icon::CABLE
                        label="Find my wiring"
                        show_label=true
                        class="outlined"
                        on_press=move || bench.overlay.set(Some(Overlay::Finder))
                    />
                </div>
            </section>
            {move || (!is_analog.get()).then(NightForm)}
            {move || is_analog.get().then(|| on_demand!(dialogs, Designer()))}
            {move || current.get().map(current_draw)}
            {move || for_other_libraries(&bench.setup.read())}
            {move || Some(pins.get()).filter(|pins| !pins.is_empty()).map(pin_table)}
            {move || Some(commands.get()).filter(|rows| !rows.is_empty()).map(command_table)}
            <section hidden=move || device.get().assumptions.is_empty()>
                <h2>"Assumed"</h2>
                <ul class="assumptions">{assumptions}</ul>
            </section>
        </div>
    }
}

fn current_draw(current: Current) -> impl IntoView {
    view! {
        <section>
            <h2>"Current draw"</h2>
            <p class="figure">{format!("about {} mA", current.milliamps.round() as u32)}</p>
            <p class="help">{current.basis}</p>
        </section>
    }
}

fn pin_table(pins: Vec<Pin>) -> impl IntoView {
    let row = |pin: Pin| {
        view! {
            <tr>
                <th scope="row">{pin.name}</th>
                <td>
                    {pin.purpose}
                    {(!pin.number.is_empty()).then(|| view! { <span class="pin-number">"pin " {pin.number}</span> })}
                </td>
            </tr>
        }
    };
    view! {
        <section>
            <h2>"Pins"</h2>
            <table aria-label="Pins">
                <tbody>{pins.into_iter().map(row).collect_view()}</tbody>
            </table>
        </section>
    }
}

fn command_table(commands: Vec<Command>) -> impl IntoView {
    let row = |command: Command| {
        view! {
            <tr>
                <th scope="row">{command.name}</th>
                <td>
                    <code>{command.bits}</code>
                    <p class="help">{command.effect}</p>
                </td>
            </tr>
        }
    };
    view! {
        <section>
            <details>
                <summary>"Command table"</summary>
                <table aria-label="Commands">
                    <tbody>{commands.into_iter().map(row).collect_view()}</tbody>
                </table>
            </details>
        </section>
    }
}

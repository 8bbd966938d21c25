//! Which pin carries which signal.

use leptos::prelude::*;

use super::diagram::diagram;
use crate::editor::Change;
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;
use crate::wire::{Bus, UNO_PIN_COUNT, USABLE_PINS, parse_pin, pin_label};

#[component]
pub fn Pins(uses_bridge: Memo<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let pin_map = Memo::new(move |_| bench.setup.read().pin_map());
    let signals =
        Memo::new(move |_| pin_map.read().0.iter().map(|&(signal, _)| signal).collect::<Vec<_>>());
    let conflict = move || {
        pin_map
            .read()
            .check()
            .err()
            .map(|error| sentence(&format!("{error}; nothing is sent until each has its own")))
    };
    let drawing = move || {
        let wires = pin_map.get().0.into_iter();
        match uses_bridge.get() {
            true => {
                diagram("Controller", wires.map(|(signal, pin)| (pin_label(pin), signal)).collect())
            }
            false => {
                diagram("Adapter", wires.map(|(signal, _)| ("TX".to_owned(), signal)).collect())
            }
        }
    };
    let field = move |signal: &'static str| {
        let option = move |pin: u8| {
            let chosen = move || pin_map.read().0.contains(&(signal, pin));
            view! { <option prop:selected=chosen>{pin_label(pin)}</option> }
        };
        let (uno, others): (Vec<u8>, Vec<u8>) = USABLE_PINS.partition(|&pin| pin < UNO_PIN_COUNT);
        let choose = move |event| {
            if let Some(pin) = parse_pin(&event_target_value(&event)) {
                bench.apply(Change::MovePin { signal, pin });
            }
        };
        view! {
            <label>
                <span>{signal}</span>
                <select aria-label=format!("Pin for {signal}") on:change=choose>
                    {uno.into_iter().map(option).collect_view()}
                    <optgroup label="Larger controllers">{others.into_iter().map(option).collect_view()}</optgroup>
                </select>
            </label>
        }
    };
    view! {
        <section class="stack">
            <h2>"Wiring"</h2>
            {drawing}
            <p class="help">{move || wiring_note(&bench.setup.read().display.bus())}</p>
            <div class="pin-fields" hidden=move || !uses_bridge.get()>
                {move || signals.get().into_iter().map(field).collect_view()}
            </div>
            <div role="alert">{move || conflict().map(|text| view! { <p class="message problem">{text}</p> })}</div>
        </section>
    }
}

fn wiring_note(bus: &Bus) -> String {
    match bus {
        Bus::Hub12(bus) => format!(
            "Give the panels their own 5 V supply. A 10 kΩ resistor from OE to {} keeps them dark while the controller restarts. R on D11 and CLK on D13 use an Uno's SPI, which scans long chains fastest; D10 is then driven high unless it carries a signal.",
            if bus.enable_active_high { "GND" } else { "5 V" }
        ),
        Bus::I2c(_) => "Power the display as the Display tab says. Long wires need 4.7 kΩ pull-ups on both lines.".to_owned(),
        _ => "Power the display as the Display tab says.".to_owned(),
    }
}

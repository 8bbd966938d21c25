//! Which pin carries which signal.

use leptos::prelude::*;

use super::socket::socket_diagram;
use crate::controller::{CATALOG, PinError};
use crate::device::{Setup, Socket};
use crate::editor::Change;
use crate::ui::widgets::{Choose, diagram};
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;
use crate::wire::Bus;

/// For a signal that has no pin which is safe to drive.
const NONE: &str = "none";

#[component]
pub fn ChooseController() -> impl IntoView {
    let bench = Workbench::get();
    let chosen = move || {
        CATALOG.iter().position(|&known| known == bench.setup.read().controller).unwrap_or(0)
    };
    view! {
        <Show when=move || !bench.setup.read().is_built_in()>
            <Choose
                label="Controller"
                options=CATALOG.map(|controller| controller.name.to_owned()).to_vec()
                chosen=Signal::derive(chosen)
                on_choose=move |index: usize| bench.apply(Change::ChooseController(CATALOG[index]))
            />
        </Show>
    }
}

#[component]
pub fn Pins(uses_bridge: Memo<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let wires = Memo::new(move |_| bench.setup.read().wires());
    let controller = Memo::new(move |_| bench.setup.read().controller);
    let socket = Memo::new(move |_| bench.setup.read().display.socket());
    let signals =
        Memo::new(move |_| wires.read().iter().map(|&(signal, _)| signal).collect::<Vec<_>>());
    let has_wires = move || !wires.read().is_empty();
    let problem = move || {
        let error = bench.setup.read().checked_pins().err()?;
        let next = match error {
            PinError::Unable { .. } => {
                return Some(sentence(&format!("{error}, or connect through WLED")));
            }
            PinError::Conflict(..) => "until each has its own",
            _ => "until that is settled",
        };
        Some(sentence(&format!("{error}; nothing is sent {next}")))
    };
    let drawing = move || {
        let label = |pin: Option<String>| match uses_bridge.get() {
            true => pin.unwrap_or_else(|| NONE.to_owned()),
            false => "TX".to_owned(),
        };
        let wires: Vec<_> =
            wires.get().into_iter().map(|(signal, pin)| (label(pin), signal)).collect();
        let name = if uses_bridge.get() { controller.get().short_name() } else { "Adapter" };
        match socket.get() {
            Some(socket) => socket_diagram(name, &socket, &wires).into_any(),
            None => diagram::of_display(name, wires).into_any(),
        }
    };
    let field = move |signal: &'static str| {
        let controller = controller.get();
        let has_none = move || wires.read().contains(&(signal, None));
        let option = move |pin: u8| {
            let chosen = move || wires.read().contains(&(signal, Some(controller.label(pin))));
            view! { <option prop:selected=chosen>{controller.label(pin)}</option> }
        };
        let choose = move |event| {
            if let Ok(pin) = controller.parse_pin(&event_target_value(&event)) {
                bench.apply(Change::MovePin { signal, pin });
            }
        };
        view! {
            <label>
                <span>{signal}</span>
                <select aria-label=format!("Pin for {signal}") on:change=choose>
                    {controller.usable_pins().map(option).collect_view()}
                    {move || has_none().then(|| view! { <option selected disabled>{NONE}</option> })}
                </select>
            </label>
        }
    };
    let advice = move || {
        let setup = bench.setup.read();
        let own = if uses_bridge.get() { setup.wiring_advice() } else { Vec::new() };
        wiring_notes(&setup)
            .into_iter()
            .chain(own)
            .map(|text| view! { <li>{text}</li> })
            .collect_view()
    };
    let withheld = move || {
        let line = |(pins, reason)| view! { <li><strong>{pins}</strong>": "{reason}</li> };
        controller.get().forbidden_pins().into_iter().map(line).collect::<Vec<_>>()
    };
    view! {
        <section class="stack" hidden=move || bench.setup.read().is_built_in()>
            <h2>"Wiring"</h2>
            {move || has_wires().then(drawing)}
            <div class="pin-fields" hidden=move || !uses_bridge.get()>
                {move || signals.get().into_iter().map(field).collect_view()}
            </div>
            <div role="alert">{move || problem().map(|text| view! { <p class="message problem">{text}</p> })}</div>
            <ul class="help notes" hidden=move || !has_wires()>{advice}</ul>
            <details hidden=move || !uses_bridge.get() || !has_wires() || controller.get().forbidden_pins().is_empty()>
                <summary>"Pins that are not offered"</summary>
                <ul class="help notes">{withheld}</ul>
            </details>
        </section>
    }
}

fn wiring_notes(setup: &Setup) -> Vec<String> {
    let Some(Socket { advice, supply, .. }) = setup.display.socket() else {
        return vec![supply_note(setup).to_owned()];
    };
    let status = if supply.is_assumed { ". Its size is assumed" } else { "" };
    let notes = [
        format!(
            "{advice} The picture looks into the socket; the holes of a cable's plug are its mirror image."
        ),
        format!(
            "Give the display its own 5 V supply, enough for every LED at full brightness{status}: {}.",
            supply.basis
        ),
    ];
    let is_p10 = matches!(setup.display.bus(), Bus::Hub12(_));
    notes.into_iter().chain(setup.controller.spi_advice().filter(|_| is_p10)).collect()
}

fn supply_note(setup: &Setup) -> &'static str {
    match setup.display.bus() {
        Bus::I2c(_) => {
            "Power the display as the Display tab says. Long wires need 4.7 kΩ pull-ups on both lines."
        }
        _ if setup.extent().is_rgb() => {
            "Give the LEDs their own 5 V supply before you raise the current limit, and join the grounds."
        }
        _ => "Power the display as the Display tab says.",
    }
}

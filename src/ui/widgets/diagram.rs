//! A wiring diagram: the controller on the left, a display or a part on the right, and the wires between.

use leptos::prelude::*;

use crate::device::GROUND;
use crate::parts::{Circuit, Wire};

const TOP: usize = 44;
const WIRE_COLORS: [&str; 6] = ["#e5733b", "#d1a520", "#3fae6a", "#2f9fd8", "#9a7be0", "#d966a6"];
/// Where resistors join one wire to another, and where one lies in a wire.
const ACROSS_X: usize = 128;
const THROUGH_X: usize = 224;

pub fn diagram(controller: &'static str, circuit: Circuit, label: String) -> impl IntoView {
    let Circuit { title, wires, across, .. } = circuit;
    let pitch = if across.is_empty() { 22 } else { 38 };
    let y_of = move |index: usize| TOP + index * pitch;
    let height = y_of(wires.len().saturating_sub(1)) + 18;
    let resistor = |x: usize, y: usize, [width, height]: [usize; 2]| {
        view! { <rect class="resistor" x=x - width / 2 y=y - height / 2 width=width height=height rx="1.5" /> }
    };
    let row = |(index, Wire { pin, leg, through }): (usize, Wire)| {
        let (y, color) = (y_of(index), wire_color(&pin, index));
        let through = through.map(|ohms| {
            view! { {resistor(THROUGH_X, y, [24, 9])} <text x=THROUGH_X y=y - 14 text-anchor="middle">{ohms}</text> }
        });
        view! {
            <text x="88" y=y text-anchor="end">{pin}</text>
            {wire(100, if leg.is_empty() { ACROSS_X } else { 260 }, y, color)}
            {through}
            <text x="272" y=y class:long={leg.len() > 10}>{leg}</text>
        }
    };
    let bridge = |([from, to], ohms): ([usize; 2], String)| {
        let (top, bottom, y) = (y_of(from), y_of(to), y_of(from) + pitch / 2);
        view! {
            <path class="wire" d=format!("M{ACROSS_X} {top}V{bottom}") stroke="currentColor" />
            <path class="terminal" d=format!("M{ACROSS_X} {top}h0M{ACROSS_X} {bottom}h0") stroke="currentColor" />
            {resistor(ACROSS_X, y, [9, 20])}
            <text x=ACROSS_X + 11 y=y>{ohms}</text>
        }
    };
    view! {
        <svg class="diagram" role="img" aria-label=label viewBox=format!("0 0 360 {}", height + 2)>
            <rect x="1" y="1" width="99" height=height rx="7" />
            <rect x="260" y="1" width="99" height=height rx="7" />
            <text class="title" x="50" y="18">{controller}</text>
            <text class="title" x="310" y="18">{title}</text>
            {wires.into_iter().enumerate().map(row).collect_view()}
            {across.into_iter().map(bridge).collect_view()}
        </svg>
    }
}

/// `wires` are a controller's pin label and a display's signal. Ground is added.
pub fn of_display(controller: &'static str, wires: Vec<(String, &'static str)>) -> impl IntoView {
    let label = spoken(&wires);
    let wires = wires.into_iter().chain([(GROUND.to_owned(), GROUND)]);
    let wires = wires.map(|(pin, leg)| Wire { pin, leg, through: None }).collect();
    diagram(controller, Circuit { title: "Display", wires, across: Vec::new(), note: "" }, label)
}

/// For those who cannot see the picture.
pub fn spoken(wires: &[(String, &'static str)]) -> String {
    let each: Vec<_> = wires.iter().map(|(pin, signal)| format!("{pin} to {signal}, ")).collect();
    each.concat() + "GND to GND"
}

pub fn wire_color(signal: &str, index: usize) -> &'static str {
    if signal == GROUND { "currentColor" } else { WIRE_COLORS[index % WIRE_COLORS.len()] }
}

pub fn wire(left: usize, right: usize, y: usize, color: &'static str) -> impl IntoView {
    view! {
        <path class="wire" d=format!("M{left} {y}H{right}") stroke=color />
        <path class="terminal" d=format!("M{left} {y}h0M{right} {y}h0") stroke=color />
    }
}

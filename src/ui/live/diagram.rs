//! A wiring diagram: the controller on the left, the display on the right, and a wire for each signal.

use leptos::prelude::*;

const ROW: usize = 22;
const TOP: usize = 44;
const WIRE_COLORS: [&str; 6] = ["#e5733b", "#d1a520", "#3fae6a", "#2f9fd8", "#9a7be0", "#d966a6"];

/// `wires` are a controller's pin label and a display's signal. Ground is added.
pub fn diagram(controller: &'static str, mut wires: Vec<(String, &'static str)>) -> impl IntoView {
    wires.push(("GND".to_owned(), "GND"));
    let height = TOP + wires.len() * ROW - 4;
    let spoken: Vec<_> = wires.iter().map(|(pin, signal)| format!("{pin} to {signal}")).collect();
    let wire = |(index, (pin, signal)): (usize, (String, &'static str))| {
        let y = TOP + index * ROW;
        let color =
            if signal == "GND" { "currentColor" } else { WIRE_COLORS[index % WIRE_COLORS.len()] };
        view! {
            <text x="88" y=y text-anchor="end">{pin}</text>
            <path class="wire" d=format!("M100 {y}H260") stroke=color />
            <path class="terminal" d=format!("M100 {y}h0M260 {y}h0") stroke=color />
            <text x="272" y=y>{signal}</text>
        }
    };
    view! {
        <svg class="diagram" role="img" aria-label=spoken.join(", ") viewBox=format!("0 0 360 {}", height + 2)>
            <rect x="1" y="1" width="99" height=height rx="7" />
            <rect x="260" y="1" width="99" height=height rx="7" />
            <text class="title" x="50" y="18">{controller}</text>
            <text class="title" x="310" y="18">"Display"</text>
            {wires.into_iter().enumerate().map(wire).collect_view()}
        </svg>
    }
}

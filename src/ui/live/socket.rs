//! The wiring picture of a display with a ribbon socket: its back with the supply, and below that its
//! input, enlarged, with the wires to the controller.

use leptos::prelude::*;

use crate::device::{Contact, GROUND, Socket};
use crate::ui::widgets::diagram::{spoken, wire, wire_color};

const FIRST_ROW: usize = 178;
const ROW: usize = 36;
/// Of the odd pins, and of the even.
const COLUMNS: [usize; 2] = [92, 168];
/// The left edge of the supply and of the controller.
const BOXES: usize = 266;
const POSITIVE: &str = "#e5484d";

/// `wires` are a controller's pin label and a display's signal.
pub fn socket_diagram(
    controller: &'static str,
    socket: &Socket,
    wires: &[(String, &'static str)],
) -> impl IntoView + use<> {
    let [input, output] = socket.marks;
    let contacts = socket.contacts(wires);
    let rating = socket.supply.rating();
    let status = if socket.supply.is_assumed { "assumed" } else { "or more" };
    let named = contacts.iter().filter(|contact| !contact.name.is_empty());
    let named: Vec<_> = named.map(|pin| format!("{} {}", pin.number, pin.name)).collect();
    let label = format!(
        "{}. Socket {input}, from the top left with the notch on the left: {}. Supply {rating}, {status}.",
        spoken(wires),
        named.join(", ")
    );
    view! {
        <svg class="diagram" role="img" aria-label=label viewBox="0 0 360 454">
            <rect x="1" y="1" width="229" height="104" rx="7" />
            <text class="title" x="72" y="17">"Back of the display"</text>
            <path class="shroud" d="M16 70V58H32V96H16V84" />
            <text class="input" x="40" y="77">{input}</text>
            <path class="faint" d="M84 77H144m-6 -5l6 5l-6 5M198 70V58H214V96H198V84" />
            <text class="idle" x="190" y="77" text-anchor="end">{output}</text>

            <rect x=BOXES y="1" width="93" height="70" rx="7" />
            <text class="title" x="312" y="17">"Supply"</text>
            <text class="title rating" x="312" y="37">{rating}</text>
            <text class="title" x="312" y="56">{status}</text>
            <text x="196" y="24" text-anchor="end">"+5V"</text>
            <text x="196" y="42" text-anchor="end">{GROUND}</text>
            {wire(206, BOXES, 24, POSITIVE)}
            {wire(206, BOXES, 42, wire_color(GROUND, 0))}

            <path class="zoom" d="M16 96L40 146H192L32 96Z" />
            <path class="shroud" d="M40 282V146H192V452H40V326" />
            <path class="input" d="M23 172l10 6l-10 6Z" />
            <text class="title" transform="translate(29 304) rotate(-90)">"notch"</text>
            <rect x=BOXES y="118" width="93" height="334" rx="7" />
            <text class="title" x="312" y="135">{controller}</text>
            {contacts.into_iter().map(contact).collect_view()}
        </svg>
    }
}

/// An odd pin's wire passes above its neighbour, so that the wires are in the ribbon's order.
fn contact(Contact { number, name, wired_to }: Contact) -> impl IntoView {
    let (x, y) = (COLUMNS[(number - 1) % 2], FIRST_ROW + (number - 1) / 2 * ROW);
    let rise = number % 2 * ROW / 2;
    let color = wire_color(name, number - 1);
    let class = if wired_to.is_some() { "contact" } else { "contact idle" };
    let wire = wired_to.map(|label| {
        view! {
            <path class="wire" d=format!("M{x} {y}l{rise} -{rise}H{BOXES}") />
            <path class="terminal" d=format!("M{BOXES} {}h0", y - rise) />
            <text x=BOXES + 12 y=y - rise>{label}</text>
        }
    });
    view! {
        <g class=class stroke=color>
            {wire}
            <rect x=x - 10 y=y - 10 width="20" height="20" rx=if number == 1 { 2 } else { 10 } />
            <text class="number" x=x y=y>{number}</text>
            <text x=x - 15 y=y text-anchor="end">{name}</text>
        </g>
    }
}

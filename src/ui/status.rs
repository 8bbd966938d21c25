//! The bottom line: the LED under the pointer, the export's size, and whether work is saved.

use leptos::prelude::*;

use super::live::Live;
use super::workbench::Workbench;
use crate::frame::Led;
use crate::wire::{Bus, Meaning, Writer};

#[component]
pub fn Status() -> impl IntoView {
    let bench = Workbench::get();
    let link = Live::get().status;
    let pointer = move || match bench.pointed_at.get() {
        Some(led) => {
            let (setup, annotated) = (bench.setup.read(), bench.annotated.read());
            let place = place_on_wire(led, &annotated, &setup.board.bus());
            format!("{} → {place}", setup.device.family.name_led(led))
        }
        None => "Point at an LED to see its bit".to_owned(),
    };
    let size = move || {
        let program = bench.program.read();
        let frames = program.frames.len();
        format!(
            "{frames} frame{}, {} bytes",
            if frames == 1 { "" } else { "s" },
            program.byte_count()
        )
    };
    let saved = move || match (bench.has_unsaved_work(), bench.saved.read().is_some()) {
        (true, _) => "Unsaved changes",
        (false, true) => "Saved",
        (false, false) => "Example",
    };
    view! {
        <footer class="status">
            <span class="status-pointer">{pointer}</span>
            <span>{size}</span>
            <span>{saved}</span>
            <span>
                <span class=move || link.read().lamp() />
                {move || link.read().headline()}
            </span>
        </footer>
    }
}

/// Bytes are counted from the start of the frame, as in the exported arrays.
fn place_on_wire(led: Led, frame: &Writer, bus: &Bus) -> String {
    let notes = frame.notes.iter().flatten().filter(|note| note.meaning == Meaning::Led(led));
    let places = notes.map(|note| {
        let byte = crate::wire::byte_count(&frame.transfers[..note.transfer]) + note.bits.start / 8;
        let mut place = format!("byte {byte}");
        if note.bits.len() == 1 {
            place += &format!(", bit {}", bus.order().bit_number(note.bits.start));
        }
        if let Some(select) = frame.transfers[note.transfer].select {
            place += &format!(" ({})", bus.describe_select(select));
        }
        place
    });
    places.collect::<Vec<_>>().join(" and ")
}

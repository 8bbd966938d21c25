//! The comment that opens an export: what it is for, and how to clock it out.

use super::{Source, contents, names};
use crate::device::Setup;
use crate::document::mark::{self, Data};
use crate::wire::{BitOrder, Bus, Clocked, Edge, Hub12, I2c, Parallel, Pulsed, Uart};

const LINE_LENGTH: usize = 53;

/// Says what the export is of, in lines that each start with `marker`.
pub fn title(Source { document, .. }: Source, data: Data, marker: &str) -> Vec<String> {
    // Python reads an encoding from the first two lines, so the user's words come third.
    let mut lines = vec!["Made with ledwire.".to_owned(), String::new()];
    lines.push(format!("{} for the {}", names::quoted(&document.name), document.setup.device.name));
    lines.push(mark::write(data, &document.setup));
    lines.push(String::new());
    if matches!(data, Data::Driver | Data::Sketch) {
        lines.extend(contents::describe(document));
    }
    // A bitmap is as drawn, whatever the settings.
    for (_, warning) in document.warnings().into_iter().filter(|_| data != Data::Bitmap) {
        lines.extend(wrap(&format!("Warning: {warning}.")));
        lines.push(String::new());
    }
    commented(&lines, marker)
}

pub fn commented(lines: &[String], marker: &str) -> Vec<String> {
    lines.iter().map(|line| format!("{marker} {line}").trim_end().to_owned()).collect()
}

/// The title, and how to clock the data out.
pub fn heading(source: Source, data: Data, marker: &str) -> Vec<String> {
    heading_around(&[], source, data, marker)
}

/// For arrays that come with a driver, whose `usage` goes first.
pub fn heading_with(usage: &[String], source: Source, marker: &str) -> Vec<String> {
    let contents = if usage.is_empty() { Vec::new() } else { contents::describe(source.document) };
    heading_around(&[&contents, usage].concat(), source, Data::Arrays, marker)
}

fn heading_around(usage: &[String], source: Source, data: Data, marker: &str) -> Vec<String> {
    if let Some(bitmap) = source.bitmap {
        return bitmap.heading(source, marker);
    }
    let program = source.program;
    let start_up = if program.start_up.is_empty() { "" } else { "Send the start-up once. " };
    let mut lines = wrap(&format!("{start_up}{}", instructions(&program.bus)));
    if program.start_up.iter().chain(program.frame_shape()).any(|t| !t.bits.is_whole_bytes()) {
        lines.extend(wrap(
            "Each transfer starts on a new byte. Send only its true length in bits: the rest of \
             its last byte is padding.",
        ));
    }
    [title(source, data, marker), commented(usage, marker), commented(&lines, marker)].concat()
}

pub fn how_to_send(setup: &Setup, marker: &str) -> Vec<String> {
    commented(&wrap(&instructions(&setup.display.bus())), marker)
}

fn instructions(bus: &Bus) -> String {
    match bus {
        Bus::Clocked(bus) => clocked(bus),
        Bus::Hub12(bus) => scanned(bus),
        Bus::I2c(I2c { data, clock, hz, is_addressed: false }) => format!(
            "{data} and {clock} are open drain, at {} or less. Send each transfer between an I2C \
             start and stop, with no address: each byte low bit first, then a ninth clock for the \
             acknowledge.",
            frequency(*hz)
        ),
        Bus::I2c(I2c { data, clock, hz, .. }) => format!(
            "Send each transfer as one I2C write on {data} and {clock} at {}. The select is the \
             7-bit address.",
            frequency(*hz)
        ),
        Bus::Hub75(bus) => format!(
            "Repeat a frame's transfers 200 times a second or more. Each byte is one rising CLK, with \
             R1 G1 B1 R2 G2 B2 in bits 0 to 5. After a transfer: take OE high; put the select on A and \
             up; pulse LAT high; take OE low. An address comes {} times, and is shown for twice as long \
             each time. In a start-up, bit 6 is the level of LAT.",
            bus.depth
        ),
        Bus::Pulsed(Pulsed { zero_ns, one_ns, bit_ns, reset_us }) => format!(
            "Send each byte to DIN, high bit first. A bit takes {bit_ns} ns, and is high for {one_ns} ns \
             if it is 1 or {zero_ns} ns if it is 0. Then keep DIN low for {reset_us} us."
        ),
        Bus::Memory(description) => (*description).to_owned(),
        Bus::Parallel(bus) => parallel(bus),
        Bus::Uart(Uart { line, baud }) => format!("Send each byte to {line} at {baud} baud, 8N1."),
    }
}

fn clocked(bus: &Clocked) -> String {
    let Clocked { data, clock, selects, byte_gap_us, .. } = bus;
    let first = if bus.order == BitOrder::MsbFirst { "high" } else { "low" };
    let edge = if bus.edge == Edge::Rising { "rises" } else { "falls" };
    let mut text = format!(
        "Put each bit on {data}, {first} bit of a byte first; it is taken as {clock} {edge}, at {} \
         or less.",
        frequency(bus.max_hz)
    );
    match selects {
        [] => {}
        [level, shift] if bus.select_register.is_some() => {
            text += &format!(
                " To select chip n, pulse {shift} once with {level} low, then n - 1 times with it \
                 high; afterwards pulse it {} times with {level} high.",
                bus.chip_count()
            );
        }
        [only] => text += &format!(" Hold {only} low during each transfer."),
        [first, ..] => {
            text += &format!(" Hold the selected line low during each transfer (1 is {first}).")
        }
    }
    if *byte_gap_us > 0 {
        text += &format!(" Wait more than {byte_gap_us} us after every byte, the last included.");
    }
    text
}

fn parallel(bus: &Parallel) -> String {
    let mut text = format!(
        "Put each transfer on {}, starting from its first byte's bit 7.",
        bus.data.join(" ")
    );
    if let Some(mode) = bus.mode {
        text += &format!(" Set {mode} to the select.");
    }
    if let Some(strobe) = bus.strobe {
        text += &format!(" Take {strobe} low, then high, for at least {} ns each.", bus.pulse_ns);
    }
    text
}

pub fn frequency(hz: u32) -> String {
    if hz.is_multiple_of(1_000_000) {
        format!("{} MHz", hz / 1_000_000)
    } else {
        format!("{} kHz", hz / 1000)
    }
}

fn wrap(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LINE_LENGTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

fn scanned(bus: &Hub12) -> String {
    let (on, off) = if bus.enable_active_high { ("high", "low") } else { ("low", "high") };
    let (clock, latch, rate) = (bus.signals[1], bus.signals[2], frequency(bus.clock_hz));
    let count = if bus.phases == 4 { "four".to_owned() } else { bus.phases.to_string() };
    let shift = match &bus.names(&bus.data_signals())[..] {
        [only] => {
            format!("shift it into {only}, high bit first, on rising {clock} (SPI mode 0, {rate})")
        }
        lines => {
            let lines = Vec::from_iter(lines.iter().rev().copied()).join(", ");
            format!(
                "from the high bit, put a bit on each of {lines} and pulse {clock} high ({rate}), to its end"
            )
        }
    };
    let opening =
        format!("Repeat a frame's {count} transfers 200 times a second or more. For each: {shift}");
    let address = match bus.address_signals().len() {
        0 => return format!("{opening}; pulse {latch} high; and wait as long as for the others."),
        2 => "A (bit 0) and B (bit 1)",
        _ => "A (bit 0) to D (bit 3)",
    };
    format!(
        "{opening}; take OE {off}; pulse {latch} high; put the select on {address}; take OE {on} for \
         {}% of the phase. Never leave OE {on} without scanning.",
        bus.brightness_percent
    )
}

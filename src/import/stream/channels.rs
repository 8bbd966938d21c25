//! Which of a capture's channels carries which signal.

use super::StreamError;
use crate::wire::{Bus, signal};

/// Analysers name channels after the bus more often than after the chip.
const DATA: &[&str] = &[
    "DATA", "DATA_IN", "DAT", "SDI", "DIN", "DI", "MOSI", "COPI", "SDA", "DIO", "R", "R1", "SER",
    "DS",
];
const CLOCK: &[&str] = &["CLOCK", "CLK", "SCK", "SCLK", "WR", "SCL", "SRCLK", "SH_CP"];
const SELECT: &[&str] =
    &["CS", "CS1", "CS0", "SS", "CE", "CE0", "LOAD", "LD", "ENABLE", "LATCH", "ST_CP"];
const LATCH: &[&str] = &["SCLK", "LAT", "LATCH", "STB", "STROBE", "RCLK", "ST_CP"];
const ENABLE: &[&str] = &["OE", "EN", "ENABLE"];
const SERIAL: &[&str] = &["RX", "TX", "RXD", "TXD", "UART", "DATA"];

fn aliases(bus: &Bus, place: usize) -> &'static [&'static str] {
    match (bus, place) {
        (Bus::Uart(_), _) => SERIAL,
        (Bus::Hub75(_), signal::HUB75_CLOCK) => CLOCK,
        (Bus::Hub75(_), signal::HUB75_LATCH) => &LATCH[1..],
        (Bus::Hub75(_) | Bus::Parallel(_) | Bus::Memory(_), _) => &[],
        (Bus::Hub12(_), signal::HUB12_LATCH) => LATCH,
        (Bus::Hub12(_), signal::HUB12_ENABLE) => ENABLE,
        (_, signal::DATA) => DATA,
        (_, signal::CLOCK) => CLOCK,
        (Bus::Clocked(_), signal::FIRST_SELECT) => SELECT,
        _ => &[],
    }
}

/// Whether it is that name, perhaps marked as active low: `CS#`, `/CS`, `nCS`, `CS_N`.
fn is_named(channel: &str, name: &str) -> bool {
    let channel = channel.to_ascii_uppercase();
    let bare =
        channel.trim_matches(['#', '/', '!', '~', '*', '\'', ' ']).trim_start_matches("SPI_");
    match bare.split_once(name) {
        // Not connected, rather than C when it is low.
        _ if bare == "NC" => false,
        Some((before, after)) => {
            ["", "N", "N_"].contains(&before) && ["", "N", "_N", "_B"].contains(&after)
        }
        None => false,
    }
}

/// `3` is also `D3` and `Channel 3`.
fn is_numbered(channel: &str, number: &str) -> bool {
    let rest = channel.trim_start_matches(|letter: char| letter.is_alphabetic() || letter == ' ');
    rest == number
}

/// For each of the bus's signals. A panel's OE may be missing, and is then taken to be always on.
pub fn find(
    channels: &[String],
    bus: &Bus,
    chosen: &[(String, String)],
) -> Result<Vec<Option<usize>>, StreamError> {
    let signals = bus.signals();
    let missing = |wanted: &str, signal| StreamError::NoChannel {
        wanted: wanted.into(),
        channels: channels.into(),
        signal,
    };
    let mut columns = vec![None; signals.len()];
    for (name, wanted) in chosen {
        let Some(signal) = signals.iter().position(|signal| signal.eq_ignore_ascii_case(name))
        else {
            return Err(StreamError::UnknownSignal { name: name.clone(), signals });
        };
        let exact = channels.iter().position(|channel| channel.eq_ignore_ascii_case(wanted));
        let found =
            exact.or_else(|| channels.iter().position(|channel| is_numbered(channel, wanted)));
        columns[signal] = Some(found.ok_or_else(|| missing(wanted, signals[signal]))?);
    }
    // Every signal gets the channel of its own name before any takes another's.
    for by_alias in [false, true] {
        for (signal, own) in signals.iter().enumerate() {
            let names = if by_alias { aliases(bus, signal) } else { std::slice::from_ref(own) };
            let is_free = |column: &usize| !columns.contains(&Some(*column));
            let named = |name: &&str| {
                (0..channels.len())
                    .filter(is_free)
                    .find(|&column| is_named(&channels[column], name))
            };
            columns[signal] = columns[signal].or(names.iter().find_map(named));
        }
    }
    if let ([only @ None], [_]) = (&mut columns[..], channels) {
        *only = Some(0);
    }
    if let Bus::Hub75(bus) = bus
        && let Some(line) = ["A", "B", "C", "D", "E"].get(bus.address_lines())
        && chosen.is_empty()
        && channels.iter().any(|channel| is_named(channel, line))
    {
        return Err(StreamError::SpareAddressLine { line });
    }
    let is_needed = |&signal: &usize| aliases(bus, signal) != ENABLE;
    match (0..signals.len()).filter(is_needed).find(|&signal| columns[signal].is_none()) {
        Some(signal) => Err(missing(signals[signal], signals[signal])),
        None => Ok(columns),
    }
}

//! The `Player`: what sends transfers on one bus through embedded-hal, and plays the frames.

use crate::export::rust_bus::{Caller, Kind, Part, Wiring};
use crate::export::rust_code::{Values, doc_comment, written};
use crate::export::tables::comma_separated;
use crate::export::{Source, names};
use crate::wire::{Bus, Hub12, REFRESH_EVERY_MS, Transfer, Waveform, WireProgram, byte_count};

const UART_COMMENT: &str = "Writes bytes to the UART. embedded-hal has no trait for that, so this is a closure, such as\n\
    `|bytes| uart.write_all(bytes)`.";

/// The player's type as it is `$DECLARED` and as an `impl` names it, with that one's `$GENERICS`,
/// and the `$IMPORT` that these need.
pub fn signature(bus: &Bus) -> Values {
    let (generics, declared, import) = match bus {
        Bus::I2c(bus) if bus.is_addressed => {
            ("<E, I: I2c<Error = E>, D: DelayNs>", "Player<I, D>", "use embedded_hal::i2c::I2c;")
        }
        Bus::Pulsed(_) => {
            let import = "use embedded_hal::spi::SpiBus;";
            ("<E, S: SpiBus<Error = E>, D: DelayNs>", "Player<S, D>", import)
        }
        Bus::Uart(_) => ("<E, W: FnMut(&[u8]) -> Result<(), E>, D: DelayNs>", "Player<W, D>", ""),
        _ => {
            let import = "use embedded_hal::digital::{Error, OutputPin};";
            ("<E: Error, D: DelayNs>", "Player<'a, E, D>", import)
        }
    };
    vec![
        ("GENERICS", generics.to_owned()),
        ("DECLARED", declared.to_owned()),
        ("PLAYER", declared.replace("'a", "'_")),
        ("IMPORT", import.to_owned()),
    ]
}

pub fn source(source: Source, start_up: &[Transfer]) -> String {
    let program = source.program;
    let prefix = names::identifier(&source.document.name).to_ascii_uppercase();
    let Some(wiring) = Wiring::new(&program.bus, program.frame_shape()) else {
        return match &program.bus {
            Bus::Hub12(bus) => hub12(bus, program, prefix),
            _ => String::new(),
        };
    };
    let frames = match &program.bus {
        Bus::Hub75(bus) => scanned_frames(bus.clock_hz, bus.needs_start_up, program, prefix),
        Bus::Hub12(bus) => scanned_frames(
            bus.clock_hz * bus.data_signals().len() as u32 / 8,
            false,
            program,
            prefix,
        ),
        _ => frames(source, start_up, &wiring, prefix),
    };
    let fields = wiring.parts.iter().filter_map(field).chain(["    pub delay: D,".to_owned()]);
    let values = vec![
        ("NOTE", doc_comment(&wiring.note)),
        ("FIELDS", fields.collect::<Vec<_>>().join("\n")),
        ("METHODS", wiring.methods(Caller::Player, frames)),
    ];
    written(include_str!("player.rs.in"), &[], &[values, signature(&program.bus)].concat())
}

/// Every player has a delay, whether or not its bus needs one.
fn field(part: &Part) -> Option<String> {
    Some(match part.kind {
        Kind::Pin => part.declaration("&'a mut dyn OutputPin<Error = E>"),
        Kind::I2c => part.declaration("I"),
        Kind::SpiBus | Kind::SpiDevice => part.declaration("S"),
        Kind::Uart => Part::one("write", Kind::Uart, UART_COMMENT).declaration("W"),
        Kind::Delay => return None,
    })
}

fn hub12(bus: &Hub12, program: &WireProgram, prefix: String) -> String {
    // Two delays for each bit, and 750 µs for each of the four phases.
    let coarse_scan_us = 16 * byte_count(program.frame_shape()) + 3000;
    let values = vec![
        ("COARSE_HZ", (1_000_000 / coarse_scan_us).to_string()),
        ("ENABLED", bus.enable_active_high.to_string()),
        ("BRIGHTNESS", bus.brightness_percent.to_string()),
        ("NAME", prefix),
    ];
    written(include_str!("hub12.rs.in"), &[], &[values, signature(&program.bus)].concat())
}

fn scanned_frames(
    bytes_a_second: u32,
    has_start_up: bool,
    program: &WireProgram,
    prefix: String,
) -> String {
    let bytes = byte_count(program.frame_shape()) as u64;
    let scan_us =
        u64::from(Wiring::HUB75_SHOWING_US) + bytes * 1_000_000 / u64::from(bytes_a_second);
    let values = [
        ("BRIGHTNESS", program.bus.scan_brightness().unwrap_or(100).to_string()),
        ("SCAN_US", scan_us.to_string()),
        ("NAME", prefix),
    ];
    written(include_str!("scanned_frames.rs.in"), &[("START_UP", has_start_up)], &values)
}

fn frames(source: Source, start_up: &[Transfer], wiring: &Wiring, prefix: String) -> String {
    let program = source.program;
    let table = |name: &str, exists: bool| match exists {
        true => format!("{prefix}_{name}"),
        false => "&[]".to_owned(),
    };
    let has_selects =
        |transfers: &[Transfer]| transfers.first().is_some_and(|first| first.select.is_some());
    let frame_selects = table("FRAME_SELECTS", has_selects(program.frame_shape()));
    let values = [
        ("IDLE", wiring.idle.map(|call| format!("        self.{call}?;")).unwrap_or_default()),
        ("START_UP_BYTES", table("STARTUP", !start_up.is_empty())),
        ("START_UP_BITS", table("STARTUP_BITS", !start_up.is_empty())),
        ("START_UP_SELECTS", table("STARTUP_SELECTS", has_selects(start_up))),
        ("REFRESH", refresh_statements(source, &prefix, &frame_selects)),
        ("FRAME_SELECTS", frame_selects),
        ("EVERY_MS", REFRESH_EVERY_MS.to_string()),
        ("SEND_MS", send_ms(program).to_string()),
        ("NAME", prefix),
    ];
    written(include_str!("frames.rs.in"), &[], &values)
}

/// The body of the player's `refresh`.
fn refresh_statements(source: Source, prefix: &str, frame_selects: &str) -> String {
    let refresh = source.document.setup.refresh();
    let spell =
        |bytes: &[u8]| comma_separated(bytes, source.literals).trim_end_matches(',').to_owned();
    let send = |Transfer { select, bits }: &Transfer| {
        format!("self.send({}, &[{}], {})", select.unwrap_or(0), spell(bits.bytes()), bits.len())
    };
    let mut calls: Vec<String> = refresh.before.iter().map(send).collect();
    if let Some(first) = refresh.other_first_byte {
        let mut statements = vec![format!("let mut other = {prefix}_FRAMES[frame]")];
        let mut start = 0;
        for transfer in source.program.frame_shape() {
            statements.push(format!("other[{start}] = {}", spell(&[first])));
            start += transfer.bits.bytes().len();
        }
        statements.push(format!("self.send_all(&other, {prefix}_FRAME_BITS, {frame_selects})"));
        calls.push(statements.join(";\n        "));
    }
    calls.push("self.show(frame)".to_owned());
    calls.extend(refresh.after.iter().map(send));
    calls.join("?;\n        ")
}

/// The player has no clock, so it counts this for each frame besides its delays.
fn send_ms(program: &WireProgram) -> u64 {
    /// What a slow processor may add to each bit.
    const SLOW_PINS_NS: u64 = 4000;
    let mut waveform = Waveform::new(&program.bus, 1);
    // A scanning player has no use for this, and its frames can be very long.
    if !program.bus.is_scanned() {
        for transfer in program.frame_shape() {
            waveform.send(transfer);
            waveform.wait(transfer.bits.len() as u64 * SLOW_PINS_NS);
        }
    }
    waveform.now_ns.div_ceil(1_000_000)
}

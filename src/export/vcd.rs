//! A value change dump, for waveform viewers and logic analyser software.

use std::fmt::Write;

use super::{Format, Output, Source};
use crate::wire::{Bus, Change, Waveform};

pub static FORMAT: Format = Format {
    id: "vcd",
    title: "VCD waveform",
    summary: "The levels on the pins, for PulseView or GTKWave",
    extension: "vcd",
    is_text: false,
    has_pins: true,
    most_bytes: 2 << 20,
    write,
    ..Format::PLAIN
};

/// Sets the start-up apart from the first frame.
const PAUSE_NS: u64 = 10_000_000;

fn write(Source { document, program, .. }: Source) -> Output {
    // sigrok makes a sample for every tick, so ticks are as coarse as the bus allows.
    let (tick_ns, timescale) = match program.bus {
        Bus::I2c(_) => (1000, "1 us"),
        Bus::Uart(ref bus) if bus.baud <= 19_200 => (1000, "1 us"),
        _ => (100, "100 ns"),
    };
    let mut wave = Waveform::new(&program.bus, tick_ns);
    program.start_up.iter().for_each(|transfer| wave.send(transfer));
    wave.wait(if program.start_up.is_empty() { 0 } else { PAUSE_NS });
    for frame in &program.frames {
        let end_ns = wave.now_ns + u64::from(frame.ms) * 1_000_000;
        frame.transfers.iter().for_each(|transfer| wave.send(transfer));
        wave.wait(end_ns.saturating_sub(wave.now_ns));
    }

    let id = |signal: usize| char::from(b'a' + signal as u8);
    let mut text = format!(
        "$comment {} $end\n$version ledwire $end\n$timescale {timescale} $end\n$scope module display $end\n",
        document.setup.settings_line()
    );
    text.extend(
        wave.signals
            .iter()
            .enumerate()
            .map(|(signal, name)| format!("$var wire 1 {} {name} $end\n", id(signal))),
    );
    text += "$upscope $end\n$enddefinitions $end\n";
    for moment in wave.changes.chunk_by(|a, b| a.ns == b.ns) {
        writeln!(text, "#{}", moment[0].ns / tick_ns).ok();
        moment.iter().for_each(|&Change { signal, level, .. }| {
            text.extend([if level { '1' } else { '0' }, id(signal), '\n'])
        });
    }
    writeln!(text, "#{}", wave.now_ns / tick_ns).ok();
    Output::Binary(text.into_bytes())
}

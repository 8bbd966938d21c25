//! Transfers as levels on pins over time, at the fastest that the bus allows.

use std::ops::Range;

use super::signal::*;
use super::{Bus, Clocked, Edge, Hub12, Hub75, I2c, Parallel, Pulsed, Transfer};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Change {
    pub ns: u64,
    /// In the order of the bus's pin map.
    pub signal: usize,
    pub level: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Waveform {
    bus: Bus,
    /// Every time is a multiple of this.
    tick_ns: u64,
    levels: Vec<bool>,
    pub signals: Vec<&'static str>,
    /// Starts with every signal's level at time 0.
    pub changes: Vec<Change>,
    /// When each bit of the last transfer is on the wire.
    pub bit_spans: Vec<Range<u64>>,
    pub now_ns: u64,
    /// How much of that time a scanned panel was only being shown.
    lit_ns: u64,
    /// On HUB75: the last transfer's address, and the plane that would follow it.
    next_plane: (Option<u8>, u8),
}

impl Waveform {
    pub fn new(bus: &Bus, tick_ns: u64) -> Self {
        let signals = bus.signals();
        let idles_high = |signal: usize| match bus {
            Bus::Clocked(bus) => {
                signal == FIRST_SELECT || (signal > FIRST_SELECT && bus.select_register.is_none())
            }
            Bus::Hub12(bus) => signal == HUB12_ENABLE && !bus.enable_active_high,
            Bus::Hub75(_) => signal == HUB75_ENABLE,
            Bus::Pulsed(_) => false,
            _ => true,
        };
        let levels: Vec<bool> = (0..signals.len()).map(idles_high).collect();
        let changes = levels
            .iter()
            .enumerate()
            .map(|(signal, &level)| Change { ns: 0, signal, level })
            .collect();
        Self {
            bus: bus.clone(),
            tick_ns,
            levels,
            signals,
            changes,
            bit_spans: Vec::new(),
            now_ns: 0,
            lit_ns: 0,
            next_plane: (None, 0),
        }
    }

    /// The time for which the bus was in use.
    pub fn busy_ns(&self) -> u64 {
        self.now_ns - self.lit_ns
    }

    pub fn wait(&mut self, ns: u64) {
        self.now_ns += ns.next_multiple_of(self.tick_ns);
    }

    pub fn send(&mut self, transfer: &Transfer) {
        self.bit_spans.clear();
        match self.bus.clone() {
            Bus::Clocked(bus) => self.clocked(&bus, transfer),
            Bus::Hub12(bus) => self.hub12(&bus, transfer),
            Bus::Hub75(bus) => self.hub75(&bus, transfer),
            Bus::Pulsed(bus) => self.pulsed(&bus, transfer),
            Bus::I2c(bus) => self.i2c(&bus, transfer),
            Bus::Parallel(bus) => self.parallel(&bus, transfer),
            Bus::Uart(bus) => self.uart(1_000_000_000 / u64::from(bus.baud), transfer),
            Bus::Memory(_) => {}
        }
    }

    /// Sets a level, and then holds everything for `ns`.
    fn hold(&mut self, signal: usize, level: bool, ns: u64) {
        if std::mem::replace(&mut self.levels[signal], level) != level {
            match self.now_ns {
                0 => self.changes[signal].level = level,
                ns => self.changes.push(Change { ns, signal, level }),
            }
        }
        self.wait(ns);
    }

    /// One bit, taken as the clock goes to `taken_at`.
    fn clock_bit(&mut self, bit: bool, taken_at: bool, half_ns: u64) {
        let start = self.now_ns;
        self.hold(CLOCK, !taken_at, 0);
        self.hold(DATA, bit, half_ns);
        self.hold(CLOCK, taken_at, half_ns);
        self.bit_spans.push(start..self.now_ns);
    }

    fn clocked(&mut self, bus: &Clocked, Transfer { select, bits }: &Transfer) {
        let half = half_period_ns(bus.max_hz);
        let set_selected = |wave: &mut Self, selected: bool| match (*select, bus.select_register) {
            (None, _) => {}
            (Some(chip), None) => wave.hold(FIRST_SELECT + usize::from(chip) - 1, !selected, half),
            (Some(chip), Some(stages)) => {
                for stage in 0..if selected { chip } else { stages } {
                    wave.hold(FIRST_SELECT, !selected || stage > 0, half);
                    wave.hold(SELECT_CLOCK, true, half);
                    wave.hold(SELECT_CLOCK, false, 0);
                }
            }
        };
        self.wait(half);
        set_selected(self, true);
        for (number, bit) in (1..).zip(bits.iter()) {
            self.clock_bit(bit, bus.edge == Edge::Rising, half);
            self.wait(if number % 8 == 0 { u64::from(bus.byte_gap_us) * 1000 } else { 0 });
        }
        self.hold(CLOCK, false, half);
        set_selected(self, false);
    }

    /// A phase is shown for as long as it took to shift, times the brightness.
    fn hub12(&mut self, bus: &Hub12, Transfer { select, bits }: &Transfer) {
        let half = half_period_ns(bus.clock_hz);
        let address = select.unwrap_or(0);
        let start = self.now_ns;
        let lines = bus.data_signals();
        for (bit, &line) in bits.iter().zip(lines.iter().rev().cycle()) {
            if line == DATA {
                self.clock_bit(bit, true, half);
                let span = self.bit_spans.pop().unwrap_or_default();
                self.bit_spans.extend(vec![span; lines.len()]);
            } else {
                self.hold(CLOCK, false, 0);
                self.hold(line, bit, 0);
            }
        }
        self.hold(CLOCK, false, half);
        self.hold(HUB12_LATCH, true, half);
        self.hold(HUB12_LATCH, false, half);
        for (weight, &line) in bus.address_signals().iter().enumerate() {
            self.hold(line, address >> weight & 1 == 1, 0);
        }
        self.wait(half);
        let shown = self.now_ns;
        if !bus.has_enable() {
            self.lit_ns += shown - start;
            return self.wait(shown - start);
        }
        self.hold(
            HUB12_ENABLE,
            bus.enable_active_high,
            (shown - start) * u64::from(bus.brightness_percent) / 100,
        );
        self.hold(HUB12_ENABLE, !bus.enable_active_high, half);
        self.lit_ns += self.now_ns - shown;
    }

    /// Each plane is shown for twice as long as the one before.
    fn hub75(&mut self, bus: &Hub75, Transfer { select, bits }: &Transfer) {
        const UNIT_NS: u64 = 2000;
        let half = half_period_ns(bus.clock_hz);
        for &byte in bits.bytes() {
            let start = self.now_ns;
            (0..HUB75_CLOCK).for_each(|line| self.hold(line, byte >> line & 1 == 1, 0));
            self.hold(HUB75_LATCH, byte & Hub75::LATCH != 0, 0);
            self.hold(HUB75_CLOCK, false, half);
            self.hold(HUB75_CLOCK, true, half);
            self.bit_spans.extend(vec![start..self.now_ns; 8]);
        }
        self.hold(HUB75_CLOCK, false, half);
        let Some(address) = *select else { return self.hold(HUB75_LATCH, false, half) };
        for line in 0..bus.address_lines() {
            self.hold(HUB75_FIRST_ADDRESS + line, address >> line & 1 == 1, 0);
        }
        self.hold(HUB75_LATCH, true, half);
        self.hold(HUB75_LATCH, false, half);
        let plane = if self.next_plane.0 == *select { self.next_plane.1 % bus.depth } else { 0 };
        self.next_plane = (*select, plane + 1);
        let shown = self.now_ns;
        let unit =
            (UNIT_NS * u64::from(bus.brightness_percent) / 100).next_multiple_of(self.tick_ns);
        self.hold(HUB75_ENABLE, false, unit << plane);
        self.hold(HUB75_ENABLE, true, half);
        self.lit_ns += self.now_ns - shown;
    }

    fn pulsed(&mut self, bus: &Pulsed, transfer: &Transfer) {
        let reset_ns = 1000 * u64::from(bus.reset_us);
        self.wait(if self.now_ns == 0 { reset_ns / 100 } else { 0 });
        for bit in transfer.bits.iter() {
            let start = self.now_ns;
            let high_ns = if bit { bus.one_ns } else { bus.zero_ns };
            self.hold(DATA, true, high_ns.into());
            self.hold(DATA, false, (bus.bit_ns - high_ns).into());
            self.bit_spans.push(start..self.now_ns);
        }
        self.wait(reset_ns);
    }

    fn i2c(&mut self, bus: &I2c, Transfer { select, bits }: &Transfer) {
        let half = half_period_ns(bus.hz);
        let clock = |wave: &mut Self, bit: bool| {
            wave.hold(CLOCK, false, half / 5);
            wave.clock_bit(bit, true, half);
        };
        self.wait(half);
        self.hold(DATA, false, half);
        let address = select
            .iter()
            .flat_map(|address| (0..8).rev().map(move |bit| address << 1 >> bit & 1 == 1));
        for (number, bit) in (1..).zip(address.chain(bits.iter())) {
            clock(self, bit);
            if number % 8 == 0 {
                // The chip's acknowledge.
                clock(self, false);
                self.bit_spans.pop();
            }
        }
        self.bit_spans.drain(..self.bit_spans.len() - bits.len());
        clock(self, false);
        self.bit_spans.pop();
        self.hold(DATA, true, half);
    }

    fn parallel(&mut self, bus: &Parallel, Transfer { select, bits }: &Transfer) {
        let start = self.now_ns;
        let first = self.signals.len() - bus.data.len();
        let pulse = u64::from(bus.pulse_ns).max(1000);
        if bus.mode.is_some() {
            self.hold(first - 1, *select == Some(1), 0);
        }
        (first..).zip(bits.iter()).for_each(|(signal, bit)| self.hold(signal, bit, 0));
        self.wait(pulse);
        if bus.strobe.is_some() {
            self.hold(STROBE, false, pulse);
            self.hold(STROBE, true, pulse);
        }
        self.bit_spans = vec![start..self.now_ns; bits.len()];
    }

    fn uart(&mut self, bit_ns: u64, transfer: &Transfer) {
        // A receiver must see the line idle before the first start bit.
        self.wait(if self.now_ns == 0 { 1 } else { 0 });
        for byte in transfer.bits.iter().collect::<Vec<_>>().chunks(8) {
            self.hold(DATA, false, bit_ns);
            for &bit in byte {
                let start = self.now_ns;
                self.hold(DATA, bit, bit_ns);
                self.bit_spans.push(start..self.now_ns);
            }
            self.hold(DATA, true, bit_ns);
        }
    }
}

fn half_period_ns(hz: u32) -> u64 {
    500_000_000_u64.div_ceil(hz.into())
}

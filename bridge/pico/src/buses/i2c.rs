//! I2C on any two pins: data, then clock. With no select there is no address byte.

use ledwire_bridge::protocol::NO_SELECT;
use ledwire_bridge::{Config, Record};

use crate::clock::Clock;
use crate::pins::Pins;

/// A line that stays low for longer is taken to be stuck.
const RISE_LIMIT_US: u64 = 5000;

pub fn begin(pins: &Pins, clock: &mut Clock, config: &Config) {
    config.pins[..2].iter().for_each(|&pin| pins.claim_open_drain(pin));
    Lines::of_display(pins, clock, config).free();
}

/// Returns whether every byte was acknowledged.
pub fn send(
    pins: &Pins,
    clock: &mut Clock,
    config: &Config,
    Record { select, bytes, .. }: Record,
) -> bool {
    let mut lines = Lines::of_display(pins, clock, config);
    if !lines.start() {
        return false;
    }
    let address = (select != NO_SELECT).then_some(select << 1);
    let is_acknowledged =
        address.iter().chain(bytes).all(|&byte| lines.send_levels(config.levels(&[byte])));
    lines.stop() && is_acknowledged
}

/// At 100 kHz, which both clock chips take.
pub fn ask(
    pins: &Pins,
    timer: &mut Clock,
    [data, clock]: [u8; 2],
    address: u8,
    written: &[u8],
    read: &mut [u8],
) -> bool {
    let mut lines = Lines { pins, timer, data, clock, half_ns: 5000, is_stuck: false };
    let mut is_heard =
        lines.start() && [address << 1].iter().chain(written).all(|&byte| lines.send_byte(byte));
    if !read.is_empty() {
        is_heard = is_heard && lines.start() && lines.send_byte(address << 1 | 1);
    }
    for (left, byte) in (0..read.len()).rev().zip(read).filter(|_| is_heard) {
        *byte = (0..8).fold(0, |byte, _| byte << 1 | u8::from(lines.listen()));
        lines.send_bit(left == 0);
    }
    lines.stop() && is_heard
}

struct Lines<'a> {
    pins: &'a Pins,
    timer: &'a mut Clock,
    data: u8,
    clock: u8,
    half_ns: u32,
    is_stuck: bool,
}

impl<'a> Lines<'a> {
    fn of_display(pins: &'a Pins, timer: &'a mut Clock, config: &Config) -> Self {
        let (data, clock, half_ns) = (config.pins[0], config.pins[1], config.half_period_ns());
        Self { pins, timer, data, clock, half_ns, is_stuck: false }
    }

    fn start(&mut self) -> bool {
        let is_free = self.free();
        if is_free {
            self.pull_low(self.data);
            self.pull_low(self.clock);
        }
        is_free
    }

    /// Returns whether the lines have been free to move.
    fn stop(&mut self) -> bool {
        self.pull_low(self.data);
        self.let_rise(self.clock);
        self.let_rise(self.data);
        !self.is_stuck
    }

    fn pull_low(&mut self, pin: u8) {
        self.pins.set_driven(pin, true);
        self.timer.wait_ns(self.half_ns);
    }

    /// Waits for the line, which a capacitor may slow or the chip may hold.
    fn let_rise(&mut self, pin: u8) {
        self.pins.set_driven(pin, false);
        let start = self.timer.micros();
        while !self.is_stuck && !self.pins.is_high(pin) {
            self.timer.wait_us(1 + (self.timer.micros() - start) as u32 / 2);
            self.is_stuck = self.timer.micros() - start > RISE_LIMIT_US;
        }
        // This pin reads high at about half the supply. As long again brings the line to three quarters.
        let rise_ns = if self.is_stuck { 0 } else { (self.timer.micros() - start) as u32 * 1000 };
        self.timer.wait_ns(rise_ns + self.half_ns);
    }

    fn send_bit(&mut self, level: bool) {
        match level {
            true => self.let_rise(self.data),
            false => self.pull_low(self.data),
        }
        self.let_rise(self.clock);
        self.pull_low(self.clock);
    }

    /// The level that the other end gives the data line.
    fn listen(&mut self) -> bool {
        self.pins.set_driven(self.data, false);
        self.timer.wait_ns(self.half_ns);
        self.let_rise(self.clock);
        let level = self.pins.is_high(self.data);
        self.pull_low(self.clock);
        level
    }

    /// Returns whether they were acknowledged.
    fn send_levels(&mut self, levels: impl Iterator<Item = bool>) -> bool {
        levels.for_each(|level| self.send_bit(level));
        !self.listen() && !self.is_stuck
    }

    fn send_byte(&mut self, byte: u8) -> bool {
        self.send_levels((0..8).map(|place| byte << place >= 0x80))
    }

    /// Returns whether both lines are high, as a start needs them.
    fn free(&mut self) -> bool {
        self.pins.set_driven(self.data, false);
        self.let_rise(self.clock);
        // A chip that was cut off in its acknowledge holds the data line until it is clocked on.
        for _ in 0..9 {
            if self.is_stuck || self.pins.is_high(self.data) {
                break;
            }
            self.pull_low(self.clock);
            self.let_rise(self.clock);
        }
        self.let_rise(self.data);
        !self.is_stuck
    }
}

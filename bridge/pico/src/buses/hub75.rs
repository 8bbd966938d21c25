//! The HUB75 scan. Pins: the six colours, CLK, LAT, OE, then the address from A. A row is shown once
//! for each bit of depth, each time for twice as long.

use ledwire_bridge::Config;
use ledwire_bridge::protocol::{Flag, STARTS_FM6126A};
use pio_core::{Assembler, IrqIndexMode, JmpCondition, OutDestination, SideSet, WaitSource};

use super::pio::{Machine, Pio};
use super::scan::{self, IS_DARK, IS_LATCHED, MOST_FRAME_BYTES, ROWS, SHIFTER, Shape, is_in_a_row};
use crate::clock::{Clock, SYSTEM_HZ};
use crate::pins::Pins;

const CLOCK: usize = 6;
const LATCH: usize = 7;
const ENABLE: usize = Config::HUB75_ENABLE;
const ADDRESS: usize = 9;

/// In system clocks: the time that all rows share in one scan, and half of the shortest clock period.
const SHOWING: u32 = SYSTEM_HZ / 1000 * 3;
const LEAST_DIVIDER: u32 = 4;
const LOWEST_RATE: u32 = 1_000_000;
/// The panel may be slower to start than this controller.
const START_UP_MS: u32 = 100;

fn addresses(config: &Config) -> u32 {
    (1_u32 << (config.pins.len() - ADDRESS)).saturating_sub(config.unused_addresses)
}

fn rows(config: &Config) -> usize {
    (addresses(config) * config.depth()) as usize
}

pub fn can_scan(config: &Config) -> bool {
    (ADDRESS + 2..=ADDRESS + 5).contains(&config.pins.len())
        && addresses(config) > config.unused_addresses
        && is_in_a_row(&config.pins[..CLOCK])
        && is_in_a_row(&config.pins[ADDRESS..])
        && (1..=MOST_FRAME_BYTES).contains(&config.size)
        && config.size.is_multiple_of(rows(config))
        && config.has(Flag::EnableLow)
        && config.rate >= LOWEST_RATE
}

pub fn begin(pins: &Pins, clock: &mut Clock, config: &Config) {
    darken(pins, config);
    set_brightness(config, config.timing);
    if config.has(STARTS_FM6126A) {
        clock.wait_us(1000 * START_UP_MS.saturating_sub(clock.millis()));
        write_register(pins, clock, config, 0x7FFF, 11);
        write_register(pins, clock, config, 0x0040, 12);
    }
}

/// The clock is held first, or taking its pin back could cut a pulse short.
pub fn end(pins: &Pins, clock: &mut Clock, pio: &mut Pio, config: &Config) {
    pins.claim(config.pins[ENABLE], true);
    pio.run(0);
    clock.wait_ns(config.half_period_ns());
    darken(pins, config);
}

fn darken(pins: &Pins, config: &Config) {
    pins.claim(config.pins[ENABLE], true);
    config.pins[..ENABLE]
        .iter()
        .chain(&config.pins[ADDRESS..])
        .for_each(|&pin| pins.claim(pin, false));
}

/// An FM6126A tells its registers apart by how many of the last clocks LAT is high for.
fn write_register(pins: &Pins, clock: &mut Clock, config: &Config, value: u16, latched: usize) {
    let clocks = config.size / rows(config);
    for index in 0..clocks {
        config.pins[..CLOCK].iter().for_each(|&pin| pins.set(pin, value << (index % 16) >= 0x8000));
        pins.set(config.pins[LATCH], index + latched >= clocks);
        for level in [true, false] {
            clock.wait_ns(config.half_period_ns());
            pins.set(config.pins[CLOCK], level);
        }
    }
    pins.set(config.pins[LATCH], false);
}

pub fn set_brightness(config: &Config, percent: u32) {
    let unit = SHOWING / addresses(config) / ((1 << config.depth()) - 1);
    let lit = (unit * percent).div_ceil(100);
    // For each row: its address and the time lit, then the time dark.
    let words = |address: u32| {
        (0..config.depth())
            .flat_map(move |plane| [address | lit << plane << 5, (unit - lit) << plane])
    };
    scan::set_row_words((0..addresses(config)).flat_map(words));
}

pub fn prepare(pins: &Pins, pio: &mut Pio, config: &Config) -> Shape {
    let mut program = Assembler::new_with_side_set(SideSet::new(false, 1, false));
    scan::assemble_shifter(&mut program, 8);
    let rows_start = assemble_rows(&mut program);
    pio.load(&program.assemble_program().code);
    for (index, &pin) in config.pins.iter().enumerate() {
        pio.take_pin(pins, pin, index == ENABLE);
    }
    let shifter = Machine {
        index: SHIFTER,
        start: 0,
        divider: 256 * (SYSTEM_HZ / 2).div_ceil(config.rate).max(LEAST_DIVIDER),
        out_pins: (config.pins[0], CLOCK as u8),
        set_pin: Some(config.pins[LATCH]),
        side_pin: Some(config.pins[CLOCK]),
        is_msb_first: false,
        word_bits: 8,
    };
    let lighter = Machine {
        index: ROWS,
        start: rows_start,
        divider: 256,
        out_pins: (config.pins[ADDRESS], (config.pins.len() - ADDRESS) as u8),
        set_pin: None,
        side_pin: Some(config.pins[ENABLE]),
        is_msb_first: false,
        word_bits: 32,
    };
    pio.prepare(&shifter);
    pio.prepare(&lighter);
    Shape { clocks_a_row: (config.size / rows(config)) as u32, row_words: 2 * rows(config) }
}

/// Its side pin is OE. Returns where it starts.
fn assemble_rows(program: &mut Assembler<32>) -> u8 {
    const DARK: u8 = 1;
    /// Lets the LEDs go out before the address changes.
    const SETTLING: u8 = 15;
    let [mut row, mut lit, mut rest, mut resting] = core::array::from_fn(|_| program.label());
    program.bind(&mut row);
    program.out_with_side_set(OutDestination::PINS, 5, DARK);
    program.irq_with_side_set(false, false, IS_DARK, IrqIndexMode::DIRECT, DARK);
    program.wait_with_side_set(1, WaitSource::IRQ, IS_LATCHED, false, DARK);
    program.out_with_side_set(OutDestination::X, 27, DARK);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut lit, DARK);
    program.jmp_with_side_set(JmpCondition::Always, &mut rest, DARK);
    program.bind(&mut lit);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut lit, 1 - DARK);
    program.bind(&mut rest);
    program.out_with_side_set(OutDestination::X, 32, DARK);
    program.bind(&mut resting);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut resting, DARK);
    program.jmp_with_delay_and_side_set(JmpCondition::Always, &mut row, SETTLING, DARK);
    program.label_offset(&row)
}

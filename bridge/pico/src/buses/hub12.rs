//! The scan of a P10 and its kin. Pins: R, CLK, SCLK, A, B, OE; then C and D, and more lines of data.

use ledwire_bridge::Config;
use ledwire_bridge::protocol::{Bus, Flag};
use pio_core::{
    Assembler, IrqIndexMode, JmpCondition, OutDestination, SetDestination, SideSet, WaitSource,
};

use super::pio::{Machine, Pio};
use super::scan::{self, IS_DARK, IS_LATCHED, ROWS, SHIFTER, Shape, is_in_a_row};
use crate::clock::{Clock, SYSTEM_HZ};
use crate::pins::Pins;

/// 128 panels.
const MOST_FRAME_BYTES: usize = 8192;

/// This rate, or 0, asks for the fastest.
const USUAL_HZ: u32 = 4_000_000;
/// System clocks in half a bit: 3.9 MHz, and 7.8 MHz for chains that need it.
const USUAL_DIVIDER: u32 = 16;
const LEAST_DIVIDER: u32 = 8;
const SCAN_US: u32 = 4000;
/// The PIO is never given it, so it can stand for an OE that is not there.
const UNUSED_PIN: u8 = 29;
/// A slower scan would keep one row lit for too long.
const LEAST_PHASES_A_SECOND: u32 = 500;
/// What the row machine spends outside its two waits.
const ROW_CHANGE_US: u32 = 12;
const CLOCKS_A_MICROSECOND: u32 = SYSTEM_HZ / 1_000_000;

fn phase_clocks(config: &Config) -> u32 {
    let [_, data] = config.address_and_data();
    config.size as u32 / config.phases() * 8 / data.len() as u32
}

fn phase_us(config: &Config) -> u32 {
    SCAN_US / config.phases()
}

fn is_fastest(config: &Config) -> bool {
    config.rate == 0 || config.rate >= USUAL_HZ
}

fn divider(config: &Config) -> u32 {
    if !is_fastest(config) {
        return (SYSTEM_HZ / 2).div_ceil(config.rate);
    }
    let fitting = phase_us(config) * CLOCKS_A_MICROSECOND / 2 / phase_clocks(config);
    fitting.clamp(LEAST_DIVIDER, USUAL_DIVIDER)
}

fn shifting_us(config: &Config) -> u64 {
    2 * u64::from(phase_clocks(config)) * u64::from(divider(config))
        / u64::from(CLOCKS_A_MICROSECOND)
}

pub fn can_scan(config: &Config) -> bool {
    (4..=MOST_FRAME_BYTES).contains(&config.size)
        && config.size.is_multiple_of(config.phases() as usize)
        && (config.bus == Bus::Hub12
            || config.address_and_data().iter().all(|pins| is_in_a_row(pins)))
        && (is_fastest(config) || config.rate >= phase_clocks(config) * LEAST_PHASES_A_SECOND)
}

pub fn begin(pins: &Pins, config: &Config) {
    darken(pins, config);
    set_brightness(config, config.timing);
}

/// The clock is held first, or taking its pin back could cut a pulse short.
pub fn end(pins: &Pins, clock: &mut Clock, pio: &mut Pio, config: &Config) {
    disable(pins, config);
    pio.run(0);
    clock.wait_us(divider(config).div_ceil(CLOCKS_A_MICROSECOND));
    darken(pins, config);
}

fn disable(pins: &Pins, config: &Config) {
    config.enable_pin().inspect(|&pin| pins.claim(pin, config.has(Flag::EnableLow)));
}

/// All but OE.
fn other_pins(config: &Config) -> impl Iterator<Item = u8> {
    let [address, data] = config.address_and_data();
    data.into_iter().chain([config.pins[1], config.pins[2]]).chain(address)
}

fn darken(pins: &Pins, config: &Config) {
    disable(pins, config);
    other_pins(config).for_each(|pin| pins.claim(pin, false));
}

pub fn set_brightness(config: &Config, percent: u32) {
    let span_us = (shifting_us(config) as u32).max(phase_us(config)) - ROW_CHANGE_US;
    let lit_us = span_us * percent / 100;
    // For each phase: four bits of address, then 14 bits each of the time lit and the time dark.
    scan::set_row_words(
        (0..config.phases()).map(|row| row | lit_us << 4 | (span_us - lit_us) << 18),
    );
}

pub fn prepare(pins: &Pins, pio: &mut Pio, config: &Config) -> Shape {
    let ([address, data], clock, latch) =
        (config.address_and_data(), config.pins[1], config.pins[2]);
    let dark_level = config.has(Flag::EnableLow);
    // Only a P10's B may be on any pin.
    let apart = (config.bus == Bus::Hub12).then(|| address[1]);
    let mut program = Assembler::new_with_side_set(SideSet::new(false, 1, false));
    scan::assemble_shifter(&mut program, data.len() as u8);
    let rows_start = assemble_rows(&mut program, dark_level.into(), apart.is_some());
    pio.load(&program.assemble_program().code);
    other_pins(config).for_each(|pin| pio.take_pin(pins, pin, false));
    config.enable_pin().inspect(|&pin| pio.take_pin(pins, pin, dark_level));
    let shifter = Machine {
        index: SHIFTER,
        start: 0,
        divider: 256 * divider(config),
        out_pins: (data[0], data.len() as u8),
        set_pin: Some(latch),
        side_pin: Some(clock),
        is_msb_first: true,
        word_bits: 8,
    };
    let rows = Machine {
        index: ROWS,
        start: rows_start,
        divider: 256 * CLOCKS_A_MICROSECOND,
        out_pins: (
            address.first().copied().unwrap_or(0),
            address.len() as u8 - u8::from(apart.is_some()),
        ),
        set_pin: apart,
        side_pin: config.enable_pin().or(Some(UNUSED_PIN)),
        is_msb_first: false,
        word_bits: 32,
    };
    pio.prepare(&shifter);
    pio.prepare(&rows);
    Shape { clocks_a_row: phase_clocks(config), row_words: config.phases() as usize }
}

/// Its side pin is OE, and an instruction takes a microsecond. Returns where it starts.
fn assemble_rows(program: &mut Assembler<32>, dark: u8, is_b_apart: bool) -> u8 {
    let [mut phase, mut b_low, mut latch, mut lit, mut rest, mut resting] =
        core::array::from_fn(|_| program.label());
    program.bind(&mut phase);
    if is_b_apart {
        program.out_with_side_set(OutDestination::PINS, 1, dark);
        program.out_with_side_set(OutDestination::Y, 3, dark);
        program.jmp_with_side_set(JmpCondition::YIsZero, &mut b_low, dark);
        program.set_with_side_set(SetDestination::PINS, 1, dark);
        program.jmp_with_side_set(JmpCondition::Always, &mut latch, dark);
        program.bind(&mut b_low);
        program.set_with_delay_and_side_set(SetDestination::PINS, 0, 1, dark);
    } else {
        program.bind(&mut b_low);
        program.out_with_delay_and_side_set(OutDestination::PINS, 4, 4, dark);
    }
    program.bind(&mut latch);
    program.irq_with_side_set(false, false, IS_DARK, IrqIndexMode::DIRECT, dark);
    program.wait_with_side_set(1, WaitSource::IRQ, IS_LATCHED, false, dark);
    program.out_with_side_set(OutDestination::X, 14, dark);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut lit, dark);
    program.jmp_with_side_set(JmpCondition::Always, &mut rest, dark);
    program.bind(&mut lit);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut lit, 1 - dark);
    program.bind(&mut rest);
    program.out_with_side_set(OutDestination::X, 14, dark);
    program.bind(&mut resting);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut resting, dark);
    program.jmp_with_side_set(JmpCondition::Always, &mut phase, dark);
    program.label_offset(&phase)
}

//! A wire program as the bus drivers take it, in the bridge and in exported sketches.
//! bridge/ledwire_bridge/bus.h is the other side.

use ledwire_bridge::protocol::{self, DEPTH_SHIFT, Flag, NO_SELECT, STARTS_FM6126A};

use super::signal::HUB12_ENABLE;
use super::{BitOrder, Bus, Edge, NO_PIN, PinMap, Transfer};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Driver {
    Clocked = protocol::Bus::Clocked as u8,
    Hub12 = protocol::Bus::Hub12 as u8,
    I2c = protocol::Bus::I2c as u8,
    Parallel = protocol::Bus::Parallel as u8,
    Uart = protocol::Bus::Uart as u8,
    Pulsed = protocol::Bus::Pulsed as u8,
    Hub75 = protocol::Bus::Hub75 as u8,
    /// A P10's kin.
    Rows = protocol::Bus::Rows as u8,
}

#[derive(Debug, Clone, PartialEq)]
pub struct DriverConfig {
    pub driver: Driver,
    pub flags: u8,
    pub rate: u32,
    pub timing: u16,
    pub size: u16,
    pub pins: Vec<u8>,
}

impl DriverConfig {
    /// `None` if the bus has no pins.
    pub fn new(bus: &Bus, pin_map: &PinMap, frame: &[Transfer]) -> Option<Self> {
        let flag = |flag: Flag, is_set: bool| if is_set { flag as u8 } else { 0 };
        let mut pins: Vec<u8> = pin_map.0.iter().map(|&(_, pin)| pin).collect();
        let (driver, flags, rate, timing, size) = match bus {
            Bus::Clocked(bus) => {
                let flags = flag(Flag::FallingEdge, bus.edge == Edge::Falling)
                    | flag(Flag::ShiftedSelect, bus.select_register.is_some());
                (
                    Driver::Clocked,
                    flags,
                    bus.max_hz,
                    bus.byte_gap_us as u16,
                    bus.select_register.unwrap_or(0).into(),
                )
            }
            Bus::Hub12(bus) => {
                let flags = flag(Flag::EnableLow, !bus.enable_active_high);
                let size = super::byte_count(frame);
                pins.resize(pins.len().max(HUB12_ENABLE + 1), NO_PIN);
                let (driver, flags) = match bus.is_plain() {
                    true => (Driver::Hub12, flags),
                    false => (Driver::Rows, flags | (bus.phases.ilog2() as u8) << DEPTH_SHIFT),
                };
                (driver, flags, bus.clock_hz, bus.brightness_percent.into(), size as u16)
            }
            Bus::Hub75(bus) => {
                let flags = Flag::EnableLow as u8
                    | flag(STARTS_FM6126A, bus.needs_start_up)
                    | (bus.depth - 1) << DEPTH_SHIFT;
                // A frame that is too large for this is too large for any bridge.
                let size = u16::try_from(super::byte_count(frame)).unwrap_or(u16::MAX);
                let unused = (1 << bus.address_lines()) - bus.addresses as u16;
                (
                    Driver::Hub75,
                    flags,
                    bus.clock_hz,
                    unused << 8 | u16::from(bus.brightness_percent),
                    size,
                )
            }
            Bus::Pulsed(bus) => {
                (Driver::Pulsed, 0, 1_000_000_000 / bus.bit_ns, bus.reset_us as u16, 0)
            }
            Bus::I2c(bus) => (Driver::I2c, 0, bus.hz, 0, 0),
            Bus::Parallel(bus) => {
                for (index, line) in [bus.strobe, bus.mode].into_iter().enumerate() {
                    if line.is_none() {
                        pins.insert(index, NO_PIN);
                    }
                }
                (Driver::Parallel, 0, 0, bus.pulse_ns as u16, 0)
            }
            Bus::Memory(_) if *bus == Bus::BUILT_IN => (Driver::Parallel, 0, 0, 0, 0),
            Bus::Memory(_) => return None,
            Bus::Uart(bus) => (Driver::Uart, 0, bus.baud, 0, 0),
        };
        let flags = flags | flag(Flag::LsbFirst, bus.order() == BitOrder::LsbFirst);
        Some(Self { driver, flags, rate, timing, size, pins })
    }

    /// For HUB12: asks the bridge not to boot with this OE level.
    pub fn with_enable_guessed(self) -> Self {
        Self { flags: self.flags | Flag::EnableGuessed as u8, ..self }
    }

    /// For HUB12: OE is high for the same share of the time, but idles as `active_high` has it.
    pub fn with_same_duty_for_enable(self, active_high: bool) -> Self {
        if active_high == (self.flags & Flag::EnableLow as u8 == 0) {
            return self;
        }
        Self { flags: self.flags ^ Flag::EnableLow as u8, timing: 100 - self.timing, ..self }
    }

    /// Only a scan has its brightness in the configuration.
    pub fn equals_but_for_brightness(&self, other: &Self) -> bool {
        let timing = if self.driver.is_scanned() { self.timing } else { other.timing };
        *self == Self { timing, ..other.clone() }
    }

    /// Of the protocol. An older bridge has this bus, but would refuse this use of it.
    pub fn least_revision(&self) -> u8 {
        let skips_addresses = self.driver == Driver::Hub75 && self.timing > 0xFF;
        if skips_addresses || self.pins.is_empty() { 5 } else { 0 }
    }

    pub fn highest_pin(&self) -> u8 {
        self.pins.iter().copied().filter(|&pin| pin != NO_PIN).max().unwrap_or(0)
    }
}

impl Driver {
    pub fn is_scanned(self) -> bool {
        matches!(self, Self::Hub12 | Self::Hub75 | Self::Rows)
    }

    /// How many bytes of select and length come before each transfer in an image.
    pub fn header_bytes(self) -> usize {
        if self.is_scanned() { 0 } else { 3 }
    }

    /// How many copies of a frame the driver needs in RAM.
    pub fn copies(self) -> usize {
        if self.is_scanned() { 2 } else { 1 }
    }

    /// The transfers as they lie in the driver's buffer.
    pub fn image(self, transfers: &[Transfer]) -> Vec<u8> {
        let mut image = Vec::new();
        for Transfer { select, bits } in transfers {
            let [low, high] = (bits.len() as u16).to_le_bytes();
            image.extend(&[select.unwrap_or(NO_SELECT), low, high][..self.header_bytes()]);
            image.extend(bits.bytes());
        }
        image
    }

    /// The transfers' own bytes, from an image of transfers shaped like `shape`.
    pub fn without_headers(self, mut image: &[u8], shape: &[Transfer]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for transfer in shape {
            let (record, rest) = image.split_at(self.header_bytes() + transfer.bits.bytes().len());
            bytes.extend(&record[self.header_bytes()..]);
            image = rest;
        }
        bytes
    }
}

/// The stretches of `new` that differ from `old`. Two that are within `gap` bytes become one.
pub fn changed_runs(old: &[u8], new: &[u8], gap: usize) -> Vec<std::ops::Range<usize>> {
    let mut runs: Vec<std::ops::Range<usize>> = Vec::new();
    for index in (0..new.len()).filter(|&index| old.get(index) != new.get(index)) {
        match runs.last_mut() {
            Some(run) if index - run.end <= gap => run.end = index + 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs
}

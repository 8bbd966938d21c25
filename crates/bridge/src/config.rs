//! A bus's configuration and records, and whether they can be carried out.

use crate::board::Board;
use crate::packets::Cursor;
use crate::protocol::{Bus, DEPTH_SHIFT, Flag, NO_PIN, NO_SELECT};

pub const MOST_PINS: usize = 24;
const LOWEST_RATE: u32 = 1200;

pub struct Config {
    pub bus: Bus,
    flags: u8,
    /// The clock in Hz, or baud.
    pub rate: u32,
    /// A gap after each byte or a reset in µs, a strobe's pulse in ns, or a brightness in percent.
    pub timing: u32,
    /// Of those that a HUB75's lines could give.
    pub unused_addresses: u32,
    /// Bytes in a scanned frame, or stages of a select register.
    pub size: usize,
    pub pins: heapless::Vec<u8, MOST_PINS>,
}

/// One transfer.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub select: u8,
    pub bits: usize,
    pub bytes: &'a [u8],
}

impl Config {
    /// Where OE is among the pins of each bus that is scanned.
    pub const HUB12_ENABLE: usize = 5;
    pub const HUB75_ENABLE: usize = 8;

    /// `width` is 2 for CONFIGURE's payload, and 4 for its long form's. `None` if it is invalid.
    pub(crate) fn read<B: Board>(payload: &[u8], width: usize) -> Option<Self> {
        let mut cursor = Cursor(payload);
        let mut config = Self {
            bus: Bus::from_byte(cursor.number(1)? as u8)?,
            flags: cursor.number(1)? as u8,
            rate: cursor.number(4)? as u32,
            timing: cursor.number(2)? as u32,
            unused_addresses: 0,
            size: cursor.number(width)?,
            pins: heapless::Vec::from_slice(cursor.0).ok()?,
        };
        if config.bus == Bus::Hub75 {
            (config.unused_addresses, config.timing) = (config.timing >> 8, config.timing & 0xFF);
        }
        let has_valid_timing = match config.bus {
            Bus::Hub12 | Bus::Hub75 | Bus::Rows => config.timing <= 100,
            Bus::Parallel | Bus::Pulsed => true,
            Bus::Clocked | Bus::I2c | Bus::Uart => {
                config.rate >= LOWEST_RATE && config.size <= u16::MAX.into()
            }
        };
        (has_valid_timing && config.has_valid_pins() && B::can_drive(&config)).then_some(config)
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags & flag as u8 != 0
    }

    /// Of a panel that is scanned: the pin of OE.
    pub fn enable_pin(&self) -> Option<u8> {
        match self.bus {
            Bus::Hub12 | Bus::Rows => {
                Some(self.pins[Self::HUB12_ENABLE]).filter(|&pin| pin != NO_PIN)
            }
            Bus::Hub75 => Some(self.pins[Self::HUB75_ENABLE]),
            _ => None,
        }
    }

    pub fn is_scanned(&self) -> bool {
        matches!(self.bus, Bus::Hub12 | Bus::Hub75 | Bus::Rows)
    }

    /// Of a P10 or its kin.
    pub fn phases(&self) -> u32 {
        if self.bus == Bus::Rows { 1 << (self.flags >> DEPTH_SHIFT) } else { 4 }
    }

    /// Of a P10 or its kin: the pins of its address from the low bit, and of its data from the first line.
    pub fn address_and_data(&self) -> [heapless::Vec<u8, MOST_PINS>; 2] {
        let rest = if self.bus == Bus::Rows { &self.pins[Self::HUB12_ENABLE + 1..] } else { &[] };
        let (address, data) =
            rest.split_at(if self.phases() == 16 { rest.len().min(2) } else { 0 });
        let joined = |first: &[u8], more: &[u8]| {
            first.iter().chain(more).copied().filter(|&pin| pin != NO_PIN).collect()
        };
        [joined(&self.pins[3..Self::HUB12_ENABLE], address), joined(&self.pins[..1], data)]
    }

    /// It has all of its address and OE or none of them, and 1, 2 or 4 lines of data.
    fn has_whole_rows(&self) -> bool {
        let [address, data] = self.address_and_data();
        let lines = if self.enable_pin().is_some() { self.phases().ilog2() as usize } else { 0 };
        (4..=16).contains(&self.phases())
            && address.len() == lines
            && [1, 2, 4].contains(&data.len())
    }

    /// Of HUB75's colours, in bits.
    pub fn depth(&self) -> u32 {
        u32::from(self.flags >> DEPTH_SHIFT) + 1
    }

    /// Rounded up, so that the clock is never too fast.
    pub fn half_period_ns(&self) -> u32 {
        500_000_000_u32.div_ceil(self.rate)
    }

    /// In the order that they are clocked.
    pub fn levels(&self, bytes: &[u8]) -> impl Iterator<Item = bool> {
        let is_lsb_first = self.has(Flag::LsbFirst);
        let ordered =
            bytes.iter().map(move |&byte| if is_lsb_first { byte.reverse_bits() } else { byte });
        ordered.flat_map(|byte| (0..8).map(move |place| byte << place >= 0x80))
    }

    fn has_valid_pins(&self) -> bool {
        let least = match self.bus {
            Bus::Hub12 | Bus::Rows => Self::HUB12_ENABLE + 1,
            // Two lines of address follow OE, or more.
            Bus::Hub75 => Self::HUB75_ENABLE + 3,
            _ if self.has(Flag::ShiftedSelect) => 4,
            Bus::Parallel => 3,
            Bus::Clocked | Bus::I2c => 2,
            Bus::Pulsed | Bus::Uart => 1,
        };
        let is_valid = |(index, &pin): (usize, &u8)| {
            let may_be_left_out = self.bus == Bus::Parallel && index < 2
                || self.bus == Bus::Rows && (3..6).contains(&index);
            if pin == NO_PIN { may_be_left_out } else { !self.pins[..index].contains(&pin) }
        };
        self.pins.len() >= least
            && self.pins.iter().enumerate().all(is_valid)
            && (self.bus != Bus::Rows || self.has_whole_rows())
    }

    pub(crate) fn can_send(&self, Record { select, bits, .. }: Record) -> bool {
        match self.bus {
            Bus::Clocked => {
                let is_shifted = self.has(Flag::ShiftedSelect);
                let chips = if is_shifted { self.size } else { self.pins.len() - 2 };
                select == NO_SELECT || (1..=chips).contains(&select.into())
            }
            Bus::Hub12 | Bus::Hub75 | Bus::Rows => false,
            Bus::I2c => bits % 8 == 0 && (select == NO_SELECT || select < 0x80),
            Bus::Parallel => bits >= self.pins.len() - 2,
            Bus::Pulsed | Bus::Uart => bits % 8 == 0,
        }
    }
}

/// A truncated record is `None`, and the last.
pub fn records(bytes: &[u8]) -> impl Iterator<Item = Option<Record<'_>>> {
    let mut cursor = Cursor(bytes);
    core::iter::from_fn(move || {
        let select = cursor.number(1)? as u8;
        let record = cursor
            .number(2)
            .and_then(|bits| Some(Record { select, bits, bytes: cursor.bytes(bits.div_ceil(8))? }));
        if record.is_none() {
            cursor.0 = &[];
        }
        Some(record)
    })
}

//! How transfers become levels on pins. Signal names are those of the device's data sheet.

use super::BitOrder;
use super::signal::{DATA, HUB12_A, HUB12_B, HUB12_ENABLE, HUB75_FIRST_ADDRESS};

#[derive(Debug, Clone, PartialEq)]
pub enum Bus {
    Clocked(Clocked),
    Hub12(Hub12),
    Hub75(Hub75),
    I2c(I2c),
    Parallel(Parallel),
    Pulsed(Pulsed),
    Uart(Uart),
    /// No digital pins: a transfer is only data, which this sentence describes.
    Memory(&'static str),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Rising,
    Falling,
}

/// A data line and a clock that idles low. Transfers may have any number of bits.
#[derive(Debug, Clone, PartialEq)]
pub struct Clocked {
    pub data: &'static str,
    pub clock: &'static str,
    /// Active-low lines; a transfer's `select` counts them from 1.
    pub selects: &'static [&'static str],
    /// With so many stages, `selects` are instead the data and clock of a shift register, along
    /// which a low level is clocked to the chip.
    pub select_register: Option<u8>,
    /// The chip shifts whether or not it is selected, and takes what it holds as the select rises.
    pub has_load_pulse: bool,
    /// The clock edge on which the chip takes a bit.
    pub edge: Edge,
    pub order: BitOrder,
    pub max_hz: u32,
    /// The chip needs a pause longer than this after every byte, the last included.
    pub byte_gap_us: u32,
}

impl Clocked {
    /// How many chips can be selected.
    pub fn chip_count(&self) -> usize {
        self.select_register.map_or(self.selects.len(), usize::from)
    }
}

/// Shift registers whose rows are scanned: a P10's connector, and its kin. A transfer is one scan phase,
/// and `select` its row address. Each clock takes a bit for each line of data, the last line's first.
#[derive(Debug, Clone, PartialEq)]
pub struct Hub12 {
    /// The first line of data, the clock and the latch; then, where there are any, A, B and OE; then C and D
    /// if it has 16 phases, and the other lines of data.
    pub signals: &'static [&'static str],
    /// 4, 8 or 16.
    pub phases: usize,
    pub enable_active_high: bool,
    /// The share of each phase for which the panel is enabled.
    pub brightness_percent: u8,
    pub clock_hz: u32,
}

impl Hub12 {
    /// Whether it has just a one-colour P10's signals.
    pub fn is_plain(&self) -> bool {
        self.signals.len() == HUB12_ENABLE + 1 && self.phases == 4
    }

    /// Without OE it has no address either: the data says which digit is lit.
    pub fn has_enable(&self) -> bool {
        self.signals.len() > HUB12_ENABLE
    }

    /// Among the signals, from the low bit.
    pub fn address_signals(&self) -> &'static [usize] {
        let count = if self.has_enable() { self.phases.ilog2() as usize } else { 0 };
        &[HUB12_A, HUB12_B, HUB12_ENABLE + 1, HUB12_ENABLE + 2][..count]
    }

    /// Among the signals, from the first line.
    pub fn data_signals(&self) -> Vec<usize> {
        let others = HUB12_A + self.address_signals().len() + 1..self.signals.len();
        [DATA].into_iter().chain(others).collect()
    }

    pub fn names(&self, signals: &[usize]) -> Vec<&'static str> {
        signals.iter().map(|&signal| self.signals[signal]).collect()
    }
}

/// A transfer is one bit plane of a row address, which is its `select`; the planes come from the
/// lowest. Each byte is one clock, with R1 G1 B1 R2 G2 B2 in bits 0 to 5.
#[derive(Debug, Clone, PartialEq)]
pub struct Hub75 {
    pub addresses: usize,
    pub depth: u8,
    pub brightness_percent: u8,
    pub clock_hz: u32,
    /// Its chips are FM6126As.
    pub needs_start_up: bool,
}

impl Hub75 {
    /// In a byte of the start-up: LAT is high during that clock.
    pub const LATCH: u8 = 0x40;
    const SIGNALS: [&str; 14] =
        ["R1", "G1", "B1", "R2", "G2", "B2", "CLK", "LAT", "OE", "A", "B", "C", "D", "E"];

    /// How long the lowest plane is shown, if all that is shown in one scan takes `scan_us`.
    pub fn unit_ns(&self, scan_us: u32) -> u32 {
        1000 * scan_us / self.addresses as u32 / ((1 << self.depth) - 1)
    }

    pub fn address_lines(&self) -> usize {
        self.addresses.next_power_of_two().ilog2() as usize
    }
}

/// One line that idles low. Each bit is a high pulse, whose length is its value.
#[derive(Debug, Clone, PartialEq)]
pub struct Pulsed {
    pub zero_ns: u32,
    pub one_ns: u32,
    pub bit_ns: u32,
    /// The low that ends a transfer.
    pub reset_us: u32,
}

impl Pulsed {
    pub const WS2812: Self = Self { zero_ns: 300, one_ns: 800, bit_ns: 1250, reset_us: 300 };
}

/// A transfer is one write, and `select` its 7-bit address.
#[derive(Debug, Clone, PartialEq)]
pub struct I2c {
    pub data: &'static str,
    pub clock: &'static str,
    pub hz: u32,
    /// False for chips that borrow I2C's framing but have no address and take the low bit first.
    pub is_addressed: bool,
}

/// A transfer is one word on the data lines, and `select` the level of the mode line.
#[derive(Debug, Clone, PartialEq)]
pub struct Parallel {
    /// The highest bit first.
    pub data: &'static [&'static str],
    pub mode: Option<&'static str>,
    /// Pulsed low; the chip takes the word as it rises. Without one, the lines are simply held.
    pub strobe: Option<&'static str>,
    /// The shortest time for which the strobe may be low, and high.
    pub pulse_ns: u32,
}

/// 8 data bits, no parity, 1 stop bit. A transfer is one byte.
#[derive(Debug, Clone, PartialEq)]
pub struct Uart {
    pub line: &'static str,
    pub baud: u32,
}

impl Bus {
    /// A controller's own matrix, which its core's library drives.
    pub const BUILT_IN: Self = Self::Memory(
        "Give each four bytes, the high one first, as a word to the library's loadFrame.",
    );

    /// In the order that the firmware's drivers take their pins.
    pub fn signals(&self) -> Vec<&'static str> {
        match self {
            Self::Clocked(bus) => [&[bus.data, bus.clock], bus.selects].concat(),
            Self::Hub12(bus) => bus.signals.to_vec(),
            Self::Hub75(bus) => Hub75::SIGNALS[..HUB75_FIRST_ADDRESS + bus.address_lines()].into(),
            Self::Pulsed(_) => vec!["DIN"],
            Self::I2c(bus) => vec![bus.data, bus.clock],
            Self::Parallel(bus) => {
                bus.strobe.iter().chain(&bus.mode).chain(bus.data).copied().collect()
            }
            Self::Uart(bus) => vec![bus.line],
            Self::Memory(_) => Vec::new(),
        }
    }

    /// Whether the controller must go on sending a frame for it to show.
    pub fn is_scanned(&self) -> bool {
        self.scan_brightness().is_some()
    }

    /// In percent, on a bus that is scanned.
    pub fn scan_brightness(&self) -> Option<u8> {
        match self {
            Self::Hub12(bus) => Some(bus.brightness_percent),
            Self::Hub75(bus) => Some(bus.brightness_percent),
            _ => None,
        }
    }

    pub fn order(&self) -> BitOrder {
        match self {
            Self::Clocked(bus) => bus.order,
            Self::Uart(_) | Self::I2c(I2c { is_addressed: false, .. }) => BitOrder::LsbFirst,
            _ => BitOrder::MsbFirst,
        }
    }

    /// What a transfer's `select` means on this bus, such as `CS2` or `row address 3`.
    pub fn describe_select(&self, select: u8) -> String {
        match self {
            Self::Clocked(Clocked { select_register: Some(_), .. }) => format!("chip {select}"),
            Self::Clocked(bus) => {
                let line = bus.selects.get(usize::from(select).wrapping_sub(1));
                line.map_or_else(|| format!("select {select}"), |line| (*line).to_owned())
            }
            Self::Hub12(bus) if !bus.has_enable() => format!("phase {select}"),
            Self::Hub12(_) | Self::Hub75(_) => format!("row address {select}"),
            Self::I2c(_) => format!("address 0x{select:02X}"),
            Self::Parallel(Parallel { mode: Some(mode), .. }) => {
                format!("{mode} {}", if select == 0 { "low" } else { "high" })
            }
            Self::Parallel(_) | Self::Pulsed(_) | Self::Uart(_) | Self::Memory(_) => {
                format!("select {select}")
            }
        }
    }
}

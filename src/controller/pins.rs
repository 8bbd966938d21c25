//! A controller's pins: their names, the usual ones for each bus, and those that do harm.

use super::{CATALOG, Controller, Scan, by_number};
use crate::wire::{Bus, Hub12, NO_PIN, PinMap, signal};
use crate::wording::{either, quoted};

/// Some pins, and what is said of each after its name.
pub type Note = (&'static [u8], &'static str);

pub const ABSENT: &str = "there is no such pin";
pub const READ_AT_BOOT: &str = "the board reads as it starts, so nothing may pull it the wrong way";
pub const HIGH_AT_BOOT: &str = "must be high as the board starts, so nothing may pull it down";
pub const LOW_AT_BOOT: &str = "must be low as the board starts, so nothing may pull it up";

#[derive(Debug, PartialEq)]
pub enum Labels {
    /// D0 upwards, and A0 upwards from this pin.
    Arduino { first_analog: u8 },
    /// This word and the pin's number.
    Numbered(&'static str),
    /// The pins that are printed as D0, D1 and so on.
    Printed(&'static [u8]),
}

#[derive(Debug)]
pub struct Defaults {
    /// R, CLK, SCLK, A, B and OE. The first two serve any clocked bus.
    pub p10: [u8; 6],
    pub selects: &'static [u8],
    /// `Wire`'s own.
    pub i2c: [u8; 2],
    pub strobe_and_mode: [u8; 2],
    /// Parallel data, from the lowest bit. The first serves a UART.
    pub word: &'static [u8],
    /// Empty on a board that cannot scan such a panel.
    pub hub75: &'static [u8],
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PinError {
    #[error("there is no signal {} on this device; expected one of {known}", quoted(name))]
    UnknownSignal { name: String, known: String },
    #[error("{} is no pin of {controller}; expected such as {example}", quoted(text))]
    UnknownPin { text: String, controller: &'static str, example: String },
    #[error("{signal} cannot be on {pin} of {controller}: {reason}")]
    Forbidden { signal: &'static str, pin: String, controller: &'static str, reason: &'static str },
    #[error("{0} and {1} are both on {2}")]
    Conflict(&'static str, &'static str, String),
    #[error("this display needs {needed} pins, and {controller} has {available}")]
    TooFew { needed: usize, controller: &'static str, available: usize },
    #[error(
        "ledwire drives this display from {able}, not from {controller}; for {controller}, {}",
        either(
            "export a bitmap for Adafruit GFX, with the preset gfx-rgb",
            "choose Adafruit GFX as the Data of a C header in the Code tab"
        )
    )]
    Unable { controller: &'static str, able: String },
    #[error("{0} must be on the pin after {1}'s, as the Pico drives them together")]
    NotInARow(&'static str, &'static str),
}

/// The boards that can drive a bus, as a sentence has them.
fn able_to_drive(bus: &Bus) -> String {
    let is_able =
        |known: &&Controller| known.can_be_wired_to(bus) && by_number(known.number) == Some(known);
    Vec::from_iter(CATALOG.into_iter().filter(is_able).map(|known| known.a_name)).join(" or ")
}

fn note_on(notes: &[Note], pin: u8) -> Option<&'static str> {
    notes.iter().find(|(pins, _)| pins.contains(&pin)).map(|&(_, note)| note)
}

impl Controller {
    /// As printed on the board.
    pub fn label(&self, pin: u8) -> String {
        match self.labels {
            Labels::Arduino { first_analog } if (first_analog..self.pin_count).contains(&pin) => {
                format!("A{}", pin - first_analog)
            }
            Labels::Arduino { .. } => format!("D{pin}"),
            Labels::Numbered(word) => format!("{word}{pin}"),
            Labels::Printed(pins) => match pins.iter().position(|&printed| printed == pin) {
                Some(number) => format!("D{number}"),
                None => format!("GPIO{pin}"),
            },
        }
    }

    /// From a label, or from the number that a sketch uses.
    pub fn parse_pin(&self, text: &str) -> Result<u8, PinError> {
        let upper = text.to_ascii_uppercase();
        let words: &[&str] = match self.labels {
            Labels::Arduino { .. } => &["", "D"],
            _ => &["", "GPIO", "GP", "IO"],
        };
        let labelled = (0..self.pin_count).find(|&pin| self.label(pin) == upper);
        let numbered = || words.iter().find_map(|word| upper.strip_prefix(word)?.parse().ok());
        labelled.or_else(numbered).ok_or_else(|| {
            let pin = self.defaults.i2c[0];
            let example = format!("{pin} or {}", self.label(pin));
            PinError::UnknownPin { text: text.to_owned(), controller: self.a_name, example }
        })
    }

    /// Why the pin must never be driven.
    pub fn objection_to(&self, pin: u8) -> Option<&'static str> {
        note_on(self.forbidden, pin).or((pin >= self.pin_count).then_some(ABSENT))
    }

    pub fn usable_pins(&self) -> impl Iterator<Item = u8> {
        (0..self.pin_count).filter(|&pin| self.objection_to(pin).is_none())
    }

    /// The labels of each group that is there but must not be driven, and why.
    pub fn forbidden_pins(&self) -> Vec<(String, &'static str)> {
        let labels = |pins: &[u8]| pins.iter().map(|&pin| self.label(pin)).collect::<Vec<_>>();
        let present = self.forbidden.iter().filter(|&&(_, reason)| reason != ABSENT);
        present.map(|&(pins, reason)| (labels(pins).join(", "), reason)).collect()
    }

    pub fn has_labels_of(&self, other: &Self) -> bool {
        self.labels == other.labels
    }

    /// Whether it has pins for this bus at all.
    pub fn can_be_wired_to(&self, bus: &Bus) -> bool {
        !matches!(bus, Bus::Hub75(_)) || !self.defaults.hub75.is_empty()
    }

    /// A Pico's bridge sets a panel's lines of data at once, and so its address.
    fn needs_pins_in_a_row(&self, bus: &Hub12) -> bool {
        self.scan == Scan::Pico && !bus.is_plain() && bus.has_enable()
    }

    /// A signal that there is no pin left for gets [`NO_PIN`].
    pub fn default_pins(&self, bus: &Bus) -> PinMap {
        let Defaults { p10, selects, i2c, strobe_and_mode, word, hub75 } = &self.defaults;
        let pins = match bus {
            Bus::Clocked(_) => [&p10[..2], selects].concat(),
            Bus::Hub12(bus) if self.needs_pins_in_a_row(bus) => {
                let mut pins = vec![NO_PIN; bus.signals.len()];
                let address = &hub75[signal::HUB75_FIRST_ADDRESS..];
                let control = [signal::CLOCK, signal::HUB12_LATCH, signal::HUB12_ENABLE];
                let groups = [
                    (&bus.data_signals()[..], *hub75),
                    (bus.address_signals(), address),
                    (&control, &hub75[signal::HUB75_CLOCK..]),
                ];
                for (&signal, &pin) in
                    groups.into_iter().flat_map(|(signals, pins)| signals.iter().zip(pins))
                {
                    pins[signal] = pin;
                }
                pins
            }
            Bus::Hub12(_) => {
                let mut others =
                    Vec::from_iter(self.usable_pins().filter(|pin| {
                        !p10.contains(pin) && !self.spi_pins().any(|own| own == *pin)
                    }));
                others.sort_by_key(|&pin| self.awkwardness(pin));
                [&p10[..], &others].concat()
            }
            Bus::Hub75(_) => hub75.to_vec(),
            Bus::Pulsed(_) => vec![p10[0]],
            Bus::I2c(_) => i2c.to_vec(),
            Bus::Parallel(bus) => {
                let control = [bus.strobe, bus.mode].into_iter().zip(strobe_and_mode);
                let mut pins: Vec<_> =
                    control.filter_map(|(line, &pin)| line.and(Some(pin))).collect();
                let first_data = pins.len();
                let others = strobe_and_mode.iter().chain(p10.iter().rev()).copied();
                for pin in word.iter().copied().chain(others).chain(self.usable_pins()) {
                    if pins.len() < first_data + bus.data.len() && !pins.contains(&pin) {
                        pins.insert(first_data, pin);
                    }
                }
                pins
            }
            Bus::Uart(_) | Bus::Memory(_) => word.to_vec(),
        };
        let pins = pins.into_iter().chain(std::iter::repeat(NO_PIN));
        PinMap(bus.signals().into_iter().zip(pins).collect())
    }

    pub fn check_pin(&self, signal: &'static str, pin: u8) -> Result<(), PinError> {
        self.objection_to(pin).map_or(Ok(()), |reason| {
            let pin = self.label(pin);
            Err(PinError::Forbidden { signal, pin, controller: self.a_name, reason })
        })
    }

    /// Some buses need a kind of controller, or their pins in a row.
    pub fn check_bus(&self, bus: &Bus, PinMap(wires): &PinMap) -> Result<(), PinError> {
        if !self.can_be_wired_to(bus) {
            return Err(PinError::Unable { controller: self.a_name, able: able_to_drive(bus) });
        }
        let groups = match bus {
            Bus::Hub75(_) if self.library_for(bus).is_none() => {
                [0..signal::HUB75_CLOCK, signal::HUB75_FIRST_ADDRESS..wires.len()]
                    .map(Vec::from_iter)
            }
            Bus::Hub12(bus) if self.needs_pins_in_a_row(bus) => {
                [bus.data_signals(), bus.address_signals().into()]
            }
            _ => return Ok(()),
        };
        let mut pairs = groups
            .iter()
            .flat_map(|group| group.windows(2))
            .map(|pair| (wires[pair[0]], wires[pair[1]]));
        let apart = pairs.find(|((_, first), (_, second))| first.wrapping_add(1) != *second);
        apart.map_or(Ok(()), |((first, _), (second, _))| Err(PinError::NotInARow(second, first)))
    }

    pub fn check_pins(&self, PinMap(wires): &PinMap) -> Result<(), PinError> {
        let available = self.usable_pins().count();
        if wires.len() > available {
            return Err(PinError::TooFew {
                needed: wires.len(),
                controller: self.a_name,
                available,
            });
        }
        for (index, &(signal, pin)) in wires.iter().enumerate() {
            self.check_pin(signal, pin)?;
            if let Some((other, _)) = wires[..index].iter().find(|(_, taken)| *taken == pin) {
                return Err(PinError::Conflict(other, signal, self.label(pin)));
            }
        }
        Ok(())
    }

    /// A sentence for each of these pins that needs care.
    pub fn cautions(&self, PinMap(wires): &PinMap) -> Vec<String> {
        let caution = |&(signal, pin): &(&str, u8)| {
            let note = note_on(self.cautions, pin)?;
            Some(format!("{signal} is on {}, which {note}.", self.label(pin)))
        };
        wires.iter().filter_map(caution).collect()
    }

    /// What scanning a P10 through its SPI takes, besides the panel's own pins.
    pub fn spi_pins(&self) -> impl Iterator<Item = u8> {
        if let Scan::Avr(pins) = self.scan { pins } else { None }.into_iter().flatten()
    }

    /// `Wire`'s own.
    pub fn i2c_pins(&self) -> [u8; 2] {
        self.defaults.i2c
    }

    /// How much a pin is better left for something else: 0 for a plain one.
    pub fn awkwardness(&self, pin: u8) -> u8 {
        let has_led = self.is_avr && pin == 13;
        let is_awkward = has_led || note_on(self.cautions, pin).is_some();
        [is_awkward, self.i2c_pins().contains(&pin), self.analog_pins.contains(&pin)]
            .into_iter()
            .fold(0, |rank, is_so| 2 * rank + u8::from(is_so))
    }

    /// What scanning a P10 through its SPI means for the wiring, if it can.
    pub fn spi_advice(&self) -> Option<String> {
        let [data, clock, ..] = self.defaults.p10;
        let [data, clock] = [data, clock].map(|pin| self.label(pin));
        let meaning = match self.scan {
            Scan::Avr(pins) => format!(
                "which scans long chains fastest; {} is then driven high unless it carries a signal",
                self.label(pins?[0])
            ),
            Scan::Esp32 => return None,
            _ => "without which a sketch's panel is dark while its loop waits".to_owned(),
        };
        Some(format!("R on {data} and CLK on {clock} use the SPI, {meaning}."))
    }

    /// Whether a resistor that holds this pin at a level could keep the board from starting.
    pub fn minds_pull(&self, pin: u8, is_high: bool) -> bool {
        let opposed = if is_high { LOW_AT_BOOT } else { HIGH_AT_BOOT };
        note_on(self.cautions, pin).is_some_and(|note| [READ_AT_BOOT, opposed].contains(&note))
    }
}

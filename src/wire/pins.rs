//! Which pin of the controller carries which signal.

use super::Bus;
use crate::wording::quoted;

/// Pins 0 and 1 are the USB serial port; a Mega's last is 69.
pub const USABLE_PINS: std::ops::RangeInclusive<u8> = 2..=69;
pub const UNO_PIN_COUNT: u8 = 20;
/// No other bus defaults to pin 9, so that a P10 left plugged in is not enabled by accident.
const SPARE_PINS: [u8; 8] = [10, 8, 7, 6, 5, 4, 3, 2];

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PinError {
    #[error("there is no signal {} on this device; expected one of {known}", quoted(name))]
    UnknownSignal { name: String, known: String },
    #[error("{0} needs a pin from {first} to {last}; 0 and 1 are the USB serial port", first = USABLE_PINS.start(), last = USABLE_PINS.end())]
    Unusable(String),
    #[error("{0} and {1} are both on pin {2}")]
    Conflict(&'static str, &'static str, u8),
}

/// A bus's signals with their pins, in the order that the firmware's drivers take them.
#[derive(Debug, Clone, PartialEq)]
pub struct PinMap(pub Vec<(&'static str, u8)>);

impl PinMap {
    /// For an Uno. A P10's are those of the common DMD shields.
    pub fn default_for(bus: &Bus) -> Self {
        Self(match bus {
            Bus::Clocked(bus) => {
                let selects = bus.selects.iter().copied().zip(SPARE_PINS);
                [(bus.data, 11), (bus.clock, 13)].into_iter().chain(selects).collect()
            }
            Bus::Hub12(_) => {
                vec![("R", 11), ("CLK", 13), ("SCLK", 8), ("A", 6), ("B", 7), ("OE", 9)]
            }
            Bus::I2c(bus) => vec![(bus.data, 18), (bus.clock, 19)],
            Bus::Parallel(bus) => {
                let control =
                    [bus.strobe.zip(Some(12)), bus.mode.zip(Some(11))].into_iter().flatten();
                let data = SPARE_PINS[SPARE_PINS.len() - bus.data.len()..].iter().copied();
                control.chain(bus.data.iter().copied().zip(data)).collect()
            }
            Bus::Memory(_) => Vec::new(),
            Bus::Uart(bus) => vec![(bus.line, 2)],
        })
    }

    /// Returns the signal's own spelling. Conflicts are allowed here, so that two can be swapped.
    pub fn assign(&mut self, name: &str, pin: u8) -> Result<&'static str, PinError> {
        let Some(line) = self.0.iter_mut().find(|(signal, _)| signal.eq_ignore_ascii_case(name))
        else {
            let known: Vec<_> = self.0.iter().map(|(signal, _)| *signal).collect();
            return Err(PinError::UnknownSignal { name: name.to_owned(), known: known.join(", ") });
        };
        if !USABLE_PINS.contains(&pin) {
            return Err(PinError::Unusable(name.to_owned()));
        }
        line.1 = pin;
        Ok(line.0)
    }

    pub fn check(&self) -> Result<(), PinError> {
        for (index, &(signal, pin)) in self.0.iter().enumerate() {
            if let Some((other, _)) = self.0[..index].iter().find(|(_, taken)| *taken == pin) {
                return Err(PinError::Conflict(other, signal, pin));
            }
        }
        Ok(())
    }
}

/// As printed on an Uno.
pub fn pin_label(pin: u8) -> String {
    if (14..UNO_PIN_COUNT).contains(&pin) { format!("A{}", pin - 14) } else { format!("D{pin}") }
}

/// From `7`, `D7` or an Uno's `A0` to `A5`.
pub fn parse_pin(text: &str) -> Option<u8> {
    let labelled = USABLE_PINS.into_iter().find(|&pin| pin_label(pin).eq_ignore_ascii_case(text));
    labelled.or_else(|| text.parse().ok())
}

//! Hands out the pins that the display leaves free.

use super::SourceError;
use super::kinds::{AUTOMATIC, Setting};
use crate::controller::Controller;
use crate::device::Setup;
use crate::wire::{Bus, I2c};

/// Both clock chips answer to it.
const CHIP_ADDRESS: u8 = 0x68;

/// What a pin is wanted for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Use {
    Button,
    Analog,
    /// A thermometer's one wire.
    Data,
    Sda,
    Scl,
}

impl Use {
    /// All that could serve, whether or not they are free.
    pub fn pins_of(self, controller: &Controller) -> Vec<u8> {
        let pins = controller.usable_pins();
        match self {
            Self::Analog => controller.analog_pins.to_vec(),
            Self::Button => pins.filter(|pin| !controller.lack_pull_ups.contains(pin)).collect(),
            Self::Data | Self::Sda | Self::Scl => pins.collect(),
        }
    }
}

struct Holder {
    pin: u8,
    name: String,
    /// What else may have this pin too.
    shared_with: Option<Use>,
}

pub(super) struct Pins {
    controller: &'static Controller,
    holders: Vec<Holder>,
    /// Pins of another board, and those that stand in for them.
    pub stand_ins: Vec<(String, u8)>,
}

impl Pins {
    pub fn beside(setup: &Setup) -> Self {
        let (bus, controller) = (setup.display.bus(), setup.controller);
        let can_share = matches!(bus, Bus::I2c(I2c { is_addressed: true, .. }))
            && setup.frame_shape().iter().all(|transfer| transfer.select != Some(CHIP_ADDRESS));
        let mut shared = [Use::Sda, Use::Scl].into_iter().filter(|_| can_share);
        let holders = setup.pin_map().0.into_iter().map(|(signal, pin)| Holder {
            pin,
            name: format!("the display's {signal}"),
            shared_with: shared.next(),
        });
        let of_spi = controller.spi_pins().filter(|_| matches!(bus, Bus::Hub12(_)));
        let of_spi = of_spi.map(|pin| Holder {
            pin,
            name: "the display's SPI".to_owned(),
            shared_with: None,
        });
        Self { controller, holders: holders.chain(of_spi).collect(), stand_ins: Vec::new() }
    }

    /// Whether a clock chip has this pin from the display.
    pub fn is_shared(&self, pin: u8) -> bool {
        self.holders.iter().filter(|holder| holder.pin == pin).count() > 1
    }

    /// `None` where the text names no pin of this board.
    pub fn take_named(
        &mut self,
        (setting, usage): (&Setting, Use),
        text: &str,
        owner: &str,
    ) -> Result<Option<u8>, SourceError> {
        let controller = self.controller;
        let Ok(pin) = controller.parse_pin(text) else { return Ok(None) };
        let (label, able) = (controller.label(pin), self.able(usage)?);
        if usage == Use::Analog && !able.contains(&pin) {
            let known = Vec::from_iter(able.iter().map(|&pin| controller.label(pin))).join(", ");
            return Err(SourceError::NotAnalog {
                pin: label,
                controller: controller.a_name,
                known,
            });
        } else if !able.contains(&pin) {
            controller.check_pin(setting.name(), pin)?;
            return Err(SourceError::NoPullUp(label));
        }
        // One button may work on several values, but does one thing to each.
        let is_in_the_way = |holder: &&Holder| {
            holder.pin == pin && (holder.shared_with != Some(usage) || holder.name == owner)
        };
        if let Some(holder) = self.holders.iter().find(is_in_the_way) {
            return Err(SourceError::Taken {
                label: setting.name(),
                pin: label,
                holder: holder.name.clone(),
            });
        }
        Ok(Some(self.hold(pin, usage, owner)))
    }

    /// For one that is automatic, or another board's.
    pub fn take_free(
        &mut self,
        (setting, usage): (&Setting, Use),
        text: &str,
        owner: &str,
    ) -> Result<u8, SourceError> {
        let controller = self.controller;
        let earlier =
            self.stand_ins.iter().find(|(named, _)| named == text && usage == Use::Button);
        let of_display =
            self.holders.iter().find(|own| own.shared_with == Some(usage) && usage != Use::Button);
        let is_free = |pin: &u8| self.holders.iter().all(|holder| holder.pin != *pin);
        let [sda, scl] = controller.i2c_pins();
        let own_bus = match usage {
            Use::Sda if is_free(&scl) => Some(sda),
            Use::Scl if self.holders.iter().any(|own| own.pin == sda && own.name == owner) => {
                Some(scl)
            }
            _ => None,
        };
        let free = self.able(usage)?.into_iter().filter(is_free);
        let plainest = free.min_by_key(|&pin| (Some(pin) != own_bus, controller.awkwardness(pin)));
        let pin = earlier.map(|&(_, pin)| pin).or(of_display.map(|holder| holder.pin)).or(plainest);
        let pin = pin.ok_or(SourceError::NoFreePin {
            label: setting.name(),
            controller: controller.a_name,
        })?;
        if text != AUTOMATIC && earlier.is_none() {
            self.stand_ins.push((text.to_owned(), pin));
        }
        Ok(self.hold(pin, usage, owner))
    }

    fn able(&self, usage: Use) -> Result<Vec<u8>, SourceError> {
        let pins = usage.pins_of(self.controller);
        if pins.is_empty() { Err(SourceError::NoAnalog(self.controller.a_name)) } else { Ok(pins) }
    }

    fn hold(&mut self, pin: u8, usage: Use, owner: &str) -> u8 {
        let shared_with = (usage == Use::Button).then_some(usage);
        self.holders.push(Holder { pin, name: owner.to_owned(), shared_with });
        pin
    }
}

//! How a display is wired to its controller.

use super::Setup;
use crate::controller::{Controller, MEGA, PinError, UNO, UNO_R4};
use crate::wire::signal::HUB12_ENABLE;
use crate::wire::{Bus, PinMap};

impl Setup {
    /// False for analog drivers and plain bitmaps, which no controller can drive.
    pub fn has_pins(&self) -> bool {
        !matches!(self.display.bus(), Bus::Memory(_))
    }

    /// Whether it is the controller's own matrix.
    pub fn is_built_in(&self) -> bool {
        self.display.bus() == Bus::BUILT_IN
    }

    /// Whether a sketch or a bridge can show it.
    pub fn can_be_driven(&self) -> bool {
        self.has_pins() || self.is_built_in()
    }

    /// With another controller, unless it is part of its own. Pins that were moved stay so only if they mean the same there.
    pub fn on(&self, controller: &'static Controller) -> Self {
        let controller = if self.is_built_in() { &UNO_R4 } else { controller };
        let mut setup = Self { controller, ..self.clone() };
        setup.moved_pins.retain(|&(_, pin)| {
            controller.has_labels_of(self.controller) && controller.objection_to(pin).is_none()
        });
        setup
    }

    /// For pins that were chosen with no controller named: an Uno's, and above those a Mega's.
    pub fn with_uno_or_mega_pins(&self, moved: &[(String, u8)]) -> Self {
        let mut moved_pins = moved.to_vec();
        moved_pins.retain(|&(_, pin)| MEGA.objection_to(pin).is_none());
        let mut setup = Self { moved_pins, ..self.on(&UNO) };
        if setup.moved_pins.iter().any(|&(_, pin)| UNO.objection_to(pin).is_some()) {
            let wired = setup.pin_map().0;
            setup.controller = &MEGA;
            for (signal, pin) in wired {
                setup.put_pin(signal, pin);
            }
        }
        setup
    }

    /// Two signals may share a pin until they are checked, so that they can be swapped.
    pub fn move_pin(&mut self, name: &str, pin: u8) -> Result<(), PinError> {
        let signals = self.display.bus().signals();
        let Some(signal) = signals.iter().find(|signal| signal.eq_ignore_ascii_case(name)) else {
            return Err(PinError::UnknownSignal { name: name.into(), known: signals.join(", ") });
        };
        self.controller.check_pin(signal, pin)?;
        self.put_pin(signal, pin);
        Ok(())
    }

    fn put_pin(&mut self, signal: &str, pin: u8) {
        self.moved_pins.retain(|(moved, _)| moved != signal);
        self.moved_pins.push((signal.to_owned(), pin));
    }

    /// A signal that these settings do not have keeps its pin for when it is back.
    pub fn pin_map(&self) -> PinMap {
        let mut pin_map = self.controller.default_pins(&self.display.bus());
        for (signal, pin) in &mut pin_map.0 {
            let moved = self.moved_pins.iter().rfind(|(name, _)| name.eq_ignore_ascii_case(signal));
            *pin = moved.map_or(*pin, |&(_, moved)| moved);
        }
        pin_map
    }

    /// The pins, if they are safe to drive.
    pub fn checked_pins(&self) -> Result<PinMap, PinError> {
        let pin_map = self.pin_map();
        self.controller.check_bus(&self.display.bus(), &pin_map)?;
        self.controller.check_pins(&pin_map).map(|()| pin_map)
    }

    /// What to draw: each signal, with its pin's label if it has one that is safe to drive. It is
    /// empty where the controller cannot be wired to this display.
    pub fn wires(&self) -> Vec<(&'static str, Option<String>)> {
        let controller = self.controller;
        if !controller.can_be_wired_to(&self.display.bus()) {
            return Vec::new();
        }
        let label = |pin| controller.objection_to(pin).is_none().then(|| controller.label(pin));
        self.pin_map().0.into_iter().map(|(signal, pin)| (signal, label(pin))).collect()
    }

    /// What else to know before wiring it up, a sentence or two each.
    pub fn wiring_advice(&self) -> Vec<String> {
        let controller = self.controller;
        let pins = self.pin_map();
        let supply = if controller.is_3v3 { "3.3 V" } else { "5 V" };
        let mut advice = Vec::new();
        if !controller.can_be_wired_to(&self.display.bus()) || self.is_built_in() {
            return advice;
        }
        if controller.is_3v3 {
            advice.push(match self.display.bus() {
                Bus::I2c(_) => "This board's pins take only 3.3 V. Power the display from 3.3 V, or put a two-way level shifter between.",
                _ => "This board's pins give 3.3 V, which a display on 5 V may not take as high. A 74HCT245 between them makes it sure.",
            }.to_owned());
        }
        if let (Bus::Hub12(bus), Some(&(_, enable))) =
            (self.display.bus(), pins.0.get(HUB12_ENABLE))
        {
            let idle = if bus.enable_active_high { "GND" } else { supply };
            advice.push(match controller.minds_pull(enable, !bus.enable_active_high) {
                false => format!("A 10 kΩ resistor from OE to {idle} keeps the panels dark while the controller starts."),
                true => format!("OE needs a 10 kΩ resistor to {idle}, which on {} could keep the board from starting: move OE to another pin first.", controller.label(enable)),
            });
        }
        if let Bus::Hub75(_) = self.display.bus() {
            advice.push(format!("A 10 kΩ resistor from OE to {supply} keeps the panels dark while the controller starts."));
        }
        advice.extend(controller.cautions(&pins));
        advice
    }
}

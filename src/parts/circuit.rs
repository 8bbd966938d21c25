//! How each part is wired: for the page's picture, and for a sketch's comments.

use super::kinds::Model;
use super::{Does, Part};
use crate::controller::Controller;
use crate::device::GROUND;
use crate::wording::decimal;

#[derive(Debug, Clone, PartialEq)]
pub struct Circuit {
    pub title: &'static str,
    pub wires: Vec<Wire>,
    /// Resistors from one of those wires to another, on the board's side of any that lies in them.
    pub across: Vec<([usize; 2], String)>,
    /// A sentence or two, or none.
    pub note: &'static str,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Wire {
    /// On the board.
    pub pin: String,
    /// Empty where it only reaches a resistor.
    pub leg: &'static str,
    pub through: Option<String>,
}

fn wire(pin: &str, leg: &'static str) -> Wire {
    Wire { pin: pin.to_owned(), leg, through: None }
}

impl Part {
    /// Of a sensor or a clock chip.
    pub fn circuit(&self, controller: &Controller) -> Circuit {
        let [pin, second] = self.pins.map(|pin| controller.label(pin));
        let own = if controller.is_3v3 { "3.3 V" } else { "5 V" };
        let three = |supply, [first, second, third]: [&'static str; 3]| {
            vec![wire(supply, first), wire(&pin, second), wire(GROUND, third)]
        };
        let circuit = |title, wires, across: &[([usize; 2], &str)], note| {
            let across = across.iter().map(|&(ends, ohms)| (ends, ohms.to_owned())).collect();
            Circuit { title, wires, across, note }
        };
        let kilohms = |key| format!("{} kΩ", decimal(1000.0 * self.choice.measure(key)));
        let (pull_up, pull_down) = (&[([0, 1], "4.7 kΩ")], &[([1, 2], "100 kΩ")]);
        let (digital, linear) = (["VDD", "DQ", "GND"], ["+Vs", "Vout", "GND"]);
        let missing = "The resistor lets the board tell that the sensor is missing.";
        match self.choice.kind.model {
            Model::Ds1820 if controller.is_3v3 => {
                let wires = [vec![wire(own, "")], three("5 V", digital)].concat();
                let note = "It needs more than 3.3 V, but its resistor must go to 3.3 V.";
                circuit("DS1820", wires, &[([0, 2], "4.7 kΩ")], note)
            }
            model @ (Model::Ds18b20 | Model::Ds1820) => {
                let title = if model == Model::Ds1820 { "DS1820" } else { "DS18B20" };
                circuit(
                    title,
                    three(own, digital),
                    pull_up,
                    "It needs all three wires, and a pin to itself.",
                )
            }
            Model::Lm35 => circuit("LM35", three("5 V", linear), pull_down, missing),
            Model::Tmp36 => circuit("TMP36", three(own, linear), pull_down, missing),
            Model::Potentiometer => {
                let mut wires = three(own, ["One end", "Wiper", "The other"]);
                wires[2].through =
                    Some(controller.analog_volts.map_or("470 Ω", |_| "1 kΩ").to_owned());
                let note = "Take one of 10 kΩ. The resistors let the board tell its low end from a loose wire.";
                circuit("Pot", wires, &[([1, 2], "1 MΩ")], note)
            }
            Model::Battery => {
                let plus = Wire { through: Some(kilohms("upper")), ..wire(&pin, "Plus") };
                let note = "Join the grounds and both resistors before the battery.";
                circuit(
                    "Battery",
                    vec![plus, wire(GROUND, "Minus")],
                    &[([0, 1], &kilohms("lower"))],
                    note,
                )
            }
            Model::Light => {
                circuit("LDR", three(own, ["One leg", "The other", ""]), &[([1, 2], "10 kΩ")], "")
            }
            model @ (Model::Ds3231 | Model::Ds1307) => circuit(
                if model == Model::Ds1307 { "DS1307" } else { "DS3231" },
                vec![
                    wire(&pin, "SDA"),
                    wire(own, "VCC"),
                    wire(&second, "SCL"),
                    wire(GROUND, "GND"),
                ],
                &[([0, 1], "4.7 kΩ"), ([1, 2], "4.7 kΩ")],
                "Most modules have these resistors already. The chip needs its battery.",
            ),
            Model::Analog | Model::Buttons | Model::Program => {
                circuit("Sensor", three(own, ["Supply", "Output", "GND"]), pull_down, missing)
            }
        }
    }
}

impl Circuit {
    /// Of one value's parts, or one control's. Its buttons are drawn as one.
    pub fn all(parts: &[Part], controller: &Controller) -> Vec<Self> {
        let (buttons, others): (Vec<_>, Vec<_>) =
            parts.iter().partition(|part| matches!(part.does, Does::Press(_)));
        let mut circuits = Vec::from_iter(others.iter().map(|part| part.circuit(controller)));
        if !buttons.is_empty() {
            let own = buttons
                .iter()
                .map(|part| wire(&controller.label(part.pins[0]), part.setting.label));
            let wires = own.chain([wire(GROUND, "Other legs")]).collect();
            let note = "Each button joins its pin to GND, and needs no resistor.";
            circuits.push(Self { title: "Buttons", wires, across: Vec::new(), note });
        }
        circuits
    }

    /// For those who cannot see the picture.
    pub fn spoken(&self) -> String {
        let wires = self.wires.iter().filter(|wire| !wire.leg.is_empty()).map(|wire| {
            let through = wire.through.as_ref().map(|ohms| format!(" through {ohms}"));
            let is_name = wire.leg.contains(' ') || wire.leg.len() > 4;
            let leg = if is_name { wire.leg.to_lowercase() } else { wire.leg.to_owned() };
            format!("{leg} to {}{}", wire.pin, through.unwrap_or_default())
        });
        let across = self.across.iter().map(|([from, to], ohms)| {
            format!("{ohms} from {} to {}", self.wires[*from].pin, self.wires[*to].pin)
        });
        format!("{}: {}", self.title, Vec::from_iter(wires.chain(across)).join(", "))
    }
}

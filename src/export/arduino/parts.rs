//! A sketch's buttons and sensors. Their code is the bridge's own.

use super::bus::{Kind, board_code, without_includes};
use super::class::Class;
use super::driver::Driver;
use crate::driver::Feature;
use crate::export::c_driver::{Runtime, lines};
use crate::export::template::fill;
use crate::parts::{Does, Form, Part, Use};
use crate::wire::NO_PIN;

const I2C_LINES: &str = include_str!("../../../bridge/ledwire_bridge/i2c_lines.h");
const SENSING: [&str; 5] = [
    include_str!("../../../bridge/ledwire_bridge/parts/list.h"),
    include_str!("../../../bridge/ledwire_bridge/parts/buttons.h"),
    include_str!("../../../bridge/ledwire_bridge/parts/thermometers.h"),
    include_str!("../../../bridge/ledwire_bridge/parts/clock_chip.h"),
    include_str!("../../../bridge/ledwire_bridge/parts/sensing.h"),
];
const INSTRUMENT: [&str; 2] = [
    include_str!("../../../bridge/ledwire_bridge/parts/kept.h"),
    include_str!("../../../bridge/ledwire_bridge/parts/instrument.h"),
];

impl Driver<'_> {
    /// On the board's own I2C pins, `Wire` reads a clock chip, so that other sensors can share them.
    pub fn has_chip_on_wire(&self) -> bool {
        self.tables.wiring.parts.iter().any(|part| self.is_on_wire(part))
    }

    fn is_on_wire(&self, part: &Part) -> bool {
        matches!(part.does, Does::KeepTime(_))
            && part.pins == self.document.setup.controller.i2c_pins()
    }

    /// Each of a part's pins that a sketch has a constant for, and its name.
    fn constants_of(&self, part: &Part) -> Vec<(u8, String)> {
        let keys = [part.setting.key, "scl"].map(|key| if key == "pin" { "input" } else { key });
        let name = |key| {
            Class::new(&self.api).pin_constant(&format!("{}_{key}", part.name().replace('-', "_")))
        };
        let pins = part
            .pins
            .into_iter()
            .zip(keys)
            .filter(|&(pin, _)| pin != NO_PIN && !self.is_on_wire(part));
        pins.map(|(pin, key)| (pin, name(key))).collect()
    }

    /// How each is wired, and its pins.
    pub fn part_constants(&self) -> String {
        let (controller, wiring) = (self.document.setup.controller, &self.tables.wiring);
        let mut text = Vec::new();
        for part in &wiring.parts {
            let is_button = matches!(part.does, Does::Press(_));
            let comment = if is_button {
                format!("a button from {} to GND", controller.label(part.pins[0]))
            } else {
                String::new()
            };
            if !is_button {
                let circuit = part.circuit(controller);
                text.push(format!("// {}.", circuit.spoken()));
                text.extend((!circuit.note.is_empty()).then(|| format!("// {}", circuit.note)));
            }
            text.extend(self.constants_of(part).into_iter().map(|(pin, name)| {
                format!(
                    "const uint8_t {name} = {pin};  // {}",
                    if is_button { comment.clone() } else { controller.label(pin) }
                )
            }));
        }
        text.extend(wiring.cautions.iter().map(|caution| format!("// {caution}")));
        text.extend(
            (!wiring.kept.is_empty())
                .then(|| "// It keeps values in the EEPROM, and takes all of that.".to_owned()),
        );
        text.iter()
            .map(|line| {
                format!("\n{}", line.replace(" kΩ", "k").replace(" MΩ", "M").replace(" Ω", " ohms"))
            })
            .collect()
    }

    pub fn part_includes(&self) -> String {
        let is_wanted = [
            self.has_chip_on_wire() && self.bus.kind != Kind::Wire,
            self.tables.has(Feature::KeptValues),
        ];
        let includes =
            ["#include <Wire.h>\n", "#include <avr/eeprom.h>\n"].into_iter().zip(is_wanted);
        includes.filter_map(|(line, is_wanted)| is_wanted.then_some(line)).collect()
    }

    pub fn part_code(&self, runtime: &Runtime) -> String {
        let (parts, has) = (&self.tables.wiring.parts, |feature| self.tables.has(feature));
        if self.tables.wiring.is_empty() {
            return String::new();
        }
        let mut shared = Vec::new();
        shared.extend(
            (matches!(self.bus.kind, Kind::Wire | Kind::BuiltIn) && !parts.is_empty())
                .then(board_code),
        );
        let is_by_hand = has(Feature::ClockChips) && !self.has_chip_on_wire();
        shared.extend(
            (is_by_hand && self.bus.kind != Kind::I2c).then(|| without_includes(I2C_LINES)),
        );
        let pins = parts.iter().map(|part| {
            let names = self.constants_of(part).into_iter().map(|(_, name)| name);
            format!("  {{{}}},", Vec::from_iter(names).join(", "))
        });
        // An analog input is never driven.
        let driven =
            parts.iter().filter(|part| !matches!(part.setting.form, Form::Pin(Use::Analog)));
        let driven =
            Vec::from_iter(driven.flat_map(|part| self.constants_of(part)).map(|(_, name)| name));
        let sensing = SENSING.iter().filter(|_| !parts.is_empty());
        let template = include_str!("parts.cpp.in")
            .replace("$SENSING", &lines(sensing.map(|code| code.to_string())))
            .replace("$INSTRUMENT", &INSTRUMENT.join("\n"));
        let values = [
            ("SHARED", shared.join("\n")),
            ("ASSERTIONS", super::wiring::assertions(&driven)),
            ("COUNT", parts.len().to_string()),
            ("PINS", lines(pins)),
        ];
        fill(&runtime.with_schema(&template), &values)
    }
}

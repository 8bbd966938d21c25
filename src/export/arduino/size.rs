//! About how much memory a driver takes. The figures are the least that cover avr-gcc's for a
//! thousand random documents, and a margin covers those that were not among them.

use ledwire_runtime::schema::header;
use ledwire_runtime::schema::limit::TEXT_LENGTH;

use super::bus::Kind;
use super::driver::Driver;
use crate::driver::Feature;
use crate::export::Fit;
use crate::export::c_driver::LONGEST_ARRAY;
use crate::field::Value;
use crate::wire;

/// The flash and RAM of a sketch that only sends, with its stack.
fn of_bus(kind: Kind) -> (usize, usize) {
    match kind {
        Kind::Clocked => (1450, 260),
        Kind::I2c => (2280, 240),
        Kind::Parallel => (1350, 230),
        Kind::BuiltIn | Kind::Hub75 | Kind::PicoPulsed | Kind::Pulsed => (1340, 230),
        Kind::Scanned => (1860, 260),
        Kind::TwoWire => (1210, 190),
        Kind::Uart => (1310, 220),
        Kind::Wire => (3100, 410),
    }
}

/// What a library takes beyond a sketch, whose pins the compiler knows.
fn for_given_pins(kind: Kind, pins: usize) -> usize {
    match kind {
        Kind::Wire => 0,
        Kind::Clocked | Kind::I2c => 590 + 22 * pins,
        Kind::Scanned => 330 + 22 * pins,
        _ => 70 + 22 * pins,
    }
}

fn flash_for(feature: Feature) -> usize {
    match feature {
        Feature::AnalogInputs => 900,
        Feature::Animation => 260,
        Feature::Blink => 80,
        Feature::Buttons => 1400,
        Feature::ClockChips => 2400,
        Feature::Clocks => 620,
        Feature::Colors => 50,
        Feature::Conditions => 330,
        Feature::Dates => 900,
        Feature::DaysLeft => 200,
        Feature::Digits => 460,
        Feature::Dimmer => 150,
        Feature::Drawings => 200,
        Feature::Figures => 90,
        Feature::Fingerprints => 120,
        Feature::Gauges => 620,
        Feature::Graphs => 700,
        Feature::Growth => 220,
        Feature::Histories => 520,
        Feature::Interruptions => 300,
        Feature::ItemConditions => 40,
        Feature::KeptValues => 1400,
        Feature::Kits => 380,
        Feature::Letters => 580,
        Feature::LightSensors => 250,
        Feature::Lines => 300,
        Feature::Marks => 150,
        Feature::Motion => 490,
        Feature::Names => 110,
        Feature::Night => 120,
        Feature::Numbers => 300,
        Feature::Patterns => 260,
        Feature::ScanLevels => 120,
        Feature::SceneConditions => 260,
        Feature::Scenes => 340,
        Feature::SummerTime => 520,
        Feature::TextFields => 320,
        Feature::Thermometers => 1800,
        Feature::Time => 290,
        Feature::Transitions => 690,
        Feature::UnsetClocks => 40,
        // The margin covers the rest, which a test checks against the compiler.
        _ => 0,
    }
}

/// The flash and RAM of `Wire`, for a clock chip alone.
const WIRE: (usize, usize) = (1700, 220);

/// The example's constants need none of it, but a program's readings do.
const FLOAT_FLASH: usize = 930;

impl Driver<'_> {
    fn code_flash(&self) -> usize {
        let Self { tables, bus, api, .. } = self;
        // With one item, the compiler reads its records itself.
        let reads_records = !tables.is_one_item;
        let parts = [
            (true, of_bus(bus.kind).0 + 55 * api.setters.len()),
            (true, tables.features_beside_readout().iter().map(flash_for).sum()),
            (tables.readout.is_some(), 120),
            (self.has_chip_on_wire() && bus.kind != Kind::Wire, WIRE.0),
            (reads_records, 600),
            (reads_records && tables.has(Feature::Motion), 600),
            (tables.header[header::PLANES] > 1, 90),
            (bus.config.driver == wire::Driver::Rows, 300),
            (bus.kind != Kind::Scanned && bus.has_long_counts(), 240),
            (self.is_library, for_given_pins(bus.kind, bus.pin_places().len())),
        ];
        let code: usize =
            parts.into_iter().map(|(is_there, bytes)| usize::from(is_there) * bytes).sum();
        // Tables in parts have links of 32 bits, which all code is longer for.
        let percent = if tables.body.len() > LONGEST_ARRAY { 145 } else { 106 };
        code * percent / 100 + if self.has_floats() { FLOAT_FLASH } else { 0 }
    }

    pub fn fit(&self) -> Fit {
        let tables = &self.tables;
        let (_, ram) = of_bus(self.bus.kind);
        let texts = tables.spelt_texts.len() * (TEXT_LENGTH + 1);
        // The example's own strings.
        let samples: usize = tables
            .values
            .iter()
            .map(|value| if let Value::Text(text) = &value.sample { text.len() } else { 0 })
            .sum();
        let frames = tables.full_bytes * self.bus.config.driver.copies();
        let (core_flash, core_ram) = self.document.setup.controller.beyond_an_uno;
        Fit {
            flash: self.code_flash()
                + core_flash
                + tables.body.len()
                + self.bus.script.refresh.end
                + texts
                + samples,
            ram: ram
                + core_ram
                + frames
                + texts
                + samples
                + 4 * tables.points
                + usize::from(!tables.wiring.is_empty()) * (50 + 8 * tables.wiring.parts.len())
                + usize::from(self.has_chip_on_wire() && self.bus.kind != Kind::Wire) * WIRE.1
                + 10 * (tables.numbers.len() + tables.most_lines),
            controller: self.document.setup.controller,
            heap: None,
        }
    }
}

//! An Uno's flash cannot hold all of the bridge and a playlist too. So its plain bridge plays no
//! dates, conditions, gauges or parts, and scans only P10s; each edition has some of those for one kind of display.

use ledwire_runtime::schema::Feature::{self, *};
use ledwire_runtime::schema::Features;

use crate::device::Family;
use crate::document::Document;
use crate::driver::Tables;
use crate::wire::{Bus, Driver};

/// A name, and the features that it goes without.
type Choice = (&'static str, &'static [Feature]);

const DISPLAYS: [(Choice, &[Driver]); 6] = [
    (("p10", &[Digits, WideDigits, Marks, Codes, Colors, Dimmer]), &[Driver::Hub12]),
    (("matrix", &[Digits, WideDigits, Marks, Codes, Colors]), &[Driver::Clocked, Driver::I2c]),
    (
        ("digits", &[Letters, Kits, Lines, Colors, Graphs]),
        &[Driver::Clocked, Driver::I2c, Driver::Parallel, Driver::Uart, Driver::Pulsed],
    ),
    (("color", &[Digits, WideDigits, Marks, Codes]), &[Driver::Clocked, Driver::Pulsed]),
    (
        ("panels", &[Digits, WideDigits, Marks, Codes, Colors, Dimmer]),
        &[Driver::Hub12, Driver::Rows],
    ),
    (
        ("scanned-digits", &[Letters, Kits, Lines, WideDigits, Codes, Colors, Dimmer, Graphs]),
        &[Driver::Hub12, Driver::Rows],
    ),
];

/// From the one that leaves the most room.
#[rustfmt::skip]
const JOBS: [Choice; 4] = [
    ("dates", &[Gauges, Graphs, Histories, KeptValues, Buttons, AnalogInputs, LightSensors, Thermometers, ClockChips]),
    ("shop", &[Gauges, Graphs, Histories, KeptValues, Buttons, AnalogInputs, LightSensors]),
    ("meter", &[Dates, Names, DaysLeft, SummerTime, ClockChips]),
    ("clock", &[Gauges, Graphs, Histories, KeptValues]),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Edition {
    display: usize,
    job: usize,
}

fn among(features: Features, listed: &[Feature]) -> Features {
    listed.iter().copied().filter(|&feature| features.has(feature)).collect()
}

impl Edition {
    /// `None` where the plain bridge will do, and where none will.
    pub fn for_document(document: &Document) -> Option<Self> {
        let (setup, bus) = (&document.setup, document.setup.display.bus());
        let scans_rows = matches!(&bus, Bus::Hub12(own) if !own.is_plain());
        // The live link needs no tables, but it does need the bus.
        let features = Tables::with_parts(document)
            .map(|tables| tables.features)
            .ok()
            .or(scans_rows.then(Features::default))?;
        let display = match setup.device.family {
            Family::Digits if scans_rows => 5,
            _ if scans_rows => 4,
            Family::Digits | Family::Bar => 2,
            Family::Matrix if setup.extent().is_rgb() => 3,
            Family::Matrix => usize::from(!bus.is_scanned()),
        };
        let job = JOBS
            .iter()
            .position(|(_, lacks)| among(features, lacks).is_empty())
            .or(scans_rows.then_some(0))?;
        (scans_rows || features.iter().any(|own| own as u8 >= Dates as u8))
            .then_some(Self { display, job })
    }

    /// Two sets of these features that no edition has together.
    pub(super) fn clash(features: Features) -> Option<[Features; 2]> {
        let [.., meter, clock] = JOBS.map(|(_, lacks)| among(features, lacks));
        (!meter.is_empty() && !clock.is_empty()).then_some([meter, clock])
    }

    /// Of its image in bridge/uno.
    pub fn name(self) -> String {
        format!("{}-{}", DISPLAYS[self.display].0.0, JOBS[self.job].0)
    }

    /// The macros that make it of the bridge's source, and their values.
    pub fn macros(self) -> [(&'static str, String); 2] {
        let ((_, lacks), drivers) = DISPLAYS[self.display];
        let lacks = lacks.iter().chain(JOBS[self.job].1).copied().collect();
        let buses: u8 = drivers.iter().map(|&driver| 1 << driver as u8).sum();
        [
            ("LEDWIRE_BUSES", format!("{buses:#04x}")),
            ("LEDWIRE_FEATURES", format!("{:#x}ULL", Features::KNOWN.without(lacks).0)),
        ]
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
impl Edition {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..DISPLAYS.len())
            .flat_map(|display| (0..JOBS.len()).map(move |job| Self { display, job }))
    }
}

/// A list that was out of date is replaced, and the test fails once to say so.
#[test]
#[cfg(not(target_arch = "wasm32"))]
fn the_firmware_is_built_from_these_editions() {
    let line = |edition: Edition| {
        let flags = edition.macros().map(|(name, value)| format!(" -D{name}={value}"));
        format!("{}{}\n", edition.name(), flags.concat())
    };
    let list = String::from_iter(Edition::all().map(line));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/bridge/editions.txt");
    if std::fs::read_to_string(path).ok().as_ref() != Some(&list) {
        std::fs::write(path, list).unwrap();
        panic!("bridge/editions.txt has been written again: run scripts/firmware");
    }
}

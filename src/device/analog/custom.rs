//! Drivers whose thresholds are fixed inside the chip: the TL480, and one that the user describes.

use super::{Design, Driver, MODE, decimal, schematic, thresholds};
use crate::device::hp_array::{ARRAY, Arrays};
use crate::device::level::LevelBar;
use crate::device::{Choice, Device, Display, Family, Kind, Pin, Setting, Settings};

pub static TL480: Device = Device {
    id: "tl480",
    name: "TL480, analog in 2 dB steps",
    summary: "The note's audio VU meter: ten steps from 203 mV",
    family: Family::Bar,
    settings: &[LED_CURRENT, SUPPLY, ARRAY],
    assumptions: &[
        "Ten steps from 203 mV end at 1.61 V. The note also speaks of 2.0 V full scale; its figure, which was not seen, may have a divider.",
    ],
    build: |settings| {
        build(
            settings,
            "TL480",
            thresholds((0..10).map(|step| 203.0 * 10_f64.powf(0.1 * f64::from(step)))),
        )
    },
};

pub static CUSTOM: Device = Device {
    id: "analog",
    name: "Custom analog driver",
    summary: "Any row of comparators, on a linear or a logarithmic scale",
    family: Family::Bar,
    settings: &[ELEMENTS, SCALE, FIRST, STEP, STEP_DB, MODE, LED_CURRENT, SUPPLY, ARRAY],
    assumptions: &[],
    build: |settings| {
        let value = |setting| f64::from(settings.number(setting));
        let threshold = |step: u32| match settings.choice(&SCALE) {
            "log" => value(&FIRST) * 10_f64.powf(f64::from(step) * value(&STEP_DB) / 2000.0),
            _ => value(&FIRST) + f64::from(step) * value(&STEP),
        };
        build(settings, "Driver", thresholds((0..settings.number(&ELEMENTS)).map(threshold)))
    },
};

const ELEMENTS: Setting = Setting::number("elements", "Elements", [3, 10, 40], "");
const SCALE: Setting = Setting::new(
    "scale",
    "Scale",
    Kind::Choice(&[Choice::new("linear", "Linear"), Choice::new("log", "Logarithmic")]),
);
const FIRST: Setting = Setting::number("first", "First threshold", [1, 200, 10_000], "mV");
const STEP: Setting =
    Setting::number("step", "Step", [1, 200, 1000], "mV").applies_when("scale", "linear");
const STEP_DB: Setting =
    Setting::number("step-db", "Step", [10, 300, 1000], "0.01 dB").applies_when("scale", "log");
const LED_CURRENT: Setting = Setting::number("led-current", "LED current", [1, 10, 50], "mA");
const SUPPLY: Setting = Setting::number("supply", "LED supply", [3000, 12_000, 30_000], "mV");

fn build(settings: &Settings, name: &'static str, thresholds: Vec<u32>) -> Box<dyn Display> {
    let (elements, fills) = (thresholds.len(), settings.choice(&MODE) == "bar");
    let (supply, led_current) = (settings.number(&SUPPLY), settings.number(&LED_CURRENT));
    let (milliamps, top) =
        (led_current * if fills { elements as u32 } else { 1 }, thresholds[elements - 1]);
    let design = Design {
        figures: vec![(
            "Power".to_owned(),
            format!(
                "{} mW for the LEDs, at {milliamps} mA with the bar at its top",
                supply * milliamps / 1000
            ),
        )],
        warnings: (top > supply)
            .then(|| format!("the last threshold, {} V, is above the supply", decimal(top.into())))
            .into_iter()
            .collect(),
        schematic: schematic::plain(name, elements, &format!("{} V", decimal(supply.into()))),
        thresholds,
    };
    Box::new(Driver {
        design,
        bar: LevelBar { elements, fills },
        arrays: Arrays::new(elements, settings),
        pins: vec![
            Pin::new("", "A", "The input"),
            Pin::new("", "Q1 and up", "Low when lit; to the cathodes"),
        ],
        led_milliamps: led_current as f32,
        in_series: 1,
    })
}

//! Drivers whose thresholds are fixed inside the chip: the TL480, and one that the user describes.

use super::{Design, Driver, decimal, schematic, thresholds};
use crate::device::hp_array::{ARRAY, Arrays};
use crate::device::level::LevelBar;
use crate::device::{Device, Display, Family, Pin, Settings, Typed, choices};

pub static TL480: Device = Device {
    id: "tl480",
    name: "TL480, analog in 2 dB steps",
    summary: "The note's audio VU meter: ten steps from 203 mV",
    family: Family::Bar,
    settings: &[LED_CURRENT.setting, SUPPLY.setting, ARRAY.setting],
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
    settings: &[
        ELEMENTS.setting,
        SCALE.setting,
        FIRST.setting,
        STEP.setting,
        STEP_DB.setting,
        MODE.setting,
        LED_CURRENT.setting,
        SUPPLY.setting,
        ARRAY.setting,
    ],
    assumptions: &[],
    build: |settings| {
        let value = |setting| f64::from(settings.get(setting));
        let threshold = |step: u32| match settings.get(SCALE) {
            Scale::Logarithmic => {
                value(FIRST) * 10_f64.powf(f64::from(step) * value(STEP_DB) / 2000.0)
            }
            Scale::Linear => value(FIRST) + f64::from(step) * value(STEP),
        };
        build(settings, "Driver", thresholds((0..settings.get(ELEMENTS)).map(threshold)))
    },
};

choices! {
    enum Mode {
        Bar = ("bar", "Bar"),
        Dot = ("dot", "Dot"),
    }
}

const MODE: Typed<Mode> = Typed::choice("mode", "Circuit");
const ELEMENTS: Typed<u32> = Typed::number("elements", "Elements", 3..=40, 10, "");

choices! {
    enum Scale {
        Linear = ("linear", "Linear"),
        Logarithmic = ("log", "Logarithmic"),
    }
}

const SCALE: Typed<Scale> = Typed::choice("scale", "Scale");
const FIRST: Typed<u32> = Typed::number("first", "First threshold", 1..=10_000, 200, "mV");
const STEP: Typed<u32> = Typed::number("step", "Step", 1..=1000, 200, "mV")
    .applies_when(|settings| settings.get(SCALE) == Scale::Linear);
const STEP_DB: Typed<u32> = Typed::number("step-db", "Step", 10..=1000, 300, "0.01 dB")
    .applies_when(|settings| settings.get(SCALE) == Scale::Logarithmic);
const LED_CURRENT: Typed<u32> = Typed::number("led-current", "LED current", 1..=50, 10, "mA");
const SUPPLY: Typed<u32> = Typed::number("supply", "LED supply", 3000..=30_000, 12_000, "mV");

fn build(settings: &Settings, name: &'static str, thresholds: Vec<u32>) -> Box<dyn Display> {
    let elements = thresholds.len();
    let fills = settings.get(MODE) == Mode::Bar;
    let supply = settings.get(SUPPLY);
    let led_current = settings.get(LED_CURRENT);
    let milliamps = led_current * if fills { elements as u32 } else { 1 };
    let top = thresholds[elements - 1];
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

//! National's LM3914, LM3915 and LM3916: ten comparators behind an adjustable 1.25 V reference.

use super::resistors::{REFERENCE, References, Series, ohms};
use super::schematic::{self, Stage};
use super::{Design, Driver, decimal, thresholds};
use crate::device::hp_array::{ARRAY, Arrays};
use crate::device::level::LevelBar;
use crate::device::{Device, Display, Family, Pin, Setting, Settings, Typed, choices};

const SETTINGS: &[Setting] = &[
    CHIPS.setting,
    MODE.setting,
    FULL_SCALE.setting,
    LED_CURRENT.setting,
    RESISTORS.setting,
    SUPPLY.setting,
    SERIES_SUPPLY.setting,
    LED_VOLTAGE.setting,
    CHIP_LIMIT.setting,
    ARRAY.setting,
];
const SCHEMATIC: &str = "The schematic follows the note's text and the chip's usual pinout; the note's figures were not seen.";

const fn device(
    id: &'static str,
    name: &'static str,
    summary: &'static str,
    build: fn(&Settings) -> Box<dyn Display>,
) -> Device {
    Device {
        id,
        name,
        summary,
        family: Family::Bar,
        settings: SETTINGS.split_at(1).1,
        assumptions: &[SCHEMATIC],
        build,
    }
}

pub static LM3914: Device = Device {
    settings: SETTINGS,
    ..device(
        "lm3914",
        "LM3914, analog and linear",
        "Ten equal steps a chip, and up to four chips in cascade",
        |settings| build(settings, "LM3914", |step| f64::from(step) / 10.0),
    )
};

pub static LM3915: Device =
    device("lm3915", "LM3915, analog in 3 dB steps", "From −27 dB to full scale", |settings| {
        build(settings, "LM3915", |step| from_decibels(3.0 * f64::from(step - 10)))
    });

pub static LM3916: Device = Device {
    assumptions: &[
        "The steps are −20, −10, −7, −5, −3, −1, 0, +1, +2 and +3 VU. The data sheet's own table was not seen.",
        SCHEMATIC,
    ],
    ..device(
        "lm3916",
        "LM3916, analog VU meter",
        "From −20 to +3 VU, which is full scale",
        |settings| {
            build(settings, "LM3916", |step| {
                from_decibels(
                    [-20.0, -10.0, -7.0, -5.0, -3.0, -1.0, 0.0, 1.0, 2.0, 3.0][step as usize - 1]
                        - 3.0,
                )
            })
        },
    )
};

const CHIPS: Typed<u32> = Typed::number("chips", "Chips in cascade", 1..=4, 1, "");

choices! {
    enum Mode {
        Bar = ("bar", "Bar"),
        Dot = ("dot", "Dot"),
        Series = ("series", "Low-power bar, LEDs in series"),
    }
}

const MODE: Typed<Mode> = Typed::choice("mode", "Circuit");
const FULL_SCALE: Typed<u32> = Typed::number("full-scale", "Full scale", 1250..=20_000, 5000, "mV");
const LED_CURRENT: Typed<u32> = Typed::number("led-current", "LED current", 2..=30, 10, "mA");
const RESISTORS: Typed<Series> = Typed::choice("resistors", "Simulate with");
const SUPPLY: Typed<u32> = Typed::number("supply", "Supply", 3000..=25_000, 6800, "mV")
    .applies_when(|settings| settings.get(MODE) != Mode::Series);
const SERIES_SUPPLY: Typed<u32> =
    Typed::number("series-supply", "Supply", 3000..=25_000, 24_000, "mV")
        .applies_when(|settings| settings.get(MODE) == Mode::Series);
const LED_VOLTAGE: Typed<u32> =
    Typed::number("led-voltage", "LED forward voltage", 1200..=4000, 2000, "mV")
        .assumed("The note gives none; take it from your LEDs' data sheet.");
const CHIP_LIMIT: Typed<u32> = Typed::number("chip-limit", "Warn above", 100..=2000, 600, "mW")
    .assumed("What a chip may dissipate depends on its package and the room's temperature; this is a cautious figure.");

/// In milliamps, millivolts and ohms.
const STANDBY_CURRENT: f64 = 6.1;
const HEADROOM: f64 = 1500.0;
const DIVIDER_OHMS: f64 = 12_000.0;

fn from_decibels(decibels: f64) -> f64 {
    10_f64.powf(decibels / 20.0)
}

fn build(settings: &Settings, name: &'static str, share: fn(i32) -> f64) -> Box<dyn Display> {
    let value = |setting| f64::from(settings.get(setting));
    let chips = settings.get(CHIPS);
    let mode = settings.get(MODE);
    let full_scale = value(FULL_SCALE);
    let references = |series| References::new(series, value(LED_CURRENT), full_scale, chips);
    let chosen = references(settings.get(RESISTORS));
    let tops = chosen.outputs();
    let led_current = chosen.led_current();
    let spans = [0.0].into_iter().chain(tops.clone()).zip(tops.clone());
    let steps =
        spans.flat_map(|(low, high)| (1..=10).map(move |step| low + (high - low) * share(step)));

    let supply = value(if mode == Mode::Series { SERIES_SUPPLY } else { SUPPLY });
    let led_voltage = value(LED_VOLTAGE);
    let count = f64::from(chips);
    let currents = if mode == Mode::Bar { 10.0 } else { 1.0 };
    let all_currents = if mode == Mode::Dot { 1.0 } else { currents * count };
    let total = supply * (all_currents * led_current + count * STANDBY_CURRENT) / 1000.0;
    let in_chip = (supply * STANDBY_CURRENT
        + (supply - led_voltage).max(0.0) * currents * led_current)
        / 1000.0;
    let divider = (10_000.0 * tops[0] / DIVIDER_OHMS / 100.0).round() * 100.0;
    let figures = [
        ("Exact", references(Series::Exact).describe(full_scale)),
        ("E96", references(Series::E96).describe(full_scale)),
        ("E24", references(Series::E24).describe(full_scale)),
        ("Power", format!("{} mW in all, with the bar at its top", total.round() as u32)),
        ("In a chip", format!("{} mW at most", in_chip.round() as u32)),
        (
            "Divider",
            format!(
                "Fed from REF OUT, it adds about {} mA to each LED. The note's formula, and these figures, leave that out.",
                decimal(divider)
            ),
        ),
    ];

    let top = tops[tops.len() - 1];
    let string = if mode == Mode::Series { 10.0 * led_voltage } else { led_voltage };
    let warnings = [
        (supply < top + HEADROOM).then(|| {
            format!(
                "a full scale of {} V needs a supply of {} V or more",
                decimal(top),
                decimal(top + HEADROOM)
            )
        }),
        (supply <= string).then(|| {
            format!("the LEDs take {} V, which leaves the outputs no headroom", decimal(string))
        }),
        (full_scale < REFERENCE * count).then(|| {
            format!(
                "each chip spans at least 1.25 V, so full scale should be {} V or more",
                decimal(REFERENCE * count)
            )
        }),
        (in_chip > value(CHIP_LIMIT)).then(|| {
            format!(
                "a chip dissipates up to {} mW; lower the supply or the LED current",
                in_chip.round() as u32
            )
        }),
    ];
    let stage = |(index, (&r2, &top)): (usize, (&f64, &f64))| Stage {
        name,
        r1: ohms(chosen.r1),
        r2: ohms(r2),
        top: format!("{} V", decimal(top)),
        mode_to: match mode {
            Mode::Bar => "V+",
            Mode::Dot if index + 1 < tops.len() => "next pin 1",
            _ => "pin 11",
        },
    };
    let stages: Vec<Stage> = chosen.r2.iter().zip(&tops).enumerate().map(stage).collect();
    let design = Design {
        thresholds: thresholds(steps),
        figures: figures.map(|(label, text)| (label.to_owned(), text)).into(),
        warnings: warnings.into_iter().flatten().collect(),
        schematic: schematic::lm391x(
            &stages,
            &format!("{} V", decimal(supply)),
            mode == Mode::Series,
        ),
    };
    let elements = design.thresholds.len();
    Box::new(Driver {
        design,
        bar: LevelBar { elements, fills: mode != Mode::Dot },
        arrays: Arrays::new(elements, settings),
        pins: vec![
            Pin::new("5", "SIG", "The input"),
            Pin::new("6, 4", "RHI, RLO", "The top and the bottom of the scale"),
            Pin::new(
                "7, 8",
                "REF OUT, ADJ",
                "1.25 V apart; R1 sets the LED current, and R2 the scale",
            ),
            Pin::new("9", "MODE", "To V+ for a bar, or to pin 11 for a dot"),
            Pin::new("1, 18 to 10", "LED 1 to 10", "Cathodes"),
            Pin::new("3, 2", "V+, V−", "Supply"),
        ],
        led_milliamps: led_current as f32,
        in_series: if mode == Mode::Series { 10 } else { 1 },
    })
}

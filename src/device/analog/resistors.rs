//! R1 and R2, which set an LM391x's full scale and LED current.

use super::decimal;
use crate::device::choices;

choices! {
    pub enum Series {
        Exact = ("exact", "Exact resistors"),
        E96 = ("e96", "E96 resistors"),
        E24 = ("e24", "E24 resistors"),
    }
}

/// In millivolts and milliamps, which make ohms when multiplied by 1,000.
pub const REFERENCE: f64 = 1250.0;
const ADJUST_CURRENT: f64 = 0.075;
const E24: [u16; 25] = [
    100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300, 330, 360, 390, 430, 470, 510, 560,
    620, 680, 750, 820, 910, 1000,
];

fn nearest(series: Series, ohms: f64) -> f64 {
    if series == Series::Exact || ohms < 1.0 {
        return ohms;
    }
    let decade = 10_f64.powf(ohms.log10().floor() - 2.0);
    let e96 = (0..=96).map(|index| (100.0 * 10_f64.powf(f64::from(index) / 96.0)).round());
    let values: Vec<f64> =
        if series == Series::E24 { E24.map(f64::from).into() } else { e96.collect() };
    values
        .into_iter()
        .map(|value| value * decade)
        .min_by(|a, b| (a - ohms).abs().total_cmp(&(b - ohms).abs()))
        .unwrap_or(ohms)
}

/// Each chip's REF OUT is set, from ground, to the top of its own ten steps.
pub struct References {
    pub r1: f64,
    pub r2: Vec<f64>,
}

impl References {
    pub fn new(series: Series, led_current: f64, full_scale: f64, chips: u32) -> Self {
        let r1 = nearest(series, 10.0 * REFERENCE / led_current);
        let r2 = |chip| {
            (full_scale * f64::from(chip) / f64::from(chips) - REFERENCE).max(0.0)
                / (REFERENCE / r1 + ADJUST_CURRENT)
        };
        Self { r1, r2: (1..=chips).map(|chip| nearest(series, r2(chip))).collect() }
    }

    pub fn outputs(&self) -> Vec<f64> {
        self.r2.iter().map(|r2| REFERENCE * (1.0 + r2 / self.r1) + ADJUST_CURRENT * r2).collect()
    }

    pub fn led_current(&self) -> f64 {
        10.0 * REFERENCE / self.r1
    }

    pub fn describe(&self, full_scale: f64) -> String {
        let r2: Vec<_> = self.r2.iter().map(|&r2| ohms(r2)).collect();
        let top = self.outputs().last().copied().unwrap_or(0.0);
        let error = (top / full_scale - 1.0) * 1e5;
        let error = format!(
            "{}{}%",
            if error < -5.0 { '−' } else { '+' },
            decimal((error / 10.0).round() * 10.0)
        );
        let milliamps = decimal((self.led_current() * 10.0).round() * 100.0);
        format!(
            "R1 {}, R2 {}: {} V ({error}), {milliamps} mA",
            ohms(self.r1),
            r2.join(", "),
            decimal(top)
        )
    }
}

pub fn ohms(value: f64) -> String {
    if value < 1000.0 {
        format!("{} Ω", value.round() as u32)
    } else {
        format!("{} kΩ", decimal(value))
    }
}

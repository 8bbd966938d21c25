//! From a sensor's settings to the scale that a run time has, and the voltages that would do harm.

use ledwire_runtime::parts::Scale;
use ledwire_runtime::schema::pace;

use super::kinds::Model;
use super::{Choice, SourceError};
use crate::controller::Controller;
use crate::wording::decimal;

/// A reading of the whole supply.
const FULL: f64 = 65_536.0;
/// The highest step of a 10-bit converter, which also stands for all above it.
const SATURATED: u16 = 65_472;
/// With the resistor in its circuit, a potentiometer's low end lies under this share of the supply.
const POTENTIOMETER: [f64; 2] = [0.06, 0.99];
/// With a larger resistor, that end stays within what an ESP32 can measure.
const POTENTIOMETER_IN_VOLTS: f64 = 0.11;
const POTENTIOMETER_MISSING: f64 = 0.02;

/// As two points, each a share of the supply and a scaled number, and the shares that are no fault.
struct Line {
    points: [(f64, f64); 2],
    valid: [f64; 2],
    stops_at_points: bool,
}

impl Choice {
    /// What the converter measures against.
    pub fn supply_volts(&self, controller: &Controller) -> f64 {
        let is_in_use = |volts: &f64| *volts > 0.0 && controller.analog_volts.is_none();
        Some(self.measure("supply")).filter(is_in_use).unwrap_or(controller.volts())
    }

    /// A light sensor's gives percent.
    pub(super) fn scale(
        &self,
        decimals: u8,
        controller: &Controller,
    ) -> Result<Scale, SourceError> {
        let Line { points: [(x1, y1), (x2, y2)], valid, stops_at_points } =
            self.line(decimals, controller)?;
        if x1 == x2 {
            return Err(SourceError::Senseless("its two points are at the same voltage"));
        }
        let span = (y2 - y1) / (x2 - x1);
        let at_zero = y1 - span * x1;
        if [at_zero, span, at_zero + span]
            .iter()
            .any(|own| 256.0 * own.abs() > f64::from(i32::MAX - 256))
        {
            return Err(SourceError::Steep);
        }
        let ends = [y1.min(y2) as i32, y1.max(y2) as i32];
        let [low, high] = if stops_at_points { ends } else { [i32::MIN, i32::MAX] };
        let [least, most] = valid.map(|share| (share * FULL) as u16);
        let most = if stops_at_points { most } else { most.min(SATURATED - 1) };
        let readings = (1000.0 * self.measure("smoothing")) as u32 / pace::ANALOG;
        // To the nearest power of two.
        let smoothing = (readings + readings / 2).max(1).ilog2() as u8;
        let [at_zero, span] = [at_zero, span].map(|own| (256.0 * own).round() as i32);
        Ok(Scale { at_zero, span, low, high, least, most, smoothing })
    }

    fn line(&self, decimals: u8, controller: &Controller) -> Result<Line, SourceError> {
        let supply = self.supply_volts(controller);
        if (supply / controller.volts() - 1.0).abs() > 0.2 {
            return Err(SourceError::Senseless("its measured supply is far from the board's own"));
        }
        let unit = f64::from(10_u32.pow(decimals.into()));
        let degrees = |celsius: f64| {
            unit * if self.text("unit") == "F" { 1.8 * celsius + 32.0 } else { celsius }
        };
        let amount = |key| self.amount(key, decimals).map(f64::from);
        let [least, most] = controller.analog_volts.unwrap_or([0.0, supply]);
        let in_volts = |points: [(f64, f64); 2], valid: [f64; 2]| Line {
            points: points.map(|(volts, number)| (volts / supply, number)),
            valid: valid.map(|volts| volts.max(least).min(most) / supply),
            stops_at_points: false,
        };
        let at_pin = |key| {
            let volts = self.measure(key);
            check_volts(volts, controller, "divide it down with two resistors").map(|()| volts)
        };
        Ok(match self.kind.model {
            // The data sheets' ranges are 2 to 150 °C with one supply, and -40 to 125 °C.
            Model::Lm35 => in_volts([(0.0, degrees(0.0)), (1.0, degrees(100.0))], [0.018, 1.55]),
            Model::Tmp36 => in_volts([(0.5, degrees(0.0)), (1.5, degrees(100.0))], [0.08, 1.8]),
            Model::Potentiometer => {
                let in_volts = |_| [POTENTIOMETER_IN_VOLTS, most / supply];
                let [low, high] = controller.analog_volts.map_or(POTENTIOMETER, in_volts);
                Line {
                    points: [(low, amount("low")?), (high, amount("high")?)],
                    valid: [POTENTIOMETER_MISSING.max(least / supply), 1.0],
                    stops_at_points: true,
                }
            }
            Model::Battery => {
                let points = [(0.0, 0.0), (1.0, unit * self.division(controller)?)];
                in_volts(points, [0.05, supply])
            }
            Model::Analog => {
                let points = [
                    (at_pin("volts1")?, amount("value1")?),
                    (at_pin("volts2")?, amount("value2")?),
                ];
                in_volts(points, [at_pin("least")?, supply])
            }
            Model::Light => {
                let points = [
                    (at_pin("dark")?, self.measure("dimmest").max(1.0)),
                    (at_pin("bright")?, 100.0),
                ];
                Line { valid: [0.0, 1.0], stops_at_points: true, ..in_volts(points, [0.0; 2]) }
            }
            _ => Line {
                points: [(0.0, degrees(-55.0)), (1.0, degrees(201.0))],
                valid: [0.0, 180.0 / 256.0],
                stops_at_points: false,
            },
        })
    }

    /// By how much a battery's resistors divide its voltage.
    fn division(&self, controller: &Controller) -> Result<f64, SourceError> {
        let [highest, upper, lower] = ["highest", "upper", "lower"].map(|key| self.measure(key));
        if lower == 0.0 || upper == 0.0 {
            return Err(SourceError::Senseless("neither of its resistors can be 0"));
        }
        let least_upper = (lower * (highest / controller.volts() - 1.0)).ceil();
        let remedy =
            format!("make the upper resistor {} kΩ or more", decimal(1000.0 * least_upper));
        let division = (upper + lower) / lower;
        check_volts(highest / division, controller, &remedy).map(|()| division)
    }
}

pub(super) fn check_volts(
    volts: f64,
    controller: &Controller,
    remedy: &str,
) -> Result<(), SourceError> {
    if volts <= controller.volts() {
        return Ok(());
    }
    let [volts, most] =
        [(100.0 * volts).ceil() / 100.0, controller.volts()].map(|own| decimal(1000.0 * own));
    Err(SourceError::Harmful {
        volts,
        controller: controller.a_name,
        most,
        remedy: remedy.to_owned(),
    })
}

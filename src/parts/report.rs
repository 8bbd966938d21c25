//! What a connected board says of a part. docs/protocol.md has the numbers.

use super::{Does, Part};
use crate::controller::Controller;
use crate::field::{Kind, Value};
use crate::wording::decimal;
use ledwire_runtime::schema::part_kind;

const IS_DOWN: i32 = 1 << 9;
const FULL: f64 = 65_536.0;

/// `None` is a fault.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Report {
    Button {
        presses: u8,
        is_down: bool,
    },
    Sensor(Option<u16>),
    /// In seconds of the day.
    Time(Option<i32>),
}

impl Part {
    /// As a bridge is asked after it.
    pub fn sensed(&self) -> [u8; 3] {
        [self.kind(), self.pins[0], self.pins[1]]
    }

    pub fn report(&self, reading: i32) -> Report {
        match self.does {
            Does::Press(_) => {
                Report::Button { presses: reading as u8, is_down: reading & IS_DOWN != 0 }
            }
            Does::Measure(..) => Report::Sensor(reading.try_into().ok()),
            Does::KeepTime(_) => Report::Time((reading >= 0).then_some(reading)),
        }
    }

    /// At an analog pin, to the hundredth.
    pub fn volts(&self, report: Report, controller: &Controller) -> Option<String> {
        let Report::Sensor(Some(reading)) = report else { return None };
        let volts = f64::from(reading) / FULL * self.choice.supply_volts(controller);
        (self.kind() == part_kind::ANALOG).then(|| decimal(10.0 * (100.0 * volts).round()))
    }

    /// The least and the most that a sensor can give, scaled as its value is.
    pub fn span(&self) -> Option<(i32, i32)> {
        let Does::Measure(_, scale) = self.does else { return None };
        let [first, last] =
            [scale.least, scale.most].map(|end| scale.rounded(scale.exactly(i32::from(end) << 8)));
        Some((first.min(last), first.max(last)))
    }

    /// Of a sensor.
    pub fn is_faulty(&self, report: Report) -> bool {
        matches!((self.does, report), (Does::Measure(_, scale), Report::Sensor(reading)) if scale.smoothed(None, reading).is_none())
    }

    pub fn in_words(&self, report: Report, controller: &Controller) -> String {
        let volts =
            self.volts(report, controller).map(|volts| format!("{volts} V: ")).unwrap_or_default();
        match (report, self.does) {
            (Report::Button { is_down: true, .. }, _) => "pressed".to_owned(),
            (Report::Time(Some(seconds)), _) => {
                format!("{}, in winter time", Kind::Clock.spell(&Value::Number(seconds)))
            }
            (Report::Time(None), _) => {
                "no time; it is missing, or Save to board has yet to set it".to_owned()
            }
            (Report::Sensor(reading), Does::Measure(_, scale)) => {
                let number =
                    scale.smoothed(None, reading).map(|own| scale.rounded(scale.exactly(own)));
                volts
                    + &match (number, &self.value) {
                        (None, _) => "no reading; check its wires".to_owned(),
                        (Some(percent), None) => format!("{percent}%"),
                        (Some(number), Some((_, kind))) => kind.spell(&Value::Number(number)),
                    }
            }
            _ => "not pressed".to_owned(),
        }
    }
}

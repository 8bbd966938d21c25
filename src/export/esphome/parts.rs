//! Buttons, sensors and the time, as ESPHome's own components.

use ledwire_runtime::parts::{Button, Scale};
use ledwire_runtime::schema::{action, pace, part_kind};

use super::Sign;
use super::entities::title;
use super::yaml::{Lists, indented, literal};
use crate::field::Kind;
use crate::parts::{Does, Part};

impl Sign {
    pub(super) fn add_parts(&self, lists: &mut Lists) {
        let parts = &self.wiring.parts;
        for (index, part) in parts.iter().enumerate() {
            match part.does {
                Does::Measure(part_kind::ANALOG, scale) => self.add_analog(part, scale, lists),
                Does::Measure(..) => self.add_thermometer(part, lists),
                Does::Press(_)
                    if parts[..index].iter().all(|earlier| earlier.pins != part.pins) =>
                {
                    self.add_button(part.pins[0], lists)
                }
                Does::Press(_) | Does::KeepTime(_) => {}
            }
        }
    }

    /// One that has no value to set is a light sensor.
    fn add_analog(&self, part: &Part, scale: Scale, lists: &mut Lists) {
        let (name, supply) = (part.name(), self.document.setup.controller.volts());
        let decimals =
            if let Some((_, Kind::Number { decimals })) = part.value { decimals } else { 0 };
        let unit = 10_f64.powi(decimals.into());
        let [least, most] =
            [scale.least, scale.most].map(|share| supply * f64::from(share) / 65_536.0);
        let [at_zero, slope] =
            [scale.at_zero.into(), f64::from(scale.span) / supply].map(|own| own / 256.0 / unit);
        let mut number = format!("{slope:.6}f * x + {at_zero:.6}f");
        if scale.low != i32::MIN {
            let [low, high] = [scale.low, scale.high].map(|own| f64::from(own) / unit);
            number = format!("clamp<float>({number}, {low}, {high})");
        }
        let share = (f64::from(100 / pace::ANALOG) / f64::from(1 << scale.smoothing)).min(1.0);
        let filters = format!(
            "filters:\n  - lambda: \"return x < {least:.3} || x > {most:.3} ? NAN : {number};\"\n  \
             - exponential_moving_average: {{alpha: {share:.4}, send_every: 5}}"
        );
        let (id, give) = match self.brightness() {
            Some([dimmest, _, usual]) if part.value.is_none() => (
                self.id("light"),
                format!("set_brightness(std::round({dimmest} + x * {} / 100))", usual - dimmest),
            ),
            _ => (self.value_id(name), format!("set(\"{name}\", x)")),
        };
        let input = format!("pin: GPIO{}\nattenuation: 12db\nupdate_interval: 100ms", part.pins[0]);
        let shown =
            format!("unit_of_measurement: \"\"\ndevice_class: \"\"\naccuracy_decimals: {decimals}");
        let opening = format!("platform: adc\nid: {id}\nname: {}", title(name));
        lists.add(
            "sensor",
            &format!("{opening}\n{input}\n{shown}\n{filters}\non_value:\n  {}", self.call(&give)),
        );
    }

    pub(super) fn has_light_sensor(&self) -> bool {
        self.wiring
            .parts
            .iter()
            .any(|part| part.value.is_none() && part.kind() == part_kind::ANALOG)
    }

    fn add_thermometer(&self, part: &Part, lists: &mut Lists) {
        let (name, line) = (part.name(), self.id(&format!("line_{}", part.name())));
        lists.add("one_wire", &format!("platform: gpio\nid: {line}\npin: GPIO{}", part.pins[0]));
        let opening =
            format!("platform: dallas_temp\nid: {}\nname: {}", self.value_id(name), title(name));
        let in_fahrenheit = "unit_of_measurement: °F\nfilters:\n  - multiply: 1.8\n  - offset: 32";
        let unit = if part.choice.text("unit") == "F" { in_fahrenheit } else { "filters:" };
        let give = self.call(&format!("set(\"{name}\", x)"));
        // The time-out gives dashes, where a fault would leave the last reading.
        lists.add("sensor", &format!("{opening}\none_wire_id: {line}\nupdate_interval: 2s\n{unit}\n  - timeout: 5s\non_value:\n  {give}"));
    }

    fn add_button(&self, pin: u8, lists: &mut Lists) {
        let uses = self.wiring.parts.iter().filter_map(|part| match part.does {
            Does::Press(button) if part.pins[0] == pin => {
                Some((self.action(part, button)?, button.repeats))
            }
            _ => None,
        });
        let (actions, repeats): (Vec<_>, Vec<_>) = uses.unzip();
        if actions.is_empty() {
            return;
        }
        let (half_ms, first_ms) = (pace::REPEAT / 2, pace::FIRST_REPEAT);
        let repeat = format!(
            "\n  - autorepeat: {{delay: {first_ms}ms, time_off: {half_ms}ms, time_on: {half_ms}ms}}"
        );
        let repeat = if repeats.iter().all(|&own| own) { &repeat } else { "" };
        let actions = String::from_iter(
            actions.iter().map(|action| format!("\n  - {}", indented(action, 4).trim_start())),
        );
        let opening = format!(
            "platform: gpio\nid: {}\npin: {{number: GPIO{pin}, mode: INPUT_PULLUP, inverted: true}}",
            self.id(&format!("button_{pin}"))
        );
        lists.add(
            "binary_sensor",
            &format!("{opening}\nfilters:\n  - delayed_on_off: 10ms{repeat}\non_press:{actions}"),
        );
    }

    /// `None` for one that sets a clock, which the network does here.
    fn action(&self, part: &Part, button: Button) -> Option<String> {
        let Some((name, kind)) = &part.value else { return Some(self.call("next_scene()")) };
        let id = self.value_id(name);
        Some(match (kind, button.action) {
            (Kind::Clock, _) => return None,
            (Kind::Countdown, action::RESET) => self.call(&format!("reset(\"{name}\")")),
            (Kind::Countdown, action::START_OR_STOP) => {
                self.call(&format!("start_or_stop(\"{name}\")"))
            }
            (Kind::Countdown, _) => self.call(&format!("add(\"{name}\", {})", button.step)),
            (_, action::RESET) => {
                let (_, sample) = self.document.field_named(name).ok()?;
                format!("number.set: {{id: {id}, value: {}}}", kind.spell(&sample))
            }
            _ => {
                let way = if button.step > 0 { "increment" } else { "decrement" };
                format!("number.{way}: {{id: {id}, cycle: {}}}", button.wraps)
            }
        })
    }

    /// Returns the id of the clock to follow.
    pub(super) fn add_time(&self, lists: &mut Lists) -> String {
        let (id, chip_id) = (self.id("time"), self.id("clock_chip"));
        let zone = match &self.zone {
            Some(name) => format!("timezone: {}", literal(name)),
            None => "# With no timezone, it is that of the computer that builds this.".to_owned(),
        };
        let chip = self.wiring.parts.iter().find(|part| matches!(part.does, Does::KeepTime(_)));
        let Some(&Part { pins: [sda, scl], .. }) = chip else {
            lists.add("time", &format!("platform: sntp\nid: {id}\n{zone}"));
            return id;
        };
        let is_shared = self.document.setup.pin_map().0.first().is_some_and(|&(_, pin)| pin == sda);
        let bus = self.id(if is_shared { "output" } else { "clock_bus" });
        if !is_shared {
            lists.add("i2c", &format!("id: {bus}\nsda: GPIO{sda}\nscl: GPIO{scl}\nscan: false"));
        }
        lists.add(
            "time",
            &format!(
                "platform: sntp\nid: {id}\n{zone}\non_time_sync:\n  ds1307.write_time:\n    id: {chip_id}"
            ),
        );
        let why = "# This reads a DS3231 too. The chip keeps the time until the network gives it.";
        lists.add(
            "time",
            &format!(
                "platform: ds1307\n{why}\nid: {chip_id}\ni2c_id: {bus}\n{zone}\nupdate_interval: 1h"
            ),
        );
        id
    }
}

//! A setting in the page's words: by its label, and in the unit beside its box.

use super::volts::{LEAST_BARE_MILLIVOLTS, thousandths};
use super::{HUNDREDTHS_OF_DB, Kind, MILLIVOLTS, Setting};
use crate::wording::{decimal, quoted};

impl Setting {
    /// For a number that the page shows with decimals: its unit there, and the thousandths of that
    /// in a stored step.
    pub fn decimal_unit(&self) -> Option<(&'static str, u32)> {
        match self.kind {
            Kind::Number { unit: MILLIVOLTS, .. } => Some(("V", 1)),
            Kind::Number { unit: HUNDREDTHS_OF_DB, .. } => Some(("dB", 10)),
            _ => None,
        }
    }

    /// A stored number as its box shows it.
    pub fn shown(&self, number: u32) -> String {
        decimal((number * self.decimal_unit().map_or(1000, |(_, step)| step)).into())
    }

    /// What is typed in a box with decimals, as `--set` would take it. A bare number is in the unit
    /// beside the box.
    pub fn typed(&self, text: &str) -> String {
        let text = text.trim().to_ascii_lowercase();
        match self.kind {
            Kind::Number { unit: HUNDREDTHS_OF_DB, .. } => {
                let exact = thousandths(text.trim_end_matches("db").trim_end());
                exact
                    .filter(|exact| exact % 10 == 0)
                    .map(|exact| (exact / 10).to_string())
                    .unwrap_or_default()
            }
            _ if text.ends_with(char::is_alphabetic) => text,
            _ => text + " v",
        }
    }

    /// Such as `Panels set to 2 wide and 1 high`, for a value as it is stored.
    pub fn set_to(&self, value: &str) -> String {
        let value = match self.kind {
            Kind::Choice(choices) => {
                let chosen = choices.iter().find(|choice| choice.value == value);
                chosen.map_or(value, |choice| choice.label).to_owned()
            }
            Kind::Number { .. } => self.with_unit(value.parse().unwrap_or(0)),
            Kind::Grid { .. } => value.replace('x', " wide and ") + " high",
            Kind::Word(_) => quoted(value),
        };
        format!("{} set to {value}", self.label)
    }

    /// Why it does not take `text`.
    pub(super) fn refusal(&self, text: &str) -> String {
        let label = self.label;
        match self.kind {
            Kind::Choice(_) => format!("{label} cannot be {}", quoted(text)),
            Kind::Word(word) => format!("{label} must be {}", word.expected),
            Kind::Number { min, max, .. } => {
                let most = self.with_unit(max);
                let Some((_, step)) = self.decimal_unit() else {
                    return format!("{label} must be a whole number from {min} to {most}");
                };
                let (zero, min) =
                    if min == 0 { ("0, or ", LEAST_BARE_MILLIVOLTS) } else { ("", min) };
                let [least, step] = [self.shown(min), decimal(step.into())];
                format!("{label} must be {zero}from {least} to {most}, in steps of {step}")
            }
            Kind::Grid { max_wide, max_high } => {
                format!("{label} must be from 1 to {max_wide} wide, and from 1 to {max_high} high")
            }
        }
    }

    fn with_unit(&self, number: u32) -> String {
        let own = if let Kind::Number { unit, .. } = self.kind { unit } else { "" };
        let unit = self.decimal_unit().map_or(own, |(unit, _)| unit);
        let gap = if unit.starts_with(char::is_alphabetic) { " " } else { "" };
        format!("{}{gap}{unit}", self.shown(number))
    }
}

#[cfg(test)]
mod tests {
    use crate::device::analog::PARTS;
    use crate::device::testing::{many_setups, setup};
    use crate::device::{CATALOG, Kind, Setting, find};

    fn setting(id: &str, key: &str) -> &'static Setting {
        find(id).unwrap().settings.iter().find(|setting| setting.key == key).unwrap()
    }

    #[test]
    fn a_refusal_gives_the_range_in_the_unit_of_the_box() {
        for (id, key, refusal) in [
            ("p10", "panels", "Panels must be from 1 to 16 wide, and from 1 to 16 high"),
            ("ws2812", "limit", "Current limit must be a whole number from 0 to 200000 mA"),
            ("lm3914", "full-scale", "Full scale must be from 1.25 to 60 V, in steps of 0.001"),
            (
                "lm3914",
                "bottom",
                "Bottom of scale must be 0, or from 0.1 to 60 V, in steps of 0.001",
            ),
            ("analog", "step-db", "Step must be from 0.1 to 10 dB, in steps of 0.01"),
        ] {
            assert_eq!(setting(id, key).refusal("?"), refusal);
        }
        assert_eq!(setting("p10", "panels").set_to("2x1"), "Panels set to 2 wide and 1 high");
    }

    #[test]
    fn a_bare_number_is_in_the_unit_of_its_box() {
        let taken = |key, typed: &str| {
            let text = setting("analog", key).typed(typed);
            let setup = setup("analog", "").with(&[(key, &text)]).ok()?;
            setup.settings.texts().find(|(setting, _)| setting.key == key).map(|(_, text)| text)
        };
        for (key, typed, stored) in [
            ("first", "2", Some("2000")),
            ("first", "0,25", Some("250")),
            ("first", "250 mV", Some("250")),
            ("first", "250", None),
            ("step-db", "2.5", Some("250")),
            ("step-db", "3 dB", Some("300")),
            ("step-db", "300", None),
            ("step-db", "2.555", None),
        ] {
            assert_eq!(taken(key, typed).as_deref(), stored, "{typed}");
        }
        for setting in CATALOG.iter().flat_map(|device| device.settings) {
            if let (Kind::Number { min, max, default, .. }, Some(_)) =
                (setting.kind, setting.decimal_unit())
            {
                let is_taken = |number| setting.takes(&setting.typed(&setting.shown(number)));
                assert_eq!([min, default, max, max + 1].map(is_taken), [true, true, true, false]);
            }
        }
    }

    #[test]
    fn nothing_in_the_display_tab_is_in_the_command_lines_words() {
        let mut texts: Vec<String> = Vec::new();
        texts.extend(PARTS.iter().flat_map(|part| [part.scale, part.unknown].map(str::to_owned)));
        for setup in many_setups(&mut fastrand::Rng::with_seed(23), 8) {
            let device = setup.device;
            texts.extend(
                device.assumptions.iter().chain([&device.summary]).map(|&text| text.into()),
            );
            for (setting, value) in setup.settings.texts() {
                texts.extend([setting.help.into(), setting.refusal("?"), setting.set_to(&value)]);
            }
            let warnings = setup.display.warnings(&mut setup.display.example().into_iter());
            let figures = setup.display.design().into_iter().flat_map(|design| &design.figures);
            texts.extend(warnings.into_iter().map(|(_, text)| text));
            texts.extend(figures.map(|(_, text)| text.clone()));
        }
        for text in texts {
            for foreign in ["--", "=", "mV", "WIDExHIGH", "0.01 dB", "`"] {
                assert!(!text.contains(foreign), "{text}");
            }
        }
    }
}

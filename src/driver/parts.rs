//! Buttons, sensors and what is kept, as records.

use ledwire_runtime::parts::{Button, Scale};
use ledwire_runtime::schema::{action, button, contents, index, kept, part, part_kind, scale};

use super::record::Record;
use super::replay::CRC;
use super::{Builder, Feature, TablesError};
use crate::field::{Kind, Reading};
use crate::parts::{Does, Part};

impl Builder<'_> {
    pub(super) fn add_parts(&mut self) -> Result<(), TablesError> {
        let mut records = Vec::new();
        for own in self.tables.wiring.parts.clone() {
            let number = own.value.as_ref().map(|(name, _)| self.index_of(name, Reading::Own));
            let details = match own.does {
                Does::Press(button) => button_record(button),
                Does::Measure(_, scale) if number.is_some() => scale_record(scale),
                Does::Measure(_, scale) => scale_record(self.for_brightness(scale)?),
                Does::KeepTime(_) => Vec::new(),
            };
            let record = Record::of(part::GROUP)
                .with(part::KIND, own.kind())
                .with(part::PIN, own.pins[0])
                .with(part::SECOND_PIN, own.pins[1])
                .with(part::NUMBER, number.unwrap_or(index::NONE))
                .with(part::DETAILS, self.body.add("What the parts do", &details));
            records.extend(record.bytes);
            self.need(feature_for(own.kind()), true);
            self.need(Feature::LightSensors, number.is_none() && own.kind() == part_kind::ANALOG);
        }
        if !records.is_empty() {
            records.push(index::NONE as u8);
            self.contents.set(contents::PARTS, self.body.add("The parts", &records));
        }
        self.add_kept();
        Ok(())
    }

    /// From percent of the display's own brightness to what a run time sets.
    fn for_brightness(&self, percent: Scale) -> Result<Scale, TablesError> {
        let is_scanned = self.setup.display.bus().is_scanned();
        let range = self.tables.brightness.as_ref().filter(|_| !is_scanned);
        let counted_from = range.map(|range| *range.start() as i32).or(is_scanned.then_some(0));
        let level = |percent| {
            let own: i32 = self.setup.dimmer_settings(percent).first()?.1.parse().ok()?;
            Some(own - counted_from?)
        };
        let (dimmest, day) = level(0).zip(level(100)).ok_or(TablesError::Unmapped)?;
        let share = |percent: i32| (i64::from(percent) * i64::from(day - dimmest) / 100) as i32;
        Ok(Scale {
            at_zero: (256 * dimmest).saturating_add(share(percent.at_zero)),
            span: share(percent.span),
            low: dimmest + share(percent.low),
            high: day,
            ..percent
        })
    }

    /// A sign takes up what another has stored only if both mean the same by it.
    fn add_kept(&mut self) {
        let (mut indices, mut meaning) = (Vec::new(), Vec::new());
        for value in &self.tables.values {
            let (name, kind) = (&value.field.name, value.field.kind);
            let Some((_, choice)) = self.tables.wiring.kept.iter().find(|(kept, _)| kept == name)
            else {
                continue;
            };
            let range = [choice.text("low"), choice.text("high")].join("..");
            meaning.extend(format!("{name} {range} {}\n", kind.spell(&value.sample)).bytes());
            if kind == Kind::Text {
                indices.push(index::TEXT + value.index);
                meaning.extend(self.alphabet.table());
            }
            if kind != Kind::Text || self.tables.has(Feature::Fingerprints) {
                indices.push(self.index_of(name, Reading::Own));
            }
            meaning.push(indices.len() as u8);
        }
        if !indices.is_empty() {
            let mut bytes =
                Record::of(kept::GROUP).with(kept::IDENTITY, CRC.checksum(&meaning)).bytes;
            bytes.extend(indices.into_iter().chain([index::NONE]).map(|index| index as u8));
            self.need(Feature::KeptValues, true);
            self.contents.set(contents::KEPT, self.body.add("What is kept", &bytes));
        }
    }
}

/// Of one of [`part_kind`].
pub fn feature_for(kind: u8) -> Feature {
    match kind {
        part_kind::BUTTON => Feature::Buttons,
        part_kind::ANALOG => Feature::AnalogInputs,
        part_kind::THERMOMETER => Feature::Thermometers,
        _ => Feature::ClockChips,
    }
}

pub fn skips_scenes(part: &Part) -> bool {
    matches!(part.does, Does::Press(Button { action: action::NEXT_SCENE, .. }))
}

fn button_record(own: Button) -> Vec<u8> {
    let record = Record::of(button::GROUP)
        .with(button::ACTION, own.action)
        .with(button::REPEATS, own.repeats)
        .with(button::WRAPS, own.wraps)
        .with(button::STEP, own.step)
        .with(button::LOW, own.low)
        .with(button::HIGH, own.high);
    record.bytes
}

fn scale_record(own: Scale) -> Vec<u8> {
    let record = Record::of(scale::GROUP)
        .with(scale::AT_ZERO, own.at_zero)
        .with(scale::SPAN, own.span)
        .with(scale::LOW, own.low)
        .with(scale::HIGH, own.high)
        .with(scale::LEAST, own.least)
        .with(scale::MOST, own.most)
        .with(scale::SMOOTHING, own.smoothing);
    record.bytes
}

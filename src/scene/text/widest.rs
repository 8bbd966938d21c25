//! What a fitted text leaves room for in its fields, so that no value changes its size.

use super::Text;
use crate::calendar::Time;
use crate::field::{Field, Kind, Part, Reading, Slot, Value};
use crate::lettering::{Stretch, Widest};

/// Before the point of a number that says nothing of its size: from -99 to 999.
const USUAL_PLACES: usize = 3;
/// Stands for any figure.
const FIGURE: char = '8';

impl Text {
    /// It changes when the room to leave does.
    pub(super) fn widest_words(&self) -> Option<String> {
        let fields = self.template()?.fields();
        Some(fields.map(|field| self.widest(field, USUAL_PLACES) + "\n").collect())
    }

    /// With the usual places, and then with fewer, for an area that is too small for those.
    pub(super) fn widths_to_fit(&self) -> Vec<Widest> {
        let Some(template) = self.template() else { return Vec::new() };
        let stretches = |&(words_before, part): &(usize, &Part), places| match part {
            _ if let count @ 1.. = part.words().len() => vec![Stretch::Words(words_before, count)],
            Part::Words(_) => Vec::new(),
            Part::Field(field) => {
                let stretch = |character| match character {
                    FIGURE => Stretch::Figure,
                    _ => Stretch::Character(character),
                };
                self.widest(field, places).chars().map(stretch).collect()
            }
        };
        let lines = self.in_order_seen(template);
        let with = |places| {
            let line =
                |line: &Vec<_>| line.iter().flat_map(|part| stretches(part, places)).collect();
            lines.iter().map(line).collect()
        };
        let mut widths: Vec<Widest> = (1..=USUAL_PLACES).rev().map(with).collect();
        widths.dedup();
        widths
    }

    /// A text has no widest value, so its sample stands for that.
    fn widest(&self, field: &Field, places: usize) -> String {
        let number = |number| field.show(Some(&Value::Number(number)));
        let sample = field.show(Some(&self.sample(field)));
        let others = match (field.kind, field.range, &field.slots[..]) {
            (Kind::Text, ..) => return sample,
            (_, _, [Slot::Name(_)]) => return String::new(),
            (_, _, [Slot::Date(Reading::DaysLeft(_), _)]) => vec!["0".repeat(places)],
            // The last second of 28 December 2088.
            _ if field.has_date() => {
                vec![field.show(Some(&Value::Time(Time { day: 69_028, seconds: 86_399 })))]
            }
            (_, Some((low, high)), _) => vec![number(low), number(high)],
            (Kind::Clock, ..) => vec![number(86_399)],
            (Kind::Countdown, _, [Slot::Figures(first), ..]) if places > 1 => {
                vec![number(99 * i32::from(first.divisor))]
            }
            // One that is padded with zeros has said how long it is.
            (Kind::Number { .. }, _, [Slot::Figures(figures)])
                if figures.least_digits == figures.decimals + 1 =>
            {
                vec!["0".repeat(places - 1) + &number(0)]
            }
            (Kind::Number { .. } | Kind::Countdown, ..) => Vec::new(),
        };
        let longest =
            others.into_iter().chain([sample]).max_by_key(String::len).unwrap_or_default();
        let is_signed = matches!(field.kind, Kind::Number { .. });
        let is_figure =
            |character: char| character.is_ascii_digit() || is_signed && character == '-';
        longest
            .chars()
            .map(|character| if is_figure(character) { FIGURE } else { character })
            .collect()
    }
}

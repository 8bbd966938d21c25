//! Conditions as tests that lead one to another, so that a run time needs no stack.

use ledwire_runtime::schema::{contents, index, number_kind, test, trigger, verdict};

use super::record::Record;
use super::{Builder, Feature};
use crate::condition::{Logic, When};
use crate::document::Document;
use crate::field::Reading;
use crate::scene::Cue;

impl Builder<'_> {
    /// Returns the link to it.
    pub(super) fn condition(&mut self, when: &When) -> usize {
        when.logic()
            .map_or(verdict::HOLDS, |logic| self.tests(&logic, verdict::HOLDS, verdict::FAILS))
    }

    /// The same, after a test that must pass, or must not.
    pub(super) fn condition_in_zone(&mut self, when: &When, zone: Option<&(Logic, bool)>) -> usize {
        let own = self.condition(when);
        match zone {
            None => own,
            Some((test, true)) => self.tests(test, own, verdict::FAILS),
            Some((test, false)) => self.tests(test, verdict::FAILS, own),
        }
    }

    pub(super) fn need_conditions(&mut self, feature: Feature, is_needed: bool) {
        self.need(feature, is_needed);
        self.need(Feature::Conditions, is_needed);
    }

    /// From the last test to the first, since each must know where it leads.
    fn tests(&mut self, logic: &Logic, if_passed: usize, if_failed: usize) -> usize {
        match logic {
            Logic::All(parts) => {
                parts.iter().rfold(if_passed, |next, part| self.tests(part, next, if_failed))
            }
            Logic::Any(parts) => {
                parts.iter().rfold(if_failed, |next, part| self.tests(part, if_passed, next))
            }
            Logic::Test(own, is_negated) => {
                let other = own.other.as_ref().map(|other| self.index_of(other, own.reading));
                let record = Record::of(test::GROUP)
                    .with(test::NUMBER, self.index_of(&own.name, own.reading))
                    .with(test::OTHER, other.unwrap_or(index::NONE))
                    .with(test::MODULUS, own.modulus)
                    .with(test::LOW, own.low)
                    .with(test::HIGH, own.high)
                    .with(test::IS_NEGATED, *is_negated)
                    .with(test::IF_PASSED, if_passed)
                    .with(test::IF_FAILED, if_failed);
                self.body.add("Conditions", &record.bytes)
            }
        }
    }

    pub(super) fn add_triggers(&mut self, document: &Document) {
        let mut records = Vec::new();
        for (scene, own) in document.scenes.iter().enumerate() {
            let mut watched = Vec::from_iter(
                own.watched().into_iter().map(|name| self.index_of(name, Reading::Own)),
            );
            if own.cuts_in == Some(Cue::WhenTrue) && !own.when.is_always() {
                watched.push(index::NONE);
            }
            for watched in watched {
                // A condition that is true from the start has come true.
                let at_first = self.tables.numbers.get(watched).map_or(0, |number| number.sample);
                let record = Record::of(trigger::GROUP)
                    .with(trigger::SCENE, scene)
                    .with(trigger::WHEN, self.condition(&own.when))
                    .with(trigger::WATCHED, watched)
                    .with(trigger::MEMORY, self.add_number(number_kind::PLAIN, at_first, None));
                records.extend(record.bytes);
            }
        }
        if !records.is_empty() {
            records.extend((index::END as u16).to_le_bytes());
            self.need_conditions(Feature::Interruptions, true);
            self.contents
                .set(contents::TRIGGERS, self.body.add("What makes scenes cut in", &records));
        }
        // The code for conditions and parts needs some numbers, though none may be used.
        if self.tables.numbers.is_empty() && (document.decides() || !self.tables.wiring.is_empty())
        {
            self.add_number(number_kind::PLAIN, 0, None);
        }
    }
}

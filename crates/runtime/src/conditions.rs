//! Whether a condition holds with the values as they are, and what follows from that.
#![cfg(feature = "conditions")]

use super::player::Runtime;
use super::schema::*;
use super::tables::Record;

impl<const NUMBERS: usize, const TEXTS: usize> Runtime<'_, NUMBERS, TEXTS> {
    /// Of the condition that a record's field links to.
    pub(super) fn holds(&self, record: Record, at: usize) -> bool {
        let (mut link, mut before) = (record.u24(at), usize::MAX);
        while link > verdict::FAILS && link < before {
            let record = Record { bytes: record.body, ..record }.skip(link);
            let next = if self.passes(record) { test::IF_PASSED } else { test::IF_FAILED };
            (link, before) = (record.u24(next), link);
        }
        link == verdict::HOLDS
    }

    fn passes(&self, record: Record) -> bool {
        let number = |at| self.numbers.get(usize::from(record.u8(at))).copied().flatten();
        let tested = match usize::from(record.u8(test::OTHER)) {
            index::NONE => number(test::NUMBER),
            _ => number(test::NUMBER).zip(number(test::OTHER)).map(|(a, b)| a.cmp(&b) as i32),
        };
        let range = record.u32(test::LOW) as i32..=record.u32(test::HIGH) as i32;
        let reduced = |own: i32| own.checked_rem(record.u16(test::MODULUS).into()).unwrap_or(own);
        tested
            .is_some_and(|own| range.contains(&reduced(own)) == (record.u8(test::IS_NEGATED) == 0))
    }

    #[cfg(feature = "night")]
    pub(super) fn look_for_night(&mut self) {
        let night = self.tables.part(contents::NIGHT);
        self.night = night.filter(|&night| self.holds(night, night::WHEN));
    }

    /// Lets a scene cut in, and returns whether one did. A later one waits for an earlier one to end.
    #[cfg(feature = "interruptions")]
    pub(super) fn watch(&mut self) -> bool {
        let Some(mut record) = self.tables.part(contents::TRIGGERS) else { return false };
        let mut has_cut_in = false;
        loop {
            let (scene, sequencer) = (record.u16(trigger::SCENE).into(), self.playhead.sequencer);
            if scene == index::END || sequencer.makes_wait(scene) {
                return has_cut_in;
            }
            let holds = self.holds(record, trigger::WHEN);
            let now = match usize::from(record.u8(trigger::WATCHED)) {
                index::NONE => Some(holds.into()),
                watched => self.numbers.get(watched).copied().flatten(),
            };
            let memory = self.numbers.get_mut(usize::from(record.u8(trigger::MEMORY)));
            if now.zip(memory).is_some_and(|(now, last)| last.replace(now) != Some(now)) && holds {
                self.playhead.cut_in(scene);
                has_cut_in = true;
            }
            record = record.skip(trigger::SIZE);
        }
    }
}

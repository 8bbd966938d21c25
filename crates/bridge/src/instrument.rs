//! What a saved playlist's parts do to its values.

use ledwire_runtime::parts::{Button, Memory, Scale};
use ledwire_runtime::schema::{action, dated, index, limit, pace, part, part_kind};
use ledwire_runtime::tables::Record;

use crate::board::{Board, Flash};
use crate::display::Display;
use crate::kept::{self, Kept};
use crate::parts::{Parts, Reading};
use crate::player::AnyRuntime;

pub struct Instrument {
    parts: Parts,
    memories: [Memory; limit::PARTS],
    /// With what was last stored, and when.
    kept: Option<(Kept, kept::Values, u32)>,
    /// The brightness that a light sensor asks for.
    pub light: Option<u8>,
}

fn number_of(record: Record) -> usize {
    record.u8(part::NUMBER).into()
}

fn kept_values(runtime: &AnyRuntime) -> kept::Values {
    let mut values = kept::Values::new();
    runtime.give_kept(&mut |byte| _ = values.push(byte));
    values
}

impl Instrument {
    /// Before a scan starts, which this could hold up.
    pub fn recall(runtime: &mut AnyRuntime, flash: &mut impl Flash) -> Self {
        let kept = runtime.kept_identity().map(|identity| {
            let (kept, values) = Kept::open(flash, identity);
            values.inspect(|values| runtime.take_kept(values));
            (kept, kept_values(runtime), 0)
        });
        Self { parts: Parts::default(), memories: Default::default(), kept, light: None }
    }

    /// Parts that this board cannot read show dashes.
    pub fn begin(&mut self, runtime: &mut AnyRuntime, display: &mut Display<impl Board>) {
        let mut list = heapless::Vec::<_, { limit::PARTS }>::new();
        for record in runtime.parts() {
            list.extend([[part::KIND, part::PIN, part::SECOND_PIN].map(|at| record.u8(at))]);
            // A sample must not pass for a reading.
            if record.u8(part::KIND) != part_kind::BUTTON && number_of(record) < limit::NUMBERS {
                runtime.set_number(number_of(record), None);
            }
        }
        self.parts = Parts::begin(display, &list).unwrap_or_default();
    }

    /// Returns the milliseconds until there is more to do.
    pub fn go_on(
        &mut self,
        runtime: &mut AnyRuntime,
        board: &mut impl Board,
        flash: &mut impl Flash,
    ) -> u32 {
        let Self { parts, memories, light, .. } = self;
        let (now_ms, mut set_clock) = (board.millis(), None);
        let wait_ms = parts.go_on(board, &mut |index, reading| {
            let Some(record) = runtime.parts().nth(index) else { return };
            let (number, details, memory) =
                (number_of(record), record.link(part::DETAILS), &mut memories[index]);
            match reading {
                Reading::Button { presses, is_down } => {
                    let button = Button::read(details);
                    for _ in 0..memory.take_presses(presses, is_down && button.repeats, now_ms) {
                        runtime.press(button, number, now_ms);
                        set_clock =
                            set_clock.or((button.action >= action::NEXT_HOUR).then_some(number));
                    }
                }
                Reading::Sensor(reading) => {
                    let scale = Scale::read(details);
                    memory.smoothed = scale.smoothed(memory.smoothed, reading);
                    let exact = memory.smoothed.map(|smoothed| scale.exactly(smoothed));
                    // At the edge between two levels, it keeps the one that it has.
                    let is_far = |exact: &i32| {
                        light.is_none_or(|own| exact.abs_diff(256 * i32::from(own)) >= 192)
                    };
                    match number {
                        index::NONE => {
                            *light =
                                exact.filter(is_far).map(|own| scale.rounded(own) as u8).or(*light)
                        }
                        ..limit::NUMBERS => {
                            runtime.set_number(number, exact.map(|own| scale.rounded(own)))
                        }
                        _ => {}
                    }
                }
                // What a button has just set is yet to reach the chip.
                Reading::Time(_) if set_clock.is_some() => {}
                Reading::Time(time) => runtime.follow_chip(number, time),
            }
        });
        set_clock.inspect(|&clock| self.set_chip(runtime, board, clock));
        self.keep(runtime, flash, now_ms);
        wait_ms
    }

    /// For when a number has been set, which may be the chip's clock or its day.
    pub fn set_chip(&mut self, runtime: &mut AnyRuntime, board: &mut impl Board, number: usize) {
        for (index, record) in runtime.parts().enumerate() {
            let clock = number_of(record);
            let is_own =
                number == clock || (number == clock + dated::DAY && runtime.has_date(clock));
            if record.u8(part::KIND) >= part_kind::DS3231
                && is_own
                && let Some(time) = runtime.time_for_chip(clock, board.millis())
            {
                self.parts.set_chip(board, index, time);
            }
        }
    }

    fn keep(&mut self, runtime: &AnyRuntime, flash: &mut impl Flash, now_ms: u32) {
        if let Some((kept, stored, stored_ms)) = &mut self.kept
            && now_ms.wrapping_sub(*stored_ms) >= pace::KEEPING
            && let values = kept_values(runtime)
            && values != *stored
        {
            kept.write(flash, &values);
            (*stored, *stored_ms) = (values, now_ms);
        }
    }
}

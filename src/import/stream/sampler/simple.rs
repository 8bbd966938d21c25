//! Parallel words, and a UART.

use super::{Open, Sampler, Step};
use crate::wire::Parallel;
use crate::wire::signal::{DATA, STROBE};

impl Sampler<'_> {
    pub(super) fn parallel(&mut self, bus: &Parallel) {
        /// With no strobe, a shorter word is just lines changing one after another.
        const SETTLED_NS: f64 = 1e5;
        let first = usize::from(bus.strobe.is_some()) + usize::from(bus.mode.is_some());
        for (index, &step) in self.steps.iter().enumerate() {
            let next = self.steps.get(index + 1);
            let settles =
                next.is_none_or(|next| !self.has_times || next.ns - step.ns >= SETTLED_NS);
            if bus.strobe.map_or(settles, |_| step.went(STROBE, true)) {
                let level = if bus.strobe.is_some() { Step::was_high } else { Step::is_high };
                let mut open = Open::new(self.order);
                (first..first + bus.data.len())
                    .for_each(|line| open.push(level(step, line), step.ns));
                self.finish(open, bus.mode.map(|_| level(step, first - 1).into()), step.ns);
            }
        }
    }

    pub(super) fn uart(&mut self, bit_ns: f64) {
        let steps = self.steps;
        let level_at =
            |ns: f64| steps[steps.partition_point(|step| step.ns <= ns).max(1) - 1].is_high(DATA);
        let mut free_ns = f64::MIN;
        // Begun in mid-byte, only a line that has been idle for a whole one tells a start bit.
        if !steps[0].is_high(DATA) {
            let idle = steps
                .windows(2)
                .find(|pair| pair[0].is_high(DATA) && pair[1].ns - pair[0].ns >= 9.5 * bit_ns);
            if let Some(pair) = idle {
                free_ns = pair[1].ns;
                self.cut_at_start(pair[0].ns);
            }
        }
        for step in steps.iter().filter(|step| step.went(DATA, false)) {
            if step.ns < free_ns {
                continue;
            }
            free_ns = step.ns + 9.5 * bit_ns;
            if free_ns > self.end_ns && !level_at(free_ns) {
                return self.cut_at_end(step.ns);
            }
            let mut open = Open::new(self.order);
            (1..=8).for_each(|bit| {
                open.push(level_at(step.ns + (f64::from(bit) + 0.5) * bit_ns), step.ns)
            });
            if !level_at(free_ns) {
                self.warn(step.ns, "a byte has no stop bit; check the baud rate", String::new);
            }
            self.finish(open, None, free_ns);
        }
    }
}

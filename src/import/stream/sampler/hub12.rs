//! A P10's scan.

use super::{Open, Sampler};
use crate::import::Result;
use crate::import::stream::StreamError;
use crate::wire::Hub12;
use crate::wire::signal::{CLOCK, HUB12_ENABLE, HUB12_LATCH};
use crate::wording::either;

impl Sampler<'_> {
    /// Latched bits belong to the row address under which they are lit for longest, since drivers
    /// that hold OE on change the address just before the latch or just after it. `enabled` is OE's
    /// level for that, if it was captured.
    pub(super) fn hub12(&mut self, bus: &Hub12, enabled: Option<bool>) -> Result<()> {
        let lines = bus.data_signals();
        let mut shifted = Open::new(self.order);
        let mut latched = Open::new(self.order);
        let mut latched_ns = None;
        let mut lit_ns = [None::<f64>; 16];
        let mut all_lit_ns = 0.0;
        let mut first_latch_ns = None;
        let ends = self.steps.iter().skip(1).map(|next| next.ns).chain([self.end_ns]);
        for (&step, end_ns) in self.steps.iter().zip(ends) {
            if step.went(CLOCK, true) {
                lines.iter().rev().for_each(|&line| shifted.push(step.was_high(line), step.ns));
            }
            // A second pulse with nothing shifted latches the same bits again.
            if step.went(HUB12_LATCH, true) && shifted.bits.len() > 0 {
                self.finish_phase(latched.take(), std::mem::take(&mut lit_ns), latched_ns);
                latched = shifted.take();
                if first_latch_ns.is_none() && !self.is_whole(&latched) {
                    latched.take();
                }
                latched_ns = Some(step.ns);
                first_latch_ns = first_latch_ns.or(latched_ns);
            }
            if enabled.is_none_or(|level| step.is_high(HUB12_ENABLE) == level)
                && latched_ns.is_some()
            {
                let bits = bus.address_signals().iter().rev().map(|&line| step.is_high(line));
                // Where the data picks the digit, any run of so many phases is a whole scan.
                let in_turn = if bus.has_enable() { 0 } else { self.found.seen.len() % bus.phases };
                let address = bits.fold(in_turn, |address, bit| 2 * address + usize::from(bit));
                *lit_ns[address].get_or_insert(0.0) += end_ns - step.ns;
                all_lit_ns += end_ns - step.ns;
            }
        }
        let last_lit_ns: f64 = lit_ns.iter().flatten().sum();
        self.finish_phase(latched, lit_ns, latched_ns);
        let Some((first_ns, last_ns)) = first_latch_ns.zip(latched_ns) else { return Ok(()) };
        if all_lit_ns == 0.0 && self.found.seen.is_empty() {
            let setting = match enabled {
                Some(true) => either("oe=active-low", "OE polarity set to Low enables"),
                _ => either("oe=active-high", "OE polarity set to High enables"),
            };
            return Err(StreamError::NeverEnabled { setting }.into());
        }
        if enabled.is_some() && self.has_times && last_ns > first_ns {
            self.found.lit_percent =
                Some((100.0 * (all_lit_ns - last_lit_ns) / (last_ns - first_ns)).round() as u8);
        }
        Ok(())
    }

    fn finish_phase(&mut self, latched: Open, lit_ns: [Option<f64>; 16], latched_ns: Option<f64>) {
        let lit = (0..).zip(lit_ns).filter_map(|(address, ns)| Some((address, ns?)));
        if let Some((address, _)) = lit.max_by(|one, other| one.1.total_cmp(&other.1)) {
            self.finish(latched, Some(address), latched_ns.unwrap_or(0.0));
        }
    }
}

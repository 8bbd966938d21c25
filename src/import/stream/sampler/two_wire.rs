//! I2C, and the same framing with no address.

use std::collections::BTreeSet;

use super::{Open, Sampler};
use crate::import::Result;
use crate::import::stream::StreamError;
use crate::wire::signal::{CLOCK, DATA};

impl Sampler<'_> {
    /// Reads, and what is meant for other chips on the bus, are passed over.
    pub(super) fn two_wire(&mut self, is_addressed: bool) -> Result<()> {
        let own = self.shape[0].select;
        let mut others = BTreeSet::new();
        // `None` outside a transfer.
        let mut clocked = None::<Vec<bool>>;
        let mut stray_clocks = 0;
        let mut start_ns = None;
        for &step in self.steps {
            if step.went(CLOCK, true) {
                clocked.iter_mut().for_each(|bits| bits.push(step.is_high(DATA)));
                stray_clocks += usize::from(start_ns.is_none());
            } else if step.is_high(CLOCK) && step.is_high(DATA) != step.was_high(DATA) {
                let starts = !step.is_high(DATA);
                let bits =
                    std::mem::replace(&mut clocked, starts.then(Vec::new)).unwrap_or_default();
                let began_ns = start_ns.replace(step.ns);
                if began_ns.is_none() && stray_clocks > 1 {
                    self.cut_at_start(step.ns);
                }
                let bytes = bits.as_chunks::<9>().0;
                let Some((first, rest)) = bytes.split_first() else { continue };
                let address =
                    first[..7].iter().fold(0, |address, &bit| address << 1 | u8::from(bit));
                // A TM1637 is read by a command whose second bit is set.
                let is_read =
                    if is_addressed { first[7] } else { first[1] && first[6] && !first[7] };
                if is_addressed && self.shape.iter().all(|own| own.select != Some(address)) {
                    others.insert(address);
                } else if !is_read {
                    let began_ns = began_ns.unwrap_or(step.ns);
                    if bytes.iter().any(|byte| byte[8]) {
                        self.warn(began_ns, "a byte is not acknowledged", String::new);
                    }
                    let mut open = Open::new(self.order);
                    let data = if is_addressed { rest } else { bytes };
                    data.iter()
                        .flat_map(|byte| &byte[..8])
                        .for_each(|&bit| open.push(bit, began_ns));
                    self.finish(open, is_addressed.then_some(address).or(own), step.ns);
                }
            }
        }
        if clocked.is_some_and(|bits| bits.len() > 1) {
            self.cut_at_end(start_ns.unwrap_or(0.0));
        }
        if self.found.seen.is_empty() && !others.is_empty() {
            let others = others.into_iter().collect();
            return Err(StreamError::OtherAddresses { own: own.unwrap_or(0), others }.into());
        }
        Ok(())
    }
}

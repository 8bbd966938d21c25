//! The registers of all lines side by side, and what the eye makes of their sixteen rows.

use std::collections::VecDeque;

use super::{ADDRESSES, Panels};
use crate::device::chip::shift_in;
use crate::device::{At, Chip, Flaw, Glow};
use crate::frame::Led;
use crate::wire::Transfer;

pub struct Chain {
    panels: Panels,
    /// From the plug, which is on the right: a stage of each line in turn, from R1.
    stages: VecDeque<bool>,
    latched: [Option<Vec<bool>>; ADDRESSES],
}

impl Chain {
    pub(super) fn new(panels: Panels) -> Self {
        let length =
            panels.extent.width * panels.extent.height * panels.extent.channels / ADDRESSES;
        Self { panels, stages: vec![!panels.lit_level; length].into(), latched: Default::default() }
    }
}

impl Chip for Chain {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        shift_in(&mut self.stages, transfer, flaws);
        match transfer.select.and_then(|address| self.latched.get_mut(usize::from(address))) {
            Some(latch) => *latch = Some(self.stages.clone().into()),
            None => flaws.push(At::Select.flaw("a scan phase needs a row address from 0 to 15")),
        }
    }

    fn glow(&self) -> Glow {
        let Panels { extent, lit_level, brightness_percent, .. } = self.panels;
        let (mut glow, lines) = (Glow::dark(extent), self.stages.len() / extent.width);
        for (address, outputs) in self.latched.iter().enumerate() {
            for (stage, _) in
                outputs.iter().flatten().enumerate().filter(|&(_, &level)| level == lit_level)
            {
                let line = stage % lines;
                let led = Led::at(
                    extent.width - 1 - stage / lines,
                    line / extent.channels * ADDRESSES + address,
                );
                glow.light(led, line % extent.channels, f32::from(brightness_percent) / 100.0);
            }
        }
        glow
    }

    fn faults(&self) -> Vec<String> {
        let unscanned = self.latched.iter().position(Option::is_none);
        Vec::from_iter(unscanned.map(|address| format!("row address {address} is never scanned")))
    }
}

//! The chain's shift registers, and how long the eye sees each LED lit.

use super::Panels;
use super::scan::Blocks;
use crate::device::Primary::{Blue, Green, Red};
use crate::device::chip::faults_among;
use crate::device::{At, Chip, Display, Flaw, Glow};
use crate::frame::Led;
use crate::wire::{Hub75, Transfer};

pub struct Chain {
    panels: Panels,
    /// A bit for each line, from the stage at the chain's far end.
    stages: Vec<u8>,
    /// For each address and stage, how many units of time each line was lit: a byte for each line.
    times: Vec<u64>,
    /// The last transfer's address, and how many in a row have had it.
    run: (Option<u8>, usize),
    is_output_on: bool,
}

impl Chain {
    pub(super) fn new(panels: Panels) -> Self {
        let stages = vec![0; panels.chain_clocks()];
        let times = vec![0; stages.len() * panels.addresses()];
        Self { panels, stages, times, run: (None, 0), is_output_on: !panels.needs_start_up }
    }

    /// The number of clocks for which LAT is high picks an FM6126A's register.
    fn write_register(&mut self, bytes: &[u8]) {
        let latched = bytes.iter().rev().take_while(|&byte| byte & Hub75::LATCH != 0).count();
        if latched == 12 && self.panels.needs_start_up {
            self.is_output_on = self.stages[self.stages.len() - 7] & 1 == 1;
        }
    }

    /// Which of a panel's stages drives a column of its upper or lower row.
    fn stage_in_panel(&self, x: usize, is_lower: bool) -> usize {
        let Some(Blocks { length, is_lower_first, are_backward, stagger, .. }) = self.panels.blocks
        else {
            return x;
        };
        let x = match are_backward[usize::from(is_lower)] {
            true => x / length * length + length - 1 - x % length,
            false => x,
        };
        // It comes after so many LEDs of its own row, and so many of the other.
        let others = match (is_lower, is_lower_first) {
            (true, true) => x / length * length,
            (true, false) => (x / length + 1) * length - stagger,
            (false, true) => (x / length + 1) * length,
            (false, false) => (x + stagger) / length * length,
        };
        x + others
    }
}

/// Moves bit n to the low bit of byte n. The product lays six copies seven bits apart.
fn a_byte_for_each_line(stage: u8) -> u64 {
    (u64::from(stage & 0x3F) * 0x0008_1020_4081) & 0x0101_0101_0101
}

impl Chip for Chain {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        let bytes = transfer.bits.bytes();
        let held = self.stages.len();
        if transfer.bits.len() != 8 * held {
            let lost = At::bits(0..8 * bytes.len().saturating_sub(held));
            flaws.push(
                lost.flaw(format!("{} clocks were sent to a chain that holds {held}", bytes.len())),
            );
        }
        self.stages.extend(bytes);
        self.stages.drain(..bytes.len());
        let Some(address) = transfer.select else { return self.write_register(bytes) };
        let plane = if self.run.0 == Some(address) { self.run.1 % self.panels.depth } else { 0 };
        self.run = (Some(address), plane + 1);
        // A panel has no pins for higher address lines.
        let row = usize::from(address) % self.panels.addresses().next_power_of_two();
        let Some(times) = self.times.get_mut(row * held..(row + 1) * held) else { return };
        if plane == 0 {
            times.fill(0);
        }
        for (times, &stage) in times.iter_mut().zip(&self.stages) {
            *times |= a_byte_for_each_line(stage) << plane;
        }
    }

    fn glow(&self) -> Glow {
        let panels = &self.panels;
        let Panels { width, height, grid, .. } = *panels;
        if !self.is_output_on {
            return Glow::dark(panels.extent());
        }
        let longest = 100 * ((1 << panels.depth) - 1);
        let duties: Vec<u8> = (0..=255)
            .map(|time: u32| {
                (255 * time * u32::from(panels.brightness_percent)).div_ceil(longest) as u8
            })
            .collect();
        let lines = [Red, Green, Blue].map(|primary| panels.order.place_of(primary).unwrap_or(0));
        let stages: Vec<_> = (0..width)
            .map(|x| [false, true].map(|is_lower| self.stage_in_panel(x, is_lower)))
            .collect();
        // Bands of upper and of lower rows take turns, and an indoor panel's half is one band.
        let band = panels.blocks.map_or(height / 2, |blocks| blocks.rows);
        Glow::from_fn(panels.extent(), |Led { x, y }| {
            let row = y / height;
            let is_turned = panels.serpentine && row % 2 == 1;
            let (x, y) = if is_turned {
                (grid.wide * width - 1 - x, height - 1 - y % height)
            } else {
                (x, y % height)
            };
            let before = (row * grid.wide + x / width) * width * panels.rows_a_line();
            let bands_above = y % (height / 2) / band;
            let stage = before + stages[x % width][bands_above % 2];
            let address = bands_above / 2 * band + y % band;
            let times = self.times[address * self.stages.len() + stage];
            let times = if y < height / 2 { times } else { times >> 24 };
            let duty = |line: usize| duties[usize::from((times >> (8 * line)) as u8)];
            [duty(lines[0]), duty(lines[1]), duty(lines[2])]
        })
    }

    fn faults(&self) -> Vec<String> {
        faults_among([(!self.is_output_on, "an FM6126A is dark until its output is switched on")])
    }
}

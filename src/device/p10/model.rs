//! The panels as one long shift register, followed from the controller's plug.

use std::collections::VecDeque;

use super::Panels;
use crate::device::chip::shift_in;
use crate::device::{At, Chip, Display, Flaw, Glow};
use crate::frame::Led;
use crate::wire::Transfer;

const STAGES_PER_PANEL: usize = 128;

/// Where a panel hangs, counted in panels from the top left.
#[derive(Clone, Copy)]
pub struct Mount {
    pub column: usize,
    pub row: usize,
    pub upside_down: bool,
}

/// The panels in cable order. Seen from the front, an upright panel's input is on its right.
pub fn mounts(panels: &Panels) -> impl Iterator<Item = Mount> {
    let Panels { wide, high, serpentine, .. } = *panels;
    (0..high).rev().flat_map(move |row| {
        let upside_down = serpentine && row % 2 == 1;
        (0..wide).map(move |step| {
            let column = if upside_down { step } else { wide - 1 - step };
            Mount { column, row, upside_down }
        })
    })
}

pub struct Chain {
    panels: Panels,
    /// The stage nearest to the plug comes first.
    stages: VecDeque<bool>,
    /// What was last latched under each row address; the eye joins the four into one picture.
    latched: [Option<Vec<bool>>; 4],
}

impl Chain {
    pub fn new(panels: Panels) -> Self {
        let length = panels.wide * panels.high * STAGES_PER_PANEL * panels.channels;
        Self { panels, stages: vec![!panels.lit_level; length].into(), latched: Default::default() }
    }
}

/// The LED that a stage of one panel sinks: four 74HC595s run down each 8 columns, from the right.
fn wired_to(mount: Mount, stage: usize, address: usize) -> Led {
    let register = stage / 8;
    let output = stage % 8;
    let from_input = register / 4 * 8 + output;
    let from_top = register % 4 * 4 + address;
    let (x, y) =
        if mount.upside_down { (from_input, 15 - from_top) } else { (31 - from_input, from_top) };
    Led::at(mount.column * 32 + x, mount.row * 16 + y)
}

impl Chip for Chain {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        shift_in(&mut self.stages, transfer, flaws);
        match transfer.select.and_then(|address| self.latched.get_mut(usize::from(address))) {
            Some(latch) => *latch = Some(self.stages.clone().into()),
            None => flaws.push(At::Select.flaw("a scan phase needs a row address from 0 to 3")),
        }
    }

    fn glow(&self) -> Glow {
        let mut glow = Glow::dark(self.panels.extent());
        let duty = f32::from(self.panels.brightness_percent) / 100.0;
        // The stages of R and of G take turns.
        let lines = self.panels.channels;
        for (address, outputs) in self.latched.iter().enumerate() {
            let Some(outputs) = outputs else { continue };
            for (mount, outputs) in
                mounts(&self.panels).zip(outputs.chunks(STAGES_PER_PANEL * lines))
            {
                for (place, &level) in outputs.iter().enumerate() {
                    if level == self.panels.lit_level {
                        glow.light(wired_to(mount, place / lines, address), place % lines, duty);
                    }
                }
            }
        }
        glow
    }

    fn faults(&self) -> Vec<String> {
        let unscanned = (0..4).filter(|&address| self.latched[address].is_none());
        unscanned.map(|address| format!("row address {address} is never scanned")).collect()
    }
}

//! A chain of 74HC595s, and the LEDs between their outputs.

use std::collections::VecDeque;

use super::Digits;
use crate::device::chip::shift_in;
use crate::device::digits::Digit;
use crate::device::{Chip, Display, Flaw, Glow};
use crate::wire::Transfer;

pub struct Registers {
    wiring: Digits,
    /// From Q0 of the register that the controller feeds.
    stages: VecDeque<bool>,
    /// For each digit from the first: the outputs that it last had while it was picked.
    seen: Vec<Option<[bool; 8]>>,
}

impl Registers {
    pub(super) fn new(wiring: Digits) -> Self {
        let count = wiring.font.digits;
        let stages = vec![false; 8 * if wiring.scan.is_some() { 2 } else { count }].into();
        Self { wiring, stages, seen: vec![None; count] }
    }
}

impl Chip for Registers {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        shift_in(&mut self.stages, transfer, flaws);
        let register = |index: usize| std::array::from_fn(|output| self.stages[8 * index + output]);
        for (nth, seen) in self.seen.iter_mut().enumerate() {
            let Some(scan) = self.wiring.scan else {
                *seen = Some(register(nth));
                continue;
            };
            let [commons, segments] = [scan.are_segments_nearest, !scan.are_segments_nearest]
                .map(|is_far| register(is_far.into()));
            // Current flows where a common is at the other level than a lit segment.
            if (commons[nth] != scan.is_inverted) != self.wiring.lit_level {
                *seen = Some(segments);
            }
        }
    }

    fn glow(&self) -> Glow {
        let (wiring, mut glow) = (&self.wiring, Glow::dark(self.wiring.extent()));
        for digit in wiring.font.each_digit() {
            let nth = if wiring.starts_left { digit.0 } else { self.seen.len() - 1 - digit.0 };
            for (letter, led) in
                "abcdefgp".chars().zip(Digit::segments(digit).into_iter().chain([digit.point()]))
            {
                let level = self.seen[nth]
                    .zip(wiring.outputs.find(letter))
                    .map(|(levels, output)| levels[output]);
                if level == Some(wiring.lit_level) {
                    glow.light(led, 0, 1.0);
                }
            }
        }
        glow
    }
}

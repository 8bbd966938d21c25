//! The buses of full-colour displays: pulses on one wire, an APA102's clocks, and a HUB75's scan.

use super::{Open, Sampler};
use crate::wire::signal::*;
use crate::wire::{Bits, Hub75, Pulsed};

/// No chip takes a shorter low for the end of a frame.
const SHORTEST_RESET_NS: f64 = 50_000.0;

/// For how long each line of each stage was lit at one address, and how long that was enabled.
struct Row {
    address: u8,
    start_ns: f64,
    lit_ns: Vec<[f64; 6]>,
    enabled_ns: f64,
}

impl Sampler<'_> {
    pub(super) fn pulsed(&mut self, bus: &Pulsed) {
        let between_ns = f64::from(bus.zero_ns + bus.one_ns) / 2.0;
        let mut open = Open::new(self.order);
        let mut fell_ns = self.steps[0].ns;
        // A frame that the capture's start may have cut has no long low before it.
        let mut may_be_cut = true;
        for pair in self.steps.windows(2).filter(|pair| pair[0].went(DATA, true)) {
            if pair[0].ns - fell_ns >= SHORTEST_RESET_NS {
                self.finish_pulses(open.take(), may_be_cut, fell_ns);
                may_be_cut = false;
            }
            open.push(pair[1].ns - pair[0].ns > between_ns, pair[0].ns);
            fell_ns = pair[1].ns;
        }
        let is_cut = self.end_ns - fell_ns < SHORTEST_RESET_NS && !self.is_whole(&open);
        match is_cut && !self.found.seen.is_empty() {
            true => self.cut_at_end(open.start_ns),
            false => self.finish(open, None, fell_ns),
        }
    }

    fn finish_pulses(&mut self, open: Open, may_be_cut: bool, ns: f64) {
        if may_be_cut && !self.is_whole(&open) {
            self.cut_at_start(ns)
        } else {
            self.finish(open, None, ns)
        }
    }

    /// An APA102's frame runs from 32 zeros and a one to the next such start.
    pub(super) fn after_zeros(&mut self) {
        let clocks: Vec<_> = self.steps.iter().filter(|step| step.went(CLOCK, true)).collect();
        let mut starts = Vec::new();
        let mut zeros = 0;
        for (index, step) in clocks.iter().enumerate() {
            starts.extend((zeros >= 32 && step.was_high(DATA)).then(|| index - 32));
            zeros = if step.was_high(DATA) { 0 } else { zeros + 1 };
        }
        if let Some(&first) =
            starts.first().filter(|&&first| clocks[..first].iter().any(|step| step.was_high(DATA)))
        {
            self.cut_at_start(clocks[first].ns);
        }
        for (index, &start) in starts.iter().enumerate() {
            let end = starts.get(index + 1).copied().unwrap_or(clocks.len());
            let mut open = Open::new(self.order);
            clocks[start..end].iter().for_each(|step| open.push(step.was_high(DATA), step.ns));
            let is_short = open.bits.len() + 32 < self.shape[0].bits.len();
            match index > 0 && end == clocks.len() && is_short {
                true => self.cut_at_end(open.start_ns),
                false => self.finish(open, None, clocks[end - 1].ns),
            }
        }
    }

    /// Drivers differ in their depth and their order of planes, so each LED is measured by how long it
    /// is lit, and that is given as the planes of this display.
    pub(super) fn hub75(&mut self, bus: &Hub75) {
        let stages = self.shape[0].bits.bytes().len();
        let mut shifted = Vec::new();
        let mut latched: Option<Vec<u8>> = None;
        let mut rows: Vec<Row> = Vec::new();
        let ends = self.steps.iter().skip(1).map(|next| next.ns).chain([self.end_ns]);
        for (&step, end_ns) in self.steps.iter().zip(ends) {
            if step.went(HUB75_CLOCK, true) {
                shifted.push(step.was as u8 & 0x3F);
            }
            if step.went(HUB75_LATCH, true) && shifted.len() >= stages {
                shifted.drain(..shifted.len() - stages);
                latched = Some(shifted.clone());
            }
            let Some(latched) = latched.as_ref().filter(|_| !step.is_high(HUB75_ENABLE)) else {
                continue;
            };
            let address = (step.now >> HUB75_FIRST_ADDRESS) as u8;
            if rows.last().is_none_or(|row| row.address != address) {
                rows.push(Row {
                    address,
                    start_ns: step.ns,
                    lit_ns: vec![[0.0; 6]; stages],
                    enabled_ns: 0.0,
                });
            }
            if let Some(row) = rows.last_mut() {
                row.add(latched, end_ns - step.ns);
            }
        }
        // A row that the capture cut, or that flashed while its address changed, was lit for less.
        let mut lengths: Vec<f64> = rows.iter().map(|row| row.enabled_ns).collect();
        lengths.sort_by(f64::total_cmp);
        let usual_ns = lengths.get(lengths.len() * 3 / 4).copied().unwrap_or(0.0);
        for row in rows.iter().filter(|row| row.enabled_ns > 0.9 * usual_ns) {
            for plane in 0..bus.depth {
                let bits = Bits::from_bytes(self.order, &row.plane(plane, bus.depth), 8 * stages);
                self.finish(
                    Open { bits, start_ns: row.start_ns },
                    Some(row.address),
                    row.start_ns + row.enabled_ns,
                );
            }
        }
    }
}

impl Row {
    fn add(&mut self, latched: &[u8], ns: f64) {
        self.enabled_ns += ns;
        for (lit_ns, stage) in self.lit_ns.iter_mut().zip(latched).filter(|(_, stage)| **stage != 0)
        {
            for (line, lit_ns) in lit_ns.iter_mut().enumerate() {
                *lit_ns += ns * f64::from(stage >> line & 1);
            }
        }
    }

    fn plane(&self, plane: u8, depth: u8) -> Vec<u8> {
        let level =
            |ns: &f64| (ns / self.enabled_ns * f64::from((1_u16 << depth) - 1)).round() as u8;
        let byte = |lines: &[f64; 6]| {
            lines.iter().rev().fold(0, |byte, ns| byte << 1 | level(ns) >> plane & 1)
        };
        self.lit_ns.iter().map(byte).collect()
    }
}

//! From levels on pins to transfers, as each kind of bus takes them, with its timing checked.

mod clocked;
mod color;
mod hub12;
mod simple;
mod two_wire;

use super::capture::Capture;
use super::{Role, Seen, StreamError, channels};
use crate::device::Setup;
use crate::import::Result;
use crate::limits::MAX_TRANSFERS;
use crate::wire::{BitOrder, Bits, Bus, Transfer};
use crate::wording::IS_PAGE;

/// One change, with a bit for each signal in the order of the device's wiring.
#[derive(Clone, Copy)]
struct Step {
    ns: f64,
    was: u64,
    now: u64,
}

impl Step {
    fn is_high(self, signal: usize) -> bool {
        self.now >> signal & 1 == 1
    }

    /// What a chip takes on an edge: a level that changes in the same sample comes too late.
    fn was_high(self, signal: usize) -> bool {
        self.was >> signal & 1 == 1
    }

    fn went(self, signal: usize, high: bool) -> bool {
        self.is_high(signal) == high && self.was_high(signal) != high
    }
}

/// The bits of a transfer that is under way.
#[derive(Clone)]
struct Open {
    bits: Bits,
    start_ns: f64,
}

impl Open {
    fn new(order: BitOrder) -> Self {
        Self { bits: Bits::new(order), start_ns: 0.0 }
    }

    fn push(&mut self, bit: bool, ns: f64) {
        if self.bits.len() == 0 {
            self.start_ns = ns;
        }
        self.bits.push(bit);
    }

    fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.bits.order()))
    }
}

#[derive(Default)]
pub struct Sampled {
    pub seen: Vec<Seen>,
    pub warnings: Vec<String>,
    /// When a transfer that the capture's start cut into ended, and when one that its end cut began.
    pub first_cut_ms: Option<f64>,
    pub last_cut_ms: Option<f64>,
    /// For how much of the time a scanned panel was enabled.
    pub lit_percent: Option<u8>,
}

struct Sampler<'a> {
    steps: &'a [Step],
    end_ns: f64,
    has_times: bool,
    order: BitOrder,
    /// The device's own transfers.
    shape: Vec<Transfer>,
    found: Sampled,
}

pub fn transfers(capture: &Capture, setup: &Setup, chosen: &[(String, String)]) -> Result<Sampled> {
    let bus = setup.display.bus();
    let columns = match channels::find(&capture.channels, &bus, chosen) {
        // Nothing else tells it from a sheet whose columns have headings.
        Err(error) if !capture.has_times && chosen.is_empty() => {
            return Err(StreamError::PerhapsAPicture(Box::new(error)).into());
        }
        columns => columns?,
    };
    let gather = |levels: u64| {
        let level = |column: &Option<usize>| column.map_or(0, |column| levels >> column & 1);
        columns.iter().rev().fold(0, |signals, column| signals << 1 | level(column))
    };
    let mut steps: Vec<Step> = Vec::new();
    for &(ns, levels) in &capture.samples {
        let now = gather(levels);
        let was = steps.last().map_or(now, |last| last.now);
        if steps.is_empty() || was != now {
            steps.push(Step { ns, was, now });
        }
    }
    let mut sampler = Sampler {
        steps: &steps,
        end_ns: capture.end_ns,
        has_times: capture.has_times,
        order: bus.order(),
        shape: setup.frame_shape(),
        found: Sampled::default(),
    };
    match &bus {
        Bus::Clocked(_) if setup.extent().is_rgb() => sampler.after_zeros(),
        Bus::Clocked(bus) if bus.chip_count() == 0 => sampler.counted(bus),
        Bus::Clocked(bus) => sampler.selected(bus),
        Bus::Hub12(bus) => {
            let has_enable =
                columns.get(crate::wire::signal::HUB12_ENABLE).is_some_and(Option::is_some);
            sampler.hub12(bus, has_enable.then_some(bus.enable_active_high))?
        }
        Bus::I2c(bus) => sampler.two_wire(bus.is_addressed)?,
        Bus::Parallel(bus) => sampler.parallel(bus),
        Bus::Uart(bus) if capture.has_times => sampler.uart(1e9 / f64::from(bus.baud)),
        Bus::Pulsed(bus) if capture.has_times => sampler.pulsed(bus),
        Bus::Hub75(bus) => sampler.hub75(bus),
        Bus::Uart(_) | Bus::Pulsed(_) => {
            return Err(StreamError::NoTimes.into());
        }
        Bus::Memory(_) => return Err(StreamError::NoPins.into()),
    }
    if sampler.found.seen.len() >= MAX_TRANSFERS {
        return Err(StreamError::LongCapture.into());
    }
    Ok(sampler.found)
}

impl Sampler<'_> {
    fn place(&self, ns: f64) -> String {
        match self.has_times {
            true if IS_PAGE => format!("at {:.6} s", ns / 1e9),
            true => format!("{:.3} ms", ns / 1e6),
            false => format!("sample {}", ns + 1.0),
        }
    }

    /// Each kind of trouble is named once, where it first happens.
    fn warn(&mut self, ns: f64, kind: &str, detail: impl FnOnce() -> String) {
        if !self.found.warnings.iter().any(|warning| warning.contains(kind)) {
            self.found.warnings.push(format!("{}: {kind}{}", self.place(ns), detail()));
        }
    }

    fn finish(&mut self, Open { bits, start_ns }: Open, select: Option<u8>, ns: f64) {
        if bits.len() > 0 && self.found.seen.len() < MAX_TRANSFERS {
            self.found.seen.push(Seen {
                transfer: Transfer { select, bits },
                place: self.place(start_ns),
                span_ms: self.has_times.then_some((start_ns / 1e6, ns / 1e6)),
                role: Role::Unknown,
            });
        }
    }

    /// One that the capture's edge may have cut is whole if it is as long as the device's own.
    fn is_whole(&self, open: &Open) -> bool {
        open.bits.len() == 0 || self.shape.iter().any(|own| own.bits.len() == open.bits.len())
    }

    fn cut_at_start(&mut self, ns: f64) {
        self.found.first_cut_ms = Some(ns / 1e6);
        self.warn(
            ns,
            "the capture starts in the middle of a transfer, which is left out",
            String::new,
        );
    }

    fn cut_at_end(&mut self, ns: f64) {
        self.found.last_cut_ms = Some(ns / 1e6);
        self.warn(
            ns,
            "the capture ends in the middle of a transfer, which is left out",
            String::new,
        );
    }
}

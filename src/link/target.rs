//! What the display should be showing, and the requests that get it there.

use super::LinkError;
use super::packet::{Capabilities, Request, WRITE_OVERHEAD};
use crate::wire::{Driver, DriverConfig, PinMap, Transfer, WireProgram, changed_runs};

#[derive(Debug, Clone, PartialEq)]
pub struct Target {
    config: DriverConfig,
    start_up: Vec<Transfer>,
    pub(super) frame: Vec<Transfer>,
}

/// A request, and how it keeps the bridge from listening.
pub struct Step {
    pub request: Request,
    pub busy_ms: f64,
    /// How many bytes may follow it before it is acknowledged; `None` for any number.
    pub backlog: Option<usize>,
}

impl Step {
    pub fn instant(request: Request) -> Self {
        Self { request, busy_ms: 0.0, backlog: None }
    }
}

impl Target {
    pub fn new(program: &WireProgram, pin_map: &PinMap, frame: usize) -> Option<Self> {
        let frame = program.frames[frame].transfers.to_vec();
        Some(Self {
            config: DriverConfig::new(&program.bus, pin_map, &frame)?,
            start_up: program.warm_start(),
            frame,
        })
    }

    pub(super) fn check(&self, bridge: Capabilities) -> Result<(), LinkError> {
        let driver = self.config.driver;
        let longest = driver.image(&self.frame).len().max(driver.image(&self.start_up).len());
        let (needed, pin) = (longest * driver.copies(), self.config.highest_pin());
        if bridge.drivers >> driver as u8 & 1 == 0 {
            Err(LinkError::BusUnsupported)
        } else if needed > bridge.buffer_bytes {
            Err(LinkError::TooBig { needed, available: bridge.buffer_bytes })
        } else if pin >= bridge.pin_count {
            Err(LinkError::NoSuchPin { pin, count: bridge.pin_count })
        } else {
            Ok(())
        }
    }

    /// `sent` is what the bridge was last told, if that is known.
    pub(super) fn steps_from(&self, sent: Option<&Self>, bridge: Capabilities) -> Vec<Step> {
        let mut steps = Vec::new();
        let sent = sent.filter(|sent| sent.config == self.config);
        if sent.is_none() {
            let request = Request::Configure(self.config.clone());
            steps.push(Step { request, busy_ms: 20.0, backlog: Some(0) });
        }
        let mut buffered = sent.map_or(&[][..], |sent| &sent.frame);
        if !self.start_up.is_empty() && sent.is_none_or(|sent| sent.start_up != self.start_up) {
            steps.extend(self.show(buffered, &self.start_up, bridge));
            buffered = &self.start_up;
        }
        steps.extend(self.show(buffered, &self.frame, bridge));
        steps
    }

    fn show(
        &self,
        buffered: &[Transfer],
        transfers: &[Transfer],
        bridge: Capabilities,
    ) -> Vec<Step> {
        let driver = self.config.driver;
        let (image, most) = (driver.image(transfers), bridge.max_payload - 2);
        let mut steps = Vec::new();
        for run in changed_runs(&driver.image(buffered), &image, WRITE_OVERHEAD) {
            for (offset, bytes) in run.clone().step_by(most).zip(image[run].chunks(most)) {
                steps.push(Step::instant(Request::Write {
                    offset: offset as u16,
                    bytes: bytes.into(),
                }));
            }
        }
        let (busy_ms, backlog) = match driver {
            Driver::Hub12 => (5.0, None),
            // Its bits are timed with interrupts off.
            Driver::Uart => (self.generous_ms(image.len()), Some(0)),
            _ => (self.generous_ms(image.len()), Some(bridge.backlog_bytes)),
        };
        steps.push(Step {
            request: Request::Show { length: image.len() as u16 },
            busy_ms,
            backlog,
        });
        steps
    }

    /// More than a slow board needs to clock so many bytes out.
    fn generous_ms(&self, bytes: usize) -> f64 {
        let DriverConfig { driver, rate, timing, .. } = self.config;
        let gap_ms = if driver == Driver::Clocked { f64::from(timing) / 1000.0 } else { 0.0 };
        let bit_ms = if rate == 0 { 0.0 } else { 1000.0 / f64::from(rate) };
        bytes as f64 * (0.5 + 12.0 * bit_ms + gap_ms)
    }
}

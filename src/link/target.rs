//! What the display should be showing, and the requests that get it there.

use super::LinkError;
use super::packet::{Capabilities, Request, WRITE_OVERHEAD};
use crate::controller::Controller;
use crate::device::Setup;
use crate::wire::{Bus, Driver, DriverConfig, Refresh, Transfer, changed_runs};

/// Long enough to store a P10's idle level in EEPROM.
const CONFIGURE_MS: f64 = 20.0;
/// One scan of a P10, for which the next WRITE may have to wait.
const SCAN_MS: f64 = 5.0;
/// In bytes. A record counts its bits in 16.
const LARGEST_RECORD: usize = 8194;
const LARGEST_HUB75_FRAME: usize = 32_768;

#[derive(Debug, Clone, PartialEq)]
pub struct Target {
    controller: &'static Controller,
    config: DriverConfig,
    refresh: Refresh,
    pub(super) frame: Vec<Transfer>,
    /// While `config` holds a guess at a P10's OE level: whether the user's own is active high.
    own_enable_active_high: Option<bool>,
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
    /// `frame` is what `setup` encodes. `None` if the display has no pins that are safe to drive.
    pub fn new(setup: &Setup, frame: &[Transfer]) -> Option<Self> {
        Some(Self {
            controller: setup.controller,
            config: DriverConfig::new(&setup.display.bus(), &setup.checked_pins().ok()?, frame)?,
            refresh: setup.refresh(),
            frame: frame.to_vec(),
            own_enable_active_high: None,
        })
    }

    /// Marks the settings as a guess, which the controller must not boot with. `own` are the user's.
    pub fn guessed(mut self, own: &Setup) -> Self {
        if let Bus::Hub12(bus) = own.display.bus() {
            self.own_enable_active_high = Some(bus.enable_active_high);
        }
        self
    }

    pub(super) fn check(&self, bridge: Capabilities) -> Result<(), LinkError> {
        let driver = self.config.driver;
        let needed = self.image().len() * driver.copies();
        let available = match driver {
            Driver::Hub75 => bridge.buffer_bytes.min(2 * LARGEST_HUB75_FRAME),
            Driver::Clocked | Driver::Pulsed if self.frame.len() == 1 => {
                bridge.buffer_bytes.min(LARGEST_RECORD)
            }
            _ => bridge.buffer_bytes,
        };
        let pin = self.config.highest_pin();
        let other = bridge.controller.filter(|found| found.number != self.controller.number);
        if let Some(found) = other {
            Err(LinkError::OtherController { found, chosen: self.controller })
        } else if bridge.drivers >> driver as u8 & 1 == 0
            || self.config.pins.len() > bridge.most_pins
            || bridge.revision < self.config.least_revision()
        {
            Err(LinkError::BusUnsupported)
        } else if needed > available {
            Err(LinkError::TooBig { needed, available })
        } else if pin >= bridge.pin_count {
            Err(LinkError::NoSuchPin { pin, count: bridge.pin_count })
        } else {
            Ok(())
        }
    }

    /// A scanned display holds nothing that it could lose.
    pub(super) fn is_scanned(&self) -> bool {
        self.config.driver.is_scanned()
    }

    /// Whether the bridge can go from `sent` to this without being set up afresh.
    pub(super) fn follows(&self, sent: &Self, bridge: Capabilities) -> bool {
        self.config_for(bridge).equals_but_for_brightness(&sent.config_for(bridge))
    }

    /// `sent` is what the bridge was last told, if this [`follows`](Self::follows) it.
    pub(super) fn steps_from(
        &self,
        sent: Option<&Self>,
        is_refresh_due: bool,
        bridge: Capabilities,
    ) -> Vec<Step> {
        let config = self.config_for(bridge);
        let mut steps = Vec::new();
        if sent.is_none() {
            let request = Request::Configure(config.clone());
            steps.push(Step { request, busy_ms: CONFIGURE_MS, backlog: Some(0) });
        }
        let image = self.image();
        steps.extend(writes(&sent.map(Self::image).unwrap_or_default(), &image, bridge));
        if sent.is_some_and(|sent| sent.config_for(bridge) != config) {
            steps.push(change_brightness(config, bridge));
        }
        let has_same_settings = sent.is_some_and(|sent| sent.refresh == self.refresh);
        steps.push(self.show(image.len(), is_refresh_due || !has_same_settings, bridge));
        steps
    }

    /// The bridge's buffer holds the whole refresh, with the frame inside it.
    fn image(&self) -> Vec<u8> {
        self.config.driver.image(&self.refresh.around(&self.frame))
    }

    fn config_for(&self, bridge: Capabilities) -> DriverConfig {
        let config = self.config.clone();
        match self.own_enable_active_high {
            None => config,
            Some(_) if bridge.is_revised() => config.with_enable_guessed(),
            // The first bridge stores every level that it is given.
            Some(active_high) => config.with_same_duty_for_enable(active_high),
        }
    }

    fn show(&self, image_bytes: usize, wants_refresh: bool, bridge: Capabilities) -> Step {
        let driver = self.config.driver;
        let whole = image_bytes as u32;
        if self.is_scanned() {
            return Step {
                request: Request::Show { length: whole as u16 },
                busy_ms: SCAN_MS,
                backlog: None,
            };
        }
        let request = if !bridge.is_revised() {
            // The first bridge sends only from the buffer's start, so there every frame is a refresh.
            Request::Show { length: whole as u16 }
        } else if wants_refresh {
            Request::ShowAndKeep { offset: 0, length: whole, kept: whole }
        } else {
            let offset = driver.image(&self.refresh.ahead_of(&self.frame)).len() as u32;
            let length = driver.image(&self.frame).len() as u32;
            Request::ShowAndKeep { offset, length, kept: whole }
        };
        // A UART's bits are timed with interrupts off.
        let backlog = if driver == Driver::Uart { 0 } else { bridge.backlog_bytes };
        Step { request, busy_ms: self.generous_ms(image_bytes), backlog: Some(backlog) }
    }

    /// More than a slow controller needs to clock so many bytes out.
    fn generous_ms(&self, bytes: usize) -> f64 {
        let DriverConfig { driver, rate, timing, .. } = self.config;
        let wait_ms = match driver {
            Driver::Clocked => f64::from(timing) / 1000.0,
            // For lines that rise slowly.
            Driver::I2c => 3.0,
            _ => 0.0,
        };
        let bit_ms = if rate == 0 { 0.0 } else { 1000.0 / f64::from(rate) };
        bytes as f64 * (0.5 + 14.0 * bit_ms + wait_ms)
    }
}

fn writes(buffered: &[u8], image: &[u8], bridge: Capabilities) -> Vec<Step> {
    let offset_bytes = if image.len() > u16::MAX.into() { 4 } else { 2 };
    let most = bridge.max_payload - offset_bytes;
    let mut steps = Vec::new();
    for run in changed_runs(buffered, image, WRITE_OVERHEAD) {
        for (offset, bytes) in run.clone().step_by(most).zip(image[run].chunks(most)) {
            steps
                .push(Step::instant(Request::Write { offset: offset as u32, bytes: bytes.into() }));
        }
    }
    steps
}

fn change_brightness(config: DriverConfig, bridge: Capabilities) -> Step {
    if bridge.is_revised() {
        return Step::instant(Request::Brightness { percent: config.timing as u8 });
    }
    // The first bridge goes dark until the next SHOW, but keeps its buffer. So that SHOW goes at once.
    let backlog = Some(bridge.backlog_bytes);
    Step { request: Request::Configure(config), busy_ms: CONFIGURE_MS, backlog }
}

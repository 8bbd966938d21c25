//! A device with its settings and its controller chosen.

use std::fmt;
use std::sync::Arc;

use super::digits;
use super::mount::{Mounting, mounted};
use super::{Device, Display, Family, Flaw, Glow, Kind, Setting, SettingError, Settings};
use crate::controller::{Controller, UNO};
use crate::frame::{Extent, Frame, Led, Picture};
use crate::limits;
use crate::wire::{Transfer, Writer};

#[derive(Clone)]
pub struct Setup {
    pub device: &'static Device,
    pub settings: Settings,
    pub display: Arc<dyn Display>,
    pub mounting: Mounting,
    pub controller: &'static Controller,
    /// The signals that the user has moved off their default pins.
    pub moved_pins: Vec<(String, u8)>,
}

/// What the chip model makes of a stream.
#[derive(Debug, Clone, PartialEq)]
pub struct Simulation {
    pub glow: Glow,
    /// Each with its transfer, counted from power-on.
    pub flaws: Vec<(usize, Flaw)>,
    pub faults: Vec<String>,
}

impl Setup {
    pub fn new(device: &'static Device) -> Self {
        Self::from_settings(device, Settings::defaults(device.settings))
    }

    /// From a document or an export. These name every setting that has an effect, so one that is
    /// missing is newer than the file, and gets the value that keeps the file's bytes.
    pub fn stored(device: &'static Device, pairs: &[(&str, &str)]) -> Result<Self, SettingError> {
        let setup = Self::new(device).with(pairs)?;
        let mut missing = setup.settings.former_values();
        missing.retain(|(key, _)| pairs.iter().all(|(named, _)| named != key));
        if missing.is_empty() { Ok(setup) } else { setup.with(&missing) }
    }

    /// This set-up with some settings changed, each given as key and text.
    pub fn with(&self, changes: &[(&str, &str)]) -> Result<Self, SettingError> {
        let setup = self.with_settings(self.settings.with(changes)?);
        limits::check_canvas(setup.extent().width, setup.extent().height)?;
        Ok(setup)
    }

    pub fn with_defaults(&self, which: impl Fn(&Setting) -> bool) -> Self {
        self.with_settings(self.settings.with_defaults(which))
    }

    fn with_settings(&self, settings: Settings) -> Self {
        Self {
            controller: self.controller,
            moved_pins: self.moved_pins.clone(),
            ..Self::from_settings(self.device, settings)
        }
    }

    fn from_settings(device: &'static Device, settings: Settings) -> Self {
        let part = (device.build)(&settings);
        let mounting = Mounting::new(&*part, &settings);
        Self {
            device,
            settings,
            display: mounted(part, mounting).into(),
            mounting,
            controller: &UNO,
            moved_pins: Vec::new(),
        }
        .on(&UNO)
    }

    /// `device=ID` and the settings, which exports carry so that they can be read back.
    pub fn settings_line(&self) -> String {
        format!("device={} {}", self.device.id, self.settings)
    }

    pub fn extent(&self) -> Extent {
        self.display.extent()
    }

    /// Whether a setting says how many modules or LEDs there are.
    pub fn is_sized_by(&self, setting: &Setting) -> bool {
        let size_at = |value: &str| {
            let extent = Self::new(self.device).with(&[(setting.key, value)]).ok()?.extent();
            Some(extent.width * extent.height)
        };
        match setting.kind {
            Kind::Grid { .. } => true,
            Kind::Word(_) => false,
            Kind::Number { min, .. } => {
                size_at(&min.to_string()) != size_at(&(min + 1).to_string())
            }
            Kind::Choice(choices) => size_at(choices[0].value) != size_at(choices[1].value),
        }
    }

    /// What a user would call an LED.
    pub fn name_led(&self, led: Led) -> String {
        match self.display.font() {
            Some(font) => digits::name_led(font, led),
            None if self.device.family == Family::Bar => format!("element {}", led.x + 1),
            None => format!("x {}, y {}", led.x, led.y),
        }
    }

    /// Whether part of a drawing lies outside the display.
    pub fn hides_part_of(&self, picture: &Picture) -> bool {
        picture.overhangs(self.extent())
    }

    pub fn start_up(&self) -> Vec<Transfer> {
        Writer::collect(self.display.bus().order(), |out| self.display.encode_start_up(out))
    }

    pub fn recovery(&self) -> Vec<Transfer> {
        Writer::collect(self.display.bus().order(), |out| self.display.encode_recovery(out))
    }

    /// The start-up for a display in any state, not only fresh from power-on.
    pub fn warm_start(&self) -> Vec<Transfer> {
        [self.start_up(), self.recovery()].concat()
    }

    /// A dark frame's transfers, for the selects and lengths that all frames share.
    pub fn frame_shape(&self) -> Vec<Transfer> {
        self.encode(&Picture::dark(self.extent()))
    }

    /// A dark frame's transfers with what each bit means, which is the same in every frame.
    pub fn frame_layout(&self) -> Writer {
        self.annotate(Some(&Frame::from(&Picture::dark(self.extent()))))
    }

    pub fn encode(&self, frame: impl Into<Frame>) -> Vec<Transfer> {
        Writer::collect(self.display.bus().order(), |out| {
            self.encode_with_levels(&frame.into(), out)
        })
    }

    /// A frame's transfers or, for `None`, the start-up's, with what each bit means.
    pub fn annotate(&self, frame: Option<&Frame>) -> Writer {
        let mut out = Writer::annotated(self.display.bus().order());
        match frame {
            Some(frame) => self.encode_with_levels(frame, &mut out),
            None => self.display.encode_start_up(&mut out),
        }
        out
    }

    /// Powers the chip model on, and sends it the start-up and then `transfers`.
    pub fn simulate(&self, transfers: &[Transfer]) -> Simulation {
        self.simulate_from_power_on(self.start_up().iter().chain(transfers))
    }

    /// What shows once the transfer at `last`, counted from the start-up's first, has been sent.
    pub fn simulate_step(&self, frame: &[Transfer], last: usize) -> Simulation {
        // A scanned panel lights only the address that it was sent last.
        let start_up = self.start_up();
        let sent = &frame[..(last + 1).saturating_sub(start_up.len()).min(frame.len())];
        let is_lit = |transfer: &&Transfer| {
            !self.display.bus().is_scanned()
                || sent.last().is_some_and(|last| last.select == transfer.select)
        };
        self.simulate_from_power_on(
            start_up.iter().take(last + 1).chain(sent.iter().filter(is_lit)),
        )
    }

    pub fn simulate_from_power_on<'a>(
        &self,
        transfers: impl Iterator<Item = &'a Transfer>,
    ) -> Simulation {
        let mut chip = self.display.power_on();
        let (mut flaws, mut found) = (Vec::new(), Vec::new());
        for (index, transfer) in transfers.enumerate() {
            chip.receive(transfer, &mut found);
            flaws.extend(found.drain(..).map(|flaw| (index, flaw)));
        }
        Simulation { glow: chip.glow(), flaws, faults: chip.faults() }
    }

    /// What the hardware shows for a drawing: through the encoder, the wire and the chip model.
    pub fn show(&self, frame: impl Into<Frame>) -> Simulation {
        self.simulate(&self.encode(frame))
    }
}

impl PartialEq for Setup {
    fn eq(&self, other: &Self) -> bool {
        self.device == other.device
            && self.settings == other.settings
            && self.controller == other.controller
            && self.moved_pins == other.moved_pins
    }
}

impl fmt::Debug for Setup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.device.id, self.settings)
    }
}

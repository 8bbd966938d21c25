//! How one scene takes over from another.

use std::ops::RangeInclusive;

use ledwire_runtime::schema::effect;
use ledwire_runtime::transition::Steps;
use serde::{Deserialize, Serialize};

use super::effect::{Effect, Pattern};
use super::{Scene, typing};
use crate::condition::When;
use crate::device::digits::Digit;
use crate::device::{Family, Setup};
use crate::field::Values;
use crate::frame::{Frame, Ink, Led, Picture};

/// No step is shorter, so that a slow bus keeps up.
const SHORTEST_STEP_MS: u32 = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Transition {
    pub effect: Effect,
    pub ms: u32,
    /// In place of the scene before.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub from_dark: bool,
}

impl Transition {
    pub const CUT: Self = Self { effect: Effect::Cut, ms: 500, from_dark: false };
    pub const LENGTHS_MS: RangeInclusive<u32> = SHORTEST_STEP_MS..=10_000;

    pub fn duration_ms(self, setup: &Setup) -> u64 {
        if self.effect != Effect::Cut && self.effect.works_on(setup) { self.ms.into() } else { 0 }
    }

    pub fn is_from_dark(self) -> bool {
        self.from_dark || self.effect.is_always_from_dark()
    }

    /// As the tables have it. Four effects have codes of their own, which every bridge knows.
    pub fn code(self, setup: &Setup) -> u8 {
        match self.effect {
            _ if self.duration_ms(setup) == 0 => effect::CUT,
            _ if self.from_dark => effect::PATTERN,
            Effect::Wipe => effect::WIPE,
            Effect::SlideLeft => effect::SLIDE_LEFT,
            Effect::SlideUp => effect::SLIDE_UP,
            Effect::Dissolve => effect::DISSOLVE,
            _ => effect::PATTERN,
        }
    }

    /// Enough for its timing. It knows no letters.
    fn outline(self, setup: &Setup) -> Pattern {
        Pattern {
            effect: self.effect,
            width: setup.extent().width / setup.device.family.stride(),
            height: setup.extent().height,
            is_stored: self.code(setup) == effect::PATTERN,
            typed: Vec::new(),
        }
    }

    pub fn steps(self, setup: &Setup) -> Steps {
        let count = self.outline(setup).most_steps().clamp(1, self.ms / SHORTEST_STEP_MS);
        Steps { ms: self.ms, count }
    }
}

impl Scene {
    /// How it comes in. A driver is given this once, so no value has a part in it.
    pub fn pattern(&self, setup: &Setup) -> Pattern {
        let outline = self.transition.outline(setup);
        if outline.effect != Effect::Typing || setup.device.family != Family::Matrix {
            return outline;
        }
        let has_text = self.visible().any(|item| item.text().is_some());
        let typed = self.visible().filter(|item| item.text().is_some() == has_text);
        let mut typed = Self::new(typed.cloned().collect());
        for item in &mut typed.items {
            item.when = When::ALWAYS;
            item.show(&Values::default());
        }
        let is_right_to_left = self
            .visible()
            .filter_map(|item| item.text())
            .any(|text| text.lettered().is_right_to_left);
        let picture = typed.compose(setup, 0).picture;
        Pattern { typed: typing::turns(&picture, setup.extent(), is_right_to_left), ..outline }
    }

    /// What shows `ms` into its transition.
    pub fn coming_in(&self, setup: &Setup, before: &Self, ms: u64) -> Frame {
        let (extent, stride) = (setup.extent(), setup.device.family.stride());
        let (pattern, steps) = (self.pattern(setup), self.transition.steps(setup));
        let done = pattern.done(steps, steps.at(ms as u32));
        let from = (!self.transition.is_from_dark())
            .then(|| before.compose(setup, before.pass_ms(setup) - 1));
        let to = self.compose(setup, 0);
        // For each LED: the frame that it shows, and which LED of that.
        let mut sources = vec![None; extent.width * extent.height];
        for (frame, is_arriving) in from.iter().map(|from| (from, false)).chain([(&to, true)]) {
            for led in extent.leds() {
                let (column, row) = (led.x / stride, led.y);
                let place =
                    pattern.course(column, row).place(column as i32, row as i32, done, is_arriving);
                if let Some((x @ 0.., y @ 0..)) = place
                    && let place = Led::at(x as usize * stride + led.x % stride, y as usize)
                    && extent.contains(place)
                {
                    sources[place.y * extent.width + place.x] = Some((frame, led));
                }
            }
        }
        let source = |led: Led| sources[led.y * extent.width + led.x];
        let font = setup.display.font();
        let blended = Picture::from_inks(extent, |led| {
            // A colon cannot slide to where the display has none.
            let source = source(led).filter(|_| font.is_none_or(|font| font.has_led(led)));
            source.map_or(Ink::DARK, |(frame, led)| frame.picture.ink(led))
        });
        let mut blended = Frame::from(&blended);
        for digit in font.iter().flat_map(|font| font.each_digit()) {
            let shows_letter = |(frame, led)| Digit::of(led).shows_letter(frame);
            digit.mark_as_letter(&mut blended, source(digit.point()).is_some_and(shows_letter));
        }
        blended
    }
}

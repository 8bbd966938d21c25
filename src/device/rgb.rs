//! What all full-colour displays share: gamma, a face and an example.

use std::sync::LazyLock;

use super::face::{Color, Face, Grid, Palette};
use super::{Settings, Setup, Typed, choices};
use crate::frame::{Extent, Frame, Ink, Led, Picture};

choices! {
    pub enum Gamma {
        On = ("on", "On"),
        Off = ("off", "Off"),
    }
}

pub const GAMMA: Typed<Gamma> =
    Typed::choice("gamma", "Gamma").help("Makes the LEDs' shades look as a screen's do.").rare();

/// For each value as it is drawn, its share of full light, from 0 to 255.
pub fn curve(settings: &Settings) -> &'static [u8; 256] {
    static STRAIGHT: LazyLock<[u8; 256]> =
        LazyLock::new(|| std::array::from_fn(|value| value as u8));
    static BENT: LazyLock<[u8; 256]> = LazyLock::new(|| {
        std::array::from_fn(|value| (255.0 * (value as f32 / 255.0).powf(2.2)).round() as u8)
    });
    if settings.get(GAMMA) == Gamma::On { &BENT } else { &STRAIGHT }
}

pub fn face(extent: Extent, pitch: f64, module: (usize, usize)) -> Face {
    let grid = Grid { extent, pitch, diameter: 0.72 * pitch, module, mask: Color::BLACK_PLASTIC };
    let mut face = Face::matrix(grid, pitch / 5.0, Palette::rgb());
    face.parts[0].color = Color::BLACK_PLASTIC;
    face
}

/// A ribbon that waves through the rainbow.
pub fn example(extent: Extent) -> Vec<Frame> {
    const STEPS: usize = 12;
    let Extent { width, height, .. } = extent;
    let frame = |step: usize| {
        let ink = |Led { x, y }| {
            let turns = x as f64 / width as f64 + step as f64 / STEPS as f64;
            let middle = (height - 1) as f32 * (0.5 + 0.3 * crate::lean::sine(turns) as f32);
            let is_on_ribbon = (y as f32 - middle).abs() <= (height as f32 / 8.0).max(0.6);
            if is_on_ribbon {
                Ink::of_hue(1536 * x / width + 1536 * step / STEPS)
            } else {
                Ink::DARK
            }
        };
        Frame::new(Picture::from_inks(extent, ink), 100)
    };
    (0..STEPS).map(frame).collect()
}

impl Setup {
    /// With nothing between a picture's colours and the LEDs', as a picture that was taken from the
    /// wire needs. Other displays stay as they are.
    pub fn unshaded(&self) -> Self {
        let setup = self.undimmed();
        setup.with(&[("gamma", "off")]).unwrap_or(setup)
    }

    /// At full brightness and with no limit, if it is in full colour.
    pub fn undimmed(&self) -> Self {
        let changes = [("brightness", "100"), ("limit", "0")];
        let changes = changes.into_iter().filter(|_| self.extent().is_rgb());
        changes.fold(self.clone(), |setup, change| setup.with(&[change]).unwrap_or(setup))
    }

    /// Each LED once, in the order in which a frame first mentions it.
    pub fn leds_along_the_wire(&self) -> Vec<Led> {
        let mut seen = Picture::dark(Extent { channels: 1, ..self.extent() });
        let mut leds = Vec::new();
        for note in self.frame_layout().notes.into_iter().flatten() {
            if let crate::wire::Meaning::Led(led) = note.meaning
                && !seen.is_lit(led, 0)
            {
                seen.set(led, 0, true);
                leds.push(led);
            }
        }
        leds
    }
}

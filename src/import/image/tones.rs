//! Which pixels count as lit, judged by the image's own tones.

use image::RgbaImage;

const OPAQUE: u8 = 128;
/// Tones closer than this are one tone with noise in it.
const SAME_TONE: usize = 8;

pub struct Histogram {
    opaque: [u64; 256],
    has_transparency: bool,
}

impl Default for Histogram {
    fn default() -> Self {
        Self { opaque: [0; 256], has_transparency: false }
    }
}

pub enum Tones {
    /// One tone on a transparent ground: whatever is there is lit.
    Opacity,
    Brightness {
        darkest: f32,
        threshold: f32,
        brightest: f32,
    },
}

/// Rec. 601.
fn luma([red, green, blue, _]: [u8; 4]) -> u8 {
    ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)) >> 8) as u8
}

impl Histogram {
    pub fn add(&mut self, image: &RgbaImage) {
        for pixel in image.pixels() {
            self.has_transparency |= pixel[3] < OPAQUE;
            self.opaque[usize::from(luma(pixel.0))] += u64::from(pixel[3] >= OPAQUE);
        }
    }

    pub fn tones(&self, threshold: Option<u8>) -> Tones {
        let whole_scale =
            |threshold| Tones::Brightness { darkest: -1.0, threshold, brightest: 256.0 };
        let darkest = self.opaque.iter().position(|&count| count > 0).unwrap_or(0);
        let brightest = self.opaque.iter().rposition(|&count| count > 0).unwrap_or(0);
        match threshold {
            Some(threshold) => whole_scale(f32::from(threshold) - 0.5),
            None if brightest - darkest >= SAME_TONE => Tones::Brightness {
                darkest: darkest as f32,
                threshold: self.otsu(),
                brightest: brightest as f32,
            },
            None if self.has_transparency => Tones::Opacity,
            // A plain field is lit unless it is black; pure blue has a luma of 28.
            None => whole_scale(20.0),
        }
    }

    /// Halfway between the means of the two classes that differ most, by Otsu's method.
    fn otsu(&self) -> f32 {
        let weigh = |tones: std::ops::Range<usize>| {
            let (count, sum) = tones.fold((0, 0), |(count, sum), tone| {
                (count + self.opaque[tone], sum + self.opaque[tone] * tone as u64)
            });
            (count as f64, sum as f64 / count.max(1) as f64)
        };
        let splits = (1..256).map(|split| (weigh(0..split), weigh(split..256)));
        let scored = splits
            .map(|(dark, lit)| (dark.0 * lit.0 * (lit.1 - dark.1).powi(2), (dark.1 + lit.1) / 2.0));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(128.0, |(_, middle)| middle as f32)
    }
}

impl Tones {
    /// From 0 to 1, with the threshold at a half.
    pub fn light(&self, pixel: [u8; 4]) -> f32 {
        let opacity = f32::from(pixel[3]) / 255.0;
        let Self::Brightness { darkest, threshold, brightest } = *self else { return opacity };
        let tone = f32::from(luma(pixel));
        let reach = if tone < threshold { threshold - darkest } else { brightest - threshold };
        opacity * (0.5 + 0.5 * (tone - threshold) / reach).clamp(0.0, 1.0)
    }
}

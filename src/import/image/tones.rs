//! Which pixels count as lit, judged by the image's own tones.

use image::RgbaImage;

pub const OPAQUE: u8 = 128;
/// Tones closer than this are one tone with noise in it.
const SAME_TONE: usize = 8;
const NEAR_WHITE: u8 = 208;

pub struct Histogram {
    opaque: [u64; 256],
    has_transparency: bool,
    /// Of the pixels along the edges: how many are near white, and all of them.
    white_edge: u64,
    edge: u64,
}

impl Default for Histogram {
    fn default() -> Self {
        Self { opaque: [0; 256], has_transparency: false, white_edge: 0, edge: 0 }
    }
}

/// For each luma, its light from 0 to 1, with the threshold at a half.
pub struct Tones([f32; 256]);

/// Rec. 601.
fn luma([red, green, blue, _]: [u8; 4]) -> u8 {
    ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)) >> 8) as u8
}

impl Histogram {
    pub fn add(&mut self, image: &RgbaImage) {
        for &pixel in image.as_raw().as_chunks().0 {
            self.has_transparency |= pixel[3] < OPAQUE;
            self.opaque[usize::from(luma(pixel))] += u64::from(pixel[3] >= OPAQUE);
        }
        let (width, height) = image.dimensions();
        let across = (0..width).flat_map(|x| [(x, 0), (x, height.saturating_sub(1))]);
        let down = (0..height).flat_map(|y| [(0, y), (width.saturating_sub(1), y)]);
        for pixel in across.chain(down).filter_map(|(x, y)| image.get_pixel_checked(x, y)) {
            self.white_edge += u64::from(pixel.0.iter().all(|&part| part >= NEAR_WHITE));
            self.edge += 1;
        }
    }

    /// Whether it is something darker on white paper. A thin white frame round a dark field is not.
    pub fn is_on_white(&self) -> bool {
        let all: u64 = self.opaque.iter().sum();
        let bright: u64 = self.opaque[usize::from(NEAR_WHITE)..].iter().sum();
        let has_marks = self.opaque[..usize::from(NEAR_WHITE) - 32].iter().any(|&count| count > 0);
        // A logo that was cropped closely touches the edges.
        let is_large = all >= 64 * 64;
        let least_edge_percent = if is_large { 60 } else { 90 };
        let least_bright = if is_large { all / 5 } else { all / 2 };
        has_marks
            && 100 * self.white_edge >= least_edge_percent * self.edge
            && bright > least_bright
    }

    pub fn tones(&self, threshold: Option<u8>) -> Tones {
        let whole_scale = |threshold| Tones::between(-1.0, threshold, 256.0);
        let darkest = self.opaque.iter().position(|&count| count > 0).unwrap_or(0);
        let brightest = self.opaque.iter().rposition(|&count| count > 0).unwrap_or(0);
        match threshold {
            Some(threshold) => whole_scale(f32::from(threshold) - 0.5),
            None if brightest - darkest >= SAME_TONE => {
                Tones::between(darkest as f32, self.otsu(), brightest as f32)
            }
            None if self.has_transparency => Tones::OPACITY,
            // A plain field is lit unless it is black; pure blue has a luma of 28.
            None => whole_scale(20.0),
        }
    }

    /// For marks on white, where a pale colour counts as much as black does.
    pub fn tones_on_white(&self) -> Tones {
        let darkest = self.opaque.iter().position(|&count| count > 0).unwrap_or(0);
        let paper = (NEAR_WHITE.into()..256).max_by_key(|&tone| self.opaque[tone]).unwrap_or(255);
        let marks: u64 = self.opaque[..paper - 2 * SAME_TONE].iter().sum();
        // Smoothed edges spread over all tones, and a colour keeps to one.
        let is_a_color = |&tone: &usize| {
            10 * self.opaque[tone.saturating_sub(2)..=tone + 2].iter().sum::<u64>() >= marks
        };
        let palest = (darkest..paper - 3 * SAME_TONE).rfind(is_a_color).unwrap_or(darkest);
        Tones::between(palest as f32, (palest + paper) as f32 / 2.0, paper as f32)
    }

    /// Halfway between the means of the two classes that differ most, by Otsu's method.
    fn otsu(&self) -> f32 {
        let weigh =
            |tone: usize| (self.opaque[tone] as f64, self.opaque[tone] as f64 * tone as f64);
        let add = |sum: (f64, f64), (count, mass): (f64, f64)| (sum.0 + count, sum.1 + mass);
        let all = (0..256).map(weigh).fold((0.0, 0.0), add);
        let mut dark = (0.0, 0.0);
        let with_mean = |(count, mass): (f64, f64)| (count, mass / count.max(1.0));
        let splits = (0..255).map(|tone| {
            dark = add(dark, weigh(tone));
            (with_mean(dark), with_mean((all.0 - dark.0, all.1 - dark.1)))
        });
        let scored = splits
            .map(|(dark, lit)| (dark.0 * lit.0 * (lit.1 - dark.1).powi(2), (dark.1 + lit.1) / 2.0));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(128.0, |(_, middle)| middle as f32)
    }
}

impl Tones {
    /// One tone on a transparent ground: whatever is there is lit.
    pub const OPACITY: Self = Self([1.0; 256]);

    fn between(darkest: f32, threshold: f32, brightest: f32) -> Self {
        Self(std::array::from_fn(|tone| {
            let tone = tone as f32;
            let reach = if tone < threshold { threshold - darkest } else { brightest - threshold };
            (0.5 + 0.5 * (tone - threshold) / reach).clamp(0.0, 1.0)
        }))
    }

    /// Whether it is a coloured figure on a clear ground that brighter frames would leave all dark.
    pub fn would_hide(&self, image: &RgbaImage) -> bool {
        let pixels = || image.as_raw().as_chunks::<4>().0.iter();
        pixels().all(|&pixel| self.light(pixel) <= 0.5)
            && pixels().any(|pixel| pixel[3] < OPAQUE)
            && pixels().any(|pixel| pixel[3] >= OPAQUE && pixel[..3].iter().any(|&part| part >= 64))
    }

    pub fn light(&self, pixel: [u8; 4]) -> f32 {
        f32::from(pixel[3]) / 255.0 * self.0[usize::from(luma(pixel))]
    }
}

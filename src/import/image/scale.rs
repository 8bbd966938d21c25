//! Scales an image to a display by averaging the pixels under each LED.

use std::ops::Range;

use image::RgbaImage;

use super::Fit;
use super::tones::Tones;
use crate::frame::Extent;

/// For each LED in reading order: its light, red and green, or `None` outside the image.
pub fn sample(
    image: &RgbaImage,
    tones: &Tones,
    display: Extent,
    fit: Fit,
) -> Vec<Option<[f32; 3]>> {
    let Cells { columns, rows, is_enlarged } = cells(image, display, fit);
    let pixels = image.as_raw().as_chunks::<4>().0;
    let stride = image.width() as usize;
    let mut samples = Vec::with_capacity(display.width * display.height);
    for rows in &rows {
        // At full size or enlarged, there is nothing to average.
        if rows.len() == 1 && is_enlarged {
            let row = &pixels[rows.start * stride..][..stride];
            samples.extend(columns.iter().map(|columns| {
                let &pixel = row[columns.clone()].first()?;
                let light = tones.light(pixel);
                Some([light, light * f32::from(pixel[0]), light * f32::from(pixel[1])])
            }));
            continue;
        }
        for columns in &columns {
            let [mut all, mut red, mut green] = [0.0; 3];
            for y in rows.clone() {
                for &pixel in &pixels[y * stride..][columns.clone()] {
                    let light = f64::from(tones.light(pixel));
                    all += light;
                    red += light * f64::from(pixel[0]);
                    green += light * f64::from(pixel[1]);
                }
            }
            let count = columns.len() * rows.len();
            let mean = |sum: f64| (sum / count as f64) as f32;
            samples.push((count > 0).then(|| [mean(all), mean(red), mean(green)]));
        }
    }
    samples
}

/// For each LED: the mean of its pixels, laid over black. `None` is outside the image.
pub fn sample_colors(image: &RgbaImage, display: Extent, fit: Fit) -> Vec<Option<[u8; 3]>> {
    let Cells { columns, rows, .. } = cells(image, display, fit);
    let pixels = image.as_raw().as_chunks::<4>().0;
    let stride = image.width() as usize;
    let mean = |rows: &Range<usize>, columns: &Range<usize>| {
        let mut sums = [0_u64; 3];
        for pixel in rows.clone().flat_map(|y| &pixels[y * stride..][columns.clone()]) {
            (0..3).for_each(|part| sums[part] += u64::from(pixel[part]) * u64::from(pixel[3]));
        }
        let count = 255 * (rows.len() * columns.len()) as u64;
        (count > 0).then(|| sums.map(|sum| ((sum + count / 2) / count) as u8))
    };
    rows.iter().flat_map(|rows| columns.iter().map(move |columns| mean(rows, columns))).collect()
}

/// The pixels under each column and each row of LEDs.
struct Cells {
    columns: Vec<Range<usize>>,
    rows: Vec<Range<usize>>,
    /// No column has several pixels.
    is_enlarged: bool,
}

fn cells(image: &RgbaImage, display: Extent, fit: Fit) -> Cells {
    let across = display.width as f64 / f64::from(image.width().max(1));
    let down = display.height as f64 / f64::from(image.height().max(1));
    let (across, down) = match (fit, across.min(down)) {
        (Fit::Contain, scale) if scale > 1.0 => (scale.floor(), scale.floor()),
        (Fit::Contain, scale) => (scale, scale),
        (Fit::Cover, _) => (across.max(down), across.max(down)),
        (Fit::Stretch, _) => (across, down),
        (Fit::Actual, _) => (1.0, 1.0),
    };
    Cells {
        columns: spans(image.width(), across, display.width),
        rows: spans(image.height(), down, display.height),
        is_enlarged: across >= 1.0,
    }
}

/// The pixels under each LED along one side, with the image centred.
fn spans(pixels: u32, scale: f64, leds: usize) -> Vec<Range<usize>> {
    let covered = (f64::from(pixels) * scale).round().max(1.0) as i64;
    let span = |led: usize| {
        let place = led as i64 - (leds as i64 - covered) / 2;
        let [start, end] =
            [place, place + 1].map(|edge| (edge * i64::from(pixels) / covered) as usize);
        if (0..covered).contains(&place) {
            start..end.max(start + 1).min(pixels as usize)
        } else {
            0..0
        }
    };
    (0..leds).map(span).collect()
}

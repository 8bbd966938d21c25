//! Images: decoded, toned, scaled to the display and cut to one bit.

mod decode;
mod piskel;
mod scale;
mod tones;

use image::RgbaImage;
use serde::{Deserialize, Serialize};

use super::{Options, Result, unreadable};
use crate::device::{Family, Setup};
use crate::frame::{Extent, Frame, Ink, Led, Picture};
use tones::{Histogram, Tones};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Fit {
    /// All of it, in proportion. A small picture grows by whole multiples only.
    Contain,
    Cover,
    Stretch,
    /// A pixel for each LED, centred.
    Actual,
}

impl Fit {
    pub const ALL: [Self; 4] = [Self::Contain, Self::Cover, Self::Stretch, Self::Actual];
}

/// Is given each frame, its duration, and the share of the file that it completes.
type Visit<'a> = &'a mut dyn FnMut(&RgbaImage, u32, f64);

pub fn read(
    bytes: &[u8],
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Frame>> {
    let decoded = decode::open(bytes)?;
    convert(&|visit| decoded.each_frame(visit), setup, options, progress)
}

pub fn piskel(
    text: &str,
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Frame>> {
    let sprite = piskel::Sprite::parse(text)?;
    let each_frame = |visit: Visit| {
        sprite.each_frame(visit);
        Ok(())
    };
    convert(&each_frame, setup, options, progress)
}

/// Goes through the frames twice, so that one threshold serves them all and none is kept whole.
fn convert(
    each_frame: &dyn Fn(Visit) -> Result<()>,
    setup: &Setup,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Frame>> {
    if setup.device.family == Family::Digits {
        return unreadable("digits show text, not images");
    }
    let mut histogram = Histogram::default();
    each_frame(&mut |image, _, done| {
        histogram.add(image);
        progress(done / 2.0);
    })?;
    let (tones, mut frames) = (histogram.tones(options.threshold), Vec::new());
    each_frame(&mut |image, ms, done| {
        frames.push(Frame::new(to_picture(image, &tones, setup.extent(), options), ms));
        progress(0.5 + done / 2.0);
    })?;
    Ok(frames)
}

fn to_picture(image: &RgbaImage, tones: &Tones, display: Extent, options: &Options) -> Picture {
    let mut samples = scale::sample(image, tones, display, options.fit.unwrap_or(Fit::Contain));
    if options.dither {
        dither(&mut samples, display);
    }
    Picture::from_fn(display, |Led { x, y }, channel| {
        samples[y * display.width + x].is_some_and(|[light, red, green]| {
            let has_color =
                display.channels == 1 || [red * 2.0 >= green, green * 2.0 >= red][channel];
            (light > 0.5) != options.invert && has_color
        })
    })
}

/// Passes each LED's error on, with Floyd and Steinberg's weights.
fn dither(samples: &mut [Option<[f32; 3]>], display: Extent) {
    for (index, led) in display.leds().enumerate() {
        let Some([light, ..]) = samples[index] else { continue };
        let error = light - f32::from(u8::from(light > 0.5));
        for (step, weight) in [((1, 0), 7.0), ((-1, 1), 3.0), ((0, 1), 5.0), ((1, 1), 1.0)] {
            let next = Some(led.moved(step)).filter(|&next| display.contains(next));
            if let Some(sample) =
                next.and_then(|next| samples[next.y * display.width + next.x].as_mut())
            {
                sample[0] += error * weight / 16.0;
            }
        }
    }
}

pub fn wrong_size(found: Extent, setup: &Setup) -> String {
    let expected = setup.extent();
    let refusal = format!(
        "the picture is {}x{}; expected {}x{} for {setup:?}",
        found.width, found.height, expected.width, expected.height
    );
    setup.explain(refusal, |other| Extent { channels: found.channels, ..other.extent() } == found)
}

/// Brings a picture that is already LEDs to the display's size.
pub fn resize(frame: Frame, setup: &Setup, options: &Options) -> Result<Frame> {
    let (size, display) = (frame.picture.extent(), setup.extent());
    if (size.width, size.height) == (display.width, display.height) {
        let flipped =
            || Picture::from_fn(display, |led, channel| !frame.picture.is_lit(led, channel));
        return Ok(if options.invert { Frame::new(flipped(), frame.ms) } else { frame });
    }
    if options.fit.is_none() || setup.device.family == Family::Digits {
        return unreadable(wrong_size(size, setup));
    }
    let image = RgbaImage::from_fn(size.width as u32, size.height as u32, |x, y| {
        let Ink([red, green]) = frame.picture.ink(Led::at(x as usize, y as usize));
        [red, green, false, red || green].map(|on| if on { 255 } else { 0 }).into()
    });
    Ok(Frame::new(to_picture(&image, &Tones::OPACITY, display, options), frame.ms))
}

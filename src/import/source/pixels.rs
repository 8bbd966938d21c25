//! Arrays with a number, or three, for each pixel.

use image::RgbaImage;

use super::array::Array;
use super::facts::Size;
use crate::frame::{Extent, Led, Picture};
use crate::import::image::{as_colors, as_drawn, as_drawn_in_color, as_on_leds};

#[derive(Clone, Copy, PartialEq)]
pub enum Pixels {
    /// Anything but 0 is lit.
    Levels,
    Greys,
    Rgb565,
    /// With its alpha in the top byte, if any pixel has one.
    Rgb,
    /// Red, green, blue, and perhaps alpha.
    Components(usize),
}

pub fn from_565(word: u64) -> [u8; 3] {
    [(word >> 11, 31), (word >> 5, 63), (word, 31)]
        .map(|(level, most)| (((level & most) * 255 + most / 2) / most) as u8)
}

impl Pixels {
    /// What the numbers would be, if each were a pixel or part of one.
    pub fn of(array: &Array) -> Self {
        match (array.group(), array.highest()) {
            _ if array.is_colors => Self::Components(3),
            _ if array.is_painted && array.written_bits >= 24 => Self::Rgb,
            (Some(count @ 3..=4), ..=255) if array.is_painted => Self::Components(count),
            (Some(count @ 3..=4), 10..=255) => Self::Components(count),
            (_, ..=9) => Self::Levels,
            (_, ..=0xFF) if array.written_bits <= 16 => Self::Greys,
            (_, ..=0xFFFF) if array.written_bits <= 16 => Self::Rgb565,
            _ => Self::Rgb,
        }
    }

    pub fn numbers_each(self) -> usize {
        if let Self::Components(count) = self { count } else { 1 }
    }

    /// `palette` holds three numbers for each index. `is_drawing` tells a paint program's picture,
    /// whose tones are judged as an image's are, from colours that were meant for LEDs.
    pub fn pictures(
        self,
        values: &[u64],
        (width, height): Size,
        palette: Option<&[u64]>,
        is_drawing: bool,
        keeps_colors: bool,
    ) -> Vec<Picture> {
        if self == Self::Levels && palette.is_none() {
            let picture = |cells: &[u64]| {
                Picture::from_fn(Extent::mono(width, height), |Led { x, y }, _| {
                    cells[y * width + x] != 0
                })
            };
            return values.chunks(width * height).map(picture).collect();
        }
        // What is clear is black or white. Any other colour with no top byte shows that byte to be unused.
        let has_alpha = self == Self::Rgb
            && values.iter().any(|&value| value >> 24 != 0)
            && (is_drawing || !values.iter().any(|value| (1..0xFF_FFFF).contains(value)));
        let color = |numbers: &[u64]| -> [u8; 4] {
            let indexed =
                palette.and_then(|palette| palette.chunks_exact(3).nth(numbers[0] as usize));
            let value = numbers[0];
            let [blue, green, red, alpha, ..] = value.to_le_bytes();
            match (self, indexed.unwrap_or(numbers)) {
                (_, &[red, green, blue]) => [red as u8, green as u8, blue as u8, 255],
                (_, &[red, green, blue, alpha]) => {
                    [red, green, blue, if is_drawing { alpha } else { 255 }].map(|part| part as u8)
                }
                (Self::Rgb565, _) => {
                    let [red, green, blue] = from_565(value);
                    [red, green, blue, 255]
                }
                // Piskel writes ABGR.
                (Self::Rgb, _) if has_alpha && is_drawing => [blue, green, red, alpha],
                (Self::Rgb, _) => [red, green, blue, if has_alpha { alpha } else { 255 }],
                _ => [blue, blue, blue, 255],
            }
        };
        let each = self.numbers_each();
        let image = |numbers: &[u64]| {
            let bytes = numbers.chunks(each).flat_map(color).collect();
            RgbaImage::from_raw(width as u32, height as u32, bytes).unwrap_or_default()
        };
        let images: Vec<_> = values.chunks(width * height * each).map(image).collect();
        if keeps_colors && is_drawing {
            as_drawn_in_color(&images)
        } else if keeps_colors {
            as_colors(&images)
        } else if is_drawing || self == Self::Greys {
            as_drawn(&images)
        } else {
            as_on_leds(&images)
        }
    }
}

//! One bit for each LED and channel, or three bytes for each LED.

use super::{Ink, RGB};

/// A position seen from the front, from (0, 0) at the top left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Led {
    pub x: usize,
    pub y: usize,
}

impl Led {
    pub const fn at(x: usize, y: usize) -> Self {
        Self { x, y }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Extent {
    pub width: usize,
    pub height: usize,
    /// 1, 2 or [`RGB`].
    pub channels: usize,
}

impl Extent {
    pub const fn mono(width: usize, height: usize) -> Self {
        Self { width, height, channels: 1 }
    }

    pub const fn rgb(width: usize, height: usize) -> Self {
        Self { width, height, channels: RGB }
    }

    pub fn is_rgb(self) -> bool {
        self.channels == RGB
    }

    pub fn contains(self, led: Led) -> bool {
        led.x < self.width && led.y < self.height
    }

    /// Every position, in reading order.
    pub fn leds(self) -> impl Iterator<Item = Led> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| Led::at(x, y)))
    }

    pub fn byte_count(self) -> usize {
        (if self.is_rgb() { self.width } else { self.row_bytes() }) * self.height * self.channels
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            width: self.width.max(other.width),
            height: self.height.max(other.height),
            channels: self.channels.max(other.channels),
        }
    }

    fn row_bytes(self) -> usize {
        self.width.div_ceil(8)
    }
}

/// A plane for each channel; rows are padded to whole bytes, with the high bit on the left. In
/// full colour, each LED has its three bytes in reading order.
///
/// A picture need not be the size of the device that shows it. It is dark outside its extent and
/// grows when drawn on, so shrinking a display hides part of a drawing without losing it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Picture {
    extent: Extent,
    bytes: Vec<u8>,
}

impl Picture {
    pub fn dark(extent: Extent) -> Self {
        Self { extent, bytes: vec![0; extent.byte_count()] }
    }

    pub fn from_bytes(extent: Extent, bytes: Vec<u8>) -> Option<Self> {
        (bytes.len() == extent.byte_count()).then_some(Self { extent, bytes })
    }

    pub fn from_fn(extent: Extent, mut lit: impl FnMut(Led, usize) -> bool) -> Self {
        if extent.is_rgb() {
            return Self::from_inks(extent, |led| {
                Ink([0, 1, 2].map(|part| 255 * u8::from(lit(led, part))))
            });
        }
        let mut picture = Self::dark(extent);
        let row_bytes = extent.row_bytes();
        for channel in 0..extent.channels {
            for y in 0..extent.height {
                let row = (channel * extent.height + y) * row_bytes;
                for x in 0..extent.width {
                    picture.bytes[row + x / 8] |=
                        u8::from(lit(Led::at(x, y), channel)) << (7 - x % 8);
                }
            }
        }
        picture
    }

    pub fn from_inks(extent: Extent, mut ink: impl FnMut(Led) -> Ink) -> Self {
        let mut picture = Self::dark(extent);
        if extent.is_rgb() {
            let colors = picture.bytes.as_chunks_mut().0.iter_mut();
            colors.zip(extent.leds()).for_each(|(color, led)| *color = ink(led).0);
        } else {
            extent.leds().for_each(|led| picture.paint(led, ink(led), extent.channels));
        }
        picture
    }

    /// A picture of that extent, each of whose LEDs is the one of this that `source` names.
    pub fn rearranged(&self, extent: Extent, source: impl Fn(Led) -> Led) -> Self {
        match self.extent.is_rgb() || extent.is_rgb() {
            true => Self::from_inks(extent, |led| self.ink_on(source(led), extent.channels)),
            false => Self::from_fn(extent, |led, channel| self.is_lit(source(led), channel)),
        }
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn is_dark(&self) -> bool {
        self.bytes.iter().all(|&byte| byte == 0)
    }

    pub fn is_lit(&self, led: Led, channel: usize) -> bool {
        self.locate(led, channel).is_some_and(|(index, mask)| self.bytes[index] & mask != 0)
    }

    /// The first channel of the eight LEDs from `left`, a multiple of 8, with that one in the high bit.
    pub fn eight_leds_from(&self, left: Led) -> u8 {
        // A stored picture may have anything in the padding of its rows.
        let padding = (left.x + 8).saturating_sub(self.extent.width);
        self.locate(left, 0).map_or(0, |(index, _)| self.bytes[index] >> padding << padding)
    }

    pub fn ink(&self, led: Led) -> Ink {
        match self.extent.is_rgb() {
            true if self.extent.contains(led) => {
                Ink(self.bytes.as_chunks().0[led.y * self.extent.width + led.x])
            }
            true => Ink::DARK,
            false => Ink::of_channels([self.is_lit(led, 0), self.is_lit(led, 1)]),
        }
    }

    /// As a display with so many channels shows it.
    pub fn ink_on(&self, led: Led, channels: usize) -> Ink {
        match self.extent.is_rgb() {
            true => self.ink(led).nearest(channels),
            false => Ink::of_channels([self.is_lit(led, 0), channels > 1 && self.is_lit(led, 1)]),
        }
    }

    /// As a display with so many channels would: any others keep what they have.
    pub fn paint(&mut self, led: Led, ink: Ink, channels: usize) {
        if channels != RGB && !self.extent.is_rgb() {
            return (0..channels).for_each(|channel| self.set(led, channel, ink.0[channel] > 0));
        }
        if ink.is_lit() || self.ink(led).is_lit() {
            self.cover(Extent::rgb(led.x + 1, led.y + 1));
            self.bytes.as_chunks_mut().0[led.y * self.extent.width + led.x] = ink.0;
        }
    }

    pub fn set(&mut self, led: Led, channel: usize, lit: bool) {
        if lit {
            self.cover(Extent { width: led.x + 1, height: led.y + 1, channels: channel + 1 });
        }
        if let Some((index, mask)) = self.locate(led, channel) {
            self.bytes[index] = self.bytes[index] & !mask | if lit { mask } else { 0 };
        }
    }

    /// Grows, if need be, to at least `extent`.
    pub fn cover(&mut self, extent: Extent) {
        let union = self.extent.union(extent);
        if union != self.extent {
            *self = self.cropped(union);
        }
    }

    /// Exactly `extent`: cut off, or padded with dark LEDs.
    pub fn cropped(&self, extent: Extent) -> Self {
        self.rearranged(extent, |led| led)
    }

    /// Whether a display of this extent would leave out something that is lit.
    pub fn overhangs(&self, extent: Extent) -> bool {
        self.extent.union(extent) != extent
            && self.extent.leds().any(|led| {
                // Colours are not left out, but shown as nearly as may be.
                let channels = if self.extent.is_rgb() { RGB } else { extent.channels };
                let shown = if extent.contains(led) { channels } else { 0 };
                (shown..self.extent.channels).any(|channel| self.is_lit(led, channel))
            })
    }

    fn locate(&self, led: Led, channel: usize) -> Option<(usize, u8)> {
        (self.extent.contains(led) && channel < self.extent.channels).then(|| {
            if self.extent.is_rgb() {
                return (RGB * (led.y * self.extent.width + led.x) + channel, u8::MAX);
            }
            let row = channel * self.extent.height + led.y;
            (row * self.extent.row_bytes() + led.x / 8, 0x80 >> (led.x % 8))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grows_when_drawn_on_outside_and_keeps_what_it_had() {
        let mut picture = Picture::from_art(&["#.", ".#"]);
        picture.set(Led::at(9, 2), 1, true);
        assert_eq!(picture.to_art(), ["R.........", ".R........", ".........G"]);
    }

    #[test]
    fn erasing_outside_changes_nothing() {
        let mut picture = Picture::from_art(&["#."]);
        picture.set(Led::at(5, 5), 0, false);
        assert_eq!(picture.to_art(), ["#."]);
    }

    #[test]
    fn eight_leds_are_dark_past_the_edge_whatever_the_padding_holds() {
        let picture = Picture::from_bytes(Extent::mono(11, 1), vec![0xA5, 0xFF]).unwrap();
        assert_eq!([0, 8, 16].map(|x| picture.eight_leds_from(Led::at(x, 0))), [0xA5, 0xE0, 0]);
    }

    #[test]
    fn only_lit_leds_overhang() {
        let picture = Picture::from_art(&["R..", ".G."]);
        assert!(!picture.overhangs(Extent { width: 2, height: 2, channels: 2 }));
        assert!(picture.overhangs(Extent::mono(3, 2)));
        assert!(picture.overhangs(Extent { width: 3, height: 1, channels: 2 }));
    }
}

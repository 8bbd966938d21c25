//! One bit for each LED and channel.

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

/// Which of an LED's channels are lit. Most devices have only the first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Ink(pub [bool; 2]);

impl Ink {
    pub const DARK: Self = Self([false, false]);
    pub const FIRST: Self = Self([true, false]);
    pub const SECOND: Self = Self([false, true]);
    pub const BOTH: Self = Self([true, true]);

    pub fn is_lit(self) -> bool {
        self != Self::DARK
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Extent {
    pub width: usize,
    pub height: usize,
    pub channels: usize,
}

impl Extent {
    pub const fn mono(width: usize, height: usize) -> Self {
        Self { width, height, channels: 1 }
    }

    pub fn contains(self, led: Led) -> bool {
        led.x < self.width && led.y < self.height
    }

    /// Every position, in reading order.
    pub fn leds(self) -> impl Iterator<Item = Led> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| Led::at(x, y)))
    }

    pub fn byte_count(self) -> usize {
        self.row_bytes() * self.height * self.channels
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

/// A plane for each channel; rows are padded to whole bytes, with the high bit on the left.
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
        let (mut picture, row_bytes) = (Self::dark(extent), extent.row_bytes());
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
        Ink([self.is_lit(led, 0), self.is_lit(led, 1)])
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
        Self::from_fn(extent, |led, channel| self.is_lit(led, channel))
    }

    /// Whether a display of this extent would leave out something that is lit.
    pub fn overhangs(&self, extent: Extent) -> bool {
        self.extent.union(extent) != extent
            && self.extent.leds().any(|led| {
                let shown = if extent.contains(led) { extent.channels } else { 0 };
                (shown..self.extent.channels).any(|channel| self.is_lit(led, channel))
            })
    }

    fn locate(&self, led: Led, channel: usize) -> Option<(usize, u8)> {
        (self.extent.contains(led) && channel < self.extent.channels).then(|| {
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

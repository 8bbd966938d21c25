//! The ways in which graphics libraries pack a picture into words.

use serde::{Deserialize, Serialize};

use super::{Extent, Led, Picture};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    Rows,
    RowsLsb,
    Pages,
    PagesMsb,
    Columns,
    Packed,
}

impl Layout {
    pub const ALL: [Self; 6] =
        [Self::Rows, Self::RowsLsb, Self::Pages, Self::PagesMsb, Self::Columns, Self::Packed];

    pub fn id(self) -> &'static str {
        ["rows", "rows-lsb", "pages", "pages-msb", "columns", "packed"][self as usize]
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Rows => "Rows, high bit left",
            Self::RowsLsb => "Rows, low bit left",
            Self::Pages => "Pages, low bit on top",
            Self::PagesMsb => "Pages, high bit on top",
            Self::Columns => "Columns, high bit on top",
            Self::Packed => "Rows with no padding",
        }
    }

    pub fn find(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|layout| layout.id() == id)
    }
}

pub const WORD_SIZES: [usize; 4] = [8, 16, 32, 64];

/// A two-channel picture is its first channel's words, then its second's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Packing {
    pub layout: Layout,
    pub word_bits: usize,
}

impl Packing {
    pub fn word_count(self, Extent { width, height, channels }: Extent) -> usize {
        let words = |leds: usize| leds.div_ceil(self.word_bits);
        channels
            * match self.layout {
                Layout::Rows | Layout::RowsLsb => words(width) * height,
                Layout::Pages | Layout::PagesMsb | Layout::Columns => words(height) * width,
                Layout::Packed => words(width * height),
            }
    }

    pub fn pack(self, picture: &Picture, extent: Extent) -> Vec<u64> {
        let mut words = vec![0; self.word_count(extent)];
        for channel in 0..extent.channels {
            for led in extent.leds().filter(|&led| picture.is_lit(led, channel)) {
                let (word, bit) = self.place(led, channel, extent);
                words[word] |= 1 << bit;
            }
        }
        words
    }

    pub fn unpack(self, words: &[u64], extent: Extent) -> Picture {
        Picture::from_fn(extent, |led, channel| {
            let (word, bit) = self.place(led, channel, extent);
            words.get(word).is_some_and(|word| word >> bit & 1 == 1)
        })
    }

    fn place(self, Led { x, y }: Led, channel: usize, extent: Extent) -> (usize, usize) {
        let bits = self.word_bits;
        let Extent { width, height, .. } = extent;
        let (word, along) = match self.layout {
            Layout::Rows | Layout::RowsLsb => (y * width.div_ceil(bits) + x / bits, x),
            Layout::Pages | Layout::PagesMsb => (y / bits * width + x, y),
            Layout::Columns => (x * height.div_ceil(bits) + y / bits, y),
            Layout::Packed => ((y * width + x) / bits, y * width + x),
        };
        let low_first = matches!(self.layout, Layout::RowsLsb | Layout::Pages);
        let plane = channel * self.word_count(Extent { channels: 1, ..extent });
        (plane + word, if low_first { along % bits } else { bits - 1 - along % bits })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_layout_puts_the_leds_where_its_libraries_do() {
        let mut picture = Picture::dark(Extent::mono(9, 9));
        [Led::at(0, 0), Led::at(8, 0), Led::at(1, 8)]
            .into_iter()
            .for_each(|led| picture.set(led, 0, true));
        let lit = |layout, word_bits| -> Vec<(usize, u64)> {
            let words = Packing { layout, word_bits }.pack(&picture, picture.extent());
            words.into_iter().enumerate().filter(|&(_, word)| word != 0).collect()
        };
        assert_eq!(lit(Layout::Rows, 8), [(0, 0x80), (1, 0x80), (16, 0x40)]);
        assert_eq!(lit(Layout::Rows, 16), [(0, 0x8080), (8, 0x4000)]);
        assert_eq!(lit(Layout::RowsLsb, 8), [(0, 1), (1, 1), (16, 2)]);
        assert_eq!(lit(Layout::Pages, 8), [(0, 1), (8, 1), (10, 1)]);
        assert_eq!(lit(Layout::PagesMsb, 8), [(0, 0x80), (8, 0x80), (10, 0x80)]);
        assert_eq!(lit(Layout::Columns, 8), [(0, 0x80), (3, 0x80), (16, 0x80)]);
        assert_eq!(lit(Layout::Packed, 32), [(0, 0x8080_0000), (2, 0x0040_0000)]);
    }
}

//! Pictures as text: `.` dark, `#` lit, and `R`, `G`, `Y` for the first, second and both channels.

use super::{Extent, Ink, Led, Picture};

impl Ink {
    pub fn from_symbol(symbol: char) -> Option<Self> {
        match symbol.to_ascii_uppercase() {
            '.' => Some(Self::DARK),
            '#' | 'R' => Some(Self::FIRST),
            'G' => Some(Self::SECOND),
            'Y' => Some(Self::BOTH),
            _ => None,
        }
    }

    fn symbol(self, channels: usize) -> char {
        match self {
            Self::DARK => '.',
            Self::FIRST if channels == 1 => '#',
            Self::FIRST => 'R',
            Self::SECOND => 'G',
            Self::BOTH => 'Y',
        }
    }
}

impl Picture {
    /// Lights the LEDs of `rows`, with their top left at `origin`.
    pub fn stamp(&mut self, origin: Led, rows: &[impl AsRef<str>]) {
        for (y, row) in rows.iter().enumerate() {
            for (x, symbol) in row.as_ref().chars().enumerate() {
                let Ink(channels) = Ink::from_symbol(symbol).unwrap_or(Ink::DARK);
                for channel in (0..2).filter(|&channel| channels[channel]) {
                    self.set(Led::at(origin.x + x, origin.y + y), channel, true);
                }
            }
        }
    }

    pub fn to_art(&self) -> Vec<String> {
        let Extent { width, height, channels } = self.extent();
        let row = |y| (0..width).map(|x| self.ink(Led::at(x, y)).symbol(channels)).collect();
        (0..height).map(row).collect()
    }

    #[cfg(test)]
    pub fn from_art(rows: &[impl AsRef<str>]) -> Self {
        let mut picture = Self::dark(Extent::mono(rows[0].as_ref().len(), rows.len()));
        picture.stamp(Led::at(0, 0), rows);
        picture
    }
}

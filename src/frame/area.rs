//! A rectangle of LEDs that may reach past a picture's edges.

use super::{Extent, Ink, Led, Picture};

/// Columns and rows from the top left; either may be negative.
pub type Offset = (isize, isize);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Area {
    pub origin: Offset,
    pub width: usize,
    pub height: usize,
}

impl Led {
    /// Far outside any picture where the result would be negative.
    pub fn moved(self, (across, down): Offset) -> Self {
        Self::at(self.x.wrapping_add_signed(across), self.y.wrapping_add_signed(down))
    }
}

impl Area {
    pub fn whole(extent: Extent) -> Self {
        Self { origin: (0, 0), width: extent.width, height: extent.height }
    }

    /// Includes both corners.
    pub fn between(a: Offset, b: Offset) -> Self {
        Self {
            origin: (a.0.min(b.0), a.1.min(b.1)),
            width: a.0.abs_diff(b.0) + 1,
            height: a.1.abs_diff(b.1) + 1,
        }
    }

    pub fn contains(self, (x, y): Offset) -> bool {
        self.extent(1).contains(Led::at(0, 0).moved((x - self.origin.0, y - self.origin.1)))
    }

    pub fn extent(self, channels: usize) -> Extent {
        Extent { width: self.width, height: self.height, channels }
    }
}

impl Picture {
    pub fn piece(&self, area: Area, channels: usize) -> Self {
        Self::from_fn(area.extent(channels), |led, channel| {
            self.is_lit(led.moved(area.origin), channel)
        })
    }

    /// Lays the lit LEDs of `piece` over this picture, as far as `within` reaches.
    pub fn overlay(&mut self, piece: &Self, origin: Offset, within: Extent) {
        for led in piece.extent().leds().filter(|&led| piece.ink(led) != Ink::DARK) {
            if within.contains(led.moved(origin)) {
                self.paint(led.moved(origin), piece.ink(led), within.channels);
            }
        }
    }

    pub fn paint(&mut self, led: Led, ink: Ink, channels: usize) {
        (0..channels).for_each(|channel| self.set(led, channel, ink.0[channel]));
    }
}

//! How each starting point looks, for a page that has yet to fetch its display and the means to make it.
//! A test writes covers.txt from the real documents, and holds these faces to the real ones.

use super::Starter;
use crate::device::digits::{self, Digit, Font};
use crate::device::face::{Color, Face, Grid, Palette};
use crate::device::{self, Glow, Setup};
use crate::frame::{Extent, Led};

const CLOCK: Font =
    Font { glyphs: &[], has_points: false, colon: Some(Digit(1)), ..Font::WITH_POINTS };

impl Starter {
    pub fn drawn_cover(&self) -> Option<(Face, Glow)> {
        let mut covers = include_str!("covers.txt").split("\n\n");
        let art = covers.find_map(|cover| cover.strip_prefix(self.title)?.strip_prefix('\n'))?;
        let extent = Extent::mono(art.find('\n').unwrap_or(art.len()), art.lines().count());
        let mut glow = Glow::dark(Extent { channels: 2, ..extent });
        for (y, row) in art.lines().enumerate() {
            for (x, mark) in row.bytes().enumerate().filter(|&(_, mark)| mark != b'.') {
                glow.light(Led::at(x, y), usize::from(mark == b'G'), 1.0);
            }
        }
        let face = match self.device {
            "max7219" => {
                let mask = Color::BLACK_PLASTIC;
                let grid = Grid { extent, pitch: 4.0, diameter: 3.0, module: (8, 8), mask };
                Face::matrix(grid, 1.0, Palette::single(Color::RED))
            }
            "tm1637" => digits::face(&CLOCK, 19.0, Color::RED),
            "ht16k33-bar24" => device::bar_face(extent, None, Color::RED),
            _ => Setup::new(&device::DEFAULT).with(self.settings).ok()?.display.face(),
        };
        Some((face, glow))
    }
}

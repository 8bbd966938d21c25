//! How a chain of LEDs is folded into a matrix, and matrices into tiles. The rules are those of
//! Adafruit's NeoMatrix.

use std::sync::Arc;

use super::map;
use crate::device::{GridSize, Settings, Switch, Typed, choices};
use crate::frame::{Extent, Led};

pub const MOST_LEDS: usize = 4096;

const ANY_WIDTH: Typed<u32> = Typed::number("width", "Width", 1..=512, 16, "LEDs");
pub const WIDTH: Typed<u32> = ANY_WIDTH.requires(
    |settings| Layout::new(settings).count() <= MOST_LEDS,
    "a smaller height or fewer tiles, as a chain has 4,096 LEDs at most",
);
pub const MAP: Typed<()> = map::MAP
    .help("Which LED is at each place, row by row; _3 is three holes. Open WLED's ledmap.json to make one, and empty this for a plain grid.")
    .applies_when(|settings| !is_plain(settings))
    .requires(
        |settings| {
            let Layout { map, leds, .. } = Layout::new(settings);
            map.is_none_or(|places| places.len() <= leds.count())
        },
        "a width and a height with room for all of its places",
    );
pub const HEIGHT: Typed<u32> =
    Typed::number("height", "Height", 1..=256, 16, "LEDs").help("1 for a strip.");
pub const TILES: Typed<GridSize> = Typed::grid("tiles", "Tiles", GridSize { wide: 16, high: 16 })
    .help("Matrices of that size, chained into a larger one.")
    .applies_when(is_plain);

choices! {
    pub enum Corner {
        TopLeft = ("top-left", "Top left"),
        TopRight = ("top-right", "Top right"),
        BottomLeft = ("bottom-left", "Bottom left"),
        BottomRight = ("bottom-right", "Bottom right"),
    }
}

choices! {
    pub enum Run {
        Rows = ("rows", "Rows"),
        Columns = ("columns", "Columns"),
    }
}

choices! {
    pub enum Zigzag {
        On = ("on", "On"),
        Off = ("off", "Off"),
    }
}

fn is_plain(settings: &Settings) -> bool {
    settings.word(map::MAP).is_empty()
}

fn is_tiled(settings: &Settings) -> bool {
    is_plain(settings) && settings.get(TILES) != GridSize { wide: 1, high: 1 }
}

pub const START: Typed<Corner> =
    Typed::choice("start", "The first LED is at the").wiring().applies_when(is_plain);
pub const RUN: Typed<Run> = Typed::choice("run", "LEDs run along").wiring().applies_when(is_plain);
pub const ZIGZAG: Typed<Zigzag> = Typed::choice("zigzag", "Zigzag")
    .help("Every second line runs backwards.")
    .wiring()
    .applies_when(is_plain);
pub const TILE_START: Typed<Corner> =
    Typed::choice("tile_start", "The first tile is at the").wiring().applies_when(is_tiled);
pub const TILE_RUN: Typed<Run> =
    Typed::choice("tile_run", "Tiles run along").wiring().applies_when(is_tiled);
pub const TILE_ZIGZAG: Typed<Switch> = Typed::choice("tile_zigzag", "Tiles zigzag")
    .help("Every second line of tiles runs backwards, and hangs upside down.")
    .wiring()
    .applies_when(is_tiled);

/// A way through a grid, of LEDs or of tiles.
#[derive(Clone, Copy)]
pub struct Path {
    pub size: GridSize,
    pub start: Corner,
    pub run: Run,
    pub zigzags: bool,
}

impl Path {
    pub fn count(self) -> usize {
        self.size.wide * self.size.high
    }

    pub fn starts_right(self) -> bool {
        matches!(self.start, Corner::TopRight | Corner::BottomRight)
    }

    pub fn starts_low(self) -> bool {
        matches!(self.start, Corner::BottomLeft | Corner::BottomRight)
    }

    /// Where a step lies, and whether its line runs backwards.
    fn place(self, step: usize) -> (Led, bool) {
        let GridSize { wide, high } = self.size;
        let length = if self.run == Run::Rows { wide } else { high };
        let line = step / length;
        let is_backward = self.zigzags && line % 2 == 1;
        let along = if is_backward { length - 1 - step % length } else { step % length };
        let (x, y) = if self.run == Run::Rows { (along, line) } else { (line, along) };
        let x = if self.starts_right() { wide - 1 - x } else { x };
        let y = if self.starts_low() { high - 1 - y } else { y };
        (Led::at(x, y), is_backward)
    }

    /// As NeoMatrix spells it; `prefix` is `NEO_MATRIX` or `NEO_TILE`.
    fn flags(self, prefix: &str) -> String {
        let flags = [
            if self.starts_low() { "BOTTOM" } else { "TOP" },
            if self.starts_right() { "RIGHT" } else { "LEFT" },
            if self.run == Run::Rows { "ROWS" } else { "COLUMNS" },
            if self.zigzags { "ZIGZAG" } else { "PROGRESSIVE" },
        ];
        flags.map(|flag| format!("{prefix}_{flag}")).join(" + ")
    }
}

#[derive(Clone)]
pub struct Layout {
    /// It takes the place of the paths, whose first then only gives the size.
    pub map: Option<Arc<[Option<u16>]>>,
    pub leds: Path,
    pub tiles: Path,
}

impl Layout {
    pub fn new(settings: &Settings) -> Self {
        let size = GridSize {
            wide: settings.get(ANY_WIDTH) as usize,
            high: settings.get(HEIGHT) as usize,
        };
        let map = map::read(&settings.word(map::MAP)).filter(|places| !places.is_empty());
        let tiles = if map.is_some() { GridSize { wide: 1, high: 1 } } else { settings.get(TILES) };
        Self {
            map: map.map(Arc::from),
            leds: Path {
                size,
                start: settings.get(START),
                run: settings.get(RUN),
                zigzags: settings.get(ZIGZAG) == Zigzag::On,
            },
            tiles: Path {
                size: tiles,
                start: settings.get(TILE_START),
                run: settings.get(TILE_RUN),
                zigzags: settings.get(TILE_ZIGZAG) == Switch::On,
            },
        }
    }

    /// One row, which runs round it clockwise.
    pub fn ring(count: usize, first: usize, is_clockwise: bool) -> Self {
        let path = |wide| Path {
            size: GridSize { wide, high: 1 },
            start: Corner::TopLeft,
            run: Run::Rows,
            zigzags: false,
        };
        let led_at = |place: usize| {
            (if is_clockwise { count + place - first % count } else { count + first - place }
                % count) as u16
        };
        Self {
            map: Some((0..count).map(|place| Some(led_at(place))).collect()),
            leds: path(count),
            tiles: path(1),
        }
    }

    pub fn count(&self) -> usize {
        let mapped = self.map.as_ref().and_then(|places| places.iter().flatten().max());
        mapped.map_or(self.leds.count() * self.tiles.count(), |&last| usize::from(last) + 1)
    }

    pub fn extent(&self) -> Extent {
        let leds = self.leds.size;
        let tiles = self.tiles.size;
        Extent::rgb(leds.wide * tiles.wide, leds.high * tiles.high)
    }

    /// From the first of the chain. A map may leave some out.
    pub fn each_led(&self) -> Vec<Option<Led>> {
        let Some(places) = &self.map else { return self.along_the_paths().map(Some).collect() };
        let mut leds = vec![None; self.count()];
        for (led, index) in self.extent().leds().zip(places.iter()) {
            index.inspect(|&index| leds[usize::from(index)] = Some(led));
        }
        leds
    }

    fn along_the_paths(&self) -> impl Iterator<Item = Led> {
        let GridSize { wide, high } = self.leds.size;
        (0..self.count()).map(move |index| {
            let (tile, is_turned) = self.tiles.place(index / self.leds.count());
            let (Led { x, y }, _) = self.leds.place(index % self.leds.count());
            let (x, y) = if is_turned { (wide - 1 - x, high - 1 - y) } else { (x, y) };
            Led::at(tile.x * wide + x, tile.y * high + y)
        })
    }

    /// `library` starts the flags' names: `NEO` or `DS`.
    pub fn flags(&self, library: &str) -> String {
        let leds = self.leds.flags(&format!("{library}_MATRIX"));
        match self.tiles.count() {
            1 => leds,
            _ => format!("{leds} + {}", self.tiles.flags(&format!("{library}_TILE"))),
        }
    }
}

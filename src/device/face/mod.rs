//! What a part looks like from the front, in millimetres. Painting it is the page's job.

mod geometry;
mod palette;

pub use geometry::{Point, Rect};
pub use palette::{Color, Palette};

use crate::frame::{Area, Extent, Led, Offset};

#[derive(Debug, Clone, PartialEq)]
pub struct Face {
    /// Circuit boards and housings, from the back to the front.
    pub parts: Vec<Part>,
    pub leds: Leds,
    pub palette: Palette,
    pub labels: Vec<Label>,
    /// The path of the data, from where the controller plugs in. Empty if there is no chain.
    pub cable: Vec<Point>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    pub rect: Rect,
    pub color: Color,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    pub at: Point,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Leds {
    Grid(Grid),
    Shapes(Vec<Shape>),
}

/// Round LEDs in square cells, from (0, 0).
#[derive(Debug, Clone, PartialEq)]
pub struct Grid {
    pub extent: Extent,
    pub pitch: f64,
    pub diameter: f64,
    /// The size, in LEDs, of the blocks that seams run between.
    pub module: (usize, usize),
    pub mask: Color,
}

/// One lit area. An LED may have several, as a colon has.
#[derive(Debug, Clone, PartialEq)]
pub struct Shape {
    pub led: Led,
    pub outline: Vec<Point>,
}

impl Shape {
    pub fn disc(led: Led, centre: Point, radius: f64) -> Self {
        let on_circle = |step: u8| {
            let [sine, cosine] =
                [step, step + 6].map(|step| crate::lean::sine(f64::from(step) / 24.0));
            Point::new(centre.x + cosine * radius, centre.y + sine * radius)
        };
        Self { led, outline: (0..24).map(on_circle).collect() }
    }
}

impl Grid {
    pub fn area(&self) -> Rect {
        let Extent { width, height, .. } = self.extent;
        Rect::new(0.0, 0.0, width as f64 * self.pitch, height as f64 * self.pitch)
    }
}

/// How far from a shape, in millimetres, the pointer still counts as on it.
const REACH: f64 = 0.6;

impl Face {
    /// Black modules of round LEDs, on a circuit board that stands `margin` past them.
    pub fn matrix(grid: Grid, margin: f64, palette: Palette) -> Self {
        let parts = vec![Part { rect: grid.area().grown(margin), color: Color::CIRCUIT_BOARD }];
        Self { parts, leds: Leds::Grid(grid), palette, labels: Vec::new(), cable: Vec::new() }
    }

    /// The box around every LED.
    pub fn led_area(&self) -> Rect {
        match &self.leds {
            Leds::Grid(grid) => grid.area(),
            Leds::Shapes(shapes) => {
                Rect::around(shapes.iter().flat_map(|shape| shape.outline.iter().copied()))
            }
        }
    }

    /// The box around the whole part.
    pub fn bounds(&self) -> Rect {
        let rects = self.parts.iter().map(|part| part.rect).chain([self.led_area()]);
        Rect::around(rects.flat_map(Rect::corners))
    }

    /// Every LED that exists, which on digits is not every position of the picture.
    pub fn each_led(&self) -> Vec<Led> {
        match &self.leds {
            Leds::Grid(grid) => grid.extent.leds().collect(),
            Leds::Shapes(shapes) => shapes.iter().map(|shape| shape.led).collect(),
        }
    }

    /// The box around one LED.
    pub fn outline(&self, led: Led) -> Option<Rect> {
        match &self.leds {
            Leds::Grid(Grid { extent, pitch, .. }) => extent
                .contains(led)
                .then(|| Rect::new(led.x as f64 * pitch, led.y as f64 * pitch, *pitch, *pitch)),
            Leds::Shapes(shapes) => {
                let own = shapes.iter().filter(|shape| shape.led == led);
                let mut corners = own.flat_map(|shape| shape.outline.iter().copied()).peekable();
                corners.peek().is_some().then(|| Rect::around(corners).grown(REACH / 3.0))
            }
        }
    }

    /// The box around an area of a grid.
    pub fn area(&self, Area { origin: (x, y), width, height }: Area) -> Option<Rect> {
        let Leds::Grid(Grid { pitch, .. }) = self.leds else { return None };
        Some(Rect::new(
            x as f64 * pitch,
            y as f64 * pitch,
            width as f64 * pitch,
            height as f64 * pitch,
        ))
    }

    /// A point that is on the LED.
    pub fn centre(&self, led: Led) -> Point {
        let first_shape = match &self.leds {
            Leds::Grid(_) => None,
            Leds::Shapes(shapes) => shapes.iter().find(|shape| shape.led == led),
        };
        let outline = first_shape.map(|shape| Rect::around(shape.outline.iter().copied()));
        outline.or(self.outline(led)).unwrap_or_else(|| self.bounds()).centre()
    }

    /// Where the keyboard's cursor goes. Segments are not in rows, so it takes them in turn.
    pub fn step(&self, from: Option<Led>, by: Offset) -> Led {
        let mut leds = self.each_led();
        leds.dedup();
        let Some(index) = leds.iter().position(|&led| Some(led) == from) else { return leds[0] };
        let wanted = match self.leds {
            Leds::Shapes(_) if by.1 == 0 => leds.get(index.wrapping_add_signed(by.0)).copied(),
            _ => Some(leds[index].moved(by)).filter(|&led| self.outline(led).is_some()),
        };
        wanted.unwrap_or(leds[index])
    }

    pub fn led_at(&self, point: Point) -> Option<Led> {
        match &self.leds {
            Leds::Grid(grid) => {
                let led = Led::at((point.x / grid.pitch) as usize, (point.y / grid.pitch) as usize);
                (point.x >= 0.0 && point.y >= 0.0 && grid.extent.contains(led)).then_some(led)
            }
            Leds::Shapes(shapes) => shapes
                .iter()
                .map(|shape| (Rect::around(shape.outline.iter().copied()).distance(point), shape))
                .filter(|(distance, _)| *distance <= REACH)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, shape)| shape.led),
        }
    }

    /// Every LED that a straight stroke passes, in order and without gaps.
    pub fn leds_between(&self, from: Point, to: Point) -> Vec<Led> {
        // On a grid, one step for each cell from centre to centre gives a line one LED thick.
        let (from, to, step) = match &self.leds {
            Leds::Grid(grid) => (from.snapped(grid.pitch), to.snapped(grid.pitch), grid.pitch),
            Leds::Shapes(_) => (from, to, REACH / 2.0),
        };
        let span = (to.x - from.x).abs().max((to.y - from.y).abs());
        let steps = (span / step).round().max(1.0) as u16;
        let along = (0..=steps).map(|index| from.towards(to, f64::from(index) / f64::from(steps)));
        let mut leds: Vec<Led> = along.filter_map(|point| self.led_at(point)).collect();
        leds.dedup();
        leds
    }
}

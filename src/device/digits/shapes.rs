//! The outlines of slanted segments, in millimetres from the top left of a digit.

use std::f64::consts::TAU;

use super::Digit;
use crate::device::face::{Point, Shape};
use crate::frame::Led;

const WIDTH: f64 = 4.6;
const HEIGHT: f64 = 9.0;
const THICKNESS: f64 = 1.05;
const GAP: f64 = 0.13;
const SLANT: f64 = 0.14;

fn slanted(origin: Point, x: f64, y: f64) -> Point {
    Point::new(origin.x + x + (HEIGHT / 2.0 - y) * SLANT, origin.y + y)
}

/// The seven segments and the decimal point.
pub fn digit_shapes(digit: Digit, origin: Point) -> Vec<Shape> {
    let middle = HEIGHT / 2.0;
    let across = |y| hexagon(WIDTH).map(|(along, aside)| slanted(origin, along, y + aside));
    let down =
        |x, top| hexagon(middle).map(|(along, aside)| slanted(origin, x + aside, top + along));
    let outlines = [
        across(0.0),
        down(WIDTH, 0.0),
        down(WIDTH, middle),
        across(HEIGHT),
        down(0.0, middle),
        down(0.0, 0.0),
        across(middle),
    ];
    let segments = digit.segments().into_iter().zip(outlines);
    let segments = segments.map(|(led, outline)| Shape { led, outline: outline.into() });
    segments.chain([dot_shape(digit.point(), origin, 1.6, 1.0)]).collect()
}

/// A dot to the right of a digit; `down` runs from 0 at the digit's top to 1 at its foot.
pub fn dot_shape(led: Led, origin: Point, right: f64, down: f64) -> Shape {
    let centre = slanted(origin, WIDTH + right, down * HEIGHT);
    let on_circle = |step: u8| {
        let (sine, cosine) = (f64::from(step) * TAU / 24.0).sin_cos();
        Point::new(centre.x + cosine * THICKNESS * 0.55, centre.y + sine * THICKNESS * 0.55)
    };
    Shape { led, outline: (0..24).map(on_circle).collect() }
}

/// A bar with pointed ends, as distances along and to the side of its axis.
fn hexagon(length: f64) -> [(f64, f64); 6] {
    let (half, start, end) = (THICKNESS / 2.0, GAP, length - GAP);
    [
        (start, 0.0),
        (start + half, -half),
        (end - half, -half),
        (end, 0.0),
        (end - half, half),
        (start + half, half),
    ]
}

//! The outlines of slanted segments, in millimetres from the top left of a digit.

use super::{Digit, Font};
use crate::device::face::{Color, Face, Leds, Palette, Part, Point, Rect, Shape};
use crate::frame::Led;

const WIDTH: f64 = 4.6;
const HEIGHT: f64 = 9.0;
const THICKNESS: f64 = 1.05;
const GAP: f64 = 0.13;
const SLANT: f64 = 0.14;

fn slanted(origin: Point, x: f64, y: f64) -> Point {
    Point::new(origin.x + x + (HEIGHT / 2.0 - y) * SLANT, origin.y + y)
}

/// Digits at a pitch of 10 mm, on a circuit board of this height.
pub fn face(font: &Font, board_height: f64, color: Color) -> Face {
    let length = 10.0 * font.digits as f64;
    let middle = board_height / 2.0;
    let origin = |digit: Digit| Point::new(4.2 + 10.0 * digit.0 as f64, middle - HEIGHT / 2.0);
    let mut shapes: Vec<_> =
        font.each_digit().flat_map(|digit| digit_shapes(font, digit, origin(digit))).collect();
    for (mark, digit, led) in font.marks() {
        let (right, heights): (f64, &[f64]) = match mark {
            ':' => (2.7, &[0.27, 0.73]),
            '\'' => (2.7, &[0.0]),
            _ => (1.6, &[1.0]),
        };
        shapes.extend(heights.iter().map(|&down| dot_shape(led, origin(digit), right, down)));
    }
    for digit in font.each_digit().filter(|_| font.has_lamps) {
        let centre = Point::new(origin(digit).x + WIDTH / 2.0, middle - 10.0);
        shapes.push(Shape::disc(digit.lamp(), centre, 1.5));
    }
    Face {
        parts: vec![
            Part {
                rect: Rect::new(0.0, 0.0, length + 3.2, board_height),
                color: Color::CIRCUIT_BOARD,
            },
            Part {
                rect: Rect::new(1.5, middle - 7.0, length + 0.2, 14.0),
                color: Color::BLACK_PLASTIC,
            },
        ],
        leds: Leds::Shapes(shapes),
        palette: Palette::single(color),
        labels: Vec::new(),
        cable: Vec::new(),
    }
}

/// From segment a.
pub fn digit_shapes(font: &Font, digit: Digit, origin: Point) -> Vec<Shape> {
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
    let mut outlines = Vec::from_iter(outlines.map(Vec::from));
    if font.segments > outlines.len() {
        outlines.pop();
        outlines.extend(
            inner_outlines()
                .map(|corners| corners.into_iter().map(|(x, y)| slanted(origin, x, y)).collect()),
        );
    }
    digit
        .all_segments()
        .into_iter()
        .zip(outlines)
        .map(|(led, outline)| Shape { led, outline })
        .collect()
}

/// Segments g to n, which meet in the middle.
fn inner_outlines() -> [Vec<(f64, f64)>; 8] {
    let (centre, middle) = (WIDTH / 2.0, HEIGHT / 2.0);
    let half_bar = |left: f64| {
        hexagon(centre).map(|(along, aside)| (left + along, middle + 0.8 * aside)).into()
    };
    let spoke = |right: f64, down: f64| {
        let corners: &[(f64, f64)] = match right == 0.0 {
            true => &[(-0.33, 3.8), (0.33, 3.8), (0.33, 0.6), (0.0, 0.25), (-0.33, 0.6)],
            false => {
                &[(1.62, 3.8), (1.62, 2.6), (0.75, 0.58), (0.48, 0.58), (0.48, 1.6), (1.35, 3.8)]
            }
        };
        let side = if right == 0.0 { 1.0 } else { right };
        corners.iter().map(|(x, y)| (centre + side * x, middle + down * y)).collect()
    };
    [
        half_bar(0.0),
        half_bar(centre),
        spoke(-1.0, -1.0),
        spoke(0.0, -1.0),
        spoke(1.0, -1.0),
        spoke(-1.0, 1.0),
        spoke(0.0, 1.0),
        spoke(1.0, 1.0),
    ]
}

/// A dot to the right of a digit; `down` runs from 0 at the digit's top to 1 at its foot.
fn dot_shape(led: Led, origin: Point, right: f64, down: f64) -> Shape {
    Shape::disc(led, slanted(origin, WIDTH + right, down * HEIGHT), THICKNESS * 0.55)
}

/// A bar with pointed ends, as distances along and to the side of its axis.
fn hexagon(length: f64) -> [(f64, f64); 6] {
    let half = THICKNESS / 2.0;
    let start = GAP;
    let end = length - GAP;
    [
        (start, 0.0),
        (start + half, -half),
        (end - half, -half),
        (end, 0.0),
        (end - half, half),
        (start + half, half),
    ]
}

//! Which LEDs a shape covers.

use crate::frame::{Area, Extent, Ink, Led, Offset, Picture};

const NEIGHBOURS: [Offset; 4] = [(1, 0), (-1, 0), (0, 1), (0, -1)];

pub fn rectangle(area: Area, filled: bool, display: Extent) -> Vec<Led> {
    region(|at| area.contains(at), filled, display)
}

pub fn ellipse(area: Area, filled: bool, display: Extent) -> Vec<Led> {
    // From the middle of the area, where its edge is at 1. Pulling the edge in a little keeps
    // small circles from coming out square.
    let reach = |at: isize, start: isize, length: usize| {
        let radius = length as f64 / 2.0;
        ((at - start) as f64 + 0.5 - radius) / (radius - if length > 2 { 0.15 } else { -100.0 })
    };
    let is_inside = |(x, y): Offset| {
        area.contains((x, y))
            && reach(x, area.origin.0, area.width).powi(2)
                + reach(y, area.origin.1, area.height).powi(2)
                <= 1.0
    };
    region(is_inside, filled, display)
}

/// An outline is the LEDs inside that have a neighbour outside.
fn region(is_inside: impl Fn(Offset) -> bool, filled: bool, display: Extent) -> Vec<Led> {
    let is_covered = |led: &Led| {
        let (x, y) = (led.x as isize, led.y as isize);
        is_inside((x, y))
            && (filled
                || NEIGHBOURS.iter().any(|(across, down)| !is_inside((x + across, y + down))))
    };
    display.leds().filter(is_covered).collect()
}

pub fn flood(picture: &mut Picture, seed: Led, ink: Ink, display: Extent) {
    let old = picture.ink_on(seed, display.channels);
    let mut waiting = vec![seed];
    while let Some(led) = waiting.pop().filter(|_| old != ink) {
        if display.contains(led) && picture.ink_on(led, display.channels) == old {
            picture.paint(led, ink, display.channels);
            waiting.extend(NEIGHBOURS.map(|step| led.moved(step)));
        }
    }
}

//! Panels of 320 x 160 mm, and the cable that runs through them.

use super::model::{Mount, mounts};
use super::{PANEL_HEIGHT, PANEL_WIDTH, Panels};
use crate::device::Display;
use crate::device::face::{Color, Face, Grid, Label, Leds, Palette, Part, Point};

const PITCH: f64 = 10.0;
const WIDTH: f64 = PANEL_WIDTH as f64 * PITCH;
const HEIGHT: f64 = PANEL_HEIGHT as f64 * PITCH;
/// How far outside the panels a cable turns.
const BEND: f64 = PITCH;

pub fn face(panels: &Panels) -> Face {
    let grid = Grid {
        extent: panels.extent(),
        pitch: PITCH,
        diameter: 6.0,
        module: (PANEL_WIDTH, PANEL_HEIGHT),
        mask: Color::BLACK_PLASTIC,
    };
    let row_starts: Vec<Mount> = mounts(panels).step_by(panels.wide).collect();
    let turned = row_starts.iter().filter(|mount| mount.upside_down);
    let labels = turned.map(|mount| Label {
        at: Point::new(grid.area().centre().x, (mount.row as f64 + 0.5) * HEIGHT),
        text: "upside down".to_owned(),
    });
    Face {
        parts: vec![Part { rect: grid.area().grown(2.0), color: Color::BLACK_PLASTIC }],
        labels: labels.collect(),
        leds: Leds::Grid(grid),
        palette: if panels.channels == 2 {
            Palette::red_and_green()
        } else {
            Palette::single(panels.color)
        },
        cable: cable(panels, &row_starts),
    }
}

/// Runs between rows of LEDs, so that it hides none.
fn cable(panels: &Panels, row_starts: &[Mount]) -> Vec<Point> {
    let left = -BEND;
    let right = panels.wide as f64 * WIDTH + BEND;
    let mut points = Vec::new();
    for mount in row_starts {
        let top = mount.row as f64 * HEIGHT;
        let (input, output) = if mount.upside_down { (left, right) } else { (right, left) };
        points.extend([input, output].map(|x| Point::new(x, top + HEIGHT / 2.0)));
        if !panels.serpentine && mount.row > 0 {
            points.extend([output, input].map(|x| Point::new(x, top)));
        }
    }
    points
}

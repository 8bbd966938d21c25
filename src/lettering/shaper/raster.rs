//! From an outline to lit pixels. An LED is on or off, so a pixel is lit if its centre is inside,
//! and a stroke that slips between centres lights the nearest pixel.

use std::collections::BTreeSet;

use skrifa::PathSink;

use crate::frame::Offset;
use crate::lettering::Dots;

/// Straight pieces to a curve.
const CURVE_STEPS: u8 = 8;

/// In pixels, with y downwards.
type Point = [f32; 2];

#[derive(Default)]
pub struct Outline {
    edges: Vec<[Point; 2]>,
    start: Point,
    pen: Point,
}

/// Where a row or column of pixel centres is inside the outline.
struct Stretch {
    line: isize,
    from: f32,
    to: f32,
}

impl Outline {
    pub fn is_within(&self, distance: f32) -> bool {
        self.coordinates().all(|coordinate| coordinate.abs() <= distance)
    }

    /// Whether it has only level and upright edges, at multiples of `step`.
    pub fn is_on_grid(&self, step: f32) -> bool {
        let is_multiple = |value: f32| (value / step - (value / step).round()).abs() < 0.05;
        !self.edges.is_empty()
            && self.edges.iter().all(|[from, to]| from[0] == to[0] || from[1] == to[1])
            && self.coordinates().all(is_multiple)
    }

    pub fn fill(&self) -> Dots {
        let (rows, columns) = (self.stretches(0), self.stretches(1));
        let mut lit: BTreeSet<Offset> = BTreeSet::new();
        for stretch in &rows {
            lit.extend(stretch.centres().map(|x| (x, stretch.line)));
        }
        for (stretches, is_row) in [(rows, true), (columns, false)] {
            for thin in stretches.iter().filter(|stretch| stretch.centres().is_empty()) {
                let at = |along| if is_row { (along, thin.line) } else { (thin.line, along) };
                let after = thin.centres().start;
                if !lit.contains(&at(after - 1)) && !lit.contains(&at(after)) && thin.is_stroke() {
                    lit.insert(at(thin.from.midpoint(thin.to).floor() as isize));
                }
            }
        }
        lit.into_iter().collect()
    }

    fn coordinates(&self) -> impl Iterator<Item = f32> {
        self.edges.iter().flatten().flatten().copied()
    }

    /// Along rows for axis 0 and columns for axis 1, by the non-zero winding rule.
    fn stretches(&self, along: usize) -> Vec<Stretch> {
        let across = 1 - along;
        let mut crossings: Vec<(isize, f32, i32)> = Vec::new();
        for [from, to] in &self.edges {
            let winding = if from[across] < to[across] { 1 } else { -1 };
            for line in centres(from[across].min(to[across]), from[across].max(to[across])) {
                let share = (line as f32 + 0.5 - from[across]) / (to[across] - from[across]);
                crossings.push((line, from[along] + share * (to[along] - from[along]), winding));
            }
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut stretches = Vec::new();
        let mut depth = 0;
        let mut from = 0.0;
        for (line, at, winding) in crossings {
            if depth == 0 {
                from = at;
            }
            depth += winding;
            if depth == 0 {
                stretches.push(Stretch { line, from, to: at });
            }
        }
        stretches
    }

    fn edge_to(&mut self, point: Point) {
        self.edges.push([self.pen, point]);
        self.pen = point;
    }

    /// By de Casteljau's construction, from the pen through the control points.
    fn curve_through<const COUNT: usize>(&mut self, controls: [Point; COUNT]) {
        for step in 1..=CURVE_STEPS {
            let mut points = controls;
            let share = f32::from(step) / f32::from(CURVE_STEPS);
            for remaining in (1..COUNT).rev() {
                for index in 0..remaining {
                    let (from, to) = (points[index], points[index + 1]);
                    points[index] =
                        [0, 1].map(|axis| from[axis] * (1.0 - share) + to[axis] * share);
                }
            }
            self.edge_to(points[0]);
        }
    }
}

impl Stretch {
    fn centres(&self) -> std::ops::Range<isize> {
        centres(self.from, self.to)
    }

    /// Anything thinner is the tip of a corner.
    fn is_stroke(&self) -> bool {
        self.to - self.from > 0.25
    }
}

/// The pixels whose centres lie from `from` up to `to`.
fn centres(from: f32, to: f32) -> std::ops::Range<isize> {
    (from - 0.5).ceil() as isize..(to - 0.5).ceil() as isize
}

impl PathSink for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.start = [x, -y];
        self.pen = self.start;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.edge_to([x, -y]);
    }

    fn quad_to(&mut self, cx0: f32, cy0: f32, x: f32, y: f32) {
        self.curve_through([self.pen, [cx0, -cy0], [x, -y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.curve_through([self.pen, [cx0, -cy0], [cx1, -cy1], [x, -y]]);
    }

    fn close(&mut self) {
        self.edge_to(self.start);
    }
}

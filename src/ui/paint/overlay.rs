//! What is drawn over the display: labels, and the cable with the controller's plug.

use super::painter::{Painted, Painter};
use crate::device::face::{Face, Point};
use crate::ui::browser::px;

/// Both read well on the dark and on the light theme.
const CABLE: &str = "#2f9fd8";
const LABEL: &str = "#868d99";

impl Painter {
    pub(super) fn overlay(&self, face: &Face, show_cable: bool) -> Painted {
        let context = &self.context;
        context.set_font(&format!("600 {} system-ui, sans-serif", px(11.0 * self.view.ratio)));
        context.set_text_align("center");
        context.set_text_baseline("middle");
        let labels = face.labels.iter().map(|label| (self.view.point(label.at), &label.text));
        match face.cable.as_slice() {
            [] => {
                context.set_fill_style_str(LABEL);
                labels.into_iter().try_for_each(|(at, text)| context.fill_text(text, at.x, at.y))
            }
            [plug, ..] if show_cable => {
                self.cable(&face.cable);
                labels.into_iter().try_for_each(|(at, text)| self.tag(text, at))?;
                // To a tag beneath the display or, if the plug is at its top, above it.
                let bounds = self.view.rect(face.bounds());
                let plug = self.view.point(*plug);
                let foot = if plug.y < bounds.y {
                    bounds.y - 17.0 * self.view.ratio
                } else {
                    bounds.y + bounds.height + 17.0 * self.view.ratio
                };
                let inwards = (bounds.centre().x - plug.x).signum() * 62.0 * self.view.ratio;
                context.begin_path();
                context.move_to(plug.x, plug.y);
                context.line_to(plug.x, foot);
                context.line_to(plug.x + inwards, foot);
                context.stroke();
                self.tag("Controller", Point::new(plug.x + inwards, foot))
            }
            _ => Ok(()),
        }
    }

    fn cable(&self, points: &[Point]) {
        let context = &self.context;
        let ratio = self.view.ratio;
        context.set_stroke_style_str(CABLE);
        context.set_line_width(1.25 * ratio);
        context.set_line_join("round");
        context.begin_path();
        self.trace(points);
        // The runs through the panels are every other one.
        for run in points.chunks_exact(2) {
            let length = (run[0].x - run[1].x).hypot(run[0].y - run[1].y);
            let [across, down] =
                [run[0].x - run[1].x, run[0].y - run[1].y].map(|back| back / length * ratio);
            for tip in [0.25, 0.75, 1.0].map(|share| self.view.point(run[0].towards(run[1], share)))
            {
                context
                    .move_to(tip.x + 6.0 * across - 4.0 * down, tip.y + 6.0 * down - 4.0 * across);
                context.line_to(tip.x, tip.y);
                context
                    .line_to(tip.x + 6.0 * across + 4.0 * down, tip.y + 6.0 * down + 4.0 * across);
            }
        }
        context.set_global_alpha(0.6);
        context.stroke();
        context.set_global_alpha(1.0);
    }

    fn tag(&self, text: &str, at: Point) -> Painted {
        let context = &self.context;
        let ratio = self.view.ratio;
        let (width, height) = (context.measure_text(text)?.width() + 16.0 * ratio, 20.0 * ratio);
        context.begin_path();
        context.round_rect_with_f64(
            at.x - width / 2.0,
            at.y - height / 2.0,
            width,
            height,
            height / 2.0,
        )?;
        context.set_fill_style_str("#0d2a3a");
        context.fill();
        context.stroke();
        context.set_fill_style_str("#bfe6fb");
        context.fill_text(text, at.x, at.y)
    }
}

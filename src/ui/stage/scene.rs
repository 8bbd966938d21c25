//! All that the panel's canvas shows, and the least repainting that gets from one scene to the next.

use web_sys::HtmlCanvasElement;

use super::{Painter, Viewport};
use crate::device::Glow;
use crate::device::face::{Face, Leds, Rect};
use crate::frame::Led;
use crate::ui::browser::context_of;

pub struct Scene {
    pub backdrop: Backdrop,
    pub glow: Glow,
}

#[derive(PartialEq)]
pub struct Backdrop {
    pub view: Viewport,
    pub face: Face,
    pub ghost: Option<Glow>,
    pub show_cable: bool,
}

impl Scene {
    /// `before` is what the canvas shows now.
    pub fn paint(&self, canvas: &HtmlCanvasElement, before: Option<&Self>) -> Option<()> {
        let Backdrop { view, face, ghost, show_cable } = &self.backdrop;
        let whole = || Rect::new(0.0, 0.0, view.width, view.height);
        let (painter, stale) = match before.and_then(|before| self.difference(before)) {
            Some(area) => (Painter { context: context_of(canvas)?, view: *view }, view.rect(area)),
            None => (Painter::new(canvas, *view)?, whole()),
        };
        // A clip that cuts through pixels would leave a seam.
        let [x, y, width, height] = [stale.x, stale.y, stale.width, stale.height].map(f64::round);
        let paint = || {
            painter.context.begin_path();
            painter.context.rect(x, y, width, height);
            painter.context.clip();
            painter.context.clear_rect(x, y, width, height);
            painter.face(face, &self.glow, ghost.as_ref())?;
            painter.overlay(face, *show_cable)
        };
        painter.isolated(paint).ok()
    }

    /// Where two scenes of a matrix differ, if only their LEDs do.
    fn difference(&self, other: &Self) -> Option<Rect> {
        let Backdrop { face, view, .. } = &self.backdrop;
        let Leds::Grid(grid) = &face.leds else { return None };
        if self.backdrop != other.backdrop {
            return None;
        }
        let (width, duties) =
            (grid.extent.width, self.glow.duties().iter().zip(other.glow.duties()));
        let changed = duties.enumerate().filter(|(_, (now, then))| now != then);
        let mut centres =
            changed.map(|(index, _)| face.centre(Led::at(index % width, index / width))).peekable();
        // An LED's glow reaches its neighbours, and the clip is rounded to pixels.
        let reach = 2.0 * (grid.pitch + 1.0 / view.scale);
        centres.peek().is_some().then(|| Rect::around(centres).grown(reach))
    }
}

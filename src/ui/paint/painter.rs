//! Paints a face, lit as the chip model says, on a canvas.

use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::Viewport;
use crate::device::Glow;
use crate::device::face::{Color, Face, Leds, Palette, Part, Point, Shape};
use crate::lean;
use crate::ui::browser::sized_context;

/// The tint of the onion skin.
pub const GHOST: Color = Color([36, 84, 128]);

pub type Painted = Result<(), JsValue>;

pub struct Painter {
    pub(super) context: CanvasRenderingContext2d,
    pub(super) view: Viewport,
}

impl Painter {
    pub fn new(canvas: &HtmlCanvasElement, view: Viewport) -> Option<Self> {
        Some(Self { context: sized_context(canvas, view.width as u32, view.height as u32)?, view })
    }

    /// `ghost` is another frame, to show faintly where this one is dark.
    pub fn face(&self, face: &Face, glow: &Glow, ghost: Option<&Glow>) -> Painted {
        face.parts.iter().try_for_each(|part| self.part(part))?;
        self.isolated(|| match &face.leds {
            Leds::Grid(grid) => {
                self.grid(grid, &face.palette.adapted(|| glow.highest_duty()), glow, ghost)
            }
            Leds::Shapes(shapes) => {
                self.shapes(shapes, &face.palette.adapted(|| glow.highest_duty()), glow);
                self.ghost_shapes(shapes, glow, ghost);
                Ok(())
            }
        })
    }

    /// Keeps whatever `paint` sets on the context from reaching later drawing.
    pub(super) fn isolated(&self, paint: impl FnOnce() -> Painted) -> Painted {
        self.context.save();
        let outcome = paint();
        self.context.restore();
        outcome
    }

    /// Adds lines through points on the face to the path.
    pub(super) fn trace(&self, points: &[Point]) {
        for (index, point) in points.iter().map(|&point| self.view.point(point)).enumerate() {
            if index == 0 {
                self.context.move_to(point.x, point.y)
            } else {
                self.context.line_to(point.x, point.y)
            }
        }
    }

    fn part(&self, part: &Part) -> Painted {
        let context = &self.context;
        let rect = self.view.rect(part.rect);
        let radius = (rect.width.min(rect.height) / 30.0).min(6.0 * self.view.ratio);
        context.begin_path();
        context.round_rect_with_f64(rect.x, rect.y, rect.width, rect.height, radius)?;
        context.set_fill_style_str(&part.color.to_string());
        context.fill();
        context.set_stroke_style_str("#ffffff1a");
        context.stroke();
        Ok(())
    }

    fn ghost_shapes(&self, shapes: &[Shape], glow: &Glow, ghost: Option<&Glow>) {
        let is_ghost = |shape: &&Shape| {
            glow.duty(shape.led) == [0; 3]
                && ghost.is_some_and(|ghost| ghost.duty(shape.led) != [0; 3])
        };
        self.context.begin_path();
        shapes.iter().filter(is_ghost).for_each(|shape| self.trace(&shape.outline));
        self.context.set_shadow_blur(0.0);
        self.context.set_fill_style_str(&GHOST.to_string());
        self.context.fill();
    }

    /// Shapes of one brightness share a path, because each blurred fill is slow.
    fn shapes(&self, shapes: &[Shape], palette: &Palette, glow: &Glow) {
        for duties in lean::distinct(shapes.iter().map(|shape| glow.duty(shape.led))) {
            self.context.begin_path();
            for shape in shapes.iter().filter(|shape| glow.duty(shape.led) == duties) {
                self.trace(&shape.outline);
            }
            if let Some((hue, strength)) = palette.light(duties) {
                self.context.set_shadow_color(&format!("{hue}{:02x}", (strength * 220.0) as u8));
                self.context.set_shadow_blur(1.4 * self.view.scale);
            }
            self.context.set_fill_style_str(&palette.color(duties).to_string());
            self.context.fill();
        }
    }
}

//! The tiles that turn square pixels into round LEDs.

use std::cell::RefCell;
use std::f64::consts::TAU;

use wasm_bindgen::JsValue;
use web_sys::{CanvasPattern, CanvasRenderingContext2d};

use super::painter::Painted;
use crate::device::face::Color;
use crate::ui::browser::{new_canvas, sized_context};

/// The housing with a hole for the LED, and the LED's bright middle.
type Patterns = [CanvasPattern; 2];

/// One LED's cell, in device pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Lens {
    pub cell: f64,
    pub radius: f64,
    pub housing: Color,
}

impl Lens {
    pub fn patterns(self) -> Result<Patterns, JsValue> {
        thread_local! {
            /// The stage's and the thumbnails'.
            static RECENT: RefCell<[Option<(Lens, Patterns)>; 2]> = RefCell::default();
        }
        RECENT.with_borrow_mut(|recent| {
            if let Some((_, patterns)) = recent.iter().flatten().find(|(lens, _)| *lens == self) {
                return Ok(patterns.clone());
            }
            let patterns = [self.pattern(Self::mask)?, self.pattern(Self::hot_spot)?];
            recent[1] = recent[0].replace((self, patterns.clone()));
            Ok(patterns)
        })
    }

    fn pattern(
        self,
        paint: fn(Self, &CanvasRenderingContext2d) -> Painted,
    ) -> Result<CanvasPattern, JsValue> {
        let canvas = new_canvas()?;
        let context =
            sized_context(&canvas, self.cell as u32, self.cell as u32).ok_or(JsValue::NULL)?;
        paint(self, &context)?;
        context.create_pattern_with_html_canvas_element(&canvas, "repeat")?.ok_or(JsValue::NULL)
    }

    fn mask(self, context: &CanvasRenderingContext2d) -> Painted {
        let Self { cell, radius, housing } = self;
        context.set_fill_style_str(&housing.to_string());
        context.rect(0.0, 0.0, cell, cell);
        context.arc_with_anticlockwise(cell / 2.0, cell / 2.0, radius, TAU, 0.0, true)?;
        context.fill();
        Ok(())
    }

    fn hot_spot(self, context: &CanvasRenderingContext2d) -> Painted {
        let middle = self.cell / 2.0;
        let gradient =
            context.create_radial_gradient(middle, middle, 0.0, middle, middle, self.radius)?;
        gradient.add_color_stop(0.0, "#585858")?;
        gradient.add_color_stop(1.0, "#000")?;
        context.set_fill_style_canvas_gradient(&gradient);
        context.fill_rect(0.0, 0.0, self.cell, self.cell);
        Ok(())
    }
}

//! Paints a matrix in a handful of canvas calls, however many LEDs it has: a pixel for each LED is
//! scaled up, and a tiled mask cuts the round dots out of it.

use std::cell::RefCell;
use std::f64::consts::TAU;

use leptos::prelude::document;
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::painter::{GHOST, Painted, Painter};
use crate::device::Glow;
use crate::device::face::{Color, Grid, Palette};
use crate::ui::browser::blank_context;

/// In smaller cells there is no room for a round dot.
pub const SMALLEST_DOT_PX: f64 = 4.0;

impl Painter {
    pub(super) fn grid(
        &self,
        grid: &Grid,
        palette: &Palette,
        glow: &Glow,
        ghost: Option<&Glow>,
    ) -> Painted {
        let (context, area) = (&self.context, self.view.rect(grid.area()));
        let cell = grid.pitch * self.view.scale;
        let stretch = |image: &HtmlCanvasElement| {
            context.draw_image_with_html_canvas_element_and_dw_and_dh(
                image,
                0.0,
                0.0,
                area.width,
                area.height,
            )
        };
        context.translate(area.x, area.y)?;
        context.set_image_smoothing_enabled(cell < 1.0);
        if cell < SMALLEST_DOT_PX {
            let palette = Palette { unlit: palette.unlit.mixed(grid.mask, 0.7), ..*palette };
            return stretch(&pixels(glow, ghost, |duties| palette.color(duties))?);
        }
        stretch(&pixels(glow, ghost, |duties| palette.color(duties))?)?;
        let tile = |image: HtmlCanvasElement| -> Painted {
            let pattern = context.create_pattern_with_html_canvas_element(&image, "repeat")?;
            context.set_fill_style_canvas_pattern(&pattern.ok_or(JsValue::NULL)?);
            context.fill_rect(0.0, 0.0, area.width, area.height);
            Ok(())
        };
        let radius = (cell * grid.diameter / grid.pitch / 2.0).max(SMALLEST_DOT_PX / 2.2);
        tile(mask(cell.round(), radius, grid.mask)?)?;
        self.seams(grid, cell);

        // Smoothing spreads each lit pixel over its neighbours, which is the glow.
        const BLACK: Color = Color([0; 3]);
        let light = |duties| {
            palette
                .light(duties)
                .map_or(BLACK, |(hue, strength)| BLACK.mixed(hue, strength * strength))
        };
        context.set_global_composite_operation("lighter")?;
        context.set_global_alpha(0.27);
        context.set_image_smoothing_enabled(true);
        stretch(&pixels(glow, None, light)?)?;

        context.set_global_composite_operation("color-dodge")?;
        context.set_global_alpha(1.0);
        tile(hot_spot(cell.round(), radius)?)
    }

    fn seams(&self, grid: &Grid, cell: f64) {
        let (width, height) = (grid.extent.width, grid.extent.height);
        self.context.set_fill_style_str("#ffffff30");
        for x in (0..width).step_by(grid.module.0).skip(1) {
            self.context.fill_rect(x as f64 * cell, 0.0, 1.0, height as f64 * cell);
        }
        for y in (0..height).step_by(grid.module.1).skip(1) {
            self.context.fill_rect(0.0, y as f64 * cell, width as f64 * cell, 1.0);
        }
    }
}

/// Making a canvas costs more than painting a small one, so each purpose keeps its own.
fn scratch(
    purpose: &'static str,
    width: u32,
    height: u32,
) -> Result<(HtmlCanvasElement, CanvasRenderingContext2d), JsValue> {
    thread_local! {
        static KEPT: RefCell<Vec<(&'static str, HtmlCanvasElement)>> = RefCell::default();
    }
    let canvas = KEPT.with_borrow_mut(|kept| -> Result<HtmlCanvasElement, JsValue> {
        if let Some((_, canvas)) = kept.iter().find(|(known, _)| *known == purpose) {
            return Ok(canvas.clone());
        }
        let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
        kept.push((purpose, canvas.clone()));
        Ok(canvas)
    })?;
    let context = blank_context(&canvas, width, height).ok_or(JsValue::NULL)?;
    Ok((canvas, context))
}

fn pixels(
    glow: &Glow,
    ghost: Option<&Glow>,
    color: impl Fn([u8; 2]) -> Color,
) -> Result<HtmlCanvasElement, JsValue> {
    let (width, height) = (glow.extent().width as u32, glow.extent().height as u32);
    let opaque = |Color([red, green, blue])| [red, green, blue, 255];
    let dark = opaque(color([0, 0]));
    let mut last_lit = ([0, 0], dark);
    let mut rgba: Vec<[u8; 4]> = (glow.duties().iter())
        .map(|&duties| {
            if duties != [0, 0] && duties != last_lit.0 {
                last_lit = (duties, opaque(color(duties)));
            }
            if duties == [0, 0] { dark } else { last_lit.1 }
        })
        .collect();
    for (pixel, &duties) in rgba.iter_mut().zip(ghost.map_or(&[][..], Glow::duties)) {
        if *pixel == dark && duties != [0, 0] {
            *pixel = opaque(GHOST);
        }
    }
    let (canvas, context) = scratch("pixels", width, height)?;
    let image = ImageData::new_with_u8_clamped_array(Clamped(rgba.as_flattened()), width)?;
    context.put_image_data(&image, 0, 0)?;
    Ok(canvas)
}

/// A cell of the housing, with a hole for the LED.
fn mask(cell: f64, radius: f64, color: Color) -> Result<HtmlCanvasElement, JsValue> {
    let (canvas, context) = scratch("mask", cell as u32, cell as u32)?;
    context.set_fill_style_str(&color.to_string());
    context.rect(0.0, 0.0, cell, cell);
    context.arc_with_anticlockwise(cell / 2.0, cell / 2.0, radius, TAU, 0.0, true)?;
    context.fill();
    Ok(canvas)
}

/// The bright middle of a lens.
fn hot_spot(cell: f64, radius: f64) -> Result<HtmlCanvasElement, JsValue> {
    let (canvas, context) = scratch("hot spot", cell as u32, cell as u32)?;
    let middle = cell / 2.0;
    let gradient = context.create_radial_gradient(middle, middle, 0.0, middle, middle, radius)?;
    gradient.add_color_stop(0.0, "#585858")?;
    gradient.add_color_stop(1.0, "#000")?;
    context.set_fill_style_canvas_gradient(&gradient);
    context.fill_rect(0.0, 0.0, cell, cell);
    Ok(canvas)
}

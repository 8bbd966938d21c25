use leptos::html::Canvas;
use leptos::prelude::*;

use super::Viewport;
use super::painter::Painter;
use crate::device::face::Face;
use crate::device::{Glow, Setup};
use crate::frame::Frame;
use crate::ui::browser::{Size, px};
use crate::ui::camera::Camera;

/// A small, still view of what a device shows for a frame.
#[component]
pub fn Thumbnail(shown: Signal<Option<(Setup, Frame)>>, size: Size) -> impl IntoView {
    let look = Signal::derive(move || shown.get().map(|(setup, frame)| look_of(&setup, frame)));
    view! { <Likeness look size /> }
}

pub fn look_of(setup: &Setup, frame: Frame) -> (Face, Glow) {
    (setup.display.face(), setup.show(frame).glow)
}

#[component]
pub fn Likeness(look: Signal<Option<(Face, Glow)>>, size: Size) -> impl IntoView {
    let canvas = NodeRef::<Canvas>::new();
    Effect::new(move |_| {
        let (face, glow) = look.get()?;
        let painter =
            Painter::new(&canvas.get()?, Viewport::fit(&face, size, 0.0, Camera::FITTED))?;
        painter.context.clear_rect(0.0, 0.0, painter.view.width, painter.view.height);
        painter.face(&face, &glow, None).ok()
    });
    view! { <canvas class="thumbnail" node_ref=canvas style:width=px(size.width) /> }
}

use std::sync::Arc;

use leptos::html::Canvas;
use leptos::prelude::*;

use super::{Camera, Painter, Viewport};
use crate::device::Setup;
use crate::frame::Picture;
use crate::ui::browser::Size;

/// A small, still view of what a device shows for a picture.
#[component]
pub fn Thumbnail(shown: Signal<Option<(Setup, Arc<Picture>)>>, size: Size) -> impl IntoView {
    let (canvas, shown) = (NodeRef::<Canvas>::new(), Memo::new(move |_| shown.get()));
    Effect::new(move |_| {
        let (setup, picture) = shown.get()?;
        let face = setup.board.face();
        Painter::new(&canvas.get()?, Viewport::fit(&face, size, 0.0, Camera::FITTED))?
            .face(&face, &setup.show(&picture).glow, None)
            .ok()
    });
    view! { <canvas class="thumbnail" node_ref=canvas style:width=format!("{}px", size.width as u32) /> }
}

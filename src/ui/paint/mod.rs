//! Painting any face on a canvas, for the stage and for thumbnails.

mod grid;
mod lens;
mod overlay;
mod painter;
mod scene;
mod thumbnail;
mod viewport;

pub use scene::{Backdrop, Scene};
pub use thumbnail::Thumbnail;
pub use viewport::Viewport;

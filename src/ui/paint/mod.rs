//! Painting any face on a canvas, for the stage and for thumbnails.

mod grid;
mod lens;
mod overlay;
mod painter;
mod painting;
mod thumbnail;
mod viewport;

pub use painting::{Backdrop, Painting};
pub use thumbnail::{Likeness, Thumbnail, look_of};
pub use viewport::Viewport;

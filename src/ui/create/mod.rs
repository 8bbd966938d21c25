//! The drawers under the display that make frames: text, and animations.

mod animate;
mod text;

pub use animate::AnimateDrawer;
pub use text::TextDrawer;

//! Small controls that know nothing of documents.

mod button;
mod dialog;
pub mod icon;
mod scroll_window;
mod segmented;

pub use button::Button;
pub use dialog::Dialog;
pub use icon::Icon;
pub use scroll_window::{Axis, ScrollWindow};
pub use segmented::Segmented;

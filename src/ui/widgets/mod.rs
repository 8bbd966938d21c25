//! Small controls that know nothing of documents.

mod button;
pub mod diagram;
mod dialog;
mod fields;
pub mod icon;
mod numbers;
mod rows;
mod scroll_window;
mod segmented;

pub use button::Button;
pub use dialog::Dialog;
pub use fields::{Check, Choose, ColorField, CopyButton, Slider, Words};
pub use icon::Icon;
pub use numbers::{Number, Seconds};
pub use rows::rows;
pub use scroll_window::{Axis, FASTEST_FOLLOWED_MS, ScrollWindow};
pub use segmented::Segmented;

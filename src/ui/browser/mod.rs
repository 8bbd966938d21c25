//! Thin wrappers around browser APIs. Hooks clean up when their component goes.

mod size;
mod theme;
mod timer;
mod transfer;

pub use size::{Size, use_size};
pub use theme::use_light_theme;
pub use timer::{now_ms, use_timer};
pub use transfer::{copy, download, read};

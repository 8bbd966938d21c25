//! Thin wrappers around browser APIs. Hooks clean up when their component goes.

mod canvas;
pub mod clock;
mod keyboard;
pub mod serial;
mod size;
mod theme;
mod timer;
mod transfer;

pub use canvas::{new_canvas, sized_context};
pub use keyboard::{is_aimed_at, is_in_text_field, is_needed_by_control};
pub use size::{Size, px, reveal, use_size};
pub use theme::{Theme, prefers_stillness, use_theme};
pub use timer::{Alarm, now_ms, use_steady_timer, use_timer};
pub use transfer::{
    TransferError, as_png, choose_files, copy, download, download_pieces, fetch, read,
    read_together,
};

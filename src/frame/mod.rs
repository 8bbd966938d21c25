//! What is drawn: pictures of packed LED planes, and frames that give them a duration.

mod area;
mod art;
mod message;
mod packing;
mod picture;

use std::sync::Arc;

pub use area::{Area, Offset};
pub use message::{Message, Scroll, Typeface};
pub use packing::{Layout, Packing, WORD_SIZES};
pub use picture::{Extent, Ink, Led, Picture};

pub const DEFAULT_DURATION_MS: u32 = 100;

/// Cloning is cheap: history and duplicates share a picture until one of them changes it.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub picture: Arc<Picture>,
    pub ms: u32,
    /// Shared by all the frames that one message made.
    pub message: Option<Arc<Message>>,
}

impl Frame {
    pub fn new(picture: Picture, ms: u32) -> Self {
        Self { picture: Arc::new(picture), ms, message: None }
    }
}

//! What is drawn: pictures of packed LED planes, and frames that give them a duration.

mod art;
mod picture;

use std::sync::Arc;

pub use picture::{Extent, Ink, Led, Picture};

pub const DEFAULT_DURATION_MS: u32 = 100;

/// Cloning is cheap: history and duplicates share a picture until one of them changes it.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub picture: Arc<Picture>,
    pub ms: u32,
}

impl Frame {
    pub fn new(picture: Picture, ms: u32) -> Self {
        Self { picture: Arc::new(picture), ms }
    }
}

//! Files that users bring, told apart by their content.

mod encoding;
mod picture;

use crate::device::Setup;
use crate::document::{Document, file};
use crate::frame::Frame;
use crate::limits::{self, LimitError};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ImportError {
    #[error("line {line}: {problem}")]
    AtLine { line: usize, problem: String },
    #[error("{0}")]
    Unreadable(String),
    #[error(transparent)]
    Document(#[from] file::FileError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// How much of a file [`check_size`] wants to see.
pub const HEAD_BYTES: usize = 64;

/// Checks a file before it is read. Our own documents may be as large as their frames may, so that
/// whatever was saved opens again.
pub fn check_size(head: &[u8], size: u64) -> Result<(), LimitError> {
    let is_ours = encoding::decode(head).contains(r#""format": "ledwire""#);
    let megabytes =
        if is_ours { limits::MAX_FRAME_MEGABYTES * 3 / 2 } else { limits::MAX_FILE_MEGABYTES };
    if size > (megabytes * limits::MEGABYTE) as u64 {
        return Err(LimitError::FileSize(megabytes));
    }
    Ok(())
}

/// `None` if the file is of another kind.
pub fn document(bytes: &[u8]) -> Option<Result<Document, ImportError>> {
    let text = encoding::decode(bytes);
    text.trim_start().starts_with('{').then(|| Ok(file::read(&text)?))
}

pub fn frames(bytes: &[u8], setup: &Setup) -> Result<Vec<Frame>, ImportError> {
    picture::read(&encoding::decode(bytes), setup)
}

//! The document file: versioned JSON. docs/formats.md describes it.

mod parts;
#[cfg(test)]
mod tests;
mod version_1;
mod version_4;

use serde::Deserialize;

use super::Document;
pub use parts::FileError;
use parts::{FORMAT, VERSION, parse};

pub const EXTENSION: &str = "ledwire.json";

/// All that a reader may rely on in every version.
#[derive(Deserialize)]
struct Header {
    #[serde(default)]
    format: String,
    #[serde(default)]
    version: u32,
}

pub fn write(document: &Document) -> String {
    // Strings and numbers always serialise.
    serde_json::to_string_pretty(&version_4::Stored::new(document)).unwrap_or_default() + "\n"
}

pub fn read(text: &str) -> Result<Document, FileError> {
    let header: Header = parse(text)?;
    let mut document = match (header.format.as_str(), header.version) {
        (FORMAT, 0) => return Err(FileError::Damaged("it has no version".to_owned())),
        (FORMAT, 1) => parse::<version_1::Stored>(text)?.load()?,
        (FORMAT, 2) => parse::<version_4::Stored>(text)?.gather_samples().load()?,
        (FORMAT, 3..=VERSION) => parse::<version_4::Stored>(text)?.load()?,
        (FORMAT, newer) => return Err(FileError::Newer(newer)),
        _ => return Err(FileError::Foreign),
    };
    document.check_limits()?;
    document.clocks_start_as_samples |= header.version < 4;
    document.declare_values();
    document.send_levels_as_needed();
    Ok(document)
}

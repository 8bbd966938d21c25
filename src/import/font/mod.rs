//! Font files, told apart by their content.

mod bdf;

use super::Result;
use crate::lettering::{Fonts, Typeface};

/// A font that a document cannot store is added to `fonts`, and known by `name`.
pub fn read(_name: &str, bytes: &[u8], _fonts: &mut Fonts) -> Result<Typeface> {
    bdf::read(bytes)
}

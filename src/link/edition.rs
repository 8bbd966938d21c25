//! Which of an Uno's bridges a document needs. bridge/ledwire_bridge/edition.h says what each has.

use crate::device::Family;
use crate::document::Document;
use crate::driver::{Feature, Tables};

/// The name of its image in bridge/uno; `None` where the plain bridge will do.
pub fn edition_for(document: &Document) -> Option<&'static str> {
    let tables = Tables::new(document).ok()?;
    let setup = &document.setup;
    tables.features.iter().any(|feature| feature as u8 >= Feature::Dates as u8).then(|| match setup
        .device
        .family
    {
        Family::Digits | Family::Bar => "digits",
        Family::Matrix if setup.extent().is_rgb() => "color",
        Family::Matrix if setup.display.bus().is_scanned() => "p10",
        Family::Matrix => "matrix",
    })
}

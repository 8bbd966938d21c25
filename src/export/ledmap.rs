//! A chain's layout, as WLED takes it.

use super::{ExportError, Format, Listing, Output, Source};
use crate::frame::Extent;
use crate::wire::{Bus, Meaning};

/// WLED keeps a side in one byte.
const LONGEST_SIDE: usize = 255;

pub static FORMAT: Format = Format {
    id: "ledmap",
    title: "WLED ledmap",
    summary: "The layout; upload it to WLED as ledmap.json",
    extension: "json",
    only_for: Some((
        |setup| setup.extent().is_rgb() && !matches!(setup.display.bus(), Bus::Hub75(_)),
        "chain of colour LEDs",
    )),
    needs: Some(|source| {
        let Extent { width, height, .. } = source.document.setup.extent();
        match height > 1 && width.max(height) > LONGEST_SIDE {
            true => Err(ExportError::LargeLedmap { longest_side: LONGEST_SIDE }),
            false => Ok(None),
        }
    }),
    write,
    ..Format::PLAIN
};

fn write(Source { document, .. }: Source) -> Output {
    let Extent { width, height, .. } = document.setup.extent();
    let mut places = vec!["-1".to_owned(); width * height];
    // An LED that a map leaves out has its bytes too, and they are all that is as long as an LED's.
    let notes = Vec::from_iter(document.setup.frame_layout().notes.into_iter().flatten());
    let each = notes
        .iter()
        .find(|note| matches!(note.meaning, Meaning::Led(_)))
        .map(|note| note.bits.len());
    for (place, note) in notes.iter().filter(|note| Some(note.bits.len()) == each).enumerate() {
        if let Meaning::Led(led) = note.meaning {
            places[led.y * width + led.x] = place.to_string();
        }
    }
    let size =
        if height > 1 { format!(r#""width":{width},"height":{height},"#) } else { String::new() };
    let mut listing = Listing::default();
    // WLED looks for these very characters, so there are no spaces.
    listing.line(format!(r#"{{{size}"map":[{}]}}"#, places.join(",")));
    Output::Text(listing)
}

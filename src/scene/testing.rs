//! Shorthand for tests.

use super::playlist::{Moment, Playlist};
use super::{Content, Item, Place, Scene, Style, Text};
use crate::device::Setup;
use crate::field::{Declared, Values};
use crate::frame::{Frame, Picture};
use crate::lettering::{Fonts, Typeface};

/// In the 4 x 6 font, whose capitals are five rows high and three columns wide.
pub fn small_text(words: &str, setup: &Setup, place: Place, change: impl Fn(&mut Style)) -> Item {
    let mut style = Style {
        typeface: Typeface::BuiltIn("4x6".to_owned()),
        ..Style::usual(setup.device.family)
    };
    change(&mut style);
    let mut item = Item { place, ..Item::new(Content::Text(Text::new(words, style))) };
    let area = item.area(setup);
    item.text_mut().unwrap().letter(area, &Fonts::complete()).unwrap();
    item
}

/// Values for all of an item's fields, with one sample.
pub fn sampled(item: &Item, sample: &str) -> Values {
    let mut values = Values::default();
    for field in item.fields() {
        let sample = Some(sample.to_owned());
        values.declare(&field.name, Declared { sample, ..Declared::new(field.kind) });
    }
    values
}

/// A text over the whole display. It shows one sample in all its fields, until a document fills them.
pub fn with_fields(template: &str, sample: &str, style: Style, setup: &Setup) -> Item {
    let mut item = Item::new(Content::Text(Text::of_template(template, style)));
    item.show(&sampled(&item, sample));
    item.text_mut().unwrap().letter(Place::WHOLE.on(setup.extent()), &Fonts::complete()).unwrap();
    item
}

/// Each frame is its rows, parted by `/`, and its duration.
pub fn drawing(frames: &[(&str, u32)]) -> Item {
    let frame = |&(art, ms): &(&str, u32)| {
        Frame::new(Picture::from_art(&art.split('/').collect::<Vec<_>>()), ms)
    };
    Item::drawing(frames.iter().map(frame).collect())
}

/// Every frame of a playlist.
pub fn frames(setup: &Setup, scenes: &[Scene]) -> Vec<Frame> {
    let playlist = Playlist { setup, scenes, night_percent: None };
    let moments: Vec<Moment> =
        (0..scenes.len()).flat_map(|scene| playlist.changes(scene)).collect();
    moments.into_iter().map(|moment| playlist.compose(moment)).collect()
}

/// One row of every frame, and the frame's duration, as `.#. 40`.
pub fn row_by_frame(setup: &Setup, scenes: &[Scene], row: usize) -> Vec<String> {
    let spell = |frame: Frame| {
        format!("{} {}", frame.picture.cropped(setup.extent()).to_art()[row], frame.ms)
    };
    frames(setup, scenes).into_iter().map(spell).collect()
}

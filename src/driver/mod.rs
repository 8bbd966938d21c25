//! A document as tables, which a small run time on the controller plays with live values.
//! docs/drivers.md has their layout. `ledwire_runtime` is that run time in Rust.

mod alphabet;
mod body;
mod colors;
mod conditions;
mod drawing;
mod error;
mod leds;
mod levels;
mod parts;
mod pattern;
mod record;
mod replay;
mod scenes;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
pub mod testing;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod text;
mod values;

use std::ops::RangeInclusive;

pub use ledwire_runtime::schema::{Feature, Features};
use ledwire_runtime::schema::{VERSION, coding, contents, frame, header, limit, number, strip};

pub use error::{ReplayError, TablesError};
pub use parts::feature_for;
#[cfg(any(fuzzing, all(test, not(target_arch = "wasm32"))))]
pub use replay::check;
pub use replay::replay;
pub use values::{Number, Settable};

use crate::device::Setup;
use crate::document::Document;
use crate::limits::MAX_FIELDS;
use crate::parts::Wiring;
use crate::scene::{History, Item, Level, Scene};
use crate::wire::{Transfer, byte_count};
use alphabet::Alphabet;
use body::{Body, Sections};
use leds::Leds;
use record::Record;

/// With room for any sign's values.
pub type AnyRuntime<'a> = ledwire_runtime::Runtime<'a, { limit::NUMBERS }, MAX_FIELDS>;

/// A scene, or a named frame, that a program can ask for.
pub struct View {
    /// May be empty.
    pub name: String,
    pub scene: usize,
}

pub struct Tables {
    pub header: Vec<u8>,
    pub body: Vec<u8>,
    pub sections: Sections,
    pub features: Features,
    /// False where every scene is empty.
    has_items: bool,
    /// One scene with one item, whose record a compiler can read for itself.
    pub is_one_item: bool,
    /// What a program sets: the numbers, and then the texts.
    pub values: Vec<Settable>,
    /// In the order of the run time's indices.
    pub numbers: Vec<Number>,
    /// The texts' samples as tokens.
    pub spelt_texts: Vec<Vec<u8>>,
    /// How many its histories have in all.
    pub points: usize,
    pub wiring: Wiring,
    pub views: Vec<View>,
    pub most_lines: usize,
    /// Where all that shows is one number on digits: the values that it has room for.
    pub readout: Option<RangeInclusive<i32>>,
    /// The values of the chip's brightness setting.
    pub brightness: Option<RangeInclusive<u32>>,
    /// The display with frames that end in its brightness and blink: the full frames.
    pub full_setup: Setup,
    pub frame_bytes: usize,
    pub full_bytes: usize,
}

/// What the parts of the tables are built with.
struct Builder<'a> {
    setup: &'a Setup,
    leds: Leds<'a>,
    alphabet: Alphabet,
    header: Record,
    contents: Record,
    body: Body,
    /// Each with the place of its latest point.
    histories: Vec<(History, usize)>,
    tables: Tables,
}

impl Tables {
    /// For a driver whose program sets every value.
    pub fn new(document: &Document) -> Result<Self, TablesError> {
        Self::build(document, Wiring::default())
    }

    /// For a sketch or a bridge, which read the document's parts.
    pub fn with_parts(document: &Document) -> Result<Self, TablesError> {
        Self::build(document, document.wiring()?)
    }

    fn build(document: &Document, wiring: Wiring) -> Result<Self, TablesError> {
        document.check_texts()?;
        let setup = &document.setup;
        if setup.display.design().is_some() {
            return Err(TablesError::Analog);
        }
        let full_setup = setup.sending_levels(true);
        check_size(&full_setup.frame_shape())?;
        let contents_bytes = contents_bytes(document, &wiring);
        let mut builder = Builder {
            setup,
            leds: Leds::new(&full_setup),
            alphabet: Alphabet::new(document)?,
            header: Record::of(header::GROUP).with(header::VERSION, VERSION),
            contents: Record::of(contents::GROUP),
            body: Body::new(contents_bytes.iter().sum()),
            histories: Vec::new(),
            tables: Self {
                header: Vec::new(),
                body: Vec::new(),
                sections: Vec::new(),
                features: Features::default(),
                has_items: false,
                is_one_item: false,
                values: Vec::new(),
                numbers: Vec::new(),
                spelt_texts: Vec::new(),
                points: 0,
                wiring,
                views: Vec::new(),
                most_lines: 1,
                readout: None,
                brightness: None,
                frame_bytes: byte_count(&setup.frame_shape()),
                full_bytes: byte_count(&full_setup.frame_shape()),
                full_setup: full_setup.clone(),
            },
        };
        builder.add_values(document)?;
        builder.add_histories(document)?;
        builder.add_leds()?;
        builder.add_scenes(document)?;
        builder.add_parts()?;
        builder.find_readout(document);
        let contents = contents_with(builder.contents, builder.tables.features, contents_bytes);
        let (body, sections) = builder.body.finish(&contents)?;
        let mut tables = Self { header: builder.header.bytes, body, sections, ..builder.tables };
        tables.set_checksum();
        Ok(tables)
    }

    pub fn set_checksum(&mut self) {
        let checksum = replay::checksum(&self.header, &self.body);
        self.header[header::CHECKSUM..].copy_from_slice(&checksum.to_le_bytes());
    }

    /// What the body opens with: the records' sizes, and the features.
    pub fn contents(&self) -> &[u8] {
        &self.body[..usize::from(self.body[contents::LENGTH] + self.body[contents::FEATURE_BYTES])]
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.has(feature)
    }

    /// For an interpreter with far shorter code for a readout: the features that it still needs.
    pub fn features_beside_readout(&self) -> Features {
        let replaced = [Feature::Digits, Feature::Figures].into_iter();
        self.features.without(replaced.filter(|_| self.readout.is_some()).collect())
    }

    /// Whether such an interpreter needs a feature, or one of these; `None` for another name.
    pub fn needs(&self, name: &str) -> Option<bool> {
        match name {
            "INSTRUMENT" => Some(!self.wiring.is_empty()),
            "SENSING" => Some(!self.wiring.parts.is_empty()),
            "ITEMS" => Some(self.has_items),
            "ONE_ITEM" => Some(self.is_one_item),
            "READOUT" => Some(self.readout.is_some()),
            _ => Some(self.features_beside_readout().has(Feature::named(name)?)),
        }
    }

    /// False where a decoder or a font stands between the data and the LEDs.
    pub fn has_pixels(&self) -> bool {
        [coding::BITS, coding::COLORS].contains(&self.header[header::CODING])
    }

    /// The places that a program can draw on: on digits, a column for each.
    pub fn size(&self) -> (usize, usize) {
        let tables = ledwire_runtime::tables::Record { bytes: &self.header, body: &self.body };
        let letter_rows = usize::from(tables.u8(header::IS_DIGITS));
        (tables.u16(header::WIDTH).into(), usize::from(tables.u16(header::HEIGHT)) - letter_rows)
    }
}

/// The lengths of the contents record and of the features. They grow only for a sign that needs more.
fn contents_bytes(document: &Document, wiring: &Wiring) -> [usize; 2] {
    let has_summer = document.zone.as_ref().is_some_and(|zone| zone.summer.is_some());
    let setup = &document.setup;
    let is_gauge = |item: &Item| {
        let is_no_row = |level: &Level| level.as_row(setup, item.area(setup)).is_none();
        item.level().is_some_and(is_no_row) || scenes::has_zones(item, setup)
    };
    let has_wide_digits = setup.display.font().is_some_and(|font| font.segments > 7);
    if has_wide_digits
        || !wiring.is_empty()
        || document.scenes.iter().flat_map(Scene::visible).any(is_gauge)
    {
        [contents::SIZE, Features::BYTES]
    } else if has_summer || document.decides() {
        [contents::HISTORIES, Feature::Fingerprints as usize / 8 + 1]
    } else {
        [contents::SUMMER, Feature::SummerTime as usize / 8]
    }
}

fn contents_with(
    record: Record,
    features: Features,
    [length, feature_bytes]: [usize; 2],
) -> Vec<u8> {
    let record = record
        .with(contents::LENGTH, length)
        .with(contents::SCENE, scenes::scene_size(features))
        .with(contents::ITEM, scenes::item_size(features))
        .with(contents::FRAME, frame::SIZE)
        .with(contents::STRIP, strip::SIZE)
        .with(contents::NUMBER, number::SIZE)
        .with(contents::FEATURE_BYTES, feature_bytes);
    [&record.bytes[..length], &features.to_bytes()[..feature_bytes]].concat()
}

/// A driver counts a frame's bytes, and a transfer's bits, in 16 bits.
fn check_size(frame: &[Transfer]) -> Result<(), TablesError> {
    let most = usize::from(u16::MAX);
    if byte_count(frame) > most || frame.iter().any(|transfer| transfer.bits.len() > most) {
        return Err(TablesError::LargeFrame { bytes: byte_count(frame) });
    }
    Ok(())
}

impl Builder<'_> {
    fn need(&mut self, feature: Feature, is_needed: bool) {
        if is_needed {
            self.tables.features = self.tables.features.with(feature);
        }
    }
}

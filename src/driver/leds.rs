//! Which bits of a frame control which LED, and the brightness. All of it is found by trying the
//! encoder, so neither this nor a run time knows any device.

use std::sync::Arc;

use ledwire_runtime::schema::limit::NO_LED;
use ledwire_runtime::schema::{code, coding, header, map_row, row};

use super::colors::first_bits;
use super::record::{Record, list};
use super::{Builder, Feature, TablesError};
use crate::device::digits::{Digit, Font};
use crate::device::{Meter, Setup};
use crate::frame::{Extent, Frame, Led, Picture};
use crate::wire::joined;

/// A display as the run time sees it: on digits, a column for each and a row for each of its LEDs.
#[derive(Clone, Copy)]
pub struct Leds<'a> {
    /// With full frames.
    setup: &'a Setup,
    font: Option<&'static Font>,
    pub extent: Extent,
    pub coding: u8,
}

impl<'a> Leds<'a> {
    pub fn new(setup: &'a Setup) -> Self {
        let font = setup.display.font();
        let rows = row::EIGHTH_SEGMENT as usize + font.map_or(0, |font| font.segments - 7);
        let coding = match font {
            _ if setup.extent().is_rgb() => coding::COLORS,
            _ if setup.display.lights_leds_singly() => coding::BITS,
            Some(_) => coding::CHARACTERS,
            None => coding::LEVEL,
        };
        let extent = font.map_or(setup.extent(), |font| Extent::mono(font.digits, rows));
        Self { setup, font, extent, coding }
    }

    /// Where a place lies in a picture; `None` for the row that marks letters.
    fn in_picture(self, Led { x, y }: Led) -> Option<Led> {
        match y as i32 {
            _ if self.font.is_none() => Some(Led::at(x, y)),
            row::POINT => Some(Digit(x).point()),
            row::COLON => Some(Digit(x).colon()),
            row::APOSTROPHE => Some(Digit(x).apostrophe()),
            row::EIGHTH_SEGMENT.. => {
                Some(Digit(x).all_segments()[y + 7 - row::EIGHTH_SEGMENT as usize])
            }
            _ => Digit(x).segments().get(y).copied(),
        }
    }

    /// A bit for each channel.
    pub fn ink(self, frame: &Frame, place: Led) -> u8 {
        match self.in_picture(place).map(|led| frame.picture.ink(led).channels()) {
            Some([first, second]) => u8::from(first) | u8::from(second) << 1,
            None => Digit(place.x).shows_letter(frame).into(),
        }
    }

    pub fn dark(self, setup: &Setup) -> Vec<u8> {
        joined(&setup.encode(&Picture::dark(self.setup.extent())))
    }

    /// What differs from the dark frame when these places are lit.
    fn changes(self, is_lit: impl Fn(Led, usize) -> bool) -> Vec<u8> {
        let mut frame = Frame::from(&Picture::dark(self.setup.extent()));
        for channel in 0..self.extent.channels {
            for place in self.extent.leds().filter(|&place| is_lit(place, channel)) {
                match self.in_picture(place) {
                    Some(led) => Arc::make_mut(&mut frame.picture).set(led, channel, true),
                    None => Digit(place.x).mark_as_letter(&mut frame, true),
                }
            }
        }
        difference(&joined(&self.setup.encode(frame)), &self.dark(self.setup))
    }

    /// The bits of each place, channel after channel. Each try lights the places that have one
    /// bit set in their number, so a few tries spell out whose every bit is.
    fn bits(self) -> Result<Vec<Vec<usize>>, TablesError> {
        let Extent { width, height, channels } = self.extent;
        let number = |Led { x, y }, channel| (channel * height + y) * width + x + 1;
        let is_direct = |place: Led| match self.coding {
            coding::CHARACTERS => place.y > row::LETTER as usize,
            coding => coding == coding::BITS,
        };
        let mut bits = vec![Vec::new(); width * height * channels];
        let mut owners = vec![0; 8 * self.dark(self.setup).len()];
        for weight in (0..=bits.len().ilog2()).map(|power| 1 << power) {
            let changes = self
                .changes(|place, channel| is_direct(place) && number(place, channel) & weight != 0);
            set_bits(&changes).for_each(|bit| owners[bit] |= weight);
        }
        for (bit, owner) in owners.into_iter().enumerate().filter(|&(_, owner)| owner > 0) {
            bits.get_mut(owner - 1).ok_or(TablesError::Unmapped)?.push(bit);
        }
        // Until its code replaces them, a character's segments lie in its digit's byte.
        for place in self.extent.leds().filter(|&place| self.font.is_some() && !is_direct(place)) {
            bits[number(place, 0) - 1].push(8 * place.x + place.y);
        }
        Ok(bits)
    }

    /// For a decoder: pairs of what is drawn in a byte, and how its code differs from a dark one.
    fn codes(self) -> Vec<[u8; 2]> {
        let of_character = |drawn: u8| {
            [drawn, self.changes(|Led { x, y }, _| x == 0 && u16::from(drawn) >> y & 1 == 1)[0]]
        };
        let of_level = |level: usize| {
            let mut picture = Picture::dark(self.extent);
            Meter::Level.set(&*self.setup.display, &mut picture, 0, level);
            [level as u8, joined(&self.setup.encode(&picture))[0] ^ self.dark(self.setup)[0]]
        };
        match self.font {
            _ if self.coding == coding::BITS => Vec::new(),
            Some(font) => {
                let patterns = font.glyphs.iter().filter(|glyph| !glyph.twin_of_digit);
                let drawn = patterns.flat_map(|glyph| {
                    [glyph.pattern as u8, glyph.pattern as u8 | 1 << row::LETTER]
                });
                drawn.map(of_character).collect()
            }
            None => (1..=self.extent.width).map(of_level).collect(),
        }
    }
}

fn difference(one: &[u8], other: &[u8]) -> Vec<u8> {
    one.iter().zip(other).map(|(one, other)| one ^ other).collect()
}

/// Counted from the low bit of the first byte.
fn set_bits(bytes: &[u8]) -> impl Iterator<Item = usize> {
    (0..8 * bytes.len()).filter(|bit| bytes[bit / 8] >> (bit % 8) & 1 == 1)
}

impl Builder<'_> {
    pub(super) fn add_leds(&mut self) -> Result<(), TablesError> {
        let Leds { extent, coding, font, .. } = self.leds;
        let colors = self.setup.display.colors();
        let bits = if colors.is_some() { first_bits(self.setup) } else { self.leds.bits()? };
        // Where an LED has two bits, the second is in a layer of its own.
        let layers = bits.iter().map(Vec::len).max().unwrap_or(0);
        let mut rows = Vec::new();
        for layer in 0..layers {
            for row in bits.chunks(extent.width) {
                let bits = || row.iter().map(|bits| bits.get(layer).copied());
                let first = bits().flatten().min().unwrap_or(0);
                // Rows that differ only in where they start share their columns.
                let columns = bits().map(|bit| bit.map_or(NO_LED, |bit| bit - first));
                let record = Record::of(map_row::GROUP)
                    .with(map_row::COLUMNS, self.body.add("Each LED's bit", &list(columns)))
                    .with(map_row::FIRST_BIT, first);
                rows.extend(record.bytes);
            }
        }
        self.header.set(header::CODING, coding);
        self.header.set(header::IS_DIGITS, font.is_some());
        self.header.set(header::CHANNELS, extent.channels);
        self.header.set(header::PLANES, layers * extent.channels);
        self.header.set(header::WIDTH, extent.width);
        self.header.set(header::HEIGHT, extent.height);
        self.header.set(header::MAP, self.body.add("Each LED's bit", &rows));
        self.need(Feature::DigitRows, font.is_some());
        self.need(Feature::WideDigits, font.is_some_and(|font| font.segments > 7));
        if let Some(colors) = colors {
            self.add_shading(colors);
            return Ok(());
        }
        self.need(Feature::Bits, coding != coding::LEVEL);
        self.add_codes();
        self.add_dimmer()
    }

    fn add_codes(&mut self) {
        let codes = self.leds.codes();
        let coded_bytes =
            if codes.is_empty() { 0 } else { self.leds.font.map_or(1, |font| font.digits) };
        self.need(Feature::Codes, !codes.is_empty());
        self.need(Feature::LevelCode, self.leds.coding == coding::LEVEL);
        let record = |&[leds, byte]: &[u8; 2]| {
            Record::of(code::GROUP).with(code::LEDS, leds).with(code::BYTE, byte).bytes
        };
        let records: Vec<u8> = codes.iter().flat_map(record).collect();
        self.header.set(header::CODES, self.body.add("The decoder's codes", &records));
        self.header.set(header::CODE_COUNT, codes.len());
        self.header.set(header::CODED_BYTES, coded_bytes);
    }

    /// Every chip takes its brightness as a binary number, counted from the dimmest.
    fn add_dimmer(&mut self) -> Result<(), TablesError> {
        let setup = self.leds.setup;
        let settings: Vec<_> =
            setup.sent_levels().filter(|level| level.key.starts_with("brightness")).collect();
        let values = settings.iter().flat_map(|setting| setting.values());
        let values: Vec<u32> = values.filter_map(|(value, _)| value.parse().ok()).collect();
        let (Some(&least), Some(&most)) = (values.iter().min(), values.iter().max()) else {
            return Ok(());
        };
        let dark_at = |value: u32| {
            let value = value.to_string();
            let changes: Vec<_> = settings.iter().map(|setting| (setting.key, &*value)).collect();
            setup
                .with(&changes)
                .map(|setup| self.leds.dark(&setup))
                .map_err(|_| TablesError::Unmapped)
        };
        let weights = (most - least).ilog2() as usize + 1;
        let mut bits = Vec::new();
        for power in 0..weights {
            bits.extend(set_bits(&difference(&dark_at(least)?, &dark_at(least + (1 << power))?)));
        }
        let chips = u8::try_from(bits.len() / weights).map_err(|_| TablesError::Unmapped)?;
        self.header.set(header::DIMMER, self.body.add("The brightness's bits", &list(bits)));
        self.header.set(header::DIMMER_BITS, weights);
        self.header.set(header::DIMMER_CHIPS, chips);
        self.need(Feature::Dimmer, true);
        self.tables.brightness = Some(least..=most);
        Ok(())
    }
}

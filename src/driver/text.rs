//! A text as tokens, with a strip for each on a matrix and a pattern of segments on digits.

use std::ops::RangeInclusive;

use ledwire_runtime::schema::{
    figures, flag, kind, limit, names, row, strip, text, text_field, token,
};

use super::alphabet::{on_digits, token_among};
use super::body::columns;
use super::error::SceneError;
use super::record::Record;
use super::scenes::Part as TablePart;
use super::{Builder, Feature};
use crate::device::digits::{Digit, Font};
use crate::device::{Family, Setup};
use crate::document::Document;
use crate::field::{Field, Kind, Part, Slot, Template, Value};
use crate::frame::{Area, Led};
use crate::lettering::{Align, Kit, Strip};
use crate::limits::MAX_VALUE_CHARACTERS;
use crate::scene::{Item, Scroll, Text};

/// Twice this, and a display, still fit 16 bits.
pub const LONGEST_TEXT: usize = 15_000;
/// A sign, ten figures and a point.
const LONGEST_NUMBER: usize = 12;

/// Where a text's tokens and glyphs lie, and how far it can reach.
struct Spelt {
    tokens: Vec<u8>,
    glyphs: Vec<u8>,
    reach: usize,
}

impl Builder<'_> {
    pub(super) fn text(
        &mut self,
        item: &Item,
        text: &Text,
        name: &str,
    ) -> Result<TablePart, SceneError> {
        let setup = self.setup;
        let style = text.style();
        let mut area = item.area(setup);
        let flags = self.flags(text, area);
        let mut marks = [None; 2];
        let Spelt { mut tokens, glyphs, reach } = match setup.display.font() {
            Some(font) => {
                let stride = Family::Digits.stride();
                let first = area.origin.0.unsigned_abs() / stride;
                let count = area.width / stride;
                area = Area {
                    origin: (first as isize, 0),
                    width: count,
                    height: if font.segments > 7 {
                        self.leds.extent.height
                    } else {
                        row::POINT as usize + 1
                    },
                };
                let part = font.part(first, count);
                marks = [part.colon, part.apostrophe];
                self.on_digits(text, font)
            }
            None => self.on_matrix(text, name)?,
        };
        if reach > LONGEST_TEXT {
            return Err(SceneError::LongText { steps: reach });
        }
        tokens.push(token::END);
        let [colon, apostrophe] = marks.map(|mark| mark.map_or(0, |Digit(after)| after as u8 + 1));
        let mut record = Record::of(text::GROUP)
            .with(text::TOKENS, self.body.add(name, &tokens))
            .with(text::GLYPHS, self.body.add(name, &glyphs))
            .with(text::ALIGN, style.align as u8)
            .with(text::PITCH, text.lettered().kit.as_ref().map_or(0, |kit| kit.pitch))
            .with(text::COLON, colon)
            .with(text::APOSTROPHE, apostrophe)
            .with(text::STEP_MS, style.step_ms())
            .with(text::GAP, style.ribbon_gap.unwrap_or(0))
            .with(text::HOLD_MS, style.hold_ms)
            .with(text::STILL_MS, item.with_whole_blinks(text.still_ms()));
        match setup.extent().is_rgb() {
            true => self.add_text_colors(&mut record, style, area),
            false => record.bytes.truncate(text::AXIS),
        }
        self.need(Feature::Motion, text.may_move(setup, item.area(setup)));
        let content = self.body.add(name, &record.bytes);
        Ok(TablePart { kind: kind::TEXT, flags, ink: self.ink(style.ink), area, content })
    }

    /// The commonest job for digits has far shorter code of its own.
    pub(super) fn find_readout(&mut self, document: &Document) {
        let is_alone = self.tables.is_one_item
            && self.tables.has(Feature::Digits)
            && !self.tables.has(Feature::WideDigits)
            && !document.decides();
        let item = document.scenes[0].visible().next().filter(|_| is_alone);
        self.tables.readout = item.and_then(|item| readout_range(item, self.setup));
    }

    fn flags(&self, text: &Text, area: Area) -> u8 {
        let style = text.style();
        let is_matrix = self.setup.device.family == Family::Matrix;
        let is_auto = style.scroll == Scroll::Auto;
        let may_move = text.may_move(self.setup, area);
        let reads_backward = is_auto && is_matrix && text.lettered().is_right_to_left;
        let flags = [
            (flag::INVERTED, style.inverted && is_matrix),
            (flag::COVERS, style.covers),
            (flag::ENTERS, style.enters && style.ribbon_gap.is_none()),
            (flag::RIBBON, style.ribbon_gap.is_some()),
            (flag::SCROLLS, may_move && !is_auto),
            (flag::SCROLLS_IF_LONG, may_move && is_auto),
            (
                flag::BACKWARD,
                reads_backward || matches!(style.scroll, Scroll::Right | Scroll::Down),
            ),
            (flag::VERTICAL, style.scroll.is_vertical()),
        ];
        flags.into_iter().filter(|&(_, is_set)| is_set).map(|(flag, _)| flag).sum()
    }

    /// Returns how many glyphs it can take. `glyph` gives a separator its token. `names` are the tokens
    /// of each name that it can show.
    fn field(
        &mut self,
        field: &Field,
        tokens: &mut Vec<u8>,
        glyph: &mut dyn FnMut(char) -> u8,
        names: &[Vec<u8>],
    ) -> usize {
        let mut longest = 0;
        for &slot in &field.slots {
            if let Some((reading, figures)) = slot.figures() {
                self.need(Feature::Figures, true);
                self.need(Feature::Points, figures.decimals > 0);
                let record = Record::of(figures::GROUP)
                    .with(figures::TOKEN, token::NUMBER)
                    .with(figures::NUMBER, self.index_of(&field.name, reading))
                    .with(figures::DECIMALS, figures.decimals)
                    .with(figures::LEAST_DIGITS, figures.least_digits)
                    .with(figures::MODULUS, figures.modulus)
                    .with(figures::DIVISOR, figures.divisor);
                tokens.extend(record.bytes);
            }
            longest += match slot {
                Slot::Separator(character) => {
                    tokens.push(glyph(character));
                    1
                }
                Slot::Text => {
                    let own =
                        self.tables.values.iter().find(|value| value.field.name == field.name);
                    let record = Record::of(text_field::GROUP).with(text_field::TOKEN, token::TEXT);
                    tokens.extend(
                        record.with(text_field::TEXT, own.map_or(0, |own| own.index)).bytes,
                    );
                    MAX_VALUE_CHARACTERS
                }
                Slot::Name(name) => {
                    let mut all = vec![token::END; name.first()];
                    all.extend(names.iter().flat_map(|name| name.iter().chain(&[token::END])));
                    self.need(Feature::Names, true);
                    let at = self.body.add("The names of days and months", &all);
                    tokens.extend(Record::of(names::GROUP).with(names::TOKENS, at).bytes);
                    names.iter().map(Vec::len).fold(2, usize::max)
                }
                Slot::Figures(_) | Slot::Date(..) => LONGEST_NUMBER,
            };
        }
        longest
    }

    fn on_digits(&mut self, text: &Text, font: &Font) -> Spelt {
        self.need(Feature::Digits, true);
        let mut characters = self.alphabet.characters.clone();
        let mut token = |character| {
            token_among(&mut characters, on_digits(font, character).unwrap_or(character))
        };
        let plain = [Part::Words(text.words().to_owned())];
        let parts = text
            .template()
            .map_or(&plain[..], |template| template.lines.first().map_or(&[], Vec::as_slice));
        let mut tokens = Vec::new();
        let mut reach = 0;
        for part in parts {
            let mut spell = |words: &str| {
                Vec::from_iter(
                    words.chars().filter_map(|letter| on_digits(font, letter)).map(&mut token),
                )
            };
            let spelt = Vec::from_iter(part.words().into_iter().map(&mut spell));
            match part {
                Part::Words(words) => {
                    tokens.extend(spelt.concat());
                    reach += words.chars().count();
                }
                Part::Field(field) => reach += self.field(field, &mut tokens, &mut token, &spelt),
            }
        }
        let with_marks = |field: &Field| match field.kind {
            Kind::Text => Some(Value::Text(".:'".to_owned())),
            _ => Some(field.shortest()),
        };
        let shown = text
            .template()
            .map_or_else(|| text.words().to_owned(), |template| template.fill(&with_marks));
        let shown = shown + &String::from_iter(parts.iter().flat_map(Part::words));
        for mark in shown.chars().filter_map(|character| on_digits(font, character)) {
            self.need(Feature::Points, mark == '.');
            self.need(Feature::Marks, [':', '\''].contains(&mark));
        }
        let pattern = |character: char| {
            let glyph = font.glyph(character).or_else(|| font.glyph('_'));
            let (lit, is_letter) = glyph.map_or((0, false), |own| (own.pattern, own.twin_of_digit));
            let bytes = [lit as u8 & 0x7F | u8::from(is_letter) << row::LETTER, (lit >> 7) as u8];
            bytes.into_iter().take(font.segments / 7)
        };
        Spelt { tokens, glyphs: characters.into_iter().flat_map(pattern).collect(), reach }
    }

    fn on_matrix(&mut self, text: &Text, name: &str) -> Result<Spelt, SceneError> {
        self.need(Feature::Letters, true);
        if let (Some(template), Some(kit)) = (text.template(), &text.lettered().kit) {
            return self.out_of_kit(text, template, kit, name);
        }
        let picture = text.lettered().banner.clone();
        let reach = picture.extent().width.max(picture.extent().height);
        let whole = Strip { picture, origin: (0, 0), advance: 0, footprint: 0..0 };
        Ok(Spelt { tokens: vec![0], glyphs: self.strips(&[Some(&whole)], name), reach })
    }

    fn out_of_kit(
        &mut self,
        text: &Text,
        template: &Template,
        kit: &Kit,
        name: &str,
    ) -> Result<Spelt, SceneError> {
        if template.lines.len() > limit::LINES {
            return Err(SceneError::ManyLines);
        }
        self.need(Feature::Kits, true);
        self.need(Feature::Lines, template.lines.len() > 1);
        self.tables.most_lines = self.tables.most_lines.max(template.lines.len());
        let characters = match template.has_text_field() {
            true => &self.alphabet.characters[..],
            false => &self.alphabet.characters[..=token::COLON.into()],
        };
        let mut characters = characters.to_vec();
        // It may part a clock's figures, and has no token of its own.
        if kit.glyphs.contains_key(&' ') {
            token_among(&mut characters, ' ');
        }
        if template.fields().any(|field| field.slots.contains(&Slot::Separator('/'))) {
            token_among(&mut characters, '/');
        }
        let first_words = characters.len();
        let widest = kit.glyphs.values().map(extent_of).max().unwrap_or(0);
        let mut tokens = Vec::new();
        let mut reach = template.lines.len() * kit.pitch;
        for line in text.in_order_seen(template) {
            let mut length = 0;
            for (words_before, part) in line {
                let own = words_before..words_before + part.words().len();
                let spelt =
                    Vec::from_iter(own.clone().map(|index| vec![(first_words + index) as u8]));
                length +=
                    kit.words.get(own).into_iter().flatten().map(extent_of).max().unwrap_or(0);
                match part {
                    Part::Words(_) => tokens.extend(spelt.concat()),
                    Part::Field(field) => {
                        let mut glyph = |separator| token_among(&mut characters, separator);
                        length += widest * self.field(field, &mut tokens, &mut glyph, &spelt);
                    }
                }
            }
            tokens.push(token::NEW_LINE);
            reach = reach.max(length);
        }
        tokens.pop();
        let glyphs = characters.iter().map(|&character| kit.glyph(character));
        let strips: Vec<_> = glyphs.chain(kit.words.iter().map(Some)).collect();
        if strips.len() > token::TEXT.into() {
            return Err(SceneError::ManyGlyphs);
        }
        Ok(Spelt { tokens, glyphs: self.strips(&strips, name), reach })
    }

    /// Stores their bitmaps, and returns their records.
    fn strips(&mut self, strips: &[Option<&Strip>], name: &str) -> Vec<u8> {
        let mut records = Vec::new();
        for strip in strips {
            let Some(Strip { picture, origin, advance, footprint }) = strip else {
                records.extend([0; strip::SIZE]);
                continue;
            };
            let size = picture.extent();
            let bitmap = columns(size.width, size.height, |x, y| picture.is_lit(Led::at(x, y), 0));
            let record = Record::of(strip::GROUP)
                .with(strip::BITMAP, self.body.add(name, &bitmap))
                .with(strip::WIDTH, size.width)
                .with(strip::HEIGHT, size.height)
                .with(strip::X, origin.0)
                .with(strip::Y, origin.1)
                .with(strip::ADVANCE, *advance)
                .with(strip::FOOTPRINT_START, footprint.start)
                .with(strip::FOOTPRINT_WIDTH, footprint.len());
            records.extend(record.bytes);
        }
        records
    }
}

/// The most that a strip adds to a line, in any direction.
fn extent_of(strip: &Strip) -> usize {
    let size = strip.picture.extent();
    let across = strip.origin.0.unsigned_abs() + size.width;
    let down = strip.origin.1.unsigned_abs() + size.height;
    strip.advance.unsigned_abs().max(across).max(down).max(strip.footprint.len())
}

/// The values that fit, if the item is one number that stands still on the right of its digits.
fn readout_range(item: &Item, setup: &Setup) -> Option<RangeInclusive<i32>> {
    let text = item.text()?;
    let area = item.area(setup);
    let [line] = &text.template()?.lines[..] else { return None };
    let [Part::Field(Field { kind: Kind::Number { .. }, slots, .. })] = &line[..] else {
        return None;
    };
    let [Slot::Figures(figures)] = slots[..] else { return None };
    let digits = u32::try_from(area.width / Family::Digits.stride()).ok()?;
    let is_plain = text.style().align == Align::End && !text.may_move(setup, area) && digits >= 2;
    let most = 10_i32.checked_pow(digits).filter(|_| is_plain)? - 1;
    let has_room_for_minus = u32::from(figures.least_digits) < digits;
    Some(if has_room_for_minus { -(most / 10) } else { 0 }..=most)
}

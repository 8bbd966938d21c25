//! Between text and segments.

use std::sync::Arc;

use super::alphabet::STAND_INS;
use super::{ALPHABET, Digit, Pattern, pattern};
use crate::device::ShowError;
use crate::frame::{DEFAULT_DURATION_MS, Frame, Led, Picture};
use crate::wording;

#[derive(Debug, PartialEq)]
pub struct Glyph {
    pub character: char,
    pub pattern: Pattern,
    /// What the board's own character generator calls it.
    pub code: u8,
    /// A letter that has the shape of a digit.
    pub twin_of_digit: bool,
}

impl Glyph {
    const BLANK: Self = Self::new(' ', "", 0);

    pub const fn new(character: char, segments: &str, code: u8) -> Self {
        Self { character, pattern: pattern(segments), code, twin_of_digit: false }
    }

    pub const fn twin_of_digit(self) -> Self {
        Self { twin_of_digit: true, ..self }
    }
}

/// What a segment display can spell.
#[derive(Debug, PartialEq)]
pub struct Font {
    pub digits: usize,
    /// 7 or 14.
    pub segments: usize,
    /// Includes the space.
    pub glyphs: &'static [Glyph],
    pub has_points: bool,
    /// A single LED above each digit, which is drawn and never spelt.
    pub has_lamps: bool,
    /// The digits that the colon and the apostrophe follow.
    pub colon: Option<Digit>,
    pub apostrophe: Option<Digit>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum TextError {
    #[error("this display cannot show {missing}; it has {available}")]
    Missing { missing: String, available: String },
    #[error("the text needs {needed} digits, and the display has {digits}")]
    TooLong { needed: usize, digits: usize },
    #[error("the display has one colon, after digit {0} from the left")]
    Colon(usize),
    #[error("the display has one apostrophe")]
    Apostrophe,
    #[error("the display's '{0}' is fixed in its place, so it cannot scroll")]
    Fixed(char),
}

/// A digit's worth of text.
#[derive(Clone, Copy)]
pub struct Cell {
    glyph: Option<&'static Glyph>,
    point: bool,
}

impl Cell {
    pub const EMPTY: Self = Self { glyph: None, point: false };

    pub fn is_empty(self) -> bool {
        !self.point && self.glyph.is_none_or(|glyph| glyph.pattern == 0)
    }

    pub fn draw(self, digit: Digit, frame: &mut Frame) {
        Arc::make_mut(&mut frame.picture).set(digit.point(), 0, self.point);
        digit.spell(frame, self.glyph.unwrap_or(&Glyph::BLANK));
    }
}

impl Font {
    /// Others say how they differ from it.
    pub const WITH_POINTS: Self = Self {
        digits: 4,
        segments: 7,
        glyphs: ALPHABET,
        has_points: true,
        has_lamps: false,
        colon: None,
        apostrophe: None,
    };

    /// For one to eight of it, side by side.
    pub const fn repeated(self) -> [Self; 8] {
        let mut all = [const { Self::WITH_POINTS }; 8];
        let mut index = 0;
        while index < all.len() {
            all[index] = Self { digits: self.digits * (index + 1), ..self };
            index += 1;
        }
        all
    }

    pub fn each_digit(&self) -> impl Iterator<Item = Digit> + use<> {
        (0..self.digits).map(Digit)
    }

    /// The points, colon and apostrophe, with their characters and the digits that they follow.
    pub fn marks(&self) -> impl Iterator<Item = (char, Digit, Led)> + use<> {
        let has_points = self.has_points;
        let points =
            self.each_digit().filter(move |_| has_points).map(|digit| ('.', digit, digit.point()));
        let apostrophe = self.apostrophe.map(|digit| ('\'', digit, digit.apostrophe()));
        points.chain(apostrophe).chain(self.colon.map(|digit| (':', digit, digit.colon())))
    }

    /// So many digits from the `first`, as a display of their own.
    pub fn part(&self, first: usize, digits: usize) -> Self {
        let moved =
            |Digit(after)| after.checked_sub(first).filter(|&after| after < digits).map(Digit);
        Self {
            digits,
            colon: self.colon.and_then(moved),
            apostrophe: self.apostrophe.and_then(moved),
            ..*self
        }
    }

    /// Not every place in a picture of digits has an LED.
    pub fn has_led(&self, led: Led) -> bool {
        let is_lamp = self.has_lamps && led == Digit::of(led).lamp();
        Digit::of(led).all_segments()[..self.segments].contains(&led)
            || is_lamp
            || self.marks().any(|(.., mark)| mark == led)
    }

    /// Says so if a place is lit where the display has no LED.
    pub fn check_places(&self, picture: &Picture) -> Result<(), ShowError> {
        match super::extent(self.digits)
            .leds()
            .find(|&led| picture.is_lit(led, 0) && !self.has_led(led))
        {
            Some(Led { x, y }) => Err(ShowError::NoSegment { row: y + 1, column: x + 1 }),
            None => Ok(()),
        }
    }

    pub fn frames(&self, texts: &[&str]) -> Vec<Frame> {
        texts
            .iter()
            .filter_map(|text| self.render(text).ok())
            .map(|frame| frame.lasting(800))
            .collect()
    }

    /// The glyph that a digit shows, if the font has one of that shape.
    pub fn glyph_at(&self, frame: &Frame, digit: Digit) -> Option<&'static Glyph> {
        let lit = digit.pattern(&frame.picture);
        let same_shape = self.glyphs.iter().filter(|glyph| glyph.pattern == lit);
        same_shape.min_by_key(|glyph| glyph.twin_of_digit != digit.shows_letter(frame))
    }

    /// Right-aligned as on a calculator, unless a colon fixes its place.
    pub fn render(&self, text: &str) -> Result<Frame, TextError> {
        self.check_characters(text)?;
        if self.spelt(text).filter(|&character| character == '\'').count() > 1 {
            return Err(TextError::Apostrophe);
        }
        let (cells, colons) = self.cells(text);
        let first = self.first_digit(cells.len(), &colons)?;
        let mut frame = Frame::new(Picture::dark(super::extent(self.digits)), DEFAULT_DURATION_MS);
        for (digit, cell) in (first..).map(Digit).zip(cells) {
            cell.draw(digit, &mut frame);
        }
        self.draw_marks(text, 0, &mut frame);
        Ok(frame)
    }

    /// Lights the colon and the apostrophe if the text has them, `first` digits into the frame.
    pub fn draw_marks(&self, text: &str, first: usize, frame: &mut Frame) {
        for (mark, _, led) in self.marks() {
            if mark != '.' && spelt(text).any(|character| character == mark) {
                let led = Led::at(led.x + super::extent(first).width, led.y);
                Arc::make_mut(&mut frame.picture).set(led, 0, true);
            }
        }
    }

    pub fn check_scrolling(&self, text: &str) -> Result<(), TextError> {
        match self.spelt(text).find(|character| [':', '\''].contains(character)) {
            Some(mark) => Err(TextError::Fixed(mark)),
            None => self.check_characters(text),
        }
    }

    /// A character that the display lacks is an underscore. Also returns how many cells come before
    /// each colon.
    pub fn cells(&self, text: &str) -> (Vec<Cell>, Vec<usize>) {
        let mut cells = Vec::<Cell>::new();
        let mut colons = Vec::new();
        for character in self.spelt(text) {
            let after_colon = colons.last() == Some(&cells.len());
            match (character, cells.last_mut()) {
                ('.', Some(cell)) if self.has_points && !cell.point && !after_colon => {
                    cell.point = true
                }
                ('.', _) if self.has_points => cells.push(Cell { glyph: None, point: true }),
                (':', _) => colons.push(cells.len()),
                ('\'', _) => {}
                _ => cells.push(Cell {
                    glyph: self.glyph(character).or_else(|| self.glyph('_')),
                    point: false,
                }),
            }
        }
        (cells, colons)
    }

    /// The text that renders to this frame, with `?` for a shape that is not in the font.
    pub fn read(&self, frame: impl Into<Frame>) -> String {
        let frame = frame.into();
        let mut text = String::new();
        for digit in self.each_digit() {
            text.push(self.glyph_at(&frame, digit).map_or('?', |glyph| glyph.character));
            let marks = self
                .marks()
                .filter(|&(_, after, led)| after == digit && frame.picture.is_lit(led, 0));
            text.extend(marks.map(|(mark, ..)| mark));
        }
        text.trim_start().to_owned()
    }

    /// Where a still text of so many cells starts.
    pub fn first_digit(&self, needed: usize, colons: &[usize]) -> Result<usize, TextError> {
        let too_long = TextError::TooLong { needed, digits: self.digits };
        let spare = self.digits.checked_sub(needed).ok_or(too_long)?;
        let place = self.colon.map_or(0, |digit| digit.0 + 1);
        match colons {
            [] => Some(spare),
            [before] => place.checked_sub(*before).filter(|&first| first <= spare),
            _ => None,
        }
        .ok_or(TextError::Colon(place))
    }

    /// The character itself or, failing that, its other case.
    pub fn glyph(&self, character: char) -> Option<&'static Glyph> {
        let stand_in = STAND_INS.iter().find(|(own, _)| *own == character).map(|&(_, other)| other);
        let character = stand_in.unwrap_or(if character == 'O' && self.segments == 7 {
            '0'
        } else {
            character
        });
        let exact = self.glyphs.iter().find(|glyph| glyph.character == character);
        exact.or_else(|| {
            self.glyphs.iter().find(|glyph| glyph.character.eq_ignore_ascii_case(&character))
        })
    }

    /// With a stand-in for each mark that takes a digit here.
    fn spelt(&self, text: &str) -> impl Iterator<Item = char> {
        let own = |character| self.glyph(character).map_or(character, |glyph| glyph.character);
        spelt(text).map(
            move |character| {
                if [':', '\''].contains(&character) { own(character) } else { character }
            },
        )
    }

    fn check_characters(&self, text: &str) -> Result<(), TextError> {
        let mut missing: Vec<String> = Vec::new();
        for character in spelt(text) {
            let known =
                self.glyph(character).is_some() || self.marks().any(|(mark, ..)| mark == character);
            let quoted = wording::character(character);
            if !known && !missing.contains(&quoted) {
                missing.push(quoted);
            }
        }
        if missing.is_empty() {
            return Ok(());
        }
        let glyphs = self.glyphs.iter().map(|glyph| glyph.character);
        let mut available: Vec<char> = glyphs.chain(self.marks().map(|(mark, ..)| mark)).collect();
        available.dedup();
        let available = available.into_iter().filter(|&character| character != ' ').collect();
        Err(TextError::Missing { missing: missing.join(", "), available })
    }
}

/// Without the marks that only choose between a character's forms.
pub fn spelt(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|character| !matches!(character, '\u{fe0e}' | '\u{fe0f}')).map(plain)
}

/// Phones and word processors swap in typographic forms.
fn plain(character: char) -> char {
    match character {
        '’' | '′' => '\'',
        '−' | '–' => '-',
        '\u{a0}' => ' ',
        other => other,
    }
}

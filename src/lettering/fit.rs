//! Finds the largest lettering at which a text stands still, by setting it at size after size.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::dots::{shifted, span};
use super::layout::{self, Block, Cluster};
use super::sign::{self, Cut};
use super::{
    Fonts, Kit, Lettering, LetteringError, Order, Request, Size, Strip, Typeface, set_block,
    set_kit,
};
use crate::limits;

/// What [`Typeface::Fit`] chooses from: a digit's width, in sixteenths of its height.
const WIDTHS: [u8; 7] = [13, 11, 10, 9, 8, 7, 6];
/// Words are wrapped on two lines, and on more where each can have this many rows.
const ROWS_A_WRAPPED_LINE: usize = 8;
/// Letters that scroll may always be this tall. Past that, about four must be in view.
const SCROLLING_ROWS: usize = 16;
/// No letter that can be read takes fewer, with its share of the gaps.
const LEDS_A_LETTER: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Movement {
    IfTooLong,
    Across,
    UpOrDown,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bounds {
    pub columns: usize,
    pub rows: usize,
    pub movement: Movement,
}

/// A part of a line that is put together from a kit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stretch {
    /// Any of so many stretches of words, from the one that is given first.
    Words(usize, usize),
    Character(char),
    /// Any digit, or a minus.
    Figure,
}

/// The lines of a text with fields, with those at some width.
pub type Widest = Vec<Vec<Stretch>>;

#[derive(Clone, Copy)]
pub struct Fitting<'a> {
    pub request: Request<'a>,
    pub bounds: Bounds,
    /// For a text with fields: what its kit holds, and what to leave room for, with the most first.
    pub kit: Option<(&'a Order<'a>, &'a [Widest])>,
    pub fonts: &'a Fonts,
}

#[derive(Clone)]
struct Choice {
    typeface: Typeface,
    size: Size,
    wraps: bool,
}

/// What a text takes.
struct Taken {
    columns: usize,
    rows: usize,
    lines: usize,
    rows_a_line: usize,
    has_whole_words: bool,
}

impl Choice {
    /// From afar, width counts for more than height.
    fn legibility(&self) -> isize {
        match (&self.typeface, self.size) {
            (Typeface::Sign(cut), Size::Pixels(rows)) => {
                let font = cut.at(rows);
                font.rows * font.width * font.width
            }
            (_, Size::Pixels(size) | Size::Times(size)) => size.into(),
            (_, Size::Tallest | Size::Fit) => 0,
        }
    }
}

impl Fitting<'_> {
    pub fn set(&self) -> Result<Lettering, LetteringError> {
        limits::check_text(self.request.text)?;
        let mut typeface = self.request.typeface;
        let mut sketch = self.sketch(typeface)?;
        if *typeface == Typeface::Fit && !sketch.missing.is_empty() {
            let other = self.sketch(&Typeface::Auto)?;
            if other.missing.len() < sketch.missing.len() || !other.wanted.is_empty() {
                (typeface, sketch) = (&Typeface::Auto, other);
            }
        }
        if !sketch.wanted.is_empty() {
            return Ok(sketch);
        }
        let choice = match self.bounds.movement {
            Movement::IfTooLong => self.still(typeface).or_else(|| self.across(typeface)),
            Movement::Across => self.across(typeface),
            Movement::UpOrDown => self.up_or_down(typeface),
        };
        choice.map_or(Ok(sketch), |choice| self.set_as(&choice))
    }

    /// It tells what the font lacks, and serves where no size fits.
    fn sketch(&self, typeface: &Typeface) -> Result<Lettering, LetteringError> {
        let wraps = self.bounds.movement == Movement::UpOrDown;
        let smallest = (Typeface::Sign(Cut::NARROW), Size::Pixels(*sign::ROWS.start()));
        let (typeface, size) = match typeface {
            Typeface::Fit => smallest,
            Typeface::Sign(_) => (typeface.clone(), smallest.1),
            _ => (typeface.clone(), Size::Tallest),
        };
        self.set_as(&Choice { typeface, size, wraps })
    }

    fn still(&self, typeface: &Typeface) -> Option<Choice> {
        let Bounds { columns, rows, .. } = self.bounds;
        let text = self.request.text;
        if self.kit.is_none() && text.chars().count() > columns * rows / LEDS_A_LETTER + 1 {
            return None;
        }
        let fits = |taken: &Taken| taken.columns <= columns && taken.rows <= rows;
        let most_lines = (rows / ROWS_A_WRAPPED_LINE).max(2);
        let fits_wrapped =
            |taken: &Taken| fits(taken) && taken.has_whole_words && taken.lines <= most_lines;
        // Whoever breaks the lines has the last word.
        let may_wrap = self.kit.is_none() && !text.contains('\n');
        let mut best = self.best(typeface, false, &fits, None);
        if may_wrap {
            best = self.best(typeface, true, &fits_wrapped, best);
        }
        best.or_else(|| {
            let (order, [_, less @ ..]) = self.kit? else { return None };
            Self { kit: Some((order, less)), ..*self }.still(typeface)
        })
    }

    fn across(&self, typeface: &Typeface) -> Option<Choice> {
        let Bounds { columns, rows, .. } = self.bounds;
        let tallest = (columns * 3 / 8).max(SCROLLING_ROWS);
        let running = Typeface::Sign(Cut::RUNNING);
        let typeface = if *typeface == Typeface::Fit { &running } else { typeface };
        let fits = |taken: &Taken| taken.rows <= rows && taken.rows_a_line <= tallest;
        self.largest(typeface, false, &fits, None)
    }

    fn up_or_down(&self, typeface: &Typeface) -> Option<Choice> {
        let Bounds { columns, rows, .. } = self.bounds;
        let fits = |taken: &Taken| {
            taken.columns <= columns && taken.rows_a_line <= rows && taken.has_whole_words
        };
        self.best(typeface, true, &fits, None)
    }

    fn best(
        &self,
        typeface: &Typeface,
        wraps: bool,
        fits: Test,
        rival: Option<Choice>,
    ) -> Option<Choice> {
        if *typeface != Typeface::Fit {
            return self.largest(typeface, wraps, fits, rival);
        }
        let cuts = WIDTHS.into_iter().map(|width| Typeface::Sign(Cut::as_bold_as_fits(width)));
        cuts.fold(rival, |rival, cut| self.largest(&cut, wraps, fits, rival))
    }

    /// `rival`, unless a size that fits is more legible.
    fn largest(
        &self,
        typeface: &Typeface,
        wraps: bool,
        fits: Test,
        rival: Option<Choice>,
    ) -> Option<Choice> {
        let choice = |size: &Size| Choice { typeface: typeface.clone(), size: *size, wraps };
        let is_fit = |size: &Size| self.measure(choice(size)).is_some_and(|taken| fits(&taken));
        let mut sizes = self.sizes(typeface);
        sizes.retain(|size| {
            Some(choice(size).legibility()) > rival.as_ref().map(Choice::legibility)
        });
        // Through rounding, a size may fit where the one below it does not.
        let past = (sizes.partition_point(is_fit) + 2).min(sizes.len());
        sizes[..past].iter().rfind(|size| is_fit(size)).map(choice).or(rival)
    }

    /// From the smallest that can be read.
    fn sizes(&self, typeface: &Typeface) -> Vec<Size> {
        let rows = self.bounds.rows;
        let pixels = match (typeface, self.fonts.shaper()) {
            _ if typeface.is_bitmap(self.fonts) => return Size::TIMES.map(Size::Times).collect(),
            (Typeface::Outline { id, .. }, Some(shaper)) => {
                let largest = u8::try_from(2 * rows).unwrap_or(u8::MAX);
                let sizes = |file| (shaper.readable_sizes)(file, largest);
                self.fonts.file(*id).map(sizes).unwrap_or_default()
            }
            // Seven rows have a middle one, and leave a dark row between texts of eight.
            _ => {
                let tallest = if rows == 8 { 7 } else { rows };
                sign::ROWS.take_while(|&size| usize::from(size) <= tallest).collect()
            }
        };
        pixels.into_iter().map(Size::Pixels).collect()
    }

    fn request<'a>(&'a self, Choice { typeface, size, wraps }: &'a Choice) -> Request<'a> {
        let wrap_width = wraps.then_some(self.bounds.columns);
        Request { typeface, size: *size, wrap_width, ..self.request }
    }

    /// `None` past a limit.
    fn measure(&self, mut choice: Choice) -> Option<Taken> {
        if let Typeface::Sign(cut) = &mut choice.typeface {
            *cut = cut.for_measuring();
        }
        if let Some((_, widths)) = self.kit {
            let widest = widths.first()?;
            let kit = self.set_as(&choice).ok()?.kit?;
            let rows_a_line = kit_rows(&kit).len();
            return Some(Taken {
                columns: widest.iter().map(|line| most_columns(&kit, line)).max().unwrap_or(0),
                rows: widest.len().saturating_sub(1) * kit.pitch + rows_a_line,
                lines: widest.len(),
                rows_a_line,
                has_whole_words: true,
            });
        }
        let request = self.request(&choice);
        let block = set_block(&request, self.fonts).ok()?;
        let lines = layout::lines(&block, request.wrap_width);
        let [columns, rows] = layout::ink(&layout::arrange(&lines, pitch(&lines), request.align));
        Some(Taken {
            columns: columns.len(),
            rows: rows.len(),
            lines: lines.len(),
            rows_a_line: ink_rows(&lines).len(),
            has_whole_words: block.widest_word() <= self.bounds.columns,
        })
    }

    fn set_as(&self, choice: &Choice) -> Result<Lettering, LetteringError> {
        let request = self.request(choice);
        if let Some((order, _)) = self.kit {
            let mut set = set_kit(order, &request, self.fonts)?;
            if let Some(kit) = &mut set.kit {
                let rows = kit_rows(kit).len();
                kit.pitch = rows + leading(rows);
            }
            return Ok(set);
        }
        let block = set_block(&request, self.fonts)?;
        let is_still = self.bounds.movement == Movement::IfTooLong;
        let lines = match request.wrap_width {
            Some(columns) if is_still => self.even_lines(&block, columns),
            wrap_width => layout::lines(&block, wrap_width),
        };
        Ok(block.drawn(&lines, pitch(&lines), request.align)?)
    }

    /// As many as `columns` give, and as nearly of one length as still fit.
    fn even_lines<'a>(&self, block: &'a Block, columns: usize) -> Vec<&'a [Cluster]> {
        let filled = layout::lines(block, Some(columns));
        let fits = |lines: &Vec<&[Cluster]>| {
            lines.len() == filled.len() && {
                let placed = layout::arrange(lines, pitch(lines), self.request.align);
                layout::ink(&placed)[1].len() <= self.bounds.rows
            }
        };
        let mut narrower =
            (block.widest_word()..columns).map(|width| layout::lines(block, Some(width)));
        narrower.find(fits).unwrap_or(filled)
    }
}

type Test<'a> = &'a dyn Fn(&Taken) -> bool;

fn ink_rows(lines: &[&[Cluster]]) -> Range<isize> {
    span(lines.iter().copied().flatten().map(Cluster::ink_rows))
}

/// Lines stand as close as their ink allows.
fn pitch(lines: &[&[Cluster]]) -> usize {
    let all = ink_rows(lines);
    let or_all = |rows: Range<isize>| if rows.is_empty() { all.clone() } else { rows };
    let (Some((_, upper)), Some((_, lower))) = (lines.split_last(), lines.split_first()) else {
        return 0;
    };
    (or_all(ink_rows(lower)).start..or_all(ink_rows(upper)).end).len() + leading(all.len())
}

/// The dark rows between lines.
fn leading(rows_a_line: usize) -> usize {
    1 + rows_a_line / 12
}

fn kit_rows(kit: &Kit) -> Range<isize> {
    let rows = |strip: &Strip| shifted(0..strip.picture.extent().height as isize, strip.origin.1);
    span(kit.words.iter().chain(kit.glyphs.values()).map(rows))
}

/// Whichever figures it has.
fn most_columns(kit: &Kit, line: &[Stretch]) -> usize {
    let mut pen = 0;
    let mut ink = Vec::new();
    for stretch in line {
        let strips: Vec<&Strip> = match *stretch {
            Stretch::Words(first, count) => kit.words.iter().skip(first).take(count).collect(),
            Stretch::Character(character) => kit.glyph(character).into_iter().collect(),
            Stretch::Figure => "-0123456789".chars().filter_map(|one| kit.glyph(one)).collect(),
        };
        for Strip { picture, origin, .. } in &strips {
            ink.push(shifted(0..picture.extent().width as isize, pen + origin.0));
        }
        pen += strips.iter().map(|strip| strip.advance).max().unwrap_or(0);
    }
    span(ink).len()
}

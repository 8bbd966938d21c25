//! A text in several colours, or with a colon that blinks, as copies that lie exactly over each other.
//! Each has all the measures and only some of the ink, so no run time needs to know of this.

use std::sync::Arc;

use super::{Lettered, Style, Text};
use crate::device::Setup;
use crate::device::digits::Font;
use crate::field::{Field, Part, Slot};
use crate::frame::{Area, Frame, Ink, Led, Picture};
use crate::lettering::Strip;

/// How long a blinking colon is on, and then off.
pub const COLON_MS: u32 = 500;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Layer {
    pub text: Text,
    pub is_colon: bool,
}

/// What a layer lights.
#[derive(Clone, Copy)]
struct Share {
    /// With none, all colours.
    ink: Option<Ink>,
    has_colon: bool,
    has_the_rest: bool,
}

fn is_time(field: &Field) -> bool {
    field.kind.is_time() && !field.has_date()
}

impl Text {
    /// On a matrix, these show in its place. Most texts have none.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// What can each have a colour: its words or, with fields, the stretches between those and, once,
    /// the fields. These share their glyphs, and so their colour.
    pub fn pieces(&self) -> Vec<String> {
        if self.template().is_none() {
            return self.words.split_whitespace().map(str::to_owned).collect();
        }
        let title = |part: &Part| match part {
            Part::Words(words) => words.trim().to_owned(),
            Part::Field(field) => format!("{{{}}}", field.name),
        };
        let mut titles: Vec<String> = Vec::new();
        for (part, piece) in self.parts_with_pieces() {
            match titles.get_mut(piece) {
                Some(earlier) => *earlier += &title(part),
                None => titles.push(title(part)),
            }
        }
        titles
    }

    fn parts_with_pieces(&self) -> Vec<(&Part, usize)> {
        let (mut count, mut of_fields) = (0_usize, None);
        let mut next = || {
            count += 1;
            count - 1
        };
        let parts =
            self.template().into_iter().flat_map(|template| template.lines.iter().flatten());
        let mut numbered: Vec<(&Part, usize)> = Vec::new();
        for part in parts {
            let piece = match (part, numbered.last()) {
                (Part::Field(_), _) => *of_fields.get_or_insert_with(&mut next),
                (Part::Words(words), Some(&(_, before))) if words.trim().is_empty() => before,
                (Part::Words(_), _) => next(),
            };
            numbered.push((part, piece));
        }
        numbered
    }

    pub fn has_time(&self) -> bool {
        self.template().is_some_and(|template| template.fields().any(is_time))
    }

    pub fn blinks_colon(&self) -> bool {
        self.style.blinks_colon && self.has_time()
    }

    pub(super) fn split(&self) -> Arc<[Layer]> {
        let Style { inverted, ref more_inks, ink, .. } = self.style;
        let mut fields = self.template().into_iter().flat_map(|template| template.fields());
        let blinks = self.style.blinks_colon
            && fields.any(|field| field.slots.contains(&Slot::Separator(':')));
        // Dark letters have no colours.
        let mut inks = vec![ink];
        for more in more_inks.iter().filter(|_| !inverted) {
            if !inks.contains(more) {
                inks.push(*more);
            }
        }
        if inks.len() == 1 && !blinks {
            return Arc::default();
        }
        let steady = |&ink| Share {
            ink: (!inverted).then_some(ink),
            has_colon: !blinks,
            has_the_rest: true,
        };
        // An inverted layer hides all beneath it.
        let colon = Share { ink: None, has_colon: true, has_the_rest: inverted };
        let shares = inks.iter().map(steady).chain(blinks.then_some(colon)).enumerate();
        let layer = |(index, share)| Layer {
            text: self.share(share, index == 0),
            is_colon: index == inks.len(),
        };
        shares.map(layer).collect()
    }

    fn share(&self, share: Share, is_lowest: bool) -> Self {
        let is_own = |piece: usize| share.ink.is_none_or(|ink| ink == self.style.ink_of(piece));
        let parts = self.parts_with_pieces();
        let of_fields = parts.iter().find(|(part, _)| matches!(part, Part::Field(_)));
        let of_fields = of_fields.map_or(0, |&(_, piece)| piece);
        let mut lettered = Lettered::clone(&self.lettered);
        let darken = |strip: &mut Strip| strip.picture = Picture::dark(strip.picture.extent());
        if let Some(kit) = &mut lettered.kit {
            let pieces = parts.iter().flat_map(|&(part, piece)| vec![piece; part.words().len()]);
            for (strip, piece) in kit.words.iter_mut().zip(pieces) {
                if !(share.has_the_rest && is_own(piece)) {
                    darken(strip);
                }
            }
            for (&character, strip) in &mut kit.glyphs {
                let is_shared = if character == ':' { share.has_colon } else { share.has_the_rest };
                if !(is_shared && is_own(of_fields)) {
                    darken(strip);
                }
            }
        }
        let (banner, boxes) = (&self.lettered.banner, &self.lettered.words);
        let word_at = |Led { x, y }| {
            let (x, y) = (x as isize, y as isize);
            let found = boxes.iter().find(|one| one.columns.contains(&x) && one.rows.contains(&y));
            found.map_or(0, |one| one.word)
        };
        lettered.banner = Picture::from_fn(banner.extent(), |led, _| {
            banner.is_lit(led, 0) && is_own(word_at(led))
        });
        let style = Style {
            ink: share.ink.unwrap_or(self.style.ink_of(if self.style.inverted {
                0
            } else {
                of_fields
            })),
            more_inks: Vec::new(),
            takes_zones: self.style.takes_zones && (self.style.inverted || is_own(of_fields)),
            blinks_colon: false,
            covers: self.style.covers && is_lowest,
            still_ms: self.still_ms() as u32,
            ..self.style.clone()
        };
        let mut text = Self { style, ..self.clone() };
        text.set_letters(Arc::new(lettered));
        text
    }

    /// On digits: the colon or, where points part a clock's figures, those.
    pub fn blinking_leds(&self, setup: &Setup, font: &Font, area: Area) -> Vec<Led> {
        let Some(shortest) = self.shortest().filter(|_| !self.may_move(setup, area)) else {
            return Vec::new();
        };
        let has_only_times = self.template().is_some_and(|template| template.fields().all(is_time));
        let mut frame = Frame::from(&Picture::dark(setup.extent()));
        shortest.paint_digits(font, area, 0, &mut frame);
        let blinks = |mark| mark == ':' || (mark == '.' && has_only_times);
        let marks =
            font.marks().filter(|&(mark, _, led)| blinks(mark) && frame.picture.is_lit(led, 0));
        marks.map(|(.., led)| led).collect()
    }
}

//! `--text`, `--template` and their flags.

use std::ops::RangeInclusive;

use clap::value_parser;

use super::error::PathError;
use super::error::UsageError;
use super::input::by_id;
use super::{Result, files};
use crate::device::{Family, Setup};
use crate::document::Document;
use crate::field::Template;
use crate::frame::Ink;
use crate::import::font;
use crate::lettering::{Align, Fonts, Language, Size, Typeface};
use crate::scene::{
    Border, BorderLook, Content, Item, Level, LevelStyle, Look, Place, SPEEDS, Scene, Scroll,
    Style, Text, Travel,
};

/// In the order of [`Scroll::ALL`].
const SCROLLS: [&str; 6] = ["auto", "none", "left", "right", "up", "down"];
const LOOKS: [&str; 5] = ["filled", "dot", "centre", "line", "bars"];
const ALIGNS: [&str; 3] = ["left", "centre", "right"];

#[derive(clap::Args)]
#[command(next_help_heading = "Text")]
pub struct TextArguments {
    /// Show this text; it scrolls if it does not fit
    #[arg(long, allow_hyphen_values = true, group = "words")]
    text: Option<String>,

    /// As --text, with fields that a program fills in: {count}, {temp:.1}, {line:text},
    /// {now:hh:mm} or {left:-mm:ss}; on bars and strips, one such as {fuel:0..100} for each level
    #[arg(long, allow_hyphen_values = true, group = "words")]
    template: Option<String>,

    /// Show the template's fields as levels, on a matrix too; line and bars are graphs
    #[arg(long, value_name = "LOOK", value_parser = LOOKS, requires = "template")]
    level: Option<String>,

    /// What text fields may be given, besides ASCII and their samples' characters
    #[arg(long, allow_hyphen_values = true, requires = "template")]
    characters: Option<String>,

    /// Text fields also take the letters of these, such as de,pl [default: with a font that is
    /// fitted or made for signs, those that the words and samples suggest]
    #[arg(long, value_name = "CODES", value_delimiter = ',', value_parser = Language::with_code, requires = "template")]
    languages: Vec<&'static Language>,

    /// fit, for the largest lettering at which the text stands still; bold, regular, narrow or
    /// seven-segment; 4x6, 5x7, 5x8, 6x10, 7x14-bold, 9x15-bold or unifont; a TTF, OTF or BDF file;
    /// or a C header for GFX, DMD or Parola [default: the tallest of 4x6 to 9x15-bold that fits, and
    /// unifont for what that lacks]
    #[arg(long, requires = "words")]
    font: Option<String>,

    /// fit; the rows of a capital, or pixels to the em for a TTF or OTF; or 2x to 8x for a bitmap
    /// font [default: fit for bold, regular, narrow and seven-segment; for a TTF or OTF, the
    /// largest sharp size that a line has rows for]
    #[arg(long, value_name = "SIZE", value_parser = size, requires = "font")]
    font_size: Option<Size>,

    /// Which way it moves; a picture FILE can too
    #[arg(long, value_parser = SCROLLS)]
    scroll: Option<String>,

    /// LEDs a second, or characters a second on digits [default: 25, or 3]
    #[arg(long, value_parser = value_parser!(u32).range(widened(SPEEDS)))]
    speed: Option<u32>,

    /// Give every character the same width
    #[arg(long, requires = "words")]
    monospace: bool,

    /// Where it stands [default: centre, or right on digits]
    #[arg(long, value_parser = ALIGNS, requires = "words")]
    align: Option<String>,

    /// Add so many columns between letters
    #[arg(long, value_name = "LEDS", allow_negative_numbers = true, value_parser = value_parser!(i8).range(widened(Style::SPACINGS)), requires = "words")]
    letter_spacing: Option<i8>,

    /// Start out of sight, and scroll in from the edge
    #[arg(long, conflicts_with = "gap")]
    enter: bool,

    /// Wait so long once it is in view
    #[arg(long, value_name = "MS", value_parser = value_parser!(u32).range(widened(Style::HOLDS_MS)))]
    hold: Option<u32>,

    /// Scroll as an endless ribbon, with so many LEDs or digits between its end and its beginning
    #[arg(long, value_name = "STEPS", value_parser = value_parser!(u16).range(widened(Style::GAPS)))]
    gap: Option<u16>,

    /// Its colour, by name or as RRGGBB; with several, such as red,green, its words take them in turn
    #[arg(long = "color", alias = "colour", value_name = "COLOURS", value_delimiter = ',', value_parser = color, requires = "words")]
    colors: Vec<Ink>,

    /// Let the colon of a clock or a countdown blink
    #[arg(long, requires = "template")]
    blink_colon: bool,

    /// Put a line round it, on a matrix
    #[arg(long, value_parser = BorderLook::NAMES, requires = "words")]
    border: Option<String>,
}

fn widened<T: Copy + Into<i64>>(range: RangeInclusive<T>) -> RangeInclusive<i64> {
    (*range.start()).into()..=(*range.end()).into()
}

fn size(text: &str) -> std::result::Result<Size, UsageError> {
    let size = match text.strip_suffix('x') {
        _ if text == "fit" => Some(Size::Fit),
        Some(times) => times.parse().ok().map(Size::Times),
        None => text.parse().ok().filter(|&pixels| pixels > 0).map(Size::Pixels),
    };
    size.ok_or(UsageError::NotAFontSize)
}

fn color(text: &str) -> std::result::Result<Ink, UsageError> {
    let named = Ink::NAMED.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    named.map(|(_, color)| Ink(color)).or(Ink::from_hex(text)).ok_or(UsageError::NotAColor)
}

impl TextArguments {
    /// On a bar graph, and on a strip that has no room for letters, a template's fields are levels.
    fn shows_levels(&self, setup: &Setup) -> bool {
        let is_strip = setup.device.family == Family::Matrix && setup.extent().height == 1;
        let is_bar = setup.device.family == Family::Bar;
        self.template.is_some() && (is_bar || is_strip || self.level.is_some())
    }

    /// One for each field of a template that has nothing else. They share a matrix, side by side.
    fn levels(&self, words: &str, setup: &Setup) -> Result<Vec<Item>> {
        let template = Template::parse(words)?;
        if !Template::is_in(words) || template.words().any(|words| !words.trim().is_empty()) {
            return Err(UsageError::TextOnBar.into());
        }
        let (display, count) = (setup.extent(), template.fields().count());
        let looks = [Look::Filled, Look::Dot, Look::Centre, Look::Line, Look::Bars];
        let look = by_id(looks, LOOKS, self.level.as_deref()).unwrap_or_default();
        let insides = words.split('{').filter_map(|rest| Some(rest.split_once('}')?.0));
        let level = |(inside, index): (&str, usize)| {
            let ink = self.colors.iter().cycle().nth(index).copied();
            let ink = ink.map_or(Level::usual_ink(display), |ink| ink.nearest(display.channels));
            let level = Level::new(inside, LevelStyle { look, ..LevelStyle::plain(ink) })?;
            let mut item = Item::of_level(level, setup, index);
            if setup.device.family == Family::Matrix && count > 1 {
                let width = (display.width / count).max(1);
                item.place = Place { x: index * width, width: Some(width), ..Place::WHOLE };
            }
            Ok(item)
        };
        insides.zip(0..).map(level).collect()
    }

    pub fn words(&self) -> Option<&str> {
        self.text.as_deref().or(self.template.as_deref())
    }

    /// `None` if no flag speaks of it.
    pub fn travel(&self) -> Option<Travel> {
        let travel = Travel {
            scroll: by_id(Scroll::ALL, SCROLLS, self.scroll.as_deref()),
            speed: self.speed,
            enters: self.enter,
            hold_ms: self.hold.unwrap_or(0),
            ribbon_gap: self.gap,
        };
        (travel != Travel::default()).then_some(travel)
    }

    /// It is still to be lettered, with `fonts`.
    pub fn document(&self, words: &str, setup: Setup, fonts: &mut Fonts) -> Result<Document> {
        if !self.colors.is_empty() && setup.extent().channels == 1 {
            return Err(UsageError::OneColor.into());
        }
        let ink = self.colors.first().copied();
        let mut scene = Scene::new(match self.shows_levels(&setup) {
            true => self.levels(words, &setup)?,
            false => vec![Item::new(Content::Text(self.text(words, &setup, fonts)?))],
        });
        if let Some(look) = by_id(BorderLook::ALL, BorderLook::NAMES, self.border.as_deref()) {
            scene.add_beside(
                Item::new(Content::Border(Border { look, ink: ink.unwrap_or(Ink::FIRST) })),
                &setup,
            );
        }
        let languages = self.languages.clone();
        let document = Document { languages, ..Document::of_scenes(setup, vec![scene]) };
        document.check_limits()?;
        Ok(document)
    }

    fn text(&self, words: &str, setup: &Setup, fonts: &mut Fonts) -> Result<Text> {
        let usual = Style::usual(setup.device.family);
        let typeface = self.typeface(fonts)?;
        let usual_size = if typeface.is_for_signs() { Size::Fit } else { usual.size };
        let size = self.font_size.unwrap_or(usual_size);
        typeface.check_size(size, fonts)?;
        let style = Style {
            typeface,
            size,
            proportional: !self.monospace,
            letter_spacing: self.letter_spacing.unwrap_or(0),
            align: by_id([Align::Start, Align::Centre, Align::End], ALIGNS, self.align.as_deref())
                .unwrap_or(usual.align),
            ink: self.colors.first().copied().unwrap_or(usual.ink),
            more_inks: self.colors.iter().skip(1).copied().collect(),
            blinks_colon: self.blink_colon,
            ..self.travel().unwrap_or_default().style(setup.device.family)
        };
        let mut text = Text::new(words, style);
        if self.template.is_some() {
            text.read_fields(self.characters.as_deref().unwrap_or_default());
        }
        if self.blink_colon && text.template().is_some() && !text.has_time() {
            return Err(UsageError::NoTime.into());
        }
        Ok(text)
    }

    fn typeface(&self, fonts: &mut Fonts) -> Result<Typeface> {
        Ok(match &self.font {
            None => Typeface::Auto,
            Some(name) if !name.contains(['.', '/']) => Typeface::named(name),
            Some(path) => font::read(path, &files::read(path.as_ref())?, fonts)
                .map_err(|error| PathError::Font { path: path.into(), error })?,
        })
    }
}

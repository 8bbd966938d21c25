//! Lines of glyphs, wrapped and aligned.

use super::{Align, BitmapFont, Fonts, Lettering, LetteringError, Request};
use crate::frame::{Area, Extent, Ink, Picture};
use crate::limits;

pub fn set(request: &Request, _fonts: &Fonts) -> Result<Lettering, LetteringError> {
    let text = request.text.replace('\r', "").replace(['\t', '\u{a0}'], " ");
    let font =
        BitmapFont::of(request.typeface, request.rows_a_line).ok_or(LetteringError::UnknownFont)?;
    let mut missing: Vec<String> = Vec::new();
    for character in text.chars().filter(|&character| character != '\n' && !font.has(character)) {
        let letter = character.to_string();
        missing.extend((!missing.contains(&letter)).then_some(letter));
    }
    let setter = Setter { font, request };
    let lines = match request.wrap_width {
        Some(width) => setter.wrap(&text, width),
        None => text.lines().map(str::to_owned).collect(),
    };
    Ok(Lettering {
        banner: setter.banner(&lines)?,
        missing,
        is_right_to_left: false,
        wanted: Vec::new(),
    })
}

struct Setter<'a> {
    font: BitmapFont<'a>,
    request: &'a Request<'a>,
}

impl Setter<'_> {
    fn glyphs(&self, line: &str) -> Vec<Picture> {
        let spaced = |glyph: Picture| {
            let Extent { width, height, .. } = glyph.extent();
            let width = width.saturating_add_signed(self.request.letter_spacing.into());
            glyph.cropped(Extent::mono(width, height))
        };
        line.chars()
            .map(|character| spaced(self.font.glyph(character, self.request.proportional)))
            .collect()
    }

    fn width(&self, line: &str) -> usize {
        self.glyphs(line).iter().map(|glyph| glyph.extent().width).sum()
    }

    /// Breaks at spaces, and inside a word that is too long for a line of its own.
    fn wrap(&self, text: &str, width: usize) -> Vec<String> {
        let fits = |line: &str| self.width(line) <= width + 1;
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            let mut line = String::new();
            for word in paragraph.split_whitespace() {
                if !line.is_empty() && fits(&format!("{line} {word}")) {
                    line.extend([" ", word]);
                    continue;
                }
                for (index, character) in word.chars().enumerate() {
                    if !line.is_empty() && (index == 0 || !fits(&format!("{line}{character}"))) {
                        lines.push(std::mem::take(&mut line));
                    }
                    line.push(character);
                }
            }
            lines.push(line);
        }
        lines
    }

    /// Aligned lines, cut down to their ink.
    fn banner(&self, lines: &[String]) -> Result<Picture, LetteringError> {
        let widths: Vec<usize> = lines.iter().map(|line| self.width(line)).collect();
        let extent =
            Extent::mono(widths.iter().copied().max().unwrap_or(0), lines.len() * self.font.height);
        // Its shorter side must fit the display, and its longer one takes a frame for each LED.
        limits::check_frames(extent.width.max(extent.height), 0)?;
        limits::check_canvas(extent.width.min(extent.height), 0)?;
        let mut banner = Picture::dark(extent);
        for (row, (line, width)) in lines.iter().zip(widths).enumerate() {
            let mut x = match self.request.align {
                Align::Start => 0,
                Align::Centre => (extent.width - width) / 2,
                Align::End => extent.width - width,
            };
            for glyph in self.glyphs(line) {
                banner.overlay(&glyph, (x as isize, (row * self.font.height) as isize), extent);
                x += glyph.extent().width;
            }
        }
        let ink = extent
            .leds()
            .filter(|&led| banner.ink(led) != Ink::DARK)
            .map(|led| (led.x as isize, led.y as isize));
        let corners = ink.map(|at| (at, at)).reduce(|(low, high), (at, _)| {
            ((low.0.min(at.0), low.1.min(at.1)), (high.0.max(at.0), high.1.max(at.1)))
        });
        Ok(corners.map_or(Picture::dark(Extent::mono(0, 0)), |(low, high)| {
            banner.piece(Area::between(low, high), 1)
        }))
    }
}

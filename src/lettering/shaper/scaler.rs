//! An outline font's glyphs at one size, as sharp as the font allows.

use std::collections::BTreeMap;
use std::rc::Rc;

use skrifa::font::glyph::bitmap::{BitmapSource, Pixels, Strike};
use skrifa::raw::types::NameId;
use skrifa::{DrawMemory, Font, GlyphId, HintOptions, OutlineSource, RasterTarget, ScalerFont};

use super::raster::Outline;
use super::runs::Shaped;
use crate::lettering::{Dots, LetteringError};

const DAMAGED_GLYPH: LetteringError = LetteringError::Damaged("a glyph cannot be drawn");
/// No glyph reaches further from its origin, and none advances further.
const FURTHEST_EMS: f32 = 12.0;

pub struct OutlineFont {
    pub font: Font,
    has_outlines: bool,
    /// For a font that traces square pixels, how many there are to the em.
    grid: Option<u8>,
    hinting: HintOptions,
}

impl OutlineFont {
    pub fn new(font: Font) -> Result<Self, LetteringError> {
        if font.units_per_em() == 0 || font.charmap().unicodes().next().is_none() {
            return Err(LetteringError::Damaged("it does not say which glyph is which character"));
        }
        let unscaled = ScalerFont::force_unhinted(font.clone(), None);
        let has_outlines = unscaled.outline_source().is_some();
        if !has_outlines && strikes(&font).next().is_none() {
            return Err(match font.bitmap_strikes().is_empty() {
                true => LetteringError::Damaged("it has no glyphs"),
                false => LetteringError::OnlyColour,
            });
        }
        // Most hints are for smoothed text and leave upright stems between the pixels. Only
        // TrueType's, written by hand, do better than the automatic hinter.
        let version =
            font.names().get(NameId::VERSION_STRING).and_then(|name| name.english_or_first());
        let is_generated =
            version.is_some_and(|version| version.name().to_string().contains("ttfautohint"));
        let hinting = match unscaled.outline_source() {
            Some(OutlineSource::Glyf) if !is_generated => HintOptions::auto_fallback(),
            _ => HintOptions::auto(),
        };
        let hinting = hinting.with_target(RasterTarget::Mono);
        Ok(Self { has_outlines, grid: pixel_grid(&unscaled), hinting, font })
    }

    /// The sizes worth trying, the best last.
    pub fn sharp_sizes(&self, smallest: u8, largest: u8) -> Vec<u8> {
        match self.grid {
            _ if !self.has_outlines => {
                let mut sizes: Vec<u8> = strikes(&self.font)
                    .filter_map(|strike| strike.ppem().try_into().ok())
                    .collect();
                sizes.sort_unstable();
                sizes
            }
            // Between its multiples, a pixel font has strokes of two weights.
            Some(grid) => (grid..=largest.max(grid)).step_by(grid.into()).collect(),
            None => (smallest..=largest).collect(),
        }
    }
}

/// The sizes that the font has drawn pixel by pixel.
fn strikes(font: &Font) -> impl Iterator<Item = Strike<'_>> {
    font.bitmap_strikes().iter().filter(|strike| strike.source() == BitmapSource::Ebdt)
}

/// Letters that are round or slanted in any other font are steps on a grid in a pixel font.
fn pixel_grid(unscaled: &ScalerFont) -> Option<u8> {
    let font = unscaled.font();
    let mut outline = Outline::default();
    for glyph in "AOSags28".chars().filter_map(|letter| font.charmap().map_unicode(letter)) {
        unscaled.outline(glyph)?.draw(DrawMemory::Scratch, &mut outline).ok()?;
    }
    let em = f32::from(font.units_per_em());
    (4..=32).find(|&grid| outline.is_on_grid(em / f32::from(grid)))
}

pub struct Scaler<'a> {
    font: &'a Font,
    size: f32,
    outlines: ScalerFont,
    strike: Option<Strike<'a>>,
    /// Each glyph's dots, and its advance at this size.
    drawn: BTreeMap<GlyphId, (Rc<Dots>, f32)>,
}

impl<'a> Scaler<'a> {
    pub fn new(source: &'a OutlineFont, pixels: u8) -> Self {
        let font = &source.font;
        let size = f32::from(pixels);
        let outlines = match source.grid {
            Some(grid) if pixels.is_multiple_of(grid) => {
                ScalerFont::unhinted(font.clone(), Some(size))
            }
            _ => ScalerFont::hinted(font.clone(), size, source.hinting),
        };
        let strike = strikes(font).find(|strike| strike.ppem() == u16::from(pixels));
        Self { font, size, outlines, strike, drawn: BTreeMap::new() }
    }

    pub fn pixels(&self, units: i32) -> isize {
        self.whole(self.scale(units as f32))
    }

    /// The glyph's dots, and its hinted advance with the kerning that shaping added.
    pub fn glyph(&mut self, shaped: &Shaped) -> Result<(Rc<Dots>, isize), LetteringError> {
        let designed = self.font.glyph_metrics().h_advance(shaped.glyph);
        let (dots, hinted) = match self.drawn.get(&shaped.glyph) {
            Some(drawn) => drawn.clone(),
            None => {
                let (dots, advance) = self.draw(shaped.glyph)?;
                let drawn = (Rc::new(dots), advance.unwrap_or(self.scale(designed)));
                self.drawn.entry(shaped.glyph).or_insert(drawn).clone()
            }
        };
        let kerning = self.scale(shaped.advance as f32 - designed);
        let advance =
            if shaped.advance == 0 { 0 } else { self.whole(hinted.round() + kerning.trunc()) };
        Ok((dots, advance))
    }

    fn scale(&self, units: f32) -> f32 {
        units * self.size / f32::from(self.font.units_per_em())
    }

    fn whole(&self, pixels: f32) -> isize {
        let furthest = self.size * FURTHEST_EMS;
        pixels.clamp(-furthest, furthest).round() as isize
    }

    fn draw(&self, glyph: GlyphId) -> Result<(Dots, Option<f32>), LetteringError> {
        if let Some(bitmap) = self.strike.as_ref().and_then(|strike| strike.get(glyph))
            && let Pixels::Mask(mask) = bitmap.pixels()
        {
            let (left, top) =
                (bitmap.inner_x_bearing() as isize, -bitmap.inner_y_bearing() as isize);
            let width = mask.width() as isize;
            let lit = (0..).zip(mask.pixels()).filter(|&(_, coverage)| coverage > 127);
            let dots = lit.map(|(index, _)| (left + index % width, top + index / width)).collect();
            return Ok((dots, bitmap.h_advance().map(|advance| advance as f32)));
        }
        let Some(source) = self.outlines.outline(glyph) else { return Ok((Dots::default(), None)) };
        let mut outline = Outline::default();
        let metrics = source.draw(DrawMemory::Scratch, &mut outline).map_err(|_| DAMAGED_GLYPH)?;
        if !outline.is_within(self.size * FURTHEST_EMS) {
            return Err(DAMAGED_GLYPH);
        }
        Ok((outline.fill(), metrics.h_advance))
    }
}

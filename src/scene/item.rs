//! One thing in a scene: a drawing, a text, a level or a border.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Border, COLON_MS, History, Level, NEVER, Place, STILL_MS, Step, Style, Text};
use crate::condition::When;
use crate::device::{Family, Setup};
use crate::field::{Field, Values};
use crate::frame::{Area, Detail, Extent, Frame, Ink, Led, Picture};
use crate::limits::{self, LimitError, MAX_HEIGHT, MAX_WIDTH};

#[derive(Debug, Clone, PartialEq)]
pub struct Item {
    pub content: Content,
    /// A drawing with a place of its own is stretched to fill it.
    pub place: Place,
    pub hidden: bool,
    /// No edit changes or deletes it.
    pub locked: bool,
    /// How long it is on, and then off.
    pub blink_ms: Option<u32>,
    /// While this is not met it does not show, though its scene lasts as long.
    pub when: When,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    /// Never empty.
    Drawing(Vec<Frame>),
    Text(Text),
    Level(Level),
    Border(Border),
}

impl Item {
    pub const BLINKS_MS: RangeInclusive<u32> = 20..=10_000;

    pub fn new(content: Content) -> Self {
        Self {
            content,
            place: Place::WHOLE,
            hidden: false,
            locked: false,
            blink_ms: None,
            when: When::ALWAYS,
        }
    }

    pub fn drawing(frames: Vec<Frame>) -> Self {
        Self::new(Content::Drawing(frames))
    }

    pub fn frames(&self) -> Option<&[Frame]> {
        if let Content::Drawing(frames) = &self.content { Some(frames) } else { None }
    }

    pub fn frames_mut(&mut self) -> Option<&mut Vec<Frame>> {
        if let Content::Drawing(frames) = &mut self.content { Some(frames) } else { None }
    }

    pub fn text(&self) -> Option<&Text> {
        if let Content::Text(text) = &self.content { Some(text) } else { None }
    }

    pub fn text_mut(&mut self) -> Option<&mut Text> {
        if let Content::Text(text) = &mut self.content { Some(text) } else { None }
    }

    pub fn level(&self) -> Option<&Level> {
        if let Content::Level(level) = &self.content { Some(level) } else { None }
    }

    /// What a run time must keep of the past, for a graph or a held peak.
    pub fn history(&self, setup: &Setup) -> Option<History> {
        self.level().and_then(|level| level.history(level.inside(setup, self.area(setup))))
    }

    pub fn border(&self) -> Option<Border> {
        if let Content::Border(border) = self.content { Some(border) } else { None }
    }

    /// It fills a matrix. Of bar graphs it takes one, counted from 0.
    pub fn of_level(level: Level, setup: &Setup, bar: usize) -> Self {
        let place = match setup.device.family {
            Family::Bar => Place { y: bar, height: Some(1), ..Place::WHOLE },
            Family::Matrix | Family::Digits => Place::WHOLE,
        };
        Self { place, ..Self::new(Content::Level(level)) }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        let in_text =
            self.text().and_then(Text::template).into_iter().flat_map(|template| template.fields());
        in_text.chain(self.level().map(Level::field))
    }

    /// Those of the values that it refers to, each once, in the order written.
    pub fn value_names(&self) -> Vec<String> {
        let held = self.text().into_iter().flat_map(Text::held_names);
        let mut names = Vec::new();
        for name in self.fields().map(|field| &*field.name).chain(held) {
            if !names.iter().any(|known| known == name) {
                names.push(name.to_owned());
            }
        }
        names
    }

    /// Fills in its fields ahead of time, so that composing looks nothing up and sets no glyph.
    pub fn show(&mut self, values: &Values) {
        let names = self.value_names();
        match &mut self.content {
            Content::Drawing(_) | Content::Border(_) => {}
            Content::Text(text) => text.show(values.only(&names)),
            Content::Level(level) => level.show(values),
        }
    }

    /// All but a drawing take as much of their place as the display has.
    pub fn area(&self, setup: &Setup) -> Area {
        let area = self.place.on(setup.extent());
        if self.frames().is_none() { area.within(setup.extent()) } else { area }
    }

    /// The box that a user would draw around it; `None` for a drawing with nothing lit.
    pub fn outline(&self, setup: &Setup) -> Option<Area> {
        match self.frames() {
            Some(frames) if self.place == Place::WHOLE => {
                frames.iter().filter_map(|frame| frame.picture.lit_area()).reduce(Area::union)
            }
            _ => Some(self.area(setup)),
        }
    }

    /// Cuts a drawing that spans the display down to what is lit, so that it can be moved.
    pub fn trim(&mut self, setup: &Setup) {
        if self.place != Place::WHOLE {
            return;
        }
        if let (Some(lit), Some(frames)) = (self.outline(setup), self.frames_mut()) {
            for frame in frames {
                frame.picture = frame.picture.piece(lit, frame.picture.extent().channels).into();
            }
            self.place = Place::fixed(lit);
        }
    }

    /// Makes a drawing span the display again, looking the same, so that it can be drawn on.
    pub fn spread(&mut self, setup: &Setup) {
        if let Some(frames) = self.frames().filter(|_| self.place != Place::WHOLE) {
            let spread = frames.iter().map(|frame| self.spread_frame(frame, setup));
            self.content = Content::Drawing(spread.collect());
            self.place = Place::WHOLE;
        }
    }

    /// One of a drawing's frames, as it lies on the display.
    pub fn spread_frame(&self, frame: &Frame, setup: &Setup) -> Frame {
        if self.place == Place::WHOLE {
            return frame.clone();
        }
        let mut picture = Picture::dark(setup.extent());
        stretch(&frame.picture, self.area(setup), &mut picture);
        Frame { picture: picture.into(), ..frame.clone() }
    }

    /// A still item that blinks gets time to finish its blink.
    pub fn pass_ms(&self, setup: &Setup) -> u64 {
        let once = match &self.content {
            Content::Drawing(frames) => frames.iter().map(|frame| u64::from(frame.ms)).sum(),
            Content::Text(text) => text.pass_ms(setup, self.area(setup)),
            Content::Level(_) => STILL_MS,
            Content::Border(border) => border.pass_ms(),
        };
        match self.blink_ms {
            Some(_) if self.step_at(setup, 0) == Step::STILL => self.with_whole_blinks(once),
            _ => once,
        }
    }

    pub fn with_whole_blinks(&self, ms: u64) -> u64 {
        ms.next_multiple_of(self.blink_ms.map_or(1, |half| 2 * u64::from(half)))
    }

    pub fn step_at(&self, setup: &Setup, ms: u64) -> Step {
        match &self.content {
            Content::Drawing(frames) => frame_at(frames, ms),
            Content::Text(text) => text.step_at(setup, self.area(setup), ms),
            Content::Level(_) => Step::STILL,
            Content::Border(border) => border.step_at(ms),
        }
    }

    /// Where it is best seen.
    pub(super) fn resting_step(&self, setup: &Setup) -> usize {
        self.text().map_or(0, |text| text.resting_step(setup, self.area(setup)))
    }

    /// What it is, to follow "a".
    pub fn noun(&self) -> String {
        match &self.content {
            Content::Drawing(frames) if frames.len() == 1 => "drawing".to_owned(),
            Content::Drawing(frames) => format!("drawing of {} frames", frames.len()),
            Content::Text(_) => "text".to_owned(),
            Content::Level(level) => level.noun(),
            Content::Border(border) => border.noun(),
        }
    }

    /// Whether its samples give way to dashes.
    pub fn overflows(&self, setup: &Setup) -> bool {
        self.text().is_some_and(|text| text.overflows(setup, self.area(setup)))
    }

    /// Whether it moves or blinks.
    pub fn changes(&self, setup: &Setup) -> bool {
        self.unchanged_for_ms(setup, 0) != NEVER
    }

    /// Why it does not show as it is written, and a setting with which it would.
    pub fn problem(&self, setup: &Setup) -> Option<String> {
        let on = |setup: &Setup| match &self.content {
            Content::Drawing(_) => None,
            Content::Text(text) => text.problem(setup, self.area(setup)),
            Content::Level(level) => level.problem(setup, self.area(setup)),
            Content::Border(_) => Border::problem(setup),
        };
        let works_with = |other: &Setup| {
            let loses_letters = |text: &Text| {
                other.display.font().is_none() && text.needs_lettering(self.area(other))
            };
            !self.text().is_some_and(loses_letters) && on(other).is_none()
        };
        Some(setup.explain(on(setup)?, works_with).to_string())
    }

    /// One pass of an item that shows no value, as frames that span the display.
    pub fn flattened(&self, setup: &Setup) -> Vec<Frame> {
        let (mut frames, mut ms, pass_ms) = (Vec::new(), 0, self.pass_ms(setup));
        while ms < pass_ms {
            let Step { index, left_ms } = self.step_at(setup, ms);
            let mut frame = Frame::from(&Picture::dark(setup.extent()));
            self.paint(setup, index, ms, &mut frame);
            let lasts_ms = left_ms.min(pass_ms - ms);
            frames.push(frame.lasting(lasts_ms as u32));
            ms += lasts_ms;
        }
        frames
    }

    /// In a text that blinks as a whole, the colon keeps with the rest.
    pub fn blinks_colon(&self, setup: &Setup) -> bool {
        let has_colon = |text: &Text| match setup.display.font() {
            Some(font) => !text.blinking_leds(setup, font, self.area(setup)).is_empty(),
            None => text.layers().iter().any(|layer| layer.is_colon),
        };
        self.blink_ms.is_none()
            && self.text().is_some_and(|text| text.blinks_colon() && has_colon(text))
    }

    /// Gives all of it one colour, if it has a colour of its own.
    pub fn recolor(&mut self, ink: Ink) {
        match &mut self.content {
            Content::Drawing(_) | Content::Level(_) => {}
            Content::Text(text) => {
                text.set_style(Style { ink, more_inks: Vec::new(), ..text.style().clone() })
            }
            Content::Border(border) => border.ink = ink,
        }
    }

    pub(super) fn is_blinked_off(&self, ms: u64) -> bool {
        self.blink_ms.is_some_and(|half| ms / u64::from(half) % 2 == 1)
    }

    pub(super) fn unchanged_for_ms(&self, setup: &Setup, ms: u64) -> u64 {
        let half = self.blink_ms.or(self.blinks_colon(setup).then_some(COLON_MS));
        let blink = half.map_or(NEVER, |half| u64::from(half) - ms % u64::from(half));
        if self.is_blinked_off(ms) { blink } else { blink.min(self.step_at(setup, ms).left_ms) }
    }

    /// Lays it over what `frame` holds.
    pub(super) fn paint(&self, setup: &Setup, step: usize, ms: u64, frame: &mut Frame) {
        let area = self.area(setup);
        match &self.content {
            Content::Text(text) => {
                let is_colon_dark = self.blinks_colon(setup) && ms / u64::from(COLON_MS) % 2 == 1;
                text.paint(setup, area, step, is_colon_dark, frame)
            }
            Content::Level(level) => level.paint(setup, area, Arc::make_mut(&mut frame.picture)),
            Content::Border(border) => {
                border.paint(setup, area, step, Arc::make_mut(&mut frame.picture))
            }
            Content::Drawing(frames) => {
                let drawn = &frames[step];
                let picture = Arc::make_mut(&mut frame.picture);
                if self.place == Place::WHOLE {
                    picture.overlay(&drawn.picture, (0, 0), setup.extent());
                } else {
                    let is_too_colorful =
                        drawn.picture.extent().is_rgb() && !setup.extent().is_rgb();
                    let plain =
                        Extent { channels: setup.extent().channels, ..drawn.picture.extent() };
                    let reduced = is_too_colorful.then(|| drawn.picture.cropped(plain));
                    stretch(reduced.as_ref().unwrap_or(&drawn.picture), area, picture);
                }
                frame.detail = match (frame.detail, drawn.detail) {
                    (Detail::Letters(below), Detail::Letters(own)) => Detail::Letters(below | own),
                    (below, Detail::None) => below,
                    (_, own) => own,
                };
                frame.name = drawn.name.clone().or(frame.name.take());
            }
        }
    }

    pub fn check_limits(&self) -> Result<(), LimitError> {
        let Place { x, y, width, height, margin } = self.place;
        limits::check_range("an item's margin", margin, 0..=MAX_HEIGHT)?;
        limits::check_canvas(
            x.saturating_add(width.unwrap_or(0)),
            y.saturating_add(height.unwrap_or(0)),
        )?;
        limits::check_range("an item's width", width.unwrap_or(1), 1..=MAX_WIDTH)?;
        limits::check_range("an item's height", height.unwrap_or(1), 1..=MAX_HEIGHT)?;
        if let Some(ms) = self.blink_ms {
            limits::check_time("a blink", ms, Self::BLINKS_MS)?;
        }
        self.level().map_or(Ok(()), |level| level.style.check_limits())?;
        self.text().map_or(Ok(()), Text::check_limits)
    }
}

fn frame_at(frames: &[Frame], ms: u64) -> Step {
    if frames.len() == 1 {
        return Step::STILL;
    }
    let mut into_ms = ms % frames.iter().map(|frame| u64::from(frame.ms)).sum::<u64>();
    for (index, frame) in frames.iter().enumerate() {
        match into_ms.checked_sub(frame.ms.into()) {
            Some(later) => into_ms = later,
            None => return Step { index, left_ms: u64::from(frame.ms) - into_ms },
        }
    }
    Step::STILL
}

/// Lays the lit LEDs of `drawn` over an area of `picture`, which grows if the area reaches past it.
fn stretch(drawn: &Picture, area: Area, picture: &mut Picture) {
    let size = drawn.extent();
    let channels = size.channels.max(picture.extent().channels);
    // From the middle of each LED, so that shrinking takes as much from one side as the other.
    let nearest = |at: usize, length: usize, source: usize| (2 * at + 1) * source / (2 * length);
    for led in area.extent(1).leds() {
        let source = Led::at(
            nearest(led.x, area.width, size.width),
            nearest(led.y, area.height, size.height),
        );
        let ink = drawn.ink(source);
        if ink.is_lit() {
            picture.paint(led.moved(area.origin), ink, channels);
        }
    }
}

//! A number as a bar or, with its past, as a graph.

use std::ops::RangeInclusive;

use ledwire_runtime::gauge::Gauge;
use ledwire_runtime::graph::Graph;
use ledwire_runtime::history::{self, point_for, value_at};
use ledwire_runtime::level;
use ledwire_runtime::scale::steps_to;
use ledwire_runtime::schema::flag;
use serde::{Deserialize, Serialize};

use super::canvas::PictureArea;
use crate::device::{Family, Setup};
use crate::field::{Field, Kind, Reading, TemplateError, Values};
use crate::frame::{Area, Extent, Ink, Led, Picture};
use crate::limits::{self, LimitError};

#[derive(Debug, thiserror::Error)]
pub enum LevelError {
    #[error(transparent)]
    Field(#[from] TemplateError),
    #[error("a bar shows a count of elements, as {{{name}}}, or a range, as {{{name}:0..100}}")]
    NoRange { name: String },
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Look {
    #[default]
    Filled,
    /// Only the highest element lights.
    Dot,
    /// From the middle of its range, either way.
    Centre,
    /// These two are graphs.
    Line,
    Bars,
}

/// In which a level grows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    #[default]
    Right,
    Left,
    Up,
    Down,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LevelStyle {
    /// Below the value's zones.
    pub ink: Ink,
    pub look: Look,
    pub direction: Direction,
    pub has_outline: bool,
    /// Marks that part it into so many stretches; 0 for none.
    pub ticks: u8,
    /// How long a level holds its peak; 0 for not at all.
    pub peak_ms: u32,
    /// The time that a graph's column stands for.
    pub every_ms: u32,
}

/// What a run time must keep of a value's past.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct History {
    pub name: String,
    pub rule: history::History,
    /// In points.
    pub length: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Level {
    /// As it was written between its braces.
    written: String,
    field: Field,
    pub style: LevelStyle,
    /// The points of its [`History`], while the page follows it. With none, it has always had its sample.
    pub past: Vec<u32>,
    /// The rest is the document's value as it was last shown, scaled as the field is.
    sample: Option<i32>,
    zones: Vec<(i32, Ink)>,
    is_from_a_part: bool,
}

impl Look {
    pub fn is_graph(self) -> bool {
        matches!(self, Self::Line | Self::Bars)
    }
}

impl LevelStyle {
    pub const PEAKS_MS: RangeInclusive<u32> = 0..=3_600_000;
    pub const STEPS_MS: RangeInclusive<u32> = 20..=86_400_000;
    pub const USUAL_STEP_MS: u32 = 1000;

    pub const fn plain(ink: Ink) -> Self {
        Self {
            ink,
            look: Look::Filled,
            direction: Direction::Right,
            has_outline: false,
            ticks: 0,
            peak_ms: 0,
            every_ms: Self::USUAL_STEP_MS,
        }
    }

    fn is_vertical(self) -> bool {
        matches!(self.direction, Direction::Up | Direction::Down) && !self.look.is_graph()
    }

    fn is_plain(self) -> bool {
        matches!(self.look, Look::Filled | Look::Dot)
            && self.direction == Direction::Right
            && self.peak_ms == 0
    }

    pub(super) fn check_limits(self) -> Result<(), LimitError> {
        limits::check_time("a held peak", self.peak_ms, Self::PEAKS_MS)?;
        limits::check_time("a graph's step", self.every_ms, Self::STEPS_MS)
    }
}

impl Level {
    /// `written` is such as `fuel:0..100`. A graph with no range spans what it shows.
    pub fn new(written: &str, style: LevelStyle) -> Result<Self, LevelError> {
        let field = Field::parse(written)?;
        let needs_no_range = match field.kind {
            Kind::Number { decimals } => decimals == 0 || style.look.is_graph(),
            Kind::Clock | Kind::Countdown | Kind::Text => false,
        };
        if !needs_no_range && field.range.is_none() {
            return Err(LevelError::NoRange { name: field.name });
        }
        let (written, past, zones) = (written.to_owned(), Vec::new(), Vec::new());
        Ok(Self { written, field, style, past, sample: Some(0), zones, is_from_a_part: false })
    }

    /// That of the level sliders.
    pub fn usual_ink(display: Extent) -> Ink {
        if display.channels == 1 { Ink::FIRST } else { Ink::SECOND }
    }

    pub fn written(&self) -> &str {
        &self.written
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub(super) fn show(&mut self, values: &Values) {
        self.sample = Reading::Own.of(&values.sample(&self.field));
        if let Some(declared) = values.get(&self.field.name) {
            self.zones = declared.scaled_zones();
            self.is_from_a_part = !declared.source.is_program();
        }
    }

    pub(super) fn noun(&self) -> String {
        let kind = if self.style.look.is_graph() { "graph" } else { "level" };
        format!("{kind} of {}", self.field.name)
    }

    /// The values at which it is all dark and all lit, if it fills this area.
    pub fn range(&self, inside: Area) -> (i32, i32) {
        self.field.range.unwrap_or((0, self.length(inside).max(1)))
    }

    fn length(&self, inside: Area) -> i32 {
        (if self.style.is_vertical() { inside.height } else { inside.width }) as i32
    }

    /// What its outline and its ticks leave of its area. Those are left out where they have no room.
    pub fn inside(&self, setup: &Setup, area: Area) -> Area {
        if setup.device.family == Family::Bar {
            return Area { height: area.height.min(1), ..area };
        }
        let (Area { origin: (x, y), width, height }, gap) = self.outlined(area);
        let origin = (x + gap as isize, y + gap as isize);
        Area { origin, width: width - 2 * gap, height: height - 2 * gap }
    }

    /// Its area without the ticks, and how far inside that the bar lies.
    fn outlined(&self, mut area: Area) -> (Area, usize) {
        let LevelStyle { has_outline, ticks, .. } = self.style;
        let across = if self.style.is_vertical() { &mut area.width } else { &mut area.height };
        *across -= usize::from(ticks > 0 && *across >= if has_outline { 4 } else { 2 });
        let gap = match area.width.min(area.height) {
            7.. if has_outline => 2,
            3.. if has_outline => 1,
            _ => 0,
        };
        (area, gap)
    }

    /// Its outline and its ticks, which depend on no value.
    pub fn paint_frame(&self, setup: &Setup, area: Area, picture: &mut Picture) {
        if setup.device.family == Family::Bar {
            return;
        }
        let ((outlined, gap), channels) = (self.outlined(area), setup.extent().channels);
        let (last, ticks) = (self.length(self.inside(setup, area)) - 1, self.style.ticks.into());
        let is_tick = |at| (0..=ticks).any(|tick| steps_to(tick, ticks, last) as usize + gap == at);
        for led @ Led { x, y } in area.extent(1).leds() {
            let is_lit = match (outlined.width - x, outlined.height - y) {
                (0, _) => is_tick(area.height - 1 - y),
                (_, 0) => is_tick(x),
                (right, below) => gap > 0 && (x.min(y) == 0 || right.min(below) == 1),
            };
            if is_lit {
                picture.paint(led.moved(area.origin), shown(self.style.ink, setup), channels);
            }
        }
    }

    pub fn history(&self, inside: Area) -> Option<History> {
        let LevelStyle { look, peak_ms, every_ms, .. } = self.style;
        let (is_peak, every_ms, length) =
            if look.is_graph() { (false, every_ms, inside.width) } else { (true, peak_ms, 2) };
        let rule = history::History { is_peak, every_ms };
        (every_ms > 0 && length > 0).then(|| History {
            name: self.field.name.clone(),
            rule,
            length,
        })
    }

    /// As every bridge plays it, if it is no more than a row of a bar graph. It cannot show dashes.
    pub fn as_row(&self, setup: &Setup, inside: Area) -> Option<level::Level> {
        let is_coded = !setup.display.lights_leds_singly();
        let has_zones = !self.zones.is_empty() && setup.extent().channels > 1;
        let is_plain = self.style.is_plain() && !has_zones && !self.is_from_a_part;
        let (low, high) = self.range(inside);
        let is_dot = self.style.look == Look::Dot;
        (setup.device.family == Family::Bar && (is_plain || is_coded)).then_some(level::Level {
            low,
            span: high.abs_diff(low),
            is_dot,
        })
    }

    pub fn as_graph(&self) -> Option<Graph> {
        let (low, high) = self.field.range.unwrap_or_default();
        let Self { style: LevelStyle { look, .. }, .. } = *self;
        look.is_graph().then_some(Graph {
            low,
            span: high.abs_diff(low),
            is_line: look == Look::Line,
        })
    }

    /// One for each colour. Its peak is the same again, as dots.
    pub fn as_gauges(&self, setup: &Setup, inside: Area, is_peak: bool) -> Vec<(Gauge, Ink)> {
        let ((low, high), length) = (self.range(inside), self.length(inside));
        let span = high.abs_diff(low);
        let flags = match self.style.look {
            _ if is_peak => flag::DOT,
            Look::Dot => flag::DOT,
            Look::Centre => flag::CENTRED,
            Look::Filled | Look::Line | Look::Bars => 0,
        } | match self.style.direction {
            Direction::Right => 0,
            Direction::Left => flag::BACKWARD,
            Direction::Up => flag::VERTICAL,
            Direction::Down => flag::VERTICAL | flag::BACKWARD,
        };
        let zones = self.zones.iter().filter(|_| setup.extent().channels > 1);
        let starts =
            zones.map(|&(from, ink)| (steps_to(from.max(low).abs_diff(low), span, length), ink));
        let (mut gauges, mut start, mut ink) = (Vec::new(), 0, self.style.ink);
        for (end, next) in starts.chain([(length, ink)]) {
            if start < end {
                gauges.push((Gauge { low, span, flags, zone: start..end }, shown(ink, setup)));
            }
            (start, ink) = (end, next);
        }
        gauges
    }

    pub(super) fn paint(&self, setup: &Setup, area: Area, picture: &mut Picture) {
        self.paint_frame(setup, area, picture);
        let (inside, ink) = (self.inside(setup, area), shown(self.style.ink, setup));
        let canvas = &mut PictureArea { setup, area: inside, picture };
        let steady = vec![point_for(self.sample); inside.width.max(2)];
        let past = if self.past.len() < 2 { &steady } else { &self.past };
        if let Some(mut row) = self.as_row(setup, inside) {
            row.is_dot |= !setup.display.lights_leds_singly();
            self.sample.filter(|_| inside.height > 0).inspect(|&own| row.draw(canvas, own, ink));
        } else if let Some(graph) = self.as_graph() {
            graph.draw(canvas, past, ink);
        } else {
            let peak = (self.style.peak_ms > 0 && self.sample.is_some()).then(|| value_at(past[1]));
            for (value, is_peak) in
                [(self.sample, false)].into_iter().chain(peak.map(|own| (Some(own), true)))
            {
                for (gauge, ink) in self.as_gauges(setup, inside, is_peak) {
                    gauge.draw(canvas, value, ink);
                }
            }
        }
    }

    pub(super) fn problem(&self, setup: &Setup, area: Area) -> Option<String> {
        let is_empty = area.width == 0 || area.height == 0;
        let what = match setup.device.family {
            Family::Digits => "only a bar graph, a strip or a matrix shows a level",
            Family::Bar if is_empty => {
                return Some(format!(
                    "{} is on a bar that the display does not have",
                    self.field.name
                ));
            }
            Family::Matrix if is_empty => {
                "the level lies outside the display; it is kept, and comes back on a larger one"
            }
            _ if self.style.look.is_graph() && self.inside(setup, area).height < 2 => {
                "a graph needs a matrix, and two rows or more"
            }
            Family::Bar if !self.style.is_plain() && !setup.display.lights_leds_singly() => {
                "this bar cannot light its LEDs singly, so it shows only a plain level"
            }
            Family::Bar if self.style.is_vertical() => {
                "a bar graph's level grows to the right or the left"
            }
            Family::Bar | Family::Matrix => return None,
        };
        Some(what.to_owned())
    }
}

fn shown(ink: Ink, setup: &Setup) -> Ink {
    if setup.extent().channels == 1 { Ink::FIRST } else { ink.nearest(setup.extent().channels) }
}

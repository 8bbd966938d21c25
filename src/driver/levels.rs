//! Levels and graphs as records, and the histories that they need.

use ledwire_runtime::schema::{contents, flag, gauge, graph, history, index, kind, level, limit};

use super::error::SceneError;
use super::record::Record;
use super::scenes::Part;
use super::{Builder, Feature, TablesError};
use crate::document::Document;
use crate::field::Reading;
use crate::frame::{Area, Frame, Picture};
use crate::scene::{History, Item, Level, Place, Scene};

impl Builder<'_> {
    /// Items that need the same history share it.
    pub(super) fn add_histories(&mut self, document: &Document) -> Result<(), TablesError> {
        let mut records = Vec::new();
        let items = document.scenes.iter().flat_map(Scene::visible);
        for own in items.filter_map(|item| item.history(self.setup)) {
            if self.histories.iter().any(|(known, _)| *known == own) {
                continue;
            }
            let record = Record::of(history::GROUP)
                .with(history::NUMBER, self.index_of(&own.name, Reading::Own))
                .with(history::IS_PEAK, own.rule.is_peak)
                .with(history::EVERY_MS, own.rule.every_ms)
                .with(history::FIRST, self.tables.points)
                .with(history::LENGTH, own.length);
            records.extend(record.bytes);
            let latest = self.tables.points + 1;
            self.tables.points = latest + own.length;
            self.histories.push((own, latest));
            if self.tables.points > limit::POINTS {
                return Err(TablesError::ManyPoints);
            }
        }
        if !records.is_empty() {
            records.push(index::NONE as u8);
            self.need(Feature::Histories, true);
            self.contents.set(contents::HISTORIES, self.body.add("What is remembered", &records));
            self.contents.set(contents::POINTS, self.tables.points);
        }
        Ok(())
    }

    /// Where the latest point of a history lies.
    fn latest_of(&self, wanted: Option<History>) -> Option<usize> {
        let found = self.histories.iter().find(|(known, _)| Some(known) == wanted.as_ref());
        found.map(|&(_, latest)| latest)
    }

    pub(super) fn level(
        &mut self,
        item: &Item,
        own: &Level,
        name: &str,
    ) -> Result<Vec<Part>, SceneError> {
        let (setup, whole) = (self.setup, item.area(self.setup));
        let (area, latest) = (own.inside(setup, whole), self.latest_of(item.history(setup)));
        let number = self.index_of(&own.field().name, Reading::Own);
        let mut parts = self.level_frame(own, whole, name)?;
        let mut add = |builder: &mut Self, kind, flags, ink, record: Record| {
            let (ink, content) = (builder.ink(ink), builder.body.add(name, &record.bytes));
            parts.push(Part { kind, flags, ink, area, content });
        };
        let ink = own.style.ink;
        if let Some(row) = own.as_row(setup, area) {
            let record = Record::of(level::GROUP).with(level::NUMBER, number);
            let record = record.with(level::LOW, row.low).with(level::SPAN, row.span);
            self.need(Feature::Levels, true);
            add(self, kind::LEVEL, if row.is_dot { flag::DOT } else { 0 }, ink, record);
        } else if let Some(graph) = own.as_graph() {
            let mut record = Record::of(graph::GROUP)
                .with(graph::LOW, graph.low)
                .with(graph::SPAN, graph.span)
                .with(graph::LATEST, latest.unwrap_or(0));
            record.fill(graph::COLOR, &ink.0);
            self.need(Feature::Graphs, true);
            add(self, kind::GRAPH, if graph.is_line { flag::LINE } else { 0 }, ink, record);
        } else {
            for peak in [0].into_iter().chain(latest.map(|latest| latest + 1)) {
                for (gauge, ink) in own.as_gauges(setup, area, peak > 0) {
                    let mut record = Record::of(gauge::GROUP)
                        .with(gauge::NUMBER, number)
                        .with(gauge::LOW, gauge.low)
                        .with(gauge::SPAN, gauge.span)
                        .with(gauge::FROM, gauge.zone.start)
                        .with(gauge::TO, gauge.zone.end)
                        .with(gauge::PEAK, peak);
                    record.fill(gauge::COLOR, &ink.0);
                    self.need(Feature::Gauges, true);
                    add(self, kind::GAUGE, gauge.flags, ink, record);
                }
            }
        }
        Ok(parts)
    }

    /// An outline and ticks show no value, so they are a drawing.
    fn level_frame(
        &mut self,
        own: &Level,
        area: Area,
        name: &str,
    ) -> Result<Vec<Part>, SceneError> {
        let mut picture = Picture::dark(self.setup.extent());
        own.paint_frame(self.setup, area, &mut picture);
        match picture.is_dark() {
            true => Ok(Vec::new()),
            false => self.drawing(Place::WHOLE, &[Frame::from(&picture)], name),
        }
    }
}

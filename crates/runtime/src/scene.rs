//! A scene: its items, one over another.
#![cfg(not(feature = "readout"))]

use super::frame::Frame;
use super::item::{Area, Item};
use super::player::Runtime;
use super::schema::*;
use super::tables::Record;

impl<'a, const NUMBERS: usize, const TEXTS: usize> Runtime<'a, NUMBERS, TEXTS> {
    pub(super) fn scene(&self, scene: usize) -> Record<'a> {
        let scenes = self.tables.link(header::SCENES);
        #[cfg(feature = "night")]
        let scenes = self.night.map_or(scenes, |night| night.link(night::SCENES));
        scenes.skip(scene * self.tables.size_of(contents::SCENE))
    }

    pub(super) fn items(&self, scene: usize, ms: u32) -> impl Iterator<Item = Item<'a>> {
        let (tables, scene) = (self.tables, self.scene(scene));
        let size = tables.size_of(contents::ITEM);
        let records = (0..scene.u16(scene::ITEM_COUNT).into())
            .map(move |index: usize| scene.link(scene::ITEMS).skip(index * size));
        records.map(move |record| Item::new(tables, record, ms))
    }

    /// Returns how long it stays as it is, as all that draws does.
    pub(super) fn draw_scene(&self, frame: &mut Frame<'a, '_>, scene: usize, ms: u32) -> u32 {
        let mut wait_ms = u32::MAX;
        for item in self.items(scene, ms) {
            #[cfg(feature = "item-conditions")]
            if self.tables.size_of(contents::ITEM) > item::WHEN
                && !self.holds(item.record, item::WHEN)
            {
                continue;
            }
            #[cfg(feature = "blink")]
            if let blink_ms @ 1.. = u32::from(item.record.u16(item::BLINK_MS)) {
                wait_ms = wait_ms.min(blink_ms - ms % blink_ms);
                if ms / blink_ms % 2 == 1 {
                    continue;
                }
            }
            wait_ms = wait_ms.min(self.draw_item(&mut Area { item: &item, frame }));
        }
        wait_ms
    }

    fn draw_item(&self, area: &mut Area) -> u32 {
        let item = area.item;
        match item.record.u8(item::KIND) {
            #[cfg(feature = "drawings")]
            kind::DRAWING => super::drawing::draw(item, area),
            #[cfg(any(feature = "letters", feature = "digits"))]
            kind::TEXT => self.with_text(item, &mut |text| text.draw(area)),
            #[cfg(feature = "levels")]
            kind::LEVEL => super::level::draw(item, &self.numbers, area),
            #[cfg(feature = "gauges")]
            kind::GAUGE => self.draw_gauge(item, area),
            #[cfg(feature = "graphs")]
            kind::GRAPH => super::graph::draw(item, &self.points, area),
            // A new kind has a new feature, so only damage leads here.
            _ => u32::MAX,
        }
    }
}

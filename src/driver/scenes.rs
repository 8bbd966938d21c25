//! Scenes and their items as records.

use ledwire_runtime::schema::{contents, effect, first_size, header, item, night, scene, verdict};

use super::error::{SceneError, TablesError};
use super::record::Record;
use super::{Builder, Feature, Features, View};
use crate::condition::{Logic, Test};
use crate::device::Setup;
use crate::document::Document;
use crate::field::Reading;
use crate::frame::{Area, Frame, Ink, Picture};
use crate::scene::{COLON_MS, Content, Item, Place, Scene, Style, Text};

/// Time is told in 32 bits, and the run time takes a step back of less than half of them.
pub const LONGEST_PASS_MS: u64 = 1 << 30;

/// An item as the run time has it. A drawing may take several.
pub struct Part {
    pub kind: u8,
    pub flags: u8,
    pub ink: u8,
    pub area: Area,
    /// Where the record of its kind lies.
    pub content: usize,
}

impl Builder<'_> {
    /// After the playlist comes a scene for each named frame.
    pub(super) fn add_scenes(&mut self, document: &Document) -> Result<(), TablesError> {
        let mut scenes = document.scenes.clone();
        let is_chosen_among = !scenes[0].always_plays()
            || !document.night.when.is_always()
            || self.tables.wiring.parts.iter().any(super::parts::skips_scenes);
        if scenes.len() > 1 || !scenes[0].name.is_empty() || is_chosen_among {
            let named = scenes.iter().enumerate();
            self.tables
                .views
                .extend(named.map(|(scene, own)| View { name: own.name.clone(), scene }));
        }
        for (name, scene) in document.scenes.iter().flat_map(named_frames) {
            self.tables.views.push(View { name, scene: scenes.len() });
            scenes.push(scene);
        }
        let is_chosen = |item: &Item| !item.when.is_always() || has_zones(item, self.setup);
        let has_item_conditions = scenes.iter().flat_map(Scene::visible).any(is_chosen);
        self.need_conditions(Feature::ItemConditions, has_item_conditions);
        self.need_conditions(Feature::SceneConditions, !scenes.iter().all(Scene::always_plays));
        let by_day =
            Vec::from_iter(scenes.iter().map(|scene| scene.setup(&self.tables.full_setup)));
        let at_night = by_day.iter().filter(|_| document.night.dims());
        let at_night = Vec::from_iter(at_night.map(|setup| setup.dimmed(document.night.percent)));
        let mut darks =
            Vec::from_iter(by_day.iter().chain(&at_night).map(|setup| self.leds.dark(setup)));
        if darks.iter().all(|dark| dark.iter().all(|&byte| byte == dark[0])) {
            darks.iter_mut().for_each(|dark| dark.truncate(1));
        }
        let mut records: Vec<Record> = Vec::new();
        for (index, (setup, dark)) in by_day.iter().chain(&at_night).zip(&darks).enumerate() {
            let name = match index < document.scenes.len() {
                true => format!("Scene {}", index + 1),
                false => "Named frames".to_owned(),
            };
            let in_scene = |why| TablesError::InScene { scene: name.to_lowercase(), why };
            let record = match scenes.get(index) {
                Some(scene) => self.scene(scene, &name).map_err(in_scene)?,
                None => records[index - scenes.len()].clone(),
            };
            let percent = setup.display.bus().scan_brightness();
            self.need(Feature::ScanLevels, percent != self.setup.display.bus().scan_brightness());
            let record = record.with(scene::DARK, self.body.add("A dark frame", dark));
            records.push(record.with(scene::SCAN_PERCENT, percent.unwrap_or(0)));
        }
        let size = scene_size(self.tables.features);
        let records: Vec<u8> =
            records.iter().flat_map(|record| &record.bytes[..size]).copied().collect();
        let (records, at_night) = records.split_at(size * scenes.len());
        let item_count = &records[scene::ITEM_COUNT..][..2];
        // At night a scene has a second record, which the code for one item does not look for.
        self.tables.is_one_item = scenes.len() == 1 && item_count == [1, 0] && at_night.is_empty();
        self.need(Feature::Scenes, !self.tables.views.is_empty());
        let timed = [
            Feature::Scenes,
            Feature::Animation,
            Feature::Blink,
            Feature::Histories,
            Feature::Motion,
            Feature::ScanLevels,
            Feature::Transitions,
        ];
        self.need(Feature::Time, timed.iter().any(|&feature| self.tables.has(feature)));
        self.header.set(header::SCENES, self.body.add("The scenes", records));
        self.header.set(header::PLAYLIST_LENGTH, document.scenes.len());
        self.header.set(header::DARK_BYTES, darks[0].len());
        self.add_night(document, if at_night.is_empty() { records } else { at_night });
        Ok(())
    }

    fn add_night(&mut self, Document { night, setup, .. }: &Document, scenes: &[u8]) {
        if night.when.is_always() {
            return;
        }
        let dimmed = setup.dimmed(night.percent);
        let dimming = dimmed.display.colors().and_then(|colors| colors.dimming());
        let record = Record::of(night::GROUP)
            .with(night::WHEN, self.condition(&night.when))
            .with(night::SCENES, self.body.add("The scenes at night", scenes))
            .with(night::PERCENT, dimming.map_or(0, |(percent, _)| percent))
            .with(night::IS_DARK, night.percent == 0);
        self.need_conditions(Feature::Night, true);
        self.contents.set(contents::NIGHT, self.body.add("The night", &record.bytes));
    }

    /// It still lacks its brightness.
    fn scene(&mut self, scene: &Scene, name: &str) -> Result<Record, SceneError> {
        let (setup, item_size) = (self.setup, item_size(self.tables.features));
        let mut items = Vec::new();
        let layers = scene.visible().flat_map(|item| layers(item, setup));
        for (item, zone) in layers.flat_map(|layer| zones(layer, setup)) {
            self.need(Feature::Blink, item.blink_ms.is_some());
            for Part { kind, flags, ink, area, content } in self.parts(&item, name)? {
                let record = Record::of(item::GROUP)
                    .with(item::KIND, kind)
                    .with(item::FLAGS, flags)
                    .with(item::INK, ink)
                    .with(item::X, area.origin.0)
                    .with(item::Y, area.origin.1)
                    .with(item::WIDTH, area.width)
                    .with(item::HEIGHT, area.height)
                    .with(item::BLINK_MS, item.blink_ms.unwrap_or(0))
                    .with(item::CONTENT, content)
                    .with(item::WHEN, self.condition_in_zone(&item.when, zone.as_ref()));
                items.extend(&record.bytes[..item_size]);
                self.tables.has_items = true;
            }
        }
        let is_growing = |item: &Item| {
            item.fields().next().is_some()
                && item.text().is_some_and(|text| text.may_move(setup, item.area(setup)))
        };
        let grows = scene.length_ms.is_none() && scene.visible().any(is_growing);
        let steady = scene.visible().filter(|item| !is_growing(item));
        let pass_ms = match grows {
            true => steady.map(|item| item.pass_ms(setup)).max().unwrap_or(1),
            false => scene.pass_ms(setup),
        };
        if pass_ms > LONGEST_PASS_MS {
            return Err(SceneError::TooLong);
        }
        let (effect, pattern) = (scene.transition.code(setup), scene.pattern(setup));
        let transition_ms = scene.transition.duration_ms(setup);
        let when =
            if scene.cuts_in.is_some() { verdict::FAILS } else { self.condition(&scene.when) };
        self.need(Feature::Growth, grows);
        self.need(Feature::Transitions, transition_ms > 0);
        let stored = (effect == effect::PATTERN)
            .then(|| self.pattern(scene.transition, &pattern, &format!("{name}: how it comes in")));
        Ok(Record::of(scene::GROUP)
            .with(scene::ITEMS, self.body.add(&format!("{name}: its items"), &items))
            .with(scene::ITEM_COUNT, items.len() / item_size)
            .with(scene::PASS_MS, pass_ms)
            .with(scene::GROWS, grows)
            .with(scene::REPEATS, scene.repeats)
            .with(scene::EFFECT, effect)
            .with(scene::TRANSITION_MS, transition_ms)
            .with(scene::STEPS, scene.transition.steps(setup).count)
            .with(scene::DISTANCE, pattern.distance())
            .with(scene::PATTERN, stored.unwrap_or(0))
            .with(scene::WHEN, when))
    }

    fn parts(&mut self, item: &Item, scene: &str) -> Result<Vec<Part>, SceneError> {
        match &item.content {
            Content::Drawing(frames) => {
                self.drawing(item.place, frames, &format!("{scene}: a drawing"))
            }
            Content::Text(text) => {
                let name = format!("{scene}: a text");
                let mut parts = vec![self.text(item, text, &name)?];
                parts.extend(self.colon_on_digits(item, text, &name)?);
                Ok(parts)
            }
            Content::Level(level) => self.level(item, level, &format!("{scene}: a level")),
            // It shows no value, so the run times need not know it.
            Content::Border(_) => {
                let frames = item.flattened(self.setup);
                self.drawing(Place::WHOLE, &frames, &format!("{scene}: a border"))
            }
        }
    }

    /// A colon blinks by a drawing in dark ink, which is there half of the time.
    fn colon_on_digits(
        &mut self,
        item: &Item,
        text: &Text,
        name: &str,
    ) -> Result<Vec<Part>, SceneError> {
        let setup = self.setup;
        let Some(font) = setup.display.font().filter(|_| item.blinks_colon(setup)) else {
            return Ok(Vec::new());
        };
        let leds = text.blinking_leds(setup, font, item.area(setup));
        let frames = [false, true].map(|is_there| {
            Frame::new(
                Picture::from_fn(setup.extent(), |led, _| is_there && leds.contains(&led)),
                COLON_MS,
            )
        });
        let parts = self.drawing(Place::WHOLE, &frames, name)?;
        Ok(parts.into_iter().map(|part| Part { ink: 0, ..part }).collect())
    }

    pub(super) fn ink(&self, ink: Ink) -> u8 {
        let [first, second] = ink.nearest(2).channels();
        if self.leds.extent.channels == 2 { u8::from(first) | u8::from(second) << 1 } else { 1 }
    }
}

/// The item itself or, for a text that has layers on a matrix, an item for each.
fn layers(item: &Item, setup: &Setup) -> Vec<Item> {
    let layers =
        item.text().filter(|_| setup.display.font().is_none()).map_or(&[][..], Text::layers);
    let items = layers.iter().map(|layer| Item {
        content: Content::Text(layer.text.clone()),
        blink_ms: item.blink_ms.or(layer.is_colon.then_some(COLON_MS)),
        ..item.clone()
    });
    if layers.is_empty() { vec![item.clone()] } else { items.collect() }
}

pub fn has_zones(item: &Item, setup: &Setup) -> bool {
    setup.extent().channels > 1 && item.text().is_some_and(|text| text.zones().is_some())
}

/// A text that takes its zone's colour is a text in each, with the test of its zone and whether that
/// must pass. Its own colour shows where no zone does, as when the number is unknown.
fn zones(item: Item, setup: &Setup) -> Vec<(Item, Option<(Logic, bool)>)> {
    let text = item.text().filter(|_| has_zones(&item, setup));
    let Some((text, (field, zones))) = text.and_then(|text| Some((text, text.zones()?))) else {
        return vec![(item, None)];
    };
    let colored = |ink, low, high, must_pass| {
        let mut text = text.clone();
        text.set_style(Style { ink, takes_zones: false, ..text.style().clone() });
        let test = Test::new(&field.name, Reading::Own, 0, low, high);
        (Item { content: Content::Text(text), ..item.clone() }, Some((test.into(), must_pass)))
    };
    let ends = zones.iter().skip(1).map(|&(from, _)| from - 1).chain([i32::MAX]);
    let within = zones.iter().zip(ends).map(|(&(from, ink), end)| colored(ink, from, end, true));
    within.chain([colored(text.style().ink, zones[0].0, i32::MAX, false)]).collect()
}

/// Released bridges know only the first size, so it is kept while nothing needs more.
pub fn scene_size(features: Features) -> usize {
    let ends = [
        (Feature::SceneConditions, scene::SIZE),
        (Feature::ScanLevels, scene::WHEN),
        (Feature::Patterns, scene::SCAN_PERCENT),
    ];
    let needed = ends.into_iter().find(|&(feature, _)| features.has(feature));
    needed.map_or(first_size::SCENE, |(_, end)| end)
}

pub fn item_size(features: Features) -> usize {
    if features.has(Feature::ItemConditions) { item::SIZE } else { first_size::ITEM }
}

/// The scene as it is with each of its named frames standing still.
fn named_frames(scene: &Scene) -> Vec<(String, Scene)> {
    let mut stills = Vec::new();
    for (index, item) in scene.items.iter().enumerate().filter(|(_, item)| !item.hidden) {
        for frame in item.frames().unwrap_or_default() {
            let Some(name) = &frame.name else { continue };
            let still = Item { content: Content::Drawing(vec![frame.clone()]), ..item.clone() };
            let items = [&scene.items[..index], &[still], &scene.items[index + 1..]].concat();
            stills.push((
                name.to_string(),
                Scene { levels: scene.levels.clone(), ..Scene::new(items) },
            ));
        }
    }
    stills
}

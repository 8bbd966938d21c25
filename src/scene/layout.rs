//! Where a new item goes, so that it covers nothing that is already there.

use super::{Item, Place, Scene};
use crate::device::{Family, Setup};
use crate::frame::{Area, Extent};

/// The smallest built-in font needs as much.
const LEAST_ROWS: usize = 5;
const LEAST_COLUMNS: usize = 8;
const LEAST_LOGO_ROWS: usize = 3;

impl Scene {
    /// Puts an item on top, beside the others where there is room or room can be made; a border goes
    /// beneath them. Returns its index.
    pub fn add_beside(&mut self, mut item: Item, setup: &Setup) -> usize {
        let index = if item.border().is_some() { 0 } else { self.items.len() };
        if setup.device.family == Family::Matrix {
            if item.text().is_some() {
                item.place = self.make_room_for_text(setup);
            } else if let Some(level) = item.level() {
                item.place = match level.style.look.is_graph() {
                    true => self.make_room_for_text(setup),
                    false => self.make_room_for_level(setup),
                };
            } else if item.frames().is_some() {
                self.make_room_for_picture(&mut item, setup);
            }
        }
        self.items.insert(index, item);
        self.mind_border(setup);
        index
    }

    /// Keeps the texts inside a border round the display, with a dark line between where the display
    /// can spare one. With no such border, they get their room back.
    pub fn mind_border(&mut self, setup: &Setup) {
        let is_framed =
            self.visible().any(|item| item.border().is_some() && item.place == Place::WHOLE);
        let spare_rows = setup.extent().height.saturating_sub(LEAST_ROWS);
        let margin = if is_framed { (spare_rows / 2).min(2) } else { 0 };
        for item in self.items.iter_mut().filter(|item| item.text().is_some() && !item.locked) {
            item.place.margin = margin;
        }
    }

    /// What shows, but for borders, which leave their inside free.
    pub fn contents(&self) -> impl Iterator<Item = &Item> {
        self.visible().filter(|item| item.border().is_none())
    }

    fn taken(&self, setup: &Setup) -> Option<Area> {
        self.contents().filter_map(|item| item.outline(setup)).reduce(Area::union)
    }

    fn make_room_for_text(&mut self, setup: &Setup) -> Place {
        let display = setup.extent();
        self.move_lone_logo_aside(setup);
        let Some(taken) = self.taken(setup) else { return Place::WHOLE };
        let free = free_strips(taken, display).into_iter().filter(|&strip| holds_text(strip));
        // Of two that are as large, the first is the last that `max_by_key` sees.
        match free.rev().max_by_key(|strip| strip.width * strip.height) {
            Some(strip) => Place::following(strip, display),
            None => self.halve_an_item(setup).unwrap_or(Place::WHOLE),
        }
    }

    /// It goes along the bottom, beneath a text that can spare the rows.
    fn make_room_for_level(&mut self, setup: &Setup) -> Place {
        let display = setup.extent();
        let Some(taken) = self.taken(setup) else { return Place::WHOLE };
        let [right, _, below, _] = free_strips(taken, display);
        if let Some(free) = [below, right].into_iter().find(|strip| strip.width * strip.height > 0)
        {
            return Place::following(free, display);
        }
        let Some(text) = self.items.iter_mut().rfind(|item| is_free_text(item)) else {
            return Place::WHOLE;
        };
        let area = text.area(setup);
        let rows = (area.height / 4).max(1).min(area.height);
        if area.height > LEAST_ROWS + rows {
            text.place = Place::following(Area { height: area.height - rows - 1, ..area }, display);
        }
        let origin = (area.origin.0, area.bottom() - rows as isize);
        Place::following(Area { origin, height: rows, ..area }, display)
    }

    /// A logo in the middle leaves no room on either side.
    fn move_lone_logo_aside(&mut self, setup: &Setup) {
        let display = setup.extent();
        let [item] = &mut self.items[..] else { return };
        let Some(outline) = item.outline(setup).filter(|_| item.frames().is_some() && !item.locked)
        else {
            return;
        };
        let moved = Area { origin: (0, outline.origin.1), ..outline };
        let [right, left, below, above] = free_strips(outline, display);
        let gains_much =
            free_strips(moved, display)[0].width >= 3 * right.width.max(left.width) / 2;
        let is_logo = outline.width <= display.width / 2 + 1;
        if is_logo && gains_much && below.height.max(above.height) < display.height / 2 {
            item.trim(setup);
            item.place = Place::fixed(moved);
        }
    }

    /// The last text or level keeps the top half of its area, as a headline. Returns the other half.
    fn halve_an_item(&mut self, setup: &Setup) -> Option<Place> {
        let is_free = |item: &Item| is_free_text(item) || item.level().is_some() && !item.locked;
        let text = self.items.iter_mut().rfind(|item| is_free(item))?;
        let area = text.area(setup);
        let top = Area { height: area.height / 2, ..area };
        if top.height < LEAST_ROWS {
            return None;
        }
        // Fitted letters take every row of a taller area, and would touch.
        let headline = Area { height: top.height - usize::from(top.height > 8), ..top };
        text.place = Place::following(headline, setup.extent());
        let origin = (area.origin.0, top.bottom());
        Some(Place::following(
            Area { origin, height: area.height - top.height, ..area },
            setup.extent(),
        ))
    }

    /// It goes in a free strip or, failing that, on the left of the texts.
    fn make_room_for_picture(&mut self, picture: &mut Item, setup: &Setup) {
        let display = setup.extent();
        let (Some(taken), Some(outline)) = (self.taken(setup), picture.outline(setup)) else {
            return;
        };
        let [right, left, ..] = free_strips(taken, display);
        let only_texts = self.contents().all(is_free_text);
        let x = if left.width >= outline.width {
            0
        } else if right.width >= outline.width {
            right.origin.0
        } else if only_texts && outline.width + 1 + LEAST_COLUMNS <= display.width {
            let [beside, ..] = free_strips(Area { origin: (0, 0), ..outline }, display);
            self.confine_texts(beside, setup, &|_| true);
            0
        } else {
            return;
        };
        picture.trim(setup);
        picture.place = Place::fixed(Area { origin: (x, outline.origin.1), ..outline });
    }

    /// A drawing's outline has gone from `before` to `now`. If it is a logo, the texts that it has
    /// reached give way. One that lay over it already was put there on purpose.
    pub fn make_room_for_drawn(&mut self, before: Option<Area>, now: Area, setup: &Setup) {
        let display = setup.extent();
        let before = before.filter(|&outline| beside_logo(outline, display).is_some());
        let is_reached =
            |text: Area| text.overlaps(now) && !before.is_some_and(|logo| text.overlaps(logo));
        if let Some(beside) = beside_logo(now, display) {
            self.confine_texts(beside, setup, &is_reached);
        }
    }

    /// Narrows the texts that are in the way to the columns of `strip`.
    fn confine_texts(&mut self, strip: Area, setup: &Setup, is_in_the_way: &dyn Fn(Area) -> bool) {
        for item in self.items.iter_mut().filter(|item| is_free_text(item)) {
            let area = item.area(setup);
            let x = area.origin.0.max(strip.origin.0);
            let width = area.right().min(strip.right()) - x;
            if is_in_the_way(area) && (1..area.width as isize).contains(&width) {
                let narrowed = Area { origin: (x, area.origin.1), width: width as usize, ..area };
                let margin = item.place.margin;
                item.place = Place { margin, ..Place::following(narrowed, setup.extent()) };
            }
        }
    }
}

fn is_free_text(item: &Item) -> bool {
    item.text().is_some() && !item.hidden && !item.locked
}

/// The room beside a drawing that keeps to one half of the display, and is more than a dot or a rule.
fn beside_logo(outline: Area, display: Extent) -> Option<Area> {
    let [right, left, ..] = free_strips(outline, display);
    let wider = if right.width >= left.width { right } else { left };
    let is_logo = outline.height >= LEAST_LOGO_ROWS && wider.width + 2 >= display.width / 2;
    Some(wider).filter(|&strip| is_logo && holds_text(strip))
}

fn holds_text(area: Area) -> bool {
    area.width >= LEAST_COLUMNS && area.height >= LEAST_ROWS
}

/// To the right, to the left, below and above. Side by side, a dark column is kept between.
fn free_strips(taken: Area, display: Extent) -> [Area; 4] {
    let whole = Area::whole(display);
    [
        Area { origin: (taken.right() + 1, 0), ..whole },
        Area { width: (taken.origin.0 - 1).max(0) as usize, ..whole },
        Area { origin: (0, taken.bottom()), ..whole },
        Area { height: taken.origin.1.max(0) as usize, ..whole },
    ]
    .map(|strip| strip.within(display))
}

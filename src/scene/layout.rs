//! Where a new item goes, so that it covers nothing that is already there.

use super::{Item, Place, Scene};
use crate::device::{Family, Setup};
use crate::frame::{Area, Extent};

/// The smallest built-in font needs as much.
const LEAST_ROWS: usize = 5;
const LEAST_COLUMNS: usize = 8;

impl Scene {
    /// Puts an item on top, beside the others where there is room or room can be made. Returns its
    /// index.
    pub fn add_beside(&mut self, mut item: Item, setup: &Setup) -> usize {
        if setup.device.family == Family::Matrix {
            if item.text().is_some() {
                item.place = self.make_room_for_text(setup);
            } else {
                self.make_room_for_picture(&mut item, setup);
            }
        }
        self.items.push(item);
        self.items.len() - 1
    }

    fn taken(&self, setup: &Setup) -> Option<Area> {
        self.visible().filter_map(|item| item.outline(setup)).reduce(Area::union)
    }

    fn make_room_for_text(&mut self, setup: &Setup) -> Place {
        let display = setup.extent();
        self.move_lone_logo_aside(setup);
        let Some(taken) = self.taken(setup) else { return Place::WHOLE };
        let free = free_strips(taken, display).into_iter().filter(|&strip| holds_text(strip));
        // Of two that are as large, the first is the last that `max_by_key` sees.
        match free.rev().max_by_key(|strip| strip.width * strip.height) {
            Some(strip) => Place::following(strip, display),
            None => self.halve_a_text(setup).unwrap_or(Place::WHOLE),
        }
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

    /// The last text keeps the top half of its area, as a headline. Returns the other half.
    fn halve_a_text(&mut self, setup: &Setup) -> Option<Place> {
        let is_free_text = |item: &&mut Item| item.text().is_some() && !item.hidden && !item.locked;
        let text = self.items.iter_mut().rfind(is_free_text)?;
        let area = text.area(setup);
        let top = Area { height: area.height / 2, ..area };
        if top.height < LEAST_ROWS {
            return None;
        }
        text.place = Place::following(top, setup.extent());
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
        let only_texts = self.visible().all(|item| item.text().is_some() && !item.locked);
        let x = if left.width >= outline.width {
            0
        } else if right.width >= outline.width {
            right.origin.0
        } else if only_texts && outline.width + 1 + LEAST_COLUMNS <= display.width {
            self.push_texts_right_of(outline.width as isize + 1, setup);
            0
        } else {
            return;
        };
        picture.trim(setup);
        picture.place = Place::fixed(Area { origin: (x, outline.origin.1), ..outline });
    }

    fn push_texts_right_of(&mut self, x: isize, setup: &Setup) {
        for item in self.items.iter_mut().filter(|item| !item.hidden) {
            let area = item.area(setup);
            let width = area.right() - x;
            if area.origin.0 < x && width > 0 {
                let narrowed = Area { origin: (x, area.origin.1), width: width as usize, ..area };
                item.place = Place::following(narrowed, setup.extent());
            }
        }
    }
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

//! The stack of items in the current scene.

use std::mem::discriminant;

use super::{EditError, Editor, Outcome};
use crate::condition::When;
use crate::device::Family;
use crate::frame::{Area, Offset};
use crate::scene::{Content, Item, Place, Style, Text};

/// Those with no index are of the selected item.
#[derive(Debug, Clone, PartialEq)]
pub enum ItemEdit {
    AddText,
    AddDrawing,
    /// A copy just above it, which shows when it does not.
    AddOtherwise,
    Delete,
    /// Up the stack, or down it.
    Raise(isize),
    Hide(usize, bool),
    Lock(usize, bool),
    Blink(Option<u32>),
    When(When),
    Place(Area),
    Move(Offset),
    /// Moves its right and bottom edges.
    Resize(Offset),
}

impl Editor {
    pub fn item_index(&self) -> usize {
        self.state.item
    }

    pub fn item(&self) -> &Item {
        &self.scene().items[self.state.item]
    }

    /// Every edit of an item comes through here, so none reaches one that is locked.
    pub(super) fn item_mut(&mut self) -> Result<&mut Item, EditError> {
        let index = self.state.item;
        Some(&mut self.scene_mut().items[index])
            .filter(|item| !item.locked)
            .ok_or(EditError::Locked)
    }

    pub(super) fn select_item(&mut self, index: usize) {
        self.state.item = index.min(self.scene().items.len() - 1);
        self.state.selection = None;
        self.select_frame(0);
    }

    pub(super) fn new_text(&self) -> Item {
        Item::new(Content::Text(Text::new("", Style::fitted(self.document().setup.device.family))))
    }

    /// Beside what the scene has, or in place of an example or a blank.
    pub(super) fn add_item(&mut self, item: Item) {
        let setup = self.document().setup.clone();
        if self.document().is_disposable() || self.scene().is_blank() {
            self.scene_mut().items.clear();
        }
        let index = self.scene_mut().add_beside(item, &setup);
        self.select_item(index);
    }

    pub(super) fn add_other_item(&mut self, item: Item) -> Outcome {
        if item.problem(&self.document().setup).is_some() {
            return Err(EditError::UnsuitableItem.into());
        }
        self.add_item(item);
        self.letter()
    }

    pub(super) fn set_item(&mut self, item: &Item) -> Outcome {
        if discriminant(&item.content) != discriminant(&self.item().content) {
            return Err(EditError::OtherKind.into());
        }
        item.check_limits()?;
        self.edit_fields(&|selected| selected.clone_from(item))
    }

    /// The selected drawing's outline, where there is a text that it could run into.
    pub(super) fn outline_among_texts(&self) -> Option<Area> {
        let setup = &self.document().setup;
        let has_text = self.scene().visible().any(|item| item.text().is_some());
        (has_text && setup.device.family == Family::Matrix).then(|| self.item().outline(setup))?
    }

    /// `before` is what [`Self::outline_among_texts`] gave before the drawing was changed.
    pub(super) fn make_room_for_drawn(&mut self, before: Option<Area>) {
        let setup = self.document().setup.clone();
        if let Some(now) = self.outline_among_texts() {
            self.scene_mut().make_room_for_drawn(before, now, &setup);
        }
    }

    pub(super) fn add_drawing(&mut self) {
        let blank = self.blank_scene().items;
        self.scene_mut().items.extend(blank);
        self.select_item(usize::MAX);
    }

    pub(super) fn edit_item(&mut self, edit: ItemEdit) -> Outcome {
        let selected = self.state.item;
        match edit {
            ItemEdit::AddText if self.document().setup.device.family == Family::Bar => {
                return Err(EditError::TextOnBar.into());
            }
            ItemEdit::AddText => self.add_item(self.new_text()),
            ItemEdit::AddDrawing => self.add_drawing(),
            ItemEdit::AddOtherwise => {
                let copy = Item { when: When::otherwise(), locked: false, ..self.item().clone() };
                self.scene_mut().items.insert(selected + 1, copy);
                self.select_item(selected + 1);
            }
            ItemEdit::Delete => self.delete_item()?,
            ItemEdit::Raise(by) => {
                let items = &mut self.scene_mut().items;
                let to = selected.saturating_add_signed(by).min(items.len() - 1);
                let item = items.remove(selected);
                items.insert(to, item);
                self.state.item = to;
            }
            ItemEdit::Hide(index, hidden) => {
                self.scene_mut().items.get_mut(index).ok_or(EditError::NoSuchItem)?.hidden = hidden;
                self.mind_border();
            }
            ItemEdit::Lock(index, locked) => {
                self.scene_mut().items.get_mut(index).ok_or(EditError::NoSuchItem)?.locked = locked
            }
            ItemEdit::Blink(ms) => self.item_mut()?.blink_ms = ms,
            ItemEdit::When(when) => self.item_mut()?.when = when,
            ItemEdit::Place(area) => self.place_item(area)?,
            ItemEdit::Move(by) => self.place_item(self.moved(self.movable_outline()?, by))?,
            ItemEdit::Resize((across, down)) => {
                let area = self.movable_outline()?;
                let width = area.width.saturating_add_signed(across * self.stride() as isize);
                self.place_item(Area {
                    width,
                    height: area.height.saturating_add_signed(down),
                    ..area
                })?;
            }
        }
        Ok(self.document().check_limits()?)
    }

    /// Deleting the only item leaves a dark drawing.
    pub(super) fn delete_item(&mut self) -> Outcome {
        self.item_mut()?;
        let index = self.state.item;
        self.scene_mut().items.remove(index);
        if self.scene().items.is_empty() {
            self.add_drawing();
        }
        self.select_item(index.saturating_sub(1));
        self.mind_border();
        Ok(())
    }

    fn mind_border(&mut self) {
        let setup = self.document().setup.clone();
        self.scene_mut().mind_border(&setup);
    }

    fn stride(&self) -> usize {
        self.document().setup.device.family.stride()
    }

    /// The selected item's box, or why it cannot be moved.
    pub fn movable_outline(&self) -> Result<Area, EditError> {
        let setup = &self.document().setup;
        let item = self.item();
        if item.locked {
            Err(EditError::Locked)
        } else if item.text().is_none() && setup.device.family != Family::Matrix {
            Err(EditError::FixedDrawing)
        } else {
            item.outline(setup).ok_or(EditError::NothingDrawn)
        }
    }

    /// It stops at the display's edges.
    pub(super) fn moved(&self, area: Area, (across, down): Offset) -> Area {
        let display = self.extent();
        let last = |room: usize, length: usize| room.saturating_sub(length) as isize;
        let x = (area.origin.0 + across * self.stride() as isize)
            .clamp(0, last(display.width, area.width));
        let y = (area.origin.1 + down).clamp(0, last(display.height, area.height));
        Area { origin: (x, y), ..area }
    }

    /// Takes as much of `wanted` as the display has, in whole digits on digits.
    pub(super) fn place_item(&mut self, wanted: Area) -> Outcome {
        if self.movable_outline()? == wanted {
            return Ok(());
        }
        let setup = self.document().setup.clone();
        let display = setup.extent();
        let stride = self.stride();
        let x =
            wanted.origin.0.clamp(0, (display.width - stride) as isize) as usize / stride * stride;
        let width = (wanted.width / stride).max(1) * stride;
        let area = if setup.device.family == Family::Matrix {
            let y = wanted.origin.1.clamp(0, display.height as isize - 1);
            Area { origin: (x as isize, y), width, height: wanted.height.max(1) }
        } else {
            Area { origin: (x as isize, 0), width, height: display.height }
        };
        let item = self.item_mut()?;
        item.trim(&setup);
        item.place = match item.frames() {
            Some(_) => Place::fixed(area.within(display)),
            None => Place::following(area.within(display), display),
        };
        self.state.selection = None;
        Ok(())
    }
}

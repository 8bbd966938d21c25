//! Long lists keep only the items near the scrolled-to place in the page.

use std::ops::Range;

use leptos::html::Div;
use leptos::prelude::*;

use crate::ui::browser::{px, use_size};

/// Browsers cap an element's size. Past this one, scrolling moves faster than a pixel for a pixel.
const LONGEST_PX: f64 = 8_000_000.0;

/// With shorter frames, a list that kept up with playback would be a blur, and would slow it.
pub const FASTEST_FOLLOWED_MS: u32 = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Across,
    Down,
}

/// Give `node` to the scrolling element, and call `on_scroll` from it.
#[derive(Clone, Copy)]
pub struct ScrollWindow {
    pub node: NodeRef<Div>,
    pub visible: Memo<Range<usize>>,
    /// How much of the list fits, in pixels.
    pub span: Memo<f64>,
    axis: Axis,
    item_px: f64,
    count: Signal<usize>,
    scrolled: RwSignal<f64>,
}

impl ScrollWindow {
    pub fn new(axis: Axis, item_px: f64, margin_items: usize, count: Signal<usize>) -> Self {
        let node = NodeRef::new();
        let scrolled = RwSignal::new(0.0);
        let size = use_size(node);
        let span =
            Memo::new(
                move |_| if axis == Axis::Across { size.get().width } else { size.get().height },
            );
        let visible = Memo::new(move |_| {
            let start = scrolled.get() * speed(count.get() as f64 * item_px, span.get());
            let end =
                (((start + span.get()) / item_px) as usize + 1 + margin_items).min(count.get());
            ((start / item_px) as usize).saturating_sub(margin_items).min(end)..end
        });
        Self { node, visible, axis, item_px, count, scrolled, span }
    }

    pub fn on_scroll(self) {
        if let Some(node) = self.node.get_untracked() {
            self.scrolled.set(if self.axis == Axis::Across {
                node.scroll_left()
            } else {
                node.scroll_top()
            });
        }
    }

    /// The length of the whole list, as CSS.
    pub fn length(self) -> String {
        px((self.count.get() as f64 * self.item_px).min(LONGEST_PX))
    }

    /// Where an item starts, as CSS.
    pub fn offset(self, index: usize) -> String {
        let speed = speed(self.count.get() as f64 * self.item_px, self.span.get());
        let skipped = if speed > 1.0 { self.scrolled.get() * (speed - 1.0) } else { 0.0 };
        px(index as f64 * self.item_px - skipped)
    }

    /// Scrolls no further than it takes to show the item.
    pub fn reveal(self, index: usize) {
        let start = index as f64 * self.item_px;
        self.scroll(|now| now.max(start + self.item_px - self.span.get_untracked()).min(start));
    }

    /// Makes the item the first in view.
    pub fn scroll_to(self, index: usize) {
        self.scroll(|_| index as f64 * self.item_px);
    }

    /// `to` takes and gives the place in the list at which the view starts.
    fn scroll(self, to: impl FnOnce(f64) -> f64) {
        let Some(node) = self.node.try_get_untracked().flatten() else { return };
        let speed =
            speed(self.count.get_untracked() as f64 * self.item_px, self.span.get_untracked());
        let now = self.scrolled.get_untracked() * speed;
        let wanted = to(now);
        if wanted == now {
            return;
        }
        match self.axis {
            Axis::Across => node.set_scroll_left(wanted / speed),
            Axis::Down => node.set_scroll_top(wanted / speed),
        }
        self.on_scroll();
    }
}

fn speed(length: f64, span: f64) -> f64 {
    ((length - span) / (LONGEST_PX - span)).max(1.0)
}

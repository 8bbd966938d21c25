//! Where an item lies on the display.

use serde::{Deserialize, Serialize};

use crate::frame::{Area, Extent};

/// A side with no length reaches the display's edge, and follows it when panels are added.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub x: usize,
    pub y: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub width: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub height: Option<usize>,
}

impl Place {
    pub const WHOLE: Self = Self { x: 0, y: 0, width: None, height: None };

    pub fn fixed(Area { origin: (x, y), width, height }: Area) -> Self {
        Self {
            x: x.max(0) as usize,
            y: y.max(0) as usize,
            width: Some(width),
            height: Some(height),
        }
    }

    /// The sides that touch the display's far edges will follow them.
    pub fn following(area: Area, display: Extent) -> Self {
        let Self { x, y, width, height } = Self::fixed(area);
        let width = width.filter(|width| x + width != display.width);
        let height = height.filter(|height| y + height != display.height);
        Self { x, y, width, height }
    }

    /// It may reach past a display that has shrunk.
    pub fn on(self, display: Extent) -> Area {
        Area {
            origin: (self.x as isize, self.y as isize),
            width: self.width.unwrap_or(display.width.saturating_sub(self.x)),
            height: self.height.unwrap_or(display.height.saturating_sub(self.y)),
        }
    }
}

//! The JSON that WLED takes and gives.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::{ImportError, PictureError, Result, json};
use crate::device::{self, Setup};
use crate::frame::{Extent, Ink};
use crate::limits::{MAX_HEIGHT, MAX_WIDTH};

#[derive(Deserialize)]
struct Command {
    seg: Option<Segments>,
    /// Some editors store only a segment's list.
    #[serde(default)]
    i: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Segments {
    Several(Vec<Segment>),
    One(Segment),
}

#[derive(Deserialize)]
struct Segment {
    #[serde(default)]
    i: Vec<Entry>,
}

/// Before a colour, one number is its LED, and a second the end of its run.
#[derive(Deserialize)]
#[serde(untagged)]
enum Entry {
    Index(usize),
    Hex(String),
    Parts(Vec<u8>),
}

#[derive(Deserialize)]
struct Ledmap {
    width: Option<usize>,
    /// Below 0 for a hole.
    map: Vec<i32>,
}

/// The display with this `ledmap.json` as its layout. Without a width, it is the display's if that fits, or one row.
pub fn with_ledmap(text: &str, setup: &Setup) -> Result<Setup> {
    let Ledmap { width, map } = json::read(text, "this ledmap")?;
    let mut seen = BTreeSet::new();
    if let Some(&twice) = map.iter().find(|&&led| led >= 0 && !seen.insert(led)) {
        return Err(ImportError::LedTwice(twice));
    }
    let is_strip = setup.settings.texts().any(|(setting, _)| setting.key == "map");
    let strip =
        if is_strip { setup.clone() } else { Setup::new(&device::WS2812).on(setup.controller) };
    let Extent { width: own, height, .. } = setup.extent();
    let width =
        width.unwrap_or(if is_strip && own * height == map.len() { own } else { map.len() });
    let places = Vec::from_iter(
        map.iter().map(|&led| (led >= 0).then(|| u16::try_from(led).unwrap_or(u16::MAX))),
    );
    let settings = device::map_settings(&places, width);
    strip
        .with(&settings.each_ref().map(|(key, text)| (*key, text.as_str())))
        .map_err(ImportError::Ledmap)
}

/// By the keys at its top.
pub fn has_pixels(text: &str) -> bool {
    let has_segments = json::keys(text).any(|key| key == (1, "seg"));
    json::keys(text).any(|(depth, key)| key == "i" && (has_segments || depth == 1))
}

/// What else of WLED's it is, and what to do.
pub fn other_kind(text: &str) -> Option<ImportError> {
    let has = |depth, key| json::keys(text).any(|found| found == (depth, key));
    let effects = "ledwire cannot play its effects";
    let (what, advice) = match () {
        () if has(1, "seg") => ("a command for WLED that sets no single LEDs", effects),
        () if has(1, "0") && (has(2, "seg") || has(2, "n")) => {
            ("WLED's presets", "for one that holds a picture, paste only its API command")
        }
        () if has(1, "hw") && has(1, "vid") => {
            ("WLED's settings", "give the display's size and wiring in ledwire's own")
        }
        () if has(1, "palette") => ("a palette for WLED", effects),
        () if has(1, "nodes") && has(1, "pattern") => {
            ("a project of WLED Designer", "ledwire reads only the commands that WLED itself takes")
        }
        () => return None,
    };
    Some(ImportError::Foreign { what, advice })
}

/// Each LED's colour as 0xRRGGBB. A large picture comes as several commands, one after another.
pub fn pixels(text: &str) -> Result<Vec<u64>> {
    let mut colors = Vec::new();
    for command in json::read_each::<Command>(text, "this command for WLED") {
        let Command { seg, i } = command?;
        let segments = match seg {
            None => vec![Segment { i }],
            Some(Segments::One(only)) => vec![only],
            Some(Segments::Several(all)) => all,
        };
        let mut painted = segments.into_iter().filter(|segment| !segment.i.is_empty());
        paint(&mut colors, painted.next().map(|first| first.i).unwrap_or_default())?;
        if painted.next().is_some() {
            return Err(ImportError::Foreign {
                what: "a picture for several of WLED's segments",
                advice: "keep only one of them",
            });
        }
    }
    Ok(colors)
}

fn paint(colors: &mut Vec<u64>, entries: Vec<Entry>) -> Result<()> {
    let unexpected =
        |text, expected| ImportError::from(PictureError::Unexpected { text, expected });
    let (mut next, mut indices) = (0, Vec::new());
    for entry in entries {
        let ink = match entry {
            Entry::Index(index) => {
                indices.push(index);
                continue;
            }
            // A fourth part is the white LED's.
            Entry::Hex(hex) => hex
                .get(..6)
                .filter(|_| matches!(hex.len(), 6 | 8))
                .and_then(Ink::from_hex)
                .ok_or_else(|| unexpected(hex, "a colour"))?,
            Entry::Parts(parts) => match parts[..] {
                [red, green, blue] | [red, green, blue, _] => Ink([red, green, blue]),
                _ => return Err(unexpected(format!("{parts:?}"), "a colour")),
            },
        };
        let start = indices.first().copied().unwrap_or(next);
        next = indices.get(1).copied().unwrap_or(0).max(start.saturating_add(1));
        if next > MAX_WIDTH * MAX_HEIGHT {
            return Err(unexpected(next.to_string(), "the number of an LED"));
        }
        colors.resize(colors.len().max(next), 0);
        colors[start..next].fill(ink.rgb888().into());
        indices.clear();
    }
    Ok(())
}

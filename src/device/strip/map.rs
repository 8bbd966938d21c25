//! A chain in any shape: for each place, row by row, which LED of the chain is there.
//! It is written as `0-7,_3,15-8`, where `_3` is three places with no LED.

use super::layout::MOST_LEDS;
use crate::device::{Choice, Typed, Word};
use crate::limits::{MAX_HEIGHT, MAX_WIDTH};

static FORM: Word = Word {
    usual: &[Choice { value: "", label: "None" }],
    is_valid: |text| read(text).is_some(),
    expected: "the number of the LED at each place, each once and below 4,096, such as 0-7,_3,15-8 with _3 for three holes",
};

pub const MAP: Typed<()> = Typed::word("map", "Map", &FORM);

pub type Places = Vec<Option<u16>>;

pub fn read(text: &str) -> Option<Places> {
    let (mut places, mut is_used) = (Vec::new(), vec![false; MOST_LEDS]);
    for run in text.split(',').filter(|_| !text.is_empty()) {
        if let Some(count) = run.strip_prefix('_') {
            let end = places.len().checked_add(count.parse().ok()?)?;
            places.resize(Some(end).filter(|&end| end <= MAX_WIDTH * MAX_HEIGHT)?, None);
            continue;
        }
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        let [first, last]: [u16; 2] = [first.parse().ok()?, last.parse().ok()?];
        for step in 0..=first.abs_diff(last) {
            let led = if first < last { first + step } else { first - step };
            if std::mem::replace(is_used.get_mut(usize::from(led))?, true) {
                return None;
            }
            places.push(Some(led));
        }
    }
    (text.is_empty() || is_used.contains(&true)).then_some(places)
}

/// The settings that give a strip this shape.
pub fn map_settings(places: &[Option<u16>], width: usize) -> [(&'static str, String); 4] {
    let follows = |one: &Option<u16>, next: &Option<u16>| match one.zip(*next) {
        Some((one, next)) => one.abs_diff(next) == 1,
        None => one == next,
    };
    let runs = places.chunk_by(follows).map(|run| match (run[0], run[run.len() - 1]) {
        (Some(only), _) if run.len() == 1 => only.to_string(),
        (Some(first), Some(last)) if usize::from(first.abs_diff(last)) + 1 == run.len() => {
            format!("{first}-{last}")
        }
        (None, _) => format!("_{}", run.len()),
        // It has an LED twice, which reading it will refuse.
        _ => Vec::from_iter(run.iter().flatten().map(u16::to_string)).join(","),
    });
    let height = places.len().div_ceil(width.max(1));
    [
        ("map", Vec::from_iter(runs).join(",")),
        ("width", width.to_string()),
        ("height", height.to_string()),
        ("tiles", "1x1".to_owned()),
    ]
}

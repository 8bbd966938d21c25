//! Time zones, each with the one rule that it keeps today.

use ledwire_runtime::summer::{Change, Summer};

use super::Time;
use crate::wording::quoted;

/// On each line a rule, and the zones that keep it.
const LINES: &str = include_str!("zones.txt");

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Zone {
    /// As IANA has it, or a rule.
    pub name: String,
    /// How many seconds its winter time is ahead of Greenwich's.
    east: i32,
    pub summer: Option<Summer>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ZoneError {
    #[error(
        "there is no time zone {}; expected such as Europe/Paris, or a rule such as CET-1CEST,M3.5.0,M10.5.0/3",
        quoted(.0)
    )]
    Unknown(String),
    #[error(
        "the clocks of {0} keep to no fixed rule in the coming years, so a board cannot follow them; name no zone, and set the clock when they do"
    )]
    Irregular(String),
}

impl Zone {
    /// Each zone's name and rule.
    pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
        let lines = LINES.lines().filter_map(|line| line.split_once(' '));
        lines.flat_map(|(rule, names)| names.split(' ').map(move |name| (name, rule)))
    }

    /// By its name in any case, by its city alone, or by a rule as POSIX's `TZ` has it.
    pub fn named(given: &str) -> Result<Self, ZoneError> {
        let wanted = given.trim().replace(' ', "_");
        let by = |part: fn(&str) -> Option<&str>| {
            Self::all()
                .find(|(name, _)| part(name).is_some_and(|own| own.eq_ignore_ascii_case(&wanted)))
        };
        // To POSIX, UTC+2 is two hours west. Nobody who types that means it.
        let own_rule = || wanted.contains(',').then_some((&*wanted, &*wanted));
        match by(|name| Some(name)).or_else(|| by(|name| name.rsplit('/').next())).or_else(own_rule)
        {
            Some((name, "?")) => Err(ZoneError::Irregular(name.to_owned())),
            found => found
                .and_then(|(name, rule)| Self::of_rule(name, rule))
                .ok_or_else(|| ZoneError::Unknown(given.to_owned())),
        }
    }

    pub(super) fn of_rule(name: &str, rule: &str) -> Option<Self> {
        let mut parts = rule.split(',');
        let (west, rest) = offset_after_name(parts.next()?)?;
        let west = west?;
        let mut zone = Self { name: name.to_owned(), east: -west, summer: None };
        let (Some(start), Some(end), None) = (parts.next(), parts.next(), parts.next()) else {
            return (rest.is_empty() && !rule.contains(',')).then_some(zone);
        };
        let (other, "") = offset_after_name(rest)? else { return None };
        let other = other.unwrap_or(west - 3600);
        // Ireland's standard time is its summer time.
        let winter = west.max(other);
        let mut changes = [change(start, west - winter)?, change(end, other - winter)?];
        let is_in_order = changes[0].month < changes[1].month;
        changes.rotate_left(usize::from(!is_in_order));
        let shift = Some((west - other).abs()).filter(|shift| (1..=7200).contains(shift))?;
        zone.east = -winter;
        zone.summer = Some(Summer { shift, is_southern: is_in_order != (other < west), changes });
        Some(zone)
    }

    pub fn time_at(&self, seconds_since_1970: i64) -> Time {
        let in_winter = Time::since_1970(seconds_since_1970 + i64::from(self.east));
        let summer = self.summer.filter(|summer| summer.is_on(in_winter.day, in_winter.seconds));
        in_winter.later(summer.map_or(0, |summer| summer.shift).into())
    }
}

/// From such as `CET-1CEST` or `<+1030>-10:30`: the seconds, if there are any, and what follows.
fn offset_after_name(text: &str) -> Option<(Option<i32>, &str)> {
    let rest = match text.strip_prefix('<') {
        Some(inside) => inside.split_once('>').filter(|(name, _)| is_bracketed_name(name))?.1,
        None => text.trim_start_matches(|letter: char| letter.is_ascii_alphabetic()),
    };
    let end = rest.find(|letter: char| !"+-:0123456789".contains(letter)).unwrap_or(rest.len());
    let offset = if end > 0 { Some(seconds(&rest[..end])?) } else { None };
    (rest.len() + 3 <= text.len()).then(|| (offset, &rest[end..]))
}

fn is_bracketed_name(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-".contains(&byte))
}

/// From hours, with a sign and minutes if need be.
fn seconds(text: &str) -> Option<i32> {
    let size = match super::numbers(text.strip_prefix(['+', '-']).unwrap_or(text), ':')?[..] {
        [hours @ ..168] => 3600 * hours,
        [hours @ ..168, minutes @ ..60] => 3600 * hours + 60 * minutes,
        _ => return None,
    };
    Some(if text.starts_with('-') { -size } else { size })
}

/// From such as `M10.5.0/3`: month, week and weekday, and a time. `to_winter` turns that to winter time.
fn change(text: &str, to_winter: i32) -> Option<Change> {
    let (date, time) = text.strip_prefix('M')?.split_once('/').unwrap_or((&text[1..], "2"));
    let [month @ 1..=12, week @ 1..=5, from_sunday @ 0..=6] = super::numbers(date, '.')?[..] else {
        return None;
    };
    // The fifth week is the last.
    let (month, days) = if week == 5 { (month + 1, -7) } else { (month, 7 * (week - 1)) };
    let weekday = (from_sunday as u8 + 6) % 7;
    Some(Change {
        month: month as u8,
        days: days as i8,
        weekday,
        seconds: seconds(time)? + to_winter,
    })
}

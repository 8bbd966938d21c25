//! The Gregorian calendar. A day is counted from Monday, 1 January 1900, and a date is such as 20271225.
#![cfg(feature = "dates")]

/// A month or a day that is too large reaches into the next year or month.
pub fn day_of(year: i32, month: i32, day: i32) -> i32 {
    // With March first, the leap day ends the year.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 693_902
}

pub fn date_of(day: i32) -> i32 {
    let (mut year, mut month) = (1899 + day / 366, 12);
    while day_of(year + 1, 1, 1) <= day {
        year += 1;
    }
    while day_of(year, month, 1) > day {
        month -= 1;
    }
    10_000 * year + 100 * month + day - day_of(year, month, 0)
}

/// `None` for a date that the calendar lacks, or outside the years 1900 to 9999.
pub fn checked_day(year: i32, month: i32, day: i32) -> Option<i32> {
    let is_near = (1900..=9999).contains(&year) && (1..=12).contains(&month);
    let is_there = is_near && day > 0 && day <= day_of(year, month + 1, 0) - day_of(year, month, 0);
    is_there.then(|| day_of(year, month, day))
}

/// It stops at 0. A date with no year comes round again.
#[cfg(feature = "days-left")]
pub fn days_left(today: i32, date: i32) -> i32 {
    let left = |year| day_of(year, date / 100 % 100, date % 100) - today;
    let now = date_of(today);
    match date / 10_000 {
        0 => left(now / 10_000 + i32::from(now % 10_000 > date)),
        year => left(year).max(0),
    }
}

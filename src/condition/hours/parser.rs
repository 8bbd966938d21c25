//! Reads opening hours. A rule is dates, weekdays, times and "off", in that order, and may lack any.

use super::{Hours, Rule, Weekdays};
use crate::calendar::{Names, SECONDS_A_DAY, checked_day, is_yearly_date};
use crate::condition::error::Mistake;
use crate::condition::reader::{Read, Reader};

const TO: &[&str] = &["-", "–"];
const UNKNOWABLE: [(&[&str], &str); 4] = [
    (&["PH", "SH"], "holidays"),
    (&["sunrise", "sunset", "dawn", "dusk"], "when the sun rises or sets"),
    (&["easter"], "when Easter is"),
    (&["week"], "the numbers of weeks"),
];

impl Hours {
    pub(in crate::condition) fn read(mut reader: Reader) -> Read<Self> {
        let mut hours = Self { written: reader.rest().trim_end().to_owned(), rules: Vec::new() };
        let mut is_added = false;
        loop {
            let start = reader;
            let rule = Rule { is_added, ..rule(&mut reader)? };
            let has_days = !rule.dates.is_empty() || !rule.weekdays.is_empty();
            // Implementations differ on what such a rule replaces.
            if !has_days && !rule.is_off && !hours.rules.is_empty() {
                return start.fail(Mistake::NoDays);
            }
            // Otherwise "Dec 25, Su off" would open on Christmas Day.
            is_added = (rule.is_off || !rule.times.is_empty()) && reader.take(&[","]);
            hours.rules.push(rule);
            if !is_added && !reader.take(&[";"]) && !reader.rest().is_empty() {
                return refuse(
                    reader,
                    "times such as 09:00-17:00, \"off\", or \";\" and another rule",
                );
            }
            if reader.rest().is_empty() && !is_added {
                return Ok(hours);
            }
        }
    }
}

fn refuse<T>(reader: Reader, expected: &'static str) -> Read<T> {
    let mut after_comma = reader;
    after_comma.take(&[","]);
    match UNKNOWABLE.iter().find(|(words, _)| { after_comma }.take(words)) {
        Some((_, what)) => after_comma.fail(Mistake::Unknowable(what)),
        None => reader.expected(expected),
    }
}

fn rule(reader: &mut Reader) -> Read<Rule> {
    let start = *reader;
    let mut rule = Rule::default();
    if !reader.take(&["24/7"]) {
        rule.dates = list(reader, dates)?;
        if rule.dates.iter().any(|(first, _)| (*first < 10_000) != (rule.dates[0].0 < 10_000)) {
            return start.fail(Mistake::SomeYears);
        }
        rule.weekdays = list(reader, weekdays)?;
        rule.times = list(reader, times)?;
        rule.is_off = reader.take(&["off", "closed"]);
    }
    if reader.at == start.at {
        return refuse(
            start,
            "days such as Mo-Fr, dates such as Dec 25, or times such as 09:00-17:00",
        );
    }
    _ = rule.is_off || reader.take(&["open"]);
    start.rest()[..reader.at - start.at].trim_end().clone_into(&mut rule.written);
    Ok(rule)
}

/// Parted by commas, and perhaps ended by a colon. `one` gets the one before, and takes nothing
/// unless one of its kind comes next.
fn list<T>(
    reader: &mut Reader,
    one: fn(&mut Reader, Option<&T>) -> Read<Option<T>>,
) -> Read<Vec<T>> {
    let (mut all, mut ahead) = (Vec::new(), *reader);
    while let Some(next) = one(&mut ahead, all.last())? {
        all.push(next);
        *reader = ahead;
        if !ahead.take(&[","]) {
            reader.take(&[":"]);
            break;
        }
    }
    Ok(all)
}

fn name(reader: &mut Reader, names: Names) -> Option<i32> {
    let word = reader.peek(char::is_alphabetic);
    let index = names.position(word)?;
    reader.skip(word.len());
    Some(index as i32)
}

/// One with so many figures, unless it is the start of a time.
fn number(reader: &mut Reader, lengths: [usize; 2]) -> Option<i32> {
    let figures = reader.peek(|one| one.is_ascii_digit());
    let after = reader.rest()[figures.len()..].strip_prefix(':');
    let is_time = after.is_some_and(|after| after.starts_with(|one: char| one.is_ascii_digit()));
    let number = figures.parse().ok().filter(|_| lengths.contains(&figures.len()) && !is_time)?;
    reader.skip(figures.len());
    Some(number)
}

/// A year, a month and a day, each if it is there.
fn date(reader: &mut Reader) -> [Option<i32>; 3] {
    let year = number(reader, [4, 4]);
    let month = name(reader, Names::Months).map(|index| index + 1);
    let day = if year.is_some() && month.is_none() { None } else { number(reader, [1, 2]) };
    [year, month, day]
}

fn dates(reader: &mut Reader, before: Option<&(i32, i32)>) -> Read<Option<(i32, i32)>> {
    let start = *reader;
    let first = match (date(reader), before) {
        // As in "Dec 25,26".
        ([None, None, day @ Some(_)], Some((_, last))) => {
            [Some(last / 10_000).filter(|&year| year > 0), Some(last / 100 % 100), day]
        }
        ([None, None, _], _) => {
            *reader = start;
            return Ok(None);
        }
        (first, _) => first,
    };
    let last = if reader.take(TO) { date(reader) } else { first };
    let last = [last[0].or(first[0]), last[1].or(first[1].filter(|_| last[0].is_none())), last[2]];
    if last.map(|part| part.is_some()) != first.map(|part| part.is_some()) {
        return start.expected("a range such as Dec 24-26, Jun-Aug or 2027 Dec 24-2028 Jan 02");
    }
    let whole = |[year, month, day]: [Option<i32>; 3], (usual_month, usual_day)| {
        let (month, any_day) = (month.unwrap_or(usual_month), day.unwrap_or(1));
        let is_there = year.map_or(is_yearly_date(month, any_day), |year| {
            checked_day(year, month, any_day).is_some()
        });
        let date = 10_000 * year.unwrap_or(0) + 100 * month + day.unwrap_or(usual_day);
        if is_there { Ok(date) } else { start.fail(Mistake::NoSuchDate) }
    };
    let (first, last) = (whole(first, (1, 1))?, whole(last, (12, 31))?);
    // Only a range with no year goes round, and then into another month.
    if first > last && (first >= 10_000 || first / 100 == last / 100) {
        return start.fail(Mistake::Backward);
    }
    Ok(Some((first, last)))
}

fn weekdays(reader: &mut Reader, _: Option<&Weekdays>) -> Read<Option<Weekdays>> {
    let Some(first) = name(reader, Names::Days) else { return Ok(None) };
    let mut days = Weekdays { first, last: first, nth: None };
    if reader.take(TO) {
        days.last =
            name(reader, Names::Days).map_or_else(|| reader.expected("a day such as Fr"), Ok)?;
    } else if reader.take(&["["]) {
        let start = *reader;
        days.nth = if reader.take(&["-1"]) { Some(-1) } else { number(reader, [1, 1]) };
        if !matches!(days.nth, Some(-1 | 1..=5)) || !reader.take(&["]"]) {
            return start.expected("one of [1] to [5], or [-1] for the last of its month");
        }
    }
    Ok(Some(days))
}

fn times(reader: &mut Reader, _: Option<&(i32, i32)>) -> Read<Option<(i32, i32)>> {
    if !reader.rest().starts_with(|one: char| one.is_ascii_digit())
        || number(&mut { *reader }, [4, 4]).is_some()
    {
        return Ok(None);
    }
    let start = time(reader, SECONDS_A_DAY - 60)?;
    if !reader.take(TO) {
        return reader.expected("\"-\" and the time at which it ends");
    }
    let end = time(reader, start + SECONDS_A_DAY)?;
    Ok(Some((start, if end > start { end } else { end + SECONDS_A_DAY })))
}

fn time(reader: &mut Reader, latest: i32) -> Read<i32> {
    let text = reader.peek(|one| one.is_ascii_digit() || one == ':');
    let parts =
        text.split_once(':').filter(|(hours, minutes)| hours.len() <= 2 && minutes.len() == 2);
    match parts.map(|(hours, minutes)| (hours.parse::<i32>(), minutes.parse::<i32>())) {
        Some((Ok(hours), Ok(minutes @ ..60))) if 3600 * hours + 60 * minutes <= latest => {
            reader.skip(text.len());
            Ok(3600 * hours + 60 * minutes)
        }
        _ => refuse(*reader, "a time such as 08:30 or 17:00"),
    }
}

//! Tables of levels, with a row for each sample or each change.

use super::{Capture, MOST_CHANNELS, tick_ns};
use crate::import::{Result, at_line};

const MOST_TITLE_LINES: usize = 32;

/// A capture starts with sigrok's comments, or with a heading that names columns of levels.
pub fn is_capture(text: &str) -> bool {
    let mut rows = table(text).map(|(_, row)| row);
    let (heading, first) = (rows.next().unwrap_or(""), rows.next().unwrap_or(""));
    // Two hex digits are a byte of a listing, but for the channels D0 to DF.
    let is_byte = |cell: &str| {
        cell.len() == 2 && u8::from_str_radix(cell, 16).is_ok() && !cell.starts_with('D')
    };
    let names_channels = is_heading(heading)
        && !cells(heading).any(is_byte)
        && cells(heading).any(|cell| cell.len() > 1);
    let has_levels = cells(first).skip(1).any(|cell| level(cell).is_some());
    text.trim_start_matches('"').starts_with("; CSV")
        || (names_channels && has_levels && !heading.contains("TRUE") && !heading.contains("FALSE"))
}

fn is_heading(row: &str) -> bool {
    cells(row).count() > 1 && cells(row).all(|cell| cell.starts_with(char::is_alphabetic))
}

/// The numbered rows, without titles above a heading of times or a row of units below it.
fn table(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let rows = (1..).zip(text.lines()).filter(|(_, line)| holds_data(line));
    let is_timed_heading = |row: &str| {
        is_heading(row)
            && cells(row).next().is_some_and(|cell| cell.to_ascii_lowercase().starts_with("time"))
    };
    let heading = rows.clone().take(MOST_TITLE_LINES).position(|(_, row)| is_timed_heading(row));
    let is_units = move |index: usize, row: &str| {
        heading.is_some() && index == 1 && cells(row).next() == Some("s")
    };
    (rows.skip(heading.unwrap_or(0)).enumerate())
        .filter(move |&(index, (_, row))| !is_units(index, row))
        .map(|(_, row)| row)
}

fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" | "0.0" => Some(false),
        "1" | "1.0" => Some(true),
        _ => None,
    }
}

fn holds_data(line: &str) -> bool {
    !is_comment(line) && cells(line).any(|cell| !cell.is_empty())
}

fn is_comment(line: &str) -> bool {
    // A spreadsheet quotes a comment that has commas in it.
    let line = line.trim_start().trim_start_matches('"');
    line.starts_with("; ") || line.starts_with("META ") || line.starts_with("sep=")
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    let separator =
        [';', '\t'].into_iter().find(|&separator| line.contains(separator)).unwrap_or(',');
    line.trim_end()
        .trim_end_matches(separator)
        .split(separator)
        .map(|cell| cell.trim().trim_matches('"'))
}

/// A first column of times is in seconds unless it says.
pub fn read(text: &str) -> Result<Capture> {
    let comment = |key: &str| {
        text.lines()
            .take_while(|line| is_comment(line))
            .find_map(|line| Some(line.split_once(key)?.1.split_once(':')?.1))
            .map(|value| value.trim_end_matches(['"', ',', ';', '\t']))
    };
    let tick =
        comment("amplerate").and_then(|rate| tick_ns(rate).or(tick_ns(&format!("{rate}Hz"))));
    let mut rows = table(text).peekable();
    let heading = rows
        .next_if(|(_, row)| row.contains(|c: char| c.is_alphabetic() && c != 'e'))
        .map_or("", |(_, heading)| heading);
    let first = cells(heading).next().unwrap_or("").to_ascii_lowercase();
    let units =
        [("ns", "nano", 1.0), ("us", "micro", 1e3), ("µs", "micro", 1e3), ("ms", "milli", 1e6)];
    let unit = units.iter().find(|(short, long, _)| {
        first.trim_end_matches([']', ')']).ends_with(short) || first.starts_with(long)
    });
    let time_unit = (first.starts_with("time") || first.ends_with("seconds"))
        .then(|| unit.map_or(1e9, |unit| unit.2));
    // sigrok heads every column "logic", and names the channels in a comment.
    let names = comment("Channels")
        .filter(|_| heading.is_empty() || heading.contains("logic"))
        .map(|names| cells(names).collect());
    let names: Vec<&str> =
        names.unwrap_or_else(|| cells(heading).skip(time_unit.iter().len()).collect());
    // Columns of notes or of voltages are passed over.
    let first_row = rows.peek().map_or("", |&(_, row)| row);
    let is_logic = cells(first_row).skip(time_unit.iter().len()).map(|cell| level(cell).is_some());
    let (columns, channels): (Vec<usize>, Vec<String>) =
        (names.into_iter().zip(is_logic).enumerate())
            .filter(|(_, (_, is_logic))| *is_logic)
            .map(|(column, (name, _))| (column, name.to_owned()))
            .take(MOST_CHANNELS)
            .unzip();
    let mut capture =
        Capture { channels, samples: Vec::new(), has_times: time_unit.or(tick).is_some() };
    // sigrok writes a column of zeros where it has no times, beside the sample rate.
    let is_stuck = tick.is_some() && rows.clone().take(2).all(|(_, row)| row.starts_with("0,"));
    for (index, (line, row)) in rows.enumerate() {
        let mut cells = cells(row);
        let stated =
            time_unit.map(|unit| Some(cells.next()?.replace(',', ".").parse::<f64>().ok()? * unit));
        let ns = stated.filter(|_| !is_stuck).unwrap_or(Some(index as f64 * tick.unwrap_or(1.0)));
        let Some(ns) = ns
            .filter(|ns| ns.is_finite() && capture.samples.last().is_none_or(|last| last.0 <= *ns))
        else {
            return at_line(line, "expected a later time in the first column");
        };
        let (mut levels, mut cells) = (0, cells.enumerate());
        for (channel, column) in columns.iter().enumerate() {
            let Some(is_high) =
                cells.find(|(at, _)| at == column).and_then(|(_, cell)| level(cell))
            else {
                return at_line(line, format!("expected 0 or 1 for {}", capture.channels[channel]));
            };
            levels |= u64::from(is_high) << channel;
        }
        capture.record(ns, levels);
    }
    Ok(capture)
}

//! Tables of levels, with a row for each sample or each change.

use std::io::BufRead;

use super::{Capture, Lines, MOST_CHANNELS, tick_ns};
use crate::import::table::Cells;
use crate::import::{Result, at_line};
use crate::wording::quoted;

const MOST_TITLE_LINES: usize = 32;
const MOST_COLUMNS: usize = 1024;
/// Enough to hold the comments, the titles, the heading and some rows.
const HEAD_LINES: usize = 100;

/// A capture starts with sigrok's comments, or with a heading that names columns of levels.
pub fn is_capture(head: &str) -> bool {
    let lines: Vec<_> = head.lines().take(HEAD_LINES).collect();
    let (heading, first) = heading_and_first_row(&lines);
    let [heading, first] =
        [heading, first].map(|line| line.map_or_else(Vec::new, |line| cells(lines[line])));
    // Two hex digits are a byte of a listing, but for the channels D0 to DF.
    let is_byte = |cell: &String| {
        cell.len() == 2 && u8::from_str_radix(cell, 16).is_ok() && !cell.starts_with('D')
    };
    let is_name = |cell: &String| {
        cell.starts_with(|first: char| first.is_alphabetic() || "/!~".contains(first))
    };
    let is_plain =
        |cell: &String| !["TRUE", "FALSE"].contains(&&**cell) && !cell.contains(['=', '{', ';']);
    let is_timed = time_column(&heading).is_some();
    let names_channels = heading.len() > 1
        && heading.iter().all(is_plain)
        && (is_timed || heading.iter().all(is_name) && !heading.iter().any(is_byte))
        && heading.iter().any(|cell| cell.len() > 1);
    let has_levels = first.iter().skip(1).any(|cell| level(cell).is_some());
    let is_analysed = heading.iter().any(|cell| cell == "Packet ID" || cell == "start_time");
    head.trim_start_matches('"').starts_with("; CSV")
        || (names_channels && has_levels && !is_analysed)
}

fn is_time(title: &str) -> bool {
    let title = title.to_lowercase();
    let first_word = title.split(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
    ["time", "timestamp", "sample", "samples"].contains(&first_word) || title.ends_with("seconds")
}

/// Past the first column, "Sample" may well be a channel's name.
fn time_column(heading: &[String]) -> Option<usize> {
    heading.iter().enumerate().position(|(column, title)| {
        is_time(title) && (column == 0 || !title.to_lowercase().starts_with("sample"))
    })
}

/// Their indices, past any titles above a heading of times and a row of units below it.
fn heading_and_first_row(lines: &[&str]) -> (Option<usize>, Option<usize>) {
    let rows: Vec<usize> = (0..lines.len()).filter(|&line| holds_data(lines[line])).collect();
    let is_timed_heading =
        |&line: &usize| matches!(&cells(lines[line])[..], [first, _, ..] if is_time(first));
    let timed = rows.iter().take(MOST_TITLE_LINES).position(is_timed_heading);
    let mut rows = rows[timed.unwrap_or(0)..].iter().copied().peekable();
    let heading = rows.next_if(|&line| {
        lines[line].contains(|letter: char| letter.is_alphabetic() && letter != 'e')
    });
    rows.next_if(|&line| timed.is_some() && cells(lines[line])[0] == "s");
    (heading, rows.next())
}

/// Stricter than a sheet's, since a column of voltages may well start at 0.000.
fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" | "0.0" => Some(false),
        "1" | "1.0" => Some(true),
        _ => None,
    }
}

fn holds_data(line: &str) -> bool {
    !is_comment(line) && line.contains(|symbol| !" \t,;\"".contains(symbol))
}

fn is_comment(line: &str) -> bool {
    // A spreadsheet quotes a comment that has commas in it.
    let line = line.trim_start().trim_start_matches('"');
    ["; ", "META ", "sep=", "FRAME-"].iter().any(|start| line.starts_with(start))
}

fn separator(line: &str) -> char {
    let outside_quotes: String = line.split('"').step_by(2).collect();
    [';', '\t'].into_iter().find(|&separator| outside_quotes.contains(separator)).unwrap_or(',')
}

fn cells(line: &str) -> Vec<String> {
    let mut cells: Vec<_> =
        Cells::new(separator(line)).of(line).take(MOST_COLUMNS).map(str::to_owned).collect();
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}

/// Nanoseconds for each unit of a column of times with this title. `rate_ns` is a sample's.
fn time_unit_ns(title: &str, rate_ns: Option<f64>) -> Option<f64> {
    const UNITS: [(&str, &str, f64); 6] = [
        ("ps", "pico", 1e-3),
        ("ns", "nano", 1.0),
        ("us", "micro", 1e3),
        ("µs", "micro", 1e3),
        ("ms", "milli", 1e6),
        ("s", "seconds", 1e9),
    ];
    let title = title.to_lowercase();
    let last_word =
        title.rsplit(|letter: char| !letter.is_alphabetic()).find(|word| !word.is_empty())?;
    let stated =
        UNITS.iter().find(|(short, long, _)| last_word == *short || last_word.starts_with(long));
    let stated = stated.map(|&(.., ns)| ns);
    match rate_ns {
        _ if title.starts_with("sample") => rate_ns,
        // sigrok counts in the largest unit that a sample lasts one of, and rounds that length down.
        Some(rate_ns) if !title.contains(['[', '(']) => {
            let own =
                [1e9, 1e6, 1e3, 1.0, 1e-3].into_iter().find(|&unit| unit <= rate_ns * 1.000_001);
            Some(rate_ns / (rate_ns * 1.000_001 / stated.or(own)?).floor().max(1.0))
        }
        _ => stated.or(Some(1e9)),
    }
}

/// Saleae's software can write dates, as in 2024-05-01T12:30:07.000125+00:00.
fn time(cell: &str) -> Option<f64> {
    let Some((_, of_day)) = cell.split_once('T') else {
        return cell.replace(',', ".").parse().ok();
    };
    let parts = of_day.split(['+', '-', 'Z']).next()?.split(':');
    parts.map(|part| part.parse::<f64>().ok()).try_fold(0.0, |sum, part| Some(60.0 * sum + part?))
}

struct Table {
    capture: Capture,
    cells: Cells,
    /// Of the channels.
    columns: Vec<usize>,
    time_column: Option<usize>,
    /// `None` where the rows' order tells the time.
    time_unit_ns: Option<f64>,
    row_ns: f64,
    rows: u64,
    last_row: String,
}

pub fn read(mut lines: Lines<impl BufRead>) -> Result<Capture> {
    let mut head = Vec::new();
    while head.len() < HEAD_LINES
        && let Some(line) = lines.next()?
    {
        head.push(line.to_owned());
    }
    let head: Vec<&str> = head.iter().map(String::as_str).collect();
    let (heading, Some(first)) = heading_and_first_row(&head) else {
        return Ok(Capture::default());
    };
    let mut table =
        Table::new(&head[..first], heading.map_or("", |line| head[line]), &head[first..]);
    for (number, row) in (first + 1..).zip(&head[first..]) {
        table.take(number, row)?;
    }
    loop {
        let number = lines.number + 1;
        match lines.next()? {
            Some(row) => table.take(number, row)?,
            None => return Ok(table.capture),
        }
    }
}

impl Table {
    fn new(preamble: &[&str], heading: &str, rows: &[&str]) -> Self {
        let comment = |key: &str| {
            let mut comments = preamble.iter().filter(|line| is_comment(line));
            let value = comments.find_map(|line| Some(line.split_once(key)?.1.split_once(':')?.1));
            value.map(|value| value.trim_end_matches(['"', ',', ';', '\t']))
        };
        let rate_ns =
            comment("amplerate").and_then(|rate| tick_ns(rate).or(tick_ns(&format!("{rate}Hz"))));
        let mut names = cells(heading);
        let time_column = time_column(&names);
        let title = time_column.map(|column| names.remove(column));
        // sigrok heads every column "logic", and names the channels in a comment.
        if let Some(listed) =
            comment("Channels").filter(|_| heading.is_empty() || heading.contains("logic"))
        {
            names = cells(listed);
        }
        // Columns of notes or of voltages are passed over. Saleae writes X until a channel starts.
        let first_row = cells(rows[0]);
        let is_logic = |&(column, _): &(usize, String)| {
            first_row.get(column).is_some_and(|cell| level(cell).is_some() || cell == "X")
        };
        let others = (0..).filter(|&column| Some(column) != time_column);
        let (columns, channels) = others.zip(names).filter(is_logic).take(MOST_CHANNELS).unzip();
        // sigrok writes a column of zeros where it has no times, beside the sample rate.
        let is_stuck = rate_ns.is_some()
            && time_column == Some(0)
            && rows.iter().take(2).all(|row| row.starts_with("0,"));
        let time_unit_ns =
            title.filter(|_| !is_stuck).and_then(|title| time_unit_ns(&title, rate_ns));
        Self {
            capture: Capture {
                channels,
                has_times: time_unit_ns.or(rate_ns).is_some(),
                ..Capture::default()
            },
            cells: Cells::new(separator(rows[0])),
            columns,
            time_column,
            time_unit_ns,
            row_ns: rate_ns.unwrap_or(1.0),
            rows: 0,
            last_row: String::new(),
        }
    }

    fn take(&mut self, line: usize, row: &str) -> Result<()> {
        let row_ns = self.rows as f64 * self.row_ns;
        // With a row for each sample, nearly all are the same as the one before.
        if self.time_unit_ns.is_none() && !row.is_empty() && row == self.last_row {
            self.rows += 1;
            self.capture.end_ns = row_ns;
            return Ok(());
        }
        if !holds_data(row) {
            return Ok(());
        }
        self.rows += 1;
        row.clone_into(&mut self.last_row);
        let before = self.capture.samples.last().copied();
        let cells: Vec<&str> = self.cells.of(row).take(MOST_COLUMNS).collect();
        let ns = match self.time_column.zip(self.time_unit_ns) {
            Some((column, unit)) => {
                let cell = cells.get(column).copied().unwrap_or_default();
                match time(cell).map(|time| time * unit).filter(|ns| ns.is_finite()) {
                    Some(ns) => ns,
                    None => return at_line(line, format!("{} is not a time", quoted(cell))),
                }
            }
            None if row_ns.is_finite() => row_ns,
            None => return at_line(line, "the sample rate is too low to give this row a time"),
        };
        if before.is_some_and(|(before_ns, _)| ns < before_ns) {
            return at_line(line, "its time is earlier than that of the row above");
        }
        let mut levels = 0;
        for (channel, &column) in self.columns.iter().enumerate() {
            let cell = cells.get(column).copied();
            let held =
                (cell == Some("X")).then(|| before.is_some_and(|last| last.1 >> channel & 1 == 1));
            let Some(is_high) = cell.and_then(level).or(held) else {
                return at_line(
                    line,
                    format!("expected 0 or 1 for {}", self.capture.channels[channel]),
                );
            };
            levels |= u64::from(is_high) << channel;
        }
        self.capture.record(ns, levels)
    }
}

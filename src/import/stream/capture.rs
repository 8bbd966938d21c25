//! A logic analyser's capture, as VCD or CSV.

use std::collections::BTreeMap;

use crate::import::{Result, at_line, encoding, unreadable};

const MOST_CHANNELS: usize = 64;

pub struct Capture {
    pub channels: Vec<String>,
    /// Nanoseconds, and a bit for each channel's level from then on.
    pub samples: Vec<(f64, u64)>,
    /// A CSV file may give neither times nor a sample rate.
    pub has_times: bool,
}

impl Capture {
    fn record(&mut self, ns: f64, levels: u64) {
        match self.samples.last_mut() {
            Some(last) if last.0 == ns => last.1 = levels,
            Some(last) if last.1 == levels => {}
            _ => self.samples.push((ns, levels)),
        }
    }
}

fn is_vcd(text: &str) -> bool {
    text.contains("$enddefinitions")
}

/// A CSV capture starts with sigrok's comments, or with a heading that names columns of levels.
pub fn is_capture(text: &str) -> bool {
    let mut rows = text.lines().filter(|line| holds_data(line));
    let (heading, first) = (rows.next().unwrap_or(""), rows.next().unwrap_or(""));
    let is_name = |cell: &str| {
        cell.starts_with(char::is_alphabetic)
            && (cell.len() != 2 || u8::from_str_radix(cell, 16).is_err() || cell.starts_with('D'))
    };
    let is_heading = cells(heading).count() > 1
        && cells(heading).all(is_name)
        && cells(heading).any(|cell| cell.len() > 1);
    let has_levels = cells(first).count() == cells(heading).count()
        && cells(first).skip(1).all(|cell| ["0", "1"].contains(&cell));
    is_vcd(text)
        || text.starts_with("; CSV")
        || (is_heading && has_levels && !heading.contains("TRUE") && !heading.contains("FALSE"))
}

/// For the user to map to signals.
pub fn channel_names(bytes: &[u8]) -> Vec<String> {
    let text = encoding::decode(&bytes[..bytes.len().min(1 << 16)]);
    let whole_lines = text.rsplit_once('\n').map_or(&*text, |(whole, _)| whole);
    if is_capture(whole_lines) {
        read(whole_lines).map(|capture| capture.channels).unwrap_or_default()
    } else {
        Vec::new()
    }
}

pub fn read(text: &str) -> Result<Capture> {
    let capture = if is_vcd(text) { vcd(text) } else { csv(text) }?;
    if capture.samples.is_empty() { unreadable("the capture has no samples") } else { Ok(capture) }
}

/// From such as `10 ns` or `4 MHz`, to nanoseconds for each tick.
fn tick_ns(text: &str) -> Option<f64> {
    let text = text.replace(' ', "");
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let number = number.parse().ok().filter(|&number: &f64| number > 0.0)?;
    let scale = |units: &[&str]| {
        units.iter().position(|known| *known == unit).map(|index| 1000_f64.powi(index as i32))
    };
    scale(&["fs", "ps", "ns", "us", "ms", "s"])
        .map(|scale| number * scale / 1e6)
        .or(scale(&["Hz", "kHz", "MHz", "GHz"]).map(|scale| 1e9 / (number * scale)))
}

fn vcd(text: &str) -> Result<Capture> {
    let mut words = (1..)
        .zip(text.lines())
        .flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)));
    let mut capture = Capture { channels: Vec::new(), samples: Vec::new(), has_times: true };
    let (mut masks, mut tick, mut ns, mut levels) = (BTreeMap::new(), 1.0, 0.0, 0);
    let mut has_begun = false;
    while let Some((line, word)) = words.next() {
        let mut section = || -> Vec<&str> {
            words.by_ref().map(|(_, word)| word).take_while(|word| *word != "$end").collect()
        };
        let (level, id) = match word.as_bytes() {
            b"$timescale" => {
                tick = tick_ns(&section().concat())
                    .map_or_else(|| at_line(line, "the timescale cannot be read"), Ok)?;
                continue;
            }
            b"$var" => {
                if let [_, "1", id, name @ ..] = &section()[..]
                    && capture.channels.len() < MOST_CHANNELS
                {
                    *masks.entry(*id).or_insert(0) |= 1_u64 << capture.channels.len();
                    capture.channels.push(name.join(" "));
                }
                continue;
            }
            b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end" => continue,
            [b'$', ..] => {
                has_begun |= word == "$enddefinitions";
                section();
                continue;
            }
            // sigrok-cli may print a line of its own ahead of the header.
            _ if !has_begun => continue,
            [b'#', ..] => {
                match word[1..].parse::<u64>().map(|ticks| ticks as f64 * tick) {
                    Ok(next) if next >= ns => ns = next,
                    _ => return at_line(line, format!("{word:?} is not a later time")),
                }
                continue;
            }
            [b'b' | b'B' | b'r' | b'R', .., last] => (*last, words.next().map_or("", |(_, id)| id)),
            [level @ (b'0' | b'1' | b'x' | b'X' | b'z' | b'Z'), ..] => (*level, &word[1..]),
            _ => {
                return at_line(
                    line,
                    format!(
                        "{:?} is not a change of value",
                        word.chars().take(40).collect::<String>()
                    ),
                );
            }
        };
        let mask = masks.get(id).copied().unwrap_or(0);
        // A line that nothing drives is pulled up.
        levels = if b"1zZ".contains(&level) { levels | mask } else { levels & !mask };
        capture.record(ns, levels);
    }
    Ok(capture)
}

fn holds_data(line: &str) -> bool {
    !is_comment(line) && cells(line).any(|cell| !cell.is_empty())
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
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

/// A row for each sample or each change. A first column of times is in seconds unless it says.
fn csv(text: &str) -> Result<Capture> {
    let comment = |key: &str| {
        text.lines()
            .take_while(|line| is_comment(line))
            .find_map(|line| Some(line.split_once(key)?.1.split_once(':')?.1))
    };
    let tick =
        comment("amplerate").and_then(|rate| tick_ns(rate).or(tick_ns(&format!("{rate}Hz"))));
    let mut rows = (1..).zip(text.lines()).filter(|(_, line)| holds_data(line)).peekable();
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
    let channels: Vec<String> = names.into_iter().take(MOST_CHANNELS).map(str::to_owned).collect();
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
        let mut levels = 0;
        for channel in 0..capture.channels.len() {
            match cells.next() {
                Some("0" | "0.0") => {}
                Some("1" | "1.0") => levels |= 1 << channel,
                _ => {
                    return at_line(
                        line,
                        format!("expected 0 or 1 for {}", capture.channels[channel]),
                    );
                }
            }
        }
        capture.record(ns, levels);
    }
    Ok(capture)
}

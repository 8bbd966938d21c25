//! Value change dumps.

use std::collections::BTreeMap;

use super::{Capture, MOST_CHANNELS, tick_ns};
use crate::import::{Result, at_line};
use crate::wording::quoted;

pub fn is_vcd(text: &str) -> bool {
    text.contains("$enddefinitions")
}

pub fn read(text: &str) -> Result<Capture> {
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
                    _ => return at_line(line, format!("{} is not a later time", quoted(word))),
                }
                continue;
            }
            [b'b' | b'B' | b'r' | b'R', .., last] => (*last, words.next().map_or("", |(_, id)| id)),
            [level @ (b'0' | b'1' | b'x' | b'X' | b'z' | b'Z'), ..] => (*level, &word[1..]),
            _ => {
                return at_line(
                    line,
                    format!(
                        "{} is not a change of value",
                        quoted(word.chars().take(40).collect::<String>())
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

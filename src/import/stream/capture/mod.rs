//! A logic analyser's capture, as VCD or CSV.

mod csv;
mod vcd;

use crate::import::{Result, encoding, unreadable};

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

pub fn is_capture(text: &str) -> bool {
    vcd::is_vcd(text) || csv::is_capture(text)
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
    let capture = if vcd::is_vcd(text) { vcd::read(text) } else { csv::read(text) }?;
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

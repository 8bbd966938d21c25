//! The line by which a program knows one of our exports, whatever its other comments say.

use crate::device::{self, Setup};

const OPENING: &str = "ledwire-export-1";

/// What follows the mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Data {
    /// The wire stream, as arrays.
    Arrays,
    /// The wire stream, packed for a sketch.
    Sketch,
    /// The wire stream, with a line for each transfer.
    Lines,
    /// Pictures as the part holds them, before it is turned or mirrored.
    Bitmap,
}

impl Data {
    const ALL: [Self; 4] = [Self::Arrays, Self::Sketch, Self::Lines, Self::Bitmap];

    fn word(self) -> &'static str {
        match self {
            Self::Arrays => "data=arrays",
            Self::Sketch => "data=sketch",
            Self::Lines => "data=lines",
            Self::Bitmap => "data=bitmap",
        }
    }
}

pub fn write(data: Data, setup: &Setup) -> String {
    format!("{OPENING} {} {}", data.word(), setup.settings_line())
}

/// It must open a comment, so that a name which quotes it is not taken for it.
pub fn find(text: &str) -> Option<(Data, Setup)> {
    let mut comments = text.lines().map(|line| line.trim_start_matches(['/', '#', ' ', '\t']));
    let mut words = comments.find_map(|comment| comment.strip_prefix(OPENING))?.split_whitespace();
    let word = words.next()?;
    let data = Data::ALL.into_iter().find(|data| data.word() == word)?;
    Some((data, device::parse_settings_line(words)?))
}

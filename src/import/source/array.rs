//! An array of numbers in a source file, and what the file says about it.

use std::collections::BTreeSet;

use super::error::Stranger;
use super::expression::Constants;
use crate::frame::{Layout, WORD_SIZES};
use crate::import::Reading;

#[derive(Default, Clone)]
pub struct Array {
    pub name: String,
    pub line: usize,
    pub last_line: usize,
    pub values: Vec<u64>,
    /// How many there are in each level of braces, from the outermost.
    pub shape: Vec<usize>,
    /// From its declared type.
    pub typed_bits: Option<usize>,
    /// The widest literal.
    pub written_bits: usize,
    /// Whether any literal is not decimal.
    pub is_coded: bool,
    /// How many decimals come before the first that is not.
    pub decimals_first: usize,
    pub first_line_length: usize,
    /// How many entries it is declared to have. C fills the rest with zeros.
    pub declared: Option<usize>,
    /// It was written as a string, with a character for each pixel.
    pub is_art: bool,
    /// It is known to hold red, green and blue for each LED.
    pub is_colors: bool,
    /// Its entries were written as colours, by a name or a call.
    pub is_painted: bool,
    /// Its entries count a palette's colours from 1, and 0 is clear.
    pub is_sprite: bool,
    /// The palette that a call gives with it.
    pub palette: Option<String>,
    /// How its bytes were made into colours, and whether that is a guess.
    pub read_as: Option<(Reading, bool)>,
    /// The width and height that stand beside it, or in a call that draws it.
    pub size: Option<(usize, usize)>,
    pub layout: Option<Layout>,
}

impl Array {
    pub fn is_named(&self, ending: &str) -> bool {
        self.name.to_ascii_lowercase().ends_with(ending)
    }

    /// The word sizes that it may have, the likeliest first.
    pub fn word_sizes(&self) -> impl Iterator<Item = usize> {
        self.typed_bits
            .into_iter()
            .filter(|&bits| bits >= self.written_bits)
            .chain(WORD_SIZES.into_iter().find(|&bits| bits >= self.written_bits))
    }

    /// How many values its innermost braces hold, if it has inner ones.
    pub fn group(&self) -> Option<usize> {
        self.shape.last().copied().filter(|_| self.shape.len() > 1)
    }

    /// Whether some level of its braces, or the whole, holds just so many values.
    pub fn has_groups_of(&self, count: usize) -> bool {
        (0..self.shape.len()).any(|level| self.shape[level..].iter().product::<usize>() == count)
    }

    pub fn highest(&self) -> u64 {
        self.values.iter().copied().max().unwrap_or(0)
    }
}

/// Numbers with a slip among them.
pub struct Damage {
    pub name: String,
    pub line: usize,
    pub stranger: Stranger,
}

#[derive(Clone, PartialEq)]
pub enum Argument {
    Number(usize),
    Word(String),
    Other,
}

/// An array that is written inside the call stands for itself by its name.
pub struct Call {
    pub name: String,
    pub arguments: Vec<Argument>,
}

/// How the names start that say something of a file's arrays.
pub const LIBRARIES: [&str; 7] =
    ["MD_MAX72", "MD_Parola", "MaxMatrix", "LedControl", "TM1637", "TM1638", "SEG_"];

#[derive(Default)]
pub struct Parsed<'a> {
    pub arrays: Vec<Array>,
    pub damage: Vec<Damage>,
    pub constants: Constants<'a>,
    pub calls: Vec<Call>,
    /// Which of [`LIBRARIES`] it names.
    pub libraries: BTreeSet<&'static str>,
    /// For `inks[flag[y][x]]`: inks, and flag.
    pub lookups: Vec<(&'a str, String)>,
    /// Each with its line.
    pub comments: Vec<(usize, &'a str)>,
}

impl Parsed<'_> {
    pub fn uses(&self, libraries: &[&str]) -> bool {
        libraries.iter().any(|name| self.libraries.contains(name))
    }

    pub fn named(&self, ending: &str) -> Option<&Array> {
        self.arrays.iter().find(|array| array.is_named(ending))
    }
}

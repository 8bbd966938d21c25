//! Why a source file's arrays give no frames.

use crate::device::Refusal;
use crate::import::error::WrongSize;
use crate::limits::{MAX_BRACKET_DEPTH, MAX_BRACKET_PAIRS};
use crate::wording::{self, character, either, quoted};

/// More are only counted in a message.
pub const MOST_NAMED: usize = 12;

#[derive(Debug, thiserror::Error)]
pub enum ArrayError {
    #[error("there is no array of numbers in this file")]
    NoArray,
    #[error("there is no array {}; expected one of {}", quoted(name), some_of(known))]
    UnknownName { name: String, known: Vec<String> },
    #[error(
        "its arrays look like tables, not pictures: {}; {}",
        some_of(tables),
        either(
            "--array takes one all the same",
            "to take one all the same, paste only its numbers"
        )
    )]
    OnlyTables { tables: Vec<String> },
    #[error(
        "{size}; the file has {}{}",
        some_of(arrays),
        either("; --fit scales a picture, and --frame-size corrects its size", "")
    )]
    NoneFits { size: Box<Refusal<WrongSize>>, arrays: Vec<String> },
    #[error(
        "the array has {count} numbers; expected {each} of {word_bits} bits for each {} frame{}",
        wording::size(size.0, size.1),
        either("; if it has another size or holds colours, give --frame-size or --read-as", "")
    )]
    Length { count: usize, each: usize, word_bits: usize, size: (usize, usize) },
    #[error(
        "the brackets are past the limit of {MAX_BRACKET_PAIRS} pairs, {MAX_BRACKET_DEPTH} deep"
    )]
    TooManyBrackets,
    #[error(transparent)]
    Stranger(Stranger),
    #[error("this driver's tables are missing; a C library has them in its .c file")]
    NoTables,
    #[error("no array of this file can be read as {0}")]
    NotSuch(&'static str),
    #[error("only an array of the display's size can follow its chain, and only on a strip")]
    NoChain,
    #[error("a wire stream is bytes, and this array has larger numbers")]
    NotBytes,
    #[error("these are not the packed frames of a sketch for {display}")]
    NotPacked { display: String },
}

/// What stands among numbers, and is none.
#[derive(Debug, Clone, thiserror::Error)]
pub enum Stranger {
    #[error("#define is not a number")]
    Define,
    #[error("{} is not expected in an array of numbers", character(*.0))]
    Mark(char),
    #[error("{} is not a number", quoted(.0))]
    Word(String),
    #[error("this array has text in it, as a font has, so it is no picture")]
    Text,
    #[error("these brackets hold other things than numbers")]
    Brackets,
}

pub fn some_of(names: &[String]) -> String {
    let (named, more) = names.split_at(names.len().min(MOST_NAMED));
    let named = named.join(", ");
    if more.is_empty() { named } else { format!("{named} and {} more", more.len()) }
}

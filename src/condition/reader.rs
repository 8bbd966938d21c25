//! Takes words, figures and marks off the front of a condition.

use super::error::{ConditionError, Mistake};

pub type Read<T> = Result<T, ConditionError>;

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    written: &'a str,
    /// In bytes. It never rests on a space.
    pub at: usize,
    end: usize,
}

impl<'a> Reader<'a> {
    pub fn new(written: &'a str) -> Self {
        Self { written, at: 0, end: written.len() }.part(0, written.len())
    }

    /// Of what lies between two places. Its errors still show the whole.
    pub fn part(self, start: usize, end: usize) -> Self {
        let mut part = Self { at: start, end, ..self };
        part.skip(0);
        part
    }

    pub fn rest(self) -> &'a str {
        &self.written[self.at..self.end]
    }

    pub fn skip(&mut self, bytes: usize) {
        self.at = self.end - self.rest()[bytes..].trim_start().len();
    }

    pub fn peek(self, is_part: fn(char) -> bool) -> &'a str {
        self.rest().split(|character| !is_part(character)).next().unwrap_or_default()
    }

    pub fn word(self) -> &'a str {
        self.peek(|character| character.is_alphanumeric() || character == '_')
    }

    /// Takes the first of these that comes next. A word must be whole, and may be in any case.
    pub fn take(&mut self, options: &[&str]) -> bool {
        let is_next = |option: &&&str| match option.starts_with(char::is_alphabetic) {
            true => self.word().eq_ignore_ascii_case(option),
            false => self.rest().starts_with(**option),
        };
        options.iter().find(is_next).map(|option| self.skip(option.len())).is_some()
    }

    pub fn fail<T>(self, why: Mistake) -> Read<T> {
        Err(ConditionError { why, written: self.written.to_owned(), at: self.at })
    }

    pub fn expected<T>(self, what: &'static str) -> Read<T> {
        self.fail(Mistake::Expected(what))
    }
}

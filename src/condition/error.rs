//! What is wrong with a condition, and where.

use std::fmt;

use crate::limits::{MAX_CONDITION_CHARACTERS, MAX_CONDITION_DEPTH};
use crate::wording::quoted;

/// So many characters are shown on each side of the mark.
const AROUND: usize = 40;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ConditionError {
    pub(super) why: Mistake,
    pub(super) written: String,
    /// In bytes.
    pub(super) at: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Mistake {
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("a condition is longer than the limit of {MAX_CONDITION_CHARACTERS} characters")]
    Length,
    #[error("brackets and \"not\" lie deeper than the limit of {MAX_CONDITION_DEPTH}")]
    Depth,
    #[error("this quote is not closed")]
    OpenQuote,
    #[error("a value's name is small letters, digits and underscores")]
    Name,
    #[error("the calendar has no such date")]
    NoSuchDate,
    #[error("a board does not know {0}; list the dates or the times themselves")]
    Unknowable(&'static str),
    #[error("after the first rule, each needs its days; join the times of one day with a comma")]
    NoDays,
    #[error("give a year to all of a rule's dates, or to none")]
    SomeYears,
    #[error("this range ends before it begins")]
    Backward,
    #[error("{name} is {kind}, so expected {expected}")]
    Kind { name: String, kind: &'static str, expected: &'static str },
}

impl fmt::Display for ConditionError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (before, after) = self.written.split_at_checked(self.at).unwrap_or((&self.written, ""));
        let count = before.chars().count();
        let dots = |is_cut| if is_cut { "…" } else { "" };
        let marked = format!(
            "{}{}▶{}{}",
            dots(count > AROUND),
            String::from_iter(before.chars().skip(count.saturating_sub(AROUND))),
            String::from_iter(after.chars().take(AROUND)),
            dots(after.chars().nth(AROUND).is_some()),
        );
        // The condition has quotes of its own.
        let marked = quoted(marked);
        write!(out, "{}, at character {}: {}", self.why, count + 1, &marked[1..marked.len() - 1])
    }
}

impl std::error::Error for ConditionError {}

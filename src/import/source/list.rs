//! What stands between one pair of brackets, and whether it makes one array.

use super::array::{Argument, Array};
use super::error::Stranger;
use super::expression::Number;

/// What a literal is assigned to.
#[derive(Clone, Copy, Default)]
pub struct Name<'a> {
    pub text: &'a str,
    pub line: usize,
    pub typed_bits: Option<usize>,
    /// The last of its declared lengths, to which C fills short rows with zeros.
    pub row_length: Option<usize>,
    /// The first of them.
    pub length: Option<usize>,
}

#[derive(Default)]
pub struct List {
    /// The numbers that stand in it by themselves.
    pub own: Array,
    pub inner: Vec<Array>,
    /// The first thing in it that is no literal, with its line.
    pub stranger: Option<(usize, Stranger)>,
    /// How many strangers there are.
    pub strangers: usize,
    pub arguments: Vec<Argument>,
    /// Its last string, if that is no picture.
    pub text: Option<Vec<u8>>,
    pub is_repeat: bool,
}

impl List {
    pub fn add_number(&mut self, line: usize, number: Number) {
        let Number { value, bits, is_coded, is_color } = number;
        let own = &mut self.own;
        if own.values.is_empty() {
            own.line = line;
        }
        own.values.push(value);
        own.first_line_length += usize::from(line == own.line);
        own.written_bits = own.written_bits.max(bits);
        own.is_coded |= is_coded;
        own.decimals_first += usize::from(!own.is_coded);
        own.is_painted |= is_color;
        own.last_line = line;
    }

    pub fn add_stranger(&mut self, line: usize, describe: impl FnOnce() -> Stranger) {
        self.strangers += 1;
        self.stranger.get_or_insert_with(|| (line, describe()));
    }

    /// The whole as one array, or else itself again.
    pub fn into_array(mut self, row_length: Option<usize>) -> Result<Array, Box<Self>> {
        if self.stranger.is_some() || self.own.values.is_empty() == self.inner.is_empty() {
            return Err(Box::new(self));
        }
        if self.inner.is_empty() {
            return Ok(Array { shape: vec![self.own.values.len()], ..self.own });
        }
        for row in self.inner.iter_mut().filter(|row| row.shape.len() == 1) {
            // Data sheets declare rows longer than they are, so only a short row among full ones is filled.
            if let Some(length) = row_length.filter(|&length| row.values.len() < length) {
                row.shape[0] = length;
            }
        }
        let longest = self.inner.iter().map(|row| row.values.len()).max().unwrap_or(0);
        for row in &mut self.inner {
            if row.shape == [longest] {
                row.values.resize(longest, 0);
            } else if row.shape.len() == 1 {
                row.shape[0] = row.values.len();
            }
        }
        if self.inner.iter().any(|row| row.shape != self.inner[0].shape) {
            return Err(Box::new(self));
        }
        let count = self.inner.len();
        let mut rows = self.inner.into_iter();
        let mut whole = rows.next().unwrap_or_default();
        for row in rows {
            whole.values.extend(row.values);
            whole.written_bits = whole.written_bits.max(row.written_bits);
            whole.is_coded |= row.is_coded;
            whole.is_painted |= row.is_painted;
            whole.last_line = row.last_line;
        }
        if count > 1 {
            whole.shape.insert(0, count);
        }
        Ok(whole)
    }
}

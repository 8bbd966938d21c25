//! Just enough of C, Rust and Python to find the numbers in their arrays.

use crate::import::{Result, at_line};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// `bits` is how wide it was written: 8 for `0x00`, and 1 for a bare `0` or `1`.
    Number {
        value: u64,
        bits: u8,
    },
    Word(&'a str),
    Comment(&'a str),
    /// The inside of a Python bytes literal.
    Bytes(&'a str),
    Mark(char),
}

/// Yields each token with its line.
pub struct Lexer<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length.min(self.rest.len()));
        self.line += taken.matches('\n').count();
        taken
    }

    fn take_until(&mut self, is_end: impl FnMut(char) -> bool) -> &'a str {
        self.take(self.rest.find(is_end).unwrap_or(self.rest.len()))
    }

    fn take_quoted(&mut self) -> &'a str {
        let (quote, mut escaped) = (self.take(1), false);
        let inside = self.take_until(|character| {
            let is_end = character == '\n' || (!escaped && quote.starts_with(character));
            escaped = !escaped && character == '\\';
            is_end
        });
        self.take(1);
        inside
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = (usize, Token<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        self.take_until(|character| !character.is_whitespace());
        let (line, first) = (self.line, self.rest.chars().next()?);
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let token = match self.rest.as_bytes() {
            // Preprocessor lines and Rust's attributes count as comments, like Python's.
            [b'/', b'/', ..] | [b'#', ..] => {
                Token::Comment(self.take_until(|character| character == '\n'))
            }
            [b'/', b'*', ..] => Token::Comment(
                self.take(self.rest[2..].find("*/").map_or(usize::MAX, |end| end + 4)),
            ),
            [b'b', b'"' | b'\'', ..] => {
                self.take(1);
                Token::Bytes(self.take_quoted())
            }
            [b'"', ..] => Token::Word(self.take_quoted().get(..0).unwrap_or_default()),
            _ if is_in_word(first) => {
                // C++ parts digits with apostrophes.
                let word = self.take_until(|character| {
                    !(is_in_word(character) || first.is_ascii_digit() && character == '\'')
                });
                number(word).unwrap_or(Token::Word(word))
            }
            _ => Token::Mark(self.take(first.len_utf8()).chars().next()?),
        };
        Some((line, token))
    }
}

fn number(word: &str) -> Option<Token<'static>> {
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'0', b'o', ..] => (&word[2..], 8),
        [b'B', b'0' | b'1', ..] => (&word[1..], 2),
        [b'0', b'0'..=b'9', ..] => (word, 8),
        [b'0'..=b'9', ..] => (word, 10),
        _ => return None,
    };
    let (digits, suffix) =
        digits.split_at(digits.find(['u', 'U', 'l', 'L', 'i']).unwrap_or(digits.len()));
    let (mut value, mut count) = (0_u64, 0_u32);
    for digit in digits.chars().filter(|character| !['_', '\''].contains(character)) {
        value = value.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into())?;
        count = count.saturating_add(1);
    }
    let written = suffix.get(1..).and_then(|bits| bits.parse().ok());
    let bits = written.unwrap_or(if radix == 16 || radix == 2 {
        count.saturating_mul(radix.ilog2())
    } else {
        1
    });
    (count > 0).then_some(Token::Number {
        value,
        bits: bits.max(64 - value.leading_zeros()).min(64) as u8,
    })
}

/// The values of a Python bytes literal.
pub fn unescape(mut text: &str, line: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some(&first) = text.as_bytes().first() {
        let (byte, length) = match text.as_bytes() {
            [b'\\', b'x', ..] => {
                (text.get(2..4).and_then(|digits| u8::from_str_radix(digits, 16).ok()), 4)
            }
            [b'\\', escape, ..] => (
                b"nrt0\\'\""
                    .iter()
                    .position(|known| known == escape)
                    .map(|index| b"\n\r\t\0\\'\""[index]),
                2,
            ),
            _ => (first.is_ascii().then_some(first), 1),
        };
        let Some(byte) = byte else {
            return at_line(
                line,
                "a bytes literal has an escape or a character that is not a byte",
            );
        };
        bytes.push(byte);
        text = &text[length..];
    }
    Ok(bytes)
}

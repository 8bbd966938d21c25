//! Just enough of C, Rust and Python to find the numbers in their arrays.

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// `bits` is how wide it was written: 8 for `0x00`, and 1 for a bare `0` or `1`.
    Number {
        value: u64,
        bits: u8,
        is_decimal: bool,
    },
    Word(&'a str),
    Comment(&'a str),
    /// The name after `#define`.
    Define(&'a str),
    /// The inside of a Python bytes literal.
    Bytes(&'a str),
    /// The inside of a string or a character.
    Text(&'a str),
    Mark(char),
}

/// Yields each token with its line.
#[derive(Clone)]
pub struct Lexer<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    pub fn skip_line(&mut self) {
        self.take_until(|character| character == '\n');
    }

    /// What stands in the brackets that come next, as it is written.
    pub fn take_bracketed(&mut self) -> Option<&'a str> {
        let (inside, _) = self.rest.strip_prefix('(')?.split_once(')')?;
        self.take(inside.len() + 2);
        Some(inside.trim())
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
        if self.rest.starts_with("\"\"\"") || self.rest.starts_with("'''") {
            let quotes = self.take(3);
            let inside = self.take(self.rest.find(quotes).unwrap_or(usize::MAX));
            self.take(3);
            return inside;
        }
        let quote = self.take(1);
        let mut escaped = false;
        let inside = self.take_until(|character| {
            let is_end = !escaped && (character == '\n' || quote.starts_with(character));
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
        let line = self.line;
        let first = self.rest.chars().next()?;
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let token = match self.rest.as_bytes() {
            [b'#', ..] if self.rest[1..].trim_start_matches(' ').starts_with("define ") => {
                self.take_until(|character| character == 'e');
                self.take("efine".len());
                self.take_until(|character| !character.is_whitespace());
                Token::Define(self.take_until(|character| !is_in_word(character)))
            }
            // Other preprocessor lines and Rust's attributes count as comments, like Python's.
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
            [b'"', ..] => Token::Text(self.take_quoted()),
            // A Rust lifetime has no closing quote.
            [b'\'', rest @ ..] if is_closed_on_its_line(rest) => Token::Text(self.take_quoted()),
            [b':', b':', ..] => Token::Word(self.take(2)),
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

fn is_closed_on_its_line(rest: &[u8]) -> bool {
    let end = rest.iter().find(|&&byte| byte == b'\'' || byte == b'\n');
    end == Some(&b'\'') && !rest.starts_with(b"static")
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
    let mut value = 0_u64;
    let mut count = 0_u32;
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
        is_decimal: radix == 10,
    })
}

/// The bytes of a string in C or Python. `None` for an escape that is not a byte.
pub fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    while let Some(&first) = rest.first() {
        let in_radix =
            |digits: &[u8], radix| u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
        let (byte, length) = match rest {
            [b'\\', b'\n', ..] => (None, 2),
            [b'\\', b'x', digits @ ..] => (Some(in_radix(digits.get(..2)?, 16)?), 4),
            [b'\\', b'0'..=b'7', ..] => {
                let is_octal = |digit: &&u8| (b'0'..=b'7').contains(digit);
                let count = rest[1..].iter().take(3).take_while(is_octal).count();
                (Some(in_radix(&rest[1..=count], 8)?), 1 + count)
            }
            [b'\\', escape, ..] => {
                let index = b"abfnrtv?\\'\"".iter().position(|known| known == escape)?;
                (Some(b"\x07\x08\x0C\n\r\t\x0B?\\'\""[index]), 2)
            }
            _ => (Some(first), 1),
        };
        bytes.extend(byte);
        rest = &rest[length..];
    }
    Some(bytes)
}

//! What fonts in C headers have in common: initialised declarations, and codes of no stated charset.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::charset::Charset;
use super::error::{FontError, Result, at_line};
use super::glyph_names;
use crate::frame::Offset;
use crate::import::source::lexer::{Lexer, Token};
use crate::lettering::{self, Glyph, Spacing};
use crate::limits::{LimitError, MAX_GLYPH_SIDE};

/// Such as `const uint8_t name[] PROGMEM = {1, 2};`, with inner braces flattened.
#[derive(Default)]
pub struct Declaration<'a> {
    pub line: usize,
    pub name: &'a str,
    /// All the words before the `=`.
    pub head: Vec<&'a str>,
    pub numbers: Vec<i32>,
    /// The words among the numbers.
    pub words: Vec<&'a str>,
    /// How many numbers its first inner braces hold.
    pub group: Option<usize>,
    /// Each with the index of a number that it is about: the last on its line, or else the next.
    pub comments: Vec<(usize, &'a str)>,
    /// Its first operator or choice of the preprocessor, which we do not work out, and the line.
    pub unsupported: Option<(usize, String)>,
}

pub fn declarations(text: &str) -> Result<Vec<Declaration<'_>>> {
    let mut found = Vec::new();
    let mut next = Declaration::default();
    let mut tokens = Lexer::new(text);
    let mut is_assigned = false;
    while let Some((line, token)) = tokens.next() {
        match token {
            Token::Word(word) => next.head.push(word),
            Token::Mark('[' | '=') if next.name.is_empty() => {
                let is_name = |word: &&&str| !word.ends_with("PROGMEM");
                next.name = next.head.iter().rfind(is_name).unwrap_or(&"");
            }
            Token::Mark('{') if is_assigned => {
                next.line = line;
                next.read_values(&mut tokens)?;
                found.push(std::mem::take(&mut next));
            }
            Token::Mark(';' | '{' | '}') => next = Declaration::default(),
            Token::Comment(_) => continue,
            Token::Define(_) => tokens.skip_line(),
            _ => {}
        }
        is_assigned = token == Token::Mark('=');
    }
    Ok(found)
}

impl<'a> Declaration<'a> {
    fn read_values(&mut self, tokens: &mut Lexer<'a>) -> Result<()> {
        let mut depth = 1;
        let (mut sign, mut last_line) = (1, 0);
        // Optional glyphs at the end shift nothing, so only what follows them is in doubt.
        let mut directive = None;
        while let Some((line, token)) = tokens.next() {
            match token {
                Token::Mark('{') => depth += 1,
                Token::Mark('}') if depth == 1 => return Ok(()),
                Token::Mark('}') => {
                    depth -= 1;
                    self.group.get_or_insert(self.numbers.len());
                }
                Token::Mark('-') => sign = -sign,
                Token::Mark(',' | '(' | ')' | '*' | '&' | '+') | Token::Bytes(_) => {}
                Token::Mark(mark) => self.doubt(line, &mark.to_string()),
                Token::Word(word) => self.words.push(word),
                Token::Comment(text) if text.starts_with("#e") => {
                    directive = text.split_whitespace().next()
                }
                Token::Comment(text) => {
                    self.comments.push((self.numbers.len() - usize::from(line == last_line), text))
                }
                Token::Define(_) => tokens.skip_line(),
                // MD_MAX72XX's mark.
                Token::Text("F") if self.numbers.is_empty() => self.numbers.push('F' as i32),
                Token::Text(text) => self.doubt(line, text),
                Token::Number { value, .. } => {
                    directive.inspect(|directive| self.doubt(line, directive));
                    self.numbers.push(sign * i32::try_from(value).unwrap_or(i32::MAX));
                    (sign, last_line) = (1, line);
                }
            }
        }
        at_line(self.line, FontError::Unclosed { array: self.name.into() })
    }

    fn doubt(&mut self, line: usize, what: &str) {
        self.unsupported.get_or_insert_with(|| (line, what.to_owned()));
    }

    /// The character that a comment gives for these of its numbers.
    pub fn name_of(&self, numbers: Range<usize>) -> Option<char> {
        let first = self.comments.partition_point(|(at, _)| *at < numbers.start);
        let own = self.comments[first..].iter().take_while(|(at, _)| *at < numbers.end);
        own.filter_map(|(_, comment)| glyph_names::named_in(comment)).last()
    }

    pub fn plain_numbers(&self) -> Result<&[i32]> {
        let word = self.words.first().map(|&word| (self.line, word.to_owned()));
        match self.unsupported.clone().or(word) {
            Some((line, found)) => {
                at_line(line, FontError::NotPlain { array: self.name.into(), found })
            }
            None => Ok(&self.numbers),
        }
    }

    pub fn bytes(&self) -> Result<Vec<u8>> {
        let byte = |&number: &i32| {
            u8::try_from(number).or_else(|_| {
                at_line(self.line, FontError::NotAByte { array: self.name.into(), number })
            })
        };
        self.plain_numbers()?.iter().map(byte).collect()
    }
}

pub struct HeaderFont {
    pub height: usize,
    pub spacing: Spacing,
    pub glyphs: BTreeMap<u32, Glyph>,
    /// The characters that comments give for codes.
    pub named: BTreeMap<u32, char>,
}

impl HeaderFont {
    /// Makers put any alphabet at codes 128 to 255. Those are left out unless the charset is
    /// `named`, a comment names the glyph, or the glyphs show it to be Latin-1.
    pub fn pack(self, named: Option<Charset>) -> Result<Vec<u8>> {
        let is_too_wide = |glyph: &Glyph| glyph.dots.columns().len() > MAX_GLYPH_SIDE;
        if self.height > MAX_GLYPH_SIDE || self.glyphs.values().any(is_too_wide) {
            return Err(LimitError::GlyphSize.into());
        }
        let upper_half =
            named.unwrap_or(if self.is_latin_1() { Charset::Unicode } else { Charset::Unknown });
        let by_code =
            |code| if code > 0xFF { Charset::Unicode } else { upper_half }.character(code);
        let character = |code| self.named.get(&code).copied().or_else(|| by_code(code));
        let glyphs: BTreeMap<char, Glyph> = self
            .glyphs
            .into_iter()
            .filter_map(|(code, glyph)| Some((character(code)?, glyph)))
            .collect();
        if glyphs.iter().all(|(_, glyph)| glyph.dots.is_empty()) {
            return Err(FontError::NoCharset);
        }
        Ok(lettering::pack(self.height, self.spacing, Vec::from_iter(glyphs)))
    }

    /// Whether the glyphs where Latin-1 has accented letters are those letters, with more above.
    fn is_latin_1(&self) -> bool {
        let is_accented = |(plain, accented): (char, char)| {
            let [plain, accented] = [plain, accented].map(|letter| self.glyphs.get(&letter.into()));
            let plain = &plain?.dots;
            let accented = &accented?.dots;
            let body: BTreeSet<Offset> =
                accented.points().filter(|(_, y)| plain.rows().contains(y)).collect();
            let is_same = |across| plain.moved((across, 0)).collect::<BTreeSet<_>>() == body;
            Some(accented.rows().start < plain.rows().start && (-1..=1).any(is_same))
        };
        // Central European and Turkish code pages share the first group but not the second.
        let shared = [('e', 'é'), ('u', 'ü'), ('o', 'ö'), ('a', 'ä')];
        let western = [('a', 'à'), ('e', 'è')];
        [&shared[..], &western]
            .iter()
            .all(|pairs| pairs.iter().any(|&pair| is_accented(pair) == Some(true)))
    }
}

//! The few expressions that stand for a number in an array: sums of constants, and colours.

use std::collections::BTreeMap;

use super::lexer::{Lexer, Token};

/// CSS's names, and FastLED's four others.
const COLOR_NAMES: &str = include_str!("color_names.txt");
/// Each with the highest that its red, green and blue can be.
const COLOR_CALLS: [(&str, u64); 12] = [
    ("Color", 255),
    ("CRGB", 255),
    ("RgbColor", 255),
    ("RGB", 255),
    ("rgb", 255),
    ("RGB8", 255),
    ("Color888", 255),
    ("color565", 255),
    ("Color565", 255),
    ("Color444", 15),
    ("Color333", 7),
    ("color333", 7),
];
/// From the one that binds least.
const OPERATORS: [&[char]; 4] = [&['|'], &['<'], &['+', '-'], &['*']];
const DEEPEST: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Number {
    pub value: u64,
    /// How wide it was written.
    pub bits: usize,
    /// It was not written in decimal.
    pub is_coded: bool,
    /// It is known to be 0xRRGGBB.
    pub is_color: bool,
}

impl Number {
    pub fn plain(value: u64) -> Self {
        Self {
            value,
            bits: value.max(1).ilog2() as usize + 1,
            is_coded: value > 0xFFF,
            is_color: false,
        }
    }

    pub fn color(value: u64) -> Self {
        Self { value, bits: 24, is_coded: true, is_color: true }
    }
}

pub type Constants<'a> = BTreeMap<&'a str, Number>;

/// A name that the file, or a usual library, gives a number.
pub fn constant(word: &str, constants: &Constants) -> Option<Number> {
    let segment = |bit: u8| Number { bits: 8, is_coded: true, ..Number::plain(1 << bit) };
    constants.get(word).copied().or(match word.as_bytes() {
        b"true" | b"True" | b"HIGH" => Some(Number::plain(1)),
        b"false" | b"False" | b"LOW" => Some(Number::plain(0)),
        [b'S', b'E', b'G', b'_', letter @ b'A'..=b'G'] => Some(segment(letter - b'A')),
        b"SEG_DP" => Some(segment(7)),
        _ => None,
    })
}

pub struct Expression<'a, 'c> {
    /// From after its first token and, once it has been read, from after its last.
    pub tokens: Lexer<'a>,
    pub constants: &'c Constants<'a>,
}

impl<'a> Expression<'a, '_> {
    pub fn read(&mut self, first: Token<'a>) -> Option<Number> {
        self.operation(first, 0, 0)
    }

    fn next(&mut self) -> Option<Token<'a>> {
        self.tokens
            .by_ref()
            .map(|(_, token)| token)
            .find(|token| !matches!(token, Token::Comment(_)))
    }

    fn take(&mut self, wanted: Token) -> bool {
        let before = self.tokens.clone();
        let is_there = self.next() == Some(wanted);
        if !is_there {
            self.tokens = before;
        }
        is_there
    }

    fn inner(&mut self, depth: usize) -> Option<Number> {
        let first = self.next().filter(|_| depth < DEEPEST)?;
        self.operation(first, 0, depth + 1)
    }

    fn operation(&mut self, first: Token<'a>, level: usize, depth: usize) -> Option<Number> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand(first, depth) };
        let mut left = self.operation(first, level + 1, depth)?;
        while let Some(&operator) = operators.iter().find(|&&mark| self.take(Token::Mark(mark))) {
            let is_whole = operator != '<' || self.take(Token::Mark('<'));
            let first = self.next().filter(|_| is_whole)?;
            let right = self.operation(first, level + 1, depth)?;
            let value = match operator {
                '|' => left.value | right.value,
                '<' => left.value.checked_shl(right.value.try_into().ok()?)?,
                '+' => left.value.checked_add(right.value)?,
                '-' => left.value.checked_sub(right.value)?,
                _ => left.value.checked_mul(right.value)?,
            };
            let bits = Number::plain(value).bits.max(left.bits).max(right.bits);
            let is_coded = left.is_coded || right.is_coded || "|<".contains(operator);
            left = Number { value, bits, is_coded, is_color: false };
        }
        Some(left)
    }

    fn operand(&mut self, first: Token<'a>, depth: usize) -> Option<Number> {
        let mut word = match first {
            Token::Number { value, bits, is_decimal } => {
                return Some(Number {
                    value,
                    bits: bits.into(),
                    is_coded: !is_decimal,
                    is_color: false,
                });
            }
            Token::Mark('(') => return self.inner(depth).filter(|_| self.take(Token::Mark(')'))),
            Token::Word(word) => word,
            _ => return None,
        };
        // Of `strip.Color` and `CRGB::Red`, the last word counts.
        let mut owner = "";
        while self.take(Token::Mark('.')) || self.take(Token::Word("::")) || self.take_arrow() {
            let Token::Word(member) = self.next()? else { return None };
            (owner, word) = (word, member);
        }
        if self.take(Token::Mark('(')) {
            return self.call(word, depth);
        }
        match owner {
            "" => constant(word, self.constants),
            "CRGB" | "HTMLColorCode" => named_color(word),
            _ => None,
        }
    }

    fn take_arrow(&mut self) -> bool {
        let before = self.tokens.clone();
        let is_there = self.take(Token::Mark('-')) && self.take(Token::Mark('>'));
        if !is_there {
            self.tokens = before;
        }
        is_there
    }

    fn call(&mut self, callee: &str, depth: usize) -> Option<Number> {
        let most = COLOR_CALLS.iter().find(|(known, _)| *known == callee).map(|&(_, most)| most);
        if most.is_none() && !matches!(callee, "_BV" | "bit") {
            return None;
        }
        let mut arguments = vec![self.inner(depth)?.value];
        while arguments.len() < 4 && self.take(Token::Mark(',')) {
            arguments.push(self.inner(depth)?.value);
        }
        self.take(Token::Mark(')')).then_some(())?;
        match (most, &arguments[..]) {
            (None, &[bit @ ..64]) => Some(Number { is_coded: true, ..Number::plain(1 << bit) }),
            (Some(_), &[color @ ..=0xFF_FFFF]) => Some(Number::color(color)),
            (Some(most), [red, green, blue, white @ ..])
                if arguments.iter().all(|&part| part <= most) =>
            {
                let level = |part: &u64| ((part + white.iter().sum::<u64>()) * 255 / most).min(255);
                Some(Number::color(level(red) << 16 | level(green) << 8 | level(blue)))
            }
            _ => None,
        }
    }
}

fn named_color(name: &str) -> Option<Number> {
    let mut all = COLOR_NAMES.split_whitespace().filter_map(|entry| entry.split_once('='));
    let (_, hex) = all.find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    u64::from_str_radix(hex, 16).ok().map(Number::color)
}

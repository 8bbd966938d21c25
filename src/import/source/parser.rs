//! Finds the arrays of numbers in a source file, wherever they stand.

use std::collections::BTreeMap;

use super::array::{Argument, Array, Call, Damage, LIBRARIES, Parsed};
use super::error::{ArrayError, Stranger};
use super::expression::{Expression, Number, constant};
use super::lexer::{Lexer, Token, unescape};
use super::list::{List, Name};
use super::{facts, strings};
use crate::import::{Result, at_line};
use crate::limits::{MAX_BRACKET_DEPTH, MAX_BRACKET_PAIRS};

/// Calls that only wrap an array.
const WRAPPERS: [&str; 6] = ["bytes", "bytearray", "list", "tuple", "array", "memoryview"];
/// A bracket after these opens a literal, where after a name it would be a call or an index.
const KEYWORDS: [&str; 3] = ["return", "in", "yield"];
/// Fewer numbers among other things are ordinary code.
const LEAST_DAMAGED: usize = 8;
const LONGEST_REPEAT: u64 = 4096;

pub fn parse(text: &str) -> Result<Parsed<'_>> {
    let mut parser = Parser {
        tokens: Lexer::new(text),
        parsed: Parsed::default(),
        colors: BTreeMap::new(),
        typed_bits: None,
        pairs: 0,
    };
    // A table that was cut from a data sheet has no declaration.
    let is_bare =
        !Lexer::new(text).any(|(_, token)| matches!(token, Token::Mark('=') | Token::Define(_)));
    let list = parser.list(0, false)?;
    match is_bare {
        true => parser.keep_whole_or_parts(list, Name::default()),
        false => parser.keep_parts(list, Name::default(), false),
    }
    parser.parsed.arrays.sort_by_key(|array| array.line);
    Ok(parser.parsed)
}

struct Parser<'a> {
    tokens: Lexer<'a>,
    parsed: Parsed<'a>,
    /// Names for three or four numbers, as Sense HAT programs have for their colours.
    colors: BTreeMap<&'a str, Array>,
    typed_bits: Option<usize>,
    pairs: usize,
}

/// Where a list's reader is.
#[derive(Default)]
struct Place<'a> {
    /// The last token and its line.
    previous: Option<(usize, Token<'a>)>,
    /// What an `=` would assign to, and whether later words on its line are only its type.
    candidate: Name<'a>,
    is_settled: bool,
    /// What the next literal is assigned to.
    target: Option<Name<'a>>,
}

fn type_bits(word: &str, before: Option<usize>) -> Option<usize> {
    match word {
        "uint8_t" | "int8_t" | "u8" | "byte" | "char" | "prog_uchar" => Some(8),
        "uint16_t" | "u16" | "short" | "word" => Some(16),
        "long" if before == Some(32) => Some(64),
        "uint32_t" | "u32" | "long" | "dword" => Some(32),
        "uint64_t" | "u64" => Some(64),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<(usize, Token<'a>)> {
        loop {
            match self.tokens.next()? {
                (line, Token::Comment(comment)) => self.parsed.comments.push((line, comment)),
                (_, Token::Mark('\\')) => {}
                other => return Some(other),
            }
        }
    }

    fn peek(&self) -> Option<Token<'a>> {
        let mut tokens = self.tokens.clone().map(|(_, token)| token);
        tokens.find(|token| !matches!(token, Token::Comment(_) | Token::Mark('\\')))
    }

    /// Reads to the closing bracket or, as in a table that was cut short, to the end.
    fn list(&mut self, depth: usize, is_call: bool) -> Result<List> {
        let mut list = List::default();
        let mut place = Place::default();
        let mut argument = None;
        while let Some((line, token)) = self.next() {
            match token {
                Token::Mark('}' | ']' | ')') if depth > 0 => break,
                Token::Mark(',') if is_call => {
                    list.arguments.push(argument.take().unwrap_or(Argument::Other))
                }
                _ if is_call => argument = Some(self.argument(token, argument.is_some())),
                _ => {}
            }
            let arrays_before = list.inner.len();
            if let Token::Word(word) = token {
                let libraries = LIBRARIES.into_iter().filter(|name| word.starts_with(name));
                self.parsed.libraries.extend(libraries);
            }
            if !is_call && let Some(number) = self.expression(line, token, &place) {
                self.add_number(line, number, &mut list, &mut place);
            } else {
                self.take(line, token, &mut list, &mut place, depth)?;
            }
            if is_call && list.inner.len() > arrays_before {
                argument = Some(Argument::Word(String::new()));
            }
            place.previous = Some((line, token));
        }
        list.arguments.extend(argument);
        Ok(list)
    }

    /// Reads on, if a whole entry or value of several tokens starts here and can be worked out.
    fn expression(&mut self, line: usize, first: Token<'a>, place: &Place) -> Option<Number> {
        let starts =
            matches!(place.previous, None | Some((_, Token::Mark(',' | '=') | Token::Define(_))));
        let goes_on = || match self.peek() {
            Some(Token::Mark(mark)) => "|<+-*.(".contains(mark),
            next => next == Some(Token::Word("::")),
        };
        let is_sum_in_brackets = first == Token::Mark('(');
        if !starts
            || !(is_sum_in_brackets
                || matches!(first, Token::Word(_) | Token::Number { .. }) && goes_on())
        {
            return None;
        }
        let mut expression =
            Expression { tokens: self.tokens.clone(), constants: &self.parsed.constants };
        let number = expression.read(first)?;
        let ends = match expression
            .tokens
            .clone()
            .find(|(_, token)| !matches!(token, Token::Comment(_)))
        {
            Some((_, Token::Mark(',' | ';' | '}' | ']' | ')'))) | None => true,
            Some((later, _)) => later > line && place.target.is_some(),
        };
        ends.then(|| self.tokens = expression.tokens).map(|()| number)
    }

    /// Of `framebuf.MONO_VLSB`, the last word counts. A colour keeps its name, as it may be a palette of one.
    fn argument(&self, token: Token, is_longer: bool) -> Argument {
        let number = match token {
            Token::Number { value, .. } => Some(value),
            Token::Word(word) => {
                self.parsed.constants.get(word).filter(|own| !own.is_color).map(|own| own.value)
            }
            _ => None,
        };
        match (number, token) {
            (Some(number), _) if !is_longer => Argument::Number(number as usize),
            (None, Token::Word(word)) => Argument::Word(word.to_owned()),
            _ => Argument::Other,
        }
    }

    fn take(
        &mut self,
        line: usize,
        token: Token<'a>,
        list: &mut List,
        place: &mut Place<'a>,
        depth: usize,
    ) -> Result<()> {
        match token {
            Token::Number { value, .. }
                if matches!(place.previous, Some((_, Token::Mark(';'))))
                    && self.peek() == Some(Token::Mark(']')) =>
            {
                // Rust's [0; 64].
                if let ([only], ..=LONGEST_REPEAT) = (&list.own.values[..], value) {
                    list.own.values = vec![*only; value as usize];
                }
                list.is_repeat = true;
            }
            Token::Number { value, bits, is_decimal } => {
                let number =
                    Number { value, bits: bits.into(), is_coded: !is_decimal, is_color: false };
                self.add_number(line, number, list, place);
            }
            Token::Word(word) => self.word(line, word, list, place),
            Token::Define(text) => {
                list.add_stranger(line, || Stranger::Define);
                place.target = Some(Name { text, line, ..Name::default() });
            }
            Token::Bytes(inside) | Token::Text(inside) => {
                self.string(line, token, inside, list, place)
            }
            Token::Mark(bracket @ ('{' | '[' | '(')) => {
                self.bracket(line, bracket, list, place, depth)?
            }
            Token::Mark(',') => *place = Place::default(),
            Token::Mark(';') => {
                // Inside a Rust type, it ends no statement.
                if !matches!(self.peek(), Some(Token::Number { .. }))
                    && self.tokens.clone().nth(1).is_none_or(|(_, next)| next != Token::Mark(']'))
                {
                    self.typed_bits = None;
                }
                *place = Place::default();
            }
            Token::Mark('&') => {}
            Token::Mark(mark) => {
                list.add_stranger(line, || Stranger::Mark(mark));
                place.is_settled |= mark == ':';
                if mark == '=' || mark == ':' {
                    place.target = Some(Name { typed_bits: self.typed_bits, ..place.candidate });
                }
                place.is_settled &= mark != '=';
            }
            Token::Comment(_) => {}
        }
        Ok(())
    }

    fn add_number(&mut self, line: usize, number: Number, list: &mut List, place: &mut Place<'a>) {
        list.add_number(line, number);
        let is_in_sum =
            matches!(self.peek(), Some(Token::Mark('+' | '-' | '*' | '/' | '<' | '>' | '|' | '.')));
        let is_assigned = matches!(place.previous, Some((_, Token::Mark('=') | Token::Define(_))));
        if let Some(name) = place.target.take().filter(|_| is_assigned && !is_in_sum) {
            // A name for 0x00 or 0xFF is a pixel, but one for 0x0000FF keeps its width.
            let named = if number.bits >= 16 { number } else { Number::plain(number.value) };
            self.parsed.constants.entry(name.text).or_insert(named);
        }
    }

    fn word(&mut self, line: usize, word: &'a str, list: &mut List, place: &mut Place<'a>) {
        let is_operand =
            matches!(self.peek(), None | Some(Token::Mark(',' | ';' | '}' | ']' | ')')));
        if is_operand && let Some(number) = constant(word, &self.parsed.constants) {
            return self.add_number(line, number, list, place);
        }
        if is_operand && let Some(color) = self.colors.get(word) {
            return list.inner.push(Array {
                line,
                last_line: line,
                is_painted: true,
                ..color.clone()
            });
        }
        if word.starts_with("B8_")
            && word.ends_with("BIT")
            && let Some(row) =
                self.tokens.take_bracketed().and_then(|digits| strings::sprite_row(digits, line))
        {
            return list.inner.push(row);
        }
        let bits = type_bits(word, self.typed_bits);
        self.typed_bits = bits.or(self.typed_bits);
        let is_wrapper = WRAPPERS.contains(&word) && self.peek() == Some(Token::Mark('('));
        if !is_wrapper {
            list.add_stranger(line, || Stranger::Word(word.chars().take(40).collect()));
        }
        let is_attribute = word.ends_with("PROGMEM") || word.starts_with("__") || word == "::";
        place.is_settled &= place.candidate.line == line;
        if bits.is_none() && !is_wrapper && !is_attribute && !place.is_settled {
            place.candidate = Name { text: word, line, ..Name::default() };
        }
    }

    /// Strings that stand side by side are one.
    fn string(
        &mut self,
        line: usize,
        token: Token<'a>,
        first: &'a str,
        list: &mut List,
        place: &mut Place<'a>,
    ) {
        let mut bytes = unescape(first);
        while let Some(Token::Bytes(more) | Token::Text(more)) = self.peek() {
            self.next();
            bytes = bytes.zip(unescape(more)).map(|(mut bytes, more)| {
                bytes.extend(more);
                bytes
            });
        }
        if self.peek() == Some(Token::Mark(':')) {
            place.candidate = Name { text: first, line, ..Name::default() };
            return;
        }
        let array = bytes.as_ref().and_then(|bytes| match token {
            _ if place.target.is_some_and(|name| name.text == "header_data") => {
                strings::gimp_header(bytes, line)
            }
            Token::Bytes(_) => Some(strings::of_bytes(bytes, line)),
            _ => strings::art(bytes, line),
        });
        match array {
            Some(array) => self.put(array, list, place),
            None => {
                place.target = None;
                list.add_stranger(line, || Stranger::Text);
            }
        }
        list.text = bytes.filter(|_| matches!(token, Token::Text(_)));
    }

    fn bracket(
        &mut self,
        line: usize,
        bracket: char,
        list: &mut List,
        place: &mut Place<'a>,
        depth: usize,
    ) -> Result<()> {
        self.pairs += 1;
        if depth == MAX_BRACKET_DEPTH || self.pairs > MAX_BRACKET_PAIRS {
            return at_line(line, ArrayError::TooManyBrackets);
        }
        let before = place.previous.filter(|&(earlier, _)| earlier == line).map(|(_, token)| token);
        let callee = match before {
            Some(Token::Word(word)) if !KEYWORDS.contains(&word) => Some(word),
            _ => None,
        };
        let is_index = bracket == '['
            && (callee.is_some()
                || before == Some(Token::Mark('[')) && list.stranger.is_some() && place.is_settled);
        let is_call = bracket == '(' && callee.is_some();
        let is_cast = bracket == '('
            && matches!(self.peek(), Some(Token::Word(word)) if type_bits(word, None).is_some());
        let typed_bits = self.typed_bits;
        let inner = self.list(depth + 1, is_call)?;
        if is_index {
            place.is_settled = true;
            let length = inner.own.values.first().filter(|_| inner.stranger.is_none());
            let length = length.map(|&length| length as usize);
            match (callee, inner.stranger) {
                (Some(table), Some((_, Stranger::Word(index)))) => {
                    self.parsed.lookups.push((table, index))
                }
                (Some(_), _) => place.candidate.length = length,
                (None, _) => place.candidate.row_length = length,
            }
        } else if let Some(callee) = callee.filter(|_| is_call) {
            self.typed_bits = typed_bits;
            self.call(callee, line, inner, list, place);
        } else if !(is_cast && inner.inner.is_empty()) {
            self.literal(line, inner, list, place);
        }
        Ok(())
    }

    fn call(
        &mut self,
        callee: &'a str,
        line: usize,
        mut inner: List,
        list: &mut List,
        place: &mut Place<'a>,
    ) {
        if WRAPPERS.contains(&callee) && inner.inner.len() == 1 {
            return self.put(inner.inner.remove(0), list, place);
        }
        // MicroPython's const(8).
        if let ("const", [Argument::Number(value)], Some(name)) =
            (callee, &inner.arguments[..], place.target)
        {
            self.parsed.constants.entry(name.text).or_insert(Number::plain(*value as u64));
        }
        list.add_stranger(line, || Stranger::Word(callee.into()));
        let is_attribute = callee.starts_with("__");
        let name = place.target.take_if(|_| !is_attribute).unwrap_or(Name {
            text: callee,
            line,
            ..Name::default()
        });
        let arguments = std::mem::take(&mut inner.arguments);
        // One of LEDSprites' is made under a name of its own, and known by its depth.
        let is_sprite = matches!(arguments.get(4), Some(Argument::Word(depth)) if depth.starts_with('_') && depth.ends_with("BIT"));
        let callee = if is_sprite { "cSprite" } else { callee };
        let mut call = Call { name: callee.to_owned(), arguments };
        if let [array] = &mut inner.inner[..] {
            facts::apply_call(&call, "", array);
        } else if facts::is_drawing_call(callee) {
            call.arguments.truncate(8);
            self.parsed.calls.push(call);
        }
        self.keep_parts(inner, name, false);
    }

    fn literal(&mut self, line: usize, inner: List, list: &mut List, place: &mut Place<'a>) {
        let name = place.target.unwrap_or_default();
        if inner.is_repeat && place.target.is_some() {
            return;
        }
        if let Some(array) =
            inner.text.as_ref().and_then(|text| strings::gimp_source(&inner.own.values, text, line))
        {
            return self.put(array, list, place);
        }
        match inner.into_array(name.row_length) {
            Ok(array) => self.put(array, list, place),
            Err(inner) => {
                list.add_stranger(line, || Stranger::Brackets);
                let is_data = place.target.is_some()
                    || matches!(place.previous, None | Some((_, Token::Mark(','))));
                match place.target.take_if(|_| !place.is_settled || !inner.inner.is_empty()) {
                    Some(name) => self.keep_parts(*inner, name, is_data),
                    None => self.pass_up(*inner, list, is_data),
                }
            }
        }
    }

    /// An array that is assigned to a name is complete; any other may be part of a larger one.
    fn put(&mut self, array: Array, list: &mut List, place: &mut Place<'a>) {
        match place.target.take() {
            Some(name) => {
                // It may be only a number in brackets.
                if let [only] = array.values[..] {
                    let number = if array.is_painted { Number::color } else { Number::plain };
                    self.parsed.constants.entry(name.text).or_insert(number(only));
                }
                if matches!(array.shape[..], [3 | 4]) && array.highest() <= 255 {
                    self.colors.insert(name.text, array.clone());
                }
                self.keep(array, name.text.to_owned(), name);
            }
            None => list.inner.push(array),
        }
    }

    fn keep(&mut self, array: Array, text: String, name: Name) {
        if !(array.values.is_empty() || array.is_art && array.shape.len() == 1) {
            let line = if name.line == 0 || text != name.text { array.line } else { name.line };
            self.parsed.arrays.push(Array {
                name: text,
                line,
                typed_bits: name.typed_bits,
                declared: name.length,
                ..array
            });
        }
    }

    fn keep_whole_or_parts(&mut self, list: List, name: Name) {
        match list.into_array(None) {
            Ok(array) => self.keep(array, String::new(), name),
            Err(list) => self.keep_parts(*list, name, true),
        }
    }

    fn keep_parts(&mut self, list: List, name: Name, is_data: bool) {
        let mut parts = List::default();
        let damage_before = self.parsed.damage.len();
        self.pass_up(list, &mut parts, is_data);
        self.parsed.damage[damage_before..]
            .iter_mut()
            .for_each(|damage| damage.name = name.text.into());
        let count = parts.inner.len();
        for (index, array) in parts.inner.into_iter().enumerate() {
            let text = if count == 1 || name.text.is_empty() {
                name.text.to_owned()
            } else {
                format!("{}[{index}]", name.text)
            };
            self.keep(array, text, name);
        }
    }

    /// Hands the arrays in a list that is none itself to the list around it.
    fn pass_up(&mut self, mut list: List, outer: &mut List, is_data: bool) {
        if let (&[width, height], [only]) = (&list.own.values[..], &mut list.inner[..]) {
            only.size = only.size.or(Some((width as usize, height as usize)));
        }
        let count = list.own.values.len();
        if let Some((line, stranger)) = list.stranger.filter(|_| {
            is_data && count + list.strangers >= LEAST_DAMAGED && count > 2 * list.strangers
        }) {
            self.parsed.damage.push(Damage { name: String::new(), line, stranger });
        }
        outer.inner.extend(list.inner);
    }
}

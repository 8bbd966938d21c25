//! Reads a condition. `not` binds most tightly, then `and`, then `or`.

use super::clause::{Clause, Operand, Sign};
use super::error::Mistake;
use super::hours::Hours;
use super::reader::{Read, Reader};
use crate::calendar::{date_of, parse_day};
use crate::field::is_name;
use crate::limits::{MAX_CONDITION_CHARACTERS, MAX_CONDITION_DEPTH};

/// A phone makes the curly ones by itself.
const QUOTES: [(&str, &str); 2] = [("\"“”„", "\"“”"), ("'‘’", "'‘’")];
/// Each before any that it starts with.
const SIGNS: [(&[&str], Sign); 6] = [
    (&["!=", "<>", "≠"], Sign::IsNot),
    (&["<=", "≤"], Sign::AtMost),
    (&[">=", "≥"], Sign::AtLeast),
    (&["==", "="], Sign::Is),
    (&["<"], Sign::Below),
    (&[">"], Sign::Above),
];

pub fn parse(written: &str) -> Read<Clause> {
    let mut reader = Reader::new(written);
    if let Some((at, _)) = written.char_indices().nth(MAX_CONDITION_CHARACTERS) {
        return reader.part(at, written.len()).fail(Mistake::Length);
    }
    let clause = any(&mut reader, 0)?;
    if reader.rest().is_empty() {
        Ok(clause)
    } else {
        reader.expected("\"and\", \"or\" or the end")
    }
}

fn any(reader: &mut Reader, depth: usize) -> Read<Clause> {
    joined(reader, &["or", "||"], Clause::Any, &|reader| {
        joined(reader, &["and", "&&"], Clause::All, &|reader| single(reader, depth))
    })
}

fn joined(
    reader: &mut Reader,
    words: &[&str],
    join: fn(Vec<Clause>) -> Clause,
    part: &dyn Fn(&mut Reader) -> Read<Clause>,
) -> Read<Clause> {
    let mut parts = vec![part(reader)?];
    while reader.take(words) {
        parts.push(part(reader)?);
    }
    Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
}

fn single(reader: &mut Reader, depth: usize) -> Read<Clause> {
    if depth > MAX_CONDITION_DEPTH {
        reader.fail(Mistake::Depth)
    } else if reader.take(&["not", "!"]) {
        Ok(Clause::Not(single(reader, depth + 1)?.into()))
    } else if reader.take(&["("]) {
        let inside = any(reader, depth + 1)?;
        if reader.take(&[")"]) { Ok(inside) } else { reader.expected("\"and\", \"or\" or \")\"") }
    } else {
        comparison(reader)
    }
}

fn comparison(reader: &mut Reader) -> Read<Clause> {
    let start = *reader;
    let Ok(Operand::Name(name)) = operand(reader) else {
        let is_word = start.rest().starts_with(char::is_alphabetic) && !is_joining(start.word());
        return if is_word { start.fail(Mistake::Name) } else { start.expected("a value's name") };
    };
    let mut after_not = *reader;
    let is_negated = after_not.take(&["not"]);
    if after_not.take(&["in"]) {
        *reader = after_not;
        let Some((inside, _)) = quoted(reader)? else {
            return reader.expected("hours in quotes, such as \"Mo-Fr 09:00-17:00\"");
        };
        let hours = Hours::read(inside)?;
        let during = Clause::During { logic: hours.logic(&name), name, hours, at: start.at };
        return Ok(if is_negated { Clause::Not(during.into()) } else { during });
    }
    let Some(&(_, sign)) = SIGNS.iter().find(|(marks, _)| reader.take(marks)) else {
        return reader.expected("one of = != < <= > >=, or \"in\"");
    };
    Ok(Clause::Compare { name, sign, at: reader.at, with: operand(reader)? })
}

fn is_joining(word: &str) -> bool {
    ["and", "or"].iter().any(|joining| word.eq_ignore_ascii_case(joining))
}

fn operand(reader: &mut Reader) -> Read<Operand> {
    if let Some((_, text)) = quoted(reader)? {
        return Ok(Operand::Text(text));
    }
    let (word, figures) = (reader.word(), reader.peek(|one| "0123456789+-−.:".contains(one)));
    let (operand, length) = if figures.is_empty() {
        (is_name(word) && !is_joining(word))
            .then(|| Operand::Name(word.to_owned()))
            .zip(Some(word.len()))
    } else if figures.rfind('-').is_some_and(|at| at > 0) {
        let Some(day) = parse_day(figures) else {
            return reader.expected("a date such as 2027-03-05");
        };
        Some((Operand::Date(date_of(day)), figures.len()))
    } else {
        of_figures(figures).zip(Some(figures.len()))
    }
    .map_or_else(|| reader.expected("a number, a time, a text in quotes or a value's name"), Ok)?;
    reader.skip(length);
    Ok(operand)
}

fn of_figures(figures: &str) -> Option<Operand> {
    let is_whole = |part: &str| {
        (1..=10).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    if figures.contains(':') {
        return figures.split(':').all(is_whole).then(|| Operand::Time(figures.to_owned()));
    }
    let unsigned = figures.strip_prefix(['+', '-', '−']).unwrap_or(figures);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let is_number = is_whole(whole) && (!unsigned.contains('.') || is_whole(fraction));
    let size: i64 = [whole, fraction].concat().parse().ok().filter(|_| is_number)?;
    let units = if figures.starts_with(['-', '−']) { -size } else { size };
    let decimals = fraction.len() as u8;
    (decimals <= crate::field::MAX_DECIMALS).then_some(Operand::Number { units, decimals })
}

/// If a quote comes next: a reader of what is inside it, and that with its backslashes undone.
fn quoted<'a>(reader: &mut Reader<'a>) -> Read<Option<(Reader<'a>, String)>> {
    let mut characters = reader.rest().char_indices();
    let opening = characters.next().map_or(' ', |(_, first)| first);
    let Some((_, closing)) = QUOTES.iter().find(|(openings, _)| openings.contains(opening)) else {
        return Ok(None);
    };
    let mut text = String::new();
    while let Some((at, character)) = characters.next() {
        if closing.contains(character) {
            let inside = reader.part(reader.at + opening.len_utf8(), reader.at + at);
            reader.skip(at + character.len_utf8());
            return Ok(Some((inside, text)));
        }
        let is_escape = character == '\\';
        text.extend(if is_escape {
            characters.next().map(|(_, next)| next)
        } else {
            Some(character)
        });
    }
    reader.fail(Mistake::OpenQuote)
}

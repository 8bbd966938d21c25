//! Reads a date's pattern, such as `EEE d MMM`. Its letters are Unicode's, or what people mean by them.

use super::{Field, Figures, Kind, Name, Part, Reading, Slot};
use crate::calendar::{ENGLISH, Names, is_yearly_date, parse_day};

/// Between figures these are glyphs of the field, which keeps the figures in their order.
const SEPARATORS: [&str; 4] = [":", ".", "-", "/"];
/// Stands for `12h`.
const TWELVE: char = '\u{1}';

enum Piece {
    /// A letter, and how often it stands.
    Letters(char, usize),
    Words(String),
}

/// A pattern is several fields, with words between them. So names are shaped whole, and read in
/// their language's direction.
pub(super) fn parts(name: &str, form: &str) -> Option<Vec<Part>> {
    let field =
        |slot| Field { name: name.to_owned(), kind: Kind::Clock, range: None, slots: vec![slot] };
    if let Some(date) = form.strip_prefix("days to ") {
        let figures = super::slot::plain(0);
        return Some(vec![Part::Field(field(Slot::Date(
            Reading::DaysLeft(target(date)?),
            figures,
        )))]);
    }
    let pieces = pieces(&form.replace("12h", &TWELVE.to_string()))?;
    let letter =
        |piece: &Piece| if let Piece::Letters(letter, _) = *piece { Some(letter) } else { None };
    let letters: Vec<char> = pieces.iter().filter_map(letter).collect();
    let (mut parts, mut index) = (Vec::new(), 0);
    for piece in pieces {
        let slot = match piece {
            Piece::Letters(_, count) => slot(&letters, index, count)?,
            Piece::Words(words) => {
                parts.push(Part::Words(words));
                continue;
            }
        };
        index += 1;
        match &mut parts[..] {
            [.., Part::Field(before), Part::Words(words)]
                if SEPARATORS.contains(&&**words)
                    && before.as_name().is_none()
                    && !matches!(slot, Slot::Name(_)) =>
            {
                before.slots.extend(words.chars().map(Slot::Separator).chain([slot]));
                parts.pop();
            }
            _ => parts.push(Part::Field(field(slot))),
        }
    }
    // A time by itself has a stricter grammar, which has been tried.
    letters.iter().any(|letter| !['h', 'm', 's', TWELVE].contains(letter)).then_some(parts)
}

/// From `2027-12-25`, or from `Dec 25` or `25 December` for every year.
fn target(text: &str) -> Option<i32> {
    let Some((first, second)) = text.trim().split_once(' ') else {
        return parse_day(text.trim()).map(crate::calendar::date_of);
    };
    let yearly = |month: &str, day: &str| {
        let (month, day) = (Names::Months.position(month)? as i32 + 1, day.parse().ok()?);
        is_yearly_date(month, day).then(|| 100 * month + day)
    };
    yearly(first, second).or_else(|| yearly(second, first))
}

/// What stands in single quotes is words, and two of those are an apostrophe.
fn pieces(form: &str) -> Option<Vec<Piece>> {
    let (mut pieces, mut is_quoted) = (Vec::new(), false);
    let mut characters = form.chars().peekable();
    while let Some(character) = characters.next() {
        if character == '\'' && characters.next_if_eq(&'\'').is_none() {
            is_quoted ^= true;
            continue;
        }
        let is_letter = !is_quoted && (character.is_ascii_alphabetic() || character == TWELVE);
        match pieces.last_mut() {
            // Those are of other grammars: strftime's, and a number's.
            _ if !is_quoted && (character == '%' || character.is_ascii_digit()) => return None,
            Some(Piece::Letters(letter, count)) if is_letter && *letter == character => *count += 1,
            _ if is_letter => pieces.push(Piece::Letters(character, 1)),
            Some(Piece::Words(words)) => words.push(character),
            _ => pieces.push(Piece::Words(character.into())),
        }
    }
    (!is_quoted).then_some(pieces)
}

fn slot(letters: &[char], index: usize, count: usize) -> Option<Slot> {
    let figures =
        |divisor, modulus| Figures { divisor, modulus, decimals: 0, least_digits: count as u8 };
    let of_date = |divisor, modulus| Slot::Date(Reading::Date(0), figures(divisor, modulus));
    let name = |names| Slot::Name(Name { names, language: ENGLISH });
    let follows_hours = index > 0 && ['h', 'H', TWELVE].contains(&letters[index - 1]);
    let is_minutes = follows_hours || matches!(letters.get(index + 1), Some('s' | 'S'));
    let has_halves = letters.contains(&'a') || letters.contains(&'A');
    Some(match (letters[index], count) {
        ('m' | 'M', 1..=2) if is_minutes => Slot::Figures(figures(60, 60)),
        ('m' | 'M' | 'L', 1..=2) => of_date(100, 100),
        ('m' | 'M' | 'L', 3) => name(Names::ShortMonths),
        ('m' | 'M', 4) => name(Names::Months),
        ('L', 4) => name(Names::MonthsAlone),
        ('d' | 'D', 1..=2) => of_date(1, 100),
        ('E', 1..=3) | ('d' | 'D', 3) => name(Names::ShortDays),
        ('E' | 'd' | 'D', 4) => name(Names::Days),
        ('y' | 'Y', 2) => of_date(10_000, 100),
        ('y' | 'Y', 1 | 4) => of_date(10_000, 0),
        ('h', 1..=2) if has_halves => Slot::Figures(figures(3600, 12)),
        (TWELVE, 1) => Slot::Figures(figures(3600, 12)),
        ('h' | 'H', 1..=2) => Slot::Figures(figures(3600, 24)),
        ('s' | 'S', 1..=2) if index > 0 && ['m', 'M'].contains(&letters[index - 1]) => {
            Slot::Figures(figures(1, 60))
        }
        ('a' | 'A', 1) => name(Names::Halves),
        _ => return None,
    })
}

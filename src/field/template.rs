//! Reads words with fields in braces.

use super::value::read_scaled;
use super::{Field, Figures, Kind, MAX_DECIMALS, Slot, Value, date, slot};
use crate::calendar::DateLanguage;
use crate::limits::{MAX_FIELDS, MAX_RANGE_END};
use crate::wording::quoted;

const LONGEST_NAME: usize = 32;
const MOST_DIGITS: u8 = MAX_DECIMALS + 1;
/// Of any other value, `{count:d}` is a number as Python writes it.
const CLOCKS: [&str; 6] = ["now", "today", "date", "day", "time", "clock"];
const SEPARATORS: [char; 4] = [':', '.', '-', ' '];

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Part {
    /// Never empty.
    Words(String),
    Field(Field),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Template {
    pub lines: Vec<Vec<Part>>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum TemplateError {
    #[error("a '{{' is not closed; for the brace itself, write {{{{")]
    Unclosed,
    #[error("a '}}' closes nothing; for the brace itself, write }}}}")]
    Unopened,
    #[error(
        "a field cannot be called {}; use up to {LONGEST_NAME} small letters, digits and underscores, as in fuel_2",
        quoted(.0)
    )]
    Name(String),
    #[error(
        "a field cannot be shown as {}; expected such as .1, 04, 0..100, text, hh:mm, -mm:ss, EEE d MMM yyyy or days to Dec 25",
        quoted(.0)
    )]
    Form(String),
    #[error("a field cannot be written {{{written}}}; write {{{mended}}}")]
    Nearly { written: String, mended: String },
    #[error(
        "the range {} must rise, and its ends may have up to {} figures",
        quoted(.0),
        MAX_RANGE_END.ilog10() + 1
    )]
    Range(String),
    #[error("the text has more fields than the limit of {MAX_FIELDS}")]
    Count,
}

impl Part {
    /// Its words, or each name that it can show.
    pub fn words(&self) -> Vec<&str> {
        match self {
            Self::Words(words) => vec![words],
            Self::Field(field) => field.as_name().into_iter().flat_map(|name| name.all()).collect(),
        }
    }
}

impl Template {
    pub fn parse(words: &str) -> Result<Self, TemplateError> {
        let lines = words.lines().map(parse_line).collect::<Result<_, _>>()?;
        let template = Self { lines };
        if template.fields().count() > MAX_FIELDS {
            return Err(TemplateError::Count);
        }
        Ok(template)
    }

    /// Whether these words are a template with a field in it.
    pub fn is_in(words: &str) -> bool {
        Self::parse(words).is_ok_and(|template| template.fields().next().is_some())
    }

    /// Whether any braces look meant for a field, rightly written or not, as `{ Temp }` does.
    pub fn is_meant(words: &str) -> bool {
        let opened = words.split("{{").flat_map(|words| words.split('{').skip(1));
        opened.filter_map(|rest| rest.split_once('}')).any(|(inside, _)| {
            let (name, form) = inside.split_once(':').unwrap_or((inside.trim(), ""));
            let is_in_name = |symbol: char| {
                symbol.is_alphanumeric() || symbol == '_' || symbol == ' ' && !form.is_empty()
            };
            name.chars().all(is_in_name) && inside.contains(char::is_alphanumeric)
        })
    }

    /// The template that shows these words as they are.
    pub fn escape(words: &str) -> String {
        words.replace('{', "{{").replace('}', "}}")
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        let parts = self.lines.iter().flatten();
        parts.filter_map(|part| if let Part::Field(field) = part { Some(field) } else { None })
    }

    /// All that is shaped whole, in order.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().flatten().flat_map(Part::words)
    }

    pub fn has_names(&self) -> bool {
        self.fields().any(|field| field.as_name().is_some())
    }

    /// With the names of days and months in another language.
    pub fn in_language(mut self, language: DateLanguage) -> Self {
        for part in self.lines.iter_mut().flatten() {
            if let Part::Field(Field { slots, .. }) = part
                && let [Slot::Name(name)] = &mut slots[..]
            {
                name.language = language;
            }
        }
        self
    }

    pub fn has_text_field(&self) -> bool {
        self.fields().any(|field| field.kind == Kind::Text)
    }

    /// A field with no value shows dashes.
    pub fn fill(&self, value: &dyn Fn(&Field) -> Option<Value>) -> String {
        let show = |part: &Part| match part {
            Part::Words(words) => words.clone(),
            Part::Field(field) => field.show(value(field).as_ref()),
        };
        let lines: Vec<String> =
            self.lines.iter().map(|line| line.iter().map(show).collect()).collect();
        lines.join("\n")
    }
}

fn parse_line(mut rest: &str) -> Result<Vec<Part>, TemplateError> {
    let mut parts = Vec::new();
    let mut words = String::new();
    while let Some(at) = rest.find(['{', '}']) {
        words += &rest[..at];
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            words += brace;
            rest = after;
        } else if brace == "}" {
            return Err(TemplateError::Unopened);
        } else {
            let (inside, after) = after.split_once('}').ok_or(TemplateError::Unclosed)?;
            for part in in_braces(inside)? {
                match part {
                    Part::Words(more) => words += &more,
                    field => parts.extend([Part::Words(std::mem::take(&mut words)), field]),
                }
            }
            rest = after;
        }
    }
    parts.push(Part::Words(words + rest));
    parts.retain(|part| !matches!(part, Part::Words(words) if words.is_empty()));
    Ok(parts)
}

fn in_braces(inside: &str) -> Result<Vec<Part>, TemplateError> {
    Field::parse(inside).map(|field| vec![Part::Field(field)]).or_else(|error| {
        let (name, form) = inside.split_once(':').ok_or_else(|| error.clone())?;
        let is_countdown = form.starts_with('-');
        let is_number = form.trim() == "d" && !CLOCKS.contains(&name);
        match date::parts(name, form).filter(|_| !is_countdown && !is_number) {
            Some(_) if !is_name(name) => Err(TemplateError::Name(name.to_owned())),
            parts => parts.ok_or(error),
        }
    })
}

impl Field {
    /// From what stands between the braces.
    pub fn parse(inside: &str) -> Result<Self, TemplateError> {
        Self::parse_exactly(inside).map_err(|error| {
            // Other languages have capitals, and end a number's form in f or d.
            let small = inside.to_ascii_lowercase();
            let (name, form) = small.split_once(':').unwrap_or((&small, ""));
            let form = form.trim().trim_end_matches(['f', 'd']);
            let mended = [name.trim(), form].join(if form.is_empty() { "" } else { ":" });
            match Self::parse_exactly(&mended) {
                Ok(_) => TemplateError::Nearly { written: inside.to_owned(), mended },
                Err(_) => error,
            }
        })
    }

    fn parse_exactly(inside: &str) -> Result<Self, TemplateError> {
        let (name, form) = inside.split_once(':').unwrap_or((inside, ""));
        if !is_name(name) {
            return Err(TemplateError::Name(name.to_owned()));
        }
        let field = |kind, slots| Self { name: name.to_owned(), kind, range: None, slots };
        let number = |figures: Figures| {
            field(Kind::Number { decimals: figures.decimals }, vec![Slot::Figures(figures)])
        };
        let unknown = || TemplateError::Form(form.to_owned());
        if let Some((low, high)) = form.split_once("..") {
            let (decimals, range) =
                range(low, high).ok_or_else(|| TemplateError::Range(form.to_owned()))?;
            return Ok(Self { range: Some(range), ..number(slot::plain(decimals)) });
        }
        if form == "text" {
            return Ok(field(Kind::Text, vec![Slot::Text]));
        }
        if form.contains(['h', 'm', 's']) {
            let units = form.strip_prefix('-');
            let kind = if units.is_some() { Kind::Countdown } else { Kind::Clock };
            return Ok(field(kind, time(units.unwrap_or(form), kind).ok_or_else(unknown)?));
        }
        figures(form).map(number).ok_or_else(unknown)
    }
}

/// It must stay one name in every language's spelling, so words are parted by single underscores.
pub fn is_name(name: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'))
    };
    name.len() <= LONGEST_NAME
        && name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.split('_').all(is_word)
}

/// From nothing, `.1`, `04` or `02.1`.
fn figures(form: &str) -> Option<Figures> {
    let count = |text: &str| match text.as_bytes() {
        [figure @ b'0'..=b'9'] => Some(figure - b'0'),
        _ => None,
    };
    let (padding, decimals) = form.split_once('.').unwrap_or((form, "0"));
    let whole = if padding.is_empty() { 1 } else { count(padding.strip_prefix('0')?)?.max(1) };
    let decimals = count(decimals)?;
    let figures = Figures { least_digits: whole + decimals, ..slot::plain(decimals) };
    (figures.least_digits <= MOST_DIGITS).then_some(figures)
}

/// The value has as many decimals as either end.
fn range(low: &str, high: &str) -> Option<(u8, (i32, i32))> {
    let decimals = |end: &str| end.split_once(['.', ',']).map_or(0, |(_, after)| after.len());
    let decimals = u8::try_from(decimals(low).max(decimals(high))).ok()?;
    let (low, high) = (read_scaled(low, decimals)?, read_scaled(high, decimals)?);
    let is_usable = -MAX_RANGE_END <= low && low < high && high <= MAX_RANGE_END;
    (is_usable && decimals < MOST_DIGITS).then_some((decimals, (low, high)))
}

/// Each unit must be the next smaller. A countdown's first holds all that is left.
pub(super) fn time(form: &str, kind: Kind) -> Option<Vec<Slot>> {
    let mut separators = form.chars().filter(|character| SEPARATORS.contains(character));
    let mut slots = Vec::new();
    let mut larger = None;
    for unit in form.split(SEPARATORS) {
        let (divisor, modulus, least_digits) = match unit {
            "12h" if kind == Kind::Clock => (3600, 12, 1),
            "h" | "hh" => (3600, 24, unit.len()),
            "m" | "mm" => (60, 60, unit.len()),
            "s" | "ss" => (1, 60, unit.len()),
            _ => return None,
        };
        if larger.is_some_and(|larger| larger / 60 != divisor) {
            return None;
        }
        let modulus = if kind == Kind::Countdown && larger.is_none() { 0 } else { modulus };
        let least_digits = least_digits as u8;
        slots.push(Slot::Figures(Figures { divisor, modulus, decimals: 0, least_digits }));
        slots.extend(separators.next().map(Slot::Separator));
        larger = Some(divisor);
    }
    Some(slots)
}

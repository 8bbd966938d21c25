//! The pictures in a source file, and which of them to take.

use super::array::{Array, Parsed};
use super::error::{ArrayError, MOST_NAMED, some_of};
use super::facts::Facts;
use super::reading::{Evidence, Read, Reader};
use super::tables::{is_font, is_table};
use super::{order, segments};
use crate::device::Setup;
use crate::frame::{Extent, Frame};
use crate::import::{
    Fit, Found, ImportError, Kind, Listed, Options, Order, Reading, Result, at_line, image,
    name_still, wrong_size,
};
use crate::limits::{self, MAX_LISTED};
use crate::wording::{self, IS_PAGE, either};

struct Candidate<'a> {
    array: &'a Array,
    /// Its name, or its line where that does not tell it from another.
    label: String,
    read: Read,
}

impl Candidate<'_> {
    fn size(&self) -> (usize, usize) {
        let Extent { width, height, .. } = self.read.frames[0].picture.extent();
        (width, height)
    }

    fn describe(&self) -> String {
        let (width, height) = self.size();
        format!("{} ({})", self.label, wording::size(width, height))
    }

    /// Of those that have the display's size, only the best are taken.
    fn rank(&self) -> u8 {
        match self.read.evidence {
            _ if is_font(self.array) => 0,
            Evidence::Divides => 1,
            Evidence::Fits | Evidence::Stated => 2,
        }
    }
}

pub fn labels(arrays: &[Array]) -> Vec<String> {
    let mut uses = std::collections::BTreeMap::new();
    arrays.iter().for_each(|array| *uses.entry(&array.name).or_insert(0) += 1);
    let label = |array: &Array| match uses[&array.name] {
        1 if !array.name.is_empty() => array.name.clone(),
        _ => format!("{}@{}", array.name, array.line),
    };
    arrays.iter().map(label).collect()
}

pub fn unknown_name<T>(name: &str, labels: &[String]) -> Result<T> {
    Err(ArrayError::UnknownName { name: name.into(), known: labels.into() }.into())
}

pub fn pictures(parsed: &Parsed, facts: &Facts, setup: &Setup, options: &Options) -> Result<Found> {
    let labels = labels(&parsed.arrays);
    if let Some(name) = options.arrays.iter().find(|name| !labels.contains(name)) {
        return unknown_name(name, &labels);
    }
    let layout = match options.reading {
        Some(Reading::Bitmap(layout)) => Some(layout),
        _ => None,
    };
    let mut candidates = Vec::new();
    let mut unread: Vec<(&Array, ImportError)> = Vec::new();
    let mut tables = Vec::new();
    let mut from_line = 0;
    let mut frame_count = 0;
    for (array, label) in parsed.arrays.iter().zip(labels) {
        let reader = Reader {
            array,
            parsed,
            facts,
            from_line,
            display: setup.extent(),
            layout,
            size: options.frame_size,
        };
        from_line = array.last_line;
        let is_wanted = options.arrays.contains(&label);
        let is_sized = array.size.is_some()
            || facts.own_size(array, reader.from_line).is_some() && !array.is_named("_cmap");
        if !is_wanted && !is_sized && is_table(array) {
            tables.push(label);
            continue;
        }
        let on_digits = setup
            .display
            .font()
            .and_then(|font| segments::read(array, parsed, font, options.reading));
        let read = match (facts.layout, on_digits) {
            (Some(_), _) => reader.of_an_editor().unwrap_or_else(|| reader.read()),
            (None, Some(read)) => Ok(read),
            (None, None) => reader.read(),
        };
        let read = read.and_then(|read| match options.reading {
            Some(told) if layout.is_none() && read.reading != Some(told) => {
                Err(ArrayError::NotSuch(told.names().0).into())
            }
            _ => Ok(read),
        });
        match read {
            Ok(read) => {
                frame_count += read.frames.len();
                limits::check_frames(frame_count / 4, 0)?;
                candidates.push(Candidate { array, label, read });
            }
            Err(error) if is_wanted => return Err(error),
            Err(error) => unread.push((array, error)),
        }
    }
    let display = (setup.extent().width, setup.extent().height);
    // Short rows of numbers are common in code, and pictures of that size are not.
    candidates.retain(|one| {
        one.array.values.len() >= 5
            || one.size() == display
            || one.read.evidence == Evidence::Stated
            || options.arrays.contains(&one.label)
    });
    let chosen = choose(&candidates, display, options);
    if chosen.is_empty() {
        return refusal(parsed, unread, tables);
    }
    if chosen[0].size() != display && options.fit.is_none() {
        let size = chosen[0].read.frames[0].picture.extent();
        let arrays = candidates.iter().map(Candidate::describe).collect();
        return Err(ArrayError::NoneFits { size: Box::new(wrong_size(size, setup)), arrays }.into());
    }
    let mut found = gather(&chosen, &candidates, setup);
    let is_open = chosen.iter().all(|one| one.read.is_in_a_line);
    put_in_order(&mut found, is_open, setup, options)?;
    if let Some(one) = chosen.iter().find(|one| lacks_palette(one)) {
        found.warnings.push(format!(
            "{} looks like indices, but the file has no palette for them; all but 0 are lit alike",
            one.label
        ));
    }
    if found.frames.iter().all(|frame| frame.picture.is_dark()) && facts.layout.is_none() {
        let label = &chosen[0].label;
        found
            .warnings
            .push(format!("the array {label} has no lit LED; it may be a buffer, not a picture"));
    }
    let is_as_long = |array: &&Array| array.values.len() >= 8 && array.is_coded;
    let passed_over: Vec<_> = unread.iter().map(|(array, _)| *array).filter(is_as_long).collect();
    if options.arrays.is_empty() {
        if !passed_over.is_empty() {
            let place = |array: &&Array| format!("{} (line {})", array.name, array.line);
            let names = some_of(&passed_over.iter().map(place).collect::<Vec<_>>());
            found.warnings.push(format!(
                "left out, as nothing gives their size: {names}{}",
                either(" (--array, --frame-size)", "")
            ));
        }
        for damage in parsed.damage.iter().take(MOST_NAMED) {
            found.warnings.push(format!(
                "line {}: {}, so that array was left out",
                damage.line, damage.stranger
            ));
        }
    }
    Ok(found)
}

fn choose<'a>(
    candidates: &'a [Candidate],
    display: (usize, usize),
    options: &Options,
) -> Vec<&'a Candidate<'a>> {
    if !options.arrays.is_empty() {
        let named = |name: &String| candidates.iter().find(|one| one.label == *name);
        return options.arrays.iter().filter_map(named).collect();
    }
    let is_lit = |one: &&Candidate| one.read.frames.iter().any(|frame| !frame.picture.is_dark());
    // A picture of another size beats a table that only happens to divide by the display's.
    let merit = |one: &&Candidate| {
        let is_on_display = one.size() == display;
        let is_sure = one.read.evidence == Evidence::Stated;
        (
            is_lit(one),
            is_on_display && one.rank() == 2,
            is_sure,
            is_on_display,
            one.rank(),
            one.array.values.len(),
        )
    };
    let Some(best) = candidates.iter().rev().max_by_key(merit) else { return Vec::new() };
    candidates.iter().filter(|one| one.size() == best.size() && one.rank() == best.rank()).collect()
}

fn refusal(
    parsed: &Parsed,
    unread: Vec<(&Array, ImportError)>,
    tables: Vec<String>,
) -> Result<Found> {
    let longest = unread.into_iter().rev().max_by_key(|(array, _)| array.values.len());
    match (parsed.damage.first(), longest) {
        (Some(damage), _) => at_line(damage.line, ArrayError::Stranger(damage.stranger.clone())),
        (None, Some((array, error))) if tables.is_empty() || array.values.len() >= 8 => Err(error),
        _ if tables.is_empty() => Err(ArrayError::NoArray.into()),
        _ => Err(ArrayError::OnlyTables { tables }.into()),
    }
}

fn lacks_palette(Candidate { array, read, .. }: &Candidate) -> bool {
    let highest = array.highest();
    let has_several_inks = array.values.iter().any(|value| (1..highest).contains(value));
    read.reading.is_none() && (array.is_sprite || !array.is_art) && highest <= 9 && has_several_inks
}

/// `is_open` tells that the file does not give the order.
fn put_in_order(found: &mut Found, is_open: bool, setup: &Setup, options: &Options) -> Result<()> {
    let (order, is_in_doubt) = match options.order {
        Some(told) => (told, false),
        None if is_open => order::guess(&found.frames, setup),
        None => return Ok(()),
    };
    order::apply(order, &mut found.frames, setup).ok_or(ArrayError::NoChain)?;
    found.order = Some(order);
    if is_in_doubt {
        let others =
            Order::ALL.into_iter().filter(|&other| other != order).map(|other| other.names().0);
        found.warnings.push(about_guess(
            "the order of the LEDs",
            order.names().0,
            "",
            others,
            "--order",
        ));
    }
    Ok(())
}

fn about_guess(
    what: &str,
    taken: &str,
    also: &str,
    others: impl Iterator<Item = &'static str>,
    flag: &str,
) -> String {
    let guess = format!("is a guess{also}; if it looks turned or scrambled");
    match IS_PAGE {
        true => format!("{what} {guess}, choose another below"),
        false => {
            format!("{what}, {taken}, {guess}, try {} ({flag})", Vec::from_iter(others).join(", "))
        }
    }
}

fn about_reading(guessed: &Candidate, reading: Reading) -> String {
    let (width, height) = guessed.size();
    let size = match guessed.read.evidence {
        Evidence::Stated => String::new(),
        _ => format!(", and so is the size, {}", wording::size(width, height)),
    };
    let kind = |reading| match reading {
        Reading::Bitmap(_) => "the layout",
        Reading::Segments | Reading::SegmentsFromG => "the order of the segments",
        Reading::Wire => "the stream",
        Reading::Rgb888 | Reading::Rgb565 | Reading::Rgb565LowFirst => "the kind of colours",
    };
    let others = Reading::all().filter(|&other| other != reading && kind(other) == kind(reading));
    about_guess(
        kind(reading),
        reading.names().0,
        &size,
        others.map(|other| other.names().0),
        "--read-as",
    )
}

fn gather(chosen: &[&Candidate], all: &[Candidate], setup: &Setup) -> Found {
    let mut frames = Vec::new();
    for one in chosen {
        let first = frames.len();
        frames.extend(one.read.frames.iter().cloned());
        if chosen.len() > 1 {
            name_still(&mut frames[first..], &one.array.name);
        }
    }
    let reading = chosen.iter().find_map(|one| one.read.reading);
    let mut found = Found::new(frames, reading.map_or(Kind::Picture, Kind::Array));
    let is_chosen = |one: &Candidate| chosen.iter().any(|taken| std::ptr::eq(*taken, one));
    let guessed = chosen.iter().find(|one| one.read.is_guessed);
    found.warnings.extend(guessed.and_then(|one| Some(about_reading(one, one.read.reading?))));
    let left: Vec<_> = all
        .iter()
        .take(MAX_LISTED)
        .filter(|one| !is_chosen(one))
        .map(Candidate::describe)
        .collect();
    // The page shows them.
    if !left.is_empty() && !IS_PAGE {
        found.warnings.push(format!("the file also has {} (--array)", some_of(&left)));
    }
    // Shrinking can lose all of a thin drawing.
    let cover = |frame: &Frame| {
        let fitted = |fit| {
            image::resize(frame.clone(), setup, &Options { fit: Some(fit), ..Options::default() })
        };
        let whole = fitted(Fit::Contain).ok().filter(|whole| !whole.picture.is_dark());
        whole.or_else(|| fitted(Fit::Actual).ok()).map(|frame| frame.picture.to_art())
    };
    let listed = |one: &Candidate| Listed {
        label: one.label.clone(),
        size: one.size(),
        frames: one.read.frames.len(),
        is_chosen: is_chosen(one),
        cover: cover(&one.read.frames[0]).unwrap_or_default(),
    };
    found.listed = all.iter().take(MAX_LISTED).map(listed).collect();
    found
}

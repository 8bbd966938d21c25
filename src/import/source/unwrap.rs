//! Undoes what stands between an array and its pixels: a size in front, missing entries, colours in
//! bytes, and palettes.

use super::array::{Array, Parsed};
use super::facts::{Facts, Size};
use super::pixels::{Pixels, from_565};
use super::tables::{is_palette_name, is_table};
use crate::frame::{Extent, Ink, Layout};
use crate::import::{Options, Reading};

const COLOR_BYTES: [(Reading, usize); 3] =
    [(Reading::Rgb888, 3), (Reading::Rgb565, 2), (Reading::Rgb565LowFirst, 2)];
/// Some converters end an array with a zero.
const SPARE_BYTES: usize = 1;
const MOST_COLORS: usize = 256;

pub fn unwrap(parsed: &mut Parsed, facts: &Facts, display: Extent, options: &Options) {
    // Our own bitmaps say all that there is to know.
    if facts.layout.is_some() {
        return;
    }
    let palettes = Vec::from_iter(
        parsed
            .arrays
            .iter()
            .filter_map(|array| Some((array.name.clone(), array.line, colors_in(array)?)))
            .take(MOST_COLORS),
    );
    let mut from_line = 0;
    for index in 0..parsed.arrays.len() {
        let mut array = std::mem::take(&mut parsed.arrays[index]);
        join_sprite_rows(&mut array);
        take_size_from_front(&mut array, parsed.uses(&["MaxMatrix"]));
        let hinted = facts.hinted_sizes(&array, from_line).into_iter();
        let own = options.frame_size.or(facts.own_size(&array, from_line));
        let sizes = Vec::from_iter(
            own.into_iter().chain(hinted).take(8).chain([(display.width, display.height)]),
        );
        fill_to_declared_length(&mut array, &sizes);
        let near = parsed.comments.partition_point(|&(line, _)| line <= from_line);
        let comments =
            parsed.comments[near..].iter().take(20).take_while(|&&(line, _)| line <= array.line);
        let words = comments.fold(array.name.clone(), |words, (_, comment)| words + comment);
        join_color_bytes(&mut array, &sizes, &words.to_ascii_lowercase(), display, options.reading);
        if options.reading.is_none()
            && let Some(colors) = palette_for(&array, &palettes, parsed)
        {
            look_up(&mut array, colors);
        }
        from_line = array.last_line;
        parsed.arrays[index] = array;
    }
}

fn paint(array: &mut Array, colors: Vec<u64>) {
    (array.values, array.written_bits, array.typed_bits) = (colors, 24, None);
    (array.is_painted, array.is_coded, array.is_art) = (true, true, false);
}

/// Each row is filled up to a whole number of macros.
fn join_sprite_rows(array: &mut Array) {
    let Some((width @ 1.., height @ 1..)) = array.size.filter(|_| array.is_sprite) else { return };
    let padded = width.div_ceil(8).saturating_mul(8);
    if array.values.len().is_multiple_of(padded.saturating_mul(height)) {
        array.values = array.values.chunks(padded).flat_map(|row| &row[..width]).copied().collect();
        array.shape = vec![array.values.len() / width / height, height, width];
    }
}

fn take_size_from_front(array: &mut Array, is_for_max_matrix: bool) {
    let ([width @ 1..=255, height @ 2..=255, rest @ ..], [_]) =
        (&array.values[..], &array.shape[..])
    else {
        return;
    };
    let (width, height) = (*width as usize, *height as usize);
    let (in_rows, in_pages) = (width.div_ceil(8) * height, height.div_ceil(8) * width);
    // MaxMatrix's letters are all filled up to one length.
    let is_filled = is_for_max_matrix
        && rest.get(in_pages..).is_some_and(|filling| filling.iter().all(|&byte| byte == 0));
    let is_exact = [in_rows, in_pages, width * height, 2 * width * height, 3 * width * height]
        .contains(&rest.len());
    let stands_apart = array.is_coded && array.decimals_first == 2;
    if (is_exact || is_filled)
        && (stands_apart
            || is_for_max_matrix
            || rest.len() >= 8 && !array.values.len().is_multiple_of(8))
    {
        let length = if is_filled { in_pages } else { rest.len() };
        array.values = rest[..length].to_vec();
        (array.shape, array.size, array.declared) = (vec![length], Some((width, height)), None);
        array.layout = array.layout.or(is_filled.then_some(Layout::Pages));
    }
}

/// Only where that makes one frame of pixels, as a buffer is often longer than what it starts with.
fn fill_to_declared_length(array: &mut Array, sizes: &[Size]) {
    let (Some(declared), Some(&given @ 4..)) = (array.declared, array.shape.first()) else {
        return;
    };
    let each = array.values.len() / given;
    let numbers = Pixels::of(array).numbers_each();
    let is_a_frame = |&(width, height): &Size| {
        width.checked_mul(height).and_then(|leds| leds.checked_mul(numbers))
            == declared.checked_mul(each)
    };
    if given < declared && declared <= 1 << 16 && sizes.iter().any(is_a_frame) {
        array.values.resize(declared * each, 0);
        array.shape[0] = declared;
    }
}

/// The mean difference between bytes that lie so far apart.
fn unlikeness(bytes: &[u64], apart: usize) -> u64 {
    let pairs = bytes.iter().zip(bytes.iter().skip(apart)).take(1 << 14);
    256 * pairs.clone().map(|(one, other)| one.abs_diff(*other)).sum::<u64>()
        / pairs.count().max(1) as u64
}

fn colors_of_bytes(bytes: &[u64], reading: Reading) -> Vec<u64> {
    let word = |high: u64, low: u64| u64::from(Ink(from_565(high << 8 | low)).rgb888());
    match reading {
        Reading::Rgb888 => bytes
            .as_chunks()
            .0
            .iter()
            .map(|[red, green, blue]| red << 16 | green << 8 | blue)
            .collect(),
        Reading::Rgb565 => bytes.as_chunks().0.iter().map(|&[high, low]| word(high, low)).collect(),
        _ => bytes.as_chunks().0.iter().map(|&[low, high]| word(high, low)).collect(),
    }
}

/// `words` are its name and the comments above it.
fn join_color_bytes(
    array: &mut Array,
    sizes: &[Size],
    words: &str,
    display: Extent,
    told: Option<Reading>,
) {
    let (bytes, length) = (&array.values, array.shape.last().copied().unwrap_or(0));
    let is_open = !array.is_art
        && !array.is_painted
        && !array.is_colors
        && length > 4
        && (10..=255).contains(&array.highest());
    let square = |each: usize| {
        Some(((length / each).isqrt(), (length / each).isqrt())).filter(|&(side, _)| side >= 5)
    };
    let size_for = |each: usize| {
        let fits = |&(width, height): &Size| {
            let frame = width.saturating_mul(height).saturating_mul(each);
            frame > 0
                && (array.has_groups_of(frame)
                    || told.is_some() && bytes.len() >= frame && bytes.len() % frame <= SPARE_BYTES)
        };
        let several = sizes.last().copied().filter(|&(width, height)| {
            array.shape.len() == 1 && length.is_multiple_of(width * height * each)
        });
        sizes
            .iter()
            .copied()
            .find(fits)
            .map(|size| (size, true))
            .or(several.map(|size| (size, false)))
            .or(square(each).filter(fits).map(|size| (size, false)))
    };
    let says = |clues: &[&str]| clues.iter().any(|clue| words.contains(clue));
    if !is_open {
        return;
    }
    let [one, two, three] = [1, 2, 3].map(|apart| unlikeness(bytes, apart));
    let way = |(reading, each): (Reading, usize)| {
        let (size, is_one_frame) = size_for(each)?;
        let is_low_first = says(&["little", "low byte first", "lsb first"]);
        let is_said = match reading {
            Reading::Rgb888 => says(&["888", "24-bit", "24 bit", "24bit"]),
            _ => says(&["565"]) && is_low_first == (reading == Reading::Rgb565LowFirst),
        };
        // In a bitmap 24 LEDs wide, the third byte is like the first too.
        let looks_so = match reading {
            Reading::Rgb888 => {
                10 * three < 8 * one.min(two) && !display.width.div_ceil(8).is_multiple_of(3)
            }
            _ => display.is_rgb() && is_one_frame && 10 * two < 8 * one,
        };
        let is_likely = looks_so
            || reading == Reading::Rgb888
                && is_one_frame
                && (display.is_rgb() || array.size.is_some());
        let is_sure = match told {
            Some(told) => (told == reading).then_some(true)?,
            None if is_said => {
                reading == Reading::Rgb888
                    || is_low_first
                    || says(&["high byte first", "big", "msb first"])
            }
            None => {
                (is_likely && array.layout.is_none() && !is_table(array) && !says(&["565", "888"]))
                    .then_some(false)?
            }
        };
        Some((reading, size, is_sure))
    };
    if let Some((reading, size, is_sure)) = COLOR_BYTES.into_iter().find_map(way) {
        let colors = colors_of_bytes(bytes, reading);
        let leds = size.0 * size.1;
        (array.shape, array.size, array.read_as) =
            (vec![colors.len() / leds, leds], Some(size), Some((reading, !is_sure)));
        paint(array, colors);
    }
}

/// If it could be a palette.
fn colors_in(array: &Array) -> Option<Vec<u64>> {
    let values =
        Some(&array.values).filter(|values| values.len() <= 4 * MOST_COLORS && !array.is_art)?;
    let triples = |each: usize| {
        values.chunks_exact(each).map(|parts| parts[0] << 16 | parts[1] << 8 | parts[2]).collect()
    };
    let colors: Vec<u64> = match (Pixels::of(array), array.shape.len()) {
        (Pixels::Components(each), 2) => triples(each),
        (Pixels::Rgb, 1) => values.iter().map(|color| color & 0xFF_FFFF).collect(),
        (Pixels::Rgb565, 1) => {
            values.iter().map(|&word| Ink(from_565(word)).rgb888().into()).collect()
        }
        (Pixels::Greys, 1) if is_palette_name(array) && values.len().is_multiple_of(3) => {
            triples(3)
        }
        _ => return None,
    };
    (colors.len() <= MOST_COLORS && !array.is_named("_cmap")).then_some(colors)
}

/// The one that the code looks it up in; or else the nearest that is called a palette, or the only one.
fn palette_for<'a>(
    array: &Array,
    palettes: &'a [(String, usize, Vec<u64>)],
    parsed: &Parsed,
) -> Option<&'a [u64]> {
    let needed = array.highest().saturating_add(u64::from(!array.is_sprite));
    if array.is_painted || array.values.len() < 16 || needed > MOST_COLORS as u64 || is_table(array)
    {
        return None;
    }
    let able = Vec::from_iter(
        palettes
            .iter()
            .filter(|(name, _, colors)| *name != array.name && colors.len() as u64 >= needed),
    );
    let is_tied = |name: &str| {
        array.palette.as_deref() == Some(name)
            || parsed
                .lookups
                .iter()
                .take(4096)
                .any(|(table, index)| *table == name && *index == array.name)
    };
    let tied = able.iter().find(|(name, ..)| is_tied(name));
    let is_named_so =
        |name: &str| is_palette_name(&Array { name: name.to_owned(), ..Array::default() });
    let named = able
        .iter()
        .filter(|(name, ..)| is_named_so(name))
        .min_by_key(|(_, line, _)| line.abs_diff(array.line));
    let only = able
        .first()
        .filter(|(.., colors)| able.len() == 1 && 2 * colors.len() < array.values.len());
    let looks_indexed = array.is_sprite
        || array.highest() > 1 && !array.is_art && (!array.is_coded || needed <= 16);
    tied.or(named.or(only).filter(|_| looks_indexed)).map(|(.., colors)| &colors[..])
}

fn look_up(array: &mut Array, palette: &[u64]) {
    let color = |&index: &u64| {
        (index as usize).checked_sub(array.is_sprite.into()).map_or(0, |index| palette[index])
    };
    paint(array, array.values.iter().map(color).collect());
}

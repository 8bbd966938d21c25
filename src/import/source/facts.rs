//! What a file's comments, constants and calls say of an array's size and layout.

use std::collections::BTreeMap;

use super::array::{Argument, Array, Call, Parsed};
use crate::frame::{Layout, WORD_SIZES};

pub type Size = (usize, usize);

/// Where a call has its array, its width and its height, and the layout that it implies.
type Signature = (&'static str, [usize; 3], Option<Layout>);

const DRAWING_CALLS: [Signature; 12] = [
    ("cSprite", [2, 0, 1], None),
    ("FrameBuffer", [0, 1, 2], None),
    ("Image", [2, 0, 1], None),
    ("drawBitmap", [2, 3, 4], Some(Layout::Rows)),
    ("drawXBitmap", [2, 3, 4], Some(Layout::RowsLsb)),
    ("drawXBM", [4, 2, 3], Some(Layout::RowsLsb)),
    ("drawXBMP", [4, 2, 3], Some(Layout::RowsLsb)),
    ("drawXbm", [4, 2, 3], Some(Layout::RowsLsb)),
    ("drawRGBBitmap", [2, 3, 4], None),
    ("drawGrayscaleBitmap", [2, 3, 4], None),
    // U8g2's, whose width is in bytes.
    ("drawBitmap", [4, 2, 3], Some(Layout::Rows)),
    ("drawBitmapP", [4, 2, 3], Some(Layout::Rows)),
];

pub fn is_drawing_call(name: &str) -> bool {
    DRAWING_CALLS.iter().any(|(known, ..)| *known == name)
}

/// MicroPython's names are for the bit at the far end.
fn framebuf_layout(word: &str) -> Option<Layout> {
    match word {
        "MONO_VLSB" | "MVLSB" => Some(Layout::Pages),
        "MONO_HLSB" => Some(Layout::Rows),
        "MONO_HMSB" => Some(Layout::RowsLsb),
        _ => None,
    }
}

fn stated_layout(call: &Call) -> Option<Layout> {
    call.arguments.iter().find_map(|argument| match argument {
        Argument::Word(word) => framebuf_layout(word),
        _ => None,
    })
}

/// If the call draws the array, which it knows by `name`.
pub fn apply_call(call: &Call, name: &str, array: &mut Array) {
    for (_, [at, width_at, height_at], layout) in
        DRAWING_CALLS.iter().filter(|(known, ..)| *known == call.name)
    {
        if !matches!(call.arguments.get(*at), Some(Argument::Word(word)) if word == name) {
            continue;
        }
        array.layout = array.layout.or(*layout).or(stated_layout(call));
        if let ("cSprite", Some(Argument::Word(palette))) = (&*call.name, call.arguments.get(5)) {
            array.palette = Some(palette.clone());
        }
        if let [Some(&Argument::Number(width)), Some(&Argument::Number(height))] =
            [width_at, height_at].map(|&at| call.arguments.get(at))
        {
            let scale = if *at == 4 && *layout == Some(Layout::Rows) { 8 } else { 1 };
            array.size = array.size.or(Some((width.saturating_mul(scale), height)));
        }
    }
}

/// What holds for a whole file.
#[derive(Default)]
pub struct Facts {
    /// As our own bitmaps state them.
    pub layout: Option<Layout>,
    pub word_bits: Option<usize>,
    pub channels: Option<usize>,
    /// The only one that its calls name.
    pub likely_layout: Option<Layout>,
    /// Each size in a comment: its line, and whether it ends in `px`.
    commented: Vec<(usize, Size, bool)>,
    /// Each pair of constants, by what their names start with.
    defined: BTreeMap<String, Size>,
}

fn size_in(word: &str) -> Option<Size> {
    let (before, after) = word.split_once(['x', 'X', '×'])?;
    let width = before.rsplit(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()?;
    let height = after.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()?;
    (width > 0 && height > 0).then_some((width, height))
}

/// Less its case, its underscores and the words that only say that it is a picture.
fn stem(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let is_filler = |word: &&str| {
        ["bits", "bmp", "bitmap", "data", "frame", "img", "image", "header"].contains(word)
    };
    name.split('_').filter(|word| !is_filler(word)).collect()
}

impl Facts {
    /// Also gives each array what calls say of it.
    pub fn gather(parsed: &mut Parsed) -> Self {
        let mut facts = Self::default();
        parsed.comments.iter().for_each(|&(line, comment)| facts.note(line, comment));
        let lower: BTreeMap<String, u64> = parsed
            .constants
            .iter()
            .map(|(name, number)| (name.to_ascii_lowercase(), number.value))
            .collect();
        for (name, &width) in &lower {
            for (wide, high) in [("width", "height"), ("_w", "_h")] {
                if let Some(prefix) = name.strip_suffix(wide)
                    && let Some(&height) = lower.get(&format!("{prefix}{high}"))
                {
                    facts.defined.insert(stem(prefix), (width as usize, height as usize));
                }
            }
        }
        let mut calls_by_word: BTreeMap<&str, Vec<&Call>> = BTreeMap::new();
        for call in &parsed.calls {
            for argument in &call.arguments {
                if let Argument::Word(word) = argument {
                    calls_by_word.entry(word).or_default().push(call);
                }
            }
        }
        for array in &mut parsed.arrays {
            let name = array.name.clone();
            for call in calls_by_word.get(name.as_str()).into_iter().flatten().take(8) {
                apply_call(call, &name, array);
            }
            if array.is_named("_bits")
                && lower
                    .contains_key(&format!("{}width", &name[..name.len() - 4].to_ascii_lowercase()))
            {
                array.layout = array.layout.or(Some(Layout::RowsLsb));
            }
        }
        let mut layouts = parsed.calls.iter().filter_map(stated_layout);
        facts.likely_layout = layouts.next().filter(|first| layouts.all(|other| other == *first));
        let draws_columns = parsed.uses(&["MD_MAX72", "MD_Parola", "MaxMatrix"]);
        facts.likely_layout = facts.likely_layout.or(draws_columns.then_some(Layout::Pages));
        facts
    }

    fn note(&mut self, line: usize, comment: &str) {
        // Our own heading quotes the user's name, which may hold anything.
        if comment.contains("\" for the ") {
            return;
        }
        let comment = comment.replace(" x ", "x");
        for word in comment.split([' ', '\t', '\n', ',', '(', ')', '*', '/', ':']) {
            match word.split_once('=') {
                Some(("layout", id)) => self.layout = Layout::find(id),
                Some(("channels", "2")) => self.channels = Some(2),
                Some(("word", bits)) => {
                    self.word_bits = bits.parse().ok().filter(|bits| WORD_SIZES.contains(bits))
                }
                Some(_) => {}
                None => self
                    .commented
                    .extend(size_in(word).map(|size| (line, size, word.ends_with("px")))),
            }
        }
    }

    /// What is said of this array itself, which must then be right. Its comments come after `from_line`.
    pub fn own_size(&self, array: &Array, from_line: usize) -> Option<Size> {
        let in_pixels = self.beside(array, from_line).rfind(|&&(_, _, is_in_pixels)| is_in_pixels);
        let by_name = || self.defined.get(&stem(&array.name)).copied();
        in_pixels.map(|&(_, size, _)| size).or_else(by_name)
    }

    /// Sizes that may be its own, the likeliest first.
    pub fn hinted_sizes(&self, array: &Array, from_line: usize) -> Vec<Size> {
        let mut sizes: Vec<Size> = array.size.into_iter().chain(size_in(&array.name)).collect();
        let near = self.beside(array, from_line).filter(|&&(line, ..)| line + 4 >= array.line);
        sizes.extend(near.rev().take(4).map(|&(_, size, _)| size));
        let in_pixels = self.commented.iter().filter(|(.., is_in_pixels)| *is_in_pixels);
        sizes.extend(in_pixels.take(4).map(|&(_, size, _)| size));
        sizes.extend(self.defined.values().take(8));
        sizes
    }

    fn beside(
        &self,
        array: &Array,
        from_line: usize,
    ) -> impl DoubleEndedIterator<Item = &(usize, Size, bool)> {
        let first = self.commented.partition_point(|&(line, ..)| line <= from_line);
        let end = self.commented.partition_point(|&(line, ..)| line <= array.last_line);
        self.commented[first.min(end)..end].iter()
    }
}

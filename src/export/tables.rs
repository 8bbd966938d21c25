//! The constants and arrays that every programming language gets, under the same names.

use super::{Listing, Literals, Source, names};
use crate::wire::{Bus, Transfer, byte_count};

/// How one language spells each kind of table. Names come in lower case.
pub trait Syntax: Copy {
    const COMMENT: &'static str;
    /// Ends a list of numbers, or of frames.
    const CLOSE: &'static str;

    fn constant(self, name: &str, value: usize) -> String;
    fn open_numbers(self, name: &str, bits: u8, count: usize) -> String;
    /// The lines before and after a run of bytes.
    fn around_start_up(self, name: &str, bytes: usize) -> [String; 2];
    fn open_frames(self, name: &str, frames: usize, words_each: usize) -> String;
    fn around_frame(self) -> [&'static str; 2];

    fn bytes(self, bytes: &[u8], literals: Literals) -> String {
        comma_separated(bytes, literals)
    }
}

pub fn comma_separated(bytes: &[u8], kind: Literals) -> String {
    literals(bytes.iter().copied().map(u64::from), 8, kind)
}

pub fn literals(words: impl Iterator<Item = u64>, bits: usize, kind: Literals) -> String {
    let (prefix, digit_bits) = if kind == Literals::Hex { ("0x", 4) } else { ("0b", 1) };
    let mut text = String::new();
    for word in words {
        text.push_str(prefix);
        for place in (0..bits / digit_bits).rev() {
            let digit = word >> (place * digit_bits) & ((1 << digit_bits) - 1);
            text.push(char::from(b"0123456789ABCDEF"[digit as usize]));
        }
        text.push_str(", ");
    }
    text.pop();
    text
}

pub fn write<'a, S: Syntax + 'a>(
    syntax: S,
    source: Source<'a>,
    start_up: &[Transfer],
    listing: &mut Listing<'a>,
) {
    if let Some(bitmap) = source.bitmap {
        return bitmap.write(syntax, source, listing);
    }
    let Source { document, program, literals, .. } = source;
    let prefix = names::identifier(&document.name);
    let name = |suffix: &str| format!("{prefix}_{suffix}");
    let extent = document.setup.extent();
    let shape = program.frame_shape();
    let constants = [
        ("leds_wide", extent.width),
        ("leds_high", extent.height),
        ("startup_transfers", start_up.len()),
        ("frame_count", program.frames.len()),
        ("frame_transfers", shape.len()),
        ("frame_bytes", byte_count(shape)),
    ];
    listing.lines(constants.map(|(suffix, value)| syntax.constant(&name(suffix), value)));
    named_constants(syntax, source, listing);

    listing.line("");
    listing.line(syntax.open_frames(&name("frames"), program.frames.len(), byte_count(shape)));
    frames(syntax, source, listing);
    listing.line(S::CLOSE);
    shape_tables(syntax, &name("frame"), shape, listing);
    let durations = program.frames.iter().map(|frame| frame.ms).collect();
    numbers(syntax, &name("durations_ms"), 32, durations, listing);
    if let Some(design) = document.setup.display.design() {
        numbers(syntax, &name("thresholds_mv"), 32, design.thresholds.clone(), listing);
    }

    if !start_up.is_empty() {
        let [open, close] = syntax.around_start_up(&name("startup"), byte_count(start_up));
        listing.lines([String::new(), open]);
        for (transfer, label) in start_up.iter().zip(start_up_labels(source)) {
            let line = |row| {
                format!("    {}", byte_row(syntax, transfer, row, literals, || label.clone()))
            };
            listing.lines((0..row_count(transfer, literals)).map(line));
        }
        listing.line(close);
        shape_tables(syntax, &name("startup"), start_up, listing);
    }
}

pub fn named_constants(syntax: impl Syntax, source: Source, listing: &mut Listing) {
    let prefix = names::identifier(&source.document.name);
    let constants = names::of_scenes_and_frames(source.document, source.reel);
    if !constants.is_empty() {
        listing.line("");
    }
    listing.lines(
        constants.iter().map(|(name, value)| syntax.constant(&format!("{prefix}_{name}"), *value)),
    );
}

/// Line by line, because one frame of a large display fills many screens.
fn frames<'a, S: Syntax + 'a>(syntax: S, source: Source<'a>, listing: &mut Listing<'a>) {
    let Source { program, literals, .. } = source;
    let rows_of =
        |(index, transfer)| (0..row_count(transfer, literals)).map(move |row| (index, row));
    let rows: Vec<(usize, usize)> =
        program.frame_shape().iter().enumerate().flat_map(rows_of).collect();
    let lines_each = rows.len() + 2;
    let [open, close] = syntax.around_frame();
    listing.place_even_frames(listing.line_count(), lines_each);
    listing.each(program.frames.len() * lines_each, move |line| {
        let frame = line / lines_each;
        match (line % lines_each).checked_sub(1).map(|index| rows.get(index)) {
            None => format!("    {open} {} frame {}", S::COMMENT, frame + 1),
            Some(Some(&(index, row))) => {
                let transfer = &program.frames[frame].transfers[index];
                let label = || select_label(&program.bus, transfer);
                format!("        {}", byte_row(syntax, transfer, row, literals, label))
            }
            Some(None) => format!("    {close}"),
        }
    });
}

pub fn select_label(bus: &Bus, transfer: &Transfer) -> String {
    transfer.select.map(|select| bus.describe_select(select)).unwrap_or_default()
}

/// For the start-up and then the recovery, such as `CS1: command, SYS EN`.
pub fn start_up_labels(source: Source) -> Vec<String> {
    let mut out = source.document.setup.annotate(None);
    source.document.setup.display.encode_recovery(&mut out);
    let label = |(index, transfer)| match select_label(&source.program.bus, transfer) {
        select if select.is_empty() => out.field_names(index),
        select => format!("{select}: {}", out.field_names(index)),
    };
    out.transfers.iter().enumerate().map(label).collect()
}

fn row_count(transfer: &Transfer, literals: Literals) -> usize {
    transfer.bits.bytes().len().div_ceil(literals.bytes_a_line())
}

/// A transfer's first row carries its label.
fn byte_row<S: Syntax>(
    syntax: S,
    transfer: &Transfer,
    row: usize,
    literals: Literals,
    label: impl FnOnce() -> String,
) -> String {
    let bytes = transfer.bits.bytes().chunks(literals.bytes_a_line()).nth(row);
    let mut text = syntax.bytes(bytes.unwrap_or_default(), literals);
    if let Some(label) = (row == 0).then(label).filter(|label| !label.is_empty()) {
        text.extend([" ", S::COMMENT, " ", &label]);
    }
    text
}

fn shape_tables<S: Syntax>(syntax: S, name: &str, transfers: &[Transfer], listing: &mut Listing) {
    let lengths = transfers.iter().map(|transfer| transfer.bits.len() as u32).collect();
    numbers(syntax, &format!("{name}_bits"), 32, lengths, listing);
    let selects = transfers.iter().map(|transfer| transfer.select.map(u32::from)).collect();
    if let Some(selects) = selects {
        numbers(syntax, &format!("{name}_selects"), 8, selects, listing);
    }
}

pub fn numbers<S: Syntax>(
    syntax: S,
    name: &str,
    bits: u8,
    values: Vec<u32>,
    listing: &mut Listing,
) {
    const PER_LINE: usize = 10;
    listing.lines([String::new(), syntax.open_numbers(name, bits, values.len())]);
    listing.each(values.len().div_ceil(PER_LINE), move |line| {
        let row = values.iter().skip(line * PER_LINE).take(PER_LINE);
        row.fold("   ".to_owned(), |text, value| format!("{text} {value},"))
    });
    listing.line(S::CLOSE);
}

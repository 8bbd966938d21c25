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
    let literal = |word: u64| match kind {
        Literals::Hex => format!("0x{word:0digits$X},", digits = bits / 4),
        Literals::Binary => format!("0b{word:0bits$b},"),
    };
    words.map(literal).collect::<Vec<_>>().join(" ")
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
    let (extent, shape) = (document.setup.extent(), program.frame_shape());
    let constants = [
        ("leds_wide", extent.width),
        ("leds_high", extent.height),
        ("startup_transfers", start_up.len()),
        ("frame_count", program.frames.len()),
        ("frame_transfers", shape.len()),
        ("frame_bytes", byte_count(shape)),
    ];
    listing.lines(constants.map(|(suffix, value)| syntax.constant(&name(suffix), value)));

    listing.line("");
    listing.line(syntax.open_frames(&name("frames"), program.frames.len(), byte_count(shape)));
    listing.repeat(program.frames.len(), move |index| {
        let [open, close] = syntax.around_frame();
        let mut lines = vec![format!("    {open} {} frame {}", S::COMMENT, index + 1)];
        for transfer in program.frames[index].transfers.iter() {
            let label = select_label(&program.bus, transfer);
            lines.extend(byte_lines(syntax, transfer, literals, "        ", &label));
        }
        lines.push(format!("    {close}"));
        lines
    });
    listing.line(S::CLOSE);
    shape_tables(syntax, &name("frame"), shape, listing);
    let durations = program.frames.iter().map(|frame| frame.ms).collect();
    numbers(syntax, &name("durations_ms"), 32, durations, listing);
    if let Some(design) = document.setup.board.design() {
        numbers(syntax, &name("thresholds_mv"), 32, design.thresholds.clone(), listing);
    }

    if !start_up.is_empty() {
        let [open, close] = syntax.around_start_up(&name("startup"), byte_count(start_up));
        listing.lines([String::new(), open]);
        for (transfer, label) in start_up.iter().zip(start_up_labels(source)) {
            listing.lines(byte_lines(syntax, transfer, literals, "    ", &label));
        }
        listing.line(close);
        shape_tables(syntax, &name("startup"), start_up, listing);
    }
}

pub fn select_label(bus: &Bus, transfer: &Transfer) -> String {
    transfer.select.map(|select| bus.describe_select(select)).unwrap_or_default()
}

/// For the start-up and then the recovery, such as `CS1: command, SYS EN`.
pub fn start_up_labels(source: Source) -> Vec<String> {
    let mut out = source.document.setup.annotate(None);
    source.document.setup.board.encode_recovery(&mut out);
    let label = |(index, transfer)| match select_label(&source.program.bus, transfer) {
        select if select.is_empty() => out.field_names(index),
        select => format!("{select}: {}", out.field_names(index)),
    };
    out.transfers.iter().enumerate().map(label).collect()
}

fn byte_lines<S: Syntax>(
    syntax: S,
    transfer: &Transfer,
    literals: Literals,
    indent: &str,
    label: &str,
) -> Vec<String> {
    let rows = transfer.bits.bytes().chunks(literals.bytes_a_line());
    let mut lines: Vec<_> =
        rows.map(|row| format!("{indent}{}", syntax.bytes(row, literals))).collect();
    if let Some(first) = lines.first_mut().filter(|_| !label.is_empty()) {
        first.extend([" ", S::COMMENT, " ", label]);
    }
    lines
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
    listing.repeat(values.len().div_ceil(PER_LINE), move |line| {
        let row = values.iter().skip(line * PER_LINE).take(PER_LINE);
        vec![row.fold("   ".to_owned(), |text, value| format!("{text} {value},"))]
    });
    listing.line(S::CLOSE);
}

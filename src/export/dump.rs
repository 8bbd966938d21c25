//! The stream with no language around it: a line for each transfer, or bare bytes.

use super::tables::{select_label, start_up_labels};
use super::{Format, Listing, Output, Source, clocking};
use crate::document::mark::Data;
use crate::wire::{Bits, Transfer, WireProgram, byte_count, joined};

/// In a hex dump.
const PER_LINE: usize = 8;

pub static HEX: Format = Format {
    id: "hex",
    title: "Hex",
    summary: "A line of hex bytes for each transfer",
    extension: "hex.txt",
    comment: Some("//"),
    write: |source| lines(source, Bits::hex),
    ..Format::PLAIN
};

pub static BITS: Format = Format {
    id: "bits",
    title: "Bit strings",
    summary: "A line of ones and zeros, in clock order, for each transfer",
    extension: "bits.txt",
    comment: Some("//"),
    write: |source| lines(source, Bits::to_string),
    ..Format::PLAIN
};

pub static BINARY: Format = Format {
    id: "bin",
    title: "Raw binary",
    summary: "The start-up and then each frame as bare bytes; Hex shows their lengths and durations",
    extension: "bin",
    is_text: false,
    write: |Source { program, .. }| {
        let frames = program.frames.iter().flat_map(|frame| frame.transfers.iter());
        Output::Binary(joined(program.start_up.iter().chain(frames)))
    },
    ..Format::PLAIN
};

fn lines(source: Source, spell: fn(&Bits) -> String) -> Output {
    let program = source.program;
    let line = move |transfer: &Transfer, label: String| {
        let line = format!("{} // {} bits, {label}", spell(&transfer.bits), transfer.bits.len());
        line.trim_end_matches(", ").to_owned()
    };
    let mut listing = Listing::default();
    listing.lines(clocking::heading(source, Data::Lines, "//"));
    if !program.start_up.is_empty() {
        listing.lines(["", "// start-up"]);
        let labelled = program.start_up.iter().zip(start_up_labels(source));
        listing.lines(labelled.map(|(transfer, label)| line(transfer, label)));
    }
    // Each frame is an empty line, a title and its transfers.
    let lines_each = program.frame_shape().len() + 2;
    let start = listing.line_count();
    listing.place_frames(move |frame| {
        start + frame * lines_each + 1..start + (frame + 1) * lines_each
    });
    listing.repeat(program.frames.len(), move |index| {
        let frame = &program.frames[index];
        let title = [String::new(), format!("// frame {}, {} ms", index + 1, frame.ms)];
        let transfers = frame.transfers.iter().map(|t| line(t, select_label(&program.bus, t)));
        title.into_iter().chain(transfers).collect()
    });
    Output::Text(listing)
}

pub fn hex_dump<'a>(bytes: Vec<u8>) -> Listing<'a> {
    let mut listing = Listing::default();
    listing.each(bytes.len().div_ceil(PER_LINE), move |line| {
        let row = bytes.iter().skip(line * PER_LINE).take(PER_LINE);
        row.fold(format!("{:06X} ", line * PER_LINE), |text, byte| format!("{text} {byte:02X}"))
    });
    listing
}

/// Notes where the frames are in the hex dump of [`BINARY`].
pub fn place_frames(program: &WireProgram, dump: &mut Listing) {
    let start = byte_count(&program.start_up);
    let bytes_each = byte_count(program.frame_shape());
    dump.place_frames(move |frame| {
        let first = start + frame * bytes_each;
        first / PER_LINE..(first + bytes_each).div_ceil(PER_LINE)
    });
}

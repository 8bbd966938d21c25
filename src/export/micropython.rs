//! A MicroPython module. In hex it uses bytes literals, which stay in flash when frozen.

use super::tables::{self, Syntax};
use super::{Format, Listing, Literals, Output, Source, clocking};
use crate::document::mark::Data;

pub static FORMAT: Format = Format {
    id: "micropython",
    title: "MicroPython",
    summary: "A MicroPython module of bytes",
    extension: "py",
    comment: Some(Python::COMMENT),
    has_literals: true,
    has_bitmaps: true,
    write,
    ..Format::PLAIN
};

fn write(source: Source) -> Output {
    let mut listing = Listing::default();
    listing.lines(clocking::heading(source, Data::Arrays, Python::COMMENT));
    listing.line("");
    tables::write(
        Python { wraps_in_bytes: source.literals == Literals::Binary && source.word_bits() == 8 },
        source,
        &source.program.start_up,
        &mut listing,
    );
    Output::Text(listing)
}

#[derive(Clone, Copy)]
struct Python {
    wraps_in_bytes: bool,
}

impl Syntax for Python {
    const COMMENT: &'static str = "#";
    const CLOSE: &'static str = ")";

    fn constant(self, name: &str, value: usize) -> String {
        format!("{} = {value}", name.to_ascii_uppercase())
    }

    fn open_numbers(self, name: &str, _bits: u8, _count: usize) -> String {
        format!("{} = (", name.to_ascii_uppercase())
    }

    fn around_start_up(self, name: &str, _bytes: usize) -> [String; 2] {
        let [open, close] = self.around_frame();
        [format!("{} = {open}", name.to_ascii_uppercase()), close.trim_end_matches(',').to_owned()]
    }

    fn open_frames(self, name: &str, frames: usize, _words_each: usize) -> String {
        self.open_numbers(name, 8, frames)
    }

    fn around_frame(self) -> [&'static str; 2] {
        if self.wraps_in_bytes { ["bytes((", ")),"] } else { ["(", "),"] }
    }

    fn bytes(self, bytes: &[u8], literals: Literals) -> String {
        match literals {
            Literals::Hex => {
                let escaped =
                    bytes.iter().fold(String::new(), |text, byte| format!("{text}\\x{byte:02X}"));
                format!("b\"{escaped}\"")
            }
            Literals::Binary => tables::comma_separated(bytes, literals),
        }
    }
}

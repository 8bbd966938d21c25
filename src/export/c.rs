//! A C99 header that is also valid C++.

use super::tables::{self, Syntax};
use super::{Format, Listing, Literals, Output, Source, clocking, names};
use crate::document::mark::Data;

pub static FORMAT: Format = Format {
    id: "c",
    title: "C header",
    summary: "A C99 header: PROGMEM on AVR, plain elsewhere",
    extension: "h",
    comment: Some(C::COMMENT),
    has_literals: true,
    has_bitmaps: true,
    write,
    ..Format::PLAIN
};

fn write(source: Source) -> Output {
    let guard =
        format!("LEDWIRE_{}_H", names::identifier(&source.document.name).to_ascii_uppercase());
    let mut listing = Listing::default();
    listing.lines(clocking::heading(source, Data::Arrays, C::COMMENT));
    listing.lines([
        "//",
        "// On AVR the tables are in flash: read them with",
        "// pgm_read_byte and pgm_read_dword.",
    ]);
    if source.literals == Literals::Binary {
        listing.line("// Binary literals need GCC, Clang, C23 or C++14.");
    }
    listing.lines([String::new(), format!("#ifndef {guard}"), format!("#define {guard}")]);
    listing.lines(PREAMBLE.lines());
    if source.literals == Literals::Binary {
        listing.lines(BINARY_PREAMBLE.lines());
    }
    tables::write(
        C { literals: source.literals, word_bits: source.word_bits() },
        source,
        &source.program.start_up,
        &mut listing,
    );
    listing.lines(["", "#endif"]);
    Output::Text(listing)
}

const PREAMBLE: &str = "
#include <stdint.h>

#if defined(__AVR__)
#include <avr/pgmspace.h>
#define LEDWIRE_TABLE PROGMEM __attribute__((unused))
#elif defined(__GNUC__)
#define LEDWIRE_TABLE __attribute__((unused))
#else
#define LEDWIRE_TABLE
#endif

";

/// Quiets -pedantic, for which binary literals are not C99.
const BINARY_PREAMBLE: &str = "\
#if defined(__GNUC__)
#define LEDWIRE_BINARY __extension__
#else
#define LEDWIRE_BINARY
#endif

";

#[derive(Clone, Copy)]
struct C {
    literals: Literals,
    word_bits: usize,
}

impl C {
    fn open_words(self, declarator: &str) -> String {
        let extension = if self.literals == Literals::Binary { "LEDWIRE_BINARY " } else { "" };
        format!("{extension}static const uint{}_t {declarator} LEDWIRE_TABLE = {{", self.word_bits)
    }
}

impl Syntax for C {
    const COMMENT: &'static str = "//";
    const CLOSE: &'static str = "};";

    fn constant(self, name: &str, value: usize) -> String {
        format!("#define {} {value}", name.to_ascii_uppercase())
    }

    fn open_numbers(self, name: &str, bits: u8, count: usize) -> String {
        format!("static const uint{bits}_t {name}[{count}] LEDWIRE_TABLE = {{")
    }

    fn around_start_up(self, name: &str, bytes: usize) -> [String; 2] {
        [self.open_words(&format!("{name}[{bytes}]")), Self::CLOSE.to_owned()]
    }

    fn open_frames(self, name: &str, frames: usize, words_each: usize) -> String {
        self.open_words(&format!("{name}[{frames}][{words_each}]"))
    }

    fn around_frame(self) -> [&'static str; 2] {
        ["{", "},"]
    }
}

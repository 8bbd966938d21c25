//! C99 that renders frames from live values, with no platform in it: one header that has its own
//! state, or a library whose caller has it.

mod functions;
mod runtime;

pub use functions::{DATE_PARAMETERS, Functions, Owner, storing, storing_date};
pub use runtime::{LONGEST_ARRAY, Runtime};

use super::api::Api;
use super::template::fill;
use super::{Format, Listing, Literals, Output, Source, clocking};
use crate::document::mark::Data;
use crate::driver::Tables;

pub static FORMAT: Format = Format {
    id: "c-driver",
    title: "C driver",
    summary: "A C99 header that renders frames from live values, with no heap, float or platform",
    extension: "h",
    comment: Some("//"),
    is_driver: true,
    takes_values: true,
    needs: Some(|source| Ok(Tables::new(source.document).map(|_| None)?)),
    write: write_header,
    ..Format::PLAIN
};

pub static LIBRARY: Format = Format {
    id: "c-library",
    title: "C library",
    summary: "The same driver as a ZIP with a .h and a .c, whose state is in a struct of yours",
    extension: "zip",
    is_text: false,
    write: write_library,
    ..FORMAT
};

const IN_FLASH: &str = include_str!("flash.h.in");

fn write_header(source: Source) -> Output {
    let mut listing = Listing::default();
    let Ok(tables) = Tables::new(source.document) else { return Output::Text(listing) };
    let api = Api::new(source.document, &tables);
    let functions = Functions::new(source.document, &tables, &api, Owner::Driver);
    let runtime = &functions.runtime;
    listing.lines(opening(source, &functions));
    let guard = "#ifndef LEDWIRE_DRIVER_H\n#define LEDWIRE_DRIVER_H\n\n\
        #include <stdbool.h>\n#include <stdint.h>\n#include <string.h>";
    listing.lines(runtime.fitted(guard).lines().chain([""]));
    listing.lines(functions.declarations().lines());
    listing.lines(["", "// ---- Nothing below needs changing. ----", ""]);
    listing.lines(runtime.fitted(IN_FLASH).lines().chain([""]));
    runtime.write(Literals::Hex, &mut listing);
    listing.line("");
    listing.lines(functions.definitions().lines().chain(["", "#endif"]));
    Output::Text(listing)
}

fn write_library(source: Source) -> Output {
    let Ok(tables) = Tables::new(source.document) else { return Output::Archive(Vec::new()) };
    let api = Api::new(source.document, &tables);
    let functions = Functions::new(source.document, &tables, &api, Owner::Caller);
    let (runtime, name) = (&functions.runtime, &api.prefix);

    let mut header = Listing::default();
    header.lines(opening(source, &functions));
    let state = format!("{}\n{}", runtime.link_type(), runtime.state().trim_end());
    let values = [("DECLARATIONS", functions.declarations()), ("STATE", state)];
    header.lines(fill(&runtime.fitted(include_str!("library.h.in")), &values).lines());

    let mut code = Listing::default();
    code.lines(clocking::title(source, Data::Driver, "//"));
    code.lines(fill(include_str!("library.c.in"), &[("NAME", name.clone())]).lines().chain([""]));
    code.lines(runtime.fitted(IN_FLASH).lines().chain([""]));
    runtime.write_tables(Literals::Hex, &mut code);
    code.lines(runtime.code().trim_end().lines().chain([""]));
    code.lines(functions.definitions().lines());
    Output::Archive(vec![(format!("{name}.h"), header.text()), (format!("{name}.c"), code.text())])
}

impl Functions<'_> {
    /// The tables, the run time and these, to stand inside a file of C++.
    pub fn whole(&self) -> String {
        let mut listing = Listing::default();
        listing.lines(self.runtime.fitted(IN_FLASH).lines().chain([""]));
        self.runtime.write(Literals::Hex, &mut listing);
        listing.lines([String::new(), self.declarations(), String::new(), self.definitions()]);
        listing.text().trim_end().to_owned()
    }
}

/// What it shows, an example, and how to make a transfer.
fn opening(source: Source, functions: &Functions) -> Vec<String> {
    [
        clocking::title(source, Data::Driver, "//"),
        clocking::commented(&functions.usage(), "//"),
        clocking::how_to_send(&source.document.setup, "//"),
        vec![String::new()],
    ]
    .concat()
}

pub fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

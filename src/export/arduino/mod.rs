//! A driver for Arduino: one sketch that needs no library, or a library with an example.

pub(super) mod bus;
mod class;
mod driver;
mod library;
mod parts;
mod recording;
mod size;
mod wiring;

pub use library::FORMAT as LIBRARY;

use super::{ExportError, Fit, Format, Listing, Output, Source, clocking};
use crate::document::mark::Data;
use crate::document::{Compiler, Reel};
use class::Class;
use driver::Driver;

pub static FORMAT: Format = Format {
    id: "arduino",
    title: "Arduino sketch",
    summary: "A whole sketch that takes live values, and names any library that it needs",
    extension: "ino",
    comment: Some("//"),
    has_literals: true,
    has_pins: true,
    is_driver: true,
    takes_values: true,
    needs: Some(|source| choose(source).map(|(_, fit)| Some(fit))),
    write,
    ..Format::PLAIN
};

enum Sketch<'a> {
    Driver(Box<Driver<'a>>),
    Recording(Reel),
}

/// Frames packed as their differences can fit a controller where a driver's bitmaps do not.
fn choose(source: Source) -> Result<(Sketch, Fit), ExportError> {
    let document = source.document;
    document.setup.checked_pins()?;
    document.check_texts()?;
    let driver = Driver::new(document, false).map(|driver| (driver.fit(), driver));
    if !driver.as_ref().is_ok_and(|(fit, _)| fit.has_room())
        && !document.has_fields()
        && document.setup.has_pins()
        && document.controls.is_empty()
        && let Ok(reel) = Compiler::default().compile(document)
        && let Some(fit) = recording::fit(Source::new(document, &reel))
        && reel.check(&document.setup).is_ok()
        && (fit.has_room() || driver.is_err())
    {
        return Ok((Sketch::Recording(reel), fit));
    }
    driver.map(|(fit, driver)| (Sketch::Driver(Box::new(driver)), fit))
}

fn write(source: Source) -> Output {
    let mut listing = Listing::default();
    match choose(source) {
        Ok((Sketch::Driver(driver), fit)) => {
            let class = Class::new(&driver.api);
            listing.lines(clocking::title(source, Data::Driver, "//"));
            listing.lines([fit.comment(), String::new()]);
            listing.lines(driver.interface().lines());
            listing.lines([
                String::new(),
                format!("{} {};", class.name, class.object),
                String::new(),
            ]);
            listing.open_here();
            listing.lines(class.example().lines());
            listing.lines(["", "// ---- Nothing below needs changing. ----", ""]);
            driver.implementation(source.literals, &mut listing);
        }
        Ok((Sketch::Recording(reel), _)) => {
            let recorded =
                Source { literals: source.literals, ..Source::new(source.document, &reel) };
            recording::write(recorded, &mut listing);
        }
        Err(_) => {}
    }
    Output::Text(listing)
}

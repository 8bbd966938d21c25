//! A whole sketch that plays the animation. It uses the bridge's own bus drivers.

mod packing;

use super::tables::comma_separated;
use super::{Fit, Format, Listing, Output, Source, clocking};
use crate::document::mark::Data;
use crate::wire::{Driver, DriverConfig, UNO_PIN_COUNT, pin_label};
use packing::Packed;

pub static FORMAT: Format = Format {
    id: "arduino",
    title: "Arduino sketch",
    summary: "A whole sketch that plays the animation, with no library",
    extension: "ino",
    comment: Some("//"),
    has_literals: true,
    has_pins: true,
    needs: Some(review),
    write,
    ..Format::PLAIN
};

const BUS: &str = include_str!("../../../bridge/ledwire_bridge/bus.h");
const PLAYER: &str = include_str!("player.h");

/// The driver's source and namespace, and the flash that a sketch with no frames takes at most.
fn driver_code(driver: Driver) -> (&'static str, &'static str, usize) {
    match driver {
        Driver::Clocked => {
            (include_str!("../../../bridge/ledwire_bridge/clocked.h"), "clocked", 2700)
        }
        Driver::Hub12 => (include_str!("../../../bridge/ledwire_bridge/hub12.h"), "hub12", 3400),
        Driver::I2c => (include_str!("../../../bridge/ledwire_bridge/i2c.h"), "i2c", 2700),
        Driver::Parallel => {
            (include_str!("../../../bridge/ledwire_bridge/parallel.h"), "parallel", 2300)
        }
        Driver::Uart => (include_str!("../../../bridge/ledwire_bridge/uart.h"), "uart", 2500),
    }
}

/// The drivers' variables and the stack.
const OTHER_RAM: usize = 200;

struct Sketch {
    config: DriverConfig,
    start_up: Vec<u8>,
    packed: Packed,
}

impl Sketch {
    fn new(Source { document, program, .. }: Source) -> Option<Self> {
        let config =
            DriverConfig::new(&program.bus, &document.setup.pin_map(), program.frame_shape())?;
        let start_up = config.driver.image(&program.warm_start());
        Some(Self { packed: Packed::new(document, program, config.driver), start_up, config })
    }

    fn fit(&self) -> Fit {
        let Packed { frame_bytes, scroll, stream } = &self.packed;
        let copies = self.config.driver.copies().max(if scroll.is_empty() { 1 } else { 2 });
        Fit {
            flash: driver_code(self.config.driver).2
                + self.start_up.len()
                + 2 * scroll.len()
                + stream.len(),
            ram: OTHER_RAM + self.start_up.len() + copies * frame_bytes,
            missing_pin: Some(self.config.highest_pin()).filter(|&pin| pin >= UNO_PIN_COUNT),
        }
    }
}

fn review(source: Source) -> Result<Fit, String> {
    source.document.setup.pin_map().check().map_err(|conflict| conflict.to_string())?;
    Sketch::new(source).map(|sketch| sketch.fit()).ok_or_else(String::new)
}

fn write(source: Source) -> Output {
    let Some(sketch) = Sketch::new(source) else { return Output::Text(Listing::default()) };
    let (code, namespace, _) = driver_code(sketch.config.driver);
    let mut listing = Listing::default();
    listing.lines(clocking::title(source, Data::Sketch, "//"));
    let Fit { flash, ram, .. } = sketch.fit();
    listing.lines([
        format!("// Takes about {flash} bytes of flash and {ram} of RAM."),
        "//".to_owned(),
    ]);
    listing.line("// Wiring, by an Uno's labels; join the grounds too:");
    let pin_map = source.document.setup.pin_map().0;
    listing.lines(
        pin_map.iter().map(|&(signal, pin)| format!("//   {:<4}to {signal}", pin_label(pin))),
    );
    listing.lines(["", "#include <Arduino.h>", "", "namespace ledwire {", ""]);
    let DriverConfig { flags, rate, timing, size, pins, .. } = &sketch.config;
    let pin_list: Vec<_> = pins.iter().map(u8::to_string).collect();
    let configuration = format!(
        "{{{flags}, {rate}, {timing}, {size}, {}, {{{}}}}}",
        pins.len(),
        pin_list.join(", ")
    );
    let is_scanned = sketch.config.driver == Driver::Hub12;
    tables(sketch, source, &mut listing);
    listing.lines(["", "}  // namespace ledwire"]);
    for header in [BUS, code, PLAYER] {
        listing.line("");
        listing.lines(
            header.lines().filter(|line| !line.starts_with("#include") && *line != "#pragma once"),
        );
    }
    let main =
        if is_scanned { include_str!("scanned.ino.in") } else { include_str!("sent.ino.in") };
    listing.lines(main.replace("$CONFIG", &configuration).replace("$BUS", namespace).lines());
    Output::Text(listing)
}

fn tables<'a>(
    Sketch { start_up, packed, .. }: Sketch,
    source: Source<'a>,
    listing: &mut Listing<'a>,
) {
    let literals = source.literals;
    let bytes = |listing: &mut Listing<'a>, declaration: &str, bytes: Vec<u8>| {
        listing.lines([String::new(), format!("{declaration} = {{")]);
        let row = move |line: usize, bytes: &[u8]| {
            comma_separated(&bytes[line * 8..bytes.len().min(line * 8 + 8)], literals)
        };
        listing.each(bytes.len().div_ceil(8), move |line| format!("  {}", row(line, &bytes)));
        listing.line("};");
    };
    listing.line(format!("const uint16_t FRAME_COUNT = {};", source.program.frames.len()));
    listing.line(format!("const uint16_t FRAME_BYTES = {};", packed.frame_bytes));
    listing.line(format!("const uint16_t START_UP_BYTES = {};", start_up.len()));
    listing.line(format!("const bool SCROLLS = {};", !packed.scroll.is_empty()));
    // C++ has no empty arrays.
    let padded = |bytes: Vec<u8>| if bytes.is_empty() { vec![0] } else { bytes };
    bytes(listing, "const uint8_t START_UP[]", padded(start_up));
    bytes(listing, "const uint8_t FRAMES[] PROGMEM", packed.stream);
    let scroll = packed.scroll.iter().flat_map(|entry| entry.to_le_bytes()).collect();
    bytes(listing, "const uint8_t SCROLL[] PROGMEM", padded(scroll));
}

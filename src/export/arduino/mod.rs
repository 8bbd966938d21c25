//! A whole sketch that plays the animation. It uses the bridge's own bus drivers.

mod packing;

use super::tables::comma_separated;
use super::{Fit, Format, Listing, Literals, Output, Source, clocking};
use crate::document::mark::Data;
use crate::wire::{Driver, DriverConfig, REFRESH_EVERY_MS, Refresh, UNO_PIN_COUNT, pin_label};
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
const REFRESH: &str = include_str!("refresh.h");

/// The driver's source and namespace, and the flash that a sketch with no frames takes at most.
fn driver_code(driver: Driver) -> (&'static str, &'static str, usize) {
    match driver {
        Driver::Clocked => {
            (include_str!("../../../bridge/ledwire_bridge/clocked.h"), "clocked", 3000)
        }
        Driver::Hub12 => (include_str!("../../../bridge/ledwire_bridge/hub12.h"), "hub12", 3400),
        Driver::I2c => (include_str!("../../../bridge/ledwire_bridge/i2c.h"), "i2c", 2800),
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
    refresh: Refresh,
    packed: Packed,
}

impl Sketch {
    fn new(Source { document, program, .. }: Source) -> Option<Self> {
        let config =
            DriverConfig::new(&program.bus, &document.setup.pin_map(), program.frame_shape())?;
        let start_up = config.driver.image(&program.warm_start());
        let packed = Packed::new(document, program, config.driver);
        Some(Self { config, start_up, refresh: document.setup.refresh(), packed })
    }

    /// The refresh's records before and after the frame.
    fn settings(&self) -> [Vec<u8>; 2] {
        [&self.refresh.before, &self.refresh.after].map(|part| self.config.driver.image(part))
    }

    /// The settings stay in flash, and are copied out one record at a time.
    fn longest_setting(&self) -> usize {
        let settings = self.refresh.before.iter().chain(&self.refresh.after);
        let longest = settings.map(|transfer| transfer.bits.bytes().len()).max();
        self.config.driver.header_bytes() + longest.unwrap_or(0)
    }

    fn fit(&self) -> Fit {
        let Packed { frame_bytes, scroll, stream, .. } = &self.packed;
        let copies = self.config.driver.copies().max(if scroll.is_empty() { 1 } else { 2 });
        Fit {
            flash: driver_code(self.config.driver).2
                + self.start_up.len()
                + self.settings().concat().len()
                + 2 * scroll.len()
                + stream.len(),
            ram: OTHER_RAM + self.start_up.len() + self.longest_setting() + copies * frame_bytes,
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
    if !is_scanned {
        refresh_tables(&sketch, source.literals, &mut listing);
    }
    tables(sketch, source, &mut listing);
    listing.lines(["", "}  // namespace ledwire"]);
    let headers: &[&str] =
        if is_scanned { &[BUS, code, PLAYER] } else { &[BUS, code, PLAYER, REFRESH] };
    for header in headers {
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

fn refresh_tables(sketch: &Sketch, literals: Literals, listing: &mut Listing) {
    let [before, after] = sketch.settings();
    let other_first_byte = sketch.refresh.other_first_byte.map_or(-1, i16::from);
    listing.lines([
        format!("const uint16_t REFRESH_EVERY_MILLIS = {REFRESH_EVERY_MS};"),
        format!("const uint16_t BEFORE_FRAME_BYTES = {};", before.len()),
        format!("const uint16_t AFTER_FRAME_BYTES = {};", after.len()),
        format!("const uint16_t LONGEST_SETTING_BYTES = {};", sketch.longest_setting()),
        format!("const int16_t OTHER_FIRST_BYTE = {other_first_byte};  // -1 for none"),
    ]);
    byte_table("const uint8_t BEFORE_FRAME[] PROGMEM", before, literals, listing);
    byte_table("const uint8_t AFTER_FRAME[] PROGMEM", after, literals, listing);
    listing.line("");
}

fn tables(Sketch { start_up, packed, .. }: Sketch, source: Source, listing: &mut Listing) {
    let literals = source.literals;
    listing.line(format!("const uint16_t FRAME_COUNT = {};", source.program.frames.len()));
    listing.line(format!("const uint16_t FRAME_BYTES = {};", packed.frame_bytes));
    listing.line(format!("const uint16_t START_UP_BYTES = {};", start_up.len()));
    listing.line(format!("const bool SCROLLS = {};", !packed.scroll.is_empty()));
    byte_table("const uint8_t START_UP[]", start_up, literals, listing);
    // After an empty line and the declaration.
    let first_line = listing.line_count() + 2;
    listing.place_frames(move |frame| {
        let place = &packed.places[frame];
        first_line + place.start / 8..first_line + place.end.div_ceil(8)
    });
    byte_table("const uint8_t FRAMES[] PROGMEM", packed.stream, literals, listing);
    let scroll = packed.scroll.iter().flat_map(|entry| entry.to_le_bytes()).collect();
    byte_table("const uint8_t SCROLL[] PROGMEM", scroll, literals, listing);
}

fn byte_table(declaration: &str, mut bytes: Vec<u8>, literals: Literals, listing: &mut Listing) {
    // C++ has no empty arrays.
    if bytes.is_empty() {
        bytes.push(0);
    }
    listing.lines([String::new(), format!("{declaration} = {{")]);
    listing.each(bytes.len().div_ceil(8), move |line| {
        let row = &bytes[line * 8..bytes.len().min(line * 8 + 8)];
        format!("  {}", comma_separated(row, literals))
    });
    listing.line("};");
}

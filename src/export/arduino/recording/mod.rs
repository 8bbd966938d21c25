//! A sketch that only plays frames, each packed as its difference from the last.

mod packing;

use super::bus::{OwnScan, board_code, bridge_code, configuration};
use super::wiring;
use crate::controller::Controller;
use crate::document::mark::Data;
use crate::export::c_driver::LONGEST_ARRAY;
use crate::export::tables::comma_separated;
use crate::export::template::fill;
use crate::export::{Fit, Listing, Literals, Source, clocking};
use crate::wire::{Driver, DriverConfig, REFRESH_EVERY_MS, Refresh};
use packing::Packed;

const PLAYER: &str = include_str!("player.h");
const REFRESH: &str = include_str!("refresh.h");

/// The driver's namespace, and the flash that a sketch with no frames takes at most.
fn driver_code(driver: Driver) -> Option<(&'static str, usize)> {
    Some(match driver {
        Driver::Clocked => ("clocked", 2700),
        Driver::Hub12 | Driver::Rows => ("hub12", 3000),
        Driver::I2c => ("i2c", 2800),
        Driver::Parallel => ("parallel", 2100),
        Driver::Uart => ("uart", 2300),
        Driver::Hub75 | Driver::Pulsed => return None,
    })
}

/// The drivers' variables and the stack.
const OTHER_RAM: usize = 200;

struct Sketch {
    config: DriverConfig,
    namespace: &'static str,
    code_bytes: usize,
    start_up: Vec<u8>,
    refresh: Refresh,
    packed: Packed,
    controller: &'static Controller,
}

impl Sketch {
    fn new(Source { document, program, .. }: Source) -> Option<Self> {
        let config =
            DriverConfig::new(&program.bus, &document.setup.pin_map(), program.frame_shape())?;
        let (namespace, code_bytes) = driver_code(config.driver)?;
        let start_up = config.driver.image(&program.warm_start());
        let packed = Packed::new(document, program, config.driver);
        Some(Self {
            config,
            namespace,
            code_bytes,
            start_up,
            refresh: document.setup.refresh(),
            packed,
            controller: document.setup.controller,
        })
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
        let (core_flash, core_ram) = self.controller.beyond_an_uno;
        Fit {
            flash: core_flash
                + self.code_bytes
                + self.start_up.len()
                + self.settings().concat().len()
                + 2 * scroll.len()
                + stream.len(),
            ram: core_ram
                + OTHER_RAM
                + self.start_up.len()
                + self.longest_setting()
                + copies * frame_bytes,
            controller: self.controller,
            heap: None,
        }
    }
}

/// `None` if it cannot be made.
pub fn fit(source: Source) -> Option<Fit> {
    let sketch = Sketch::new(source)?;
    (!sketch.controller.is_avr || sketch.packed.stream.len() <= LONGEST_ARRAY).then(|| sketch.fit())
}

pub fn write(source: Source, listing: &mut Listing) {
    let Some(sketch) = Sketch::new(source) else { return };
    let driver = sketch.config.driver;
    let namespace = sketch.namespace;
    listing.lines(clocking::title(source, Data::Sketch, "//"));
    listing.lines([
        "// A driver for these frames would not fit the board, so this sketch only plays them.",
        &sketch.fit().comment(),
        "",
        "#include <Arduino.h>",
    ]);
    let setup = &source.document.setup;
    let own_scan = OwnScan::new(&setup.display.bus(), setup.controller);
    listing.lines(own_scan.includes.lines().chain([""]));
    let constant = |signal: &str| format!("SIGN_PIN_{signal}");
    let pins: Vec<_> = setup.display.bus().signals().into_iter().map(constant).collect();
    listing.lines(wiring::constants(setup, constant).lines());
    listing.lines(["", "namespace ledwire {", ""]);
    let configured = format!("static Config config = {};", configuration(&sketch.config, &pins));
    let is_scanned = driver.is_scanned();
    if !is_scanned {
        refresh_tables(&sketch, source.literals, listing);
    }
    tables(sketch, source, listing);
    listing.lines(["", "}  // namespace ledwire", ""]);
    listing.lines([board_code(), wiring::assertions(&pins), String::new()].join("\n").lines());
    let drivers = bridge_code(driver, &configured) + &own_scan.code;
    let sending = fill(include_str!("sent.ino.in"), &[("BUS", namespace.to_owned())]);
    let parts: &[&str] = match is_scanned {
        true => &[&drivers, PLAYER, include_str!("scanned.ino.in")],
        false => &[&drivers, PLAYER, REFRESH, &sending],
    };
    listing.lines(parts.join("\n").lines());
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

//! The pieces of an Arduino driver, for a sketch and for a library alike.

use super::bus::{BusCode, Kind, board_code};
use super::class::Class;
use super::wiring;
use crate::controller::Library;
use crate::device::Family;
use crate::document::Document;
use crate::driver::{Feature, Tables, TablesError};
use crate::export::api::{Api, describe_pixels};
use crate::export::c_driver::{Runtime, lines};
use crate::export::names::camel_case;
use crate::export::template::fill;
use crate::export::{ExportError, Listing, Literals};
use crate::parts::{Does, PartError, SourceError};
use crate::wire::Meaning;

const PICO_SDK: &str = "\
#if !defined(ARDUINO_ARCH_RP2040) || defined(ARDUINO_ARCH_MBED)
#error \"This is for a Pico, with the board package arduino-pico: Raspberry Pi Pico/RP2040/RP2350.\"
#endif
#include <hardware/gpio.h>
";

const R4_MATRIX: &str = "\
#if !defined(ARDUINO_UNOR4_WIFI)
#error \"This is for the matrix of an UNO R4 WiFi.\"
#endif
#include <Arduino_LED_Matrix.h>";

pub struct Driver<'a> {
    pub document: &'a Document,
    pub tables: Tables,
    pub api: Api,
    pub bus: BusCode,
    /// A library's `begin` takes its pins; a sketch has them as constants.
    pub is_library: bool,
}

impl<'a> Driver<'a> {
    pub fn new(document: &'a Document, is_library: bool) -> Result<Self, ExportError> {
        let (tables, controller) = (Tables::with_parts(document)?, document.setup.controller);
        if let Some((name, _)) = tables.wiring.kept.first().filter(|_| !controller.is_avr) {
            let why = SourceError::CannotKeep(controller.a_name);
            return Err(TablesError::from(PartError::Of { owner: name.clone(), why }).into());
        }
        let bus = BusCode::new(&tables).ok_or(ExportError::NoPins)?;
        Ok(Self { document, api: Api::new(document, &tables), bus, tables, is_library })
    }

    pub fn has_floats(&self) -> bool {
        self.api.setters.iter().any(|setter| setter.scale().is_some())
    }

    fn is_matrix(&self) -> bool {
        self.document.setup.device.family == Family::Matrix
    }

    /// Where a strip's LEDs lie in its frame.
    fn chain(&self) -> Vec<(&'static str, String)> {
        if !self.tables.has(Feature::Colors) || self.bus.kind == Kind::Hub75 {
            return Vec::new();
        }
        let notes = self.document.setup.frame_layout().notes.into_iter().flatten();
        let last = notes.rev().find(|note| matches!(note.meaning, Meaning::Led(_)));
        let (start, colors) =
            last.map_or((0, 3), |note| (note.bits.start / 8, note.bits.len() / 8));
        // On a clocked chain, four bytes come first, and each LED's own before its colours.
        let (first, each) = if self.bus.kind == Kind::Clocked { (5, 4) } else { (0, colors) };
        let values = [
            ("LED_COUNT", start.saturating_sub(first) / each + 1),
            ("FIRST_LED", first),
            ("LED_BYTES", each),
        ];
        values.map(|(name, number)| (name, number.to_string())).into()
    }

    fn runtime(&self) -> Runtime<'_> {
        let mut parts = self.tables.wiring.parts.iter();
        let has_sensors = parts.any(|part| !matches!(part.does, Does::Press(_)));
        let extras = [
            ("CHIP_ON_WIRE", self.has_chip_on_wire()),
            ("OWN_FRAME", true),
            ("DASHES", self.has_floats() || has_sensors || self.tables.has(Feature::UnsetClocks)),
            ("FLOATS", self.has_floats()),
            ("SCAN", self.bus.kind == Kind::Scanned),
            ("START_UP", !self.bus.script.start_up.is_empty()),
            ("SETTINGS", self.bus.script.frame != (0..self.bus.script.refresh.end)),
            ("SLOW_START", self.bus.kind != Kind::TwoWire),
            (
                "SELECTS",
                self.tables
                    .full_setup
                    .frame_shape()
                    .iter()
                    .any(|transfer| transfer.select.is_some()),
            ),
            ("STROBE", self.bus.is_strobed),
            ("MATRIX", self.is_matrix()),
            ("STRIP", self.tables.has(Feature::Colors) && self.bus.kind != Kind::Hub75),
            ("GIVEN_PINS", self.is_library && !self.pins().is_empty()),
        ];
        let extras = extras.into_iter().filter(|&(_, is_wanted)| is_wanted).map(|(name, _)| name);
        Runtime { tables: &self.tables, prefix: "ledwire", extras: extras.collect() }
    }

    /// Each signal with its pin. `Wire` has the board's own.
    fn pins(&self) -> Vec<(&'static str, u8)> {
        if self.bus.kind == Kind::Wire { Vec::new() } else { self.document.setup.pin_map().0 }
    }

    fn values(&self, class: &Class) -> Vec<(&'static str, String)> {
        let brightness = self.tables.brightness.clone().unwrap_or(0..=100);
        let pins = if self.is_library { self.pins() } else { Vec::new() };
        let parameter = |signal: &str| format!("pin{signal}");
        let each = |spell: &dyn Fn(&str) -> String| {
            pins.iter().map(|(signal, _)| spell(signal)).collect::<Vec<_>>().join(", ")
        };
        let takes = pins.iter().zip(self.bus.pin_places());
        let takes = takes.map(|((signal, _), place)| {
            let namespace = &class.namespace;
            let pin = parameter(signal);
            format!("  if (!{namespace}::ledwire::board::isUsable({pin})) return false;\n  {namespace}::{place} = {pin};")
        });
        let with_parts = if self.tables.wiring.is_empty() { "" } else { "WithParts" };
        vec![
            ("BEGIN", format!("begin{with_parts}")),
            ("UPDATE", format!("update{with_parts}")),
            ("CLASS", class.name.clone()),
            ("NAMESPACE", class.namespace.clone()),
            ("VIEWS", class.views()),
            ("SCENE_COUNT", self.api.views.last().map_or(0, |(_, scene)| scene + 1).to_string()),
            (
                "PIN_PARAMETERS",
                each(&|signal| {
                    format!("uint8_t {} = {}", parameter(signal), class.pin_constant(signal))
                }),
            ),
            ("PIN_ARGUMENTS", each(&|signal| format!("uint8_t {}", parameter(signal)))),
            ("TAKE_PINS", lines(takes)),
            ("SET_BRIGHTNESS", camel_case(&format!("set_{}", self.api.brightness))),
            ("DIMMEST", brightness.start().to_string()),
            ("BRIGHTEST", brightness.end().to_string()),
            ("INK_TYPE", format!("uint{}_t", self.api.ink_bits())),
            ("USUAL_INK", self.api.usual_ink().to_owned()),
            ("PIXELS", describe_pixels(self.document, &self.tables)),
        ]
    }

    /// The includes, the pins and the class.
    pub fn interface(&self) -> String {
        let class = Class::new(&self.api);
        let setup = &self.document.setup;
        let wiring = match self.bus.kind {
            Kind::Wire => format!("#include <Wire.h>\n\n{}", wiring::on_wire(setup)),
            Kind::BuiltIn => R4_MATRIX.to_owned(),
            _ => format!("\n{}", wiring::constants(setup, |signal| class.pin_constant(signal))),
        };
        let values = [self.values(&class), vec![("SETTERS", class.declarations())]].concat();
        let declaration = fill(&self.runtime().fitted(include_str!("class.h.in")), &values);
        let is_for_pico = matches!(self.bus.kind, Kind::Hub75 | Kind::PicoPulsed);
        let own = if is_for_pico { PICO_SDK } else { "" };
        let sdk = self.bus.library.map_or(own.to_owned(), Library::opening);
        let (includes, parts) = (self.part_includes(), self.part_constants());
        format!(
            "#include <Arduino.h>\n{sdk}{includes}{wiring}{parts}\n\n{}",
            declaration.trim_start()
        )
    }

    pub fn implementation(&self, literals: Literals, listing: &mut Listing) {
        let class = Class::new(&self.api);
        let runtime = self.runtime();
        let includes = self.bus.own_scan.includes;
        listing.lines(includes.lines().chain((!includes.is_empty()).then_some("")));
        listing.lines([
            format!("namespace {} {{", class.namespace),
            String::new(),
            "#define LEDWIRE_IN_FLASH PROGMEM".to_owned(),
            format!("#define LEDWIRE_FULL_FRAME_BYTES {}", self.tables.full_bytes),
            String::new(),
        ]);
        runtime.write(literals, listing);
        listing.lines(runtime.samples());
        listing.line("");
        let pins: Vec<_> =
            self.pins().iter().map(|(signal, _)| class.pin_constant(signal)).collect();
        if !pins.is_empty() {
            listing.lines(board_code().lines());
            listing.line("");
        }
        if !pins.is_empty() && !self.is_library {
            listing.lines(wiring::assertions(&pins).lines().chain([""]));
        }
        listing.lines(self.bus.pin_code(&pins, !self.is_library).lines());
        if self.tables.has(Feature::Time) || self.tables.has(Feature::Clocks) {
            listing.lines(["", "static uint32_t renderedAt;"]);
        }
        let sending = self.bus.sending(&runtime, literals);
        let own = vec![
            ("SETTERS", class.definitions()),
            ("SENDING", sending.trim_end().to_owned()),
            ("PARTS", self.part_code(&runtime).trim().to_owned()),
        ];
        let methods = runtime.fitted(include_str!("methods.cpp.in"));
        listing.line("");
        listing.lines(fill(&methods, &[self.values(&class), own].concat()).trim_end().lines());
        if self.is_matrix() {
            let elsewhere = runtime.fitted(include_str!("elsewhere.cpp.in"));
            listing.line("");
            listing.lines(
                fill(&elsewhere, &[self.values(&class), self.chain()].concat()).trim().lines(),
            );
        }
    }
}

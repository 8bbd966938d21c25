//! The package's modules for its bus.

use crate::export::Literals;
use crate::export::clocking::frequency;
use crate::export::rust_bus::{Caller, Kind, Part, Wiring};
use crate::export::rust_code::{doc_comment, list, written};
use crate::export::rust_sign::{Sending, Sign};
use crate::export::script::stretches;
use crate::wire::{self, Hub12, joined};

/// With its shifting, each of a P10's four addresses takes this long: 250 scans a second.
const ADDRESS_US: u64 = 1000;
/// A long chain is scanned more slowly rather than be dark for most of the time.
const LEAST_SHOW_US: u64 = 500;

pub struct Bus<'a> {
    pub sign: &'a Sign<'a>,
    pub wiring: Wiring,
    /// If it is scanned in steps.
    pub hub12: Option<Hub12>,
    kind: wire::Bus,
}

impl<'a> Bus<'a> {
    pub fn new(sign: &'a Sign<'a>) -> Option<Self> {
        let kind = sign.document.setup.display.bus();
        let stretches = stretches(sign.tables);
        let transfers: Vec<_> = stretches.iter().flat_map(|stretch| &stretch.transfers).collect();
        let (mut wiring, hub12) = match &kind {
            wire::Bus::Hub12(bus) if bus.is_plain() => {
                (Wiring::of_parts(hub12_parts(bus)), Some(bus.clone()))
            }
            _ => {
                let by_pins = || Wiring::new(&kind, &sign.document.setup.frame_shape());
                (Wiring::by_spi(&kind, &transfers).or_else(by_pins)?, None)
            }
        };
        wiring.parts.retain(|part| part.count != Some(0));
        Some(Self { sign, wiring, hub12, kind })
    }

    /// Held lines have nothing to wait for, and a scan by pins has times too short to await.
    pub fn can_await(&self) -> bool {
        let only_has_pins = self.wiring.parts.iter().all(|part| part.kind == Kind::Pin);
        !only_has_pins && (self.hub12.is_some() || !self.kind.is_scanned())
    }

    pub fn is_scanned(&self) -> bool {
        self.kind.is_scanned()
    }

    /// The trait that a part must have, with its error's type.
    pub fn bound(&self, part: &Part) -> String {
        let name = trait_of(part.kind).1;
        match (part.kind, &self.hub12) {
            (Kind::Delay, _) => name.to_owned(),
            (Kind::Pin, Some(_)) => format!("{name}<Error = P>"),
            (_, Some(_)) => format!("{name}<Error = S>"),
            (_, None) => format!("{name}<Error = E>"),
        }
    }

    pub fn module(&self, caller: Caller) -> String {
        let Wiring { parts, note, idle, takes, .. } = &self.wiring;
        let each = |write: &dyn Fn(&Part) -> String| parts.iter().map(write).collect::<Vec<_>>();
        let sending = Sending::new(self.sign, caller, *takes);
        let mut fields = each(&|part| part.declaration(&type_name(part)));
        let mut firsts = each(&|part| part.field.to_owned());
        if let Some([field, first]) = self.state() {
            fields.push(format!("    {field},"));
            firsts.push(first);
        }
        let parameters =
            each(&|part| format!("{}: {}", part.field, part.own_type(&type_name(part))));
        let bounds = each(&|part| format!("    {}: {},", type_name(part), self.bound(part)));
        let mut values = caller.values();
        values.extend([
            ("IMPORTS", self.imports(caller)),
            ("OWN_IMPORTS", self.own_imports().to_owned()),
            ("NOTE", doc_comment(note)),
            ("TYPES", each(&type_name).join(", ")),
            ("FIELDS", fields.join("\n")),
            ("NEW", list(4, "pub fn new(", &parameters, ") -> Self {")),
            ("LITERAL", list(8, "Self { ", &firsts, " }")),
            ("BOUNDS", bounds.join("\n")),
        ]);
        let flags = [
            ("AWAITS", caller == Caller::Async),
            ("NOTE", !note.is_empty()),
            ("SCAN", self.is_scanned()),
        ];
        let template = if let Some(bus) = &self.hub12 {
            let [lit, dark] =
                if bus.enable_active_high { ["high", "low"] } else { ["low", "high"] };
            values.extend([("LIT", lit.to_owned()), ("DARK", dark.to_owned())]);
            include_str!("hub12.rs.in")
        } else {
            let idle = idle.map(|call| format!("        self.bus.{call}{}?;", caller.waiting()));
            values.extend([
                ("IDLE", idle.unwrap_or_default()),
                ("START_UP", sending.start_up()),
                ("UPDATE", sending.update()),
                ("METHODS", self.wiring.methods(caller, String::new())),
            ]);
            include_str!("sent.rs.in")
        };
        values.push(("IMPLS", written(template, &flags, &values)));
        written(include_str!("bus.rs.in"), &flags, &values)
    }

    /// A private field, and its first value.
    fn state(&self) -> Option<[String; 2]> {
        let bytes = self.sign.tables.full_bytes;
        match self.kind {
            _ if self.hub12.is_some() => {
                Some(["scan: Scan", "scan: Scan::new()"].map(str::to_owned))
            }
            wire::Bus::Pulsed(_) => {
                Some([format!("pulses: [[u8; 4]; {bytes}]"), format!("pulses: [[0; 4]; {bytes}]")])
            }
            _ => None,
        }
    }

    fn imports(&self, caller: Caller) -> String {
        let pauses = matches!(&self.kind, wire::Bus::Clocked(bus) if bus.byte_gap_us > 0);
        let import = |part: &Part| match (module_of(part.kind, caller), part.kind) {
            (module, Kind::SpiDevice) if pauses => {
                format!("use {module}::{{Operation, SpiDevice}};")
            }
            _ => import(part.kind, caller),
        };
        sorted_lines(self.wiring.parts.iter().map(import).collect())
    }

    fn own_imports(&self) -> &'static str {
        match (&self.hub12, self.transfers(Literals::Hex)) {
            (Some(_), _) => "use crate::Sign;\nuse crate::scan::{Error, Scan};",
            (None, Some(_)) => "use crate::{Sign, transfers};",
            (None, None) => "use crate::Sign;",
        }
    }

    pub fn transfers(&self, literals: Literals) -> Option<String> {
        let takes = self.wiring.takes;
        let lists = Sending::new(self.sign, Caller::Blocking, takes).lists(literals);
        let mut opening = "//! What is sent to the display, a transfer to a line.".to_owned();
        if !takes.is_only_bytes() {
            opening +=
                &format!(" Each is ({}).", takes.list(["select", "bytes", "length in bits"]));
        }
        if !self.is_scanned() {
            opening += "\n\nuse core::ops::Range;";
        }
        (!lists.is_empty()).then(|| [vec![opening], lists].concat().join("\n\n"))
    }

    pub fn scan(&self) -> Option<String> {
        let bus = self.hub12.as_ref()?;
        let dark = joined(&self.sign.document.setup.frame_shape());
        let address_bytes = dark.len() as u64 / 4;
        let shift_us = 8 * address_bytes * 1_000_000 / u64::from(bus.clock_hz);
        let values = [
            ("ADDRESS_BYTES", address_bytes.to_string()),
            ("SHOW_US", ADDRESS_US.saturating_sub(shift_us).max(LEAST_SHOW_US).to_string()),
            ("DARK_BYTE", format!("{:#04X}", dark.first()?)),
            ("BRIGHTNESS", bus.brightness_percent.to_string()),
        ];
        Some(written(include_str!("scan.rs.in"), &[], &values))
    }
}

fn hub12_parts(bus: &Hub12) -> Vec<Part> {
    let rate = frequency(bus.clock_hz);
    let spi = format!("In mode 0 at {rate}, with its data output on R and its clock on CLK.");
    let pins = [("latch", "SCLK"), ("a", "A"), ("b", "B"), ("enable", "OE")];
    let pins = pins.map(|(field, signal)| Part::pin(field, signal));
    [Part::one("spi", Kind::SpiBus, spi)].into_iter().chain(pins).collect()
}

fn type_name(part: &Part) -> String {
    if part.kind == Kind::Delay { "D".to_owned() } else { part.field.to_ascii_uppercase() }
}

/// Its module in embedded-hal, and its name.
fn trait_of(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Pin => ("digital", "OutputPin"),
        Kind::Delay => ("delay", "DelayNs"),
        Kind::I2c => ("i2c", "I2c"),
        Kind::SpiBus => ("spi", "SpiBus"),
        Kind::SpiDevice => ("spi", "SpiDevice"),
        Kind::Uart => ("", "Write"),
    }
}

fn module_of(kind: Kind, caller: Caller) -> String {
    let ending = if caller == Caller::Async && kind != Kind::Pin { "_async" } else { "" };
    match kind {
        Kind::Uart => format!("embedded_io{ending}"),
        _ => format!("embedded_hal{ending}::{}", trait_of(kind).0),
    }
}

pub fn import(kind: Kind, caller: Caller) -> String {
    format!("use {}::{};", module_of(kind, caller), trait_of(kind).1)
}

pub fn sorted_lines(mut lines: Vec<String>) -> String {
    lines.sort_unstable();
    lines.dedup();
    lines.join("\n")
}

//! The parts and the template for each kind of bus.

use super::{Kind, Part, Takes, Wiring};
use crate::export::clocking::frequency;
use crate::export::rust_code::number;
use crate::wire::{
    BitOrder, Bus, Clocked, Edge, Hub12, Hub75, I2c, Parallel, Transfer, byte_count,
};

impl Wiring {
    /// With pins for every clocked bus. `None` for a P10, which each format scans in its own way.
    pub fn new(bus: &Bus, frame: &[Transfer]) -> Option<Self> {
        Some(match bus {
            Bus::Clocked(bus) => clocked(bus),
            Bus::Hub12(bus) if !bus.is_plain() => rows(bus, frame),
            Bus::Hub75(hub75) => self::hub75(hub75, &bus.signals(), frame),
            Bus::I2c(bus) if bus.is_addressed => i2c(bus),
            Bus::I2c(bus) => two_wire(bus),
            Bus::Parallel(bus) => parallel(bus),
            Bus::Pulsed(bus) => pulsed(bus.reset_us),
            Bus::Uart(bus) => {
                let comment =
                    format!("At {} baud, 8N1, with its output on {}.", bus.baud, bus.line);
                let parts = vec![Part::one("uart", Kind::Uart, comment)];
                Self { parts, template: include_str!("uart.rs.in"), ..Self::default() }
            }
            Bus::Hub12(_) | Bus::Memory(_) => return None,
        })
    }

    /// Where an SPI can make all of these transfers.
    pub fn by_spi(bus: &Bus, transfers: &[&Transfer]) -> Option<Self> {
        let Bus::Clocked(bus @ Clocked { select_register: None, selects, .. }) = bus else {
            return None;
        };
        let is_whole = transfers.iter().all(|transfer| transfer.bits.is_whole_bytes());
        // Only an `SpiDevice` can pause between bytes.
        if !is_whole || (selects.is_empty() && bus.byte_gap_us > 0) {
            return None;
        }
        let comment = format!(
            "In mode {} at {} or less, with its data output on {} and its clock on {}.",
            u8::from(bus.edge == Edge::Falling),
            frequency(bus.max_hz),
            bus.data,
            bus.clock
        );
        let device = |more: String| Part::one("spi", Kind::SpiDevice, format!("{comment}\n{more}"));
        let (part, device) = match selects {
            [] => (Part::one("spi", Kind::SpiBus, &comment), ""),
            [only] => (device(format!("Its chip select is {only}.")), "self.spi"),
            _ => {
                let part = device(format!("Their chip selects are {}.", selects.join(", ")));
                (Part { count: Some(selects.len()), ..part }, "self.spi[usize::from(select) - 1]")
            }
        };
        let longest = transfers.iter().map(|transfer| transfer.bits.bytes().len()).max()?;
        Some(Self {
            parts: vec![part],
            takes: Takes { select: selects.len() > 1, bits: false },
            template: include_str!("spi.rs.in"),
            flags: vec![
                ("SELECTS", !selects.is_empty()),
                ("GAP", bus.byte_gap_us > 0),
                ("LOW_BIT_FIRST", bus.order == BitOrder::LsbFirst),
            ],
            values: vec![("DEVICE", device.to_owned()), ("LONGEST", longest.to_string()), gap(bus)],
            ..Self::default()
        })
    }
}

fn half_period(hz: u32) -> (&'static str, String) {
    ("HALF_PERIOD_NS", number(500_000_000_u32.div_ceil(hz)))
}

/// With a margin, as the chip needs more than its figure.
fn gap(bus: &Clocked) -> (&'static str, String) {
    ("GAP_US", (bus.byte_gap_us + bus.byte_gap_us / 32).to_string())
}

fn clocked(bus: &Clocked) -> Wiring {
    let mask = match bus.order {
        BitOrder::MsbFirst => "0x80 >> (index % 8)",
        BitOrder::LsbFirst => "1 << (index % 8)",
    };
    let [before, after] = if bus.edge == Edge::Rising { ["low", "high"] } else { ["high", "low"] };
    Wiring {
        parts: vec![
            Part::pin("data", bus.data),
            Part::pin("clock", bus.clock),
            Part::pins("selects", bus.selects),
            Part::delay(),
        ],
        idle: Some("idle()"),
        takes: Takes { select: !bus.selects.is_empty(), bits: true },
        template: include_str!("clocked.rs.in"),
        flags: vec![
            ("SELECTS", !bus.selects.is_empty()),
            ("REGISTER", bus.select_register.is_some()),
            ("GAP", bus.byte_gap_us > 0),
        ],
        values: vec![
            ("STAGES", bus.chip_count().to_string()),
            ("BEFORE_EDGE", before.to_owned()),
            ("AFTER_EDGE", after.to_owned()),
            ("MASK", mask.to_owned()),
            half_period(bus.max_hz),
            gap(bus),
        ],
        ..Wiring::default()
    }
}

fn i2c(bus: &I2c) -> Wiring {
    let comment = format!("On {} and {}, at {}.", bus.data, bus.clock, frequency(bus.hz));
    Wiring {
        parts: vec![Part::one("i2c", Kind::I2c, comment)],
        takes: Takes { select: true, bits: false },
        template: include_str!("i2c.rs.in"),
        ..Wiring::default()
    }
}

fn two_wire(bus: &I2c) -> Wiring {
    let note = "Both pins must be open drain, with pull-ups: the chip pulls the data line low to acknowledge.";
    Wiring {
        parts: vec![Part::pin("data", bus.data), Part::pin("clock", bus.clock), Part::delay()],
        note: note.to_owned(),
        idle: Some("set(true, true)"),
        template: include_str!("two_wire.rs.in"),
        values: vec![half_period(bus.hz)],
        ..Wiring::default()
    }
}

fn parallel(bus: &Parallel) -> Wiring {
    let mut parts = vec![Part::pins("data", bus.data)];
    let Some(strobe) = bus.strobe else {
        return Wiring { parts, template: include_str!("held.rs.in"), ..Wiring::default() };
    };
    parts.extend(bus.mode.map(|mode| Part::pin("mode", mode)));
    parts.extend([Part::pin("strobe", strobe), Part::delay()]);
    Wiring {
        parts,
        idle: Some("idle()"),
        takes: Takes { select: bus.mode.is_some(), bits: false },
        template: include_str!("strobed.rs.in"),
        flags: vec![("MODE", bus.mode.is_some())],
        values: vec![("PULSE_NS", number(bus.pulse_ns))],
        ..Wiring::default()
    }
}

fn pulsed(reset_us: u32) -> Wiring {
    let comment = "At 3.2 to 3.8 MHz, with its data output on DIN. A pause of more than 5 µs can end a\n\
        frame early, so hold interrupts back while one is sent, unless DMA sends it.";
    Wiring {
        parts: vec![Part::one("spi", Kind::SpiBus, comment), Part::delay()],
        template: include_str!("pulsed.rs.in"),
        values: vec![("RESET_US", number(reset_us))],
        ..Wiring::default()
    }
}

fn hub75(bus: &Hub75, signals: &[&str], frame: &[Transfer]) -> Wiring {
    let unit_ns = bus.unit_ns(Wiring::HUB75_SHOWING_US);
    let dimmest_ns = unit_ns * u32::from(bus.brightness_percent) / 100;
    Wiring {
        parts: vec![
            Part::pins("data", &signals[..6]),
            Part::pin("clock", "CLK"),
            Part::pin("latch", "LAT"),
            Part::pins("address", &signals[signals.len() - bus.address_lines()..]),
            Part::pin("enable", "OE"),
            Part::delay(),
        ],
        note: format!(
            "The panel is lit only while a method runs. Its dimmest shade is lit for {dimmest_ns} ns, so a\n\
             delay that rounds up to whole microseconds, as many do, makes dark shades too bright."
        ),
        idle: Some("idle()"),
        template: include_str!("hub75.rs.in"),
        flags: vec![("START_UP", bus.needs_start_up)],
        values: vec![
            ("DEPTH", bus.depth.to_string()),
            ("CLOCKS", byte_count(&frame[..1]).to_string()),
            ("UNIT_NS", number(unit_ns)),
        ],
        ..Wiring::default()
    }
}

fn rows(bus: &Hub12, dark: &[Transfer]) -> Wiring {
    let mut parts = vec![
        Part::pins("data", &bus.names(&bus.data_signals())),
        Part::pin("clock", bus.signals[1]),
        Part::pin("latch", bus.signals[2]),
    ];
    if bus.has_enable() {
        parts.extend([
            Part::pins("address", &bus.names(bus.address_signals())),
            Part::pin("enable", "OE"),
        ]);
    }
    parts.push(Part::delay());
    let [lit, unlit] = if bus.enable_active_high { ["high", "low"] } else { ["low", "high"] };
    let blank =
        Vec::from_iter(dark[0].bits.bytes().iter().take(2).map(|byte| format!("{byte:#04X}")));
    Wiring {
        parts,
        note: "The display is lit only while a method runs.".to_owned(),
        idle: Some("idle()"),
        template: include_str!("rows.rs.in"),
        flags: vec![("ENABLE", bus.has_enable()), ("START_UP", false)],
        values: vec![
            ("PHASE_BYTES", byte_count(&dark[..1]).to_string()),
            ("SHOW_US", (Wiring::HUB75_SHOWING_US / bus.phases as u32).to_string()),
            ("UNLIT", unlit.to_owned()),
            ("LIT", lit.to_owned()),
            ("BLANK", blank.join(", ")),
            half_period(bus.clock_hz),
        ],
        ..Wiring::default()
    }
}

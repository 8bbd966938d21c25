//! The code between a sketch's frames and its pins. Where it can, it is the bridge's own.

use crate::controller::{Controller, Library, Scan};
use crate::driver::Tables;
use crate::export::Literals;
use crate::export::c_driver::Runtime;
use crate::export::script::Script;
use crate::export::source_code::ByteLines;
use crate::export::template::{fill, specialised};
use crate::wire::{Bus, Driver, DriverConfig, I2c, NO_PIN, REFRESH_EVERY_MS};

const BOARD: &str = include_str!("../../../bridge/ledwire_bridge/board.h");
const CODES: &str = include_str!("../../../bridge/ledwire_bridge/bus_codes.h");
const CONFIG: &str = include_str!("../../../bridge/ledwire_bridge/bus_config.h");
const PINS: &str = include_str!("../../../bridge/ledwire_bridge/bus.h");

const SCAN_INCLUDES: &str = include_str!("../../../bridge/ledwire_bridge/hub12_includes.h");
const SCAN_TIMER: &str = include_str!("../../../bridge/ledwire_bridge/hub12_timer.h");

/// What a board's own scan of a P10 adds to [`bridge_code`].
#[derive(Default)]
pub struct OwnScan {
    /// They go before any namespace.
    pub includes: &'static str,
    pub code: String,
}

impl OwnScan {
    pub fn new(bus: &Bus, controller: &Controller) -> Self {
        let (switch, timer, own) = match controller.scan {
            _ if !matches!(bus, Bus::Hub12(_)) => return Self::default(),
            Scan::Avr(_) => return Self::default(),
            Scan::Esp32 => {
                ("ON_ESP32", "", include_str!("../../../bridge/ledwire_bridge/hub12_esp32.h"))
            }
            Scan::Esp8266 => (
                "ON_ESP8266",
                SCAN_TIMER,
                include_str!("../../../bridge/ledwire_bridge/hub12_esp8266.h"),
            ),
            Scan::R4 => {
                ("ON_R4", SCAN_TIMER, include_str!("../../../bridge/ledwire_bridge/hub12_r4.h"))
            }
            Scan::Pico => {
                ("ON_PICO", SCAN_TIMER, include_str!("../../../bridge/ledwire_bridge/hub12_pico.h"))
            }
        };
        let includes = SCAN_INCLUDES.split("\n\n").find(|part| part.contains(switch));
        let code = [timer, own].map(without_includes).join("\n");
        Self { includes: includes.unwrap_or_default().trim_end(), code }
    }
}

/// The bridge's driver for a bus, as part of one file. `configured` defines its `config`.
pub fn bridge_code(driver: Driver, configured: &str) -> String {
    let own = match driver {
        Driver::Clocked => include_str!("../../../bridge/ledwire_bridge/clocked.h"),
        Driver::Hub12 | Driver::Rows => include_str!("../../../bridge/ledwire_bridge/hub12.h"),
        Driver::I2c => concat!(
            include_str!("../../../bridge/ledwire_bridge/i2c_lines.h"),
            "\n",
            include_str!("../../../bridge/ledwire_bridge/i2c.h")
        ),
        Driver::Parallel => include_str!("../../../bridge/ledwire_bridge/parallel.h"),
        Driver::Pulsed => include_str!("../../../bridge/ledwire_bridge/pulsed.h"),
        Driver::Hub75 => "",
        Driver::Uart => include_str!("../../../bridge/ledwire_bridge/uart.h"),
    };
    let own = specialised(own, &|name| (name == "ROWS").then_some(driver == Driver::Rows));
    [shared_code(configured), without_includes(&own)].join("\n")
}

fn shared_code(configured: &str) -> String {
    let config = format!("namespace ledwire {{\n{configured}\n}}  // namespace ledwire\n");
    [without_includes(CODES), without_includes(CONFIG), config, without_includes(PINS)].join("\n")
}

/// How a HUB75's frame is read as pixels.
pub fn hub75_planes() -> String {
    without_includes(include_str!("../../../bridge/ledwire_bridge/hub75_planes.h"))
}

/// Tells which pins the board that it is compiled for can drive.
pub fn board_code() -> String {
    without_includes(BOARD)
}

pub fn without_includes(code: &str) -> String {
    let lines =
        code.lines().filter(|line| !line.starts_with("#include") && *line != "#pragma once");
    lines.flat_map(|line| [line, "\n"]).collect()
}

/// `pins` are the names of the constants, in the order of the pin map.
pub fn configuration(config: &DriverConfig, pins: &[String]) -> String {
    let DriverConfig { flags, rate, timing, size, .. } = config;
    let mut named = pins.iter().map(String::as_str);
    let pins = config
        .pins
        .iter()
        .map(|&pin| if pin == NO_PIN { "NO_PIN" } else { named.next().unwrap_or("NO_PIN") });
    let pins: Vec<_> = pins.collect();
    format!(
        "{{\n  /* flags */ {flags}, /* rate */ {rate}, /* timing */ {timing}, /* size */ {size},\n  {}, {{{}}},\n}}",
        pins.len(),
        pins.join(", ")
    )
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// The controller's own matrix.
    BuiltIn,
    Clocked,
    Hub75,
    /// On other pins than `Wire`'s.
    I2c,
    Parallel,
    PicoPulsed,
    Pulsed,
    /// A P10.
    Scanned,
    TwoWire,
    Uart,
    Wire,
}

pub struct BusCode {
    pub kind: Kind,
    pub config: DriverConfig,
    pub script: Script,
    bus: Bus,
    is_slow: bool,
    pub is_strobed: bool,
    pub own_scan: OwnScan,
    pub library: Option<Library>,
    longest_transfer: usize,
    full_bytes: usize,
}

impl BusCode {
    pub fn new(tables: &Tables) -> Option<Self> {
        let setup = &tables.full_setup;
        let bus = setup.display.bus();
        let shape = setup.frame_shape();
        let library = setup.controller.library_for(&bus);
        let kind = match &bus {
            Bus::Clocked(_) => Kind::Clocked,
            Bus::Hub12(_) => Kind::Scanned,
            Bus::I2c(I2c { is_addressed: false, .. }) => Kind::TwoWire,
            Bus::I2c(_) if setup.pin_map() == setup.controller.default_pins(&bus) => Kind::Wire,
            Bus::I2c(_) => Kind::I2c,
            Bus::Parallel(_) => Kind::Parallel,
            Bus::Hub75(_) => Kind::Hub75,
            Bus::Pulsed(_) if setup.controller.is_avr || library.is_some() => Kind::Pulsed,
            Bus::Pulsed(_) => Kind::PicoPulsed,
            Bus::Uart(_) => Kind::Uart,
            Bus::Memory(_) => setup.is_built_in().then_some(Kind::BuiltIn)?,
        };
        let script = Script::new(tables);
        let lengths = shape.iter().map(|transfer| transfer.bits.bytes().len());
        Some(Self {
            kind,
            library,
            own_scan: OwnScan::new(&bus, setup.controller),
            config: DriverConfig::new(&bus, &setup.pin_map(), &shape)?,
            is_slow: matches!(&bus, Bus::Clocked(clocked) if clocked.byte_gap_us > 0),
            is_strobed: matches!(&bus, Bus::Parallel(parallel) if parallel.strobe.is_some()),
            longest_transfer: lengths.fold(script.longest, usize::max),
            full_bytes: tables.full_bytes,
            script,
            bus,
        })
    }

    /// All that comes before the sending. With `are_pins_fixed`, the compiler can fold them in.
    pub fn pin_code(&self, pins: &[String], are_pins_fixed: bool) -> String {
        let constant = if are_pins_fixed { "const" } else { "static" };
        let configured =
            format!("{constant} Config config = {};", configuration(&self.config, pins));
        let mut code = match self.kind {
            Kind::Hub75 | Kind::PicoPulsed | Kind::TwoWire | Kind::Wire => String::new(),
            Kind::BuiltIn => {
                without_includes(include_str!("../../../bridge/ledwire_bridge/built_in.h"))
            }
            Kind::Uart => shared_code(&configured),
            _ => bridge_code(self.config.driver, &configured),
        };
        if self.kind == Kind::Hub75 && self.library.is_some() {
            code = hub75_planes()
                + &without_includes(include_str!("../../../bridge/ledwire_bridge/hub75.h"));
        }
        code += &self.own_scan.code;
        if !code.is_empty() {
            code += "\nusing namespace ledwire;\n\n";
        }
        let values = [
            ("IS_SLOW", self.is_slow.to_string()),
            ("LONGEST_TRANSFER", self.longest_transfer.to_string()),
            ("PINS", format!("{constant} uint8_t pins[] = {{{}}};", pins.join(", "))),
            ("DATA_PIN", "pins[0]".to_owned()),
            ("CLOCK_PIN", "pins[1]".to_owned()),
            ("HALF_PERIOD_US", 500_000_u32.div_ceil(self.config.rate.max(1)).to_string()),
            ("BAUD", self.config.rate.to_string()),
        ];
        let own = match self.kind {
            Kind::BuiltIn => include_str!("buses/built_in.h"),
            Kind::Clocked => include_str!("buses/clocked.h"),
            Kind::I2c => include_str!("buses/i2c.h"),
            Kind::Parallel if self.longest_transfer > 1 => include_str!("buses/wide_parallel.h"),
            Kind::Parallel => include_str!("buses/parallel.h"),
            Kind::Hub75 => "$PINS",
            Kind::PicoPulsed => include_str!("buses/pico_pulsed.h"),
            Kind::Pulsed => include_str!("buses/pulsed.h"),
            Kind::Scanned => "",
            Kind::TwoWire => include_str!("buses/two_wire.h"),
            Kind::Uart => include_str!("buses/uart.h"),
            Kind::Wire => include_str!("buses/wire.h"),
        };
        code + &fill(own, &values)
    }

    /// Where the pin of each signal is kept, inside the driver's namespace.
    pub fn pin_places(&self) -> Vec<String> {
        let has_own = matches!(self.kind, Kind::Hub75 | Kind::PicoPulsed | Kind::TwoWire);
        let array = if has_own { "pins" } else { "config.pins" };
        let used = self.config.pins.iter().enumerate().filter(|&(_, &pin)| pin != NO_PIN);
        used.map(|(index, _)| format!("{array}[{index}]")).collect()
    }

    /// Whether a byte cannot count a transfer's bits, or the bytes of the script or a frame.
    pub fn has_long_counts(&self) -> bool {
        let most = (8 * self.longest_transfer).max(self.script.refresh.end).max(self.full_bytes);
        most > u8::MAX.into()
    }

    pub fn sending(&self, runtime: &Runtime, literals: Literals) -> String {
        if self.kind == Kind::Scanned {
            return runtime.fitted(include_str!("buses/scanned.h"));
        }
        if let Bus::Hub75(bus) = &self.bus {
            let values = [
                ("ADDRESS_LINES", bus.address_lines().to_string()),
                ("ADDRESSES", bus.addresses.to_string()),
                ("DEPTH", bus.depth.to_string()),
                ("UNIT_NS", bus.unit_ns(2000).to_string()),
                ("PERCENT", bus.brightness_percent.to_string()),
                ("IS_FM6126A", bus.needs_start_up.to_string()),
            ];
            let by_hand = include_str!("buses/hub75.h");
            let template = self.library.map_or(by_hand, |_| include_str!("buses/hub75_dma.h"));
            return fill(&runtime.fitted(template), &values);
        }
        let Script { start_up, frame, refresh, .. } = &self.script;
        let [start_up, frame, refresh] =
            [start_up, frame, refresh].map(|range| format!("{}, {}", range.start, range.end));
        let values = [
            ("SCRIPT", self.script.lines(ByteLines::with_commas("  ", literals))),
            ("COUNT", if self.has_long_counts() { "uint16_t" } else { "uint8_t" }.to_owned()),
            ("START_UP", start_up),
            ("FRAME", frame),
            ("REFRESH", refresh),
            ("REFRESH_EVERY_MS", REFRESH_EVERY_MS.to_string()),
        ];
        fill(&runtime.fitted(include_str!("buses/sent.h")), &values)
    }
}

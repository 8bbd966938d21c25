//! The part of a MicroPython class that takes its pins and drives them.

use crate::controller::{Controller, UartPins};
use crate::device::Setup;
use crate::driver::Tables;
use crate::export::template::{fill, specialised};
use crate::wire::{BitOrder, Bus, Clocked, Edge, I2c, NO_PIN, Parallel, Pulsed};

/// For the example, where the controller runs no MicroPython: safe on a Pico and on an ESP32.
const EXAMPLE_PINS: [u8; 11] = [19, 18, 21, 22, 13, 14, 4, 26, 27, 16, 17];

pub struct BusCode {
    template: &'static str,
    values: Vec<(&'static str, String)>,
    /// What an example passes to the class.
    pub arguments: String,
    /// What the example must say of a pin that it cannot choose.
    pub fixed_pin: Option<String>,
}

fn parameter(signal: &str) -> String {
    signal.to_ascii_lowercase()
}

fn parameters(signals: &[&str]) -> String {
    signals.iter().map(|signal| parameter(signal)).collect::<Vec<_>>().join(", ")
}

fn half_period_us(hz: u32) -> (&'static str, String) {
    ("HALF_PERIOD_US", 500_000_u32.div_ceil(hz).to_string())
}

/// The pin that it sends on, which is `wired` if it can be, and the arguments of `machine.UART`.
fn uart(controller: &Controller, baud: u32, wired: u8, spare: u8) -> (u8, String) {
    match controller.micropython.map(|port| port.uart) {
        Some(UartPins::Only(fixed)) => (fixed, format!("1, {baud}")),
        Some(UartPins::EveryFourth) => {
            let can_send = controller.usable_pins().filter(|pin| pin % 4 == 0);
            let pin = can_send.min_by_key(|pin| pin.abs_diff(wired)).unwrap_or(4);
            (pin, format!("{}, {baud}, tx={pin}", (pin + 4) / 8 % 2))
        }
        // Left to itself, an ESP32's listens on GPIO9, which may be the flash's.
        Some(UartPins::Any) => (wired, format!("1, {baud}, tx={wired}, rx={spare}")),
        None => (4, format!("1, {baud}, tx=4, rx=5")),
    }
}

impl BusCode {
    /// `None` for a bus that MicroPython cannot drive.
    pub fn new(setup: &Setup) -> Option<Self> {
        let signals = setup.display.bus().signals();
        let pins: Vec<_> = match setup.controller.micropython.is_some() {
            true => setup.pin_map().0.into_iter().map(|(_, pin)| pin).collect(),
            false => EXAMPLE_PINS.to_vec(),
        };
        let number = |&pin: &u8| if pin == NO_PIN { "None".to_owned() } else { pin.to_string() };
        let example = |first: usize| {
            let numbered = signals.iter().zip(&pins).skip(first);
            numbered
                .map(|(signal, pin)| format!("{}={}", parameter(signal), number(pin)))
                .collect::<Vec<_>>()
                .join(", ")
        };
        // For the input that an SPI or a UART insists on.
        let is_free =
            |pin: &u8| *pin >= 4 && !pins.iter().take(signals.len()).any(|own| own == pin);
        let spare = setup.controller.usable_pins().find(is_free).unwrap_or(4);
        let mut arguments = example(0);
        let mut fixed_pin =
            pins.contains(&NO_PIN).then(|| format!("{} has too few pins", setup.controller.a_name));
        let (template, mut values) = match setup.display.bus() {
            Bus::Clocked(bus) => (include_str!("buses/clocked.py.in"), clocked(&bus)),
            Bus::Hub12(bus) => {
                arguments = format!(
                    "machine.SoftSPI(sck=machine.Pin({}), mosi=machine.Pin({}), miso=machine.Pin({spare})), {}",
                    pins[1],
                    pins[0],
                    example(2)
                );
                let address =
                    Vec::from_iter(bus.names(bus.address_signals()).into_iter().map(parameter));
                let disabled = u8::from(!bus.enable_active_high);
                let enable = if bus.has_enable() {
                    format!("Pin(oe, Pin.OUT, value={disabled})")
                } else {
                    "lambda level: None".to_owned()
                };
                let made = address
                    .iter()
                    .map(|line| format!("\n        self._{line} = Pin({line}, Pin.OUT, value=0)"));
                let set = address.iter().enumerate().map(|(weight, line)| {
                    format!("\n        self._{line}(phase & {})", 1 << weight)
                });
                let values = vec![
                    ("PARAMETERS", parameters(&bus.signals[2..])),
                    ("DATA", bus.signals[0].to_owned()),
                    ("CLOCK", bus.signals[1].to_owned()),
                    ("LATCH", parameter(bus.signals[2])),
                    ("ENABLE_PIN", enable),
                    ("ADDRESS_PINS", made.collect()),
                    ("SET_ADDRESS", set.collect()),
                    ("PHASES", bus.phases.to_string()),
                    ("RATE", bus.clock_hz.to_string()),
                    ("PERCENT", bus.brightness_percent.to_string()),
                    ("ENABLED", u8::from(bus.enable_active_high).to_string()),
                    ("DISABLED", u8::from(!bus.enable_active_high).to_string()),
                ];
                (include_str!("buses/hub12.py.in"), values)
            }
            Bus::I2c(I2c { data, clock, hz, is_addressed: false }) => {
                let values = vec![
                    ("DATA", parameter(data)),
                    ("CLOCK", parameter(clock)),
                    half_period_us(hz),
                ];
                (include_str!("buses/two_wire.py.in"), values)
            }
            Bus::I2c(I2c { hz, .. }) => {
                arguments = format!(
                    "machine.SoftI2C(scl=machine.Pin({}), sda=machine.Pin({}), freq={hz})",
                    pins[1], pins[0]
                );
                (include_str!("buses/i2c.py.in"), vec![("RATE", hz.to_string())])
            }
            Bus::Parallel(Parallel { data, mode, strobe: Some(strobe), pulse_ns }) => {
                let claim = |mode| {
                    format!("        self._mode = Pin({}, Pin.OUT, value=1)\n", parameter(mode))
                };
                let values = vec![
                    ("DATA", parameters(data)),
                    ("CLAIM_MODE", mode.map(claim).unwrap_or_default()),
                    ("SET_MODE", mode.map_or("", |_| "        self._mode(select)\n").to_owned()),
                    ("STROBE", parameter(strobe)),
                    ("PULSE_US", pulse_ns.div_ceil(1000).to_string()),
                ];
                (include_str!("buses/strobed.py.in"), values)
            }
            Bus::Parallel(bus) => {
                (include_str!("buses/held.py.in"), vec![("DATA", parameters(bus.data))])
            }
            Bus::Uart(bus) => {
                let wired = pins[0];
                let (sends_on, uart) = uart(setup.controller, bus.baud, wired, spare);
                arguments = format!("machine.UART({uart})");
                if setup.controller.micropython.is_some() && sends_on != wired {
                    let [own, wired] = [sends_on, wired].map(|pin| setup.controller.label(pin));
                    fixed_pin = Some(format!("a UART cannot send on {wired}, so use {own}"));
                }
                (include_str!("buses/uart.py.in"), vec![("RATE", bus.baud.to_string())])
            }
            Bus::Pulsed(Pulsed { zero_ns, one_ns, bit_ns, reset_us }) => {
                let times = (zero_ns, bit_ns - zero_ns, one_ns, bit_ns - one_ns);
                let values =
                    vec![("TIMES", format!("{times:?}")), ("RESET_US", reset_us.to_string())];
                (include_str!("buses/pulsed.py.in"), values)
            }
            Bus::Hub75(_) | Bus::Memory(_) => return None,
        };
        values.push(("PARAMETERS", parameters(&signals)));
        Some(Self { template, values, arguments, fixed_pin })
    }

    pub fn methods(&self, tables: &Tables) -> String {
        fill(&specialised(self.template, &|name| tables.needs(name)), &self.values)
    }
}

fn clocked(bus: &Clocked) -> Vec<(&'static str, String)> {
    let selecting = match bus.select_register {
        Some(stages) => {
            fill(include_str!("buses/select_register.py.in"), &[("STAGES", stages.to_string())])
        }
        None => include_str!("buses/select_lines.py.in").to_owned(),
    };
    let gap = match bus.byte_gap_us {
        0 => String::new(),
        us => format!(
            "            if index & 7 == 7:\n                time.sleep_us({})",
            us + us / 32
        ),
    };
    let mask =
        if bus.order == BitOrder::MsbFirst { "0x80 >> (index & 7)" } else { "1 << (index & 7)" };
    let claimed = |select: &&str| format!("Pin({}, Pin.OUT, value=1)", parameter(select));
    let is_falling = bus.edge == Edge::Falling;
    vec![
        ("DATA", parameter(bus.data)),
        ("CLOCK", parameter(bus.clock)),
        ("SELECTS", bus.selects.iter().map(claimed).collect::<Vec<_>>().join(", ")),
        ("SELECTING", selecting.trim_end().to_owned()),
        ("BEFORE_EDGE", u8::from(is_falling).to_string()),
        ("AFTER_EDGE", u8::from(!is_falling).to_string()),
        ("MASK", mask.to_owned()),
        ("GAP", gap),
        half_period_us(bus.max_hz),
    ]
}

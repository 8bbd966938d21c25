//! The component that plays the sign: the C driver, and what carries its bytes.

use super::Sign;
use super::yaml::Lists;
use crate::document::mark::Data;
use crate::export::arduino::bus::{OwnScan, bridge_code, configuration, hub75_planes};
use crate::export::c_driver::{Functions, Owner, lines};
use crate::export::template::fill;
use crate::export::{Source, clocking};
use crate::field::Kind;
use crate::wire::{Bus, Driver, DriverConfig, Hub75, I2c, REFRESH_EVERY_MS};

/// One of ESPHome's own components, that carries the bytes in place of pins.
pub struct Carrier {
    component: &'static str,
    header: &'static str,
    class: &'static str,
    send: &'static str,
}

impl Sign {
    pub(super) fn carrier(&self) -> Option<Carrier> {
        let (component, header, class, send) = match self.document.setup.display.bus() {
            Bus::I2c(I2c { is_addressed: true, .. }) => (
                "i2c",
                "i2c_bus.h",
                "I2CBus",
                "output->write_readv(select, bytes, bits / 8, nullptr, 0);",
            ),
            Bus::Uart(_) => (
                "uart",
                "uart_component.h",
                "UARTComponent",
                "output->write_array(bytes, bits / 8);",
            ),
            Bus::Hub75(_) => ("hub75", "hub75_component.h", "HUB75Display", ""),
            Bus::Pulsed(_) => (
                "light",
                "addressable_light.h",
                "AddressableLight",
                include_str!("component/to_light.h.in"),
            ),
            _ => return None,
        };
        Some(Carrier { component, header, class, send })
    }

    /// How many LEDs a strip has, and how many bytes each takes.
    fn strip(&self) -> (usize, usize) {
        let each = self.document.setup.display.colors().map_or(3, |colors| colors.order().count());
        (self.tables.frame_bytes / each, each)
    }

    /// A HUB75's clocks in a row, its addresses and its planes.
    fn planes(&self) -> [usize; 3] {
        let Bus::Hub75(bus) = self.document.setup.display.bus() else { return [0; 3] };
        let (addresses, depth) = (bus.addresses, usize::from(bus.depth));
        [self.tables.full_bytes / addresses / depth, addresses, depth]
    }

    /// Declares the carrier, and returns the component's line for it or for its pins.
    pub(super) fn add_output(&self, lists: &mut Lists) -> String {
        let (setup, id) = (&self.document.setup, self.id("output"));
        let wires = setup.pin_map().0;
        let pin = |index: usize| format!("GPIO{}", wires[index].1);
        match setup.display.bus() {
            Bus::I2c(I2c { is_addressed: true, hz, .. }) => {
                let hz = hz.min(100_000);
                lists.add(
                    "i2c",
                    &format!(
                        "id: {id}\nsda: {}\nscl: {}\nfrequency: {hz}Hz\nscan: false",
                        pin(0),
                        pin(1)
                    ),
                )
            }
            Bus::Uart(bus) => {
                lists.add("uart", &format!("id: {id}\ntx_pin: {}\nbaud_rate: {}", pin(0), bus.baud))
            }
            Bus::Pulsed(_) => {
                let (count, channels) = self.strip();
                let kind = match setup.controller.is_esp32() {
                    false => {
                        format!("neopixelbus\nvariant: WS2812X\ntype: {}", &"RGBW"[..channels])
                    }
                    true => format!(
                        "esp32_rmt_led_strip\nchipset: WS2812\nrgb_order: RGB\nis_rgbw: {}",
                        channels == 4
                    ),
                };
                let rest = "# The sign sets the LEDs itself, in their own order of colours.\ninternal: true\nrestore_mode: ALWAYS_OFF";
                lists.add("light", &format!("platform: {kind}\nid: {}\noutput_id: {id}\npin: {}\nnum_leds: {count}\n{rest}", self.id("strip"), pin(0)))
            }
            Bus::Hub75(bus) => {
                const KEYS: [&str; 14] = [
                    "r1", "g1", "b1", "r2", "g2", "b2", "clk", "lat", "oe", "a", "b", "c", "d", "e",
                ];
                // ESPHome wants pins for C and D, also where the panel has none.
                let usual = setup
                    .controller
                    .default_pins(&Bus::Hub75(Hub75 { addresses: bus.addresses.max(16), ..bus }));
                let all = wires.iter().chain(&usual.0[wires.len()..]).zip(KEYS);
                let pins =
                    String::from_iter(all.map(|((_, pin), key)| format!("\n{key}_pin: GPIO{pin}")));
                let [clocks, addresses, _] = self.planes();
                let chips = if bus.needs_start_up { "FM6126A" } else { "GENERIC" };
                let why = "# The sign applies its own layout and gamma, so to ESPHome this is one long panel.";
                let size = format!(
                    "panel_width: {clocks}\npanel_height: {}\nshift_driver: {chips}",
                    2 * addresses
                );
                let rest =
                    "gamma_correct: LINEAR\nupdate_interval: never\nauto_clear_enabled: false";
                lists.add(
                    "display",
                    &format!("platform: hub75\nid: {id}\n{why}\n{size}\n{rest}{pins}"),
                )
            }
            _ => {
                let each = wires.iter().map(|(signal, pin)| format!("\n    {signal}: GPIO{pin}"));
                return format!("  pins:{}", String::from_iter(each));
            }
        }
        format!("  output_id: {id}")
    }

    pub(super) fn component_files(
        &self,
        source: Source,
    ) -> impl Iterator<Item = (&'static str, String)> {
        let (setup, carrier) = (&self.tables.full_setup, self.carrier());
        let is_scanned = matches!(setup.display.bus(), Bus::Hub12(_));
        let [clocks, addresses, depth] = self.planes();
        let mut functions = Functions::new(&self.document, &self.tables, &self.api, Owner::Caller);
        let extras = [
            ("DASHES", !self.tables.numbers.is_empty()),
            ("NOTIFICATION", self.notification.is_some()),
            ("OUTPUT", carrier.is_some()),
            ("SCAN", is_scanned),
        ];
        functions
            .runtime
            .extras
            .extend(extras.into_iter().filter_map(|(name, has)| has.then_some(name)));

        let signals = setup.display.bus().signals();
        let numbers = Vec::from_iter(setup.pin_map().0.iter().map(|(_, pin)| pin.to_string()));
        let own_scan = OwnScan::new(&setup.display.bus(), setup.controller);
        let config =
            DriverConfig::new(&setup.display.bus(), &setup.pin_map(), &setup.frame_shape());
        let on_pins = config.filter(|_| carrier.is_none()).map(|config| {
            let code = bridge_code(
                config.driver,
                &format!("static Config config = {};", configuration(&config, &numbers)),
            );
            let namespace = match config.driver {
                Driver::I2c => "i2c",
                Driver::Parallel => "parallel",
                _ => "clocked",
            };
            (code + &own_scan.code, namespace)
        });
        let (bus_code, namespace) = on_pins.unwrap_or_default();
        let of_carrier = |part: fn(&Carrier) -> &'static str| {
            carrier.as_ref().map(part).unwrap_or_default().to_owned()
        };
        let send = match &carrier {
            Some(Carrier { send, .. }) => {
                fill(send, &[("CHANNELS", self.strip().1.to_string())]).trim_end().to_owned()
            }
            None => format!("ledwire::{namespace}::send(select, bytes, bits);"),
        };
        let [dimmest, brightest, usual] =
            self.brightness().unwrap_or_default().map(|level| level.to_string());
        let mut values = vec![
            ("COMPONENT", self.component()),
            ("OUTPUT", of_carrier(|own| own.component)),
            (
                "OUTPUT_MODULE",
                of_carrier(
                    |own| if own.component == "hub75" { "hub75.display" } else { own.component },
                ),
            ),
            ("HUB75_PLANES", hub75_planes().trim().to_owned()),
            ("CLOCKS", clocks.to_string()),
            ("ADDRESSES", addresses.to_string()),
            ("DEPTH", depth.to_string()),
            ("OUTPUT_HEADER", of_carrier(|own| own.header)),
            ("OUTPUT_CLASS", of_carrier(|own| own.class)),
            ("SIGNALS", format!("{signals:?}")),
            ("BUS_CODE", bus_code),
            (
                "BEGIN",
                carrier
                    .as_ref()
                    .map_or(format!("ledwire::{namespace}::begin();"), |_| String::new()),
            ),
            ("SEND", send),
            ("REFRESH_EVERY_MS", REFRESH_EVERY_MS.to_string()),
            ("TITLE", clocking::title(source, Data::Driver, "//").join("\n")),
            ("SCAN_INCLUDES", own_scan.includes.to_owned()),
            ("DRIVER", functions.whole()),
            ("VALUES", self.value_table()),
            ("SCENES", Vec::from_iter(self.views().map(|view| view.scene.to_string())).join(", ")),
            ("NOTIFICATION", self.notification.clone().unwrap_or_default()),
            ("NOTIFICATION_SCENE", (self.document.scenes.len() - 1).to_string()),
            ("DIMMEST", dimmest),
            ("BRIGHTEST", brightest),
            ("USUAL_BRIGHTNESS", usual),
        ];
        let filled = |template: &str, values: &[(&str, String)]| {
            fill(&functions.runtime.fitted(template), values)
        };
        let sending = [
            if carrier.is_none() { include_str!("component/pins.h.in") } else { "" },
            match setup.display.bus() {
                Bus::Hub12(_) => include_str!("component/scanned.h.in"),
                Bus::Hub75(_) => include_str!("component/planes.h.in"),
                _ => include_str!("component/sent.h.in"),
            },
        ];
        values.push(("SENDING", filled(&sending.join("\n"), &values).trim().to_owned()));
        let templates = [
            ("__init__.py", include_str!("component/__init__.py.in")),
            ("sign.h", include_str!("component/sign.h.in")),
            ("sign.cpp", include_str!("component/sign.cpp.in")),
        ];
        templates.map(|(file, template)| (file, filled(template, &values))).into_iter()
    }

    fn value_table(&self) -> String {
        lines(self.api.setters.iter().map(|setter| {
            let kind = match setter.kind {
                Kind::Number { .. } => "NUMBER",
                Kind::Clock if setter.has_date => "TIME_WITH_DATE",
                Kind::Clock => "TIME_OF_DAY",
                Kind::Countdown => "TIMER",
                Kind::Text => "TEXT",
            };
            format!(
                "  {{\"{}\", {kind}, {}, {}}},",
                setter.name,
                setter.index,
                setter.scale().unwrap_or(1)
            )
        }))
    }
}

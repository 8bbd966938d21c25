//! The user's side of an Arduino driver: its pins, its class, and an example of their use.

use std::collections::BTreeSet;

use crate::export::api::{Api, DATE_MEANING, Setter};
use crate::export::c_driver::{DATE_PARAMETERS, lines, storing, storing_date};
use crate::export::names::camel_case;
use crate::field::{Kind, Value};

/// Some cores have these as constants, which no `#ifndef` can see.
const CORES_OWN: &str = "HIGH LOW INPUT INPUT_PULLUP INPUT_PULLDOWN OUTPUT CHANGE RISING FALLING \
    LSBFIRST MSBFIRST SS MOSI MISO SCK SDA SCL TX RX OK FAIL PENDING BUSY CANCEL SCRIPT BAUD \
    SPI PIO GPIO_FUNC_SPI SPI_MODE0 TIMER_MODE_PERIODIC TIMER_SOURCE_DIV_16 \
    IOPORT_CFG_PORT_OUTPUT_HIGH IOPORT_CFG_PORT_DIRECTION_OUTPUT";

pub struct Class<'a> {
    pub api: &'a Api,
    pub name: String,
    pub object: String,
    pub namespace: String,
}

impl<'a> Class<'a> {
    pub fn new(api: &'a Api) -> Self {
        let object = api.object();
        Self {
            api,
            name: camel_case(&format!("_{object}")),
            namespace: format!("{object}_driver"),
            object: camel_case(&object),
        }
    }

    pub fn pin_constant(&self, signal: &str) -> String {
        format!("{}_PIN_{signal}", self.api.prefix).to_ascii_uppercase()
    }

    fn view_constant(&self, name: &str) -> String {
        format!("{}_SHOW_{name}", self.api.prefix.to_ascii_uppercase())
    }

    /// Each has a short name too, unless that is taken.
    pub fn views(&self) -> String {
        let Self { api, name: class, object, .. } = self;
        if api.views.is_empty() {
            return String::new();
        }
        let long = api
            .views
            .iter()
            .map(|(name, scene)| format!("  {} = {scene},", self.view_constant(name)));
        let (pin_start, view_start) = (self.pin_constant(""), self.view_constant(""));
        let names: BTreeSet<&str> = api.views.iter().map(|(name, _)| name.as_str()).collect();
        let has_short_name = |name: &&String| {
            let is_pin_like =
                name.len() <= 3 && name.contains(|letter: char| letter.is_ascii_digit());
            let is_cores = CORES_OWN.split(' ').any(|own| own == *name);
            let is_ours = name.starts_with("LEDWIRE")
                || name.starts_with(&pin_start)
                || name.strip_prefix(&view_start).is_some_and(|rest| names.contains(rest));
            !is_cores && !is_pin_like && !is_ours
        };
        let short = api.views.iter().map(|(name, _)| name).filter(has_short_name).map(|name| {
            format!(
                "#ifndef {name}\nconst {class}_View {name} = {};\n#endif",
                self.view_constant(name)
            )
        });
        format!(
            "enum {class}_View : uint16_t {{\n{}\n}};\n\nnamespace {object}_views {{\n{}\n}}\nusing namespace {object}_views;",
            lines(long),
            lines(short)
        )
    }

    /// Each way to set a field: its name and parameters, what they mean, and its body.
    fn methods(&self, setter: &Setter) -> Vec<[String; 3]> {
        let name = method(setter);
        let namespace = &self.namespace;
        let sign = format!("&{namespace}::ledwire_sign");
        let index = setter.index;
        let to_chip =
            setter.has_chip.then(|| format!("\n  {namespace}::instrument::setChip({index});"));
        let to_chip = to_chip.unwrap_or_default();
        let store = format!("{namespace}::ledwire_{};{to_chip}", storing(setter, &sign));
        let own = |parameters: &str, body: String| {
            [format!("{name}({parameters})"), setter.meaning().to_owned(), body]
        };
        let other = |signature: String, body: String| [signature, String::new(), body];
        let mut methods = match (setter.kind, setter.scale()) {
            (Kind::Text, _) => vec![
                own("const char *value", store),
                other(format!("{name}(const String &value)"), format!("{name}(value.c_str());")),
            ],
            (Kind::Clock | Kind::Countdown, _) => vec![
                own("int32_t value", store),
                other(
                    format!("{name}(uint8_t hours, uint8_t minutes, uint8_t seconds)"),
                    format!("{name}(hours * 3600L + minutes * 60 + seconds);"),
                ),
            ],
            (Kind::Number { .. }, None) => vec![own("int32_t value", store)],
            (Kind::Number { .. }, Some(scale)) => {
                let rounded = own(
                    "float value",
                    format!("{namespace}::storeRounded({index}, value * {scale}.0f);"),
                );
                // No field's own name has an underscore before a letter.
                let exact = [
                    format!("{name}_scaled(int32_t value)"),
                    format!("exact: 125 is {}", setter.kind.spell(&Value::Number(125))),
                    format!("{namespace}::setKnown({index}, true);\n  {store}"),
                ];
                vec![rounded, exact]
            }
        };
        if setter.has_date {
            let store = format!("{namespace}::ledwire_{};{to_chip}", storing_date(setter, &sign));
            methods.push([
                format!("{name}Date({DATE_PARAMETERS})"),
                DATE_MEANING.to_owned(),
                store,
            ]);
        }
        methods
    }

    pub fn declarations(&self) -> String {
        let methods = self.api.setters.iter().flat_map(|setter| self.methods(setter));
        lines(methods.map(|[signature, meaning, _]| match meaning.is_empty() {
            true => format!("  void {signature};"),
            false => format!("  void {signature};  // {meaning}"),
        }))
    }

    pub fn definitions(&self) -> String {
        let methods = self.api.setters.iter().flat_map(|setter| self.methods(setter));
        lines(methods.map(|[signature, _, body]| {
            format!("void {}::{signature} {{\n  {body}\n}}\n", self.name)
        }))
    }

    pub fn example(&self) -> String {
        let Self { api, object, .. } = self;
        let calls = |is_timer: bool| {
            let setters = api.setters.iter().filter(|setter| setter.is_timer() == is_timer);
            setters.map(|setter| example_calls(object, setter)).collect::<String>()
        };
        let show = api
            .views
            .last()
            .map(|(name, _)| format!("  // {object}.show({});\n", self.view_constant(name)));
        format!(
            "void setup() {{\n  {object}.begin();\n{}}}\n\nvoid loop() {{\n{}{}  {object}.update();\n}}",
            calls(true),
            calls(false),
            show.unwrap_or_default()
        )
    }
}

fn method(setter: &Setter) -> String {
    camel_case(&format!("set_{}", setter.name))
}

/// A time that is written into a sketch would pass for the real one, so such calls are only comments.
fn example_calls(object: &str, setter: &Setter) -> String {
    let (call, seconds) = (format!("{object}.{}", method(setter)), setter.number());
    let arguments = match setter.kind {
        Kind::Clock => format!("{}, {}, {}", seconds / 3600, seconds / 60 % 60, seconds % 60),
        _ => setter.example_in_c(),
    };
    let why = match setter {
        Setter { has_chip: true, .. } => {
            "To set the clock chip, upload this once with the real time, and then again without"
        }
        Setter { is_wired: true, .. } => return String::new(),
        Setter { starts_unset: true, .. } => {
            "The clock shows dashes until you give it the real time, from a clock chip or the network"
        }
        _ => return format!("  {call}({arguments});\n"),
    };
    let date = setter.date_example().map(|date| format!("  // {call}Date({date});\n"));
    format!("  // {why}:\n  // {call}({arguments});\n{}", date.unwrap_or_default())
}

//! What a value can come from, as data. The form, the file and `--source` all follow from this.

use super::pins::Use;
use crate::field::Kind;

/// In place of a pin: the first that is free, and none at all.
pub const AUTOMATIC: &str = "auto";
pub const NONE: &str = "none";
pub const HOME_ASSISTANT: &str = "home-assistant";

#[derive(Debug, PartialEq)]
pub struct PartKind {
    /// Stored in documents, so it never changes.
    pub id: &'static str,
    pub title: &'static str,
    pub gives: Gives,
    pub(super) model: Model,
    pub settings: &'static [Setting],
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Gives {
    Anything,
    Number,
    NumberOrText,
    Timer,
    Clock,
    /// It works on the whole sign.
    NoValue,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Model {
    Program,
    Buttons,
    Ds18b20,
    Ds1820,
    Lm35,
    Tmp36,
    Potentiometer,
    Battery,
    Analog,
    Light,
    Ds3231,
    Ds1307,
}

#[derive(Debug, PartialEq)]
pub struct Setting {
    pub key: &'static str,
    pub label: &'static str,
    pub form: Form,
    pub usual: &'static str,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    Pin(Use),
    /// In the value's own unit.
    Amount,
    /// Volts, seconds, kilohms or percent, from 0 to this.
    Measure(u32),
    /// One of Home Assistant's, such as `sensor.garden`.
    Entity,
    /// The first is the usual one.
    Words([&'static str; 2]),
}

impl Gives {
    pub fn suits(self, kind: Option<Kind>) -> bool {
        matches!(
            (self, kind),
            (Self::Anything, Some(_))
                | (Self::Number | Self::NumberOrText, Some(Kind::Number { .. }))
                | (Self::NumberOrText, Some(Kind::Text))
                | (Self::Timer, Some(Kind::Countdown))
                | (Self::Clock, Some(Kind::Clock))
                | (Self::NoValue, None)
        )
    }
}

impl PartKind {
    pub fn short_title(&self) -> &'static str {
        match self.model {
            Model::Buttons => "Buttons",
            Model::Program => self.title,
            Model::Analog => "Sensor",
            _ => self.title.split([' ', ',']).next().unwrap_or(self.title),
        }
    }

    /// A sentence or two for whoever has just chosen it.
    pub fn advice(&self) -> &'static str {
        match (self.model, self.gives) {
            (_, Gives::NumberOrText) => {
                "Choose ESPHome in the Code tab. While the entity is unavailable, the sign shows dashes."
            }
            (Model::Program, _) => {
                "Your own code sets it, or ledwire push. Choose a part, and it needs no code."
            }
            (Model::Buttons, Gives::Number | Gives::Timer) => {
                "It starts from its sample, and Reset goes back to that. One button may serve several values."
            }
            (Model::Buttons, Gives::Clock) => {
                "It shows dashes until it is set, and again after a power cut."
            }
            (Model::Buttons, _) => "A press ends the scene that plays.",
            (Model::Ds3231 | Model::Ds1307, _) => {
                "Save to board sets it from this computer. Buttons can set it too."
            }
            (Model::Analog | Model::Light, _) => {
                "While connected, you can take each point from the board's reading."
            }
            _ => "While the sensor is missing or faulty, the sign shows dashes.",
        }
    }
}

const fn setting(
    key: &'static str,
    label: &'static str,
    form: Form,
    usual: &'static str,
) -> Setting {
    Setting { key, label, form, usual }
}

const fn button(key: &'static str, label: &'static str, usual: &'static str) -> Setting {
    setting(key, label, Form::Pin(Use::Button), usual)
}

const fn words(key: &'static str, label: &'static str, words: [&'static str; 2]) -> Setting {
    setting(key, label, Form::Words(words), words[0])
}

const fn volts(key: &'static str, label: &'static str, usual: &'static str) -> Setting {
    setting(key, label, Form::Measure(100), usual)
}

const fn smoothing(usual: &'static str) -> Setting {
    setting("smoothing", "Smoothing, s", Form::Measure(20), usual)
}

const KEEP: Setting = words("keep", "Keep it through a power cut", ["off", "on"]);
const UNIT: Setting = words("unit", "Unit", ["C", "F"]);
const ANALOG: Setting = setting("pin", "Pin", Form::Pin(Use::Analog), AUTOMATIC);
/// With 0, it is what the board is meant to have.
const SUPPLY: Setting = setting("supply", "Measured supply, V", Form::Measure(6), "0");
const START: Setting = button("start", "Start or stop", AUTOMATIC);
const RESET: Setting = button("reset", "Reset", AUTOMATIC);
const DAY: Setting = button("day", "Next day", NONE);
const BACK: Setting = button("back", "Day before", NONE);
const DIGITAL: &[Setting] = &[setting("pin", "Pin", Form::Pin(Use::Data), AUTOMATIC), UNIT];
const LINEAR: &[Setting] = &[ANALOG, UNIT, smoothing("1"), SUPPLY];
const CHIP: &[Setting] = &[
    setting("sda", "SDA", Form::Pin(Use::Sda), AUTOMATIC),
    setting("scl", "SCL", Form::Pin(Use::Scl), AUTOMATIC),
    button("hour", "Next hour", NONE),
    button("minute", "Next minute", NONE),
    DAY,
    BACK,
];

const fn kind(
    id: &'static str,
    title: &'static str,
    gives: Gives,
    model: Model,
    settings: &'static [Setting],
) -> PartKind {
    PartKind { id, title, gives, model, settings }
}

#[rustfmt::skip]
pub static KINDS: [PartKind; 17] = [
    kind("program", "Your program", Gives::Anything, Model::Program, &[KEEP]),
    kind("buttons", "Buttons that count", Gives::Number, Model::Buttons, &[
        button("up", "Up", AUTOMATIC),
        button("down", "Down", AUTOMATIC),
        RESET,
        setting("low", "Lowest", Form::Amount, "0"),
        setting("high", "Highest", Form::Amount, "99"),
        setting("step", "Step", Form::Amount, "1"),
        words("repeat", "Repeat while held", ["on", "off"]),
        words("wrap", "Go round at the ends", ["off", "on"]),
        KEEP,
    ]),
    kind("ds18b20", "DS18B20 thermometer", Gives::Number, Model::Ds18b20, DIGITAL),
    kind("ds1820", "DS1820 thermometer", Gives::Number, Model::Ds1820, DIGITAL),
    kind("lm35", "LM35 thermometer", Gives::Number, Model::Lm35, LINEAR),
    kind("tmp36", "TMP36 thermometer", Gives::Number, Model::Tmp36, LINEAR),
    kind("potentiometer", "Potentiometer", Gives::Number, Model::Potentiometer, &[
        ANALOG,
        setting("low", "At one end", Form::Amount, "0"),
        setting("high", "At the other", Form::Amount, "100"),
        smoothing("0.1"),
    ]),
    kind("battery", "Battery, in volts", Gives::Number, Model::Battery, &[
        ANALOG,
        volts("highest", "It can reach, V", "15"),
        setting("upper", "Upper resistor, kΩ", Form::Measure(10_000), "47"),
        setting("lower", "Lower resistor, kΩ", Form::Measure(10_000), "10"),
        smoothing("1"),
        SUPPLY,
    ]),
    kind("analog", "Other analog sensor", Gives::Number, Model::Analog, &[
        ANALOG,
        volts("volts1", "First point, V", "0.5"),
        setting("value1", "First point shows", Form::Amount, "0"),
        volts("volts2", "Second point, V", "3"),
        setting("value2", "Second point shows", Form::Amount, "100"),
        volts("least", "Missing below, V", "0.1"),
        smoothing("0.3"),
        SUPPLY,
    ]),
    kind(HOME_ASSISTANT, "Home Assistant", Gives::NumberOrText, Model::Program, &[
        setting("entity", "Entity", Form::Entity, "sensor.example"),
    ]),
    kind("countdown", "Countdown buttons", Gives::Timer, Model::Buttons, &[
        START,
        RESET,
        button("up", "More time", NONE),
        button("down", "Less time", NONE),
        setting("step", "Step, s", Form::Amount, "60"),
    ]),
    kind("stopwatch", "Stopwatch buttons", Gives::Timer, Model::Buttons, &[START, RESET]),
    kind("ds3231", "DS3231 clock chip", Gives::Clock, Model::Ds3231, CHIP),
    kind("ds1307", "DS1307 clock chip", Gives::Clock, Model::Ds1307, CHIP),
    kind("clock-buttons", "Buttons that set it", Gives::Clock, Model::Buttons, &[
        button("hour", "Next hour", AUTOMATIC),
        button("minute", "Next minute", AUTOMATIC),
        DAY,
        BACK,
    ]),
    kind("next-scene", "Button for the next scene", Gives::NoValue, Model::Buttons, &[
        button("next", "Next scene", AUTOMATIC),
    ]),
    kind("light", "Light sensor for the brightness", Gives::NoValue, Model::Light, &[
        ANALOG,
        volts("dark", "In the dark, V", "0.3"),
        volts("bright", "In daylight, V", "2.5"),
        setting("dimmest", "Dimmest, %", Form::Measure(100), "5"),
        smoothing("2"),
    ]),
];

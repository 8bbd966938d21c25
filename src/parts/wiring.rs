//! All of a sign's parts, on their pins.

use ledwire_runtime::parts::{Button, Scale};
use ledwire_runtime::schema::{action, limit, part_kind};

use super::kinds::{Form, Model, NONE, Setting};
use super::pins::{Pins, Use};
use super::scales::check_volts;
use super::{Choice, PartError, SourceError};
use crate::calendar::{SECONDS_A_DAY, day_of};
use crate::device::Setup;
use crate::field::{Kind, Source};
use crate::wire::{NO_PIN, PinMap};
use crate::wording::decimal;

/// What a source is for.
#[derive(Debug, Clone, PartialEq)]
pub struct Owner {
    /// A value's name and kind; with none, the whole sign.
    pub value: Option<(String, Kind)>,
    pub has_date: bool,
    pub source: Source,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    /// The value that it sets, if any.
    pub value: Option<(String, Kind)>,
    pub choice: Choice,
    /// Of its first pin.
    pub setting: &'static Setting,
    /// Only a clock chip has a second.
    pub pins: [u8; 2],
    pub does: Does,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Does {
    Press(Button),
    /// With one of [`part_kind`], as the next has.
    Measure(u8, Scale),
    KeepTime(u8),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Wiring {
    pub parts: Vec<Part>,
    /// Each owner's source with every pin named, so that none moves when another part comes or goes.
    pub settled: Vec<Source>,
    /// The values that outlast the power, and the sources that say so.
    pub kept: Vec<(String, Choice)>,
    /// Sentences.
    pub cautions: Vec<String>,
}

impl Owner {
    pub fn name(&self) -> &str {
        self.value.as_ref().map_or(self.source.id(), |(name, _)| name)
    }

    fn error(&self, why: SourceError) -> PartError {
        PartError::Of { owner: self.name().to_owned(), why }
    }

    fn choice(&self) -> Result<Choice, SourceError> {
        let (choice, kind) =
            (Choice::read(&self.source)?, self.value.as_ref().map(|&(_, kind)| kind));
        match choice.kind.gives.suits(kind) {
            false => Err(SourceError::Unsuited(crate::wording::either(
                choice.kind.id,
                choice.kind.title,
            ))),
            true if choice.is_on("keep") && kind.is_some_and(Kind::is_time) => {
                Err(SourceError::Senseless(
                    "a time cannot be kept through a power cut; a clock chip does that",
                ))
            }
            true => Ok(choice),
        }
    }

    fn decimals(&self) -> u8 {
        if let Some((_, Kind::Number { decimals })) = self.value { decimals } else { 0 }
    }
}

impl Part {
    pub fn name(&self) -> &str {
        self.value.as_ref().map_or(self.choice.kind.id, |(name, _)| name)
    }

    /// One of [`part_kind`].
    pub fn kind(&self) -> u8 {
        match self.does {
            Does::Press(_) => part_kind::BUTTON,
            Does::Measure(kind, _) | Does::KeepTime(kind) => kind,
        }
    }
}

/// A pin that a source has.
struct Terminal {
    owner: usize,
    wanted: (&'static Setting, Use),
    text: String,
    pin: Option<u8>,
}

impl Wiring {
    pub fn new(setup: &Setup, owners: &[Owner]) -> Result<Self, PartError> {
        let choices = owners.iter().map(|owner| owner.choice().map_err(|why| owner.error(why)));
        let mut choices = choices.collect::<Result<Vec<_>, _>>()?;
        let mut terminals = terminals(&choices);
        if terminals.iter().filter(|own| own.wanted.1 != Use::Scl).count() > limit::PARTS {
            return Err(PartError::TooMany);
        }
        let (mut pins, controller) = (Pins::beside(setup), setup.controller);
        for Terminal { owner, wanted, text, pin } in &mut terminals {
            let owner = &owners[*owner];
            *pin = pins.take_named(*wanted, text, owner.name()).map_err(|why| owner.error(why))?;
        }
        for Terminal { owner: index, wanted, text, pin } in &mut terminals {
            let owner = &owners[*index];
            let found = pin.map_or_else(|| pins.take_free(*wanted, text, owner.name()), Ok);
            let label = controller.label(*pin.insert(found.map_err(|why| owner.error(why))?));
            choices[*index].set(wanted.0.key, &label).map_err(|why| owner.error(why))?;
        }
        let mut wiring =
            Self { settled: choices.iter().map(Choice::source).collect(), ..Self::default() };
        for (at, Terminal { owner: index, wanted: (setting, usage), pin, .. }) in
            terminals.iter().enumerate()
        {
            let (owner, choice) = (&owners[*index], &choices[*index]);
            let second =
                terminals.get(at + 1).filter(|_| *usage == Use::Sda).and_then(|scl| scl.pin);
            let own = [*pin, second].map(|pin| pin.unwrap_or(NO_PIN));
            let does = match usage {
                Use::Scl => continue,
                Use::Sda if pins.is_shared(own[0]) != pins.is_shared(own[1]) => {
                    Err(SourceError::HalfShared)
                }
                _ => does(owner, choice, (setting, *usage), setup),
            };
            let does = does.map_err(|why| owner.error(why))?;
            wiring.parts.push(Part {
                value: owner.value.clone(),
                choice: choice.clone(),
                setting,
                pins: own,
                does,
            });
        }
        let is_kept = |(_, choice): &(&Owner, Choice)| choice.is_on("keep");
        let kept = Vec::from_iter(owners.iter().zip(choices).filter(is_kept));
        wiring.check_counts(kept.iter().map(|&(owner, _)| owner))?;
        wiring.kept =
            kept.into_iter().map(|(owner, choice)| (owner.name().to_owned(), choice)).collect();
        let stand_in = |(named, pin): &(String, u8)| {
            format!(
                "{} has no {named}, so {} takes its place.",
                controller.name,
                controller.label(*pin)
            )
        };
        let wires = terminals.iter().filter_map(|own| Some((own.wanted.0.label, own.pin?)));
        wiring.cautions = pins.stand_ins.iter().map(stand_in).collect();
        wiring.cautions.extend(controller.cautions(&PinMap(wires.collect())));
        let is_analog = |part: &Part| part.kind() == part_kind::ANALOG && part.value.is_some();
        if let Some(range) = controller.analog_volts.filter(|_| wiring.parts.iter().any(is_analog))
        {
            let [least, most] = range.map(|volts| decimal(1000.0 * volts));
            let name = controller.name;
            wiring
                .cautions
                .push(format!("{name} measures only from {least} to {most} V at a pin."));
        }
        Ok(wiring)
    }

    fn check_counts<'a>(&self, kept: impl Iterator<Item = &'a Owner>) -> Result<(), PartError> {
        let count =
            |is_one: fn(&Part) -> bool| self.parts.iter().filter(|part| is_one(part)).count();
        let chips = count(|part| matches!(part.does, Does::KeepTime(_)));
        if chips.max(count(|part| part.choice.kind.model == Model::Light)) > 1 {
            return Err(PartError::Twice);
        }
        // A text may have its fingerprint with it.
        let bytes = kept.map(|owner| match owner.value {
            Some((_, Kind::Text)) => limit::TEXT_LENGTH + 1 + size_of::<i32>(),
            _ => size_of::<i32>(),
        });
        if bytes.sum::<usize>() > limit::KEPT_BYTES { Err(PartError::KeepsTooMuch) } else { Ok(()) }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty() && self.kept.is_empty()
    }
}

fn terminals(choices: &[Choice]) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    for (owner, choice) in choices.iter().enumerate() {
        for (setting, text) in choice.settings().filter(|&(_, text)| text != NONE) {
            if let Form::Pin(usage) = setting.form {
                terminals.push(Terminal {
                    owner,
                    wanted: (setting, usage),
                    text: text.to_owned(),
                    pin: None,
                });
            }
        }
    }
    terminals
}

fn does(
    owner: &Owner,
    choice: &Choice,
    (setting, usage): (&Setting, Use),
    setup: &Setup,
) -> Result<Does, SourceError> {
    let scale = || choice.scale(owner.decimals(), setup.controller);
    Ok(match (usage, choice.kind.model) {
        (Use::Button, _) => Does::Press(button(owner, choice, setting.key)?),
        (_, Model::Light) if setup.dimmer_settings(0).is_empty() => {
            return Err(SourceError::Senseless("this display has no brightness to set"));
        }
        (Use::Analog, _) => Does::Measure(part_kind::ANALOG, scale()?),
        (Use::Data, _) => Does::Measure(part_kind::THERMOMETER, scale()?),
        (_, Model::Ds1307) => {
            let remedy =
                "a DS1307 needs 5 V and its module pulls SDA and SCL up to that, so use a DS3231";
            check_volts(5.0, setup.controller, remedy)?;
            Does::KeepTime(part_kind::DS1307)
        }
        _ => Does::KeepTime(part_kind::DS3231),
    })
}

fn button(owner: &Owner, choice: &Choice, key: &str) -> Result<Button, SourceError> {
    let only = |action, repeats| Button { action, repeats, wraps: false, step: 0, low: 0, high: 0 };
    let sign = if matches!(key, "down" | "back") { -1 } else { 1 };
    let amount = |key| choice.amount(key, owner.decimals());
    let button = match key {
        "reset" => return Ok(only(action::RESET, false)),
        "start" => return Ok(only(action::START_OR_STOP, false)),
        "next" => return Ok(only(action::NEXT_SCENE, false)),
        "hour" => return Ok(only(action::NEXT_HOUR, true)),
        "minute" => return Ok(only(action::NEXT_MINUTE, true)),
        "day" | "back" if !owner.has_date => {
            return Err(SourceError::Senseless("this clock has no date for a button to set"));
        }
        "day" | "back" => {
            // A clock chip counts no further.
            let (low, high) = (day_of(2025, 1, 1), day_of(2099, 12, 31));
            Button { step: sign, low, high, ..only(action::ADD_DAYS, true) }
        }
        _ if matches!(owner.value, Some((_, Kind::Countdown))) => Button {
            step: sign * amount("step")?,
            high: SECONDS_A_DAY - 1,
            ..only(action::ADD, true)
        },
        _ => {
            let (step, low, high) = (sign * amount("step")?, amount("low")?, amount("high")?);
            Button {
                step,
                low,
                high,
                wraps: choice.is_on("wrap"),
                ..only(action::ADD, choice.is_on("repeat"))
            }
        }
    };
    match button {
        Button { step, .. } if step * sign <= 0 => Err(SourceError::Senseless(
            "its step must be above 0, in the decimals that the value has",
        )),
        Button { low, high, .. } if low >= high => {
            Err(SourceError::Senseless("its lowest must lie below its highest"))
        }
        _ => Ok(button),
    }
}

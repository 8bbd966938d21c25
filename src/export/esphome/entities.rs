//! The file that can be included in any configuration: the sign, and an entity for each thing that can be set.

use super::Sign;
use super::yaml::{Lists, literal};
use crate::calendar::SECONDS_A_DAY;
use crate::export::api::Setter;
use crate::export::c_driver::lines;
use crate::field::{Kind, Value};
use crate::parts::{Choice, Does};

/// Of a number with no range. An entity is a float, which holds seven figures.
const WIDEST: i32 = 9_999_999;
const KEPT: &str = "optimistic: true\nrestore_value: true";

/// `low_fuel` as `Low fuel`.
pub fn title(name: &str) -> String {
    let (first, rest) = name.split_at(1);
    literal(&(first.to_ascii_uppercase() + &rest.replace('_', " ")))
}

impl Sign {
    /// An action that calls one of the component's functions.
    pub(super) fn call(&self, function: &str) -> String {
        format!("lambda: id({}).{function};", self.id("sign"))
    }

    pub(super) fn value_id(&self, name: &str) -> String {
        self.id(&format!("value_{name}"))
    }

    pub(super) fn package(&self) -> String {
        let (setup, mut lists) = (&self.document.setup, Lists::default());
        let output = self.add_output(&mut lists);
        let own = self
            .api
            .setters
            .iter()
            .filter(|setter| Some(&setter.name) != self.notification.as_ref());
        own.for_each(|setter| self.add_value(setter, &mut lists));
        self.add_parts(&mut lists);
        self.add_controls(&mut lists);
        let has_clock = self.api.setters.iter().any(|setter| setter.kind == Kind::Clock);
        let time = has_clock.then(|| format!("\n  time_id: {}", self.add_time(&mut lists)));
        let circuits = self.wiring.parts.iter().filter(|part| !matches!(part.does, Does::Press(_)));
        let advice = setup
            .wiring_advice()
            .into_iter()
            .chain(circuits.map(|part| part.circuit(setup.controller).spoken() + "."));
        format!(
            "# The sign, and an entity for each thing that can be set. Made with ledwire; exporting again replaces it.\n\
             # In a configuration of your own, put the folder called components beside it, and add:\n\
             #\n#   packages:\n#     sign: !include {name}-sign.yaml\n#\n\
             # Join the grounds of the board and the display.\n{advice}\n\n\
             external_components:\n  - source: components\n    components: [{component}]\n\n\
             {component}:\n  id: {id}\n{output}{time}\n\n\
             # What has been set is in the flash within so long.\npreferences:\n  flash_write_interval: 5s\n{lists}",
            name = self.name,
            advice = lines(advice.map(|sentence| format!("# {sentence}"))),
            component = self.component(),
            id = self.id("sign"),
            time = time.unwrap_or_default(),
            lists = lists.text(),
        )
    }

    fn add_value(&self, setter: &Setter, lists: &mut Lists) {
        let (name, spell) = (&setter.name, |number| setter.kind.spell(&Value::Number(number)));
        let opening =
            format!("platform: template\nid: {}\nname: {}", self.value_id(name), title(name));
        let give = self.call(&format!("set(\"{name}\", x)"));
        let source = self.document.values.get(name).and_then(|own| Choice::read(&own.source).ok());
        let entity = source.as_ref().map_or("", |choice| choice.text("entity"));
        let mut parts =
            self.wiring.parts.iter().filter(|part| part.value.is_some() && part.name() == name);
        match (setter.kind, &setter.sample) {
            _ if !entity.is_empty() => self.add_followed(setter, entity, lists),
            (Kind::Clock, _) => {}
            (Kind::Text, sample) => {
                let (most, sample) = (self.longest_text(), setter.kind.spell(sample));
                let sample = literal(&sample[..sample.floor_char_boundary(most)]);
                lists.add("text", &format!("{opening}\nmode: text\nmax_length: {most}\ninitial_value: {sample}\n{KEPT}\non_value:\n  {give}"));
            }
            (Kind::Countdown, _) => {
                let range = format!(
                    "min_value: 0\nmax_value: {}\nstep: 1",
                    (SECONDS_A_DAY - 1).max(setter.number())
                );
                let rest = format!(
                    "initial_value: {}\noptimistic: true\nset_action:\n  {give}",
                    setter.number()
                );
                lists.add(
                    "number",
                    &format!("{opening}\nmode: box\nunit_of_measurement: s\n{range}\n{rest}"),
                );
            }
            _ if parts.clone().any(|part| matches!(part.does, Does::Measure(..))) => {}
            (Kind::Number { .. }, _) => {
                let of_buttons = parts.find_map(|part| match part.does {
                    Does::Press(button) if button.step != 0 => {
                        Some((button.low, button.high, button.step.abs()))
                    }
                    _ => None,
                });
                let range = self.document.field_named(name).ok().and_then(|(field, _)| field.range);
                let (low, high) = range.unwrap_or((-WIDEST, WIDEST));
                let (low, high, step) = of_buttons.unwrap_or((low.min(high), low.max(high), 1));
                let [low, high, step, sample] =
                    [low.min(setter.number()), high.max(setter.number()), step, setter.number()]
                        .map(spell);
                let range = format!(
                    "min_value: {low}\nmax_value: {high}\nstep: {step}\ninitial_value: {sample}"
                );
                lists.add(
                    "number",
                    &format!("{opening}\nmode: box\n{range}\n{KEPT}\non_value:\n  {give}"),
                );
            }
        }
    }

    /// In bytes. An ESP8266 keeps only about 400 in all.
    fn longest_text(&self) -> usize {
        if self.document.setup.controller.is_esp32() { 240 } else { 120 }
    }

    fn add_followed(&self, Setter { name, kind, .. }: &Setter, entity: &str, lists: &mut Lists) {
        let opening =
            format!("platform: homeassistant\nid: {}\nentity_id: {entity}", self.value_id(name));
        let give = self.call(&format!("set(\"{name}\", x)"));
        if *kind == Kind::Text {
            let filter = "filters:\n  - map: [unavailable -> --, unknown -> --]";
            lists.add("text_sensor", &format!("{opening}\n{filter}\non_value:\n  {give}"));
        } else {
            lists.add("sensor", &format!("{opening}\non_value:\n  {give}"));
        }
        let is_gone = "condition:\n      not:\n        api.connected:\n          state_subscription_only: true";
        let forget = self.call(&format!("forget(\"{name}\")"));
        lists.add(
            "interval",
            &format!("interval: 1s\nthen:\n  if:\n    {is_gone}\n    then:\n      {forget}"),
        );
    }

    fn add_controls(&self, lists: &mut Lists) {
        let [on, off] = [true, false].map(|is_on| self.call(&format!("set_on({is_on})")));
        let rest = format!(
            "restore_mode: RESTORE_DEFAULT_ON\nturn_on_action:\n  {on}\nturn_off_action:\n  {off}"
        );
        lists
            .add("switch", &format!("platform: template\nname: Display\noptimistic: true\n{rest}"));
        if let Some([dimmest, brightest, usual]) =
            self.brightness().filter(|_| !self.has_light_sensor())
        {
            let range = format!(
                "min_value: {dimmest}\nmax_value: {brightest}\nstep: 1\ninitial_value: {usual}"
            );
            let (name, give) = (title(&self.api.brightness), self.call("set_brightness(x)"));
            lists.add("number", &format!("platform: template\nname: {name}\nmode: slider\n{range}\n{KEPT}\non_value:\n  {give}"));
        }
        if self.views().count() > 1 {
            let option = |(view, number): (&crate::driver::View, usize)| {
                let title = self
                    .document
                    .scenes
                    .get(view.scene)
                    .map_or(view.name.as_str(), |scene| scene.title());
                format!("\n  - {}", literal(&format!("{number}. {title}")))
            };
            let (options, give) =
                (String::from_iter(self.views().zip(1..).map(option)), self.call("show(i)"));
            lists.add("select", &format!("platform: template\nname: Scene\noptions:\n  - Playlist{options}\n{KEPT}\non_value:\n  {give}"));
        }
        if let Some(name) = &self.notification {
            let rest = format!("optimistic: true\nset_action:\n  {}", self.call("notify(x)"));
            lists.add(
                "text",
                &format!("platform: template\nname: {}\nmode: text\n{rest}", title(name)),
            );
        }
    }
}

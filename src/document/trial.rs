//! A sign as it is tried in the page: what its buttons, its sensors and time do to its values.

use std::collections::BTreeMap;

use ledwire_runtime::history::point_for;
use ledwire_runtime::parts::Memory;
use ledwire_runtime::schema::action;

use super::Document;
use crate::calendar::{SECONDS_A_DAY, Time};
use crate::field::{Field, Kind, Reading, Value};
use crate::parts::{Does, Part, Report};
use crate::scene::{Content, History};

/// What takes the place of the document's own.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Tried {
    pub values: BTreeMap<String, Value>,
    pub light_percent: Option<u8>,
    pasts: Vec<(History, Vec<u32>)>,
}

#[derive(Debug, Default)]
pub struct Trial {
    pub tried: Tried,
    timers: BTreeMap<String, Timer>,
    /// When each past last moved on.
    moved_ms: Vec<f64>,
    /// The parts that a board reads, and what is known of each from before.
    heard: Vec<(Part, Memory)>,
    /// For the page to take.
    pub wants_next_scene: bool,
}

#[derive(Debug, Clone, Copy)]
enum Timer {
    /// Its second began then.
    Running(f64),
    /// So far into its second.
    Paused(f64),
}

impl Tried {
    pub fn give_to(&self, document: &mut Document) {
        document.set_samples(&Vec::from_iter(self.values.clone()));
        for item in document.scenes.iter_mut().flat_map(|scene| &mut scene.items) {
            let history = item.history(&document.setup);
            let past = self.pasts.iter().find(|(own, _)| Some(own) == history.as_ref());
            if let (Content::Level(level), Some((_, points))) = (&mut item.content, past) {
                level.past.clone_from(points);
            }
        }
        if let Some(percent) = self.light_percent {
            document.setup = document.setup.dimmed(percent);
        }
    }
}

impl Trial {
    fn value(&self, document: &Document, name: &str) -> Value {
        let kind = document.values.get(name).map_or(Kind::Text, |declared| declared.kind);
        let sample = || document.values.sample(&Field::of_kind(name, kind));
        self.tried.values.get(name).cloned().unwrap_or_else(sample)
    }

    /// It goes back to its sample.
    pub fn forget(&mut self, name: &str) {
        self.tried.values.remove(name);
        self.timers.remove(name);
    }

    pub fn press(&mut self, document: &Document, part: &Part, now_ms: f64) {
        let Does::Press(button) = part.does else { return };
        let Some((name, _)) = &part.value else { return self.wants_next_scene = true };
        let pressed = |number| button.pressed(Some(number), 0);
        let value = match (button.action, self.value(document, name)) {
            (action::RESET, _) => return self.forget(name),
            (action::START_OR_STOP, value) => {
                let timer = self.timers.entry(name.clone()).or_insert(Timer::Paused(0.0));
                *timer = match *timer {
                    Timer::Running(at_ms) => Timer::Paused(now_ms - at_ms),
                    Timer::Paused(ms) => Timer::Running(now_ms - ms),
                };
                value
            }
            (action::ADD_DAYS, Value::Time(time)) => {
                Value::Time(Time { day: pressed(time.day), ..time })
            }
            (action::ADD_DAYS, value) => value,
            (_, Value::Time(time)) => Value::Time(Time { seconds: pressed(time.seconds), ..time }),
            (_, value) => Value::Number(pressed(Reading::Own.of(&value).unwrap_or(0))),
        };
        self.tried.values.insert(name.clone(), value);
    }

    /// Takes what a board reports, every `pace::ANALOG`; with nothing, sensors go back to their samples.
    pub fn hear(&mut self, document: &Document, reports: &[(Part, Report)], now_ms: f64) {
        let mut heard = std::mem::take(&mut self.heard);
        if !heard.iter().map(|(part, _)| part).eq(reports.iter().map(|(part, _)| part)) {
            for (part, _) in heard.iter().filter(|(part, _)| matches!(part.does, Does::Measure(..)))
            {
                self.forget(part.name());
                self.tried.light_percent.take_if(|_| part.value.is_none());
            }
            heard = reports.iter().map(|(part, _)| (part.clone(), Memory::default())).collect();
        }
        for ((part, memory), &(_, report)) in heard.iter_mut().zip(reports) {
            match (part.does, report) {
                (Does::Press(button), Report::Button { presses, is_down }) => {
                    let new =
                        memory.take_presses(presses, is_down && button.repeats, now_ms as u32);
                    (0..new).for_each(|_| self.press(document, part, now_ms));
                }
                (Does::Measure(_, scale), Report::Sensor(reading)) => {
                    memory.smoothed = scale.smoothed(memory.smoothed, reading);
                    let number = memory.smoothed.map(|own| scale.rounded(scale.exactly(own)));
                    match &part.value {
                        Some((name, _)) => {
                            self.tried
                                .values
                                .insert(name.clone(), number.map_or(Value::Unknown, Value::Number));
                        }
                        None => self.tried.light_percent = number.map(|percent| percent as u8),
                    }
                }
                // A chip is set only once the sign is saved, so the page keeps its own time.
                _ => {}
            }
        }
        self.heard = heard;
    }

    /// Lets timers run and graphs move on. Returns when there is more to do.
    pub fn go_on(&mut self, document: &Document, now_ms: f64) -> Option<f64> {
        let mut due_ms = Vec::new();
        for (name, timer) in &mut self.timers {
            if let (Timer::Running(at_ms), Some(Value::Number(seconds))) =
                (timer, self.tried.values.get_mut(name))
            {
                let passed = ((now_ms - *at_ms) / 1000.0) as i32;
                *at_ms += 1000.0 * f64::from(passed);
                *seconds = match document.counts_up(name) {
                    true => (*seconds + passed) % SECONDS_A_DAY,
                    false => (*seconds - passed).max(0),
                };
                due_ms.push(*at_ms + 1000.0);
            }
        }
        let mut before = Vec::from_iter(self.tried.pasts.drain(..).zip(self.moved_ms.drain(..)));
        for history in document.items().filter_map(|item| item.history(&document.setup)) {
            let point = point_for(Reading::Own.of(&self.value(document, &history.name)));
            let (mut points, moved_ms) =
                match before.iter().position(|((own, _), _)| *own == history) {
                    Some(index) => (before[index].0.1.clone(), before.swap_remove(index).1),
                    None => (vec![point; history.length], now_ms),
                };
            let passed_ms = (now_ms - moved_ms) as u32;
            let moved_ms =
                moved_ms + f64::from(passed_ms - history.rule.go_on(&mut points, passed_ms, point));
            due_ms.push(moved_ms + f64::from(history.rule.every_ms));
            self.tried.pasts.push((history, points));
            self.moved_ms.push(moved_ms);
        }
        due_ms.into_iter().reduce(f64::min)
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;
    use crate::device::testing::setup;
    use crate::document::testing::instrument;
    use crate::scene::{Item, Level, LevelStyle, Look};

    fn sign(template: &str, sources: &[&str]) -> (Document, Vec<Part>) {
        let document = instrument(setup("p10", "panels=2x1"), template, sources);
        let parts = document.wiring().unwrap().parts;
        (document, parts)
    }

    #[test]
    fn a_countdown_runs_pauses_and_goes_back_to_its_sample() {
        let (mut document, parts) = sign("{t:-m:ss}", &["t=countdown"]);
        document.set_sample("t", "0:03").unwrap();
        let mut trial = Trial::default();
        let steps = [
            (0, Some(0), 3),
            (1700, None, 2),
            (1700, Some(0), 2),
            (9000, Some(0), 2),
            (9300, None, 1),
            (20_000, None, 0),
            (20_000, Some(1), 3),
        ];
        for (ms, pressed, left) in steps {
            pressed.inspect(|&index: &usize| trial.press(&document, &parts[index], ms.into()));
            trial.go_on(&document, ms.into());
            assert_eq!(trial.value(&document, "t"), Value::Number(left), "at {ms}");
        }
        assert_eq!(trial.go_on(&document, 30_000.0), None);
    }

    #[test]
    fn a_boards_readings_take_the_place_of_samples_while_it_is_connected() {
        let (document, parts) =
            sign("{n} {t:.1}", &["n=buttons down=none reset=none", "t=ds18b20"]);
        let mut trial = Trial::default();
        let warm = 256 * (55 + 21);
        let steps = [
            ([254, -1], 0, Value::Unknown),
            ([1, warm], 3, Value::Number(210)),
            ([1, -2], 3, Value::Unknown),
        ];
        for (readings, count, degrees) in steps {
            let reports =
                parts.iter().zip(readings).map(|(part, own)| (part.clone(), part.report(own)));
            trial.hear(&document, &Vec::from_iter(reports), 0.0);
            assert_eq!(
                ["n", "t"].map(|name| trial.value(&document, name)),
                [Value::Number(count), degrees]
            );
        }
        trial.hear(&document, &[], 0.0);
        assert_eq!(trial.value(&document, "t"), Value::Number(0));
    }

    #[test]
    fn a_graph_shows_what_its_value_was() {
        let (mut document, _) = sign("", &[]);
        let style = LevelStyle { look: Look::Bars, ..LevelStyle::plain(crate::frame::Ink::FIRST) };
        document.scenes[0].items =
            vec![Item::of_level(Level::new("v:0..16", style).unwrap(), &document.setup, 0)];
        let mut trial = Trial::default();
        for (ms, sample) in [(0, "0"), (1000, "16"), (2000, "0"), (3500, "0")] {
            document.set_sample("v", sample).unwrap();
            trial.go_on(&document, ms.into());
        }
        assert_eq!(trial.go_on(&document, 3600.0), Some(4000.0));
        trial.tried.give_to(&mut document);
        assert!(document.cover().1.picture.to_art()[0].ends_with("..#.."));
    }
}

//! What a program does to the run time that ledwire itself links, which the exported ones must match.

use fastrand::Rng;

use super::{AnyRuntime, Feature, Tables};
use crate::document::Document;
use crate::document::deciding::telling_value;
use crate::document::testing::{Step, pick};
use crate::field::Value;

/// A `Render` or an `Ask` comes back with what the run time gave in place of what was expected.
pub fn take_step(tables: &Tables, runtime: &mut AnyRuntime, step: &Step) -> Option<Step> {
    let index = |name: &str| tables.values.iter().find(|own| own.field.name == name).unwrap().index;
    match *step {
        Step::Number(ref name, value) => runtime.set_number(index(name), Some(value)),
        Step::Text(ref name, ref value) => runtime.set_text(index(name), value),
        Step::Date(ref name, [year, month, day]) => runtime.set_date(index(name), year, month, day),
        Step::Hold(scene) => runtime.hold(scene),
        Step::Once(scene) => runtime.show_once(scene),
        Step::Next => runtime.next_scene(),
        Step::Restart => runtime.restart(),
        Step::Ask(..) => {
            let scene = runtime.scene_number().map_or(-1, |scene| scene as i32);
            return Some(Step::Ask(scene, runtime.take_end_of_pass()));
        }
        Step::Render { now_ms, .. } => {
            let mut expected = vec![0; tables.frame_bytes];
            runtime.render(now_ms, &mut expected);
            return Some(Step::Render { now_ms, expected });
        }
    }
    None
}

/// Values that change in the middle of scenes, calls between them, and a render after each.
pub fn random_history(document: &Document, random: &mut Rng) -> Vec<Step> {
    let tables = Tables::new(document).unwrap();
    let (scenes, has_scenes) = (document.scenes.len() as u16, tables.has(Feature::Scenes));
    let (mut steps, mut now_ms) = (vec![Step::Restart], 0);
    for _ in 0..30 {
        steps.push(Step::Render { now_ms, expected: Vec::new() });
        steps.extend(has_scenes.then_some(Step::Ask(0, false)));
        let longest_ms = pick(random, &[100, 1000, 1000, 3000, 3000, 1 << 26]);
        now_ms += random.u32(..longest_ms);
        for own in &tables.values {
            let name = own.field.name.clone();
            match telling_value(document, &own.field, random) {
                _ if random.u8(..4) > 0 => {}
                Value::Time(time) => {
                    let date = if random.u8(..9) == 0 { [2027, 2, 29] } else { time.date() };
                    let mut both =
                        [Step::Number(name.clone(), time.seconds), Step::Date(name, date)];
                    random.shuffle(&mut both);
                    steps.extend(both.into_iter().take(pick(random, &[1, 2, 2, 2])));
                }
                Value::Text(text) => steps.push(Step::Text(name, text)),
                Value::Number(number) => steps.push(Step::Number(name, number)),
                Value::Unknown => {}
            }
        }
        match random.u8(..24) {
            _ if !has_scenes => {}
            0 => steps.push(Step::Once(random.u16(..scenes))),
            1 => steps.push(Step::Next),
            2 => steps.push(Step::Hold(Some(random.u16(..scenes)))),
            3..=6 => steps.push(Step::Hold(None)),
            _ => {}
        }
    }
    let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
    steps.into_iter().map(|step| take_step(&tables, &mut runtime, &step).unwrap_or(step)).collect()
}

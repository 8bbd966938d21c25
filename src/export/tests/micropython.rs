//! The seeded comparison for MicroPython. Its run time is cut to fit each sign, so it also gets each
//! case's scenes and items alone.

use std::collections::BTreeSet;
use std::fs;

use super::run_times::{Case, assert_as_composed, cases, decimals_of, run, steps_of};
use crate::device::Setup;
use crate::device::digits::Digit;
use crate::device::testing::{random_picture, setup};
use crate::document::testing::{Step, random_steps};
use crate::document::{Document, Reel};
use crate::driver::testing::random_history;
use crate::driver::{Feature, Tables};
use crate::export::{Source, find};
use crate::frame::{Ink, Led, Picture};
use crate::scene::testing::with_fields;
use crate::scene::{Item, Scene, Style};
use crate::wire::{Bus, joined};

const TOOLS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/emulator");

fn driver(document: &Document) -> String {
    let reel = Reel::empty(&document.setup);
    find("micropython-driver").unwrap().preview(Source::new(document, &reel)).text()
}

#[test]
fn one_number_on_digits_takes_under_300_lines() {
    let setup = setup("tm1637", "digits=6");
    for template in ["{count}", "{temp:.1}"] {
        let item = with_fields(template, "1", Style::usual(setup.device.family), &setup);
        let document = Document::of_scenes(setup.clone(), vec![Scene::new(vec![item])]);
        let lines = driver(&document).lines().count();
        assert!(lines < 300, "{template} takes {lines}");
    }
}

fn whole_cases() -> Vec<Case> {
    let mut cases = cases();
    cases.retain(|case| match case.document.setup.display.bus() {
        Bus::Hub12(bus) => bus.data_signals().len() == 1,
        other => !matches!(other, Bus::Hub75(_)),
    });
    cases
}

/// Each scene alone, each item alone and unblinking, and all scenes with only cuts between them.
fn parts(document: &Document) -> Vec<Vec<Scene>> {
    let alone = |item: &Item| vec![Scene::new(vec![Item { blink_ms: None, ..item.clone() }])];
    let mut parts = vec![Vec::new()];
    for scene in &document.scenes {
        parts[0].push(Scene::new(scene.items.clone()));
        parts.extend([vec![scene.clone()], vec![Scene::new(scene.items.clone())]]);
        parts.extend(scene.items.iter().map(alone));
    }
    parts
}

/// The whole cases, and each of their parts that has a set of features that none had before.
fn cases_and_parts() -> Vec<Case> {
    let mut random = fastrand::Rng::with_seed(24);
    let mut cases = whole_cases();
    // Small displays are quicker to play, and have all the features.
    let led_count = |case: &Case| case.document.setup.extent().leds().count();
    cases.sort_by_key(led_count);
    let (mut seen, mut unused) = (BTreeSet::new(), crate::document::testing::OF_EVERY_RUN_TIME);
    for index in 0..cases.partition_point(|case| led_count(case) <= 512) {
        for scenes in parts(&cases[index].document) {
            let name = format!("part{}", cases.len());
            let mut document = Document { name, scenes, ..cases[index].document.clone() };
            document.declare_values();
            // Without its fields, a value may be taken for another kind.
            let Ok(tables) = Tables::new(&document) else { continue };
            if seen.insert((tables.features.0, tables.readout.is_some())) {
                unused = unused.without(tables.features);
                let is_history = cases[index].steps[0] == Step::Restart;
                let mut steps = (if is_history { random_history } else { random_steps })(
                    &document,
                    &mut random,
                );
                // The rounds with the samples, with new values, and with a scene held.
                steps.truncate(steps.len() / 2);
                cases.push(Case { steps, document });
            }
        }
    }
    // Those are a HUB75's.
    assert_eq!(unused.iter().collect::<Vec<_>>(), [Feature::Planes]);
    assert!(seen.len() > 150, "{}", seen.len());
    cases
}

/// Gives each case a `sign` for its `lines`, and returns what they print.
fn run_each(cases: &[Case], mut lines: impl FnMut(&Case) -> Vec<String>) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (index, case) in cases.iter().enumerate() {
        let Document { name, setup, .. } = &case.document;
        let module = driver(&case.document);
        fs::write(folder.path().join(format!("{name}.py")), module).unwrap();
        let pins = setup.pin_map().0.into_iter();
        let pins: Vec<_> =
            pins.map(|(signal, _)| format!("{}='{signal}'", signal.to_lowercase())).collect();
        let arguments = match setup.display.bus() {
            Bus::Hub12(_) => format!("None, {}", pins[2..].join(", ")),
            Bus::I2c(bus) if bus.is_addressed => "None".to_owned(),
            Bus::Uart(_) => "None".to_owned(),
            _ => pins.join(", "),
        };
        let opening = format!(
            "import machine\nfrom {name} import Sign\nmachine.now_ns = 0\nsign = Sign({arguments})\nshown = None\n"
        );
        let main = folder.path().join(format!("main{index:04}.py"));
        fs::write(main, opening + &lines(case).join("\n")).unwrap();
    }
    assert_eq!(run(folder.path(), &format!("python3 {TOOLS}/python_names.py .")), "");
    run(folder.path(), &format!("node {TOOLS}/micropython.js ."))
}

#[test]
#[ignore = "needs MicroPython"]
fn the_micropython_run_time_gives_what_compose_gives() {
    let line = |case: &Case, step: &Step| match step {
        Step::Number(field, value) if let decimals @ 1.. = decimals_of(case, field) => {
            format!("sign.set_{field}({value} / 10 ** {decimals})")
        }
        Step::Date(field, [year, month, day]) => {
            format!("sign.set_{field}_date({year}, {month}, {day})")
        }
        Step::Once(scene) => format!("sign.show_once(Sign.SCENE_{})", scene + 1),
        Step::Next => "sign.next_scene()".to_owned(),
        Step::Ask(..) => {
            "print(-1 if sign.playing() is None else sign.playing(), int(sign.pass_ended()))"
                .to_owned()
        }
        Step::Number(field, value) => format!("sign.set_{field}({value})"),
        Step::Text(field, text) => format!("sign.set_{field}({text:?})"),
        Step::Hold(Some(scene)) => format!("sign.show(Sign.SCENE_{})", scene + 1),
        Step::Hold(None) => "sign.play()".to_owned(),
        Step::Restart => "sign.restart()".to_owned(),
        Step::Render { now_ms, expected } => format!(
            "machine.now_ns = {now_ms} * 1000000; shown = sign.render() or shown; print(bytes(shown[:{}]).hex())",
            expected.len()
        ),
    };
    let cases = cases_and_parts();
    assert_as_composed(
        &cases,
        &run_each(&cases, |case| steps_of(case).map(|step| line(case, step)).collect()),
    );
}

#[test]
#[ignore = "needs MicroPython"]
fn what_a_micropython_program_draws_and_dims_is_what_the_encoder_gives() {
    let mut random = fastrand::Rng::with_seed(25);
    let mut cases = whole_cases();
    cases.retain(|case| {
        Tables::new(&case.document).unwrap().has_pixels() && !case.document.decides()
    });
    let mut expected = String::new();
    let printed = run_each(&cases, |Case { document, .. }| {
        let tables = Tables::new(document).unwrap();
        let mut setup = document.scenes[0].setup(&tables.full_setup);
        let mut lines = vec!["sign.render()".to_owned()];
        if let Some(range) = tables.brightness.clone() {
            let level = random.u32(range).to_string();
            let keys = setup.levels().map(|level| level.key).chain(["brightness"]);
            let keys: Vec<_> = keys.filter(|key| key.starts_with("brightness")).collect();
            let changed = |setup: Setup, key| setup.with(&[(key, &*level)]).unwrap_or(setup);
            setup = keys.into_iter().fold(setup, changed);
            lines.push(format!("sign.set_brightness({level})"));
        }
        lines.push("sign.clear()".to_owned());
        let (inks, extent) = (random_picture(&setup, &mut random), setup.extent());
        let mut picture = Picture::dark(extent);
        let (width, height) = tables.size();
        for _ in 0..20 {
            let (x, y) = (random.usize(..width), random.usize(..height));
            let led = match setup.display.font() {
                None => Led::at(x, y),
                Some(_) => {
                    let marks = [Digit(x).point(), Digit(x).colon(), Digit(x).apostrophe()];
                    [&Digit(x).segments()[..], &marks, &Digit(x).all_segments()[7..]].concat()[y]
                }
            };
            let ink = inks.ink(led);
            picture.paint(led, ink, extent.channels);
            lines.push(format!("sign.draw_pixel({x}, {y}, {})", number_of(ink, extent.is_rgb())));
        }
        lines.push("sign.draw_pixel(-1, 0); sign.draw_pixel(0, 9999)".to_owned());
        lines.push("print(bytes(sign.render()).hex(), sign.render())".to_owned());
        let bytes = joined(&setup.encode(&picture));
        expected.extend(bytes.iter().map(|byte| format!("{byte:02x}")).chain([" None\n".into()]));
        lines
    });
    assert!(cases.len() > 40);
    assert_eq!(printed.lines().count(), cases.len());
    for ((printed, expected), case) in printed.lines().zip(expected.lines()).zip(&cases) {
        assert_eq!(printed, expected, "{:?}", case.document.setup);
    }
}

fn number_of(ink: Ink, is_rgb: bool) -> u32 {
    let [first, second] = ink.channels().map(u32::from);
    if is_rgb { ink.rgb888() } else { first | second << 1 }
}

//! Random documents, values and times go to `compose` and to the three exported run times, through
//! the functions that a user calls.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::condition::When;
use crate::device::testing::{many_setups, setup};
use crate::device::{Family, Setup};
use crate::document::deciding::random_deciding_document;
use crate::document::testing::{Step, random_document, random_steps, with_gauges};
use crate::document::{Compiler, Document};
use crate::driver::Tables;
use crate::driver::testing::random_history;
use crate::export::{Source, find, rust_run_time};
use crate::field::Kind;
use crate::scene::testing::with_fields;
use crate::scene::{Scene, Style};
use crate::wire::Bus;

#[derive(Clone)]
pub struct Case {
    pub document: Document,
    pub steps: Vec<Step>,
}

pub fn cases() -> Vec<Case> {
    static CASES: LazyLock<Vec<Case>> = LazyLock::new(random_cases);
    CASES.clone()
}

fn random_cases() -> Vec<Case> {
    let mut random = fastrand::Rng::with_seed(21);
    let mut setups = many_setups(&mut random, 3);
    setups.retain(|setup| setup.has_pins() && setup.extent().width * setup.extent().height < 3000);
    let case = |(number, setup)| {
        let document =
            Document { name: format!("case{number}"), ..random_document(setup, &mut random) };
        Case { steps: random_steps(&document, &mut random), document }
    };
    let mut cases = Vec::from_iter(setups.iter().enumerate().map(case));
    // What these give follows from their past, so the linked run time says what to expect.
    for setup in setups.iter().step_by(2) {
        let name = format!("case{}", cases.len());
        let document = Document { name, ..random_deciding_document(setup, &mut random) };
        cases.push(Case { steps: random_history(&document, &mut random), document });
    }
    let has_gauges = |setup: &&Setup| setup.device.family != Family::Digits;
    for (setup, has_past) in
        setups.iter().filter(has_gauges).step_by(2).zip([false, true].into_iter().cycle())
    {
        let name = format!("case{}", cases.len());
        let document = Document { name, ..random_document(setup, &mut random) };
        let document = with_gauges(document, has_past, &mut random);
        let steps = if has_past { random_history } else { random_steps };
        cases.push(Case { steps: steps(&document, &mut random), document });
    }
    let document = Document { name: format!("case{}", cases.len()), ..one_item_at_night() };
    cases.push(Case { steps: random_history(&document, &mut random), document });
    cases
}

fn one_item_at_night() -> Document {
    let setup = setup("tm1637", "");
    let item = with_fields("{n}", "1", Style::usual(Family::Digits), &setup);
    let mut document = Document::of_scenes(setup, vec![Scene::new(vec![item])]);
    document.night.when = When::parse("n != 12345").unwrap();
    document.send_levels_as_needed();
    document.declare_values();
    document
}

pub fn export(case: &Case, format: &str, folder: &Path, extension: &str) {
    let reel = Compiler::default().compile(&case.document).unwrap();
    let text =
        (find(format).unwrap().write)(Source::new(&case.document, &reel)).into_preview().text();
    write_if_changed(&folder.join(format!("{}.{extension}", case.document.name)), &text);
}

/// For a package that takes Cargo a minute, unless it has seen the same files before.
fn kept_folder(name: &str) -> PathBuf {
    let folder = std::env::current_exe().unwrap().with_file_name(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Cargo goes by a file's date.
fn write_if_changed(path: &Path, text: &str) {
    if !fs::read_to_string(path).is_ok_and(|old| old == text) {
        fs::write(path, text).unwrap();
    }
}

pub fn run(folder: &Path, line: &str) -> String {
    let mut words = line.split_whitespace();
    let program = words.next().unwrap().replace("./", &format!("{}/", folder.display()));
    let output = Command::new(program).args(words).current_dir(folder).output().unwrap();
    let said = [&output.stderr[..], &output.stdout].concat();
    assert!(output.status.success(), "{line}\n{}", String::from_utf8_lossy(&said));
    String::from_utf8(output.stdout).unwrap()
}

/// Each program prints a line of hex for each render.
pub fn assert_as_composed(cases: &[Case], printed: &str) {
    assert!(cases.len() > 60);
    assert_frames(cases, printed);
}

fn assert_frames(cases: &[Case], printed: &str) {
    let mut lines = printed.lines();
    for Case { document, steps } in cases {
        for step in steps {
            if let Step::Render { now_ms, expected } = step {
                let hex: String = expected.iter().map(|byte| format!("{byte:02x}")).collect();
                assert_eq!(lines.next(), Some(&*hex), "at {now_ms} ms in {document:?}");
            } else if let Step::Ask(scene, has_ended) = *step {
                let expected = format!("{scene} {}", u8::from(has_ended));
                assert_eq!(lines.next(), Some(&*expected), "asked in {document:?}");
            }
        }
    }
    assert_eq!(lines.next(), None);
}

/// A run time with one scene has nothing to hold.
pub fn steps_of(case: &Case) -> impl Iterator<Item = &Step> {
    let has_views = !Tables::new(&case.document).unwrap().views.is_empty();
    case.steps.iter().filter(move |step| has_views || !matches!(step, Step::Hold(_)))
}

pub fn decimals_of(case: &Case, name: &str) -> u8 {
    if let Kind::Number { decimals } = case.document.values.get(name).unwrap().kind {
        decimals
    } else {
        0
    }
}

#[test]
fn the_cases_reach_late_times_and_later_scenes() {
    let (mut past_a_minute, mut in_later_scenes, mut playlists) = (0, 0, 0);
    for Case { document, steps } in
        cases().into_iter().filter(|case| case.steps[0] != Step::Restart)
    {
        // The first round has the document's own values, and starts at 0.
        let times = steps.iter().map_while(|step| match step {
            Step::Render { now_ms, .. } => Some(u64::from(*now_ms)),
            _ => None,
        });
        let last = document.scenes.len() - 1;
        past_a_minute += usize::from(times.clone().any(|ms| ms > u16::MAX.into()));
        let mut scenes = times.map(|ms| document.playlist().moment(ms).scene);
        in_later_scenes += usize::from(last > 0 && scenes.any(|scene| scene == last));
        playlists += usize::from(last > 0);
    }
    assert!(past_a_minute > 40, "{past_a_minute}");
    assert!(playlists > 30 && in_later_scenes == playlists, "{in_later_scenes} of {playlists}");
}

/// A step as C. `sign` is the variable that a library's function takes first.
fn in_c(step: &Step, name: &str, sign: Option<&str>) -> String {
    let call = |function: &str, arguments: &[String]| {
        let sign = Vec::from_iter(sign.map(|sign| format!("&{sign}")));
        format!("  {name}_{function}({});\n", [&sign, arguments].concat().join(", "))
    };
    match step {
        Step::Number(field, value) => {
            call(&format!("set_{field}"), &[format!("(int32_t){value}LL")])
        }
        Step::Text(field, text) => call(&format!("set_{field}"), &[format!("{text:?}")]),
        Step::Hold(Some(scene)) => {
            call("show", &[format!("{}_SHOW_SCENE_{}", name.to_uppercase(), scene + 1)])
        }
        Step::Hold(None) => call("play", &[]),
        Step::Date(field, date) => {
            call(&format!("set_{field}_date"), &date.map(|part| part.to_string()))
        }
        Step::Once(scene) => {
            call("show_once", &[format!("{}_SHOW_SCENE_{}", name.to_uppercase(), scene + 1)])
        }
        Step::Next => call("next_scene", &[]),
        Step::Ask(..) => {
            let [scene, has_ended] =
                ["playing", "pass_ended"].map(|function| call(function, &[]).replace(";\n", ""));
            format!(
                "  printf(\"{}%ld %d\\n\", (long){scene}, {has_ended});\n",
                sign.unwrap_or_default()
            )
        }
        Step::Restart => call("restart", &[]),
        Step::Render { now_ms, .. } => {
            let render = call("render", &[format!("{now_ms}u"), "frame".to_owned()]);
            format!("{render}  print(\"{}\", frame, sizeof frame);\n", sign.unwrap_or_default())
        }
    }
}

/// Runs what `body_of` writes for each case, after its file, under sanitizers.
pub fn run_in_c(
    cases: &[Case],
    folder: &Path,
    extension: &str,
    body_of: impl Fn(&Case) -> String,
) -> String {
    let mut main = String::from(
        r#"#include <stdio.h>
        static void print(const char *sign, const unsigned char *frame, size_t bytes) {
          fputs(sign, stdout);
          for (size_t at = 0; at < bytes; at++) printf("%02x", frame[at]);
          puts("");
        }
        "#,
    );
    let mut calls = String::new();
    for case in cases {
        let (name, body) = (&case.document.name, body_of(case));
        let frame = format!("uint8_t frame[{}_FRAME_BYTES];", name.to_uppercase());
        writeln!(main, "#include \"{name}.{extension}\"").unwrap();
        writeln!(main, "static void run_{name}(void) {{\n  {frame}\n{body}}}").unwrap();
        write!(calls, "run_{name}(); ").unwrap();
    }
    fs::write(folder.join("main.c"), format!("{main}int main(void) {{ {calls}}}\n")).unwrap();
    let strict = "-Wall -Wextra -Wconversion -Wshadow -Werror -pedantic";
    for compiler in ["g++ -std=c++11 -x c++", "avr-gcc -mmcu=atmega328p -std=c99"] {
        run(folder, &format!("{compiler} {strict} -fsyntax-only main.c"));
    }
    let sanitizers = "-fsanitize=address,undefined -fno-sanitize-recover=all";
    run(folder, &format!("gcc -std=c99 {strict} {sanitizers} -c main.c"));
    run(folder, &format!("gcc {sanitizers} main.o -o main"));
    run(folder, "./main")
}

#[test]
#[ignore = "needs the compilers"]
fn the_c_run_time_gives_what_compose_gives_under_sanitizers() {
    let (cases, folder) = (cases(), tempfile::tempdir().unwrap());
    cases.iter().for_each(|case| export(case, "c-driver", folder.path(), "h"));
    let printed = run_in_c(&cases, folder.path(), "h", |case| {
        steps_of(case).map(|step| in_c(step, &case.document.name, None)).collect()
    });
    assert_as_composed(&cases, &printed);
}

#[test]
#[ignore = "needs the compilers"]
fn two_signs_of_one_c_library_each_give_what_compose_gives() {
    // Its run time is the driver's, which has had them all.
    let cases: Vec<_> = cases().into_iter().step_by(5).collect();
    let folder = tempfile::tempdir().unwrap();
    for Case { document, .. } in &cases {
        let reel = crate::document::Reel::empty(&document.setup);
        let output = (find("c-library").unwrap().write)(Source::new(document, &reel));
        let crate::export::Output::Archive(files) = output else { panic!("it is no archive") };
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    }
    let printed = run_in_c(&cases, folder.path(), "c", |case| {
        let name = &case.document.name;
        let calls = |sign: &'static str| {
            let init =
                format!("  memset(&{sign}, 0xA5, sizeof {sign});\n  {name}_init(&{sign});\n");
            [init].into_iter().chain(steps_of(case).map(move |step| in_c(step, name, Some(sign))))
        };
        // The second lags, so the two are seldom at one time or have the same values.
        let (mut first, mut second) = (calls("one"), calls("two"));
        let mut body = format!("  {name}_t one, two;\n");
        body.extend(first.by_ref().take(steps_of(case).count() / 3));
        body.extend(first.flat_map(|call| [call, second.next().unwrap()]));
        body.extend(second);
        body
    });
    for sign in ["one", "two"] {
        let own: Vec<_> = printed.lines().filter_map(|line| line.strip_prefix(sign)).collect();
        assert_frames(&cases, &own.join("\n"));
    }
}

#[test]
#[ignore = "needs the compilers"]
fn the_rust_run_time_gives_what_compose_gives() {
    let cases = cases();
    let folder = &kept_folder("rust-run-time");
    let mut library = String::from("#![no_std]\n");
    let mut main = String::from("struct Nothing;\nfn main() {\nlet mut shown = String::new();\n");
    for case in &cases {
        export(case, "rust-hal", folder, "rs");
        let name = &case.document.name;
        let send = match case.document.setup.display.bus() {
            Bus::Hub12(_) | Bus::Hub75(_) => "scan_once(&mut self, _: &[u8], _: u32)",
            _ => "transfer(&mut self, _: Option<u8>, _: &[u8], _: usize)",
        };
        writeln!(library, "pub mod {name};").unwrap();
        writeln!(
            main,
            "{{ use signs::{name}::{name}_driver::*;
            impl Bus for Nothing {{
                type Error = ();
                fn begin(&mut self) -> Result<(), ()> {{ Ok(()) }}
                fn {send} -> Result<(), ()> {{ Ok(()) }}
            }}
            let mut sign = Sign::new(Nothing);"
        )
        .unwrap();
        for step in steps_of(case) {
            main += &match step {
                Step::Number(field, value) if decimals_of(case, field) > 0 => {
                    format!("sign.scaled_{field}({value});\n")
                }
                Step::Number(field, value) => format!("sign.set_{field}({value});\n"),
                Step::Text(field, text) => format!("sign.set_{field}({text:?});\n"),
                Step::Hold(Some(scene)) => format!("sign.show(view::SCENE_{});\n", scene + 1),
                Step::Hold(None) => "sign.play();\n".to_owned(),
                Step::Restart => "sign.restart();\n".to_owned(),
                Step::Date(field, [year, month, day]) => {
                    format!("sign.set_{field}_date({year}, {month}, {day});\n")
                }
                Step::Once(scene) => format!("sign.show_once(view::SCENE_{});\n", scene + 1),
                Step::Next => "sign.next_scene();\n".to_owned(),
                Step::Ask(..) => {
                    "tell(format!(\"{:?}\", sign.playing()), sign.pass_ended());\n".to_owned()
                }
                Step::Render { now_ms, .. } => {
                    format!("print(sign.render({now_ms}), &mut shown);\n")
                }
            };
        }
        main += "}\n";
    }
    main += r#"}
        fn print(frame: Option<&[u8]>, shown: &mut String) {
            if let Some(frame) = frame {
                *shown = frame.iter().map(|byte| format!("{byte:02x}")).collect();
            }
            println!("{shown}");
        }
        fn tell(view: String, has_ended: bool) {
            let scene = view.trim_matches(|letter: char| !letter.is_ascii_digit()).parse().unwrap_or(-1);
            println!("{scene} {}", u8::from(has_ended));
        }"#;
    let manifest = "[package]\nname = 'signs'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[[bin]]\nname = 'main'\npath = 'main.rs'\n\
        [workspace]\n[dependencies]\nembedded-hal = '1'\n[profile.dev]\ndebug = false\nincremental = false";
    for (file, text) in [("Cargo.toml", manifest), ("lib.rs", &library), ("main.rs", &main)] {
        write_if_changed(&folder.join(file), text);
    }
    assert_as_composed(&cases, &run(folder, "cargo run --quiet --target-dir target"));
}

#[test]
#[ignore = "needs the compilers"]
fn the_rust_run_time_is_tidy_whatever_is_cut_from_it() {
    let mut random = fastrand::Rng::with_seed(25);
    let mut cuts = BTreeSet::new();
    for Case { mut document, .. } in cases() {
        // Signs with few features have the most cut away.
        for _ in 0..3 {
            cuts.insert(rust_run_time::modules(&Tables::new(&document).unwrap()));
            document.scenes.truncate(1);
            document.scenes[0] = Scene::new(document.scenes[0].items.clone());
            let items = &mut document.scenes[0].items;
            *items = vec![items.swap_remove(random.usize(..items.len()))];
            items[0].blink_ms = items[0].blink_ms.filter(|_| random.bool());
            document.declare_values();
        }
    }
    let folder = &kept_folder("rust-cuts");
    let mut library = "#![no_std]\n#![allow(dead_code)]\n".to_owned();
    for (number, modules) in cuts.iter().enumerate() {
        let inside = folder.join(format!("cut{number}"));
        fs::create_dir_all(&inside).unwrap();
        let declared: String = modules.iter().map(|(name, _)| format!("mod {name};\n")).collect();
        write_if_changed(&inside.join("mod.rs"), &declared);
        for (name, text) in modules {
            write_if_changed(&inside.join(format!("{name}.rs")), text);
        }
        writeln!(library, "\nmod cut{number};").unwrap();
    }
    assert!(cuts.len() > 40, "{}", cuts.len());
    let manifest = "[package]\nname = 'cuts'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n\
        [profile.dev]\nincremental = false";
    write_if_changed(&folder.join("Cargo.toml"), manifest);
    write_if_changed(&folder.join("lib.rs"), &library);
    run(folder, "rustfmt --check --edition 2024 --config use_small_heuristics=Max lib.rs");
    run(folder, "cargo clippy --quiet --target-dir target -- -D warnings");
}

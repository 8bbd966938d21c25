//! Makes the same calls of the Rust run time and of the C one, which runs under sanitizers.

use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use ledwire_runtime::schema::{dated, number_kind};

use crate::driver::{AnyRuntime, Feature, Settable, Tables};
use crate::field::Kind;

/// What the Uno's bridge has room for.
const MOST_LINES: usize = 4;

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let program = std::env::current_exe().unwrap().with_file_name("c-run-time");
    let mut compiler = Command::new("g++");
    compiler.current_dir(env!("CARGO_MANIFEST_DIR"));
    compiler.args(["-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]);
    compiler.args(["-Ibridge/ledwire_bridge", "-Itests/emulator/mock_core", "fuzz/run_time.cpp"]);
    assert!(compiler.arg("-o").arg(&program).status().unwrap().success());
    program
});

/// What `fuzz/run_time.cpp` reads.
#[derive(Default)]
struct Script(Vec<u8>);

impl Script {
    fn number(&mut self, number: u32) -> &mut Self {
        self.0.extend(number.to_le_bytes());
        self
    }

    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.number(bytes.len() as u32).0.extend(bytes);
        self
    }

    fn call(&mut self, what: char, argument: usize) -> &mut Self {
        self.number(what.into()).number(argument as u32)
    }

    fn of_tables(tables: &Tables) -> Self {
        let mut script = Self::default();
        script.bytes(&tables.header).bytes(&tables.body).number(tables.frame_bytes as u32);
        script.number(tables.numbers.len() as u32).number(tables.spelt_texts.len() as u32);
        script
    }

    fn run(&self) -> Vec<u8> {
        let path = PROGRAM.with_extension(format!(
            "{}-{:?}",
            std::process::id(),
            std::thread::current().id()
        ));
        let mut file = std::fs::File::create_new(&path).unwrap();
        std::fs::remove_file(path).unwrap();
        file.write_all(&self.0).and_then(|()| file.rewind()).unwrap();
        let mut program = Command::new(&*PROGRAM);
        let output = program.env("ASAN_OPTIONS", "detect_leaks=0").stdin(file).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }
}

/// Each call is a byte that chooses it, one that chooses a field or scene, and a 32-bit value.
/// Returns how many frames were compared.
pub fn assert_alike(tables: &Tables, mut calls: &[u8]) -> usize {
    let is_for_an_uno = tables.body.len().max(8 * tables.frame_bytes) < u16::MAX.into();
    if !is_for_an_uno || tables.most_lines > MOST_LINES || tables.has(Feature::Planes) {
        return 0;
    }
    let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
    let mut script = Script::of_tables(tables);
    let scenes = tables.views.last().map_or(0, |view| view.scene + 1);
    // A program sets neither the run time's own numbers, nor those that follow from others.
    let of_numbers = tables.values.iter().filter(|value| value.field.kind != Kind::Text);
    let with_dates =
        |value: &Settable| [Some(value.index), value.has_date.then_some(value.index + dated::DAY)];
    let settable = Vec::from_iter(of_numbers.flat_map(with_dates).flatten());
    let (mut now_ms, mut rendered) = (0_u32, Vec::new());
    while let Some((&[what, choice, a, b, c, d], rest)) = calls.split_first_chunk() {
        calls = rest;
        let (choice, value) = (usize::from(choice), u32::from_le_bytes([a, b, c, d]));
        let number = choice.checked_rem(settable.len()).map(|index| settable[index]);
        match (what % 16, number, choice.checked_rem(tables.spelt_texts.len())) {
            (0..=2, Some(index), _) => {
                let value = value as i32 >> (choice / 8);
                runtime.set_number(index, Some(value));
                script.call('n', index).number(value as u32);
            }
            (3, Some(index), _)
                if [number_kind::PLAIN, number_kind::DAY].contains(&tables.numbers[index].kind) =>
            {
                runtime.set_number(index, None);
                script.call('u', index);
            }
            (4..=5, _, Some(index)) => {
                let given = &rest[..rest.len().min(a.into())];
                let given = given.split(|&byte| byte == 0).next().unwrap();
                // Rust takes only UTF-8, so C has only to survive the rest.
                let text = String::from_utf8_lossy(given);
                runtime.set_text(index, &text);
                script.call('t', index).bytes(given).call('t', index).bytes(text.as_bytes());
            }
            (6, ..) => {
                let scene = choice % (scenes + 1);
                runtime.hold(scene.checked_sub(1).map(|scene| scene as u16));
                script.call('h', scene);
            }
            (8, ..) if scenes > 0 && a % 2 == 0 => {
                runtime.show_once((choice % scenes) as u16);
                script.call('o', choice % scenes);
            }
            (8, ..) if scenes > 0 => {
                runtime.next_scene();
                script.call('s', 0);
            }
            (7, ..) => {
                // At any time at all, or just before it wraps.
                now_ms = !(value >> (choice / 8));
                runtime.restart();
                script.call('b', 0);
            }
            _ => {
                // From a millisecond later to an hour.
                now_ms = now_ms.wrapping_add(value >> (10 + choice % 22));
                let mut frame = vec![0; tables.frame_bytes];
                let wait_ms = runtime.render(now_ms, &mut frame);
                script.call('r', now_ms as usize);
                rendered.push((now_ms, [&wait_ms.to_le_bytes()[..], &frame].concat()));
            }
        }
    }
    let printed = script.run();
    let mut frames = printed.chunks(4 + tables.frame_bytes);
    for (now_ms, expected) in &rendered {
        assert_eq!(frames.next(), Some(&expected[..]), "the wait and the frame at {now_ms} ms");
    }
    rendered.len()
}

//! The files that makers bring, and their captures, in tests/fixtures/.

use serde_json::Value;

use crate::support::Folder;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

struct Case {
    folder: String,
    listed: Value,
}

fn cases(folder: &str) -> Vec<Case> {
    let folder = format!("{FIXTURES}/{folder}");
    let all: Value =
        serde_json::from_slice(&std::fs::read(format!("{folder}/cases.json")).unwrap()).unwrap();
    let case = |listed: &Value| Case { folder: folder.clone(), listed: listed.clone() };
    all["cases"].as_array().unwrap().iter().map(case).collect()
}

impl Case {
    /// What the command prints, and its warnings.
    fn run(&self, command: &str) -> (String, String) {
        let Self { folder, listed } = self;
        let word = |value: &Value| {
            let word = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            let path = format!("{folder}/{word}");
            if std::path::Path::new(&path).is_file() { path } else { word }
        };
        let mut words = match listed["text"].as_str() {
            Some(text) => vec![format!("--text={text}")],
            None => vec![word(&listed["file"])],
        };
        words.push(format!("--device={}", word(&listed["device"])));
        let settings = listed["set"].as_object().into_iter().flatten();
        words.extend(settings.map(|(key, value)| format!("--set={key}={}", word(value))));
        words.extend(listed["flags"].as_array().into_iter().flatten().map(word));
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        Folder::new().run_warned(command, &words)
    }

    fn pictures(&self, command: &str) -> Vec<Vec<String>> {
        let (text, _) = self.run(command);
        text.split("\n\n").map(|frame| frame.lines().map(str::to_owned).collect()).collect()
    }
}

#[test]
fn each_sample_gives_its_frames_and_durations() {
    for case in ["inputs", "maker-files", "sprites"].into_iter().flat_map(cases) {
        let name = &case.listed["name"];
        let frames = case.pictures("ledwire export --format picture");
        assert_eq!(Value::from(frames), case.listed["frames"], "{name}");
        if case.listed["ms"].is_array() {
            let (wire, _) = case.run("ledwire export --format wire-json");
            let wire: Value = serde_json::from_str(&wire).unwrap();
            let durations =
                wire["frames"].as_array().unwrap().iter().map(|frame| frame["ms"].clone());
            assert_eq!(Value::from_iter(durations), case.listed["ms"], "{name}");
        }
    }
}

#[test]
fn each_capture_shows_its_pictures_and_no_sound_one_is_blamed() {
    for case in cases("captures") {
        let name = &case.listed["name"];
        let mut shown = case.pictures("ledwire decode");
        shown.retain(|rows| rows.concat().contains(|led| led != '.'));
        shown.dedup();
        assert_eq!(Value::from(shown), case.listed["shows"], "{name}");
        for warning in case.run("ledwire decode").1.lines() {
            let is_true = ["middle of a transfer", "does not hold a whole start-up"];
            assert!(is_true.iter().any(|words| warning.contains(words)), "{name}: {warning}");
        }
    }
}

#[test]
fn a_guess_at_the_chain_is_said_and_a_flag_settles_it() {
    let folder = Folder::new();
    let export = format!(
        "ledwire export {FIXTURES}/sprites/zigzag-chain.ino --device ws2812 --set width=8 --set height=8 --format picture"
    );
    let (guessed, warning) = folder.run_warned(&export, &[]);
    assert!(warning.contains("--order"), "{warning}");
    assert_eq!(folder.run_with(&export, &["--order", "zigzag"]), guessed);
    let by_rows = folder.run_with(&export, &["--order", "rows"]);
    for (index, (row, own)) in by_rows.lines().zip(guessed.lines()).enumerate() {
        let mut leds = Vec::from_iter(row.split(' '));
        if index % 2 == 1 {
            leds.reverse();
        }
        assert_eq!(leds.join(" "), own);
    }
}

#[test]
fn a_ledmap_opens_as_a_layout_and_is_written_back() {
    let folder = Folder::new();
    let ledmap = r#"{"n": "Arrow", "width": 3, "height": 2, "map": [-1, 3, -1, 2, 1, 0]}"#;
    folder.write("ledmap.json", ledmap);
    let (document, warning) =
        folder.run_warned("ledwire export ledmap.json --device ws2812 --format document", &[]);
    assert!(warning.contains("a layout and no picture"), "{warning}");
    assert!(document.contains("_1,3,_1,2-0"), "{document}");
    folder.write("arrow.json", document);
    let written: Value =
        serde_json::from_str(&folder.run("ledwire export arrow.json --format ledmap")).unwrap();
    assert_eq!(written["map"], Value::from([-1, 3, -1, 2, 1, 0]));

    folder.write("twice.json", r#"{"map": [0, 1, 1]}"#);
    assert!(
        folder
            .error("ledwire export twice.json --device ws2812 --format hex")
            .contains("LED 1 at two places")
    );
}

#[test]
fn a_file_that_cannot_be_read_is_named_for_what_it_is() {
    let folder = Folder::new();
    let presets = br#"{"0": {}, "1": {"n": "Fire", "on": true, "seg": [{"fx": 66}]}}"#;
    let design = br##"{"pattern": "grid", "width": 1, "nodes": [{"hex": "#f0f0f0"}]}"##;
    let sequence = &b"PSEQ\x20\0\0\x02\x20\0"[..];
    for (bytes, name) in
        [(sequence, "sequence"), (presets, "WLED's presets"), (design, "WLED Designer")]
    {
        folder.write("file", bytes);
        let error = folder.error("ledwire export file --device ws2812 --format hex");
        assert!(error.contains(name), "{error}");
    }
}

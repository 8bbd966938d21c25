//! The files that makers bring, in tests/fixtures/inputs/.

use serde_json::Value;

use crate::support::Folder;

const INPUTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/inputs");

#[test]
fn each_sample_gives_its_frames_and_durations() {
    let listed: Value =
        serde_json::from_slice(&std::fs::read(format!("{INPUTS}/cases.json")).unwrap()).unwrap();
    for case in listed["cases"].as_array().unwrap() {
        let settings = case["set"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, value)| format!("--set {key}={value}"));
        let flags = case["flags"].as_array().into_iter().flatten().map(Value::to_string);
        let options = settings.chain(flags).collect::<Vec<_>>().join(" ");
        let export = |format: &str| {
            let line =
                format!("ledwire export --device {} --format {format} {options}", case["device"]);
            Folder::new().run_with(
                &line.replace('"', ""),
                &[&format!("{INPUTS}/{}", case["file"].as_str().unwrap())],
            )
        };
        let frames: Vec<Vec<String>> = export("picture")
            .split("\n\n")
            .map(|frame| frame.lines().map(str::to_owned).collect())
            .collect();
        assert_eq!(Value::from(frames), case["frames"], "{}", case["name"]);
        if case["ms"].is_array() {
            let wire: Value = serde_json::from_str(&export("wire-json")).unwrap();
            let durations =
                wire["frames"].as_array().unwrap().iter().map(|frame| frame["ms"].clone());
            assert_eq!(Value::from_iter(durations), case["ms"], "{}", case["name"]);
        }
    }
}

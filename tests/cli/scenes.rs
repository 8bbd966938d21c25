//! Documents with scenes, and the flags that move a text.

use serde_json::{Value, json};

use crate::support::Folder;

fn pictures(folder: &Folder, arguments: &str) -> Vec<String> {
    let art = folder.run(&format!("ledwire export {arguments} --format picture"));
    art.trim().split("\n\n").map(str::to_owned).collect()
}

fn wire(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_str(&folder.run(&format!("ledwire export {arguments} --format wire-json")))
        .unwrap()
}

/// Writes `sign.json` with a named scene for each text.
fn write_playlist(
    folder: &Folder,
    device: &str,
    scenes: &[(&str, &str)],
    edit: impl Fn(&mut Value),
) {
    let document = |words: &str| -> Value {
        let line = format!("ledwire export --device {device} --format document --text");
        serde_json::from_str(&folder.run_with(&line, &[words])).unwrap()
    };
    let scene = |&(name, words): &(&str, &str)| {
        let mut scene = document(words)["scenes"][0].take();
        scene["name"] = name.into();
        scene
    };
    let mut playlist = document("");
    playlist["scenes"] = scenes.iter().map(scene).collect();
    edit(&mut playlist);
    folder.write("sign.json", playlist.to_string());
}

#[test]
fn a_saved_message_flows_again_on_another_size() {
    let folder = Folder::new();
    folder.run("ledwire export --text Welcome --device p10 --format document -o sign.json");
    assert!(pictures(&folder, "sign.json").len() > 50);
    for panels in ["4x1", "1x2"] {
        let fresh =
            pictures(&folder, &format!("--text Welcome --device p10 --set panels={panels}"));
        assert_eq!(pictures(&folder, &format!("sign.json --set panels={panels}")), fresh);
    }
    assert_eq!(pictures(&folder, "sign.json --set panels=4x1").len(), 1);
}

#[test]
fn a_playlist_is_its_scenes_in_turn_and_one_can_be_chosen() {
    let folder = Folder::new();
    write_playlist(&folder, "p10", &[("first", "Hi"), ("", "Welcome"), ("last", "Bye")], |_| {});
    let each = ["Hi", "Welcome", "Bye"]
        .map(|words| pictures(&folder, &format!("--device p10 --text {words}")));
    assert_eq!(pictures(&folder, "sign.json"), each.concat());
    for (name, index) in [("last", 2), ("Welcome", 1), ("1", 0)] {
        assert_eq!(pictures(&folder, &format!("sign.json --scene {name}")), each[index]);
    }
    let error = folder.error("ledwire export sign.json --scene 4 --format c");
    assert!(error.contains("no scene \"4\"") && error.contains("from 1 to 3"), "{error}");
}

#[test]
fn any_names_reach_code_that_compiles_and_imports_again() {
    let folder = Folder::new();
    let names = [("Open */ now", "A"), ("open now", "B"), ("開店", "C")];
    write_playlist(&folder, "p10", &names, |playlist| {
        let dot = json!({"width": 1, "height": 1, "pixels": "one-bit", "leds": "gA=="});
        let frames = ["count", "width", "height", "Smile!"]
            .map(|name| json!({"name": name, "ms": 9, "picture": dot}));
        let drawing = json!({"repeats": 2, "items": [{"frames": frames}]});
        playlist["scenes"].as_array_mut().unwrap().push(drawing);
    });
    folder.write(
        "main.c",
        r#"#include <stdio.h>
        #include "sign.h"
        int main(void) {
            printf("%d %d %d ", SIGN_SCENE_OPEN_NOW_FIRST, SIGN_SCENE_OPEN_NOW_2_FIRST, SIGN_SCENE_3_FIRST);
            printf("%d %d %d %d\n", SIGN_SCENE_4_FRAMES, SIGN_FRAME_COUNT, SIGN_FRAME_COUNT_4, SIGN_FRAME_SMILE);
        }"#,
    );
    for flags in ["", "--preset gfx"] {
        folder.run(&format!("ledwire export sign.json --format c {flags} -o sign.h"));
        folder.run("gcc -std=c99 main.c -o names");
        assert_eq!(folder.run("./names"), "0 1 2 8 11 3 6\n");
        assert_eq!(pictures(&folder, "sign.h"), pictures(&folder, "sign.json"), "{flags}");
    }
    folder.run("ledwire export sign.json --format micropython -o sign.py");
    assert_eq!(
        folder.run_with("python3 -B -c", &["import sign; print(sign.SIGN_FRAME_SMILE)"]),
        "6\n"
    );
    folder.run("ledwire export sign.json --format rust -o sign.rs");
    folder.run("rustc --edition 2024 --crate-type lib --emit metadata -D warnings sign.rs");
}

#[test]
fn a_scenes_brightness_goes_with_its_frames_and_they_import_again() {
    let folder = Folder::new();
    let dim_second =
        |playlist: &mut Value| playlist["scenes"][1]["levels"] = json!([["brightness", "2"]]);
    for device in ["sure3208", "sure3216", "ht16k33-16x8", "tm1637", "max7219 --set modules=1"] {
        write_playlist(&folder, device, &[("", "1"), ("", "2")], dim_second);
        for format in ["c", "hex", "vcd"] {
            folder.run(&format!("ledwire export sign.json --format {format} -o sent"));
            assert_eq!(
                pictures(&folder, "sent"),
                pictures(&folder, "sign.json"),
                "{device} {format}"
            );
        }
    }
    // The MAX7219's intensity register is 0x0A.
    let frames = &wire(&folder, "sign.json")["frames"];
    assert_eq!(
        [&frames[0]["transfers"][8]["hex"], &frames[1]["transfers"][8]["hex"]],
        ["0A 07", "0A 02"]
    );
}

#[test]
fn unequal_loops_past_the_limit_are_explained_and_the_document_still_exports() {
    let folder = Folder::new();
    write_playlist(&folder, "p10", &[("", "Welcome")], |playlist| {
        let scene = &mut playlist["scenes"][0];
        let mut slow = scene["items"][0].clone();
        slow["text"]["speed"] = 1.into();
        scene["items"][0]["text"]["speed"] = 100.into();
        scene["items"].as_array_mut().unwrap().push(slow);
        scene["repeats"] = 2.into();
    });
    let error = folder.error("ledwire export sign.json --format c");
    assert!(error.contains("10000") && error.contains("scene 1 has unequal loops"), "{error}");
    assert!(folder.run("ledwire export sign.json --format document").contains("Welcome"));
}

#[test]
fn flags_align_enter_hold_and_join_a_text() {
    let folder = Folder::new();
    let digits = |flags: &str| -> Vec<(String, u64)> {
        let sent = wire(&folder, &format!("--device tm1637 {flags}"));
        let frame = |frame: &Value| {
            (
                frame["transfers"][1]["hex"].as_str().unwrap()[3..].to_owned(),
                frame["ms"].as_u64().unwrap(),
            )
        };
        sent["frames"].as_array().unwrap().iter().map(frame).collect()
    };
    let shown = |flags: &str| digits(flags).into_iter().map(|(bytes, _)| bytes).collect::<Vec<_>>();
    // 06 is the pattern of 1, and 07 that of 7.
    assert_eq!(shown("--text 17 --align left"), ["06 07 00 00"]);
    assert_eq!(shown("--text 17 --scroll left --gap 1").len(), 3);
    assert!(shown("--text 17 --scroll left --gap 1").contains(&"06 07 00 06".to_owned()));
    let entering = digits("--text 17 --scroll left --enter --hold 2000 --speed 10");
    let expected = [("00 00 00 00", 100), ("00 00 00 06", 100), ("00 00 06 07", 2100)];
    assert_eq!(entering[..3], expected.map(|(bytes, ms)| (bytes.to_owned(), ms)));

    let width = |flags: &str| {
        let art = &pictures(&folder, &format!("--device p10 --font 5x7 --text HH {flags}"))[0];
        art.lines().map(|row| row.trim_matches('.').len()).max().unwrap()
    };
    assert_eq!(width("--letter-spacing 3"), width("") + 3);
}

use super::*;
use crate::device::Family;
use crate::device::testing::{many_setups, random_picture, setup};
use crate::document::SetAside;
use crate::field::{Declared, Kind};
use crate::frame::{Area, Detail, Frame, Ink};
use crate::lettering::{Align, FontId, Fonts, Size, Typeface};
use crate::scene::{Effect, Item, Scene, Scroll, Text, Transition};

const VERSION_3: &str = include_str!("../../../tests/fixtures/documents/version-3.ledwire.json");
const VERSION_2_SAMPLES: &str =
    include_str!("../../../tests/fixtures/documents/version-2-samples.ledwire.json");
const VERSION_2: &str = include_str!("../../../tests/fixtures/documents/version-2.ledwire.json");
const VERSION_1: &str = include_str!("../../../tests/fixtures/documents/version-1.ledwire.json");

#[test]
fn version_1_opens_whole() {
    let document = read(VERSION_1).unwrap();
    assert_eq!(document.name, "Füllstand");
    assert_eq!(
        document.setup.settings,
        setup("ds164", "modules=2 color=double code=7016 brightness=auto brightness2=3 mirror=on")
            .settings
    );
    assert_eq!(document.setup.pin_map().0, [("SDI", 11), ("SCK", 13), ("CS1", 10), ("CS2", 14)]);
    assert_eq!(document.frames()[0].picture.to_art(), ["RRYG....", ".......R"]);
    assert_eq!([document.frames()[0].ms, document.frames()[1].ms], [250, 40]);
    assert_eq!(document.frames()[1].detail, Detail::Millivolts(4200));
    let [SetAside { family: Family::Matrix, scenes: kept, .. }] = &document.set_aside[..] else {
        panic!()
    };
    // These frames are not what the message gives, so they stay, with the message hidden beside them.
    let [drawing, text @ Item { hidden: true, .. }] = &kept[0].items[..] else { panic!() };
    assert_eq!(drawing.frames().unwrap()[0].picture.to_art(), ["#.#", ".#."]);
    let (words, style) = text.text().map(|text| (text.words(), text.style())).unwrap();
    assert_eq!((words, &style.typeface), ("v", &Typeface::BuiltIn("4x6".to_owned())));
    assert_eq!((style.proportional, style.scroll, style.speed), (true, Scroll::Up, 12));
}

#[test]
fn version_2_opens_with_its_fields_and_levels() {
    let saved = include_str!("../../../tests/fixtures/documents/version-2-values.ledwire.json");
    let mut document = read(saved).unwrap();
    assert_eq!(read(&write(&document)).as_ref(), Ok(&document));
    assert_eq!(document.values.spelt(), ["temp=23.5"]);
    // From the stored kit, with no font at hand.
    document.set_sample("temp", "-1").unwrap();
    assert!(document.unlettered().next().is_none());
    let style = document.scenes[0].items[0].text().unwrap().style().clone();
    let mut typed = Document::of_text(document.setup.clone(), Text::new("-1.0°", style));
    typed.letter(&Fonts::default()).unwrap();
    assert_eq!(document.cover().1.picture, typed.cover().1.picture);
    let [SetAside { family: Family::Bar, scenes, values }] = &document.set_aside[..] else {
        panic!()
    };
    let level = scenes[0].items[0].level().unwrap();
    assert_eq!((level.written(), level.style.look), ("volts:10.5..15", crate::scene::Look::Filled));
    assert_eq!(values.spelt(), ["volts=12.6"]);
}

/// Version 4 adds only that its clocks start as they did.
fn as_version_3(document: &Document) -> String {
    write(document)
        .replace("\"version\": 4", "\"version\": 3")
        .replace("  \"clocks_start_as_samples\": true,\n", "")
}

#[test]
fn version_4_opens_with_its_sources_gauges_and_graphs() {
    let saved = include_str!("../../../tests/fixtures/documents/version-4-parts.ledwire.json");
    let document = read(saved).unwrap();
    assert_eq!(write(&document), saved);
    let wiring = document.wiring().unwrap();
    let parts = Vec::from_iter(wiring.parts.iter().map(|part| (part.name(), part.pins[0])));
    assert_eq!(parts, [("n", 2), ("t", 3), ("next-scene", 4)]);
    assert_eq!((wiring.kept.len(), document.items().filter_map(Item::level).count()), (1, 2));
}

#[test]
fn version_4_opens_with_its_conditions_dates_and_night() {
    let saved = include_str!("../../../tests/fixtures/documents/version-4.ledwire.json");
    let mut document = read(saved).unwrap();
    assert_eq!(write(&document), saved);
    assert!(
        document.starts_unset(&document.fields()[0].0)
            && document.zone.as_ref().unwrap().summer.is_some()
    );
    let font = document.setup.display.font().unwrap();
    let shown = |document: &Document| {
        Vec::from_iter(document.frames().iter().map(|frame| font.read(frame)))
    };
    assert_eq!(shown(&document), ["0PEn", "05.03"]);
    document.set_sample("now", "2027-12-25T23:00").unwrap();
    document.set_sample("n", "1").unwrap();
    assert_eq!(shown(&document), ["0FF", "0"]);
    assert_eq!(document.playlist().night_percent, Some(40));
    assert_eq!(document.scenes[3].watched(), ["n"]);

    let error = read(&saved.replace("n > 0", "n >> 0")).unwrap_err().to_string();
    assert!(
        error.starts_with("the condition of an item in scene 3: expected")
            && error.ends_with("n >▶> 0"),
        "{error}"
    );
}

#[test]
fn the_samples_of_version_2_become_one_value_for_each_name() {
    let mut document = read(VERSION_2_SAMPLES).unwrap();
    assert_eq!(as_version_3(&document), VERSION_3);
    // A hidden text has the first sample of t, and one with wrong braces that of n. That of left is
    // in a text with no such field.
    assert_eq!(document.values.spelt(), ["left=", "line=HELP", "n=77", "t=-12.46"]);
    let font = document.setup.display.font().unwrap();
    let shown: Vec<_> = document.frames().iter().map(|frame| font.read(frame)).collect();
    assert_eq!(shown, ["-12.5C", "HELP", "0.00 77"]);
    document.change_setup(setup("ds164", "modules=2"));
    let bars = document.frames()[0].picture.to_art();
    assert_eq!(bars.iter().map(|bar| bar.matches('G').count()).collect::<Vec<_>>(), [32, 16]);
}

#[test]
fn version_3_opens_whole_and_is_written_as_it_was() {
    let document = read(VERSION_3).unwrap();
    assert_eq!(as_version_3(&document), VERSION_3);
    let declared = |decimals, sample: &str| Declared {
        sample: Some(sample.to_owned()),
        ..Declared::new(Kind::Number { decimals })
    };
    assert_eq!(document.values.get("t"), Some(&declared(1, "-12.46")));
    assert_eq!(document.set_aside[0].values.get("t"), Some(&declared(0, "25")));
}

#[test]
fn version_3_opens_with_its_borders_colours_and_effects() {
    let saved = include_str!("../../../tests/fixtures/documents/version-3-looks.ledwire.json");
    let document = read(saved).unwrap();
    assert_eq!(as_version_3(&document), saved);
    assert!(!document.starts_unset(&document.fields()[0].0));
    let [clock, words] = &document.scenes[..] else { panic!() };
    assert_eq!(clock.items[0].noun(), "blinking border");
    assert!(clock.items[1].blinks_colon(&document.setup) && clock.items[1].place.margin == 2);
    assert_eq!(words.transition, Transition { effect: Effect::Blinds, ms: 300, from_dark: true });
    assert_eq!(words.setup(&document.setup).display.bus().scan_brightness(), Some(40));
    let style = words.items[0].text().unwrap().style();
    assert_eq!((style.size, style.ink_of(1), style.still_ms), (Size::Pixels(9), Ink::SECOND, 300));
}

#[test]
fn a_name_in_a_file_is_declared_by_its_use() {
    let mut json: serde_json::Value = serde_json::from_str(VERSION_3).unwrap();
    json["values"] = serde_json::json!({"line": {"sample": "On"}, "unused": {"sample": "1"}});
    let values = read(&json.to_string()).unwrap().values;
    assert_eq!(values.spelt(), ["left=", "line=On", "n=", "t="]);
    assert_eq!(values.get("left"), Some(&Declared::new(Kind::Countdown)));
    assert_eq!(values.get("line").unwrap().kind, Kind::Text);
}

fn released(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/released/documents");
    std::fs::read_to_string(format!("{folder}/{name}.ledwire.json")).unwrap()
}

/// For each scene, its items: a text's words, `(words)` if it is hidden, or a drawing's frame count.
fn outline(scenes: &[Scene]) -> Vec<String> {
    let describe = |item: &Item| match item.text() {
        Some(text) if item.hidden => format!("({})", text.words()),
        Some(text) => text.words().to_owned(),
        None => item.frames().unwrap().len().to_string(),
    };
    scenes
        .iter()
        .map(|scene| scene.items.iter().map(describe).collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn every_released_message_opens_as_a_text() {
    let cases: std::collections::BTreeMap<String, Vec<String>> =
        serde_json::from_str(include_str!("../../../tests/fixtures/released/text-flags.json"))
            .unwrap();
    for (name, flags) in cases {
        let words = flags.iter().skip_while(|flag| *flag != "--text").nth(1).unwrap();
        assert_eq!(outline(&read(&released(&name)).unwrap().scenes), [words.as_str()], "{name}");
    }
    let page = read(&released("page")).unwrap();
    let texts: Vec<bool> =
        page.scenes.iter().map(|scene| scene.items[0].text().is_some()).collect();
    assert_eq!(texts, [false, true, false]);
}

#[test]
fn a_released_message_that_was_changed_by_hand_keeps_its_frames() {
    let edited = |name: &str, edit: fn(&mut Vec<serde_json::Value>)| {
        let mut json: serde_json::Value = serde_json::from_str(&released(name)).unwrap();
        edit(json["frames"].as_array_mut().unwrap());
        read(&json.to_string()).unwrap()
    };
    let count = read(&released("text-left")).unwrap().frames().len();
    let drawn_on = edited("text-left", |frames| {
        frames[5] =
            serde_json::json!({"ms": 40, "width": 1, "height": 1, "channels": 1, "leds": "gA=="})
    });
    assert_eq!(outline(&drawn_on.scenes), [format!("{count} (Sale!)")]);
    assert_eq!(drawn_on.frames()[5].picture.to_art(), ["#"]);
    let retimed = edited("text-still", |frames| frames[0]["ms"] = 5000.into());
    assert_eq!((outline(&retimed.scenes), retimed.frames()[0].ms), (vec!["Hi".to_owned()], 5000));
}

#[test]
fn version_2_opens_whole_and_is_written_as_it_was() {
    let document = read(VERSION_2).unwrap();
    let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    // Displays are written with all their settings, and a later release may have more.
    for key in ["name", "scenes", "fonts", "set_aside"] {
        assert_eq!(json(&write(&document))[key], json(VERSION_2)[key]);
    }
    assert_eq!(outline(&document.scenes), ["2 Sale", "<- (a)"]);
    assert_eq!(document.earlier_setups, [setup("p10", "panels=3x1 rotation=180")]);
    assert_eq!(
        document.set_aside[0].scenes[0].items[0].frames().unwrap()[0].detail,
        Detail::Letters(2)
    );
    let scene = &document.scenes[0];
    assert_eq!((&*scene.name, scene.length_ms, scene.repeats), ("Offer", Some(3000), 2));
    assert_eq!(scene.transition, Transition { effect: Effect::SlideUp, ms: 300, from_dark: false });
    assert_eq!(scene.levels, [("brightness".to_owned(), "4".to_owned())]);
    let [logo, text] = &scene.items[..] else { panic!() };
    assert_eq!(logo.area(&document.setup), Area { origin: (1, 2), width: 4, height: 4 });
    assert_eq!((logo.locked, logo.frames().unwrap()[1].name.as_deref()), (true, Some("wink")));
    let style = text.text().unwrap().style();
    assert_eq!(
        (text.blink_ms, style.align, style.ink, style.ribbon_gap),
        (Some(250), Align::End, Ink::BOTH, Some(6))
    );
    let font_file = Typeface::Outline { name: "Shop.ttf".to_owned(), id: FontId(u64::MAX - 1) };
    assert_eq!((&style.typeface, text.problem(&document.setup)), (&font_file, None));
    assert_eq!(style.size, Size::Pixels(9));
    // No machine has that font, and the letters show all the same.
    assert!(scene.at_rest(&document.setup, 1, 0).picture.to_art().concat().contains("YYY"));
    // The second scene was written without letters.
    let mut lettered = document.clone();
    assert_eq!(lettered.letter(&crate::lettering::Fonts::default()), Ok(Vec::new()));
    assert_eq!((document.unlettered().count(), lettered.unlettered().count()), (1, 0));
}

#[test]
fn any_document_comes_back_as_it_was_saved() {
    let mut random = fastrand::Rng::with_seed(6);
    let setups = many_setups(&mut random, 4);
    let mut document = Document::example(setups[0].clone());
    for setup in setups {
        document.change_setup(setup.clone());
        let frame = Frame::new(random_picture(&setup, &mut random), random.u32(1..9999));
        document.scenes.truncate(3);
        document.scenes.push(Scene::of_frames(vec![frame]));
        document.name = (0..5).map(|_| random.char(..)).collect();
        assert_eq!(read(&write(&document)).as_ref(), Ok(&document));
    }
}

#[test]
fn colours_and_gradients_open_as_they_were_saved() {
    let saved = include_str!("../../../tests/fixtures/documents/version-2-colors.ledwire.json");
    let document = read(saved).unwrap();
    let [drawing, text] = &document.scenes[0].items[..] else { panic!() };
    assert_eq!(drawing.frames().unwrap()[0].picture.to_art(), ["FF8000 0040FF"]);
    let style = text.text().unwrap().style();
    assert_eq!(
        (style.ink, style.gradient),
        (Ink([0, 255, 128]), crate::scene::Gradient::Down(Ink([16, 32, 48])))
    );
    assert_eq!(read(&write(&document)).unwrap(), document);
}

#[test]
fn what_cannot_be_read_is_explained() {
    let cases = [
        ("\"version\": 1", "\"version\": 5", "format version 5"),
        ("\"ledwire\"", "\"other\"", "not a ledwire document"),
        ("\"ds164\"", "\"ds165\"", "there is no device \"ds165\""),
        ("\"7016\"", "\"7017\"", "code cannot be \"7017\""),
        ("\"ms\": 40", "\"ms\": 0", "from 1 to 3600000 ms, not 0"),
        ("\"ms\": 40", "\"ms\": -1", "at line"),
        ("\"width\": 3", "\"width\": 30", "frame 1 do not match"),
        ("\"width\": 3", "\"width\": 4000000000", "past the limit of 512 x 256"),
    ];
    for (from, to, message) in cases {
        let error = read(&VERSION_1.replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let cases = [
        ("\"repeats\": 2", "\"repeats\": 0", "repeats may be from 1 to 1000, not 0"),
        ("\"speed\": 25", "\"speed\": 0", "speed may be from 1 to 100, not 0"),
        ("\"blink_ms\": 250", "\"blink_ms\": 0", "from 0.02 s to 10 s, not 0 s"),
        ("\"ms\": 300\n", "\"ms\": 0\n", "from 0.02 s to 10 s, not 0 s"),
        ("\"x\": 1,", "\"x\": 4000000000,", "past the limit of 512 x 256"),
        ("\"own\": 0", "\"own\": 1", "it has no font 1"),
        ("\"text\":", "\"movie\":", "either frames, a text, a level or a border"),
        ("\"one-bit\"", "\"cmyk\"", "unknown variant `cmyk`"),
        ("\"one-bit\"", "\"rgb\"", "frame 1 do not match"),
    ];
    for (from, to, message) in cases {
        let error = read(&VERSION_2.replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let cases = [
        ("\"decimals\": 1", "\"decimals\": 255", "decimals may be from 0 to 9, not 255"),
        ("\"countdown\"", "\"colour\"", "unknown variant `colour`"),
        ("\"program\"", "\"oracle\"", "there is no source \"oracle\"; expected one of program"),
    ];
    for (from, to, message) in cases {
        let error = read(&VERSION_3.replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    let whole = VERSION_1.trim_end();
    for (end, _) in whole.char_indices() {
        assert!(matches!(read(&whole[..end]), Err(FileError::Damaged(_))));
    }
}

//! Whatever users type, a file stays what it is.

use std::collections::BTreeSet;
use std::path::Path;

use super::tests::{exported, import};
use super::*;
use crate::device::testing::setup;
use crate::export::{Bitmap, FORMATS, Literals, PRESETS};
use crate::frame::Picture;
use crate::lettering::Fonts;
use crate::scene::{Content, Item, Scene, Style, Text};

const ONCE_MISTAKEN: [&str; 12] = [
    "transfers",
    "piskel",
    "meta",
    "$enddefinitions",
    "packet id",
    "progmem",
    "leds wide",
    "index bits",
    "30 seconds, 1, 0",
    "device=mr400",
    "// frame 1, 8 bits",
    r#""format": "ledwire","#,
];

/// The short strings in the readers' own source, so that whatever they come to look for is tried.
fn words_that_readers_know(folder: &Path, words: &mut BTreeSet<String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            words_that_readers_know(&path, words);
        } else if !path.to_string_lossy().ends_with("tests.rs") {
            let source = std::fs::read_to_string(path).unwrap();
            let strings = source.lines().flat_map(|line| line.split('"').skip(1).step_by(2));
            words.extend(strings.filter(|word| (1..20).contains(&word.len())).map(str::to_owned));
        }
    }
}

/// The words name all that can be named, and are a hidden text and its field's sample.
fn saying(words: &str, setup: &Setup) -> Document {
    let frame = |step: usize| Frame {
        name: (step == 1).then(|| words.into()),
        ..Frame::from(&Picture::from_fn(setup.extent(), |led, _| (led.x + led.y) % 3 == step))
    };
    let mut scene = Scene { name: words.to_owned(), ..Scene::of_frames(vec![frame(0), frame(1)]) };
    let style = Style::usual(setup.device.family);
    let field = Text::of_template("{line:text}", style.clone());
    for text in [Text::new(words, style), field] {
        scene.items.push(Item { hidden: true, ..Item::new(Content::Text(text)) });
    }
    let values = crate::scene::testing::sampled(&scene.items[2], words);
    Document { name: words.to_owned(), ..Document::with_values(setup.clone(), vec![scene], values) }
}

fn assert_opens(document: &Document) {
    let written = file::write(document);
    // As a program that sorts the keys, and writes one line, leaves it.
    let sorted = serde_json::from_str::<serde_json::Value>(&written).unwrap().to_string();
    for text in [written, sorted] {
        assert!(is_document(text.as_bytes()) && !is_capture(text.as_bytes()), "{text}");
        let opened = import(&document.setup, &text, &Options::default());
        assert_eq!(opened.map(|opened| opened.document).as_ref(), Ok(document));
    }
}

type Export = (Setup, &'static str, Option<Bitmap>);

fn exports() -> Vec<Export> {
    let mono = setup("max7219", "modules=1");
    let color = setup("ws2812", "width=4 height=3");
    let formats =
        FORMATS.iter().filter(|format| !["png", "gif", "document", "esphome"].contains(&format.id));
    let mut all: Vec<Export> = formats.map(|format| (mono.clone(), format.id, None)).collect();
    for preset in PRESETS.into_iter().filter(|preset| ["gfx", "palette"].contains(&preset.id)) {
        let setup = if preset.is_rgb() { &color } else { &mono };
        all.extend(["c", "rust", "micropython"].map(|id| (setup.clone(), id, Some(preset))));
    }
    all
}

/// All that the importer makes of an export.
#[derive(Debug, PartialEq)]
struct Verdict {
    is_document: bool,
    settings: Option<String>,
    read: std::result::Result<(Kind, Vec<Frame>, Vec<String>), String>,
}

fn reading(document: &Document, (setup, format, bitmap): &Export) -> Option<Verdict> {
    let bytes = exported(document, format, Literals::Hex, *bitmap)?;
    let settings = named_setup(&bytes).map(|named| named.settings_line());
    let read = import(setup, &bytes, &Options::default());
    let read = read.map(|read| (read.kind, read.document.frames(), read.warnings));
    Some(Verdict { is_document: is_document(&bytes), settings, read })
}

#[test]
fn no_words_change_what_a_document_or_an_export_is_taken_for() {
    let mut random = fastrand::Rng::with_seed(23);
    let exports = exports();
    let plainly: Vec<_> =
        exports.iter().map(|export| reading(&saying("Hello", &export.0), export)).collect();
    assert!(plainly.iter().flatten().filter(|verdict| verdict.read.is_ok()).count() >= 18);
    let check = |words: &str, index: usize| {
        let export = &exports[index];
        let read = reading(&saying(words, &export.0), export);
        assert_eq!(read, plainly[index], "{words:?} in {export:?}");
    };
    for words in ONCE_MISTAKEN.into_iter().chain([&*"long ".repeat(1000)]) {
        assert_opens(&saying(words, &exports[0].0));
        (0..exports.len()).for_each(|index| check(words, index));
    }
    let mut known = BTreeSet::new();
    words_that_readers_know(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/import"), &mut known);
    assert!(known.contains("piskel") && known.contains("$timescale"));
    for word in &known {
        let [glue, other] = [
            random.choice([" ", ", ", "\n", "\": \"", "\\"]).unwrap(),
            random.choice(&known).unwrap(),
        ];
        for words in [word.clone(), format!("{word}{glue}{other}")] {
            assert_opens(&saying(&words, &exports[0].0));
            check(&words, random.usize(..exports.len()));
        }
    }
}

#[test]
fn a_sample_in_a_drivers_example_changes_nothing() {
    let setup = setup("max7219", "modules=1");
    for words in ONCE_MISTAKEN.into_iter().chain(["\"\"\" */ {1, 2}", "ledwire-export-1 end"]) {
        let mut document = saying(words, &setup);
        document.scenes[0].items.drain(..2);
        document.scenes[0].items[0].hidden = false;
        document.letter(&Fonts::complete()).unwrap();
        let pictures = |document: &Document| {
            Vec::from_iter(document.frames().into_iter().map(|frame| frame.picture))
        };
        for format in ["arduino", "c-driver", "micropython-driver"] {
            let bytes = exported(&document, format, Literals::Hex, None).unwrap();
            let read = import(&setup, bytes, &Options::default()).unwrap();
            assert!(pictures(&read.document) == pictures(&document), "{words} in {format}");
        }
    }
}

#[test]
fn a_document_that_is_cut_off_anywhere_says_so() {
    let setup = setup("max7219", "modules=1");
    let whole = file::write(&saying("Привет", &setup));
    for length in 1..whole.trim_end().len() {
        let cut = &whole.as_bytes()[..length];
        let error = import(&setup, cut, &Options::default()).err().unwrap();
        assert!(is_document(cut) && error.contains("it is cut short"), "{length}: {error}");
    }
}

#[test]
fn bare_leds_that_spell_a_signature_are_leds() {
    let setup = setup("bitmap", "width=8 height=8");
    for bytes in [b"GIF89a\0\0", b"BM\0\0\0\0\0\0", b"%PDF-1.7"] {
        let files = [File::new("leds.bin", bytes.to_vec())];
        let read = read(&files, &setup, &Options::default(), &mut drop).unwrap();
        assert_eq!(read.document.frames()[0].picture.bytes(), bytes);
    }
}

#[test]
fn an_archive_is_known_by_the_whole_names_of_its_files() {
    let refusal = |name: &str, text: &str| {
        let archive = crate::export::zip(&[(name.to_owned(), text.to_owned())]);
        import(&setup("p10", ""), archive, &Options::default()).err().unwrap()
    };
    assert!(refusal("version/version.h", "xl/workbook.xml").contains("a ZIP archive"));
    assert!(refusal("xl/workbook.xml", "").contains("an Excel workbook"));
    assert!(refusal("version", "2").contains("sigrok session"));
}

//! The estimates of a sketch's memory, against avr-gcc.

use std::fs;

use fastrand::Rng;

use super::run_times::run;
use crate::controller;
use crate::device::testing::{many_setups, setup};
use crate::document::deciding::random_deciding_document;
use crate::document::testing::{instrument, pick, random_document, with_gauges};
use crate::document::{Compiler, Document};
use crate::export::{Fit, Output, Source, find};
use crate::scene::Effect;

const BOARDS: [(&str, &str); 3] =
    [("uno", "uno"), ("mega", "mega:cpu=atmega2560"), ("leonardo", "leonardo")];

/// Each feature's estimate has a margin, so it is the documents with few features that it may miss.
fn pared_down(mut document: Document, random: &mut Rng) -> Document {
    document.scenes.truncate(random.usize(1..3));
    let (most_items, is_plain) = (random.usize(1..4), random.bool());
    for scene in &mut document.scenes {
        scene.items.truncate(most_items);
        if is_plain {
            scene.transition.effect = Effect::Cut;
            scene.items.iter_mut().for_each(|item| item.blink_ms = None);
        }
    }
    document.declare_values();
    document
}

/// The estimate and the flash and RAM that the compiler reports, unless the board has no room.
fn measured(document: &Document, format: &str, board: &str) -> Option<(Fit, Vec<usize>)> {
    let reel = Compiler::default().compile(document).unwrap();
    let (format, source) = (find(format).unwrap(), Source::new(document, &reel));
    let fit = format.review(source).ok()?.filter(|fit| fit.has_room())?;
    let files = match (format.write)(source) {
        Output::Archive(files) => files,
        sketch => vec![("sketch.ino".to_owned(), sketch.into_preview().text())],
    };
    Some((fit, compiled(files, board)))
}

fn compiled(files: Vec<(String, String)>, board: &str) -> Vec<usize> {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let place =
            if path.ends_with(".ino") { "s/s.ino".to_owned() } else { format!("libraries/{path}") };
        let place = folder.path().join(place);
        fs::create_dir_all(place.parent().unwrap()).unwrap();
        fs::write(place, text).unwrap();
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/compile-sketch");
    let report =
        run(folder.path(), &format!("env FQBN=arduino:avr:{board} {script} s/s.ino s.bin"));
    let words: Vec<_> = report.split_whitespace().collect();
    let used = words.windows(2).filter(|pair| pair[0].starts_with("use"));
    used.map(|pair| pair[1].parse().unwrap()).collect()
}

#[test]
#[ignore = "needs the compilers"]
fn no_sketch_or_library_takes_more_memory_than_was_estimated() {
    let mut random = Rng::with_seed(46);
    let mut setups = many_setups(&mut random, 1);
    setups.retain(|setup| setup.has_pins() && setup.extent().width * setup.extent().height < 3000);
    let mut checked = 0;
    for setup in setups {
        let (board, name) = BOARDS[random.usize(..6).saturating_sub(3)];
        let setup = setup.on(controller::find(board).unwrap());
        let make = if checked % 3 == 2 { random_deciding_document } else { random_document };
        let document = pared_down(make(&setup, &mut random), &mut random);
        let format = if random.u8(..4) == 0 { "arduino-library" } else { "arduino" };
        let Some((fit, used)) = measured(&document, format, name) else { continue };
        let [flash, ram] = used[..] else { panic!("{used:?}") };
        assert!(flash <= fit.flash && ram + 60 <= fit.ram, "{used:?} for {fit:?} of {document:?}");
        checked += 1;
    }
    assert!(checked >= 30, "{checked}");
}

#[test]
#[ignore = "needs the compilers"]
fn no_instrument_takes_more_memory_than_was_estimated() {
    let sources = [
        "n=buttons",
        "n=program keep=on",
        "n=ds18b20",
        "n=tmp36",
        "now=ds3231",
        "now=ds1307 sda=A2 scl=A3",
        "now=clock-buttons",
        "t=stopwatch",
        "next-scene",
        "light",
    ];
    let mut random = Rng::with_seed(28);
    let mut signs = Vec::new();
    for (index, source) in sources.into_iter().enumerate() {
        let display = setup(["p10", "max7219", "ht16k33-8x8"][index % 3], "");
        let field = if source.starts_with("now") {
            "{now:h}"
        } else if source.starts_with("t=") {
            "{t:-m}"
        } else {
            "{n}"
        };
        signs.push(instrument(display.clone(), field, &[source]));
        let others = [pick(&mut random, &sources), pick(&mut random, &sources), source];
        signs.push(instrument(setup("p10", "panels=2x1"), "{n}{now:h}{t:-m}", &others));
        signs.push(with_gauges(Document::blank(display), index % 2 == 0, &mut random));
    }
    let mut checked = 0;
    for (sign, format) in signs.iter().zip(["arduino", "arduino-library"].into_iter().cycle()) {
        let Some((fit, used)) = measured(sign, format, "uno") else { continue };
        assert!(
            used[0] <= fit.flash && used[1] + 60 <= fit.ram,
            "{used:?} for {fit:?} of {sign:?}"
        );
        checked += 1;
    }
    assert!(checked >= 27, "{checked}");
}

#[test]
#[ignore = "needs the compilers"]
fn a_pharmacys_sketch_that_sets_its_clock_takes_under_12_kb() {
    let document = crate::document::starters::pharmacy();
    let reel = Compiler::default().compile(&document).unwrap();
    let sketch = find("arduino").unwrap().preview(Source::new(&document, &reel)).text();
    // With readings that the compiler cannot work out for itself.
    let sketch = sketch.replace("// pharmacyDisplay.setNow", "pharmacyDisplay.setNow");
    let sketch = sketch.replace("setTemp(23.5)", "setTemp(*(volatile float *)&EEDR)");
    let sketch = sketch
        .replace("(10, 30, 0)", "(EEDR, EEDR, EEDR)")
        .replace("(2027, 3, 5)", "(EEAR, EEDR, EEDR)");
    assert!(
        sketch.contains("\n  pharmacyDisplay.setNowDate(EEAR") && sketch.contains("volatile float")
    );
    let flash = compiled(vec![("sketch.ino".to_owned(), sketch)], "uno")[0];
    println!("the pharmacy's sketch takes {flash} bytes");
    assert!(flash < 12 * 1024, "{flash}");
}

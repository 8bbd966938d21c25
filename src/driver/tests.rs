use std::collections::BTreeSet;

use ledwire_runtime::Runtime;

use super::testing::take_step;
use super::*;
use crate::device::Family;
use crate::device::testing::{many_setups, random_picture, setup};
use crate::document::deciding::random_deciding_document;
use crate::document::testing::{composed, random_document, random_steps, with_gauges};
use crate::document::{Compiler, file};
use crate::frame::{Frame, Ink, Led, Picture};
use crate::lettering::{Fonts, Language};
use crate::scene::{Content, Item, Scene, Style, Text};
use crate::wire::joined;

fn digital_setups(random: &mut fastrand::Rng, variations: usize) -> Vec<Setup> {
    let mut setups = many_setups(random, variations);
    setups.retain(|setup| {
        setup.display.design().is_none() && setup.extent().width * setup.extent().height < 5000
    });
    setups
}

fn runtime(tables: &Tables) -> AnyRuntime<'_> {
    Runtime::new(&tables.header, &tables.body)
}

#[test]
fn the_run_time_gives_what_compose_gives_with_any_values() {
    let mut random = fastrand::Rng::with_seed(15);
    let mut unused = crate::document::testing::OF_EVERY_RUN_TIME;
    for (setup, number) in digital_setups(&mut random, 9).into_iter().zip(0..) {
        let mut document = random_document(&setup, &mut random);
        if number % 4 == 0 {
            document = with_gauges(document, false, &mut random);
        }
        let tables = Tables::new(&document).unwrap();
        let mut runtime = runtime(&tables);
        for step in random_steps(&document, &mut random) {
            let taken = take_step(&tables, &mut runtime, &step);
            assert!(
                taken.as_ref().is_none_or(|taken| *taken == step),
                "{taken:?} in {document:#?}"
            );
        }
        unused = unused.without(tables.features);
    }
    // The editor's tests compare those with the preview.
    for setup in digital_setups(&mut random, 1) {
        let document = random_deciding_document(&setup, &mut random);
        unused = unused
            .without(Tables::new(&with_gauges(document, true, &mut random)).unwrap().features);
    }
    assert_eq!(unused.iter().collect::<Vec<_>>(), []);
}

#[test]
fn a_first_render_weeks_after_0_gives_what_compose_gives() {
    let mut random = fastrand::Rng::with_seed(23);
    for setup in digital_setups(&mut random, 1) {
        let document = random_document(&setup, &mut random);
        let tables = Tables::new(&document).unwrap();
        let mut frame = vec![0; tables.frame_bytes];
        for held in [None, Some(document.scenes.len() - 1)] {
            let mut runtime = runtime(&tables);
            if let Some(scene) = held {
                runtime.hold(Some(scene as u16));
                runtime.render(0, &mut frame);
            }
            let now_ms = random.u32(1 << 30..);
            runtime.render(now_ms, &mut frame);
            assert_eq!(
                frame,
                composed(&document, held, now_ms.into()),
                "at {now_ms} ms in {document:?}"
            );
        }
    }
}

#[test]
fn it_waits_exactly_as_long_as_each_frame_of_the_reel_lasts() {
    let mut random = fastrand::Rng::with_seed(16);
    let setups = digital_setups(&mut random, 0);
    let plain = Vec::from_iter(setups.iter().map(|setup| random_document(setup, &mut random)));
    for document in plain
        .into_iter()
        .chain(setups.iter().map(|setup| random_deciding_document(setup, &mut random)))
    {
        // While the night is dark, the run time has nothing to wake for.
        if document.night.percent_now() == Some(0) {
            continue;
        }
        let tables = Tables::new(&document).unwrap();
        let reel = Compiler::default().compile(&document).unwrap();
        let frames = reel.program.frames.iter().map(|frame| (joined(&*frame.transfers), frame.ms));
        let replayed = replay(&tables.header, &tables.body, tables.frame_bytes).unwrap();
        assert_eq!(replayed, frames.collect::<Vec<_>>(), "{document:#?}");
    }
}

#[test]
fn each_brightness_gives_the_frame_of_that_setting() {
    let mut random = fastrand::Rng::with_seed(17);
    let mut checked = 0;
    for setup in digital_setups(&mut random, 1) {
        let picture = random_picture(&setup, &mut random);
        let tables = Tables::new(&Document::new(setup, vec![Frame::from(&picture)])).unwrap();
        let Some(range) = tables.brightness.clone() else { continue };
        let mut runtime = runtime(&tables);
        let mut frame = vec![0; tables.full_bytes];
        for value in range.clone() {
            runtime.set_brightness((value - range.start()) as u8, &mut frame);
            runtime.render(0, &mut frame);
            let set = |setup: Setup, key| setup.with(&[(key, &value.to_string())]).unwrap_or(setup);
            let dimmed =
                ["brightness", "brightness2"].into_iter().fold(tables.full_setup.clone(), set);
            assert_eq!(frame, joined(&dimmed.encode(&picture)), "{dimmed:?}");
            checked += 1;
        }
    }
    assert!(checked > 300, "{checked}");
}

#[test]
fn pixels_drawn_one_by_one_give_that_picture() {
    let mut random = fastrand::Rng::with_seed(18);
    for setup in digital_setups(&mut random, 2) {
        let tables = Tables::new(&Document::example(setup.clone()));
        let Some(tables) = tables.ok().filter(Tables::has_pixels) else { continue };
        let wanted = Frame::from(&random_picture(&setup, &mut random));
        let leds = Leds::new(&setup);
        let runtime = runtime(&tables);
        let mut frame = vec![0xA5; tables.full_bytes];
        runtime.clear(&mut frame);
        let (width, height) = tables.size();
        for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))) {
            if setup.extent().is_rgb() {
                for color in [u32::MAX, wanted.picture.ink(Led::at(x, y)).rgb888()] {
                    runtime.draw_color(&mut frame, x as i32, y as i32, color);
                }
                continue;
            }
            let row = y + usize::from(setup.display.font().is_some() && y >= 7);
            runtime.draw_pixel(&mut frame, x as i32, y as i32, 3);
            runtime.draw_pixel(&mut frame, x as i32, y as i32, leds.ink(&wanted, Led::at(x, row)));
        }
        for outside in [-1, i32::MIN, i32::MAX, 512] {
            runtime.draw_pixel(&mut frame, outside, 0, 3);
            runtime.draw_pixel(&mut frame, 0, outside, 3);
        }
        assert_eq!(frame, joined(&tables.full_setup.encode(wanted)), "{setup:?}");
    }
}

#[test]
fn a_scrolling_drawing_stores_each_column_once_and_a_background_once() {
    let mut random = fastrand::Rng::with_seed(19);
    let panel = setup("p10", "");
    let size = |picture: &dyn Fn(usize, Led) -> bool| {
        let frame =
            |step| Frame::from(&Picture::from_fn(panel.extent(), |led, _| picture(step, led)));
        Tables::new(&Document::new(panel.clone(), (0..200).map(frame).collect()))
            .unwrap()
            .body
            .len()
    };
    let noise: Vec<u16> = (0..232).map(|_| random.u16(..)).collect();
    let scrolling = size(&|step, led| noise[led.x + step] >> led.y & 1 == 1);
    let dot =
        size(&|step, led| noise[led.x] >> led.y & 1 == 1 || led == Led::at(step % 32, step % 16));
    // Whole frames would take 64 bytes each.
    assert!(scrolling < 200 * 14 && dot < 200 * 14, "{scrolling} and {dot}");
}

#[test]
fn few_colours_are_stored_as_indices() {
    let mut random = fastrand::Rng::with_seed(21);
    let matrix = setup("ws2812", "");
    let mut bytes_a_frame = |colors: usize| {
        let mut frame = |_| {
            Frame::from(&Picture::from_inks(matrix.extent(), |_| {
                Ink::of_hue(random.usize(..colors))
            }))
        };
        Tables::new(&Document::new(matrix.clone(), (0..100).map(&mut frame).collect()))
            .unwrap()
            .body
            .len()
            / 100
    };
    // 256 LEDs at 2, 4 and 8 bits, and at most 24.
    for (colors, bytes) in [(4, 64), (16, 128), (200, 256), (1500, 768)] {
        assert!((bytes..bytes + 30).contains(&bytes_a_frame(colors)), "{colors}");
    }
}

#[test]
fn damaged_tables_never_panic() {
    let mut random = fastrand::Rng::with_seed(20);
    for device in ["ht16k33-8x8", "mr400", "bcd7442", "apa102"] {
        let tables = Tables::new(&random_document(&setup(device, ""), &mut random)).unwrap();
        for _ in 0..300 {
            let mut bytes = [&tables.header[..], &tables.body].concat();
            for _ in 0..3 {
                let at = random.usize(header::DARK_BYTES..bytes.len());
                bytes[at] = random.choice([0, 1, 127, 128, 255]).unwrap();
            }
            let (header, body) = bytes.split_at(header::SIZE);
            let mut frame = vec![0; tables.frame_bytes];
            let wait_ms = Runtime::<4, 4>::new(header, body).render(random.u32(..3000), &mut frame);
            assert!(wait_ms > 0);
        }
    }
}

#[test]
fn damaged_tables_are_refused_or_play_without_a_panic() {
    let mut random = fastrand::Rng::with_seed(18);
    let mut refusals = BTreeSet::new();
    for setup in digital_setups(&mut random, 1) {
        let make = if random.bool() { random_document } else { random_deciding_document };
        let mut tables = Tables::new(&make(&setup, &mut random)).unwrap();
        let header = tables.header.clone();
        let body = tables.body.clone();
        for _ in 0..40 {
            tables.header.clone_from(&header);
            tables.body.clone_from(&body);
            for _ in 0..4 {
                let bytes =
                    if random.u8(..8) == 0 { &mut tables.header[..] } else { &mut tables.body };
                bytes[random.usize(..bytes.len())] = random.choice([0, 1, 127, 128, 255]).unwrap();
            }
            tables.set_checksum();
            match replay::check(&tables.header, &tables.body) {
                Ok(()) => {
                    _ = runtime(&tables)
                        .render(random.u32(..3000), &mut vec![0; tables.frame_bytes])
                }
                Err(why) => _ = refusals.insert(why.to_string()),
            }
        }
    }
    assert!(refusals.contains("these tables have a scene of more than 100 items"));
}

/// A sign with these words in one scene, and a text field in the next.
fn with_text_field(words: &str, style: Style, codes: &[&str]) -> Document {
    let texts = [Text::new(words, style.clone()), Text::of_template("{line:text}", style)];
    let scenes = texts.map(|text| Scene::new(vec![Item::new(Content::Text(text))]));
    let mut document = Document::of_scenes(setup("p10", "panels=4x1"), scenes.into());
    document.languages = codes.iter().map(|code| Language::with_code(code).unwrap()).collect();
    document.letter(&Fonts::complete()).unwrap();
    document
}

fn takes(document: &Document, value: &str) -> bool {
    let tables = Tables::new(document).unwrap();
    let shown = |value: &str| {
        let mut runtime = runtime(&tables);
        let mut frame = vec![0; tables.frame_bytes];
        runtime.hold(Some(1));
        runtime.set_text(0, value);
        runtime.render(0, &mut frame);
        frame
    };
    value.chars().all(|letter| shown(&letter.to_string()) != shown("?"))
}

#[test]
fn a_text_field_takes_the_letters_of_the_documents_languages() {
    let [fitted, usual] = [Style::fitted, Style::usual].map(|style| style(Family::Matrix));
    let german = with_text_field("Grüße", fitted.clone(), &[]);
    assert!(takes(&german, "äÄöÖÜ") && !takes(&german, "ł"));
    assert_eq!(file::read(&file::write(&german)).unwrap(), german);
    let named = with_text_field("Grüße", usual.clone(), &["pl", "cs"]);
    assert!(takes(&named, "łŻřŮ") && !takes(&named, "ö"));
    assert_eq!(file::read(&file::write(&named)).unwrap(), named);
    assert!(!takes(&with_text_field("Grüße", usual, &[]), "ö"));
    // Both would pass the limit.
    let crowded = with_text_field("Открыто Ναι", fitted, &[]);
    assert!(takes(&crowded, "Щя") && !takes(&crowded, "Ω"));
}

//! What must hold for every device in the catalog.

use std::fs;

use serde_json::Value;

use super::digits::{Digit, pattern};
use super::testing::{bit_transfer, hex_transfer, many_setups, random_picture, setup};
use super::{CATALOG, Setup};
use crate::frame::{Frame, Ink, Led, Picture};
use crate::wire::{Bits, Meaning, Note, Transfer};

/// A picture and the transfers that a real driver, or a data sheet, gives for it.
struct Recording {
    name: String,
    setup: Setup,
    frame: Frame,
    transfers: Vec<Transfer>,
    any_order: bool,
    /// Leading bytes that the source leaves open.
    open_bytes: usize,
}

fn recording(case: &Value) -> Recording {
    let settings = case["set"].as_object().unwrap().iter();
    let settings: Vec<_> =
        settings.map(|(key, value)| format!("{key}={value}").replace('"', "")).collect();
    // The recordings have no current limit.
    let setup = setup(case["device"].as_str().unwrap(), &settings.join(" ")).unshaded();
    let frame = match case["text"].as_str() {
        Some(text) => setup.display.font().unwrap().render(text).unwrap(),
        None => Frame::from(&Picture::from_art(
            &serde_json::from_value::<Vec<String>>(case["picture"].clone()).unwrap(),
        )),
    };
    let transfers = case["transfers"].as_array().unwrap().iter().map(|transfer| {
        let select = transfer["select"].as_u64().map(|select| select as u8);
        match transfer["bits"].as_str() {
            Some(bits) => Transfer { select, ..bit_transfer(bits) },
            None => hex_transfer(select, &transfer["hex"].as_str().unwrap().replace("??", "06")),
        }
    });
    Recording {
        name: format!("{setup:?}: {}", case["name"]),
        transfers: transfers.collect(),
        any_order: case["order"] == "any",
        open_bytes: case["transfers"][0].to_string().matches("??").count(),
        setup,
        frame,
    }
}

fn recordings() -> Vec<Recording> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/recordings");
    let mut recordings = Vec::new();
    for file in fs::read_dir(folder).unwrap() {
        let json: Value = serde_json::from_slice(&fs::read(file.unwrap().path()).unwrap()).unwrap();
        recordings.extend(json["cases"].as_array().unwrap().iter().map(recording));
    }
    assert!(recordings.len() >= 179);
    recordings
}

#[test]
fn encoders_send_the_recorded_transfers() {
    for Recording { name, setup, frame, mut transfers, any_order, open_bytes } in recordings() {
        let mut sent = setup.encode(frame);
        for list in [&mut sent, &mut transfers].into_iter().filter(|_| any_order) {
            list.sort_by_key(|transfer| (transfer.select, transfer.bits.hex()));
        }
        assert_eq!(sent.len(), transfers.len(), "{name}");
        for (sent, recorded) in sent.iter().zip(&transfers) {
            assert_eq!(sent.bits.len(), recorded.bits.len(), "{name}");
            assert_eq!(
                sent.bits.bytes()[open_bytes..],
                recorded.bits.bytes()[open_bytes..],
                "{name}"
            );
            assert!(recorded.select.is_none() || sent.select == recorded.select, "{name}");
        }
    }
}

#[test]
fn chip_models_show_the_recorded_pictures() {
    for Recording { name, setup, frame, transfers, .. } in recordings() {
        let shown = setup.simulate(&transfers);
        assert_eq!(
            shown.glow.picture().to_art(),
            frame.picture.cropped(setup.extent()).to_art(),
            "{name}"
        );
        assert_eq!(shown.warnings(), [""; 0], "{name}");
    }
}

#[test]
fn whatever_is_painted_is_shown_whichever_frame_came_before() {
    let mut random = fastrand::Rng::with_seed(2);
    for setup in many_setups(&mut random, 12) {
        let pictures = [(); 2].map(|()| random_picture(&setup, &mut random));
        let [before, after] = pictures.each_ref().map(|picture| setup.encode(picture));
        let shape = |transfers: &[Transfer]| -> Vec<_> {
            transfers.iter().map(|transfer| (transfer.select, transfer.bits.len())).collect()
        };
        assert_eq!(shape(&before), shape(&after), "{setup:?}");
        assert_eq!(setup.display.check(&Frame::from(&pictures[1])), Ok(()), "{setup:?}");
        let shown = setup.simulate(&[before, after].concat());
        assert_eq!(shown.warnings(), [""; 0], "{setup:?}");
        assert_eq!(
            shown.glow.picture(),
            with_empty_digits_padded(&setup, &pictures[1]),
            "{setup:?}"
        );
    }
}

/// The MR400 can be set to show a character where a digit is empty.
fn with_empty_digits_padded(setup: &Setup, picture: &Picture) -> Picture {
    let mut expected = picture.cropped(setup.extent());
    let settings = setup.settings.to_string();
    for (setting, segments) in [("blank=zero", "abcdef"), ("blank=underscore", "d")] {
        for digit in (0..4).map(Digit).filter(|_| settings.contains(setting)) {
            if digit.pattern(picture) == 0 {
                digit.draw(&mut expected, pattern(segments));
            }
        }
    }
    expected
}

#[test]
fn every_example_moves_and_can_be_shown() {
    for setup in many_setups(&mut fastrand::Rng::with_seed(3), 4) {
        let frames = setup.display.example();
        assert_ne!(frames[0].picture, frames[1].picture, "{setup:?}");
        for frame in frames {
            assert_eq!(setup.display.check(&frame), Ok(()), "{setup:?}");
            assert!(!frame.picture.overhangs(setup.extent()), "{setup:?}");
            assert!(setup.show(&frame).glow.load() > 0.0, "{setup:?}");
        }
    }
}

/// The LEDs that change when one bit of a frame is flipped.
fn changed_by_flipping(setup: &Setup, frame: &[Transfer], transfer: usize, bit: usize) -> Vec<Led> {
    let mut flipped = frame.to_vec();
    flipped[transfer].bits = Bits::new(setup.display.bus().order());
    for (index, level) in frame[transfer].bits.iter().enumerate() {
        flipped[transfer].bits.push(level != (index == bit));
    }
    let [before, after] = [frame, &flipped].map(|transfers| setup.simulate(transfers).glow);
    setup.extent().leds().filter(|&led| before.duty(led) != after.duty(led)).collect()
}

#[test]
fn flipping_the_bit_of_an_led_flips_that_led_alone() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut setups = many_setups(&mut random, 2);
    // A segment made of strip has several LEDs.
    let is_strip = |setup: &Setup| setup.extent().is_rgb() || setup.device.id == "ws2812-7seg";
    setups.retain(|setup| setup.display.lights_leds_singly() && !is_strip(setup));
    for setup in setups {
        let layout = setup.frame_layout();
        let mut notes = layout.notes.unwrap();
        notes.retain(|note| matches!(note.meaning, Meaning::Led(_)));
        for note in (0..10).map(|_| random.choice(&notes).unwrap()) {
            // A DS164 that is sent its levels gets the picture twice, and the second counts.
            let is_same = |other: &&Note| other.meaning == note.meaning && other.bits == note.bits;
            let note = notes.iter().rfind(is_same).unwrap();
            let changed =
                changed_by_flipping(&setup, &layout.transfers, note.transfer, note.bits.start);
            let changed: Vec<_> = changed.into_iter().map(Meaning::Led).collect();
            assert_eq!(
                (note.bits.len(), &changed[..]),
                (1, std::slice::from_ref(&note.meaning)),
                "{setup:?}"
            );
        }
    }
}

/// Behind a decoder or a font, several bits decide an LED together.
#[test]
fn lighting_a_decoded_led_changes_only_the_bits_that_are_noted_for_it() {
    let decoding = CATALOG.iter().map(|device| Setup::new(device));
    let decoding: Vec<_> = decoding.filter(|setup| !setup.display.lights_leds_singly()).collect();
    assert_eq!(decoding.len(), 8);
    for setup in decoding {
        let dark = setup.frame_layout();
        for led in setup.display.face().each_led() {
            let mut picture = Picture::dark(setup.extent());
            setup.display.paint(&mut picture, led, Ink::FIRST);
            assert!(setup.show(&picture).glow.duty(led)[0] > 0, "{setup:?} {led:?}");
            let notes = dark.notes.as_ref().unwrap();
            let note = notes.iter().find(|note| note.meaning == Meaning::Led(led)).unwrap();
            let mut changed = 0;
            for (index, (lit, dark)) in
                setup.encode(&picture).iter().zip(&dark.transfers).enumerate()
            {
                let levels = lit.bits.iter().zip(dark.bits.iter()).enumerate();
                for (bit, _) in levels.filter(|(_, (lit, dark))| lit != dark) {
                    assert!(
                        index == note.transfer && note.bits.contains(&bit),
                        "{setup:?} {led:?}"
                    );
                    changed += 1;
                }
            }
            assert!(changed > 0, "{setup:?} {led:?}");
        }
    }
}

#[test]
fn chip_models_survive_noise() {
    let mut random = fastrand::Rng::with_seed(5);
    for setup in CATALOG.iter().map(|device| Setup::new(device)) {
        let noise: Vec<Transfer> = (0..500)
            .map(|_| {
                let length = *random.choice(&[0, 1, 4, 8, 12, 36, 136, 500]).unwrap();
                let bits: String = (0..length).map(|_| random.digit(2)).collect();
                Transfer { select: random.bool().then(|| random.u8(..6)), ..bit_transfer(&bits) }
            })
            .collect();
        let shown = setup.simulate(&noise);
        assert_eq!(shown.glow.extent(), setup.extent());
        assert!(!shown.flaws.is_empty(), "{setup:?}");
        let first = setup.start_up().len();
        for (transfer, flaw) in shown.flaws {
            let sent = noise[transfer - first].bits.len();
            if let super::At::Bits(range) = &flaw.at {
                assert!(range.start < range.end && range.end <= sent, "{setup:?}: {flaw:?}");
            }
        }
    }
}

#[test]
fn any_colour_is_shown_as_it_is_drawn_where_nothing_shades_it() {
    let mut random = fastrand::Rng::with_seed(17);
    for setup in many_setups(&mut random, 12).into_iter().filter(|setup| setup.extent().is_rgb()) {
        let picture =
            Picture::from_inks(setup.extent(), |_| super::testing::random_color(&mut random));
        assert_eq!(setup.show(&picture).glow.picture(), picture, "{setup:?}");
        assert_eq!(setup.annotate(Some(&Frame::from(&picture))).transfers, setup.encode(&picture));
    }
}

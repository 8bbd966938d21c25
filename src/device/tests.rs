//! What must hold for every device in the catalog.

use std::fs;

use serde_json::Value;

use super::testing::{bit_transfer, hex_transfer, many_setups, random_picture, setup};
use super::{CATALOG, Setup};
use crate::frame::{Frame, Picture};
use crate::wire::{Bits, Meaning, Transfer};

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
    let setup = setup(case["device"].as_str().unwrap(), &settings.join(" "));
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
    assert!(recordings.len() >= 164);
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
        assert_eq!(shown.warnings, [""; 0], "{name}");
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
        assert_eq!(shown.warnings, [""; 0], "{setup:?}");
        // Padding empty digits with a visible character is the point of these settings.
        if !["blank=zero", "blank=underscore"]
            .iter()
            .any(|blank| setup.settings.to_string().contains(blank))
        {
            assert_eq!(shown.glow.picture(), pictures[1].cropped(setup.extent()), "{setup:?}");
        }
    }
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

#[test]
fn flipping_an_annotated_bit_flips_the_led_that_it_names() {
    let mut random = fastrand::Rng::with_seed(4);
    for setup in many_setups(&mut random, 2) {
        let out = setup.frame_layout();
        let notes = out.notes.unwrap();
        for note in (0..20).map(|_| random.choice(&notes).unwrap()) {
            let (Meaning::Led(led), 1) = (&note.meaning, note.bits.len()) else { continue };
            let mut transfers = out.transfers.clone();
            let bits = transfers[note.transfer].bits.iter().enumerate();
            let flipped: String = bits
                .map(|(index, bit)| if bit != note.bits.contains(&index) { '1' } else { '0' })
                .collect();
            transfers[note.transfer].bits = Bits::parse(setup.display.bus().order(), &flipped);
            let glow = setup.simulate(&transfers).glow;
            let lit: Vec<_> =
                setup.extent().leds().filter(|&led| glow.duty(led) != [0, 0]).collect();
            assert_eq!(lit, [*led], "{setup:?}");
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
        assert!(!shown.warnings.is_empty(), "{setup:?}");
    }
}

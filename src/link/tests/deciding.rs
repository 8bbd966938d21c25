//! Saved playlists that know the date, and decide what to show.

use super::rig::Rig;
use super::saving::{boards_with_a_store, finish, greet, rig_for, save, write_until};
use crate::device::testing::setup;
use crate::document::starters::pharmacy;
use crate::document::{Document, file};
use crate::field::Value;
use crate::frame::Picture;
use crate::link::{Errand, Progress, SavedPlaylist};

/// Gives the board the document's samples, and leaves it alone.
pub fn send_samples(rig: &mut Rig, sign: &Document) {
    let mut session = greet(rig);
    let given =
        Vec::from_iter(sign.fields().into_iter().map(|(field, value)| (field, Some(value))));
    let errand = Errand::play(&given, session.bridge().unwrap()).0;
    assert_eq!(finish(rig, &mut session, errand), Progress::Done);
}

/// Each picture that shows in so long.
pub fn seen(rig: &mut Rig, ms: u32) -> Vec<Picture> {
    rig.run_alone(50);
    let before = rig.shown.len() - 1;
    (0..ms / 50).for_each(|_| rig.run_alone(49));
    let mut seen = rig.shown[before..].to_vec();
    seen.dedup();
    seen
}

fn picture(sign: &Document, scene: usize) -> Picture {
    sign.scenes[scene].compose(&sign.setup, 0).picture.cropped(sign.setup.extent())
}

#[test]
#[ignore = "needs the emulator"]
fn a_pharmacy_opens_closes_and_dims_on_time_and_claims_neither_after_a_power_cut() {
    for controller in boards_with_a_store() {
        let mut sign = pharmacy();
        sign.setup = sign.setup.on(controller);
        sign.scenes.iter_mut().for_each(|scene| scene.length_ms = Some(250));
        println!(
            "the pharmacy's playlist takes {} bytes",
            SavedPlaylist::new(&sign).unwrap().bytes.len()
        );
        let mut rig = rig_for(&sign);
        save(&mut rig, &sign);
        let shows = |rig: &mut Rig, sign: &Document, ms, expected: [bool; 5]| {
            let seen = seen(rig, ms);
            assert_eq!(
                [0, 1, 2, 3, 4].map(|scene| seen.contains(&picture(sign, scene))),
                expected,
                "{}",
                controller.id
            );
        };
        rig.run_alone(200);
        sign.set_samples(&[("now".to_owned(), Value::Unknown)]);
        shows(&mut rig, &sign, 1000, [false, false, true, true, true]);

        // Summer time begins, which ends Saturday's hours.
        sign.set_sample("now", "2027-03-28T01:59:58").unwrap();
        send_samples(&mut rig, &sign);
        shows(&mut rig, &sign, 1300, [true, false, true, true, true]);
        rig.run_alone(700);
        rig.ask("measure", ());
        sign.set_sample("now", "2027-03-28T03:00").unwrap();
        shows(&mut rig, &sign, 1100, [false, true, true, true, true]);
        let duty = rig.ask("measure", ())["duty"].as_f64().unwrap();
        assert!((duty - 0.25).abs() < 0.03, "{duty}");

        rig.cut_power();
        rig.run_alone(200);
        sign.set_samples(&[("now".to_owned(), Value::Unknown)]);
        shows(&mut rig, &sign, 1000, [false, false, true, true, true]);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn each_of_an_unos_editions_plays_its_kind_of_display() {
    for (id, settings) in [("max7219", "modules=8"), ("ws2812", "")] {
        let mut sign = pharmacy();
        sign.scenes.truncate(3);
        sign.scenes.iter_mut().for_each(|scene| scene.length_ms = Some(300));
        sign.scenes[2].items[0].text_mut().unwrap().set_words("{now:d}");
        sign.change_setup(setup(id, settings));
        sign.scenes[1].items[0].text_mut().unwrap().set_words("X");
        sign.letter(&Default::default()).unwrap();
        sign.set_sample("now", "2027-03-05T23:00").unwrap();
        let mut rig = rig_for(&sign);
        save(&mut rig, &sign);
        send_samples(&mut rig, &sign);
        rig.run_alone(400);
        rig.transfers.clear();
        rig.run_alone(700);
        let carried = Vec::from_iter(rig.transfers.iter().map(|timed| timed.transfer.clone()));
        for scene in [1, 2] {
            let frame = sign.playlist().setup_of(scene).encode(&picture(&sign, scene));
            assert!(
                carried.windows(frame.len()).any(|window| window == frame),
                "scene {scene} on {id}"
            );
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_stored_playlist_with_conditions_plays_and_a_scene_cuts_in() {
    let stored =
        file::read(include_str!("../../../tests/fixtures/documents/version-4.ledwire.json"))
            .unwrap();
    for controller in boards_with_a_store() {
        let mut sign = Document { setup: stored.setup.on(controller), ..stored.clone() };
        let path = format!(
            "{}/tests/fixtures/playlists/version-2-conditions-{}.bin",
            env!("CARGO_MANIFEST_DIR"),
            controller.id
        );
        let mut rig = rig_for(&sign);
        write_until(&mut rig, &std::fs::read(path).unwrap(), 101);
        rig.cut_power();
        send_samples(&mut rig, &sign);
        let shown = seen(&mut rig, 2200);
        assert_eq!(
            [0, 1, 2, 3].map(|scene| shown.contains(&picture(&sign, scene))),
            [true, false, true, false]
        );

        sign.set_sample("n", "7").unwrap();
        send_samples(&mut rig, &sign);
        assert_eq!(seen(&mut rig, 1700), [picture(&sign, 3)]);
        assert_ne!(seen(&mut rig, 400).last(), Some(&picture(&sign, 3)));
    }
}

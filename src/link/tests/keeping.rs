//! Values that are kept through a power cut.

use serde_json::json;

use super::instrument::{Instrument, WAYS, Way};
use super::saving::{boards_with_a_store, rig_for, save, write_until};
use crate::device::testing::setup;
use crate::document::testing::instrument;
use crate::document::{Document, file};

fn counter() -> Document {
    instrument(setup("max7219-7seg", ""), "{n}", &["n=buttons high=9999 keep=on"])
}

#[test]
#[ignore = "needs the emulator"]
fn a_cut_at_any_time_in_a_write_gives_the_old_count_or_the_new() {
    for way in WAYS {
        let mut own = Instrument::new(&counter(), way);
        let (mut count, mut lost) = (0, 0);
        own.shows_within(300, "n", "0");
        // That is more than a bank of the EEPROM holds.
        for turn in 0..120 {
            own.rig.run_alone(450);
            own.tell("n.up", "press", json!([30]));
            own.rig.run_alone(8 + turn * 7 % 150);
            own.rig.cut_power();
            own.rig.run_alone(200);
            let shown = own.rig.shown.last().cloned();
            let [old, new] = [count, count + 1]
                .map(|own_count| Some(own.picture_with("n", &own_count.to_string())));
            assert!(shown == old || shown == new, "{way:?} after {count}: {shown:?}");
            *if shown == new { &mut count } else { &mut lost } += 1;
        }
        assert!(count > 57 && lost > 2, "{way:?}: {count} kept and {lost} lost");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_thousand_changes_a_day_leave_an_eeprom_ten_years() {
    const CHANGES: u32 = 230;
    let mut own = Instrument::new(&counter(), Way::Sketch);
    own.shows_within(300, "n", "0");
    own.tell("n.up", "press", json!([300, CHANGES]));
    own.rig.run_alone(600 * CHANGES + 600);
    let wear: Vec<u32> = serde_json::from_value(own.rig.ask("wear", ())).unwrap();
    let most = *wear.iter().max().unwrap();
    // An ATmega328P's data sheet gives 100,000 cycles.
    assert!(most > 0 && most * (1000 * 3653 / CHANGES) < 100_000, "{most}");
    own.rig.cut_power();
    own.shows_within(300, "n", &CHANGES.to_string());
}

#[test]
#[ignore = "needs the emulator"]
fn a_text_is_kept_and_another_sign_does_not_take_it_up() {
    let mut sign =
        instrument(setup("max7219", "modules=4"), "{line:text}", &["line=program keep=on"]);
    sign.set_sample("line", "Hi").unwrap();
    for way in [Way::SavedOnUno, Way::SavedOnPico] {
        let mut own = Instrument::new(&sign, way);
        let first = own.sign.clone();
        own.shows_within(400, "line", "Hi");
        own.is_given("line", "No 7");
        own.rig.run_alone(700);
        // Saving the same sign again loses nothing.
        save(&mut own.rig, &first);
        let sample = own.picture_with("line", "Hi");
        assert!(!own.shows_within(400, "line", "No 7").contains(&sample));

        own.sign.set_sample("line", "Yo").unwrap();
        save(&mut own.rig, &own.sign);
        own.shows_within(400, "line", "Yo");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_stored_playlist_reads_its_parts_and_takes_up_the_count_that_was_stored() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    let stored =
        file::read(include_str!("../../../tests/fixtures/documents/version-4-parts.ledwire.json"))
            .unwrap();
    for (controller, way) in
        boards_with_a_store().into_iter().zip([Way::SavedOnUno, Way::SavedOnPico])
    {
        let sign = Document { setup: stored.setup.on(controller), ..stored.clone() };
        let mut rig = rig_for(&sign);
        let fixture = |name| {
            std::fs::read(format!("{folder}/playlists/{name}-{}.bin", controller.id)).unwrap()
        };
        write_until(&mut rig, &fixture("version-2-parts"), 101);
        rig.ask("keep", fixture("kept-1"));
        rig.cut_power();
        let mut own = Instrument::wired(rig, &sign, way);
        own.picture_with("t", "20");
        own.shows_within(1500, "n", "3");
    }
}

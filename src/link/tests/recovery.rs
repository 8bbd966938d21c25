//! A display whose supply comes late or dips gets its frame back, and one that kept it never flickers.

use std::process::{Command, Stdio};

use serde_json::Value;

use super::rig::{
    Nobody, Rig, Timed, boards, compile_source, description, exported, target, timed,
};
use crate::controller::{Controller, UNO};
use crate::device::testing::{random_picture, setup};
use crate::device::{Glow, Setup};
use crate::document::Document;
use crate::frame::{Frame, Picture};

const RECOVERY_MS: f64 = 2000.0;
/// An ICM7218A is dark whenever it is written to. This is a quarter of one turn of its multiplexer.
const UNSEEN_GAP_MS: f64 = 1.0;
const WATCH_MS: usize = 3400;

/// A display for each chip, with settings that its power-on state lacks.
fn displays() -> Vec<(Setup, Picture)> {
    let mut random = fastrand::Rng::with_seed(40);
    let setups = [
        setup("max7219", "modules=4 brightness=3 rotation=180"),
        setup("max7219-7seg", ""),
        setup("sure2416", "boards=2 brightness=5 blink=on"),
        setup("sure3216", ""),
        setup("ht16k33-8x8", "brightness=4 blink=1hz"),
        setup("ds164", "modules=2 brightness=2 brightness2=4"),
        setup("tm1637", "brightness=2"),
        setup("icm7218a", ""),
        setup("mr400", ""),
        setup("mm5450", ""),
    ];
    let with_picture = |setup: Setup| {
        let picture = random_picture(&setup, &mut random);
        (setup, picture)
    };
    setups.map(with_picture).into()
}

/// What a chip model that is powered on just before these transfers shows after each.
fn glows<'a>(setup: &Setup, transfers: &'a [Timed]) -> impl Iterator<Item = (f64, Glow)> + 'a {
    let mut chip = setup.display.power_on();
    transfers.iter().map(move |Timed { ms, transfer }| {
        chip.receive(transfer, &mut Vec::new());
        (*ms, chip.glow())
    })
}

fn assert_steady(setup: &Setup, transfers: &[Timed], wanted: &Glow) {
    let mut dark_since_ms = None;
    for (ms, glow) in glows(setup, transfers).skip_while(|(_, glow)| glow != wanted) {
        let gap_ms = ms - dark_since_ms.unwrap_or(ms);
        assert!(gap_ms < UNSEEN_GAP_MS, "{setup:?} is dark for {gap_ms} ms at {ms} ms");
        if glow == *wanted {
            dark_since_ms = None;
        } else {
            let is_being_written = setup.device.id == "icm7218a" && glow.picture().is_dark();
            assert!(is_being_written, "{setup:?} flickers at {ms} ms");
            dark_since_ms.get_or_insert(ms);
        }
    }
}

/// Cycles the model's power after each transfer of the first `span_ms`, in turn.
fn assert_recovers(setup: &Setup, picture: &Picture, transfers: &[Timed], span_ms: f64) {
    let wanted = setup.show(picture).glow;
    assert!(!wanted.picture().is_dark() && !transfers.is_empty(), "{setup:?}");
    assert_steady(setup, transfers, &wanted);
    let end_ms = transfers[0].ms + span_ms;
    for (index, cut) in transfers.iter().enumerate().take_while(|(_, cut)| cut.ms < end_ms) {
        let rest = &transfers[index + 1..];
        let restored = glows(setup, rest).position(|(_, glow)| glow == wanted);
        let in_time = restored.filter(|&index| rest[index].ms - cut.ms < RECOVERY_MS);
        let restored = in_time.unwrap_or_else(|| panic!("{setup:?} is lost at {} ms", cut.ms));
        for (ms, glow) in glows(setup, &rest[..restored]) {
            let duties = glow.duties().as_flattened().iter().zip(wanted.duties().as_flattened());
            let strays = duties.filter(|&(&shown, &wanted)| shown > 0 && wanted == 0).count();
            assert_eq!(strays, 0, "{setup:?} lights LEDs that are not in the frame at {ms} ms");
        }
    }
}

fn watch_link(firmware: &str, controller: &'static Controller, host_stays: bool) {
    for (setup, picture) in displays() {
        let setup = setup.on(controller);
        let (mut rig, mut session) = Rig::live(firmware, &setup, 115_200);
        rig.show(&mut session, &picture);
        if host_stays {
            rig.run(&mut session, WATCH_MS);
        } else {
            rig.run_alone(WATCH_MS as u32);
        }
        assert_recovers(&setup, &picture, &rig.transfers, 1300.0);
        assert_eq!(session.counters.retries, 0, "{setup:?}");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn every_chip_recovers_on_the_bridge() {
    watch_link("bridge", &UNO, true);
}

#[test]
#[ignore = "needs the emulator"]
fn every_chip_recovers_when_the_host_has_gone() {
    watch_link("bridge", &UNO, false);
    watch_link("bridge", boards()[2], false);
}

#[test]
#[ignore = "needs the emulator"]
fn every_chip_recovers_on_the_first_released_bridge() {
    watch_link("released", &UNO, true);
}

#[test]
#[ignore = "needs the emulator"]
fn a_chip_recovers_while_frames_stream() {
    let setup = setup("max7219", "modules=1");
    let mut random = fastrand::Rng::with_seed(41);
    let (mut rig, mut session) = Rig::live("bridge", &setup, 115_200);
    rig.show(&mut session, &random_picture(&setup, &mut random));
    rig.cycle_display_power();
    for _ in 0..60 {
        session.set_target(target(&setup, &random_picture(&setup, &mut random)));
        rig.run(&mut session, 30);
    }
    assert!(!rig.glow().picture().is_dark());
}

/// An animation whose frames are all the same picture.
fn export(format: &str, setup: &Setup, picture: &Picture, durations_ms: &[u32]) -> String {
    let frames = durations_ms.iter().map(|&ms| Frame::new(picture.clone(), ms)).collect();
    exported(format, &Document::new(setup.clone(), frames))
}

#[test]
#[ignore = "needs the emulator"]
fn every_chip_recovers_in_a_sketch() {
    let still = displays().into_iter().map(|display| (display, 60_000));
    let moving = displays().into_iter().take(1).map(|display| (display, 200));
    for ((setup, picture), ms) in still.chain(moving) {
        let image = compile_source(&export("arduino", &setup, &picture, &[ms]));
        let mut rig = Rig::new(image.to_str().unwrap(), &setup, 115_200);
        rig.run(&mut Nobody, WATCH_MS);
        assert_recovers(&setup, &picture, &rig.transfers, 1300.0);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn every_chip_recovers_in_a_rust_player() {
    let still = displays().into_iter().map(|display| (display, vec![300, 300, 6000]));
    // On this bus a frame takes far longer to send than it is meant to last.
    let slow = displays().into_iter().filter(|(setup, _)| setup.device.id == "ds164");
    let cases: Vec<_> = still.chain(slow.map(|display| (display, vec![1; 300]))).collect();
    let players = cases.iter().map(|((setup, picture), durations_ms)| {
        let mut player = description(setup);
        player["source"] = export("rust-hal", setup, picture, durations_ms).into();
        player
    });
    let input = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&input, players.collect::<Value>().to_string()).unwrap();
    let output = Command::new("node")
        .arg("tests/emulator/remote-players.js")
        .stdin(input.reopen().unwrap())
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    let played: Vec<Vec<Value>> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(played.len(), cases.len());
    for (((setup, picture), _), transfers) in cases.iter().zip(played) {
        let transfers: Vec<_> = transfers.iter().map(|transfer| timed(setup, transfer)).collect();
        assert_recovers(setup, picture, &transfers, 3000.0);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn brightness_and_blink_change_without_touching_the_picture() {
    let changes = [
        ("max7219", "brightness=1"),
        ("ht16k33-8x8", "brightness=1 blink=2hz"),
        ("sure3208", "brightness=1 blink=on"),
        ("ds164", "brightness=1 brightness2=2"),
    ];
    for firmware in ["bridge", "released"] {
        for (id, settings) in changes {
            // A Sure board takes no blink command until it is asked to.
            let before = setup(id, if id == "sure3208" { "blink-commands=on" } else { "" });
            let after = setup(id, settings);
            let picture = random_picture(&before, &mut fastrand::Rng::with_seed(42));
            let (mut rig, mut session) = Rig::live(firmware, &before, 115_200);
            rig.show(&mut session, &picture);
            let shown_from = rig.transfers.len();
            for setup in [&after, &before] {
                session.set_target(target(setup, &picture));
                let wanted = setup.show(&picture).glow;
                rig.run_until(&mut session, 100.0, |rig, _| rig.glow() == wanted);
            }
            for (ms, glow) in glows(&before, &rig.transfers).skip(shown_from) {
                assert_eq!(glow.picture(), picture, "{id} on the {firmware} firmware at {ms} ms");
            }
        }
    }
}

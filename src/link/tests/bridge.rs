use std::path::Path;

use serde_json::json;

use super::rig::{BRIDGE_SKETCH, Nobody, Rig, boards, compile, target};
use super::saving::firmware_for;
use crate::controller::{Controller, UNO};
use crate::device::testing::{exact, random_picture, setup};
use crate::device::{CATALOG, Setup};
use crate::document::Document;
use crate::frame::{Led, Picture};
use crate::link::{BAUD_RATES, LinkError, Session, State};
use crate::wire::Bus;

const CONFIGURE: u8 = 2;

fn try_every_device(firmware: &str, controller: &'static Controller, baud: u32) {
    let mut random = fastrand::Rng::with_seed(10);
    let larger = [
        ("p10", "panels=5x2 oe=active-low"),
        ("hub08", "panel=64x32 colors=2"),
        ("hc595-7seg-mux", "digits=8"),
        ("ht16k33-14seg", "modules=3"),
        ("hub75", "panel=80x40 multiplexing=22 depth=8 gamma=off"),
        ("sure3208", "boards=4"),
        ("ds164", "modules=8"),
        ("mr400", "bus=i2c"),
        ("sure3216", "boards=4"),
        ("max7219", "modules=8 rows=4"),
    ];
    let setups = CATALOG
        .iter()
        .map(|device| exact(Setup::new(device)))
        .chain(larger.map(|(id, settings)| setup(id, settings)));
    for setup in setups.filter(Setup::has_pins).map(|setup| setup.on(controller)) {
        // Without the fast paths an Uno is too slow to scan ten panels and listen too.
        if !["bridge", "released"].contains(&firmware) && setup.extent().width > 128 {
            continue;
        }
        let is_pulsed = matches!(setup.display.bus(), Bus::Pulsed(_));
        let is_rows = matches!(setup.display.bus(), Bus::Hub12(bus) if !bus.is_plain());
        if setup.checked_pins().is_err() || ((is_pulsed || is_rows) && firmware != "bridge") {
            continue;
        }
        let edition = firmware_for(&Document::example(setup.clone()));
        let firmware = if is_rows && controller == &UNO { &edition } else { firmware };
        let (mut rig, mut session) = Rig::live(firmware, &setup, baud);
        for _ in 0..3 {
            let picture = std::iter::repeat_with(|| random_picture(&setup, &mut random))
                .find(|picture| picture.bytes().iter().any(|&byte| byte != 0));
            rig.show(&mut session, &picture.unwrap());
        }
        assert_eq!(session.counters.retries, 0, "{setup:?} on the {firmware} firmware");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn every_device_shows_what_is_sent() {
    for controller in boards() {
        try_every_device("bridge", controller, 250_000);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn every_device_shows_what_is_sent_through_the_first_released_bridge() {
    try_every_device("released", &UNO, 115_200);
}

#[test]
#[ignore = "needs the emulator"]
fn every_device_shows_what_is_sent_without_the_avr_fast_paths() {
    let sketch = Path::new(BRIDGE_SKETCH);
    let image = compile(sketch, &["-DLEDWIRE_PORTABLE"]);
    try_every_device(image.to_str().unwrap(), &UNO, 115_200);
}

#[test]
#[ignore = "needs the emulator"]
fn one_changed_led_costs_one_byte_of_data() {
    let setup = setup("p10", "panels=4x2");
    let (mut rig, mut session) = Rig::live("bridge", &setup, 115_200);
    let mut picture = Picture::dark(setup.extent());
    rig.show(&mut session, &picture);
    let before = session.counters.bytes;
    picture.set(Led::at(70, 20), 0, true);
    rig.show(&mut session, &picture);
    // A WRITE and a SHOW, of 10 bytes each without the data.
    assert_eq!(session.counters.bytes - before, 21);
}

#[test]
#[ignore = "needs the emulator"]
fn on_a_slow_bus_the_newest_frame_wins() {
    let setup = setup("ds164", "modules=4");
    let mut random = fastrand::Rng::with_seed(11);
    let (mut rig, mut session) = Rig::live("bridge", &setup, 115_200);
    for _ in 0..500 {
        session.set_target(target(&setup, &random_picture(&setup, &mut random)));
        rig.run(&mut session, 2);
    }
    // A frame takes about 40 ms on this bus; two, and a refresh, may be ahead of the newest.
    assert!(rig.show(&mut session, &random_picture(&setup, &mut random)) < 190.0);
    assert!(
        session.counters.frames < 40 && session.counters.retries == 0,
        "{:?}",
        session.counters
    );
}

/// Streams frames while `faults` things go wrong, and checks all that the display ever showed.
fn survive(setup: &Setup, baud: u32, faults: usize, resets_too: bool) {
    let mut random = fastrand::Rng::with_seed(baud.into());
    let (mut rig, mut session) = Rig::live("bridge", setup, baud);
    let mut sent = vec![Picture::dark(setup.extent())];
    let mut left = faults;
    while left > 0 {
        if random.u8(..12) == 0 {
            // Whole new pictures, and small changes that rely on what the bridge already holds.
            let mut picture = if random.bool() {
                random_picture(setup, &mut random)
            } else {
                sent[sent.len() - 1].clone()
            };
            picture.set(Led::at(random.usize(..32), random.usize(..8)), 0, random.bool());
            session.set_target(target(setup, &picture));
            sent.push(picture);
        }
        let mut interruption = None;
        rig.step_through(&mut session, |bytes| {
            if bytes.is_empty() || left == 0 || random.u8(..6) != 0 {
                return;
            }
            left -= 1;
            let at = random.usize(..bytes.len());
            match random.u8(..if resets_too { 32 } else { 30 }) {
                0..10 => drop(bytes.drain(at..bytes.len().min(at + random.usize(1..4)))),
                10..20 => bytes[at] ^= 1 << random.u8(..8),
                20..30 => bytes.insert(at, if random.bool() { 0 } else { random.u8(..) }),
                30 => interruption = Some("reset"),
                _ => interruption = Some("replug"),
            }
        });
        if let Some(request) = interruption {
            // Far enough for the packet to be part of the way in.
            rig.run(&mut session, 5);
            rig.ask(request, ());
            if request == "replug" {
                session = Session::new(baud);
                session.set_target(target(setup, &sent[sent.len() - 1]));
            }
        }
    }
    rig.run(&mut session, 1000);
    assert_eq!(rig.shown.last(), sent.last());
    assert!(rig.shown.len() > faults / 5, "only {} frames got through", rig.shown.len());
    let mut position = 0;
    for shown in &rig.shown {
        position += sent[position..]
            .iter()
            .position(|sent| sent == shown)
            .expect("a wrong or an old picture");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_p10_survives_a_thousand_faults() {
    survive_a_thousand_faults(boards()[0]);
}

#[test]
#[ignore = "needs the emulator"]
fn a_p10_survives_a_thousand_faults_on_a_mega() {
    survive_a_thousand_faults(boards()[1]);
}

#[test]
#[ignore = "needs the emulator"]
fn a_p10_survives_a_thousand_faults_on_a_pico() {
    survive_a_thousand_faults(boards()[2]);
}

fn survive_a_thousand_faults(controller: &'static Controller) {
    for baud in BAUD_RATES {
        survive(&setup("p10", "panels=2x2").on(controller), baud, 500, true);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_clocked_display_survives_damaged_bytes() {
    for controller in boards() {
        survive(&setup("sure3208", "").on(controller), 115_200, 150, false);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_pico_scans_64_panels_at_200_hz_while_frames_stream_in() {
    let setup = setup("p10", "panels=8x8").on(boards()[2]);
    let mut random = fastrand::Rng::with_seed(14);
    let (mut rig, mut session) = Rig::live("bridge", &setup, 115_200);
    for _ in 0..4 {
        rig.show(&mut session, &Picture::from_fn(setup.extent(), |_, _| random.bool()));
    }
    let figures = rig.ask("measure", ());
    let [hz, duty] = ["refreshHz", "duty"].map(|key| figures[key].as_f64().unwrap());
    assert!(hz >= 200.0 && duty > 0.95 && session.counters.retries == 0, "{figures}");
}

#[test]
#[ignore = "needs the emulator"]
fn no_pin_is_driven_on_another_board_than_the_documents() {
    let for_uno = setup("p10", "");
    for found in &boards()[1..] {
        let (mut rig, mut session) = Rig::live("bridge", &for_uno.on(found), 115_200);
        session.set_target(target(&for_uno, &Picture::from_art(&["#"])));
        rig.packet_types.clear();
        rig.run(&mut session, 50);
        let error = LinkError::OtherController { found, chosen: &UNO };
        assert_eq!(session.state(rig.now_ms), State::Stuck(error));
        assert!(!rig.packet_types.contains(&CONFIGURE));
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_p10_is_scanned_on_without_a_host_and_held_dark_after_a_reset() {
    let levels = [("oe=active-high", 0), ("oe=active-low", 1)];
    for (controller, (settings, dark_level)) in
        boards().into_iter().flat_map(|board| levels.map(|level| (board, level)))
    {
        let setup = setup("p10", settings).on(controller);
        let (mut rig, mut session) = Rig::live("bridge", &setup, 115_200);
        rig.show(&mut session, &Picture::from_art(&["#"]));
        rig.run(&mut Nobody, 1500);
        assert!(rig.ask("measure", ())["refreshHz"].as_f64().unwrap() >= 200.0);
        rig.ask("reset", ());
        rig.run(&mut Nobody, 5);
        assert_eq!(rig.ask("level", setup.pin_map().0[5].1), json!(dark_level));
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_chain_too_big_is_refused_with_both_numbers_and_a_smaller_one_goes_on() {
    let small = setup("p10", "");
    let large = setup("p10", "panels=4x3");
    let (mut rig, mut session) = Rig::live("bridge", &small, 115_200);
    session.set_target(target(&large, &Picture::from_art(&["#"])));
    rig.run(&mut session, 50);
    assert_eq!(
        session.state(rig.now_ms),
        State::Stuck(LinkError::TooBig { needed: 1536, available: 1280 })
    );
    rig.show(&mut session, &Picture::from_art(&["#"]));
}

#[test]
#[ignore = "needs the emulator"]
fn an_absent_i2c_display_is_reported_and_gets_the_frame_once_it_is_there() {
    let setup = setup("mr400", "bus=i2c");
    let picture = setup.display.example()[0].picture.clone();
    let (mut rig, mut session) = Rig::live("bridge", &setup, 115_200);
    rig.ask("plugDisplay", false);
    session.set_target(target(&setup, &picture));
    rig.run(&mut session, 100);
    assert_eq!(session.state(rig.now_ms), State::Live { display_silent: true });
    rig.ask("plugDisplay", true);
    rig.show(&mut session, &picture);
}

#[test]
#[ignore = "needs the emulator"]
fn moving_a_pin_of_an_absent_i2c_display_configures_once_and_never_looks_well() {
    for firmware in ["bridge", "released"] {
        let mut setup = setup("ht16k33-8x8", "");
        let picture = Picture::from_art(&["#"]);
        let (mut rig, mut session) = Rig::live(firmware, &setup, 115_200);
        rig.ask("plugDisplay", false);
        session.set_target(target(&setup, &picture));
        rig.run(&mut session, 100);
        // The data line stays on the probe, which pulls it up.
        setup.move_pin("SCL", 2).unwrap();
        session.set_target(target(&setup, &picture));
        rig.packet_types.clear();
        let mut looked_well = false;
        for _ in 0..1500 {
            rig.run(&mut session, 1);
            looked_well |= session.state(rig.now_ms) == State::Live { display_silent: false };
        }
        let configures = rig.packet_types.iter().filter(|&&kind| kind == CONFIGURE).count();
        assert_eq!((configures, looked_well), (1, false), "on the {firmware} firmware");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_display_that_held_both_i2c_lines_low_is_started_once_it_lets_go() {
    let setup = setup("ht16k33-8x8", "");
    let picture = Picture::from_art(&["#"]);
    for firmware in ["bridge", "released"] {
        let (mut rig, mut session) = Rig::live(firmware, &setup, 115_200);
        rig.ask("short", ["SDA", "SCL"]);
        session.set_target(target(&setup, &picture));
        rig.run(&mut session, 1200);
        // The first bridge cannot tell.
        if firmware == "bridge" {
            assert_eq!(session.state(rig.now_ms), State::Live { display_silent: true });
        }
        rig.ask("short", json!([]));
        assert!(rig.show(&mut session, &picture) < 2000.0);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn long_p10_chains_off_the_spi_pins_lose_no_packet() {
    let mut random = fastrand::Rng::with_seed(13);
    for (panels, baud, least_hz) in
        [("4x2", 250_000, 200.0), ("5x2", 250_000, 160.0), ("5x2", 115_200, 180.0)]
    {
        let mut setup = setup("p10", &format!("panels={panels}"));
        setup.move_pin("R", 2).unwrap();
        setup.move_pin("CLK", 3).unwrap();
        let (mut rig, mut session) = Rig::live("bridge", &setup, baud);
        for _ in 0..100 {
            let noise = Picture::from_fn(setup.extent(), |_, _| random.bool());
            session.set_target(target(&setup, &noise));
            rig.run(&mut session, 10);
        }
        let hz = rig.ask("measure", ())["refreshHz"].as_f64().unwrap();
        let counters = session.counters;
        assert!(
            counters.retries == 0 && counters.frames >= 12 && hz >= least_hz,
            "{panels} at {baud} baud: {counters:?}, {hz} Hz"
        );
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_p10_changes_its_brightness_without_going_dark() {
    let bright = setup("p10", "panels=4x2");
    let dim = setup("p10", "panels=4x2 brightness=50");
    let picture = Picture::from_art(&["#"]);
    // At half brightness a phase is dark for 0.5 ms. The first bridge has to restart its scan.
    let [uno, _, pico] = boards();
    for (firmware, controller, longest_dark_ms) in
        [("bridge", uno, 0.6), ("bridge", pico, 0.6), ("released", uno, 4.0)]
    {
        let [bright, dim] = [bright.on(controller), dim.on(controller)];
        let (mut rig, mut session) = Rig::live(firmware, &bright, 115_200);
        rig.show(&mut session, &picture);
        let stored = rig.ask("eeprom", ());
        let bytes_before = session.counters.bytes;
        session.set_target(target(&dim, &picture));
        rig.run(&mut session, 100);
        let dark_ms = rig.ask("measure", ())["longestDarkMs"].as_f64().unwrap();
        assert!(dark_ms < longest_dark_ms, "{dark_ms} ms on the {firmware} firmware");
        rig.run(&mut session, 20);
        let duty = rig.ask("measure", ())["duty"].as_f64().unwrap();
        assert!((duty - 0.5).abs() < 0.04, "a duty of {duty}");
        assert!(session.counters.bytes - bytes_before < 40);
        assert_eq!(rig.ask("eeprom", ()), stored);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_guessed_enable_level_is_shown_but_never_booted_with() {
    const OE: u8 = 9;
    let cases = [("oe=active-low", "oe=active-high", 1), ("oe=active-high", "oe=active-low", 0)];
    for firmware in ["bridge", "released"] {
        for (own, guess, own_dark_level) in cases {
            let own = setup("p10", own);
            let picture = Picture::from_art(&["#"]);
            // A P10's probe would object to one of the two levels, so the probe is on another pin.
            let (mut rig, mut session) = Rig::live(firmware, &setup("mr400", ""), 115_200);
            session.set_target(target(&own, &picture));
            rig.run(&mut session, 100);
            session.set_target(
                target(&setup("p10", guess), &picture).map(|target| target.guessed(&own)),
            );
            rig.run(&mut session, 100);
            // The level that darkens the user's panel is the one that lights the other kind.
            let lit = (0..50).filter(|_| {
                rig.run(&mut session, 1);
                rig.ask("level", OE) == json!(own_dark_level)
            });
            assert!(lit.count() > 40, "{guess} on the {firmware} firmware");
            rig.ask("reset", ());
            rig.run(&mut Nobody, 2);
            assert_eq!(
                rig.ask("level", OE),
                json!(own_dark_level),
                "{guess} on the {firmware} firmware"
            );
        }
    }
}

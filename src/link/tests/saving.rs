//! Playlists that are saved to a board, and read from its pins after a power cut.

use super::rig::{Rig, boards, target};
use crate::calendar::Zone;
use crate::condition::When;
use crate::controller::Controller;
use crate::device::Setup;
use crate::device::testing::setup;
use crate::document::starters::STARTERS;
use crate::document::{Compiler, Document, file};
use crate::field::Value;
use crate::frame::Picture;
use crate::lettering::Typeface;
use crate::link::{Edition, Errand, Flasher, Progress, SavedPlaylist, Session, State};
use crate::scene::Style;
use crate::wire::Transfer;

const BAUD: u32 = 115_200;

pub fn boards_with_a_store() -> [&'static Controller; 2] {
    [boards()[0], boards()[2]]
}

pub fn starter(title: &str, chosen: Option<Setup>, controller: &'static Controller) -> Document {
    let starter = STARTERS.iter().find(|starter| starter.title == title).unwrap();
    let document = starter.document(chosen.as_ref(), &Default::default()).unwrap();
    let mut document = Document { setup: document.setup.on(controller), ..document };
    // These tests give the values themselves.
    for (field, _) in document.fields() {
        document.set_source(Some(&field.name), Default::default());
    }
    document
}

pub fn rig_for(document: &Document) -> Rig {
    Rig::new(&firmware_for(document), &document.setup, BAUD)
}

/// The one that the page would install.
pub fn firmware_for(document: &Document) -> String {
    match document.setup.controller.is_avr {
        true => Edition::for_document(document).map_or("installed".to_owned(), Edition::name),
        false => "bridge".to_owned(),
    }
}

pub fn greet(rig: &mut Rig) -> Session {
    let mut session = Session::new(BAUD);
    rig.run_until(&mut session, 3000.0, |_, session| session.bridge().is_some());
    session
}

pub fn saved_crc(rig: &mut Rig) -> Option<u32> {
    greet(rig).bridge().unwrap().store.unwrap().saved_crc
}

pub fn finish(rig: &mut Rig, session: &mut Session, errand: Errand) -> Progress {
    session.run_errand(errand);
    for _ in 0..20_000 {
        rig.run(session, 1);
        match session.take_progress().unwrap() {
            Progress::Under { .. } => {}
            over => return over,
        }
    }
    panic!("the errand never ends");
}

/// Writes as the page does, but stops once it has come so far.
pub fn write_until(rig: &mut Rig, bytes: &[u8], stop_percent: usize) {
    let mut session = greet(rig);
    let bridge = session.bridge().unwrap();
    if bridge.store.unwrap().is_written_by_bootloader {
        rig.ask("reset", ());
        let mut flasher = Flasher::of_playlist(bytes);
        let is_over = |_: &Rig, flasher: &Flasher| {
            flasher.percent() >= stop_percent || flasher.outcome().is_some()
        };
        rig.run_until(&mut flasher, 20_000.0, is_over);
        assert_eq!(flasher.outcome().unwrap_or(Ok(())), Ok(()));
    } else if stop_percent > 100 {
        assert_eq!(finish(rig, &mut session, Errand::store(bytes, bridge)), Progress::Done);
    } else {
        // It is all sent at once, so only the time can tell how far it is: a sector takes 45 ms to erase.
        session.run_errand(Errand::store(bytes, bridge));
        rig.run(&mut session, 2 * stop_percent);
    }
}

pub fn save(rig: &mut Rig, document: &Document) {
    let playlist = SavedPlaylist::new(document).unwrap();
    playlist.check(greet(rig).bridge().unwrap().store.unwrap()).unwrap();
    write_until(rig, &playlist.bytes, 101);
    rig.cut_power();
}

/// The pins carry each frame of the first `ms` in turn, and on time.
pub fn assert_plays(rig: &mut Rig, document: &Document, ms: u32) {
    assert_plays_after(rig, document, 200, ms);
}

fn assert_plays_after(rig: &mut Rig, document: &Document, most_wait_ms: u32, ms: u32) {
    rig.run_alone(most_wait_ms + ms);
    let frames = Compiler::default().compile(document).unwrap().program.frames;
    let carried: Vec<Transfer> = rig.transfers.iter().map(|timed| timed.transfer.clone()).collect();
    let mut position = 0;
    let mut due_ms = 0;
    let mut first_ms = None;
    let mut last = None;
    for (index, frame) in frames.iter().cycle().enumerate() {
        if last.replace(&frame.transfers) != Some(&frame.transfers) {
            let mut windows = carried[position..].windows(frame.transfers.len());
            let found = windows.position(|window| *window == *frame.transfers);
            position += found.unwrap_or_else(|| panic!("{:?} lacks frame {index}", document.setup));
            let at_ms = rig.transfers[position].ms;
            let late_ms = at_ms - *first_ms.get_or_insert(at_ms) - f64::from(due_ms);
            assert!(
                late_ms.abs() < 40.0,
                "{:?}: frame {index} is {late_ms} ms late",
                document.setup
            );
        }
        due_ms += frame.ms;
        if due_ms >= ms {
            return;
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn the_shop_sign_plays_from_power_on_and_goes_live_again() {
    for controller in boards_with_a_store() {
        let sign = starter("Shop sign", None, controller);
        let mut rig = rig_for(&sign);
        assert_eq!(saved_crc(&mut rig), None);
        save(&mut rig, &sign);
        let whole_ms = sign.playlist().duration_ms() as u32;
        assert_plays(&mut rig, &sign, whole_ms + 300);

        assert_eq!(saved_crc(&mut rig), Some(SavedPlaylist::new(&sign).unwrap().crc));
        let mut session = greet(&mut rig);
        let drawn = Picture::from_art(&["#.#"]);
        rig.show(&mut session, &drawn);
        rig.run(&mut session, 200);
        assert_eq!(session.state(rig.now_ms), State::Live { display_silent: false });
        assert_eq!(rig.shown.last(), Some(&drawn.cropped(sign.setup.extent())));
    }
}

/// A board that has the shop sign saved, and shows a drawing from a host instead.
fn taken_over(controller: &'static Controller) -> (Document, Rig, Session) {
    let sign = starter("Shop sign", None, controller);
    let mut rig = rig_for(&sign);
    save(&mut rig, &sign);
    let mut session = greet(&mut rig);
    rig.show(&mut session, &Picture::from_art(&["#.#"]));
    rig.run(&mut session, 30);
    rig.transfers.clear();
    (sign, rig, session)
}

#[test]
#[ignore = "needs the emulator"]
fn the_playlist_comes_back_when_the_host_falls_silent_and_gives_way_when_it_wakes() {
    for controller in boards_with_a_store() {
        let (sign, mut rig, mut session) = taken_over(controller);
        // As in a background tab that gets a turn once a second.
        for _ in 0..7 {
            rig.run_alone(1000);
            rig.run(&mut session, 15);
        }
        rig.run_alone(4800);
        assert_eq!(rig.transfers.len(), 0);
        assert_plays_after(&mut rig, &sign, 1200, 700);
        rig.show(&mut session, &Picture::from_art(&["#.#"]));
        rig.run(&mut session, 30);
        assert_eq!(session.state(rig.now_ms), State::Live { display_silent: false });
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_host_that_asks_for_no_time_out_keeps_its_picture() {
    for controller in boards_with_a_store() {
        let (sign, mut rig, mut session) = taken_over(controller);
        session.keep_last_frame();
        assert!(!session.has_shown_target());
        rig.run_until(&mut session, 100.0, |_, session| session.has_shown_target());
        rig.run_alone(6200);
        assert_eq!(rig.transfers.len(), 0);

        // One that never sends TIME_OUT, like the released ones, straight after one that did.
        let mut newer = greet(&mut rig);
        rig.run(&mut newer, 50);
        let mut older = Session::new(BAUD);
        older.keep_last_frame();
        rig.packet_types.clear();
        let drawn = Picture::from_art(&["##"]);
        rig.show(&mut older, &drawn);
        assert!(!rig.packet_types.contains(&0x0E));
        rig.run_alone(6200);
        assert_eq!(rig.shown.last(), Some(&drawn.cropped(sign.setup.extent())));
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_playlist_is_not_played_on_other_wiring() {
    for controller in boards_with_a_store() {
        let sign = starter("Shop sign", None, controller);
        let mut moved = sign.setup.clone();
        moved.move_pin("A", 3).unwrap();
        for rewired in [moved, sign.setup.with(&[("oe", "active-low")]).unwrap()] {
            // A P10's probe would object to one of the two, so the probe is on another pin.
            let mut rig = rig_for(&Document::blank(setup("mr400", "").on(controller)));
            save(&mut rig, &sign);
            let mut session = greet(&mut rig);
            session.set_target(target(&rewired, &Picture::from_art(&["#"])));
            rig.run_until(&mut session, 1000.0, |_, session| session.has_shown_target());
            let errand = Errand::play(&[], session.bridge().unwrap()).0;
            assert_eq!(finish(&mut rig, &mut session, errand), Progress::Refused);
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn every_bus_plays_a_saved_playlist() {
    let examples = [
        ("max7219", ""),
        ("sure3216", ""),
        ("ht16k33-7seg", ""),
        ("tm1637", ""),
        ("icm7218a", ""),
        ("bcd7442", ""),
        ("mm74c911", ""),
        ("tm1638", "rotation=180"),
        ("mr400", ""),
        ("ds164", ""),
    ];
    for controller in boards_with_a_store() {
        for (id, settings) in examples {
            let document = Document::example(setup(id, settings).on(controller));
            let mut rig = rig_for(&document);
            save(&mut rig, &document);
            assert_plays(&mut rig, &document, 700);
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_write_that_is_cut_short_leaves_the_board_dark_and_can_be_made_again() {
    for controller in boards_with_a_store() {
        let sign = starter("Shop sign", Some(setup("p10", "panels=2x1 oe=active-low")), controller);
        let enable = sign.setup.pin_map().0[5].1;
        let mut longer = SavedPlaylist::new(&sign).unwrap().bytes;
        // A Pico would be through a short one too soon. No bridge would take this one for whole.
        if !controller.is_avr {
            longer[6] = 1;
            longer.resize(40_000, 0x55);
        }
        let mut rig = rig_for(&sign);
        for stop_percent in [10, 25, 45] {
            save(&mut rig, &sign);
            write_until(&mut rig, &longer, stop_percent);
            rig.cut_power();
            rig.run_alone(300);
            assert_eq!(
                (rig.transfers.len(), rig.ask("level", enable)),
                (0, 1.into()),
                "at {stop_percent}%"
            );
            assert_eq!(saved_crc(&mut rig), None);
        }
        save(&mut rig, &sign);
        assert_plays(&mut rig, &sign, 300);
        write_until(&mut rig, &[], 101);
        rig.cut_power();
        assert_eq!((saved_crc(&mut rig), rig.transfers.len()), (None, 0));
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_pico_refuses_a_playlist_that_does_not_read_back_whole() {
    let sign = starter("Shop sign", None, boards()[2]);
    let mut bytes = SavedPlaylist::new(&sign).unwrap().bytes;
    bytes[500] ^= 1;
    let mut rig = rig_for(&sign);
    let mut session = greet(&mut rig);
    let errand = Errand::store(&bytes, session.bridge().unwrap());
    assert_eq!(finish(&mut rig, &mut session, errand), Progress::Refused);
    assert_eq!(saved_crc(&mut rig), None);
}

#[test]
#[ignore = "needs the emulator"]
fn the_first_bridges_that_keep_a_playlist_play_what_is_saved_now_and_go_live_again() {
    for controller in boards_with_a_store() {
        for title in ["Shop sign", "Faces", "Thermometer", "Clock", "Meter"] {
            // They cannot show dashes for a clock that is not set.
            let sign =
                Document { clocks_start_as_samples: true, ..starter(title, None, controller) };
            let mut rig = Rig::new("revision-2", &sign.setup, BAUD);
            save(&mut rig, &sign);
            assert_plays(&mut rig, &sign, 900);

            let mut session = greet(&mut rig);
            assert_eq!(session.bridge().unwrap().revision, 2);
            let dark = Picture::dark(sign.setup.extent());
            rig.show(&mut session, &dark);
            rig.run(&mut session, 200);
            assert_eq!(session.state(rig.now_ms), State::Live { display_silent: false });
            assert_eq!(rig.shown.last(), Some(&dark), "{title}");
        }
    }
}

/// They read no contents record, so this fails if one of their signs ever needs it.
#[test]
#[ignore = "needs the emulator"]
fn the_first_bridges_that_keep_a_playlist_play_digits_decoders_and_colours() {
    for controller in boards_with_a_store() {
        for id in ["tm1637", "mr400", "bcd7442", "ws2812"] {
            let document = Document::example(setup(id, "").on(controller));
            let mut rig = Rig::new("revision-2", &document.setup, BAUD);
            save(&mut rig, &document);
            assert_plays(&mut rig, &document, 400);
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_playlist_of_version_1_plays() {
    let fixtures: [&[u8]; 2] = [
        include_bytes!("../../../tests/fixtures/playlists/version-1-uno.bin"),
        include_bytes!("../../../tests/fixtures/playlists/version-1-pico.bin"),
    ];
    let stored = include_str!("../../../tests/fixtures/playlists/version-1.ledwire.json");
    let on_pico = file::read(stored).unwrap();
    assert_eq!(on_pico.setup.controller.id, "pico");
    for (controller, bytes) in boards_with_a_store().into_iter().zip(fixtures) {
        let sign = Document { setup: on_pico.setup.on(controller), ..on_pico.clone() };
        let mut rig = rig_for(&sign);
        write_until(&mut rig, bytes, 101);
        rig.cut_power();
        assert_plays(&mut rig, &sign, 1000);
    }
}

/// Every feature at once, on the largest display that an Uno can play.
fn busy_sign(controller: &'static Controller) -> Document {
    let mut sign = starter("Shop sign", Some(setup("p10", "panels=3x2")), controller);
    let thermometer = starter("Thermometer", Some(sign.setup.clone()), controller);
    sign.scenes[0] = thermometer.scenes[0].clone();
    sign.values = thermometer.values;
    sign.scenes[0].length_ms = Some(2000);
    let text = sign.scenes[0].items[0].text_mut().unwrap();
    // So that its size does not follow the samples.
    let typeface = Typeface::BuiltIn("5x7".to_owned());
    text.set_style(Style { typeface, ..Style::usual(sign.setup.device.family) });
    text.set_words("{temp:.1} {now:hh:mm}\n{line:text}");
    sign.letter(&crate::lettering::Fonts::default()).unwrap();
    sign
}

#[test]
#[ignore = "needs the emulator"]
fn a_board_that_plays_takes_values() {
    let values = [("temp", "-1234.5"), ("now", "9:41"), ("line", "Gate 7")];
    for controller in boards_with_a_store() {
        let mut sign = busy_sign(controller);
        let mut rig = rig_for(&sign);
        save(&mut rig, &sign);
        let mut session = greet(&mut rig);
        let bridge = session.bridge().unwrap();
        values.iter().for_each(|(name, text)| sign.set_sample(name, text).unwrap());
        let mut given: Vec<_> =
            sign.fields().into_iter().map(|(field, value)| (field, Some(value))).collect();
        assert_eq!(finish(&mut rig, &mut session, Errand::play(&given, bridge).0), Progress::Done);
        let wanted = sign.scenes[0].at_rest(&sign.setup, 0, 0).picture;
        rig.run_until(&mut session, 1000.0, |rig, _| rig.shown.last() == Some(&wanted));

        given[0] = (given[0].0.clone(), Some(Value::Number(5)));
        given[0].0.kind = crate::field::Kind::Number { decimals: 2 };
        assert_eq!(
            finish(&mut rig, &mut session, Errand::play(&given, bridge).0),
            Progress::Refused
        );
    }
}

#[test]
#[ignore = "needs the emulator"]
fn an_unos_stack_keeps_to_its_room() {
    [false, true].into_iter().for_each(check_stack);
}

fn check_stack(has_conditions: bool) {
    /// As scripts/firmware and bridge/ledwire_bridge/saved.h allow.
    const VARIABLES_END: u64 = 0x100 + 1860;
    const MORE_STACK_BYTES: u64 = 74;
    let mut sign = busy_sign(boards()[0]);
    if has_conditions {
        let hours = When::parse("now in \"Mo-Su 00:01-23:59; Dec 25 off\" or line = \"\"").unwrap();
        sign.zone = Zone::named("Europe/Paris").ok();
        (sign.scenes[0].when, sign.scenes[0].items[0].when) = (hours.clone(), hours);
        sign.declare_values();
    }
    let mut rig = rig_for(&sign);
    save(&mut rig, &sign);
    let mut session = greet(&mut rig);
    let given: Vec<_> = sign
        .fields()
        .into_iter()
        .map(|(field, _)| {
            let time = if has_conditions { "2027-03-28T23:59:59" } else { "1" };
            (field.clone(), field.read("-123456789").ok().or(field.read(time).ok()))
        })
        .collect();
    rig.ask("watchStack", ());
    let errand = Errand::play(&given, session.bridge().unwrap()).0;
    finish(&mut rig, &mut session, errand);
    rig.run(&mut session, 3000);
    let playing = rig.ask("lowestStack", ()).as_u64().unwrap();

    let mut random = fastrand::Rng::with_seed(15);
    rig.show(&mut session, &Picture::from_art(&["#"]));
    rig.ask("watchStack", ());
    for _ in 0..20 {
        session.start_over();
        rig.show(&mut session, &Picture::from_fn(sign.setup.extent(), |_, _| random.bool()));
    }
    let live = rig.ask("lowestStack", ()).as_u64().unwrap();
    // An interrupt may come at a worse moment than any that was seen.
    let margin = 24;
    assert!(live >= VARIABLES_END + margin, "{live}");
    assert!(playing + MORE_STACK_BYTES >= VARIABLES_END + margin, "{playing}");
}

#[test]
#[ignore = "needs the emulator"]
fn a_playlist_of_version_2_plays() {
    let stored = include_str!("../../../tests/fixtures/documents/version-3-looks.ledwire.json");
    let on_uno = file::read(stored).unwrap();
    for controller in boards_with_a_store() {
        let sign = Document { setup: on_uno.setup.on(controller), ..on_uno.clone() };
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/playlists");
        let bytes = std::fs::read(format!("{folder}/version-2-{}.bin", controller.id)).unwrap();
        let mut rig = rig_for(&sign);
        write_until(&mut rig, &bytes, 101);
        rig.cut_power();
        assert_plays(&mut rig, &sign, 1600);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_saved_scene_dims_a_p10() {
    for controller in boards_with_a_store() {
        let mut document = Document::example(setup("p10", "brightness=80").on(controller));
        document.scenes[0].length_ms = Some(400);
        document.scenes.push(document.scenes[0].clone());
        document.scenes[1].levels = vec![("percent".to_owned(), "20".to_owned())];
        let mut rig = rig_for(&document);
        save(&mut rig, &document);
        for expected in [0.8, 0.2, 0.8] {
            rig.run_alone(250);
            rig.ask("measure", ());
            rig.run_alone(100);
            let duty = rig.ask("measure", ())["duty"].as_f64().unwrap();
            assert!((duty - expected).abs() < 0.04, "{duty} for {expected} on {}", controller.id);
            rig.run_alone(50);
        }
    }
}

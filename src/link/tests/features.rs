//! Playlists and bridges of different ages. What a WELCOME holds comes from docs/protocol.md.

use std::collections::BTreeMap;

use ledwire_runtime::schema::{
    Feature, Features, contents, drawing, frame, header, item, kind, number, scene, strip, text,
};
use ledwire_runtime::tables::Record;

use super::rig::Rig;
use super::saving::{
    assert_plays, boards_with_a_store, finish, firmware_for, greet, rig_for, saved_crc, starter,
    write_until,
};
use crate::controller::Controller;
use crate::device::testing::{many_setups, setup};
use crate::document::Document;
use crate::document::deciding::random_deciding_document;
use crate::document::testing::random_document;
use crate::driver::Tables;
use crate::link::packet::{Capabilities, Store, frame as framed};
use crate::link::{Edition, Errand, Machine, Progress, SavedPlaylist, Session};
use crate::wire::{Bus, DriverConfig};

fn store_that_says(of_tables: &[u8]) -> Store {
    let uno = [0x81, 0, 1, 0x3F, 0, 5, 130, 63, 20, 3, 1, 12, 4, 4, 0, 5, 0, 0];
    let store = [0, 0x1C, 0, 0, 0, 0, 0, 0, 0, 4, 0];
    let mut session = Session::new(115_200);
    session.receive(&framed(&[&uno[..], &store, of_tables].concat()), 0.0);
    session.bridge().unwrap().store.unwrap()
}

#[test]
fn a_bridge_is_only_given_what_it_says_it_plays() {
    let sign = starter("Shop sign", None, boards_with_a_store()[0]);
    let refusal = |of_tables: &[u8]| {
        let unfit = SavedPlaylist::new(&sign).unwrap().check(store_that_says(of_tables)).err()?;
        assert!(unfit.calls_for_update());
        Some(unfit.to_string())
    };
    assert_eq!(store_that_says(&[]).features, Features::RELEASED);
    assert_eq!(refusal(&[]), None);
    // A newer one has more features, and says more after them.
    assert_eq!(refusal(&[3, 9, 255, 255, 255, 255, 255, 255, 255, 255, 255, 7]), None);
    assert_eq!(
        refusal(&[2, 3, 0xFF, 0xFC, 0xEF, 0xFF]).unwrap(),
        "this board's bridge cannot play several scenes, transitions or scrolling: update the bridge"
    );
    assert!(refusal(&[1, 4, 255, 255, 255, 255]).unwrap().contains("playlists of version 1"));
}

/// It has more than one of each record that comes in lists, and no text field.
fn sign_with_lists(controller: &'static Controller) -> Document {
    let display = setup("p10", "panels=2x1").on(controller);
    let mut sign = starter("Thermometer", Some(display.clone()), controller);
    sign.scenes[0].items[0].text_mut().unwrap().set_words("{temp:.1} {n}");
    sign.scenes[0].length_ms = Some(200);
    sign.letter(&crate::lettering::Fonts::default()).unwrap();
    sign.set_sample("n", "47").unwrap();
    let mut second = Document::example(display).scenes[0].clone();
    second.items.push(sign.scenes[0].items[0].clone());
    sign.scenes.push(second);
    sign
}

fn saved(sign: &Document, change: impl FnOnce(&mut Tables)) -> Vec<u8> {
    let mut tables = Tables::new(sign).unwrap();
    change(&mut tables);
    SavedPlaylist::of_tables(&tables, &sign.setup.pin_map()).unwrap().bytes
}

/// As a later ledwire might write them: with bytes at the end of each record that no player knows.
fn lengthen_records(tables: &mut Tables) {
    const MORE: [u8; 3] = [0xA5; 3];
    let (old_header, old_body) = (tables.header.clone(), tables.body.clone());
    let [head, old] = [&old_header, &old_body].map(|bytes| Record { bytes, body: &old_body });
    let body = &mut tables.body;
    // Returns where the new list starts. A record has all that is known today before it has more.
    let copy = |body: &mut Vec<u8>, from: usize, count: usize, [size, whole]: [usize; 2]| {
        let start = body.len();
        let records = old_body[from..].chunks(size).take(count);
        body.extend(records.flat_map(|record| [record, &vec![0; whole - size], &MORE].concat()));
        start
    };
    let link = |bytes: &mut [u8], at: usize, to: usize| {
        bytes[at..at + 3].copy_from_slice(&to.to_le_bytes()[..3]);
    };
    let numbers = copy(body, head.u24(header::NUMBERS), tables.numbers.len(), [number::SIZE; 2]);
    link(&mut tables.header, header::NUMBERS, numbers);
    let [scene_size, item_size] = [contents::SCENE, contents::ITEM].map(|at| head.size_of(at));
    let scene_count = head.u16(header::PLAYLIST_LENGTH).into();
    let scenes = copy(body, head.u24(header::SCENES), scene_count, [scene_size, scene::SIZE]);
    link(&mut tables.header, header::SCENES, scenes);
    for index in 0..scene_count {
        let scene = head.link(header::SCENES).skip(index * scene_size);
        let item_count = scene.u16(scene::ITEM_COUNT).into();
        let items = copy(body, scene.u24(scene::ITEMS), item_count, [item_size, item::SIZE]);
        body[scenes + index * (scene::SIZE + MORE.len()) + scene::SCAN_PERCENT] = 100;
        link(body, scenes + index * (scene::SIZE + MORE.len()) + scene::ITEMS, items);
        for index in 0..item_count {
            let item = scene.link(scene::ITEMS).skip(index * item_size);
            let content = item.u24(item::CONTENT);
            if item.u8(item::KIND) == kind::TEXT {
                let strips = copy(body, old.u24(content + text::GLYPHS), 20, [strip::SIZE; 2]);
                link(body, content + text::GLYPHS, strips);
            } else {
                let end = body.len();
                link(body, items + index * (item::SIZE + MORE.len()) + item::CONTENT, end);
                body.extend(&old_body[content..][..drawing::FRAMES]);
                copy(body, content + drawing::FRAMES, 40, [frame::SIZE; 2]);
            }
        }
    }
    (body[contents::SCENE], body[contents::ITEM]) = (scene::SIZE as u8, item::SIZE as u8);
    for size in
        [contents::SCENE, contents::ITEM, contents::FRAME, contents::STRIP, contents::NUMBER]
    {
        body[size] += MORE.len() as u8;
    }
}

fn power_on_with(sign: &Document, bytes: &[u8]) -> Rig {
    let mut rig = rig_for(sign);
    write_until(&mut rig, bytes, 101);
    rig.cut_power();
    rig
}

#[test]
#[ignore = "needs the emulator"]
fn a_bridge_steps_through_records_by_their_stated_sizes() {
    for controller in boards_with_a_store() {
        let sign = sign_with_lists(controller);
        assert_plays(&mut power_on_with(&sign, &saved(&sign, lengthen_records)), &sign, 900);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn an_item_of_an_unknown_kind_is_not_drawn() {
    for controller in boards_with_a_store() {
        let mut sign = sign_with_lists(controller);
        sign.scenes.truncate(1);
        let bytes = saved(&sign, |tables| {
            let scenes = Record { bytes: &tables.header, body: &tables.body }.link(header::SCENES);
            let first = scenes.u24(scene::ITEMS);
            tables.body[first + item::KIND] = 200;
        });
        let mut rig = power_on_with(&sign, &bytes);
        sign.scenes[0].items.clear();
        assert_plays(&mut rig, &sign, 100);
    }
}

/// The page would send none of these. They are what an older bridge finds when it is installed over a newer.
#[test]
#[ignore = "needs the emulator"]
fn a_bridge_refuses_tables_that_it_does_not_know() {
    let changes: [fn(&mut Tables); 3] = [
        |tables| tables.header[header::VERSION] += 1,
        |tables| {
            tables.body[contents::FEATURE_BYTES] = Feature::ALL.len() as u8 / 8 + 1;
            tables.body[contents::SUMMER + Feature::ALL.len() / 8] |= 1 << (Feature::ALL.len() % 8);
        },
        |tables| tables.body[contents::ITEM] = 15,
    ];
    for controller in boards_with_a_store() {
        let mut sign = sign_with_lists(controller);
        sign.scenes.truncate(1);
        let mut rig = rig_for(&sign);
        for bytes in changes.map(|change| saved(&sign, change)) {
            if controller.is_avr {
                write_until(&mut rig, &bytes, 101);
            } else {
                let mut session = greet(&mut rig);
                let errand = Errand::store(&bytes, session.bridge().unwrap());
                assert_eq!(finish(&mut rig, &mut session, errand), Progress::Refused);
            }
            rig.cut_power();
            rig.run_alone(300);
            assert_eq!((saved_crc(&mut rig), rig.transfers.len()), (None, 0));
        }
    }
}

fn welcome_of(firmware: &str) -> Capabilities {
    greet(&mut Rig::new(firmware, &setup("p10", ""), 115_200)).bridge().unwrap()
}

#[test]
#[ignore = "needs the emulator"]
fn each_edition_has_its_features_and_the_room_that_the_manual_states() {
    for edition in Edition::all() {
        let (name, [(_, buses), (_, features)]) = (edition.name(), edition.macros());
        let bridge = welcome_of(&name);
        let store = bridge.store.unwrap();
        assert_eq!(format!("{:#04x}", bridge.drivers), buses);
        assert_eq!(format!("{:#x}ULL", store.features.with(Feature::Planes).0), features);
        let least_kilobytes = match name.rsplit_once('-').unwrap() {
            (_, "dates") => 6,
            ("panels", "shop") => 3,
            (_, "shop") => 4,
            _ => 2,
        };
        assert!(store.bytes >= 1024 * least_kilobytes, "{name} has {}", store.bytes);
    }
}

/// So an update of the bridge, which the page offers for a missing feature, always helps.
#[test]
#[ignore = "needs the emulator"]
fn some_bridge_has_every_feature_of_each_display_and_an_uno_has_room() {
    let [uno, pico] = boards_with_a_store().map(|controller| {
        greet(&mut rig_for(&sign_with_lists(controller))).bridge().unwrap().store.unwrap()
    });
    assert_eq!(pico.features, Features::KNOWN);
    // The playlists that the last release could save are still there after an update.
    assert!(uno.bytes >= 8 * 1024, "{uno:?}");

    let mut random = fastrand::Rng::with_seed(27);
    let mut bridges = BTreeMap::new();
    for display in many_setups(&mut random, 8) {
        let is_small = display.extent().width * display.extent().height < 3000;
        if !is_small || !display.has_pins() || matches!(display.display.bus(), Bus::Hub75(_)) {
            continue;
        }
        for make in [random_document, random_deciding_document] {
            let sign = make(&display, &mut random);
            let bridge =
                *bridges.entry(firmware_for(&sign)).or_insert_with_key(|name| welcome_of(name));
            let store = bridge.store.unwrap();
            let config = DriverConfig::new(
                &display.display.bus(),
                &display.pin_map(),
                &display.frame_shape(),
            )
            .unwrap();
            assert_eq!(
                Tables::new(&sign).unwrap().features.without(store.features),
                Features(0),
                "{display:?}"
            );
            assert!(
                bridge.drivers >> config.driver as u8 & 1 == 1 && store.bytes >= 6 * 1024,
                "{display:?}"
            );
        }
    }
    assert_eq!(bridges.len(), 7);

    let sign = sign_with_lists(boards_with_a_store()[0]);
    let released = greet(&mut Rig::new("revision-2", &sign.setup, 115_200)).bridge().unwrap();
    let released = released.store.unwrap();
    assert_eq!(released.features, Features::RELEASED);
    assert!(uno.playing_bytes >= released.playing_bytes, "{uno:?}");
}

use super::*;
use crate::device::testing::{many_setups, random_picture};

const VERSION_1: &str = include_str!("../../../tests/fixtures/documents/version-1.ledwire.json");

#[test]
fn version_1_opens_whole() {
    let document = read(VERSION_1).unwrap();
    assert_eq!(document.name, "Füllstand");
    assert_eq!(
        format!("{:?}", document.setup),
        "ds164 modules=2 color=double code=7016 brightness=auto brightness2=3 mirror=on"
    );
    assert_eq!(document.setup.pin_map().0, [("SDI", 11), ("SCK", 13), ("CS1", 10), ("CS2", 14)]);
    assert_eq!(document.frames[0].picture.to_art(), ["RRYG....", ".......R"]);
    assert_eq!([document.frames[0].ms, document.frames[1].ms], [250, 40]);
    assert_eq!(document.frames[1].detail, Detail::Millivolts(4200));
    let [(Family::Matrix, kept)] = &document.set_aside[..] else { panic!() };
    assert_eq!(kept[0].picture.to_art(), ["#.#", ".#."]);
    let message = kept[0].message.as_ref().unwrap();
    assert_eq!((&*message.text, &message.typeface), ("v", &Typeface::BuiltIn("4x6".to_owned())));
    assert_eq!((message.proportional, message.scroll, message.speed), (true, Scroll::Up, 12));
}

#[test]
fn any_document_comes_back_as_it_was_saved() {
    let mut random = fastrand::Rng::with_seed(6);
    let setups = many_setups(&mut random, 4);
    let mut document = Document::example(setups[0].clone());
    for setup in setups {
        document.change_setup(setup.clone()).unwrap();
        document.frames.push(Frame::new(random_picture(&setup, &mut random), random.u32(1..9999)));
        document.name = (0..5).map(|_| random.char(..)).collect();
        assert_eq!(read(&write(&document)).as_ref(), Ok(&document));
    }
}

#[test]
fn what_cannot_be_read_is_explained() {
    let cases = [
        ("\"version\": 1", "\"version\": 2", "format version 2"),
        ("\"ledwire\"", "\"other\"", "not a ledwire document"),
        ("\"ds164\"", "\"ds165\"", "there is no device \"ds165\""),
        ("\"7016\"", "\"7017\"", "code cannot be \"7017\""),
        ("\"ms\": 40", "\"ms\": 0", "from 1 to 3600000 ms, not 0"),
        ("\"ms\": 40", "\"ms\": -1", "at line"),
        ("\"width\": 3", "\"width\": 30", "frame 1 do not match"),
        ("\"width\": 3", "\"width\": 4000000000", "past the limit of 512 x 256"),
    ];
    for (from, to, message) in cases {
        let error = read(&VERSION_1.replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    let whole = VERSION_1.trim_end();
    for (end, _) in whole.char_indices() {
        assert!(matches!(read(&whole[..end]), Err(FileError::Damaged(_))));
    }
}

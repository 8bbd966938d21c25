//! Tables that are typed out by hand, as a release would have stored them.

use ledwire_runtime::schema::{Feature, Features};
use ledwire_runtime::{Refusal, Runtime, check};

/// A bar of 8 LEDs that shows its two numbers in turn, each for 100 ms. `spare` bytes end each record
/// of a list, as in tables from a later release.
fn two_levels(version: u8, spare: u8, features: &[u8]) -> (Vec<u8>, Vec<u8>) {
    // Before any later field come those that scenes and items have gained since version 1.
    let gained = if spare > 0 { [7, 3] } else { [0, 0] };
    let sizes = [22 + gained[0], 16 + gained[1], 10, 17, 5].map(|size| size + spare);
    let grown = |record: &[u8], more: u8| [record, &vec![0; more.into()]].concat();
    let contents = [&[7][..], &sizes, &[features.len() as u8], features].concat();
    let mut body = if version == 1 { Vec::new() } else { contents };
    let mut add = |records: &[&[u8]]| {
        let at = body.len() as u8;
        body.extend(records.iter().flat_map(|record| [*record, &vec![9; spare.into()]].concat()));
        at
    };
    let columns = add(&[&(0..8).flat_map(|bit| [bit, 0, 0]).collect::<Vec<_>>()]);
    let map = add(&[&[columns, 0, 0, 0, 0, 0]]);
    let numbers = add(&[&[0, 3, 0, 0, 0], &[0, 7, 0, 0, 0]]);
    let dark = add(&[&[0]]);
    let scenes = [0, 1].map(|number| {
        let level = add(&[&[number, 0, 0, 0, 0, 8, 0, 0, 0]]);
        let item = |width| [2, 0, 1, 0, 0, 0, 0, width, 0, 1, 0, 0, 0, level, 0, 0];
        let items = add(&[&grown(&item(0), gained[1]), &grown(&item(8), gained[1])]);
        [items, 0, 0, 2, 0, dark, 0, 0, 100, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 8, 0]
    });
    let scenes = add(&[&grown(&scenes[0], gained[0]), &grown(&scenes[1], gained[0])]);
    let mut header =
        vec![version, 0, 0, 1, 1, 8, 0, 1, 0, 1, 0, map, 0, 0, scenes, 0, 0, 2, 0, numbers];
    header.resize(43, 0);
    (header, body)
}

#[test]
fn both_versions_play_alike_and_so_do_records_that_have_grown() {
    for (version, spare) in [(1, 0), (2, 0), (2, 3)] {
        let (header, body) = two_levels(version, spare, &[0x81, 0x41, 0x20]);
        assert_eq!(check(&header, &body), Ok(()));
        let mut runtime = Runtime::<2, 0>::new(&header, &body);
        for (now_ms, expected) in [(0, "###....."), (150, "#######."), (200, "###.....")] {
            let mut frame = [0];
            assert_eq!(runtime.render(now_ms, &mut frame), 100 - now_ms % 100);
            let lit = (0..8).map(|bit| if frame[0] >> bit & 1 == 1 { '#' } else { '.' });
            assert_eq!(lit.collect::<String>(), expected, "version {version}");
        }
    }
}

#[test]
fn what_is_unknown_or_cut_short_is_refused() {
    let checked = |(header, body): (Vec<u8>, Vec<u8>)| check(&header, &body);
    assert_eq!(checked(two_levels(3, 0, &[])), Err(Refusal::UnknownVersion(3)));
    assert_eq!(checked(two_levels(2, 0, &[0; 20])), Ok(()));
    for bit in [Feature::ALL.len(), 159] {
        let mut features = [0; 20];
        features[bit / 8] = 1 << (bit % 8);
        assert_eq!(checked(two_levels(2, 0, &features)), Err(Refusal::UnknownFeature { bit }));
    }
    let (header, mut body) = two_levels(2, 0, &[1]);
    assert_eq!(check(&header[..42], &body), Err(Refusal::Damaged));
    assert_eq!(check(&header, &body[..7]), Err(Refusal::Damaged));
    body[2] = 15;
    assert_eq!(check(&header, &body), Err(Refusal::Damaged));
}

#[test]
fn features_take_their_bits_in_order() {
    assert!(Feature::ALL.iter().enumerate().all(|(bit, &feature)| feature as usize == bit));
    assert_eq!(Features::RELEASED, Features(0x3FF_FFFF));
}

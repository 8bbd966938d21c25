mod border;
mod effects;
mod fields;
mod fit;
#[cfg(not(target_arch = "wasm32"))]
mod gauges;
mod layers;
mod layout;
mod text;

use super::playlist::Playlist;
use super::testing::{drawing, frames, row_by_frame, small_text};
use super::*;
use crate::device::testing::setup;
use crate::frame::Area;

fn strip(width: usize) -> Setup {
    setup("bitmap", &format!("width={width} height=1"))
}

#[test]
fn a_scene_lasts_one_pass_of_its_longest_item_and_shorter_ones_go_round() {
    let scene = Scene::new(vec![
        drawing(&[("#..", 30), ("...", 30)]),
        drawing(&[(".#.", 100), ("..#", 50)]),
    ]);
    assert_eq!(
        row_by_frame(&strip(3), &[scene], 0),
        ["##. 30", ".#. 30", "##. 30", ".#. 10", "..# 20", "#.# 30"]
    );
}

#[test]
fn a_length_cuts_or_extends_a_scene_and_each_repeat_starts_afresh() {
    let scene = |length_ms, repeats| Scene {
        length_ms,
        repeats,
        ..Scene::new(vec![drawing(&[("#", 30), (".", 30)])])
    };
    assert_eq!(row_by_frame(&strip(1), &[scene(Some(40), 2)], 0), ["# 30", ". 10", "# 30", ". 10"]);
    assert_eq!(row_by_frame(&strip(1), &[scene(Some(70), 1)], 0), ["# 30", ". 30", "# 10"]);
}

#[test]
fn a_hidden_item_neither_shows_nor_takes_time() {
    let hidden = Item { hidden: true, ..drawing(&[("##", 900), ("..", 900)]) };
    assert_eq!(
        row_by_frame(&strip(2), &[Scene::new(vec![drawing(&[(".#", 50)]), hidden.clone()])], 0),
        [".# 50"]
    );
    assert_eq!(row_by_frame(&strip(2), &[Scene::new(vec![hidden])], 0), [".. 1000"]);
}

#[test]
fn a_blink_is_the_items_own_and_ends_whole() {
    let blinking = Item { blink_ms: Some(40), ..drawing(&[("#.", 100)]) };
    let scene = Scene::new(vec![blinking, drawing(&[(".#", 100)])]);
    assert_eq!(row_by_frame(&strip(2), &[scene], 0), ["## 40", ".# 40", "## 40", ".# 40"]);
}

#[test]
fn transitions_lead_from_the_last_picture_before_to_the_first() {
    let between = |effect, setup: &Setup, [from, to]: [&str; 2]| -> Vec<String> {
        let second = Scene {
            transition: Transition { effect, ms: 100, from_dark: false },
            ..Scene::new(vec![drawing(&[(to, 7)])])
        };
        let frames = frames(setup, &[Scene::new(vec![drawing(&[(from, 5)])]), second]);
        frames[1..]
            .iter()
            .map(|frame| format!("{} {}", frame.picture.to_art().join("/"), frame.ms))
            .collect()
    };
    let rows = ["##..", "#.##"];
    assert_eq!(between(Effect::Wipe, &strip(4), rows), ["##.. 34", "#... 33", "#.#. 33", "#.## 7"]);
    assert_eq!(
        between(Effect::SlideLeft, &strip(4), rows),
        ["#..# 34", "..#. 33", ".#.# 33", "#.## 7"]
    );
    let column = setup("bitmap", "width=1 height=3");
    assert_eq!(
        between(Effect::SlideUp, &column, ["./#/.", "#/./."]),
        ["#/./# 50", "./#/. 50", "#/./. 7"]
    );
    let lit: Vec<usize> = between(
        Effect::Dissolve,
        &setup("bitmap", "width=4 height=4"),
        [".", &["####"; 4].join("/")],
    )
    .iter()
    .map(|frame| frame.matches('#').count())
    .collect();
    assert_eq!(lit, [2, 5, 8, 10, 13, 16]);
}

#[test]
fn a_display_behind_a_decoder_cuts_from_scene_to_scene() {
    let wipe = Transition { effect: Effect::Wipe, ms: 100, from_dark: false };
    let scene = Scene { transition: wipe, ..Scene::new(vec![drawing(&[("#", 5)])]) };
    assert_eq!(row_by_frame(&setup("bcd7442", ""), &[scene], 0), ["#......... 5"]);
}

#[test]
fn any_time_shows_the_frame_that_flattening_has_there() {
    let setup = setup("bitmap", "width=9 height=5");
    let held = small_text("HI HO", &setup, Place::WHOLE, |style| style.hold_ms = 130);
    let scenes = [
        Scene::new(vec![drawing(&[("#", 70), ("./#", 15)]), Item { blink_ms: Some(90), ..held }]),
        Scene {
            repeats: 2,
            transition: Transition { effect: Effect::SlideUp, ms: 75, from_dark: false },
            ..Scene::new(vec![drawing(&[("##", 9), (".#", 8)])])
        },
    ];
    let playlist = Playlist { setup: &setup, scenes: &scenes, night_percent: None };
    let mut ms = 0;
    for frame in frames(&setup, &scenes) {
        for left_ms in (1..=frame.ms).rev() {
            // In the second time round, too.
            let composed = playlist.compose(playlist.moment(ms + playlist.duration_ms()));
            assert_eq!((&composed.picture, composed.ms), (&frame.picture, left_ms), "at {ms} ms");
            ms += 1;
        }
    }
    assert_eq!(ms, playlist.duration_ms());
}

#[test]
fn a_drawing_is_stretched_to_its_place_and_spreads_back_unchanged() {
    let setup = setup("bitmap", "width=6 height=3");
    let art = |item: &Item| {
        Scene::new(vec![item.clone()]).compose(&setup, 0).picture.cropped(setup.extent()).to_art()
    };
    let mut item = drawing(&[("....../..#.../...#..", 1)]);
    item.trim(&setup);
    assert_eq!(item.area(&setup), Area { origin: (2, 1), width: 2, height: 2 });
    assert_eq!(art(&item), ["......", "..#...", "...#.."]);
    item.place = Place::fixed(Area { origin: (1, 0), width: 4, height: 2 });
    let stretched = [".##...", "...##.", "......"];
    assert_eq!(art(&item), stretched);
    item.spread(&setup);
    assert_eq!((item.place, art(&item)), (Place::WHOLE, stretched.map(String::from).into()));
}

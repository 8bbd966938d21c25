//! Levels on a matrix, and graphs, against pictures spelt by hand.

use crate::device::Setup;
use crate::device::testing::setup;
use crate::document::Document;
use crate::driver::{AnyRuntime, Tables};
use crate::field::{Value, Zone};
use crate::frame::{Area, Ink, Led, Picture};
use crate::scene::{Content, Direction, Item, Level, LevelStyle, Look, Place, Scene, Style, Text};
use crate::wire::split_like;

const PLAIN: LevelStyle = LevelStyle::plain(Ink::SECOND);

fn sign(
    display: &Setup,
    written: &str,
    style: LevelStyle,
    [width, height]: [usize; 2],
) -> Document {
    let place = Place::fixed(Area { origin: (0, 0), width, height });
    let item = Item { place, ..Item::of_level(Level::new(written, style).unwrap(), display, 0) };
    Document::of_scenes(display.clone(), vec![Scene::new(vec![item])])
}

/// The first item's area, with a space between its rows.
fn art(document: &Document, picture: &Picture) -> String {
    let area = document.scenes[0].items[0].area(&document.setup);
    let mark = |x, y| match picture.ink(Led::at(x, y)) {
        Ink::DARK => '.',
        _ if document.setup.extent().channels == 1 => '#',
        Ink::FIRST => 'R',
        Ink::SECOND => 'G',
        _ => 'Y',
    };
    let rows = (0..area.height).map(|y| String::from_iter((0..area.width).map(|x| mark(x, y))));
    Vec::from_iter(rows).join(" ")
}

/// What a driver shows as `v` takes each value at its time.
fn played(document: &Document, values: &[(u32, Option<i32>)]) -> Vec<String> {
    let tables = Tables::new(document).unwrap();
    let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
    let mut frame = vec![0; tables.frame_bytes];
    let shown = values.iter().map(|&(ms, value)| {
        runtime.set_number(0, value);
        runtime.render(ms, &mut frame);
        let transfers = split_like(&document.setup.frame_shape(), &frame);
        art(document, &document.setup.simulate(&transfers).glow.picture())
    });
    shown.collect()
}

/// The page and a driver must agree on it.
fn shown(document: &Document, value: Option<i32>) -> String {
    let mut document = document.clone();
    document.set_samples(&[("v".to_owned(), value.map_or(Value::Unknown, Value::Number))]);
    let composed = art(&document, &document.scenes[0].compose(&document.setup, 0).picture);
    assert_eq!(played(&document, &[(0, value)]), [&*composed]);
    composed
}

#[test]
fn a_level_grows_four_ways_in_three_looks() {
    for (look, direction, size, value, expected) in [
        (Look::Filled, Direction::Right, [5, 2], 4, "##... ##..."),
        (Look::Filled, Direction::Left, [5, 1], 5, "..###"),
        (Look::Filled, Direction::Up, [2, 5], 2, ".. .. .. .. ##"),
        (Look::Dot, Direction::Down, [1, 5], 4, ". # . . ."),
        (Look::Dot, Direction::Right, [5, 1], -3, "....."),
        (Look::Filled, Direction::Right, [5, 1], i32::MAX, "#####"),
        (Look::Centre, Direction::Right, [10, 1], 2, "..###....."),
        (Look::Centre, Direction::Right, [10, 1], 9, ".....####."),
        (Look::Centre, Direction::Right, [5, 1], 5, "..#.."),
    ] {
        let document =
            sign(&setup("p10", ""), "v:0..10", LevelStyle { look, direction, ..PLAIN }, size);
        assert_eq!(shown(&document, Some(value)), expected, "{look:?} {direction:?}");
    }
}

#[test]
fn an_outline_and_ticks_take_their_room_from_the_bar_and_no_value_shows_dashes() {
    let style = LevelStyle { has_outline: true, ticks: 2, ..PLAIN };
    let across = sign(&setup("p10", ""), "v:0..7", style, [9, 4]);
    assert_eq!(shown(&across, Some(3)), "######### ####....# ######### .#..#..#.");
    assert_eq!(shown(&across, None), "######### ###..##.# ######### .#..#..#.");
    let upright =
        sign(&setup("p10", ""), "v:0..3", LevelStyle { direction: Direction::Up, ..style }, [4, 5]);
    assert_eq!(shown(&upright, Some(1)), "###. #.## #.## #### ###.");
    assert_eq!(shown(&sign(&setup("p10", ""), "v:0..4", style, [4, 1]), Some(1)), "#...");
}

#[test]
fn zones_colour_a_level_by_place_and_a_number_by_its_value() {
    for display in
        [setup("sure3216", ""), setup("ws2812", "tiles=2x1 gamma=off brightness=100 limit=0")]
    {
        let mut document = sign(&display, "v:0..8", PLAIN, [8, 1]);
        let zones = [("4", Ink::BOTH), ("6", Ink::FIRST)];
        let zones = zones.map(|(from, color)| Zone { from: from.to_owned(), color });
        document.values.get_mut("v").unwrap().zones = zones.into();
        assert_eq!(shown(&document, Some(7)), "GGGGYYR.");

        let style =
            Style { takes_zones: true, ink: Ink::SECOND, ..Style::usual(display.device.family) };
        document.scenes[0].items =
            vec![Item::new(Content::Text(Text::of_template("{v:0..8}", style)))];
        document.letter(&Default::default()).unwrap();
        for (value, color) in
            [(Some(3), 'G'), (Some(4), 'Y'), (Some(5), 'Y'), (Some(6), 'R'), (None, 'G')]
        {
            let lit = shown(&document, value).replace(['.', ' '], "");
            assert!(!lit.is_empty() && lit.chars().all(|own| own == color), "{value:?} is {lit}");
        }
    }
}

#[test]
fn a_peak_is_held_from_when_the_value_leaves_it() {
    let document = sign(&setup("p10", ""), "v:0..5", LevelStyle { peak_ms: 1000, ..PLAIN }, [5, 1]);
    let values = [
        (0, Some(4)),
        (900, Some(1)),
        (1899, Some(2)),
        (1900, Some(2)),
        (1901, None),
        (1902, Some(1)),
    ];
    assert_eq!(played(&document, &values), ["####.", "#..#.", "##.#.", "##...", "##..#", "#...."]);
}

#[test]
fn a_graph_moves_left_and_leaves_a_gap_for_no_value() {
    let values = [(0, Some(0)), (100, Some(3)), (300, None), (400, Some(2)), (499, Some(1))];
    let last = |written, look| {
        let style = LevelStyle { look, every_ms: 100, ..PLAIN };
        played(&sign(&setup("p10", ""), written, style, [6, 4]), &values).pop().unwrap()
    };
    assert_eq!(last("v:0..3", Look::Bars), "..##.. ..##.. ..##.# .###.#");
    assert_eq!(last("v:0..3", Look::Line), "..##.. .#.... .#...# .#....");
    assert_eq!(last("v", Look::Line), last("v:0..3", Look::Line));
    assert_eq!(last("v:0..9", Look::Bars), "...... ...... ..##.. .###.#");
}

#[test]
fn an_automatic_scale_spans_any_numbers_and_centres_a_steady_one() {
    let style = LevelStyle { look: Look::Line, every_ms: 100, ..PLAIN };
    let document = sign(&setup("p10", ""), "v", style, [2, 3]);
    let values = [(0, Some(7)), (100, Some(7)), (200, Some(i32::MIN + 1)), (300, Some(i32::MAX))];
    assert_eq!(played(&document, &values), [".. .# ..", ".. ## ..", "#. #. .#", ".# #. #."]);
}

#[test]
fn too_many_columns_are_refused() {
    let graph = |every_ms| {
        let style = LevelStyle { look: Look::Bars, every_ms, ..PLAIN };
        sign(&setup("p10", "panels=8x1"), "v", style, [256, 16])
    };
    let mut document = graph(100);
    document.scenes.extend([100, 200, 300].map(|ms| graph(ms).scenes.remove(0)));
    assert_eq!(Tables::new(&document).unwrap().points, 3 * 257);
    document.scenes.push(graph(400).scenes.remove(0));
    assert!(Tables::new(&document).err().unwrap().to_string().contains("limit of 1024"));
}

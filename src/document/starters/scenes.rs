//! What each starting point shows, on a display of any size.

use crate::device::Setup;
use crate::field::Template;
use crate::frame::{Area, Extent, Frame, Ink, Led, Picture};
use crate::scene::{
    Border, BorderLook, Content, Effect, Item, Level, LevelStyle, Place, Scene, Scroll, Style,
    Text, Transition,
};

const AMBER: Ink = Ink([255, 128, 0]);
const YELLOW: Ink = Ink([255, 224, 0]);
const CYAN: Ink = Ink([0, 255, 255]);

/// Its steam is `o`.
const CUP: [&str; 16] = [
    "...o...o...o....",
    "..o...o...o.....",
    "..o...o...o.....",
    "...o...o...o....",
    "................",
    "#############...",
    "###############.",
    "#############.##",
    "#############..#",
    "#############.##",
    ".#############..",
    ".###########....",
    "..#########.....",
    "....#####.......",
    "###############.",
    ".#############..",
];
const SMALL_CUP: [&str; 8] = [
    ".o..o...", "o..o....", "........", "######..", "########", "######.#", "#######.", ".####...",
];

/// The first on a full-colour display, and the second on any other.
fn ink(display: Extent, [full, plain]: [Ink; 2]) -> Ink {
    if display.is_rgb() { full } else { plain.nearest(display.channels) }
}

/// Square art in the middle of a picture, enlarged by whole steps. `inks` are for `#` and for `o`.
fn picture(art: &[&str], extent: Extent, inks: [Ink; 2]) -> Picture {
    let scale = extent.width.min(extent.height) / art.len();
    let inside = |at: usize, room: usize| at.wrapping_sub((room - scale * art.len()) / 2) / scale;
    Picture::from_inks(extent, |Led { x, y }| {
        let row = art.get(inside(y, extent.height));
        match row.and_then(|row| row.as_bytes().get(inside(x, extent.width))) {
            Some(b'#') => inks[0],
            Some(b'o') => inks[1],
            _ => Ink::DARK,
        }
    })
}

fn text(words: &str, setup: &Setup, inks: [Ink; 2], change: impl Fn(&mut Style)) -> Item {
    let mut style = Style { ink: ink(setup.extent(), inks), ..Style::fitted(setup.device.family) };
    change(&mut style);
    let new = if Template::is_in(words) { Text::of_template } else { Text::new };
    Item::new(Content::Text(new(words, style)))
}

pub fn shop_sign(setup: &Setup) -> Vec<Scene> {
    let display = setup.extent();
    let art: &[&str] = if display.height < CUP.len() { &SMALL_CUP } else { &CUP };
    // The cup leaves most of the width to the words.
    let side = (display.height.min(display.width / 3) / art.len()).max(1) * art.len();
    let inks = [[AMBER, Ink::FIRST], [Ink::WHITE, Ink::BOTH]].map(|inks| ink(display, inks));
    let cup = picture(art, Extent { width: side, ..display }, inks);
    let logo = Item {
        place: Place::fixed(Area::whole(cup.extent())),
        ..Item::drawing(vec![Frame::from(&cup)])
    };
    let message = Item {
        place: Place { x: side + 1, ..Place::WHOLE },
        ..text("Fresh coffee all day", setup, [YELLOW, Ink::SECOND], |style| {
            style.scroll = Scroll::Left
        })
    };
    let mut open = Scene {
        // An Uno draws each of its steps in time, and every bridge knows it.
        transition: Transition { effect: Effect::Dissolve, ms: 600, from_dark: false },
        ..Scene::new(vec![text("OPEN", setup, [Ink::SECOND; 2], |_| {})])
    };
    // On fewer rows the letters need them all.
    if display.height >= 16 {
        let border = Border { look: BorderLook::Chasing, ink: ink(display, [AMBER, Ink::FIRST]) };
        open.add_beside(Item::new(Content::Border(border)), setup);
    }
    vec![Scene::new(vec![logo, message]), open]
}

pub fn opening_hours(setup: &Setup) -> Vec<Scene> {
    let scene = |words, inks| Scene::new(vec![text(words, setup, inks, |_| {})]);
    vec![
        scene("OPEN", [Ink::SECOND; 2]),
        scene("CLOSED", [Ink::FIRST; 2]),
        scene("{now:EEE d MMM}", [AMBER, Ink::BOTH]),
        scene("{now:hh:mm}", [AMBER, Ink::BOTH]),
    ]
}

pub fn clock(setup: &Setup) -> Vec<Scene> {
    let template = format!("{{now:hh{}mm}}", setup.time_separator());
    let time = text(&template, setup, [AMBER, Ink::FIRST], |style| style.blinks_colon = true);
    vec![Scene::new(vec![time])]
}

pub fn thermometer(setup: &Setup) -> Vec<Scene> {
    let display = setup.extent();
    let has_room_for_unit = display.width >= 3 * display.height;
    let template = if has_room_for_unit { "{temp:.1}°C" } else { "{temp:.1}°" };
    let unit = (display.channels > 1).then(|| ink(display, [CYAN, Ink::FIRST]));
    let reading =
        text(template, setup, [Ink::WHITE, Ink::SECOND], |style| style.more_inks.extend(unit));
    vec![Scene::new(vec![reading])]
}

pub fn meter(setup: &Setup) -> Option<Vec<Scene>> {
    let level =
        Level::new("level:0..100", LevelStyle::plain(Level::usual_ink(setup.extent()))).ok()?;
    Some(vec![Scene::new(vec![Item::of_level(level, setup, 0)])])
}

pub fn queue(setup: &Setup) -> Vec<Scene> {
    vec![Scene::new(vec![text("{number:03}", setup, [Ink::FIRST; 2], |_| {})])]
}

pub fn scoreboard(setup: &Setup) -> Vec<Scene> {
    let Extent { width, height, .. } = setup.extent();
    let side = |words, x, inks| {
        let area = Area { origin: (x as isize, 0), width: width / 2 - 1, height };
        Item { place: Place::fixed(area), ..text(words, setup, inks, |_| {}) }
    };
    let home = side("{home:0..99}", 0, [Ink::FIRST; 2]);
    vec![Scene::new(vec![home, side("{away:0..99}", width / 2 + 1, [CYAN, Ink::SECOND])])]
}

/// Of a 12 V lead battery, from nearly flat to full.
pub fn battery(setup: &Setup) -> Option<Vec<Scene>> {
    let display = setup.extent();
    let y = display.height * 5 / 8;
    let style = LevelStyle { has_outline: true, ..LevelStyle::plain(Level::usual_ink(display)) };
    let gauge = Item::of_level(Level::new("volts:11.5..12.8", style).ok()?, setup, 0);
    let reading = text("{volts:.1}V", setup, [Ink::WHITE, Ink::BOTH], |_| {});
    let places = [Place { height: Some(y - 1), ..Place::WHOLE }, Place { y, ..Place::WHOLE }];
    let items =
        [reading, gauge].into_iter().zip(places).map(|(item, place)| Item { place, ..item });
    Some(vec![Scene::new(items.collect())])
}

const FACES: [(&str, [&str; 8]); 4] = [
    ("happy", ["", ".##..##.", ".##..##.", "", "#......#", ".#....#.", "..####..", ""]),
    ("wink", ["", ".##.....", ".##.###.", "", "#......#", ".#....#.", "..####..", ""]),
    ("surprised", [".##..##.", ".##..##.", "", "...##...", "..#..#..", "..#..#..", "...##...", ""]),
    ("sad", ["", ".##..##.", ".##..##.", "", "", "..####..", ".#....#.", "#......#"]),
];

pub fn faces(display: Extent) -> Vec<Frame> {
    let yellow = ink(display, [YELLOW, Ink::BOTH]);
    let frame = |(name, art): (&str, [&str; 8])| Frame {
        name: Some(name.into()),
        ..Frame::new(picture(&art, display, [yellow; 2]), 800)
    };
    FACES.map(frame).into()
}

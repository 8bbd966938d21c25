//! Documents to start from, each a job that people buy a display for.

use super::Document;
use crate::condition::When;
use crate::device::{self, Device, Family, Setup};
use crate::field::Template;
use crate::frame::{Area, Extent, Frame, Ink, Led, Picture};
use crate::lettering::Fonts;
use crate::scene::{
    Border, BorderLook, Content, Effect, Item, Level, LevelStyle, Place, Scene, Scroll, Style,
    Text, Transition,
};

#[derive(Debug, PartialEq)]
pub struct Starter {
    pub title: &'static str,
    /// The display that it suits best.
    device: &'static Device,
    settings: &'static [(&'static str, &'static str)],
    kind: Kind,
}

#[derive(Debug, PartialEq)]
enum Kind {
    Blank,
    ShopSign,
    OpeningHours,
    Faces,
    Clock,
    Meter,
    Thermometer,
}

pub static STARTERS: [Starter; 7] = [
    Starter { title: "Blank", device: &device::DEFAULT, settings: &[], kind: Kind::Blank },
    Starter {
        title: "Shop sign",
        device: &device::DEFAULT,
        settings: &[("panels", "2x1")],
        kind: Kind::ShopSign,
    },
    Starter {
        title: "Opening hours",
        device: &device::DEFAULT,
        settings: &[("panels", "2x1")],
        kind: Kind::OpeningHours,
    },
    Starter {
        title: "Faces",
        device: &device::MAX7219,
        settings: &[("modules", "1")],
        kind: Kind::Faces,
    },
    Starter {
        title: "Thermometer",
        device: &device::DEFAULT,
        settings: &[],
        kind: Kind::Thermometer,
    },
    Starter { title: "Clock", device: &device::TM1637, settings: &[], kind: Kind::Clock },
    Starter { title: "Meter", device: &device::BAR_24, settings: &[], kind: Kind::Meter },
];

impl Starter {
    /// `chosen` is a display that the user has picked, which is kept if it can show this.
    pub fn document(&self, chosen: Option<&Setup>, fonts: &Fonts) -> Option<Document> {
        let mut document = self.without_conditions(chosen, fonts)?;
        if self.has_conditions() {
            document.scenes[0].when =
                When::parse("now in \"Mo-Fr 09:00-18:00; Sa 09:00-13:00\"").ok()?;
            document.scenes[1].when = When::parse("otherwise").ok()?;
            if !document.setup.dimmer_settings(0).is_empty() {
                document.night.when = When::parse("now in \"22:00-06:00\"").ok()?;
                document.send_levels_as_needed();
            }
            document.declare_values();
        }
        Some(document)
    }

    pub fn has_conditions(&self) -> bool {
        self.kind == Kind::OpeningHours
    }

    /// For a page that has not fetched the means to read them.
    pub fn without_conditions(&self, chosen: Option<&Setup>, fonts: &Fonts) -> Option<Document> {
        let own = Setup::new(self.device).with(self.settings).ok()?;
        let setup = chosen.filter(|chosen| self.suits(chosen)).cloned().unwrap_or(own);
        let (scenes, sample) = match self.kind {
            Kind::Blank => return Some(Document::blank(setup)),
            Kind::ShopSign => (shop_sign(&setup), None),
            Kind::OpeningHours => (opening_hours(&setup), Some(("now", "10:30"))),
            Kind::Faces => (vec![Scene::of_frames(faces(setup.extent()))], None),
            Kind::Clock => (clock(&setup), Some(("now", "12:30"))),
            Kind::Meter => {
                let style = LevelStyle::plain(Level::usual_ink(setup.extent()));
                let level = Level::new("level:0..100", style).ok()?;
                (vec![Scene::new(vec![Item::of_level(level, &setup, 0)])], Some(("level", "60")))
            }
            Kind::Thermometer => (thermometer(&setup), Some(("temp", "23.5"))),
        };
        let mut document =
            Document { name: self.title.to_owned(), ..Document::of_scenes(setup, scenes) };
        if let Some((name, sample)) = sample {
            document.set_sample(name, sample).ok()?;
        }
        document.letter(fonts).ok()?;
        Some(document)
    }

    /// How it looks on its own display, for a page that has not fetched the means to set its text.
    pub fn drawn_cover(&self) -> Option<Picture> {
        let art = match self.kind {
            Kind::ShopSign => include_str!("shop-sign.txt"),
            Kind::OpeningHours => include_str!("opening-hours.txt"),
            Kind::Thermometer => include_str!("thermometer.txt"),
            Kind::Blank | Kind::Faces | Kind::Clock | Kind::Meter => return None,
        };
        let mut picture = Picture::dark(Setup::new(self.device).with(self.settings).ok()?.extent());
        picture.stamp(Led::at(0, 0), &Vec::from_iter(art.lines()));
        Some(picture)
    }

    fn suits(&self, setup: &Setup) -> bool {
        let family = setup.device.family;
        let Extent { width, height, .. } = setup.extent();
        match self.kind {
            Kind::Blank => true,
            Kind::ShopSign => family == Family::Matrix && height >= 8 && width >= 2 * height,
            Kind::OpeningHours => family == Family::Matrix && height >= 7 && width >= 32,
            Kind::Faces => family == Family::Matrix && width.min(height) >= 8,
            Kind::Thermometer | Kind::Clock if family == Family::Matrix => {
                height >= 7 && width >= 24
            }
            Kind::Thermometer => false,
            Kind::Clock => family == Family::Digits,
            Kind::Meter => family == Family::Bar,
        }
    }
}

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

fn shop_sign(setup: &Setup) -> Vec<Scene> {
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

fn opening_hours(setup: &Setup) -> Vec<Scene> {
    let scene = |words, inks| Scene::new(vec![text(words, setup, inks, |_| {})]);
    vec![
        scene("OPEN", [Ink::SECOND; 2]),
        scene("CLOSED", [Ink::FIRST; 2]),
        scene("{now:EEE d MMM}", [AMBER, Ink::BOTH]),
        scene("{now:hh:mm}", [AMBER, Ink::BOTH]),
    ]
}

/// The starting point as a pharmacy would fill it in, with its temperature.
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
pub fn pharmacy() -> Document {
    let starter = STARTERS.iter().find(|starter| starter.kind == Kind::OpeningHours).unwrap();
    let mut document = starter.document(None, &Fonts::default()).unwrap();
    document.name = "pharmacy".to_owned();
    document.zone = crate::calendar::Zone::named("Europe/Paris").ok();
    document.scenes[0].when =
        When::parse("now in \"Mo-Fr 08:30-12:00,13:00-18:00; Sa 20:00-02:00; Dec 25 off\"")
            .unwrap();
    document.scenes.extend(thermometer(&document.setup));
    document.set_sample("now", "2027-03-05T10:30").unwrap();
    document.set_sample("temp", "23.5").unwrap();
    document.letter(&Fonts::default()).unwrap();
    document
}

fn clock(setup: &Setup) -> Vec<Scene> {
    let template = format!("{{now:hh{}mm}}", setup.time_separator());
    let time = text(&template, setup, [AMBER, Ink::FIRST], |style| style.blinks_colon = true);
    vec![Scene::new(vec![time])]
}

fn thermometer(setup: &Setup) -> Vec<Scene> {
    let display = setup.extent();
    let has_room_for_unit = display.width >= 3 * display.height;
    let template = if has_room_for_unit { "{temp:.1}°C" } else { "{temp:.1}°" };
    let unit = (display.channels > 1).then(|| ink(display, [CYAN, Ink::FIRST]));
    let reading =
        text(template, setup, [Ink::WHITE, Ink::SECOND], |style| style.more_inks.extend(unit));
    vec![Scene::new(vec![reading])]
}

const FACES: [(&str, [&str; 8]); 4] = [
    ("happy", ["", ".##..##.", ".##..##.", "", "#......#", ".#....#.", "..####..", ""]),
    ("wink", ["", ".##.....", ".##.###.", "", "#......#", ".#....#.", "..####..", ""]),
    ("surprised", [".##..##.", ".##..##.", "", "...##...", "..#..#..", "..#..#..", "...##...", ""]),
    ("sad", ["", ".##..##.", ".##..##.", "", "", "..####..", ".#....#.", "#......#"]),
];

fn faces(display: Extent) -> Vec<Frame> {
    let yellow = ink(display, [YELLOW, Ink::BOTH]);
    let frame = |(name, art): (&str, [&str; 8])| Frame {
        name: Some(name.into()),
        ..Frame::new(picture(&art, display, [yellow; 2]), 800)
    };
    FACES.map(frame).into()
}

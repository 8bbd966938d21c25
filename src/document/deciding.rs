//! Random documents that know the date and decide what to show, and values that make them do so.

use fastrand::Rng;

use super::testing::{pick, random_document, random_scene};
use super::{Document, Night};
use crate::calendar::{Time, Zone};
use crate::condition::When;
use crate::device::{Family, Setup};
use crate::field::{Field, Kind, Value};
use crate::lettering::{Fonts, Language, Typeface};
use crate::scene::{Content, Cue, Item, Style, Text};

const CONDITIONS: [&str; 14] = [
    "n > 2",
    "n <= fuel",
    "t >= 0.25 and not n = 1",
    "n = 0 or (t < 1 and fuel != 2)",
    "line != \"\"",
    "line = \"5\" or line = note",
    "left < 0:02",
    "now in \"Mo-Fr 08:30-12:00,13:00-18:00; Sa 20:00-02:00; Dec 25 off\"",
    "now not in \"Su[-1] 01:00-03:00, 2027 Dec 24-2028 Jan 02\"",
    "now in \"22:00-02:30\"",
    "now >= 2028-02-29 or now < 02:00",
    "otherwise",
    "otherwise",
    "",
];
const DATES: [&str; 6] = [
    "{now:dd.MM}",
    "{now:yy-M}",
    "{now:EEE d MMM}",
    "{now:days to Dec 25}",
    "{now:h a} {now:days to 2028-03-01}",
    "{now:d/M/yyyy}",
];
/// Each is just before something changes, in one of the zones or in all.
const TIMES: [&str; 10] = [
    "2027-03-05T17:59:58",
    "2027-03-06T23:59:58",
    "2027-03-28T00:59:58",
    "2027-03-28T01:59:58",
    "2027-04-04T02:59:58",
    "2027-10-03T01:59:58",
    "2027-10-30T23:59:58",
    "2027-10-31T02:59:58",
    "2027-12-31T23:59:58",
    "2028-02-28T23:59:58",
];

pub fn random_deciding_document(setup: &Setup, random: &mut Rng) -> Document {
    let mut document = random_document(setup, random);
    let setup = document.setup.clone();
    document.clocks_start_as_samples = false;
    document.scenes.extend(random.bool().then(|| random_scene(&setup, random)));
    // So that some documents have few features.
    let [of_dates, of_scenes, of_items, of_cues] = [2, 2, 3, 2].map(|odds| random.u8(..odds) == 0);
    for scene in &mut document.scenes {
        let date = date(&setup, random);
        scene.items.extend(date.filter(|_| of_dates));
        scene.when = if of_scenes { condition(random) } else { When::ALWAYS };
        scene.cuts_in = pick(random, &[None, None, Some(Cue::WhenTrue), Some(Cue::OnChange)])
            .filter(|_| of_cues);
        for item in scene.items.iter_mut().filter(|_| of_items) {
            item.when = condition(random);
        }
    }
    if random.u8(..3) == 0 {
        document.night = Night { when: condition(random), percent: pick(random, &[0, 1, 30]) };
    }
    let zones = [
        "Europe/Paris",
        "Europe/Dublin",
        "Australia/Sydney",
        "Australia/Lord_Howe",
        "America/Nuuk",
    ];
    document.zone = random.bool().then(|| Zone::named(pick(random, &zones)).unwrap());
    if setup.device.family == Family::Matrix && random.bool() {
        document.languages = vec![Language::with_code("de").unwrap()];
    }
    document.set_sample("line", "12").ok();
    document.set_sample("now", pick(random, &TIMES)).ok();
    document.letter(&Fonts::complete()).unwrap();
    document.send_levels_as_needed();
    // A condition may take a value for another kind than a field does.
    if document.check_texts().is_ok() { document } else { random_deciding_document(&setup, random) }
}

fn condition(random: &mut Rng) -> When {
    When::parse(pick(random, &CONDITIONS)).unwrap()
}

fn date(setup: &Setup, random: &mut Rng) -> Option<Item> {
    let style = Style { typeface: Typeface::named("4x6"), ..Style::usual(setup.device.family) };
    let mut text = Text::of_template(pick(random, &DATES), style);
    let area = crate::scene::Place::WHOLE.on(setup.extent());
    if setup.device.family == Family::Matrix {
        text.letter(area, &Fonts::complete()).unwrap();
    }
    Some(Item::new(Content::Text(text))).filter(|item| item.problem(setup).is_none())
}

/// One near those that the conditions name, which any display can show.
pub fn telling_value(document: &Document, field: &Field, random: &mut Rng) -> Value {
    match field.kind {
        Kind::Text => Value::Text(pick(random, &["", "5", "12", "5555555555"]).to_owned()),
        Kind::Clock => document.for_clock(&field.name, Time::parse(pick(random, &TIMES)).unwrap()),
        Kind::Countdown | Kind::Number { .. } => Value::Number(pick(random, &[0, 1, 2, 3, 30])),
    }
}

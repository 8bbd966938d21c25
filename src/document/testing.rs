//! Random documents, and what `compose` says that a run time must make of them.

use fastrand::Rng;
use ledwire_runtime::schema::{Feature, Features};

use super::Document;
use crate::calendar::SECONDS_A_DAY;
use crate::device::testing::{random_color, random_picture};
use crate::device::{Family, Setup};
use crate::field::{Declared, Field, Kind, Value, Values, Zone};
use crate::frame::{Area, Frame, Ink};
use crate::lettering::{Align, Fonts, Size, Typeface};
use crate::limits::MAX_VALUE_CHARACTERS;
use crate::scene::playlist::Moment;
use crate::scene::testing::{sampled, with_fields};
use crate::scene::{
    Border, BorderLook, Content, Direction, Effect, Gradient, Item, Level, LevelStyle, Look, Place,
    Scene, Scroll, Style, Text, Transition,
};
use crate::wire::joined;

const WORDS: [&str; 18] = [
    "{line:text}\n{now:h:mm}",
    "A {n}\nB",
    "Hi",
    "",
    "SALE",
    "Cool 5.5",
    "12:30",
    "up\non",
    "{n}",
    "{n:03}",
    "{t:.1}°",
    "{line:text}",
    "L {line:text}",
    "{now:hh:mm}",
    "{now:12h mm.ss}",
    "{left:-m-ss}",
    "{t:.1}\nn {n}",
    "Hold on {n}",
];
const TEXT_VALUES: [&str; 9] = ["", " ", "5", "S.o.S", "1:23", "..", "Hello 42", "é€🙂", "0'5"];
const INKS: [Ink; 3] = [Ink::FIRST, Ink::SECOND, Ink::BOTH];

/// What a program does to a run time.
#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    Number(String, i32),
    Text(String, String),
    Date(String, [i32; 3]),
    Once(u16),
    Next,
    /// Which scene plays, or -1, and whether a pass has ended.
    Ask(i32, bool),
    Hold(Option<u16>),
    Restart,
    Render {
        now_ms: u32,
        expected: Vec<u8>,
    },
}

/// Those of buttons and sensors are left out. Only sketches and bridges have them.
pub const OF_EVERY_RUN_TIME: Features = Features((1 << Feature::Buttons as u8) - 1);

/// Each of `sources` is as `--source` takes it.
pub fn instrument(setup: Setup, template: &str, sources: &[&str]) -> Document {
    let text = Text::of_template(template, Style::fitted(setup.device.family));
    let mut document =
        Document::of_scenes(setup, vec![Scene::new(vec![Item::new(Content::Text(text))])]);
    document.letter(&Fonts::default()).unwrap();
    sources.iter().for_each(|given| document.take_source(given).unwrap());
    document
}

pub fn pick<T: Clone>(random: &mut Rng, options: &[T]) -> T {
    options[random.usize(..options.len())].clone()
}

/// One that the display can show as it is.
pub fn random_document(setup: &Setup, random: &mut Rng) -> Document {
    let setup = &shaded(setup, random);
    let mut scenes = (0..random.usize(1..4)).map(|_| random_scene(setup, random)).collect();
    let mut values = text_value();
    if setup.device.family == Family::Digits && random.u8(..3) == 0 {
        let template = pick(random, &["{n}", "{n:04}", "{t:.1}"]);
        let readout = with_fields(template, "1", Style::usual(Family::Digits), setup);
        if readout.problem(setup).is_none() {
            values = sampled(&readout, "1");
            scenes = vec![Scene::new(vec![readout])];
        }
    }
    let mut document = Document::with_values(setup.clone(), scenes, values);
    document.clocks_start_as_samples = true;
    document.declare_values();
    document.send_levels_as_needed();
    document
}

/// One that digits can show too, where its name would not do.
fn text_value() -> Values {
    let mut values = Values::default();
    values.declare("line", Declared { sample: Some("12".to_owned()), ..Declared::new(Kind::Text) });
    values
}

/// Colours get a gamma, a brightness and a limit.
fn shaded(setup: &Setup, random: &mut Rng) -> Setup {
    if !setup.extent().is_rgb() || random.u8(..4) == 0 {
        return setup.clone();
    }
    let [percent, limit] = [1..101, 0..600].map(|range| random.u32(range).to_string());
    let changes = [("gamma", "on"), ("brightness", &percent), ("limit", &limit)];
    changes.into_iter().fold(setup.clone(), |setup, change| setup.with(&[change]).unwrap_or(setup))
}

pub(super) fn random_scene(setup: &Setup, random: &mut Rng) -> Scene {
    let count = random.usize(1..4);
    let items = std::iter::repeat_with(|| random_item(setup, random));
    let items = items.filter(|item| item.problem(setup).is_none()).take(count).collect();
    let mut scene = Scene {
        length_ms: random.bool().then(|| random.u32(1..900)),
        repeats: random.u32(1..3),
        transition: Transition {
            effect: pick(random, &Effect::ALL).0,
            ms: random.u32(20..300),
            from_dark: random.u8(..5) == 0,
        },
        ..Scene::new(items)
    };
    for level in setup.levels() {
        if random.u8(..5) == 0 {
            scene.levels.push((level.level.unwrap().to_owned(), pick(random, &level.values()).0));
        }
    }
    scene
}

fn random_item(setup: &Setup, random: &mut Rng) -> Item {
    let mut item = match setup.device.family {
        _ if random.u8(..3) == 0 => random_drawing(setup, random),
        Family::Bar => {
            let look = pick(random, &[Look::Filled, Look::Dot]);
            let level =
                random_level(LevelStyle { look, ..LevelStyle::plain(pick(random, &INKS)) }, random);
            Item::of_level(level, setup, random.usize(..setup.extent().height))
        }
        Family::Matrix if random.u8(..6) == 0 => {
            let border = Border { look: pick(random, &BorderLook::ALL), ink: random_color(random) };
            let place = Place::fixed(random_area(setup, random));
            Item { place, ..Item::new(Content::Border(border)) }
        }
        Family::Matrix | Family::Digits => random_text(setup, random),
    };
    item.blink_ms = (random.u8(..4) == 0).then(|| random.u32(20..400));
    item
}

fn random_level(style: LevelStyle, random: &mut Rng) -> Level {
    Level::new(pick(random, &["n", "fuel:-50..100", "t:0.5..2"]), style).unwrap()
}

/// With gauges, and zones for its numbers. Graphs and peaks show a past, which `compose` cannot follow.
pub fn with_gauges(mut document: Document, has_past: bool, random: &mut Rng) -> Document {
    let setup = &document.setup.clone();
    let ink = |random: &mut Rng| {
        if setup.extent().is_rgb() { random_color(random) } else { pick(random, &INKS) }
    };
    for scene in &mut document.scenes {
        for text in scene.items.iter_mut().filter_map(Item::text_mut) {
            text.set_style(Style { takes_zones: random.u8(..4) > 0, ..text.style().clone() });
        }
        for _ in 0..3 {
            let looks = [Look::Filled, Look::Dot, Look::Centre, Look::Line, Look::Bars];
            let style = LevelStyle {
                ink: ink(random),
                look: pick(random, &looks[..if has_past { 5 } else { 3 }]),
                direction: pick(
                    random,
                    &[Direction::Right, Direction::Left, Direction::Up, Direction::Down],
                ),
                has_outline: random.bool(),
                ticks: pick(random, &[0, 1, 4]),
                peak_ms: if has_past { pick(random, &[0, 1500]) } else { 0 },
                every_ms: pick(random, &[50, 700]),
            };
            let mut item = Item::of_level(random_level(style, random), setup, 0);
            if setup.device.family == Family::Matrix {
                item.place = Place::fixed(random_area(setup, random));
            }
            scene.items.extend(Some(item).filter(|item| item.problem(setup).is_none()));
        }
    }
    document.declare_values();
    for name in ["n", "fuel", "t"] {
        let zones = ["1", "2", "30"].map(|from| Zone { from: from.to_owned(), color: ink(random) });
        let own = zones[..random.usize(..=3)].to_vec();
        document.values.get_mut(name).into_iter().for_each(|value| value.zones = own.clone());
    }
    document.declare_values();
    document
}

fn random_area(setup: &Setup, random: &mut Rng) -> Area {
    let display = setup.extent();
    let stride = setup.device.family.stride();
    let x = random.usize(..=display.width / stride / 2) * stride;
    let y = if stride == 1 { random.usize(..=display.height / 2) } else { 0 };
    let width = random.usize(1..=display.width / stride) * stride;
    Area { origin: (x as isize, y as isize), width, height: display.height }
}

fn random_drawing(setup: &Setup, random: &mut Rng) -> Item {
    let frames = (0..random.usize(1..4)).map(|_| {
        let spelt = setup.spell("S5").ok().filter(|_| random.bool());
        spelt
            .unwrap_or_else(|| Frame::from(&random_picture(setup, random)))
            .lasting(random.u32(1..200))
    });
    let mut item = Item::drawing(frames.collect());
    if setup.device.family == Family::Matrix && random.bool() {
        item.place = Place::fixed(random_area(setup, random));
    }
    item
}

fn random_gradient(random: &mut Rng) -> Gradient {
    let end = random_color(random);
    pick(random, &[Gradient::None, Gradient::Across(end), Gradient::Down(end), Gradient::Rainbow])
}

fn random_text(setup: &Setup, random: &mut Rng) -> Item {
    let is_rgb = setup.extent().is_rgb();
    let style = Style {
        typeface: Typeface::named(pick(random, &["4x6", "5x7", "narrow", "seven-segment"])),
        size: pick(random, &[Size::Tallest, Size::Fit]),
        proportional: random.bool(),
        letter_spacing: random.i8(-1..2),
        align: pick(random, &[Align::Start, Align::Centre, Align::End]),
        ink: if is_rgb { random_color(random) } else { pick(random, &INKS) },
        gradient: if is_rgb { random_gradient(random) } else { Gradient::None },
        takes_zones: false,
        inverted: random.u8(..4) == 0,
        more_inks: (0..pick(random, &[0, 0, 1, 2])).map(|_| pick(random, &INKS)).collect(),
        covers: random.bool(),
        blinks_colon: random.bool(),
        still_ms: pick(random, &[1000, 1000, 700]),
        scroll: if random.bool() { Scroll::Auto } else { pick(random, &Scroll::ALL) },
        speed: random.u32(10..=100),
        enters: random.bool(),
        hold_ms: pick(random, &[0, 0, 333]),
        ribbon_gap: (random.u8(..3) == 0).then(|| random.u16(..9)),
    };
    let mut text = Text::new(pick(random, &WORDS), style);
    if text.words().contains('{') {
        text.read_fields("");
        text.show(text_value());
    }
    let place = if random.bool() { Place::WHOLE } else { Place::fixed(random_area(setup, random)) };
    if setup.device.family == Family::Matrix {
        text.letter(place.on(setup.extent()).within(setup.extent()), &Fonts::default()).unwrap();
    }
    Item { place, ..Item::new(Content::Text(text)) }
}

/// Rounds of new values and a restart, each followed by renders. The last crosses the wrap of time.
pub fn random_steps(document: &Document, random: &mut Rng) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut values = document.fields();
    let lengths = |document: &Document| -> Vec<u64> {
        document.scenes.iter().map(|scene| scene.pass_ms(&document.setup)).collect()
    };
    for (round, start_ms) in
        [0, 1 << 28, 1 << 30, 2 << 30, 3 << 30, u32::MAX - 700].into_iter().enumerate()
    {
        let held = (round == 2 && document.scenes.len() > 1)
            .then(|| random.usize(..document.scenes.len()));
        if round > 0 {
            steps.extend(
                values.iter_mut().map(|(field, value)| set(field, value, &document.setup, random)),
            );
            steps.extend([Step::Hold(held.map(|scene| scene as u16)), Step::Restart]);
        }
        let at_first = with_values(document, &values, 0);
        for ms in random_times(&at_first, random) {
            // A clock stands still until it is set.
            let now = with_values(document, &values, if round > 0 { ms / 1000 } else { 0 });
            // Once a clock has changed a scene's length, the past no longer follows from the present.
            if lengths(&now) == lengths(&at_first) {
                steps.push(Step::Render {
                    now_ms: start_ms.wrapping_add(ms),
                    expected: composed(&now, held, ms.into()),
                });
            }
        }
    }
    steps
}

/// In order: the start, each scene's way in and any moment of it, the next loop, and one far later.
fn random_times(document: &Document, random: &mut Rng) -> Vec<u32> {
    const LATEST_MS: u64 = 24 * 3_600_000;
    let playlist = document.playlist();
    let loop_ms = playlist.duration_ms();
    let mut times = vec![0, loop_ms + random.u64(..loop_ms), random.u64(..200 * loop_ms)];
    for (index, scene) in document.scenes.iter().enumerate() {
        let start_ms = playlist.start_ms(index);
        times.push(start_ms + random.u64(..=scene.transition.duration_ms(&document.setup)));
        times.push(start_ms + random.u64(..scene.duration_ms(&document.setup)));
    }
    times.sort_unstable();
    times.into_iter().map(|ms| ms.min(LATEST_MS) as u32).collect()
}

/// Changes `value` to what the display makes of the step's.
fn set(field: &Field, value: &mut Value, setup: &Setup, random: &mut Rng) -> Step {
    if field.kind == Kind::Text {
        let given = pick(random, &TEXT_VALUES).repeat(pick(random, &[1, 1, 1, 150]));
        let is_known = |character: char| match setup.display.font() {
            Some(font) => {
                font.glyph(character).is_some() || font.marks().any(|(mark, ..)| mark == character)
            }
            None => character.is_ascii(),
        };
        let known =
            given.chars().map(|character| if is_known(character) { character } else { '?' });
        *value = Value::Text(known.take(MAX_VALUE_CHARACTERS).collect());
        return Step::Text(field.name.clone(), given);
    }
    let options =
        [i32::MIN, i32::MAX, 0, 2, SECONDS_A_DAY - 1, random.i32(-20..120), random.i32(-999..9999)];
    let given = pick(random, &options);
    *value = Value::Number(given);
    Step::Number(field.name.clone(), given)
}

fn with_values(document: &Document, values: &[(Field, Value)], seconds: u32) -> Document {
    let mut document = document.clone();
    for (field, value) in values {
        let value = match (field.kind, value) {
            (Kind::Clock, Value::Number(set)) => {
                Value::Number((set.rem_euclid(SECONDS_A_DAY) + seconds as i32) % SECONDS_A_DAY)
            }
            (Kind::Countdown, &Value::Number(set)) => {
                Value::Number((set.max(0) - seconds as i32).max(0))
            }
            _ => value.clone(),
        };
        document.set_sample(&field.name, &field.kind.spell(&value)).unwrap();
    }
    // A new sample would have a text fitted again. A value leaves it as it is.
    let keeps_its_kit = |text: &Text| text.style().size == Size::Fit && text.has_its_kit();
    assert!(document.unlettered().filter_map(Item::text).all(keeps_its_kit));
    document
}

pub fn composed(document: &Document, held: Option<usize>, ms: u64) -> Vec<u8> {
    let setup = &document.setup;
    let playlist = document.playlist();
    let moment = held.map_or(playlist.moment(ms), |index| {
        let scene = &document.scenes[index];
        Moment { scene: index, ms: scene.transition.duration_ms(setup) + ms % scene.pass_ms(setup) }
    });
    joined(&document.scenes[moment.scene].setup(setup).encode(playlist.compose(moment)))
}

//! What the targets in `fuzz/` call. Only cargo-fuzz and the tests build this.

#![allow(clippy::unwrap_used, reason = "a panic is how the fuzzer is told")]

mod run_time;
#[cfg(test)]
mod tests;

use crate::condition::{Clause, When};
use crate::device::{self, CATALOG, Setup};
use crate::document::generate::{Recipe, parse_time};
use crate::document::starters::STARTERS;
use crate::document::{Compiler, Document, file};
use crate::driver::{self, AnyRuntime, Tables};
use crate::export::{FORMATS, Source};
use crate::frame::{Frame, Picture};
use crate::import::{self, File, Fit, Options, Reading};
use crate::lettering::{self, Align, Fonts, Request, Size, Typeface};
use crate::link::{Flasher, Machine, Session, Sight, Target, Wled, frame_message};
use crate::scene::{Style, Text};
use crate::wire::joined;

fn any_setup(choice: u8) -> Setup {
    Setup::new(CATALOG[usize::from(choice) % CATALOG.len()])
}

/// Any file. Its last two bytes choose the device and the options.
pub fn import(data: &[u8]) {
    let [bytes @ .., device, flags] = data else { return };
    let setup = import::named_setup(bytes).unwrap_or_else(|| any_setup(*device));
    let options = Options {
        reading: usize::from(flags & 7).checked_sub(1).and_then(|index| Reading::all().nth(index)),
        fit: [None, Some(Fit::Contain), Some(Fit::Cover), Some(Fit::Actual)]
            [usize::from(flags >> 3 & 3)],
        dither: flags & 0x20 != 0,
        frame_size: (flags & 0x40 != 0).then_some((8, 4)),
        ..Options::default()
    };
    let files = [File::new(String::new(), bytes.to_vec())];
    import::stream::channel_names(&files);
    if let Ok(imported) = import::read(&files, &setup, &options, &mut drop) {
        assert_saves_whole(&imported.document);
    }
}

/// A document file, and everything that the page does with one.
pub fn document(data: &[u8]) {
    let Ok(document) = file::read(&String::from_utf8_lossy(data)) else { return };
    assert_saves_whole(&document);
    document.clone().letter(&Fonts::default()).ok();
    document.check_texts().ok();
    document.playlist().compose(document.playlist().moment(12_345));
    let Ok(reel) = Compiler::default().compile(&document) else { return };
    document.setup.simulate(&reel.program.frames[0].transfers);
    let source = Source::new(&document, &reel);
    for format in FORMATS.iter().filter(|format| format.review(source).is_ok()) {
        (format.write)(source).into_preview().window(0..40);
    }
}

fn assert_saves_whole(document: &Document) {
    let saved = file::write(document);
    assert_eq!(file::write(&file::read(&saved).unwrap()), saved);
}

/// A font file of any kind, or a packed font as documents store it. Its last bytes are also text.
pub fn font(data: &[u8]) {
    let mut fonts = Fonts::complete();
    let own = import::font::read("", data, &mut fonts).unwrap_or(Typeface::Own(data.into()));
    let typed = String::from_utf8_lossy(&data[data.len().saturating_sub(48)..]);
    let sample = "A B e\u{301} (لاب) कि 猫。";
    for (typeface, text) in [(&own, sample), (&own, &typed), (&Typeface::Auto, &typed)] {
        for (proportional, letter_spacing, wrap_width) in [(true, 0, None), (false, -2, Some(20))] {
            let align = Align::Centre;
            let rows_a_line = 16;
            let request = Request {
                text,
                typeface,
                size: Size::Tallest,
                proportional,
                letter_spacing,
                align,
                rows_a_line,
                wrap_width,
            };
            if let Ok(set) = lettering::set(&request, &fonts) {
                assert_eq!(set.wanted, []);
                lettering::advice(&set.missing, typeface, rows_a_line);
            }
        }
    }
}

/// What users type: messages, templates, levels, times and settings. The first byte chooses the device.
pub fn typed(data: &[u8]) {
    let [device, bytes @ ..] = data else { return };
    let setup = any_setup(*device);
    let typed = String::from_utf8_lossy(bytes);
    let text = Text::new(&typed, Style::usual(setup.device.family));
    let mut document = Document::of_text(setup.clone(), text);
    if document.letter(&Fonts::complete()).is_ok() {
        document.check_texts().ok();
        document.playlist().compose(document.playlist().moment(1234));
    }
    template(&setup, &typed);
    condition(&setup, &typed);
    let dark = Frame::from(&Picture::dark(setup.extent()));
    Recipe::Levels { column: typed.to_string(), full_scale: None }
        .frames(&setup, [&dark; 2], 100)
        .ok();
    parse_time(&typed);
    if let Some(setup) = device::parse_settings_line(typed.split(' ')) {
        setup.show(&Picture::dark(setup.extent()));
    }
}

/// A template and, after a `=`, a sample.
fn of_template(setup: &Setup, typed: &str) -> Option<Document> {
    let (words, sample) = typed.split_once('=').unwrap_or((typed, "1"));
    let text = Text::of_template(words, Style::usual(setup.device.family));
    let mut document = Document::of_text(setup.clone(), text);
    for (field, _) in document.fields() {
        document.set_sample(&field.name, sample).ok();
    }
    document.letter(&Fonts::complete()).is_ok().then_some(document)
}

/// Its driver must show what the preview does.
fn template(setup: &Setup, typed: &str) {
    if let Some(document) = of_template(setup, typed)
        && let Ok(tables) = Tables::new(&document)
    {
        assert_saves_whole(&document);
        let mut frame = vec![0; tables.frame_bytes];
        let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
        runtime.show_samples();
        runtime.render(1234, &mut frame);
        let composed = document.playlist().compose(document.playlist().moment(1234));
        assert_eq!(frame, joined(&setup.encode(composed)));
    }
}

/// Its driver must play the scene just when the preview does.
fn condition(setup: &Setup, typed: &str) {
    let when = match When::parse(typed) {
        Ok(when) => when,
        Err(error) => return assert!(error.to_string().contains('▶')),
    };
    when.clause().map(Clause::in_words);
    let mut document = Document::blank(setup.clone());
    document.scenes[0].when = when;
    document.set_sample("now", "2027-03-05T17:59").ok();
    assert_saves_whole(&document);
    if let Ok(tables) = Tables::new(&document) {
        let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
        runtime.show_samples();
        runtime.render(0, &mut vec![0; tables.frame_bytes]);
        assert_eq!(runtime.scene_number().is_some(), document.scenes[0].plays());
    }
}

fn any_start(setup: Setup, choice: u8) -> Document {
    let starter = STARTERS.get(usize::from(choice) % (STARTERS.len() + 1));
    starter
        .and_then(|starter| starter.document(Some(&setup), &Fonts::default()))
        .unwrap_or(Document::example(setup))
}

/// Damaged tables with a true checksum, as a saved playlist or an imported driver may have. Two
/// bytes choose the document, and each three after them a place and its new value.
pub fn tables(data: &[u8]) {
    let [device, starter, damage @ ..] = data else { return };
    let Ok(mut tables) = Tables::new(&any_start(any_setup(*device), *starter)) else { return };
    let mut bytes: Vec<&mut u8> = tables.header.iter_mut().chain(&mut tables.body).collect();
    for &[low, high, value] in damage.as_chunks().0 {
        let place = usize::from(u16::from_le_bytes([low, high])) % bytes.len();
        *bytes[place] = value;
    }
    tables.set_checksum();
    if driver::check(&tables.header, &tables.body).is_ok() {
        let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
        // Only a small display reaches the limit on frames in the time that one input has.
        if runtime.playlist_ms() < 60_000 || tables.frame_bytes <= 8 {
            driver::replay(&tables.header, &tables.body, tables.frame_bytes).ok();
        }
        for now_ms in [0, 1234, 9000] {
            runtime.render(now_ms, &mut vec![0; tables.frame_bytes]);
        }
    }
}

/// What a program may ask of a driver. Two bytes choose the document, unless a template follows
/// them; after a zero come the calls.
pub fn run_time(data: &[u8]) {
    let [device, starter, rest @ ..] = data else { return };
    let mut parts = rest.splitn(2, |&byte| byte == 0);
    let document = match parts.next().filter(|typed| !typed.is_empty()) {
        Some(typed) => of_template(&any_setup(*device), &String::from_utf8_lossy(typed)),
        None => Some(any_start(any_setup(*device), *starter)),
    };
    if let Some(Ok(tables)) = document.as_ref().map(Tables::new) {
        run_time::assert_alike(&tables, parts.next().unwrap_or_default());
    }
}

/// What a serial port may say. Each piece is heard bare, then framed with a true checksum.
pub fn replies(data: &[u8]) {
    let [device, bytes @ ..] = data else { return };
    let document = Document::example(any_setup(*device));
    let mut session = Session::new(115_200);
    let setup = &document.setup;
    session.set_target(Target::new(setup, &setup.encode(document.cover().1)));
    let mut flasher = Flasher::new(&[0xAB; 200]);
    let mut wled = Wled::new(115_200);
    wled.set_sight(setup.extent().is_rgb().then(|| Sight::new(setup, &setup.frame_shape())));
    for (step, piece) in bytes.split(|&byte| byte == 0xFE).enumerate() {
        let now_ms = step as f64 * 40.0;
        flasher.poll(now_ms);
        flasher.receive(piece, now_ms);
        wled.poll(now_ms);
        wled.receive(piece, now_ms);
        wled.state(now_ms);
        session.poll(now_ms);
        session.receive(&[piece, &[0], &frame_message(piece)].concat(), now_ms);
        session.state(now_ms);
    }
}

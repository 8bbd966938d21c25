//! What the targets in `fuzz/` call. Only cargo-fuzz builds this.

#![allow(clippy::unwrap_used, reason = "a panic is how the fuzzer is told")]

use crate::device::{self, CATALOG, Setup};
use crate::document::generate::{Recipe, parse_time};
use crate::document::starters::STARTERS;
use crate::document::{Compiler, Document, file};
use crate::driver::runtime::Runtime;
use crate::driver::{self, Tables};
use crate::export::{FORMATS, Source};
use crate::field::Samples;
use crate::frame::{Frame, Picture};
use crate::import::{self, File, Fit, Options, Reading};
use crate::lettering::{self, Align, Fonts, Request, Typeface};
use crate::limits::MAX_FIELDS;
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
    let dark = Frame::from(&Picture::dark(setup.extent()));
    Recipe::Levels { column: typed.to_string(), full_scale: None }
        .frames(&setup, [&dark; 2], 100)
        .ok();
    parse_time(&typed);
    if let Some(setup) = device::parse_settings_line(typed.split(' ')) {
        setup.show(&Picture::dark(setup.extent()));
    }
}

/// A template and, after a `=`, a sample. Its driver must show what the preview does.
fn template(setup: &Setup, typed: &str) {
    let (words, sample) = typed.split_once('=').unwrap_or((typed, "1"));
    let mut text = Text::new(words, Style::usual(setup.device.family));
    text.set_fields(Samples::new(), "");
    let mut document = Document::of_text(setup.clone(), text);
    for (field, _) in document.fields() {
        document.set_sample(&field.name, sample).ok();
    }
    if document.letter(&Fonts::complete()).is_ok()
        && let Ok(tables) = Tables::new(&document)
    {
        assert_saves_whole(&document);
        let mut frame = vec![0; tables.frame_bytes];
        Runtime::<MAX_FIELDS, MAX_FIELDS>::new(&tables.header, &tables.body)
            .render(1234, &mut frame);
        let composed = document.playlist().compose(document.playlist().moment(1234));
        assert_eq!(frame, joined(&setup.encode(composed)));
    }
}

/// Damaged tables with a true checksum, as a saved playlist or an imported driver may have. Two
/// bytes choose the document, and each three after them a place and its new value.
pub fn tables(data: &[u8]) {
    let [device, starter, damage @ ..] = data else { return };
    let setup = any_setup(*device);
    let starter = STARTERS.get(usize::from(*starter) % (STARTERS.len() + 1));
    let document = starter.and_then(|starter| starter.document(Some(&setup)));
    let Ok(mut tables) = Tables::new(&document.unwrap_or(Document::example(setup))) else { return };
    let mut bytes: Vec<&mut u8> = tables.header.iter_mut().chain(&mut tables.body).collect();
    for &[low, high, value] in damage.as_chunks().0 {
        let place = usize::from(u16::from_le_bytes([low, high])) % bytes.len();
        *bytes[place] = value;
    }
    tables.set_checksum();
    if driver::check(&tables.header, &tables.body).is_ok() {
        let mut runtime = Runtime::<MAX_FIELDS, MAX_FIELDS>::new(&tables.header, &tables.body);
        runtime.playlist_ms();
        for now_ms in [0, 1234, 9000] {
            runtime.render(now_ms, &mut vec![0; tables.frame_bytes]);
        }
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

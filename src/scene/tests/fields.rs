use super::super::testing::{frames, sampled, with_fields};
use super::super::*;
use crate::device::testing::setup;
use crate::frame::Ink;
use crate::lettering::{Align, Fonts, Size, Typeface, built_in_names};

fn plain(words: &str, style: &Style, setup: &Setup) -> Item {
    let mut text = Text::new(words, style.clone());
    text.letter(Place::WHOLE.on(setup.extent()), &Fonts::complete()).unwrap();
    Item::new(Content::Text(text))
}

fn played(item: Item, setup: &Setup) -> Vec<Frame> {
    frames(setup, &[Scene::new(vec![item])])
}

fn on_digits(device: &str, settings: &str, template: &str, sample: &str) -> Vec<String> {
    let setup = setup(device, settings);
    let item = with_fields(template, sample, Style::usual(setup.device.family), &setup);
    played(item, &setup).iter().map(|frame| setup.display.font().unwrap().read(frame)).collect()
}

#[test]
fn a_filled_template_shows_what_the_same_words_show() {
    let mut random = fastrand::Rng::with_seed(14);
    let setup = setup("p10", "panels=5x2");
    let cases = [
        ("{t:.1}°C", "-12.5", "-12.5°C"),
        ("{n}", "1", "1"),
        (" No. {n:03} ", "71", " No. 071 "),
        (
            "To {line:text}",
            "Köln Hbf, gleis 9¾ and far, far beyond",
            "To Köln Hbf, gleis 9¾ and far, far beyond",
        ),
        ("{line:text}", "--", "--"),
        ("It is\n{now:h:mm} sharp", "9:41", "It is\n9:41 sharp"),
        ("שער {n} פתוח", "12", "שער 12 פתוח"),
    ];
    for (template, sample, words) in cases {
        let fonts = built_in_names().map(Typeface::named);
        for typeface in fonts.chain([Typeface::Auto]) {
            let style = Style {
                // Its cells would be as wide as the widest letter that the field could show.
                proportional: random.bool() || typeface.is_for_signs(),
                size: if typeface.is_for_signs() { Size::Pixels(9) } else { Size::Tallest },
                typeface,
                letter_spacing: random.i8(-1..3),
                align: random.choice([Align::Start, Align::Centre, Align::End]).unwrap(),
                ..Style::usual(setup.device.family)
            };
            let filled = with_fields(template, sample, style.clone(), &setup);
            let written = plain(words, &style, &setup);
            assert_eq!(filled.pass_ms(&setup), written.pass_ms(&setup), "{template} in {style:?}");
            let [filled, written] =
                [filled, written].map(|item| Scene::new(vec![item]).compose(&setup, 999));
            assert_eq!(
                filled.picture.to_art(),
                written.picture.to_art(),
                "{template} in {style:?}"
            );
        }
    }
}

#[test]
fn a_number_that_does_not_fit_is_dashes_and_never_part_of_itself() {
    assert_eq!(on_digits("tm1637", "", "{n}", "-999"), ["-999"]);
    assert_eq!(on_digits("tm1637", "", "{n}", "-1000"), ["--"]);
    assert_eq!(on_digits("tm1637", "module=points", "{t:.1}C", "100"), ["--C"]);
    assert_eq!(on_digits("tm1637", "", "{left:-mm:ss}", "100:00"), ["--:--"]);

    let setup = setup("p10", "");
    let style = Style::usual(setup.device.family);
    let wide = with_fields("{n}C", "1234567", style.clone(), &setup);
    assert!(wide.overflows(&setup) && wide.problem(&setup).is_none());
    assert_eq!(played(wide, &setup), played(plain("--C", &style, &setup), &setup));
}

#[test]
fn long_words_and_text_fields_scroll() {
    assert_eq!(on_digits("tm1637", "", "count {n}", "7")[..3], ["coun", "ount", "unt "]);
    assert_eq!(on_digits("tm1637", "", "{line:text}", "HELLO")[..2], ["HELL", "ELL0"]);
}

#[test]
fn a_fault_is_named_whatever_the_sample() {
    let problem = |device, template, sample| {
        let setup = setup(device, "");
        let item = with_fields(template, sample, Style::usual(setup.device.family), &setup);
        item.problem(&setup).unwrap()
    };
    assert!(problem("tm1637", "{t:.1}", "123456").ends_with("(module=points)"));
    assert!(problem("p10", "{t", "").contains("not closed"));
    assert!(problem("p10", "{line:text}", "باب").contains("one glyph at a time"));
    assert!(problem("max7219", "{line:text}", "日").contains('日'));
}

#[test]
fn a_level_lights_the_nearest_count_of_elements() {
    let bar = |device, settings, written, sample| {
        let setup = setup(device, settings);
        let mut item =
            Item::of_level(Level::new(written, LevelStyle::plain(Ink::FIRST)).unwrap(), &setup, 0);
        item.show(&sampled(&item, sample));
        played(item, &setup)[0].picture.to_art().concat()
    };
    assert_eq!(bar("bcd7442", "mode=bar", "n", "3"), "###.......");
    assert_eq!(bar("bcd7442", "mode=dot", "n", "99"), ".........#");
    assert_eq!(bar("bcd7442", "mode=bar", "v:10.5..15", "12.9"), "#####.....");
    assert_eq!(bar("bcd7442", "mode=bar", "v:10.5..15", "13"), "######....");
    assert_eq!(bar("mm5450", "", "fuel:0..100", "-2147483648"), ".".repeat(30));
}

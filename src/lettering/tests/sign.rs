//! The faces for signs.

use super::*;
use crate::lettering::sign::{Cut, ROWS};

const CAPITALS: &str =
    "ABCDEFGHIJKLMNOPRSTUVWXYZΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩАБВГЕЖЗИКЛМНОПРСТУФХЧШЪЫЬЭЮЯ";
const FACES: [&str; 4] = ["bold", "regular", "narrow", "seven-segment"];

fn at(face: &str, size: Size, text: &str) -> Vec<String> {
    art(&Request { size, ..request(text, &built_in(face)) }, &Fonts::complete())
}

#[test]
fn letters_are_drawn_on_whole_leds() {
    assert_eq!(
        at("regular", Size::Pixels(7), "Ré 20:0"),
        [
            "####....#.....###...###.....###.",
            "#...#..#.....#...#.#...#.#.#...#",
            "#...#..##.......#..#...#...#...#",
            "####..#..#.....#...#...#...#...#",
            "#.#...####....#....#...#...#...#",
            "#..#..#......#.....#...#.#.#...#",
            "#...#..###...#####..###.....###.",
        ]
    );
}

#[test]
fn the_point_of_a_tall_thin_face_stands_above_the_foot_of_a_two() {
    assert!(at("narrow", Size::Pixels(12), ".").len() >= 2);
}

#[test]
fn capitals_and_digits_take_the_full_height_at_every_size() {
    for face in FACES {
        let Typeface::Sign(cut) = built_in(face) else { panic!("{face}") };
        for rows in ROWS {
            let font = cut.at(rows);
            for character in CAPITALS.chars().chain('0'..='9') {
                let ink = font.glyph(character).unwrap().dots.rows();
                assert_eq!(ink, 0..rows.into(), "{character} in {face} {rows}");
            }
            let measures =
                |character| font.glyph(character).map(|it| (it.dots.columns(), it.advance));
            assert!(('1'..='9').all(|digit| measures(digit) == measures('0')), "{face} {rows}");
            for narrow in [':', '.'] {
                assert!(measures(narrow).unwrap().0.end <= font.width / 3, "{face} {rows}");
            }
            let zero = font.glyph('0').unwrap().dots;
            assert!(zero.points().all(|dot| dot != (font.width / 2, font.rows / 2)));
        }
    }
}

#[test]
fn no_two_letters_or_digits_look_the_same() {
    let alphabets = [
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
        "abcdefghijklmnopqrstuvwxyz",
        "0123456789",
        "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
        "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
        "абвгдежзийклмнопрстуфхцчшщъыьэюя",
    ];
    let mut twins = Vec::new();
    for (face, alphabet) in FACES.into_iter().flat_map(|face| alphabets.map(|all| (face, all))) {
        for rows in 5..=16 {
            let mut seen = std::collections::BTreeMap::new();
            for letter in alphabet.chars() {
                let twin = seen.insert(at(face, Size::Pixels(rows), &letter.to_string()), letter);
                twins.extend(twin.map(|twin| format!("{twin}{letter} in {face} {rows}")));
            }
        }
    }
    assert_eq!(twins, [""; 0]);
}

#[test]
fn every_glyph_can_be_drawn_and_takes_the_room_that_it_was_measured_for() {
    let drawn = include_str!("../../../fonts/sign.txt").lines();
    let accented = include_str!("../../../fonts/accents.txt").lines();
    let all = drawn.filter_map(|line| line.split(' ').next()).chain(accented);
    let mut wrong = Vec::new();
    for character in all.flat_map(str::chars).chain('!'..='~').filter(|&one| one != ' ') {
        for cut in [Cut::REGULAR, Cut::as_bold_as_fits(6), Cut::as_bold_as_fits(13)] {
            for rows in (5..=16).chain([23, 40]) {
                let [drawn, measured] = [cut, cut.for_measuring()].map(|cut| {
                    let Glyph { dots, advance } = cut.at(rows).glyph(character).unwrap();
                    (dots.is_empty(), dots.columns(), dots.rows(), advance)
                });
                wrong.extend((drawn != measured).then(|| format!("{character}{rows}")));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn a_bitmap_face_is_enlarged_by_whole_steps() {
    for (face, text) in [("5x7", "Hi 5\nyou"), (UNIFONT, "猫a")] {
        let thrice =
            |row: String| std::iter::repeat_n(row.replace('#', "###").replace('.', "..."), 3);
        let request = Request { align: Align::Start, ..request(text, &Typeface::Auto) };
        let at =
            |size| art(&Request { typeface: &built_in(face), size, ..request }, &Fonts::complete());
        assert_eq!(
            at(Size::Times(3)),
            Vec::from_iter(at(Size::Tallest).into_iter().flat_map(thrice))
        );
    }
}

#[test]
fn they_have_the_letters_of_every_language_that_a_field_can_take() {
    for language in LANGUAGES.iter() {
        let letters = String::from_iter(language.alphabet.letters());
        assert!(letters.chars().count() <= crate::limits::MAX_FIELD_GLYPHS - 95);
        assert_eq!(at("bold", Size::Pixels(12), &letters).is_empty(), letters.is_empty());
    }
}

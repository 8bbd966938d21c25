use super::*;
use crate::device::testing::setup;

fn frames(
    device: &str,
    settings: &str,
    text: &str,
    change: impl Fn(&mut Message),
) -> Result<Vec<Frame>, String> {
    let setup = setup(device, settings);
    let mut message = default_message(text, &setup);
    change(&mut message);
    render_with(message, &setup, &Fonts::complete()).map_err(|error| error.to_string())
}

fn small(scroll: Scroll) -> impl Fn(&mut Message) {
    move |message| {
        (message.typeface, message.scroll) = (Typeface::BuiltIn("4x6".to_owned()), scroll)
    }
}

#[test]
fn text_that_fits_stands_still_in_the_middle_and_is_spaced_by_its_ink() {
    let still = frames("bitmap", "width=11 height=5", "H!H", small(Scroll::Auto)).unwrap();
    assert_eq!(still.len(), 1);
    assert_eq!(
        still[0].picture.to_art(),
        [".#.#.#.#.#.", ".#.#.#.#.#.", ".###.#.###.", ".#.#...#.#.", ".#.#.#.#.#."]
    );
}

#[test]
fn scrolling_moves_one_led_a_frame_and_leaves_the_display_before_it_repeats() {
    let middle_row = |scroll| -> Vec<String> {
        let frames = frames("bitmap", "width=2 height=5", "L", small(scroll)).unwrap();
        frames.iter().map(|frame| frame.picture.to_art()[2].clone()).collect()
    };
    assert_eq!(middle_row(Scroll::Left), ["#.", "..", "..", "..", ".#"]);
    assert_eq!(middle_row(Scroll::Right), ["..", "#.", ".#", "..", ".."]);
    let upwards = frames("bitmap", "width=4 height=5", "L L", small(Scroll::Up)).unwrap();
    assert_eq!((upwards.len(), upwards[0].ms), (11 + 5, 40));
    assert_eq!(upwards[3].picture.to_art(), ["#...", "###.", "....", "#...", "#..."]);
}

#[test]
fn every_face_has_latin_greek_and_cyrillic() {
    for &name in crate::lettering::BUILT_IN_NAMES {
        let face = |message: &mut Message| message.typeface = Typeface::BuiltIn(name.to_owned());
        assert_eq!(frames("p10", "", "Größe łódź Ğş Ωμέγα Привет ї €", face).err(), None, "{name}");
    }
}

#[test]
fn what_cannot_be_shown_is_named() {
    let error = frames("p10", "", "a猫b猫🙂", small(Scroll::Auto)).unwrap_err();
    assert!(error.starts_with("this font has no “猫”, “🙂”"), "{error}");
    assert!(
        frames("p10", "", "far too long", small(Scroll::None))
            .unwrap_err()
            .contains("and the display has 32")
    );
    assert!(frames("p10", "", &"W".repeat(2000), |_| {}).unwrap_err().contains("limit of 10000"));
}

#[test]
fn long_text_scrolls_across_digits_with_its_points() {
    let font = setup("mr400", "").display.font().unwrap();
    let shown: Vec<_> = frames("mr400", "", "3.1415", |_| {})
        .unwrap()
        .iter()
        .map(|frame| font.read(frame))
        .collect();
    assert_eq!(shown, ["3.141", "1415", "415 ", "15  ", "5   ", "", "3.", "3.1", "3.14"]);
}

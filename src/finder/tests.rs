use super::*;
use crate::device::CATALOG;
use crate::device::testing::{random_picture, setup};

/// Follows every answer to its end, and returns the most questions that any wiring took.
fn deepest(remaining: &[Setup], random: &mut fastrand::Rng) -> usize {
    let Some(question) = next_question(remaining) else {
        // Whichever is the real one, it shows what is drawn with the one that the finder chose.
        let chosen = &remaining[0];
        let drawn = random_picture(&remaining[0], random);
        for real in remaining {
            assert_eq!(real.display.bus(), chosen.display.bus());
            assert_eq!(
                real.simulate(&chosen.encode(&drawn)).glow,
                chosen.show(&drawn).glow,
                "{chosen:?} for {real:?}"
            );
        }
        return 0;
    };
    assert!(
        question.answers.len() <= MOST_ANSWERS,
        "{} answers for {:?}",
        question.answers.len(),
        question.sender
    );
    1 + question.answers.iter().map(|answer| deepest(&answer.candidates, random)).max().unwrap()
}

#[test]
fn every_wiring_is_found_in_four_questions_or_in_colour_six() {
    let larger = [
        ("p10", "panels=2x1"),
        ("p10", "panels=1x2"),
        ("p10", "panels=2x3"),
        ("sure3208", "boards=3"),
        ("ds164", "modules=2"),
        ("max7219", "modules=1"),
        ("max7219", "modules=2 rows=2"),
        ("max7219", "modules=4 rows=3"),
        ("sure3216", "boards=2"),
        ("ws2812", "width=30 height=1"),
        ("ws2812", "width=3 height=2 tiles=3x2"),
        ("hub75", "panel=32x16 depth=1"),
        ("sure3208", "boards=2 rows=2"),
        ("sure2416", "rows=3"),
        ("tm1637", "digits=6"),
        ("hub08", "panel=64x32 colors=2"),
        ("hc595-7seg-mux", "digits=8"),
        ("mm5450", "elements=34"),
        ("icm7218a", "wiring=unpaired"),
    ];
    let setups = CATALOG
        .iter()
        .map(|device| Setup::new(device))
        .map(|setup| setup.with(&[("depth", "1")]).unwrap_or(setup))
        .chain(larger.map(|(id, settings)| setup(id, settings)));
    for setup in setups {
        let questions = deepest(&candidates(&setup), &mut fastrand::Rng::with_seed(30));
        assert!(
            questions <= if setup.extent().is_rgb() { 6 } else { 4 },
            "{questions} questions for {setup:?}"
        );
    }
    assert_eq!(candidates(&setup("p10", "")).len(), 2 * 2 * 2 * 4 * 2);
    // Seven of the scans come with two kinds of block.
    assert_eq!(candidates(&setup("hub75", "")).len(), (14 + 7) * 6 * 2);
}

#[test]
fn the_first_question_is_sent_with_the_enable_level_that_the_user_set() {
    for level in ["oe=active-low", "oe=active-high"] {
        let setup = setup("p10", level);
        let question = next_question(&candidates(&setup)).unwrap();
        assert_eq!(question.sender.display.bus(), setup.display.bus());
    }
}

use super::starters::STARTERS;
use super::*;
use crate::device::testing::{many_setups, setup};
use crate::scene::testing::{drawing, small_text};
use crate::scene::{Place, Style};

impl Document {
    /// As the exports have them.
    pub fn frames(&self) -> Vec<Frame> {
        Compiler::default().compile(self).unwrap().frames
    }

    /// With the usual style, and lettered.
    pub fn saying(words: &str, setup: Setup) -> Self {
        let style = Style::usual(setup.device.family);
        let mut document = Self::of_text(setup, Text::new(words, style));
        document.letter(&Fonts::complete()).unwrap();
        document
    }
}

fn refusal(scenes: Vec<Scene>) -> String {
    Compiler::default()
        .compile(&Document::of_scenes(setup("p10", ""), scenes))
        .unwrap_err()
        .to_string()
}

#[test]
fn too_many_frames_are_refused_with_the_cause() {
    let message =
        |letters| small_text(&"H".repeat(letters), &setup("p10", ""), Place::WHOLE, |_| {});
    let flicker = drawing(&[("#", 3), (".", 4)]);
    assert_eq!(
        refusal(vec![Scene::new(vec![flicker, message(250)])]),
        "there would be more frames than the limit of 10000: scene 1 has unequal loops of 0.007 s and \
         41.24 s, and each step of either is a frame; slow the shorter one, or shorten the scene"
    );
    assert!(
        refusal(vec![Scene::new(vec![message(1000)]); 4]).contains("passes it in scene 3 of 4")
    );
    assert!(
        refusal(vec![Scene { repeats: 3, ..Scene::new(vec![message(1000)]) }])
            .contains("scene 1 moves for 8:03 min")
    );
}

#[test]
fn a_change_to_one_scene_reaches_the_transition_that_follows_it() {
    let wipe =
        crate::scene::Transition { effect: crate::scene::Effect::Wipe, ms: 200, from_dark: false };
    let second = Scene { transition: wipe, ..Scene::new(vec![drawing(&[("#", 9)])]) };
    let mut document =
        Document::of_scenes(setup("p10", ""), vec![Scene::new(vec![drawing(&[(".", 9)])]), second]);
    let mut compiler = Compiler::default();
    let before = compiler.compile(&document).unwrap();
    document.scenes[0] = Scene::new(vec![drawing(&[(&"#".repeat(32), 9)])]);
    let after = compiler.compile(&document).unwrap();
    assert_ne!(before.frames[1], after.frames[1]);
    assert_eq!(after, Compiler::default().compile(&document).unwrap());
}

#[test]
fn a_text_whose_font_is_not_at_hand_keeps_its_letters_on_another_display() {
    let mut document = Document::saying("猫", setup("p10", ""));
    let shown = document.frames()[0].picture.lit_area().unwrap();
    document.change_setup(setup("p10", "panels=1x2"));
    assert!(!document.letter(&Fonts::default()).unwrap().is_empty());
    let moved = document.frames()[0].picture.lit_area().unwrap();
    assert_eq!(
        (moved.width, moved.height, document.check_texts()),
        (shown.width, shown.height, Ok(()))
    );
}

#[test]
fn every_starter_can_be_shown_on_any_display_that_it_keeps() {
    let setups = many_setups(&mut fastrand::Rng::with_seed(40), 1);
    for starter in &STARTERS {
        for chosen in [None]
            .into_iter()
            .chain(setups.iter().filter(|setup| setup.extent().width <= 128).map(Some))
        {
            let mut document = starter.document(chosen, &Fonts::default()).unwrap();
            if chosen.is_some_and(|chosen| *chosen != document.setup) {
                continue;
            }
            assert_eq!(document.letter(&Fonts::default()), Ok(Vec::new()));
            assert_eq!(document.check_texts(), Ok(()), "{} on {chosen:?}", starter.title);
            let reel = Compiler::default().compile(&document).unwrap();
            assert_eq!(reel.check(&document.setup), Ok(()), "{} on {chosen:?}", starter.title);
            let is_alive = reel.frames.len() > 1 || document.has_fields();
            let is_lit = !reel.frames[0].picture.is_dark();
            assert_eq!([is_alive, is_lit], [starter.title != "Blank"; 2]);
        }
    }
}

/// Covers that were out of date are replaced, and the test fails once to say so.
#[test]
#[cfg(not(target_arch = "wasm32"))]
fn the_drawn_covers_of_starters_are_as_their_documents_look() {
    use crate::device::{Glow, face::Face};

    let covers =
        STARTERS.each_ref().map(|own| own.document(None, &Fonts::default()).unwrap().cover());
    let art = STARTERS
        .iter()
        .zip(&covers)
        .map(|(own, (_, frame))| format!("{}\n{}\n", own.title, frame.picture.to_art().join("\n")));
    let (art, path) = (
        Vec::from_iter(art).join("\n"),
        concat!(env!("CARGO_MANIFEST_DIR"), "/src/document/starters/covers.txt"),
    );
    if std::fs::read_to_string(path).unwrap() != art {
        std::fs::write(path, art).unwrap();
    }
    for (starter, (setup, frame)) in STARTERS.iter().zip(covers) {
        let ((face, glow), real) = (starter.drawn_cover().unwrap(), setup.display.face());
        let shown = setup.show(frame).glow;
        let is_lit = |glow: &Glow, led| glow.duty(led).map(|duty| duty > 0);
        assert!(real.each_led().into_iter().all(|led| is_lit(&glow, led) == is_lit(&shown, led)));
        assert!(Face { labels: real.labels.clone(), ..face } == real, "{}", starter.title);
    }
}

use super::*;
use crate::calendar::Time;
use crate::condition::When;
use crate::device::testing::many_setups;
use crate::document::deciding::{random_deciding_document, telling_value};
use crate::document::starters::pharmacy;
use crate::driver::{AnyRuntime, Tables};
use crate::field::{Kind, Value};
use crate::scene::Cue;
use crate::wire::joined;

fn sample(name: &str, text: &str) -> Action {
    Change::SetSample { name: name.to_owned(), text: text.to_owned() }.into()
}

fn when(written: &str) -> When {
    When::parse(written).unwrap()
}

#[test]
fn the_preview_plays_what_the_run_time_does_for_the_same_history() {
    let mut random = fastrand::Rng::with_seed(27);
    let mut setups = many_setups(&mut random, 7);
    setups.retain(|setup| setup.has_pins() && setup.extent().width * setup.extent().height < 3000);
    let (mut cut_in, mut idle, mut at_night) = (0, 0, 0);
    for setup in setups {
        let mut document = random_deciding_document(&setup, &mut random);
        // The page starts with the scene that is selected. Summer time has a test of its own.
        (document.scenes[0].cuts_in, document.zone) = (None, None);
        document.declare_values();
        let tables = Tables::new(&document).unwrap();
        let mut runtime = AnyRuntime::new(&tables.header, &tables.body);
        let mut editor = Editor::new(document.clone(), String::new());
        let mut values = Vec::from_iter(
            tables.values.iter().map(|own| (own.field.name.clone(), own.sample.clone())),
        );
        let (mut frame, mut now_ms) = (vec![0; tables.frame_bytes], 0);
        for turn in 0..40 {
            for (own, (_, value)) in tables.values.iter().zip(&mut values) {
                if turn > 0 && random.u8(..4) == 0 {
                    let is_lost = own.field.kind == Kind::Clock && random.u8(..5) == 0;
                    *value = if is_lost {
                        Value::Unknown
                    } else {
                        telling_value(&document, &own.field, &mut random)
                    };
                }
                own.give(&mut runtime, Some(value));
            }
            let now = f64::from(now_ms);
            let given = values.clone();
            editor.run([
                Change::Follow(Some(Followed::new(move |own| own.set_samples(&given)))).into()
            ]);
            editor.run(match turn {
                0 => vec![Action::Scrub(Moment { scene: 0, ms: 0 }), Action::Play { now_ms: now }],
                _ => vec![Action::Tick { now_ms: now }],
            });
            runtime.render(now_ms, &mut frame);
            assert_eq!(
                joined(&editor.shown_setup().encode(editor.shown())),
                frame,
                "turn {turn} of {document:?}"
            );
            cut_in += usize::from(editor.scene().cuts_in.is_some());
            idle += usize::from(runtime.scene_number().is_none());
            at_night += usize::from(runtime.is_night());
            now_ms += random.u32(..1500);
        }
    }
    assert!(cut_in.min(idle).min(at_night) > 100, "{cut_in}, {idle} and {at_night}");
}

#[test]
fn trying_another_time_leads_to_the_scene_that_then_plays() {
    let mut editor = Editor::new(pharmacy(), String::new());
    for (time, title) in
        [("2027-03-05T17:59", "OPEN"), ("18:00", "CLOSED"), ("2027-03-07T01:00", "{now:EEE d MMM}")]
    {
        editor.run([sample("now", time)]);
        assert_eq!(editor.scene().title(), title, "{time}");
    }
    assert_eq!(editor.shown_setup().display.bus().scan_brightness(), Some(25));
}

#[test]
fn a_condition_declares_its_values_and_they_go_with_it() {
    let mut editor = blank("p10", "");
    editor.run([
        SceneEdit::SetWhen(when("temp > 30.5 and msg != \"\" and now in \"Mo\"")).into(),
        Action::Finish,
    ]);
    let kinds = Vec::from_iter(editor.document().fields().into_iter().map(|(field, _)| field.kind));
    assert_eq!(kinds, [Kind::Number { decimals: 1 }, Kind::Text, Kind::Clock]);
    let monday = Time::parse("2027-03-08T09:15").unwrap();
    editor.run([
        sample("temp", "30.6"),
        Change::Today(Today { now: monday, zone: None, language: None }).into(),
    ]);
    assert_eq!(editor.document().values.spelt(), ["msg=", "now=2027-03-08T09:15:00", "temp=30.6"]);
    assert!(editor.scene().plays());
    editor.run([SceneEdit::SetWhen(When::ALWAYS).into()]);
    assert!(!editor.document().has_fields() && editor.document().values.spelt().is_empty());
}

#[test]
fn a_copy_for_otherwise_shows_when_its_item_does_not() {
    let mut editor = blank("p10", "");
    editor.stroke(&[led(0, 0)]);
    editor.run([ItemEdit::When(when("n > 0")).into(), ItemEdit::AddOtherwise.into()]);
    editor.run([Action::Transform(Transform::Shift((1, 0))), Action::Play { now_ms: 0.0 }]);
    assert_eq!(editor.art(2, 1), [".#"]);
    editor.run([sample("n", "1")]);
    assert_eq!(editor.art(2, 1), ["#."]);
}

#[test]
fn what_may_not_be_meant_is_doubted() {
    let mut editor = Editor::new(pharmacy(), String::new());
    assert_eq!(editor.document().doubts(), []);
    editor.run([Action::SelectScene(4), SceneEdit::SetWhen(when("temp > 5 and temp < 3")).into()]);
    editor.run([Action::SelectScene(3), SceneEdit::SetCue(Some(Cue::OnChange)).into()]);
    editor.run([Action::SelectScene(2), SceneEdit::SetCue(Some(Cue::WhenTrue)).into()]);
    editor.run([Action::SelectScene(1), SceneEdit::Delete.into()]);
    let doubts = Vec::from_iter(editor.document().doubts().iter().map(ToString::to_string));
    let expected = [
        "scene 2 can never play: to cut in, it needs a condition that can come true",
        "scene 3 can never play: to cut in, it needs a number or a text that can change",
        "scene 4 can never play, as its condition is never met",
        "at times nothing plays, and the display is dark: first on Friday 5 March from 00:00 to 08:30",
    ];
    assert_eq!(doubts, expected);
}

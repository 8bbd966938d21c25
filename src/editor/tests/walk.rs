//! A seeded random walk through the editor's actions.

use super::*;
use crate::condition::When;
use crate::device::{CATALOG, DEFAULT, Setup, testing};
use crate::document::generate::Recipe;
use crate::document::{Compiler, Night};
use crate::frame::{Area, Detail};
use crate::scene::{
    Border, BorderLook, Content, Cue, Effect, Item, Look, Scroll, Style, Transition,
};

fn random_action(editor: &Editor, random: &mut fastrand::Rng) -> Action {
    use Tool::*;
    let setup = &editor.document().setup;
    let area = setup.display.face().bounds().grown(15.0);
    let at = Point::new(area.x + random.f64() * area.width, area.y + random.f64() * area.height);
    let frame = random.usize(..=editor.frames().len());
    let index = random.usize(..4);
    let setting = random.choice(setup.device.settings).unwrap();
    let transforms = [
        Transform::FlipAcross,
        Transform::FlipDown,
        Transform::Rotate,
        Transform::Shift((-1, 0)),
        Transform::Shift((0, 1)),
    ];
    let text = *random.choice(&["", "1.5", "Hi", "12:34", "SOS 5"]).unwrap();
    let template = *random.choice(&["{n}", "{n:.1}", "{t} {n}", "{t:text}", "{t:", "{}"]).unwrap();
    let name = random.choice(["n", "t", "level"]).unwrap().to_owned();
    let style = Style {
        scroll: random.choice(Scroll::ALL).unwrap(),
        speed: 100,
        inverted: random.u8(..4) == 0,
        covers: random.bool(),
        enters: random.bool(),
        hold_ms: random.u32(..3) * 30,
        ribbon_gap: random.bool().then(|| random.u16(..4)),
        ..Style::usual(setup.device.family)
    };
    let place = Area {
        origin: (random.isize(-3..40), random.isize(-3..20)),
        width: random.usize(..40),
        height: random.usize(..20),
    };
    let when = When::parse(
        random.choice(["", "n > 1", "t = \"\"", "otherwise", "now in \"Mo\""]).unwrap(),
    )
    .unwrap();
    let item_edits = [
        ItemEdit::When(when.clone()),
        ItemEdit::AddOtherwise,
        ItemEdit::AddText,
        ItemEdit::AddDrawing,
        ItemEdit::Delete,
        ItemEdit::Raise(random.isize(-1..2)),
        ItemEdit::Hide(index, random.bool()),
        ItemEdit::Lock(index, random.u8(..4) == 0),
        ItemEdit::Blink(random.bool().then(|| random.u32(..400))),
        ItemEdit::Place(place),
        ItemEdit::Move((random.isize(-2..3), random.isize(-2..3))),
        ItemEdit::Resize((random.isize(-2..3), random.isize(-2..3))),
    ];
    let scene_edits = [
        SceneEdit::SetWhen(when.clone()),
        SceneEdit::SetCue(random.choice([None, Some(Cue::WhenTrue), Some(Cue::OnChange)]).unwrap()),
        SceneEdit::AddDrawing,
        SceneEdit::AddMessage,
        SceneEdit::Duplicate,
        SceneEdit::Delete,
        SceneEdit::Move { from: editor.scene_index(), to: index },
        SceneEdit::Rename(text.to_owned()),
        SceneEdit::SetLength(random.bool().then(|| random.u32(..500))),
        SceneEdit::SetRepeats(random.u32(..3)),
        SceneEdit::SetTransition(Transition {
            effect: random.choice(Effect::ALL).unwrap().0,
            from_dark: random.bool(),
            ms: random.u32(..200),
        }),
        SceneEdit::SetLevel { key: "brightness", value: random.bool().then(|| "3".to_owned()) },
    ];
    let destinations = [Destination::Beside, Destination::NewScene, Destination::AfterFrame];
    let mut actions = vec![
        Action::Grab { at, reach: 4.0 },
        Action::SelectScene(index),
        Action::SelectItem(index),
        Action::NameFrame(text.to_owned()),
        Action::Scrub(Moment { scene: random.usize(..3), ms: random.u64(..9000) }),
        Action::Rehearse { now_ms: 0.0 },
        Action::Import {
            frames: setup.display.example(),
            destination: random.choice(destinations).unwrap(),
        },
        Change::Restyle(style).into(),
        Change::Letter(Fonts::default()).into(),
        Action::Clear,
        Action::ChooseTool(
            random.choice([Pen, Eraser, Line, Rectangle, Ellipse, Fill, Select, Arrange]).unwrap(),
        ),
        Action::ChooseInk(random.choice([Ink::FIRST, Ink::SECOND, Ink::BOTH]).unwrap()),
        Action::Toggle(
            random
                .choice([Toggle::MirrorAcross, Toggle::MirrorDown, Toggle::Filled, Toggle::Wrap])
                .unwrap(),
        ),
        Action::Press { at, erase: random.u8(..4) == 0 },
        Action::Abort,
        Action::SelectAll,
        Action::Copy,
        Action::Cut,
        Action::Paste,
        Action::Invert,
        Action::Transform(random.choice(transforms).unwrap()),
        Change::SetMeter { row: random.usize(..2), meter: Meter::Level, value: random.usize(..70) }
            .into(),
        Change::Type(text.to_owned()).into(),
        Change::Write(text.to_owned()).into(),
        Change::Write(template.to_owned()).into(),
        Change::SetSample { name, text: text.to_owned() }.into(),
        Change::AddLevel([Look::Filled, Look::Centre, Look::Line][random.usize(..3)]).into(),
        Change::SetNight(Night { when, percent: 10 * index as u8 }).into(),
        Change::AddItem(Item::new(Content::Border(Border {
            look: random.choice(BorderLook::ALL).unwrap(),
            ink: editor.ink(),
        })))
        .into(),
        editor.animation(&Recipe::Blink, 20).unwrap_or(Action::Finish),
        Action::SelectFrame(frame),
        Action::ExtendChoice(frame),
        Action::AddFrame,
        Action::DuplicateFrames,
        Action::DeleteFrames,
        Action::MoveFrame { from: editor.current(), to: frame },
        Action::SetDuration { frame, ms: random.u32(..300) },
        Action::Play { now_ms: 0.0 },
        Action::Tick { now_ms: random.f64() * 3000.0 },
        Change::ChooseDevice(random.choice(CATALOG).unwrap()).into(),
        Change::Set {
            key: setting.key,
            text: random
                .choice(["1", "2", "12", "2x1", "bar", "double", "unpaired"])
                .unwrap()
                .to_owned(),
        }
        .into(),
        Action::Undo,
        Action::Redo,
    ];
    actions.extend(item_edits.map(Action::Item));
    actions.extend(scene_edits.map(Action::Scene));
    match editor.is_mid_stroke() {
        true if random.u8(..3) > 0 => Action::Drag(at),
        _ if editor.frames().len() > 12 => ItemEdit::Delete.into(),
        _ if editor.document().scenes.len() > 4 => SceneEdit::Delete.into(),
        _ => random.choice(actions).unwrap(),
    }
}

/// Wherever the playhead is, the chip model shows what the exports have for that time.
fn assert_exports_agree(editor: &Editor, compiler: &mut Compiler, context: &str) {
    let document = editor.document();
    let shown = editor.shown();
    let setup = &document.setup;
    let exact = |frame: &Frame| {
        setup.check(frame).is_ok() && !matches!(frame.detail, Detail::Millivolts(_))
    };
    if exact(&shown) {
        assert_eq!(
            testing::exact(setup.clone()).show(&shown).glow.picture(),
            shown.picture.cropped(setup.extent()),
            "{context}"
        );
    }
    // A scene that is passed over, or a dark night, can still be looked at.
    if editor.playhead_ms.is_some()
        && editor.scene().plays()
        && document.night.percent_now() != Some(0)
        && let Ok(reel) = compiler.compile(document)
    {
        let moment = document.playlist().moment(editor.elapsed_ms());
        let transfers = &reel.program.frames[reel.frame_at(moment)].transfers;
        assert_eq!(transfers[..], editor.shown_setup().encode(&shown), "{context}");
    }
}

fn words(document: &Document) -> Vec<String> {
    document.items().filter_map(|item| Some(item.text()?.words().to_owned())).collect()
}

#[test]
fn the_preview_is_always_the_export_and_saving_and_undoing_lose_nothing() {
    for seed in 0..6 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut editor = blank("p10", "");
        let mut compiler = Compiler::default();
        let start = editor.document().clone();
        for _ in 0..500 {
            let action = random_action(&editor, &mut random);
            let before = editor.document().clone();
            let failed = editor.apply(action.clone()).is_err();
            let document = editor.document();
            let context = format!("seed {seed}: {action:?}");
            assert!(!failed || *document == before, "{context}");
            if matches!(
                action,
                Action::Press { .. } | Action::Drag(_) | Action::Invert | Action::Paste
            ) {
                assert_eq!(words(document), words(&before), "{context}");
            }
            assert_exports_agree(&editor, &mut compiler, &context);
            assert_eq!(
                file::read(&file::write(document)).as_ref(),
                Ok(document),
                "seed {seed}: {action:?}"
            );
        }
        editor.run(vec![Action::Redo; 500]);
        let end = editor.document().clone();
        editor.run(vec![Action::Undo; 500]);
        assert_eq!(editor.document(), &start);
        editor.run(vec![Action::Redo; 500]);
        assert_eq!(editor.document(), &end);
    }
}

#[test]
fn drawing_alone_does_what_the_whole_editor_does() {
    for seed in 0..6 {
        let mut random = fastrand::Rng::with_seed(seed);
        let example = Document::example(Setup::new(&DEFAULT));
        let [mut whole, mut alone] = [(); 2].map(|()| Editor::new(example.clone(), String::new()));
        for _ in 0..2000 {
            let action = match random.u8(..30) {
                0 => Action::Finish,
                1 => Action::Rename(random.alphabetic().to_string()),
                _ => random_action(&whole, &mut random),
            };
            if (Skills::DRAWING.can_apply)(&action) {
                let after = |skills: Skills, editor: &mut Editor| {
                    let fails = (skills.apply)(editor, action.clone()).is_err();
                    let shown = ((skills.shown)(editor), (skills.shown_setup)(editor));
                    (
                        fails,
                        editor.state.clone(),
                        editor.toggles,
                        shown,
                        (skills.next_tick_ms)(editor),
                    )
                };
                let expected = after(Skills::ALL, &mut whole);
                assert_eq!(after(Skills::DRAWING, &mut alone), expected, "seed {seed}: {action:?}");
            }
        }
    }
}

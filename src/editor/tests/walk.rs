//! A seeded random walk through the editor's actions.

use super::*;
use crate::device::CATALOG;
use crate::document::generate::Recipe;
use crate::document::text::default_message;
use crate::document::{Compiler, file};
use crate::frame::Detail;

fn random_action(editor: &Editor, random: &mut fastrand::Rng) -> Action {
    use Tool::*;
    let setup = &editor.document().setup;
    let area = setup.display.face().bounds().grown(15.0);
    let at = Point::new(area.x + random.f64() * area.width, area.y + random.f64() * area.height);
    let frame = random.usize(..=editor.document().frames.len());
    let setting = random.choice(setup.device.settings).unwrap();
    let transforms = [
        Transform::FlipAcross,
        Transform::FlipDown,
        Transform::Rotate,
        Transform::Shift((-1, 0)),
        Transform::Shift((0, 1)),
    ];
    let text = *random.choice(&["", "1.5", "Hi", "12:34", "SOS 5"]).unwrap();
    let actions = vec![
        Action::ChooseTool(
            random.choice([Pen, Eraser, Line, Rectangle, Ellipse, Fill, Select]).unwrap(),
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
        Change::WriteMessage(default_message(text, setup)).into(),
        Change::Generate { recipe: Recipe::Blink, ms: 20 }.into(),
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
    match editor.is_mid_stroke() {
        true if random.u8(..3) > 0 => Action::Drag(at),
        _ if editor.document().frames.len() > 30 => {
            Action::Import { frames: setup.display.example(), replace: true }
        }
        _ => random.choice(actions).unwrap(),
    }
}

#[test]
fn the_preview_is_always_the_drawing_and_saving_and_undoing_lose_nothing() {
    for seed in 0..6 {
        let (mut random, mut editor, mut compiler) =
            (fastrand::Rng::with_seed(seed), blank("p10", ""), Compiler::default());
        let start = editor.document().clone();
        for _ in 0..500 {
            let (action, before) = (random_action(&editor, &mut random), editor.document().clone());
            let failed = editor.apply(action.clone()).is_err();
            let (document, setup) = (editor.document(), &editor.document().setup);
            assert!(!failed || *document == before, "seed {seed}: {action:?}");
            if setup.display.check(editor.frame()).is_ok()
                && !matches!(editor.frame().detail, Detail::Millivolts(_))
            {
                let shown =
                    setup.simulate(&compiler.compile(document).frames[editor.current()].transfers);
                assert_eq!(
                    shown.glow.picture(),
                    editor.frame().picture.cropped(setup.extent()),
                    "seed {seed}: {action:?}"
                );
            }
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

use super::*;
use crate::frame::Area;
use crate::scene::Style;

fn write(words: &str) -> [Action; 2] {
    [Change::Write(words.to_owned()).into(), Action::Finish]
}

/// A P10 of two panels, with a square of 16 drawn on its left.
fn with_logo() -> Editor {
    let mut editor = blank("p10", "panels=2x1");
    editor.run([Action::ChooseTool(Tool::Rectangle)]);
    editor.stroke(&[led(0, 0), led(15, 15)]);
    editor.run([Action::ChooseTool(Tool::Pen)]);
    editor
}

impl Editor {
    fn outline(&self) -> (isize, isize, usize, usize) {
        let Area { origin: (x, y), width, height } =
            self.item().outline(&self.document().setup).unwrap();
        (x, y, width, height)
    }

    fn arrange(&mut self, from: Point, to: Point) {
        self.run([Action::Grab { at: from, reach: 8.0 }, Action::Drag(to), Action::Finish]);
    }
}

#[test]
fn a_message_scrolls_beside_a_logo_and_drawing_never_damages_it() {
    let mut editor = with_logo();
    editor.run(write("Fresh bread"));
    assert_eq!((editor.document().scenes.len(), editor.outline()), (1, (17, 0, 47, 16)));
    let text = editor.item().clone();
    editor.stroke(&[led(0, 8), led(63, 8)]);
    editor.run([Action::Invert, Action::Clear]);
    assert_eq!(editor.scene().items[1], text);
}

#[test]
fn with_no_room_beside_a_drawing_a_message_follows_it() {
    let mut editor = blank("p10", "");
    editor.run([Action::Invert]);
    editor.run(write("Hi"));
    assert_eq!(
        (editor.document().scenes.len(), editor.scene_index(), editor.scene().title()),
        (2, 1, "Hi")
    );
}

#[test]
fn correcting_a_word_or_adding_a_panel_loses_nothing_else() {
    let mut editor = blank("p10", "panels=2x1");
    editor.run(write("SALEE"));
    let style = Style { speed: 9, ..editor.text().unwrap().style().clone() };
    editor.run([
        Change::Restyle(style.clone()).into(),
        ItemEdit::Blink(Some(500)).into(),
        SceneEdit::SetLength(Some(4000)).into(),
    ]);
    editor.run(write("SALE"));
    editor.run(set("panels", "3x1"));
    let mut fresh = blank("p10", "panels=3x1");
    fresh.run(write("SALE"));
    let expected = fresh.document().frames()[0].picture.clone();
    let frames = editor.document().frames();
    assert_eq!((editor.durations(), editor.text().unwrap().style()), (vec![500; 8], &style));
    assert!(
        frames.chunks(2).all(|blink| blink[0].picture == expected && blink[1].picture.is_dark())
    );
}

#[test]
fn each_message_is_a_scene_and_playing_goes_through_them() {
    let mut editor = blank("p10", "");
    for words in ["A", "B", "C"] {
        editor.run([SceneEdit::AddMessage.into()]);
        editor.run(write(words));
    }
    editor.run([SceneEdit::Move { from: 2, to: 0 }.into(), Action::Play { now_ms: 0.0 }]);
    for (now_ms, title) in [(2999.0, "C"), (3000.0, "A"), (7500.0, "B"), (9000.0, "C")] {
        editor.run([Action::Tick { now_ms }]);
        assert_eq!(editor.scene().title(), title);
    }
    editor.run([Action::Scrub(Moment { scene: 2, ms: 100 })]);
    assert_eq!(
        (editor.scene().title(), editor.elapsed_ms(), editor.is_moving()),
        ("B", 6100, false)
    );
}

#[test]
fn what_is_typed_comes_into_view_and_then_moves_on() {
    let mut editor = blank("p10", "");
    editor.run(write("Hello everybody"));
    let end = editor.text().unwrap().lettered().banner.clone();
    let shown = editor.shown().picture;
    let (top, left) = (shown.lit_area().unwrap().origin.1, end.extent().width as isize - 32);
    assert_eq!(*shown, end.piece(Area { origin: (left, -top), width: 32, height: 16 }, 1));
    editor.run([Action::Rehearse { now_ms: 0.0 }, Action::Tick { now_ms: 40.0 }]);
    assert_eq!(
        *editor.shown().picture,
        end.piece(Area { origin: (left + 1, -top), width: 32, height: 16 }, 1)
    );
}

#[test]
fn items_are_moved_and_resized_by_the_pointer_and_by_keys() {
    let mut editor = with_logo();
    editor.run(write("Hi"));
    editor.arrange(led(8, 8), led(12, 30));
    assert_eq!((editor.item_index(), editor.outline()), (0, (4, 0, 16, 16)));
    editor.arrange(led(19, 15), led(11, 7));
    assert_eq!(editor.outline(), (4, 0, 8, 8));
    editor.run([ItemEdit::Move((0, 1)).into(), ItemEdit::Resize((1, 0)).into()]);
    assert_eq!(editor.outline(), (4, 1, 9, 8));

    editor.run([Action::SelectItem(1)]);
    editor.arrange(led(17, 8), led(30, 8));
    assert_eq!(editor.outline(), (30, 0, 34, 16));
    editor.run([Action::Undo]);
    assert_eq!(editor.outline(), (17, 0, 47, 16));
}

#[test]
fn a_locked_item_is_neither_moved_nor_drawn_on() {
    let mut editor = with_logo();
    editor.run([ItemEdit::Lock(0, true).into()]);
    let before = editor.document().clone();
    editor.arrange(led(8, 8), led(20, 8));
    for action in [
        Action::Press { at: led(30, 0), erase: false },
        Action::Clear,
        ItemEdit::Move((1, 0)).into(),
    ] {
        assert_eq!(editor.apply(action).unwrap_err().to_string(), "this item is locked");
    }
    assert_eq!(editor.document(), &before);
}

#[test]
fn no_edit_reaches_a_locked_item() {
    let mut editor = with_logo();
    editor.run([Action::DuplicateFrames]);
    editor.run(write("Hi"));
    editor.run([ItemEdit::Lock(0, true).into(), ItemEdit::Lock(1, true).into()]);
    let before = editor.document().clone();
    let of_any_item = [
        Action::Clear,
        ItemEdit::Delete.into(),
        ItemEdit::Blink(Some(500)).into(),
        Change::Write("Ho".to_owned()).into(),
        Change::InsertField { field: NewField::Number, after: 0 }.into(),
        Change::Restyle(Style { speed: 9, ..editor.text().unwrap().style().clone() }).into(),
    ];
    let of_a_drawing = [
        Action::Cut,
        Action::Transform(Transform::Rotate),
        Action::AddFrame,
        Action::DuplicateFrames,
        Action::DeleteFrames,
        Action::MoveFrame { from: 0, to: 1 },
        Action::SetDuration { frame: 0, ms: 5 },
        Action::NameFrame("x".to_owned()),
    ];
    for (item, actions) in [(1, &of_any_item[..]), (0, &of_any_item), (0, &of_a_drawing)] {
        editor.run([Action::SelectItem(item)]);
        for action in actions {
            let refusal = editor.apply(action.clone()).unwrap_err().to_string();
            assert_eq!((&*refusal, editor.document()), ("this item is locked", &before));
        }
    }
}

#[test]
fn an_edit_of_a_hidden_drawing_lands_on_no_other() {
    let mut editor = with_logo();
    editor.run([ItemEdit::AddDrawing.into(), ItemEdit::Hide(1, true).into()]);
    let before = editor.document().clone();
    let press = Action::Press { at: led(0, 0), erase: true };
    for action in [Action::Clear, Action::Cut, Action::Invert, Action::AddFrame, press] {
        assert!(editor.apply(action).unwrap_err().to_string().contains("hidden"));
        assert_eq!((editor.item_index(), editor.document()), (1, &before));
    }
}

#[test]
fn under_arrange_clear_spares_the_other_frames() {
    let mut editor = with_logo();
    editor.run([Action::DuplicateFrames, Action::ChooseTool(Tool::Arrange), Action::Clear]);
    let dark: Vec<_> = editor.frames().iter().map(|frame| frame.picture.is_dark()).collect();
    assert_eq!(dark, [false, true]);
}

#[test]
fn a_resized_drawing_keeps_its_pixels_until_it_is_drawn_on() {
    let mut editor = with_logo();
    editor.run([ItemEdit::Place(Area { origin: (2, 2), width: 3, height: 3 }).into()]);
    let before = editor.document().clone();
    editor.run([Action::Copy, Action::SelectAll, Action::Copy, Action::ChooseTool(Tool::Select)]);
    editor.run([Action::Abort]);
    editor.stroke(&[led(0, 0), led(5, 5)]);
    editor.run([Action::ChooseTool(Tool::Eraser)]);
    editor.stroke(&[led(30, 0), led(40, 0)]);
    editor.run([Action::AddFrame, Action::DeleteFrames]);
    assert_eq!(editor.document(), &before);
}

/// An L in the corner of two P10 panels.
fn with_corner() -> Editor {
    let mut editor = blank("p10", "panels=2x1");
    editor.stroke(&[led(0, 0), led(0, 3), led(1, 3)]);
    editor
}

#[test]
fn a_logo_beside_a_message_is_flipped_turned_and_inverted_where_it_stands() {
    for (action, expected) in [
        (Action::Transform(Transform::FlipAcross), [".#..", ".#..", ".#..", "##.."]),
        (Action::Transform(Transform::FlipDown), ["##..", "#...", "#...", "#..."]),
        (Action::Transform(Transform::Rotate), ["....", "####", "#...", "...."]),
        (Action::Invert, [".#..", ".#..", ".#..", "...."]),
    ] {
        let mut editor = with_corner();
        editor.run(write("Hi"));
        editor.run([Change::Letter(Fonts::default()).into()]);
        let lit = |editor: &Editor| editor.art(64, 16).concat().matches('#').count();
        let of_text = lit(&editor) - 5;
        editor.run([Action::SelectItem(0), action, Change::Letter(Fonts::default()).into()]);
        assert_eq!(editor.art(4, 4), expected);
        assert_eq!(lit(&editor) - of_text, expected.concat().matches('#').count());
    }
}

#[test]
fn turning_loses_nothing_of_a_lone_drawing_and_leaves_its_other_frames() {
    let mut editor = with_corner();
    editor.run([Action::DuplicateFrames, Action::Transform(Transform::Rotate)]);
    assert_eq!(editor.art(4, 4), ["....", "####", "#...", "...."]);
    editor.run([Action::SelectFrame(0)]);
    assert_eq!(editor.art(2, 4), ["#.", "#.", "#.", "##"]);

    let mut editor = blank("p10", "");
    editor.stroke(&[led(0, 0), led(31, 0)]);
    editor.run(vec![Action::Transform(Transform::Rotate); 2]);
    assert_eq!(editor.art(32, 16).concat().matches('#').count(), 32);
}

#[test]
fn a_resized_drawing_comes_back_whole_from_flips_turns_and_inversions() {
    let mut editor = with_logo();
    editor.run([ItemEdit::Place(Area { origin: (5, 5), width: 5, height: 3 }).into()]);
    let before = editor.document().clone();
    for (action, times) in [
        (Action::Invert, 2),
        (Action::Transform(Transform::FlipAcross), 2),
        (Action::Transform(Transform::Rotate), 4),
    ] {
        editor.run(vec![action; times]);
        assert_eq!(editor.document(), &before);
    }
}

#[test]
fn clearing_drawing_and_typing_leaves_nothing_of_the_example() {
    // The second time, the example has been drawn on first.
    for scribbles in [0, 1] {
        let mut editor = Editor::new(Document::example(setup("p10", "")), String::new());
        (0..scribbles).for_each(|_| editor.stroke(&[led(0, 0), led(9, 0)]));
        editor.run([Action::Clear]);
        editor.stroke(&[led(0, 0), led(7, 15)]);
        editor.run(write("Hi"));
        let [scene] = &editor.document().scenes[..] else { panic!() };
        assert_eq!((scene.items[0].frames().unwrap().len(), editor.outline()), (1, (9, 0, 23, 16)));
    }
}

#[test]
fn the_example_gives_way_to_a_slider_and_to_typed_digits_and_comes_back_with_undo() {
    let slide = Change::SetMeter { row: 0, meter: Meter::Level, value: 3 };
    for (id, change) in [
        ("mm5450", slide),
        ("lm3914", Change::SetInput { millivolts: 700 }),
        ("mr400", Change::Type("42".to_owned())),
    ] {
        let mut editor = Editor::new(Document::example(setup(id, "")), String::new());
        assert!(editor.frames().len() > 1);
        editor.run([change.into()]);
        assert_eq!(editor.frames().len(), 1, "{id}");
        editor.run([Action::Undo]);
        assert!(editor.document().is_example());
    }
}

#[test]
fn frames_that_the_user_drew_on_are_not_cleared_with_the_example() {
    let mut editor = Editor::new(Document::example(setup("p10", "")), String::new());
    editor.stroke(&[led(0, 0)]);
    editor.run([Action::SelectFrame(1), Action::Clear]);
    assert_eq!(editor.frames().len(), 4);
}

#[test]
fn a_text_makes_room_for_a_logo_that_is_drawn_and_one_undo_takes_both_back() {
    let text_after = |strokes: &[&[Point]], locked: bool| {
        let mut editor = blank("p10", "panels=2x1");
        editor.run(write("Hi"));
        editor.run([ItemEdit::Lock(0, locked).into()]);
        let before = editor.document().clone();
        strokes.iter().for_each(|stroke| editor.stroke(stroke));
        editor.run([Action::SelectItem(0)]);
        let (x, _, width, _) = editor.outline();
        editor.run(vec![Action::Undo; strokes.len()]);
        assert_eq!(editor.document(), &before);
        (x, width)
    };
    let (post, beam) = ([led(0, 0), led(0, 9)], [led(0, 0), led(11, 0)]);
    assert_eq!(text_after(&[&post], false), (2, 62));
    assert_eq!(text_after(&[&post, &beam], false), (13, 51));
    assert_eq!(text_after(&[&beam, &post], false), (13, 51));
    assert_eq!(text_after(&[&[led(63, 0), led(54, 9)]], false), (0, 53));
    // A rule, a line across the whole text, and a locked text.
    assert_eq!(text_after(&[&beam], false), (0, 64));
    assert_eq!(text_after(&[&[led(0, 0), led(63, 15)]], false), (0, 64));
    assert_eq!(text_after(&[&post], true), (0, 64));
}

#[test]
fn a_time_that_is_typed_in_seconds_is_refused_in_seconds() {
    let mut editor = with_logo();
    let mut refusal = |action: Action| editor.apply(action).unwrap_err().to_string();
    assert_eq!(
        refusal(SceneEdit::SetLength(Some(4_000_500)).into()),
        "a scene's length may be from 0.001 s to 3600 s, not 4000.5 s"
    );
    assert_eq!(
        refusal(ItemEdit::Blink(Some(5)).into()),
        "a blink may be from 0.02 s to 10 s, not 0.005 s"
    );
}

#[test]
fn fonts_that_arrive_finish_a_text_and_add_no_undo_step() {
    let mut editor = blank("p10", "");
    editor.run(write("猫"));
    assert!(!editor.wanted().is_empty() && editor.document().check_texts().is_err());
    editor.run([Change::Letter(Fonts::complete()).into()]);
    let expected = Document::saying("猫", setup("p10", "")).frames().remove(0).lasting(3000);
    assert_eq!(editor.document().frames(), [expected]);
    editor.run([Action::Undo]);
    assert!(!editor.can_undo());
}

#[test]
fn a_new_scene_lasts_long_enough_to_be_seen_and_an_animation_keeps_its_pace() {
    let mut editor = blank("p10", "");
    editor.stroke(&[led(0, 0)]);
    editor.run([SceneEdit::AddMessage.into(), Change::Write("Hi".to_owned()).into()]);
    editor.run([SceneEdit::AddDrawing.into()]);
    let lengths = |editor: &Editor| -> Vec<u64> {
        let Document { scenes, setup, .. } = editor.document();
        scenes.iter().map(|scene| scene.pass_ms(setup)).collect()
    };
    assert_eq!(lengths(&editor), [3000; 3]);
    editor.run([Action::AddFrame]);
    assert_eq!(lengths(&editor), [3000, 3000, 200]);
}

#[test]
fn a_new_scene_does_not_retime_a_locked_drawing() {
    let mut editor = blank("p10", "");
    editor.stroke(&[led(0, 0)]);
    editor.run([ItemEdit::Lock(0, true).into()]);
    let before = editor.scene().clone();
    editor.run([SceneEdit::AddDrawing.into()]);
    assert_eq!(editor.document().scenes[0], before);
}

#[test]
fn the_colour_bar_colours_the_selected_text_unless_it_is_locked() {
    let mut editor = blank("hub75", "");
    let ink = |editor: &Editor| editor.text().unwrap().style().ink;
    editor.run([Change::Write("Hi".to_owned()).into(), Action::ChooseInk(Ink::WHITE)]);
    assert_eq!(ink(&editor), Ink::WHITE);
    editor.run([ItemEdit::Lock(0, true).into(), Action::ChooseInk(Ink::SECOND)]);
    assert_eq!((ink(&editor), editor.ink()), (Ink::WHITE, Ink::SECOND));
    editor.run([Action::Undo, Action::Undo]);
    assert_eq!(ink(&editor), Ink::FIRST);
}

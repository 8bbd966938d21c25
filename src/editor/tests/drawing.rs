use super::*;

fn with_tool(tool: Tool, strokes: &[&[Point]]) -> Editor {
    let mut editor = blank("p10", "");
    editor.run([Action::ChooseTool(tool)]);
    strokes.iter().for_each(|stroke| editor.stroke(stroke));
    editor
}

fn drawn(art: &[&str]) -> Editor {
    let mut editor = blank("p10", "");
    editor.run([Action::Import {
        frames: vec![Frame::new(Picture::from_art(art), 100)],
        destination: Destination::InPlaceOfFrames,
    }]);
    editor
}

impl Editor {
    fn select_between(&mut self, from: Point, to: Point) {
        self.run([Action::ChooseTool(Tool::Select)]);
        self.stroke(&[from, to]);
    }
}

#[test]
fn a_shape_follows_the_pointer_and_leaves_only_its_last_form() {
    let wander: &[Point] = &[led(0, 0), led(9, 9), led(4, 2)];
    assert_eq!(
        with_tool(Tool::Line, &[wander]).art(6, 4),
        ["#.....", ".##...", "...##.", "......"]
    );
    let mut editor = with_tool(Tool::Rectangle, &[wander]);
    assert_eq!(editor.art(6, 4), ["#####.", "#...#.", "#####.", "......"]);
    editor.run([Action::Undo]);
    assert!(!editor.can_undo());
}

#[test]
fn ellipses_are_round_and_can_be_filled() {
    let mut editor = with_tool(
        Tool::Ellipse,
        &[&[led(0, 0), led(4, 4)], &[led(6, 0), led(8, 2)], &[led(6, 4), led(8, 4)]],
    );
    assert_eq!(editor.art(9, 5), [".###...#.", "#...#.#.#", "#...#..#.", "#...#....", ".###..###"]);
    editor.run([Action::Toggle(Toggle::Filled)]);
    editor.stroke(&[led(0, 0), led(4, 4)]);
    assert_eq!(editor.art(5, 3), [".###.", "#####", "#####"]);
}

#[test]
fn fill_stops_at_a_diagonal_edge() {
    let mut editor = drawn(&["..#.", ".#..", "#..."]);
    editor.run([Action::ChooseTool(Tool::Fill)]);
    editor.stroke(&[led(0, 0)]);
    assert_eq!(editor.art(4, 3), ["###.", "##..", "#..."]);
}

#[test]
fn mirrors_repeat_a_stroke_in_every_corner() {
    let mut editor = blank("bitmap", "width=4 height=3");
    editor.run([Action::Toggle(Toggle::MirrorAcross), Action::Toggle(Toggle::MirrorDown)]);
    editor.stroke(&[Point::new(1.0, 1.0)]);
    assert_eq!(editor.art(4, 3), ["#..#", "....", "#..#"]);
}

#[test]
fn a_selection_passes_over_other_leds_without_harming_them() {
    let mut editor = drawn(&["##.#...", "#......"]);
    editor.select_between(led(0, 0), led(1, 1));
    editor.stroke(&[led(0, 0), led(2, 0)]);
    assert_eq!(editor.art(7, 2), ["..##...", "..#...."]);
    editor.stroke(&[led(2, 0), led(5, 0)]);
    assert_eq!(editor.art(7, 2), ["...#.##", ".....#."]);
    editor.run([Action::Undo, Action::Undo]);
    assert_eq!(editor.art(7, 2), ["##.#...", "#......"]);
}

#[test]
fn a_cut_is_pasted_in_place_on_another_frame() {
    let mut editor = drawn(&["#.##"]);
    editor.select_between(led(1, 0), led(2, 1));
    editor.run([Action::Cut]);
    assert_eq!(editor.art(4, 1), ["#..#"]);
    editor.run([Action::AddFrame, Action::Paste]);
    assert_eq!(editor.art(4, 1), ["..#."]);
}

#[test]
fn flips_turns_and_shifts() {
    let after = |transforms: &[Transform], wrap: bool| {
        let mut editor = drawn(&["###", "#..", "..."]);
        editor.select_between(led(0, 0), led(2, 2));
        editor.run(wrap.then_some(Action::Toggle(Toggle::Wrap)));
        editor.run(transforms.iter().copied().map(Action::Transform));
        editor.art(4, 3)
    };
    assert_eq!(after(&[Transform::FlipAcross], false), ["###.", "..#.", "...."]);
    assert_eq!(after(&[Transform::FlipDown], false), ["....", "#...", "###."]);
    assert_eq!(after(&[Transform::Rotate], false), [".##.", "..#.", "..#."]);
    assert_eq!(after(&[Transform::Shift((1, 0))], false), [".###", ".#..", "...."]);
    assert_eq!(after(&[Transform::Shift((0, -1))], true), ["#...", "....", "###."]);
}

#[test]
fn an_edit_to_many_frames_is_one_undo_step() {
    let mut editor = blank("p10", "");
    editor.run([
        Action::AddFrame,
        Action::AddFrame,
        Action::ExtendChoice(1),
        Action::SetDuration { frame: 1, ms: 7 },
    ]);
    editor.stroke(&[led(0, 0)]);
    let lit = |editor: &Editor| -> Vec<_> {
        editor
            .document()
            .frames()
            .iter()
            .map(|frame| frame.picture.is_lit(Led::at(0, 0), 0))
            .collect()
    };
    assert_eq!((lit(&editor), editor.durations()), (vec![false, true, true], vec![100, 7, 7]));
    editor.run([Action::Undo]);
    assert_eq!(lit(&editor), [false; 3]);
}

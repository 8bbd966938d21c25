#[cfg(not(target_arch = "wasm32"))]
mod conditions;
mod drawing;
mod icons;
mod scenes;
mod values;
mod walk;

use super::*;
use crate::device::digits::Digit;
use crate::device::face::Point;
use crate::device::testing::setup;
use crate::device::{self, Meter};
use crate::document::file;
use crate::frame::{Extent, Frame, Led};
use crate::scene::playlist::Moment;

fn blank(id: &str, settings: &str) -> Editor {
    let setup = setup(id, settings);
    let frame = Frame::new(Picture::dark(setup.extent()), 100);
    Editor::new(Document::new(setup, vec![frame]), String::new())
}

impl Editor {
    fn run(&mut self, actions: impl IntoIterator<Item = Action>) {
        actions.into_iter().for_each(|action| self.apply(action).unwrap());
    }

    fn stroke(&mut self, points: &[Point]) {
        self.run([Action::Press { at: points[0], erase: false }]);
        self.run(points[1..].iter().copied().map(Action::Drag).chain([Action::Finish]));
    }

    /// The top left of what the chip model shows.
    fn art(&self, width: usize, height: usize) -> Vec<String> {
        let setup = &self.document().setup;
        let extent = Extent { width, height, ..setup.extent() };
        setup.show(self.shown()).glow.picture().cropped(extent).to_art()
    }

    fn durations(&self) -> Vec<u32> {
        self.document().frames().iter().map(|frame| frame.ms).collect()
    }
}

/// The centre of an LED of a P10 panel.
fn led(x: i32, y: i32) -> Point {
    Point::new(f64::from(x) * 10.0 + 5.0, f64::from(y) * 10.0 + 5.0)
}

fn set(key: &'static str, text: &str) -> [Action; 2] {
    [Change::Set { key, text: text.to_owned() }.into(), Action::Finish]
}

fn choose(id: &str) -> Action {
    Change::ChooseDevice(device::find(id).unwrap()).into()
}

#[test]
fn a_fast_stroke_has_no_gaps_and_is_one_undo_step() {
    let mut editor = blank("p10", "");
    editor.stroke(&[led(0, 0), led(6, 2), led(9, 2)]);
    let drawn = ["##........", "..###.....", ".....#####"];
    assert_eq!(editor.art(10, 3), drawn);
    editor.run([Action::Undo]);
    assert_eq!(editor.art(10, 3), [".........."; 3]);
    assert!(!editor.can_undo());
    editor.run([Action::Redo]);
    assert_eq!(editor.art(10, 3), drawn);
}

#[test]
fn a_stroke_may_start_and_end_off_the_panel() {
    let mut editor = blank("p10", "");
    editor.stroke(&[led(-9, 0), led(50, 0)]);
    assert_eq!(editor.art(32, 2), ["#".repeat(32), ".".repeat(32)]);
    assert!(!editor.document().setup.hides_part_of(&editor.shown().picture));
}

#[test]
fn a_fast_stroke_along_a_bar_paints_every_element_in_the_chosen_ink() {
    let mut editor = blank("ds164", "");
    editor.run([Action::ChooseInk(Ink::SECOND)]);
    editor.stroke(&[Point::new(2.4, 2.0), Point::new(8.7, 2.0)]);
    assert_eq!(editor.art(8, 1), [".GGGGG.."]);
}

#[test]
fn the_eraser_clear_and_invert() {
    let mut editor = blank("p10", "");
    editor.run([Action::Invert, Action::ChooseTool(Tool::Eraser)]);
    editor.stroke(&[led(1, 0), led(2, 0)]);
    assert_eq!(editor.art(4, 1), ["#..#"]);
    editor.run([Action::Clear]);
    assert_eq!(editor.art(4, 1), ["...."]);
}

#[test]
fn an_aborted_stroke_leaves_no_trace_and_keeps_redo() {
    let mut editor = blank("p10", "");
    editor.run([Action::Invert, Action::Undo, Action::Press { at: led(0, 0), erase: false }]);
    editor.run([Action::Drag(led(1, 0)), Action::Abort, Action::Drag(led(2, 0))]);
    assert_eq!(editor.art(3, 1), ["..."]);
    assert_eq!((editor.can_undo(), editor.can_redo()), (false, true));
}

#[test]
fn frames_are_added_copied_moved_and_deleted() {
    let mut editor = blank("p10", "");
    editor.run([Action::Invert, Action::DuplicateFrames, Action::SetDuration { frame: 1, ms: 20 }]);
    assert_eq!(editor.art(2, 1), ["##"]);
    editor.run([Action::AddFrame, Action::SetDuration { frame: 2, ms: 30 }]);
    assert_eq!(editor.art(2, 1), [".."]);
    editor.run([Action::MoveFrame { from: 2, to: 0 }]);
    assert_eq!((editor.durations(), editor.current()), (vec![30, 100, 20], 0));
    editor.run([Action::DeleteFrames, Action::DeleteFrames, Action::DeleteFrames]);
    assert_eq!((editor.durations(), editor.art(2, 1)), (vec![20], vec!["..".to_owned()]));
    assert!(editor.apply(Action::SetDuration { frame: 0, ms: 0 }).is_err());
}

#[test]
fn playback_keeps_to_the_clock_and_stops_for_drawing() {
    let mut editor = blank("p10", "");
    editor.run([Action::AddFrame, Action::AddFrame, Action::SetDuration { frame: 1, ms: 50 }]);
    editor.run([Action::SelectFrame(0), Action::Play { now_ms: 1000.0 }]);
    for (now_ms, frame, next) in
        [(1099.0, 0, 1100.0), (1110.0, 1, 1150.0), (251_160.0, 2, 251_250.0)]
    {
        editor.run([Action::Tick { now_ms }]);
        assert_eq!((editor.current(), editor.next_tick_ms()), (frame, Some(next)));
    }
    editor.stroke(&[led(0, 0)]);
    assert_eq!(editor.next_tick_ms(), None);
}

#[test]
fn shrinking_hides_part_of_a_drawing_and_growing_brings_it_back() {
    let mut editor = blank("p10", "panels=2x1");
    editor.stroke(&[led(40, 0)]);
    editor.run(set("panels", "1x1"));
    assert!(editor.document().setup.hides_part_of(&editor.shown().picture));
    editor.run([Action::Clear]);
    editor.stroke(&[led(0, 0)]);
    editor.run(set("panels", "2x1"));
    assert_eq!(editor.art(41, 1), [format!("#{}#", ".".repeat(39))]);
}

#[test]
fn drawings_and_settings_survive_a_tour_of_other_devices() {
    let mut editor = blank("p10", "color=blue");
    editor.stroke(&[led(1, 0), led(1, 15)]);
    let drawn = editor.document().frames();
    editor.run([choose("sure3208")]);
    assert_eq!(editor.art(3, 8), [".#."; 8]);
    editor.run([choose("mr400")]);
    assert_eq!(editor.document().frames(), setup("mr400", "").display.example());
    editor.run([Change::Type("42".to_owned()).into(), choose("mm5450")]);
    let reloaded = file::read(&file::write(editor.document())).unwrap();
    let mut editor = Editor::new(reloaded, String::new());
    editor.run([choose("p10")]);
    assert_eq!(
        (&editor.document().frames(), &editor.document().setup),
        (&drawn, &setup("p10", "color=blue"))
    );
    editor.run([choose("mr400")]);
    assert_eq!(editor.document().setup.display.font().unwrap().read(editor.shown()), "42");
}

#[test]
fn an_untouched_example_follows_the_device() {
    let mut editor = Editor::new(Document::example(setup("p10", "")), String::new());
    editor.run([choose("sure3208")]);
    assert_eq!(editor.document(), &Document::example(setup("sure3208", "")));
}

#[test]
fn sliders_set_the_level_and_the_cursor_apart() {
    let slide = |meter, value| Change::SetMeter { row: 0, meter, value }.into();
    let mut editor = blank("ds164", "");
    editor.run([slide(Meter::Level, 7), slide(Meter::Cursor, 3), slide(Meter::Level, 5)]);
    assert_eq!(editor.art(8, 1), ["GGYGG..."]);
    assert_eq!(Meter::Cursor.read(&editor.shown().picture, editor.document().setup.extent(), 0), 3);
    for (mode, expected) in [("mode=dot", "..#..."), ("mode=bar", "###...")] {
        let mut editor = blank("bcd7442", mode);
        editor.run([slide(Meter::Level, 6), slide(Meter::Level, 3)]);
        assert_eq!(editor.art(6, 1), [expected]);
    }
}

#[test]
fn what_the_hardware_cannot_show_is_refused_and_changes_nothing() {
    let mut editor = blank("mr400", "");
    editor.run([Change::Type("7".to_owned()).into(), Action::Finish]);
    let before = editor.document().clone();
    assert!(
        editor.apply(Change::Type("7X".to_owned()).into()).unwrap_err().to_string().contains("'X'")
    );
    assert!(editor.apply(Action::Invert).unwrap_err().to_string().contains("digit 4"));
    assert_eq!(editor.document(), &before);
}

#[test]
fn painting_segments_moves_to_the_nearest_character() {
    let setup = setup("mr400", "");
    let font = setup.display.font().unwrap();
    let mut picture = Picture::clone(&font.render("1").unwrap().picture);
    let [top, .., middle]: [Led; 7] = Digit(3).segments();
    for (led, ink, expected) in
        [(top, Ink::FIRST, "7"), (middle, Ink::FIRST, "3"), (top, Ink::DARK, "1")]
    {
        setup.display.paint(&mut picture, led, ink);
        assert_eq!(font.read(&picture), expected);
    }
}

#[test]
fn undo_and_redo_never_leave_the_open_document() {
    let mut editor = blank("p10", "");
    editor.run([Action::Invert, Action::AddFrame, Action::Undo]);
    let other = Document::example(setup("sure3208", ""));
    editor.run([Action::Open { document: other.clone(), key: "other".to_owned() }]);
    assert_eq!((editor.can_undo(), editor.can_redo()), (false, false));
    editor.run([Action::Redo, Action::Invert, Action::Undo, Action::Undo]);
    assert_eq!((editor.key(), editor.document()), ("other", &other));
}

use super::super::{Action, Change, Editor, Followed, ItemEdit, NewField, SceneEdit};
use crate::device::find;
use crate::device::testing::setup;
use crate::document::{Document, file};
use crate::field::{Kind, Value};
use crate::frame::Ink;
use crate::scene::{Item, Level, LevelStyle, Look};

fn editor(device: &str) -> Editor {
    Editor::new(Document::example(setup(device, "")), String::new())
}

fn change(editor: &mut Editor, change: Change) {
    editor.apply(change.into()).unwrap();
}

fn samples(editor: &Editor) -> Vec<String> {
    editor.document().values.spelt()
}

fn write(editor: &mut Editor, keystrokes: &[&str]) {
    keystrokes.iter().for_each(|words| change(editor, Change::Write((*words).to_owned())));
    editor.apply(Action::Finish).unwrap();
}

/// Eight digits that show `{temp:.1}`, with 23.5.
fn thermometer() -> Editor {
    let mut editor = editor("max7219-7seg");
    change(&mut editor, Change::InsertField { field: NewField::Decimal, after: 0 });
    editor
}

fn set_sample(editor: &mut Editor, name: &str, text: &str) {
    change(editor, Change::SetSample { name: name.to_owned(), text: text.to_owned() });
}

fn reads(editor: &Editor) -> String {
    editor.document().setup.display.font().unwrap().read(editor.shown())
}

#[test]
fn a_field_is_inserted_at_the_cursor_and_never_inside_another() {
    let mut editor = editor("p10");
    change(&mut editor, Change::Write("é} C".to_owned()));
    change(&mut editor, Change::InsertField { field: NewField::Decimal, after: 3 });
    change(&mut editor, Change::InsertField { field: NewField::Decimal, after: 6 });
    assert_eq!(editor.text().unwrap().words(), "é}} {temp:.1}{temp_2:.1}C");
    assert_eq!(samples(&editor), ["temp=23.5", "temp_2=23.5"]);
    let saved = file::read(&file::write(editor.document())).unwrap();
    assert_eq!(&saved, editor.document());
}

#[test]
fn typed_braces_become_a_field_which_keeps_its_sample_through_a_new_name() {
    let mut editor = editor("max7219-7seg");
    change(&mut editor, Change::Write("{n}".to_owned()));
    change(&mut editor, Change::SetSample { name: "n".to_owned(), text: "77".to_owned() });
    for words in ["{}", "{t}", "{t:.1}C"] {
        change(&mut editor, Change::Write(words.to_owned()));
    }
    assert_eq!(reads(&editor), "77.0C");
    change(&mut editor, Change::ReadBracesAsFields(false));
    change(&mut editor, Change::Write("{t:.1}F".to_owned()));
    assert!(editor.document().fields().is_empty());
}

#[test]
fn a_value_outlasts_the_keystrokes_that_retype_its_field_and_leaves_no_others() {
    let mut editor = thermometer();
    write(&mut editor, &["{temp:.}", "{temp:}"]);
    assert_eq!(reads(&editor), "24");
    write(&mut editor, &["{tem:}", "{t:}", "{:}"]);
    // Closing the page here loses nothing either.
    let document = file::read(&file::write(editor.document())).unwrap();
    let mut editor = Editor::new(document, String::new());
    write(&mut editor, &["{o:}", "{out:}", "{out:.}", "{out:.2}"]);
    assert_eq!((&*reads(&editor), samples(&editor)), ("23.50", vec!["out=23.5".to_owned()]));
}

#[test]
fn fields_that_are_renamed_together_keep_their_own_samples() {
    let mut editor = editor("max7219-7seg");
    write(&mut editor, &["{z} {z} {a}"]);
    set_sample(&mut editor, "z", "1");
    set_sample(&mut editor, "a", "2");
    write(&mut editor, &["{x} {x} {y}"]);
    assert_eq!(samples(&editor), ["x=1", "y=2"]);
}

#[test]
fn a_copied_scene_shares_its_value_until_its_field_is_renamed() {
    let mut editor = thermometer();
    editor.apply(SceneEdit::Duplicate.into()).unwrap();
    set_sample(&mut editor, "temp", "7");
    write(&mut editor, &["{:.1}", "{out:.1}"]);
    assert_eq!(samples(&editor), ["out=7.0", "temp=7.0"]);
    set_sample(&mut editor, "out", "-3");
    editor.apply(Action::SelectScene(0)).unwrap();
    assert_eq!(reads(&editor), "7.0");
    // A name that has a value keeps it.
    write(&mut editor, &["{out:.1}"]);
    assert_eq!((&*reads(&editor), samples(&editor)), ("-3.0", vec!["out=-3.0".to_owned()]));
}

#[test]
fn a_value_goes_with_its_last_use_and_comes_back_with_undo() {
    let mut editor = thermometer();
    editor.apply(ItemEdit::Hide(0, true).into()).unwrap();
    assert_eq!(samples(&editor), ["temp=23.5"]);
    editor.apply(ItemEdit::Hide(0, false).into()).unwrap();
    for deletion in [ItemEdit::Delete.into(), SceneEdit::Delete.into(), Action::Clear] {
        editor.apply(deletion).unwrap();
        assert_eq!(samples(&editor), [""; 0]);
        editor.apply(Action::Undo).unwrap();
        assert_eq!((&*reads(&editor), samples(&editor)), ("23.5", vec!["temp=23.5".to_owned()]));
    }
}

#[test]
fn the_first_field_that_shows_gives_the_kind_and_another_kind_is_a_fault() {
    let mut editor = thermometer();
    editor.apply(SceneEdit::AddMessage.into()).unwrap();
    write(&mut editor, &["{temp}"]);
    let kind = |editor: &Editor| editor.document().values.get("temp").unwrap().kind;
    assert_eq!((&*reads(&editor), kind(&editor)), ("24", Kind::Number { decimals: 1 }));
    let fault = editor.document().check_fields().unwrap_err().to_string();
    assert!(fault.contains("differ in kind or in decimals"), "{fault}");
    editor.apply(Action::SelectScene(0)).unwrap();
    editor.apply(ItemEdit::Hide(0, true).into()).unwrap();
    assert_eq!(kind(&editor), Kind::Number { decimals: 0 });
    assert_eq!(editor.document().check_fields(), Ok(()));
}

#[test]
fn scenes_that_are_set_aside_take_their_values_along() {
    let mut editor = thermometer();
    change(&mut editor, Change::ChooseDevice(find("p10").unwrap()));
    assert_eq!(samples(&editor), [""; 0]);
    write(&mut editor, &["{temp:text}"]);
    set_sample(&mut editor, "temp", "warm");
    change(&mut editor, Change::ChooseDevice(find("max7219-7seg").unwrap()));
    assert_eq!(reads(&editor), "23.5");
    change(&mut editor, Change::ChooseDevice(find("p10").unwrap()));
    assert_eq!(samples(&editor), ["temp=warm"]);
}

#[test]
fn a_followed_value_shows_and_is_no_edit() {
    let mut editor = editor("tm1637");
    change(&mut editor, Change::InsertField { field: NewField::Clock, after: 0 });
    let document = editor.document().clone();
    let values = [("now".to_owned(), Value::Number(7 * 3600 + 8 * 60))];
    change(&mut editor, Change::Follow(Some(Followed::new(move |own| own.set_samples(&values)))));
    assert_eq!((&*reads(&editor), editor.document()), ("07:08", &document));
    change(&mut editor, Change::Follow(None));
    assert_eq!(reads(&editor), "12:30");
    editor.apply(Action::Undo).unwrap();
    assert!(editor.document().is_example());
}

#[test]
fn levels_of_one_name_share_their_sample() {
    let mut editor = Editor::new(Document::example(setup("ds164", "modules=2")), String::new());
    change(&mut editor, Change::AddLevel(Look::Filled));
    change(&mut editor, Change::SetSample { name: "level".to_owned(), text: "25".to_owned() });
    change(&mut editor, Change::AddLevel(Look::Filled));
    let level = Level::new("level:0..50", LevelStyle::plain(Ink::FIRST)).unwrap();
    let setup = editor.document().setup.clone();
    change(&mut editor, Change::SetItem(Item::of_level(level, &setup, 1)));
    let lit =
        editor.shown().picture.to_art().into_iter().map(|bar| bar.trim_end_matches('.').len());
    assert_eq!(lit.collect::<Vec<_>>(), [16, 32]);
    assert_eq!(&file::read(&file::write(editor.document())).unwrap(), editor.document());
}

#[test]
fn a_wrongly_written_field_says_so_and_other_braces_are_only_braces() {
    let problem = |words: &str| {
        let mut editor = editor("p10");
        for end in 1..=words.len() {
            change(&mut editor, Change::Write(words[..end].to_owned()));
        }
        editor.document().check_texts().err()
    };
    for words in
        ["{temp:.1f}C", "{Temp}", "{now:%H:%M}", "{ n }", "{:.1f}", "{room temp:.1}", ":-} {n}"]
    {
        assert!(problem(words).is_some(), "{words}");
    }
    for words in ["{}", "{:-)}", "{on sale}", "{{Temp}}", "{\"a\": 1}", "} {"] {
        assert_eq!(problem(words), None, "{words}");
    }
}

#[test]
fn a_stored_text_with_a_wrongly_written_field_stays_plain() {
    let stored = Document::saying("{Temp} {now:HH:mm}", setup("p10", ""));
    let mut editor = Editor::new(file::read(&file::write(&stored)).unwrap(), String::new());
    assert_eq!((editor.document(), editor.document().check_texts()), (&stored, Ok(())));
    change(&mut editor, Change::Write("{Temp} {now:HH:mm}!".to_owned()));
    assert!(editor.text().unwrap().fields().is_none());
    change(&mut editor, Change::Write("{temp} {now:hh:mm}!".to_owned()));
    assert_eq!(editor.document().fields().len(), 2);
}

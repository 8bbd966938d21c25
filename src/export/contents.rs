//! What a driver shows, in words, for the comment that opens it.

use super::names::quoted;
use crate::calendar::Zone;
use crate::document::Document;
use crate::field::{Kind, Value};
use crate::scene::Item;

/// More would push what the user has to read out of sight.
const MOST_SCENES: usize = 12;
const MOST_ITEMS: usize = 6;
const MOST_CHARACTERS: usize = 60;

/// Users' words are only ever in quotes, and never start a line, so they stay in the comment.
pub fn describe(document: &Document) -> Vec<String> {
    let mut lines = Vec::new();
    let scenes = &document.scenes;
    for (scene, number) in scenes.iter().zip(1..).take(MOST_SCENES) {
        let name = match scene.name.is_empty() {
            true => String::new(),
            false => format!(", {},", shortened(&scene.name)),
        };
        let mut items: Vec<_> = scene.visible().take(MOST_ITEMS).map(describe_item).collect();
        items.extend(rest(scene.visible().count(), MOST_ITEMS));
        let shown = if items.is_empty() { "nothing".to_owned() } else { items.join(" and ") };
        let when = match (scene.cuts_in, scene.when.written()) {
            (None, "") => String::new(),
            (None, written) => format!(" when {}", shortened(written)),
            (Some(_), _) => " when it cuts in".to_owned(),
        };
        lines.push(format!("Scene {number}{name} shows {shown}{when}."));
    }
    lines.extend(rest(scenes.len(), MOST_SCENES).map(|more| format!("And {more}.")));
    for (field, sample) in document.fields() {
        let kind = match field.kind {
            Kind::Number { .. } => "a number",
            Kind::Clock if document.has_date(&field.name) => "the date and time",
            Kind::Clock => "the time of day",
            Kind::Countdown if document.counts_up(&field.name) => "a stopwatch",
            Kind::Countdown => "a countdown",
            Kind::Text => "a text",
        };
        let sample = match sample {
            _ if document.starts_unset(&field) => "dashes, until it is set".to_owned(),
            Value::Text(text) => shortened(&text),
            number => field.kind.spell(&number),
        };
        let source = document.values.get(&field.name).map(|declared| &declared.source);
        lines.push(match source.filter(|source| !source.is_program()) {
            Some(source) => format!(
                "The value {} is {kind}. A sketch has it from {}; any other program must set it.",
                field.name,
                quoted(source.id())
            ),
            None => format!("The value {} is {kind}, and starts as {sample}.", field.name),
        });
    }
    let has_summer = |zone: &&Zone| zone.summer.is_some();
    lines.extend(
        document
            .zone
            .iter()
            .filter(has_summer)
            .map(|zone| format!("Its clock follows the summer time of {}.", quoted(&zone.name))),
    );
    if !document.night.when.is_always() {
        lines.push(format!(
            "It is at {}% of its brightness when {}.",
            document.night.percent,
            shortened(document.night.when.written())
        ));
    }
    lines.push(String::new());
    lines
}

fn describe_item(item: &Item) -> String {
    item.text().map_or_else(|| format!("a {}", item.noun()), |text| shortened(text.words()))
}

fn rest(count: usize, most: usize) -> Option<String> {
    (count > most).then(|| format!("{} more", count - most))
}

fn shortened(words: &str) -> String {
    match words.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => quoted(&format!("{}...", &words[..end])),
        None => quoted(words),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::testing::setup;
    use crate::document::starters::STARTERS;
    use crate::scene::Scene;

    fn starter(title: &str) -> Document {
        STARTERS
            .iter()
            .find(|starter| starter.title == title)
            .unwrap()
            .document(None, &Default::default())
            .unwrap()
    }

    #[test]
    fn scenes_texts_and_values_are_told() {
        let mut sign = starter("Shop sign");
        sign.scenes[1].name = "Doors".to_owned();
        sign.scenes.extend(starter("Thermometer").scenes);
        sign.set_sample("temp", "23.5").unwrap();
        let expected = [
            r#"Scene 1 shows a drawing and "Fresh coffee all day"."#,
            r#"Scene 2, "Doors", shows a chasing border and "OPEN"."#,
            r#"Scene 3 shows "{temp:.1}°"."#,
            "The value temp is a number, and starts as 23.5.",
            "",
        ];
        assert_eq!(describe(&sign), expected);
    }

    #[test]
    fn a_long_playlist_takes_few_lines_and_no_words_leave_their_line() {
        let mut sign = Document::blank(setup("p10", ""));
        let name = format!("a\nb\r\u{2028}\u{202E}??/\\{}", "é".repeat(100));
        sign.scenes = vec![Scene { name, ..sign.scenes[0].clone() }; 200];
        let lines = describe(&sign);
        assert_eq!(lines[MOST_SCENES..], ["And 188 more.", ""]);
        let expected = format!(r#"Scene 1, "a b   ??/\{}...", shows a drawing."#, "é".repeat(50));
        assert_eq!(lines[0], expected);
    }
}

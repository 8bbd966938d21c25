//! ESPHome's YAML, which has one list for each kind of thing.

#[derive(Default)]
pub struct Lists(Vec<(&'static str, String)>);

impl Lists {
    /// `entry` is a mapping, as it would stand at the left margin.
    pub fn add(&mut self, list: &'static str, entry: &str) {
        let entry = format!("  - {}\n", indented(entry, 4).trim_start());
        match self.0.iter_mut().find(|(own, _)| *own == list) {
            Some((_, text)) => *text += &entry,
            None => self.0.push((list, entry)),
        }
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|(list, entries)| format!("\n{list}:\n{entries}")).collect()
    }
}

pub fn indented(lines: &str, spaces: usize) -> String {
    Vec::from_iter(lines.lines().map(|line| format!("{:spaces$}{line}", ""))).join("\n")
}

/// A user's text, in which neither YAML nor ESPHome's substitutions find anything to act on.
pub fn literal(text: &str) -> String {
    let spelt = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ if character.is_alphanumeric() => character.into(),
        _ => format!("\\U{:08X}", u32::from(character)),
    });
    let tag = if text.contains(['$', '%']) { "!literal " } else { "" };
    format!("{tag}\"{}\"", String::from_iter(spelt))
}

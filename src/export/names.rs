//! A user's name for a drawing, made safe as an identifier, a comment and a file name.

use crate::document::DEFAULT_NAME;

const LONGEST: usize = 40;

fn words(name: &str, keep: fn(char) -> bool) -> Vec<String> {
    let short: String = name.trim().chars().take(LONGEST).collect();
    let words = short.split(|character| !keep(character)).filter(|word| !word.is_empty());
    let words: Vec<String> = words.map(str::to_owned).collect();
    if words.is_empty() { vec![DEFAULT_NAME.to_owned()] } else { words }
}

/// Lower-case ASCII. Exports always add a suffix, so keywords need no care.
pub fn identifier(name: &str) -> String {
    let joined = words(name, |character| character.is_ascii_alphanumeric()).join("_");
    let prefix = if joined.starts_with(|first: char| first.is_ascii_digit()) { "led_" } else { "" };
    format!("{prefix}{}", joined.to_ascii_lowercase())
}

/// Also a valid Python or Rust module name, wherever the user's name is ASCII.
pub fn file_stem(name: &str) -> String {
    if name.chars().any(|character| character.is_alphanumeric() && !character.is_ascii()) {
        words(name, char::is_alphanumeric).join("_")
    } else {
        identifier(name)
    }
}

/// For a line comment. The closing quote keeps a backslash or trigraph off the end of the line.
pub fn quoted(name: &str) -> String {
    let is_unsafe = |character: char| {
        let reorders_text = matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        character.is_control() || reorders_text
    };
    format!("\"{}\"", name.replace(is_unsafe, " "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identifiers() {
        let cases = [
            ("2 cool */ signs", "led_2_cool_signs"),
            ("__My  Sign__", "my_sign"),
            ("Привет", "sign"),
            ("", "sign"),
        ];
        for (name, expected) in cases {
            assert_eq!(identifier(name), expected);
        }
    }

    #[test]
    fn file_names_keep_letters_and_lose_paths() {
        assert_eq!(file_stem("../Привет мир"), "Привет_мир");
        assert_eq!(file_stem("..\\a/b.exe"), "a_b_exe");
    }
}

//! What the files in JSON share.

use serde::Deserialize;

use super::{ImportError, Result};

/// `what` names the file in an error, as in "this Piskel file".
pub fn read<'a, T: Deserialize<'a>>(text: &'a str, what: &'static str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| named(error, what))
}

/// For a text of several values in a row.
pub fn read_each<'a, T: Deserialize<'a> + 'a>(
    text: &'a str,
    what: &'static str,
) -> impl Iterator<Item = Result<T>> {
    let values = serde_json::Deserializer::from_str(text).into_iter();
    values.map(move |value| value.map_err(|error| named(error, what)))
}

fn named(error: serde_json::Error, what: &'static str) -> ImportError {
    match error.is_eof() {
        true => ImportError::JsonCutShort { what, line: error.line() },
        false => ImportError::JsonDamaged { what, error },
    }
}

/// Each key, with how many brackets are open around it. No value is among them, whatever it says.
/// It goes by quotes and brackets alone, so that a damaged file or a file's head is known too.
pub fn keys(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest =
        Some(text.trim_start()).filter(|text| text.starts_with(['{', '['])).unwrap_or_default();
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        loop {
            let (mark, after) = rest[rest.find(['{', '[', '}', ']', '"'])?..].split_at(1);
            rest = after;
            match mark {
                "{" | "[" => depth += 1,
                "}" | "]" => depth = depth.saturating_sub(1),
                _ => {
                    let string = &rest[..string_length(rest)?];
                    rest = rest[string.len() + 1..].trim_start();
                    if rest.starts_with(':') {
                        return Some((depth, string));
                    }
                }
            }
        }
    })
}

/// Up to its closing quote.
fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.bytes().position(|byte| {
        let is_end = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_end
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_no_key_whatever_it_says() {
        let text = r#"{"a": "b\": {\\", "c" : [{"d": ["e"]}], "f": "cut"#;
        assert_eq!(Vec::from_iter(keys(text)), [(1, "a"), (1, "c"), (3, "d"), (1, "f")]);
        assert_eq!(keys(r#"icons = {"a": 1}"#).count(), 0);
    }
}

//! Which characters of an exported line an edit has changed.

use std::ops::Range;

/// A word up to this long, such as `0x7F`, is one byte and changes as a whole.
const LONGEST_BYTE: usize = 4;

/// The parts of `now` that differ from `before`, in order. Only ASCII lines hold data.
pub fn changed_spans(before: &str, now: &str) -> Vec<Range<usize>> {
    if !now.is_ascii() {
        return Vec::new();
    }
    let before = before.as_bytes();
    let now = now.as_bytes();
    // What follows a number that has grown or shrunk has only moved.
    let same_end = now.iter().rev().zip(before.iter().rev()).take_while(|(a, b)| a == b).count();
    let mut spans: Vec<Range<usize>> = Vec::new();
    for index in 0..now.len() - same_end {
        if before.get(index) == Some(&now[index]) {
            continue;
        }
        let span = byte_around(now, index).unwrap_or(index..index + 1);
        match spans.last_mut() {
            Some(last) if last.end >= span.start => last.end = span.end,
            _ => spans.push(span),
        }
    }
    spans
}

fn byte_around(line: &[u8], index: usize) -> Option<Range<usize>> {
    let is_in_word = |character: &&u8| character.is_ascii_alphanumeric();
    let back = line[..index].iter().rev().take(LONGEST_BYTE).take_while(is_in_word).count();
    let ahead = line[index..].iter().take(LONGEST_BYTE + 1).take_while(is_in_word).count();
    (ahead > 0 && back + ahead <= LONGEST_BYTE).then_some(index - back..index + ahead)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changed<'a>(before: &str, now: &'a str) -> Vec<&'a str> {
        changed_spans(before, now).into_iter().map(|span| &now[span]).collect()
    }

    #[test]
    fn hex_changes_by_the_byte_and_bits_one_by_one() {
        assert_eq!(changed("0xFF, 0xFF, 0xFF,", "0x7F, 0xFF, 0x00,"), ["0x7F", "0x00"]);
        assert_eq!(changed("0b11111111,", "0b10111100,"), ["0", "00"]);
        assert_eq!(changed("....", ".##."), ["##"]);
    }

    #[test]
    fn a_longer_number_does_not_mark_the_rest_of_its_line() {
        assert_eq!(
            changed(r#"{"ms": 90, "transfers": ["#, r#"{"ms": 125, "transfers": ["#),
            ["125"]
        );
    }
}

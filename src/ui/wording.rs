//! Phrases that several views share.

/// The core's messages are lower-case phrases, as a command line wants them.
pub fn sentence(phrase: &str) -> String {
    let mut sentence = phrase.to_owned();
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    if sentence.ends_with('.') { sentence } else { sentence + "." }
}

pub fn frame_count(count: usize) -> String {
    format!("{count} frame{}", if count == 1 { "" } else { "s" })
}

//! Which way each character runs, and where lines may break.

use unicode_bidi::{Direction, ParagraphBidiInfo};

use crate::lettering::characters::is_ideographic;
use crate::lettering::layout::Flow;

/// By its first letter.
pub fn is_right_to_left(text: &str) -> bool {
    unicode_bidi::get_base_direction_full(text) == Direction::Rtl
}

/// One for each byte of the paragraph.
pub fn flows(paragraph: &str) -> Vec<Flow> {
    if paragraph.is_empty() {
        return Vec::new();
    }
    let levels = ParagraphBidiInfo::new(paragraph, None).reordered_levels(0..paragraph.len());
    let flow = |(level, byte): (unicode_bidi::Level, u8)| Flow {
        level: level.number(),
        is_space: byte == b' ',
        may_begin_line: false,
    };
    let mut flows: Vec<Flow> = levels.into_iter().zip(paragraph.bytes()).map(flow).collect();
    // Other scripts break at spaces alone, as they do without the shaper.
    for (at, _) in unicode_linebreak::linebreaks(paragraph).filter(|&(at, _)| at < paragraph.len())
    {
        let (before, after) = paragraph.split_at(at);
        flows[at].may_begin_line = before.ends_with(is_ideographic)
            || after.starts_with(is_ideographic)
            || before.ends_with('\u{200b}');
    }
    flows
}

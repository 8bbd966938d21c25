//! Text on a matrix: set as one tall or wide banner, of which each frame is a window.

use super::MessageError;
use crate::frame::{Area, Extent, Message, Picture, Scroll};
use crate::lettering::{self, Align, Fonts, Request};
use crate::limits::{self, MAX_FRAMES};

pub fn render(
    message: &Message,
    display: Extent,
    fonts: &Fonts,
) -> Result<Vec<Picture>, MessageError> {
    let vertical = matches!(message.scroll, Scroll::Up | Scroll::Down);
    let line_count = message.text.replace('\r', "").lines().count().max(1);
    let rows_a_line = if vertical { display.height.min(8) } else { display.height / line_count };
    let request = Request {
        text: &message.text,
        typeface: &message.typeface,
        proportional: message.proportional,
        letter_spacing: 0,
        align: Align::Centre,
        rows_a_line,
        wrap_width: vertical.then_some(display.width),
    };
    let set = lettering::set(&request, fonts)?;
    if !set.missing.is_empty() {
        return Err(MessageError::Missing(lettering::advice(
            &set.missing,
            &message.typeface,
            rows_a_line,
        )));
    }
    windows(&set.banner, message.scroll, display)
}

fn windows(
    banner: &Picture,
    scroll: Scroll,
    display: Extent,
) -> Result<Vec<Picture>, MessageError> {
    let size = banner.extent();
    let scroll = match scroll {
        Scroll::Auto if size.width > display.width => Scroll::Left,
        _ if size.width == 0 => Scroll::None,
        other => other,
    };
    let (across, down) = (
        matches!(scroll, Scroll::Left | Scroll::Right),
        matches!(scroll, Scroll::Up | Scroll::Down),
    );
    let sides = [
        (across, size.width, display.width, "columns"),
        (down, size.height, display.height, "rows"),
    ];
    if let Some(&(_, needed, available, unit)) =
        sides.iter().find(|(moves, needed, available, _)| !moves && needed > available)
    {
        return Err(MessageError::TooLarge { needed, available, unit });
    }
    let steps =
        sides.iter().find(|side| side.0).map_or(1, |(_, needed, available, _)| needed + available);
    limits::check_frames(steps.min(MAX_FRAMES + 1), display.byte_count())?;
    let window = |step: usize| {
        // It starts with the text filling the display, so that the first frame is worth seeing.
        let [x, y] = sides.map(|(moves, needed, available, _)| match scroll {
            _ if !moves => (needed as isize - available as isize) / 2,
            Scroll::Left | Scroll::Up => ((step + available) % steps) as isize - available as isize,
            _ => needed as isize - ((step + available) % steps) as isize,
        });
        banner.piece(Area { origin: (x, y), ..Area::whole(display) }, 1)
    };
    Ok((0..steps).map(window).collect())
}

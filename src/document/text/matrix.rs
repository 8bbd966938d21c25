//! Text on a matrix: set as one tall or wide banner, of which each frame is a window.

use super::{BitmapFont, MessageError};
use crate::frame::{Area, Extent, Ink, Message, Picture, Scroll};
use crate::limits::{self, MAX_FRAMES};

pub fn render(message: &Message, display: Extent) -> Result<Vec<Picture>, MessageError> {
    let text = message.text.replace('\r', "").replace(['\t', '\u{a0}'], " ");
    let vertical = matches!(message.scroll, Scroll::Up | Scroll::Down);
    let rows_a_line =
        if vertical { display.height.min(8) } else { display.height / text.lines().count().max(1) };
    let font = BitmapFont::of(&message.typeface, rows_a_line).ok_or(MessageError::UnknownFont)?;
    let mut missing: Vec<char> = Vec::new();
    for character in text.chars().filter(|&character| character != '\n' && !font.has(character)) {
        missing.extend((!missing.contains(&character)).then_some(character));
    }
    if !missing.is_empty() {
        return Err(MessageError::Missing(
            missing.iter().map(|character| format!("{character:?}")).collect::<Vec<_>>().join(", "),
        ));
    }
    let setter = Setter { font, proportional: message.proportional };
    let lines = if vertical {
        setter.wrap(&text, display.width)
    } else {
        text.lines().map(str::to_owned).collect()
    };
    windows(&setter.banner(&lines)?, message.scroll, display)
}

struct Setter<'a> {
    font: BitmapFont<'a>,
    proportional: bool,
}

impl Setter<'_> {
    fn glyphs(&self, line: &str) -> Vec<Picture> {
        line.chars().map(|character| self.font.glyph(character, self.proportional)).collect()
    }

    fn width(&self, line: &str) -> usize {
        self.glyphs(line).iter().map(|glyph| glyph.extent().width).sum()
    }

    /// Breaks at spaces, and inside a word that is too long for a line of its own.
    fn wrap(&self, text: &str, width: usize) -> Vec<String> {
        let fits = |line: &str| self.width(line) <= width + 1;
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            let mut line = String::new();
            for word in paragraph.split_whitespace() {
                if !line.is_empty() && fits(&format!("{line} {word}")) {
                    line.extend([" ", word]);
                    continue;
                }
                for (index, character) in word.chars().enumerate() {
                    if !line.is_empty() && (index == 0 || !fits(&format!("{line}{character}"))) {
                        lines.push(std::mem::take(&mut line));
                    }
                    line.push(character);
                }
            }
            lines.push(line);
        }
        lines
    }

    /// Centred lines, cut down to their ink.
    fn banner(&self, lines: &[String]) -> Result<Picture, MessageError> {
        let widths: Vec<usize> = lines.iter().map(|line| self.width(line)).collect();
        let extent =
            Extent::mono(widths.iter().copied().max().unwrap_or(0), lines.len() * self.font.height);
        // Its shorter side must fit the display, and its longer one takes a frame for each LED.
        limits::check_frames(extent.width.max(extent.height), 0)?;
        limits::check_canvas(extent.width.min(extent.height), 0)?;
        let mut banner = Picture::dark(extent);
        for (row, (line, width)) in lines.iter().zip(widths).enumerate() {
            let mut x = (extent.width - width) / 2;
            for glyph in self.glyphs(line) {
                banner.overlay(&glyph, (x as isize, (row * self.font.height) as isize), extent);
                x += glyph.extent().width;
            }
        }
        let ink = extent
            .leds()
            .filter(|&led| banner.ink(led) != Ink::DARK)
            .map(|led| (led.x as isize, led.y as isize));
        let corners = ink.map(|at| (at, at)).reduce(|(low, high), (at, _)| {
            ((low.0.min(at.0), low.1.min(at.1)), (high.0.max(at.0), high.1.max(at.1)))
        });
        Ok(corners.map_or(Picture::dark(Extent::mono(0, 0)), |(low, high)| {
            banner.piece(Area::between(low, high), 1)
        }))
    }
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

//! From a message to frames.

mod matrix;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::device::digits::{Font, TextError};
use crate::device::{Family, Setup};
use crate::frame::{Frame, Message, Scroll};
use crate::lettering::{Fonts, LetteringError, Typeface};
use crate::limits::{self, LimitError};

pub const SPEEDS: RangeInclusive<u32> = 1..=100;
const STILL_MS: u32 = 1000;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum MessageError {
    #[error("{0}")]
    Missing(String),
    #[error(transparent)]
    Lettering(#[from] LetteringError),
    #[error(
        "the text takes {needed} {unit}, and the display has {available}; use a smaller font, or let it scroll that way"
    )]
    TooLarge { needed: usize, available: usize, unit: &'static str },
    #[error("a bar graph cannot show text")]
    NotOnBars,
    #[error("text on digits scrolls left or right")]
    NotVertical,
    #[error(transparent)]
    Digits(#[from] TextError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

pub fn default_message(text: &str, setup: &Setup) -> Message {
    let speed = if setup.device.family == Family::Digits { 3 } else { 25 };
    Message {
        text: text.to_owned(),
        typeface: Typeface::Auto,
        proportional: true,
        scroll: Scroll::Auto,
        speed,
    }
}

/// With the built-in faces alone.
pub fn render(message: Message, setup: &Setup) -> Result<Vec<Frame>, MessageError> {
    render_with(message, setup, &Fonts::default())
}

/// Each frame remembers the message.
pub fn render_with(
    message: Message,
    setup: &Setup,
    fonts: &Fonts,
) -> Result<Vec<Frame>, MessageError> {
    // No character takes less than a frame, so this bounds the work before any is done.
    limits::check_frames(message.text.chars().count(), 0)?;
    let frames = match (setup.device.family, setup.display.font()) {
        (Family::Matrix, _) => {
            matrix::render(&message, setup.extent(), fonts)?.iter().map(Frame::from).collect()
        }
        (_, Some(font)) => on_digits(&message, font)?,
        _ => return Err(MessageError::NotOnBars),
    };
    let ms = if frames.len() == 1 {
        STILL_MS
    } else {
        1000 / message.speed.clamp(*SPEEDS.start(), *SPEEDS.end())
    };
    let message = Some(Arc::new(message));
    Ok(frames.into_iter().map(|frame| Frame { message: message.clone(), ms, ..frame }).collect())
}

fn on_digits(message: &Message, font: &Font) -> Result<Vec<Frame>, MessageError> {
    match (message.scroll, font.render(&message.text)) {
        (Scroll::Up | Scroll::Down, _) => return Err(MessageError::NotVertical),
        (Scroll::Auto, Err(TextError::TooLong { .. })) | (Scroll::Left | Scroll::Right, _) => {}
        (_, still) => return Ok(vec![still?]),
    }
    let mut frames = font.marquee(&message.text)?;
    limits::check_frames(frames.len(), 0)?;
    if message.scroll == Scroll::Right {
        frames.reverse();
    }
    Ok(frames)
}

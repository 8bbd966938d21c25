//! "LED" over a clock signal that runs along the wire.

use crate::frame::{Extent, Frame, Led, Picture};

const WORD: [&str; 8] = [
    "##......######..#####.",
    "##......######..######",
    "##......##......##..##",
    "##......#####...##..##",
    "##......#####...##..##",
    "##......##......##..##",
    "######..######..######",
    "######..######..#####.",
];
const WAVE: [&str; 4] = ["#####...", "#...#...", "#...#...", "#...####"];
const WAVE_TOP: usize = 10;

pub fn frames(extent: Extent) -> Vec<Frame> {
    let origin = Led::at((extent.width - WORD[0].len()) / 2, extent.height / 2 - 7);
    let period = WAVE[0].len();
    let frame = |shift: usize| {
        let mut picture = Picture::from_fn(extent, |led, _| {
            let row = WAVE.get(led.y.wrapping_sub(origin.y + WAVE_TOP));
            row.is_some_and(|row| row.as_bytes()[(led.x + shift) % period] == b'#')
        });
        picture.stamp(origin, &WORD);
        Frame::new(picture, 120)
    };
    (0..period).step_by(2).map(frame).collect()
}

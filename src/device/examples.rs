//! Example animations that several matrices share, each at its own size.

use crate::frame::{Extent, Frame, Led, Picture};

/// Diamonds that spread from the middle: an example that suits a matrix of any shape. With two
/// channels, each ring takes the next colour.
pub fn diamonds(extent: Extent) -> Vec<Frame> {
    let Extent { width, height, channels } = extent;
    let ring = |Led { x, y }| ((2 * x + 1).abs_diff(width) + (2 * y + 1).abs_diff(height)) / 2;
    let is_lit = |ring: usize, step: usize, channel: usize| {
        ring % 4 == step && (channels == 1 || (ring / 4 + step) % 3 != channel)
    };
    (0..4)
        .map(|step| {
            Frame::new(
                Picture::from_fn(extent, |led, channel| is_lit(ring(led), (step + 3) % 4, channel)),
                120,
            )
        })
        .collect()
}

/// A spectrum analyser. With two channels its bars run from green through amber to red.
pub fn spectrum(extent: Extent) -> Vec<Frame> {
    const EIGHTHS: [usize; 11] = [3, 6, 8, 5, 7, 4, 2, 5, 3, 6, 1];
    let frame = |step: usize| {
        let is_lit = |Led { x, y }, channel| {
            let top = EIGHTHS[(x / 4 + 4 * step) % EIGHTHS.len()];
            let up = (extent.height - 1 - y) * 8 / extent.height;
            let has_color = extent.channels == 1 || if channel == 0 { up >= 4 } else { up < 6 };
            x % 4 < 3 && up < top && has_color
        };
        Frame::new(Picture::from_fn(extent, is_lit), 120)
    };
    (0..6).map(frame).collect()
}

/// A heart that beats, in the middle of the display. With two channels it has an amber rim.
pub fn heart(extent: Extent) -> Vec<Frame> {
    const LARGE: [&str; 7] =
        [".YY..YY.", "YRRYYRRY", "YRRRRRRY", "YRRRRRRY", ".YRRRRY.", "..YRRY..", "...YY..."];
    const SMALL: [&str; 7] = ["", "..R..R..", ".RRRRRR.", ".RRRRRR.", "..RRRR..", "...RR...", ""];
    [(LARGE, 500), (SMALL, 250)].map(|(art, ms)| Frame::new(enlarged(&art, extent), ms)).into()
}

/// Two eyes that look about, and blink.
pub fn eyes(extent: Extent) -> Vec<Frame> {
    const EYE: [&str; 8] =
        ["..###..", ".#####.", "#######", "#######", "#######", "#######", ".#####.", "..###.."];
    let frame = |(pupil, rows, ms): (usize, [usize; 2], u32)| {
        let is_lit = |Led { x, y }, _| {
            let x = x % 9;
            let is_pupil = (pupil..pupil + 3).contains(&x) && (3..6).contains(&y);
            EYE[y].as_bytes().get(x) == Some(&b'#') && (rows[0]..rows[1]).contains(&y) && !is_pupil
        };
        Frame::new(Picture::from_fn(extent, is_lit), ms)
    };
    [(2, [0, 8], 900), (1, [0, 8], 500), (3, [0, 8], 500), (7, [4, 5], 120)].map(frame).into()
}

/// Art of up to 8 x 8, centred, as large as whole multiples allow.
fn enlarged(art: &[&str], extent: Extent) -> Picture {
    let mut small = Picture::dark(Extent::mono(8, 8));
    small.stamp(Led::at(0, 1), art);
    let scale = (extent.height / 8).max(1);
    let left = extent.width.saturating_sub(8 * scale) / 2;
    Picture::from_fn(extent, |Led { x, y }, channel| {
        small.is_lit(Led::at(x.wrapping_sub(left) / scale, y / scale), channel)
    })
}

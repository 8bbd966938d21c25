//! Test patterns, from those that tell few wirings apart to one that tells them all.

use crate::device::Setup;
use crate::device::face::{Grid, Leds};
use crate::frame::{Extent, Ink, Led, Picture};

/// In full colour, the first patterns are of one colour each.
pub const PLAIN_COLORS: [Ink; 2] = [Ink::FIRST, Ink::SECOND];

const LETTER_F: [&str; 7] = ["######", "#.....", "#.....", "####..", "#.....", "#.....", "#....."];

pub fn all(setup: &Setup) -> Vec<Picture> {
    if let Some(font) = setup.display.font() {
        // All segments look the same in any order.
        let [all, eights] = ["8.", "8"].map(|digit| digit.repeat(font.digits));
        return ["12:34", "1.2.34", "123.456", &all, &eights, "8.", "8"]
            .into_iter()
            .filter_map(|text| font.render(text).ok())
            .map(|frame| Picture::clone(&frame.picture))
            .collect();
    }
    let extent @ Extent { width, height, .. } = setup.extent();
    let is_f = |Led { x, y }, side: usize| {
        LETTER_F
            .get(y * 8 / side)
            .is_some_and(|row| row.as_bytes().get(x * 8 / side) == Some(&b'#'))
    };
    let patterns: [&dyn Fn(Led) -> bool; 10] = [
        &|led| is_f(led, width.min(height).max(8)),
        &|led| led.x < width.div_ceil(4),
        &|led| led.y < height.div_ceil(4),
        &|led| led.x < width / 2,
        &|led| led.y < height / 2,
        &|led| led.x < 8 && led.y < 8,
        &|led| led.y % 8 < 2,
        &|led| is_f(Led::at(led.x % 8, led.y % 8), 8),
        &|_| true,
        &|led| is_f(Led::at(led.x, led.y % 8), 8),
    ];
    if extent.is_rgb() {
        return in_color(setup, &patterns);
    }
    let pictures = patterns
        .into_iter()
        .map(|lit| Picture::from_fn(extent, |led, channel| channel == 0 && lit(led)));
    pictures.filter(|picture| setup.display.check(&picture.into()).is_ok()).collect()
}

/// Plain colours tell the order, and white is the same in any. A chain shows its way by its first LEDs.
fn in_color(setup: &Setup, shapes: &[&dyn Fn(Led) -> bool]) -> Vec<Picture> {
    let extent = setup.extent();
    let white = |is_lit: &dyn Fn(Led) -> bool| Picture::from_fn(extent, |led, _| is_lit(led));
    let mut pictures = Vec::from(PLAIN_COLORS.map(|ink| Picture::from_inks(extent, |_| ink)));
    if setup.display.bus().is_scanned() {
        pictures.extend(shapes[1..8].iter().map(|shape| white(shape)));
        pictures.extend(
            [(4, 1), (12, 1)].map(|(width, height)| white(&|led| led.x < width && led.y < height)),
        );
        return pictures;
    }
    let (wide, high) = match setup.display.face().leds {
        Leds::Grid(Grid { module, .. }) => module,
        Leds::Shapes(_) => (extent.width, extent.height),
    };
    let tile = wide * high;
    let tiles_in_line = (extent.width / wide).max(extent.height / high);
    let turn = wide.max(high) + 1;
    let along = setup.leds_along_the_wire();
    for count in [
        1,
        2,
        wide.min(high) + 1,
        turn,
        2 * tile,
        (tiles_in_line + 1) * tile,
        tiles_in_line * tile + turn,
    ] {
        let mut picture = Picture::dark(extent);
        along.iter().take(count).for_each(|&led| picture.paint(led, Ink::WHITE, extent.channels));
        pictures.push(picture);
    }
    pictures
}

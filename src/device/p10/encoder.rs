//! A frame is four scan phases. Each starts with the top-left panel, which is last on the cable.

use super::{PANEL_HEIGHT, PANEL_WIDTH, Panels};
use crate::frame::{Led, Picture};
use crate::wire::Writer;

pub fn encode(panels: &Panels, picture: &Picture, out: &mut Writer) {
    let width = panels.wide * PANEL_WIDTH;
    for phase in 0..4 {
        out.begin(Some(phase as u8));
        for panel_row in 0..panels.high {
            let turned = panels.serpentine && panel_row % 2 == 1;
            for left in (0..width).step_by(8) {
                for y in [phase + 12, phase + 8, phase + 4, phase] {
                    let (left, y) =
                        if turned { (width - 8 - left, PANEL_HEIGHT - 1 - y) } else { (left, y) };
                    let led = |index| Led::at(left + index, panel_row * PANEL_HEIGHT + y);
                    if panels.channels == 2 {
                        for led in (0..8).map(|clock| led(if turned { 7 - clock } else { clock })) {
                            [1, 0].into_iter().for_each(|channel| {
                                _ = out.led(led, picture.is_lit(led, channel) == panels.lit_level)
                            });
                        }
                        continue;
                    }
                    let levels =
                        picture.eight_leds_from(led(0)) ^ if panels.lit_level { 0 } else { 0xFF };
                    if turned {
                        out.eight_leds(levels.reverse_bits(), |clock| led(7 - clock));
                    } else {
                        out.eight_leds(levels, led);
                    }
                }
            }
        }
    }
}

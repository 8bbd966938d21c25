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
                    for x in left..left + 8 {
                        let (x, y) =
                            if turned { (width - 1 - x, PANEL_HEIGHT - 1 - y) } else { (x, y) };
                        let led = Led::at(x, panel_row * PANEL_HEIGHT + y);
                        out.led(led, picture.is_lit(led, 0) == panels.lit_level);
                    }
                }
            }
        }
    }
}

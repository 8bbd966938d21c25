//! The model of a row of boards: the chips on the cable, and the LEDs between their pins.

use super::boards::{Boards, Product};
use super::command::Command;
use super::model::{ASSUMED_BLINK_MS, Ht1632c};
use crate::device::{Chip, Display, Glow};
use crate::frame::Led;
use crate::wire::Transfer;

pub struct Ribbon {
    boards: Boards,
    chips: Vec<Ht1632c>,
}

impl Ribbon {
    pub fn new(boards: Boards) -> Self {
        Self { boards, chips: boards.chip_numbers().map(|_| Ht1632c::POWER_ON).collect() }
    }
}

impl Chip for Ribbon {
    fn receive(&mut self, transfer: &Transfer, warnings: &mut Vec<String>) {
        match transfer.selected(&mut self.chips) {
            Some(chip) => chip.receive(&transfer.bits, warnings),
            None => warnings.push("no chip is selected".to_owned()),
        }
    }

    fn glow(&self) -> Glow {
        let (mut glow, product) = (Glow::dark(self.boards.extent()), self.boards.product);
        let outputs = if product.commons == 8 { 32 } else { 24 };
        for (index, chip) in self.chips.iter().enumerate() {
            for (output, common) in (0..outputs)
                .flat_map(|output| (0..product.commons).map(move |common| (output, common)))
            {
                let (led, channel) = (product.between)(index % product.chips, output, common);
                let led = Led::at(self.boards.left(index / product.chips) + led.x, led.y);
                glow.light(
                    led,
                    channel ^ usize::from(product.colors_swapped),
                    chip.duty(output, common),
                );
            }
        }
        glow.blink_ms = self.chips.iter().any(|chip| chip.blinking).then_some(ASSUMED_BLINK_MS);
        glow
    }

    fn faults(&self) -> Vec<String> {
        let Product { p_mos, commons, chips, .. } = self.boards.product;
        let wired_for = || {
            format!(
                "this board is wired for {}",
                Command::Commons { p_mos, sixteen: commons == 16 }
            )
        };
        let fault = |chip: &Ht1632c| {
            chip.fault()
                .map(str::to_owned)
                .or(((chip.p_mos, chip.commons) != (p_mos, commons)).then(wired_for))
        };
        let unit = if chips > 1 { "chip" } else { "board" };
        (1..)
            .zip(&self.chips)
            .filter_map(|(number, chip)| Some(format!("{unit} {number}: {}", fault(chip)?)))
            .collect()
    }
}

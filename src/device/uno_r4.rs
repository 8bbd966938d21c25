//! The matrix on an UNO R4 WiFi. A frame is what its core's library takes: 96 bits, row by row.

use super::examples::diamonds;
use super::face::{Color, Face, Grid, Palette};
use super::mount::ROTATION;
use super::{At, Chip, Device, Display, Family, Flaw, Glow, Pin};
use crate::frame::{Extent, Frame, Led};
use crate::wire::{Bus, Transfer, Writer};

pub static MATRIX: Device = Device {
    id: "uno-r4-matrix",
    name: "UNO R4 WiFi's matrix",
    summary: "The 12 × 8 LEDs on the board itself, with nothing to wire",
    family: Family::Matrix,
    settings: &[ROTATION.rare_and_known().setting],
    assumptions: &[],
    build: |_| Box::new(Matrix),
};

const EXTENT: Extent = Extent::mono(12, 8);

struct Matrix;

impl Display for Matrix {
    fn extent(&self) -> Extent {
        EXTENT
    }

    fn bus(&self) -> Bus {
        Bus::BUILT_IN
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        out.begin(None).leds(picture, EXTENT.leds().map(|led| Some((led, 0))));
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(Library(0))
    }

    fn face(&self) -> Face {
        let grid = Grid {
            extent: EXTENT,
            pitch: 2.0,
            diameter: 1.2,
            module: (12, 8),
            mask: Color::CIRCUIT_BOARD,
        };
        Face::matrix(grid, 2.0, Palette::single(Color::RED))
    }

    fn pins(&self) -> Vec<Pin> {
        Vec::new()
    }

    fn example(&self) -> Vec<Frame> {
        diamonds(EXTENT)
    }
}

/// Its three words as one number, whose highest bit is the top left LED.
struct Library(u128);

impl Chip for Library {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        match transfer.bits.len() {
            96 => {
                self.0 =
                    transfer.bits.bytes().iter().fold(0, |all, &byte| all << 8 | u128::from(byte))
            }
            other => flaws.push(
                At::beyond(96, &transfer.bits).flaw(format!("a frame is 96 bits, not {other}")),
            ),
        }
    }

    fn glow(&self) -> Glow {
        let mut glow = Glow::dark(EXTENT);
        let lit = (0..96).filter(|bit| self.0 >> bit & 1 == 1);
        lit.for_each(|bit| glow.light(Led::at(11 - bit % 12, 7 - bit / 12), 0, 1.0));
        glow
    }
}

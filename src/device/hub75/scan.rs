//! The order in which a panel's shift registers pass its LEDs. On an outdoor panel each line of data
//! feeds two rows, an upper and a lower, in an order that varies by maker.

use crate::device::{Settings, Typed, choices};
use crate::frame::Led;

choices! {
    pub enum Size {
        Wide = ("64x32", "64 × 32"),
        Small = ("32x16", "32 × 16"),
        Square = ("32x32", "32 × 32"),
        Large = ("64x64", "64 × 64"),
        Largest = ("128x64", "128 × 64"),
        Forty = ("80x40", "80 × 40"),
        FortyEight = ("96x48", "96 × 48"),
        FiftyTwo = ("104x52", "104 × 52"),
    }
}

impl Size {
    pub fn in_leds(self) -> (usize, usize) {
        match self {
            Self::Small => (32, 16),
            Self::Square => (32, 32),
            Self::Wide => (64, 32),
            Self::Large => (64, 64),
            Self::Largest => (128, 64),
            Self::Forty => (80, 40),
            Self::FortyEight => (96, 48),
            Self::FiftyTwo => (104, 52),
        }
    }
}

pub const PANEL: Typed<Size> = Typed::choice("panel", "Panel");

choices! {
    /// Stored as its number in hzeller's rpi-rgb-led-matrix.
    pub enum Scan {
        Indoor = ("0", "Indoor"),
        Stripe = ("1", "Outdoor 1, Stripe"),
        Checkered = ("2", "Outdoor 2, Checkered"),
        Spiral = ("3", "Outdoor 3, Spiral"),
        ZStripe = ("4", "Outdoor 4, ZStripe"),
        MirroredZStripe = ("5", "Outdoor 5, ZnMirrorZStripe"),
        UnevenZStripe = ("8", "Outdoor 8, ZStripeUneven"),
        InversedZStripe = ("11", "Outdoor 11, InversedZStripe"),
        BothBackward = ("12", "Outdoor 12"),
        LowerBackward = ("14", "Outdoor 14"),
        FlippedStripe = ("17", "Outdoor 17, FlippedStripe"),
        Interleaved = ("20", "Outdoor 20, P3 64 × 64"),
        DoubleZ = ("21", "Outdoor 21, DoubleZ"),
        UpperBackward = ("22", "Outdoor 22, P4 80 × 40"),
    }
}

pub const SCAN: Typed<Scan> = Typed::choice("multiplexing", "Scan")
    .help("Outdoor panels light four rows at a time. Not sure which kind? Find my wiring works it out.")
    .wiring();

choices! {
    /// How a scan's pattern grows from a 32 x 16 panel to a larger one.
    pub enum Growth {
        Hzeller = ("hzeller", "As hzeller's"),
        Eights = ("eights", "8 by a quarter"),
    }
}

pub const GROWTH: Typed<Growth> = Typed::choice("blocks", "Scan blocks")
    .help("In hzeller's library, Spiral's blocks are a quarter of the panel wide, and the others' are 4 rows high. Or they are 8 LEDs wide and a quarter of the panel high.")
    .wiring()
    .formerly("eights")
    .applies_when(|settings| {
        Blocks::grown(settings, Growth::Hzeller) != Blocks::grown(settings, Growth::Eights)
    });

/// A run of LEDs from each of the two rows in turn.
#[derive(Clone, Copy, PartialEq)]
pub struct Blocks {
    pub length: usize,
    /// How far the lower row lies below the upper.
    pub rows: usize,
    pub is_lower_first: bool,
    /// Of the upper row and of the lower.
    pub are_backward: [bool; 2],
    /// The upper row's first block is so much shorter.
    pub stagger: usize,
}

impl Scan {
    /// Whether hzeller's library can do it on a panel of this height.
    pub fn is_hzellers_for(self, height: usize) -> bool {
        use Scan::{Checkered, DoubleZ, FlippedStripe, Indoor, Interleaved, Spiral, Stripe};
        match self {
            Indoor | Stripe | FlippedStripe | Checkered | Spiral | Interleaved | DoubleZ => true,
            Self::UpperBackward => height == 40,
            _ => height.is_multiple_of(16),
        }
    }
}

impl Blocks {
    /// `None` for an indoor panel.
    pub fn new(settings: &Settings) -> Option<Self> {
        Self::grown(settings, settings.get(GROWTH))
    }

    fn grown(settings: &Settings, growth: Growth) -> Option<Self> {
        let (width, height) = settings.get(PANEL).in_leds();
        let quarter = height / 4;
        let (spiral, tile) = if growth == Growth::Hzeller { (width / 4, 4) } else { (8, quarter) };
        // Tiles of four rows cannot fill every height.
        let tile = if quarter.is_multiple_of(tile) { tile } else { quarter };
        let scan = settings.get(SCAN);
        let (length, rows, is_lower_first, are_backward) = match scan {
            Scan::Indoor => return None,
            Scan::Stripe => (width, quarter, true, [false, false]),
            Scan::FlippedStripe => (width, quarter, false, [false, false]),
            Scan::Checkered => (width / 2, quarter, true, [false, false]),
            Scan::Spiral => (spiral, quarter, false, [true, false]),
            Scan::ZStripe | Scan::MirroredZStripe => (8, tile, false, [false, false]),
            Scan::UnevenZStripe => (8, tile, true, [false, false]),
            Scan::InversedZStripe => (8, tile, true, [true, false]),
            Scan::BothBackward => (8, tile, true, [true, true]),
            Scan::LowerBackward => (8, tile, false, [false, true]),
            Scan::Interleaved => (1, quarter, true, [false, false]),
            Scan::DoubleZ => (width / 4, quarter, true, [false, false]),
            Scan::UpperBackward => (8, quarter, false, [true, false]),
        };
        let stagger = if scan == Scan::MirroredZStripe { 4 } else { 0 };
        Some(Self { length, rows, is_lower_first, are_backward, stagger })
    }

    /// For each clock of a panel at an address: its LED in the upper half.
    pub fn leds(self, width: usize, address: usize) -> Vec<Led> {
        let Self { length, rows, is_lower_first, are_backward, stagger } = self;
        let upper = address / rows * 2 * rows + address % rows;
        let mut leds = Vec::new();
        for start in (0..=width).step_by(length) {
            for row in if is_lower_first { [1, 0] } else { [0, 1] } {
                let shift = if row == 0 { stagger } else { 0 };
                let columns = start.saturating_sub(shift)..width.min(start + length - shift);
                let mut block: Vec<_> = columns.map(|x| Led::at(x, upper + row * rows)).collect();
                if are_backward[row] {
                    block.reverse();
                }
                leds.extend(block);
            }
        }
        leds
    }
}

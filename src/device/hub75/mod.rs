//! HUB75 panels: six shift registers of colour, and rows that the controller lights one address at a
//! time, once for each bit of depth.

mod model;
mod scan;
#[cfg(test)]
mod tests;

use super::chain::{self, Cabling};
use super::color_order::ColorOrder::{self, Bgr, Brg, Gbr, Grb, Rbg, Rgb};
use super::color_order::ORDER;
use super::face::{Face, Label, Point};
use super::mount::{MIRROR, ROTATION};
use super::{
    Chip, Colors, Current, Device, Display, Family, Glow, GridSize, Pin, Settings, Socket, Supply,
    Typed, choices, rgb,
};
use crate::frame::{Extent, Frame, Ink, Led};
use crate::wire::{Bus, Hub75, Writer};
use scan::{Blocks, GROWTH, Growth, PANEL, SCAN, Scan};

pub static HUB75: Device = Device {
    id: "hub75",
    name: "HUB75 panel",
    summary: "Full-colour RGB panels, indoor and outdoor, chained into a grid",
    family: Family::Matrix,
    settings: &[
        PANEL.setting,
        PANELS.setting,
        DEPTH.setting,
        BRIGHTNESS.setting,
        SCAN.setting,
        GROWTH.setting,
        ORDER.among(&[
            Rgb.choice(),
            Rbg.choice(),
            Grb.choice(),
            Gbr.choice(),
            Brg.choice(),
            Bgr.choice(),
        ]),
        CHIP.setting,
        CABLING.setting,
        ROTATION.rare_and_known().setting,
        MIRROR.rare_and_known().setting,
        rgb::GAMMA.setting,
    ],
    assumptions: &[
        "The clock may run at 15 MHz.",
        "In a grid, the top row of panels is the far end of the chain. The recordings cover single rows.",
    ],
    build: |settings| Box::new(Panels::new(settings)),
};

const PANELS: Typed<GridSize> = Typed::grid("panels", "Panels", GridSize { wide: 4, high: 4 });
const DEPTH: Typed<u32> = Typed::number("depth", "Colour depth", 1..=8, 6, "bits");
const BRIGHTNESS: Typed<u32> = Typed::number("brightness", "Brightness", 1..=100, 100, "%");
const CABLING: Typed<Cabling> = chain::CABLING
    .help("Serpentine turns every second row of panels upside down.")
    .applies_when(|settings| settings.get(PANELS).high > 1);

choices! {
    enum Shifter {
        Plain = ("plain", "Plain"),
        Fm6126a = ("fm6126a", "FM6126A"),
    }
}

const CHIP: Typed<Shifter> = Typed::choice("chip", "Driver chips")
    .help("An FM6126A, FM6124 or ICN2038S stays dark until it has had its start-up.")
    .wiring();

const PITCH: f64 = 4.0;
/// For a 32 x 32 panel that is all white.
const WHITE_MILLIAMPS: f32 = 3500.0;

#[derive(Clone, Copy)]
struct Panels {
    width: usize,
    height: usize,
    grid: GridSize,
    serpentine: bool,
    /// `None` for an indoor panel.
    blocks: Option<Blocks>,
    /// `None` if hzeller's library has no such scan.
    hzellers_scan: Option<Scan>,
    needs_start_up: bool,
    order: ColorOrder,
    curve: &'static [u8; 256],
    depth: usize,
    brightness_percent: u8,
}

impl Panels {
    fn new(settings: &Settings) -> Self {
        let (width, height) = settings.get(PANEL).in_leds();
        let is_hzellers =
            settings.get(GROWTH) == Growth::Hzeller || !settings.applies(&GROWTH.setting);
        Self {
            width,
            height,
            grid: settings.get(PANELS),
            serpentine: settings.get(CABLING) == Cabling::Serpentine,
            blocks: Blocks::new(settings),
            hzellers_scan: Some(settings.get(SCAN))
                .filter(|scan| is_hzellers && scan.is_hzellers_for(height)),
            needs_start_up: settings.get(CHIP) == Shifter::Fm6126a,
            order: settings.get(ORDER),
            curve: rgb::curve(settings),
            depth: settings.get(DEPTH) as usize,
            brightness_percent: settings.get(BRIGHTNESS) as u8,
        }
    }

    /// How many rows each line of data lights at once.
    fn rows_a_line(&self) -> usize {
        if self.blocks.is_some() { 2 } else { 1 }
    }

    fn addresses(&self) -> usize {
        self.height / 2 / self.rows_a_line()
    }

    /// `load` counts each of an LED's three colours. The fewer the addresses, the longer each is lit.
    fn milliamps(&self, load: f32) -> f32 {
        WHITE_MILLIAMPS * (load / (3.0 * 1024.0)) * 16.0 / self.addresses() as f32
    }

    fn chain_clocks(&self) -> usize {
        self.width * self.rows_a_line() * self.grid.wide * self.grid.high
    }

    /// For each clock at an address, the LEDs of the first three lines and of the last three.
    fn leds_at(&self, address: usize) -> Vec<[Led; 2]> {
        let in_panel = match self.blocks {
            Some(blocks) => blocks.leds(self.width, address),
            None => (0..self.width).map(|x| Led::at(x, address)).collect(),
        };
        let mut leds = Vec::with_capacity(self.chain_clocks());
        for panel in 0..self.grid.wide * self.grid.high {
            let (column, row) = (panel % self.grid.wide, panel / self.grid.wide);
            for &Led { x, y } in &in_panel {
                let in_half = |half: usize| {
                    let (x, y) = (column * self.width + x, half + y);
                    match self.serpentine && row % 2 == 1 {
                        true => Led::at(
                            self.grid.wide * self.width - 1 - x,
                            (row + 1) * self.height - 1 - y,
                        ),
                        false => Led::at(x, row * self.height + y),
                    }
                };
                leds.push([in_half(0), in_half(self.height / 2)]);
            }
        }
        leds
    }
}

/// The low bit of each of six bytes, side by side. The product shifts all six at once.
fn low_bits(bytes: u64) -> u8 {
    ((bytes & 0x0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

impl Display for Panels {
    fn extent(&self) -> Extent {
        Extent::rgb(self.grid.wide * self.width, self.grid.high * self.height)
    }

    fn bus(&self) -> Bus {
        Bus::Hub75(Hub75 {
            addresses: self.addresses(),
            depth: self.depth as u8,
            brightness_percent: self.brightness_percent,
            clock_hz: 15_625_000,
            needs_start_up: self.needs_start_up,
        })
    }

    /// Each register's word is repeated along the chain, and LAT is high for its last clocks.
    fn encode_start_up(&self, out: &mut Writer) {
        let registers = [(0x7FFF_u16, 11, "full brightness"), (0x0040, 12, "output on")];
        for (word, latched, name) in registers.into_iter().filter(|_| self.needs_start_up) {
            let byte = |clock: usize| {
                let data = if word << (clock % 16) & 0x8000 != 0 { 0x3F } else { 0 };
                if clock + latched >= self.chain_clocks() { data | Hub75::LATCH } else { data }
            };
            let bytes: Vec<u8> = (0..self.chain_clocks()).map(byte).collect();
            out.begin(None).bytes(&bytes).names(8 * bytes.len(), name);
        }
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        let curve = Colors::curve(self);
        let parts = [0, 1, 2].map(|line| self.order.primaries()[line] as usize);
        // A byte for each of three lines, from the lowest.
        let on_lines = |Ink(color)| {
            let level = |line: usize| u64::from(curve[usize::from(color[parts[line]])]);
            level(0) | level(1) << 8 | level(2) << 16
        };
        for address in 0..self.addresses() {
            let leds = self.leds_at(address);
            let levels = |&[upper, lower]: &[Led; 2]| {
                on_lines(picture.ink(upper)) | on_lines(picture.ink(lower)) << 24
            };
            let levels: Vec<_> = leds.iter().map(levels).collect();
            for plane in 0..self.depth {
                let mut bytes = vec![0; levels.len()];
                for clock in 0..levels.len() {
                    bytes[clock] = low_bits(levels[clock] >> plane);
                }
                out.begin(Some(address as u8));
                if out.notes.is_none() {
                    out.bytes(&bytes);
                    continue;
                }
                for (byte, &[upper, lower]) in bytes.into_iter().zip(&leds) {
                    out.unused(false, 2)
                        .bits(byte >> 3, 3)
                        .controls(lower, 3)
                        .bits(byte, 3)
                        .controls(upper, 3);
                }
            }
        }
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Chain::new(*self))
    }

    fn face(&self) -> Face {
        let mut face = rgb::face(self.extent(), PITCH, (self.width, self.height));
        let area = face.led_area();
        let is_turned = self.serpentine && self.grid.high.is_multiple_of(2);
        let x = if is_turned { 4.0 * PITCH } else { area.width - 4.0 * PITCH };
        // A wide display is shown smaller, and its label is not.
        let y = area.height + (2.0 * PITCH).max(area.width / 32.0);
        face.labels.push(Label { at: Point::new(x, y), text: "In".to_owned() });
        face
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("1, 2, 3", "R1, G1, B1", "The upper half's colours; 1 is lit"),
            Pin::new("5, 6, 7", "R2, G2, B2", "The lower half's"),
            Pin::new("9 to 12, and 8", "A to E", "The row address, from its low bit"),
            Pin::new("13", "CLK", "Clock; the colours are taken as it rises"),
            Pin::new("14", "LAT", "A high pulse latches them"),
            Pin::new("15", "OE", "Low lights the rows"),
            Pin::new("4, 16", "GND", "Ground, shared with the panel's own 5 V supply"),
        ]
    }

    fn socket(&self) -> Option<Socket> {
        let line = |name, addresses| if 2 * self.addresses() > addresses { name } else { "GND" };
        let Extent { width, height, .. } = self.extent();
        #[rustfmt::skip]
        let pins = [
            "R1",  "G1",
            "B1",  "GND",
            "R2",  "G2",
            "B2",  line("E", 32),
            "A",   "B",
            "C",   line("D", 16),
            "CLK", "LAT",
            "OE",  "GND",
        ];
        Some(Socket {
            pins,
            wired_grounds: &[4, 8, 12, 16],
            marks: ["IN", "OUT"],
            advice: "The controller goes to the socket marked IN, or that the arrows lead away from. Go by your panel's print where it differs: some have E on pin 4.",
            supply: Supply {
                milliamps: self.milliamps((3 * width * height) as f32) as u32,
                is_assumed: true,
                basis: "it is scaled from about 3.5 A for a white 32 × 32 panel",
            },
        })
    }

    fn example(&self) -> Vec<Frame> {
        rgb::example(self.extent())
    }

    fn current(&self, glow: &Glow) -> Option<Current> {
        Some(Current {
            milliamps: self.milliamps(glow.load()),
            basis: "For this frame, scaled from about 3.5 A for a white 32 × 32 panel. Give the panels their own supply.",
        })
    }

    fn colors(&self) -> Option<&dyn Colors> {
        Some(self)
    }
}

impl Colors for Panels {
    fn curve(&self) -> [u8; 256] {
        let top = (1 << self.depth) - 1;
        self.curve.map(|light| ((u32::from(light) * top + 127) / 255) as u8)
    }

    fn order(&self) -> ColorOrder {
        self.order
    }

    fn dimming(&self) -> Option<(u8, u32)> {
        None
    }

    fn for_other_libraries(&self) -> (&'static str, String) {
        let Self { width, height, grid, .. } = *self;
        let library = "hzeller's rpi-rgb-led-matrix";
        let Some(scan) = self.hzellers_scan else {
            return (library, "None of its multiplexings has these scan blocks.".to_owned());
        };
        let number = SCAN.setting.choices()[scan as usize].value;
        let chip = if self.needs_start_up { " --led-panel-type=FM6126A" } else { "" };
        let flags = format!(
            "--led-cols={width} --led-rows={height} --led-chain={} --led-multiplexing={number} --led-rgb-sequence={}{chip}",
            grid.wide * grid.high,
            self.order.name()
        );
        (library, flags)
    }
}

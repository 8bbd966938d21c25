//! Sure Electronics' 3208 boards: 32 x 8 LEDs on one chip, up to four on one ribbon cable.

use super::command::{self, Command};
use super::model::{ASSUMED_BLINK_MS, Ht1632c};
use crate::device::face::{Color, Face, Grid, Label, Leds, Palette, Part, Point, Rect};
use crate::device::mount::{MIRROR, ROTATION};
use crate::device::{
    self, Board, Chip, Choice, Current, Device, Family, Glow, Kind, Pin, Setting, Settings,
};
use crate::frame::{Extent, Frame, Led, Picture};
use crate::wire::{BitOrder, Bus, Clocked, Edge, Transfer, Writer};

pub static SURE_3208: Device = Device {
    id: "sure3208",
    name: "Sure 3208 (HT1632C)",
    summary: "32 × 8 boards, up to four side by side",
    family: Family::Matrix,
    settings: &[BOARDS, VARIANT, BRIGHTNESS, BLINK, FIRST_BOARD, ROTATION, MIRROR],
    assumptions: &["The manual gives no blink rate; the preview blinks twice a second."],
    build: |settings| Box::new(Boards::new(settings)),
};

const BOARDS: Setting =
    Setting::new("boards", "Boards", Kind::Number { min: 1, max: 4, default: 1, unit: "" })
        .help("Set their DIP switches to CS1, CS2 and so on, in a row.");
const VARIANT: Setting = Setting::new(
    "variant",
    "Product",
    Kind::Choice(&[
        Choice::new("DE-DP13112", "DE-DP13112, red 3 mm"),
        Choice::new("DE-DP13111", "DE-DP13111, green 3 mm"),
        Choice::new("DE-DP13212", "DE-DP13212, red 5 mm"),
        Choice::new("DE-DP13211", "DE-DP13211, green 5 mm"),
    ]),
);
const BRIGHTNESS: Setting = Setting::new(
    "brightness",
    "Brightness",
    Kind::Number { min: 1, max: 16, default: 16, unit: "/16" },
);
const BLINK: Setting = Setting::new(
    "blink",
    "Blink",
    Kind::Choice(&[Choice::new("off", "Off"), Choice::new("on", "On")]),
);

const FIRST_BOARD: Setting = Setting::new(
    "first",
    "CS1 is on the",
    Kind::Choice(&[Choice::new("left", "Left"), Choice::new("right", "Right")]),
)
.wiring();

const WIDTH: usize = 32;
const HEIGHT: usize = 8;
const SELECTS: [&str; 4] = ["CS1", "CS2", "CS3", "CS4"];
const FULL_LOAD_MILLIAMPS: f32 = 360.0;

/// In millimetres.
struct Dimensions {
    pitch: f64,
    diameter: f64,
    board_height: f64,
}

const SMALL: Dimensions = Dimensions { pitch: 4.0, diameter: 3.0, board_height: 52.07 };
const LARGE: Dimensions = Dimensions { pitch: 7.53, diameter: 5.0, board_height: 86.36 };

struct Boards {
    count: usize,
    sixteenths: u8,
    blink: bool,
    starts_right: bool,
    color: Color,
    dimensions: Dimensions,
}

impl Boards {
    fn new(settings: &Settings) -> Self {
        let (color, dimensions) = match settings.choice(&VARIANT) {
            "DE-DP13111" => (Color::GRASS_GREEN, SMALL),
            "DE-DP13211" => (Color::GRASS_GREEN, LARGE),
            "DE-DP13212" => (Color::RED, LARGE),
            _ => (Color::RED, SMALL),
        };
        Self {
            count: settings.number(&BOARDS) as usize,
            sixteenths: settings.number(&BRIGHTNESS) as u8,
            blink: settings.choice(&BLINK) == "on",
            starts_right: settings.choice(&FIRST_BOARD) == "right",
            color,
            dimensions,
        }
    }
}

impl Board for Boards {
    fn extent(&self) -> Extent {
        Extent::mono(self.count * WIDTH, HEIGHT)
    }

    fn bus(&self) -> Bus {
        Bus::Clocked(Clocked {
            data: "DATA",
            clock: "WR",
            selects: &SELECTS[..self.count],
            select_register: None,
            edge: Edge::Rising,
            order: BitOrder::MsbFirst,
            max_hz: 1_000_000,
            byte_gap_us: 0,
        })
    }

    fn encode_start_up(&self, out: &mut Writer) {
        let sequence = [
            Command::SystemEnable,
            Command::LedOn,
            Command::RcMaster,
            Command::Commons { p_mos: false, sixteen: false },
            Command::Pwm(self.sixteenths),
        ];
        for chip in 1..=self.count as u8 {
            for command in sequence.into_iter().chain(self.blink.then_some(Command::BlinkOn)) {
                command.send(chip, out);
            }
        }
    }

    fn encode_recovery(&self, out: &mut Writer) {
        if !self.blink {
            (1..=self.count as u8).for_each(|chip| Command::BlinkOff.send(chip, out));
        }
    }

    fn encode_frame(&self, picture: &Picture, out: &mut Writer) {
        for chip in 0..self.count {
            let board = if self.starts_right { self.count - 1 - chip } else { chip };
            command::begin_write(chip as u8 + 1, out);
            for x in board * WIDTH..(board + 1) * WIDTH {
                for led in (0..HEIGHT).map(|y| Led::at(x, y)) {
                    out.led(led, picture.is_lit(led, 0));
                }
            }
        }
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(Ribbon(vec![Ht1632c::POWER_ON; self.count], self.starts_right))
    }

    fn face(&self) -> Face {
        let Dimensions { pitch, diameter, board_height } = self.dimensions;
        let (width, margin) = (WIDTH as f64 * pitch, (board_height - HEIGHT as f64 * pitch) / 2.0);
        let lefts = (0..self.count).map(
            |chip| if self.starts_right { self.count - 1 - chip } else { chip } as f64 * width,
        );
        let part = |left| Part {
            rect: Rect::new(left, -margin, width, board_height),
            color: Color::CIRCUIT_BOARD,
        };
        let label = |(left, select): (f64, &str)| Label {
            at: Point::new(left + width / 2.0, board_height - 1.5 * margin),
            text: select.to_owned(),
        };
        Face {
            parts: lefts.clone().map(part).collect(),
            leds: Leds::Grid(Grid {
                extent: self.extent(),
                pitch,
                diameter,
                module: (8, 8),
                mask: Color::BLACK_PLASTIC,
            }),
            palette: Palette::single(self.color),
            labels: lefts.zip(SELECTS).map(label).collect(),
            cable: Vec::new(),
        }
    }

    fn pins(&self) -> Vec<Pin> {
        let selects = ["3", "1", "2", "4"].into_iter().zip(SELECTS).take(self.count);
        let selects =
            selects.map(|(number, name)| Pin::new(number, name, "Chip select, active low"));
        let shared = [
            Pin::new("5", "WR", "Write clock; a bit is taken as it rises"),
            Pin::new("7", "DATA", "Data"),
            Pin::new("6", "RD", "Read clock; not needed"),
            Pin::new("9, 10", "OSC, SYNC", "Clock and sync between chips; not needed"),
            Pin::new("12, 14, 16", "VCC", "5 V"),
            Pin::new("8, 11, 13, 15", "GND", "Ground"),
        ];
        selects.chain(shared).collect()
    }

    fn example(&self) -> Vec<Frame> {
        const WORD: [&str; 7] = [
            ".###..###..####.#...#",
            "#...#.#..#.#....##..#",
            "#...#.#..#.#....##..#",
            "#...#.###..###..#.#.#",
            "#...#.#....#....#..##",
            "#...#.#....#....#..##",
            ".###..#....####.#...#",
        ];
        const ARROW: [&str; 7] = ["#...", "##..", ".##.", "..##", ".##.", "##..", "#..."];
        let left = (self.extent().width - WIDTH) / 2;
        let frame = |(step, ms): (usize, u32)| {
            let mut picture = Picture::dark(self.extent());
            picture.stamp(Led::at(left + 1, 0), &WORD);
            picture.stamp(Led::at(left + 24 + step, 0), &ARROW);
            Frame::new(picture, ms)
        };
        [120, 120, 120, 400].into_iter().enumerate().map(frame).collect()
    }

    fn current(&self, glow: &Glow) -> Option<Current> {
        Some(Current {
            milliamps: FULL_LOAD_MILLIAMPS * glow.load() / (WIDTH * HEIGHT) as f32,
            basis: "Scaled from the manual's 0.36 A a board with every LED on at 16/16.",
        })
    }

    fn commands(&self) -> Vec<device::Command> {
        command::table()
    }
}

/// The chips on the cable. On each board, OUT0 is the left column and COM0 the top row.
struct Ribbon(Vec<Ht1632c>, bool);

impl Chip for Ribbon {
    fn receive(&mut self, transfer: &Transfer, warnings: &mut Vec<String>) {
        match transfer.selected(&mut self.0) {
            Some(chip) => chip.receive(&transfer.bits, warnings),
            None => warnings.push("no board is selected".to_owned()),
        }
    }

    fn glow(&self) -> Glow {
        let mut glow = Glow::dark(Extent::mono(self.0.len() * 32, 8));
        for led in glow.extent().leds() {
            let from_first = if self.1 { glow.extent().width - 1 - led.x } else { led.x };
            glow.light(led, 0, self.0[from_first / 32].duty(led.x % 32, led.y));
        }
        glow.blink_ms = self.0.iter().any(|chip| chip.blinking).then_some(ASSUMED_BLINK_MS);
        glow
    }

    fn faults(&self) -> Vec<String> {
        let fault = |chip: &Ht1632c| {
            let wrong_commons = chip.p_mos || chip.commons != 8;
            chip.fault().or(wrong_commons.then_some("this board is wired for N-MOS, 8 COM"))
        };
        let boards = (1..).zip(&self.0);
        boards
            .filter_map(|(number, chip)| Some(format!("board {number}: {}", fault(chip)?)))
            .collect()
    }
}

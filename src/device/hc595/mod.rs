//! 7-segment digits on 74HC595s: a register for each digit, or one for the segments and one that picks the digit.

mod model;

use super::digits::{self, Digit, Font};
use super::face::{Color, Face};
use super::led_color::{COLOR, led_color};
use super::{Chip, Choice, Device, Display, Family, Pin, Settings, Typed, Word, choices};
use crate::frame::{Extent, Frame};
use crate::wire::{BitOrder, Bus, Clocked, Edge, Hub12, Writer};

const CLOCK: &str = "The clock may run at 4 MHz, as a 74HC595's may at 2 V.";

pub static LATCHED: Device = Device {
    id: "hc595-7seg",
    name: "74HC595 digits",
    summary: "7-segment digits with a shift register for each, common anode or cathode",
    family: Family::Digits,
    settings: &[DIGITS.setting, COLOR.setting, COMMON.setting, OUTPUTS.setting, FIRST.setting],
    assumptions: &[CLOCK],
    build: |settings| Box::new(Digits::new(settings, settings.get(DIGITS) as usize, None)),
};

pub static MULTIPLEXED: Device = Device {
    id: "hc595-7seg-mux",
    name: "74HC595 digits, multiplexed",
    summary: "The modules of 4 or 8 digits with two shift registers, which must be scanned",
    settings: &[
        SIZE.setting,
        COLOR.setting,
        COMMON.setting,
        OUTPUTS.setting,
        FIRST.setting,
        NEAREST.setting,
        PICKED.setting,
    ],
    build: |settings| {
        let scan = Scan {
            are_segments_nearest: settings.get(NEAREST) == Register::Segments,
            is_inverted: settings.get(PICKED) == Picked::Inverted,
        };
        Box::new(Digits::new(settings, 4 << settings.get(SIZE) as usize, Some(scan)))
    },
    ..LATCHED
};

choices! {
    enum Size {
        Four = ("4", "4"),
        Eight = ("8", "8"),
    }
}

choices! {
    enum Common {
        Cathode = ("cathode", "Cathode"),
        Anode = ("anode", "Anode"),
    }
}

choices! {
    pub enum Side {
        Left = ("left", "Left"),
        Right = ("right", "Right"),
    }
}

choices! {
    enum Register {
        Segments = ("segments", "Segments"),
        Digits = ("digits", "Digits"),
    }
}

choices! {
    enum Picked {
        Directly = ("direct", "Directly"),
        Inverted = ("inverted", "By transistors"),
    }
}

/// Whether it has each of `letters` once, and nothing else.
pub fn is_arrangement(text: &str, letters: &str) -> bool {
    text.len() == letters.len() && letters.chars().all(|letter| text.contains(letter))
}

pub const fn spelt(value: &'static str) -> Choice {
    Choice { value, label: value }
}

static ORDERS: Word = Word {
    usual: &[spelt("abcdefgp"), spelt("pgfedcba"), spelt("gfedcbap"), spelt("pabcdefg")],
    is_valid: |text| is_arrangement(text, "abcdefgp"),
    expected: "each of a to g once, and p for the point, such as abcdefgp",
};

const DIGITS: Typed<u32> = Typed::number("digits", "Digits", 1..=8, 4, "");
const SIZE: Typed<Size> = Typed::choice("digits", "Digits");
const COMMON: Typed<Common> = Typed::choice("common", "Common")
    .help("With a common anode, a low output lights its segment.")
    .wiring();
const OUTPUTS: Typed<()> = Typed::word("segments", "Segments on Q0 to Q7", &ORDERS)
    .help("a is the top one, and b to f go clockwise. g is the middle, and p the point.")
    .wiring();
pub const FIRST: Typed<Side> = Typed::choice("first", "The first digit is on the").wiring();
const NEAREST: Typed<Register> = Typed::choice("nearest", "The first register has the").wiring();
const PICKED: Typed<Picked> = Typed::choice("commons", "The commons are driven").wiring();

static FONTS: [Font; 8] = Font { digits: 1, ..Font::WITH_POINTS }.repeated();

#[derive(Clone, Copy)]
struct Scan {
    are_segments_nearest: bool,
    /// The level that picks a digit is the one that lights a segment.
    is_inverted: bool,
}

#[derive(Clone)]
struct Digits {
    font: &'static Font,
    /// The letter of the segment on each output.
    outputs: std::sync::Arc<str>,
    lit_level: bool,
    starts_left: bool,
    scan: Option<Scan>,
    color: Color,
}

impl Digits {
    fn new(settings: &Settings, count: usize, scan: Option<Scan>) -> Self {
        Self {
            font: &FONTS[count - 1],
            outputs: settings.word(OUTPUTS),
            lit_level: settings.get(COMMON) == Common::Cathode,
            starts_left: settings.get(FIRST) == Side::Left,
            scan,
            color: led_color(settings),
        }
    }

    /// Q7's bit goes first.
    fn write_segments(&self, frame: &Frame, nth: usize, out: &mut Writer) {
        let digit = Digit(if self.starts_left { nth } else { self.font.digits - 1 - nth });
        for letter in self.outputs.bytes().rev() {
            let led =
                digit.segments().get(usize::from(letter - b'a')).copied().unwrap_or(digit.point());
            out.led(led, frame.picture.is_lit(led, 0) == self.lit_level);
        }
    }
}

impl Display for Digits {
    fn extent(&self) -> Extent {
        digits::extent(self.font.digits)
    }

    fn bus(&self) -> Bus {
        const SIGNALS: &[&str] = &["SER", "SRCLK", "RCLK"];
        match self.scan {
            Some(_) => Bus::Hub12(Hub12 {
                signals: SIGNALS,
                phases: self.font.digits,
                enable_active_high: true,
                brightness_percent: 100,
                clock_hz: 4_000_000,
            }),
            None => Bus::Clocked(Clocked {
                data: SIGNALS[0],
                clock: SIGNALS[1],
                selects: &SIGNALS[2..],
                select_register: None,
                has_load_pulse: true,
                edge: Edge::Rising,
                order: BitOrder::MsbFirst,
                max_hz: 4_000_000,
                byte_gap_us: 0,
            }),
        }
    }

    fn encode_frame(&self, frame: &Frame, out: &mut Writer) {
        let Some(Scan { are_segments_nearest, is_inverted }) = self.scan else {
            out.begin(Some(1));
            return (0..self.font.digits)
                .rev()
                .for_each(|nth| self.write_segments(frame, nth, out));
        };
        for nth in 0..self.font.digits {
            let picked = if is_inverted == self.lit_level { 1 << nth } else { !(1 << nth) };
            out.begin(Some(nth as u8));
            // The far register's byte goes first.
            for is_segments in [!are_segments_nearest, are_segments_nearest] {
                match is_segments {
                    true => self.write_segments(frame, nth, out),
                    false => _ = out.field(picked, 8, format_args!("the digit on Q{nth}")),
                }
            }
        }
    }

    fn power_on(&self) -> Box<dyn Chip> {
        Box::new(model::Registers::new(self.clone()))
    }

    fn face(&self) -> Face {
        digits::face(self.font, 19.0, self.color)
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("14", "SER", "Data; also printed DS, DIO or SDI"),
            Pin::new("11", "SRCLK", "Shift clock; also SH_CP or SCLK"),
            Pin::new("12", "RCLK", "The outputs take the bits as it rises; also ST_CP or LOAD"),
            Pin::new("13, 10", "OE, SRCLR", "To GND, and to the supply"),
        ]
    }

    fn example(&self) -> Vec<Frame> {
        self.font.frames(&["-3.14", "COOL", "8.", "5"])
    }

    fn font(&self) -> Option<&'static Font> {
        Some(self.font)
    }
}

//! Large 7-segment digits made of WS2812 strip, which runs through each segment in turn.

use std::sync::Arc;

use super::layout::Layout;
use super::shading::milliamps;
use super::{CURRENT, ONE_WIRE_ORDER, model};
use crate::device::color_order::ORDER;
use crate::device::digits::{self, Digit, Font};
use crate::device::face::{Color, Face};
use crate::device::hc595::{FIRST, Side, is_arrangement, spelt};
use crate::device::led_color::{COLOR, LedColor, led_color};
use crate::device::{
    Chip, ColorOrder, Current, Device, Display, Family, Flaw, Glow, Pin, Settings, Typed, Word,
};
use crate::frame::{Extent, Frame, Led};
use crate::wire::{Bus, Pulsed, Transfer, Writer};

pub static DIGITS: Device = Device {
    id: "ws2812-7seg",
    name: "WS2812 digits",
    summary: "Large 7-segment digits made of NeoPixel strip, for clocks and scoreboards",
    family: Family::Digits,
    settings: &[
        COUNT.setting,
        LENGTH.setting,
        COLON.setting,
        COLOR.help("It is what the strip is sent.").setting,
        BRIGHTNESS.setting,
        PATH.setting,
        FIRST.setting,
        ORDER.among(ONE_WIRE_ORDER.choices().split_at(6).0),
    ],
    assumptions: &[CURRENT],
    build: |settings| Box::new(Digits::new(settings)),
};

static PATHS: Word = Word {
    usual: &[
        spelt("fabgcde"),
        spelt("bafgedc"),
        spelt("gfabcde"),
        spelt("gbafedc"),
        spelt("abcdefg"),
        spelt("edcgfab"),
        spelt("cdegbaf"),
    ],
    is_valid: |text| is_arrangement(text, "abcdefg"),
    expected: "each of a to g once, such as gfabcde",
};

const COUNT: Typed<u32> = Typed::number("digits", "Digits", 1..=8, 4, "");
const LENGTH: Typed<u32> = Typed::number("length", "LEDs in a segment", 1..=10, 3, "");
const COLON: Typed<u32> = Typed::number("colon", "LEDs in the colon", 0..=8, 2, "")
    .help("They follow the second digit from the left.")
    .applies_when(|settings| settings.get(COUNT) > 2);
const BRIGHTNESS: Typed<u32> = Typed::number("brightness", "Brightness", 1..=100, 25, "%")
    .help("There is no current limit, so size the supply for all eights.");
const PATH: Typed<()> = Typed::word("segments", "The strip passes the segments", &PATHS)
    .help("a is the top one, and b to f go clockwise. g is the middle.")
    .wiring();

const PLAIN: Font = Font { digits: 1, has_points: false, ..Font::WITH_POINTS };
static FONTS: [[Font; 8]; 2] =
    [PLAIN.repeated(), Font { colon: Some(Digit(1)), ..PLAIN }.repeated()];

#[derive(Clone)]
struct Digits {
    font: &'static Font,
    length: usize,
    colon_length: usize,
    path: Arc<str>,
    starts_left: bool,
    order: ColorOrder,
    /// Red, green and blue.
    levels: [u8; 3],
    color: Color,
}

impl Digits {
    fn new(settings: &Settings) -> Self {
        let count = settings.get(COUNT) as usize;
        let colon_length = if count > 2 { settings.get(COLON) as usize } else { 0 };
        let full: [u32; 3] = match settings.get(COLOR) {
            LedColor::Red => [255, 0, 0],
            LedColor::Amber => [255, 100, 0],
            LedColor::Green => [0, 255, 0],
            LedColor::Blue => [0, 0, 255],
            LedColor::White => [255; 3],
        };
        Self {
            font: &FONTS[usize::from(colon_length > 0)][count - 1],
            length: settings.get(LENGTH) as usize,
            colon_length,
            path: settings.word(PATH),
            starts_left: settings.get(FIRST) == Side::Left,
            order: settings.get(ORDER),
            levels: full.map(|level| (level * settings.get(BRIGHTNESS)).div_ceil(100) as u8),
            color: led_color(settings),
        }
    }

    fn count(&self) -> usize {
        7 * self.length * self.font.digits + self.colon_length
    }
}

impl Display for Digits {
    fn extent(&self) -> Extent {
        digits::extent(self.font.digits)
    }

    fn bus(&self) -> Bus {
        Bus::Pulsed(Pulsed::WS2812)
    }

    fn encode_frame(&self, Frame { picture, .. }: &Frame, out: &mut Writer) {
        let mut runs: Vec<Vec<(Led, usize)>> = Vec::new();
        for digit in self.font.each_digit() {
            runs.push(
                self.path
                    .bytes()
                    .map(|letter| (digit.segments()[usize::from(letter - b'a')], self.length))
                    .collect(),
            );
            runs.extend(
                (self.font.colon == Some(digit)).then(|| vec![(digit.colon(), self.colon_length)]),
            );
        }
        if !self.starts_left {
            runs.reverse();
        }
        let lit = [0, 1, 2].map(|place| self.levels[self.order.primaries()[place] as usize]);
        out.begin(None);
        for (led, count) in runs.into_iter().flatten() {
            let bytes = if picture.is_lit(led, 0) { lit } else { [0; 3] };
            out.bytes(&bytes.repeat(count)).controls(led, 24 * count);
        }
    }

    fn power_on(&self) -> Box<dyn Chip> {
        let strip = model::Leds::new(Layout::ring(self.count(), 0, true), self.order, false);
        Box::new(Diffusers { digits: self.clone(), strip })
    }

    fn face(&self) -> Face {
        digits::face(self.font, 15.0, self.color)
    }

    fn pins(&self) -> Vec<Pin> {
        vec![
            Pin::new("", "DIN", "Data: a long pulse is a 1, and a short one a 0"),
            Pin::new("", "5V, GND", "Supply"),
        ]
    }

    fn example(&self) -> Vec<Frame> {
        self.font.frames(&["12:30", "-31", "8", "5"])
    }

    fn current(&self, glow: &Glow) -> Option<Current> {
        let lit = self.extent().leds().filter(|&led| glow.duty(led)[0] > 0);
        let lit: usize = lit
            .map(
                |led| {
                    if Digit::of_segment(led).is_some() { self.length } else { self.colon_length }
                },
            )
            .sum();
        let load =
            lit as f32 * self.levels.iter().map(|&level| f32::from(level)).sum::<f32>() / 255.0;
        Some(Current {
            milliamps: milliamps(self.count(), load),
            basis: "For this frame, by WLED's reckoning.",
        })
    }

    fn font(&self) -> Option<&'static Font> {
        Some(self.font)
    }
}

/// A segment is as bright as the first of its LEDs is in the colour that was meant.
struct Diffusers {
    digits: Digits,
    strip: model::Leds,
}

impl Chip for Diffusers {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        self.strip.receive(transfer, flaws);
    }

    fn glow(&self) -> Glow {
        let Digits { font, length, colon_length, starts_left, ref path, levels, .. } = self.digits;
        let (strip, mut glow) = (self.strip.glow(), Glow::dark(self.digits.extent()));
        let strongest = (0..3).max_by_key(|&part| levels[part]).unwrap_or(0);
        let mut show = |led, index| match strip.duty(Led::at(index, 0))[strongest] {
            0 => {}
            duty => glow.light(led, 0, f32::from(duty) / 255.0),
        };
        let digits_before_colon = if starts_left { 2 } else { font.digits.saturating_sub(2) };
        for digit in font.each_digit() {
            let before = if starts_left { digit.0 } else { font.digits - 1 - digit.0 };
            let first =
                7 * length * before + if before >= digits_before_colon { colon_length } else { 0 };
            for (letter, led) in ('a'..).zip(digit.segments()) {
                show(led, first + length * path.find(letter).unwrap_or(0));
            }
        }
        font.colon.inspect(|digit| show(digit.colon(), 7 * length * digits_before_colon));
        glow
    }
}

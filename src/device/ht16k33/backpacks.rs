//! The backpacks. Channel 0 is red and channel 1 green.

use super::{ADDRESS, BLINK, BRIGHTNESS, LedMap, MODULES, build};
use crate::device::digits::{self, Digit, Font};
use crate::device::face::{Color, Face, Grid, Leds, Palette, Part, Rect, Shape};
use crate::device::led_color::COLOR;
use crate::device::mount::{HALF_TURN, MIRROR, ROTATION, Rotation};
use crate::device::scene_levels::LEVELS;
use crate::device::{Device, Family, Typed};
use crate::frame::{Extent, Led};

const SPEED: &[&str] = &["The bus runs at 100 kHz; the chip's own limit was not checked."];
const TURN: Typed<Rotation> =
    ROTATION.assumed("No source says which edge is the top, seen from the header pins.");

pub static MATRIX_8X8: Device = Device {
    id: "ht16k33-8x8",
    name: "HT16K33 8 × 8",
    summary: "Adafruit's single-colour I2C matrix backpack",
    family: Family::Matrix,
    settings: &[
        MODULES.setting,
        ADDRESS.setting,
        BRIGHTNESS.setting,
        BLINK.setting,
        COLOR.setting,
        TURN.setting,
        MIRROR.setting,
        LEVELS.setting,
    ],
    assumptions: SPEED,
    build: |settings| {
        const MAP: LedMap = LedMap {
            extent: Extent::mono(8, 8),
            stored_at: |Led { x, y }, _| Some((y, (x + 7) % 8)),
            between: |com, row| (row < 8).then_some((Led::at((row + 1) % 8, com), 0)),
            face: matrix,
            fonts: None,
        };
        build(&MAP, settings)
    },
};

pub static MATRIX_16X8: Device = Device {
    id: "ht16k33-16x8",
    name: "HT16K33 16 × 8",
    summary: "Adafruit's I2C backpack with two matrices",
    build: |settings| {
        const MAP: LedMap = LedMap {
            extent: Extent::mono(16, 8),
            stored_at: |Led { x, y }, _| Some((y, x)),
            between: |com, row| Some((Led::at(row, com), 0)),
            face: matrix,
            fonts: None,
        };
        build(&MAP, settings)
    },
    ..MATRIX_8X8
};

pub static MINI_16X8: Device = Device {
    id: "ht16k33-16x8-mini",
    name: "HT16K33 16 × 8 mini",
    summary: "Adafruit's I2C backpack with two small matrices",
    build: |settings| {
        const MAP: LedMap = LedMap {
            extent: Extent::mono(16, 8),
            stored_at: |Led { x, y }, _| Some((x % 8, 7 - y + 8 * (x / 8))),
            between: |com, row| Some((Led::at(com + (row & 8), 7 - row % 8), 0)),
            face: matrix,
            fonts: None,
        };
        build(&MAP, settings)
    },
    ..MATRIX_8X8
};

pub static BICOLOR_8X8: Device = Device {
    id: "ht16k33-8x8-bicolor",
    name: "HT16K33 8 × 8 bicolour",
    summary: "Adafruit's red and green I2C matrix backpack",
    settings: &[
        MODULES.setting,
        ADDRESS.setting,
        BRIGHTNESS.setting,
        BLINK.setting,
        TURN.setting,
        MIRROR.setting,
        LEVELS.setting,
    ],
    build: |settings| {
        const MAP: LedMap = LedMap {
            extent: Extent { width: 8, height: 8, channels: 2 },
            stored_at: |Led { x, y }, channel| Some((y, if channel == 0 { x + 8 } else { x })),
            between: |com, row| Some((Led::at(row % 8, com), usize::from(row < 8))),
            face: matrix,
            fonts: None,
        };
        build(&MAP, settings)
    },
    ..MATRIX_8X8
};

pub static BAR_24: Device = Device {
    id: "ht16k33-bar24",
    name: "HT16K33 24-segment bar",
    summary: "Adafruit's red and green I2C bar graph backpack",
    family: Family::Bar,
    settings: &[
        MODULES.setting,
        ADDRESS.setting,
        BRIGHTNESS.setting,
        BLINK.setting,
        MIRROR.assumed("No source says which end is bar 0, seen from the header pins.").setting,
        LEVELS.setting,
    ],
    assumptions: SPEED,
    build: |settings| {
        const MAP: LedMap = LedMap {
            extent: Extent { width: 24, height: 1, channels: 2 },
            stored_at: |Led { x, .. }, channel| {
                Some((x % 12 / 4, x % 4 + 4 * (x / 12) + 8 * channel))
            },
            between: |com, row| {
                (com < 3).then_some((Led::at(row % 8 / 4 * 12 + com * 4 + row % 4, 0), row / 8))
            },
            face: bar_face,
            fonts: None,
        };
        build(&MAP, settings)
    },
};

/// Of several modules, only the first one's colon is used. Turned over, that would be the last's.
const FONT: Font = Font { colon: Some(Digit(1)), ..Font::WITH_POINTS };

pub static DIGITS: Device = Device {
    id: "ht16k33-7seg",
    name: "HT16K33 4-digit",
    summary: "Adafruit's I2C backpack of four 7-segment digits, with points and a colon",
    family: Family::Digits,
    settings: &[
        MODULES.setting,
        ADDRESS.setting,
        BRIGHTNESS.setting,
        BLINK.setting,
        COLOR.setting,
        HALF_TURN
            .requires(
                |settings| settings.get(HALF_TURN) as u8 == 0 || settings.get(MODULES) == 1,
                "a single module",
            )
            .setting,
        LEVELS.setting,
    ],
    assumptions: SPEED,
    build: |settings| {
        static MAP: LedMap = LedMap {
            extent: digits::extent(4),
            stored_at: |led, _| {
                let word = |digit: Digit| [0, 1, 3, 4][digit.0];
                let segment =
                    Digit::of_segment(led).map(|(digit, bit)| (word(digit), bit.ilog2() as usize));
                segment.or_else(|| {
                    FONT.marks()
                        .find(|mark| mark.2 == led)
                        .map(|(mark, digit, _)| if mark == ':' { (2, 1) } else { (word(digit), 7) })
                })
            },
            between: |com, row| {
                let digit = Digit(if com > 2 { com - 1 } else { com });
                match (com, row) {
                    (2, 1) => Some((Digit(1).colon(), 0)),
                    (0 | 1 | 3 | 4, 0..7) => Some((digit.segments()[row], 0)),
                    (0 | 1 | 3 | 4, 7) => Some((digit.point(), 0)),
                    _ => None,
                }
            },
            face: segments,
            fonts: Some(&FONT.repeated()),
        };
        build(&MAP, settings)
    },
};

pub static LETTERS: Device = Device {
    id: "ht16k33-14seg",
    name: "HT16K33 14-segment",
    summary: "Adafruit's I2C backpack of four digits that can show every letter",
    settings: &[
        MODULES.setting,
        ADDRESS.setting,
        BRIGHTNESS.setting,
        BLINK.setting,
        COLOR.setting,
        LEVELS.setting,
    ],
    build: |settings| {
        static MAP: LedMap = LedMap {
            extent: digits::extent(4),
            stored_at: |led, _| {
                let digit = Digit::of(led);
                Some((
                    digit.0,
                    digit
                        .all_segments()
                        .into_iter()
                        .chain([digit.point()])
                        .position(|own| own == led)?,
                ))
            },
            between: |com, row| match (com, row) {
                (..4, ..14) => Some((Digit(com).all_segments()[row], 0)),
                (..4, 14) => Some((Digit(com).point(), 0)),
                _ => None,
            },
            face: segments,
            fonts: Some(
                &Font { segments: 14, glyphs: digits::FOURTEEN, ..Font::WITH_POINTS }.repeated(),
            ),
        };
        build(&MAP, settings)
    },
    ..DIGITS
};

fn segments(_: Extent, font: Option<&Font>, color: Color) -> Face {
    digits::face(font.unwrap_or(&FONT), 19.0, color)
}

fn matrix(extent: Extent, _: Option<&Font>, color: Color) -> Face {
    let palette =
        if extent.channels == 2 { Palette::red_and_green() } else { Palette::single(color) };
    Face::matrix(
        Grid { extent, pitch: 4.0, diameter: 3.0, module: (8, 8), mask: Color::BLACK_PLASTIC },
        1.5,
        palette,
    )
}

/// In packages of twelve.
pub fn bar_face(extent: Extent, _: Option<&Font>, _: Color) -> Face {
    const PITCH: f64 = 2.54;
    let package = |index: f64| Part {
        rect: Rect::new(index * 12.0 * PITCH, 0.0, 12.0 * PITCH, 10.0),
        color: Color::BLACK_PLASTIC,
    };
    let board = Part {
        rect: Rect::new(0.0, 0.0, extent.width as f64 * PITCH, 10.0).grown(2.0),
        color: Color::CIRCUIT_BOARD,
    };
    let shape = |led: Led| Shape {
        led,
        outline: Rect::new(led.x as f64 * PITCH + 0.45, 2.0, 1.64, 6.0).corners().into(),
    };
    Face {
        parts: [board]
            .into_iter()
            .chain((0..extent.width / 12).map(|index| package(index as f64)))
            .collect(),
        leds: Leds::Shapes(extent.leds().map(shape).collect()),
        palette: Palette::red_and_green(),
        labels: Vec::new(),
        cable: Vec::new(),
    }
}

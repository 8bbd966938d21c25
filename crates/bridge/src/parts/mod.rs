//! Reads buttons, sensors and a clock chip, each in its time and never waiting for one.

mod clock_chip;
mod thermometer;

use ledwire_runtime::parts::ChipTime;
use ledwire_runtime::schema::{limit, pace, part_kind};

use crate::board::Board;
use crate::display::Display;
use clock_chip::ClockChip;
use thermometer::Thermometer;

/// A board counts presses by itself, so this is only how soon one shows.
const BUTTONS_MS: u32 = 8;

#[derive(Clone, Copy)]
pub enum Reading {
    Button {
        presses: u8,
        is_down: bool,
    },
    /// `None` is a fault.
    Sensor(Option<u16>),
    Time(Option<ChipTime>),
}

enum Reader {
    Button,
    Analog,
    Thermometer(Thermometer),
    ClockChip(ClockChip),
}

struct Part {
    pins: [u8; 2],
    reader: Reader,
    /// When it was last read, and how long it then rests.
    read_ms: u32,
    rest_ms: u32,
    /// As a host is told it.
    reported: i32,
}

#[derive(Default)]
pub struct Parts(heapless::Vec<Part, { limit::PARTS }>);

impl Parts {
    /// Each is a kind and two pins. `None`, with no pin touched, if one cannot be read beside the display.
    pub fn begin<B: Board>(display: &mut Display<B>, list: &[[u8; 3]]) -> Option<Self> {
        let can_sense = |&[kind, pin, second]: &[u8; 3]| {
            let is_chip = matches!(kind, part_kind::DS3231 | part_kind::DS1307);
            (is_chip && pin != second || kind <= part_kind::THERMOMETER)
                && B::can_sense(kind, [pin, second])
                && display.leaves_free(&[pin, second][..1 + usize::from(is_chip)])
        };
        if list.len() > limit::PARTS || !list.iter().all(can_sense) {
            return None;
        }
        let parts = list.iter().map(|&[kind, pin, second]| {
            display.board.begin_part(kind, [pin, second]);
            let reader = match kind {
                part_kind::BUTTON => Reader::Button,
                part_kind::ANALOG => Reader::Analog,
                part_kind::THERMOMETER => Reader::Thermometer(Thermometer::NEW),
                _ => Reader::ClockChip(ClockChip::new(kind)),
            };
            let reported =
                if kind == part_kind::BUTTON { display.board.button(pin).0.into() } else { -1 };
            Part { pins: [pin, second], reader, read_ms: 0, rest_ms: 0, reported }
        });
        Some(Self(parts.collect()))
    }

    /// Gives `take` each new reading, with its part's index. Returns the milliseconds until more is due.
    pub fn go_on(&mut self, board: &mut impl Board, take: &mut dyn FnMut(usize, Reading)) -> u32 {
        let mut wait_ms = u32::MAX;
        for (index, part) in self.0.iter_mut().enumerate() {
            let now_ms = board.millis();
            if now_ms.wrapping_sub(part.read_ms) >= part.rest_ms {
                let (reading, rest_ms) = part.read(board);
                (part.read_ms, part.rest_ms) = (now_ms, rest_ms);
                reading.inspect(|&reading| take(index, reading));
                part.reported = reading.map_or(part.reported, Reading::reported);
            }
            wait_ms = wait_ms.min(part.rest_ms - now_ms.wrapping_sub(part.read_ms));
        }
        wait_ms
    }

    pub fn report(&self) -> impl Iterator<Item = u8> {
        self.0.iter().flat_map(|part| part.reported.to_le_bytes())
    }

    /// Any other part is left alone.
    pub fn set_chip(&mut self, board: &mut impl Board, index: usize, time: ChipTime) {
        if let Some(Part { pins, reader: Reader::ClockChip(chip), .. }) = self.0.get_mut(index) {
            chip.set(board, *pins, time);
        }
    }
}

impl Part {
    /// With the milliseconds for which it then rests.
    fn read(&mut self, board: &mut impl Board) -> (Option<Reading>, u32) {
        let pin = self.pins[0];
        match &mut self.reader {
            Reader::Button => {
                let (presses, is_down) = board.button(pin);
                (Some(Reading::Button { presses, is_down }), BUTTONS_MS)
            }
            Reader::Analog => (Some(Reading::Sensor(Some(board.analog(pin)))), pace::ANALOG),
            Reader::Thermometer(thermometer) => thermometer.step(board, pin),
            Reader::ClockChip(chip) => chip.read(board, self.pins),
        }
    }
}

impl Reading {
    fn reported(self) -> i32 {
        match self {
            Self::Button { presses, is_down } => i32::from(presses) | i32::from(is_down) << 9,
            Self::Sensor(reading) => reading.map_or(-1, i32::from),
            Self::Time(time) => time.map_or(-1, |time| time.seconds),
        }
    }
}

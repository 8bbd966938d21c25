//! A DS3231 or a DS1307. Its time counts only while its seconds are seen to move on.

use ledwire_runtime::parts::ChipTime;
use ledwire_runtime::schema::{pace, part_kind};

use super::Reading;
use crate::board::Board;

const ADDRESS: u8 = 0x68;
const CONTROL: u8 = 0x0E;
const STATUS: u8 = 0x0F;
const HAS_STOPPED: u8 = 0x80;

pub struct ClockChip {
    is_ds3231: bool,
    /// The registers as they last changed, and when.
    seen: Option<([u8; 7], u32)>,
}

impl ClockChip {
    pub fn new(kind: u8) -> Self {
        Self { is_ds3231: kind == part_kind::DS3231, seen: None }
    }

    pub fn read(&mut self, board: &mut impl Board, pins: [u8; 2]) -> (Option<Reading>, u32) {
        let (mut registers, mut status, now_ms) = ([0; 7], [0], board.millis());
        let is_heard = board.i2c(pins, ADDRESS, &[0], &mut registers);
        if let Some((_, since_ms)) = self.seen.filter(|&(seen, _)| is_heard && seen == registers) {
            let has_stopped = now_ms.wrapping_sub(since_ms) > pace::CHIP_STOPPED;
            return (has_stopped.then_some(Reading::Time(None)), pace::CHIP);
        }
        // Its answer also shows that the cable was in until the last bit of the time.
        let is_good = is_heard
            && board.i2c(pins, ADDRESS, &[STATUS], &mut status)
            && !(self.is_ds3231 && status[0] & HAS_STOPPED != 0);
        let time = time_in(registers).filter(|_| is_good);
        let before = core::mem::replace(&mut self.seen, time.map(|_| (registers, now_ms)));
        ((before.is_some() || time.is_none()).then_some(Reading::Time(time)), pace::CHIP_REST)
    }

    pub fn set(
        &mut self,
        board: &mut impl Board,
        pins: [u8; 2],
        ChipTime { date, seconds }: ChipTime,
    ) {
        // The year 2000 stands for no date.
        let date = date.filter(|date| (2001..2100).contains(&(date / 10_000))).unwrap_or(101);
        let numbers = [
            0,
            seconds % 60,
            seconds / 60 % 60,
            seconds / 3600,
            1,
            date % 100,
            date / 100 % 100,
            date / 10_000 % 100,
        ];
        let bytes = numbers.map(|number| (number + 6 * (number / 10)) as u8);
        if board.i2c(pins, ADDRESS, &bytes, &mut []) && self.is_ds3231 {
            // As at power-on, but that it has not stopped.
            board.i2c(pins, ADDRESS, &[CONTROL, 0x1C, 0], &mut []);
        }
        self.seen = None;
    }
}

/// A DS1307 that has stopped has its seconds above 80.
fn time_in([seconds, minutes, hours, _, day, month, year]: [u8; 7]) -> Option<ChipTime> {
    let below = |bcd: u8, end: u8| {
        Some(bcd - 6 * (bcd >> 4)).filter(|&own| bcd & 15 < 10 && own < end).map(i32::from)
    };
    // Another program may have left it counting 12 hours.
    let hours = match hours & 0x60 {
        0x40 => below(hours & 0x1F, 13)? % 12,
        0x60 => below(hours & 0x1F, 13)? % 12 + 12,
        _ => below(hours, 24)?,
    };
    let (year, month, day) = (below(year, 100)?, below(month & 0x1F, 13), below(day, 32));
    let date = month
        .zip(day)
        .filter(|_| year > 0)
        .map(|(month, day)| 10_000 * (2000 + year) + 100 * month + day);
    Some(ChipTime { date, seconds: (hours * 60 + below(minutes, 60)?) * 60 + below(seconds, 60)? })
}

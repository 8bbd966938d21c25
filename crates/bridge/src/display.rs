//! The frame buffer, and whichever bus is configured. `None` from a method is a refusal, with
//! nothing done.

use core::ops::Range;

use crate::board::{Board, Flash};
use crate::config::{Config, Record, records};
use crate::protocol::{Bus, Flag};
use crate::store::Store;

/// Longer than a host's own refresh takes to come round, so that the two do not collide.
const REPEAT_AFTER_MS: u32 = 1250;

pub struct Display<B> {
    pub board: B,
    /// A host writes its frames here, and a saved playlist draws its own.
    pub buffer: &'static mut [u8],
    config: Option<Config>,
    /// An I2C display did not acknowledge what was sent last.
    pub is_silent: bool,
    /// The records that are repeated when the host does not, and when they last went.
    kept: Range<usize>,
    kept_sent_ms: u32,
}

impl<B: Board> Display<B> {
    pub fn new(board: B, buffer: &'static mut [u8]) -> Self {
        Self { board, buffer, config: None, is_silent: false, kept: 0..0, kept_sent_ms: 0 }
    }

    pub fn configure(&mut self, next: Config, store: &mut Store<impl Flash>) {
        self.let_go(&next.pins);
        self.is_silent &= next.bus == Bus::I2c;
        self.board.begin(&next);
        if let Some(pin) = next.enable_pin().filter(|_| !next.has(Flag::EnableGuessed)) {
            store.set_guard(pin, next.has(Flag::EnableLow));
        }
        self.config = Some(next);
    }

    /// Ends the bus. Its pins float, but for these and for the one that keeps a panel dark.
    pub fn let_go(&mut self, still_needed: &[u8]) {
        self.kept = 0..0;
        let Some(config) = self.config.take() else { return };
        self.board.end(&config);
        for pin in &config.pins {
            let keeps_panel_dark = config.enable_pin() == Some(*pin);
            if !keeps_panel_dark && !still_needed.contains(pin) {
                self.board.release(*pin);
            }
        }
    }

    /// Whether another bus, other pins or the other OE level is set up.
    pub fn is_wired_otherwise(&self, other: &Config) -> bool {
        self.config.as_ref().is_some_and(|own| {
            own.bus != other.bus
                || own.pins != other.pins
                || own.has(Flag::EnableLow) != other.has(Flag::EnableLow)
        })
    }

    /// Whether a part may have these pins: none of the display's, or both of its I2C for a clock chip.
    pub fn leaves_free(&self, pins: &[u8]) -> bool {
        self.config.as_ref().is_none_or(|own| {
            (own.bus == Bus::I2c && own.pins == pins)
                || pins.iter().all(|pin| !own.pins.contains(pin))
        })
    }

    fn scan(&self) -> Option<&Config> {
        self.config.as_ref().filter(|config| config.is_scanned())
    }

    pub fn is_scanned(&self) -> bool {
        self.scan().is_some()
    }

    /// If the host may write there.
    fn range(&self, offset: usize, length: usize) -> Option<Range<usize>> {
        self.config.as_ref()?;
        let end = offset.checked_add(length)?;
        (end <= self.scan().map_or(self.buffer.len(), |scan| scan.size)).then_some(offset..end)
    }

    fn range_of_records(&self, offset: usize, length: usize) -> Option<Range<usize>> {
        let config = self.config.as_ref().filter(|config| !config.is_scanned())?;
        let range = self.range(offset, length)?;
        let can_send = |record: Option<Record>| record.is_some_and(|whole| config.can_send(whole));
        records(&self.buffer[range.clone()]).all(can_send).then_some(range)
    }

    pub fn write(&mut self, offset: usize, bytes: &[u8]) -> Option<()> {
        let range = self.range(offset, bytes.len())?;
        // Half-written records must never be repeated.
        if range.start < self.kept.end && range.end > self.kept.start {
            self.kept = 0..0;
        }
        self.buffer[range].copy_from_slice(bytes);
        Some(())
    }

    pub fn show(&mut self, length: usize) -> Option<()> {
        self.range(0, length)?;
        if let Some(scan) = self.config.as_ref().filter(|config| config.is_scanned()) {
            self.board.scan(scan, &self.buffer[..scan.size]);
            return Some(());
        }
        self.send_records(self.range_of_records(0, length)?);
        self.kept = 0..0;
        Some(())
    }

    /// Sends `length` bytes of records from `offset`, and keeps the first `kept` for repeating.
    pub fn show_and_keep(&mut self, [offset, length, kept]: [usize; 3]) -> Option<()> {
        let shown = self.range_of_records(offset, length)?;
        if shown == self.range_of_records(0, kept)? {
            self.kept_sent_ms = self.board.millis();
        }
        self.send_records(shown);
        // A copy at the buffer's end outlasts a host that leaves in the middle of the next frame.
        let start = if kept <= self.buffer.len() / 2 { self.buffer.len() - kept } else { 0 };
        self.buffer.copy_within(..kept, start);
        self.kept = start..start + kept;
        Some(())
    }

    pub fn set_brightness(&mut self, percent: usize) -> Option<()> {
        let scan = self.config.as_ref().filter(|config| config.is_scanned() && percent <= 100)?;
        self.board.set_brightness(scan, percent as u32);
        Some(())
    }

    /// Returns the milliseconds until it is next due.
    pub fn repeat_when_due(&mut self) -> u32 {
        if self.kept.is_empty() {
            return u32::MAX;
        }
        if self.board.millis().wrapping_sub(self.kept_sent_ms) >= REPEAT_AFTER_MS {
            self.kept_sent_ms = self.board.millis();
            self.send_records(self.kept.clone());
        }
        REPEAT_AFTER_MS.saturating_sub(self.board.millis().wrapping_sub(self.kept_sent_ms))
    }

    fn send_records(&mut self, range: Range<usize>) {
        self.send_all(|buffer| records(&buffer[range]).flatten());
    }

    /// Sends the records that `find` gives, which may lie in the buffer.
    pub fn send_all<'a, Records: Iterator<Item = Record<'a>>>(
        &'a mut self,
        find: impl FnOnce(&'a [u8]) -> Records,
    ) {
        let Self { board, buffer, config, is_silent, .. } = self;
        let mut is_heard = |record| {
            config.as_ref().is_some_and(|bus| bus.can_send(record) && board.send(bus, record))
        };
        *is_silent = find(buffer).filter(|&record| !is_heard(record)).count() > 0;
    }
}

//! What a bridge needs of its hardware.

use core::ops::Range;

use crate::config::{Config, Record};

/// A microcontroller's clock, its port to the host, and its drivers for the buses.
pub trait Board: Inputs {
    /// As in the catalog of controllers.
    const NUMBER: u8;
    const PIN_COUNT: u8;
    /// The link is USB all the way, so the baud rate means nothing.
    const IS_ON_USB: bool;

    fn millis(&self) -> u32;
    fn wait_ms(&mut self, ms: u32);
    /// It may drop what the host does not collect.
    fn reply(&mut self, bytes: &[u8]);

    /// Whether it has these pins, and can keep this timing. Only such a `config` comes to the rest.
    fn can_drive(config: &Config) -> bool;
    /// Claims the pins, at their idle levels.
    fn begin(&mut self, config: &Config);
    /// Stops the bus, and leaves a panel dark. The pins stay driven.
    fn end(&mut self, config: &Config);
    /// Lets a pin float.
    fn release(&mut self, pin: u8);
    /// Returns false if the display should have acknowledged and did not.
    fn send(&mut self, config: &Config, record: Record) -> bool;
    /// Scans a copy of the frame, from the next scan on.
    fn scan(&mut self, config: &Config, frame: &[u8]);
    fn set_brightness(&mut self, config: &Config, percent: u32);
}

/// What reading parts takes. Kinds are those of `ledwire_runtime::schema::part_kind`.
pub trait Inputs {
    /// Only a clock chip has a second pin.
    fn can_sense(kind: u8, pins: [u8; 2]) -> bool;
    fn begin_part(&mut self, kind: u8, pins: [u8; 2]);
    /// How often it has been pressed, which wraps, and whether it is down. The board counts
    /// by itself, so that no press is lost while a frame is drawn.
    fn button(&self, pin: u8) -> (u8, bool);
    /// In 65,536ths of the supply.
    fn analog(&mut self, pin: u8) -> u16;
    /// A 1-Wire reset, and the time for its answer.
    fn reset_line(&mut self, pin: u8);
    /// One 1-Wire time slot. Returns what was on the line.
    fn exchange_bit(&mut self, pin: u8, bit: bool) -> bool;
    /// Writes and then, if there is room in `read`, reads. Returns whether all was acknowledged.
    fn i2c(&mut self, pins: [u8; 2], address: u8, written: &[u8], read: &mut [u8]) -> bool;
}

/// Memory that outlasts the power. Erasing sets all bits, and programming only clears them.
pub trait Flash {
    const SECTOR_BYTES: usize;
    /// The whole sectors that a playlist may take. The one before them is the bridge's too.
    const PLAYLIST: Range<usize>;
    /// Two sectors or more, for the values that are kept.
    const KEPT: Range<usize>;

    /// The bridge does not keep it while it erases or programs that range.
    fn read(&self, range: Range<usize>) -> &'static [u8];
    fn erase_sector(&mut self, offset: usize);
    fn program(&mut self, offset: usize, bytes: &[u8]);
}

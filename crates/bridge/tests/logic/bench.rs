//! A bridge on a board that only notes what it is told, and a host to talk to it.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use crc::{CRC_32_ISO_HDLC, Crc};
use ledwire_bridge::protocol::Kind;
use ledwire_bridge::{Board, Bridge, Config, Flash, Inputs, Record, Store};

pub const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
pub const BUFFER_BYTES: usize = 1024;

#[derive(Debug, PartialEq)]
pub enum Event {
    Begin(Vec<u8>),
    End,
    Release(u8),
    Send(Vec<u8>),
    Scan(Vec<u8>),
    Brightness(u32),
}

#[derive(Default)]
pub struct Notebook {
    now_ms: u32,
    replies: Vec<u8>,
    events: Vec<Event>,
}

impl Board for Notebook {
    const NUMBER: u8 = 9;
    const PIN_COUNT: u8 = 29;
    const IS_ON_USB: bool = true;

    fn millis(&self) -> u32 {
        self.now_ms
    }

    fn wait_ms(&mut self, ms: u32) {
        self.now_ms += ms;
    }

    fn reply(&mut self, bytes: &[u8]) {
        self.replies.extend(bytes);
    }

    fn can_drive(config: &Config) -> bool {
        config.size <= BUFFER_BYTES && config.pins.iter().all(|&pin| pin < Self::PIN_COUNT)
    }

    fn begin(&mut self, config: &Config) {
        self.events.push(Event::Begin(config.pins.to_vec()));
    }

    fn end(&mut self, _: &Config) {
        self.events.push(Event::End);
    }

    fn release(&mut self, pin: u8) {
        self.events.push(Event::Release(pin));
    }

    fn send(&mut self, _: &Config, record: Record) -> bool {
        self.events.push(Event::Send(record.bytes.to_vec()));
        true
    }

    fn scan(&mut self, _: &Config, frame: &[u8]) {
        self.events.push(Event::Scan(frame.to_vec()));
    }

    fn set_brightness(&mut self, _: &Config, percent: u32) {
        self.events.push(Event::Brightness(percent));
    }
}

/// Nothing is wired to it. The emulator has models of the parts.
impl Inputs for Notebook {
    fn can_sense(_: u8, [pin, _]: [u8; 2]) -> bool {
        pin < Self::PIN_COUNT
    }

    fn begin_part(&mut self, _: u8, _: [u8; 2]) {}

    fn button(&self, _: u8) -> (u8, bool) {
        (0, false)
    }

    fn analog(&mut self, _: u8) -> u16 {
        0
    }

    fn reset_line(&mut self, _: u8) {}

    fn exchange_bit(&mut self, _: u8, bit: bool) -> bool {
        bit
    }

    fn i2c(&mut self, _: [u8; 2], _: u8, _: &[u8], _: &mut [u8]) -> bool {
        false
    }
}

/// Its clones are the same chip. It starts with what other firmware might have left.
#[derive(Clone)]
pub struct Chip(Rc<RefCell<[u8; Chip::KEPT.end]>>);

impl Default for Chip {
    fn default() -> Self {
        Self(Rc::new(RefCell::new([0x5A; _])))
    }
}

impl Flash for Chip {
    const SECTOR_BYTES: usize = 256;
    const PLAYLIST: Range<usize> = 256..2048;
    const KEPT: Range<usize> = 2048..2816;

    fn read(&self, range: Range<usize>) -> &'static [u8] {
        self.0.borrow()[range].to_vec().leak()
    }

    fn erase_sector(&mut self, offset: usize) {
        assert!(offset.is_multiple_of(Self::SECTOR_BYTES));
        self.0.borrow_mut()[offset..][..Self::SECTOR_BYTES].fill(0xFF);
    }

    fn program(&mut self, offset: usize, bytes: &[u8]) {
        for (cell, byte) in self.0.borrow_mut()[offset..][..bytes.len()].iter_mut().zip(bytes) {
            *cell &= byte;
        }
    }
}

pub struct Bench {
    bridge: Bridge<Notebook, Chip>,
    last_accepted: u8,
}

impl Bench {
    pub fn power_on(chip: &Chip) -> Self {
        let buffer = vec![0; BUFFER_BYTES].leak();
        let bridge = Bridge::new(Notebook::default(), Store::open(chip.clone()), buffer);
        Self { bridge, last_accepted: 0 }
    }

    pub fn greeted(chip: &Chip) -> Self {
        let mut bench = Self::power_on(chip);
        bench.hello();
        bench
    }

    /// Returns the reply, without its framing and its CRC.
    pub fn exchange(&mut self, bytes: &[u8]) -> Vec<u8> {
        bytes.iter().for_each(|&byte| _ = self.bridge.receive(byte));
        let mut reply = std::mem::take(&mut self.bridge.board().replies);
        reply.retain(|&byte| byte != 0);
        let length = cobs::decode_in_place(&mut reply).unwrap_or(0);
        let Some((message, crc)) = reply[..length].split_last_chunk() else { return Vec::new() };
        assert_eq!(CRC.checksum(message).to_le_bytes(), *crc);
        message.to_vec()
    }

    pub fn hello(&mut self) -> Vec<u8> {
        self.last_accepted = 0;
        self.exchange(&packet(Kind::Hello as u8, 0, &[]))
    }

    /// Sends the next packet in sequence, and returns its status.
    pub fn ask(&mut self, kind: Kind, payload: &[u8]) -> u8 {
        let ack = self.exchange(&packet(kind as u8, self.last_accepted.wrapping_add(1), payload));
        self.last_accepted = ack[1];
        ack[2]
    }

    /// Returns what the board has been told since the last call, and in so many more milliseconds.
    pub fn events_after(&mut self, ms: u32) -> Vec<Event> {
        for _ in 0..ms {
            self.bridge.board().now_ms += 1;
            self.bridge.go_on();
        }
        std::mem::take(&mut self.bridge.board().events)
    }
}

pub fn packet(kind: u8, sequence: u8, payload: &[u8]) -> Vec<u8> {
    let mut message = [&[kind, sequence], payload].concat();
    message.extend(CRC.checksum(&message).to_le_bytes());
    let mut framed = vec![0; cobs::max_encoding_length(message.len()) + 1];
    let length = cobs::encode(&message, &mut framed);
    framed.truncate(length + 1);
    framed
}

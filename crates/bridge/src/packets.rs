//! Packets to and from the host: COBS framing and a CRC-32.

use crc::{CRC_32_ISO_HDLC, Crc};

use crate::board::Board;
use crate::protocol::{Kind, LONGEST_PAYLOAD};

pub static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
/// With a type, a sequence number and a CRC.
const LONGEST_MESSAGE: usize = LONGEST_PAYLOAD as usize + 6;

pub struct Packet<'a> {
    /// `None` for one from a later revision.
    pub kind: Option<Kind>,
    pub sequence: u8,
    pub payload: &'a [u8],
}

pub struct Damaged;

pub struct Reader {
    /// COBS adds up to two bytes, and one more shows that a packet is too long.
    bytes: [u8; LONGEST_MESSAGE + 3],
    length: usize,
}

impl Reader {
    pub const EMPTY: Self = Self { bytes: [0; _], length: 0 };

    /// `None` until a packet ends.
    pub fn push(&mut self, byte: u8) -> Option<Result<Packet<'_>, Damaged>> {
        if byte != 0 {
            if let Some(place) = self.bytes.get_mut(self.length) {
                *place = byte;
                self.length += 1;
            }
            return None;
        }
        let length = core::mem::take(&mut self.length);
        (length > 0).then(|| decode(&mut self.bytes[..length]).ok_or(Damaged))
    }
}

fn decode(bytes: &mut [u8]) -> Option<Packet<'_>> {
    let length = cobs::decode_in_place(bytes).ok().filter(|&length| length <= LONGEST_MESSAGE)?;
    let (message, crc) = bytes[..length].split_last_chunk()?;
    let (&[kind, sequence], payload) = message.split_first_chunk()?;
    let is_whole = CRC.checksum(message) == u32::from_le_bytes(*crc);
    is_whole.then(|| Packet { kind: Kind::from_byte(kind), sequence, payload })
}

/// The pieces make one reply.
pub fn send(board: &mut impl Board, pieces: &[&[u8]]) {
    let mut message = heapless::Vec::<u8, 56>::new();
    message.extend(pieces.iter().flat_map(|piece| piece.iter().copied()));
    message.extend(CRC.checksum(&message).to_le_bytes());
    // It has a delimiter at each end.
    let mut frame = [0; 60];
    let length = cobs::encode(&message, &mut frame[1..]);
    board.reply(&frame[..length + 2]);
}

/// Takes little-endian numbers off the front of some bytes.
pub struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    pub fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    pub fn number(&mut self, width: usize) -> Option<usize> {
        Some(self.bytes(width)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    }

    /// If these are all that is left.
    pub fn only<const COUNT: usize>(&mut self, width: usize) -> Option<[usize; COUNT]> {
        let is_exact = self.0.len() == COUNT * width;
        is_exact.then(|| core::array::from_fn(|_| self.number(width).unwrap_or(0)))
    }
}

//! The bridge protocol's packets. docs/protocol.md describes them.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use crate::wire::DriverConfig;

pub const PROTOCOL_VERSION: u8 = 1;
/// What a WRITE costs on the line besides its data.
pub const WRITE_OVERHEAD: usize = 10;

const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
/// Leaves room for later versions to add to a reply.
const LONGEST_REPLY: usize = 64;

#[derive(Debug, Clone, PartialEq)]
pub enum Request {
    Hello,
    Configure(DriverConfig),
    Write { offset: u16, bytes: Vec<u8> },
    Show { length: u16 },
    KeepAlive,
    ShowAndKeep { offset: u16, length: u16, kept: u16 },
    Brightness { percent: u8 },
}

impl Request {
    pub fn shows_a_frame(&self) -> bool {
        matches!(self, Self::Show { .. } | Self::ShowAndKeep { .. })
    }

    pub fn encode(&self, sequence: u8) -> Vec<u8> {
        let (kind, payload) = match self {
            Self::Hello => (1, Vec::new()),
            Self::Configure(DriverConfig { driver, flags, rate, timing, size, pins }) => {
                let mut payload = vec![*driver as u8, *flags];
                payload.extend(rate.to_le_bytes());
                payload.extend(timing.to_le_bytes());
                payload.extend(size.to_le_bytes());
                payload.extend(pins);
                (2, payload)
            }
            Self::Write { offset, bytes } => (3, [&offset.to_le_bytes()[..], bytes].concat()),
            Self::Show { length } => (4, length.to_le_bytes().into()),
            Self::KeepAlive => (5, Vec::new()),
            Self::ShowAndKeep { offset, length, kept } => {
                (6, [*offset, *length, *kept].map(u16::to_le_bytes).concat())
            }
            Self::Brightness { percent } => (7, vec![*percent]),
        };
        frame(&[&[kind, sequence][..], &payload].concat())
    }
}

pub fn frame(message: &[u8]) -> Vec<u8> {
    let mut framed = cobs::encode_vec(&[message, &CRC.checksum(message).to_le_bytes()].concat());
    framed.push(0);
    framed
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Capabilities {
    /// A bit for each driver.
    pub drivers: u8,
    pub buffer_bytes: usize,
    pub max_payload: usize,
    /// How much the bridge can take in while a bus keeps it busy.
    pub backlog_bytes: usize,
    pub pin_count: u8,
    /// 0 for the first bridge, which sends none.
    pub revision: u8,
}

impl Capabilities {
    /// Whether it has SHOW_AND_KEEP, BRIGHTNESS and the flag for a guessed OE level.
    pub fn is_revised(self) -> bool {
        self.revision >= 1
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verdict {
    Accepted,
    Resend,
    NotGreeted,
    Refused,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reply {
    Welcome {
        sequence: u8,
        capabilities: Capabilities,
    },
    OtherVersion(u8),
    /// Everything up to `sequence` has been carried out.
    Ack {
        sequence: u8,
        verdict: Verdict,
        display_silent: bool,
    },
}

/// Finds replies in a byte stream, and drops whatever is not one.
#[derive(Default)]
pub struct ReplyReader {
    pending: Vec<u8>,
}

impl ReplyReader {
    pub fn push(&mut self, byte: u8) -> Option<Reply> {
        if byte != 0 {
            self.pending.truncate(LONGEST_REPLY);
            self.pending.push(byte);
            return None;
        }
        let decoded = cobs::decode_vec(&std::mem::take(&mut self.pending)).ok()?;
        let (message, crc) = decoded.split_last_chunk()?;
        if CRC.checksum(message) == u32::from_le_bytes(*crc) { parse(message) } else { None }
    }
}

fn parse(message: &[u8]) -> Option<Reply> {
    match *message {
        [0x81, _, version, ..] if version != PROTOCOL_VERSION => Some(Reply::OtherVersion(version)),
        [
            0x81,
            sequence,
            _,
            drivers,
            low,
            high,
            max_payload @ 32..=248,
            backlog,
            pin_count,
            ref added @ ..,
        ] => {
            let capabilities = Capabilities {
                drivers,
                buffer_bytes: u16::from_le_bytes([low, high]).into(),
                max_payload: max_payload.into(),
                backlog_bytes: backlog.into(),
                pin_count,
                revision: added.first().copied().unwrap_or(0),
            };
            Some(Reply::Welcome { sequence, capabilities })
        }
        [0x82, sequence, status, notes, ..] => {
            let verdicts =
                [Verdict::Accepted, Verdict::Resend, Verdict::NotGreeted, Verdict::Refused];
            let verdict = *verdicts.get(usize::from(status))?;
            Some(Reply::Ack { sequence, verdict, display_silent: notes & 1 == 1 })
        }
        _ => None,
    }
}

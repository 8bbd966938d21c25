//! The bridge protocol's packets. docs/protocol.md describes them.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use ledwire_bridge::protocol::{Feature, Kind, LONGEST_PAYLOAD, SHORT_PINS, Status, VERSION};
use ledwire_runtime::schema::Features;

use super::Sensed;
use crate::controller::{self, Controller};
use crate::driver::feature_for;
use crate::wire::DriverConfig;

/// What a WRITE costs on the line besides its data.
pub const WRITE_OVERHEAD: usize = 10;

pub const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
/// Leaves room for later versions to add to a reply.
const LONGEST_REPLY: usize = 64;
/// What a bridge that does not say can play. It ignores the version, and 2 is the last to allow for that.
const RELEASED_TABLES: (u8, Features) = (2, Features::RELEASED);

#[derive(Debug, Clone, PartialEq)]
pub enum Request {
    Hello,
    Configure(DriverConfig),
    Write { offset: u32, bytes: Vec<u8> },
    Show { length: u16 },
    KeepAlive,
    ShowAndKeep { offset: u32, length: u32, kept: u32 },
    Brightness { percent: u8 },
    Store { offset: u32, bytes: Vec<u8> },
    Play,
    Value(Vec<u8>),
    TimeOut { seconds: u8 },
    Sense(Vec<u8>),
}

impl Request {
    pub fn shows_a_frame(&self) -> bool {
        matches!(self, Self::Show { .. } | Self::ShowAndKeep { .. })
    }

    /// A request takes its long form only where the short one cannot hold it.
    pub fn encode(&self, sequence: u8) -> Vec<u8> {
        let (kind, payload) = match self {
            Self::Hello => (Kind::Hello, Vec::new()),
            Self::Configure(config) if config.pins.len() > SHORT_PINS => {
                (Kind::ConfigureLong, configuration(config, true))
            }
            Self::Configure(config) => (Kind::Configure, configuration(config, false)),
            Self::Write { offset, bytes } => match u16::try_from(*offset) {
                Ok(offset) => (Kind::Write, [&offset.to_le_bytes()[..], bytes].concat()),
                Err(_) => (Kind::WriteLong, [&offset.to_le_bytes()[..], bytes].concat()),
            },
            Self::Show { length } => (Kind::Show, length.to_le_bytes().into()),
            Self::KeepAlive => (Kind::KeepAlive, Vec::new()),
            &Self::ShowAndKeep { offset, length, kept } => {
                match [offset, length, kept].map(u16::try_from) {
                    [Ok(offset), Ok(length), Ok(kept)] => {
                        (Kind::ShowAndKeep, [offset, length, kept].map(u16::to_le_bytes).concat())
                    }
                    _ => (Kind::ShowLong, [offset, length, kept].map(u32::to_le_bytes).concat()),
                }
            }
            Self::Brightness { percent } => (Kind::Brightness, vec![*percent]),
            Self::Store { offset, bytes } => {
                (Kind::Store, [&offset.to_le_bytes()[..], bytes].concat())
            }
            Self::Play => (Kind::Play, Vec::new()),
            Self::Value(payload) => (Kind::Value, payload.clone()),
            Self::TimeOut { seconds } => (Kind::TimeOut, vec![*seconds]),
            Self::Sense(parts) => (Kind::Sense, parts.clone()),
        };
        frame(&[&[kind as u8, sequence][..], &payload].concat())
    }
}

pub fn configuration(config: &DriverConfig, is_long: bool) -> Vec<u8> {
    let DriverConfig { driver, flags, rate, timing, size, pins } = config;
    let mut payload = vec![*driver as u8, *flags];
    payload.extend(rate.to_le_bytes());
    payload.extend(timing.to_le_bytes());
    payload.extend(&u32::from(*size).to_le_bytes()[..if is_long { 4 } else { 2 }]);
    payload.extend(pins);
    payload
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
    /// `None` for a board that is not in the catalog, or a bridge that does not say.
    pub controller: Option<&'static Controller>,
    pub most_pins: usize,
    /// The link is USB all the way, so the baud rate means nothing.
    pub is_on_usb: bool,
    pub store: Option<Store>,
}

/// Where a bridge keeps a playlist.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Store {
    pub is_written_by_bootloader: bool,
    pub bytes: usize,
    pub playing_bytes: usize,
    pub most_lines: usize,
    /// The newest that it plays.
    pub tables_version: u8,
    pub features: Features,
    /// Of the playlist that is there.
    pub saved_crc: Option<u32>,
}

impl Capabilities {
    /// Whether it has SHOW_AND_KEEP, BRIGHTNESS and the flag for a guessed OE level.
    pub fn is_revised(self) -> bool {
        self.revision >= 1
    }

    /// Whether it can go back to its playlist when the host falls silent.
    pub fn takes_time_out(self) -> bool {
        self.revision >= 3
    }

    /// Whether it can read these for a host. An Uno reads only those that its edition plays.
    pub fn senses(self, parts: &[Sensed]) -> bool {
        let features = self.store.map_or(Features::KNOWN, |store| store.features);
        self.revision >= 4 && parts.iter().all(|&[kind, ..]| features.has(feature_for(kind)))
    }

    /// Of the playlist that it has.
    pub fn saved_crc(self) -> Option<u32> {
        self.store?.saved_crc
    }

    /// Whether the bridge is from before those that name their board.
    pub fn is_old(self) -> bool {
        self.revision < 2
    }

    /// With what follows the revision in a WELCOME.
    fn with_additions(self, added: &[u8]) -> Self {
        let Some((added, of_tables)) = added.split_first_chunk::<19>() else { return self };
        let (tables_version, played) = match *of_tables {
            [version, count, ref bits @ ..] => {
                (version, Features::from_bytes(bits.get(..count.into()).unwrap_or(bits)))
            }
            _ => RELEASED_TABLES,
        };
        let [board, most_pins, features, most_lines, ref numbers @ ..] = *added;
        let number = |at: usize| {
            u32::from_le_bytes([numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]])
        };
        let has = |feature: Feature| features & feature as u8 != 0;
        let store = Store {
            is_written_by_bootloader: has(Feature::HasBootloaderStore),
            bytes: number(4) as usize,
            saved_crc: (numbers[14] == 1).then(|| number(8)),
            playing_bytes: u16::from_le_bytes([numbers[12], numbers[13]]).into(),
            most_lines: most_lines.into(),
            tables_version,
            features: played,
        };
        Self {
            controller: controller::by_number(board),
            most_pins: most_pins.into(),
            is_on_usb: has(Feature::OnUsb),
            buffer_bytes: number(0) as usize,
            store: (has(Feature::TakesStore) || store.is_written_by_bootloader).then_some(store),
            ..self
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Reply {
    Welcome {
        sequence: u8,
        capabilities: Capabilities,
    },
    OtherVersion(u8),
    /// Everything up to `sequence` has been carried out.
    Ack {
        sequence: u8,
        status: Status,
        display_silent: bool,
        readings: Vec<u8>,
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
    const WELCOME: u8 = Kind::Welcome as u8;
    const ACK: u8 = Kind::Ack as u8;
    match *message {
        [WELCOME, _, version, ..] if version != VERSION => Some(Reply::OtherVersion(version)),
        [
            WELCOME,
            sequence,
            _,
            drivers,
            low,
            high,
            max_payload @ 32..=LONGEST_PAYLOAD,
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
                controller: None,
                most_pins: SHORT_PINS,
                is_on_usb: false,
                store: None,
            };
            let capabilities = capabilities.with_additions(added.get(1..).unwrap_or_default());
            Some(Reply::Welcome { sequence, capabilities })
        }
        [ACK, sequence, status, notes, ref readings @ ..] => {
            let status = Status::from_byte(status)?;
            Some(Reply::Ack {
                sequence,
                status,
                display_silent: notes & 1 == 1,
                readings: readings.into(),
            })
        }
        _ => None,
    }
}

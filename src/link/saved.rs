//! A playlist as a bridge stores it, and the values that it takes. docs/protocol.md has the layout.

use ledwire_bridge::protocol::{self, PLAYLIST_MARK, PLAYLIST_OPENING_BYTES};
use ledwire_runtime::schema::limit::TEXT_LENGTH;
use ledwire_runtime::schema::{Feature, Features, VERSION};

use super::Edition;
use super::packet::{CRC, Capabilities, Request, Store, configuration};
use crate::document::Document;
use crate::driver::Tables;
use crate::export::{ExportError, Script};
use crate::field::{Field, Kind, Reading, Value};
use crate::wire::{DriverConfig, PinMap};

/// A value, a clock's state and time, and whether it is known.
const NUMBER_BYTES: usize = 10;

#[derive(Debug, Clone, PartialEq)]
pub struct SavedPlaylist {
    pub bytes: Vec<u8>,
    /// A bridge names what it has stored by this.
    pub crc: u32,
    playing_bytes: usize,
    most_lines: usize,
    features: Features,
}

/// Why a bridge could not keep a playlist, or play it. `instead` is the advice for its board.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Unfit {
    #[error(
        "this board's bridge plays playlists of version {0}, and ledwire saves version {VERSION}: update the bridge"
    )]
    Version(u8),
    #[error("this board's bridge cannot play {}: update the bridge", meanings(*.0))]
    Features(Features),
    #[error(
        "an Uno or a Nano has no room to play {} beside {}: export a sketch, or use a Pico",
        meanings(.0[0]), meanings(.0[1])
    )]
    Clash([Features; 2]),
    #[error(
        "the playlist takes {needed} bytes, and this board has room for {room}: shorten it, {instead}"
    )]
    Length { needed: usize, room: usize, instead: &'static str },
    #[error(
        "playing this takes {needed} bytes of RAM, and this board has {room} to spare: use fewer modules or text fields, {instead}"
    )]
    Ram { needed: usize, room: usize, instead: &'static str },
    #[error(
        "a text with fields has {needed} lines, and this board plays up to {room}: split it, {instead}"
    )]
    Lines { needed: usize, room: usize, instead: &'static str },
}

impl Unfit {
    pub fn calls_for_update(&self) -> bool {
        matches!(self, Self::Version(_) | Self::Features(_))
    }
}

fn meanings(features: Features) -> String {
    let meanings: Vec<_> = features.iter().map(Feature::meaning).collect();
    match meanings.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => meanings.concat(),
    }
}

impl SavedPlaylist {
    pub fn new(document: &Document) -> Result<Self, ExportError> {
        let pins = document.setup.checked_pins()?;
        Self::of_tables(&Tables::with_parts(document)?, &pins)
    }

    pub(super) fn of_tables(tables: &Tables, pins: &PinMap) -> Result<Self, ExportError> {
        let setup = &tables.full_setup;
        let config = DriverConfig::new(&setup.display.bus(), pins, &setup.frame_shape())
            .ok_or(ExportError::NoPins)?;
        let script = Script::new(tables);
        let fields = descriptors(tables);
        let configuration = configuration(&config, false);

        let words = |counts: &[usize]| -> Result<Vec<u8>, ExportError> {
            let words = counts.iter().map(|&count| u16::try_from(count).map(u16::to_le_bytes));
            let words: Result<Vec<_>, _> = words.collect();
            Ok(words.map_err(|_| ExportError::TooLargeToSave)?.concat())
        };
        let counts = [
            tables.numbers.len(),
            tables.spelt_texts.len(),
            configuration.len(),
            tables.most_lines,
        ];
        let Script { start_up, frame, refresh, .. } = &script;
        let contents = [
            words(&[tables.full_bytes, script.longest])?,
            counts.map(|count| u8::try_from(count).unwrap_or(u8::MAX)).into(),
            words(&[start_up.end, frame.start, frame.end, refresh.end, fields.len()])?,
            tables.header.clone(),
            configuration,
            script.records.iter().flat_map(|(bytes, _)| bytes).copied().collect(),
            fields,
            tables.body.clone(),
        ]
        .concat();
        let length = (PLAYLIST_OPENING_BYTES + contents.len()) as u32;
        let crc = CRC.checksum(&contents);
        Ok(Self {
            bytes: [&PLAYLIST_MARK, &length.to_le_bytes(), &crc.to_le_bytes(), &contents[..]]
                .concat(),
            crc,
            playing_bytes: tables.full_bytes * config.driver.copies()
                + script.longest
                + tables.numbers.len() * NUMBER_BYTES
                + tables.points * size_of::<u32>()
                + tables.spelt_texts.len() * (TEXT_LENGTH + 1),
            most_lines: tables.most_lines,
            features: tables.features,
        })
    }

    pub fn check(&self, store: Store) -> Result<(), Unfit> {
        let instead = if store.is_written_by_bootloader {
            "or export a sketch, or use a Pico"
        } else {
            "or keep the board connected"
        };
        let lacking = self.features.without(store.features);
        if let Some(clash) =
            Edition::clash(self.features).filter(|_| store.is_written_by_bootloader)
        {
            Err(Unfit::Clash(clash))
        } else if !lacking.is_empty() {
            Err(Unfit::Features(lacking))
        } else if VERSION > store.tables_version {
            Err(Unfit::Version(store.tables_version))
        } else if self.bytes.len() > store.bytes {
            Err(Unfit::Length { needed: self.bytes.len(), room: store.bytes, instead })
        } else if self.playing_bytes > store.playing_bytes {
            Err(Unfit::Ram { needed: self.playing_bytes, room: store.playing_bytes, instead })
        } else if self.most_lines > store.most_lines {
            Err(Unfit::Lines { needed: self.most_lines, room: store.most_lines, instead })
        } else {
            Ok(())
        }
    }
}

/// With no bytes, this removes what is stored.
pub(super) fn storing(bytes: &[u8], bridge: Capabilities) -> Vec<Request> {
    let most = bridge.max_payload - 4;
    let pieces = bytes.chunks(most).chain(bytes.is_empty().then_some(bytes));
    let store = |(index, piece): (usize, &[u8])| Request::Store {
        offset: (index * most) as u32,
        bytes: piece.into(),
    };
    pieces.enumerate().map(store).collect()
}

/// One for each of the run time's numbers, and then for each text.
fn descriptors(tables: &Tables) -> Vec<u8> {
    let (texts, numbers): (Vec<_>, Vec<_>) =
        tables.values.iter().partition(|value| value.field.kind == Kind::Text);
    let of_numbers = tables.numbers.iter().enumerate().flat_map(|(index, number)| {
        match (numbers.iter().find(|value| value.index == index), &number.of) {
            (Some(value), _) => descriptor(&value.field),
            (None, Some((clock, Reading::Day))) => named(protocol::Field::Day as u8, clock),
            (None, _) => named(protocol::Field::Own as u8, ""),
        }
    });
    of_numbers.chain(texts.iter().flat_map(|value| descriptor(&value.field))).collect()
}

/// A bridge finds a field by all of this, so a value is never read with other decimals.
fn descriptor(field: &Field) -> Vec<u8> {
    let kind = match field.kind {
        Kind::Number { decimals } => decimals,
        Kind::Clock => protocol::Field::Clock as u8,
        Kind::Countdown => protocol::Field::Countdown as u8,
        Kind::Text => protocol::Field::Text as u8,
    };
    named(kind, &field.name)
}

fn named(kind: u8, name: &str) -> Vec<u8> {
    [&[kind], name.as_bytes(), &[0]].concat()
}

/// The payloads that give a field a value. `None` is a number that is unknown, and
/// `Unknown` a clock that also loses its date.
pub(super) fn setting(field: &Field, value: Option<&Value>) -> Vec<Vec<u8>> {
    let with =
        |descriptor: Vec<u8>, number: i32| [descriptor, number.to_le_bytes().into()].concat();
    match value {
        Some(&Value::Number(number)) => vec![with(descriptor(field), number)],
        Some(Value::Time(time)) => {
            vec![
                with(named(protocol::Field::Day as u8, &field.name), time.day),
                with(descriptor(field), time.seconds),
            ]
        }
        Some(Value::Text(text)) => vec![[&descriptor(field), text.as_bytes()].concat()],
        Some(Value::Unknown) => {
            vec![named(protocol::Field::Day as u8, &field.name), descriptor(field)]
        }
        None => vec![descriptor(field)],
    }
}

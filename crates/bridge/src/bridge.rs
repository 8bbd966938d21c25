//! What the host may ask for, and the answers.

use ledwire_runtime::schema::{self, Features};

use crate::board::{Board, Flash};
use crate::config::{Config, MOST_PINS};
use crate::display::Display;
use crate::packets::{self, Cursor, Damaged, Packet, Reader};
use crate::parts::Parts;
use crate::player::Player;
use crate::protocol::{Bus, Feature, Kind, LONGEST_PAYLOAD, REVISION, SHORT_PINS, Status, VERSION};
use crate::store::Store;

pub struct Bridge<B, F> {
    reader: Reader,
    /// `None` until there has been a HELLO.
    last_accepted: Option<u8>,
    heard_ms: u32,
    sign: Sign<B, F>,
}

/// What the packets work on.
struct Sign<B, F> {
    display: Display<B>,
    store: Store<F>,
    player: Option<Player>,
    /// Those that the host asks after. A player has its own.
    parts: Parts,
    /// The host has gone if it is silent for so long. With 0 it may be silent for ever.
    time_out_ms: u32,
}

impl<B: Board, F: Flash> Bridge<B, F> {
    /// It starts to play what is stored. Frames are put together in `buffer`.
    pub fn new(board: B, store: Store<F>, buffer: &'static mut [u8]) -> Self {
        let display = Display::new(board, buffer);
        let mut sign =
            Sign { display, store, player: None, parts: Parts::default(), time_out_ms: 0 };
        sign.play();
        Self { reader: Reader::EMPTY, last_accepted: None, heard_ms: 0, sign }
    }

    pub fn board(&mut self) -> &mut B {
        &mut self.sign.display.board
    }

    /// Returns whether that ended a packet.
    pub fn receive(&mut self, byte: u8) -> bool {
        let Some(arrival) = self.reader.push(byte) else { return false };
        if arrival.is_ok() {
            self.heard_ms = self.sign.display.board.millis();
        }
        let is_sense = matches!(arrival, Ok(Packet { kind: Some(Kind::Sense), .. }));
        let status = match (arrival, self.last_accepted) {
            (Ok(Packet { kind: Some(Kind::Hello), sequence, .. }), _) => {
                self.last_accepted = Some(sequence);
                self.sign.time_out_ms = 0;
                self.welcome(sequence);
                return true;
            }
            (Err(Damaged), None) => return true,
            (Err(Damaged), Some(_)) => Status::Resend,
            (Ok(_), None) => Status::NotGreeted,
            (Ok(packet), Some(last)) => match packet.sequence.wrapping_sub(last) as i8 {
                // A repeat means that only the acknowledgement was lost.
                ..=0 => Status::Accepted,
                1 if self.sign.carry_out(&packet).is_some() => {
                    self.last_accepted = Some(packet.sequence);
                    Status::Accepted
                }
                1 => Status::Refused,
                2.. => Status::Resend,
            },
        };
        let notes = self.sign.display.is_silent.into();
        let ack = [Kind::Ack as u8, self.last_accepted.unwrap_or(0), status as u8, notes];
        let readings = self.sign.parts.report().filter(|_| is_sense && status == Status::Accepted);
        let readings: heapless::Vec<u8, { 4 * schema::limit::PARTS }> = readings.collect();
        packets::send(self.board(), &[&ack, &readings]);
        true
    }

    /// Does what is due without a host, and returns the milliseconds until more is.
    pub fn go_on(&mut self) -> u32 {
        self.play_if_host_has_gone();
        let Sign { display, store, player, parts, .. } = &mut self.sign;
        match player {
            Some(player) => player.go_on(display, &mut store.flash),
            None => display.repeat_when_due().min(parts.go_on(&mut display.board, &mut |_, _| {})),
        }
    }

    /// A host that was only held up finds that it must greet again, and so sends everything afresh.
    fn play_if_host_has_gone(&mut self) {
        let silent_ms = self.board().millis().wrapping_sub(self.heard_ms);
        if (1..=silent_ms).contains(&self.sign.time_out_ms) {
            self.sign.time_out_ms = 0;
            self.last_accepted = None;
            self.sign.play();
        }
    }

    fn welcome(&mut self, sequence: u8) {
        /// For the backlog, the lines of a text and the RAM for playing.
        const PLENTY: u8 = u8::MAX;
        let all_buses = Bus::ALL.iter().map(|&bus| 1 << bus as u8).sum();
        let on_usb = if B::IS_ON_USB { Feature::OnUsb as u8 } else { 0 };
        let features = on_usb | Feature::TakesStore as u8;
        let buffer_bytes = self.sign.display.buffer.len() as u32;
        let saved_crc = self.sign.store.crc();
        let pieces: [&[u8]; _] = [
            &[Kind::Welcome as u8, sequence, VERSION, all_buses],
            &u16::try_from(buffer_bytes).unwrap_or(u16::MAX).to_le_bytes(),
            &[LONGEST_PAYLOAD, PLENTY, B::PIN_COUNT, REVISION],
            &[B::NUMBER, MOST_PINS as u8, features, PLENTY],
            &buffer_bytes.to_le_bytes(),
            &(F::PLAYLIST.len() as u32).to_le_bytes(),
            &saved_crc.unwrap_or(0).to_le_bytes(),
            &[PLENTY, PLENTY, saved_crc.is_some().into()],
            &[schema::VERSION, Features::BYTES as u8],
            &Features::KNOWN.to_bytes(),
        ];
        packets::send(self.board(), &pieces);
    }
}

impl<B: Board, F: Flash> Sign<B, F> {
    /// `None` if the packet is invalid here.
    fn carry_out(&mut self, &Packet { kind, payload, .. }: &Packet) -> Option<()> {
        let kind = kind?;
        let is_long = matches!(kind, Kind::ConfigureLong | Kind::WriteLong | Kind::ShowLong);
        let width = if is_long { 4 } else { 2 };
        let mut cursor = Cursor(payload);
        let live = self.player.is_none().then_some(&mut self.display);
        match kind {
            Kind::Configure | Kind::ConfigureLong => {
                let fits_its_form = |config: &Config| is_long || config.pins.len() <= SHORT_PINS;
                let config = Config::read::<B>(payload, width).filter(fits_its_form)?;
                self.display.configure(config, &mut self.store);
                (self.player, self.parts) = (None, Parts::default());
                Some(())
            }
            Kind::Sense => match (live?, payload.as_chunks()) {
                (_, ([], [])) => Some(()),
                (display, (list, [])) => {
                    Parts::begin(display, list).map(|parts| self.parts = parts)
                }
                _ => None,
            },
            Kind::Write | Kind::WriteLong => live?.write(cursor.number(width)?, cursor.0),
            Kind::Show => cursor.only(2).and_then(|[length]| live?.show(length)),
            Kind::ShowAndKeep | Kind::ShowLong => live?.show_and_keep(cursor.only(width)?),
            Kind::Brightness => cursor.only(1).and_then(|[percent]| live?.set_brightness(percent)),
            Kind::KeepAlive => Some(()),
            Kind::TimeOut => {
                cursor.only(1).map(|[seconds]| self.time_out_ms = 1000 * seconds as u32)
            }
            Kind::Store => self.store(cursor.number(4)?, cursor.0),
            Kind::Play => payload.is_empty().then(|| self.play())?,
            Kind::Value => self.player.as_mut()?.set_value(payload, &mut self.display.board),
            Kind::Hello | Kind::Welcome | Kind::Ack => None,
        }
    }

    fn play(&mut self) -> Option<()> {
        if self.player.is_none() {
            self.player = Some(Player::start(&mut self.display, &mut self.store)?);
            self.parts = Parts::default();
        }
        Some(())
    }

    fn store(&mut self, offset: usize, bytes: &[u8]) -> Option<()> {
        if !self.store.takes(offset, bytes) {
            return None;
        }
        self.player = None;
        // A scan would flicker, since its handler cannot run while the flash is written.
        if self.display.is_scanned() {
            self.display.let_go(&[]);
        }
        self.store.write(offset, bytes)
    }
}

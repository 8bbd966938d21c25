//! What outlasts the power: a playlist, and the level that keeps a panel dark.

use core::ops::Range;

use crate::board::Flash;
use crate::packets::{CRC, Cursor};
use crate::playlist::Playlist;
use crate::protocol::{PLAYLIST_MARK, PLAYLIST_OPENING_BYTES};

/// Tells the list of guards from whatever other firmware left there.
const GUARD_MARK: &[u8] = b"LWG\x01";

pub struct Store<F> {
    pub(crate) flash: F,
    /// The playlist's CRC, if a whole one is there that the run time can play.
    crc: Option<u32>,
    /// How much of a new one has come.
    written: usize,
}

impl<F: Flash> Store<F> {
    /// A list of bytes, of which the last counts: a pin's number, doubled, plus its level.
    const GUARDS: Range<usize> = F::PLAYLIST.start - F::SECTOR_BYTES..F::PLAYLIST.start;

    /// It reads the whole playlist, which takes a while.
    pub fn open(flash: F) -> Self {
        let store = Self { flash, crc: None, written: 0 };
        Self { crc: store.checked_crc(), ..store }
    }

    /// The pin and the level that kept the last panel dark, to be driven as soon as there is power.
    pub fn guard(flash: &F) -> Option<(u8, bool)> {
        let last = Self::guards(flash)?.last()?;
        Some((last / 2, last % 2 == 1))
    }

    fn guards(flash: &F) -> Option<&'static [u8]> {
        let list = flash.read(Self::GUARDS).strip_prefix(GUARD_MARK)?;
        list.split(|&byte| byte == 0xFF).next()
    }

    /// Adding to the list is quick, where erasing would outlast the host's patience.
    pub(crate) fn set_guard(&mut self, pin: u8, level: bool) {
        let flash = &mut self.flash;
        if Self::guard(flash) == Some((pin, level)) {
            return;
        }
        let first = Self::GUARDS.start + GUARD_MARK.len();
        let end = Self::guards(flash).map(|list| first + list.len());
        let free = end.filter(|&free| free < Self::GUARDS.end);
        if free.is_none() {
            if flash.read(Self::GUARDS).iter().any(|&byte| byte != 0xFF) {
                flash.erase_sector(Self::GUARDS.start);
            }
            flash.program(Self::GUARDS.start, GUARD_MARK);
        }
        flash.program(free.unwrap_or(first), &[2 * pin + u8::from(level)]);
    }

    pub(crate) fn crc(&self) -> Option<u32> {
        self.crc
    }

    /// It must be dropped before the next write.
    pub(crate) fn playlist(&self) -> Option<Playlist> {
        Playlist::read(self.crc.and_then(|_| self.contents())?)
    }

    pub(crate) fn takes(&self, offset: usize, bytes: &[u8]) -> bool {
        let follows = offset == self.written && self.crc.is_none();
        (offset == 0 || follows) && offset + bytes.len() <= F::PLAYLIST.len()
    }

    /// `None` if this ends a playlist that does not read back whole, or cannot be played.
    pub(crate) fn write(&mut self, offset: usize, bytes: &[u8]) -> Option<()> {
        self.crc = None;
        self.written = offset + bytes.len();
        let sector = offset.next_multiple_of(F::SECTOR_BYTES);
        if offset == 0 || sector < self.written {
            self.flash.erase_sector(F::PLAYLIST.start + sector);
        }
        self.flash.program(F::PLAYLIST.start + offset, bytes);
        if self.opening().is_some_and(|(length, _)| self.written >= length) {
            self.crc = Some(self.checked_crc()?);
        }
        Some(())
    }

    /// The length and the CRC that the playlist claims.
    fn opening(&self) -> Option<(usize, u32)> {
        let mut cursor = Cursor(self.flash.read(F::PLAYLIST).strip_prefix(&PLAYLIST_MARK)?);
        Some((cursor.number(4)?, cursor.number(4)? as u32))
    }

    fn contents(&self) -> Option<&'static [u8]> {
        self.flash.read(F::PLAYLIST).get(PLAYLIST_OPENING_BYTES..self.opening()?.0)
    }

    fn checked_crc(&self) -> Option<u32> {
        let (_, claimed) = self.opening()?;
        let contents = self.contents().filter(|&contents| CRC.checksum(contents) == claimed)?;
        Playlist::read(contents).map(|_| claimed)
    }
}

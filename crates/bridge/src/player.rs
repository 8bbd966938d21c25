//! Plays a saved playlist with the drivers' own run time.

use ledwire_runtime::Runtime;
use ledwire_runtime::schema::limit::NUMBERS;

use crate::board::{Board, Flash};
use crate::config::{Config, Record};
use crate::display::Display;
use crate::instrument::Instrument;
use crate::packets::Cursor;
use crate::playlist::Playlist;
use crate::protocol::Field;
use crate::store::Store;

const MOST_TEXTS: usize = 32;
const REFRESH_EVERY_MS: u32 = 1000;
/// A refresh just before a frame would hold it up.
const REFRESH_MARGIN_MS: u32 = 250;
/// The display may be slower to start than this controller.
const START_UP_MS: u32 = 100;

pub type AnyRuntime = Runtime<'static, NUMBERS, MOST_TEXTS>;

pub struct Player {
    runtime: AnyRuntime,
    instrument: Instrument,
    playlist: Playlist,
    rendered_ms: u32,
    wait_ms: u32,
    refreshed_ms: u32,
    scan_percent: Option<u8>,
}

impl Player {
    /// `None`, with the display left alone, if the playlist is not for this board or its wiring.
    pub fn start<B: Board>(
        display: &mut Display<B>,
        store: &mut Store<impl Flash>,
    ) -> Option<Self> {
        let playlist = store.playlist()?;
        let config = Config::read::<B>(playlist.config, 2)?;
        if display.is_wired_otherwise(&config)
            || playlist.frame_bytes > display.buffer.len()
            || playlist.number_count > NUMBERS
            || playlist.text_count > MOST_TEXTS
        {
            return None;
        }
        let mut runtime = Runtime::new(playlist.header, playlist.body);
        let mut instrument = Instrument::recall(&mut runtime, &mut store.flash);
        display.configure(config, store);
        instrument.begin(&mut runtime, display);
        if !display.is_scanned() {
            display.board.wait_ms(START_UP_MS.saturating_sub(display.board.millis()));
            send(playlist.start_up_script, display);
        }
        let mut player = Self {
            runtime,
            instrument,
            playlist,
            rendered_ms: 0,
            wait_ms: 0,
            refreshed_ms: display.board.millis(),
            scan_percent: None,
        };
        player.runtime.restart();
        Some(player)
    }

    /// `payload` is a field's kind and name as they are stored, then its value.
    pub fn set_value(&mut self, payload: &[u8], board: &mut impl Board) -> Option<()> {
        let mut rest = self.playlist.fields;
        let fields = core::iter::from_fn(|| {
            let name_bytes = rest.iter().skip(1).position(|&byte| byte == 0)?;
            rest.split_off(..name_bytes + 2)
        });
        let (index, field) = fields.enumerate().find(|(_, field)| payload.starts_with(field))?;
        match &payload[field.len()..] {
            text if field[0] == Field::Text as u8 => {
                let index = index
                    .checked_sub(self.playlist.number_count)
                    .filter(|&index| index < MOST_TEXTS)?;
                self.runtime.set_text(index, core::str::from_utf8(text).ok()?);
            }
            _ if index >= NUMBERS => return None,
            [] => self.runtime.set_number(index, None),
            number => {
                self.runtime.set_number(index, Some(i32::from_le_bytes(number.try_into().ok()?)))
            }
        }
        self.instrument.set_chip(&mut self.runtime, board, index);
        Some(())
    }

    /// Returns the milliseconds until there is more to do.
    pub fn go_on(&mut self, display: &mut Display<impl Board>, flash: &mut impl Flash) -> u32 {
        let parts_ms = self.instrument.go_on(&mut self.runtime, &mut display.board, flash);
        let (now_ms, light) = (display.board.millis(), self.instrument.light);
        if let Some(level) = light.filter(|_| !display.is_scanned()) {
            self.runtime.set_brightness(level, &mut display.buffer[..self.playlist.frame_bytes]);
        }
        let is_new = self.runtime.has_changed || self.left_ms(now_ms) == 0;
        if is_new {
            self.rendered_ms = now_ms;
            self.wait_ms =
                self.runtime.render(now_ms, &mut display.buffer[..self.playlist.frame_bytes]);
        }
        let has_time = is_new || self.left_ms(now_ms) >= REFRESH_MARGIN_MS;
        if display.is_scanned() {
            let percent = light.or(self.runtime.scan_percent());
            if let Some(new) = percent.filter(|_| percent != self.scan_percent) {
                display.set_brightness(new.into());
            }
            self.scan_percent = percent;
            if is_new {
                display.show(0);
            }
        } else if has_time && now_ms.wrapping_sub(self.refreshed_ms) >= REFRESH_EVERY_MS {
            self.refreshed_ms = now_ms;
            send(self.playlist.refresh_script, display);
        } else if is_new {
            send(self.playlist.frame_script, display);
        }
        self.left_ms(display.board.millis()).min(REFRESH_MARGIN_MS / 2).min(parts_ms)
    }

    fn left_ms(&self, now_ms: u32) -> u32 {
        self.wait_ms.saturating_sub(now_ms.wrapping_sub(self.rendered_ms))
    }
}

/// Each transfer: its select, 1 if its bytes are the frame's, its length in bits, and if not, its bytes.
fn send(script: &'static [u8], display: &mut Display<impl Board>) {
    display.send_all(|buffer| {
        let (mut script, mut frame) = (Cursor(script), Cursor(buffer));
        core::iter::from_fn(move || {
            let &[select, is_frames, low, high] = script.bytes(4)? else { return None };
            let bits = usize::from(u16::from_le_bytes([low, high]));
            let source = if is_frames == 1 { &mut frame } else { &mut script };
            Some(Record { select, bits, bytes: source.bytes(bits.div_ceil(8))? })
        })
    });
}

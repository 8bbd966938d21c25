//! A board that runs stock WLED, which takes pictures in Adalight's frames.
//!
//! It holds only 256 bytes while it is busy, and loses the rest. So all that is sent ends in a
//! question, and nothing follows until the whole answer is here.

use serde::Deserialize;

use super::setbacks::Setbacks;
use super::{Counters, LinkError, Machine, State, adalight, line_ms};
use crate::device::Setup;
use crate::frame::Extent;
use crate::wire::Transfer;

/// Of those that WLED can be set to; the first is its own.
pub const WLED_BAUD_RATES: [u32; 4] = [115_200, 230_400, 460_800, 921_600];

const ASK_FOR_INFO: &[u8] = b"{\"v\":true}\n";
const ASK_FOR_VERSION: u8 = b'v';
/// For an answer to begin or to go on, once the question has left the port.
const PATIENCE_MS: f64 = 500.0;
/// After so many questions without an answer, WLED is taken to have gone.
const MOST_MISSES: u8 = 4;
/// Opening the port may reset the board.
const SEARCH_MS: f64 = 6000.0;
/// WLED goes back to its own effects 2.5 s after the last frame.
pub(super) const REPEAT_EVERY_MS: f64 = 1000.0;
/// Between frames WLED is left this long for its other work, and the time that its LEDs take.
const GAP_MS: f64 = 5.0;
const LED_MS: f64 = 0.04;
const LONGEST_REPLY: usize = 1 << 16;

/// A picture after gamma, which WLED does not apply to live frames.
#[derive(Debug, Clone, PartialEq)]
pub struct Sight {
    extent: Extent,
    in_rows: Vec<u8>,
    along_the_wire: Vec<u8>,
}

impl Sight {
    /// `setup` should be [undimmed](Setup::undimmed), as WLED has its own brightness and limit.
    pub fn new(setup: &Setup, frame: &[Transfer]) -> Self {
        let glow = setup.simulate(frame).glow;
        Self {
            extent: glow.extent(),
            in_rows: glow.duties().as_flattened().to_vec(),
            along_the_wire: setup
                .leds_along_the_wire()
                .into_iter()
                .flat_map(|led| glow.duty(led))
                .collect(),
        }
    }
}

#[derive(Clone, Copy, Deserialize)]
pub(super) struct Reply {
    state: Playing,
    info: Info,
}

impl Reply {
    /// With a layout of its own, WLED takes rows. Without, it takes the LEDs as they are chained.
    pub(super) fn colors(self, sight: &Sight, has_ledmap: bool) -> Result<&[u8], LinkError> {
        let Self { state, info: Info { leds } } = self;
        let Extent { width, height, .. } = sight.extent;
        match leds.matrix {
            Some(Matrix { w, h }) if (w, h) == (width, height) => Ok(&sight.in_rows),
            Some(Matrix { w, h }) => {
                Err(LinkError::WledSize(format!("{w} × {h}"), format!("{width} × {height}")))
            }
            None if leds.count < width * height => {
                Err(LinkError::WledSize(leds.count.to_string(), (width * height).to_string()))
            }
            None if has_ledmap || state.ledmap != 0 => Ok(&sight.in_rows),
            None => Ok(&sight.along_the_wire),
        }
    }
}

#[derive(Clone, Copy, Deserialize)]
struct Playing {
    /// 0 stands both for none and for ledmap.json, so only the user can tell of that one.
    #[serde(default)]
    ledmap: u8,
}

#[derive(Clone, Copy, Deserialize)]
struct Info {
    leds: Leds,
}

#[derive(Clone, Copy, Deserialize)]
struct Leds {
    count: usize,
    matrix: Option<Matrix>,
}

#[derive(Clone, Copy, Deserialize)]
struct Matrix {
    w: usize,
    h: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    /// WLED may be anywhere in a frame.
    #[default]
    OutOfStep,
    AwaitingInfo,
    /// That may have been the answer to an earlier question, with more to come.
    Informed,
    AwaitingVersion,
    /// WLED has dealt with all that was sent.
    InStep,
}

#[derive(Default)]
pub struct Wled {
    baud: u32,
    has_ledmap: bool,
    sight: Option<Sight>,
    /// How WLED is set up; `None` until it has answered.
    info: Option<Reply>,
    phase: Phase,
    line: Vec<u8>,
    /// When it was last heard or, before that, when the first question had left the port.
    heard_ms: Option<f64>,
    misses: u8,
    setbacks: Setbacks,
    longest_frame: usize,
    is_shown: bool,
    is_live: bool,
    line_free_ms: f64,
    give_up_ms: f64,
    repeat_ms: f64,
    pub counters: Counters,
}

impl Wled {
    pub fn new(baud: u32) -> Self {
        Self { baud, ..Self::default() }
    }

    /// Whether the user has given WLED a ledmap.json.
    pub fn with_ledmap(self, has_ledmap: bool) -> Self {
        Self { has_ledmap, ..self }
    }

    pub fn set_sight(&mut self, sight: Option<Sight>) {
        self.is_shown &= self.sight == sight;
        self.sight = sight;
    }

    pub fn state(&self, now_ms: f64) -> State {
        let is_late = self.heard_ms.is_some_and(|ms| now_ms - ms > SEARCH_MS);
        match (self.info, self.colors(), &self.setbacks.trouble) {
            (None, ..) if is_late => State::Stuck(LinkError::NoWled),
            (_, Some(Err(error)), _) => State::Stuck(error),
            (.., Some(trouble)) => State::Stuck(trouble.clone()),
            (None, ..) => State::Searching,
            (_, None, _) => State::Paused,
            (_, Some(Ok(_)), _) => State::Live { display_silent: false },
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn has_answered(&self) -> bool {
        self.info.is_some()
    }

    /// Whether WLED has taken the picture.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn has_shown_sight(&self) -> bool {
        self.is_shown && self.phase == Phase::InStep
    }

    /// For a port that was lost and may be opened again.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn start_over(&mut self) {
        self.forget(LinkError::KeepsRestarting);
        self.phase = Phase::OutOfStep;
        self.heard_ms = None;
    }

    /// `cause` is what to report if this goes on.
    fn forget(&mut self, cause: LinkError) {
        if self.info.take().is_some() {
            self.setbacks.note(cause, self.line_free_ms);
        }
        self.misses = 0;
        self.is_shown = false;
    }

    fn colors(&self) -> Option<Result<&[u8], LinkError>> {
        Some(self.info?.colors(self.sight.as_ref()?, self.has_ledmap))
    }

    /// A frame that was cut short would swallow the question, so zeros fill it up first.
    fn ask_for_info(&mut self) -> Vec<u8> {
        self.phase = Phase::AwaitingInfo;
        self.is_shown = false;
        self.is_live = false;
        let sight_bytes = self.sight.as_ref().map_or(0, |sight| sight.in_rows.len());
        [&vec![0; sight_bytes.max(self.longest_frame)], ASK_FOR_INFO].concat()
    }

    fn ask_for_version(&mut self, mut bytes: Vec<u8>) -> Vec<u8> {
        self.phase = Phase::AwaitingVersion;
        bytes.push(ASK_FOR_VERSION);
        bytes
    }

    fn note_miss(&mut self) {
        if self.info.is_some() {
            self.counters.retries += 1;
            self.misses += 1;
        }
        if self.misses == MOST_MISSES {
            self.forget(LinkError::Unacknowledged);
        }
    }

    fn send_what_is_due(&mut self, now_ms: f64) -> Option<Vec<u8>> {
        let is_repeat_due = now_ms >= self.repeat_ms;
        if self.is_shown && !is_repeat_due {
            return None;
        }
        let frame = self.colors().and_then(Result::ok).and_then(adalight::frame);
        if frame.is_none() && !is_repeat_due {
            return None;
        }
        self.repeat_ms = now_ms + REPEAT_EVERY_MS;
        // While its settings do not suit, they are looked at again.
        let Some(frame) = frame else { return Some(self.ask_for_info()) };
        // Going live blanks the frame that caused it, so that one is sent twice.
        self.is_shown = std::mem::replace(&mut self.is_live, true);
        self.longest_frame = self.longest_frame.max(frame.len());
        self.counters.frames += 1;
        Some(self.ask_for_version(frame))
    }

    fn take_line(&mut self, line: &[u8], now_ms: f64) {
        if let Ok(info) = serde_json::from_slice(line) {
            self.info = Some(info);
            self.heard_ms = Some(now_ms);
            if self.phase == Phase::AwaitingInfo {
                self.phase = Phase::Informed;
            }
        } else if line.trim_ascii_end().ends_with(b"Ada") {
            // It says that as it starts.
            self.forget(LinkError::KeepsRestarting);
            self.phase = Phase::OutOfStep;
        } else if line.starts_with(b"WLED") && self.phase == Phase::AwaitingVersion {
            self.phase = Phase::InStep;
            self.heard_ms = Some(now_ms);
            // Unless it takes a frame, it is no better than before.
            if self.is_live || !matches!(self.colors(), Some(Ok(_))) {
                self.misses = 0;
                self.setbacks.note_progress(now_ms);
            }
        }
    }
}

impl Machine for Wled {
    fn receive(&mut self, bytes: &[u8], now_ms: f64) {
        for &byte in bytes {
            if byte == b'\n' {
                let line = std::mem::take(&mut self.line);
                self.take_line(&line, now_ms);
            } else if self.line.len() < LONGEST_REPLY {
                self.line.push(byte);
                if self.line[0] == b'{' {
                    self.give_up_ms = self.give_up_ms.max(now_ms + PATIENCE_MS);
                }
            }
        }
    }

    fn poll(&mut self, now_ms: f64) -> Vec<u8> {
        let bytes = match self.phase {
            _ if now_ms < self.line_free_ms => None,
            Phase::AwaitingInfo | Phase::AwaitingVersion if now_ms < self.give_up_ms => None,
            Phase::AwaitingInfo | Phase::AwaitingVersion => {
                self.note_miss();
                self.line.clear();
                Some(self.ask_for_info())
            }
            Phase::OutOfStep => Some(self.ask_for_info()),
            Phase::Informed => Some(self.ask_for_version(Vec::new())),
            Phase::InStep => self.send_what_is_due(now_ms),
        };
        let Some(bytes) = bytes else { return Vec::new() };
        let gap_ms = GAP_MS + LED_MS * (bytes.len() / 3) as f64;
        self.line_free_ms = now_ms + line_ms(bytes.len(), self.baud) + gap_ms;
        self.give_up_ms = self.line_free_ms + PATIENCE_MS;
        self.heard_ms.get_or_insert(self.line_free_ms);
        self.counters.bytes += bytes.len();
        bytes
    }
}

//! A board that runs stock WLED, which takes pictures in Adalight's frames.

use serde::Deserialize;

use super::{Counters, LinkError, Machine, State, line_ms};
use crate::device::Setup;
use crate::frame::Extent;
use crate::wire::Transfer;

/// Of those that WLED can be set to; the first is its own.
pub const WLED_BAUD_RATES: [u32; 4] = [115_200, 230_400, 460_800, 921_600];

const ASK_FOR_INFO: &[u8] = b"{\"v\":true}\n";
const ASK_FOR_VERSION: u8 = b'v';
const ASK_EVERY_MS: f64 = 500.0;
/// Opening the port may reset the board.
const SEARCH_MS: f64 = 6000.0;
/// WLED goes back to its own effects 2.5 s after the last frame.
const REPEAT_EVERY_MS: f64 = 1000.0;
const SILENCE_MS: f64 = 3500.0;
/// Nothing is acknowledged, so WLED is left this long, and the time that its LEDs take.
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

#[derive(Deserialize)]
struct Reply {
    info: Info,
}

#[derive(Deserialize)]
struct Info {
    leds: Leds,
}

/// How WLED is set up.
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

impl Leds {
    /// With a layout of its own, WLED takes rows. Without, it takes the LEDs as they are chained.
    fn colors_of(self, sight: &Sight) -> Result<&[u8], LinkError> {
        let Extent { width, height, .. } = sight.extent;
        match self.matrix {
            Some(Matrix { w, h }) if (w, h) == (width, height) => Ok(&sight.in_rows),
            Some(Matrix { w, h }) => {
                Err(LinkError::WledSize(format!("{w} x {h}"), format!("{width} x {height}")))
            }
            None if self.count >= width * height => Ok(&sight.along_the_wire),
            None => Err(LinkError::WledSize(self.count.to_string(), (width * height).to_string())),
        }
    }
}

#[derive(Default)]
pub struct Wled {
    baud: u32,
    sight: Option<Sight>,
    /// `None` until WLED has answered.
    leds: Option<Leds>,
    line: Vec<u8>,
    /// When it was last heard or, before that, first asked.
    heard_ms: Option<f64>,
    is_shown: bool,
    is_live: bool,
    line_free_ms: f64,
    repeat_ms: f64,
    pub counters: Counters,
}

impl Wled {
    pub fn new(baud: u32) -> Self {
        Self { baud, ..Self::default() }
    }

    pub fn set_sight(&mut self, sight: Option<Sight>) {
        self.is_shown &= self.sight == sight;
        self.is_live &= sight.is_some();
        self.sight = sight;
    }

    pub fn state(&self, now_ms: f64) -> State {
        match (self.leds, &self.sight) {
            (None, _) if self.heard_ms.is_some_and(|ms| now_ms - ms > SEARCH_MS) => {
                State::Stuck(LinkError::NoWled)
            }
            (None, _) => State::Searching,
            (Some(_), None) => State::Paused,
            (Some(leds), Some(sight)) => leds
                .colors_of(sight)
                .map_or_else(State::Stuck, |_| State::Live { display_silent: false }),
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn has_answered(&self) -> bool {
        self.leds.is_some()
    }

    /// Whether the picture has left the port.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn has_shown_sight(&self, now_ms: f64) -> bool {
        self.is_shown && now_ms >= self.line_free_ms
    }

    pub fn start_over(&mut self) {
        *self = Self { sight: self.sight.take(), counters: self.counters, ..Self::new(self.baud) };
    }

    /// A frame that was cut short would swallow the question, so zeros fill it up first.
    fn ask(&self) -> Vec<u8> {
        let frame_bytes = self.sight.as_ref().map_or(0, |sight| sight.in_rows.len());
        [&vec![0; frame_bytes], ASK_FOR_INFO].concat()
    }

    fn frame(&self) -> Option<Vec<u8>> {
        let colors = self.leds?.colors_of(self.sight.as_ref()?).ok()?;
        let [high, low] = u16::try_from(colors.len() / 3 - 1).ok()?.to_be_bytes();
        Some([b"Ada", &[high, low, high ^ low ^ 0x55], colors].concat())
    }
}

impl Machine for Wled {
    fn receive(&mut self, bytes: &[u8], now_ms: f64) {
        for &byte in bytes {
            if byte != b'\n' {
                self.line.extend((self.line.len() < LONGEST_REPLY).then_some(byte));
                continue;
            }
            let line = std::mem::take(&mut self.line);
            if let Ok(Reply { info }) = serde_json::from_slice(&line) {
                self.leds = Some(info.leds);
                self.heard_ms = Some(now_ms);
            } else if line.trim_ascii_end().ends_with(b"Ada") {
                // It has just started, and would take the rest of a frame for commands.
                self.start_over();
            } else if line.starts_with(b"WLED") && self.leds.is_some() {
                self.heard_ms = Some(now_ms);
            }
        }
    }

    fn poll(&mut self, now_ms: f64) -> Vec<u8> {
        if now_ms < self.line_free_ms {
            return Vec::new();
        }
        let heard_ms = *self.heard_ms.get_or_insert(now_ms);
        if self.leds.is_some() && now_ms - heard_ms > SILENCE_MS {
            self.counters.retries += 1;
            self.start_over();
        }
        let is_repeat_due = now_ms >= self.repeat_ms;
        let frame = (is_repeat_due || !self.is_shown).then(|| self.frame()).flatten();
        let (bytes, gap_ms) = match frame {
            Some(mut bytes) => {
                let leds_ms = LED_MS * (bytes.len() / 3) as f64;
                if is_repeat_due {
                    self.repeat_ms = now_ms + REPEAT_EVERY_MS;
                    bytes.insert(0, ASK_FOR_VERSION);
                }
                // Going live blanks the frame that caused it, so that one is sent twice.
                self.is_shown = std::mem::replace(&mut self.is_live, true);
                self.counters.frames += 1;
                (bytes, GAP_MS + leds_ms)
            }
            // Until it answers, and while its settings do not suit.
            None if is_repeat_due => {
                self.repeat_ms = now_ms + ASK_EVERY_MS;
                (self.ask(), GAP_MS)
            }
            None => return Vec::new(),
        };
        self.line_free_ms = now_ms + line_ms(bytes.len(), self.baud) + gap_ms;
        self.counters.bytes += bytes.len();
        bytes
    }
}

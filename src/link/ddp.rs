//! A board that runs stock WLED, over the network. It takes pictures in DDP's packets, and answers none.

use super::wled::{REPEAT_EVERY_MS, Reply};
use super::{Machine, Sight, State};

pub const DDP_PORT: u16 = 4048;

const VERSION_1: u8 = 0x40;
/// On a frame's last packet.
const PUSH: u8 = 0x01;
const RGB_OF_8_BITS: u8 = 0x0B;
const DISPLAY: u8 = 1;
/// Whole LEDs, in a packet that Ethernet need not cut up.
const MOST_BYTES: usize = 1440;
/// WLED shows no more than this.
const FRAME_MS: f64 = 20.0;

pub struct Ddp {
    set_up: Reply,
    has_ledmap: bool,
    sight: Option<Sight>,
    is_shown: bool,
    /// The frame that is under way, and how much of it has gone.
    sending: (Vec<u8>, usize),
    sent_ms: f64,
    sequence: u8,
}

impl Ddp {
    /// From what WLED answers at `/json/si`; `None` if that is no WLED's.
    pub fn new(answer: &[u8], has_ledmap: bool) -> Option<Self> {
        let (set_up, sending) = (serde_json::from_slice(answer).ok()?, (Vec::new(), 0));
        Some(Self {
            set_up,
            has_ledmap,
            sight: None,
            is_shown: false,
            sending,
            sent_ms: f64::MIN,
            sequence: 0,
        })
    }

    pub fn set_sight(&mut self, sight: Sight) {
        self.is_shown &= self.sight.as_ref() == Some(&sight);
        self.sight = Some(sight);
    }

    pub fn state(&self) -> State {
        match self.sight.as_ref().map(|sight| self.set_up.colors(sight, self.has_ledmap)) {
            None => State::Paused,
            Some(Err(error)) => State::Stuck(error),
            Some(Ok(_)) => State::Live { display_silent: false },
        }
    }

    pub fn has_sent_sight(&self) -> bool {
        self.is_shown && self.sending.1 == self.sending.0.len()
    }
}

impl Machine for Ddp {
    fn receive(&mut self, _bytes: &[u8], _now_ms: f64) {}

    /// One packet at a time.
    fn poll(&mut self, now_ms: f64) -> Vec<u8> {
        let is_due =
            now_ms - self.sent_ms >= if self.is_shown { REPEAT_EVERY_MS } else { FRAME_MS };
        let colors =
            self.sight.as_ref().and_then(|sight| self.set_up.colors(sight, self.has_ledmap).ok());
        if let Some(colors) = colors.filter(|_| is_due && self.sending.1 == self.sending.0.len()) {
            (self.sending, self.is_shown, self.sent_ms) = ((colors.to_vec(), 0), true, now_ms);
        }
        let (frame, offset) = &mut self.sending;
        let Some(data) = frame[*offset..].chunks(MOST_BYTES).next() else { return Vec::new() };
        // 0 would say that packets have no numbers.
        self.sequence = self.sequence % 15 + 1;
        let flags = VERSION_1 | if *offset + data.len() == frame.len() { PUSH } else { 0 };
        let place =
            [&(*offset as u32).to_be_bytes()[..], &(data.len() as u16).to_be_bytes()].concat();
        *offset += data.len();
        [&[flags, self.sequence, RGB_OF_8_BITS, DISPLAY][..], &place, data].concat()
    }
}

//! The host's side of the bridge protocol: find a bridge, then keep it on the newest frame.

use super::packet::{Capabilities, PROTOCOL_VERSION, Reply, ReplyReader, Request, Verdict};
use super::target::{Step, Target};
use super::window::Window;
use super::{Counters, Machine};

const HELLO_EVERY_MS: f64 = 50.0;
/// Opening the port resets an Uno, whose sketch starts up to 1.4 s later.
const SEARCH_MS: f64 = 3000.0;
/// An idle link is pinged, which is how a reset is noticed.
const PING_EVERY_MS: f64 = 400.0;
const SILENCE_MS: f64 = 1500.0;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LinkError {
    #[error("no bridge answers on this port")]
    NoAnswer,
    #[error(
        "the board's bridge speaks protocol version {0}, and this page speaks version {PROTOCOL_VERSION}"
    )]
    WrongVersion(u8),
    #[error("this display needs {needed} bytes of buffer, and the board has {available}")]
    TooBig { needed: usize, available: usize },
    #[error("there is no pin {pin} on this board, which has {count}")]
    NoSuchPin { pin: u8, count: u8 },
    #[error("the board's bridge cannot drive this kind of bus")]
    BusUnsupported,
    #[error("the bridge refused these settings")]
    Refused,
}

#[derive(Debug, Clone, PartialEq)]
pub enum State {
    Searching,
    /// `display_silent`: a display that should acknowledge its bytes does not.
    Live {
        display_silent: bool,
    },
    /// None is final: the session goes on once the cause has gone.
    Stuck(LinkError),
}

enum Phase {
    Greeting { since_ms: Option<f64>, next_hello_ms: f64, other_version: Option<u8> },
    Greeted(Greeted),
}

struct Greeted {
    capabilities: Capabilities,
    window: Window,
    /// What the display will show once the window has drained.
    sent: Option<Target>,
    heard_ms: f64,
    display_silent: bool,
}

pub struct Session {
    baud: u32,
    phase: Phase,
    reader: ReplyReader,
    /// Numbers the handshakes, so that a late welcome to an earlier one is ignored.
    greeting: u8,
    target: Option<Target>,
    was_refused: bool,
    pub counters: Counters,
}

const GREETING: Phase = Phase::Greeting { since_ms: None, next_hello_ms: 0.0, other_version: None };

impl Session {
    pub fn new(baud: u32) -> Self {
        Self {
            baud,
            phase: GREETING,
            reader: ReplyReader::default(),
            greeting: 0,
            target: None,
            was_refused: false,
            counters: Counters::default(),
        }
    }

    /// Replaces whatever was waiting. With `None` the display keeps what it has.
    pub fn set_target(&mut self, target: Option<Target>) {
        self.was_refused &= self.target == target;
        self.target = target;
    }

    pub fn state(&self, now_ms: f64) -> State {
        match &self.phase {
            Phase::Greeting { other_version: Some(version), .. } => {
                State::Stuck(LinkError::WrongVersion(*version))
            }
            Phase::Greeting { since_ms: Some(since), .. } if now_ms - since > SEARCH_MS => {
                State::Stuck(LinkError::NoAnswer)
            }
            Phase::Greeting { .. } => State::Searching,
            Phase::Greeted(_) if self.was_refused => State::Stuck(LinkError::Refused),
            Phase::Greeted(link) => {
                match self.target.as_ref().map(|target| target.check(link.capabilities)) {
                    Some(Err(error)) => State::Stuck(error),
                    _ => State::Live { display_silent: link.display_silent },
                }
            }
        }
    }

    fn greet_again(&mut self) {
        self.phase = GREETING;
        self.greeting = self.greeting.wrapping_add(1);
    }

    fn handle(&mut self, reply: Reply, now_ms: f64) {
        match (&mut self.phase, reply) {
            (Phase::Greeting { other_version, .. }, Reply::OtherVersion(version)) => {
                *other_version = Some(version)
            }
            (Phase::Greeting { .. }, Reply::Welcome { sequence, capabilities })
                if sequence == self.greeting =>
            {
                let window = Window::new(self.baud, sequence);
                let link = Greeted {
                    capabilities,
                    window,
                    sent: None,
                    heard_ms: now_ms,
                    display_silent: false,
                };
                self.phase = Phase::Greeted(link);
            }
            (
                Phase::Greeted(_),
                Reply::Ack { verdict: verdict @ (Verdict::NotGreeted | Verdict::Refused), .. },
            ) => {
                self.was_refused = verdict == Verdict::Refused;
                self.greet_again();
            }
            (Phase::Greeted(link), Reply::Ack { sequence, verdict, display_silent }) => {
                // A display that was absent has missed its start-up.
                if link.display_silent && !display_silent {
                    link.sent = None;
                }
                (link.heard_ms, link.display_silent) = (now_ms, display_silent);
                self.counters.frames += link.window.acknowledge(sequence, now_ms);
                self.counters.retries +=
                    u32::from(verdict == Verdict::Resend && link.window.complain());
            }
            _ => {}
        }
    }
}

impl Machine for Session {
    fn receive(&mut self, bytes: &[u8], now_ms: f64) {
        for &byte in bytes {
            if let Some(reply) = self.reader.push(byte) {
                self.handle(reply, now_ms);
            }
        }
    }

    fn poll(&mut self, now_ms: f64) -> Vec<u8> {
        if let Phase::Greeted(link) = &mut self.phase
            && link.window.check_timeout(now_ms)
        {
            self.counters.retries += 1;
            if now_ms - link.heard_ms > SILENCE_MS {
                self.greet_again();
            }
        }
        let bytes = match &mut self.phase {
            Phase::Greeting { next_hello_ms, .. } if now_ms < *next_hello_ms => Vec::new(),
            Phase::Greeting { since_ms, next_hello_ms, .. } => {
                since_ms.get_or_insert(now_ms);
                *next_hello_ms = now_ms + HELLO_EVERY_MS;
                [vec![0], Request::Hello.encode(self.greeting)].concat()
            }
            Phase::Greeted(link) => {
                link.poll(self.target.as_ref().filter(|_| !self.was_refused), now_ms)
            }
        };
        self.counters.bytes += bytes.len();
        bytes
    }
}

impl Greeted {
    fn poll(&mut self, target: Option<&Target>, now_ms: f64) -> Vec<u8> {
        let is_idle = self.window.is_empty() && now_ms - self.heard_ms > PING_EVERY_MS;
        let is_due = |target: &&Target| {
            self.sent.as_ref() != Some(target) || (is_idle && self.display_silent)
        };
        let mut bytes = self.window.take_sendable(now_ms);
        if let Some(target) =
            target.filter(is_due).filter(|target| target.check(self.capabilities).is_ok())
        {
            if self.window.wants_a_frame() {
                let steps = target.steps_from(self.sent.as_ref(), self.capabilities);
                steps.into_iter().for_each(|step| self.window.push(step));
                self.sent = Some(target.clone());
            }
        } else if is_idle {
            self.window.push(Step::instant(Request::Ping));
        }
        bytes.extend(self.window.take_sendable(now_ms));
        bytes
    }
}

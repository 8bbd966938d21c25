//! The host's side of the bridge protocol: find a bridge, then keep it on the newest frame.

use ledwire_bridge::protocol::{Status, VERSION};

use super::errand::{Errand, Progress};
use super::packet::{Capabilities, Reply, ReplyReader, Request};
use super::sensing::{Sensed, Sensing};
use super::setbacks::Setbacks;
use super::target::{Step, Target};
use super::window::Window;
use super::{Counters, Machine};
use crate::controller::Controller;
use crate::wire::REFRESH_EVERY_MS;

const HELLO_EVERY_MS: f64 = 50.0;
/// Opening the port resets an Uno, whose sketch starts up to 1.4 s later.
const SEARCH_MS: f64 = 3000.0;
/// An idle link is kept alive, which is how a reset is noticed.
const KEEP_ALIVE_EVERY_MS: f64 = 400.0;
const SILENCE_MS: f64 = 1500.0;
/// A bridge that hears nothing for so long goes back to its playlist. Where a background tab has no
/// worker to keep time, it still gets a turn every second.
const TIME_OUT_SECONDS: u8 = 5;
/// The baud rate that full-speed USB is taken to be worth.
const USB_BAUD: u32 = 5_000_000;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LinkError {
    #[error("no bridge answers on this port")]
    NoAnswer,
    #[error(
        "the controller's bridge speaks protocol version {0}, and ledwire speaks version {VERSION}"
    )]
    WrongVersion(u8),
    #[error("the pins are set for {}, and the bridge is on {}", chosen.a_name, found.a_name)]
    OtherController { found: &'static Controller, chosen: &'static Controller },
    #[error("this display needs {needed} bytes of buffer, and the controller has {available}")]
    TooBig { needed: usize, available: usize },
    #[error("there is no pin {pin} on this controller, which has {count}")]
    NoSuchPin { pin: u8, count: u8 },
    #[error("the controller's bridge cannot drive this kind of bus")]
    BusUnsupported,
    #[error("the bridge refused these settings")]
    Refused,
    #[error("the controller keeps restarting")]
    KeepsRestarting,
    #[error("the controller answers, but does not acknowledge what is sent to it")]
    Unacknowledged,
    #[error("no WLED answers on this port")]
    NoWled,
    #[error("WLED is set up for {0} LEDs, and this display has {1}")]
    WledSize(String, String),
}

#[derive(Debug, Clone, PartialEq)]
pub enum State {
    Searching,
    /// The bridge is there, and there is no target to send.
    Paused,
    /// No frame has been acknowledged yet on these pins.
    Starting,
    /// `display_silent`: a display that should acknowledge its bytes does not.
    Live {
        display_silent: bool,
    },
    /// None is final: the session goes on once the cause has gone.
    Stuck(LinkError),
}

enum Phase {
    Greeting { since_ms: Option<f64>, next_hello_ms: f64, other_version: Option<u8> },
    Greeted(Box<Greeted>),
}

struct Greeted {
    capabilities: Capabilities,
    window: Window,
    /// What the display will show once the window has drained.
    sent: Option<Target>,
    /// When the bridge last acknowledged anything new. Its complaints do not count.
    heard_ms: f64,
    refresh_due_ms: f64,
    /// As the bridge was last told.
    time_out_seconds: u8,
    /// What the last frame's acknowledgement said; `None` before the first.
    display_silent: Option<bool>,
    sensing: Sensing,
}

pub struct Session {
    baud: u32,
    phase: Phase,
    reader: ReplyReader,
    /// Numbers the handshakes, so that a late welcome to an earlier one is ignored.
    greeting: u8,
    target: Option<Target>,
    parts: Vec<Sensed>,
    was_refused: bool,
    time_out_seconds: u8,
    errand: Option<Errand>,
    setbacks: Setbacks,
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
            parts: Vec::new(),
            was_refused: false,
            time_out_seconds: TIME_OUT_SECONDS,
            errand: None,
            setbacks: Setbacks::default(),
            counters: Counters::default(),
        }
    }

    /// Replaces whatever was waiting. With `None` the display keeps what it has.
    pub fn set_target(&mut self, target: Option<Target>) {
        self.was_refused &= self.target == target;
        self.target = target;
    }

    /// The buttons and sensors beside the target's display.
    pub fn set_parts(&mut self, parts: Vec<Sensed>) {
        self.parts = parts;
    }

    /// One for each of them, as docs/protocol.md has it, while the bridge reads them.
    pub fn readings(&self) -> Option<&[i32]> {
        let Phase::Greeted(link) = &self.phase else { return None };
        link.sensing.readings.as_deref().filter(|_| link.sensing.is_of(&self.parts))
    }

    pub fn state(&self, now_ms: f64) -> State {
        match (self.state_of_this_greeting(now_ms), &self.setbacks.trouble) {
            (state @ State::Stuck(_), _) | (state, None) => state,
            (_, Some(trouble)) => State::Stuck(trouble.clone()),
        }
    }

    fn state_of_this_greeting(&self, now_ms: f64) -> State {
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
                    Some(Ok(())) => link
                        .display_silent
                        .map_or(State::Starting, |display_silent| State::Live { display_silent }),
                    None => State::Paused,
                }
            }
        }
    }

    /// What the bridge says of itself, once it has answered.
    pub fn bridge(&self) -> Option<Capabilities> {
        if let Phase::Greeted(link) = &self.phase { Some(link.capabilities) } else { None }
    }

    /// Changes whenever the bridge may have started again.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn greeting(&self) -> u8 {
        self.greeting
    }

    /// Whether the bridge has acknowledged the target.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn has_shown_target(&self) -> bool {
        matches!(&self.phase, Phase::Greeted(link) if link.window.is_empty() && link.sent == self.target)
    }

    /// The picture is to outlast this session, also on a board that has a playlist of its own.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn keep_last_frame(&mut self) {
        self.time_out_seconds = 0;
        if let Phase::Greeted(link) = &mut self.phase {
            link.set_time_out(0);
        }
    }

    /// No frames are sent until it is over.
    pub fn run_errand(&mut self, errand: Errand) {
        self.errand = Some(errand);
    }

    /// An errand that is over is reported once.
    pub fn take_progress(&mut self) -> Option<Progress> {
        let progress = self.errand.as_ref()?.progress();
        self.errand.take_if(|errand| !errand.is_under_way());
        Some(progress)
    }

    /// For a port that was lost and may be opened again.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn start_over(&mut self) {
        self.reader = ReplyReader::default();
        self.lose_bridge(LinkError::KeepsRestarting);
    }

    /// `cause` is what to report if this goes on.
    fn lose_bridge(&mut self, cause: LinkError) {
        if let Phase::Greeted(link) = &self.phase {
            self.setbacks.note(cause, link.heard_ms);
        }
        self.greet_again(false);
    }

    fn greet_again(&mut self, is_refused: bool) {
        match self.errand.as_mut().filter(|errand| errand.is_under_way()) {
            Some(errand) => errand.interrupt(is_refused),
            None => self.was_refused |= is_refused,
        }
        self.phase = GREETING;
        self.greeting = self.greeting.wrapping_add(1);
    }

    fn go_on_with_errand(&mut self) {
        let (Some(errand), Phase::Greeted(link)) = (&mut self.errand, &mut self.phase) else {
            return;
        };
        if errand.is_under_way() {
            link.sent = None;
            errand.refill(&mut link.window);
            // The next welcome tells what is stored now.
            if !errand.is_under_way() && errand.changes_the_store() {
                self.greet_again(false);
            }
        }
    }

    fn handle(&mut self, reply: Reply, now_ms: f64) {
        match (&mut self.phase, reply) {
            (Phase::Greeting { other_version, .. }, Reply::OtherVersion(version)) => {
                *other_version = Some(version)
            }
            (Phase::Greeting { .. }, Reply::Welcome { sequence, capabilities })
                if sequence == self.greeting =>
            {
                let baud = if capabilities.is_on_usb { USB_BAUD } else { self.baud };
                let window = Window::new(baud, sequence);
                let mut link = Greeted {
                    capabilities,
                    window,
                    sent: None,
                    heard_ms: now_ms,
                    refresh_due_ms: now_ms,
                    time_out_seconds: 0,
                    display_silent: None,
                    sensing: Sensing::default(),
                };
                link.set_time_out(self.time_out_seconds);
                self.phase = Phase::Greeted(Box::new(link));
            }
            (Phase::Greeted(_), Reply::Ack { status: Status::NotGreeted, .. }) => {
                self.lose_bridge(LinkError::KeepsRestarting)
            }
            (Phase::Greeted(_), Reply::Ack { status: Status::Refused, .. }) => {
                self.greet_again(true)
            }
            (Phase::Greeted(link), Reply::Ack { sequence, status, display_silent, readings }) => {
                if let Some(frames) = link.window.acknowledge(sequence, now_ms) {
                    link.heard_ms = now_ms;
                    self.setbacks.note_progress(now_ms);
                    // The first bridge clears its note on CONFIGURE, so only a frame's note counts.
                    if frames > 0 {
                        link.note_display(display_silent, now_ms);
                    }
                    self.counters.frames += frames;
                    link.sensing.hear(&readings, &link.window);
                }
                if status == Status::Resend && link.window.complain() {
                    self.counters.retries += 1;
                }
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
                // One that has shown a frame is probably in its bootloader.
                let cause = match link.display_silent {
                    Some(_) => LinkError::KeepsRestarting,
                    None => LinkError::Unacknowledged,
                };
                self.lose_bridge(cause);
            }
        }
        self.go_on_with_errand();
        let is_held = self.was_refused || self.errand.as_ref().is_some_and(Errand::is_under_way);
        let bytes = match &mut self.phase {
            Phase::Greeting { next_hello_ms, .. } if now_ms < *next_hello_ms => Vec::new(),
            Phase::Greeting { since_ms, next_hello_ms, .. } => {
                since_ms.get_or_insert(now_ms);
                *next_hello_ms = now_ms + HELLO_EVERY_MS;
                [vec![0], Request::Hello.encode(self.greeting)].concat()
            }
            Phase::Greeted(link) => {
                link.poll(self.target.as_ref().filter(|_| !is_held), &self.parts, now_ms)
            }
        };
        self.counters.bytes += bytes.len();
        bytes
    }
}

impl Greeted {
    fn set_time_out(&mut self, seconds: u8) {
        let bridge = self.capabilities;
        if seconds != self.time_out_seconds
            && bridge.takes_time_out()
            && bridge.saved_crc().is_some()
        {
            self.time_out_seconds = seconds;
            // A bridge that plays is often busy, and then takes in little.
            self.window.push(Step {
                request: Request::TimeOut { seconds },
                busy_ms: 0.0,
                backlog: Some(0),
            });
        }
    }

    fn note_display(&mut self, is_silent: bool, now_ms: f64) {
        // A display that was absent has missed its settings.
        if self.display_silent == Some(true) && !is_silent {
            self.refresh_due_ms = now_ms;
        }
        self.display_silent = Some(is_silent);
    }

    fn poll(&mut self, target: Option<&Target>, parts: &[Sensed], now_ms: f64) -> Vec<u8> {
        let mut bytes = self.window.take_sendable(now_ms);
        let is_idle = self.window.is_empty() && now_ms - self.heard_ms > KEEP_ALIVE_EVERY_MS;
        let is_due = |target: &&Target| {
            let needs_refresh = now_ms >= self.refresh_due_ms && !target.is_scanned();
            let is_wanted = needs_refresh || self.sent.as_ref() != Some(target);
            is_wanted && target.check(self.capabilities).is_ok()
        };
        match target.filter(is_due) {
            Some(target) if self.window.wants_a_frame() => self.send(target, now_ms),
            None if is_idle => self.window.push(Step::instant(Request::KeepAlive)),
            _ => {}
        }
        match target.zip(self.sent.as_ref()) {
            Some((target, sent)) if target.follows(sent, self.capabilities) => {
                self.sensing.ask(parts, self.capabilities, &mut self.window, now_ms)
            }
            _ => self.sensing = Sensing::default(),
        }
        bytes.extend(self.window.take_sendable(now_ms));
        bytes
    }

    fn send(&mut self, target: &Target, now_ms: f64) {
        let sent = self.sent.take().filter(|sent| target.follows(sent, self.capabilities));
        if sent.is_none() {
            self.display_silent = None;
            // Setting up the display makes the bridge forget its parts.
            self.sensing = Sensing::default();
        }
        let is_refresh_due = now_ms >= self.refresh_due_ms;
        if is_refresh_due {
            self.refresh_due_ms = now_ms + f64::from(REFRESH_EVERY_MS);
        }
        for step in target.steps_from(sent.as_ref(), is_refresh_due, self.capabilities) {
            self.window.push(step);
        }
        self.sent = Some(target.clone());
    }
}

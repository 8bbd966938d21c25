//! `ledwire push`: the live link, for scripts.

mod error;
mod job;
mod link;
mod network;
mod port;
mod save;
mod values;

use std::net::UdpSocket;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::Result;
use super::source::{SourceArguments, warn_of_settings};
use crate::document::Document;
use crate::link::{BAUD_RATES, LinkError, Machine, Session, State, WLED_BAUD_RATES, Wled};
use error::PushError;
use job::{Job, SendValues, Show};
use link::Link;
use port::Port;
use values::Values;

pub const HELP: &str = "\
Each line of standard input sets a field, as in temp=23.5; with one field, its name may be left out.
When the input ends, the playlist is played through once more, and the display keeps its last frame.

Examples:
  ledwire push sign.ledwire.json --port /dev/ttyACM0 --stay
  sensors | ledwire push --template '{temp:.1}°' --device p10 --board pico --port /dev/ttyACM0
  ledwire push sign.ledwire.json --port COM3 --save
  echo temp=23.5 | ledwire push sign.ledwire.json --port COM3 --saved
  ledwire push nyan.gif --device ws2812 --port /dev/ttyUSB0 --wled --stay
  ledwire push nyan.gif --device ws2812 --address wled.local --stay";

const TICK: Duration = Duration::from_millis(2);
const REOPEN_EVERY_MS: f64 = 250.0;
/// How long to wait for a bridge that has gone or does not work, once there is no more input.
const LAST_CHANCE_MS: f64 = 10_000.0;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("to_wled").multiple(true))]
pub struct Arguments {
    /// The controller's serial port, such as /dev/ttyACM0 or COM3
    #[arg(long, required_unless_present = "address")]
    port: Option<String>,

    /// In place of a port: a WLED board's name or address on the network
    #[arg(long, group = "to_wled", conflicts_with_all = ["port", "save", "saved", "baud"])]
    address: Option<String>,

    /// The serial rate: 115200 or 250000, which a Pico ignores; or the one that WLED is set to
    #[arg(long, default_value_t = BAUD_RATES[0])]
    baud: u32,

    /// Go on when the input ends, until interrupted
    #[arg(long)]
    stay: bool,

    /// Save the playlist on the board, set its clocks, and leave it playing
    #[arg(long, conflicts_with = "wled")]
    save: bool,

    /// Send only values, to the playlist that is saved on the board
    #[arg(long)]
    saved: bool,

    /// The board runs stock WLED, in place of the bridge
    #[arg(long, group = "to_wled", conflicts_with = "saved")]
    wled: bool,

    /// WLED has a ledmap.json, and so puts the LEDs in order itself
    #[arg(long, requires = "to_wled")]
    ledmap: bool,

    #[command(flatten)]
    source: SourceArguments,
}

/// What carries a link's bytes.
enum Line {
    Serial(Port),
    Network(UdpSocket),
}

impl Arguments {
    fn place(&self) -> &str {
        self.address.as_deref().or(self.port.as_deref()).unwrap_or_default()
    }

    fn open(&self) -> std::result::Result<Line, PushError> {
        match &self.address {
            Some(address) => network::open_socket(address).map(Line::Network),
            None => Port::open(self.place(), self.baud).map(Line::Serial),
        }
    }
}

impl Line {
    fn exchange(&mut self, machine: &mut dyn Machine, now_ms: f64) -> std::io::Result<()> {
        match self {
            Self::Serial(port) => port.exchange(machine, now_ms),
            Self::Network(socket) => match machine.poll(now_ms) {
                packet if packet.is_empty() => Ok(()),
                packet => socket.send(&packet).map(drop),
            },
        }
    }
}

enum Event {
    Line(String),
    InputEnded,
    Interrupted,
}

struct Pusher<'a, L> {
    arguments: &'a Arguments,
    started: Instant,
    values: Values,
    job: Box<dyn Job<L>>,
    link: L,
    port: Option<Line>,
    reopen_ms: f64,
    input_ended_ms: Option<f64>,
    /// When the bridge was last there and in no trouble; `None` before it first answers.
    seen_ms: Option<f64>,
    /// What was last said of the link, so that it is said once.
    complaint: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { baud, wled, save, saved, ledmap, .. } = *arguments;
    let rates: &'static [u32] = if wled { &WLED_BAUD_RATES } else { &BAUD_RATES };
    if !rates.contains(&baud) {
        return Err(PushError::Baud { baud, rates }.into());
    }
    let mut document = arguments.source.document()?;
    if wled || arguments.address.is_some() {
        if !document.setup.extent().is_rgb() {
            return Err(PushError::NotForWled.into());
        }
        document.setup = document.setup.undimmed();
        let show = Box::new(Show::new(&document)?);
        return match &arguments.address {
            Some(address) => push(arguments, &document, network::find_wled(address, ledmap)?, show),
            None => push(arguments, &document, Wled::new(baud).with_ledmap(ledmap), show),
        };
    }
    if !document.setup.can_be_driven() {
        return Err(PushError::NoPins.into());
    }
    document.setup.checked_pins()?;
    warn_of_settings(&document);
    if save {
        save::save(&document, arguments.place(), baud)?;
    }
    let job: Box<dyn Job<Session>> = match save || saved {
        true => Box::new(SendValues::default()),
        false => Box::new(Show::new(&document)?),
    };
    push(arguments, &document, Session::new(baud), job)
}

fn push<L: Link>(
    arguments: &Arguments,
    document: &Document,
    link: L,
    job: Box<dyn Job<L>>,
) -> Result<()> {
    let mut values = Values::new(document, arguments.save);
    // A clock runs once it is set.
    arguments.source.values.iter().for_each(|pair| values.take(pair));
    let port = arguments.open()?;
    let mut pusher = Pusher {
        arguments,
        started: Instant::now(),
        values,
        job,
        link,
        port: Some(port),
        reopen_ms: 0.0,
        input_ended_ms: None,
        seen_ms: None,
        complaint: None,
    };
    let events = listen(arguments.saved || !arguments.save)?;
    while pusher.take_events(&events) && !pusher.step()? {}
    Ok(())
}

fn listen(has_input: bool) -> Result<Receiver<Event>> {
    // A source that is faster than the link is made to wait.
    let (sender, events) = mpsc::sync_channel(256);
    let interrupts = sender.clone();
    ctrlc::set_handler(move || _ = interrupts.send(Event::Interrupted))?;
    std::thread::spawn(move || {
        for line in has_input.then(|| values::lines(std::io::stdin().lock())).into_iter().flatten()
        {
            sender.send(Event::Line(line)).ok();
        }
        sender.send(Event::InputEnded).ok();
    });
    Ok(events)
}

impl<L: Link> Pusher<'_, L> {
    fn now_ms(&self) -> f64 {
        self.started.elapsed().as_secs_f64() * 1000.0
    }

    /// Returns false on an interrupt.
    fn take_events(&mut self, events: &Receiver<Event>) -> bool {
        let first = events.recv_timeout(TICK).ok();
        for event in first.into_iter().chain(events.try_iter().take(256)) {
            match event {
                Event::Line(line) => self.values.take(&line),
                Event::InputEnded if self.arguments.stay => {}
                Event::InputEnded => self.input_ended_ms = Some(self.now_ms()),
                Event::Interrupted => return false,
            }
        }
        true
    }

    /// Returns whether all is done.
    fn step(&mut self) -> Result<bool> {
        let now_ms = self.now_ms();
        let is_ending = self.input_ended_ms.is_some();
        if self.job.go_on(&mut self.link, &mut self.values, now_ms, is_ending)? {
            return Ok(true);
        }
        self.exchange(now_ms);
        self.review(now_ms).map(|()| false)
    }

    fn exchange(&mut self, now_ms: f64) {
        if self.port.is_none() && now_ms >= self.reopen_ms {
            self.reopen_ms = now_ms + REOPEN_EVERY_MS;
            self.port = self.arguments.open().ok();
        }
        let Some(port) = &mut self.port else { return };
        if port.exchange(&mut self.link, now_ms).is_err() {
            self.port = None;
            self.link.start_over();
        }
    }

    /// Fails on what waiting cannot mend, and reports the rest.
    fn review(&mut self, now_ms: f64) -> Result<()> {
        let name = self.arguments.place();
        let state = self.link.state(now_ms);
        let trouble = match &state {
            State::Stuck(error @ (LinkError::KeepsRestarting | LinkError::Unacknowledged)) => {
                Some(PushError::Link(error.clone()))
            }
            _ => None,
        };
        if self.link.has_answered() && trouble.is_none() {
            self.seen_ms = Some(now_ms);
        }
        let complaint = match state {
            _ if let Some(trouble) = &trouble => Some(trouble.to_string()),
            _ if self.port.is_none() => Some(format!("{name} has gone; waiting for it")),
            State::Stuck(LinkError::NoAnswer | LinkError::NoWled) if self.seen_ms.is_some() => {
                // A port can outlive its device, and opening it afresh also resets an Uno.
                self.port = None;
                self.link.start_over();
                Some(format!("{} on {name} does not answer; waiting for it", L::NAME))
            }
            State::Stuck(error) => return Err(PushError::Link(error).into()),
            State::Live { display_silent: true } => {
                Some("the display does not acknowledge; check its power, wires and address".into())
            }
            State::Searching | State::Starting => self.complaint.clone(),
            State::Live { .. } | State::Paused => None,
        };
        match &complaint {
            _ if complaint == self.complaint => {}
            Some(complaint) => eprintln!("warning: {complaint}"),
            None => eprintln!("{name} is working again"),
        }
        self.complaint = complaint;
        let hoped_since_ms = self.input_ended_ms.map(|ms| ms.max(self.seen_ms.unwrap_or(0.0)));
        match hoped_since_ms {
            Some(ms) if now_ms - ms > LAST_CHANCE_MS => {
                let gone = || PushError::Gone { firmware: L::NAME, port: name.to_owned() };
                Err(trouble.unwrap_or_else(gone).into())
            }
            _ => Ok(()),
        }
    }
}

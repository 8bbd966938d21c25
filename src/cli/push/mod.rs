//! `ledwire push`: the live link, for scripts.

mod error;
mod job;
mod link;
mod port;
mod save;
mod values;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::Result;
use super::source::{SourceArguments, warn_of_settings};
use crate::document::Document;
use crate::link::{BAUD_RATES, LinkError, Session, State, WLED_BAUD_RATES, Wled};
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
  ledwire push nyan.gif --device ws2812 --port /dev/ttyUSB0 --wled --stay";

const TICK: Duration = Duration::from_millis(2);
const REOPEN_EVERY_MS: f64 = 250.0;
/// How long to wait for a bridge that has gone or does not work, once there is no more input.
const LAST_CHANCE_MS: f64 = 10_000.0;

#[derive(clap::Args)]
pub struct Arguments {
    /// The controller's serial port, such as /dev/ttyACM0 or COM3
    #[arg(long)]
    port: String,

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
    #[arg(long, conflicts_with = "saved")]
    wled: bool,

    /// WLED has a ledmap.json, and so puts the LEDs in order itself
    #[arg(long, requires = "wled")]
    ledmap: bool,

    #[command(flatten)]
    source: SourceArguments,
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
    port: Option<Port>,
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
    if wled {
        if !document.setup.extent().is_rgb() {
            return Err(PushError::NotForWled.into());
        }
        document.setup = document.setup.undimmed();
        let link = Wled::new(baud).with_ledmap(ledmap);
        return push(arguments, &document, link, Box::new(Show::new(&document)?));
    }
    if !document.setup.has_pins() {
        return Err(PushError::NoPins.into());
    }
    document.setup.checked_pins()?;
    warn_of_settings(&document);
    if save {
        save::save(&document, &arguments.port, baud)?;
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
    let port = Port::open(&arguments.port, arguments.baud)?;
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
        let Arguments { port: name, baud, .. } = self.arguments;
        if self.port.is_none() && now_ms >= self.reopen_ms {
            self.reopen_ms = now_ms + REOPEN_EVERY_MS;
            self.port = Port::open(name, *baud).ok();
        }
        let Some(port) = &mut self.port else { return };
        if port.exchange(&mut self.link, now_ms).is_err() {
            self.port = None;
            self.link.start_over();
        }
    }

    /// Fails on what waiting cannot mend, and reports the rest.
    fn review(&mut self, now_ms: f64) -> Result<()> {
        let name = &self.arguments.port;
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
                let gone = || PushError::Gone { firmware: L::NAME, port: name.clone() };
                Err(trouble.unwrap_or_else(gone).into())
            }
            _ => Ok(()),
        }
    }
}

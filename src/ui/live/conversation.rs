//! Runs the link's state machines on a real port, until the user or the cable ends it.

use futures::StreamExt;
use futures::channel::mpsc::{self, UnboundedReceiver, UnboundedSender};
use leptos::prelude::*;
use web_sys::SerialPort;

use super::streaming::{Meter, Streaming};
use super::{Failure, Figures, Live, Route, Status, firmware};
use crate::link::{
    BAUD_RATES, BOOTLOADER_BAUD_RATES, Direct, Edition, FlashError, Flasher, Machine,
    SavedPlaylist, Sensed, Session, Sight, State, Target, Wled,
};
use crate::parts::Part;
use crate::ui::browser::serial::OpenPort;
use crate::ui::browser::{Alarm, now_ms};

const TICK_MS: u32 = 10;
/// Long enough for the slower bootloader to give up, and a bridge to start.
const FIRST_ANSWER_MS: f64 = 6000.0;

pub enum Event {
    Received(Vec<u8>),
    Lost,
    Tick,
    Want(Wish),
    Install,
    /// With none, it removes what is saved.
    Save(Option<SavedPlaylist>),
    Disconnect,
}

/// Why a machine stopped running.
pub enum Next {
    Stream,
    Install,
    /// Through the bootloader.
    Save(Vec<u8>),
    Stop,
}

pub type Outcome = Result<Next, Failure>;

/// What is to be shown: a sight for WLED, and a target on any other route.
pub struct Wish {
    pub route: Route,
    pub target: Option<Target>,
    pub sight: Option<Sight>,
    pub parts: Vec<Sensed>,
}

/// What the page has asked for.
pub struct Wishes {
    pub now: Wish,
    pub to_save: Option<Option<SavedPlaylist>>,
    pub is_leaving: bool,
}

struct Conversation {
    live: Live,
    port: SerialPort,
    sender: UnboundedSender<Event>,
    events: UnboundedReceiver<Event>,
    wishes: Wishes,
    has_driven_pins: bool,
}

pub async fn hold(live: Live, port: SerialPort, install_first: bool) {
    if live.events.read_value().is_some() {
        return;
    }
    let (sender, events) = mpsc::unbounded();
    live.events.set_value(Some(sender.clone()));
    live.port.set_value(Some(port.clone()));
    let is_first = live.wired.read_untracked().is_none();
    if is_first {
        live.wired.set(Some(live.bench.setup.get_untracked()));
    }
    let parts = live.bench.watch_between_strokes(|editor| {
        let wiring = editor.document().wiring().unwrap_or_default();
        wiring.parts.iter().map(Part::sensed).collect()
    });
    let following = Effect::new(move |was_told: Option<bool>| {
        live.send(Event::Want(live.wish(parts)));
        live.tell_of_rewiring(was_told == Some(true))
    });
    let wishes = Wishes { now: untrack(|| live.wish(parts)), to_save: None, is_leaving: false };
    let mut conversation =
        Conversation { live, port, sender, events, wishes, has_driven_pins: false };
    let mut next = Ok(if install_first { Next::Install } else { Next::Stream });
    let status = loop {
        next = match next {
            Ok(Next::Stream) => conversation.stream().await,
            Ok(Next::Install) => conversation.install().await,
            Ok(Next::Save(bytes)) => conversation.save(&bytes).await,
            Ok(Next::Stop) => break Status::Idle,
            Err(failure) => break Status::Failed(failure),
        };
    };
    following.dispose();
    parts.dispose();
    // A try that came to nothing says nothing of the wiring, unless the page is to go on by itself.
    if is_first && !conversation.has_driven_pins && status != Status::Failed(Failure::Unplugged) {
        live.wired.set(None);
    }
    // The next board may be another.
    if status == Status::Idle {
        live.unfinished.set(None);
    }
    live.events.set_value(None);
    live.bridge.set(None);
    live.status.set(status);
}

impl Conversation {
    async fn stream(&mut self) -> Outcome {
        let live = self.live;
        let route = self.wishes.now.route;
        live.figures.set(Figures::default());
        show(live, Status::Connected(State::Searching));
        let is_rerouted =
            move |wishes: &Wishes| (wishes.now.route != route).then_some(Ok(Next::Stream));
        match route {
            Route::Bridge { baud } => {
                let mut streaming = Streaming::new(live);
                self.run(baud, false, &mut Session::new(baud), |session, wishes| {
                    streaming.update(session, wishes).or_else(|| is_rerouted(wishes))
                })
                .await
            }
            Route::Adapter { baud } => {
                let mut meter = Meter::new(live);
                live.bridge.set(None);
                self.run(baud, false, &mut Direct::new(baud), |direct, wishes| {
                    direct.set_target(wishes.now.target.clone());
                    show(live, Status::Connected(direct.state()));
                    meter.record(direct.counters);
                    wishes.is_leaving.then_some(Ok(Next::Stop)).or_else(|| is_rerouted(wishes))
                })
                .await
            }
            Route::Wled { baud, has_ledmap } => {
                let mut meter = Meter::new(live);
                live.bridge.set(None);
                self.run(
                    baud,
                    false,
                    &mut Wled::new(baud).with_ledmap(has_ledmap),
                    |wled, wishes| {
                        wled.set_sight(wishes.now.sight.clone());
                        show(live, Status::Connected(wled.state(now_ms())));
                        meter.record(wled.counters);
                        wishes.is_leaving.then_some(Ok(Next::Stop)).or_else(|| is_rerouted(wishes))
                    },
                )
                .await
            }
        }
    }

    /// An 8 MHz board has the same chip and the slower bootloader. Only the bridge's silence tells
    /// it, so behind that bootloader a copy of the sketch is kept until the bridge has answered.
    async fn install(&mut self) -> Outcome {
        let installing = |percent| Status::Installing { percent };
        show(self.live, installing(0));
        let edition = Edition::for_document(&self.live.bench.document.read_untracked());
        let image = firmware::image(edition).await.map_err(Failure::Download)?;
        let flasher = |baud| match baud == BOOTLOADER_BAUD_RATES[0] {
            true => Flasher::new(&image),
            false => Flasher::keeping_a_copy(&image),
        };
        let original = self.flash(&flasher, installing).await?.map_err(Failure::Flash)?;
        if original.is_empty() || self.does_bridge_answer().await? {
            return Ok(Next::Stream);
        }
        self.flash(&|_| Flasher::new(&original), installing).await?.map_err(Failure::Flash)?;
        Err(Failure::PutBack)
    }

    async fn does_bridge_answer(&mut self) -> Result<bool, Failure> {
        let mut session = Session::new(BAUD_RATES[0]);
        let end_ms = now_ms() + FIRST_ANSWER_MS;
        let is_over = |session: &mut Session, _: &mut Wishes| {
            (session.bridge().is_some() || now_ms() > end_ms).then_some(Ok(Next::Stream))
        };
        self.run(BAUD_RATES[0], false, &mut session, is_over).await?;
        Ok(session.bridge().is_some())
    }

    async fn save(&mut self, bytes: &[u8]) -> Outcome {
        let flasher = |_| Flasher::of_playlist(bytes);
        self.flash(&flasher, |percent| Status::Saving { percent }).await?.map_err(Failure::Save)?;
        Ok(Next::Stream)
    }

    /// Tries each bootloader's rate. The inner result is the flasher's, with its copy if it kept one.
    async fn flash(
        &mut self,
        flasher_for: &dyn Fn(u32) -> Flasher,
        status: fn(usize) -> Status,
    ) -> Result<Result<Vec<u8>, FlashError>, Failure> {
        let live = self.live;
        for baud in BOOTLOADER_BAUD_RATES {
            let mut flasher = flasher_for(baud);
            let report = |flasher: &mut Flasher, _: &mut Wishes| {
                show(live, status(flasher.percent()));
                flasher.outcome().map(|_| Ok(Next::Stream))
            };
            self.run(baud, true, &mut flasher, report).await?;
            match flasher.outcome().unwrap_or(Err(FlashError::Interrupted)) {
                Err(FlashError::NoBootloader) => {}
                outcome => return Ok(outcome.map(|()| flasher.original)),
            }
        }
        Ok(Err(FlashError::NoBootloader))
    }

    /// Opens the port and feeds `machine` until `update` has a verdict.
    async fn run<M: Machine>(
        &mut self,
        baud: u32,
        reset_controller: bool,
        machine: &mut M,
        mut update: impl FnMut(&mut M, &mut Wishes) -> Option<Outcome>,
    ) -> Outcome {
        let arrivals = self.sender.clone();
        let ticks = self.sender.clone();
        let deliver = move |bytes: Option<Vec<u8>>| {
            _ = arrivals.unbounded_send(bytes.map_or(Event::Lost, Event::Received))
        };
        let port = OpenPort::open(&self.port, baud, deliver).await.map_err(|_| Failure::Busy)?;
        if reset_controller {
            port.reset_controller().await;
        }
        let mut alarm = Alarm::new(true, move || _ = ticks.unbounded_send(Event::Tick));
        let outcome = loop {
            // Whatever has queued up comes first, so that only the newest frame is sent.
            if let Ok(event) = self.events.try_recv() {
                match self.take(event, machine) {
                    Some(outcome) => break outcome,
                    None => continue,
                }
            }
            if let Some(outcome) = update(machine, &mut self.wishes) {
                break outcome;
            }
            self.has_driven_pins |= matches!(
                *self.live.status.read_untracked(),
                Status::Connected(State::Starting | State::Live { .. })
            );
            let bytes = machine.poll(now_ms());
            if !bytes.is_empty() && port.write(&bytes).await.is_err() {
                break Err(Failure::Unplugged);
            }
            alarm.set(TICK_MS);
            let event = self.events.next().await.unwrap_or(Event::Disconnect);
            if let Some(outcome) = self.take(event, machine) {
                break outcome;
            }
        };
        port.close().await;
        outcome
    }

    fn take(&mut self, event: Event, machine: &mut dyn Machine) -> Option<Outcome> {
        match event {
            Event::Received(bytes) => machine.receive(&bytes, now_ms()),
            Event::Tick => {}
            Event::Want(wish) => self.wishes.now = wish,
            Event::Lost => return Some(Err(Failure::Unplugged)),
            Event::Install => return Some(Ok(Next::Install)),
            Event::Save(playlist) => self.wishes.to_save = Some(playlist),
            Event::Disconnect => self.wishes.is_leaving = true,
        }
        None
    }
}

pub fn show(live: Live, status: Status) {
    if *live.status.read_untracked() != status {
        live.status.set(status);
    }
}

//! Runs the link's state machines on a real port, until the user or the cable ends it.

use futures::StreamExt;
use futures::channel::mpsc::{self, UnboundedReceiver, UnboundedSender};
use leptos::prelude::*;
use web_sys::SerialPort;

use super::{Failure, Figures, Live, Route, Status, firmware};
use crate::link::{
    BOOTLOADER_BAUD_RATES, Counters, Direct, FlashError, Flasher, Machine, Session, State, Target,
};
use crate::ui::browser::serial::OpenPort;
use crate::ui::browser::{Alarm, now_ms};

const TICK_MS: u32 = 10;

pub enum Event {
    Received(Vec<u8>),
    Lost,
    Tick,
    Want(Route, Option<Target>),
    Install,
    Disconnect,
}

/// Why a machine stopped running.
enum Next {
    Stream,
    Install,
    Stop,
}

struct Conversation {
    live: Live,
    port: SerialPort,
    sender: UnboundedSender<Event>,
    events: UnboundedReceiver<Event>,
    route: Route,
    target: Option<Target>,
}

pub async fn hold(live: Live, port: SerialPort, install_first: bool) {
    if live.events.read_value().is_some() {
        return;
    }
    let (sender, events) = mpsc::unbounded();
    live.events.set_value(Some(sender.clone()));
    live.port.set_value(Some(port.clone()));
    let route = untrack(|| live.route());
    let target = untrack(|| live.target());
    let following = Effect::new(move |_| live.send(Event::Want(live.route(), live.target())));
    let mut conversation = Conversation { live, port, sender, events, route, target };
    let mut next = Ok(if install_first { Next::Install } else { Next::Stream });
    let status = loop {
        next = match next {
            Ok(Next::Stream) => conversation.stream().await,
            Ok(Next::Install) => conversation.install().await,
            Ok(Next::Stop) => break Status::Idle,
            Err(failure) => break Status::Failed(failure),
        };
    };
    following.dispose();
    live.events.set_value(None);
    live.status.set(status);
}

impl Conversation {
    async fn stream(&mut self) -> Result<Next, Failure> {
        let Self { live, route, .. } = *self;
        let mut meter = Meter { live, since_ms: now_ms(), frames: 0 };
        live.figures.set(Figures::default());
        show(live, Status::Connected(State::Searching));
        let is_rerouted = move |now: Route| (now != route).then_some(Ok(Next::Stream));
        match route {
            Route::Bridge { baud } => {
                let mut session = Session::new(baud);
                self.run(baud, false, &mut session, |session, route, target| {
                    session.set_target(target.clone());
                    show(live, Status::Connected(session.state(now_ms())));
                    meter.record(session.counters, session.has_old_bridge());
                    is_rerouted(route)
                })
                .await
            }
            Route::Adapter { baud } => {
                let mut direct = Direct::new(baud);
                self.run(baud, false, &mut direct, |direct, route, target| {
                    direct.set_target(target.clone());
                    show(live, Status::Connected(direct.state()));
                    meter.record(direct.counters, false);
                    is_rerouted(route)
                })
                .await
            }
        }
    }

    async fn install(&mut self) -> Result<Next, Failure> {
        const NO_BOOTLOADER: Failure = Failure::Flash(FlashError::NoBootloader);
        let live = self.live;
        show(live, Status::Installing { percent: 0 });
        let image = firmware::image().await.map_err(Failure::Download)?;
        for baud in BOOTLOADER_BAUD_RATES {
            let report = |flasher: &mut Flasher, _: Route, _: &Option<Target>| {
                show(live, Status::Installing { percent: flasher.percent() });
                Some(flasher.outcome()?.map(|()| Next::Stream).map_err(Failure::Flash))
            };
            match self.run(baud, true, &mut Flasher::new(&image), report).await {
                Err(NO_BOOTLOADER) => {}
                outcome => return outcome,
            }
        }
        Err(NO_BOOTLOADER)
    }

    /// Opens the port and feeds `machine` until `update` has a verdict.
    async fn run<M: Machine>(
        &mut self,
        baud: u32,
        reset_controller: bool,
        machine: &mut M,
        mut update: impl FnMut(&mut M, Route, &Option<Target>) -> Option<Result<Next, Failure>>,
    ) -> Result<Next, Failure> {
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
            if let Some(outcome) = update(machine, self.route, &self.target) {
                break outcome;
            }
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

    fn take(&mut self, event: Event, machine: &mut dyn Machine) -> Option<Result<Next, Failure>> {
        match event {
            Event::Received(bytes) => machine.receive(&bytes, now_ms()),
            Event::Tick => {}
            Event::Want(route, target) => {
                self.route = route;
                self.target = target;
            }
            Event::Lost => return Some(Err(Failure::Unplugged)),
            Event::Install => return Some(Ok(Next::Install)),
            Event::Disconnect => return Some(Ok(Next::Stop)),
        }
        None
    }
}

fn show(live: Live, status: Status) {
    if *live.status.read_untracked() != status {
        live.status.set(status);
    }
}

/// Turns counters into figures, twice a second.
struct Meter {
    live: Live,
    since_ms: f64,
    frames: u32,
}

impl Meter {
    fn record(&mut self, Counters { frames, bytes, retries }: Counters, has_old_bridge: bool) {
        let elapsed_ms = now_ms() - self.since_ms;
        if elapsed_ms >= 500.0 {
            let frames_per_second =
                (f64::from(frames - self.frames) * 1000.0 / elapsed_ms).round() as u32;
            self.live.figures.set(Figures { frames_per_second, bytes, retries, has_old_bridge });
            self.since_ms = now_ms();
            self.frames = frames;
        }
    }
}

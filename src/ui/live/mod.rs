//! The link to real LEDs.

mod conversation;
mod firmware;
mod install;
mod pins;
mod report;
mod rewiring;
mod saving;
mod socket;
mod streaming;
mod tab;

use futures::channel::mpsc::UnboundedSender;
use futures::future::LocalBoxFuture;
use gloo::events::EventListener;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DomException, SerialPort};

pub use pins::ChooseController;
pub use rewiring::ConfirmRewiring;
pub use tab::{ConnectButton, LiveTab};

use super::browser::TransferError;
use super::browser::serial::{is_same_model, serial};
use super::on_demand::fetch;
use super::workbench::Workbench;
use crate::device::Setup;
use crate::document::Document;
use crate::link::{BAUD_RATES, Capabilities, FlashError, Sensed, Sight, State, WLED_BAUD_RATES};
use crate::wire::Bus;
use conversation::{Event, Wish};
use saving::Write;

#[derive(Debug, Clone, PartialEq)]
pub enum Status {
    Idle,
    Connected(State),
    Installing { percent: usize },
    Saving { percent: usize },
    Failed(Failure),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Failure {
    Unsupported,
    Cancelled,
    Blocked,
    Busy,
    Unplugged,
    /// A part of the page is missing.
    Unavailable,
    Download(TransferError),
    Flash(FlashError),
    /// The bridge was written and did not answer, so the sketch from before was put back.
    PutBack,
    Save(FlashError),
}

/// How the page reaches the display.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Route {
    Bridge { baud: u32 },
    Adapter { baud: u32 },
    Wled { baud: u32, has_ledmap: bool },
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Figures {
    pub frames_per_second: u32,
    pub bytes: usize,
    pub retries: u32,
}

#[derive(Clone, Copy)]
pub struct Live {
    bench: Workbench,
    pub status: RwSignal<Status>,
    /// Shown in place of the drawing while the wiring finder asks about it.
    pub test_pattern: RwSignal<Option<Document>>,
    figures: RwSignal<Figures>,
    /// What the bridge says of itself, while one answers.
    bridge: RwSignal<Option<Capabilities>>,
    baud_index: RwSignal<usize>,
    wled_baud_index: RwSignal<usize>,
    wled_has_ledmap: RwSignal<bool>,
    /// For a display that can do without one.
    wants_no_bridge: RwSignal<bool>,
    /// What the user has wired up: as at the first Connect, or as confirmed since.
    wired: RwSignal<Option<Setup>>,
    /// A change to the board's playlist that it has not been seen to have.
    unfinished: RwSignal<Option<Write>>,
    /// The port last chosen, and the way to reach its conversation while there is one.
    port: StoredValue<Option<SerialPort>, LocalStorage>,
    events: StoredValue<Option<UnboundedSender<Event>>>,
}

impl Live {
    pub fn provide() {
        let bench = Workbench::get();
        let live = Self {
            bench,
            status: RwSignal::new(Status::Idle),
            test_pattern: RwSignal::new(None),
            figures: RwSignal::default(),
            bridge: RwSignal::new(None),
            baud_index: RwSignal::new(0),
            wled_baud_index: RwSignal::new(0),
            wled_has_ledmap: RwSignal::new(false),
            wants_no_bridge: RwSignal::new(false),
            wired: RwSignal::new(None),
            unfinished: RwSignal::new(None),
            port: StoredValue::new_local(None),
            events: StoredValue::new(None),
        };
        StoredValue::new_local(live.reconnect_when_replugged());
        provide_context(live);
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn is_connected(self) -> bool {
        matches!(*self.status.read(), Status::Connected(_)) || self.writing_percent().is_some()
    }

    /// How far it is, while the controller's flash is being written.
    fn writing_percent(self) -> Option<usize> {
        match *self.status.read() {
            Status::Installing { percent } | Status::Saving { percent } => Some(percent),
            _ => None,
        }
    }

    /// Whether a controller can drive the display.
    pub fn is_offered(self) -> bool {
        self.bench.setup.read().can_be_driven()
    }

    fn route(self) -> Route {
        let setup = self.bench.setup.read();
        match setup.display.bus() {
            Bus::Uart(bus) if self.wants_no_bridge.get() => Route::Adapter { baud: bus.baud },
            _ if self.wants_no_bridge.get() && setup.extent().is_rgb() => Route::Wled {
                baud: WLED_BAUD_RATES[self.wled_baud_index.get()],
                has_ledmap: self.wled_has_ledmap.get(),
            },
            _ => Route::Bridge { baud: BAUD_RATES[self.baud_index.get()] },
        }
    }

    pub fn uses_wled(self) -> bool {
        matches!(self.route(), Route::Wled { .. })
    }

    fn wish(self, parts: Memo<Vec<Sensed>>) -> Wish {
        match self.route() {
            route @ Route::Wled { .. } => {
                Wish { route, target: None, sight: Some(self.sight()), parts: Vec::new() }
            }
            route => {
                // A guess at the display's wiring may take any pin.
                let parts = self.test_pattern.read().is_none().then(|| parts.get());
                Wish { route, target: self.target(), sight: None, parts: parts.unwrap_or_default() }
            }
        }
    }

    fn sight(self) -> Sight {
        let (setup, frame) = match &*self.test_pattern.read() {
            Some(pattern) => pattern.cover(),
            None => (self.bench.setup.get(), self.bench.frame.get()),
        };
        let setup = setup.undimmed();
        Sight::new(&setup, &setup.encode(frame))
    }

    fn send(self, event: Event) {
        if let Some(events) = &*self.events.read_value() {
            events.unbounded_send(event).ok();
        }
    }

    /// Must be called from a click, or the browser shows no chooser.
    fn connect(self, install_first: bool) {
        let Some(serial) = serial() else {
            return self.status.set(Status::Failed(Failure::Unsupported));
        };
        let request = serial.request_port();
        spawn_local(async move {
            match JsFuture::from(request).await {
                Ok(port) => self.hold(port, install_first).await,
                Err(error) => {
                    let cancelled = error
                        .dyn_ref::<DomException>()
                        .is_some_and(|error| error.name() == "NotFoundError");
                    self.status.set(Status::Failed(if cancelled {
                        Failure::Cancelled
                    } else {
                        Failure::Blocked
                    }));
                }
            }
        });
    }

    async fn hold(self, port: SerialPort, install_first: bool) {
        type Hold = fn(Live, SerialPort, bool) -> LocalBoxFuture<'static, ()>;
        match fetch!(tabs, Hold, |live, port, install| Box::pin(conversation::hold(
            live, port, install
        )))
        .await
        {
            Ok(hold) => hold(self, port, install_first).await,
            Err(_) => self.status.set(Status::Failed(Failure::Unavailable)),
        }
    }

    fn install(self) {
        if self.is_connected() { self.send(Event::Install) } else { self.connect(true) }
    }

    fn reconnect_when_replugged(self) -> Option<EventListener> {
        Some(EventListener::new(serial()?.as_ref(), "connect", move |event| {
            let is_ours = |port: &SerialPort| {
                self.port.get_value().is_some_and(|ours| is_same_model(port, &ours))
            };
            let port = event.target().map(JsCast::unchecked_into).filter(is_ours);
            if let Some(port) =
                port.filter(|_| self.status.get_untracked() == Status::Failed(Failure::Unplugged))
            {
                spawn_local(self.hold(port, false));
            }
        }))
    }
}

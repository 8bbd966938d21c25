//! The Live tab, and the header's Connect button.

use leptos::prelude::*;

use super::conversation::Event;
use super::install::InstallButtons;
use super::pins::{ChooseController, Pins};
use super::saving::{Saving, UnfinishedWrite};
use super::{ConfirmRewiring, Figures, Live, Route, Status};
use crate::controller::{self, Controller, Install};
use crate::editor::Change;
use crate::link::{LinkError, State, WLED_BAUD_RATES};
use crate::ui::browser::serial::usb_id;
use crate::ui::parts::PartList;
use crate::ui::widgets::{Button, Check, Choose, Segmented, icon};
use crate::ui::workbench::{Tab, Workbench};
use crate::wire::Bus;

#[component]
pub fn ConnectButton() -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let toggle = move || {
        if live.is_connected() {
            live.send(Event::Disconnect);
        } else {
            bench.show_tab(Tab::Live);
            live.connect(false);
        }
    };
    let is_shown = Memo::new(move |_| live.is_offered() || live.is_connected());
    let button = move || {
        view! {
            <Button
                icon=icon::PLUG
                label=Signal::derive(move || if live.is_connected() { "Disconnect" } else { "Connect" })
                show_label=true
                class="primary"
                disabled=Signal::derive(move || live.writing_percent().is_some())
                on_press=toggle
            />
        }
    };
    move || is_shown.get().then(button)
}

#[component]
pub fn LiveTab() -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let uses_bridge = Memo::new(move |_| matches!(live.route(), Route::Bridge { .. }));
    let uses_wled = Memo::new(move |_| live.uses_wled());
    let offers_install = RwSignal::new(false);
    let percent = move || live.writing_percent();
    let controller = Memo::new(move |_| bench.setup.read().controller);
    let has_old_bridge = move || live.bridge.get().is_some_and(|bridge| bridge.is_old());
    view! {
        <div class="scrolling">
            <section class="stack">
                <div role="status">
                    <h2 class="device-name">
                        <span class=move || live.status.read().lamp() />
                        {move || live.status.read().headline()}
                    </h2>
                    <p class="advice">{move || live.status.read().advice()}</p>
                </div>
                <progress aria-label="Writing" max="100" hidden=move || percent().is_none() value=percent />
                <UnfinishedWrite />
                <OtherController />
                <ConfirmRewiring />
                {move || matches!(live.status.get(), Status::Connected(_)).then(|| figures(live.figures.get()))}
                <p class="help" hidden=move || !has_old_bridge()>
                    "This controller has an older bridge. Install this page's, which names its board and recovers from a loss of supply after you disconnect."
                </p>
                <Routes />
                <div class="stack" hidden=move || !uses_bridge.get()>
                    <ChooseController />
                    <p class="help">{move || controller.get().evidence.describe()}</p>
                    <div class="button-row"><InstallButtons asking=offers_install /></div>
                </div>
                <WledSettings />
                <div class="setting" hidden=move || !uses_bridge.get() || controller.get().install == Install::Uf2>
                    <span>"USB baud rate"</span>
                    <Segmented
                        label="USB baud rate"
                        options=vec!["115200", "250000"]
                        chosen=live.baud_index
                        on_choose=move |index| live.baud_index.set(index)
                    />
                </div>
            </section>
            {move || uses_bridge.get().then(|| view! { <Saving offers_install /> })}
            {move || (!uses_wled.get()).then(|| view! { <Pins uses_bridge /> })}
            {move || uses_bridge.get().then(PartList)}
        </div>
    }
}

/// For the displays that can do without a bridge.
#[component]
fn Routes() -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let other = Memo::new(move |_| match bench.setup.read().display.bus() {
        Bus::Uart(_) => Some("USB-serial adapter"),
        _ => bench.setup.read().extent().is_rgb().then_some("WLED"),
    });
    let choice = move |other| {
        view! {
            <div class="setting">
                <span>"Connect through"</span>
                <Segmented
                    label="Connect through"
                    options=vec!["Bridge", other]
                    chosen=Signal::derive(move || usize::from(live.wants_no_bridge.get()))
                    on_choose=move |index: usize| live.wants_no_bridge.set(index == 1)
                />
            </div>
        }
    };
    move || other.get().map(choice)
}

#[component]
fn WledSettings() -> impl IntoView {
    let live = Live::get();
    view! {
        <div class="stack" hidden=move || !live.uses_wled()>
            <p class="help">
                "A board that runs WLED needs no flashing. It keeps its own pins, colour order, brightness and current limit, and goes back to its effects when you disconnect."
            </p>
            <Choose
                label="WLED's baud rate"
                options=WLED_BAUD_RATES.map(|rate| rate.to_string()).to_vec()
                chosen=live.wled_baud_index
                on_choose=move |index| live.wled_baud_index.set(index)
            />
            <Check
                label="WLED has a ledmap"
                checked=live.wled_has_ledmap
                on_change=move |has_ledmap| live.wled_has_ledmap.set(has_ledmap)
            />
            <p class="help">
                "Tick this if you have uploaded a ledmap.json. WLED does not say so, and the picture would be put in order twice."
            </p>
        </div>
    }
}

fn figures(Figures { frames_per_second, bytes, retries }: Figures) -> impl IntoView {
    let figure = |name: &'static str, value: usize| view! { <div><dt>{name}</dt><dd class="figure">{value}</dd></div> };
    view! {
        <dl class="figures">
            {figure("Frames a second", frames_per_second as usize)}
            {figure("Bytes sent", bytes)}
            {figure("Retries", retries as usize)}
        </dl>
    }
}

/// Offers the board that has answered, or that the port seems to be, in place of the chosen one.
#[component]
fn OtherController() -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let other = Memo::new(move |_| match *live.status.read() {
        Status::Connected(State::Stuck(LinkError::OtherController { found, .. })) => Some(found),
        Status::Connected(State::Stuck(LinkError::NoAnswer)) => {
            let id = usb_id(&live.port.get_value()?)?;
            controller::by_usb_id(id).filter(|&found| found != bench.setup.read().controller)
        }
        _ => None,
    });
    let offer = move |found: &'static Controller| {
        view! {
            <div class="message stack">
                <p>{format!("This is {}, whose pins differ. Check the wiring against the picture once you have changed.", found.a_name)}</p>
                <Button
                    icon=icon::CHIP
                    label="Change to this board"
                    show_label=true
                    class="outlined"
                    on_press=move || bench.apply(Change::ChooseController(found))
                />
            </div>
        }
    };
    move || other.get().map(offer)
}

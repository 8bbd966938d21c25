//! The Live tab, and the header's Connect button.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::conversation::Event;
use super::pins::Pins;
use super::{Figures, Live, Route, Status, firmware};
use crate::ui::widgets::{Button, Dialog, Segmented, icon};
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
                disabled=Signal::derive(move || matches!(live.status.get(), Status::Installing { .. }))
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
    let percent = move || {
        if let Status::Installing { percent } = live.status.get() { Some(percent) } else { None }
    };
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
                <progress aria-label="Installing" max="100" hidden=move || percent().is_none() value=percent />
                <OtherDevice />
                {move || matches!(live.status.get(), Status::Connected(_)).then(|| figures(live.figures.get()))}
                <div class="button-row" hidden=move || !uses_bridge.get()>
                    <InstallButtons />
                </div>
                <div class="setting" hidden=move || !matches!(bench.setup.read().display.bus(), Bus::Uart(_))>
                    <span>"Connect through"</span>
                    <Segmented
                        label="Connect through"
                        options=vec!["Bridge", "USB-serial adapter"]
                        chosen=Signal::derive(move || usize::from(live.wants_adapter.get()))
                        on_choose=move |index: usize| live.wants_adapter.set(index == 1)
                    />
                </div>
                <div class="setting" hidden=move || !uses_bridge.get()>
                    <span>"USB baud rate"</span>
                    <Segmented
                        label="USB baud rate"
                        options=vec!["115200", "250000"]
                        chosen=live.baud_index
                        on_choose=move |index| live.baud_index.set(index)
                    />
                </div>
            </section>
            <Pins uses_bridge />
        </div>
    }
}

fn figures(
    Figures { frames_per_second, bytes, retries, has_old_bridge }: Figures,
) -> impl IntoView {
    let figure = |name: &'static str, value: usize| view! { <div><dt>{name}</dt><dd class="figure">{value}</dd></div> };
    view! {
        <dl class="figures">
            {figure("Frames a second", frames_per_second as usize)}
            {figure("Bytes sent", bytes)}
            {figure("Retries", retries as usize)}
        </dl>
        <p class="help" hidden=!has_old_bridge>
            "This controller has an older bridge. Install this page's, so that the display also recovers from a loss of supply after you disconnect."
        </p>
    }
}

#[component]
fn OtherDevice() -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let chosen = bench.watch(|editor| editor.document().setup.device);
    view! {
        <div class="message stack" hidden=move || !live.is_connected() || chosen.get() == live.wired_device.get()>
            <p>
                "Nothing is being sent, because the controller was connected for the "
                {move || live.wired_device.get().name} ". Rewire it first."
            </p>
            <Button
                icon=icon::PLUG
                label="It is rewired: send"
                show_label=true
                class="outlined"
                on_press=move || live.wired_device.set(chosen.get())
            />
        </div>
    }
}

#[component]
fn InstallButtons() -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let asking = RwSignal::new(false);
    let confirm = move || {
        asking.set(false);
        live.install();
    };
    let download = move || {
        spawn_local(async move {
            firmware::download_sketch().await.unwrap_or_else(|error| bench.report(error))
        });
    };
    view! {
        <span class:suggested=move || live.status.read().calls_for_install()>
            <Button
                icon=icon::CHIP
                label="Install bridge"
                show_label=true
                class="outlined"
                disabled=Signal::derive(move || matches!(live.status.get(), Status::Installing { .. }))
                on_press=move || asking.set(true)
            />
        </span>
        <Button icon=icon::DOWNLOAD label="Sketch for other controllers" show_label=true on_press=download />
        <Dialog title="Install the bridge?" open=asking>
            <p>
                "This replaces the sketch that is on the controller, and keeps no copy of it. "
                "It works on an Uno, or a Nano with an ATmega328P, and takes a few seconds."
            </p>
            <div class="dialog-actions">
                <Button icon=icon::CHIP label="Replace the sketch" show_label=true class="primary" on_press=confirm />
            </div>
        </Dialog>
    }
}

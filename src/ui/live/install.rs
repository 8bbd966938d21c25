//! Getting the bridge onto a controller, in whichever way that one takes it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Live, firmware};
use crate::controller::{Install, Library, Package};
use crate::link::Edition;
use crate::ui::browser::TransferError;
use crate::ui::widgets::{Button, Dialog, icon};
use crate::ui::workbench::Workbench;

fn how_to_install(Package { name, maker, index_url }: Package) -> String {
    let by = maker.map(|maker| format!(" by {maker}")).unwrap_or_default();
    let first = index_url
        .map(|url| format!(" For that, its preferences need this Boards Manager URL: {url}"));
    format!("In its Boards Manager, install “{name}”{by}.{}", first.unwrap_or_default())
}

/// `asking` opens its dialog.
#[component]
pub fn InstallButtons(asking: RwSignal<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let install = Memo::new(move |_| bench.setup.read().controller.install);
    let library = Memo::new(move |_| {
        bench.setup.with(|setup| setup.controller.library_for(&setup.display.bus()))
    });
    let report =
        move |outcome: Result<(), TransferError>| outcome.unwrap_or_else(|why| bench.report(why));
    let download_sketch = move || {
        // Other boards keep no playlist.
        let edition = Edition::for_document(&bench.document.read_untracked())
            .filter(|_| install.get_untracked() == Install::Bootloader);
        spawn_local(async move {
            report(firmware::download_sketch(edition, library.get_untracked()).await)
        })
    };
    let download_uf2 = move || spawn_local(async move { report(firmware::download_uf2().await) });
    let confirm = move || {
        asking.set(false);
        live.install();
    };
    let guide = move || {
        match install.get() {
        Install::Bootloader => view! {
            <p>
                "This replaces the sketch that is on the controller, for good. "
                "It works on an Uno, or a Nano with an ATmega328P, and takes up to half a minute."
            </p>
            <div class="dialog-actions">
                <Button icon=icon::DOWNLOAD label="Download the sketch" show_label=true on_press=download_sketch />
                <Button icon=icon::CHIP label="Replace the sketch" show_label=true class="primary" on_press=confirm />
            </div>
        }
        .into_any(),
        Install::Uf2 => view! {
            <ol class="steps">
                <li>"Hold the Pico's BOOTSEL button while you plug it in. It appears as a drive called RPI-RP2."</li>
                <li>"Download the bridge, and drag the file onto that drive. This replaces the Pico's program, and the drive goes away."</li>
                <li>"Press Connect, and choose “ledwire bridge”."</li>
            </ol>
            <p class="help">"This is for a Pico or a Pico W. A Pico 2, whose drive is called RP2350, cannot run it."</p>
            <div class="dialog-actions">
                <Button icon=icon::DOWNLOAD label="Download the bridge" show_label=true class="primary" on_press=download_uf2 />
            </div>
        }
        .into_any(),
        Install::ArduinoIde => view! {
            <ol class="steps">
                <li>"Download the sketch, and open it in the Arduino IDE. " {library.get().map_or("It needs no library.".to_owned(), Library::advice)}</li>
                {bench.setup.read().controller.package.map(|package| view! { <li>{how_to_install(package)}</li> })}
                <li>"Choose your board there, and upload it while this page is disconnected."</li>
                <li>"Close the IDE's serial monitor, and press Connect."</li>
            </ol>
            <div class="dialog-actions">
                <Button icon=icon::DOWNLOAD label="Download the sketch" show_label=true class="primary" on_press=download_sketch />
            </div>
        }
        .into_any(),
    }
    };
    view! {
        <span class:suggested=move || live.status.read().calls_for_install()>
            <Button
                icon=icon::CHIP
                label="Install bridge"
                show_label=true
                class="outlined"
                disabled=Signal::derive(move || live.writing_percent().is_some())
                on_press=move || asking.set(true)
            />
        </span>
        <Dialog title="Install the bridge" open=asking>{guide}</Dialog>
    }
}

//! The page. Components show what [`workbench::Workbench`] derives and send it actions; the logic
//! lives in the editor.

mod browser;
mod camera;
mod commands;
mod crash;
mod create;
mod finder;
mod fonts;
mod header;
mod importer;
mod library;
mod live;
mod on_demand;
mod paint;
mod parts;
mod picker;
mod side;
mod stage;
mod status;
#[cfg(test)]
mod tests;
mod timeline;
mod toolbar;
mod values;
mod widgets;
mod wording;
mod workbench;
pub mod worker;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use library::{Library, Start};
use on_demand::on_demand;
use widgets::Dialog;
use workbench::{Overlay, Workbench};

pub fn start() {
    crash::prepare();
    wasm_bindgen_futures::spawn_local(async {
        let start = Start::restore().await;
        if let Some(note) = document().get_element_by_id("loading") {
            note.remove();
        }
        mount_to_body(|| {
            let is_starting = provide(start).is_starting;
            is_starting.set(true);
            // A timer that is set in an animation frame runs once that frame is painted.
            request_animation_frame(move || {
                Timeout::new(0, move || is_starting.set(false)).forget();
            });
            view! { <App /> }
        });
    });
}

fn provide(start: Start) -> Workbench {
    let bench = Workbench::provide(start.document.clone(), start.key.clone());
    Library::provide(start);
    fonts::FontSupply::provide();
    importer::Importer::provide();
    live::Live::provide();
    bench
}

#[component]
fn App() -> impl IntoView {
    commands::listen();
    importer::listen();
    Library::get().listen();
    crash::keep_work_at_hand();
    view! {
        <div class="workbench">
            <header::Header />
            <toolbar::Toolbar />
            <stage::Stage />
            <side::Side />
            <timeline::Timeline />
            <status::Status />
        </div>
        <importer::ImportDialog />
        <Overlays />
    }
}

#[component]
fn Overlays() -> impl IntoView {
    let overlay = Workbench::get().overlay;
    move || {
        let (title, wide, content): (_, _, fn() -> AnyView) = match overlay.get()? {
            Overlay::Documents => {
                ("Documents", false, || on_demand!(dialogs, library::DocumentsDialog()))
            }
            Overlay::Finder => {
                ("Find my wiring", true, || on_demand!(tabs, finder::FinderDialog()))
            }
            Overlay::Help => ("Shortcuts", true, || on_demand!(dialogs, commands::HelpSheet())),
            Overlay::Picker => {
                ("Choose a display", true, || on_demand!(dialogs, picker::PickerDialog()))
            }
            Overlay::Share => ("Share", false, || on_demand!(dialogs, library::ShareDialog())),
        };
        let open = RwSignal::new(true);
        Effect::new(move |_| {
            if !open.get() {
                overlay.set(None);
            }
        });
        Some(view! { <Dialog title open wide>{content()}</Dialog> })
    }
}

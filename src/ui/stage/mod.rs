//! The middle of the page: the simulated part, and the controls that its family needs.

mod digits;
mod grid;
mod meters;
mod overlay;
mod painter;
mod panel;
mod viewport;

use leptos::prelude::*;

pub use painter::Painter;
pub use viewport::Viewport;

use super::widgets::{Button, icon};
use super::workbench::{Workbench, sentence};
use crate::device::Family;

#[component]
pub fn Stage() -> impl IntoView {
    let bench = Workbench::get();
    let family = bench.watch(|editor| editor.document().setup.device.family);
    let has_cable = Memo::new(move |_| !bench.face.read().cable.is_empty());
    let show_cable = RwSignal::new(true);
    let cable_button = move || {
        view! {
            <Button
                icon=icon::CABLE
                label="Cabling"
                show_label=true
                class="quiet"
                pressed=show_cable
                on_press=move || show_cable.update(|show| *show = !*show)
            />
        }
    };
    view! {
        <main class="stage">
            <div class="stage-bar">
                <span class="stage-caption">{move || caption(bench)}</span>
                {move || has_cable.get().then(cable_button)}
            </div>
            <panel::Panel show_cable />
            <Messages />
            {move || match family.get() {
                Family::Matrix => ().into_any(),
                Family::Bar => meters::Meters().into_any(),
                Family::Digits => digits::Characters().into_any(),
            }}
        </main>
    }
}

fn caption(bench: Workbench) -> String {
    let (setup, area) = (bench.setup.read(), bench.face.read().led_area());
    let extent = setup.extent();
    let (width_mm, height_mm) = (area.width as u32, area.height as u32);
    match setup.device.family {
        Family::Digits => "Front view".to_owned(),
        Family::Bar => format!("Front view · {} elements", extent.width),
        Family::Matrix => format!(
            "Front view · {} × {} · {width_mm} × {height_mm} mm",
            extent.width, extent.height
        ),
    }
}

#[component]
fn Messages() -> impl IntoView {
    let bench = Workbench::get();
    let caution = Memo::new(move |_| {
        let (setup, picture) = (bench.setup.read(), bench.picture.read());
        let hidden = "part of this frame lies outside the display; it is kept, and comes back on a larger one";
        let unshowable = setup.board.check(&picture).err();
        unshowable.or_else(|| setup.hides_part_of(&picture).then(|| hidden.to_owned()))
    });
    let problem = move |text: String| {
        view! {
            <p class="message problem">
                <span>{text}</span>
                <Button icon=icon::CLOSE label="Dismiss" on_press=move || bench.problem.set(None) />
            </p>
        }
    };
    view! {
        <div class="messages">
            <div role="status">
                {move || caution.get().map(|text| view! { <p class="message">{sentence(&text)}</p> })}
            </div>
            <div role="alert">{move || bench.problem.get().map(problem)}</div>
        </div>
    }
}

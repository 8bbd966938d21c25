//! The middle of the page: the simulated part, and the controls that its family needs.

mod digits;
mod input;
mod meters;
mod panel;

use leptos::prelude::*;

use super::commands::{self, Commands};
use super::create::{AnimateDrawer, TextDrawer};
use super::library::Notices;
use super::on_demand::on_demand;
use super::widgets::{Button, icon};
use super::wording::sentence;
use super::workbench::{Drawer, Workbench};
use crate::device::Family;

#[component]
pub fn Stage() -> impl IntoView {
    let bench = Workbench::get();
    let device = bench.watch(|editor| editor.document().setup.device);
    view! {
        <main class="stage">
            <Notices />
            <div class="stage-bar">
                <Commands of=commands::MODES />
                <Commands of=commands::TRANSFORMS />
                <Commands of=commands::CLIPBOARD />
                <div class="cable-switch" class:absent=move || bench.face.read().cable.is_empty()>
                    <Commands of=commands::CABLE />
                </div>
                <Commands of=commands::VIEW />
            </div>
            <panel::Panel />
            <Messages />
            {move || match (bench.drawer.get(), device.get().family) {
                (Some(Drawer::Animate), _) => on_demand!(dialogs, AnimateDrawer()),
                (_, Family::Bar) => on_demand!(dialogs, meters::Meters()),
                (Some(Drawer::Text), _) => on_demand!(dialogs, TextDrawer()),
                (None, Family::Digits) => on_demand!(dialogs, digits::Characters()),
                (None, Family::Matrix) => ().into_any(),
            }}
        </main>
    }
}

#[component]
fn Messages() -> impl IntoView {
    let bench = Workbench::get();
    let caution = Memo::new(move |_| {
        let (setup, frame) = (bench.setup.read(), bench.frame.read());
        let hidden = "part of this frame lies outside the display; it is kept, and comes back on a larger one";
        let unshowable = setup.display.check(&frame).err();
        unshowable.or_else(|| setup.hides_part_of(&frame.picture).then(|| hidden.to_owned()))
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

//! The middle of the page: the simulated part, and the controls that its family needs.

mod colors;
mod digits;
mod input;
mod meters;
mod panel;

use leptos::prelude::*;

use super::commands::{self, Commands};
use super::create::{AnimateDrawer, MessageBox};
use super::library::Notices;
use super::on_demand::on_demand;
use super::values::Values;
use super::widgets::{Button, icon};
use super::wording::sentence;
use super::workbench::{Drawer, Workbench};
use crate::device::Family;

/// What is under the display.
#[derive(Clone, Copy, PartialEq)]
enum Controls {
    Animate,
    Characters,
    Message,
    Meters,
}

#[component]
pub fn Stage() -> impl IntoView {
    let bench = Workbench::get();
    let device = bench.watch(|editor| editor.document().setup.device);
    let is_rgb = bench.watch(|editor| editor.extent().is_rgb());
    let is_text = bench.watch_between_strokes(|editor| editor.item().frames().is_none());
    let has_fields = bench.watch_between_strokes(|editor| {
        editor.document().has_fields() || !editor.document().controls.is_empty()
    });
    let controls = Memo::new(move |_| match (bench.drawer.get(), bench.family.get()) {
        (Some(Drawer::Animate), _) => Controls::Animate,
        (_, Family::Bar) => Controls::Meters,
        (None, Family::Digits) if !is_text.get() => Controls::Characters,
        _ => Controls::Message,
    });
    view! {
        <main class="stage">
            <Notices />
            <StageBar is_text />
            {move || is_rgb.get().then(|| on_demand!(dialogs, colors::Colors()))}
            <panel::Panel />
            <Messages />
            <div class="under-display" class:asked-for=move || bench.drawer.read().is_some()>
                {move || match (controls.get(), device.get()) {
                    (Controls::Animate, _) => on_demand!(dialogs, AnimateDrawer()),
                    (Controls::Characters, _) => on_demand!(dialogs, digits::Characters()),
                    (Controls::Message, _) => bench.after_the_display(|| MessageBox().into_any()),
                    (Controls::Meters, _) => on_demand!(dialogs, meters::Meters()),
                }}
                {move || has_fields.get().then(|| on_demand!(dialogs, Values()))}
            </div>
        </main>
    }
}

/// The commands for a drawing come out once there is one of the user's own.
#[component]
fn StageBar(is_text: Memo<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let is_untouched =
        bench.watch_edits(|editor| !editor.can_undo() && editor.document().is_example());
    let is_asked_for = RwSignal::new(false);
    let is_folded = Memo::new(move |_| is_untouched.get() && !is_asked_for.get());
    let drawing_commands = || {
        view! {
            <Commands of=commands::MODES />
            <Commands of=commands::TRANSFORMS />
            <Commands of=commands::CLIPBOARD />
        }
    };
    view! {
        <div class="stage-bar">
            <div hidden=move || !is_folded.get()>
                <Button icon=icon::MORE label="More tools" show_label=true on_press=move || is_asked_for.set(true) />
            </div>
            <div class="drawing-commands" hidden=move || is_folded.get() || is_text.get()>
                {move || (!is_folded.get()).then(drawing_commands)}
            </div>
            <div class="cable-switch" class:absent=move || bench.face.read().cable.is_empty()>
                <Commands of=commands::CABLE show_labels=true />
            </div>
            <Commands of=commands::VIEW />
        </div>
    }
}

#[component]
fn Messages() -> impl IntoView {
    let bench = Workbench::get();
    let caution = Memo::new(move |_| {
        let setup = bench.setup.read();
        let frame = bench.frame.read();
        let hidden = "part of this frame lies outside the display; it is kept, and comes back on a larger one";
        let unshowable = setup.display.check(&frame).err().map(|why| why.to_string());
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

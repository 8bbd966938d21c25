//! Holds back signals that the attached display was not wired for, until the user says that it is.

use leptos::prelude::*;

use super::Live;
use crate::device::Setup;
use crate::link::{Capabilities, Rewiring, Target};
use crate::ui::widgets::{Button, icon};
use crate::ui::workbench::{Overlay, Tab};

const NOTICE: &str =
    "The wiring has changed. Nothing is sent until you confirm it in the Live tab.";

impl Live {
    /// The set-up that is held back, and why.
    fn unconfirmed(self) -> Option<(Setup, Rewiring)> {
        let wired = self.wired.get().filter(|_| !self.uses_wled())?;
        let own = self.bench.setup.get();
        if let Some(change) = Rewiring::between(&wired, &own) {
            return Some((own, change));
        }
        let guess = self.test_pattern.read().as_ref()?.setup.clone();
        Rewiring::for_guess(&wired, &guess).map(|change| (guess, change))
    }

    /// Every frame for a display's pins comes from here, however its set-up came about.
    pub(super) fn target(self) -> Option<Target> {
        if self.unconfirmed().is_some() {
            return None;
        }
        let setup = self.bench.setup.read();
        match &*self.test_pattern.read() {
            Some(pattern) => {
                let (guess, frame) = pattern.cover();
                Some(Target::new(&guess, &guess.encode(frame))?.guessed(&setup))
            }
            None => Target::new(&self.bench.scene_setup.read(), &self.bench.transfers.read()),
        }
    }

    /// For a user who cannot see the question. Returns whether that is so now.
    pub(super) fn tell_of_rewiring(self, was_told: bool) -> bool {
        let bench = self.bench;
        let is_held = self.unconfirmed().is_some();
        let is_in_view =
            bench.tab.get() == Tab::Live || bench.overlay.get() == Some(Overlay::Finder);
        let needs_telling = is_held && !is_in_view;
        if needs_telling && !was_told {
            bench.report(NOTICE);
        } else if !needs_telling && bench.problem.read_untracked().as_deref() == Some(NOTICE) {
            bench.problem.set(None);
        }
        needs_telling
    }
}

#[component]
pub fn ConfirmRewiring() -> impl IntoView {
    let live = Live::get();
    let held = Memo::new(move |_| live.unconfirmed().filter(|_| live.is_connected()));
    let has_playlist = move || live.bridge.get().and_then(Capabilities::saved_crc).is_some();
    let question = move |(setup, change): (Setup, Rewiring)| {
        view! {
            <div class="message stack">
                <p>{format!("Nothing is being sent, because {change}. Check the display and its wires first.")}</p>
                <p hidden=move || !has_playlist()>
                    "From power-on, the playlist on the board drives the wiring that it was saved with. Remove it before you rewire."
                </p>
                <Button
                    icon=icon::PLUG
                    label="It is rewired: send"
                    show_label=true
                    class="outlined"
                    on_press=move || live.wired.set(Some(setup.clone()))
                />
            </div>
        }
    };
    move || held.get().map(question)
}

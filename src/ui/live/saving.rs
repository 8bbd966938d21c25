//! Save to board.

use leptos::prelude::*;

use super::conversation::Event;
use super::{Live, Status};
use crate::controller::Install;
use crate::link::{Capabilities, SavedPlaylist, State};
use crate::ui::widgets::{Button, icon};
use crate::ui::wording::sentence;
use crate::ui::workbench::{Tab, Workbench};

/// A save or, with no CRC, a removal.
#[derive(Clone, Copy, PartialEq)]
pub struct Write {
    pub crc: Option<u32>,
}

impl Write {
    /// `None` if the board has what was wanted.
    fn complaint(self, bridge: Option<Capabilities>) -> Option<&'static str> {
        Some(match (self.crc, bridge.map(Capabilities::saved_crc)) {
            (wanted, Some(found)) if wanted == found => return None,
            (Some(_), None) => {
                "The save did not finish, so the board may have no playlist. Connect, and save again."
            }
            (Some(_), Some(None)) => {
                "The save did not finish, and the board now has no playlist. Save it again."
            }
            (Some(_), Some(Some(_))) => {
                "The save did not finish, and the board still has its earlier playlist. Save again."
            }
            (None, None) => "The playlist may still be on the board. Connect, and remove it again.",
            (None, Some(_)) => "The playlist is still on the board. Remove it again.",
        })
    }
}

impl Live {
    /// However a write ended, it is the bridge's next welcome that tells what the board has.
    /// Returns whether a playlist has just been saved.
    pub(super) fn check_write(self, bridge: Capabilities) -> bool {
        let write = self.unfinished.get_untracked();
        match write.and_then(|write| write.complaint(Some(bridge))) {
            Some(complaint) if self.bench.tab.get_untracked() != Tab::Live => {
                self.bench.report(complaint)
            }
            Some(_) => {}
            None => self.unfinished.set(None),
        }
        write.is_some_and(|write| write.crc.is_some() && write.crc == bridge.saved_crc())
    }
}

#[component]
pub fn UnfinishedWrite() -> impl IntoView {
    let live = Live::get();
    let complaint = Memo::new(move |_| {
        let bridge = live.bridge.get();
        let is_settled =
            live.writing_percent().is_none() && (bridge.is_some() || !live.is_connected());
        live.unfinished.get().filter(|_| is_settled)?.complaint(bridge)
    });
    move || complaint.get().map(|text| view! { <p class="message problem" role="alert">{text}</p> })
}

#[component]
pub fn Saving(offers_install: RwSignal<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let live = Live::get();
    let store = Memo::new(move |_| live.bridge.get()?.store);
    let document = bench.watch_between_strokes(|editor| editor.document().clone());
    let playlist = Memo::new(move |_| store.get().map(|_| SavedPlaylist::new(&document.read())));
    let ready = move || playlist.get()?.ok();
    let unfit = Memo::new(move |_| ready()?.check(store.get()?).err());
    let problem = Memo::new(move |_| match &*playlist.read() {
        Some(Err(why)) => Some(why.to_string()),
        _ => unfit.get().map(|why| why.to_string()),
    });
    let saved = move || store.get()?.saved_crc;
    let is_up_to_date = move || saved().is_some() && saved() == ready().map(|ready| ready.crc);
    // The pins are known to be right only while frames go out on them.
    let is_live = move || matches!(live.status.get(), Status::Connected(State::Live { .. }));
    let state = move || match (store.get(), saved()) {
        (None, _) if bench.setup.read().checked_pins().is_err() => {
            "This board cannot drive the display as it is set up. Mend that first."
        }
        (None, _) if bench.setup.read().controller.install == Install::ArduinoIde => {
            "An Uno, a Nano or a Pico can keep the playlist. For this board, export a sketch from the Code tab."
        }
        (None, _) if live.bridge.get().is_some() => "Install this page's bridge first.",
        (None, _) => {
            "Once connected, one button puts the playlist on the board, which then plays it with no computer."
        }
        (Some(_), None) => {
            "The board has no playlist. Once saved, it plays from power-on, with no computer."
        }
        _ if is_up_to_date() => {
            "Saved, and read back whole. It plays when you disconnect, and from power-on."
        }
        _ => "The board has a different playlist, which saving replaces.",
    };
    let save = move || {
        if let Some(playlist) = ready() {
            live.send(Event::Save(Some(playlist)));
        }
    };
    let waits_for_a_host =
        move || document.read().owners().iter().any(|owner| owner.source.is_program());
    let room = move || {
        let used = ready()?.bytes.len();
        let room = store.get()?.bytes;
        let label = format!("{used} of {room} B, {} left", room.saturating_sub(used));
        Some(
            view! { <label class="field"><span>{label}</span><progress value=used max=room /></label> },
        )
    };
    view! {
        <section class="stack">
            <h2>"Without a computer"</h2>
            <p class="help" role="status">{state}</p>
            <p class="help" hidden=move || saved().is_none() || live.bridge.get().is_some_and(|bridge| bridge.takes_time_out())>
                "With this older bridge, the sign stands still if the tab closes or the cable is pulled. Install this page's, and it goes back to its playlist."
            </p>
            {room}
            {move || problem.get().map(|why| view! { <p class="message">{sentence(&why)}</p> })}
            <p class="help" hidden=move || store.get().is_none() || !waits_for_a_host()>
                "A value with no button or sensor shows its sample until a script sets it, with the ledwire push command. A clock is set as you disconnect, and without a clock chip forgets the time in a power cut."
            </p>
            <div class="button-row" hidden=move || store.get().is_none()>
                <span hidden=move || !unfit.get().is_some_and(|why| why.calls_for_update())>
                    <Button
                        icon=icon::CHIP
                        label="Update bridge"
                        show_label=true
                        class="primary"
                        disabled=Signal::derive(move || live.writing_percent().is_some())
                        on_press=move || offers_install.set(true)
                    />
                </span>
                <Button
                    icon=icon::CHIP
                    label="Save to board"
                    show_label=true
                    class="outlined"
                    disabled=Signal::derive(move || !is_live() || problem.read().is_some() || is_up_to_date())
                    on_press=save
                />
                <span hidden=move || saved().is_none()>
                    <Button
                        icon=icon::DELETE
                        label="Remove from board"
                        show_label=true
                        disabled=Signal::derive(move || live.writing_percent().is_some())
                        on_press=move || live.send(Event::Save(None))
                    />
                </span>
            </div>
        </section>
    }
}

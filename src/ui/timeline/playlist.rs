//! One block for each scene, with the running time.

use std::ops::Range;

use leptos::prelude::*;
use web_sys::{DragEvent, Event};

use crate::editor::{Action, Editor, SceneEdit};
use crate::scene::playlist::Moment;
use crate::ui::browser::px;
use crate::ui::commands::{self, Commands};
use crate::ui::widgets::{Axis, Button, ScrollWindow, icon, rows};
use crate::ui::wording::{clock_time, scene_title};
use crate::ui::workbench::Workbench;
use crate::wording::seconds;

/// The narrowest block and the gap after it; styles/timeline.css agrees.
const BLOCK_PX: f64 = 124.0;
/// The positions of a scrubber. Times would not do: an arrow key would move by one millisecond.
const SCRUB_STEPS: u64 = 500;
/// Moving the dot with every frame would slow playback.
const PLAYHEAD_STEP_MS: u64 = 100;

#[component]
pub fn Playlist() -> impl IntoView {
    let bench = Workbench::get();
    let is_moving = bench.watch(Editor::is_moving);
    let count = bench.watch(|editor| editor.document().scenes.len());
    let is_one_drawing = bench.watch(|editor| editor.document().lone_drawing().is_some());
    let elapsed = bench.watch(|editor| clock_time(editor.elapsed_ms()));
    let total = bench.watch(|editor| clock_time(editor.playing().playlist().duration_ms()));
    let window = ScrollWindow::new(Axis::Across, BLOCK_PX, 3, count.into());
    let current = bench.watch(Editor::scene_index);
    Effect::new(move |_| window.reveal(current.get()));
    // While all blocks fit, they share the width. So the others' room is kept by padding.
    let unseen = move || {
        let Range { start, end } = window.visible.get();
        let [before, after] =
            [start, count.get().saturating_sub(end)].map(|blocks| px(blocks as f64 * BLOCK_PX));
        format!("0 {after} 0 {before}")
    };
    let dragged = StoredValue::new(None);
    view! {
        <section class="playlist" aria-label="Playlist">
            <Button
                icon=Signal::derive(move || if is_moving.get() { icon::PAUSE } else { icon::PLAY })
                label=Signal::derive(move || if is_moving.get() { "Pause" } else { "Play" })
                shortcut="K"
                class="play"
                on_press=move || bench.toggle_playback()
            />
            <p class="running-time" role="timer" aria-label="Running time">
                <span>{elapsed}</span>
                <span class="help">{total}</span>
            </p>
            <div class="blocks" node_ref=window.node on:scroll=move |_| window.on_scroll()>
                <ol style:width=move || window.length() style:padding=unseen>
                    {rows(move || window.visible.get(), move |index| view! { <Block index dragged /> })}
                </ol>
            </div>
            <div class="playlist-commands">
                <Commands of=commands::NEW_SCENES show_labels=true />
                <div hidden=is_one_drawing>
                    <Commands of=commands::SCENES />
                </div>
            </div>
        </section>
    }
}

#[component]
fn Block(index: usize, dragged: StoredValue<Option<usize>>) -> impl IntoView {
    let bench = Workbench::get();
    let title = bench.watch(move |editor| {
        editor.document().scenes.get(index).map(scene_title).unwrap_or_default()
    });
    let duration_ms = bench.watch(move |editor| {
        let document = editor.document();
        document.scenes.get(index).map_or(1, |scene| scene.duration_ms(&document.setup))
    });
    let why_not = bench.watch(move |editor| {
        let scene = editor.playing().scenes.get(index).filter(|scene| !scene.plays())?;
        Some(if scene.cuts_in.is_some() { "cuts in" } else { "not now" })
    });
    let is_current = bench.watch(move |editor| editor.scene_index() == index);
    let into_ms = bench.watch(move |editor| match editor.moment().ms {
        _ if editor.scene_index() != index => 0,
        ms if editor.is_moving() => ms - ms % PLAYHEAD_STEP_MS,
        ms => ms,
    });
    let scrub = move |event: Event| {
        let step: u64 = event_target_value(&event).parse().unwrap_or(0);
        let last_ms = duration_ms.get_untracked() - 1;
        bench.apply(Action::Scrub(Moment {
            scene: index,
            ms: (step * last_ms).div_ceil(SCRUB_STEPS),
        }));
    };
    let position = move || (into_ms.get() * SCRUB_STEPS / (duration_ms.get() - 1).max(1)) as u32;

    let start_drag = move |event: DragEvent| {
        dragged.set_value(Some(index));
        // Firefox starts no drag that carries nothing.
        event.data_transfer().and_then(|data| data.set_data("text/x-scene", "scene").ok());
    };
    let allow_drop = move |event: DragEvent| {
        if dragged.get_value().is_some() {
            event.prevent_default();
        }
    };
    let drop_here = move |event: DragEvent| {
        if let Some(from) = dragged.get_value() {
            event.prevent_default();
            bench.apply(SceneEdit::Move { from, to: index });
        }
    };
    view! {
        <li
            class="block"
            class:current=is_current
            class:passed-over=move || why_not.read().is_some()
            style:flex-grow=move || duration_ms.get().isqrt().to_string()
            on:dragover=allow_drop
            on:drop=drop_here
        >
            <button
                type="button"
                aria-label=move || format!("Scene {}: {}", index + 1, title.read())
                aria-current=move || is_current.get().to_string()
                on:click=move |_| bench.apply(Action::SelectScene(index))
            >
                <bdi draggable="true" on:dragstart=start_drag on:dragend=move |_| dragged.set_value(None)>
                    {title}
                </bdi>
            </button>
            <span class="help">{move || why_not.get().map_or_else(|| seconds(duration_ms.get()), str::to_owned)}</span>
            <input
                type="range"
                aria-label=format!("Time in scene {}", index + 1)
                aria-valuetext=move || clock_time(into_ms.get())
                tabindex=move || if is_current.get() { "0" } else { "-1" }
                max=SCRUB_STEPS as u32
                prop:value=position
                on:input=scrub
            />
        </li>
    }
}

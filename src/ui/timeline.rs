//! The frame strip.

use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement, MouseEvent};

use super::browser::Size;
use super::commands::{self, Commands};
use super::paint::Thumbnail;
use super::widgets::{Axis, Button, FASTEST_FOLLOWED_MS, ScrollWindow, icon};
use super::workbench::Workbench;
use crate::editor::Action;
use crate::limits::DURATION_MS;

/// A card and the gap after it; styles/timeline.css agrees.
const CARD_PX: f64 = 116.0;
const THUMBNAIL: Size = Size { width: 96.0, height: 48.0 };

#[component]
pub fn Timeline() -> impl IntoView {
    let bench = Workbench::get();
    let count = bench.watch(|editor| editor.document().frames.len());
    let playing = bench.watch(|editor| editor.next_tick_ms().is_some());
    let window = ScrollWindow::new(Axis::Across, CARD_PX, 3, count.into());
    let followed = bench.watch(|editor| {
        let is_fast = editor.document().frames[editor.current()].ms < FASTEST_FOLLOWED_MS;
        (!is_fast || editor.next_tick_ms().is_none()).then(|| editor.current())
    });
    Effect::new(move |_| followed.get().map(|index| window.reveal(index)));
    let dragged = StoredValue::new(None);
    view! {
        <section class="timeline" aria-label="Frames">
            <Button
                icon=Signal::derive(move || if playing.get() { icon::PAUSE } else { icon::PLAY })
                label=Signal::derive(move || if playing.get() { "Pause" } else { "Play" })
                shortcut="K"
                class="play"
                on_press=move || bench.toggle_playback()
            />
            <div class="strip" node_ref=window.node on:scroll=move |_| window.on_scroll()>
                <ol style:width=move || window.length()>
                    <For each=move || window.visible.get() key=|index| *index let:index>
                        <Card index window dragged />
                    </For>
                </ol>
            </div>
            <Commands of=commands::FRAMES />
        </section>
    }
}

#[component]
fn Card(index: usize, window: ScrollWindow, dragged: StoredValue<Option<usize>>) -> impl IntoView {
    let bench = Workbench::get();
    let duration = bench.watch(move |editor| {
        editor.document().frames.get(index).map_or(0, |frame| frame.ms as usize)
    });
    let ms = move || duration.get().to_string();
    // The thumbnail waits for the end of a stroke.
    let frame = bench.watch(move |editor| {
        let frame = editor.document().frames.get(index)?;
        Some(editor.before_stroke(index).unwrap_or(frame).clone())
    });
    let shown = Signal::derive(move || Some((bench.setup.get(), frame.get()?)));
    let is_current = bench.watch(move |editor| editor.current() == index);
    let is_chosen = bench.watch(move |editor| editor.chosen().contains(&index));
    let choose = move |event: MouseEvent| {
        bench.apply(if event.shift_key() {
            Action::ExtendChoice(index)
        } else {
            Action::SelectFrame(index)
        })
    };
    let set_duration = move |event| {
        let input: HtmlInputElement = event_target(&event);
        bench.apply(Action::SetDuration {
            frame: index,
            ms: input.value_as_number().round() as u32,
        });
        input.set_value(&ms());
    };
    let start_drag = move |event: DragEvent| {
        dragged.set_value(Some(index));
        // Firefox starts no drag that carries nothing.
        event.data_transfer().and_then(|data| data.set_data("text/x-frame", "frame").ok());
    };
    let drop_here = move |event: DragEvent| {
        if let Some(from) = dragged.get_value() {
            event.prevent_default();
            bench.apply(Action::MoveFrame { from, to: index });
        }
    };
    view! {
        <li
            class="card"
            style:left=move || window.offset(index)
            on:dragover=move |event| dragged.get_value().iter().for_each(|_| event.prevent_default())
            on:drop=drop_here
        >
            <button
                type="button"
                aria-label=format!("Frame {}", index + 1)
                aria-current=move || is_current.get().to_string()
                class:chosen=move || is_chosen.get()
                on:click=choose
            >
                <div draggable="true" on:dragstart=start_drag on:dragend=move |_| dragged.set_value(None)>
                    <Thumbnail shown size=THUMBNAIL />
                </div>
            </button>
            <div class="card-caption">
                <span class="card-number">{index + 1}</span>
                <input
                    type="number"
                    aria-label=format!("Duration of frame {} in milliseconds", index + 1)
                    min=*DURATION_MS.start()
                    max=*DURATION_MS.end()
                    prop:value=ms
                    on:change=set_duration
                />
                <span>"ms"</span>
            </div>
        </li>
    }
}

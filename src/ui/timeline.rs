//! The frame strip.

use std::ops::Range;

use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement, MouseEvent};

use super::browser::Size;
use super::commands::{self, Commands};
use super::stage::Thumbnail;
use super::widgets::{Axis, Button, ScrollWindow, icon};
use super::workbench::Workbench;
use crate::editor::{Action, Editor};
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
    Effect::new(move |_| window.reveal(bench.current.get()));
    let (dragged, chosen) = (StoredValue::new(None), bench.watch(Editor::chosen));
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
                        <Card index window dragged chosen />
                    </For>
                </ol>
            </div>
            <Commands of=commands::FRAMES />
        </section>
    }
}

#[component]
fn Card(
    index: usize,
    window: ScrollWindow,
    dragged: StoredValue<Option<usize>>,
    chosen: Memo<Range<usize>>,
) -> impl IntoView {
    let bench = Workbench::get();
    let frame = Memo::new(move |_| bench.document.read().frames.get(index).cloned());
    let ms = move || frame.read().as_ref().map(|frame| frame.ms.to_string()).unwrap_or_default();
    let shown = Signal::derive(move || Some((bench.setup.get(), frame.get()?.picture)));
    let is_chosen = move || chosen.read().contains(&index);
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
                aria-current=move || (bench.current.get() == index).to_string()
                class:chosen=is_chosen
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

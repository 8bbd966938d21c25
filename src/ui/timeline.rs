//! The frame strip.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement};

use super::browser::Size;
use super::stage::{Painter, Viewport};
use super::widgets::{Axis, Button, ScrollWindow, icon};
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
    Effect::new(move |_| window.reveal(bench.current.get()));
    let dragged = StoredValue::new(None);
    let shift = move |by: isize| {
        let from = bench.current.get();
        bench.apply(Action::MoveFrame { from, to: from.saturating_add_signed(by) });
    };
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
            <div class="frame-actions">
                <Button icon=icon::ADD label="Add frame" on_press=move || bench.apply(Action::AddFrame) />
                <Button
                    icon=icon::COPY
                    label="Duplicate frame"
                    on_press=move || bench.apply(Action::DuplicateFrame)
                />
                <Button
                    icon=icon::DELETE
                    label="Delete frame"
                    on_press=move || bench.apply(Action::DeleteFrame)
                />
                <Button
                    icon=icon::EARLIER
                    label="Move frame earlier"
                    disabled=Signal::derive(move || bench.current.get() == 0)
                    on_press=move || shift(-1)
                />
                <Button
                    icon=icon::LATER
                    label="Move frame later"
                    disabled=Signal::derive(move || bench.current.get() + 1 == count.get())
                    on_press=move || shift(1)
                />
            </div>
        </section>
    }
}

#[component]
fn Card(index: usize, window: ScrollWindow, dragged: StoredValue<Option<usize>>) -> impl IntoView {
    let bench = Workbench::get();
    let frame = Memo::new(move |_| bench.program.read().frames.get(index).cloned());
    let ms = move || frame.read().as_ref().map(|frame| frame.ms.to_string()).unwrap_or_default();
    let canvas = NodeRef::<Canvas>::new();
    Effect::new(move |_| {
        let (face, transfers) = (bench.face.read(), frame.get()?.transfers);
        let painter = Painter::new(&canvas.get()?, Viewport::fit(&face, THUMBNAIL, 0.0))?;
        painter.face(&face, &bench.setup.read().simulate(&transfers).glow).ok()
    });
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
                on:click=move |_| bench.apply(Action::SelectFrame(index))
            >
                <canvas
                    node_ref=canvas
                    draggable="true"
                    on:dragstart=start_drag
                    on:dragend=move |_| dragged.set_value(None)
                />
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

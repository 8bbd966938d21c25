//! The selected drawing's frames.

use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement, MouseEvent};

use crate::editor::Action;
use crate::limits::DURATION_MS;
use crate::ui::browser::Size;
use crate::ui::commands::{self, Commands};
use crate::ui::paint::Thumbnail;
use crate::ui::widgets::{Axis, FASTEST_FOLLOWED_MS, ScrollWindow, rows};
use crate::ui::workbench::Workbench;

/// A card and the gap after it; styles/timeline.css agrees.
const CARD_PX: f64 = 116.0;
const THUMBNAIL: Size = Size { width: 96.0, height: 48.0 };

#[component]
pub fn Frames() -> impl IntoView {
    let bench = Workbench::get();
    let count = bench.watch(|editor| editor.frames().len());
    let window = ScrollWindow::new(Axis::Across, CARD_PX, 3, count.into());
    let followed = bench.watch(|editor| {
        let is_fast = editor.frames().get(editor.current())?.ms < FASTEST_FOLLOWED_MS;
        (!is_fast || !editor.is_moving()).then(|| editor.current())
    });
    Effect::new(move |_| followed.get().map(|index| window.reveal(index)));
    let dragged = StoredValue::new(None);
    view! {
        <section class="frames" aria-label="Frames">
            <p class="help" hidden=move || count.get() != 0>"A text has no frames. Select a drawing to see its own."</p>
            <div class="strip" node_ref=window.node on:scroll=move |_| window.on_scroll()>
                <ol style:width=move || window.length()>
                    {rows(move || window.visible.get(), move |index| view! { <Card index window dragged /> })}
                </ol>
            </div>
            <div class="frame-commands" hidden=move || count.get() == 0>
                <Commands of=commands::NEW_FRAME show_labels=true />
                <Commands of=commands::FRAMES />
            </div>
        </section>
    }
}

#[component]
fn Card(index: usize, window: ScrollWindow, dragged: StoredValue<Option<usize>>) -> impl IntoView {
    let bench = Workbench::get();
    let duration =
        bench.watch(move |editor| editor.frames().get(index).map_or(0, |frame| frame.ms as usize));
    let ms = move || duration.get().to_string();
    // The thumbnail waits for the end of a stroke.
    let frame = bench.watch(move |editor| {
        let frame = editor.frames().get(index)?;
        Some(editor.before_stroke(index).unwrap_or(frame).clone())
    });
    let shown = Signal::derive(move || Some((bench.setup.get(), frame.get()?)));
    let caption = bench.watch(move |editor| {
        let name = editor.frames().get(index).and_then(|frame| frame.name.as_deref());
        name.map_or_else(|| (index + 1).to_string(), str::to_owned)
    });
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
    let allow_drop = move |event: DragEvent| {
        if dragged.get_value().is_some() {
            event.prevent_default();
        }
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
            on:dragover=allow_drop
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
                <bdi class="card-name">{caption}</bdi>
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

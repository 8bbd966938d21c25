//! The canvas that shows the part and takes strokes.

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::PointerEvent;

use super::{Painter, Viewport};
use crate::device::Glow;
use crate::device::face::{Point, Rect};
use crate::editor::Action;
use crate::ui::browser::{now_ms, use_size, use_timer};
use crate::ui::workbench::Workbench;

/// The right mouse button, and the back end of a pen.
const ERASING_BUTTONS: u16 = 2 | 32;

#[component]
pub fn Panel(show_cable: RwSignal<bool>) -> impl IntoView {
    let bench = Workbench::get();
    let (frame, canvas) = (NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let size = use_size(frame);
    let view = Memo::new(move |_| {
        let margin = (size.get().width / 18.0).clamp(28.0, 56.0);
        Viewport::fit(&bench.face.read(), size.get(), margin)
    });
    let blinked_off = use_blink(Memo::new(move |_| bench.simulation.read().glow.blink_ms));
    Effect::new(move |_| {
        let (painter, face) = (Painter::new(&canvas.get()?, view.get())?, bench.face.read());
        let glow = &bench.simulation.read().glow;
        let dark = blinked_off.get().then(|| Glow::dark(glow.extent()));
        painter.face(&face, dark.as_ref().unwrap_or(glow)).ok()?;
        painter.isolated(|| painter.overlay(&face, show_cable.get())).ok()
    });

    let drawing_pointer = StoredValue::new(None);
    let is_drawing =
        move |event: &PointerEvent| drawing_pointer.get_value() == Some(event.pointer_id());
    let place = move |event: &PointerEvent| {
        let corner = frame.get_untracked().map(|frame| frame.get_bounding_client_rect());
        let (left, top) = corner.map_or((0.0, 0.0), |corner| (corner.left(), corner.top()));
        view.get_untracked().on_face(Point::new(event.client_x() - left, event.client_y() - top))
    };
    let press = move |event: PointerEvent| {
        if event.is_primary() && event.button() != 1 {
            drawing_pointer.set_value(Some(event.pointer_id()));
            canvas
                .get_untracked()
                .and_then(|canvas| canvas.set_pointer_capture(event.pointer_id()).ok());
            bench.apply(Action::Press {
                at: place(&event),
                erase: event.buttons() & ERASING_BUTTONS != 0,
            });
        }
    };
    let travel = move |event: PointerEvent| {
        if is_drawing(&event) {
            for step in steps(&event) {
                bench.apply(Action::Drag(place(&step)));
            }
        }
        let led = bench.face.read_untracked().led_at(place(&event));
        if led != bench.pointed_at.get_untracked() {
            bench.pointed_at.set(led);
        }
    };
    let end = move |event: PointerEvent, action| {
        if is_drawing(&event) {
            drawing_pointer.set_value(None);
            bench.apply(action);
        }
    };
    let pointed = Signal::derive(move || bench.face.read().outline(bench.pointed_at.get()?));
    view! {
        <div class="panel" node_ref=frame>
            <canvas
                node_ref=canvas
                role="img"
                aria-label="The simulated display; draw on it"
                on:pointerdown=press
                on:pointermove=travel
                on:pointerup=move |event| end(event, Action::Finish)
                on:pointercancel=move |event| end(event, Action::Abort)
                on:pointerleave=move |_| bench.pointed_at.set(None)
                on:contextmenu=|event| event.prevent_default()
            />
            <Marker class="led-area" view rect=Signal::derive(move || Some(bench.face.read().led_area())) />
            <Marker class="pointed" view rect=pointed />
        </div>
    }
}

/// A box over the canvas, which moves without repainting it.
#[component]
fn Marker(class: &'static str, view: Memo<Viewport>, rect: Signal<Option<Rect>>) -> impl IntoView {
    let css = Memo::new(move |_| rect.get().map(|rect| view.get().css(rect)));
    let length = move |index: usize| move || css.get().map(|css| css[index].clone());
    view! {
        <div
            class=format!("marker {class}")
            hidden=move || css.read().is_none()
            style:left=length(0)
            style:top=length(1)
            style:width=length(2)
            style:height=length(3)
        />
    }
}

/// Every position that the browser folded into one event, so that fast curves stay curves.
fn steps(event: &PointerEvent) -> Vec<PointerEvent> {
    let has_folded = js_sys::Reflect::has(event, &"getCoalescedEvents".into()) == Ok(true);
    let folded = has_folded.then(|| event.get_coalesced_events()).into_iter().flatten();
    folded.map(JsCast::unchecked_into).chain([event.clone()]).collect()
}

/// True during the dark half of each blink.
fn use_blink(half_period_ms: Memo<Option<u32>>) -> Memo<bool> {
    let dark = RwSignal::new(false);
    let next_change = Memo::new(move |_| {
        dark.track();
        half_period_ms.get().map(|ms| now_ms() + f64::from(ms))
    });
    use_timer(move || next_change.get(), move || dark.update(|dark| *dark = !*dark));
    Memo::new(move |_| dark.get() && half_period_ms.get().is_some())
}

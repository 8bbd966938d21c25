//! Pointers and keys on the display: strokes, panning and pinching, and a cursor for the keyboard.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use crate::device::face::Point;
use crate::editor::{Action, Editor, ItemEdit, Tool};
use crate::frame::Led;
use crate::lean;
use crate::ui::paint::Viewport;
use crate::ui::workbench::{PEN_REST_MS, Tab, Workbench};

/// The right mouse button, and the back end of a pen.
const ERASING_BUTTONS: u16 = 2 | 32;
const MIDDLE_BUTTON: i16 = 1;
/// How near an item's edge a pointer must be to take it.
const MOUSE_REACH_PX: f64 = 8.0;
const FINGER_REACH_PX: f64 = 16.0;

#[derive(Clone, Copy)]
pub struct Input {
    bench: Workbench,
    view: Memo<Viewport>,
    /// The pointers that are down, in CSS pixels on the canvas.
    down: StoredValue<Vec<(i32, Point)>>,
    is_panning: StoredValue<bool>,
    until_pen_rests: StoredValue<Option<Timeout>, LocalStorage>,
}

fn on_canvas(event: &MouseEvent, canvas: &Element) -> Point {
    let corner = canvas.get_bounding_client_rect();
    Point::new(event.client_x() - corner.left(), event.client_y() - corner.top())
}

impl Input {
    pub fn new(view: Memo<Viewport>) -> Self {
        Self {
            bench: Workbench::get(),
            view,
            down: StoredValue::default(),
            is_panning: StoredValue::new(false),
            until_pen_rests: StoredValue::new_local(None),
        }
    }

    fn on_face(self, css: Point) -> Point {
        self.view.get_untracked().on_face(css)
    }

    pub fn press(self, event: &PointerEvent) {
        let canvas: Element = event_target(event);
        let at = on_canvas(event, &canvas);
        // A number that was being typed goes to its own item, before this press selects another.
        if let Some(field) = document().active_element().filter(|focused| *focused != canvas) {
            field.unchecked_into::<HtmlElement>().blur().ok();
        }
        canvas.set_pointer_capture(event.pointer_id()).ok();
        let is_first = self.down.read_value().is_empty();
        self.down.write_value().push((event.pointer_id(), at));
        self.is_panning.set_value(
            !is_first
                || event.button() == MIDDLE_BUTTON
                || self.bench.peek(Editor::tool) == Tool::Pan,
        );
        if !self.is_panning.get_value() {
            self.bench.apply(self.first_touch(event, at));
        } else if self.bench.may_be_mid_stroke() {
            // The first finger was the start of a pinch, not a stroke.
            self.bench.apply(Action::Abort);
        }
    }

    fn first_touch(self, event: &PointerEvent, css: Point) -> Action {
        let at = self.on_face(css);
        if self.bench.peek(Editor::tool) != Tool::Arrange {
            return Action::Press { at, erase: event.buttons() & ERASING_BUTTONS != 0 };
        }
        let reach_px =
            if event.pointer_type() == "touch" { FINGER_REACH_PX } else { MOUSE_REACH_PX };
        Action::Grab { at, reach: self.on_face(Point::new(css.x + reach_px, css.y)).x - at.x }
    }

    pub fn travel(self, event: &PointerEvent) {
        let canvas: Element = event_target(event);
        let at = on_canvas(event, &canvas);
        let before = self.down.get_value();
        if let Some(index) = before.iter().position(|&(id, _)| id == event.pointer_id()) {
            self.down.write_value()[index].1 = at;
            if self.is_panning.get_value() {
                let (from, was) = grip(&before);
                let (to, now) = grip(&self.down.read_value());
                return self.move_camera(from, to, if was > 0.0 { now / was } else { 1.0 });
            }
            for step in steps(event) {
                let (across, down) =
                    (step.client_x() - event.client_x(), step.client_y() - event.client_y());
                self.bench
                    .apply(Action::Drag(self.on_face(Point::new(at.x + across, at.y + down))));
            }
        }
        let led = self.bench.face.read_untracked().led_at(self.on_face(at));
        if self.bench.peek(is_drawing_freehand) {
            // Naming every LED that the pen passes would lay the page out at each move.
            let timer = Timeout::new(PEN_REST_MS, move || self.announce(led));
            self.until_pen_rests.set_value(Some(timer));
        } else {
            self.point_at(led);
        }
    }

    /// A finger leaves as it lifts. Under the Wire tab its LED stays marked, so that its bit does.
    pub fn leave(self, event: &PointerEvent) {
        let stays = event.pointer_type() == "touch" && self.bench.tab.get_untracked() == Tab::Wire;
        let at = self.on_face(on_canvas(event, &event_target(event)));
        self.point_at(self.bench.face.read_untracked().led_at(at).filter(|_| stays));
    }

    fn point_at(self, led: Option<Led>) {
        self.until_pen_rests.set_value(None);
        self.announce(led);
    }

    fn announce(self, led: Option<Led>) {
        if led != self.bench.pointed_at.get_untracked() {
            self.bench.pointed_at.set(led);
        }
    }

    pub fn release(self, event: &PointerEvent, ending: Action) {
        self.down.write_value().retain(|&(id, _)| id != event.pointer_id());
        if self.bench.may_be_mid_stroke() {
            self.bench.apply(ending);
            let at = self.on_face(on_canvas(event, &event_target(event)));
            self.point_at(self.bench.face.read_untracked().led_at(at));
        }
    }

    pub fn wheel(self, event: &WheelEvent) {
        event.prevent_default();
        let at = on_canvas(event, &event_target(event));
        let lines = event.delta_y()
            * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 0.002 } else { 0.06 };
        // A pinch on a trackpad arrives as small steps with Ctrl held.
        let steps = -lines * if event.ctrl_key() { 5.0 } else { 1.0 };
        self.move_camera(at, at, lean::clamp(steps, -0.5, 0.5).exp());
    }

    /// Zooms by `factor`, and brings what was under `from` to `to`.
    fn move_camera(self, from: Point, to: Point, factor: f64) {
        let held = self.on_face(from);
        let camera = self.bench.camera;
        camera.update(|camera| *camera = camera.zoomed(factor));
        let under = self.on_face(to);
        let bounds = self.bench.face.read_untracked().bounds();
        camera.update(|camera| *camera = camera.panned(held.x - under.x, held.y - under.y, bounds));
    }

    pub fn key(self, event: &KeyboardEvent) {
        let bench = self.bench;
        let key = event.key();
        let step = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]
            .iter()
            .position(|arrow| *arrow == key);
        if event.shift_key()
            || event.ctrl_key()
            || event.meta_key()
            || event.alt_key()
            || (step.is_none() && key != " " && key != "Enter")
        {
            return;
        }
        event.prevent_default();
        let by = step.map(|index| [(-1, 0), (1, 0), (0, -1), (0, 1)][index]);
        if bench.peek(Editor::tool) == Tool::Arrange {
            let next = bench.peek(|editor| (editor.item_index() + 1) % editor.scene().items.len());
            return bench
                .apply(by.map_or(Action::SelectItem(next), |by| ItemEdit::Move(by).into()));
        }
        let face = bench.face.get_untracked();
        let led = face.step(bench.pointed_at.get_untracked(), by.unwrap_or_default());
        bench.pointed_at.set(Some(led));
        let at = face.centre(led);
        if !self.view.get_untracked().shows(at) {
            bench.camera.update(|camera| *camera = camera.centred_on(at, face.bounds()));
        }
        match (key.as_str(), bench.peek(Editor::is_mid_stroke)) {
            (" " | "Enter", true) => bench.apply(Action::Finish),
            ("Enter", false) => bench.apply(Action::Press { at, erase: false }),
            (" ", false) => {
                bench.apply(Action::Press { at, erase: false });
                bench.apply(Action::Finish);
            }
            _ => bench.apply(Action::Drag(at)),
        }
    }
}

fn is_drawing_freehand(editor: &Editor) -> bool {
    editor.is_mid_stroke() && matches!(editor.tool(), Tool::Pen | Tool::Eraser)
}

/// The middle of the first two pointers, and how far apart they are.
fn grip(pointers: &[(i32, Point)]) -> (Point, f64) {
    let (first, second) = (pointers[0].1, pointers.get(1).unwrap_or(&pointers[0]).1);
    (first.towards(second, 0.5), (first.x - second.x).hypot(first.y - second.y))
}

/// Every position that the browser folded into one event, so that fast curves stay curves.
fn steps(event: &PointerEvent) -> Vec<PointerEvent> {
    let has_folded = js_sys::Reflect::has(event, &"getCoalescedEvents".into()) == Ok(true);
    let folded: Vec<PointerEvent> = has_folded
        .then(|| event.get_coalesced_events())
        .into_iter()
        .flatten()
        .map(JsCast::unchecked_into)
        .collect();
    if folded.is_empty() { vec![event.clone()] } else { folded }
}

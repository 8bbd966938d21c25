//! The page's state: one editor, and the values that follow from it.

use std::fmt::Display;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::{now_ms, prefers_stillness, use_steady_timer};
use super::camera::Camera;
use super::on_demand::{WHOLE_EDITOR, fetch, placeholder, skills};
use super::wording::sentence;
use crate::device::face::Face;
use crate::device::{Family, Setup, Simulation};
use crate::document::Document;
use crate::editor::{Action, Editor};
use crate::frame::{Frame, Led};
use crate::wire::Transfer;

/// What would slow a stroke waits until the pen has been still for so long.
pub const PEN_REST_MS: u32 = 100;

/// Brings one signal up to date, and says whether that signal still exists.
type Watcher = Box<dyn Fn(&Editor) -> bool + Send + Sync>;
type Edit = Box<dyn FnOnce() + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Workbench {
    editor: StoredValue<Editor>,
    watchers: StoredValue<Vec<Watcher>>,
    /// What the user has done since the editor's code was asked for, in order.
    waiting: StoredValue<Vec<Edit>>,
    pub document: ReadSignal<Document>,
    pub setup: ReadSignal<Setup>,
    pub family: ReadSignal<Family>,
    /// The indices of the scene and its item.
    selected: ReadSignal<(usize, usize)>,
    pub current: ReadSignal<usize>,
    /// What the display is to show now.
    pub frame: ReadSignal<Frame>,
    /// `setup` with the current scene's levels, and the night's.
    pub scene_setup: ReadSignal<Setup>,
    pub face: Memo<Face>,
    /// `frame` as it is sent.
    pub transfers: Memo<Vec<Transfer>>,
    /// What the chip model makes of `transfers`.
    pub simulation: Memo<Simulation>,
    /// True until the display has first reached the screen.
    pub is_starting: RwSignal<bool>,
    pub tab: RwSignal<Tab>,
    /// On a phone, whether the side panel is pulled up.
    pub sheet_raised: RwSignal<bool>,
    pub pointed_at: RwSignal<Option<Led>>,
    /// Why the last thing tried did not work.
    pub problem: RwSignal<Option<String>>,
    /// The transfer up to which the chip model is shown, while the user steps through them.
    pub step: RwSignal<Option<usize>>,
    /// The LEDs of the bit under the pointer.
    pub marked: RwSignal<Vec<Led>>,
    pub camera: RwSignal<Camera>,
    pub onion_skin: RwSignal<bool>,
    pub show_cable: RwSignal<bool>,
    pub drawer: RwSignal<Option<Drawer>>,
    pub overlay: RwSignal<Option<Overlay>>,
    /// Each part that a connected board reads, and its reading.
    pub readings: RwSignal<Vec<([u8; 3], i32)>>,
}

/// What the side panel shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tab {
    Sign,
    Display,
    Code,
    Wire,
    Live,
}

/// What is open under the display.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Drawer {
    Text,
    Animate,
}

/// What is open over the page.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Overlay {
    Documents,
    Finder,
    Help,
    Picker,
    Share,
}

impl Workbench {
    pub fn provide(document: Document, key: String) -> Self {
        let editor = Editor::new(document, key);
        let mut watchers = Vec::new();
        let document = watch(&editor, &mut watchers, |editor| editor.document().clone());
        let setup = watch(&editor, &mut watchers, |editor| editor.document().setup.clone());
        let current = watch(&editor, &mut watchers, Editor::current);
        let frame = watch(&editor, &mut watchers, |editor| (skills().shown)(editor));
        let scene_setup = watch(&editor, &mut watchers, |editor| (skills().shown_setup)(editor));
        let transfers = Memo::new(move |_| scene_setup.read().encode(frame.get()));
        let step = RwSignal::new(None);
        let simulation = Memo::new(move |_| {
            let transfers = &transfers.read();
            match step.get() {
                Some(last) => scene_setup.read().simulate_step(transfers, last),
                None => scene_setup.read().simulate(transfers),
            }
        });
        let bench = Self {
            family: watch(&editor, &mut watchers, |editor| editor.document().setup.device.family),
            selected: watch(&editor, &mut watchers, |editor| {
                (editor.scene_index(), editor.item_index())
            }),
            frame,
            scene_setup,
            editor: StoredValue::new(editor),
            watchers: StoredValue::new(watchers),
            waiting: StoredValue::default(),
            document,
            setup,
            current,
            face: Memo::new(move |_| setup.read().display.face()),
            transfers,
            simulation,
            step,
            marked: RwSignal::default(),
            is_starting: RwSignal::new(false),
            tab: RwSignal::new(Tab::Sign),
            sheet_raised: RwSignal::new(false),
            pointed_at: RwSignal::new(None),
            problem: RwSignal::new(None),
            camera: RwSignal::new(Camera::FITTED),
            onion_skin: RwSignal::new(false),
            show_cable: RwSignal::new(false),
            drawer: RwSignal::new(None),
            overlay: RwSignal::new(None),
            readings: RwSignal::default(),
        };
        let next_tick = bench.watch(|editor| (skills().next_tick_ms)(editor));
        use_steady_timer(
            move || next_tick.get(),
            move || bench.apply(Action::Tick { now_ms: now_ms() }),
        );
        provide_context(bench);
        bench
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// A part of the editor's state, which notifies only when that part changes.
    pub fn watch<T: PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Editor) -> T + Send + Sync + 'static,
    ) -> ReadSignal<T> {
        watch(&self.editor.read_value(), &mut self.watchers.write_value(), part)
    }

    /// For what is slow to work out. It follows the document and the selected item, and not the
    /// playhead, and only while something reads it.
    pub fn watch_edits<T: PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Editor) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| {
            self.document.track();
            self.selected.track();
            self.peek(&part)
        })
    }

    /// As [`Self::watch_edits`], but it keeps its value while the pointer draws or drags.
    pub fn watch_between_strokes<T: Clone + PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Editor) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        let is_mid_stroke = self.watch(Editor::is_mid_stroke);
        let now = self.watch_edits(part);
        Memo::new(move |last: Option<&T>| match (is_mid_stroke.get(), last) {
            (true, Some(last)) => last.clone(),
            _ => now.get(),
        })
    }

    /// A look that follows nothing.
    pub fn peek<T>(self, part: impl FnOnce(&Editor) -> T) -> T {
        part(&self.editor.read_value())
    }

    pub fn apply(self, action: impl Into<Action>) {
        self.perform(action.into());
    }

    /// For edits whose result is seen only in motion.
    pub fn apply_and_rehearse(self, action: impl Into<Action>) {
        self.perform_and_rehearse(action.into());
    }

    fn perform_and_rehearse(self, action: Action) {
        self.once_editable(Box::new(move || {
            self.perform(action);
            if self.problem.read_untracked().is_none() && !prefers_stillness() {
                self.perform(Action::Rehearse { now_ms: now_ms() });
            }
        }));
    }

    /// Runs `edit` as soon as every action takes effect at once, which is now if any part has been fetched.
    pub fn once_editable(self, edit: Edit) {
        self.waiting.write_value().push(edit);
        if WHOLE_EDITOR.get().is_some() {
            self.catch_up();
        } else if self.waiting.read_value().len() == 1 {
            spawn_local(async move {
                match fetch!(edits, (), ()).await {
                    Ok(()) => self.catch_up(),
                    Err(error) => {
                        self.waiting.write_value().clear();
                        self.report(error);
                    }
                }
            });
        }
    }

    fn catch_up(self) {
        let waiting = std::mem::take(&mut *self.waiting.write_value());
        waiting.into_iter().for_each(|edit| edit());
    }

    /// A stroke whose press is still waiting counts.
    pub fn may_be_mid_stroke(self) -> bool {
        self.peek(Editor::is_mid_stroke) || !self.waiting.read_value().is_empty()
    }

    fn perform(self, action: Action) {
        if !(skills().can_apply)(&action) || !self.waiting.read_value().is_empty() {
            return self.once_editable(Box::new(move || self.perform(action)));
        }
        let is_deliberate = !action.is_background() && !matches!(action, Action::Finish);
        if is_deliberate && self.step.read_untracked().is_some() {
            self.step.set(None);
        }
        let outcome = (skills().apply)(&mut self.editor.write_value(), action);
        self.peek(|editor| self.watchers.write_value().retain(|watcher| watcher(editor)));
        match outcome {
            Err(error) => self.report(error),
            Ok(()) if is_deliberate && self.problem.read_untracked().is_some() => {
                self.problem.set(None)
            }
            Ok(()) => {}
        }
    }

    /// A view that is in the first download, but lets the display reach the screen before it.
    pub fn after_the_display(self, view: fn() -> AnyView) -> AnyView {
        (move || if self.is_starting.get() { placeholder() } else { untrack(view) }).into_any()
    }

    pub fn show_tab(self, tab: Tab) {
        self.tab.set(tab);
        self.sheet_raised.set(true);
    }

    pub fn report(self, problem: impl Display) {
        self.problem.set(Some(sentence(&problem.to_string())));
    }

    /// For when the user starts on something that will go to the current scene or frame.
    pub fn stay(self) {
        if self.peek(Editor::is_moving) {
            self.apply(Action::Stay { now_ms: now_ms() });
        }
    }

    pub fn toggle_playback(self) {
        let is_moving = self.peek(Editor::is_moving);
        self.apply(if is_moving { Action::Pause } else { Action::Play { now_ms: now_ms() } });
    }
}

/// Not a memo: at every edit, that would wake each effect that follows it, changed or not.
fn watch<T: PartialEq + Send + Sync + 'static>(
    editor: &Editor,
    watchers: &mut Vec<Watcher>,
    part: impl Fn(&Editor) -> T + Send + Sync + 'static,
) -> ReadSignal<T> {
    let (shown, show) = signal(part(editor));
    watchers.push(Box::new(move |editor| {
        let exists = !shown.is_disposed();
        if let Some(now) =
            exists.then(|| part(editor)).filter(|now| *shown.read_untracked() != *now)
        {
            show.set(now);
        }
        exists
    }));
    shown
}

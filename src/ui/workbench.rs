//! The page's state: one editor, and the values that follow from it.

use std::fmt::Display;

use leptos::prelude::*;

use super::browser::{now_ms, use_steady_timer};
use super::camera::Camera;
use super::wording::sentence;
use crate::device::face::Face;
use crate::device::{Family, Setup, Simulation};
use crate::document::{Compiler, Document};
use crate::editor::{Action, Editor};
use crate::frame::{Frame, Led};
use crate::wire::WireProgram;

/// Brings one signal up to date, and says whether that signal still exists.
type Watcher = Box<dyn Fn(&Editor) -> bool + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Workbench {
    editor: StoredValue<Editor>,
    watchers: StoredValue<Vec<Watcher>>,
    pub document: ReadSignal<Document>,
    pub setup: ReadSignal<Setup>,
    pub family: ReadSignal<Family>,
    pub current: ReadSignal<usize>,
    pub frame: ReadSignal<Frame>,
    pub face: Memo<Face>,
    pub program: Memo<WireProgram>,
    /// The chip model's view of the current frame.
    pub simulation: Memo<Simulation>,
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
}

/// What the side panel shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tab {
    Device,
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
        let (editor, mut watchers) = (Editor::new(document, key), Vec::new());
        let document = watch(&editor, &mut watchers, |editor| editor.document().clone());
        let setup = watch(&editor, &mut watchers, |editor| editor.document().setup.clone());
        let current = watch(&editor, &mut watchers, Editor::current);
        let compiler = StoredValue::new(Compiler::default());
        let program = Memo::new(move |_| compiler.write_value().compile(&document.read()));
        let step = RwSignal::new(None);
        let simulation = Memo::new(move |_| {
            let transfers = &program.read().frames[current.get()].transfers;
            match step.get() {
                Some(last) => setup.read().simulate_step(transfers, last),
                None => setup.read().simulate(transfers),
            }
        });
        let bench = Self {
            family: watch(&editor, &mut watchers, |editor| editor.document().setup.device.family),
            frame: watch(&editor, &mut watchers, |editor| editor.frame().clone()),
            editor: StoredValue::new(editor),
            watchers: StoredValue::new(watchers),
            document,
            setup,
            current,
            face: Memo::new(move |_| setup.read().display.face()),
            program,
            simulation,
            step,
            marked: RwSignal::default(),
            tab: RwSignal::new(Tab::Device),
            sheet_raised: RwSignal::new(false),
            pointed_at: RwSignal::new(None),
            problem: RwSignal::new(None),
            camera: RwSignal::new(Camera::FITTED),
            onion_skin: RwSignal::new(false),
            show_cable: RwSignal::new(true),
            drawer: RwSignal::new(None),
            overlay: RwSignal::new(None),
        };
        let next_tick = bench.watch(Editor::next_tick_ms);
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

    /// A look that follows nothing.
    pub fn peek<T>(self, part: impl FnOnce(&Editor) -> T) -> T {
        part(&self.editor.read_value())
    }

    pub fn apply(self, action: impl Into<Action>) {
        self.perform(action.into());
    }

    fn perform(self, action: Action) {
        let is_deliberate = !matches!(action, Action::Tick { .. } | Action::Finish);
        if is_deliberate && self.step.read_untracked().is_some() {
            self.step.set(None);
        }
        let outcome = self.editor.write_value().apply(action);
        self.peek(|editor| self.watchers.write_value().retain(|watcher| watcher(editor)));
        match outcome {
            Err(error) => self.report(error),
            Ok(()) if is_deliberate && self.problem.read_untracked().is_some() => {
                self.problem.set(None)
            }
            Ok(()) => {}
        }
    }

    pub fn show_tab(self, tab: Tab) {
        self.tab.set(tab);
        self.sheet_raised.set(true);
    }

    pub fn report(self, problem: impl Display) {
        self.problem.set(Some(sentence(&problem.to_string())));
    }

    pub fn toggle_playback(self) {
        let playing = self.peek(Editor::next_tick_ms).is_some();
        self.apply(if playing { Action::Pause } else { Action::Play { now_ms: now_ms() } });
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

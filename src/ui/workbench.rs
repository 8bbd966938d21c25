//! The page's state: one editor, and the values that follow from it.

use std::fmt::Display;
use std::sync::Arc;

use leptos::prelude::*;

use super::browser::{now_ms, use_steady_timer};
use super::side::Tab;
use super::stage::Camera;
use crate::device::face::Face;
use crate::device::{Family, Setup, Simulation};
use crate::document::{Compiler, Document};
use crate::editor::{Action, Editor};
use crate::frame::{Led, Picture};
use crate::wire::{WireProgram, Writer};

#[derive(Clone, Copy)]
pub struct Workbench {
    editor: RwSignal<Editor>,
    pub document: Memo<Document>,
    pub setup: Memo<Setup>,
    pub face: Memo<Face>,
    pub program: Memo<WireProgram>,
    pub current: Memo<usize>,
    pub picture: Memo<Arc<Picture>>,
    /// The chip model's view of the current frame.
    pub simulation: Memo<Simulation>,
    /// The current frame's transfers, with the meaning of each bit.
    pub annotated: Memo<Writer>,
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
    pub family: Memo<Family>,
    pub camera: RwSignal<Camera>,
    pub onion_skin: RwSignal<bool>,
    pub show_cable: RwSignal<bool>,
    pub drawer: RwSignal<Option<Drawer>>,
    pub overlay: RwSignal<Option<Overlay>>,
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
        let editor = RwSignal::new(Editor::new(document, key));
        let document = Memo::new(move |_| editor.read().document().clone());
        let setup = Memo::new(move |_| document.read().setup.clone());
        let current = Memo::new(move |_| editor.read().current());
        let picture = Memo::new(move |_| editor.read().picture().clone());
        let compiler = StoredValue::new(Compiler::default());
        let program = Memo::new(move |_| compiler.write_value().compile(&document.read()));
        let transfers = Memo::new(move |_| program.read().frames[current.get()].transfers.clone());
        let step = RwSignal::new(None);
        let bench = Self {
            step,
            marked: RwSignal::default(),
            editor,
            document,
            setup,
            program,
            current,
            picture,
            face: Memo::new(move |_| setup.read().board.face()),
            simulation: Memo::new(move |_| match step.get() {
                Some(last) => setup.read().simulate_step(&transfers.read(), last),
                None => setup.read().simulate(&transfers.read()),
            }),
            annotated: Memo::new(move |_| setup.read().annotate(Some(&picture.read()))),
            tab: RwSignal::new(Tab::Device),
            sheet_raised: RwSignal::new(false),
            pointed_at: RwSignal::new(None),
            problem: RwSignal::new(None),
            family: Memo::new(move |_| setup.read().device.family),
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
    pub fn watch<T: PartialEq + Send + Sync + 'static>(self, part: fn(&Editor) -> T) -> Memo<T> {
        Memo::new(move |_| part(&self.editor.read()))
    }

    /// Inside a memo or an effect, this follows every change to the editor.
    pub fn read<T>(self, part: impl FnOnce(&Editor) -> T) -> T {
        part(&self.editor.read())
    }

    /// A look that follows nothing.
    pub fn peek<T>(self, part: impl FnOnce(&Editor) -> T) -> T {
        part(&self.editor.read_untracked())
    }

    pub fn apply(self, action: Action) {
        let is_deliberate = !matches!(action, Action::Tick { .. } | Action::Finish);
        if is_deliberate && self.step.read_untracked().is_some() {
            self.step.set(None);
        }
        let outcome = self.editor.write().apply(action);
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
        let playing = self.editor.read_untracked().next_tick_ms().is_some();
        self.apply(if playing { Action::Pause } else { Action::Play { now_ms: now_ms() } });
    }
}

/// The core's messages are lower-case phrases, as a command line wants them.
pub fn sentence(phrase: &str) -> String {
    let mut sentence = phrase.to_owned();
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    if sentence.ends_with('.') { sentence } else { sentence + "." }
}

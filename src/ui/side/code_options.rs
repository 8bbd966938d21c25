//! What to export: the format and its options.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::device::Family;
use crate::document::{Compiler, Document, Reel, TooManyFrames};
use crate::editor::Editor;
use crate::export::{self, Bitmap, FORMATS, Format, Literals, Output, PRESETS, Source};
use crate::frame::{Layout, Packing, WORD_SIZES};
use crate::ui::header::NameField;
use crate::ui::live::ChooseController;
use crate::ui::widgets::Choose;
use crate::ui::workbench::{PEN_REST_MS, Workbench};

/// What the arrays hold.
#[derive(Clone, Copy, PartialEq)]
enum Data {
    Stream,
    /// An index into `PRESETS`.
    Preset(usize),
    OtherBitmap,
}

impl Data {
    fn title(self) -> &'static str {
        match self {
            Self::Stream => "The display's wire stream",
            Self::Preset(index) => PRESETS[index].title,
            Self::OtherBitmap => "Another plain bitmap",
        }
    }
}

/// Outlives the tab, so that it is remembered. What a display cannot have is passed over, and comes
/// back with a display that can.
#[derive(Clone, Copy)]
pub struct Choice {
    bench: Workbench,
    /// An index, so that no exporter is needed before the tab is opened. `None` until one is chosen.
    format: RwSignal<Option<usize>>,
    /// Whether the user came for a whole program, and not to watch the bytes.
    pub wants_sketch: RwSignal<bool>,
    pub has_fields: Memo<bool>,
    pub literals: RwSignal<usize>,
    data: RwSignal<Data>,
    packing: RwSignal<Packing>,
}

impl Default for Choice {
    fn default() -> Self {
        Self {
            bench: Workbench::get(),
            format: RwSignal::new(None),
            wants_sketch: RwSignal::new(false),
            has_fields: Workbench::get().watch_edits(|editor| editor.document().has_fields()),
            literals: RwSignal::new(0),
            data: RwSignal::new(Data::Stream),
            packing: RwSignal::new(Packing { layout: Layout::Rows, word_bits: 8 }),
        }
    }
}

impl Choice {
    fn offered_formats(self) -> Vec<&'static Format> {
        let setup = self.bench.setup.read();
        let has_own_button = |format| [&export::DOCUMENT, &export::VCD].contains(&format);
        FORMATS
            .iter()
            .copied()
            .filter(|&format| format.suits(&setup) && !has_own_button(format))
            .collect()
    }

    pub fn format(self) -> &'static Format {
        let needs_sketch = self.wants_sketch.get() || self.has_fields.get();
        let usual = if needs_sketch { &export::ARDUINO } else { FORMATS[0] };
        let chosen = self.format.get().map_or(usual, |index| FORMATS[index]);
        if self.offered_formats().contains(&chosen) { chosen } else { FORMATS[0] }
    }

    fn offered_data(self) -> Vec<Data> {
        let mut offered = vec![Data::Stream];
        if self.format().has_bitmaps && self.bench.family.get() == Family::Matrix {
            let extent = self.bench.setup.read().mounting.native;
            let fits = |&index: &usize| PRESETS[index].suits(extent);
            offered.extend((0..PRESETS.len()).filter(fits).map(Data::Preset));
            offered.extend((!extent.is_rgb()).then_some(Data::OtherBitmap));
        }
        offered
    }

    fn data(self) -> Data {
        let chosen = self.data.get();
        if self.offered_data().contains(&chosen) { chosen } else { Data::Stream }
    }

    /// All that decides how one document is spelt.
    pub fn spelling(self) -> (&'static Format, Literals, Option<Bitmap>) {
        let bitmap = match self.data() {
            Data::Stream => None,
            Data::Preset(index) => Some(PRESETS[index]),
            Data::OtherBitmap => Some(Bitmap::custom(self.packing.get())),
        };
        (self.format(), [Literals::Hex, Literals::Binary][self.literals.get()], bitmap)
    }
}

/// The document as frames, and how to spell them. It lives only while the tab is open.
#[derive(Clone, Copy)]
pub struct Exporter {
    pub choice: Choice,
    pub document: Memo<Document>,
    pub reel: Memo<Result<Reel, TooManyFrames>>,
}

impl Exporter {
    pub fn new(choice: Choice) -> Self {
        let document = when_the_pen_rests(choice.bench);
        let compiler = StoredValue::new(Compiler::default());
        let is_driver = Memo::new(move |_| choice.format().is_driver);
        let reel = Memo::new(move |_| match is_driver.get() {
            true => Ok(Reel::empty(&choice.bench.setup.read())),
            false => compiler.write_value().compile(&document.read()),
        });
        Self { choice, document, reel }
    }

    /// `None` for a document with too many frames.
    pub fn with_source<T>(self, take: impl FnOnce(&Format, Source) -> T) -> Option<T> {
        let (format, literals, bitmap) = self.choice.spelling();
        let document = self.document.read();
        let reel = self.reel.read();
        let reel = reel.as_ref().ok()?;
        let frame = reel.frame_at(self.choice.bench.peek(Editor::moment));
        Some(take(format, Source { literals, bitmap, frame, ..Source::new(&document, reel) }))
    }

    pub fn export<T>(self, take: impl FnOnce(Output) -> T) -> Option<T> {
        self.with_source(|format, source| take((format.write)(source)))
    }
}

/// The document, held still while the pen moves: nobody can read code that fast, and it slows the pen.
fn when_the_pen_rests(bench: Workbench) -> Memo<Document> {
    let is_mid_stroke = bench.watch(Editor::is_mid_stroke);
    let rests = ArcTrigger::new();
    let announce = rests.clone();
    // Each run drops the last one's timer.
    Effect::new(move |_| {
        bench.document.track();
        let announce = announce.clone();
        is_mid_stroke.get().then(|| Timeout::new(PEN_REST_MS, move || announce.notify()))
    });
    Memo::new(move |_| {
        rests.track();
        if is_mid_stroke.get() { bench.document.get_untracked() } else { bench.document.get() }
    })
}

#[component]
pub fn CodeOptions(choice: Choice) -> impl IntoView {
    let Choice { format, data, packing, .. } = choice;
    let option = move |offered: &'static Format| {
        let chosen = move || choice.format() == offered;
        view! { <option value=offered.id prop:selected=chosen>{offered.title}</option> }
    };
    let formats = Memo::new(move |_| choice.offered_formats());
    let choose = move |event| {
        let id = event_target_value(&event);
        format.set(FORMATS.iter().position(|format| format.id == id))
    };
    let kinds = Memo::new(move |_| choice.offered_data());
    let choose_data = move || {
        let options = kinds.get().into_iter().map(|kind| kind.title().to_owned()).collect();
        let chosen =
            move || kinds.read().iter().position(|&kind| kind == choice.data()).unwrap_or(0);
        view! { <Choose label="Data" options chosen=Signal::derive(chosen) on_choose=move |index: usize| data.set(kinds.read()[index]) /> }
    };
    view! {
        <label class="field">
            <span>"Format"</span>
            <select aria-label="Format" on:change=choose>{move || formats.get().into_iter().map(option).collect_view()}</select>
        </label>
        <label class="field">
            <span>"Name"</span>
            <NameField label="Name in code" />
        </label>
        <div class="fields" hidden=move || !choice.format().is_for_a_board()><ChooseController /></div>
        <div class="fields" hidden=move || kinds.read().len() == 1>{choose_data}</div>
        <div class="fields" hidden=move || choice.data() != Data::OtherBitmap>
            <Choose
                label="Layout"
                options=Layout::ALL.map(|layout| layout.title().to_owned()).to_vec()
                chosen=Signal::derive(move || packing.get().layout as usize)
                on_choose=move |index: usize| packing.write().layout = Layout::ALL[index]
            />
            <Choose
                label="Word size"
                options=WORD_SIZES.map(|bits| format!("{bits} bits")).to_vec()
                chosen=Signal::derive(move || packing.get().word_bits.ilog2() as usize - 3)
                on_choose=move |index: usize| packing.write().word_bits = WORD_SIZES[index]
            />
        </div>
    }
}

//! What to export: the format and its options.

use leptos::prelude::*;

use crate::device::Family;
use crate::export::{self, Bitmap, FORMATS, Format, Literals, Output, PRESETS, Source};
use crate::frame::{Layout, Packing, WORD_SIZES};
use crate::ui::header::NameField;
use crate::ui::widgets::Choose;
use crate::ui::workbench::Workbench;

/// Outlives the tab, so that it is remembered.
#[derive(Clone, Copy)]
pub struct Choice {
    /// An index, so that no exporter is needed before the tab is opened.
    format: RwSignal<usize>,
    pub literals: RwSignal<usize>,
    /// 0 for the wire stream, then the presets, then any other bitmap.
    data: RwSignal<usize>,
    packing: RwSignal<Packing>,
}

impl Default for Choice {
    fn default() -> Self {
        let packing = RwSignal::new(Packing { layout: Layout::Rows, word_bits: 8 });
        Self {
            format: RwSignal::new(0),
            literals: RwSignal::new(0),
            data: RwSignal::new(0),
            packing,
        }
    }
}

impl Choice {
    pub fn format(self) -> &'static Format {
        FORMATS[self.format.get()]
    }

    fn offers_bitmaps(self, bench: Workbench) -> bool {
        self.format().has_bitmaps && bench.family.get() == Family::Matrix
    }

    pub fn with_source<T>(self, bench: Workbench, take: impl FnOnce(&Format, Source) -> T) -> T {
        let (document, program) = (bench.document.read(), bench.program.read());
        let literals = [Literals::Hex, Literals::Binary][self.literals.get()];
        let preset = self.data.get().checked_sub(1).filter(|_| self.offers_bitmaps(bench));
        let bitmap = preset
            .map(|index| PRESETS.get(index).copied().unwrap_or(Bitmap::custom(self.packing.get())));
        take(
            self.format(),
            Source {
                document: &document,
                program: &program,
                literals,
                bitmap,
                frame: bench.current.get_untracked(),
            },
        )
    }

    pub fn export<T>(self, bench: Workbench, take: impl FnOnce(Output) -> T) -> T {
        self.with_source(bench, |format, source| take((format.write)(source)))
    }
}

#[component]
pub fn CodeOptions(choice: Choice) -> impl IntoView {
    let bench = Workbench::get();
    let Choice { format, data, packing, .. } = choice;
    let option = move |offered: &'static Format| {
        let chosen = move || choice.format() == offered;
        view! { <option value=offered.id prop:selected=chosen>{offered.title}</option> }
    };
    let offered = FORMATS
        .iter()
        .copied()
        .filter(|&format| ![&export::DOCUMENT, &export::VCD].contains(&format));
    let choose = move |event| {
        let id = event_target_value(&event);
        format.set(FORMATS.iter().position(|format| format.id == id).unwrap_or(0))
    };
    let kinds = [
        &["The device's wire stream"][..],
        &PRESETS.map(|preset| preset.title),
        &["Another plain bitmap"],
    ]
    .concat();
    view! {
        <label class="field">
            <span>"Format"</span>
            <select aria-label="Format" on:change=choose>{offered.map(option).collect_view()}</select>
        </label>
        <label class="field">
            <span>"Name"</span>
            <NameField label="Name in code" />
        </label>
        <div class="fields" hidden=move || !choice.offers_bitmaps(bench)>
            <Choose label="Data" options=kinds.into_iter().map(String::from).collect() chosen=data on_choose=move |index| data.set(index) />
        </div>
        <div class="fields" hidden=move || !choice.offers_bitmaps(bench) || { data.get() <= PRESETS.len() }>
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

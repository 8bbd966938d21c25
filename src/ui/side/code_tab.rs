//! The live export, with copy and download.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::export::{self, FORMATS, Fit, Format, Literals, Output, Source, UNO_FLASH, UNO_RAM};
use crate::ui::browser::{self, now_ms, use_timer};
use crate::ui::header::NameField;
use crate::ui::widgets::{Axis, Button, ScrollWindow, Segmented, icon};
use crate::ui::workbench::{Workbench, sentence};

/// styles/side.css agrees.
const LINE_PX: f64 = 18.0;
const LITERALS: [Literals; 2] = [Literals::Hex, Literals::Binary];

/// Outlives the tab, so that it is remembered.
#[derive(Clone, Copy)]
pub struct Choice {
    format: RwSignal<&'static Format>,
    literals: RwSignal<usize>,
}

impl Default for Choice {
    fn default() -> Self {
        Self { format: RwSignal::new(FORMATS[0]), literals: RwSignal::new(0) }
    }
}

impl Choice {
    fn with_source<T>(self, bench: Workbench, take: impl FnOnce(&Format, Source) -> T) -> T {
        let (document, program) = (bench.document.read(), bench.program.read());
        let literals = LITERALS[self.literals.get()];
        take(self.format.get(), Source { document: &document, program: &program, literals })
    }

    fn export<T>(self, bench: Workbench, take: impl FnOnce(Output) -> T) -> T {
        self.with_source(bench, |format, source| take((format.write)(source)))
    }
}

#[component]
pub fn CodeTab(choice: Choice) -> impl IntoView {
    let bench = Workbench::get();
    let Choice { format, literals } = choice;
    let option = move |offered: &'static Format| {
        let chosen = move || format.get() == offered;
        view! { <option value=offered.id prop:selected=chosen>{offered.title}</option> }
    };
    let offered = FORMATS.iter().copied().filter(|&format| *format != export::DOCUMENT);
    let choose = move |event| {
        export::find(&event_target_value(&event)).into_iter().for_each(|found| format.set(found))
    };
    let review = Memo::new(move |_| {
        choice.with_source(bench, |format, source| format.review.map(|review| review(source)))
    });
    let caution = Memo::new(move |_| {
        let unfit = || review.get()?.map_or_else(Some, Fit::warning);
        bench.document.read().check().err().or_else(unfit)
    });
    view! {
        <div class="code-options">
            <label>
                <span>"Format"</span>
                <select aria-label="Format" on:change=choose>{offered.map(option).collect_view()}</select>
            </label>
            <label>
                <span>"Name"</span>
                <NameField label="Name in code" />
            </label>
            <p class="help">{move || format.get().summary}</p>
            <div class="code-actions">
                <div hidden=move || !format.get().has_literals>
                    <Segmented
                        label="Literals"
                        options=vec!["Hex", "Binary"]
                        chosen=literals
                        on_choose=move |index| literals.set(index)
                    />
                </div>
                <Actions choice />
            </div>
            {move || review.get().and_then(Result::ok).map(gauges)}
            {move || caution.get().map(|why| view! { <p class="message">{sentence(&why)}</p> })}
        </div>
        <Code choice />
    }
}

fn gauges(fit: Fit) -> impl IntoView {
    let gauge = |name: &'static str, used: usize, available: usize| {
        view! {
            <label>
                <span>{format!("{name}: {used} of an Uno's {available} B")}</span>
                <progress value=used max=available />
            </label>
        }
    };
    view! { {gauge("Flash", fit.flash, UNO_FLASH)} {gauge("RAM", fit.ram, UNO_RAM)} }
}

#[component]
fn Actions(choice: Choice) -> impl IntoView {
    let bench = Workbench::get();
    let copied_until = RwSignal::new(None);
    use_timer(move || copied_until.get(), move || copied_until.set(None));
    let copied = move || copied_until.read().is_some();
    let copy = move || {
        let text = choice
            .export(bench, |output| String::from_utf8(output.into_bytes()).unwrap_or_default());
        spawn_local(async move {
            match browser::copy(&text).await {
                Ok(()) => _ = copied_until.try_set(Some(now_ms() + 1500.0)),
                Err(refusal) => bench.report(refusal),
            }
        });
    };
    let download = move || {
        let file_name = choice.format.get().file_name(&bench.document.read());
        browser::download(&file_name, &choice.export(bench, |output| output.into_bytes()));
    };
    view! {
        <Button icon=icon::DOWNLOAD label="Download" show_label=true class="outlined" on_press=download />
        <Button
            icon=Signal::derive(move || if copied() { icon::CHECK } else { icon::COPY })
            label=Signal::derive(move || if copied() { "Copied" } else { "Copy" })
            show_label=true
            class="primary"
            disabled=Signal::derive(move || !choice.format.get().is_text)
            on_press=copy
        />
    }
}

#[component]
fn Code(choice: Choice) -> impl IntoView {
    let bench = Workbench::get();
    let count =
        Memo::new(move |_| choice.export(bench, |output| output.into_preview().line_count()));
    let window = ScrollWindow::new(Axis::Down, LINE_PX, 40, count.into());
    let lines = Memo::new(move |_| {
        choice.export(bench, |output| output.into_preview().window(window.visible.get()))
    });
    let line = move |slot: usize| {
        let text = Memo::new(move |_| lines.read().get(slot).cloned().unwrap_or_default());
        let part = move |comment: bool| {
            let text = text.read();
            let start = choice.format.get().comment.and_then(|marker| text.find(marker));
            let (code, remark) = text.split_at(start.unwrap_or(text.len()));
            if comment { format!("{remark}\n") } else { code.to_owned() }
        };
        view! { {move || part(false)} <span class="comment">{move || part(true)}</span> }
    };
    view! {
        <div
            class="code"
            role="region"
            aria-label="Exported code"
            tabindex="0"
            node_ref=window.node
            on:scroll=move |_| window.on_scroll()
        >
            <div style:height=move || window.length()>
                <pre style:top=move || window.offset(window.visible.get().start)>
                    <For each=move || 0..lines.read().len() key=|slot| *slot children=line />
                </pre>
            </div>
        </div>
    }
}

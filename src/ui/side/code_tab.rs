//! The live export, with copy and download.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::code_options::{Choice, CodeOptions};
use crate::document::file;
use crate::export::{Fit, Image, Output, UNO_FLASH, UNO_RAM};
use crate::ui::browser;
use crate::ui::widgets::{Axis, Button, CopyButton, ScrollWindow, Segmented, icon};
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;
use crate::ui::worker::Worker;
use crate::ui::worker::job::Job;

/// styles/side.css agrees.
const LINE_PX: f64 = 18.0;

#[component]
pub fn CodeTab(choice: Choice) -> impl IntoView {
    let bench = Workbench::get();
    let literals = choice.literals;
    let review =
        Memo::new(move |_| choice.with_source(bench, |format, source| format.review(source)));
    let caution = Memo::new(move |_| {
        let unfit = || review.get().map_or_else(Some, |fit| fit?.warning());
        bench.document.read().check().err().or_else(unfit)
    });
    let is_refused = Memo::new(move |_| review.read().is_err());
    view! {
        <div class="code-options">
            <CodeOptions choice />
            <p class="help">{move || choice.format().summary}</p>
            <div class="code-actions">
                <div hidden=move || !choice.format().has_literals>
                    <Segmented
                        label="Literals"
                        options=vec!["Hex", "Binary"]
                        chosen=literals
                        on_choose=move |index| literals.set(index)
                    />
                </div>
                <Actions choice is_refused />
            </div>
            {move || review.get().ok().flatten().map(gauges)}
            {move || caution.get().map(|why| view! { <p class="message">{sentence(&why)}</p> })}
        </div>
        {move || (!is_refused.get()).then(|| view! { <Code choice /> })}
    }
}

fn gauges(fit: Fit) -> impl IntoView {
    let gauge = |name: &'static str, used: usize, available: usize| {
        view! {
            <label class="field">
                <span>{format!("{name}: {used} of an Uno's {available} B")}</span>
                <progress value=used max=available />
            </label>
        }
    };
    view! { {gauge("Flash", fit.flash, UNO_FLASH)} {gauge("RAM", fit.ram, UNO_RAM)} }
}

#[component]
fn Actions(choice: Choice, is_refused: Memo<bool>) -> impl IntoView {
    let (bench, is_rendering) = (Workbench::get(), RwSignal::new(false));
    let render = move |image: Image, file_name: String| async move {
        is_rendering.set(true);
        let document = file::write(&bench.document.read_untracked());
        match async {
            Worker::start()?.run(&Job::Render(image), &[document.as_bytes()], drop).await
        }
        .await
        {
            Ok((_, bytes)) => browser::download(&file_name, &bytes),
            Err(error) => bench.report(error),
        }
        is_rendering.try_set(false);
    };
    let download = move || {
        let file_name = choice.format().file_name(&bench.document.read());
        choice.export(bench, |output| match output {
            Output::Text(listing) => browser::download(&file_name, listing.text().as_bytes()),
            Output::Binary(bytes) => browser::download(&file_name, &bytes),
            Output::Image(image) => spawn_local(render(image, file_name)),
        });
    };
    view! {
        <Button
            icon=icon::DOWNLOAD
            label=Signal::derive(move || if is_rendering.get() { "Rendering" } else { "Download" })
            show_label=true
            class="outlined"
            disabled=Signal::derive(move || is_refused.get() || is_rendering.get())
            on_press=download
        />
        <CopyButton
            text=move || choice.export(bench, |output| output.into_preview().text())
            disabled=Signal::derive(move || is_refused.get() || !choice.format().is_text)
        />
    }
}

#[component]
fn Code(choice: Choice) -> impl IntoView {
    let bench = Workbench::get();
    let (count, lines) = (RwSignal::new(0), RwSignal::new(Vec::<ArcRwSignal<String>>::new()));
    let window = ScrollWindow::new(Axis::Down, LINE_PX, 12, count.into());
    // A signal for each line in view, so that a stroke touches only the lines that it changes.
    Effect::new(move |_| {
        let texts = choice.export(bench, |output| {
            let listing = output.into_preview();
            if count.get_untracked() != listing.line_count() {
                count.set(listing.line_count());
            }
            listing.window(window.visible.get())
        });
        if lines.read_untracked().len() != texts.len() {
            lines.write().resize_with(texts.len(), ArcRwSignal::default);
        }
        for (line, text) in lines.read_untracked().iter().zip(texts) {
            if *line.read_untracked() != text {
                line.set(text);
            }
        }
    });
    let line = move |text: ArcRwSignal<String>| {
        let parts = move || {
            let text = text.read();
            let start = choice.format().comment.and_then(|marker| text.find(marker));
            let (code, remark) = text.split_at(start.unwrap_or(text.len()));
            view! { {code.to_owned()} <span class="comment">{format!("{remark}\n")}</span> }
        };
        view! { <div>{parts}</div> }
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
                    {move || lines.get().into_iter().map(line).collect_view()}
                </pre>
            </div>
        </div>
    }
}

//! The live export, with copy and download.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::code_options::{Choice, CodeOptions, Exporter};
use super::code_view::CodeView;
use crate::document::file;
use crate::export::{ESPHOME, Fit, Image, Output, zip};
use crate::ui::browser;
use crate::ui::widgets::{Button, CopyButton, Segmented, icon};
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;
use crate::ui::worker::Worker;
use crate::ui::worker::job::Job;

#[component]
pub fn CodeTab(choice: Choice) -> impl IntoView {
    let exporter = Exporter::new(choice);
    let literals = choice.literals;
    let review = Memo::new(move |_| match &*exporter.reel.read() {
        Ok(_) => exporter.with_source(|format, source| format.review(source)).unwrap_or(Ok(None)),
        Err(too_many) => Err(too_many.clone().into()),
    });
    let caution = Memo::new(move |_| {
        let document = exporter.document.read();
        let unshowable =
            || Some(exporter.reel.read().as_ref().ok()?.check(&document.setup).err()?.to_string());
        let unfit = || review.get().map_or_else(|why| Some(why.to_string()), |fit| fit?.warning());
        let frozen = "this format holds frames with the samples in them; for live values, choose a sketch or a driver";
        let is_frozen = choice.has_fields.get() && !choice.format().takes_values;
        document
            .check_texts()
            .err()
            .map(|why| why.to_string())
            .or_else(unshowable)
            .or_else(unfit)
            .or_else(|| is_frozen.then(|| frozen.to_owned()))
            .or_else(|| choice.format().leaves_out(&document).map(str::to_owned))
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
                <Actions exporter is_refused />
            </div>
            {move || review.get().ok().flatten().map(gauges)}
            {move || caution.get().map(|why| view! { <p class="message">{sentence(&why)}</p> })}
        </div>
        {move || (!is_refused.get()).then(|| view! { <CodeView exporter /> })}
    }
}

fn gauges(Fit { flash, ram, controller, heap }: Fit) -> impl IntoView {
    let gauge = |name: &'static str, used: usize, available: usize| {
        view! {
            <label class="field">
                <span>{format!("{name}: {used} of {}'s {available} B", controller.a_name)}</span>
                <progress value=used max=available />
            </label>
        }
    };
    view! {
        {heap.is_none().then(|| gauge("Flash", flash, controller.flash_bytes))}
        {gauge("RAM", ram, heap.unwrap_or(controller.ram_bytes))}
    }
}

#[component]
fn Actions(exporter: Exporter, is_refused: Memo<bool>) -> impl IntoView {
    let choice = exporter.choice;
    let bench = Workbench::get();
    let is_rendering = RwSignal::new(false);
    let render = move |image: Image, file_name: String| async move {
        is_rendering.set(true);
        let document = file::write(&bench.document.read_untracked());
        let rendering =
            async { Worker::start()?.run(&Job::Render(image), &[document.as_bytes()], drop).await };
        match rendering.await {
            Ok((_, bytes)) => browser::download(&file_name, &bytes),
            Err(error) => bench.report(error),
        }
        is_rendering.try_set(false);
    };
    let download = move || {
        let file_name = choice.format().file_name(&bench.document.read());
        exporter.export(|output| match output {
            Output::Text(listing) => browser::download(&file_name, listing.text().as_bytes()),
            Output::Binary(bytes) => browser::download(&file_name, &bytes),
            Output::Pieces(pieces) => browser::download_pieces(&file_name, pieces),
            Output::Archive(files) if *choice.format() == ESPHOME => {
                match super::secrets::file_for(&bench.document.read()) {
                    Some(secrets) => {
                        browser::download(&file_name, &zip(&[files, vec![secrets]].concat()))
                    }
                    None => {
                        bench.report("this browser has no random numbers for the sign's passwords")
                    }
                }
            }
            Output::Archive(files) => browser::download(&file_name, &zip(&files)),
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
            text=move || exporter.export(|output| output.into_preview().text()).unwrap_or_default()
            disabled=Signal::derive(move || is_refused.get() || !choice.format().is_text)
        />
    }
}

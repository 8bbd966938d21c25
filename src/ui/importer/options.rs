//! The choices that apply to what was found.

use leptos::prelude::*;

use super::Importer;
use crate::frame::{Frame, Led, Picture};
use crate::import::{Fit, Kind, Reading};
use crate::ui::browser::Size;
use crate::ui::paint::Thumbnail;
use crate::ui::widgets::{Check, Choose, Slider};

#[component]
pub fn ImportOptions() -> impl IntoView {
    let importer = Importer::get();
    let options = importer.options;
    let findings = importer.findings;
    let kind = Memo::new(move |_| findings.get()?.kind.ok());
    view! {
        <Readings />
        <Channels />
        <div class="fields" hidden=move || matches!(kind.get(), None | Some(Kind::Stream))>
            <Choose
                label="Fit"
                options=["Whole picture", "Fill the display", "Stretch", "Actual size"].map(String::from).to_vec()
                chosen=Signal::derive(move || options.read().fit.map_or(0, |fit| fit as usize))
                on_choose=move |index: usize| options.write().fit = Some(Fit::ALL[index])
            />
            <Check
                label="Invert"
                checked=Signal::derive(move || options.read().invert)
                on_change=move |on| options.write().invert = on
            />
            <Check
                label="Dither"
                checked=Signal::derive(move || options.read().dither)
                on_change=move |on| options.write().dither = on
            />
        </div>
        <div class="fields" hidden=move || kind.get() != Some(Kind::Image)>
            <Slider
                label="Threshold"
                min=0
                max=255
                value=Signal::derive(move || options.read().threshold.map_or(128, u32::from))
                on_input=move |value: u32| options.write().threshold = Some(value as u8)
            />
            <Check
                label="Automatic threshold"
                checked=Signal::derive(move || options.read().threshold.is_none())
                on_change=move |on: bool| options.write().threshold = (!on).then_some(128)
            />
        </div>
    }
}

#[component]
fn Readings() -> impl IntoView {
    let importer = Importer::get();
    let readings = Memo::new(move |_| {
        importer.findings.get().map(|findings| findings.readings).unwrap_or_default()
    });
    let choice = move |(reading, art): (Reading, Vec<String>)| {
        let setup = importer
            .result
            .read_untracked()
            .as_ref()
            .map_or_else(|| importer.bench.setup.get(), |result| result.setup.clone());
        let mut picture = Picture::dark(setup.extent());
        picture.stamp(Led::at(0, 0), &art);
        let is_chosen = move || {
            importer
                .findings
                .get()
                .is_some_and(|findings| findings.kind == Ok(Kind::Array(reading)))
        };
        view! {
            <button
                type="button"
                class="tile"
                aria-pressed=move || is_chosen().to_string()
                on:click=move |_| importer.options.write().reading = Some(reading)
            >
                <Thumbnail shown=Signal::stored(Some((setup, Frame::from(&picture)))) size=Size { width: 132.0, height: 66.0 } />
                {if let Reading::Bitmap(layout) = reading { layout.title() } else { "The display's stream" }}
            </button>
        }
    };
    view! {
        <div class="tiles" role="group" aria-label="Layout" hidden=move || readings.read().is_empty()>
            {move || readings.get().into_iter().map(choice).collect_view()}
        </div>
    }
}

#[component]
fn Channels() -> impl IntoView {
    let importer = Importer::get();
    let channels = Memo::new(move |_| {
        importer.findings.get().map(|findings| findings.channels).unwrap_or_default()
    });
    let field = move |(signal, _): (&'static str, u8)| {
        let chosen = move || {
            let options = importer.options.read();
            let channel = options.channels.iter().find(|(mapped, _)| mapped == signal);
            channel
                .and_then(|(_, channel)| channels.read().iter().position(|known| known == channel))
                .map_or(0, |index| index + 1)
        };
        let choose = move |index: usize| {
            let mut options = importer.options.write();
            options.channels.retain(|(mapped, _)| mapped != signal);
            options.channels.extend(
                index
                    .checked_sub(1)
                    .map(|index| (signal.to_owned(), channels.read()[index].clone())),
            );
        };
        let options = [vec!["By its name".to_owned()], channels.get()].concat();
        view! { <Choose label=signal options chosen=Signal::derive(chosen) on_choose=choose /> }
    };
    view! {
        <div class="fields" role="group" aria-label="Channels" hidden=move || channels.read().is_empty()>
            {move || importer.bench.setup.read().pin_map().0.into_iter().map(field).collect_view()}
        </div>
    }
}

//! The choices that apply to what was found.

use leptos::prelude::*;

use super::Importer;
use crate::device::Family;
use crate::frame::{Frame, Led, Picture};
use crate::import::{Alternative, Fit, Kind, Listed, Order, Reading};
use crate::scene::Travel;
use crate::ui::browser::Size;
use crate::ui::paint::Thumbnail;
use crate::ui::widgets::{Check, Choose, Number, Slider};
use crate::ui::wording::frame_count;

#[component]
pub fn ImportOptions() -> impl IntoView {
    let importer = Importer::get();
    let options = importer.options;
    let findings = importer.findings;
    let kind = Memo::new(move |_| findings.get()?.kind.ok());
    let is_rgb = move || importer.bench.setup.read().extent().is_rgb();
    let is_inverted = move || {
        options
            .read()
            .invert
            .unwrap_or_else(|| findings.get().is_some_and(|found| found.is_inverted))
    };
    view! {
        <Pictures />
        <Readings />
        <Channels />
        <div class="fields" hidden=move || matches!(kind.get(), None | Some(Kind::Stream | Kind::Layout))>
            <Choose
                label="Fit"
                options=["Whole picture", "Fill the display", "Stretch", "Actual size"].map(String::from).to_vec()
                chosen=Signal::derive(move || options.read().fit.map_or(0, |fit| fit as usize))
                on_choose=move |index: usize| options.write().fit = Some(Fit::ALL[index])
            />
            <div hidden=move || importer.bench.family.get() != Family::Matrix>
                <Check
                    label="Scroll if too wide"
                    checked=Signal::derive(move || options.read().travel.is_some())
                    on_change=move |on: bool| options.write().travel = on.then(Travel::default)
                />
            </div>
            <Check
                label="Invert"
                checked=Signal::derive(is_inverted)
                on_change=move |on| options.write().invert = Some(on)
            />
            <div hidden=is_rgb>
                <Check
                    label="Dither"
                    checked=Signal::derive(move || options.read().dither)
                    on_change=move |on| options.write().dither = on
                />
            </div>
        </div>
        <FrameSize />
        <div class="fields" hidden=move || is_rgb() || kind.get() != Some(Kind::Image)>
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

/// A tile that shows some text art on the display that the import is for.
fn tile(
    importer: Importer,
    art: Vec<String>,
    caption: impl IntoView,
    is_chosen: impl Fn() -> bool + Send + 'static,
    choose: impl Fn() + 'static,
) -> impl IntoView {
    let setup = importer.result.read_untracked().as_ref().map(|result| result.setup.clone());
    let setup = setup.unwrap_or_else(|| importer.bench.setup.get_untracked());
    let mut picture = Picture::dark(setup.extent());
    picture.stamp(Led::at(0, 0), &art);
    view! {
        <button type="button" class="tile" aria-pressed=move || is_chosen().to_string() on:click=move |_| choose()>
            <Thumbnail shown=Signal::stored(Some((setup, Frame::from(&picture)))) size=Size { width: 132.0, height: 66.0 } />
            {caption}
        </button>
    }
}

#[component]
fn Pictures() -> impl IntoView {
    let importer = Importer::get();
    // They stay while a choice among them fails, so that it can be undone.
    let listed = Memo::new(move |before: Option<&Vec<Listed>>| match importer.findings.get() {
        Some(findings) if findings.kind.is_ok() => findings.listed,
        Some(_) => before.cloned().unwrap_or_default(),
        None => Vec::new(),
    });
    let chosen = move || {
        let chosen = listed.get().into_iter().filter(|one| one.is_chosen);
        chosen.map(|one| one.label).collect::<Vec<_>>()
    };
    let toggle = move |label: &String| {
        let mut arrays = chosen();
        match arrays.iter().position(|one| one == label) {
            Some(index) if arrays.len() > 1 => _ = arrays.remove(index),
            Some(_) => return,
            None => arrays.push(label.clone()),
        }
        importer.options.write().arrays = arrays;
    };
    let picture = move |index: usize| {
        let Listed { label, size: (width, height), frames, cover, .. } =
            listed.get_untracked().swap_remove(index);
        let facts = format!("{width} × {height}, {}", frame_count(frames));
        let caption = view! { <strong>{label.clone()}</strong><span class="help">{facts}</span> };
        let is_chosen = move || listed.read().get(index).is_some_and(|one| one.is_chosen);
        tile(importer, cover, caption, is_chosen, move || toggle(&label))
    };
    // A tile that is pressed must keep the focus.
    let tiles = Memo::new(move |_| {
        listed.get().into_iter().map(|one| Listed { is_chosen: false, ..one }).collect::<Vec<_>>()
    });
    view! {
        <div class="stack" hidden=move || { tiles.read().len() < 2 }>
            <h3>"Pictures in this file"</h3>
            <div class="tiles listed" role="group" aria-label="Pictures">
                {move || (0..tiles.read().len()).map(picture).collect_view()}
            </div>
        </div>
    }
}

#[component]
fn FrameSize() -> impl IntoView {
    let importer = Importer::get();
    let options = importer.options;
    let size = Memo::new(move |_| {
        options.read().frame_size.or_else(|| importer.findings.get()?.frame_size)
    });
    let applies = move || {
        importer.findings.get().is_some_and(|findings| match findings.kind {
            Ok(Kind::Image | Kind::Array(Reading::Bitmap(_))) => true,
            Ok(_) => size.get().is_some(),
            Err(_) => findings.channels.is_empty(),
        })
    };
    let side = move |label: &'static str, index: usize| {
        let sides = move || size.get().map(<[usize; 2]>::from);
        let change = move |typed: Option<i32>| {
            let display = importer.bench.setup.read().extent();
            let mut sides = sides().unwrap_or([display.width, display.height]);
            sides[index] = typed.unwrap_or(0).clamp(1, u16::MAX.into()) as usize;
            // At once, for a press on Import that is what ended the typing.
            importer.progress.set(Some(0.0));
            let mut options = options.write();
            options.frame_size = typed.map(|_| sides.into());
            options.keeps_strips = true;
        };
        let value = Signal::derive(move || sides().map(|sides| sides[index] as i32));
        view! { <Number label value on_change=change placeholder="whole" /> }
    };
    view! {
        <div
            class="fields"
            hidden=move || !applies()
            on:input=move |_| importer.is_typing.set(true)
            on:focusout=move |_| _ = importer.is_typing.try_set(false)
        >
            {side("Frame width", 0)}
            {side("Frame height", 1)}
        </div>
    }
}

#[component]
fn Readings() -> impl IntoView {
    let importer = Importer::get();
    let readings = Memo::new(move |_| {
        importer.findings.get().map(|findings| findings.readings).unwrap_or_default()
    });
    let choice = move |Alternative { reading, order, art }| {
        let own = art.clone();
        let is_chosen = move || {
            importer.with_frames(|frames| {
                frames.first().is_some_and(|first| first.picture.to_art() == own)
            })
        };
        let titles = [
            reading.map(|own| own.names().1),
            order.filter(|&own| own != Order::Rows || reading.is_none()).map(|own| own.names().1),
        ];
        let title = Vec::from_iter(titles.into_iter().flatten()).join("; ");
        tile(importer, art, title, is_chosen, move || {
            let mut options = importer.options.write();
            (options.reading, options.order) = (reading, order);
        })
    };
    view! {
        <div class="stack" hidden=move || readings.read().is_empty()>
            <h3>"Choose the one that looks right"</h3>
            <div class="tiles" role="group" aria-label="Layout">
                {move || readings.get().into_iter().map(choice).collect_view()}
            </div>
        </div>
    }
}

#[component]
fn Channels() -> impl IntoView {
    let importer = Importer::get();
    let channels = Memo::new(move |_| {
        importer.findings.get().map(|findings| findings.channels).unwrap_or_default()
    });
    let field = move |signal: &'static str| {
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
            {move || importer.bench.setup.read().display.bus().signals().into_iter().map(field).collect_view()}
        </div>
    }
}

//! Tiles for the documents that a newcomer can start from.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::Library;
use crate::device::{self, Setup};
use crate::document::Document;
use crate::document::starters::{STARTERS, Starter};
use crate::frame::Frame;
use crate::lettering::Fonts;
use crate::ui::browser::Size;
use crate::ui::fonts::FontSupply;
use crate::ui::on_demand::fetch;
use crate::ui::paint::Thumbnail;
use crate::ui::workbench::Workbench;

type Make = fn(&Starter, Option<&Setup>, &Fonts) -> Option<Document>;

#[component]
pub fn Starters() -> impl IntoView {
    let bench = Workbench::get();
    let library = Library::get();
    let chosen = Memo::new(move |_| {
        let setup = bench.setup.get();
        (setup != Setup::new(&device::DEFAULT).on(setup.controller)).then_some(setup)
    });
    let (supply, can_set_texts) =
        (FontSupply::get(), bench.watch(|editor| editor.fonts().typesetter().is_some()));
    Effect::new(move |_| chosen.read().is_some().then(|| supply.prepare()));
    let tile = move |starter: &'static Starter| {
        let make = move |how: Make| {
            let mut document = how(starter, chosen.read().as_ref(), &supply.fonts())?;
            document.setup = document.setup.on(bench.setup.read().controller);
            Some(document)
        };
        let document = Memo::new(move |_| {
            can_set_texts.track();
            make(Starter::without_conditions)
        });
        let shown = Signal::derive(move || {
            let (setup, cover) = document.read().as_ref()?.cover();
            let drawn = starter.drawn_cover().filter(|_| chosen.read().is_none());
            Some((setup, drawn.as_ref().map_or(cover, Frame::from)))
        });
        let start_with = move |how| {
            if let Some(document) = untrack(|| make(how)) {
                library.start_new(document);
            }
        };
        let start = move |_| {
            if !starter.has_conditions() {
                return start_with(Starter::without_conditions);
            }
            spawn_local(async move {
                match fetch!(forms, Make, Starter::document).await {
                    // The user may have gone on to something else.
                    Ok(how) if chosen.try_read_untracked().is_some() => start_with(how),
                    Ok(_) => {}
                    Err(error) => bench.report(error),
                }
            });
        };
        view! {
            <button type="button" class="tile" on:click=start>
                <Thumbnail shown size=Size { width: 132.0, height: 48.0 } />
                <strong>{starter.title}</strong>
            </button>
        }
    };
    view! {
        <div class="tiles starters" role="group" aria-label="Starting points">
            {STARTERS.iter().map(tile).collect_view()}
        </div>
    }
}

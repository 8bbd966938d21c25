//! Tiles for the documents that a newcomer can start from.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::Library;
use crate::controller::Controller;
use crate::device::{self, Setup};
use crate::document::Document;
use crate::document::starters::{STARTERS, Starter};
use crate::lettering::Fonts;
use crate::ui::browser::Size;
use crate::ui::fonts::FontSupply;
use crate::ui::on_demand::fetch;
use crate::ui::paint::{Likeness, look_of};
use crate::ui::workbench::Workbench;

type Make = fn(&Starter, &'static Controller, Option<&Setup>, &Fonts) -> Option<Document>;

/// Until a display is chosen, each starting point brings its own.
fn chosen_display(setup: &Setup) -> Option<Setup> {
    (*setup != Setup::new(&device::DEFAULT).on(setup.controller)).then(|| setup.clone())
}

#[component]
pub fn Starters() -> impl IntoView {
    let bench = Workbench::get();
    let library = Library::get();
    let chosen = Memo::new(move |_| chosen_display(&bench.setup.read()));
    let (supply, can_set_texts) =
        (FontSupply::get(), bench.watch(|editor| editor.fonts().typesetter().is_some()));
    let means = RwSignal::new(None::<Make>);
    // These tiles may be gone by the time that `then` is called.
    let fetch_means = move |then: Box<dyn Fn(Make)>| {
        spawn_local(async move {
            match fetch!(forms, Make, Starter::on).await {
                Ok(how) => untrack(|| then(how)),
                Err(error) => bench.report(error),
            }
        })
    };
    let prepare_covers = move |how: Make| {
        means.try_set(Some(how));
        supply.prepare();
    };
    Effect::new(move |_| chosen.read().is_some().then(|| fetch_means(Box::new(prepare_covers))));
    let tile = move |starter: &'static Starter| {
        let make = move |how: Make| {
            let setup = bench.setup.read();
            how(starter, setup.controller, chosen_display(&setup).as_ref(), &supply.fonts())
        };
        let look = Signal::derive(move || {
            can_set_texts.track();
            let on_chosen =
                chosen.read().as_ref().and_then(|_| make(means.get()?)).map(|own| own.cover());
            on_chosen.map(|(setup, frame)| look_of(&setup, frame)).or_else(|| starter.drawn_cover())
        });
        let start = move |_| {
            fetch_means(Box::new(move |how| _ = make(how).map(|new| library.start_new(new))))
        };
        view! {
            <button type="button" class="tile" on:click=start>
                <Likeness look size=Size { width: 96.0, height: 40.0 } />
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

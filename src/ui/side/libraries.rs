//! A full-colour display's wiring, in the words of other libraries.

use leptos::prelude::*;

use crate::device::Setup;
use crate::document::{Document, Reel};
use crate::export::{LEDMAP, Source};
use crate::ui::browser;
use crate::ui::widgets::{Button, icon};

pub fn for_other_libraries(setup: &Setup) -> Option<impl IntoView + use<>> {
    let (library, wiring) = setup.display.colors()?.for_other_libraries();
    let document = Document::blank(setup.clone());
    let reel = Reel::empty(setup);
    let has_ledmap = LEDMAP.review(Source::new(&document, &reel)).is_ok();
    let download = move || {
        let ledmap = LEDMAP.preview(Source::new(&document, &reel)).text();
        browser::download("ledmap.json", ledmap.as_bytes());
    };
    Some(view! {
        <section class="stack libraries">
            <h2>{format!("For {library}")}</h2>
            <code>{wiring}</code>
            <div class="button-row" hidden=!has_ledmap>
                <Button icon=icon::DOWNLOAD label="ledmap.json for WLED" show_label=true class="outlined" on_press=download />
            </div>
        </section>
    })
}

//! The page. Components show what [`workbench::Workbench`] derives and send it actions; the logic
//! lives in the editor.

mod browser;
mod files;
mod header;
mod live;
mod shortcuts;
mod side;
mod stage;
mod status;
#[cfg(test)]
mod tests;
mod timeline;
mod toolbar;
mod widgets;
mod workbench;

use leptos::prelude::*;

use crate::device::{CATALOG, Setup};
use crate::document::Document;
use workbench::Workbench;

pub fn start() {
    mount_to_body(|| {
        Workbench::provide(Document::example(Setup::new(CATALOG[0])));
        live::Live::provide();
        view! { <App /> }
    });
}

#[component]
fn App() -> impl IntoView {
    shortcuts::listen();
    files::warn_before_losing_work();
    view! {
        <div class="workbench">
            <header::Header />
            <toolbar::Toolbar />
            <stage::Stage />
            <side::Side />
            <timeline::Timeline />
            <status::Status />
        </div>
    }
}

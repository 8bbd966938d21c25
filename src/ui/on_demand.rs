//! Parts of the page that are fetched when first needed. `scripts/build` turns on the `split`
//! feature and cuts them out of the program; in any other build they are simply there.

use std::cell::Cell;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::editor::Skills;

thread_local! {
    /// The first download can only draw. Every other part brings the whole editor with it, and so
    /// may count on each action taking effect at once.
    pub static WHOLE_EDITOR: Cell<Option<&'static Skills>> =
        const { Cell::new(if cfg!(feature = "split") { None } else { Some(&Skills::ALL) }) };
}

pub fn skills() -> &'static Skills {
    WHOLE_EDITOR.get().unwrap_or(&Skills::DRAWING)
}

#[derive(Debug, Clone, Copy, thiserror::Error)]
#[error("Part of the page could not be fetched. Check the connection and try again.")]
pub struct Unavailable;

#[cfg(feature = "split")]
impl From<wasm_split_helpers::SplitLoaderError> for Unavailable {
    fn from(_: wasm_split_helpers::SplitLoaderError) -> Self {
        Self
    }
}

/// A future of a function, which goes into the file `part` with all that only it uses.
macro_rules! fetch {
    ($part:ident, $signature:ty, $function:expr) => {{
        use $crate::ui::on_demand::Unavailable;
        #[cfg(feature = "split")]
        #[wasm_split_helpers::wasm_split($part, fallible)]
        fn load() -> Result<$signature, Unavailable> {
            $crate::ui::on_demand::WHOLE_EDITOR.set(Some(&$crate::editor::Skills::ALL));
            Ok($function)
        }
        #[cfg(not(feature = "split"))]
        async fn load() -> Result<$signature, Unavailable> {
            Ok($function)
        }
        load()
    }};
}

/// A view that appears once the file `part` is here.
macro_rules! on_demand {
    ($part:ident, $view:expr) => {
        $crate::ui::on_demand::show(Box::pin($crate::ui::on_demand::fetch!(
            $part,
            fn() -> AnyView,
            || $view.into_any()
        )))
    };
}

pub(super) use {fetch, on_demand};

type Fetched = Result<fn() -> AnyView, Unavailable>;

pub fn show(fetching: futures::future::LocalBoxFuture<'static, Fetched>) -> AnyView {
    let fetched = RwSignal::new(None::<Fetched>);
    spawn_local(async move { _ = fetched.try_set(Some(fetching.await)) });
    (move || match fetched.get() {
        None => placeholder(),
        Some(Ok(view)) => untrack(view),
        Some(Err(error)) => view! { <p class="message problem">{error.to_string()}</p> }.into_any(),
    })
    .into_any()
}

pub fn placeholder() -> AnyView {
    view! { <div aria-busy="true" /> }.into_any()
}

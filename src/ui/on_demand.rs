//! Parts of the page that are fetched when first needed. `scripts/build` turns on the `split`
//! feature and cuts them out of the program; in any other build they are simply there.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::workbench::Workbench;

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

/// A view that is in the first download, but lets the display reach the screen before it.
pub fn after_the_display(view: fn() -> AnyView) -> AnyView {
    let is_starting = Workbench::get().is_starting;
    (move || if is_starting.get() { placeholder() } else { untrack(view) }).into_any()
}

fn placeholder() -> AnyView {
    view! { <div aria-busy="true" /> }.into_any()
}

//! A list whose rows stay in the page while others come and go.

use std::sync::Arc;

use leptos::prelude::*;

type Keys = Arc<dyn Fn() -> Vec<usize> + Send + Sync>;
type Row = Arc<dyn Fn(usize) -> AnyView + Send + Sync>;

/// A row for each of the numbers in `each`.
pub fn rows<Each: IntoIterator<Item = usize>, View: IntoAny>(
    each: impl Fn() -> Each + Send + Sync + 'static,
    row: impl Fn(usize) -> View + Send + Sync + 'static,
) -> AnyView {
    list(Arc::new(move || Vec::from_iter(each())), Arc::new(move |key| row(key).into_any()))
}

/// Each `For` of another type would add 3 KB to the download.
fn list(each: Keys, row: Row) -> AnyView {
    view! { <For each=move || each() key=|key| *key children=move |key| row(key) /> }.into_any()
}

//! Line icons, as paths on a 24 x 24 grid.

use leptos::prelude::*;

pub const ADD: &str = "M12 5v14M5 12h14";
pub const CABLE: &str = "M20 18H8a3 3 0 0 1 0-6h8a3 3 0 0 0 0-6H4m3-3L4 6l3 3";
pub const CHECK: &str = "M5 13l4 4L19 7";
pub const CHIP: &str = "M7 7h10v10H7zM10 3v4m4-4v4m-4 10v4m4-4v4M3 10h4m-4 4h4m10-4h4m-4 4h4";
pub const CLEAR: &str = "M4 4h16v16H4zM9 9l6 6m0-6l-6 6";
pub const CLOSE: &str = "M6 6l12 12M18 6L6 18";
pub const COPY: &str = "M9 9h11v11H9zM5 15H4V4h11v1";
pub const DELETE: &str = "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5m4-5v5";
pub const DOWNLOAD: &str = "M12 4v11m-4-4l4 4 4-4M5 20h14";
pub const EARLIER: &str = "M19 12H5m5-5l-5 5 5 5";
pub const ERASER: &str = "M9 20l-5-5L15 4l6 6-10 10zm0 0h11M9 10l6 6";
pub const INVERT: &str =
    "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zv18M12 8l3.5-3.5M12 13l6.3-6.3M12 18l8.5-8.5";
pub const LATER: &str = "M5 12h14m-5-5l5 5-5 5";
pub const OPEN: &str = "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z";
pub const PAUSE: &str = "M7 5h3v14H7zM14 5h3v14h-3z";
pub const PEN: &str = "M4 20l1-5L16 4l4 4L9 19zM13 7l4 4";
pub const PLAY: &str = "M8 5v14l11-7z";
pub const PLUG: &str = "M9 3v5m6-5v5M6 8h12v3a6 6 0 0 1-12 0zm6 9v4";
pub const REDO: &str = "M15 4l5 5-5 5m5-5H10a5.5 5.5 0 0 0 0 11h3";
pub const SHEET: &str = "M6 15l6-6 6 6";
pub const THEME: &str = "M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10z";
pub const UNDO: &str = "M9 4L4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-3";

#[component]
pub fn Icon(#[prop(into)] path: Signal<&'static str>) -> impl IntoView {
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=path />
        </svg>
    }
}

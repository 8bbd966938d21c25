//! Draw for LED displays and take away the exact bits their chips expect.
//!
//! The product is the `ledwire` command and the web page. Both start from [`run`], which is the
//! whole public API.

mod calendar;
mod condition;
mod controller;
mod device;
mod document;
mod driver;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
mod editor;
mod export;
mod field;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
mod finder;
mod frame;
#[cfg(any(fuzzing, all(test, not(target_arch = "wasm32"))))]
pub mod fuzz;
mod icons;
mod import;
mod lean;
mod lettering;
mod limits;
mod link;
mod parts;
mod scene;
mod wire;
mod wording;

#[cfg(not(target_arch = "wasm32"))]
mod cli;
#[cfg(not(target_arch = "wasm32"))]
mod page_only;
#[cfg(target_arch = "wasm32")]
mod ui;

/// Starts the page's helper thread.
#[cfg(target_arch = "wasm32")]
#[cfg_attr(feature = "library-as-worker", wasm_bindgen::prelude::wasm_bindgen(start))]
#[doc(hidden)]
pub fn run_worker() {
    ui::worker::job::serve();
}

/// Runs the command line or, in a browser, starts the page.
pub fn run() -> std::process::ExitCode {
    #[cfg(not(target_arch = "wasm32"))]
    return cli::run();
    #[cfg(target_arch = "wasm32")]
    {
        ui::start();
        std::process::ExitCode::SUCCESS
    }
}

//! Time.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

/// Steady, unlike the calendar clock.
pub fn now_ms() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// Calls `ring` at the time that `due_ms` gives, and follows it as it changes.
pub fn use_timer(due_ms: impl Fn() -> Option<f64> + 'static, ring: impl Fn() + Copy + 'static) {
    let wake_ups = Trigger::new();
    Effect::new(move |_| {
        wake_ups.track();
        let due_ms = due_ms()?;
        let wake = move || if now_ms() < due_ms { wake_ups.notify() } else { ring() };
        Some(Timeout::new((due_ms - now_ms()).ceil() as u32, wake))
    });
}

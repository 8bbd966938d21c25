//! Time.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use web_sys::Worker;

const SCREEN_FRAME_MS: f64 = 17.0;

/// Steady, unlike the calendar clock.
pub fn now_ms() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// Calls `ring` at the time that `due_ms` gives, and follows it as it changes.
pub fn use_timer(due_ms: impl Fn() -> Option<f64> + 'static, ring: impl Fn() + Copy + 'static) {
    use_alarm(false, Box::new(due_ms), Box::new(ring));
}

/// As [`use_timer`], and on time in a background tab too.
pub fn use_steady_timer(
    due_ms: impl Fn() -> Option<f64> + 'static,
    ring: impl Fn() + Copy + 'static,
) {
    use_alarm(true, Box::new(due_ms), Box::new(ring));
}

fn use_alarm(is_steady: bool, due_ms: Box<dyn Fn() -> Option<f64>>, ring: Box<dyn Fn()>) {
    let wake_ups = Trigger::new();
    // Between two rings the browser gets a turn, or slow work would ring again and freeze the page.
    let has_just_rung = ArcStoredValue::new(false);
    let wake = {
        let has_just_rung = has_just_rung.clone();
        move || {
            has_just_rung.set_value(false);
            wake_ups.notify();
        }
    };
    let mut alarm = Alarm::new(is_steady, wake.clone());
    let mut screen_frame: Option<AnimationFrameRequestHandle> = None;
    Effect::new(move |_| {
        wake_ups.track();
        if let Some(requested) = screen_frame.take() {
            requested.cancel();
        }
        match due_ms().map(|due_ms| due_ms - now_ms()) {
            Some(left_ms) if left_ms > 0.0 => {
                alarm.set(left_ms.ceil() as u32);
                // A timer that is due just before the screen's next frame may ring just after it.
                if left_ms < SCREEN_FRAME_MS {
                    screen_frame = request_animation_frame_with_handle(wake.clone()).ok();
                }
            }
            Some(_) if has_just_rung.get_value() => alarm.set(0),
            Some(_) => {
                untrack(&ring);
                has_just_rung.set_value(true);
                alarm.set(0);
            }
            None => {}
        }
    });
}

/// Browsers slow a hidden page's timers to one a second or less, but not a worker's. So a steady
/// alarm sets both, and may ring twice.
pub struct Alarm<F> {
    is_steady: bool,
    ring: F,
    timeout: Option<Timeout>,
    ticker: Option<(Worker, EventListener)>,
}

impl<F: Fn() + Clone + 'static> Alarm<F> {
    pub fn new(is_steady: bool, ring: F) -> Self {
        Self { is_steady, ring, timeout: None, ticker: None }
    }

    pub fn set(&mut self, delay_ms: u32) {
        self.timeout = Some(Timeout::new(delay_ms, self.ring.clone()));
        if self.is_steady && self.ticker.is_none() {
            let ring = self.ring.clone();
            self.ticker = Worker::new("ticker.js").ok().map(|worker| {
                let listener = EventListener::new(&worker, "message", move |_| ring());
                (worker, listener)
            });
        }
        if let Some((worker, _)) = &self.ticker {
            worker.post_message(&delay_ms.into()).ok();
        }
    }
}

impl<F> Drop for Alarm<F> {
    fn drop(&mut self) {
        if let Some((worker, _)) = &self.ticker {
            worker.terminate();
        }
    }
}

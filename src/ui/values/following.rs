//! Fields that follow the clock or the microphone, on the preview and on a connected display.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use super::Control;
use crate::editor::{Change, Followed};
use crate::field::{Kind, Value};
use crate::ui::browser::{clock, now_ms, use_steady_timer};
use crate::ui::workbench::Workbench;

#[wasm_bindgen(module = "/web/microphone.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = openMicrophone)]
    async fn open_microphone() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = closeMicrophone)]
    fn close_microphone();
    fn loudness() -> f64;
}

const READ_EVERY_MS: f64 = 40.0;
/// A meter is empty at so many decibels below the loudest sound.
const RANGE_DB: f64 = 60.0;
/// It rises at once, and falls by this share of its length at each reading.
const FALL: f64 = 0.04;

#[derive(Clone, Copy)]
pub struct Following {
    names: RwSignal<Vec<String>>,
    values: RwSignal<Vec<(String, Value)>>,
}

impl Following {
    /// It ends with the component that starts it.
    pub(super) fn start(controls: Memo<Vec<Control>>) -> Self {
        let bench = Workbench::get();
        let following = Self { names: RwSignal::default(), values: RwSignal::default() };
        let followed = Memo::new(move |_| {
            let mut followed = controls.get();
            followed.retain(|control| following.names.read().contains(&control.name));
            followed
        });
        let listens =
            Memo::new(move |_| followed.read().iter().any(|control| control.kind != Kind::Clock));
        Effect::new(move |_| match listens.get() {
            true => spawn_local(following.listen(bench, followed)),
            false => close_microphone(),
        });

        let due_ms = RwSignal::new(None);
        let share = StoredValue::new(0.0);
        let read = move || {
            let heard = (1.0 + 20.0 * loudness().log10() / RANGE_DB).clamp(0.0, 1.0);
            share.set_value(heard.max(share.get_value() - FALL));
            let values = followed.get_untracked().into_iter().map(|control| {
                let document = bench.document.read_untracked();
                let value = match control.kind {
                    Kind::Number { decimals } => {
                        Value::Number(reading(&control, decimals, share.get_value()))
                    }
                    _ => document.for_clock(&control.name, clock::now_for(&document)),
                };
                (control.name, value)
            });
            let values: Vec<_> = values.collect();
            let until_next_second = 1000.0 - js_sys::Date::now() % 1000.0;
            let wait_ms = if listens.get_untracked() { READ_EVERY_MS } else { until_next_second };
            due_ms.set((!values.is_empty()).then(|| now_ms() + wait_ms));
            if *following.values.read_untracked() != values {
                let given = values.clone();
                let followed = Followed::new(move |document| document.set_samples(&given));
                bench.apply(Change::Follow((!values.is_empty()).then_some(followed)));
                following.values.set(values);
            }
        };
        use_steady_timer(move || due_ms.get(), read);
        Effect::new(move |_| {
            followed.track();
            untrack(read);
        });
        on_cleanup(move || {
            close_microphone();
            // The editor may be in mid-action.
            spawn_local(async move { bench.apply(Change::Follow(None)) });
        });
        following
    }

    async fn listen(self, bench: Workbench, followed: Memo<Vec<Control>>) {
        if open_microphone().await.is_err() {
            bench.report("the browser has no microphone for this page; allow one, and try again");
            let clocks = followed.try_get_untracked().into_iter().flatten();
            let clocks = clocks.filter(|control| control.kind == Kind::Clock);
            self.names.try_set(clocks.map(|control| control.name).collect());
        }
    }

    pub fn value(self, name: &str) -> Option<Value> {
        let values = self.values.read();
        values.iter().find(|(followed, _)| followed == name).map(|(_, value)| value.clone())
    }

    pub fn toggle(self, name: String) {
        let mut names = self.names.write();
        match names.iter().position(|followed| *followed == name) {
            Some(index) => _ = names.remove(index),
            None => names.push(name),
        }
    }
}

/// A number with no range goes from 0 to 100.
fn reading(control: &Control, decimals: u8, share_heard: f64) -> i32 {
    let (low, high) = control.range.unwrap_or((0, 10_i32.saturating_pow(u32::from(decimals) + 2)));
    low + (share_heard * f64::from(high - low)).round() as i32
}

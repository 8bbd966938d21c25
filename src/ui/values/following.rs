//! Values that follow the clock, the microphone, buttons or a board's sensors: on the preview, and on a
//! connected display.

use ledwire_runtime::schema::pace;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use super::Control;
use crate::document::Document;
use crate::document::trial::{Trial, Tried};
use crate::editor::{Action, Change, Followed};
use crate::field::{Kind, Value};
use crate::parts::Does;
use crate::scene::playlist::Moment;
use crate::ui::browser::{clock, now_ms, use_steady_timer};
use crate::ui::parts::Parts;
use crate::ui::workbench::Workbench;

#[wasm_bindgen(module = "/web/microphone.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = openMicrophone)]
    async fn open_microphone() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = closeMicrophone)]
    fn close_microphone();
    fn loudness() -> f64;
}

const LISTEN_EVERY_MS: f64 = 40.0;
/// A meter is empty at so many decibels below the loudest sound.
const RANGE_DB: f64 = 60.0;
/// It rises at once, and falls by this share of its length at each reading.
const FALL: f64 = 0.04;

#[derive(Clone, Copy)]
pub struct Following {
    bench: Workbench,
    pub parts: Parts,
    /// Those that follow the clock or the microphone, and their controls.
    names: RwSignal<Vec<String>>,
    followed: Memo<Vec<Control>>,
    share_heard: StoredValue<f64>,
    trial: StoredValue<Trial>,
    pub tried: RwSignal<Tried>,
    due_ms: RwSignal<Option<f64>>,
}

impl Following {
    /// It ends with the component that starts it.
    pub(super) fn start(controls: Memo<Vec<Control>>, parts: Parts) -> Self {
        let (bench, names) = (Workbench::get(), RwSignal::<Vec<String>>::default());
        let followed = Memo::new(move |_| {
            let mut followed = controls.get();
            followed.retain(|control| names.read().contains(&control.name) && control.can_follow());
            followed
        });
        let (share_heard, trial, tried, due_ms) = Default::default();
        let following = Self { bench, parts, names, followed, share_heard, trial, tried, due_ms };
        let listens =
            Memo::new(move |_| followed.read().iter().any(|control| control.kind != Kind::Clock));
        Effect::new(move |_| match listens.get() {
            true => spawn_local(following.listen()),
            false => close_microphone(),
        });
        use_steady_timer(move || due_ms.get(), move || following.go_on());
        // What was tried is of no use to another document, or once a value's source has changed.
        let grounds = bench
            .watch_between_strokes(|editor| (editor.key().to_owned(), editor.document().owners()));
        Effect::new(move |_| {
            _ = (grounds.read(), followed.read());
            following.change(|trial, _| *trial = Trial::default());
        });
        let is_read = Memo::new(move |_| !parts.reports.read().is_empty());
        Effect::new(move |_| {
            is_read.get();
            bench.document.track();
            untrack(|| following.go_on());
        });
        on_cleanup(move || {
            close_microphone();
            // The editor may be in mid-action.
            spawn_local(async move { bench.apply(Change::Follow(None)) });
        });
        following
    }

    fn go_on(self) {
        let Self { bench, parts, followed, .. } = self;
        let (now, mut due) = (now_ms(), Vec::new());
        let (document, mut trial) = (bench.document.read(), self.trial.write_value());
        let heard = (1.0 + 20.0 * loudness().log10() / RANGE_DB).clamp(0.0, 1.0);
        self.share_heard.update_value(|share| *share = heard.max(*share - FALL));
        for control in followed.get() {
            let (value, wait_ms) = match control.kind {
                Kind::Number { decimals } => (
                    Value::Number(reading(&control, decimals, self.share_heard.get_value())),
                    LISTEN_EVERY_MS,
                ),
                _ => (
                    document.for_clock(&control.name, clock::now_for(&document)),
                    1000.0 - js_sys::Date::now() % 1000.0,
                ),
            };
            trial.tried.values.insert(control.name, value);
            due.push(now + wait_ms);
        }
        trial.hear(&document, &parts.reports.read(), now);
        due.extend((!parts.reports.read().is_empty()).then_some(now + f64::from(pace::ANALOG)));
        due.extend(trial.go_on(&document, now));
        let (tried, wants_next_scene) =
            (trial.tried.clone(), std::mem::take(&mut trial.wants_next_scene));
        drop((document, trial));
        self.due_ms.set(due.into_iter().reduce(f64::min));
        if *self.tried.read() != tried {
            self.tried.set(tried.clone());
            let is_any = tried != Tried::default();
            bench.apply(Change::Follow(
                is_any.then(|| Followed::new(move |document| tried.give_to(document))),
            ));
        }
        if wants_next_scene {
            go_to_next_scene(bench);
        }
    }

    pub fn change(self, change: impl FnOnce(&mut Trial, &Document)) {
        untrack(|| {
            change(&mut self.trial.write_value(), &self.bench.document.read());
            self.go_on();
        })
    }

    /// The button on this pin, for all that it serves.
    pub fn press(self, pin: u8) {
        self.change(|trial, document| {
            let pressed = self.parts.all().into_iter().filter(|part| part.pins[0] == pin);
            pressed.for_each(|part| trial.press(document, &part, now_ms()))
        })
    }

    async fn listen(self) {
        if open_microphone().await.is_err() {
            self.bench
                .report("the browser has no microphone for this page; allow one, and try again");
            let clocks = self.followed.try_get_untracked().into_iter().flatten();
            let clocks = clocks.filter(|control| control.kind == Kind::Clock);
            self.names.try_set(clocks.map(|control| control.name).collect());
        }
    }

    /// Whether the clock, the microphone or a board's sensor gives it, so that it cannot be typed.
    pub fn is_followed(self, name: &str) -> bool {
        let reports = self.parts.reports.read();
        let mut sensors = reports.iter().filter(|(part, _)| matches!(part.does, Does::Measure(..)));
        sensors.any(|(part, _)| part.name() == name)
            || self.followed.read().iter().any(|own| own.name == name)
    }

    pub fn toggle(self, name: String) {
        let mut names = self.names.write();
        match names.iter().position(|followed| *followed == name) {
            Some(index) => _ = names.remove(index),
            None => names.push(name),
        }
    }
}

fn go_to_next_scene(bench: Workbench) {
    let (next, was_moving) = bench.peek(|editor| {
        let (scenes, own) = (&editor.playing().scenes, editor.scene_index());
        let mut later = (1..=scenes.len()).map(|step| (own + step) % scenes.len());
        (later.find(|&index| scenes[index].plays()).unwrap_or(own), editor.is_moving())
    });
    bench.apply(Action::SelectScene(next));
    if was_moving {
        bench.apply(Action::Scrub(Moment { scene: next, ms: 0 }));
        bench.apply(Action::Play { now_ms: now_ms() });
    }
}

/// A number with no range goes from 0 to 100.
fn reading(control: &Control, decimals: u8, share_heard: f64) -> i32 {
    let (low, high) = control.range.unwrap_or((0, 10_i32.saturating_pow(u32::from(decimals) + 2)));
    low + (share_heard * f64::from(high - low)).round() as i32
}

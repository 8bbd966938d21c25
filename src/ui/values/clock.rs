//! A clock's date and time, so that any moment can be tried, and what all clocks share.

use leptos::prelude::*;

use crate::calendar::{Names, SECONDS_A_DAY, Time, Zone};
use crate::editor::{Change, Today};
use crate::field::Value;
use crate::ui::browser::clock;
use crate::ui::widgets::{Button, Check, Choose, Dialog, icon};
use crate::ui::workbench::Workbench;

const STEP_SECONDS: i32 = 15 * 60;

/// A date that is still to be chosen starts as today's.
pub fn give_dates_as_needed(bench: Workbench) {
    let lacking = bench.watch_edits(|editor| editor.document().clocks_that_lack_dates());
    Effect::new(move |_| {
        if !lacking.read().is_empty() {
            let now = clock::now_for(&bench.document.read_untracked());
            let now = Time { seconds: now.seconds - now.seconds % 60, ..now };
            bench.apply(Change::Today(Today {
                now,
                zone: clock::zone(),
                language: clock::language(),
            }));
        }
    });
}

#[component]
pub fn DateAndTime(
    label: String,
    value: Signal<Option<Value>>,
    is_followed: Signal<bool>,
    #[prop(into)] on_input: Callback<(String,)>,
) -> impl IntoView {
    let bench = Workbench::get();
    let time = Memo::new(move |_| {
        let today = clock::now_for(&bench.document.read_untracked());
        match value.get() {
            Some(Value::Time(time)) => time,
            Some(Value::Number(seconds)) => Time { seconds, ..today },
            _ => today,
        }
    });
    let weekday = move || Names::ShortDays.in_english(time.get().day % 7);
    let into_week =
        move || (time.get().day % 7 * SECONDS_A_DAY + time.get().seconds) / STEP_SECONDS;
    let slide = move |event| {
        let steps: i32 = event_target_value(&event).parse().unwrap_or(0);
        let day = time.get_untracked().day;
        on_input.run((Time { day: day - day % 7, seconds: 0 }
            .later((steps * STEP_SECONDS).into())
            .to_string(),));
    };
    // A year that is half typed is no date yet.
    let take = move |event| {
        _ = Time::parse(&event_target_value(&event)).map(|time| on_input.run((time.to_string(),)))
    };
    let spelt = move || time.get().to_string()[..16].to_owned();
    view! {
        <span class="date">
            <span class="weekday">{weekday}</span>
            <input type="datetime-local" aria-label=label min="1900-01-01T00:00" max="9999-12-31T23:59" prop:value=spelt disabled=is_followed on:input=take />
        </span>
        <input
            type="range"
            aria-label="Time in the week"
            title="From Monday morning to Sunday night"
            aria-valuetext=move || format!("{} {}", weekday(), &spelt()[11..])
            max=7 * SECONDS_A_DAY / STEP_SECONDS - 1
            prop:value=into_week
            disabled=is_followed
            on:input=slide
        />
    }
}

#[component]
pub fn Settings() -> impl IntoView {
    let is_open = RwSignal::new(false);
    view! {
        <Button icon=icon::MORE label="Clock settings" class="quiet" on_press=move || is_open.set(true) />
        <Dialog title="Clock settings" open=is_open><SettingsForm /></Dialog>
    }
}

#[component]
fn SettingsForm() -> impl IntoView {
    let bench = Workbench::get();
    let zone = bench.watch(|editor| editor.document().zone.clone());
    let own = zone.get_untracked().map(|zone| zone.name);
    let names = crate::lean::distinct(Zone::all().map(|(name, _)| name.to_owned()).chain(own));
    let options =
        [vec!["None".to_owned()], names.iter().map(|name| name.replace('_', " ")).collect()]
            .concat();
    let names = StoredValue::new(names);
    let chosen = Memo::new(move |_| {
        let place = zone.get().and_then(|zone| names.read_value().binary_search(&zone.name).ok());
        place.map_or(0, |index| index + 1)
    });
    let refusal = RwSignal::new(None::<String>);
    let choose = move |index: usize| {
        let named =
            names.read_value().get(index.wrapping_sub(1)).map(|name| Zone::named(name)).transpose();
        refusal.set(named.as_ref().err().map(|why| crate::ui::wording::sentence(&why.to_string())));
        bench.apply(Change::SetZone(named.unwrap_or_default()));
    };
    let effect = move || match zone.get().and_then(|zone| zone.summer) {
        Some(_) => {
            "The sign puts its clock forward and back by itself. For that it must be given the date too."
        }
        None => "The sign never puts its clock forward or back.",
    };
    let shows_dashes = bench.watch(|editor| !editor.document().clocks_start_as_samples);
    let has_choice = bench
        .watch(|editor| editor.clock_name().is_some_and(|name| !editor.document().has_date(&name)));
    view! {
        <div class="stack">
            <Choose label="Time zone" options chosen on_choose=choose />
            {move || refusal.get().map(|why| view! { <p class="message problem" role="alert">{why}</p> })}
            <p class="help">{effect}</p>
            <div hidden=move || !has_choice.get()>
                <Check
                    label="On a board, show dashes until the clock is set"
                    checked=shows_dashes
                    on_change=move |does: bool| bench.apply(Change::StartClocksAsSamples(!does))
                />
            </div>
            <p class="help" hidden=has_choice>
                "On a board the clock shows dashes until it is set, and scenes that depend on it do not play."
            </p>
        </div>
    }
}

//! A sign's buttons on screen and on the number keys, and its light sensor as a slider.

use ledwire_runtime::schema::action;
use leptos::ev;
use leptos::prelude::*;

use super::following::Following;
use crate::parts::{Does, Part};
use crate::ui::browser::is_needed_by_control;
use crate::ui::parts::Subject;
use crate::ui::widgets::{Button, Slider, icon};

const KEYS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

/// The first use of each button, in the order of their keys.
fn keyed(following: Following) -> Vec<Part> {
    let mut buttons: Vec<Part> = Vec::new();
    for part in following.parts.all() {
        if matches!(part.does, Does::Press(_)) && buttons.iter().all(|own| own.pins != part.pins) {
            buttons.push(part);
        }
    }
    buttons
}

pub fn listen_to_keys(following: Following) {
    let keys = window_event_listener(ev::keydown, move |event| {
        let is_elsewhere = is_needed_by_control(&event)
            || event.ctrl_key()
            || event.meta_key()
            || event.alt_key()
            || document().query_selector("dialog[open]").is_ok_and(|open| open.is_some());
        let pressed =
            KEYS.iter().zip(untrack(|| keyed(following))).find(|(key, _)| **key == event.key());
        if let Some((_, Part { does: Does::Press(button), pins, .. })) =
            pressed.filter(|_| !is_elsewhere)
            && (button.repeats || !event.repeat())
        {
            following.press(pins[0]);
        }
    });
    on_cleanup(|| keys.remove());
}

#[component]
pub fn Buttons(subject: Subject, following: Following) -> impl IntoView {
    let label = match &subject {
        Subject::Value(name) => format!("Buttons of {name}"),
        Subject::Control(_) => "Buttons of the sign".to_owned(),
    };
    let button = move |part: Part| {
        let Does::Press(button) = part.does else { return None };
        let key = keyed(following)
            .iter()
            .position(|own| own.pins == part.pins)
            .and_then(|index| KEYS.get(index));
        let icon = match button.action {
            action::RESET => icon::UNDO,
            action::START_OR_STOP => icon::PLAY,
            action::NEXT_SCENE => icon::RIGHT,
            _ if button.step < 0 => icon::DOWN,
            _ => icon::UP,
        };
        let show_label = button.action >= action::NEXT_HOUR || button.action == action::NEXT_SCENE;
        let shortcut = key.copied().unwrap_or_default();
        Some(
            view! { <Button icon label=part.setting.label show_label shortcut class="outlined" on_press=move || following.press(part.pins[0]) /> },
        )
    };
    view! {
        <span class="sign-buttons" role="group" aria-label=label>
            {move || following.parts.of(&subject).into_iter().filter_map(button).collect_view()}
        </span>
    }
}

#[component]
pub fn Light(following: Following) -> impl IntoView {
    let sensor = Memo::new(move |_| {
        following.parts.of(&Subject::Control("light".to_owned())).first()?.span()
    });
    let value = Signal::derive(move || following.tried.read().light_percent.map_or(100, u32::from));
    let set = move |percent: u32| {
        following.change(|trial, _| trial.tried.light_percent = Some(percent as u8))
    };
    move || {
        sensor.get().map(|(least, _)| view! { <Slider label="Light" unit="%" min=least as u32 max=100 value on_input=set /> })
    }
}

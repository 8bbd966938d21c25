//! What the samples and the conditions come to, where the display does not tell.

use leptos::prelude::*;

use crate::editor::Editor;
use crate::field::Reading;
use crate::scene::Scene;
use crate::ui::parts::Parts;
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;

/// More would push the controls out of sight.
const MOST_DOUBTS: usize = 2;

fn problem(editor: &Editor) -> Option<String> {
    let document = editor.document();
    let overflows = editor.scene().visible().any(|item| item.overflows(&document.setup));
    let too_wide = "a value that is too wide for its area shows as dashes, on the display too";
    let conflict = document.check_fields().err().map(|why| why.to_string());
    conflict.or_else(|| overflows.then(|| too_wide.to_owned()))
}

fn state(editor: &Editor) -> Option<String> {
    let document = editor.playing();
    match document.night.percent_now() {
        Some(0) => Some("It is night, so the sign is off.".to_owned()),
        _ if !document.scenes.iter().any(Scene::plays) => {
            Some("No scene plays now, so the sign is dark.".to_owned())
        }
        percent => Some(format!("It is night, so the sign is at {}% of its brightness.", percent?)),
    }
}

#[component]
pub fn Remarks(parts: Parts) -> impl IntoView {
    let bench = Workbench::get();
    let problem = bench.watch_edits(problem);
    let state = bench.watch(state);
    // Doubts are slow to find, and do not change with the time of day.
    let grounds = bench.watch_between_strokes(|editor| {
        let document = editor.document();
        let of_scene = |scene: &Scene| (scene.when.logic(), scene.cuts_in, scene.watched().len());
        let samples = document
            .fields()
            .into_iter()
            .map(|(_, sample)| Reading::Day.of(&sample).or(Reading::Own.of(&sample)));
        let night = (document.night.when.logic(), document.night.percent, document.setup.device);
        document.decides().then(|| {
            (Vec::from_iter(document.scenes.iter().map(of_scene)), Vec::from_iter(samples), night)
        })
    });
    let doubts = Memo::new(move |_| {
        let doubts =
            grounds.read().as_ref().map(|_| bench.peek(|editor| editor.document().doubts()));
        Vec::from_iter(doubts.iter().flatten().take(MOST_DOUBTS).map(ToString::to_string))
    });
    let of_parts = Memo::new(move |_| {
        let silent = parts.reports.get().into_iter().find(|(part, report)| part.is_faulty(*report));
        let silent = silent.map(|(part, _)| {
            format!("the board has no reading for {}; check the sensor's wires", part.name())
        });
        parts
            .wiring
            .read()
            .as_ref()
            .err()
            .map(|why| format!("the parts cannot be wired: {why}"))
            .or(silent)
    });
    let messages = move || {
        let all = problem.get().into_iter().chain(of_parts.get()).chain(doubts.get());
        all.map(|why| view! { <p class="message">{sentence(&why)}</p> }).collect_view()
    };
    view! {
        <div role="status">{messages} {move || state.get().map(|state| view! { <p class="help">{state}</p> })}</div>
    }
}

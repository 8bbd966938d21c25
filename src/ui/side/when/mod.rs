//! When a scene plays, an item shows or it is night.

mod condition;
mod terms;
mod week_grid;

use leptos::prelude::*;

use crate::condition::{Clause, When};
use crate::document::Night;
use crate::editor::{Action, Change, Editor, ItemEdit, SceneEdit};
use crate::scene::Cue;
use crate::ui::widgets::{Button, Choose, Slider, icon};
use crate::ui::workbench::Workbench;
use condition::ConditionForm;
use terms::Term;

/// What a condition belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Scene,
    Item,
    Night,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// For the night, that is never.
    Always,
    Hours,
    Value,
    Otherwise,
    CutsIn(Cue),
}

impl Owner {
    fn when(self, editor: &Editor) -> &When {
        match self {
            Self::Scene => &editor.scene().when,
            Self::Item => &editor.item().when,
            Self::Night => &editor.document().night.when,
        }
    }

    fn edit(self, editor: &Editor, when: When) -> Action {
        match self {
            Self::Scene => SceneEdit::SetWhen(when).into(),
            Self::Item => ItemEdit::When(when).into(),
            Self::Night => Change::SetNight(Night { when, ..editor.document().night }).into(),
        }
    }

    fn mode(self, editor: &Editor) -> Mode {
        let when = self.when(editor);
        match (editor.scene().cuts_in.filter(|_| self == Self::Scene), when.clause()) {
            (Some(cue), _) => Mode::CutsIn(cue),
            _ if when.is_always() => Mode::Always,
            (_, None) => Mode::Otherwise,
            (_, Some(Clause::During { .. })) => Mode::Hours,
            (_, Some(_)) => Mode::Value,
        }
    }

    fn modes(self) -> &'static [(Mode, &'static str)] {
        const OF_SCENES: [(Mode, &str); 6] = [
            (Mode::Always, "Always"),
            (Mode::Hours, "In opening hours, or on dates"),
            (Mode::Value, "When a value is…"),
            (Mode::Otherwise, "Otherwise"),
            (Mode::CutsIn(Cue::WhenTrue), "Cutting in when a value becomes…"),
            (Mode::CutsIn(Cue::OnChange), "Cutting in when its text changes"),
        ];
        match self {
            Self::Scene => &OF_SCENES,
            Self::Item => &OF_SCENES[..4],
            Self::Night => &[
                (Mode::Always, "Never"),
                (Mode::Hours, "In these hours"),
                (Mode::Value, "When a value is…"),
            ],
        }
    }

    /// It is one step to undo.
    fn choose(self, bench: Workbench, mode: Mode) {
        bench.apply(Action::Finish);
        bench.apply(bench.peek(|editor| self.edit(editor, self.first_condition(mode, editor))));
        if self == Self::Scene {
            bench.apply(SceneEdit::SetCue(if let Mode::CutsIn(cue) = mode {
                Some(cue)
            } else {
                None
            }));
        }
        bench.apply(Action::Finish);
    }

    /// What a mode starts with. A condition that suits it is kept.
    fn first_condition(self, mode: Mode, editor: &Editor) -> When {
        let now = self.when(editor);
        let is_hours = matches!(now.clause(), Some(Clause::During { .. }));
        let hours = if self == Self::Night { "22:00-06:00" } else { "Mo-Fr 09:00-17:00" };
        let term = match mode {
            Mode::CutsIn(Cue::OnChange) if now.clause().is_none() => return When::ALWAYS,
            Mode::Always => return When::ALWAYS,
            Mode::Otherwise => return When::otherwise(),
            Mode::Hours if !is_hours => Term::of_hours(editor, hours),
            Mode::Value if is_hours || now.clause().is_none() => Term::usual(editor),
            Mode::CutsIn(Cue::WhenTrue) if now.clause().is_none() => Term::usual(editor),
            Mode::Hours | Mode::Value | Mode::CutsIn(_) => return now.clone(),
        };
        When::parse(&term.written(&editor.document().values)).unwrap_or(When::ALWAYS)
    }
}

#[component]
fn WhenForm(owner: Owner, label: &'static str) -> impl IntoView {
    let bench = Workbench::get();
    let mode = bench.watch(move |editor| owner.mode(editor));
    let chosen = Signal::derive(move || {
        owner.modes().iter().position(|(own, _)| *own == mode.get()).unwrap_or(0)
    });
    let choose = move |index: usize| owner.choose(bench, owner.modes()[index].0);
    // What is half typed for one scene or item must not pass to the next.
    let selected = bench.watch(move |editor| match owner {
        Owner::Scene => (editor.scene_index(), 0),
        Owner::Item => (editor.scene_index(), editor.item_index()),
        Owner::Night => (0, 0),
    });
    let form = move || {
        selected.track();
        let has_form = !matches!(mode.get(), Mode::Always | Mode::Otherwise);
        has_form.then(|| view! { <ConditionForm owner /> })
    };
    let told = bench.watch(move |editor| sentence(owner, editor));
    let options = owner.modes().iter().map(|(_, title)| (*title).to_owned()).collect();
    view! {
        <div class="stack when" role="group" aria-label=label>
            <Choose label options chosen on_choose=choose />
            {form}
            {move || told.get().map(|told| view! { <p class="help told">{told}</p> })}
        </div>
    }
}

fn sentence(owner: Owner, editor: &Editor) -> Option<String> {
    let words = owner.when(editor).clause().map(Clause::in_words);
    let rest = "It plays with its repeats, and then hands back. It takes no turn of its own.";
    Some(match (owner, owner.mode(editor)) {
        (_, Mode::Always) => return None,
        (_, Mode::CutsIn(Cue::OnChange)) => {
            let values = editor.scene().watched().join(" or ");
            let values = if values.is_empty() { "a value in it" } else { &values };
            let only = words.map(|words| format!(" while {words}")).unwrap_or_default();
            format!("It cuts in when {values} changes{only}. {rest}")
        }
        (_, Mode::CutsIn(Cue::WhenTrue)) => format!("It cuts in as soon as {}. {rest}", words?),
        (Owner::Scene, Mode::Otherwise) => match editor.scene_index() {
            0 => "No scene comes before it, so it never plays.".to_owned(),
            before => format!("It plays while the condition of scene {before} is not met."),
        },
        (_, Mode::Otherwise) => {
            "It shows while the condition of the item below it is not met.".to_owned()
        }
        (Owner::Scene, _) => format!("It plays while {}.", words?),
        (Owner::Item, _) => format!("It shows while {}.", words?),
        (Owner::Night, _) => format!("It is night while {}.", words?),
    })
}

#[component]
pub fn SceneWhen() -> impl IntoView {
    view! { <WhenForm owner=Owner::Scene label="Show" /> }
}

/// Selects an item, and gives it a condition to start from or takes its own away.
pub fn toggle_condition(bench: Workbench, item: usize) {
    bench.apply(Action::SelectItem(item));
    let mode = if bench.peek(|editor| editor.item().when.is_always()) {
        Mode::Value
    } else {
        Mode::Always
    };
    Owner::Item.choose(bench, mode);
}

#[component]
pub fn ItemWhen() -> impl IntoView {
    let bench = Workbench::get();
    let lacks_other = bench.watch(|editor| {
        let above = editor.scene().items.get(editor.item_index() + 1);
        editor.item().when.clause().is_some()
            && above.is_none_or(|above| above.when.written() != When::otherwise().written())
    });
    view! {
        <WhenForm owner=Owner::Item label="Show this item" />
        <div hidden=move || !lacks_other.get()>
            <Button icon=icon::COPY label="Add a copy for other times" show_label=true class="outlined" on_press=move || bench.apply(ItemEdit::AddOtherwise) />
        </div>
    }
}

#[component]
pub fn NightForm() -> impl IntoView {
    let bench = Workbench::get();
    let night = bench.watch(|editor| editor.document().night.clone());
    let set = move |percent: u32| {
        bench.apply(Change::SetNight(Night { percent: percent as u8, ..night.get_untracked() }))
    };
    let spell = |percent| if percent == 0 { "Off".to_owned() } else { format!("{percent}%") };
    view! {
        <section class="stack">
            <WhenForm owner=Owner::Night label="Dim at night" />
            <div hidden=move || night.read().when.is_always()>
                <Slider label="At night" min=0 max=100 spell value=Signal::derive(move || u32::from(night.read().percent)) on_input=set />
            </div>
        </section>
    }
}

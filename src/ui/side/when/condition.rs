//! A condition's pickers, and the same as text.

use leptos::prelude::*;

use super::Owner;
use super::terms::{Relation, Term, Terms};
use super::week_grid::WeekGrid;
use crate::condition::When;
use crate::editor::Action;
use crate::field::Kind;
use crate::ui::widgets::{Button, Choose, Segmented, icon, rows};
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;

#[derive(Clone, Copy)]
struct Form {
    bench: Workbench,
    owner: Owner,
    /// `None` where only the text can hold the condition.
    terms: ReadSignal<Option<Terms>>,
    /// Why what was typed is not taken. The condition then stays as it was.
    refusal: RwSignal<Option<String>>,
}

impl Form {
    fn write(self, written: &str) {
        let when = When::parse(written);
        self.refusal.set(when.as_ref().err().map(ToString::to_string));
        if let Ok(when) = when {
            self.bench.apply(self.bench.peek(|editor| self.owner.edit(editor, when)));
        }
    }

    /// As a part of a gesture.
    fn go_on(self, change: &dyn Fn(&mut Terms)) {
        let mut terms = self.terms.get_untracked().unwrap_or_default();
        change(&mut terms);
        let written = terms.written(&self.bench.document.read_untracked().values);
        self.write(&written);
    }

    fn change(self, change: &dyn Fn(&mut Terms)) {
        self.go_on(change);
        self.bench.apply(Action::Finish);
    }
}

#[component]
pub(super) fn ConditionForm(owner: Owner) -> impl IntoView {
    let bench = Workbench::get();
    let terms = bench.watch(move |editor| Terms::of(owner.when(editor)));
    let form = Form { bench, owner, terms, refusal: RwSignal::new(None) };
    let written = bench.watch(move |editor| owner.when(editor).written().to_owned());
    let problem = bench.watch(move |editor| owner.when(editor).problem().map(ToString::to_string));
    let count = Memo::new(move |_| terms.read().as_ref().map_or(0, |terms| terms.all.len()));
    let joining = move || {
        view! {
            <Segmented
                label="How many must hold"
                options=vec!["All of these", "Any of these"]
                chosen=Signal::derive(move || terms.get().is_some_and(|terms| terms.needs_only_one).into())
                on_choose=move |index: usize| form.change(&|terms| terms.needs_only_one = index == 1)
            />
        }
    };
    let add = move || form.change(&|terms| terms.all.push(bench.peek(Term::usual)));
    let is_typed = RwSignal::new(false);
    let type_in = move |event| {
        form.write(&event_target_value(&event));
        bench.apply(Action::Finish);
    };
    view! {
        {move || (count.get() > 1).then(joining)}
        {rows(move || 0..count.get(), move |index| view! { <TermRow form index is_alone=Signal::derive(move || count.get() == 1) /> })}
        <div class="button-row" hidden=move || terms.read().is_none()>
            <Button icon=icon::ADD label="Add a condition" show_label=true on_press=add />
            <Button
                icon=icon::CODE
                label="As text"
                show_label=true
                class="quiet"
                pressed=Signal::derive(move || Some(is_typed.get()))
                on_press=move || is_typed.update(|is_typed| *is_typed ^= true)
            />
        </div>
        <label class="field" hidden=move || terms.read().is_some() && !is_typed.get()>
            <span>"Condition"</span>
            <textarea rows="2" spellcheck="false" autocapitalize="off" prop:value=written on:change=type_in />
        </label>
        <div role="alert">
            {move || form.refusal.get().or(problem.get()).map(|why| view! { <p class="message problem">{sentence(&why).trim_end_matches('.').to_owned()}</p> })}
        </div>
    }
}

#[component]
fn TermRow(form: Form, index: usize, is_alone: Signal<bool>) -> impl IntoView {
    let bench = form.bench;
    let term = Memo::new(move |_| form.terms.get()?.all.get(index).cloned());
    let text_of = move |part: fn(Term) -> String| {
        Memo::new(move |_| term.get().map(part).unwrap_or_default())
    };
    let (name, operand) = (text_of(|term| term.name), text_of(|term| term.operand));
    let kind_of = move |name: &str| Some(bench.document.read().values.get(name)?.kind);
    let kind = Memo::new(move |_| kind_of(&name.read()));
    let relation = Memo::new(move |_| term.get().map(|term| term.relation));
    let is_hours = Memo::new(move |_| {
        matches!(relation.get(), Some(Relation::InHours | Relation::OutsideHours))
    });
    let edit = move |change: &dyn Fn(&mut Term)| {
        form.change(&|terms| terms.all.get_mut(index).into_iter().for_each(change))
    };
    let rename = move |event| {
        let name = event_target_value(&event).trim().to_owned();
        let is_alike = |other| {
            std::mem::discriminant(&other)
                == std::mem::discriminant(&kind.get_untracked().unwrap_or(other))
        };
        let other_kind = untrack(|| kind_of(&name)).filter(|&other| !is_alike(other));
        edit(&|term| {
            *term = other_kind.map_or(Term { name: name.clone(), ..term.clone() }, |kind| {
                Term::of_kind(&name, kind)
            })
        });
    };
    let relations = move || {
        let all = StoredValue::new(Relation::for_kind(kind.get()));
        let options = all.read_value().iter().map(|own| own.words(kind.get()).to_owned()).collect();
        let chosen = Signal::derive(move || {
            all.read_value().iter().position(|&own| Some(own) == relation.get()).unwrap_or(0)
        });
        let choose = move |at: usize| {
            let relation = all.read_value()[at];
            edit(&|term| match (relation, is_hours.get_untracked()) {
                (Relation::Sign(_), true) => {
                    *term = Term {
                        relation,
                        operand: "18:00".to_owned(),
                        is_text: false,
                        ..term.clone()
                    }
                }
                (Relation::InHours | Relation::OutsideHours, false) => {
                    *term = Term { relation, ..Term::of_kind(&term.name, Kind::Clock) }
                }
                _ => term.relation = relation,
            })
        };
        view! { <Choose label="Comparison" options chosen on_choose=choose /> }
    };
    let set_operand = move |event| {
        // Only a text that something shows is sure to stay one.
        let is_shown = bench.peek(|editor| {
            editor
                .document()
                .items()
                .flat_map(|item| item.fields())
                .any(|field| field.name == *name.read_untracked())
        });
        let is_text = is_shown && kind.get_untracked() == Some(Kind::Text);
        edit(&|term| *term = Term { operand: event_target_value(&event), is_text, ..term.clone() });
    };
    let paint = move |hours: String| {
        form.go_on(&|terms| {
            terms.all.get_mut(index).into_iter().for_each(|term| term.operand = hours.clone())
        })
    };
    let hours_form = move || {
        view! {
            <WeekGrid hours=operand on_paint=paint />
            <label class="field">
                <span>"Hours"</span>
                <input type="text" spellcheck="false" autocapitalize="off" prop:value=operand on:change=set_operand />
            </label>
            <p class="help">"Drag over the week, or type. Dates go last, as in " <code>"; Dec 24-26 off"</code></p>
        }
    };
    let names = bench.watch_edits(|editor| {
        Vec::from_iter(editor.document().values.iter().map(|(name, _)| name.to_owned()))
    });
    let list = format!("values-{}-{index}", form.owner as u8);
    view! {
        <div class="term" hidden=move || is_alone.get() && relation.get() == Some(Relation::InHours)>
            <input type="text" aria-label="Value" list=list.clone() spellcheck="false" autocapitalize="off" prop:value=name on:change=rename />
            <datalist id=list>{move || names.get().into_iter().map(|name| view! { <option value=name /> }).collect_view()}</datalist>
            {relations}
            <input type="text" aria-label="Compared with" placeholder="empty" hidden=is_hours prop:value=operand on:change=set_operand />
            <Button icon=icon::CLOSE label="Remove this condition" on_press=move || form.change(&|terms| _ = terms.all.remove(index)) />
        </div>
        {move || is_hours.get().then(hours_form)}
    }
}

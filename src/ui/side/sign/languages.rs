//! The languages whose letters the sign's text fields take, and in which it names days and months.

use leptos::prelude::*;

use crate::editor::Change;
use crate::lettering::{LANGUAGES, Language};
use crate::ui::widgets::{Button, Choose, icon};
use crate::ui::workbench::Workbench;

#[component]
pub fn Languages() -> impl IntoView {
    let bench = Workbench::get();
    let named = bench.watch(|editor| editor.document().languages.clone());
    let change = move |edit: &dyn Fn(&mut Vec<&'static Language>)| {
        let mut languages = named.get_untracked();
        edit(&mut languages);
        bench.apply(Change::SetLanguages(languages));
    };
    let choices = move || {
        let mut others: Vec<_> =
            LANGUAGES.iter().filter(|language| !named.read().contains(language)).collect();
        others.sort_by_key(|language| language.name);
        let first =
            if named.read().is_empty() { "As the sign's words suggest" } else { "Add another" };
        let names = [first].into_iter().chain(others.iter().map(|language| language.name));
        let options = names.map(String::from).collect();
        let add = move |index: usize| {
            change(&|all| all.extend(others.get(index.wrapping_sub(1)).copied()))
        };
        view! { <Choose label="Languages" options chosen=Signal::stored(0) on_choose=add /> }
    };
    let chip = move |language: &'static Language| {
        let remove = move || change(&|all| all.retain(|&other| other != language));
        view! { <Button icon=icon::CLOSE label=language.name show_label=true class="outlined" on_press=remove /> }
    };
    let letters = bench.watch(|editor| Some(editor.text()?.fields()?.language_letters.clone()));
    let of_names = bench.watch(|editor| {
        editor.text()?.template()?.has_names().then_some(editor.text()?.fields()?.language)
    });
    let taken = move || match letters.get().unwrap_or_default() {
        _ if let Some(language) =
            of_names.get().and_then(|own| Language::with_code(own.code()).ok()) =>
        {
            format!(
                "Days and months are in {}. They follow the first language that is chosen.",
                language.name
            )
        }
        none if none.is_empty() => "Its text may have ASCII.".to_owned(),
        letters => format!("Its text may have ASCII and {letters}."),
    };
    view! {
        <div class="fields">{choices} {move || named.get().into_iter().map(chip).collect_view()}</div>
        <p class="help letters">{taken}</p>
    }
}

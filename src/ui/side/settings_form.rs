//! A form built from a device's declared settings.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement};

use crate::device::{self, Choice, Kind, Setting, Setup, Warning};
use crate::editor::{Action, Change};
use crate::ui::on_demand::on_demand;
use crate::ui::widgets::{Segmented, Slider};
use crate::ui::wording::sentence;
use crate::ui::workbench::Workbench;

/// Only how many modules there are. The display of the first screen has a grid for that, so the
/// other controls are fetched later.
#[component]
pub fn SizeForm() -> impl IntoView {
    let bench = Workbench::get();
    let is_first = bench.watch(|editor| editor.document().setup.device == &device::DEFAULT);
    let grid_row = move |setting: &'static Setting| {
        let Kind::Grid { max_wide, max_high } = setting.kind else { return None };
        let binding = Binding { bench, setting };
        Some(row(binding, grid(binding, [max_wide, max_high]), ().into_any()))
    };
    let form = move || match is_first.get() {
        true => device::DEFAULT.settings.iter().find_map(grid_row),
        false => Some(on_demand!(forms, size_rows())),
    };
    view! { <div class="settings">{form}</div> }
}

fn size_rows() -> AnyView {
    let row = |binding| row(binding, control(binding), ().into_any());
    rows(Box::new(Setup::is_sized_by), Arc::new(row))
}

/// The usual settings or the rare ones, each with its help and its `warnings`.
#[component]
pub fn SettingsForm(is_rare: bool, warnings: Memo<Vec<Warning>>) -> impl IntoView {
    let row = move |binding: Binding| {
        let Setting { key, help, .. } = *binding.setting;
        let own = move || {
            let own = warnings.get().into_iter().filter(|(about, _)| *about == key);
            own.map(|(_, text)| view! { <p class="message" role="alert">{sentence(&text)}</p> })
                .collect_view()
        };
        let control = match binding.setting.decimal_unit() {
            Some((unit, _)) => decimals(binding, unit),
            None if matches!(binding.setting.kind, Kind::Word(_)) => word(binding),
            None => control(binding),
        };
        let notes =
            view! { {own} {(!help.is_empty()).then(|| view! { <p class="help">{help}</p> })} };
        row(binding, control, notes.into_any())
    };
    let belongs = move |_: &Setup, setting: &Setting| setting.is_rare == is_rare;
    view! { <div class="settings">{rows(Box::new(belongs), Arc::new(row))}</div> }
}

type Belongs = Box<dyn Fn(&Setup, &Setting) -> bool + Send + Sync>;

/// For the settings that apply.
fn rows(belongs: Belongs, row: Arc<dyn Fn(Binding) -> AnyView + Send + Sync>) -> AnyView {
    let bench = Workbench::get();
    let applying = Memo::new(move |_| {
        let setup = bench.setup.read();
        let settings = setup.device.settings.iter().filter(|setting| belongs(&setup, setting));
        settings.filter(|setting| setup.settings.applies(setting)).collect::<Vec<_>>()
    });
    let children = move |setting| row(Binding { bench, setting });
    view! { <For each=move || applying.get() key=|setting| std::ptr::from_ref(*setting).addr() children /> }.into_any()
}

/// One setting's value, and the ways to change it.
#[derive(Clone, Copy)]
struct Binding {
    bench: Workbench,
    setting: &'static Setting,
}

impl Binding {
    fn text(self) -> String {
        let setup = self.bench.setup.read();
        let found = setup.settings.texts().find(|(setting, _)| setting.key == self.setting.key);
        found.map(|(_, text)| text).unwrap_or_default()
    }

    fn preview(self, text: String) {
        self.bench.apply(Change::Set { key: self.setting.key, text });
    }

    fn commit(self, text: String) {
        self.preview(text);
        self.bench.apply(Action::Finish);
    }
}

fn row(Binding { setting, .. }: Binding, control: AnyView, notes: AnyView) -> AnyView {
    view! {
        <div class="setting">
            <span class="setting-label">
                {setting.label}
                {setting.assumed.then(|| view! { <span class="badge">"assumed"</span> })}
            </span>
            {control}
            {notes}
        </div>
    }
    .into_any()
}

fn control(binding: Binding) -> AnyView {
    match binding.setting.kind {
        Kind::Choice(all) => choice(binding, all),
        Kind::Number { min, max, unit, .. } => number(binding, min, max, unit),
        Kind::Grid { max_wide, max_high } => grid(binding, [max_wide, max_high]),
        Kind::Word(_) => ().into_any(),
    }
}

fn choice(binding: Binding, all: &'static [Choice]) -> AnyView {
    let label = binding.setting.label;
    if all.len() == 2 {
        let chosen = Signal::derive(move || usize::from(binding.text() == all[1].value));
        let on_choose = move |index: usize| binding.commit(all[index].value.to_owned());
        let options = all.iter().map(|choice| choice.label).collect();
        return view! { <Segmented label options chosen on_choose /> }.into_any();
    }
    let option = move |choice: &'static Choice| {
        let chosen = move || binding.text() == choice.value;
        view! { <option value=choice.value prop:selected=chosen>{choice.label}</option> }
    };
    view! {
        <select aria-label=label on:change=move |event| binding.commit(event_target_value(&event))>
            {all.iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}

fn word(binding: Binding) -> AnyView {
    let change = move |event: Event| {
        binding.commit(event_target_value(&event));
        event_target::<HtmlInputElement>(&event).set_value(&binding.text());
    };
    let label = binding.setting.label;
    view! { <input type="text" class="mono" spellcheck="false" autocapitalize="off" aria-label=label prop:value=move || binding.text() on:change=change /> }.into_any()
}

fn decimals(binding: Binding, unit: &'static str) -> AnyView {
    let shown = move || binding.setting.shown(binding.text().parse().unwrap_or(0));
    let change = move |event: Event| {
        binding.commit(binding.setting.typed(&event_target_value(&event)));
        event_target::<HtmlInputElement>(&event).set_value(&shown());
    };
    let label = binding.setting.label;
    let field = view! { <input type="text" inputmode="decimal" aria-label=label prop:value=shown on:change=change /> };
    view! { <div class="grid-size">{field} <span>{unit}</span></div> }.into_any()
}

/// A slider, unless it has too many steps to hit one.
fn number(binding: Binding, min: u32, max: u32, unit: &'static str) -> AnyView {
    let label = binding.setting.label;
    if max - min > 100 {
        let change = move |event: Event| {
            binding.commit(event_target_value(&event));
            event_target::<HtmlInputElement>(&event).set_value(&binding.text());
        };
        let field = view! { <input type="number" aria-label=label min=min max=max prop:value=move || binding.text() on:change=change /> };
        return view! { <div class="grid-size">{field} <span>{unit}</span></div> }.into_any();
    }
    let value = Signal::derive(move || binding.text().parse().unwrap_or(min));
    view! { <Slider label min max unit value on_input=move |value: u32| binding.preview(value.to_string()) /> }.into_any()
}

fn grid(binding: Binding, limits: [u32; 2]) -> AnyView {
    let sides = move || -> Vec<String> { binding.text().split('x').map(str::to_owned).collect() };
    let field = move |index: usize, name: &'static str| {
        let side = move || sides().get(index).cloned().unwrap_or_default();
        let change = move |event: Event| {
            let input: HtmlInputElement = event_target(&event);
            let mut sides = sides();
            sides[index] = input.value();
            binding.commit(sides.join("x"));
            input.set_value(&side());
        };
        view! {
            <input
                type="number"
                aria-label=format!("{} {name}", binding.setting.label)
                min="1"
                max=limits[index]
                prop:value=side
                on:change=change
            />
            <span>{name}</span>
        }
    };
    view! { <div class="grid-size">{field(0, "wide")} {field(1, "high")}</div> }.into_any()
}

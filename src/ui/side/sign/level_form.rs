//! The settings of the selected level or graph.

use leptos::prelude::*;

use super::ink_field::InkField;
use super::place_form::BlinkFields;
use super::zones::Zones;
use crate::device::Family;
use crate::editor::{Change, Editor};
use crate::field::{Field, Kind, Value, read_scaled};
use crate::scene::{Content, Direction, Item, Level, LevelStyle, Look};
use crate::ui::widgets::{Check, Choose, Number, Seconds};
use crate::ui::workbench::Workbench;

const LOOKS: [(Look, &str); 5] = [
    (Look::Filled, "Filled"),
    (Look::Dot, "One dot"),
    (Look::Centre, "From the centre"),
    (Look::Line, "Graph: line"),
    (Look::Bars, "Graph: bars"),
];
const DIRECTIONS: [(Direction, &str); 4] = [
    (Direction::Right, "Right"),
    (Direction::Left, "Left"),
    (Direction::Up, "Up"),
    (Direction::Down, "Down"),
];
const USUAL_PEAK_MS: u32 = 1500;

/// It shows a number that the scene has already, if there is one.
pub fn add(editor: &Editor) -> Change {
    let texts = editor.scene().visible().filter(|item| item.text().is_some());
    let of_number = |field: &Field| {
        let Kind::Number { decimals } = field.kind else { return None };
        let (low, high) = field.range.or(Some(0).zip(read_scaled("100", decimals)))?;
        let [low, high] = [low, high].map(|end| field.kind.spell(&Value::Number(end)));
        let style = LevelStyle::plain(Level::usual_ink(editor.extent()));
        Level::new(&format!("{}:{low}..{high}", field.name), style).ok()
    };
    match texts.flat_map(Item::fields).find_map(of_number) {
        Some(level) => Change::AddItem(Item::new(Content::Level(level))),
        None => Change::AddLevel(Look::Filled),
    }
}

/// A level's field, with as many decimals as the texts that show its value have.
fn field_for(editor: &Editor, name: &str, range: &str) -> String {
    let texts = editor.document().items().filter(|item| item.text().is_some());
    let shown = texts.flat_map(Item::fields).find(|field| field.name == name);
    let form = match shown.map(|field| field.kind) {
        Some(Kind::Number { decimals: decimals @ 1.. }) if range.is_empty() => {
            Some(format!(".{decimals}"))
        }
        Some(kind @ Kind::Number { decimals }) => range.split_once("..").and_then(|(low, high)| {
            let spell = |end| Some(kind.spell(&Value::Number(read_scaled(end, decimals)?)));
            Some(format!("{}..{}", spell(low)?, spell(high)?))
        }),
        _ => None,
    };
    [name, form.as_deref().unwrap_or(range)].join(":").trim_end_matches(':').to_owned()
}

#[component]
pub fn LevelForm() -> impl IntoView {
    let bench = Workbench::get();
    let level = bench.watch(|editor| editor.item().level().cloned());
    let style = Memo::new(move |_| {
        level.read().as_ref().map_or(LevelStyle::plain(crate::frame::Ink::FIRST), |own| own.style)
    });
    let set = move |written: &str, style: LevelStyle| match Level::new(written, style) {
        Err(why) => bench.report(why),
        Ok(level) => {
            let item = bench.peek(|editor| editor.item().clone());
            bench.apply(Change::SetItem(Item { content: Content::Level(level), ..item }));
        }
    };
    let restyle = move |style: LevelStyle| {
        level.get_untracked().inspect(|level| set(level.written(), style));
    };
    // The name, and the range or nothing.
    let parts = move || {
        let level = level.get()?;
        let range = level.written().split_once(':').filter(|_| level.field().range.is_some());
        Some([level.field().name.clone(), range.unwrap_or_default().1.to_owned()])
    };
    let is_graph = Memo::new(move |_| style.get().look.is_graph());
    let part = move |index: usize, label: &'static str| {
        let rewrite = move |event| {
            let mut parts = parts().unwrap_or_default();
            parts[index] = event_target_value(&event).replace(' ', "");
            set(&bench.peek(|editor| field_for(editor, &parts[0], &parts[1])), style.get());
        };
        let placeholder = move || match (index, is_graph.get()) {
            (0, _) => "fuel",
            (_, true) => "Automatic",
            (_, false) => "Counts elements",
        };
        view! {
            <label class="field">
                <span>{label}</span>
                <input type="text" placeholder=placeholder prop:value=move || parts().map(|parts| parts[index].clone()) on:change=rewrite />
            </label>
        }
    };
    let has_choices = move || bench.setup.read().display.lights_leds_singly();
    let has_rows = Memo::new(move |_| {
        bench.family.get() == Family::Matrix && bench.setup.read().extent().height > 1
    });
    let choices = move || {
        let (looks, directions) = if has_rows.get() { (5, 4) } else { (3, 2) };
        view! {
            <Choose
                label="Look"
                options=Vec::from_iter(LOOKS[..looks].iter().map(|(_, title)| title.to_string()))
                chosen=Signal::derive(move || style.get().look as usize)
                on_choose=move |index: usize| restyle(LevelStyle { look: LOOKS[index].0, ..style.get() })
            />
            <span hidden=is_graph>
                <Choose
                    label="Grows"
                    options=Vec::from_iter(DIRECTIONS[..directions].iter().map(|(_, title)| title.to_string()))
                    chosen=Signal::derive(move || style.get().direction as usize)
                    on_choose=move |index: usize| restyle(LevelStyle { direction: DIRECTIONS[index].0, ..style.get() })
                />
            </span>
        }
    };
    let set_step = move |ms: Option<u32>| {
        restyle(LevelStyle { every_ms: ms.unwrap_or(LevelStyle::USUAL_STEP_MS), ..style.get() })
    };
    let set_peak =
        move |ms: Option<u32>| restyle(LevelStyle { peak_ms: ms.unwrap_or(0), ..style.get() });
    let set_ticks = move |ticks: Option<i32>| {
        restyle(LevelStyle { ticks: ticks.unwrap_or(0).clamp(0, 100) as u8, ..style.get() })
    };
    view! {
        <div class="fields">{part(0, "Value")} {part(1, "Empty..full")} <ChooseBar /></div>
        <div class="fields" hidden=move || !has_choices()>
            {choices}
            <span hidden=move || !is_graph.get()>
                <Seconds label="A column every, s" ms=Signal::derive(move || Some(style.get().every_ms)) on_change=set_step />
            </span>
            <span hidden=move || !has_rows.get()>
                <Number label="Ticks" placeholder="None" value=Signal::derive(move || Some(style.get().ticks.into()).filter(|&ticks| ticks > 0)) on_change=set_ticks />
            </span>
        </div>
        <div class="fields">
            <InkField label="Level colour" ink=Signal::derive(move || style.get().ink) on_choose=move |ink| restyle(LevelStyle { ink, ..style.get() }) />
            <span hidden=move || !has_rows.get()>
                <Check
                    label="Outline"
                    checked=Signal::derive(move || style.get().has_outline)
                    on_change=move |has_outline: bool| restyle(LevelStyle { has_outline, ..style.get() })
                />
            </span>
            <span hidden=move || is_graph.get() || !has_choices()>
                <Check
                    label="Hold the peak"
                    checked=Signal::derive(move || style.get().peak_ms > 0)
                    on_change=move |on: bool| set_peak(on.then_some(USUAL_PEAK_MS))
                />
            </span>
            <span hidden=move || is_graph.get() || style.get().peak_ms == 0>
                <Seconds label="Held for, s" ms=Signal::derive(move || Some(style.get().peak_ms)) on_change=set_peak />
            </span>
            <BlinkFields />
        </div>
        {move || (!is_graph.get()).then(Zones)}
    }
}

/// Where there are several bar graphs.
#[component]
fn ChooseBar() -> impl IntoView {
    let bench = Workbench::get();
    let number = bench.watch(|editor| Some(editor.item().place.y as i32 + 1));
    let count = bench.watch(|editor| editor.extent().height as i32);
    let set = move |number: Option<i32>| {
        let mut item = bench.peek(|editor| editor.item().clone());
        item.place.y = number.unwrap_or(1).clamp(1, count.get_untracked()) as usize - 1;
        bench.apply(Change::SetItem(item));
    };
    let has_several = Memo::new(move |_| bench.family.get() == Family::Bar && count.get() > 1);
    move || has_several.get().then(|| view! { <Number label="Bar" value=number on_change=set /> })
}

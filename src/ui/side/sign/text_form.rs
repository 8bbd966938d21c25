//! How the selected text looks and moves.

use leptos::prelude::*;

use super::font_field::FontField;
use super::ink_field::InkField;
use super::languages::Languages;
use super::place_form::BlinkFields;
use super::zones;
use crate::device::Family;
use crate::editor::{Change, Editor};
use crate::field::Template;
use crate::frame::Ink;
use crate::lettering::{Align, Size, Typeface};
use crate::scene::{Gradient, SPEEDS, Scroll, Style, Text};
use crate::ui::widgets::{Check, Choose, ColorField, Number, Seconds, Segmented, Slider, Words};
use crate::ui::workbench::Workbench;

const ALIGNS: [Align; 3] = [Align::Start, Align::Centre, Align::End];

/// The text's style, and the way to change it.
#[derive(Clone, Copy)]
struct Styler {
    bench: Workbench,
    style: ReadSignal<Style>,
}

impl Styler {
    fn part<T: Send + Sync + 'static>(self, get: fn(&Style) -> T) -> Signal<T> {
        Signal::derive(move || get(&self.style.read()))
    }

    fn change(self, edit: impl FnOnce(&mut Style)) {
        let mut style = self.style.get_untracked();
        edit(&mut style);
        self.bench.apply_and_rehearse(Change::Restyle(style));
    }

    fn check(
        self,
        label: &'static str,
        get: fn(&Style) -> bool,
        set: fn(&mut Style, bool),
    ) -> AnyView {
        let on_change = move |on: bool| self.change(|style| set(style, on));
        view! { <Check label checked=self.part(get) on_change /> }.into_any()
    }

    fn is_matrix(self) -> bool {
        self.bench.family.get() == Family::Matrix
    }
}

fn style_of(editor: &Editor) -> Style {
    let usual = || Style::fitted(editor.document().setup.device.family);
    editor.text().map_or_else(usual, |text| text.style().clone())
}

#[component]
pub fn TextForm() -> impl IntoView {
    let bench = Workbench::get();
    let styler = Styler { bench, style: bench.watch(style_of) };
    let has_time = bench.watch(|editor| editor.text().is_some_and(Text::has_time));
    let has_colours = bench.watch(|editor| {
        editor.extent().channels > 1 && editor.document().setup.device.family == Family::Matrix
    });
    let is_rgb = bench.watch(|editor| editor.extent().is_rgb());
    let font = move || {
        let on_change = move |typeface: Typeface, size: Size| {
            styler.change(|style| (style.typeface, style.size) = (typeface, size))
        };
        let typeface = styler.part(|style| style.typeface.clone());
        view! { <FontField typeface size=styler.part(|style| style.size) on_change /> }
    };
    view! {
        {move || styler.is_matrix().then(font)}
        <Movement styler />
        <div class="fields">
            <Segmented
                label="Alignment"
                options=vec!["Left", "Centre", "Right"]
                chosen=styler.part(|style| style.align as usize)
                on_choose=move |index: usize| styler.change(|style| style.align = ALIGNS[index])
            />
            {move || styler.is_matrix().then(|| styler.check("Inverted", |style| style.inverted, |style, on| style.inverted = on))}
            <BlinkFields />
            {move || has_time.get().then(|| styler.check("Blinking colon", |style| style.blinks_colon, |style, on| style.blinks_colon = on))}
        </div>
        {move || match is_rgb.get() {
            true => view! { <FullColour styler /> }.into_any(),
            false => styler.is_matrix().then(|| view! { <Colour styler /> }).into_any(),
        }}
        {move || has_colours.get().then(|| view! { <Pieces styler /> <ZoneColour styler /> })}
        <Braces />
        <details>
            <summary>"Entry, hold and spacing"</summary>
            <Timing styler />
            {move || styler.is_matrix().then(|| view! { <Spacing styler /> })}
        </details>
    }
}

#[component]
fn Movement(styler: Styler) -> impl IntoView {
    let directions = move || {
        let all = ["If too long", "No", "Left", "Right", "Up", "Down"];
        let offered = if styler.is_matrix() { &all[..] } else { &all[..4] };
        view! {
            <Choose
                label="Scroll"
                options=offered.iter().map(ToString::to_string).collect()
                chosen=styler.part(|style| style.scroll as usize)
                on_choose=move |index: usize| styler.change(|style| style.scroll = Scroll::ALL[index])
            />
        }
    };
    view! {
        <div class="fields">
            {directions}
            <Slider
                label="Speed"
                unit="/s"
                min=*SPEEDS.start()
                max=*SPEEDS.end()
                value=styler.part(|style| style.speed)
                on_input=move |speed: u32| styler.change(|style| style.speed = speed)
            />
        </div>
    }
}

#[component]
fn Colour(styler: Styler) -> impl IntoView {
    let choose = move |ink| styler.change(|style| style.ink = ink);
    view! { <InkField label="Text colour" ink=styler.part(|style| style.ink) on_choose=choose /> }
}

#[component]
fn ZoneColour(styler: Styler) -> impl IntoView {
    let is_offered = styler
        .bench
        .watch(|editor| editor.extent().channels > 1 && zones::number(editor).is_some());
    let is_on = Memo::new(move |_| styler.style.read().takes_zones);
    view! {
        <div class="stack" hidden=move || !is_offered.get()>
            {styler.check("The number takes its zone's colour", |style| style.takes_zones, |style, on| style.takes_zones = on)}
            {move || is_on.get().then(zones::Zones)}
        </div>
    }
}

/// A colour for each word. The first has the text's own.
#[component]
fn Pieces(styler: Styler) -> impl IntoView {
    let pieces = styler.bench.watch(|editor| {
        let pieces = editor.text().filter(|text| !text.style().inverted).map(Text::pieces);
        Vec::from_iter(pieces.into_iter().flatten().take(Style::MOST_INKS))
    });
    let is_on = Memo::new(move |_| !styler.style.read().more_inks.is_empty());
    let switch = |style: &mut Style, on: bool| {
        let other = if style.ink.nearest(2) == Ink::SECOND { Ink::FIRST } else { Ink::SECOND };
        style.more_inks = Vec::from_iter(on.then_some(other));
    };
    let field = move |(piece, label): (usize, String)| {
        let choose = move |ink| {
            styler.change(|style| {
                let all = (1..pieces.read().len())
                    .map(|other| if other == piece { ink } else { style.ink_of(other) });
                style.more_inks = all.collect();
            })
        };
        let ink = Signal::derive(move || styler.style.read().ink_of(piece));
        view! { <InkField label=format!("Colour of {label}") ink on_choose=choose /> }
    };
    view! {
        <div class="stack" hidden=move || { pieces.read().len() < 2 }>
            {styler.check("A colour for each word", |style| !style.more_inks.is_empty(), switch)}
            <div class="fields words">
                {move || is_on.get().then(|| pieces.get().into_iter().enumerate().skip(1).map(field).collect_view())}
            </div>
        </div>
    }
}

#[component]
fn FullColour(styler: Styler) -> impl IntoView {
    let end = styler.part(|style| match style.gradient {
        Gradient::Across(end) | Gradient::Down(end) => Some(end),
        Gradient::None | Gradient::Rainbow => None,
    });
    let gradients =
        |end| [Gradient::None, Gradient::Across(end), Gradient::Down(end), Gradient::Rainbow];
    let end_color = Signal::derive(move || end.get().unwrap_or(Ink([0, 64, 255])));
    let chosen = Signal::derive(move || {
        gradients(end_color.get())
            .iter()
            .position(|&one| one == styler.style.read().gradient)
            .unwrap_or(0)
    });
    let set =
        move |index: usize, end: Ink| styler.change(|style| style.gradient = gradients(end)[index]);
    view! {
        <div class="fields">
            <Choose
                label="Gradient"
                options=["None", "Across", "Down", "Rainbow"].map(String::from).to_vec()
                chosen
                on_choose=move |index: usize| set(index, end_color.get())
            />
            <div hidden=move || styler.style.read().gradient == Gradient::Rainbow>
                <Colour styler />
            </div>
            <div hidden=move || end.get().is_none()>
                <ColorField label="End colour" color=end_color on_input=move |ink| set(chosen.get(), ink) />
            </div>
        </div>
    }
}

#[component]
fn Braces() -> impl IntoView {
    let bench = Workbench::get();
    let has_braces =
        bench.watch(|editor| editor.text().is_some_and(|text| text.words().contains(['{', '}'])));
    let are_fields =
        bench.watch(|editor| editor.text().is_some_and(|text| text.fields().is_some()));
    let characters = bench.watch(|editor| {
        let text =
            editor.text().filter(|text| text.template().is_some_and(Template::has_text_field))?;
        Some(text.fields()?.characters.clone())
    });
    let has_names = bench.watch(|editor| {
        editor.text().and_then(|text| text.template()).is_some_and(Template::has_names)
    });
    let has_text_field = Memo::new(move |_| characters.read().is_some());
    view! {
        <div class="fields" hidden=move || !has_braces.get()>
            <Check label="Braces are values" checked=are_fields on_change=move |on: bool| bench.apply(Change::ReadBracesAsFields(on)) />
        </div>
        {move || (has_text_field.get() || has_names.get()).then(Languages)}
        <div class="fields" hidden=move || !has_text_field.get()>
            <Words
                label="Other characters that its text may have"
                placeholder="Such as €°→"
                text=Signal::derive(move || characters.get().unwrap_or_default())
                on_input=move |characters| bench.apply(Change::SetCharacters(characters))
            />
        </div>
    }
}

#[component]
fn Timing(styler: Styler) -> impl IntoView {
    let usual_gap = move || if styler.is_matrix() { 12 } else { 2 };
    let hold_ms = styler.part(|style| Some(style.hold_ms).filter(|&ms| ms > 0));
    let hold = move |ms: Option<u32>| styler.change(|style| style.hold_ms = ms.unwrap_or(0));
    let is_ribbon = Memo::new(move |_| styler.style.read().ribbon_gap.is_some());
    let gap = move || {
        let set = move |gap: Option<i32>| {
            styler.change(|style| {
                style.ribbon_gap = gap.map(|gap| gap.clamp(0, u16::MAX.into()) as u16)
            })
        };
        view! { <Number label="Gap" value=styler.part(|style| style.ribbon_gap.map(i32::from)) on_change=set /> }
    };
    view! {
        <div class="fields">
            {styler.check("Enter from the edge", |style| style.enters, |style, on| style.enters = on)}
            <Seconds
                label="Hold, s"
                placeholder="None"
                ms=hold_ms
                on_change=hold
            />
        </div>
        <div class="fields">
            <Check
                label="Endless ribbon"
                checked=is_ribbon
                on_change=move |on: bool| styler.change(|style| style.ribbon_gap = on.then(usual_gap))
            />
            {move || is_ribbon.get().then(gap)}
        </div>
    }
}

#[component]
fn Spacing(styler: Styler) -> impl IntoView {
    let space = move |columns: Option<i32>| {
        let columns = columns.unwrap_or(0).clamp(i8::MIN.into(), i8::MAX.into()) as i8;
        styler.change(|style| style.letter_spacing = columns);
    };
    view! {
        <div class="fields">
            {styler.check("Proportional", |style| style.proportional, |style, on| style.proportional = on)}
            <Number label="Letter spacing" value=styler.part(|style| Some(style.letter_spacing.into())) on_change=space />
        </div>
        {styler.check("Hide what lies beneath", |style| style.covers, |style, on| style.covers = on)}
    }
}

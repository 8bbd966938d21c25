//! Typing on a segment display, and picking a glyph for one digit.

use leptos::html::Input;
use leptos::prelude::*;

use crate::device::digits::{Digit, Font, Glyph, digit_shapes};
use crate::device::face::Point;
use crate::editor::Change;
use crate::ui::widgets::Segmented;
use crate::ui::workbench::Workbench;

#[component]
pub fn Characters() -> impl IntoView {
    let font = Workbench::get().watch(|editor| editor.document().setup.display.font());
    move || {
        font.get().map(|font| {
            let digit = RwSignal::new(0);
            let numbers = ["1", "2", "3", "4", "5", "6", "7", "8"].into_iter().take(font.digits);
            view! {
                <div class="stage-controls characters">
                    <div class="characters-row">
                        <TextField font />
                        <span class="characters-hint">"or pick a glyph for digit"</span>
                        <Segmented
                            label="Digit, from the left"
                            options=numbers.collect()
                            chosen=digit
                            on_choose=move |index| digit.set(index)
                        />
                    </div>
                    <div class="glyphs" role="group" aria-label="Glyphs">
                        {font.glyphs.iter().map(|glyph| view! { <GlyphButton font glyph digit /> }).collect_view()}
                    </div>
                </div>
            }
        })
    }
}

#[component]
fn TextField(font: &'static Font) -> impl IntoView {
    let bench = Workbench::get();
    let input = NodeRef::<Input>::new();
    // What was typed stays as typed for as long as it spells the frame.
    Effect::new(move |_| {
        let input = input.get()?;
        let frame = bench.frame.get();
        if !font.render(&input.value()).is_ok_and(|typed| typed.looks_like(&frame)) {
            input.set_value(&font.read(frame));
        }
        Some(())
    });
    view! {
        <label class="characters-text">
            <span>"Text"</span>
            <input
                type="text"
                placeholder="-3.14"
                spellcheck="false"
                autocapitalize="off"
                node_ref=input
                on:input=move |event| bench.apply(Change::Type(event_target_value(&event)))
            />
        </label>
    }
}

#[component]
fn GlyphButton(
    font: &'static Font,
    glyph: &'static Glyph,
    digit: RwSignal<usize>,
) -> impl IntoView {
    let bench = Workbench::get();
    let shapes = digit_shapes(font, Digit(0), Point::new(0.0, 0.0));
    let path = |lit: bool| -> String {
        let segments = shapes.iter().enumerate();
        let segments = segments.filter(|(index, _)| (glyph.pattern >> index & 1 == 1) == lit);
        let corners = segments.flat_map(|(_, shape)| shape.outline.iter().enumerate());
        let [x, y] = [|at: &Point| (at.x * 100.0) as i32, |at: &Point| (at.y * 100.0) as i32];
        corners
            .map(|(index, at)| format!("{}{} {}", if index == 0 { 'M' } else { 'L' }, x(at), y(at)))
            .collect()
    };
    let name =
        if glyph.pattern == 0 { "Blank".to_owned() } else { format!("Glyph {}", glyph.character) };
    let is_shown = move || font.glyph_at(&bench.frame.read(), Digit(digit.get())) == Some(glyph);
    view! {
        <button
            type="button"
            class="button glyph"
            aria-label=name.clone()
            title=name
            aria-pressed=move || is_shown().to_string()
            on:click=move |_| bench.apply(Change::SetGlyph(Digit(digit.get()), glyph))
        >
            <svg viewBox="-150 -100 760 1100" aria-hidden="true">
                <path class="unlit" d=path(false) />
                <path d=path(true) />
            </svg>
        </button>
    }
}

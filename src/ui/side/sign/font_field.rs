//! Choosing a text's font, or loading one.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::lettering::{BUILT_IN_NAMES, Typeface};
use crate::ui::browser;
use crate::ui::fonts::FontSupply;
use crate::ui::widgets::{Button, Choose, Number, icon};
use crate::ui::workbench::Workbench;

#[component]
pub fn FontField(
    #[prop(into)] typeface: Signal<Typeface>,
    #[prop(into)] on_choose: Callback<(Typeface,)>,
) -> impl IntoView {
    let bench = Workbench::get();
    let supply = FontSupply::get();
    let offered = bench.watch(|editor| {
        let built_in = BUILT_IN_NAMES.iter().map(|&name| Typeface::BuiltIn(name.to_owned()));
        let mut offered: Vec<_> = [Typeface::Auto].into_iter().chain(built_in).collect();
        for text in editor.document().items().filter_map(|item| item.text()) {
            let used = at_any_size(&text.style().typeface);
            if !offered.contains(&used) {
                offered.push(used);
            }
        }
        offered
    });
    let choices = move || {
        let chosen = move || {
            let current = at_any_size(&typeface.read());
            offered.read().iter().position(|offered| *offered == current).unwrap_or(0)
        };
        let choose = move |index: usize| {
            let chosen = offered.read()[index].clone();
            on_choose.run((chosen,));
        };
        view! { <Choose label="Font" options=titles(&offered.read()) chosen=Signal::derive(chosen) on_choose=choose /> }
    };
    let load = move || {
        browser::choose_files(false, move |files| {
            let Some(file) = files.get(0).map(gloo::file::File::from) else { return };
            spawn_local(async move {
                match supply.load(&file).await {
                    Ok(typeface) => _ = on_choose.try_run((typeface,)),
                    Err(error) => bench.report(format!("cannot use {}: {error}", file.name())),
                }
            });
        });
    };
    view! {
        <div class="fields">
            {choices}
            <SizeField typeface on_choose />
            <Button icon=icon::OPEN label="Load a font" show_label=true class="outlined" on_press=load />
        </div>
    }
}

#[component]
fn SizeField(typeface: Signal<Typeface>, on_choose: Callback<(Typeface,)>) -> impl IntoView {
    let has_sizes = Memo::new(move |_| matches!(*typeface.read(), Typeface::Outline { .. }));
    let value = Signal::derive(move || match *typeface.read() {
        Typeface::Outline { pixels, .. } => pixels.map(i32::from),
        _ => None,
    });
    let bench = Workbench::get();
    let resize = move |size: Option<i32>| {
        let Some(size) = size else { return on_choose.run((at_any_size(&typeface.get()),)) };
        let size = size.clamp(0, u8::MAX.into()) as u8;
        match bench.peek(|editor| typeface.get().with_size(size, editor.fonts())) {
            Ok(sized) => on_choose.run((sized,)),
            Err(error) => bench.report(error),
        }
    };
    move || {
        has_sizes
            .get()
            .then(|| view! { <Number label="Size" placeholder="To fit" value on_change=resize /> })
    }
}

fn at_any_size(typeface: &Typeface) -> Typeface {
    match typeface.clone() {
        Typeface::Outline { name, id, .. } => Typeface::Outline { name, id, pixels: None },
        other => other,
    }
}

fn titles(typefaces: &[Typeface]) -> Vec<String> {
    let mut own_count = 0;
    let title = |typeface: &Typeface| match typeface {
        Typeface::Auto => "Tallest that fits".to_owned(),
        Typeface::BuiltIn(name) | Typeface::Outline { name, .. } => name.clone(),
        Typeface::Own(_) => {
            own_count += 1;
            format!("Your font {own_count}")
        }
    };
    typefaces.iter().map(title).collect()
}

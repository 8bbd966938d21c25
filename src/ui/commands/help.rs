//! The sheet of shortcuts.

use leptos::prelude::*;

use super::table::{CLIPBOARD, Command, SECTIONS};

#[component]
pub fn HelpSheet() -> impl IntoView {
    const ON_THE_DISPLAY: [(&str, &str); 10] = [
        ("Move the cursor", "Arrows"),
        ("Use the tool there", "Space"),
        ("Start, then end, a stroke", "Enter"),
        ("Arrange: move the item", "Arrows"),
        ("Arrange: resize it", "Shift+Arrows"),
        ("Arrange: select the next", "Space"),
        ("Erase", "Right button"),
        ("Zoom", "Wheel, pinch"),
        ("Pan", "Middle button"),
        ("Edit a run of frames", "Shift+click"),
    ];
    let section = |title: &'static str, rows: Vec<(&'static str, &'static str)>| {
        let rows = rows.into_iter().filter(|(_, keys)| !keys.is_empty());
        view! {
            <section>
                <h3>{title}</h3>
                <dl>{rows.map(|(label, keys)| view! { <dt>{label}</dt><dd><kbd>{keys}</kbd></dd> }).collect_view()}</dl>
            </section>
        }
    };
    let rows = |groups: &[&[Command]]| {
        groups.iter().copied().flatten().map(|command| (command.label, command.keys)).collect()
    };
    view! {
        <div class="shortcuts" tabindex="0">
            {section("On the display", ON_THE_DISPLAY.into())}
            {SECTIONS.map(|(title, groups)| section(title, rows(groups)))}
            {section("Clipboard", rows(&[CLIPBOARD]))}
        </div>
    }
}

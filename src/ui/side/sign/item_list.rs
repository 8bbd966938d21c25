//! The current scene's items, the topmost first.

use leptos::prelude::*;

use super::kinds::{AddButtons, icon_of};
use crate::editor::{Action, ItemEdit};
use crate::scene::Item;
use crate::ui::commands::{self, Commands};
use crate::ui::side::when::toggle_condition;
use crate::ui::widgets::{Button, Icon, icon, rows};
use crate::ui::wording::item_title;
use crate::ui::workbench::Workbench;

#[component]
pub fn ItemList() -> impl IntoView {
    let bench = Workbench::get();
    let count = bench.watch(|editor| editor.scene().items.len());
    view! {
        <ul class="items" aria-label="Items">
            {rows(move || (0..count.get()).rev(), |index| view! { <Row index /> })}
        </ul>
        <div class="item-commands">
            <AddButtons />
            <Commands of=commands::ITEMS />
        </div>
    }
}

#[component]
fn Row(index: usize) -> impl IntoView {
    let bench = Workbench::get();
    let follow = move |is_so: fn(&Item) -> bool| {
        bench.watch(move |editor| editor.scene().items.get(index).is_some_and(is_so))
    };
    let kind = bench.watch(move |editor| editor.scene().items.get(index).map_or("", icon_of));
    let is_hidden = follow(|item| item.hidden);
    let is_locked = follow(|item| item.locked);
    let has_condition = follow(|item| !item.when.is_always());
    let is_selected = bench.watch(move |editor| editor.item_index() == index);
    let title = bench.watch(move |editor| editor.scene().items.get(index).map(item_title));
    view! {
        <li class:selected=is_selected class:unseen=is_hidden>
            <button
                type="button"
                class="item"
                aria-current=move || is_selected.get().to_string()
                on:click=move |_| bench.apply(Action::SelectItem(index))
            >
                <Icon path=kind />
                <bdi>{title}</bdi>
            </button>
            <Button
                icon=icon::CLOCK
                label="Show only at times"
                class="quiet"
                disabled=is_locked
                pressed=Signal::derive(move || Some(has_condition.get()))
                on_press=move || toggle_condition(bench, index)
            />
            <Button
                icon=Signal::derive(move || if is_hidden.get() { icon::HIDDEN } else { icon::SEEN })
                label="Hide"
                class="quiet"
                pressed=Signal::derive(move || Some(is_hidden.get()))
                on_press=move || bench.apply(ItemEdit::Hide(index, !is_hidden.get()))
            />
            <Button
                icon=Signal::derive(move || if is_locked.get() { icon::LOCKED } else { icon::UNLOCKED })
                label="Lock"
                class="quiet"
                pressed=Signal::derive(move || Some(is_locked.get()))
                on_press=move || bench.apply(ItemEdit::Lock(index, !is_locked.get()))
            />
        </li>
    }
}

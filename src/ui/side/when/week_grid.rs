//! A week in half hours, on which opening hours are painted. The box beneath it does the same by keyboard.

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::PointerEvent;

use crate::calendar::{ENGLISH, Names, hours_and_minutes};
use crate::condition::week::{MINUTES_A_DAY, Week};
use crate::condition::{Clause, When};
use crate::editor::Action;
use crate::ui::workbench::Workbench;

const CELL_MINUTES: usize = 30;
const CELLS: usize = MINUTES_A_DAY / CELL_MINUTES;

/// A day, and a cell of it.
type Cell = (usize, usize);

/// From one corner to the other, a drag opens a block of hours or, begun on an open one, closes it.
#[derive(Clone)]
struct Drag {
    from: Cell,
    before: Week,
}

impl Drag {
    fn to(&self, (day, cell): Cell) -> Week {
        let (first_day, first_cell) = self.from;
        let opens = !self.before.days[first_day][first_cell * CELL_MINUTES];
        let minutes =
            cell.min(first_cell) * CELL_MINUTES..(cell.max(first_cell) + 1) * CELL_MINUTES;
        let mut week = self.before.clone();
        week.days[day.min(first_day)..=day.max(first_day)]
            .iter_mut()
            .for_each(|day| day[minutes.clone()].fill(opens));
        week
    }
}

#[component]
pub fn WeekGrid(hours: Memo<String>, #[prop(into)] on_paint: Callback<(String,)>) -> impl IntoView {
    let bench = Workbench::get();
    let week = Memo::new(move |_| {
        match When::parse(&format!("now in \"{}\"", hours.read())).ok()?.clause()? {
            Clause::During { hours, .. } => Some(Week::of(hours)),
            _ => None,
        }
    });
    let node = NodeRef::<Div>::new();
    let drag = StoredValue::new(None::<Drag>);
    let pointed = RwSignal::new(None::<Cell>);
    let cell_at = move |event: &PointerEvent| {
        let area = node.get_untracked()?.get_bounding_client_rect();
        let part = |along: f64, length: f64, count: usize| {
            ((along / length * count as f64) as usize).min(count - 1)
        };
        let (x, y) = (event.client_x() - area.left(), event.client_y() - area.top());
        Some((part(y, area.height(), 7), part(x, area.width(), CELLS)))
    };
    let travel = move |event: PointerEvent| {
        let cell = cell_at(&event);
        if pointed.get_untracked() != cell {
            pointed.set(cell);
            let painted = drag.read_value().as_ref().zip(cell).map(|(drag, cell)| drag.to(cell));
            painted.into_iter().for_each(|week| on_paint.run((week.written(),)));
        }
    };
    let press = move |event: PointerEvent| {
        drag.set_value(
            cell_at(&event).zip(week.get_untracked()).map(|(from, before)| Drag { from, before }),
        );
        node.get_untracked().map(|grid| grid.set_pointer_capture(event.pointer_id()));
        pointed.set(None);
        travel(event);
    };
    let release = move |_| {
        drag.set_value(None);
        bench.apply(Action::Finish);
    };
    let share = |minutes: usize| {
        format!("{}%", crate::wording::decimal((100_000 * minutes / MINUTES_A_DAY) as f64))
    };
    let row = move |day: usize| {
        let stretch = move |open: std::ops::Range<usize>| view! { <span style:left=share(open.start) style:width=share(open.len()) /> };
        view! { <div>{move || week.read().iter().flat_map(|week| week.stretches(day)).map(stretch).collect_view()}</div> }
    };
    let readout = move || {
        let (day, cell) = pointed.get()?;
        let [start, end] =
            [cell, cell + 1].map(|cell| hours_and_minutes((60 * CELL_MINUTES * cell) as i32));
        Some(format!("{} {start}–{end}", Names::ShortDays.in_english(day as i32)))
    };
    view! {
        <div class="week" aria-hidden="true">
            <div class="week-hours">{["0", "6", "12", "18", "24"].map(|hour| view! { <span>{hour}</span> })}</div>
            <div class="week-days">{Names::ShortDays.in_language(ENGLISH).map(|day| view! { <span>{day}</span> }).collect_view()}</div>
            <div class="week-cells" title=readout node_ref=node on:pointerdown=press on:pointermove=travel on:pointerup=release on:pointercancel=release>
                {(0..7).map(row).collect_view()}
            </div>
        </div>
    }
}

//! A timing diagram of one transfer or the whole frame, to zoom into.

use std::ops::Range;

use leptos::prelude::*;

use super::Inspector;
use crate::ui::widgets::{Segmented, Slider};
use crate::wire::{Change, Waveform};

/// In the diagram's own units.
const WIDTH: u64 = 600;
const ROW: usize = 36;
const LABELS: i32 = 84;
const SLIDER_STEPS: u32 = 100;

pub fn duration(ns: u64) -> String {
    let (unit, name) = [(1_000_000, "ms"), (1000, "µs")]
        .into_iter()
        .find(|&(unit, _)| ns >= unit)
        .unwrap_or((1, "ns"));
    let hundredths = ns * 100 / unit;
    let number = format!("{}.{:02}", hundredths / 100, hundredths % 100);
    format!("{} {name}", number.trim_end_matches('0').trim_end_matches('.'))
}

#[component]
pub fn Timing(inspector: Inspector) -> impl IntoView {
    let bench = inspector.bench;
    let scope = RwSignal::new(0);
    let zoom = RwSignal::new(0);
    let position = RwSignal::new(0);
    let wave = Memo::new(move |_| {
        let mut wave = Waveform::new(&bench.setup.read().display.bus(), 1);
        match scope.get() {
            0 => inspector.with_shown(|transfer, _| wave.send(transfer)),
            _ => inspector.frame.read().transfers.iter().for_each(|transfer| wave.send(transfer)),
        }
        wave
    });
    let marked = Memo::new(move |_| {
        wave.read().bit_spans.get(inspector.marked_bit().filter(|_| scope.get() == 0)?).cloned()
    });
    let window = Memo::new(move |_| {
        let wave = wave.read();
        // All the way in, about eight bits fill the diagram.
        let closest = wave
            .bit_spans
            .first()
            .map_or(1, |span| 8 * (span.end - span.start))
            .min(wave.now_ns)
            .max(1);
        let span = (wave.now_ns as f64
            * (closest as f64 / wave.now_ns.max(1) as f64)
                .powf(f64::from(zoom.get()) / f64::from(SLIDER_STEPS)))
        .max(1.0) as u64;
        let room = wave.now_ns.saturating_sub(span);
        let chosen = room * u64::from(position.get()) / u64::from(10 * SLIDER_STEPS);
        let start = marked
            .get()
            .filter(|bit| bit.start < chosen || bit.end > chosen + span)
            .map_or(chosen, |bit| bit.start.saturating_sub(span / 2).min(room));
        start..start + span
    });
    let height = move || wave.read().signals.len() * ROW + 28;
    let traces = move || {
        let wave = wave.read();
        let window = window.get();
        let trace = |(signal, &name): (usize, &&'static str)| {
            view! {
                <text x="-10" y=signal * ROW + ROW / 2 text-anchor="end">{name}</text>
                <path class="trace" d=path(&wave, signal, &window) />
            }
        };
        wave.signals.iter().enumerate().map(trace).collect_view()
    };
    let marker = move || {
        marked.get().map(|bit| {
            format!(
                "M{} 0H{}v{}H{}z",
                x(bit.start, &window.get()),
                x(bit.end, &window.get()) + 1,
                height() - 28,
                x(bit.start, &window.get())
            )
        })
    };
    view! {
        <section class="stack">
            <div class="section-bar">
                <h2>"Timing"</h2>
                <Segmented label="Timing of" options=vec!["Transfer", "Frame"] chosen=scope on_choose=move |index| scope.set(index) />
            </div>
            <svg class="timing" role="img" aria-label="Timing diagram" viewBox=move || format!("-{LABELS} 0 {} {}", WIDTH as i32 + LABELS + 2, height())>
                <path class="marked" d=marker />
                {traces}
                <text class="time" x="0" y=move || height() - 12>{move || duration(window.get().start)}</text>
                <text class="time" x=WIDTH y=move || height() - 12 text-anchor="end">{move || duration(window.get().end)}</text>
            </svg>
            <div class="fields bare-sliders">
                <Slider label="Zoom" min=0 max=SLIDER_STEPS value=zoom on_input=move |value| zoom.set(value) />
                <Slider label="Position" min=0 max=10 * SLIDER_STEPS value=position on_input=move |value| position.set(value) />
            </div>
        </section>
    }
}

fn x(ns: u64, window: &Range<u64>) -> u64 {
    (ns.clamp(window.start, window.end) - window.start) * WIDTH / (window.end - window.start)
}

/// Edges that fall in one column become one stroke, so the path stays short however long the chain.
fn path(wave: &Waveform, signal: usize, window: &Range<u64>) -> String {
    let y = |level: bool| signal * ROW + if level { 7 } else { ROW - 7 };
    let changes =
        wave.changes.iter().filter(|change| change.signal == signal && change.ns <= window.end);
    let (before, inside): (Vec<&Change>, Vec<&Change>) =
        changes.partition(|change| change.ns <= window.start);
    let mut path = format!("M0 {}", y(before.last().is_some_and(|change| change.level)));
    for column in inside.chunk_by(|a, b| x(a.ns, window) == x(b.ns, window)) {
        path += &format!(
            "H{}V{}V{}",
            x(column[0].ns, window),
            y(column[0].level),
            y(column[column.len() - 1].level)
        );
    }
    format!("{path}H{WIDTH}")
}

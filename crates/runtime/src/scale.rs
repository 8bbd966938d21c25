//! From a value to a place along a bar.
#![cfg(any(feature = "levels", feature = "gauges", feature = "graphs"))]

/// How many of so many `steps` a value has come that lies so far `above` the low end; to the nearest.
pub fn steps_to(above: u32, span: u32, steps: i32) -> i32 {
    // So that the product fits 32 bits.
    let shift = if span >> 22 == 0 { 0 } else { 10 };
    let (above, span) = (above.min(span) >> shift, (span >> shift).max(1));
    (above.saturating_mul(steps.max(0) as u32).saturating_add(span / 2) / span) as i32
}

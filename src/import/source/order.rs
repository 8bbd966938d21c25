//! Arrays that list their LEDs in another order than row by row.

use crate::device::Setup;
use crate::frame::{Extent, Frame, Led, Picture};
use crate::import::Order;
use crate::import::readings::edges;

/// For each LED, row by row, its place in the array. `None` for a chain that the display does not have.
fn places(order: Order, size: Extent, setup: &Setup) -> Option<Vec<usize>> {
    let Extent { width, height, .. } = size;
    let turned = |is_backward: bool, step: usize, length: usize| {
        if is_backward { length - 1 - step } else { step }
    };
    let place = |Led { x, y }| match order {
        Order::Rows | Order::Chain => y * width + x,
        Order::Zigzag => y * width + turned(y % 2 == 1, x, width),
        Order::ZigzagFromRight => y * width + turned(y % 2 == 0, x, width),
        Order::Columns => x * height + y,
        Order::ZigzagColumns => x * height + turned(x % 2 == 1, y, height),
    };
    let mut places = Vec::from_iter(size.leds().map(place));
    if order == Order::Chain {
        let is_strip = setup.display.colors()?.dimming().is_some();
        let chain = (is_strip && setup.extent() == Extent::rgb(width, height))
            .then(|| setup.leds_along_the_wire())?;
        chain
            .into_iter()
            .enumerate()
            .for_each(|(place, Led { x, y })| places[y * width + x] = place);
    }
    Some(places)
}

fn rearranged(picture: &Picture, places: &[usize]) -> Picture {
    let width = picture.extent().width;
    picture.rearranged(picture.extent(), |Led { x, y }| {
        Led::at(places[y * width + x] % width, places[y * width + x] / width)
    })
}

/// The frames were read row by row.
pub fn apply(order: Order, frames: &mut [Frame], setup: &Setup) -> Option<()> {
    let mut known = (Extent::mono(0, 0), Vec::new());
    for frame in frames.iter_mut().filter(|_| order != Order::Rows) {
        let size = frame.picture.extent();
        if known.0 != size {
            known = (size, places(order, size, setup)?);
        }
        frame.picture = rearranged(&frame.picture, &known.1).into();
    }
    Some(())
}

/// The smoothest order, and whether the pictures leave that in doubt. Rows are the commonest, and
/// then the display's own chain, so any other must be clearly smoother.
pub fn guess(frames: &[Frame], setup: &Setup) -> (Order, bool) {
    let size = frames[0].picture.extent();
    let sample = || {
        frames
            .iter()
            .map(|frame| &frame.picture)
            .filter(|picture| picture.extent() == size)
            .take(16)
    };
    let roughness = |order| {
        let places = places(order, size, setup)?;
        // All orders have the edges between one entry and the next, so those say nothing.
        let own = |picture: &Picture| {
            edges(&rearranged(picture, &places))
                .iter()
                .sum::<usize>()
                .saturating_sub(edges(picture)[0])
        };
        Some(sample().map(|picture| own(picture)).sum::<usize>())
    };
    let in_rows = roughness(Order::Rows).unwrap_or(0);
    let weighed =
        |order| Some((roughness(order)? * if order == Order::Chain { 11 } else { 15 }, order));
    let best =
        Order::ALL[1..].iter().copied().filter_map(weighed).min_by_key(|&(weight, _)| weight);
    match best {
        Some((weight, order)) if weight + 20 < 10 * in_rows => (order, true),
        _ => {
            let is_rival = |order| match roughness(order) {
                Some(own) if order == Order::Chain => own < in_rows,
                own => own.is_some_and(|own| 11 * own + 20 < 10 * in_rows),
            };
            (Order::Rows, Order::ALL.into_iter().any(is_rival))
        }
    }
}

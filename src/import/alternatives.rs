//! The likely readings of a file, for the user to choose from.

use serde::{Deserialize, Serialize};

use super::readings::edges;
use super::{File, Imported, Kind, Options, Order, Reading};
use crate::device::Setup;
use crate::frame::Picture;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub reading: Option<Reading>,
    pub order: Option<Order>,
    /// Its first frame, as text art.
    pub art: Vec<String>,
}

fn first_picture(imported: &Imported) -> Option<&Picture> {
    Some(&imported.document.items().next()?.frames()?.first()?.picture)
}

/// Each reading that gives another picture: ledwire's own guess, and then the smoothest first.
pub fn alternatives(files: &[File], setup: &Setup, options: &Options) -> Vec<Alternative> {
    let try_as = |reading: Option<Reading>, order| {
        let options = Options { reading, order, ..options.clone() };
        let imported = super::read(files, setup, &options, &mut |_| {}).ok()?;
        let picture = first_picture(&imported)?;
        let own = if let Kind::Array(own) = imported.kind { Some(own) } else { None };
        let reading = own.or(reading.filter(|_| imported.kind == Kind::Stream));
        let roughness = if picture.is_dark() { usize::MAX } else { edges(picture).iter().sum() };
        let one = Alternative { reading, order: imported.order, art: picture.to_art() };
        (one.reading.is_some() || one.order.is_some()).then_some((roughness, one))
    };
    let guess = try_as(None, None).map(|(_, guess)| (0, guess));
    // Such an array has one number for each LED, which no other reading would make sense of.
    let is_pixels = guess.as_ref().is_some_and(|(_, guess)| guess.reading.is_none());
    let mut all = Vec::from_iter(guess);
    all.extend(
        Reading::all().filter(|_| !is_pixels).filter_map(|reading| try_as(Some(reading), None)),
    );
    let in_view = options.reading.or(all.first().and_then(|(_, guess)| guess.reading));
    if all.iter().any(|(_, one)| one.reading == in_view && one.order.is_some()) {
        all.extend(Order::ALL.into_iter().filter_map(|order| try_as(in_view, Some(order))));
    }
    all.sort_by_key(|&(roughness, _)| roughness);
    let mut distinct: Vec<Alternative> = Vec::new();
    for (_, one) in all {
        if distinct.iter().all(|earlier| earlier.art != one.art) {
            distinct.push(one);
        }
    }
    distinct
}

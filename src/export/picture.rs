//! What the chip model shows, as text art.

use super::{Format, Listing, Output, Source};

pub static FORMAT: Format = Format {
    id: "picture",
    title: "Text picture",
    summary: "What the simulated chip shows, with # for a lit LED",
    extension: "txt",
    write,
    ..Format::PLAIN
};

fn write(Source { document, program, .. }: Source) -> Output {
    let shown = |index: usize| {
        document.setup.simulate(&program.frames[index].transfers).glow.picture().to_art()
    };
    let mut listing = Listing::default();
    listing.lines(shown(0));
    let rows = listing.line_count();
    listing.place_frames(move |frame| frame * (rows + 1)..frame * (rows + 1) + rows);
    listing.repeat(program.frames.len() - 1, move |index| {
        [vec![String::new()], shown(index + 1)].concat()
    });
    Output::Text(listing)
}

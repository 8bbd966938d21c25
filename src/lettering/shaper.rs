//! The way to the code that text beyond plain letters needs, which the page fetches on demand.

#[derive(Clone, Copy)]
pub struct Shaper;

pub fn shaper() -> Shaper {
    Shaper
}

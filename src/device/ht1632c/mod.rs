//! Boards driven by Holtek's HT1632C.

mod command;
mod model;
mod sure3208;
#[cfg(test)]
mod tests;

pub use sure3208::SURE_3208;

//! A bridge with no board in it: it takes packets, drives a display through a [`Board`], and plays
//! the playlist that was saved to its [`Flash`]. docs/protocol.md describes what it answers.

#![no_std]

mod board;
mod bridge;
mod config;
mod display;
mod instrument;
mod kept;
mod packets;
mod parts;
mod player;
mod playlist;
pub mod protocol;
mod store;

pub use board::{Board, Flash, Inputs};
pub use bridge::Bridge;
pub use config::{Config, Record};
pub use store::Store;

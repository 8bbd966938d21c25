//! The tests that are marked as ignored run the real firmware in tests/emulator/, which
//! needs Node.js: `scripts/test emulator` and `scripts/bench` run them.

mod bench;
mod bridge;
mod color;
mod deciding;
mod emulator;
mod features;
mod flashing;
mod instrument;
mod keeping;
mod parts;
mod protocol;
mod push;
mod recovery;
mod rig;
mod saving;
mod wiring;
mod wled;
mod wled_board;

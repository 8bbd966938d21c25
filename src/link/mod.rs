//! Talking to a controller over a serial port. These are state machines without I/O: the page, the
//! command line or a test moves the bytes and tells the time.

mod adalight;
#[cfg(not(target_arch = "wasm32"))]
mod ddp;
mod direct;
mod edition;
mod errand;
mod flasher;
mod packet;
mod saved;
mod sensing;
mod session;
mod setbacks;
mod target;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod window;
mod wiring;
mod wled;

#[cfg(not(target_arch = "wasm32"))]
pub use ddp::{DDP_PORT, Ddp};
pub use direct::Direct;
pub use edition::Edition;
pub use errand::{Errand, Progress};
pub use flasher::{BOOTLOADER_BAUD_RATES, FlashError, Flasher};
pub use packet::Capabilities;
#[cfg(any(fuzzing, all(test, not(target_arch = "wasm32"))))]
pub use packet::frame as frame_message;
pub use saved::SavedPlaylist;
#[cfg(not(target_arch = "wasm32"))]
pub use saved::Unfit;
pub use sensing::Sensed;
pub use session::{LinkError, Session, State};
pub use target::Target;
pub use wiring::Rewiring;
pub use wled::{Sight, WLED_BAUD_RATES, Wled};

/// The rates that a bridge listens for.
pub const BAUD_RATES: [u32; 2] = [115_200, 250_000];

/// One end of a serial conversation.
pub trait Machine {
    /// Takes bytes as they come; chunks need not be whole messages.
    fn receive(&mut self, bytes: &[u8], now_ms: f64);

    /// What to write now. Call it after any change, and every few milliseconds.
    fn poll(&mut self, now_ms: f64) -> Vec<u8>;
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Counters {
    pub frames: u32,
    pub bytes: usize,
    pub retries: u32,
}

/// How long 8N1 bytes take on the line.
fn line_ms(bytes: usize, baud: u32) -> f64 {
    bytes as f64 * 10_000.0 / f64::from(baud)
}

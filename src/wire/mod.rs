//! The wire program: a bus, its start-up transfers and each frame's transfers.
//! The preview, every export and the link to real hardware all come from this one value.

mod bits;
mod bus;
mod driver;
pub mod packed;
mod pins;
mod refresh;
pub mod signal;
mod waveform;
mod writer;

use std::sync::Arc;

pub use bits::{BitOrder, Bits};
pub use bus::{Bus, Clocked, Edge, Hub12, Hub75, I2c, Parallel, Pulsed, Uart};
pub use driver::{Driver, DriverConfig, changed_runs};
pub use pins::{NO_PIN, PinMap};
pub use refresh::{REFRESH_EVERY_MS, Refresh};
pub use waveform::{Change, Waveform};
pub use writer::{Meaning, Note, Writer};

/// What goes out in one select period, scan phase, strobe or UART character.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Transfer {
    /// What the bus makes of it: a chip number, a row address, an I2C address or a mode level.
    pub select: Option<u8>,
    pub bits: Bits,
}

impl Transfer {
    /// The chip that `select` picks, counting from 1. A lone chip needs no select.
    pub fn selected<'a, T>(&self, chips: &'a mut [T]) -> Option<&'a mut T> {
        let number = self.select.or((chips.len() == 1).then_some(1))?;
        chips.get_mut(usize::from(number).checked_sub(1)?)
    }
}

/// Complete in itself: after the start-up, frames may be sent in any order.
#[derive(Debug, Clone, PartialEq)]
pub struct WireFrame {
    pub ms: u32,
    pub transfers: Arc<[Transfer]>,
}

/// Every frame has the same number of transfers, with the same selects and lengths.
#[derive(Debug, Clone, PartialEq)]
pub struct WireProgram {
    pub bus: Bus,
    pub start_up: Vec<Transfer>,
    /// Undoes what other settings may have left in a display that has stayed powered.
    pub recovery: Vec<Transfer>,
    pub frames: Vec<WireFrame>,
}

impl WireProgram {
    /// The start-up for a display in any state, not only fresh from power-on.
    pub fn warm_start(&self) -> Vec<Transfer> {
        [&self.start_up[..], &self.recovery].concat()
    }

    /// One frame's transfers, for the selects and lengths that all frames share.
    pub fn frame_shape(&self) -> &[Transfer] {
        self.frames.first().map_or(&[], |frame| &frame.transfers)
    }

    /// The size of the start-up and all frames, with each transfer padded to whole bytes.
    pub fn byte_count(&self) -> usize {
        byte_count(&self.start_up) + self.frames.len() * byte_count(self.frame_shape())
    }
}

pub fn byte_count(transfers: &[Transfer]) -> usize {
    transfers.iter().map(|transfer| transfer.bits.bytes().len()).sum()
}

/// The reverse of [`joined`], for transfers with the selects and lengths of `shape`.
#[cfg(not(target_arch = "wasm32"))]
pub fn split_like(shape: &[Transfer], mut bytes: &[u8]) -> Vec<Transfer> {
    let take = |Transfer { select, bits }: &Transfer| {
        let own = bytes.split_off(..bits.bytes().len())?;
        Some(Transfer { select: *select, bits: Bits::from_bytes(bits.order(), own, bits.len()) })
    };
    shape.iter().map_while(take).collect()
}

/// The transfers' bytes, end to end.
pub fn joined<'a>(transfers: impl IntoIterator<Item = &'a Transfer>) -> Vec<u8> {
    transfers.into_iter().flat_map(|transfer| transfer.bits.bytes()).copied().collect()
}

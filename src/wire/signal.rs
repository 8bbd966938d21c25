//! Where each signal is in [`Bus::signals`](super::Bus::signals).

/// Every serial bus begins with its data and, if it has one, its clock.
pub const DATA: usize = 0;
pub const CLOCK: usize = 1;
/// On a clocked bus. With a select register, it is that register's data.
pub const FIRST_SELECT: usize = 2;
pub const SELECT_CLOCK: usize = 3;

pub const HUB12_LATCH: usize = 2;
pub const HUB12_A: usize = 3;
pub const HUB12_B: usize = 4;
pub const HUB12_ENABLE: usize = 5;

/// After its six colours.
pub const HUB75_CLOCK: usize = 6;
pub const HUB75_LATCH: usize = 7;
pub const HUB75_ENABLE: usize = 8;
pub const HUB75_FIRST_ADDRESS: usize = 9;

/// On a parallel bus that has one.
pub const STROBE: usize = 0;

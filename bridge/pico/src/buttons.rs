//! Counts presses from the system timer, so that none is lost while a frame is drawn or sent.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicU32};

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_rt::exception;
use rp2040_hal::pac::SIO;

use crate::clock::SYSTEM_HZ;
use crate::pins::COUNT;

/// A button has moved once two looks agree, which are further apart than it bounces.
const LOOK_EVERY_MS: u32 = 8;

/// A bit for each pin. Only the handler writes these, but for the first.
static WATCHED: AtomicU32 = AtomicU32::new(0);
static WAS_LOW: AtomicU32 = AtomicU32::new(u32::MAX);
static IS_DOWN: AtomicU32 = AtomicU32::new(u32::MAX);
static PRESSES: [AtomicU8; COUNT as usize] = [const { AtomicU8::new(0) }; _];

pub struct Buttons(pub SYST);

impl Buttons {
    /// Until it is let go, it counts as held from before.
    pub fn watch(&mut self, pin: u8) {
        WATCHED.store(WATCHED.load(Relaxed) | 1 << pin, Relaxed);
        if !self.0.is_counter_enabled() {
            self.0.set_clock_source(SystClkSource::Core);
            self.0.set_reload(SYSTEM_HZ / 1000 * LOOK_EVERY_MS - 1);
            self.0.clear_current();
            self.0.enable_interrupt();
            self.0.enable_counter();
        }
    }

    pub fn read(&self, pin: u8) -> (u8, bool) {
        (PRESSES[usize::from(pin)].load(Relaxed), IS_DOWN.load(Relaxed) >> pin & 1 == 1)
    }
}

#[exception]
fn SysTick() {
    // SAFETY: reading the pins changes nothing.
    let is_low = !unsafe { SIO::steal() }.gpio_in().read().bits() | !WATCHED.load(Relaxed);
    let (was_low, was_down) = (WAS_LOW.load(Relaxed), IS_DOWN.load(Relaxed));
    let is_down = (is_low & was_low) | (was_down & (is_low | was_low));
    WAS_LOW.store(is_low, Relaxed);
    IS_DOWN.store(is_down, Relaxed);
    let mut pressed = is_down & !was_down;
    while let Some(presses) = PRESSES.get(pressed.trailing_zeros() as usize) {
        presses.store(presses.load(Relaxed).wrapping_add(1), Relaxed);
        pressed &= pressed - 1;
    }
}

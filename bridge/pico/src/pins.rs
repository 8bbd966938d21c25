//! GPIO pins by number, since the host chooses them at run time.

use ledwire_bridge::protocol::NO_PIN;
use rp2040_hal::pac::{IO_BANK0, PADS_BANK0, SIO};

pub const COUNT: u8 = 29;

/// The board keeps the others for its supply, its LED or its radio.
pub fn is_usable(pin: u8) -> bool {
    pin < COUNT && !(23..=25).contains(&pin)
}

pub struct Pins {
    sio: SIO,
    functions: IO_BANK0,
    pads: PADS_BANK0,
}

impl Pins {
    pub fn new(sio: SIO, functions: IO_BANK0, pads: PADS_BANK0) -> Self {
        Self { sio, functions, pads }
    }

    /// The level comes first, so that the pin never drives the other one.
    pub fn claim(&self, pin: u8, level: bool) {
        if pin != NO_PIN {
            self.set(pin, level);
            self.set_driven(pin, true);
            self.attach(pin, false);
        }
    }

    /// The line is then only pulled low or let go.
    pub fn claim_open_drain(&self, pin: u8) {
        self.set_driven(pin, false);
        self.set(pin, false);
        self.attach(pin, true);
    }

    /// Its digital input would draw current at voltages in between.
    pub fn claim_analog(&self, pin: u8) {
        self.release(pin);
        self.pads.gpio(pin.into()).modify(|_, w| w.ie().clear_bit());
    }

    fn attach(&self, pin: u8, is_pulled_up: bool) {
        let pad = self.pads.gpio(pin.into());
        pad.modify(|_, w| w.ie().set_bit().pde().clear_bit().pue().bit(is_pulled_up));
        self.functions.gpio(pin.into()).gpio_ctrl().write(|w| w.funcsel().sio());
    }

    pub fn give_to_pio(&self, pin: u8) {
        self.functions.gpio(pin.into()).gpio_ctrl().write(|w| w.funcsel().pio0());
    }

    pub fn release(&self, pin: u8) {
        if pin != NO_PIN {
            self.set_driven(pin, false);
            self.attach(pin, false);
        }
    }

    pub fn set(&self, pin: u8, level: bool) {
        let mask = 1_u32.checked_shl(pin.into()).unwrap_or(0);
        match level {
            // SAFETY: each bit is a pin.
            true => self.sio.gpio_out_set().write(|w| unsafe { w.bits(mask) }),
            // SAFETY: as above.
            false => self.sio.gpio_out_clr().write(|w| unsafe { w.bits(mask) }),
        }
    }

    pub fn set_driven(&self, pin: u8, is_driven: bool) {
        match is_driven {
            // SAFETY: each bit is a pin.
            true => self.sio.gpio_oe_set().write(|w| unsafe { w.bits(1 << pin) }),
            // SAFETY: as above.
            false => self.sio.gpio_oe_clr().write(|w| unsafe { w.bits(1 << pin) }),
        }
    }

    pub fn is_high(&self, pin: u8) -> bool {
        self.sio.gpio_in().read().bits() >> pin & 1 == 1
    }
}

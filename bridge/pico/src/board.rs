//! The Pico as the bridge sees it: each request goes to the driver of the bus that is set up.

use ledwire_bridge::protocol::{Bus, NO_PIN};
use ledwire_bridge::{Board, Config, Record};
use rp2040_hal::pac::ADC;

use crate::buses::{Pio, Scanner, clocked, hub12, hub75, i2c, parallel, pulsed, uart};
use crate::buttons::Buttons;
use crate::clock::Clock;
use crate::pins::{self, Pins};
use crate::usb;

/// One bus is set up at a time, and borrows what it needs of these.
pub struct Pico {
    pub pins: Pins,
    pub clock: Clock,
    pub pio: Pio,
    pub scanner: Scanner,
    pub adc: ADC,
    pub buttons: Buttons,
}

impl Board for Pico {
    const NUMBER: u8 = 9;
    const PIN_COUNT: u8 = pins::COUNT;
    const IS_ON_USB: bool = true;

    fn millis(&self) -> u32 {
        self.clock.millis()
    }

    fn wait_ms(&mut self, ms: u32) {
        self.clock.wait_us(1000 * ms);
    }

    fn reply(&mut self, bytes: &[u8]) {
        usb::write(bytes);
    }

    fn can_drive(config: &Config) -> bool {
        let keeps_time = match config.bus {
            Bus::Hub12 | Bus::Rows => hub12::can_scan(config),
            Bus::Hub75 => hub75::can_scan(config),
            Bus::Pulsed => pulsed::can_send(config),
            Bus::Clocked | Bus::I2c | Bus::Parallel | Bus::Uart => true,
        };
        keeps_time && config.pins.iter().all(|&pin| pin == NO_PIN || pins::is_usable(pin))
    }

    fn begin(&mut self, config: &Config) {
        let Self { pins, clock, pio, .. } = self;
        match config.bus {
            Bus::Clocked => clocked::begin(pins, clock, config),
            Bus::Hub12 | Bus::Rows => hub12::begin(pins, config),
            Bus::Hub75 => hub75::begin(pins, clock, config),
            Bus::I2c => i2c::begin(pins, clock, config),
            Bus::Parallel => parallel::begin(pins, config),
            Bus::Pulsed => pulsed::begin(pins, pio, config),
            Bus::Uart => uart::begin(pins, clock, pio, config),
        }
    }

    /// The processor takes the pins back first, so that none floats or stays lit as the PIO stops.
    fn end(&mut self, config: &Config) {
        let Self { pins, clock, pio, scanner, .. } = self;
        match config.bus {
            Bus::Hub12 | Bus::Rows => hub12::end(pins, clock, pio, config),
            Bus::Hub75 => hub75::end(pins, clock, pio, config),
            Bus::Pulsed => pins.claim(config.pins[0], false),
            Bus::Uart => pins.claim(config.pins[0], true),
            Bus::Clocked | Bus::I2c | Bus::Parallel => return,
        }
        scanner.stop();
        pio.stop();
    }

    fn release(&mut self, pin: u8) {
        self.pins.release(pin);
    }

    fn send(&mut self, config: &Config, record: Record) -> bool {
        let Self { pins, clock, pio, scanner, .. } = self;
        match (config.bus, scanner.idle_dma()) {
            (Bus::Clocked, _) => clocked::send(pins, clock, config, record),
            (Bus::I2c, _) => return i2c::send(pins, clock, config, record),
            (Bus::Parallel, _) => parallel::send(pins, clock, config, record),
            (Bus::Pulsed, Some(dma)) => pulsed::send(clock, pio, dma, config, record),
            (Bus::Uart, _) => uart::send(clock, pio, config, record),
            (Bus::Hub12 | Bus::Hub75 | Bus::Rows, _) | (Bus::Pulsed, None) => return false,
        }
        true
    }

    fn scan(&mut self, config: &Config, frame: &[u8]) {
        let Self { pins, pio, scanner, .. } = self;
        scanner.show(frame, pio, |pio| match config.bus {
            Bus::Hub75 => hub75::prepare(pins, pio, config),
            _ => hub12::prepare(pins, pio, config),
        });
    }

    fn set_brightness(&mut self, config: &Config, percent: u32) {
        match config.bus {
            Bus::Hub75 => hub75::set_brightness(config, percent),
            _ => hub12::set_brightness(config, percent),
        }
    }
}

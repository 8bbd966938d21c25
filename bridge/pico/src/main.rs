//! The ledwire bridge for a Raspberry Pi Pico. `ledwire_bridge` has its logic; here is the hardware,
//! where each driver owns its peripherals.

#![no_std]
#![no_main]

mod board;
mod buses;
mod buttons;
mod clock;
mod flash;
mod inputs;
mod pins;
mod usb;

use ledwire_bridge::{Bridge, Store};
use rp2040_hal::usb::UsbBus;
use rp2040_hal::{Timer, Watchdog, clocks, entry, pac};

use board::Pico;
use buses::{Dma, Pio, Scanner, scan};
use buttons::Buttons;
use clock::Clock;
use flash::Flash;
use pins::Pins;

const CRYSTAL_HZ: u32 = 12_000_000;
const BUFFER_BYTES: usize = 128 * 1024;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[entry]
fn main() -> ! {
    static mut BUFFER: [u8; BUFFER_BYTES] = [0; _];
    static mut SCANNED: [scan::Frame; 2] = [[0; _]; _];

    let Some(mut chip) = pac::Peripherals::take() else { restart() };
    wake_peripherals(&chip.RESETS);
    let pins = Pins::new(chip.SIO, chip.IO_BANK0, chip.PADS_BANK0);
    let mut flash = Flash::new(chip.XIP_SSI, chip.IO_QSPI);
    if let Some((pin, level)) = Store::guard(&flash).filter(|&(pin, _)| pins::is_usable(pin)) {
        pins.claim(pin, level);
    }
    let Ok(clocks) = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut chip.RESETS,
        &mut Watchdog::new(chip.WATCHDOG),
    ) else {
        restart()
    };
    let timer = Timer::new(chip.TIMER, &mut chip.RESETS, &clocks);
    let Some(clock) = Clock::new(timer) else { restart() };
    // Before a scan starts, which would stall while the flash is not mapped.
    let board_id = flash.unique_id();
    let scanner = Scanner::new(Dma::new(chip.DMA), SCANNED);
    let Some(core) = pac::CorePeripherals::take() else { restart() };
    // The converter comes out of reset only once it has its clock.
    chip.RESETS.reset().modify(|_, w| w.adc().clear_bit());
    while chip.RESETS.reset_done().read().adc().bit_is_clear() {}
    let (adc, buttons) = (chip.ADC, Buttons(core.SYST));
    let pico = Pico { pins, clock, pio: Pio::new(chip.PIO0), scanner, adc, buttons };
    let mut bridge = Bridge::new(pico, Store::open(flash), BUFFER);
    let (registers, memory) = (chip.USBCTRL_REGS, chip.USBCTRL_DPRAM);
    let bus = UsbBus::new(registers, memory, clocks.usb_clock, true, &mut chip.RESETS);
    usb::start(bus, timer, board_id);
    loop {
        while let Some(byte) = usb::read() {
            if bridge.receive(byte) {
                break;
            }
        }
        let wait_ms = bridge.go_on();
        bridge.board().clock.sleep_unless(wait_ms.min(1000) * 1000, usb::has_input);
    }
}

fn wake_peripherals(resets: &pac::RESETS) {
    let hold = |is_held: bool| {
        resets.reset().modify(|_, w| {
            w.io_bank0().bit(is_held).pads_bank0().bit(is_held);
            w.pio0().bit(is_held).dma().bit(is_held)
        });
    };
    hold(true);
    hold(false);
    loop {
        let done = resets.reset_done().read();
        if done.io_bank0().bit() && done.pads_bank0().bit() && done.pio0().bit() && done.dma().bit()
        {
            return;
        }
    }
}

/// A fresh start darkens a panel, and the host greets it again.
fn restart() -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}

#[panic_handler]
fn on_panic(_: &core::panic::PanicInfo) -> ! {
    restart()
}

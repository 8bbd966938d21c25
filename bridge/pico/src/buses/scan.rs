//! What scanned panels share. One state machine shifts and latches a row, and another picks its
//! address and lights it for a counted time; DMA feeds both. If either runs out of data, they stop
//! with the panel dark.

use core::cell::RefCell;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use cortex_m::peripheral::NVIC;
use critical_section::Mutex;
use pio_core::{
    Assembler, IrqIndexMode, JmpCondition, MovDestination, MovOperation, MovSource, OutDestination,
    SetDestination, WaitSource,
};
use rp2040_hal::pac::{Interrupt, interrupt};

use super::{Dma, Pio};

pub const MOST_FRAME_BYTES: usize = 32_768;
pub type Frame = [u8; MOST_FRAME_BYTES];

/// Each is a state machine, and the DMA channel that feeds it.
pub const SHIFTER: usize = 0;
pub const ROWS: usize = 1;
const BOTH: u32 = 0b11;
/// The flags by which they take turns.
pub const IS_DARK: u8 = 4;
pub const IS_LATCHED: u8 = 5;

/// What the row machine is fed in one scan.
static ROW_WORDS: [AtomicU32; 512] = [const { AtomicU32::new(0) }; 512];
/// The interrupt's handler has it while a panel is scanned.
static RUNNING: Mutex<RefCell<Option<Feeder>>> = Mutex::new(RefCell::new(None));

/// What one scan is made of.
pub struct Shape {
    pub clocks_a_row: u32,
    pub row_words: usize,
}

struct Feeder {
    dma: Dma,
    shown: &'static mut Frame,
    /// `None` while the next frame is being written into it.
    spare: Option<&'static mut Frame>,
    is_spare_newer: bool,
}

pub struct Scanner {
    /// `None` while a panel is scanned.
    idle: Option<Feeder>,
}

impl Scanner {
    pub fn new(dma: Dma, [shown, spare]: &'static mut [Frame; 2]) -> Self {
        Self { idle: Some(Feeder { dma, shown, spare: Some(spare), is_spare_newer: false }) }
    }

    pub fn idle_dma(&mut self) -> Option<&mut Dma> {
        self.idle.as_mut().map(|feeder| &mut feeder.dma)
    }

    /// The first frame starts the scan, once `prepare` has set up both machines.
    pub fn show(&mut self, frame: &[u8], pio: &mut Pio, prepare: impl FnOnce(&mut Pio) -> Shape) {
        let Some(mut feeder) = self.idle.take() else { return offer(frame) };
        feeder.shown[..frame.len()].copy_from_slice(frame);
        feeder.is_spare_newer = false;
        let Shape { clocks_a_row, row_words } = prepare(pio);
        pio.push(SHIFTER, clocks_a_row - 1);
        feeder.dma.prepare(pio, SHIFTER, frame.len(), false);
        feeder.dma.prepare(pio, ROWS, row_words.min(ROW_WORDS.len()), true);
        feeder.dma.listen_to(BOTH);
        feeder.feed(BOTH);
        critical_section::with(|lock| RUNNING.replace(lock, Some(feeder)));
        // SAFETY: the handler reaches the feeder only through its lock.
        unsafe { NVIC::unmask(Interrupt::DMA_IRQ_0) };
        pio.run(BOTH as u8);
    }

    /// Stops feeding the machines, if a panel is scanned.
    pub fn stop(&mut self) {
        NVIC::mask(Interrupt::DMA_IRQ_0);
        if let Some(mut feeder) = critical_section::with(|lock| RUNNING.take(lock)) {
            feeder.dma.abort(BOTH);
            self.idle = Some(feeder);
        }
    }
}

impl Feeder {
    /// Starts each of these channels on its next scan.
    fn feed(&mut self, channels: u32) {
        if channels >> SHIFTER & 1 == 1 {
            if let Some(spare) = self.spare.as_mut().filter(|_| self.is_spare_newer) {
                core::mem::swap(&mut self.shown, spare);
                self.is_spare_newer = false;
            }
            // SAFETY: it holds the whole frame, and is only given up here or after an abort.
            unsafe { self.dma.start(SHIFTER, self.shown.as_ptr().cast()) };
        }
        if channels >> ROWS & 1 == 1 {
            // SAFETY: they are static, and no more were prepared than there are.
            unsafe { self.dma.start(ROWS, ROW_WORDS.as_ptr().cast()) };
        }
    }
}

fn with_running<T>(take: impl FnOnce(&mut Feeder) -> T) -> Option<T> {
    critical_section::with(|lock| RUNNING.borrow_ref_mut(lock).as_mut().map(take))
}

/// The frame is taken between two scans, unless a newer one comes first. It is copied outside the
/// lock, so that the scan goes on.
fn offer(frame: &[u8]) {
    let Some(spare) = with_running(|feeder| feeder.spare.take()).flatten() else { return };
    spare[..frame.len()].copy_from_slice(frame);
    with_running(|feeder| (feeder.spare, feeder.is_spare_newer) = (Some(spare), true));
}

pub fn is_in_a_row(pins: &[u8]) -> bool {
    pins.windows(2).all(|pair| pair[0].wrapping_add(1) == pair[1])
}

pub fn set_row_words(words: impl Iterator<Item = u32>) {
    ROW_WORDS.iter().zip(words).for_each(|(stored, word)| stored.store(word, Relaxed));
}

/// Its side pin is the clock. Its first word is a row's clocks, less one.
pub fn assemble_shifter(program: &mut Assembler<32>, bits_a_clock: u8) {
    let [mut row, mut bit] = [program.label(), program.label()];
    program.out_with_side_set(OutDestination::Y, 32, 0);
    program.bind(&mut row);
    program.mov_with_side_set(MovDestination::X, MovOperation::None, MovSource::Y, 0);
    program.bind(&mut bit);
    program.out_with_side_set(OutDestination::PINS, bits_a_clock, 0);
    program.jmp_with_side_set(JmpCondition::XDecNonZero, &mut bit, 1);
    program.wait_with_side_set(1, WaitSource::IRQ, IS_DARK, false, 0);
    program.set_with_delay_and_side_set(SetDestination::PINS, 1, 3, 0);
    program.set_with_side_set(SetDestination::PINS, 0, 0);
    program.irq_with_side_set(false, false, IS_LATCHED, IrqIndexMode::DIRECT, 0);
    program.jmp_with_side_set(JmpCondition::Always, &mut row, 0);
}

#[interrupt]
fn DMA_IRQ_0() {
    with_running(|feeder| {
        let finished = feeder.dma.take_finished();
        feeder.feed(finished);
    });
}

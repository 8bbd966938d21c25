//! Reading, erasing and programming the flash chip, by offsets from its start.

use core::ops::Range;

use rp2040_hal::pac::{IO_QSPI, XIP_SSI};
use rp2040_hal::rom_data;

const SECTOR_BYTES: usize = 4096;
const PAGE_BYTES: usize = 256;
const MAPPED_AT: usize = 0x1000_0000;

/// The interface to the chip, and its select line.
pub struct Flash {
    ssi: XIP_SSI,
    lines: IO_QSPI,
}

impl Flash {
    pub fn new(ssi: XIP_SSI, lines: IO_QSPI) -> Self {
        Self { ssi, lines }
    }

    /// The RP2040 has none of its own, so the flash chip's stands for the board.
    pub fn unique_id(&mut self) -> u64 {
        const READ_UNIQUE_ID: u8 = 0x4B;
        // The command, four bytes that mean nothing, and room for the answer.
        let mut bytes = [0; 13];
        bytes[0] = READ_UNIQUE_ID;
        carry_out(self, Job::Exchange(&mut bytes));
        let [_, _, _, _, _, id @ ..] = bytes;
        u64::from_be_bytes(id)
    }
}

impl ledwire_bridge::Flash for Flash {
    const SECTOR_BYTES: usize = SECTOR_BYTES;
    const PLAYLIST: Range<usize> = 256 * 1024..2048 * 1024;
    const KEPT: Range<usize> = 220 * 1024..252 * 1024;

    fn read(&self, range: Range<usize>) -> &'static [u8] {
        // SAFETY: the whole chip is mapped there.
        unsafe { core::slice::from_raw_parts((MAPPED_AT + range.start) as *const u8, range.len()) }
    }

    fn erase_sector(&mut self, offset: usize) {
        carry_out(self, Job::Erase(offset as u32));
    }

    /// Programming only clears bits, so the rest of each page stays as it is.
    fn program(&mut self, mut offset: usize, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            let before = offset % PAGE_BYTES;
            let (piece, rest) = bytes.split_at(bytes.len().min(PAGE_BYTES - before));
            let mut page = [0xFF; PAGE_BYTES];
            page[before..before + piece.len()].copy_from_slice(piece);
            carry_out(self, Job::Program((offset - before) as u32, &page));
            offset += piece.len();
            bytes = rest;
        }
    }
}

/// What is done while the flash is not mapped.
enum Job<'a> {
    Erase(u32),
    Program(u32, &'a [u8; PAGE_BYTES]),
    /// Each byte is sent to the chip, and replaced by the one that comes back.
    Exchange(&'a mut [u8]),
}

/// Looked up beforehand, since no code can be read from the flash while it is changed.
struct Routines {
    connect: unsafe extern "C" fn(),
    leave_mapping: unsafe extern "C" fn(),
    erase: unsafe extern "C" fn(u32, usize, u32, u8),
    program: unsafe extern "C" fn(u32, *const u8, usize),
    flush_cache: unsafe extern "C" fn(),
    map_again: unsafe extern "C" fn(),
}

fn carry_out(flash: &mut Flash, job: Job) {
    // The boot stage sets up fast reads, which the ROM's own routine would not.
    let boot_stage: [u32; 64] = core::array::from_fn(|index| {
        u32::from_le_bytes(core::array::from_fn(|at| crate::BOOT2[4 * index + at]))
    });
    let thumb_address = boot_stage.as_ptr().cast::<u8>().wrapping_add(1);
    let routines = Routines {
        connect: rom_data::connect_internal_flash::ptr(),
        leave_mapping: rom_data::flash_exit_xip::ptr(),
        erase: rom_data::flash_range_erase::ptr(),
        program: rom_data::flash_range_program::ptr(),
        flush_cache: rom_data::flash_flush_cache::ptr(),
        // SAFETY: the boot stage runs from any aligned address, and returns when it is called.
        map_again: unsafe {
            core::mem::transmute::<*const u8, unsafe extern "C" fn()>(thumb_address)
        },
    };
    // SAFETY: no handler runs meanwhile, and DMA reads only RAM.
    critical_section::with(|_| unsafe { carry_out_from_ram(flash, &routines, job) });
}

#[unsafe(link_section = ".data.carry_out_from_ram")]
#[inline(never)]
unsafe fn carry_out_from_ram(flash: &mut Flash, routines: &Routines, job: Job) {
    const BLOCK_BYTES: u32 = 1 << 16;
    const ERASE_BLOCK: u8 = 0xD8;
    // SAFETY: this is the order that the data sheet gives for the ROM's routines.
    unsafe {
        (routines.connect)();
        (routines.leave_mapping)();
        match job {
            Job::Erase(offset) => (routines.erase)(offset, SECTOR_BYTES, BLOCK_BYTES, ERASE_BLOCK),
            Job::Program(offset, page) => (routines.program)(offset, page.as_ptr(), PAGE_BYTES),
            Job::Exchange(bytes) => exchange(flash, bytes),
        }
        (routines.flush_cache)();
        (routines.map_again)();
    }
}

/// Inlined, so that it too runs from RAM. Flushing the cache gives the select line back.
#[inline(always)]
fn exchange(Flash { ssi, lines }: &mut Flash, bytes: &mut [u8]) {
    let select = lines.gpio_qspiss().gpio_ctrl();
    select.modify(|_, w| w.outover().low());
    for byte in bytes {
        // SAFETY: any byte may be sent.
        ssi.dr0().write(|w| unsafe { w.bits((*byte).into()) });
        while ssi.sr().read().rfne().bit_is_clear() {}
        *byte = ssi.dr0().read().bits() as u8;
    }
    select.modify(|_, w| w.outover().high());
}

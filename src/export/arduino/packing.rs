//! Packs frames for player.h, each as its difference from the one before.
//!
//! Scrolling changes nearly every byte on the wire, but it only moves bits. So a table, worked out
//! from which LED each bit controls, says where they move, and a frame stores just its new edge.

use crate::document::Document;
use crate::frame::{Extent, Led, Picture};
use crate::wire::{BitOrder, Bits, Driver, Meaning, WireProgram, byte_count, changed_runs};

const NEW_DURATION: u8 = 1;
const SCROLL_ONCE: u8 = 2;
const PATCH: u8 = 4;

const SCROLLS_IN: u16 = 0x7FFF;
const INVERTED: u16 = 0x8000;

/// Where an LED's next state comes from, when scrolling left, right, up and down.
const SOURCES: [(isize, isize); 4] = [(1, 0), (-1, 0), (0, 1), (0, -1)];

pub struct Packed {
    pub frame_bytes: usize,
    /// Empty unless it pays for itself.
    pub scroll: Vec<u16>,
    pub stream: Vec<u8>,
}

impl Packed {
    pub fn new(document: &Document, program: &WireProgram, driver: Driver) -> Self {
        let images: Vec<_> =
            program.frames.iter().map(|frame| (driver.image(&frame.transfers), frame.ms)).collect();
        let frame_bytes = images[0].0.len();
        let plain = Self { frame_bytes, stream: pack(&images, &[]), scroll: Vec::new() };
        let table_bytes = frame_bytes * 8 * 2;
        if plain.stream.len() <= table_bytes || frame_bytes * 8 >= usize::from(SCROLLS_IN) {
            return plain;
        }
        // A few steps from all over the animation are enough to tell its direction.
        let sample = || images.windows(2).step_by(images.len() / 8 + 1);
        let cost = |table: &Vec<u16>| {
            sample().map(|pair| step(&pair[0].0, &pair[1].0, table).1.len()).sum::<usize>()
        };
        let map = LedMap::new(document, driver);
        let best = SOURCES.map(|source| map.scroll_table(source)).into_iter().min_by_key(cost);
        let scroll = best.filter(|table| cost(table) < cost(&Vec::new()));
        let scrolling =
            scroll.map(|scroll| Self { frame_bytes, stream: pack(&images, &scroll), scroll });
        scrolling
            .filter(|packed| packed.stream.len() + table_bytes < plain.stream.len())
            .unwrap_or(plain)
    }
}

fn pack(images: &[(Vec<u8>, u32)], table: &[u16]) -> Vec<u8> {
    let mut stream = Vec::new();
    let (mut last, mut last_ms) = (&[][..], 0);
    for (image, ms) in images {
        let (steps, body) = step(last, image, table);
        stream.push(steps | if *ms == last_ms { 0 } else { NEW_DURATION });
        stream.extend(ms.to_le_bytes().iter().take(if *ms == last_ms { 0 } else { 3 }));
        stream.extend(body);
        (last, last_ms) = (image, *ms);
    }
    stream
}

/// The shorter way from one frame to the next. Whatever scrolling gets wrong, the patch mends.
fn step(last: &[u8], next: &[u8], table: &[u16]) -> (u8, Vec<u8>) {
    let patch_flag = |patch: &[u8]| if patch.is_empty() { 0 } else { PATCH };
    let plain = patch(last, next);
    if !table.is_empty() && !last.is_empty() {
        let (mut scrolled, mut fresh) =
            (Bits::new(BitOrder::MsbFirst), Bits::new(BitOrder::MsbFirst));
        for (index, &entry) in table.iter().enumerate() {
            if entry == SCROLLS_IN {
                fresh.push(bit(next, index));
                scrolled.push(bit(next, index));
            } else {
                scrolled.push(bit(last, usize::from(entry & !INVERTED)) != (entry & INVERTED != 0));
            }
        }
        let rest = patch(scrolled.bytes(), next);
        if fresh.bytes().len() + rest.len() < plain.len() {
            return (SCROLL_ONCE | patch_flag(&rest), [fresh.bytes(), &rest].concat());
        }
    }
    (patch_flag(&plain), plain)
}

fn patch(last: &[u8], next: &[u8]) -> Vec<u8> {
    let (mut patch, mut at) = (Vec::new(), 0);
    for run in changed_runs(last, next, 2) {
        let mut skip = run.start - at;
        while skip > 255 {
            patch.extend([255, 0]);
            skip -= 255;
        }
        at = run.end;
        for bytes in next[run].chunks(255) {
            patch.extend([std::mem::take(&mut skip) as u8, bytes.len() as u8]);
            patch.extend(bytes);
        }
    }
    if !patch.is_empty() {
        patch.extend([0, 0]);
    }
    patch
}

fn bit(image: &[u8], index: usize) -> bool {
    image[index / 8] & 0x80 >> (index % 8) != 0
}

/// Which bits of a frame's image control which LED.
struct LedMap {
    extent: Extent,
    /// For each LED in reading order; a two-colour LED has two.
    bits: Vec<Vec<usize>>,
    dark: Vec<u8>,
}

impl LedMap {
    fn new(document: &Document, driver: Driver) -> Self {
        let (extent, order) = (document.setup.extent(), document.setup.board.bus().order());
        let out = document.setup.annotate(Some(&Picture::dark(extent)));
        let mut bits = vec![Vec::new(); extent.width * extent.height];
        for note in out.notes.iter().flatten().filter(|note| note.bits.len() == 1) {
            if let Meaning::Led(led) = note.meaning {
                let start = byte_count(&out.transfers[..note.transfer])
                    + (note.transfer + 1) * driver.header_bytes();
                let index =
                    (start + note.bits.start / 8) * 8 + 7 - order.bit_number(note.bits.start);
                bits[led.y * extent.width + led.x].push(index);
            }
        }
        Self { extent, bits, dark: driver.image(&out.transfers) }
    }

    fn scroll_table(&self, (across, down): (isize, isize)) -> Vec<u16> {
        let mut table: Vec<u16> = (0..self.dark.len() as u16 * 8).collect();
        for (led, bits) in self.extent.leds().zip(&self.bits) {
            let source =
                Led::at(led.x.wrapping_add_signed(across), led.y.wrapping_add_signed(down));
            let sources = self
                .extent
                .contains(source)
                .then(|| &self.bits[source.y * self.extent.width + source.x]);
            for (channel, &index) in bits.iter().enumerate() {
                table[index] =
                    sources.and_then(|sources| sources.get(channel)).map_or(SCROLLS_IN, |&from| {
                        from as u16
                            | if bit(&self.dark, from) == bit(&self.dark, index) {
                                0
                            } else {
                                INVERTED
                            }
                    });
            }
        }
        table
    }
}

//! Values that outlast the power. A record is a length, the values and a CRC, and goes behind the one
//! before. Each sector opens with its lap, and they take turns. So the wear is spread, and a record
//! that is cut short spoils nothing.

use ledwire_runtime::schema::limit::KEPT_BYTES;

use crate::board::Flash;
use crate::packets::{CRC, Cursor};

pub type Values = heapless::Vec<u8, KEPT_BYTES>;

const LAP_BYTES: usize = 4;
const CHECK_BYTES: usize = 4;

pub struct Kept {
    identity: u32,
    lap: u32,
    /// Where the next record goes, within its sector.
    next: usize,
}

fn start_of<F: Flash>(lap: u32) -> usize {
    F::KEPT.start + lap as usize % (F::KEPT.len() / F::SECTOR_BYTES) * F::SECTOR_BYTES
}

fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0xFF)
}

impl Kept {
    /// With the last values that this sign has stored. It erases the other sectors now, since a
    /// scanned panel is dark while one is erased.
    pub fn open<F: Flash>(flash: &mut F, identity: u32) -> (Self, Option<&'static [u8]>) {
        let sectors = F::KEPT.step_by(F::SECTOR_BYTES);
        let found = sectors
            .clone()
            .filter_map(|start| Self::search(flash.read(start..start + F::SECTOR_BYTES), identity));
        let newest = found.max_by_key(|(kept, _)| kept.lap);
        let in_use = newest.as_ref().map(|(kept, _)| start_of::<F>(kept.lap));
        for start in sectors.filter(|&start| Some(start) != in_use) {
            if !is_blank(flash.read(start..start + F::SECTOR_BYTES)) {
                flash.erase_sector(start);
            }
        }
        let nothing = (Self { identity, lap: 0, next: F::SECTOR_BYTES }, None);
        newest.map_or(nothing, |(kept, values)| (kept, Some(values)))
    }

    /// A sector's last whole record.
    fn search(sector: &'static [u8], identity: u32) -> Option<(Self, &'static [u8])> {
        let mut cursor = Cursor(sector);
        let mut kept = Self { identity, lap: cursor.number(LAP_BYTES)? as u32, next: 0 };
        let records = core::iter::from_fn(|| {
            let length = cursor.number(1)?;
            let values = cursor.bytes(length)?;
            (cursor.bytes(CHECK_BYTES)? == kept.check(values)).then_some((values, cursor.0))
        });
        let (values, rest) = records.last()?;
        // What a power cut has left cannot be written over.
        kept.next = sector.len() - if is_blank(rest) { rest.len() } else { 0 };
        Some((kept, values))
    }

    fn check(&self, values: &[u8]) -> [u8; CHECK_BYTES] {
        let mut digest = CRC.digest();
        [&self.identity.to_le_bytes(), &self.lap.to_le_bytes(), values]
            .into_iter()
            .for_each(|part| digest.update(part));
        digest.finalize().to_le_bytes()
    }

    pub fn write<F: Flash>(&mut self, flash: &mut F, values: &[u8]) {
        let length = 1 + values.len() + CHECK_BYTES;
        if self.next + length > F::SECTOR_BYTES {
            (self.lap, self.next) = (self.lap.wrapping_add(1), LAP_BYTES);
            let start = start_of::<F>(self.lap);
            if !is_blank(flash.read(start..start + F::SECTOR_BYTES)) {
                flash.erase_sector(start);
            }
            flash.program(start, &self.lap.to_le_bytes());
        }
        let record = [values.len() as u8]
            .into_iter()
            .chain(values.iter().copied())
            .chain(self.check(values));
        let record: heapless::Vec<u8, { 1 + KEPT_BYTES + CHECK_BYTES }> = record.collect();
        flash.program(start_of::<F>(self.lap) + self.next, &record);
        self.next += length;
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use core::ops::Range;

    use super::*;

    /// It loses its power after so many more bytes have changed.
    struct Chip {
        bytes: [u8; 256],
        erases: [u32; 4],
        bytes_left: usize,
    }

    impl Chip {
        fn change(&mut self, offset: usize, length: usize, new: impl Fn(usize, u8) -> u8) {
            let done = length.min(self.bytes_left);
            self.bytes_left -= done;
            (0..done).for_each(|at| self.bytes[offset + at] = new(at, self.bytes[offset + at]));
        }
    }

    impl Flash for Chip {
        const SECTOR_BYTES: usize = 64;
        const PLAYLIST: Range<usize> = 0..0;
        const KEPT: Range<usize> = 0..256;

        fn read(&self, range: Range<usize>) -> &'static [u8] {
            self.bytes[range].to_vec().leak()
        }

        fn erase_sector(&mut self, offset: usize) {
            self.erases[offset / Self::SECTOR_BYTES] += 1;
            self.change(offset, Self::SECTOR_BYTES, |_, _| 0xFF);
        }

        fn program(&mut self, offset: usize, bytes: &[u8]) {
            self.change(offset, bytes.len(), |at, old| old & bytes[at]);
        }
    }

    #[test]
    fn a_cut_leaves_the_old_value_or_the_new_and_the_sectors_wear_alike() {
        let mut random = fastrand::Rng::with_seed(28);
        let mut chip = Chip { bytes: [0x5A; _], erases: [0; _], bytes_left: usize::MAX };
        let (mut kept, mut stored) = Kept::open(&mut chip, 7);
        for count in 0..5000_u32 {
            let (is_cut, new) = (random.u8(..40) == 0, &*count.to_le_bytes().to_vec().leak());
            chip.bytes_left = if is_cut { random.usize(..80) } else { usize::MAX };
            kept.write(&mut chip, new);
            let old = stored.replace(new);
            if is_cut {
                chip.bytes_left = usize::MAX;
                (kept, stored) = Kept::open(&mut chip, 7);
                assert!(stored == old || stored == Some(new), "{stored:?} at {count}");
            }
        }
        // A sector holds 6 records.
        assert!(chip.erases.iter().all(|erases| (200..230).contains(erases)), "{:?}", chip.erases);
        assert_eq!(Kept::open(&mut chip, 8).1, None);
    }
}

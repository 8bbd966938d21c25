//! Reads the tables.

#[cfg(feature = "any-tables")]
use super::schema::{contents, first_size, header};

/// A place in the tables. Past their end it reads 255, which ends a text.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub bytes: &'a [u8],
    /// What its links lead into.
    pub body: &'a [u8],
}

impl Record<'_> {
    pub fn skip(self, bytes: usize) -> Self {
        Self { bytes: self.bytes.get(bytes..).unwrap_or_default(), ..self }
    }

    pub fn link(self, at: usize) -> Self {
        Self { bytes: self.body, ..self }.skip(self.u24(at))
    }

    /// Of the header: the size of the records that a field of the contents is for.
    pub fn size_of(self, records: usize) -> usize {
        #[cfg(feature = "any-tables")]
        if self.u8(header::VERSION) == 1 {
            return match records {
                contents::SCENE => first_size::SCENE,
                contents::ITEM => first_size::ITEM,
                contents::FRAME => first_size::FRAME,
                contents::STRIP => first_size::STRIP,
                _ => first_size::NUMBER,
            };
        }
        Self { bytes: self.body, ..self }.u8(records).into()
    }

    /// Of the header: one of the fields that the contents may end in, or 0 if they end before it.
    #[cfg(feature = "extras")]
    pub fn extra(self, at: usize) -> usize {
        #[cfg(feature = "any-tables")]
        if self.u8(header::VERSION) == 1 || self.size_of(contents::LENGTH) <= at {
            return 0;
        }
        Self { bytes: self.body, ..self }.u24(at)
    }

    /// What such a field links to.
    #[cfg(any(feature = "summer-time", feature = "conditions", feature = "histories"))]
    pub fn part(self, at: usize) -> Option<Self> {
        (self.extra(at) > 0).then(|| Self { bytes: self.body, ..self }.link(at))
    }

    pub fn u8(self, at: usize) -> u8 {
        self.bytes.get(at).copied().unwrap_or(u8::MAX)
    }

    pub fn u16(self, at: usize) -> u16 {
        u16::from_le_bytes([self.u8(at), self.u8(at + 1)])
    }

    pub fn u24(self, at: usize) -> usize {
        usize::from(self.u16(at)) | (usize::from(self.u8(at + 2)) << 16)
    }

    pub fn u32(self, at: usize) -> u32 {
        u32::from(self.u16(at)) | (u32::from(self.u16(at + 2)) << 16)
    }

    /// Columns or rows, which may be negative.
    pub fn measure(self, at: usize) -> i32 {
        (self.u16(at) as i16).into()
    }
}

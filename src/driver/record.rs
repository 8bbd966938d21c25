//! Writes a record by the names that the schema gives its fields.

use ledwire_runtime::schema::Group;

#[derive(Clone)]
pub struct Record {
    layout: Group,
    pub bytes: Vec<u8>,
}

impl Record {
    /// Every field starts at 0.
    pub fn of(layout: Group) -> Self {
        let size = layout.constants.last().map_or(0, |&(_, size)| size);
        Self { layout, bytes: vec![0; size] }
    }

    pub fn with(mut self, field: usize, value: impl TryInto<i64>) -> Self {
        self.set(field, value);
        self
    }

    pub fn set(&mut self, field: usize, value: impl TryInto<i64>) {
        let bytes = value.try_into().unwrap_or(i64::MAX).to_le_bytes();
        self.fill(field, &bytes);
    }

    /// With as many of `bytes` as the field has room for.
    pub fn fill(&mut self, field: usize, bytes: &[u8]) {
        let end =
            self.layout.constants.iter().map(|&(_, start)| start).find(|&start| start > field);
        for (place, byte) in self.bytes[field..end.unwrap_or(field)].iter_mut().zip(bytes) {
            *place = *byte;
        }
    }
}

/// Links or places of bits, at 3 bytes each.
pub fn list(numbers: impl IntoIterator<Item = usize>) -> Vec<u8> {
    numbers
        .into_iter()
        .flat_map(|number| (number as u32).to_le_bytes().into_iter().take(3))
        .collect()
}

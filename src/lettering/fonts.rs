//! What setting text may need beyond the built-in faces.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{BitmapFont, LetteringError, Shaper};

/// Tells a font file by its content. Documents store it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FontId(pub u64);

impl FontId {
    /// The 64-bit FNV-1a hash.
    pub fn of(bytes: &[u8]) -> Self {
        let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        Self(bytes.iter().fold(0xCBF2_9CE4_8422_2325, mix))
    }
}

/// A part of Unifont.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece(u16);

impl Piece {
    /// Its address in the site.
    pub fn path(self) -> String {
        format!("fonts/unifont/{:02x}.bin", self.0)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Wanted {
    Shaper,
    Piece(Piece),
    Font(FontId),
}

/// Cloning is cheap.
#[derive(Clone, Default)]
pub struct Fonts {
    shaper: Option<Shaper>,
    pieces: Arc<BTreeMap<Piece, Arc<[u8]>>>,
    files: Arc<BTreeMap<FontId, Arc<[u8]>>>,
}

impl Fonts {
    #[cfg(not(target_arch = "wasm32"))]
    pub fn complete() -> Self {
        Self { shaper: Some(super::shaper()), ..Self::default() }
    }

    pub fn add_shaper(&mut self, shaper: Shaper) {
        self.shaper = Some(shaper);
    }

    pub fn add_piece(&mut self, piece: Piece, bytes: Vec<u8>) -> Result<(), LetteringError> {
        BitmapFont::parse(&bytes).ok_or(LetteringError::UnknownFont)?;
        Arc::make_mut(&mut self.pieces).insert(piece, bytes.into());
        Ok(())
    }

    pub fn add_font(&mut self, bytes: Arc<[u8]>) -> FontId {
        let id = FontId::of(&bytes);
        Arc::make_mut(&mut self.files).insert(id, bytes);
        id
    }

    /// The bytes that [`Self::add_font`] was given, for keeping.
    pub fn font(&self, id: FontId) -> Option<&Arc<[u8]>> {
        self.files.get(&id)
    }
}

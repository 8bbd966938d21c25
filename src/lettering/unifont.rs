//! GNU Unifont, in pieces of 256 code points.

use std::collections::BTreeSet;

use super::characters::{complex_script, is_invisible};
use super::packed::BitmapFont;

pub const NAME: &str = "unifont";
pub const ROWS: usize = 16;
/// More than 256 of the widest glyphs take.
const LARGEST_PIECE: usize = 32 * 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece(u16);

impl Piece {
    pub(super) fn of(character: char) -> Self {
        Self((u32::from(character) >> 8) as u16)
    }

    /// Its address in the site.
    pub fn path(self) -> String {
        format!("fonts/unifont/{}", self.file_name())
    }

    fn file_name(self) -> String {
        format!("{:02x}.bin", self.0)
    }

    /// The packed font in this piece's file, or `None` for any other bytes.
    pub(super) fn inflate(self, file: &[u8]) -> Option<Vec<u8>> {
        let packed =
            miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(file, LARGEST_PIECE).ok()?;
        let first_code = BitmapFont::parse(&packed)?.first_code()?;
        (first_code >> 8 == u32::from(self.0)).then_some(packed)
    }

    #[cfg(any(test, not(target_arch = "wasm32")))]
    pub(super) fn embedded(self) -> Option<&'static [u8]> {
        use std::sync::OnceLock;

        static FILES: include_dir::Dir =
            include_dir::include_dir!("$CARGO_MANIFEST_DIR/fonts/unifont");
        static INFLATED: [OnceLock<Option<Vec<u8>>>; 0x200] = [const { OnceLock::new() }; _];
        let inflate = || self.inflate(FILES.get_file(self.file_name())?.contents());
        INFLATED.get(usize::from(self.0))?.get_or_init(inflate).as_deref()
    }
}

/// Whether the character is in a block that we have, of a script that a bitmap font can show.
pub fn covers(character: char) -> bool {
    matches!(u32::from(character), ..0xD800 | 0xF900..0xFFFE | 0x1F000..0x1FB00)
        && !character.is_control()
        && !is_invisible(character)
        && complex_script(character).is_none()
}

/// The pieces for `text`, and for what the shaper may make of it, so that one fetch is enough.
pub fn pieces_for(text: &str) -> BTreeSet<Piece> {
    let mut pieces = BTreeSet::from([Piece(0)]);
    for character in text.chars() {
        pieces.extend(covers(character).then(|| Piece::of(character)));
        match u32::from(character) {
            // Accents compose with Latin, Greek and Cyrillic letters.
            0x300..0x370 => pieces.extend([0x01, 0x02, 0x04, 0x1E, 0x1F].map(Piece)),
            // Arabic's joined forms.
            0x600..0x700 => pieces.extend([0xFB, 0xFE].map(Piece)),
            // Each first consonant of Hangul begins 21 x 28 syllables.
            consonant @ 0x1100..=0x1112 => {
                let first = 0xAC00 + (consonant as u16 - 0x1100) * 588;
                pieces.extend((first >> 8..=(first + 587) >> 8).map(Piece));
            }
            _ => {}
        }
    }
    pieces
}

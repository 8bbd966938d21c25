//! Plain bitmaps, for those who keep their own driver.

use super::tables::{Syntax, literals, named_constants, numbers};
use super::{Listing, Source, clocking, names};
use crate::document::mark::Data;
use crate::frame::{Extent, Layout, Packing};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bitmap {
    pub id: &'static str,
    pub title: &'static str,
    pub packing: Packing,
    /// How the library draws frame `i`; `@` stands for the prefix of the names.
    usage: &'static str,
}

const fn bytes(layout: Layout) -> Packing {
    Packing { layout, word_bits: 8 }
}

/// Its frames end in a fourth word with the duration.
const UNO_R4: Bitmap = Bitmap {
    id: "uno-r4",
    title: "Arduino UNO R4",
    packing: Packing { layout: Layout::Packed, word_bits: 32 },
    usage: "matrix.loadSequence(@_frames);",
};

pub const PRESETS: [Bitmap; 4] = [
    Bitmap {
        id: "gfx",
        title: "Adafruit GFX",
        packing: bytes(Layout::Rows),
        usage: "display.drawBitmap(x, y, @_frames[i], width, height, 1);",
    },
    Bitmap {
        id: "xbm",
        title: "u8g2 and XBM",
        packing: bytes(Layout::RowsLsb),
        usage: "u8g2.drawXBMP(x, y, width, height, @_frames[i]);",
    },
    Bitmap {
        id: "embedded-graphics",
        title: "embedded-graphics",
        packing: bytes(Layout::Rows),
        usage: "ImageRaw::<BinaryColor>::new(&@_frames[i], width)",
    },
    UNO_R4,
];

impl Bitmap {
    pub fn custom(packing: Packing) -> Self {
        Self { id: "custom", title: "Other bitmap", packing, usage: "" }
    }

    pub fn check(self, extent: Extent) -> Result<(), String> {
        if self == UNO_R4 && extent != Extent::mono(12, 8) {
            return Err(format!(
                "the UNO R4's matrix is 12x8 in one colour, and this display is {}x{}",
                extent.width, extent.height
            ));
        }
        Ok(())
    }

    /// The importer reads the size and the packing back from this.
    pub fn heading(self, source: Source, marker: &str) -> Vec<String> {
        let Extent { width, height, channels } = source.document.setup.mounting.native;
        let Packing { layout, word_bits } = self.packing;
        let mut lines = vec![
            format!(
                "{width}x{height}px, layout={}, word={word_bits}, channels={channels}",
                layout.id()
            ),
            format!("{}; 1 is lit.", layout.title()),
        ];
        if channels == 2 {
            lines.push("A frame is all of one colour, then the other.".to_owned());
        }
        if !self.usage.is_empty() {
            lines.push(self.usage.replace('@', &names::identifier(&source.document.name)));
        }
        [clocking::title(source, Data::Bitmap, marker), clocking::commented(&lines, marker)]
            .concat()
    }

    pub fn write<'a, S: Syntax + 'a>(
        self,
        syntax: S,
        source: Source<'a>,
        listing: &mut Listing<'a>,
    ) {
        let document = source.document;
        let packing = self.packing;
        let extent = document.setup.mounting.native;
        let prefix = names::identifier(&document.name);
        let frames = &source.reel.frames;
        let constants = [
            ("leds_wide", extent.width),
            ("leds_high", extent.height),
            ("frame_count", frames.len()),
        ];
        listing.lines(
            constants.map(|(suffix, value)| syntax.constant(&format!("{prefix}_{suffix}"), value)),
        );
        named_constants(syntax, source, listing);
        let words_each = packing.word_count(extent) + usize::from(self == UNO_R4);
        listing.lines([
            String::new(),
            syntax.open_frames(&format!("{prefix}_frames"), frames.len(), words_each),
        ]);
        listing.frames(frames.len(), move |index| {
            let frame = &frames[index];
            let mut words =
                packing.pack(&document.setup.mounting.native_picture(&frame.picture), extent);
            if self == UNO_R4 {
                words.push(u64::from(frame.ms));
            }
            let [open, close] = syntax.around_frame();
            let rows =
                words.chunks((source.literals.bytes_a_line() * 8 / packing.word_bits).max(1));
            let rows = rows.map(|row| match packing.word_bits {
                8 => syntax.bytes(
                    &row.iter().map(|&word| word as u8).collect::<Vec<_>>(),
                    source.literals,
                ),
                bits => literals(row.iter().copied(), bits, source.literals),
            });
            let head = format!("    {open} {} frame {}", S::COMMENT, index + 1);
            [head]
                .into_iter()
                .chain(rows.map(|row| format!("        {row}")))
                .chain([format!("    {close}")])
                .collect()
        });
        listing.line(S::CLOSE);
        numbers(
            syntax,
            &format!("{prefix}_durations_ms"),
            32,
            frames.iter().map(|frame| frame.ms).collect(),
            listing,
        );
    }
}

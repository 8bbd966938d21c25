//! The tables and the C run time, with only the parts that they need.

use ledwire_runtime::schema::{contents, header};

use super::lines;
use crate::document::mark::END_OF_DATA;
use crate::driver::{Feature, Tables};
use crate::export::source_code::ByteLines;
use crate::export::template::specialised;
use crate::export::{Listing, Literals};

const SCHEMA: &str = include_str!("../../../bridge/ledwire_bridge/runtime/schema.h");
const STATE: &str = include_str!("../../../bridge/ledwire_bridge/runtime/state.h");
const SOURCES: [&str; 17] = [
    include_str!("../../../bridge/ledwire_bridge/runtime/tables.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/values.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/dates.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/clocks.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/conditions.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/histories.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/frame.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/colors.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/canvas.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/items.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/glyphs.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/text.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/readout.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/gauges.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/kinds.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/sequencer.h"),
    include_str!("../../../bridge/ledwire_bridge/runtime/scenes.h"),
];

/// What a layer over the run time can ask for, besides the tables' own features.
const EXTRAS: [&str; 18] = [
    "ANY_TABLES",
    "BUS",
    "CALLERS_STATE",
    "CHIP_ON_WIRE",
    "DASHES",
    "FLOATS",
    "GIVEN_PINS",
    "MATRIX",
    "NOTIFICATION",
    "OUTPUT",
    "OWN_FRAME",
    "SCAN",
    "SELECTS",
    "SETTINGS",
    "SLOW_START",
    "START_UP",
    "STRIP",
    "STROBE",
];

/// An AVR's compiler takes no more bytes in one.
pub const LONGEST_ARRAY: usize = 32_767;
/// Longer tables are cut into arrays of this size.
const PART_BYTES: usize = 16_384;

pub struct Runtime<'a> {
    pub tables: &'a Tables,
    /// Stands for `ledwire` in every name.
    pub prefix: &'a str,
    /// Those of [`EXTRAS`] that the layer over it asks for.
    pub extras: Vec<&'static str>,
}

impl Runtime<'_> {
    /// With its conditions settled, and its names prefixed.
    pub fn fitted(&self, source: &str) -> String {
        let text = self.settled(source).replace("ledwire_", &format!("{}_", self.prefix));
        text.replace("LEDWIRE_", &format!("{}_", self.prefix.to_ascii_uppercase()))
    }

    fn settled(&self, source: &str) -> String {
        specialised(source, &|name| match name {
            "PARTS" => Some(self.tables.body.len() > LONGEST_ARRAY),
            _ if EXTRAS.contains(&name) => Some(self.extras.contains(&name)),
            _ => self.tables.needs(name),
        })
    }

    /// Fitted, after the constants of the schema that it uses.
    pub fn with_schema(&self, source: &str) -> String {
        let settled = self.settled(source);
        let is_used = |line: &&str| {
            let name = line.strip_prefix("#define ").and_then(|rest| rest.split(' ').next());
            let goes_on = |next: char| next == '_' || next.is_ascii_alphanumeric();
            name.is_some_and(|name| {
                settled.split(name).skip(1).any(|after| !after.starts_with(goes_on))
            })
        };
        // These records are only as long as the sign's features need.
        let own = |line: &str| match line.rsplit_once(' ') {
            Some((name @ "#define LEDWIRE_SIZE_OF_SCENE", _)) => {
                format!("{name} {}", self.tables.body[contents::SCENE])
            }
            Some((name @ "#define LEDWIRE_SIZE_OF_ITEM", _)) => {
                format!("{name} {}", self.tables.body[contents::ITEM])
            }
            _ => line.to_owned(),
        };
        let used = lines(SCHEMA.lines().filter(is_used).map(own));
        self.fitted(&format!("{used}\n{settled}"))
    }

    /// All of it, for one file.
    pub fn write(&self, literals: Literals, listing: &mut Listing) {
        listing.lines(self.link_type().lines().chain([""]));
        self.write_tables(literals, listing);
        listing.lines(self.state().trim_end().lines().chain([""]));
        listing.lines(self.code().lines());
    }

    pub fn link_type(&self) -> String {
        let Tables { body, full_bytes, .. } = self.tables;
        let bits = if body.len().max(8 * full_bytes) < usize::from(u16::MAX) { 16 } else { 32 };
        self.fitted(&format!("// A place in the tables.\ntypedef uint{bits}_t ledwire_link;"))
    }

    /// The type that holds a sign's state, after the counts that give its size.
    pub fn state(&self) -> String {
        let tables = self.tables;
        let counts = [
            (Feature::Kits, "MOST_LINES", tables.most_lines),
            (Feature::Numbers, "NUMBER_COUNT", tables.numbers.len()),
            (Feature::Histories, "POINT_COUNT", tables.points),
            (Feature::TextFields, "TEXT_COUNT", tables.spelt_texts.len()),
        ];
        let counts = counts.into_iter().filter(|&(feature, ..)| tables.has(feature));
        let counts = counts.map(|(_, name, count)| format!("#define LEDWIRE_{name} {count}"));
        self.with_schema(&format!("{}\n\n{STATE}", lines(counts)))
    }

    pub fn code(&self) -> String {
        let range = self.tables.readout.as_ref().map(|range| {
            let (least, most) = (range.start(), range.end());
            format!(
                "#define LEDWIRE_LEAST_THAT_FITS {least}\n#define LEDWIRE_MOST_THAT_FITS {most}\n"
            )
        });
        let kept = format!("#define LEDWIRE_KEPT_FEATURES {:#X}ULL", self.tables.features.0);
        self.with_schema(&format!("{kept}\n{}\n{}", range.unwrap_or_default(), SOURCES.join("\n")))
    }

    pub fn write_tables(&self, literals: Literals, listing: &mut Listing) {
        let tables = self.tables;
        let bytes = ByteLines::with_commas("  ", literals);
        let opening = format!(
            "#define LEDWIRE_TABLES_VERSION {}\n#define LEDWIRE_TABLES_FEATURES {:#X}ULL\n\n\
             static const uint8_t ledwire_header[] = {{",
            tables.header[header::VERSION],
            tables.features.0
        );
        listing.lines(self.fitted(&opening).lines());
        bytes.bytes(&tables.header, listing);
        listing.lines(["};", ""]);
        if tables.body.len() > LONGEST_ARRAY {
            self.write_parts(bytes, listing);
        } else {
            let opening = "static const uint8_t ledwire_tables[] LEDWIRE_IN_FLASH = {";
            listing.lines(self.fitted(opening).lines());
            bytes.body(tables, listing);
            listing.lines(["};", &format!("//{END_OF_DATA}"), ""]);
        }
    }

    fn write_parts(&self, bytes: ByteLines, listing: &mut Listing) {
        listing.lines(self.fitted(include_str!("far.h.in")).lines());
        let mut cases = String::new();
        for (number, part) in self.tables.body.chunks(PART_BYTES).enumerate() {
            let name = format!("ledwire_part{number}_tables");
            let place = if number == 0 { "LEDWIRE_IN_FLASH" } else { "LEDWIRE_FAR" };
            let opening = format!("static const uint8_t {name}[] {place} = {{");
            listing.lines(self.fitted(&opening).lines());
            bytes.bytes(part, listing);
            listing.lines(["};", ""]);
            cases += &format!("    case {number}: return LEDWIRE_READ_FAR({name}, offset);\n");
        }
        let reader = format!(
            "//{END_OF_DATA}\n\nstatic uint8_t ledwire_u8(ledwire_link at) {{\n  \
             const uint16_t offset = (uint16_t)(at % {PART_BYTES});\n  \
             // By halves, as an 8-bit processor is slow to shift 32 bits.\n  \
             switch ((uint8_t)(at >> 16) * {parts} + (uint16_t)at / {PART_BYTES}) {{\n{cases}    default: return 255;\n  }}\n}}\n\n",
            parts = (1 << 16) / PART_BYTES
        );
        listing.lines(self.fitted(&reader).lines());
    }

    /// A sketch's values as they start. Taking them from the tables would cost more flash.
    pub fn samples(&self) -> Vec<String> {
        let Tables { numbers, spelt_texts, .. } = self.tables;
        let mut lines = Vec::new();
        if !numbers.is_empty() {
            let samples: Vec<_> =
                numbers.iter().map(|number| number_literal(number.sample)).collect();
            lines.push(format!("int32_t ledwire_state::numbers[] = {{{}}};", samples.join(", ")));
        }
        if self.tables.has(Feature::UnsetClocks) {
            let each: Vec<_> =
                numbers.iter().map(|number| number.starts_unset().to_string()).collect();
            lines.push(format!("bool ledwire_state::is_unknown[] = {{{}}};", each.join(", ")));
        }
        if !spelt_texts.is_empty() {
            lines.push(
                "uint8_t ledwire_state::texts[][LEDWIRE_LIMIT_TEXT_LENGTH + 1] = {".to_owned(),
            );
            for tokens in spelt_texts {
                let tokens: Vec<_> = tokens.iter().map(u8::to_string).collect();
                lines.push(format!("  {{{}}},", tokens.join(", ")));
            }
            lines.push("};".to_owned());
        }
        lines
    }
}

/// C reads a minus and then the number, which for the least of them is too large.
pub fn number_literal(number: i32) -> String {
    if number == i32::MIN { "-2147483647 - 1".to_owned() } else { number.to_string() }
}

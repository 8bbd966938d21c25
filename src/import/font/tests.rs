use super::*;
use crate::lettering::{Align, Lettering, Request};

const GFX: &str = "#include <Adafruit_GFX.h>
const uint8_t TinyBitmaps[] PROGMEM = { 0xE8, 0x57 };
const GFXglyph TinyGlyphs[] PROGMEM = {
  { 0, 2, 3, 4, 0, -3 },   // 0x69 'i'
  { 1, 2, 4, 2, -1, -3 } }; // 0x6A 'j'
const GFXfont Tiny PROGMEM = { (uint8_t *)TinyBitmaps, (GFXglyph *)TinyGlyphs, 0x69, 0x6A, 9 };
";

const DMD: &str = "static const uint8_t Tall[] PROGMEM = {
    0x00, 0x0E, 0x02, 0x0A, 0x41, 0x02,
    0x02, 0x01,
    0xFF, 0x01, 0xC0, 0x80, // A
    0x02, 0x40 // B
};
";

/// Each glyph is its code, its advance, its left bearing and its one row.
fn bdf(properties: &str, glyphs: &[(u32, u8, i8, &str)]) -> String {
    let glyph = |&(code, advance, left, row): &(u32, u8, i8, &str)| {
        format!(
            "STARTCHAR x\nENCODING {code}\nDWIDTH {advance} 0\nBBX 4 1 {left} 0\nBITMAP\n{row}\nENDCHAR\n"
        )
    };
    let glyphs: String = glyphs.iter().map(glyph).collect();
    format!("STARTFONT 2.1\nFONTBOUNDINGBOX 4 1 0 0\n{properties}\n{glyphs}ENDFONT\n")
}

fn set(
    file: impl AsRef<[u8]>,
    text: &str,
    proportional: bool,
) -> std::result::Result<Lettering, String> {
    let mut fonts = Fonts::complete();
    let typeface = &read("font", file.as_ref(), &mut fonts).map_err(|error| error.to_string())?;
    let request = Request {
        text,
        typeface,
        size: lettering::Size::Tallest,
        proportional,
        letter_spacing: 0,
        align: Align::Start,
        rows_a_line: 16,
        wrap_width: None,
    };
    lettering::set(&request, &fonts).map_err(|error| error.to_string())
}

fn art(file: &str, text: &str) -> Vec<String> {
    let set = set(file, text, true).unwrap();
    assert!(set.missing.is_empty(), "{text} in {file}");
    set.banner.to_art()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    set(file, "", true).unwrap_err()
}

#[test]
fn a_bdf_keeps_its_own_advances_and_bearings() {
    let font = bdf("", &[(97, 5, 0, "C0"), (98, 2, -1, "80")]);
    assert_eq!(art(&font, "aaba"), ["##...##..#..##"]);
    assert_eq!(set(&font, "bba", false).unwrap().banner.to_art(), ["#....#....##"]);
}

#[test]
fn a_bdf_of_equal_cells_is_trimmed_to_its_ink() {
    let font = bdf("", &[(97, 5, 0, "C0"), (98, 5, 1, "40")]);
    assert_eq!(art(&font, "aba"), ["##.#.##"]);
    assert_eq!(set(&font, "aba", false).unwrap().banner.to_art(), ["##.....#..##"]);
}

#[test]
fn a_bdf_is_read_in_its_own_charset() {
    for (registry, encoding, code, letter) in [
        ("KOI8", "R", 0xC1, "а"),
        ("ISO8859", "1", 0xC1, "Á"),
        ("ISO8859", "5", 0xC1, "С"),
        ("ISO8859", "15", 0xA4, "€"),
        ("Microsoft", "CP1251", 0xC1, "Б"),
        ("IBM", "437", 0x9B, "¢"),
        ("IBM", "CP850", 0x9B, "ø"),
        ("IBM", "866", 0x81, "Б"),
        ("GB2312.1980", "0", 0x3021, "啊"),
        ("JISX0208.1983", "0", 0x3021, "亜"),
        ("KSC5601.1987", "0", 0x3021, "가"),
    ] {
        let by_property =
            format!("CHARSET_REGISTRY \"{registry}\"\nCHARSET_ENCODING \"{encoding}\"");
        let by_name = format!("FONT -a-b-medium-r-normal--1-10-75-75-c-40-{registry}-{encoding}");
        for properties in [by_property, by_name] {
            assert_eq!(art(&bdf(&properties, &[(code, 4, 0, "A0")]), letter), ["#.#"]);
        }
    }
    let unknown = bdf("CHARSET_REGISTRY \"Mine\"\nCHARSET_ENCODING \"1\"", &[(0xC1, 4, 0, "A0")]);
    assert!(refusal(unknown).contains("Mine-1, is unknown"));
}

#[test]
fn a_font_too_large_to_store_is_kept_apart() {
    let glyphs: Vec<_> = (0x4E00..0xA000).map(|code| (code, 12, 0, "A0")).collect();
    let font = bdf("", &glyphs);
    let typeface = read("fonts/big.bdf", font.as_bytes(), &mut Fonts::default()).unwrap();
    assert!(matches!(typeface, Typeface::Outline { name, .. } if name == "big.bdf"));
    assert_eq!(art(&font, "猫猫"), ["#.#.#.#"]);
}

#[test]
fn a_gfx_font_has_unpadded_rows_and_offsets_from_the_baseline() {
    assert_eq!(art(GFX, "ij"), ["##..#", "#...#", "#...#", "...##"]);
    assert!(refusal(GFX.replace("{ 1, 2", "{ 2, 2")).contains("glyph 0x6A of Tiny lies outside"));
    assert!(refusal(GFX.replace("0x6A, 9", "0x7E, 9")).contains("has 2 glyphs, and Tiny needs 22"));
    assert!(
        refusal(GFX.replace("0xE8,", "\n#if A\n0xE8,\n#else\n0xE0,\n#endif\n"))
            .contains("has #else")
    );
}

#[test]
fn a_dmd_font_ends_its_last_band_at_the_bottom() {
    let rows = ["##..", "#..#", "#...", "#...", "#...", "#...", "#...", "#...", "#..#", "##.."];
    assert_eq!(art(DMD, "AB"), rows);
    assert!(refusal(DMD.replace("0x02, 0x40", "0x02")).contains("take 6 bytes, and it has 5"));
}

#[test]
fn a_header_has_letters_past_ascii_only_in_a_known_charset() {
    let font = "const uint8_t f[] = {0, 0, 1, 1, 0x7E, 3, 1, 1, 1};";
    assert_eq!(set(font, "~Ђ", true).unwrap().missing, ["Ђ"]);
    assert_eq!(art(&format!("// CP1251\n{font}"), "~Ђ"), ["#.#"]);
}

#[test]
fn what_cannot_be_read_is_named() {
    for (file, cause) in [
        (&b"wOF2\0\x01"[..], "a WOFF2 web font"),
        (b"\x01fcp", "pcf2bdf"),
        (b"OTTO", "damaged"),
        (b"hello", "not a font that ledwire reads"),
        (&GFX.as_bytes()[..70], "TinyBitmaps has no closing brace"),
    ] {
        assert!(refusal(file).contains(cause), "{}", refusal(file));
    }
}

#[test]
fn a_damaged_file_is_set_or_refused() {
    let mut random = fastrand::Rng::with_seed(2);
    let outline =
        std::fs::read("/usr/share/fonts/truetype/noto/NotoSansHebrew-Regular.ttf").unwrap();
    let bdf = bdf("", &[(65, 5, 0, "C0"), (105, 2, -1, "80")]);
    for (file, changes) in
        [(GFX.as_bytes(), 2), (DMD.as_bytes(), 2), (bdf.as_bytes(), 2), (&outline, 60)]
    {
        let mut refused = 0;
        for _ in 0..300 {
            let mut bytes = file.to_vec();
            for _ in 0..changes {
                let at = random.usize(..bytes.len());
                bytes[at] = random.choice(*b"0123456789F-,{} \n\xFF").unwrap();
            }
            refused += usize::from(set(bytes, "ABij שָׁלוֹם", random.bool()).is_err());
        }
        assert!((1..300).contains(&refused), "{refused}");
    }
}

#[test]
fn a_bdf_that_is_cut_off_anywhere_says_so() {
    let whole = bdf("CHARS 2", &[(65, 4, 0, "F0"), (66, 4, 0, "90")]);
    let end = whole.find("\nENDFONT").unwrap();
    for length in "STARTFONT".len()..end {
        assert!(refusal(&whole[..length]).contains("the font is cut short"), "{length}");
    }
    assert!(refusal(&whole[..end - 1]).contains("with 1 of its 2 glyphs"));
    assert_eq!(art(&whole[..end], "B"), ["#..#"]);
}

#[test]
fn a_table_for_max_matrix_has_each_glyphs_size_in_front() {
    let glyph = |code| match code {
        b' ' => "3, 8, 0, 0, 0,",
        b'L' => "3, 8, 0x07, 0x04, 0x04,",
        _ => "1, 8, 0x07, 0, 0,",
    };
    let table = format!("const byte CH[] = {{{}}};", String::from_iter((b' '..=b'~').map(glyph)));
    assert_eq!(art(&table, "L1")[..3], ["#...#", "#...#", "###.#"]);
}

#[test]
fn a_glyphs_width_in_a_table_is_not_ink() {
    let layouts = [
        (
            "",
            "0, 0, 0, 0, 0, 0, 0, 3,",
            "0x80, 0x80, 0xE0, 0, 0, 0, 0, 4,",
            "0x40, 0, 0, 0, 0, 0, 0, 3,",
        ),
        (
            "",
            "3, 0, 0, 0, 0, 0, 0, 0,",
            "3, 0x80, 0x80, 0xE0, 0, 0, 0, 0,",
            "3, 0x40, 0, 0, 0, 0, 0, 0,",
        ),
        // What lies past the width is left over from another glyph.
        ("5,", "3, 0, 0, 0, 0,", "3, 0x07, 0x04, 0x04, 0x7F,", "3, 0, 1, 0, 0,"),
    ];
    for (front, space, letter, dot) in layouts {
        let glyphs = (b'!'..=b'~').map(|code| if code == b'L' { letter } else { dot });
        let table = format!("const byte font[] = {{{front}{space}{}}};", String::from_iter(glyphs));
        let rows = art(&table, "L");
        assert_eq!(rows[..3], ["#..", "#..", "###"], "{letter}");
        assert!(!rows[3..].concat().contains('#'), "{letter}");
    }
}

use crate::device::testing::setup;
use crate::import::tests::import;
use crate::import::{Fit, Imported, Options, Reading};

const ARROW: &str = "0x18, 0x3C, 0x7E, 0xFF, 0x18, 0x18, 0x1C, 0x01";
const ARROW_ART: &str = "...##.../..####../.######./########/...##.../...##.../...###../.......#";

fn read(size: &str, text: &str, options: &Options) -> Result<Imported, String> {
    let (width, height) = size.split_once('x').unwrap();
    import(&setup("bitmap", &format!("width={width} height={height}")), text, options)
}

fn art(imported: &Imported) -> Vec<String> {
    imported.document.frames().iter().map(|frame| frame.picture.to_art().join("/")).collect()
}

#[test]
fn an_array_is_found_wherever_it_stands() {
    let files = [
        "icons = {'up': bytearray([$]), 'delay': 5}",
        "struct Icon icons[] = {{\"up\", {$}}};",
        "void show() { if (a[3] == '{') { byte up[8] = {$}; } }",
        "#define UP { \\\n $ }\n",
        "static UP: &'static [u8] = &[$];\nstatic mut BUFFER: [u8; 8] = [0; 8];",
        "def up():\n    return [$]\n",
        "const int notes[] = {262, 196, 196, 220, 196, 0, 247, 262};\nbyte up[] __attribute__((progmem)) = {$};",
        "byte rows[] = {2, 7, 19, 5, 13, 18, 12, 16};\nstd::array<uint8_t, 8> up = {$};",
    ];
    for file in files {
        let imported = read("8x8", &file.replace('$', ARROW), &Options::default());
        assert_eq!(imported.as_ref().map(art), Ok(vec![ARROW_ART.to_owned()]), "{file}");
    }
}

#[test]
fn a_number_for_each_pixel_comes_in_many_spellings() {
    let rows = ["#..#.", ".....", "##...", "....#", "#.#.#"];
    let spelt = |dark: &str, lit: &str, comma: &str| {
        rows.map(|row| {
            row.chars()
                .map(|led| if led == '#' { lit } else { dark })
                .collect::<Vec<_>>()
                .join(comma)
        })
    };
    let files = [
        format!("bool a[5][5] = {{{{{}}}}};", spelt("false", "true", ",").join("},{")),
        format!("O = (0, 0, 0)\nB = (0, 0, 90)\na = [{}]", spelt("O", "B", ", ").join(",\n")),
        format!("a = Image('{}')", spelt("0", "3", "").join(":'\n'")),
        format!("a = [\"{}\"]", spelt(" ", "*", "").join("\", \"")),
        format!("#define _ 0\n#define X 1\nbyte a[] = {{{}}};", spelt("_", "X", ",").join(",")),
        format!("const uint16_t a[] = {{{}}};", spelt("0x0000", "0xF800", ",").join(",")),
        format!("const long a[] = {{{}}};", spelt("0x000000", "0x0000cc", ",").join(",")),
        format!(
            "static const struct {{ guint width; }} gimp_image = {{ 5, 5, 3,\n\"{}\" }};",
            spelt("\\000\\000\\000", "\\377d\\000", "").join("\"\n\"")
        ),
        format!(
            "static unsigned int width = 5;\nstatic unsigned int height = 5;\n#define HEADER_PIXEL(data,pixel) {{\\\n pixel[0] = (data[0] - 33) << 2; \\\n}}\nstatic char *header_data =\n\"{}\";",
            spelt("!!!!", "````", "").join("\"\n\"")
        ),
    ];
    for file in files {
        let imported = read("5x5", &file, &Options::default());
        assert_eq!(imported.as_ref().map(art), Ok(vec![rows.join("/")]), "{file}");
        assert_eq!(imported.unwrap().warnings, [""; 0], "{file}");
    }
}

#[test]
fn a_layout_is_called_a_guess_unless_the_file_gives_it() {
    let warnings = |tail: &str| {
        read("8x8", &format!("byte up[] = {{{ARROW}}};{tail}"), &Options::default())
            .unwrap()
            .warnings
    };
    assert!(
        warnings("")[0].starts_with("the layout, rows, is a guess")
            && warnings("")[0].contains("pages-msb")
    );
    assert_eq!(warnings("void f() { matrix.drawBitmap(x + 1, 0, up, 8, 8, ON); }"), [""; 0]);
    let mirrored = read(
        "8x8",
        &format!("byte up[] = {{{ARROW}}}; u8g2.drawXBMP(0, 0, 8, 8, up);"),
        &Options::default(),
    );
    assert!(art(&mirrored.unwrap())[0].ends_with("/..###.../#......."));
}

#[test]
fn pictures_are_listed_and_chosen_by_name() {
    let file = format!(
        "byte up[] = {{{ARROW}}};\nbyte bad[] = {{1, 2, 4, 8, 1, 2, 4, oops, 8}};\n// 16x8px\nbyte wide[] = {{{ARROW}, {ARROW}}};\nbyte dark[] = {{0, 0, 0, 0, 0, 0, 0, 0}};"
    );
    let imported = read("8x8", &file, &Options::default()).unwrap();
    let listed: Vec<_> =
        imported.listed.iter().map(|one| (&*one.label, one.size, one.is_chosen)).collect();
    assert_eq!(listed, [("up", (8, 8), true), ("wide", (16, 8), false), ("dark", (8, 8), true)]);
    assert_eq!(
        imported.warnings[1..],
        [
            "the file also has wide (16x8) (--array)",
            "line 2: \"oops\" is not a number, so that array was left out"
        ]
    );

    let named = |names: &[&str]| Options {
        arrays: names.iter().map(|&name| name.into()).collect(),
        ..Options::default()
    };
    assert_eq!(art(&read("8x8", &file, &named(&["dark", "up"])).unwrap())[1], ARROW_ART);
    assert!(
        read("8x8", &file, &named(&["down"]))
            .err()
            .unwrap()
            .ends_with("expected one of up, wide, dark")
    );
    assert!(
        read("32x16", &file, &Options::default())
            .err()
            .unwrap()
            .contains("the file has up (8x8), wide (16x8), dark (8x8)")
    );
}

#[test]
fn a_file_of_tables_is_refused_by_their_names() {
    let refusal = read("8x8", "int rowPins[] = {9, 3, 3, 12, 15, 11, 7, 6};", &Options::default());
    assert!(refusal.err().unwrap().contains("look like tables, not pictures: rowPins"));
}

#[test]
fn what_only_looks_like_a_picture_is_refused_or_pointed_out() {
    let read = |file: &str| read("8x8", file, &Options::default());
    let font = "const uint8_t Thin[] = {0, 16, 2, 8, 65, 2, 4, 4, 1, 2, 3, 4, 5, 6, 7, 8};";
    assert!(read(font).err().unwrap().contains("this is a font"));
    let pairs = "const PLACES: [(u8, u8); 5] = [(0, 0), (1, 3), (0, 1), (1, 4), (0, 2)];";
    assert!(read(pairs).err().unwrap().contains("look like tables"));
    let buffer = read("uint8_t shown[] = {0, 0, 0, 0, 0, 0, 0, 0};").unwrap();
    assert!(buffer.warnings.iter().any(|warning| warning.contains("shown has no lit LED")));
}

#[test]
fn a_sketch_for_md_max72xx_has_a_byte_for_each_column() {
    let file = "MD_MAX72XX mx(3);\nuint8_t bar[] = {0xFF, 0x01, 0, 0, 0, 0, 0, 0};";
    let imported = read("8x8", file, &Options::default()).unwrap();
    assert!(art(&imported)[0].starts_with("##....../#......./"));
}

#[test]
fn arrays_keep_their_names_when_they_are_scaled_or_inverted() {
    let file = format!("byte up[] = {{{ARROW}}};\nbyte again[] = {{{ARROW}}};");
    for (device, size, invert) in [
        ("bitmap", 8, Some(true)),
        ("bitmap", 16, None),
        ("ws2812", 8, Some(true)),
        ("ws2812", 16, None),
    ] {
        let options = Options {
            fit: Some(Fit::Contain),
            invert,
            frame_size: Some((8, 8)),
            ..Options::default()
        };
        let display = setup(device, &format!("width={size} height={size}"));
        let frames = import(&display, &file, &options).unwrap().document.frames();
        let names: Vec<_> = frames.iter().map(|frame| frame.name.as_deref()).collect();
        assert_eq!(names, [Some("up"), Some("again")], "{display:?}");
    }
}

#[test]
fn colours_in_bytes_may_end_in_a_spare_one_and_a_segments_list_needs_no_command() {
    let strip = setup("ws2812", "width=5 height=1");
    let told = Options { reading: Some(Reading::Rgb565LowFirst), ..Options::default() };
    for (text, options) in [
        ("uint8_t show[] = {0x00, 0xF8, 0x00, 0xF8, 0x1F, 0, 0, 0, 0, 0, 0};", &told),
        (r#"{"i": [0, 2, "FF0000", "0000FF", 3, 5, "000000"]}"#, &Options::default()),
    ] {
        assert_eq!(
            art(&import(&strip, text, options).unwrap()),
            ["FF0000 FF0000 0000FF 000000 000000"],
            "{text}"
        );
    }
}

#[test]
fn a_sprite_takes_the_palette_of_its_call_even_if_that_has_one_colour() {
    let file = "const CRGB farColors[] = {CRGB(0, 192, 255)};\n\n\n\
        const CRGB nearColors[] = {CRGB(255, 0, 0)};\n\
        const uint8_t dot[] = {B8_1BIT(10000000), B8_1BIT(00000000)};\n\
        cSprite sprite(8, 2, dot, 1, _1BIT, farColors, dot);";
    let imported = import(&setup("ws2812", "width=8 height=2"), file, &Options::default());
    assert!(art(&imported.unwrap())[0].starts_with("00C0FF 000000"));
}

#[test]
fn a_list_of_each_leds_place_is_a_table() {
    let places = Vec::from_iter((0..128).map(|place| (place ^ 7).to_string())).join(", ");
    let refusal = read("16x8", &format!("matrix = [{places}]"), &Options::default());
    assert!(refusal.err().unwrap().contains("look like tables"));
}

#[test]
fn a_table_of_figures_that_is_asked_for_may_end_in_part_of_a_frame() {
    let file = "const uint8_t figures[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D};";
    let options = Options { arrays: vec!["figures".to_owned()], ..Options::default() };
    assert_eq!(art(&import(&setup("tm1637", ""), file, &options).unwrap()).len(), 2);
}

#[test]
fn one_colour_in_braces_is_a_name_for_that_colour() {
    let file =
        "CRGB R = {CRGB(255, 0, 0)};\nCRGB K = {CRGB(0, 0, 0)};\nCRGB a[] = {R, K, R, K, R};";
    let imported = import(&setup("ws2812", "width=5 height=1"), file, &Options::default());
    assert_eq!(art(&imported.unwrap()), ["FF0000 000000 FF0000 000000 FF0000"]);
}

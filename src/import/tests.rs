use super::*;
use crate::device::testing::{many_setups, random_picture, setup};
use crate::document::Compiler;
use crate::export::{self, Bitmap, Literals, Output, PRESETS, Source};
use crate::frame::{Layout, Led, Packing, Picture, WORD_SIZES};
use crate::scene::testing::small_text;
use crate::scene::{Place, Scene};

pub fn import(
    setup: &Setup,
    bytes: impl AsRef<[u8]>,
    options: &Options,
) -> std::result::Result<Imported, String> {
    read(&[File::new("in".to_owned(), bytes.as_ref().to_vec())], setup, options, &mut |_| {})
        .map_err(|error| error.to_string())
}

fn art(settings: &str, bytes: impl AsRef<[u8]>, options: Options) -> Vec<String> {
    let frames = import(&setup("bitmap", settings), bytes, &options).unwrap().document.frames();
    frames.iter().map(|frame| frame.picture.to_art().join("/")).collect()
}

fn error(device: &str, bytes: impl AsRef<[u8]>) -> String {
    import(&setup(device, ""), bytes, &Options::default()).err().unwrap()
}

/// Three frames, no two in a row alike, as the device shows them.
pub fn random_document(setup: &Setup, random: &mut fastrand::Rng) -> Document {
    let mut frames: Vec<Frame> = Vec::new();
    while frames.len() < 3 {
        let picture = setup.show(&random_picture(setup, random)).glow.picture();
        if frames.last().is_none_or(|last| *last.picture != picture) {
            frames.push(Frame::new(picture, random.u32(150..190)));
        }
    }
    Document {
        name: "9x9px device=mr400 layout=pages {1}".to_owned(),
        ..Document::new(setup.clone(), frames)
    }
}

pub fn exported(
    document: &Document,
    format: &str,
    literals: Literals,
    bitmap: Option<Bitmap>,
) -> Option<Vec<u8>> {
    let format = export::find(format).unwrap();
    let reel = Compiler::default().compile(document).unwrap();
    let source = Source { literals, bitmap, ..Source::new(document, &reel) };
    format.review(source).ok()?;
    Some(match (format.write)(source) {
        Output::Text(listing) => listing.text().into_bytes(),
        Output::Binary(bytes) => bytes,
        Output::Pieces(pieces) => pieces.flatten().collect(),
        Output::Image(image) => export::render(image, document).unwrap(),
        Output::Archive(_) => return None,
    })
}

fn png(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    ::image::RgbaImage::from_fn(width, height, |x, y| pixel(x, y).into())
        .write_to(&mut bytes, ::image::ImageFormat::Png)
        .unwrap();
    bytes.into_inner()
}

#[test]
fn every_wire_export_reads_back_with_its_device_and_durations() {
    let mut random = fastrand::Rng::with_seed(20);
    for setup in
        many_setups(&mut random, 2).into_iter().filter(|setup| setup.extent().byte_count() < 600)
    {
        let document = random_document(&setup, &mut random);
        for format in [
            "c",
            "c-driver",
            "rust",
            "micropython",
            "micropython-driver",
            "rust-hal",
            "arduino",
            "hex",
            "bits",
            "wire-json",
        ] {
            let literals = random.choice([Literals::Hex, Literals::Binary]).unwrap();
            let Some(bytes) = exported(&document, format, literals, None) else { continue };
            assert_eq!(
                named_setup(&bytes).map(|named| named.settings_line()),
                Some(setup.settings_line()),
                "{format}"
            );
            let back = import(&setup, bytes, &Options::default())
                .unwrap_or_else(|error| panic!("{format} of {setup:?}: {error}"));
            assert_eq!(
                (&back.document.frames(), back.warnings),
                (&document.frames(), vec![]),
                "{format} of {setup:?}"
            );
        }
        let pictures = |document: &Document| -> Vec<_> {
            document.frames().iter().map(|frame| frame.picture.clone()).collect()
        };
        for (format, name) in [("bin", "a.bin"), ("picture", "a.txt")] {
            let file = File::new(
                name.to_owned(),
                exported(&document, format, Literals::Hex, None).unwrap(),
            );
            assert_eq!(
                pictures(
                    &read(&[file], &setup, &Options::default(), &mut |_| {}).unwrap().document
                ),
                pictures(&document),
                "{format} of {setup:?}"
            );
        }
    }
}

#[test]
fn every_plain_bitmap_reads_back() {
    let mut random = fastrand::Rng::with_seed(21);
    let customs = Layout::ALL.into_iter().flat_map(|layout| {
        WORD_SIZES.map(|word_bits| Bitmap::custom(Packing { layout, word_bits }))
    });
    for bitmap in customs.chain(PRESETS) {
        for setup in [
            setup("bitmap", "width=21 height=13"),
            setup("bitmap", "width=12 height=8"),
            setup("ds164", "modules=2"),
            setup("sure3208", "rotation=90 mirror=on"),
        ] {
            let document = random_document(&setup, &mut random);
            for format in ["c", "rust", "micropython"] {
                let literals = random.choice([Literals::Hex, Literals::Binary]).unwrap();
                let Some(bytes) = exported(&document, format, literals, Some(bitmap)) else {
                    continue;
                };
                assert_eq!(
                    import(&setup, bytes, &Options::default()).unwrap().document.frames(),
                    document.frames(),
                    "{format} {bitmap:?}"
                );
            }
        }
    }
}

#[test]
fn a_recorded_sketch_reads_back() {
    // A driver would store each of these frames whole, and not fit an Uno.
    let setup = setup("sure3208", "");
    let mut random = fastrand::Rng::with_seed(22);
    let rows: Vec<u32> = (0..1100).map(|_| random.u32(..)).collect();
    let frame = |step: usize| {
        Frame::from(&Picture::from_fn(setup.extent(), |led, _| {
            rows[led.y + step] >> led.x & 1 == 1
        }))
    };
    let frames: Vec<_> = (0..1000).map(frame).collect();
    let document = Document::new(setup.clone(), frames.clone());
    let sketch = exported(&document, "arduino", Literals::Hex, None).unwrap();
    assert!(String::from_utf8_lossy(&sketch).contains("SCROLLS = true"));
    assert_eq!(import(&setup, sketch, &Options::default()).unwrap().document.frames(), frames);
}

#[test]
fn a_driver_reads_back_as_its_frames_unless_its_tables_were_changed() {
    let setup = setup("sure3208", "");
    let document = Document::saying("A message that scrolls for a while", setup.clone());
    let sketch = exported(&document, "arduino", Literals::Hex, None).unwrap();
    let back = import(&setup, sketch.clone(), &Options::default()).unwrap().document;
    assert_eq!(back.frames(), document.frames());
    let changed =
        String::from_utf8(sketch).unwrap().replace("0x00, 0x00,", "0x00, 0x01,").into_bytes();
    let refusal = import(&setup, changed, &Options::default()).err().unwrap().to_string();
    assert!(refusal.contains("changed after they were exported"), "{refusal}");
}

#[test]
fn arrays_come_in_many_spellings() {
    let spellings = [
        "0x81, 0x7E",
        "const byte a[] PROGMEM = { B10000001, /* 3 */ 126U };",
        "A: [u8; 2] = [0b1000_0001u8, 0o176];",
        "a = bytearray(b'\\x81~')  # 5",
        "static const uint16_t wide[] = {0x8100, 0x7E00}; const char *names[] = {\"a\", \"b\"};",
        "int a[2][8] = {{1,0,0,0,0,0,0,1}, {0,1,1,1,1,1,1,0}};",
        "```c\nchar a[] = {0201, 0x7e};\n```",
        "[{\"matrix\": [[1,0,0,0,0,0,0,1], [0,1,1,1,1,1,1,0]], \"duration\": \"66\"}]",
        "{header\nw:1\n}\n{anim\nw:8\nh:2\nr:1 0 0 0 0 0 0 FF0000\nr:0 1 1 1 1 1 1 000000\n}",
        "x\t\t\t\t\t\t\tx\n\t1\t1\t1\t1\t1\t1",
    ];
    for text in spellings {
        assert_eq!(
            art("width=8 height=2", text, Options::default()),
            ["#......#/.######."],
            "{text}"
        );
    }
}

#[test]
fn errors_give_the_cause_and_the_line() {
    let cases = [
        (
            "bcd7442",
            "..........\n\n###",
            "in: line 3: the picture is 3x1; expected 10x1 for bcd7442",
        ),
        ("bcd7442", "..G", "line 1: \"G\" is not an LED"),
        ("bcd7442", "...\n..", "line 2: this row has 2 LEDs, and the first has 3"),
        (
            "ht16k33-8x8",
            "########\n\n########",
            "line 2: this empty line ends a frame after 1 of its 8",
        ),
        ("bcd7442", "\n\n", "the file is empty"),
        ("bcd7442", &"..........\n\n".repeat(10_001), "limit of 10000"),
        (
            "p10",
            "char a[] = {\n1,2,3,4,5,6,7,8,\n0xZZ};\nchar b[] = {1};",
            "line 3: \"0xZZ\" is not a number",
        ),
        (
            "p10",
            "\nchar a[] = {1,2,3};",
            "line 2: the array has 3 numbers; expected 64 of 8 bits for each 32x16 frame",
        ),
        ("p10", "// 9999x9999px\nchar a[] = {1};", "limit of 512 x 256"),
        ("p10", "{anim\nr:1 z\n}", "line 2: \"z\" is not a hex pixel"),
        ("p10", "\u{1}\u{2}\u{3}", "not text, nor a kind of image"),
        ("p10", "<?xml version=\"1.0\"?>\n<svg>", "this is an SVG image"),
        ("p10", "<!DOCTYPE html>", "this is a web page"),
        ("p10", "%PDF-1.7", "this is a PDF"),
        ("p10", "Open until nine", "this is text, but no picture"),
    ];
    for (device, text, expected) in cases {
        assert!(error(device, text).contains(expected), "{}", error(device, text));
    }
    assert!(
        error("p10", b"{\"format\": \"ledwire\", \"name\": \"\xD1\xE8\"}").contains("not in UTF-8")
    );
}

#[test]
fn a_sheets_levels_may_be_in_any_number_format() {
    for sheet in ["1.00,0.00,1.00", "1,0;0,0;1,0", "1.00E+00\t0.00E+00\t1.00E+00"] {
        assert_eq!(art("width=3 height=1", sheet, Options::default()), ["#.#"], "{sheet}");
    }
    assert!(error("bcd7442", "1.00,0.50").contains("\"0.50\" is not an LED"));
}

#[test]
fn an_empty_line_that_cuts_a_fitted_picture_is_warned_of() {
    let options = Options { fit: Some(Fit::Contain), ..Options::default() };
    let warnings = |text| import(&setup("p10", ""), text, &options).unwrap().warnings.concat();
    assert!(warnings("#.\n.#\n\n##").contains("line 4: an empty line starts a new frame"));
    assert_eq!(warnings("#.\n.#\n\n##\n.."), "");
}

#[test]
fn a_document_under_a_title_is_refused_as_a_document() {
    let text = crate::document::file::write(&Document::example(setup("p10", "")));
    let error = error("p10", format!("My sign\n{text}"));
    assert!(error.contains("document") && error.contains("line 1"), "{error}");
}

#[test]
fn a_sheet_under_a_title_is_refused_for_its_title() {
    for top in
        ["My logo", "LOGO,,\n,,", "Logo (v2), final\n2024-05-01\n", "A,B,C,Dd\nLogo", "# Логотип"]
    {
        for rows in ["0,1,0\n1,0,1", ".#.\n#.#", ";x;\nx;;x", "FF0000 000000 00FF00"] {
            let error = error("p10", format!("{top}\n{rows}"));
            assert!(error.contains("line 1: ") && error.contains("remove any title"), "{error}");
        }
    }
    assert!(error("p10", "one,two,three\n0,1,0").contains("remove its row of headings"));
    assert!(error("p10", "none,1,0\n1,0,1").contains("\"none\" is not an LED"));
    assert!(error("p10", ".o.\n#.#").contains("\"o\" is not an LED"));
}

#[test]
fn a_batch_is_ordered_by_the_numbers_in_its_names() {
    let files = [("F10.txt", "#.."), ("f2.txt", ".#."), ("f01.txt", "..#")]
        .map(|(name, art)| File::new(name.to_owned(), art.into()));
    let frames =
        read(&files, &setup("bitmap", "width=3 height=1"), &Options::default(), &mut |_| {})
            .unwrap()
            .document
            .frames();
    assert_eq!(
        frames.iter().map(|frame| frame.picture.to_art().concat()).collect::<Vec<_>>(),
        ["..#", ".#.", "#.."]
    );
}

#[test]
fn threshold_invert_fit_and_dither() {
    let ramp = png(4, 1, |x, _| [10, 60, 100, 140].map(|tone| [tone, tone, tone, 255])[x as usize]);
    assert_eq!(art("width=4 height=1", &ramp, Options::default()), ["..##"]);
    assert_eq!(
        art(
            "width=4 height=1",
            &ramp,
            Options { threshold: Some(60), invert: Some(true), ..Options::default() }
        ),
        ["#..."]
    );
    let fitted = Fit::ALL.map(|fit| {
        art("width=4 height=2", "#\n.", Options { fit: Some(fit), ..Options::default() }).concat()
    });
    assert_eq!(fitted, [".#../....", "####/....", "####/....", ".#../...."]);
    let gray = png(32, 32, |_, _| [64, 64, 64, 255]);
    let lit = art(
        "width=32 height=32",
        gray,
        Options { threshold: Some(128), dither: true, ..Options::default() },
    )[0]
    .matches('#')
    .count();
    assert!((230..280).contains(&lit), "{lit} of 1024");
    assert_eq!(
        art("width=2 height=1", png(2, 1, |_, _| [0, 0, 0, 255]), Options::default()),
        [".."]
    );
}

#[test]
fn images_past_the_limits_are_refused_from_their_headers() {
    let mut bmp = b"BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0".to_vec();
    bmp.extend([9000, 9000, 24 << 16 | 1, 0, 0, 0, 0, 0, 0].map(u32::to_le_bytes).concat());
    assert!(error("p10", bmp).contains("limit of 64 megapixels"));
    let gif = |side: u16, frames: usize| {
        let mut bytes = Vec::new();
        let mut encoder = gif::Encoder::new(&mut bytes, side, side, &[0; 6]).unwrap();
        (0..frames).for_each(|_| {
            encoder.write_frame(&gif::Frame::from_indexed_pixels(1, 1, [0], None)).unwrap()
        });
        drop(encoder);
        bytes
    };
    assert!(error("p10", gif(1, 10_001)).contains("limit of 10000"));
    assert!(error("p10", gif(7000, 100)).contains("limit of 2000 megapixels"));
}

#[test]
fn a_bdf_font_keeps_its_baseline_and_names_a_bad_line() {
    let font = "STARTFONT 2.1\nFONTBOUNDINGBOX 3 4 0 -1\nSTARTCHAR a\nENCODING 29483\nDWIDTH 3 0\nBBX 2 2 0 1\nBITMAP\nC0\n80\nENDCHAR\n\
        STARTCHAR b\nENCODING 44\nDWIDTH 2 0\nBBX 1 2 0 -1\nBITMAP\n80\n80\nENDCHAR\nENDFONT\n";
    let setup = setup("bitmap", "width=4 height=4");
    let typeface = font::read("", font.as_bytes(), &mut Default::default()).unwrap();
    let text = small_text("猫,", &setup, Place::WHOLE, |style| style.typeface = typeface.clone());
    assert_eq!(
        Scene::new(vec![text]).compose(&setup, 0).picture.to_art(),
        ["##..", "#...", "...#", "...#"]
    );
    assert_eq!(
        font::read("", font.replace("C0", "?").as_bytes(), &mut Default::default())
            .unwrap_err()
            .to_string(),
        "line 8: expected a row of 2 pixels in hex"
    );
}

#[test]
fn images_of_the_panel_show_its_leds_and_keep_the_durations() {
    use ::image::AnimationDecoder;
    let mut picture = Picture::dark(setup("p10", "").extent());
    picture.set(Led::at(31, 0), 0, true);
    let document = Document::new(
        setup("p10", ""),
        vec![Frame::new(picture.clone(), 250), Frame::new(picture, 40)],
    );
    let still =
        ::image::load_from_memory(&exported(&document, "png", Literals::Hex, None).unwrap())
            .unwrap()
            .into_rgba8();
    // 20 pixels an LED, inside a border of 12.
    assert_eq!(
        [still.get_pixel(22 + 31 * 20, 22).0, still.get_pixel(22, 22).0],
        [[255, 48, 32, 255], [40, 39, 42, 255]]
    );
    let gif = std::io::Cursor::new(exported(&document, "gif", Literals::Hex, None).unwrap());
    let frames =
        ::image::codecs::gif::GifDecoder::new(gif).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(
        frames.iter().map(|frame| frame.delay().numer_denom_ms().0).collect::<Vec<_>>(),
        [250, 40]
    );
    assert!(*frames[1].buffer() == still);
}

/// Every sample, cut short and with bytes changed.
#[test]
#[cfg(not(target_arch = "wasm32"))]
fn damaged_files_give_frames_of_the_right_size_or_one_line_of_error() {
    let setup = setup("p10", "");
    let mut random = fastrand::Rng::with_seed(22);
    let mut paths: Vec<_> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/inputs"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
    paths.sort();
    for whole in
        paths.iter().map(|path| std::fs::read(path).unwrap()).filter(|whole| whole.len() < 4000)
    {
        for _ in 0..40 {
            let mut bytes = whole
                [..if random.bool() { whole.len() } else { random.usize(1..whole.len()) }]
                .to_vec();
            // Past the sizes in an image's header: a large image is slow, not wrong.
            for _ in 0..random.usize(..3) {
                let at = random.usize(26.min(bytes.len() - 1)..bytes.len());
                bytes[at] = random.choice(*b"{}[],;#x0\n\"\\\xC3").unwrap();
            }
            match import(&setup, bytes, &Options { fit: Some(Fit::Contain), ..Options::default() })
            {
                Ok(imported) => assert!(
                    imported
                        .document
                        .frames()
                        .iter()
                        .all(|frame| frame.picture.extent() == setup.extent())
                ),
                Err(error) => assert_eq!(error.lines().count(), 1, "{error}"),
            }
        }
    }
}

#[test]
fn several_stills_keep_their_names_unless_they_are_numbered() {
    let names = |files: &[(&str, &str)]| {
        let files: Vec<_> =
            files.iter().map(|&(name, text)| File::new(name, text.into())).collect();
        let display = setup("bitmap", "width=8 height=2");
        let imported = read(&files, &display, &Options::default(), &mut |_| {}).unwrap();
        let frames = imported.document.frames();
        frames
            .iter()
            .map(|frame| frame.name.as_deref().unwrap_or("-").to_owned())
            .collect::<Vec<_>>()
    };
    let up = "########\n........\n";
    let down = "........\n########\n";
    assert_eq!(names(&[("faces/happy.txt", up), ("sad.txt", down)]), ["happy", "sad"]);
    assert_eq!(names(&[("walk1.txt", up), ("walk2.txt", down)]), ["-", "-"]);
    assert_eq!(names(&[("happy.txt", up)]), ["-"]);
    let sketch = "byte smile[] = {B11111111, B00000000}; byte frown[] = {B00000000, B11111111};";
    assert_eq!(names(&[("robot.ino", sketch)]), ["smile", "frown"]);
}

//! `--text` in other scripts and other fonts.

use crate::support::Folder;

const EXPORT: &str = "ledwire export --device p10 --set panels=4x1 --format picture";
const DEVANAGARI: &str = "/usr/share/fonts/truetype/noto/NotoSansDevanagari-Regular.ttf";

fn lit_rows(picture: &str) -> usize {
    picture.lines().filter(|row| row.starts_with('.') && row.contains('#')).count()
}

#[test]
fn many_languages_need_no_font() {
    let folder = Folder::new();
    for text in ["Việt Nam", "مرحبا", "שלום", "欢迎光临", "ようこそ", "환영합니다", "I ❤️ U 🙂"]
    {
        assert!(lit_rows(&folder.run_with(EXPORT, &["--text", text])) >= 8, "{text}");
    }
}

#[test]
fn hindi_is_refused_until_it_has_the_font_that_the_error_names() {
    let folder = Folder::new();
    assert!(folder.error(&format!("{EXPORT} --text हिन्दी")).contains("Noto Sans Devanagari"));
    let rows = |flags| {
        lit_rows(&folder.run(&format!("{EXPORT} --text हिन्दी --font {DEVANAGARI} {flags}")))
    };
    assert!((14..=16).contains(&rows("")));
    assert!((8..=11).contains(&rows("--font-size 10")));
}

#[test]
fn a_bitmap_font_takes_no_size() {
    let error = Folder::new().error(&format!("{EXPORT} --text a --font 5x7 --font-size 9"));
    assert!(error.contains("a bitmap font has one size"), "{error}");
}
